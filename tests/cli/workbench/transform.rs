//! `transform`.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;

use super::oracle::{Rules, random_grammars};
use super::{chain, json, run};

const LONGEST: usize = 4;

/// Holds the transformation by `flags` to the language of random grammars, and to `property`.
fn keeps_language(flags: &[&str], property: impl Fn(&str, &Rules) -> bool) {
    let mut changed = 0;
    for (text, before) in random_grammars(flags.concat().len() as u64, 80) {
        let result = run(&text, "transform", flags).succeeded().stdout;
        let after = Rules::read(&result);
        assert_eq!(before.language(LONGEST), after.language(LONGEST), "{text}\n{result}");
        assert!(property(&result, &after), "{text}\n{result}");
        changed += usize::from(!property(&text, &before));
    }
    assert!(changed > 5, "only {changed} grammars needed {flags:?}");
}

fn has_no_empty_rule(grammar: &Rules) -> bool {
    let is_used = grammar.rules.iter().any(|(_, rhs)| rhs.contains(&grammar.start));
    grammar.rules.iter().all(|(lhs, rhs)| !rhs.is_empty() || (*lhs == grammar.start && !is_used))
}

fn is_factored(grammar: &Rules) -> bool {
    let mut seen = BTreeSet::new();
    grammar.rules.iter().all(|(lhs, rhs)| seen.insert((lhs, rhs.first())))
}

#[test]
fn useless_symbols_go() {
    keeps_language(&["--remove-useless"], |text, _| {
        !run(text, "sets", &[]).stderr.contains("[useless]")
    });
}

#[test]
fn empty_rules_go() {
    keeps_language(&["--remove-empty"], |_, rules| has_no_empty_rule(rules));
}

#[test]
fn cycles_go() {
    keeps_language(&["--remove-cycles"], |_, rules| !rules.recurses(true));
}

#[test]
fn left_recursion_goes() {
    keeps_language(&["--remove-left-recursion"], |_, rules| !rules.recurses(false));
}

#[test]
fn common_prefixes_go() {
    keeps_language(&["--left-factor"], |_, rules| is_factored(rules));
}

#[test]
fn transformations_keep_each_others_work() {
    keeps_language(&["--remove-left-recursion", "--remove-empty"], |_, rules| {
        has_no_empty_rule(rules) && !rules.recurses(false)
    });
    keeps_language(&["--remove-left-recursion", "--left-factor"], |_, rules| {
        is_factored(rules) && !rules.recurses(false)
    });
}

#[test]
fn results_are_those_of_the_books() {
    for (flag, grammar, result) in [
        (
            "--remove-left-recursion",
            "S -> A a | b\nA -> A c | S d | ε",
            "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε\n",
        ),
        ("--left-factor", "S -> i S | i S e S | a", "S -> i S S' | a\nS' -> e S | ε\n"),
        ("--remove-empty", "S -> a S b | ε", "S' -> S | ε\nS -> a S b | a b\n"),
        (
            "--encode-precedence",
            "%left +\n%right ^\nE -> E + E | E ^ E | ( E ) | id",
            "E -> E + E_power | E_power\nE_power -> E_primary ^ E_power | E_primary\n\
             E_primary -> ( E ) | id\n",
        ),
        (
            "--encode-precedence",
            "S -> i S | i S e S | a",
            "S -> S_matched | S_unmatched\nS_matched -> i S_matched e S_matched | a\n\
             S_unmatched -> i S | i S_matched e S_unmatched\n",
        ),
    ] {
        assert_eq!(run(grammar, "transform", &[flag]).succeeded().stdout, result);
    }
}

#[test]
fn an_else_is_matched_across_nonterminals() {
    let grammar =
        "stmt -> cond | loop | x\ncond -> if stmt | if stmt else stmt\nloop -> while stmt";
    let result = run(grammar, "transform", &["--encode-precedence"]).succeeded().stdout;
    assert_eq!(json(&result, "classify", &[])["lalr"], true, "{result}");
    assert_eq!(Rules::read(grammar).language(7), Rules::read(&result).language(7));
}

#[test]
fn actions_stay_where_they_can_and_are_missed_where_not() {
    let grammar = "%token <i64> NUM\n%type <i64> sum atom\n%left '+'\n%%\n\
                   sum : sum[a] '+' { log(); } sum[b] { $a + $b } | atom ;\n\
                   atom : NUM { $NUM * 2 } ;\n%%\nfn log() {}\n";
    let encoded = run(grammar, "transform", &["--encode-precedence"]).succeeded();
    assert!(
        encoded.stdout.contains("sum[a] '+' { log(); } sum_primary[b]  { $a + $b }"),
        "{encoded:?}"
    );
    assert!(encoded.stdout.ends_with("%%\nfn log() {}\n") && encoded.stderr.is_empty());
    run(&encoded.stdout, "check", &["-Werror"]).succeeded();
    let rewritten = run(&encoded.stdout, "transform", &["--remove-left-recursion"]).succeeded();
    assert!(rewritten.stderr.contains("actions of `sum` cannot be kept"), "{rewritten:?}");
    assert!(rewritten.stdout.contains("NUM  { $NUM * 2 }"));
    run(&rewritten.stdout, "check", &["--method", "ll1"]).succeeded();
}

#[test]
fn new_names_avoid_those_in_use() {
    let grammar = "%token e_tail\n%%\ne : e e_tail | e_tail2 | e_tail* ';' ;\ne_tail2 : 'x' ;";
    let result = run(grammar, "transform", &["--remove-left-recursion"]).succeeded().stdout;
    assert_eq!(Rules::read(grammar).language(4), Rules::read(&result).language(4), "{result}");
}

#[test]
fn growth_past_the_limit_is_refused() {
    let names: Vec<String> = (0..40).map(|number| format!("n{number}")).collect();
    let optional: String = names.iter().map(|name| format!("{name} -> x | ε\n")).collect();
    let refusal =
        run(&format!("s -> {}\n{optional}", names.join(" ")), "transform", &["--remove-empty"]);
    assert!(refusal.status == 1 && refusal.stdout.is_empty());
    assert!(refusal.stderr.contains("limit.expansion"), "{refusal:?}");
}

#[test]
fn a_long_chain_goes_through_every_step() {
    let steps = ["--remove-empty", "--remove-left-recursion", "--left-factor"];
    let result = run(&chain(50_000, "n50000 a | %empty"), "transform", &steps).succeeded();
    assert!(result.stdout.contains("n50000_tail"));
}

#[test]
fn the_steps_stand_in_comments_before_the_same_result() {
    let grammar = "S -> A a | b\nA -> A c | S d | ε";
    let steps = "\
// 1. These can begin with one another; take them in this order: S, A
// 2. Substitute the rules of S at the start of those of A:
//      A → A c | A a d | b d | ε
// 3. Remove the direct left recursion of A:
//      A → b d A' | A'
//      A' → c A' | a d A' | ε

";
    let result = run(grammar, "transform", &["--remove-left-recursion"]).stdout;
    let shown = run(grammar, "transform", &["--remove-left-recursion", "--steps"]).stdout;
    assert_eq!(shown, format!("{steps}{result}"));
    assert_eq!(Rules::read(&shown).rules, Rules::read(&result).rules);
    let hidden =
        run("S -> A S x | y\nA -> ε | z", "transform", &["--remove-left-recursion", "--steps"]);
    assert!(hidden.stdout.starts_with("// 1. Remove the empty rules, which hide left recursion:"));
    assert!(
        run("S -> a", "transform", &["--left-factor", "--steps"]).stdout.starts_with("// No rule")
    );
}
