//! `muskox check` on grammars with conflicts.

mod language;
mod model;
mod properties;
mod questions;
mod sugar;
mod values;

use std::fs;

use muskox::conflict::{self, ConflictPolicy};
use muskox::diagnostic::Diagnostics;
use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use crate::support::{Scratch, files_in, root, snapshot};

fn classic(name: &str) -> String {
    fs::read_to_string(root().join(format!("tests/conflicts/{name}.y"))).unwrap()
}

fn check_json(scratch: &Scratch, flags: &[&str]) -> Value {
    scratch.muskox(&[&["check", "g.y", "--format", "json"], flags].concat()).json()
}

/// `file` after the edits of `fix`.
fn edited(file: &[u8], fix: &Value) -> Vec<u8> {
    let mut bytes = file.to_vec();
    for edit in fix["edits"].as_array().unwrap().iter().rev() {
        let [start, end] = ["start", "end"].map(|key| edit[key].as_u64().unwrap() as usize);
        bytes.splice(start..end, edit["text"].as_str().unwrap().bytes());
    }
    bytes
}

#[test]
fn classic_cases_keep_their_wording_and_their_edits() {
    for path in files_in(&root().join("tests/conflicts"), "y") {
        let name = path.file_stem().unwrap().to_str().unwrap();
        let grammar = classic(name);
        let scratch = Scratch::with_grammar(&grammar);
        let run = scratch.muskox(&["check", "g.y"]);
        let mut text = format!("{}{}status {}\n", run.stderr, run.stdout, run.status);
        for explanation in check_json(&scratch, &[])["explanations"].as_array().unwrap() {
            for fix in explanation["fixes"].as_array().unwrap() {
                let fixed = String::from_utf8(edited(grammar.as_bytes(), fix)).unwrap();
                text += &format!("\n--- {}\n{fixed}", fix["title"].as_str().unwrap());
            }
        }
        assert!(!text.contains("$@"), "{name} shows a generated name:\n{text}");
        snapshot(&format!("conflicts/{name}.txt"), &text);
    }
}

#[test]
fn without_explanations_a_conflict_shows_its_token_and_both_rules() {
    let scratch = Scratch::with_grammar(&classic("dangling_else"));
    snapshot("conflicts/no_explain.txt", &scratch.muskox(&["check", "g.y", "--no-explain"]).stderr);
}

#[test]
fn json_explains_expected_conflicts_and_fixes_lower_the_count() {
    let grammar = format!("%expect 1\n{}", classic("dangling_else"));
    let scratch = Scratch::with_grammar(&grammar);
    assert_eq!(scratch.muskox(&["check", "g.y"]).succeeded().stderr, "");
    let result = check_json(&scratch, &[]);
    let explanation = &result["explanations"][0];
    assert_eq!(result["diagnostics"], json!([]));
    assert_eq!((&explanation["root"], &explanation["expected"]), (&json!("stmt"), &json!(true)));
    scratch.write("g.y", edited(grammar.as_bytes(), &explanation["fixes"][0]));
    scratch.muskox(&["check", "-Werror", "g.y"]).succeeded();
}

#[test]
fn many_causes_are_abridged_until_all_are_asked_for() {
    let rules: String = (0..7).map(|n| format!("s : '{n}' a{n} | '{n}' ;\na{n} : ;\n")).collect();
    let scratch = Scratch::with_grammar(&format!("%%\n{rules}"));
    let shown = |flags: &[&str]| scratch.muskox(&[&["check", "g.y"], flags].concat()).stderr;
    assert_eq!(shown(&[]).matches("reading 1,").count(), 4);
    assert!(shown(&[]).contains("3 more causes not shown"));
    assert_eq!(shown(&["--all"]).matches("reading 1,").count(), 7);
}

