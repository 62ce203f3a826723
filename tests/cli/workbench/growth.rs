//! Large inputs and grammars: what is kept, what is printed, and which limit refuses the rest.

use pretty_assertions::assert_eq;

use super::oracle::Rules;
use super::run;
#[cfg(target_os = "linux")]
use crate::support::Run;
use crate::support::Scratch;

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

/// Runs `muskox` with no more address space than `megabytes`.
#[cfg(target_os = "linux")]
fn within(megabytes: usize, scratch: &Scratch, args: &str) -> Run {
    let script = format!("ulimit -v {}; exec \"$0\" {args}", megabytes * 1024);
    Run::of(scratch.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_muskox")]))
}

#[cfg(target_os = "linux")]
fn with_list(elements: usize) -> Scratch {
    let scratch =
        Scratch::with_grammar("%token N /1/\n%%\nv : '[' separated_list(',', v) ']' | N ;");
    scratch.write("list", format!("[{}1]", "1,".repeat(elements)));
    scratch
}

#[test]
#[cfg(target_os = "linux")]
fn memory_follows_what_is_asked_for() {
    let scratch = with_list(2_000_000);
    for recover in ["none", "repair", "global"] {
        let run = within(48, &scratch, &format!("parse g.y list --recover {recover}"));
        assert_eq!(run.succeeded().stdout, "list: accepted\n");
    }
    let scratch = with_list(50_000);
    let traced = within(48, &scratch, "parse g.y list --trace").succeeded().stdout;
    assert!(traced.lines().count() > 200_000 && traced.ends_with("accept\nlist: accepted\n"));
    let tree = within(48, &scratch, "parse g.y list --tree --format json").succeeded().json();
    assert_eq!(
        tree["tree"].as_array().unwrap().len(),
        100_003 + tree["rules"].as_array().unwrap().len()
    );
}

#[test]
fn what_a_parse_keeps_has_a_named_limit() {
    let parse = |grammar, unit: &str, options: &str| {
        let tokens = unit.repeat(4000) + "a";
        let mut args = vec!["--tokens", &tokens, "-Dlimit.parse-memory=40000"];
        args.extend(options.split_whitespace());
        run(grammar, "parse", &args)
    };
    let (right, left) = ("S -> a T\nT -> + a T | ε", "S -> S + A | A\nA -> a");
    parse(left, "a + ", "").succeeded();
    parse(right, "a + ", "--method ll1").succeeded();
    for (grammar, unit, options) in [
        (left, "a + ", "--tree"),
        (left, "a a + ", "--recover repair"),
        (left, "a + ", "--method precedence"),
        (right, "a + ", "--method descent"),
        (right, "a + ", "--method ll1 --format json"),
    ] {
        let run = parse(grammar, unit, options);
        assert!(
            run.status == 1 && run.stderr.contains("`limit.parse-memory`"),
            "{options}: {run:?}"
        );
    }
}

#[test]
fn text_shows_a_hundred_errors_and_counts_the_others() {
    let tokens = "id + id id + id + id +\n".repeat(250) + "id";
    let run = run(EXPRESSIONS, "parse", &["--tokens", &tokens, "--recover", "repair"]);
    assert_eq!(run.stdout, "rejected, with 250 errors\n");
    assert_eq!(run.stderr.matches("error[input]").count(), 100);
    assert!(
        run.stderr.contains("150 more errors left out") && run.stderr.contains("<tokens>:250:")
    );
}

#[test]
fn a_bound_that_ends_work_early_says_so() {
    let tokens = "id id + ".repeat(1000) + "id";
    let global = run(EXPRESSIONS, "parse", &["--tokens", &tokens, "--recover", "global"]).stderr;
    assert!(
        global.contains("gave up at its bound of 2000 tokens")
            && global.contains("--recover repair")
    );
    let endless = "%token END 0\n%%\ns : END s | 'a' ;";
    let stopped = run(endless, "parse", &["--tokens", "", "--method", "ll1"]).stderr;
    assert!(stopped.contains("the end of the input 1000 times"), "{stopped}");
    let tokens = "id + ".repeat(1000) + "id";
    let cut = run(
        EXPRESSIONS,
        "parse",
        &["--tokens", &tokens, "--derivation", "leftmost", "--format", "json"],
    );
    assert!(cut.json()["derivation"].is_null() && cut.stderr.contains("cut off after"));
}

/// A grammar with the tokens `T0` to `T29999`, whose rules `rules` makes of those names.
fn with_many_tokens(rules: impl Fn(&[String]) -> String) -> Scratch {
    let tokens: Vec<String> = (0..30_000).map(|number| format!("T{number}")).collect();
    Scratch::with_grammar(&format!("%token {}\n%%\n{}", tokens.join(" "), rules(&tokens)))
}

#[test]
#[cfg(target_os = "linux")]
fn thirty_thousand_tokens_take_linear_memory() {
    // With a bit for each token in each set, or a pass over the rules for each cell, these take gigabytes.
    let scratch = with_many_tokens(|tokens| {
        let each = tokens.iter().map(|token| format!("s : {token} 'a' | {token} 'b' ;\n"));
        each.collect()
    });
    for command in ["sets", "classify", "report --format html", "report --method ll1"] {
        let printed = within(700, &scratch, &format!("{command} g.y")).succeeded().stdout;
        assert!(
            printed.contains("T29999") || printed.contains("conflict in `s` on `T0`"),
            "{command}"
        );
    }
}

#[test]
fn a_quadratic_report_is_refused_by_name() {
    let scratch = with_many_tokens(|tokens| format!("s : s t | t ;\nt : {} ;", tokens.join(" | ")));
    for format in ["text", "json", "csv"] {
        let run = scratch.muskox(&["report", "g.y", "--format", format]);
        assert!(
            run.status == 1 && run.stderr.contains("`limit.report-size`"),
            "{format}: {}",
            run.stderr
        );
    }
    assert!(
        scratch.muskox(&["report", "g.y", "--state", "7"]).succeeded().stdout.contains("T29999")
    );
    for args in [
        "sets",
        "report --format dot",
        "report --method descent",
        "report --method precedence --format json",
    ] {
        let args: Vec<&str> = args.split(' ').chain(["-Dlimit.report-size=5"]).collect();
        let run = run(EXPRESSIONS, args[0], &args[1..]);
        assert!(run.status == 1 && run.stderr.contains("`limit.report-size`"), "{args:?}: {run:?}");
    }
    let page =
        run(EXPRESSIONS, "report", &["--format", "html", "-Dlimit.report-size=5"]).succeeded();
    assert!(page.stdout.contains("Left out: the table of sets"));
}

fn with_levels(levels: usize) -> String {
    let declarations: String = (0..levels).map(|level| format!("%left O{level}\n")).collect();
    let rules: String = (0..levels).map(|level| format!(" | e O{level} e")).collect();
    format!("{declarations}%%\ne : 'x'{rules} ;")
}

#[test]
fn each_level_of_precedence_becomes_two_rules() {
    let encoded = run(&with_levels(100), "transform", &["--encode-precedence"]).succeeded();
    assert_eq!((Rules::read(&encoded.stdout).rules.len(), &*encoded.stderr), (201, ""));
    let refusal = run(&with_levels(10_000), "transform", &["--encode-precedence"]);
    assert!(refusal.status == 1 && refusal.stderr.contains("`limit.expansion`"));
}

#[test]
fn the_limit_on_states_bounds_their_size_too() {
    let run = run(&with_levels(500), "report", &["-Dlimit.states=1100"]);
    assert!(run.status == 1 && run.stderr.contains("count as a state"), "{}", run.stderr);
}
