//! Real grammars and the interface's own program, compiled.

use std::fs;

use pretty_assertions::assert_eq;

use crate::support::project::Project;
use crate::support::shared;

const READER: &str = r#"
macro_rules! run {
    ($name:ident) => {
        for line in std::fs::read_to_string(concat!(stringify!($name), ".sentences")).unwrap().lines() {
            let names = line.rsplit('\t').next().unwrap();
            let tokens = names.split_whitespace().zip(0..).map(|(name, index)| ($name::Token::from_name(name).unwrap(), index..index + 1));
            match $name::parse_tokens(tokens) {
                Ok(tree) => println!("accept\t{}\t{names}", tree.rules().map(|rule| rule.to_string()).collect::<Vec<_>>().join(" ")),
                Err(error) => println!("reject\t{}\t{names}", error.span().start),
            }
        }
    };
}
mod awk;
mod lua53;
mod postgresql;
fn main() { run!(awk); run!(lua53); run!(postgresql); }
"#;

#[test]
fn tree_parsers_give_bisons_results() {
    let project = Project::new("trees", "2024", false);
    project.write("src/main.rs", READER);
    let mut recorded = String::new();
    for name in ["awk", "lua53", "postgresql"] {
        let grammar = shared(&format!("grammars/{name}.y"));
        project
            .muskox(&[
                "generate",
                grammar.to_str().unwrap(),
                "--tree",
                "--allow-conflicts",
                "-o",
                &format!("src/{name}.rs"),
            ])
            .succeeded();
        let sentences = fs::read_to_string(grammar.with_extension("sentences")).unwrap();
        project.write(&format!("{name}.sentences"), &sentences);
        recorded += &sentences;
    }
    assert_eq!(project.cargo(&["run"]).succeeded().stdout, recorded);
}

#[test]
fn the_program_of_the_interface_runs_as_printed() {
    let project = Project::new("interface", "2024", true);
    let page = fs::read_to_string(shared("INTERFACE.md")).unwrap();
    for listing in
        page.split("```").skip(1).step_by(2).filter_map(|block| Some(block.split_once('\n')?.1))
    {
        if let Some((name, _)) = listing.strip_prefix("// ").and_then(|rest| rest.split_once('\n'))
        {
            project.write(name, listing);
        }
    }
    let run = project.cargo(&["run"]).succeeded();
    assert_eq!(
        (run.stdout.as_str(), run.stderr.contains("warning")),
        ("7\n", false),
        "{}",
        run.stderr
    );
}
