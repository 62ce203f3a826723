//! Random grammars with random precedence and `error` rules, through Bison's parser and ours.

use pretty_assertions::assert_eq;

use crate::support::random::{self, Features, Random};
use crate::support::{Run, Scratch, corners};

/// Reads an input a line, and prints each reduction, each error and the verdict. Bison's parser can
/// reduce for ever, so it gives up after many steps.
const DRIVER: &str = r#"
%%
static char line[64]; static int at, steps;
int yylex(void) { static const int tokens[] = { a, b, c, d }; char next = line[at++]; return next == '\n' ? (at--, ended = 1, 0) : (ended = 0, tokens[next - 'a']); }
void yyerror(const char *message) { (void) message; printf("e%d ", at - !ended); }
int reduced(int rule) { printf("%d ", rule); return ++steps > 200; }
int main(void) { while (fgets(line, sizeof line, stdin)) { at = steps = 0; int status = yyparse(); puts(steps > 200 ? "endless" : status ? "abort" : "end"); } }
"#;

fn for_bison(grammar: &str) -> String {
    let (declarations, rules) = grammar.split_once("%%\n").unwrap();
    let mut number = 0;
    let rules = rules.split_inclusive(['|', ';']).map(|part| match part.strip_suffix(['|', ';']) {
        Some(alternative) => {
            number += 1;
            format!(
                "{alternative} {{ if (reduced({number})) YYABORT; }} {}",
                &part[alternative.len()..]
            )
        }
        None => part.to_owned(),
    });
    let prologue = "%{\n#include <stdio.h>\nint yylex(void); void yyerror(const char *); int reduced(int); static int ended;\n%}\n";
    format!(
        "{prologue}%define lr.default-reduction most\n{declarations}%%\n{}{DRIVER}",
        rules.collect::<String>()
    )
}

/// States, shift/reduce and reduce/reduce conflicts.
fn bisons_counts(report: &str) -> [u64; 3] {
    let total = |kind: &str| {
        let parts = report
            .lines()
            .filter_map(|line| line.strip_prefix("State ")?.split_once("conflicts: "))
            .flat_map(|(_, counts)| counts.split(", "));
        parts.filter_map(|part| part.strip_suffix(kind)?.trim().parse::<u64>().ok()).sum()
    };
    let states = report
        .lines()
        .filter(|line| line.strip_prefix("State ").is_some_and(|rest| rest.parse::<u64>().is_ok()))
        .count();
    [states as u64 - 1, total("shift/reduce"), total("reduce/reduce")]
}

#[test]
fn counts_parses_and_recovery_are_bisons() {
    let mut random = Random(5);
    let mut inputs = random::all_inputs(4);
    inputs.extend(
        (0..100).map(|_| (0..5 + random.below(8)).map(|_| *random.pick(&random::TOKENS)).collect()),
    );
    let (mut grammars, mut recoveries) = (0, 0);
    for round in 0..150 {
        let text = for_bison(&random::grammar(
            &mut random,
            Features { precedence: true, error_token: round % 2 == 0 },
        ));
        let scratch = Scratch::with_grammar(&text);
        // With a useless nonterminal, Bison 3.8.2's canonical automaton is not the definition's.
        let is_reduced = !scratch.muskox(&["sets", "g.y"]).stderr.contains("[useless]");
        let (method, lr_type) =
            if is_reduced && random.one_in(2) { ("clr", "canonical-lr") } else { ("lalr", "lalr") };
        let bison = Run::of(scratch.command("bison").args([
            "-v",
            "-o",
            "g.c",
            &format!("-Dlr.type={lr_type}"),
            "g.y",
        ]));
        let check = scratch
            .muskox(&["check", "g.y", "--method", method, "--no-explain", "--format", "json"])
            .json();
        assert_eq!(bison.status == 0, check["states"].is_number(), "{text}");
        if bison.status != 0 {
            continue;
        }
        assert_eq!(
            ["states", "shift_reduce", "reduce_reduce"].map(|key| check[key].as_u64().unwrap()),
            bisons_counts(&scratch.read("g.output")),
            "{method}\n{text}"
        );
        Run::of(scratch.command("cc").args(["-o", "g", "g.c"])).succeeded();
        scratch
            .write("letters", inputs.iter().map(|input| input.concat() + "\n").collect::<String>());
        scratch
            .write("tokens", inputs.iter().map(|input| input.join(" ") + "\n").collect::<String>());
        let theirs =
            Run::of(scratch.command("sh").args(["-c", "./g < letters"])).succeeded().stdout;
        let ours = scratch
            .muskox(&[
                "parse",
                "g.y",
                "--method",
                method,
                "--batch",
                "tokens",
                "--recover",
                "error",
                "--format",
                "json",
            ])
            .json_lines();
        assert_eq!(ours.len(), inputs.len());
        for ((theirs, ours), input) in theirs
            .lines()
            .zip(ours)
            .zip(&inputs)
            .filter(|((theirs, _), _)| !theirs.ends_with("endless"))
        {
            let words = || theirs.split(' ');
            let rules: Vec<u64> = words().filter_map(|word| word.parse().ok()).collect();
            let errors: Vec<u64> =
                words().filter_map(|word| word.strip_prefix('e')?.parse().ok()).collect();
            let numbers = |key: &str, number: fn(&serde_json::Value) -> Option<u64>| {
                ours[key].as_array().unwrap().iter().filter_map(number).collect::<Vec<_>>()
            };
            recoveries += usize::from(!errors.is_empty() && theirs.ends_with("end"));
            assert_eq!(
                (
                    numbers("rules", |rule| rule.as_u64()),
                    numbers("errors", |error| error["index"].as_u64())
                ),
                (rules, errors),
                "{input:?} under {method}\n{text}"
            );
        }
        grammars += 1;
    }
    assert!(grammars > 100 && recoveries > 1000, "{grammars} grammars, {recoveries} recoveries");
}

/// Bison's own examples have their C, C++, D and Java code.
#[test]
fn bisons_examples_are_read_unchanged() {
    let listed = Run::of(Scratch::new().command("dpkg").args(["-L", "bison"])).succeeded().stdout;
    let examples: Vec<&str> =
        listed.lines().filter(|path| path.ends_with(".y") || path.ends_with(".yy")).collect();
    assert!(examples.len() > 10);
    for path in examples {
        let scratch = Scratch::new();
        scratch.muskox(&["check", path]).succeeded();
        scratch.muskox(&["generate", path, "--tree", "-o", "tree.rs"]).succeeded();
    }
}

#[test]
fn bison_accepts_and_refuses_the_corners_that_the_other_tests_say() {
    for (corners, is_accepted) in [(corners::ACCEPTED, true), (corners::REFUSED, false)] {
        for (grammar, _) in corners {
            let run = Run::of(Scratch::with_grammar(grammar).command("bison").arg("g.y"));
            assert_eq!(run.status == 0, is_accepted, "{grammar}\n{}", run.stderr);
        }
    }
}
