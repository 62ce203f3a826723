//! `.lalrpop` files on the command line.

use std::fs;

use crate::support::project::Project;
use crate::support::{Scratch, assert_file, files_in, root};

#[test]
fn an_import_keeps_every_comment_and_has_no_fault() {
    let scratch = Scratch::new();
    for path in files_in(&root().join("tests/lalrpop/grammars"), "lalrpop") {
        let text = fs::read_to_string(&path).unwrap();
        scratch.write("g.lalrpop", &text);
        let run = scratch.muskox(&["import", "g.lalrpop", "-o", "g.y"]).succeeded();
        let imported = scratch.read("g.y");
        for comment in text.lines().filter_map(|line| Some(&line[line.find("// ")?..])) {
            assert!(imported.contains(comment), "{comment} is lost");
        }
        let snapshot = root().join("tests/snapshots/import").join(path.file_name().unwrap());
        assert_file(&snapshot.with_extension("y"), &imported);
        assert_file(&snapshot.with_extension("stderr"), &run.stderr);
        for features in ["plain", "pipes"] {
            scratch.muskox(&["check", "g.y", "--features", features]).succeeded();
            scratch.muskox(&["check", "g.lalrpop", "--features", features]).succeeded();
        }
    }
}

#[test]
fn parse_runs_the_grammar_with_its_lexer_and_its_features() {
    let scratch = Scratch::new();
    let grammar = r#"grammar; pub A = { r"[0-9]+", #[cfg(feature = "x")] "-" <A> };"#;
    scratch.write("g.lalrpop", grammar);
    scratch.write("input", "- 12");
    assert_eq!(scratch.muskox(&["parse", "g.lalrpop", "input"]).status, 1);
    scratch.muskox(&["parse", "g.lalrpop", "input", "--features", "x"]).succeeded();
    for format in ["text", "json", "dot", "html"] {
        let report = scratch.muskox(&["report", "g.lalrpop", "--format", format]).succeeded();
        assert!(report.stdout.contains("[0-9]+"), "{format}");
    }
}

#[test]
fn no_command_changes_a_lalrpop_file() {
    let (scratch, grammar) = (Scratch::new(), r#"grammar; pub E: () = { E "+" E, "n" };"#);
    scratch.write("g.lalrpop", grammar);
    for (call, status) in [
        (&["check", "g.lalrpop", "--fix"][..], 1),
        (&["generate", "g.lalrpop"], 2),
        (&["transform", "g.lalrpop", "--left-factor", "-o", "g.lalrpop"], 2),
        (&["import", "g.lalrpop", "-o", "g.lalrpop"], 2),
    ] {
        assert_eq!(scratch.muskox(call).status, status, "{call:?}");
        assert_eq!(scratch.read("g.lalrpop"), grammar);
    }
}

#[test]
fn a_comment_can_stand_between_a_rules_type_and_its_colon() {
    let scratch = Scratch::new();
    scratch.write("g.y", "%%\ns -> Vec</* a: b */ u8> // it's: odd\n /* | */ : 'a' { vec![] } ;");
    let module = scratch.muskox(&["generate", "g.y", "-o", "-"]).succeeded().stdout;
    assert!(module.contains("-> Vec<u8>"));
}

#[test]
fn an_import_keeps_the_meaning_of_actions() {
    let project = Project::new("imported", "2024", false);
    project.write(
        "g.lalrpop",
        r#"use crate::helpers::*;
        grammar;
        /* old: /* nested */ */
        pub S = "a" () Unit <Gap> <Count>;
        pub T = Unit ();
        Unit: () = ";";
        Gap: &'input str = <l:@L> "pub"? <r:@R> "fn" => &input[l..r];
        Count: u8 = <count:r"[0-9]"> => match count.len() { n @1..=5 => n as u8, _ => 0 };"#,
    );
    project.write(
        "src/main.rs",
        r#"mod g;
        mod helpers { #[allow(dead_code)] pub fn count() {} }
        fn main() {
            for text in ["a;  fn 7", "a; pub fn 7"] { println!("{:?}", g::parse_s(text, text)); }
        }"#,
    );
    project.muskox(&["import", "g.lalrpop", "-o", "src/g.y"]).succeeded();
    project.muskox(&["src/g.y"]).succeeded();
    let printed = project.cargo(&["run", "-q"]).succeeded().stdout;
    assert_eq!(printed, "Ok((\"\", 1))\nOk((\"pub\", 1))\n");
}

#[test]
fn an_import_says_where_the_lexer_would_differ() {
    let scratch = Scratch::new();
    for (rules, status, message) in [
        (
            r#"match { r"[a-z]+" => ID } else { _ } pub S = { ID, "if" };"#,
            0,
            r#""if" never matches"#,
        ),
        (r#"pub S = "\n";"#, 0, r#""\n" never matches"#),
        (r#"pub S = { r"[a-z]+", r"[a-f0-9]+" };"#, 1, "two patterns match the same text"),
    ] {
        scratch.write("g.lalrpop", format!("grammar; {rules}"));
        let run = scratch.muskox(&["import", "g.lalrpop"]);
        assert!(run.status == status && run.stderr.contains(message), "{run:?}");
    }
}
