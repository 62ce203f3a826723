//! `%glr-parser` and `muskox parse --all`.

mod definition;
mod properties;

use pretty_assertions::assert_eq;
use serde_json::json;

use crate::support::Scratch;

const LAMBDA: &str =
    "%token W\n%%\ne : W | '(' e ')' | '(' names ')' \"=>\" e ;\nnames : W | names ',' W ;\n";
const SUMS: &str = "%token N\n%glr-parser\n%%\ne : e '+' e | N ;\n";

#[test]
fn a_conflict_of_lookahead_is_offered_glr_last_and_then_needs_no_expect() {
    let scratch = Scratch::with_grammar(LAMBDA);
    let result = scratch.muskox(&["check", "g.y", "--format", "json"]).json();
    let last = result["explanations"][0]["fixes"].as_array().unwrap().last().unwrap();
    assert_eq!(
        (&last["edits"][0]["text"], &last["loses"]),
        (&json!("%glr-parser\n"), &json!(null))
    );
    scratch.write("g.y", format!("%glr-parser\n{LAMBDA}"));
    for flags in [&[][..], &["--no-explain"]] {
        assert_eq!(scratch.muskox(&[&["check", "g.y"], flags].concat()).succeeded().stderr, "");
    }
    for tokens in ["( W )", "( W ) => W"] {
        assert_eq!(scratch.muskox(&["parse", "g.y", "--tokens", tokens]).succeeded().stderr, "");
    }
}

#[test]
fn an_ambiguity_fails_until_something_deals_with_it() {
    let status = |head: &str, first: &str, second: &str| {
        let rules = format!(
            "%glr-parser\n{head}\n%%\ns : a {first} | b {second} ;\na : 'x' ;\nb : 'x' ;\n"
        );
        Scratch::with_grammar(&rules).muskox(&["check", "g.y"]).status
    };
    assert_eq!(status("", "", ""), 1);
    assert_eq!(status("", "%dprec 1", ""), 1);
    assert_eq!(status("", "%dprec 1", "%dprec 1"), 1);
    assert_eq!(status("", "%merge <f>", "%merge <g>"), 1);
    assert_eq!(status("", "%dprec 1", "%dprec 2"), 0);
    assert_eq!(status("", "%merge <f>", "%merge <f>"), 0);
    assert_eq!(status("%expect-rr 1", "", ""), 0);
}

#[test]
fn an_ambiguous_input_is_rejected_with_both_readings() {
    let run = Scratch::with_grammar(SUMS).muskox(&[
        "parse",
        "g.y",
        "--tokens",
        "N + N + N",
        "--format",
        "json",
    ]);
    let result = run.json();
    assert_eq!((run.status, &result["accepted"]), (1, &json!(false)));
    let message = result["errors"][0]["message"].as_str().unwrap();
    assert!(message.contains("e⟨N + N⟩") && message.contains("` or as `"), "{message}");
}

#[test]
fn a_fork_that_grows_too_large_names_its_limit() {
    let (scratch, long) = (Scratch::with_grammar(SUMS), format!("N{}", " + N".repeat(60)));
    for flags in [&["--recover", "none"][..], &["--recover", "repair"], &["--all"]] {
        let run = scratch
            .muskox(&[&["parse", "g.y", "-Dlimit.fork=5000", "--tokens", &long], flags].concat());
        assert!(run.status == 1 && run.stderr.contains("`limit.fork`"), "{}", run.stderr);
    }
}

#[test]
fn readings_are_counted_exactly_however_many_there_are() {
    let (scratch, long) = (Scratch::with_grammar(SUMS), format!("N{}", " + N".repeat(40)));
    let run = scratch
        .muskox(&["parse", "g.y", "--all", "--tokens", &long, "--format", "json"])
        .succeeded();
    // The fortieth Catalan number.
    assert!(run.stdout.contains("\"readings\":2622127042276492108820"), "{}", run.stdout);
}

#[test]
fn the_directive_adds_nothing_to_a_parser_without_conflicts() {
    let module = |head: &str| {
        let scratch = Scratch::with_grammar(&format!("{head}\n%%\ns : 'a' s | 'b' ;\n"));
        scratch.muskox(&["generate", "g.y", "-o", "g.rs"]).succeeded();
        scratch.read("g.rs")
    };
    assert_eq!(module("%glr-parser"), module(""));
}

const THREE: &str = "x : 'a' ;\ny : 'a' ;\nz : 'a' ;\n";

#[test]
fn check_judges_three_readings_as_the_parser_does() {
    for (ranks, is_settled) in [
        (["%dprec 1", "%dprec 2", ""], false),
        (["%merge <f>", "%merge <f>", ""], false),
        (["%dprec 1", "%dprec 2", "%dprec 2"], false),
        (["%dprec 1", "%dprec 1", "%dprec 2"], true),
        (["%merge <f>"; 3], true),
    ] {
        let [x, y, z] = ranks;
        let scratch = Scratch::with_grammar(&format!(
            "%glr-parser\n%%\ns : x {x} | y {y} | z {z} ;\n{THREE}"
        ));
        for command in [&["check", "g.y"][..], &["parse", "g.y", "--tokens", "a"]] {
            assert_eq!(scratch.muskox(command).status == 0, is_settled, "{ranks:?} {command:?}");
        }
    }
}

