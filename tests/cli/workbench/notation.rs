//! Plain notation.

use pretty_assertions::assert_eq;

use super::oracle::Rules;
use super::run;

/// The rules on one line.
#[track_caller]
fn read(grammar: &str, args: &[&str]) -> String {
    let rules = Rules::read(&run(grammar, "transform", args).succeeded().stdout).rules;
    let each = rules.iter().map(|(lhs, rhs)| format!("{lhs}: {}", rhs.join(" ")).trim().to_owned());
    each.collect::<Vec<_>>().join("; ")
}

#[test]
fn books_are_read_as_they_are_printed() {
    for (grammar, rules) in [
        ("E -> E + T | T\nT → (E)|id", "E: E '+' T; E: T; T: '(' E ')'; T: id"),
        ("A ::= a A′ | epsilon\nA' -> ε | | λ", "A: a A'; A:; A':; A':; A':"),
        ("# a list\r\nL -> x // one\r\n  | L , x /* more */\r\n", "L: x; L: L ',' x"),
        ("S -> a |\n  b |\nT -> c\nS -> T", "S: a; S: b; S:; S: T; T: c"),
        (
            "<if stmt> ::= if <e> ;\n<e> ::= <e><=1|0",
            "<if stmt>: if <e> ';'; <e>: <e> \"<=\" '1'; <e>: '0'",
        ),
        (
            "E -> E || E | '|' | \"E\" | 'a b' | E %% E",
            "E: E \"||\" E; E: '|'; E: 'E'; E: \"a b\"; E: E \"%%\" E",
        ),
        ("type ::= type -> type | a-b", "type: type \"->\" type; type: a '-' b"),
        ("S -> IF E THEN S ELSE S | x\nE -> y", "S: IF E THEN S ELSE S; S: x; E: y"),
        ("%start b\nopt-a -> a\nb -> opt-a λ", "opt-a: a; b: opt-a λ"),
    ] {
        assert_eq!(read(grammar, &[]), rules, "{grammar}");
    }
}

#[test]
fn run_together_symbols_need_the_option() {
    let grammar = "%token id\nS -> aA'b | id\nA' -> (S)";
    assert_eq!(read(grammar, &["--symbols", "letters"]), "S: a A' b; S: id; A': '(' S ')'");
    let grammar = "S -> aAb\nA -> c d";
    assert_eq!(read(grammar, &["--symbols", "letters"]), "S: a A b; A: c d");
    assert_eq!(read(grammar, &["--symbols", "words"]), "S: aAb; A: c d");
    let doubt = run(grammar, "sets", &[]);
    assert!(doubt.status == 1 && doubt.stderr.contains("`aAb` could be one symbol or 3: `a A b`"));
}

#[test]
fn faults_name_their_line() {
    for (grammar, place, cause) in [
        ("S -> a\nb c", "g.y:2:1", "expected a rule"),
        ("S -> a\nA B -> c", "g.y:2:1", "one nonterminal"),
        ("S -> a\n-> c", "g.y:2:1", "one nonterminal"),
        ("S -> a ; A -> b", "g.y:1:12", "a second arrow"),
        ("S -> 'a", "g.y:1:6", "never closed"),
        ("S -> a %prec", "g.y:1:8", "`%prec`"),
        ("%type <u8> S\nS -> a", "g.y:1:1", "no `%type`"),
    ] {
        let run = run(grammar, "sets", &[]);
        assert!(
            run.status == 1 && run.stderr.contains(place) && run.stderr.contains(cause),
            "{run:?}"
        );
    }
}

#[test]
fn a_capital_without_a_rule_is_pointed_out() {
    assert!(run("S -> a B", "sets", &[]).succeeded().stderr.contains("`B` has no rule"));
    assert_eq!(super::json("%nterm B\nS -> a B | c", "sets", &[])["unproductive"][0], "B");
}

#[test]
fn conflicts_can_be_expected() {
    assert_eq!(run("S -> i S | i S e S | a", "check", &[]).status, 1);
    run("%expect 1\nS -> i S | i S e S | a", "check", &[]).succeeded();
    run("S -> i S %expect 1 | i S e S | a", "check", &[]).succeeded();
}

#[test]
fn a_yacc_rule_with_a_type_is_not_plain() {
    assert_eq!(read("%%\ns -> u8 : 'a' { 1 } ;", &[]), "s: 'a'");
}
