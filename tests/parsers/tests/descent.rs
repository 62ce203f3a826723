//! Recursive-descent parsers, held to the LR parsers of the same grammars.

use muskox_parsers::{bottom_up, bottom_up_tree, spans, top_down, top_down_spans, top_down_tree};
use muskox_runtime::{Error, ErrorKind};
use pretty_assertions::assert_eq;

/// Every text of up to `longest` of `words`.
fn texts(words: &[&str], longest: usize) -> Vec<String> {
    let mut layer = vec![String::new()];
    let mut all = layer.clone();
    for _ in 0..longest {
        let longer =
            layer.iter().flat_map(|text| words.iter().map(move |word| format!("{text} {word}")));
        layer = longer.collect();
        all.extend_from_slice(&layer);
    }
    all
}

/// All of an error but its wording.
fn facts(error: Error) -> (ErrorKind, std::ops::Range<usize>, String) {
    (error.kind(), error.span(), format!("{:?} {:?}", error.found(), error.expected()))
}

#[test]
fn values_actions_trees_and_errors_are_those_of_the_lr_parser() {
    let mut accepted = 0;
    for text in texts(&["1", "+", ";", "(", ")", "[", "]", ",", "!", "x", "?"], 5) {
        let (mut expected_log, mut log) = (Vec::new(), Vec::new());
        let expected = bottom_up::parse(&text, &mut expected_log).map_err(facts);
        assert_eq!(top_down::parse(&text, &mut log).map_err(facts), expected, "{text}");
        if expected.is_ok() {
            assert_eq!(log, expected_log, "{text}");
            accepted += 1;
        }
        let expected = bottom_up_tree::parse_sum(&text).map_err(facts);
        assert_eq!(top_down_tree::parse_sum(&text).map_err(facts), expected, "{text}");
    }
    assert!(accepted > 5, "{accepted}");
}

#[test]
fn spans_are_those_of_the_lr_parser() {
    for text in ["[ x y z ]", " [ - x  y z] "] {
        let (mut expected, mut seen) = (Vec::new(), Vec::new());
        spans::parse(text, &mut expected).unwrap();
        top_down_spans::parse(text, &mut seen).unwrap();
        assert_eq!(seen, expected);
    }
}

#[test]
fn tokens_can_be_fed() {
    use top_down::Token::{NUM, Plus};
    let tokens = [NUM(2), Plus, NUM(3)].into_iter().zip(0..).map(|(token, at)| (token, at..at + 1));
    assert_eq!(top_down::parse_sum_tokens(tokens, &mut Vec::new()), Ok(5));
}

#[test]
fn an_error_names_what_is_missing_and_its_opener() {
    let error = top_down::parse("(1 + 2;", &mut Vec::new()).unwrap_err();
    assert_eq!(error.message(), "expected `+` or `)`, found `;`");
    assert_eq!(error.labels()[0].span, 0..1);
}

#[test]
fn lists_take_no_depth() {
    let log = &mut Vec::new();
    assert_eq!(top_down::parse_sum(&("1 + ".repeat(200_000) + "1"), log), Ok(200_001));
    assert_eq!(top_down::parse(&"1;".repeat(200_000), log).unwrap().len(), 200_000);
}

#[test]
fn deep_nesting_is_an_error_and_not_an_overflow() {
    let nested = |depth: usize| format!("{}1{}", "(".repeat(depth), ")".repeat(depth));
    let log = &mut Vec::new();
    assert_eq!(top_down::parse_sum(&nested(1500), log), Ok(1));
    assert_eq!(top_down::parse_sum(&nested(100_000), log).unwrap_err().kind(), ErrorKind::Limit);
    let shallow = top_down::SumParser::new().max_depth(10).parse(&nested(10), log);
    assert_eq!(shallow.unwrap_err().kind(), ErrorKind::Limit);
}
