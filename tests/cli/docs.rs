//! Runs the listings of the manual.
//!
//! A `yacc`, `lalrpop` or `text` block whose first line is `// NAME` is saved under that name, a `text` block
//! without that line. In a `console` block, each `$ command` is run by `sh`, and has to print what
//! follows it. A grammar that no command of its page names has to pass `muskox check`. A page with
//! `rust` blocks is a crate, of which each is a file, and which has to compile.

use std::fs;
use std::path::Path;

use crate::support::project::{CARGO_SETTINGS, Project};
use crate::support::{Run, Scratch, assert_file, files_in, root};

#[test]
fn listings_print_what_the_manual_shows() {
    let mut pages = files_in(&root().join("docs"), "md");
    pages.push(root().join("README.md"));
    // ONLY_PAGE=conflicts narrows the run, to update one page.
    let only = std::env::var("ONLY_PAGE").unwrap_or_default();
    for page in
        pages.iter().filter(|page| page.file_name().unwrap().to_str().unwrap().contains(&only))
    {
        assert_file(
            page,
            &rerun(page.file_stem().unwrap().to_str().unwrap(), &fs::read_to_string(page).unwrap()),
        );
    }
}

fn rerun(name: &str, page: &str) -> String {
    let scratch = Project::new(name, "2024", true);
    scratch.depend_on("codespan-reporting = { version = \"0.13\", default-features = false, features = [\"std\"] }");
    if page.contains("rowan::") {
        scratch.depend_on("rowan = \"0.16\"");
    }
    let mut rebuilt = String::new();
    let mut lines = page.split_inclusive('\n');
    while let Some(line) = lines.next() {
        rebuilt += line;
        let Some(language) = line.strip_prefix("```") else { continue };
        let block: String = lines.by_ref().take_while(|line| line.trim_end() != "```").collect();
        rebuilt += &match language.trim() {
            "console" => transcript(&scratch, &block),
            language => {
                save(&scratch, language, &block, page);
                block
            }
        };
        rebuilt += "```\n";
    }
    if page.contains("```rust") {
        scratch.cargo(&["check"]).succeeded();
    }
    rebuilt
}

fn save(scratch: &Scratch, language: &str, block: &str, page: &str) {
    match (language, block.strip_prefix("// ").and_then(|rest| rest.split_once('\n'))) {
        ("text", Some((name, contents))) => scratch.write(name, contents),
        ("yacc", Some((name, _))) => {
            scratch.write(name, block);
            if !page.lines().any(|line| line.starts_with("$ ") && line.contains(name)) {
                scratch.muskox(&["check", "-Werror", name]).succeeded();
            }
        }
        ("rust" | "lalrpop", Some((name, _))) => scratch.write(name, block),
        ("yacc" | "rust" | "lalrpop", None) => {
            panic!("this listing needs a `// NAME` line:\n{block}")
        }
        _ => {}
    }
}

fn transcript(scratch: &Scratch, block: &str) -> String {
    let binaries = Path::new(env!("CARGO_BIN_EXE_muskox")).parent().unwrap();
    let path = format!("{}:{}", binaries.display(), std::env::var("PATH").unwrap());
    let mut transcript = String::new();
    for command in block.lines().filter_map(|line| line.strip_prefix("$ ")) {
        let run = Run::of(
            scratch
                .command("sh")
                .env("PATH", &path)
                .envs(CARGO_SETTINGS)
                .args(["-c", &format!("exec 2>&1; {command}")]),
        );
        transcript += &format!("$ {command}\n");
        run.stdout
            .trim_end()
            .lines()
            .for_each(|line| transcript += &format!("{}\n", line.trim_end()));
    }
    transcript
}
