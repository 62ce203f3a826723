//! `sets` and `classify`.

use pretty_assertions::assert_eq;
use serde_json::json;

use super::oracle::{Rules, random_grammars};
use super::{chain, json, run};

#[test]
fn classes_nest_and_agree_with_the_definitions() {
    let (mut ambiguous, mut predictive) = (0, 0);
    for (text, rules) in random_grammars(1, 150) {
        let classes = json(&text, "classify", &[]);
        let is = |key: &str| classes[key] == true;
        for (inner, outer) in [
            ("lr0", "slr"),
            ("slr", "lalr"),
            ("lalr", "clr"),
            ("ll1", "clr"),
            ("operator_precedence", "operator"),
        ] {
            assert!(!is(inner) || is(outer), "{inner} but not {outer}:\n{text}");
            assert_eq!(is(inner), classes["witnesses"][inner].is_null(), "{text}");
        }
        let canonical = json(&text, "check", &["--method", "clr", "--no-explain"]);
        let is_lr = canonical["shift_reduce"] == 0 && canonical["reduce_reduce"] == 0;
        assert_eq!((is("clr"), &classes["states"]["clr"]), (is_lr, &canonical["states"]), "{text}");
        assert!(!is("clr") || classes["ambiguous"] == false, "{text}");
        assert!(!is("ll1") || !is("left_recursive"), "{text}");
        let useful = Rules::read(&run(&text, "transform", &["--remove-useless"]).stdout);
        assert_eq!(is("left_recursive"), useful.recurses(false), "{text}");
        assert!(classes["ambiguous"] != false || !useful.is_ambiguous(5), "{text}");
        if is("ambiguous") {
            let parses = &classes["ambiguity"]["rules"];
            assert_ne!(parses[0], parses[1]);
            for parse in [&parses[0], &parses[1]] {
                assert_eq!(json!(rules.sentence_of(parse)), classes["ambiguity"]["sentence"]);
            }
        }
        ambiguous += usize::from(is("ambiguous"));
        predictive += usize::from(is("ll1"));
    }
    assert!(ambiguous > 10 && predictive > 10, "{ambiguous} ambiguous, {predictive} LL(1)");
}

#[test]
fn precedence_does_not_change_a_class() {
    let classes = json("%left +\nE -> E + E | id", "classify", &[]);
    assert_eq!([&classes["lalr"], &classes["operator_precedence"]], [false, false]);
}

#[test]
fn more_lookahead_proves_a_grammar_unambiguous() {
    let classes = json("S -> A x y | B x z\nA -> a\nB -> a", "classify", &[]);
    assert_eq!([&classes["clr"], &classes["ambiguous"]], [false, false]);
}

#[test]
fn hidden_left_recursion_is_named() {
    let classes = json("S -> A S x | y\nA -> ε | z", "classify", &[]);
    assert_eq!(classes["witnesses"]["left_recursive"], "hidden: S → A S x");
}

#[test]
fn an_unreachable_symbol_has_a_first_set_but_adds_to_no_follow_set() {
    let sets = json("S -> a\nU -> S b | ε", "sets", &[]);
    assert_eq!((&sets["first"]["U"], &sets["nullable"]), (&json!(["a"]), &json!(["U"])));
    assert_eq!((&sets["follow"]["S"], &sets["unreachable"]), (&json!(["$end"]), &json!(["U"])));
}

#[test]
fn why_gives_the_shortest_chain_or_says_no() {
    let grammar = "S -> A x\nA -> B C\nB -> b\nC -> ε | c";
    let steps = json(grammar, "sets", &["--why", "follow", "B", "x"]);
    let sets: Vec<_> = steps["why"].as_array().unwrap().iter().map(|step| &step["set"]).collect();
    assert_eq!(sets, ["FOLLOW(A)", "FOLLOW(B)"]);
    let refusal = run(grammar, "sets", &["--why", "first", "S", "x"]);
    assert!(refusal.status == 1 && refusal.stderr.contains("`x` is not in FIRST(S)"));
    assert_eq!(run(grammar, "sets", &["--why", "first", "Q", "x"]).status, 2);
}

#[test]
fn json_is_printed_for_a_faulty_grammar() {
    for command in ["sets", "classify"] {
        assert_eq!(json("%%\ns : t ;", command, &[])["diagnostics"][0]["code"], "undefined-symbol");
    }
}

#[test]
fn a_long_chain_overflows_no_stack() {
    let grammar = chain(50_000, "a | n0");
    assert_eq!(json(&grammar, "sets", &[])["first"]["n0"], json!(["a"]));
    assert_eq!(json(&grammar, "classify", &[])["left_recursive"], true);
}
