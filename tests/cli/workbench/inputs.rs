//! Inputs as students type them, and sentential forms.

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::oracle::random_grammars;
use super::{json, run};
use crate::support::Scratch;
use crate::support::random::Random;

const EXPRESSIONS: &str = "E->E+T|T\nT->T*F|F\nF->(E)|id";
const LETTERS: &str = "S -> a A B e\nA -> A b c | b\nB -> d";

fn parse(grammar: &str, tokens: &str) -> Value {
    json(grammar, "parse", &["--tokens", tokens])
}

#[test]
fn a_word_that_is_no_token_is_cut_into_tokens() {
    for input in ["id+id*id", "id + id * id $", "id+id*id$", "id+ id *id ⊣"] {
        let run = run(EXPRESSIONS, "parse", &["--tokens", input, "--format", "json"]).succeeded();
        assert_eq!((&run.json()["rules"], &*run.stderr), (&json!([6, 4, 2, 6, 4, 6, 3, 1]), ""));
    }
    assert_eq!(parse(EXPRESSIONS, "(id+id)*id")["accepted"], true);
    assert_eq!(parse(LETTERS, "abbcde")["rules"], json!([3, 2, 4, 1]));
    let error = &parse(EXPRESSIONS, "id+*id")["errors"][0];
    assert_eq!([&error["index"], &error["column"]], [2, 4]);
}

#[test]
fn a_doubtful_cut_is_pointed_out() {
    let cut = |grammar, input| run(grammar, "parse", &["--tokens", input]).succeeded().stderr;
    assert!(cut("S -> a bc | ab", "abc").contains("`abc` is read as `a bc`"));
    assert!(cut("S -> x <= x | < =", "x<=x").contains("`x<=x` is read as `x <= x`"));
    assert_eq!(cut("S -> x <= x | < =", "x <= x"), "");
    assert_eq!(
        run("S -> if x", "parse", &["--tokens", "ifx", "-Wno-notation"]).succeeded().stderr,
        ""
    );
    assert_eq!(run("S -> if x", "parse", &["--tokens", "ifx", "-Werror"]).status, 1);
}

#[test]
fn a_word_that_cannot_be_cut_says_where() {
    let message = &parse(EXPRESSIONS, "id+x*id")["errors"][0]["message"];
    assert_eq!(
        message,
        "`id+x*id` is not a token of the grammar, nor several: none begins at `x*id`"
    );
}

#[test]
fn the_end_marker_and_epsilon_are_tokens_where_the_grammar_has_them() {
    assert_eq!(parse("S -> a $ | a", "a $")["rules"], json!([1]));
    assert_eq!(parse("S -> a S | ε", "ε")["rules"], json!([2]));
    assert_eq!(parse("S -> a S | ε", "$")["rules"], json!([2]));
    assert_eq!(parse("S -> λ x | 'ε' | ε", "ε")["rules"], json!([2]));
    assert_eq!(parse("S -> a S | ε", "a $ a")["errors"][0]["index"], 1);
}

#[test]
fn a_blank_line_of_a_batch_is_called_the_empty_input() {
    let scratch = Scratch::with_grammar("S -> a");
    scratch.write("batch", "a\n\n");
    let run = scratch.muskox(&["parse", "g.y", "--batch", "batch"]);
    assert_eq!(run.stdout, "batch:1: accepted\nbatch:2: rejected, with 1 error\n");
    assert!(run.stderr.contains("a blank line is the empty input"), "{run:?}");
}

#[test]
fn a_sentential_form_has_its_handle() {
    let text = |input| run(EXPRESSIONS, "parse", &["--tokens", input]).succeeded().stdout;
    assert_eq!(text("E+T*F"), "handle: E '+' ⟨T '*' F⟩, by T → T '*' F\naccepted\n");
    assert!(text("E").starts_with("no handle: this is the start symbol"));
    assert!(text("id + T").contains("no handle, since the rightmost"));
    assert_eq!(parse(EXPRESSIONS, "E + T * F")["rules"], json!([3, 1]));
    assert_eq!(parse(LETTERS, "aAbcde")["handle"], json!({ "rule": 2, "start": 1, "end": 4 }));
    let declared = "%left +\n%left *\nE -> E + E | E * E | id";
    assert_eq!(parse(declared, "E * E + id")["handle"], json!({ "rule": 2, "start": 0, "end": 3 }));
}

#[test]
fn what_is_no_sentential_form_is_rejected() {
    let error = &parse(EXPRESSIONS, "T * E")["errors"][0];
    assert_eq!((&error["index"], &error["expected"]), (&json!(2), &json!(["'('", "id"])));
    assert_eq!(parse(EXPRESSIONS, "( F F")["errors"][0]["expected"], json!(["'+'", "'*'", "')'"]));
    let refusal = run(EXPRESSIONS, "parse", &["--tokens", "E + T", "--method", "precedence"]);
    assert!(refusal.status == 1 && refusal.stderr.contains("needs an LR method"), "{refusal:?}");
}

#[test]
fn the_handle_is_the_last_step_of_a_rightmost_derivation() {
    let (mut random, mut forms) = (Random(7), 0);
    for (text, grammar) in random_grammars(7, 120) {
        let useless = json(&text, "sets", &[])["unproductive"] != json!([]);
        if useless || json(&text, "classify", &[])["lalr"] != true {
            continue;
        }
        let (mut form, mut applied) = (vec![grammar.start.clone()], Vec::new());
        for _ in 0..6 {
            let Some(start) = form.iter().rposition(|one| grammar.is_nonterminal(one)) else {
                break;
            };
            let own: Vec<_> =
                grammar.rules.iter().zip(1..).filter(|(rule, _)| rule.0 == form[start]).collect();
            let &((_, rhs), rule) = random.pick(&own);
            form.splice(start..=start, rhs.iter().cloned());
            applied.insert(0, rule);
            // One that derives only the empty string could as well be the next of its name.
            let is_solid =
                |one: &String| !grammar.is_nonterminal(one) || !grammar.only_vanishes(one);
            if form.iter().any(|one| grammar.is_nonterminal(one)) && form.iter().all(is_solid) {
                let found = parse(&text, &form.join(" "));
                let handle = json!({ "rule": rule, "start": start, "end": start + rhs.len() });
                assert_eq!(
                    (&found["handle"], &found["rules"]),
                    (&handle, &json!(applied)),
                    "{form:?}\n{text}"
                );
                forms += 1;
            }
        }
    }
    assert!(forms > 30, "only {forms} forms");
}
