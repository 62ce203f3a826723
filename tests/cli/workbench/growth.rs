//! Large inputs and grammars: what is kept, what is printed, and which limit refuses the rest.

use pretty_assertions::assert_eq;

use super::run;
use crate::support::{Run, Scratch};

const EXPRESSIONS: &str = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id";

/// Runs `muskox` with no more address space than `megabytes`.
fn within(megabytes: usize, scratch: &Scratch, args: &str) -> Run {
    let script = format!("ulimit -v {}; exec \"$0\" {args}", megabytes * 1024);
    Run::of(scratch.command("sh").args(["-c", &script, env!("CARGO_BIN_EXE_muskox")]))
}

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