#[test]
fn fix_keeps_the_form_of_the_file() {
    let before = "// é\n%token IF ELSE X\n%%\ns : IF s /* short */\n  | IF s ELSE s | e ';' ;\ne : e '+' e | X ;\n";
    let scratch = Scratch::with_grammar(before);
    scratch.muskox(&["check", "g.y", "--fix"]).succeeded();
    let after = scratch.read("g.y");
    snapshot("conflicts/fixed.txt", &after);
    let forms: [fn(&str) -> Vec<u8>; 2] = [
        |text| format!("\u{feff}{}", text.replace('\n', "\r\n")).into_bytes(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
    ];
    for form in forms {
        scratch.write("g.y", form(before));
        scratch.muskox(&["check", "g.y", "--fix"]).succeeded();
        assert_eq!(fs::read(scratch.path("g.y")).unwrap(), form(&after));
    }
    let windows = forms[0](&classic("dangling_else"));
    scratch.write("g.y", &windows);
    scratch
        .write("g.y", edited(&windows, &check_json(&scratch, &[])["explanations"][0]["fixes"][0]));
    scratch.muskox(&["check", "g.y"]).succeeded();
}

#[test]
fn fix_leaves_alone_what_would_change_a_parse() {
    for name in ["not_lalr", "mid_rule", "optional_prefix", "duplicate"] {
        let scratch = Scratch::with_grammar(&classic(name));
        assert_eq!(scratch.muskox(&["check", "g.y", "--fix"]).status, 1, "{name}");
        assert_eq!(scratch.read("g.y"), classic(name));
    }
    assert_eq!(Scratch::new().muskox(&["check", "-", "--fix"]).status, 2);
}

#[test]
fn a_plain_grammar_gets_fixes_in_its_own_notation() {
    let grammar = "E -> E + E | id\n";
    let result = check_json(&Scratch::with_grammar(grammar), &[]);
    let fixed = edited(grammar.as_bytes(), &result["explanations"][0]["fixes"][0]);
    assert_eq!(String::from_utf8(fixed).unwrap(), "%left '+'\nE -> E + E | id\n");
}

#[test]
fn a_rule_acknowledges_the_conflict_of_its_mid_rule_action() {
    let grammar = "%%\ns : 'a' %expect 1 { act(); } 'b' 'c' | 'a' 'b' ;";
    Scratch::with_grammar(grammar).muskox(&["check", "g.y"]).succeeded();
}

#[test]
fn a_brief_report_names_the_command_that_looks_further() {
    let (model, mut diagnostics) =
        (model::Model::new(&classic("palindromes")).unwrap(), Diagnostics::default());
    conflict::report(model.lr_analysis(), ConflictPolicy::Brief, &mut diagnostics);
    assert_eq!(
        diagnostics.list()[0].notes.last().unwrap(),
        "`muskox check g.y` looks further, and knows more fixes"
    );
}

#[test]
fn tidy_precedence_draws_no_warning() {
    let grammar = "%token N\n%left '+'\n%right NOT\n%left NEG\n%%\ne : e '+' e | NOT e | '-' e %prec NEG | N ;";
    Scratch::with_grammar(grammar).muskox(&["check", "-Werror", "g.y"]).succeeded();
}

#[test]
fn deep_and_exponential_grammars_are_explained() {
    let chain: String = (0..20_000).map(|n| format!("n{n} : n{} ;\n", n + 1)).collect();
    let scratch = Scratch::with_grammar(&format!("%%\ns : n0 | 'x' ;\n{chain}n20000 : 'x' ;"));
    assert_eq!(check_json(&scratch, &[])["explanations"][0]["sentence"], json!(["'x'"]));
    let doubling: String = (0..80).map(|n| format!("n{n} : n{0} n{0} ;\n", n + 1)).collect();
    scratch.write("g.y", format!("%%\ns : s '+' s | n0 ;\n{doubling}n80 : 'x' ;"));
    let explanation = &check_json(&scratch, &[])["explanations"][0];
    assert_eq!(
        (&explanation["kind"], &explanation["sentence"]),
        (&json!("ambiguous"), &Value::Null)
    );
}

#[test]
fn a_fix_does_not_let_a_stale_expect_hide_another_conflict() {
    let grammar = "%expect 1\n%%\ns : 'i' s | 'i' s 'e' s | e ';' ;\ne : e '+' e | 'n' ;\n";
    let scratch = Scratch::with_grammar(grammar);
    let run = scratch.muskox(&["check", "g.y", "--fix"]);
    assert!(run.stderr.contains("`%expect` then covers all that is left"), "{}", run.stderr);
    assert_eq!((run.status, scratch.read("g.y").as_str()), (1, grammar));
}

#[test]
fn a_fix_declares_no_precedence_in_vain() {
    let grammar = "%%\ne : e '+' e | ('-' | '!') e | e '-' e | 'n' ;\n";
    let scratch = Scratch::with_grammar(grammar);
    let fix = &check_json(&scratch, &[])["explanations"][0]["fixes"][0];
    scratch.write("g.y", edited(grammar.as_bytes(), fix));
    scratch.muskox(&["check", "-Werror", "g.y"]).succeeded();
}
