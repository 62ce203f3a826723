//! The built-in lexer against the `regex` crate, on random patterns and inputs.

use pretty_assertions::assert_eq;
use regex::Regex;

use crate::support::Scratch;
use crate::support::random::Random;

const LETTERS: [&str; 7] = ["a", "b", "c", "B", "1", "é", "名"];

fn pattern(random: &mut Random, depth: usize, lazy: bool) -> String {
    const ATOMS: [&str; 9] =
        ["[ab]", "[^a]", ".", r"\d", r"\p{L}", "[a-cé]", "(?i:b)", r"[\w--[a-b]]", r"\x{e9}"];
    let part = |random: &mut Random| pattern(random, depth - 1, lazy);
    match random.below(if depth == 0 { 2 } else { 7 }) {
        0 => (*random.pick(&LETTERS)).to_owned(),
        1 => (*random.pick(&ATOMS)).to_owned(),
        2 | 3 => part(random) + &part(random),
        4 => format!("({}|{})", part(random), part(random)),
        // Repeating what can be empty is where engines that prefer one way differ among themselves.
        _ if lazy => format!(
            "({}{}){}?",
            random.pick(&ATOMS),
            part(random),
            random.pick(&["*", "+", "?", "{1,3}"])
        ),
        _ => format!("({}){}", part(random), random.pick(&["*", "+", "?", "{2}", "{1,3}", "{2,}"])),
    }
}

/// The length of the longest match at the start of `text`; with a lazy repetition, of `regex`'s own.
fn match_length(regex: &(Regex, bool), text: &str) -> Option<usize> {
    match regex {
        (prefix, true) => prefix.find(text).map(|found| found.end()),
        (whole, false) => (1..=text.len())
            .rev()
            .find(|&end| text.get(..end).is_some_and(|start| whole.is_match(start))),
    }
}

#[test]
fn tokens_are_the_longest_matches_of_regex() {
    let mut random = Random(4);
    let mut compared = 0;
    for _ in 0..120 {
        // A first letter keeps a pattern from matching nothing.
        let mut patterns: Vec<String> = (0..3)
            .map(|_| (random.one_in(4), random.pick(&["a", "[ab]", "[^b]"])))
            .collect::<Vec<_>>()
            .into_iter()
            .map(|(lazy, first)| format!("{first}{}", pattern(&mut random, 3, lazy)))
            .collect();
        patterns.push(".".to_owned());
        let declarations: String = patterns
            .iter()
            .enumerate()
            .map(|(index, pattern)| format!("%token T{index} /{pattern}/\n"))
            .collect();
        let scratch = Scratch::with_grammar(&format!(
            "{declarations}%%\ns : | s t ;\nt : T0 | T1 | T2 | T3 | \"ab\" ;"
        ));
        let text: String = (0..60).map(|_| *random.pick(&LETTERS[..4 + compared % 4])).collect();
        scratch.write("input", &text);
        let run = scratch.muskox(&["parse", "g.y", "input", "--format", "json"]);
        if run.stderr.contains("shadowed-token") {
            continue;
        }
        let regexes = ["ab".to_owned()].into_iter().chain(patterns).map(|pattern| {
            let is_lazy = ["*?", "+?", "??", "}?"].iter().any(|lazy| pattern.contains(lazy));
            (
                Regex::new(&format!("^(?:{pattern}){}", if is_lazy { "" } else { "$" })).unwrap(),
                is_lazy,
            )
        });
        let regexes: Vec<_> = regexes.collect();
        let (mut rest, mut expected) = (text.as_str(), Vec::new());
        while !rest.is_empty() {
            let (length, winner) = regexes
                .iter()
                .enumerate()
                .filter_map(|(index, regex)| {
                    Some((match_length(regex, rest)?, std::cmp::Reverse(index)))
                })
                .max()
                .unwrap();
            // Rules 3 to 6 are the patterns, and 7 is the literal.
            expected.push(if winner.0 == 0 { 7 } else { winner.0 as u64 + 2 });
            rest = &rest[length..];
        }
        let found: Vec<u64> = run.json()["rules"]
            .as_array()
            .unwrap()
            .iter()
            .filter_map(|rule| rule.as_u64().filter(|&rule| rule > 2))
            .collect();
        assert_eq!(found, expected, "{text}\n{declarations}");
        compared += 1;
    }
    assert!(compared > 60, "{compared}");
}