#[test]
fn an_error_in_a_fork_names_what_is_due() {
    let rules = "%glr-parser\n%token N\n%left '<' '>'\n%%\ns : e ';' ;
e : e '<' e | e '>' e | N | N '<' N '>' '(' ')' ;";
    let run = Scratch::with_grammar(rules).muskox(&["parse", "g.y", "--tokens", "N"]);
    assert!(run.stderr.contains("`;`, found the end"), "{}", run.stderr);
}

#[test]
fn recovery_goes_on_with_the_reading_that_has_an_error_rule() {
    for owner in ["x", "y"] {
        let rules = format!(
            "%glr-parser\n%%\ns : x '(' 'a' ')' '!' | y '(' 'a' ')' '?' | {owner} '(' error ')' '#' ;\n{THREE}"
        );
        let flags = ["parse", "g.y", "--tokens", "a ( a a ) #", "--recover", "error", "--tree"];
        let run = Scratch::with_grammar(&rules).muskox(&flags);
        assert!(run.stdout.starts_with(&format!("s\n  {owner}\n")), "{}", run.stdout);
    }
}

#[test]
fn recovery_finds_an_error_rule_in_any_stack_of_a_fork() {
    for (one, other) in [("x", "y"), ("y", "x")] {
        for (rules, input) in [
            // The stacks have the same state on top.
            ("ONE i '!' | OTHER i '?' | ONE error '!' ;\ni : '(' 'n' ')'", "a ( n n ) !"),
            // A default reduction leads to the rule.
            ("OTHER '(' 'n' '?' | ONE '(' o ('n' | error) '!' ;\no : %empty | 'o'", "a ( !"),
            ("OTHER 'n' 'n' '?' | ONE o error '!' ;\no : 'n' | 'n' 'n'", "a n ( !"),
            // Both have one, and the nearer is taken.
            ("OTHER '(' 'n' '?' | OTHER error '!' | ONE '(' ('n' | error) '!'", "a ( ( !"),
        ] {
            let rules = rules.replace("ONE", one).replace("OTHER", other);
            let scratch =
                Scratch::with_grammar(&format!("%glr-parser\n%%\ns : {rules} ;\n{THREE}"));
            let run =
                scratch.muskox(&["parse", "g.y", "--tokens", input, "--recover=error", "--tree"]);
            assert!(run.stdout.starts_with(&format!("s\n  {one}\n")), "{rules}\n{}", run.stdout);
            assert!(run.stdout.contains("with 1 error"), "{rules}\n{}", run.stdout);
        }
    }
}

#[test]
fn a_soft_keyword_is_tried_both_ways_and_wins_a_tie() {
    let rules = "%token N\n%fallback N \"await\"\n%%\ne : p | \"await\" p ;\np : N | '(' e ')' | p '(' e ')' ;";
    let scratch = Scratch::with_grammar(rules);
    assert!(scratch.muskox(&["check", "g.y"]).succeeded().stderr.contains("soft-keyword"));
    scratch.write("g.y", format!("%glr-parser\n{rules}"));
    let tree = |tokens| scratch.muskox(&["parse", "g.y", "--tokens", tokens, "--tree"]).stdout;
    assert!(tree("await").starts_with("e\n  p\n    N"));
    assert!(tree("await ( N )").starts_with("e\n  \"await\"\n"));
    assert!(tree("await await").starts_with("e\n  \"await\"\n  p\n    N"));
}

#[test]
fn check_finds_the_ambiguity_that_precedence_leaves() {
    let rules = "e : e '<' e | e '>' e | N | N '<' N '>' '(' e ')' | '(' e ')' ;";
    let scratch =
        Scratch::with_grammar(&format!("%glr-parser\n%token N\n%left '<' '>'\n%%\n{rules}"));
    let run = scratch.muskox(&["check", "g.y", "--format", "json"]);
    let explanation = &run.json()["explanations"][0];
    assert_eq!((run.status, &explanation["kind"]), (1, &json!("ambiguous")));
    assert_eq!([0, 1].map(|it| &explanation["readings"][it]["taken"]), [&json!(false); 2]);
}

#[test]
fn a_rank_below_the_place_where_readings_meet_is_pointed_out() {
    let rules = "s : a | b ;\na : 'x' %dprec 1 ;\nb : 'x' %dprec 2 ;";
    let run = Scratch::with_grammar(&format!("%glr-parser\n%%\n{rules}")).muskox(&["check", "g.y"]);
    assert!(run.stderr.contains("this `%dprec` has no effect"), "{}", run.stderr);
}

#[test]
fn a_cycle_loses_if_it_has_the_lowest_rank() {
    for (rules, is_settled) in [
        ("a : a %dprec 1 | 'x' %dprec 2 ;", true),
        ("a : b %dprec 1 | 'x' %dprec 2 | '(' a ')' %dprec 3 ;\nb : a ;", true),
        ("a : a e %dprec 1 | 'x' %dprec 2 ;\ne : %empty ;", true),
        ("a : a %dprec 2 | 'x' %dprec 1 ;", false),
        ("a : a %dprec 1 | 'x' ;", false),
    ] {
        let scratch = Scratch::with_grammar(&format!("%glr-parser\n%%\ns : a ';' ;\n{rules}"));
        let run = scratch.muskox(&["parse", "g.y", "--tokens", "x ;", "--tree"]);
        assert_eq!(run.status == 0, is_settled, "{rules}");
        assert_eq!(run.stdout.starts_with("s\n  a\n    'x'\n"), is_settled, "{rules}");
        assert_eq!(scratch.muskox(&["check", "g.y"]).status == 0, is_settled, "{rules}");
    }
}
