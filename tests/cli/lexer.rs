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

/// The lines of standard error that begin a diagnostic of `check`.
fn faults(grammar: &str) -> Vec<String> {
    let run = Scratch::with_grammar(grammar).muskox(&["check", "g.y"]);
    let firsts =
        run.stderr.lines().filter(|line| line.starts_with("error") || line.starts_with("warning"));
    firsts.map(str::to_owned).collect()
}

#[test]
fn declarations_that_cannot_work_are_reported() {
    for (declarations, fault) in [
        ("%token A /{b}/", "no `%pattern b` comes before this"),
        ("%pattern b /{b}/\n%token A /{b}/", "no `%pattern b` comes before this"),
        ("%token A /a|b(?!c)/", "has to end the whole pattern"),
        ("%token A /a(?=b)c/", "has to end the whole pattern"),
        ("%token A /a(?=b*)/", "has to match some text"),
        ("%token A /[a&&b]z/", "a class in it is empty"),
        ("%token A /a/\n%layout indent I D", "needs a token for the end of a line"),
        ("%token A /a/\n%layout newline N\n%layout newline M", "has declared this already"),
        ("%token A /a/\n%layout newline N", "a line break is not skipped"),
        ("%token A /a/ '|'\n%layout join '|' '|'", "both brackets of a pair"),
        ("%token A /a/\n%layout join '('", "takes pairs of brackets"),
        ("%token A /a/\n%external B\n%contextual B", "no pattern or literal matches `B`"),
        ("%token A /\\w{1,20}/", "warning[large-lexer]"),
        ("%token A /a/\n%token ']' \"[[\"", "its text is no token"),
        ("%token B /b/ %push m\n%mode m\n%token A /a/", "wants `A` in mode `initial`"),
    ] {
        let faults = faults(&format!("{declarations}\n%%\ns : A ;"));
        assert!(faults.iter().any(|line| line.contains(fault)), "{declarations}: {faults:?}");
    }
}

#[test]
fn a_file_keeps_its_line_ends_where_the_grammar_can_match_them() {
    let verdict = |grammar: &str| {
        let scratch = Scratch::with_grammar(grammar);
        scratch.write("in", "a\r\n");
        let run = scratch.muskox(&["parse", "g.y", "in"]);
        (run.status, run.stderr.contains("warning[encoding]"))
    };
    assert_eq!(verdict("%token A /a/\n%%\ns : A \"\\r\\n\" ;"), (0, false));
    assert_eq!(verdict("%token A /a/\n%%\ns : A '\\n' | '\\r' ;"), (1, false));
    assert_eq!(verdict("%token A /a/\n%%\ns : A '\\n' ;"), (0, true));
}

#[test]
fn what_the_parser_can_take_is_exact_under_every_method() {
    // LALR merges the states after `*`, and then reduces before `offset` and `>>` in both.
    let rules = "%token NAME /[a-z]+/\n%skip / /\n%fallback NAME \"offset\"\n%contextual \">>\"\n%%
query : \"select\" column \"from\" | \"take\" column (\"offset\" | \">>\") ;
column : '*' | '*' NAME | '*' '>' '>' ;";
    let scratch = Scratch::with_grammar(rules);
    for input in ["select * offset from", "take * offset", "select * >> from", "take * >>"] {
        scratch.write("in", input);
        for method in ["slr", "lalr", "ielr", "clr"] {
            scratch.muskox(&["parse", "g.y", "in", "--method", method]).succeeded();
        }
    }
}

#[test]
fn a_long_pattern_that_fails_again_and_again_finds_the_same_tokens() {
    // Either would take minutes if each attempt read to the end.
    for (long, unit) in [("%skip /\\/\\*[^!]*!/", "/*"), ("%token B /\\/(?=[^!]*!)/", "*/")] {
        let scratch =
            Scratch::with_grammar(&format!("{long}\n%token A /[*\\/]/\n%%\ns : A | s A ;"));
        scratch.write("in", unit.repeat(300_000));
        scratch.muskox(&["parse", "g.y", "in"]).succeeded();
    }
}

#[test]
fn a_soft_keyword_ends_a_line_as_a_name_does() {
    let scratch = Scratch::with_grammar(
        "%token N /[a-z]+/\n%skip /\\s+/\n%fallback N \"k\"\n%layout newline ';' N\n%%\ns : (N '=' N ';' | '@' \"k\")* ;",
    );
    scratch.write("in", "a = k\nb = k");
    scratch.muskox(&["parse", "g.y", "in"]).succeeded();
}

#[test]
fn the_groups_of_a_named_pattern_do_not_count_for_a_closing_delimiter() {
    let scratch = Scratch::with_grammar(
        "%pattern q /(é)/\n%token L /{q}<(=*)</ %until \">$1>\"\n%%\ns : L ;",
    );
    scratch.write("in", "é<=< >> >=>");
    scratch.muskox(&["parse", "g.y", "in"]).succeeded();
}

/// What `muskox parse` says of `input`.
fn complaint(grammar: &str, input: &str) -> String {
    let scratch = Scratch::with_grammar(grammar);
    scratch.write("in", input);
    scratch.muskox(&["parse", "g.y", "in"]).stderr
}

#[test]
fn messages_name_what_the_user_sees() {
    let numbers = "%token N /[0-9]+(?![a-z])/\n%skip /\\s/\n%%\ns : N N ;";
    let lines = "%skip /\\s/\n%layout newline NL\n%%\ns : 'a' 'b' NL ;";
    let optional = "%%\ns : ('@' 'n')* ('a'? 'f' | 'c') ;";
    for (grammar, input, message) in [
        (numbers, "3in", "`3` cannot be followed by `i`"),
        (numbers, "1\r2\r3", "in:3:1"),
        ("%token B /b/\n%%\ns : 'a' '\\r' B ;", "a\r\nb", "in:1:3"),
        (lines, "a", "found the end of the input"),
        (lines, "a\nb", "found the end of the line"),
        (optional, "@nn", "`c`"),
    ] {
        assert!(complaint(grammar, input).contains(message), "{}", complaint(grammar, input));
    }
}

#[test]
fn zero_bytes_are_not_taken_for_utf16_where_the_grammar_has_them() {
    assert_eq!(complaint("%token Z /\\x00/\n%%\ns : ('a' Z)+ ;", &"a\0".repeat(20)), "");
}

#[test]
fn many_errors_do_not_each_read_to_a_far_match() {
    let grammar =
        "%token T /\\}[^`]*`/\n%skip /\\s/\n%contextual T\n%%\ns : ('a' | '{' '}' | '$' T)* ;";
    let scratch = Scratch::with_grammar(grammar);
    // It would take minutes otherwise.
    scratch.write("in", "a a a a }\n".repeat(10_000) + "`");
    assert_eq!(scratch.muskox(&["parse", "g.y", "in", "--recover", "panic"]).status, 1);
}
