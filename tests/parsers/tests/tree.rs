//! Parsers that return a tree.

use std::sync::Mutex;

use muskox_parsers::tree::{Parser, Token, parse_tokens};
use pretty_assertions::assert_eq;

fn tokens(text: &str) -> impl Iterator<Item = (Token, std::ops::Range<usize>)> {
    text.split_whitespace()
        .zip(0..)
        .map(|(name, index)| (Token::from_name(name).unwrap(), index..index + 1))
}

#[test]
fn a_tree_lists_its_rules_and_prints_as_an_outline() {
    let tree = parse_tokens(tokens("NUM '+' ( number )")).unwrap();
    assert_eq!(tree.rules().collect::<Vec<_>>(), [4, 2, 4, 3, 1]);
    assert_eq!(
        tree.root().children().map(|child| child.name()).collect::<Vec<_>>(),
        ["e", "'+'", "e"]
    );
    assert_eq!(
        tree.to_string(),
        "e 0..5\n  e 0..1\n    NUM 0..1\n  '+' 1..2\n  e 2..5\n    '(' 2..3\n    $@1 3..3\n    e 3..4\n      NUM 3..4\n    ')' 4..5\n"
    );
    assert_eq!(Token::from_name("error"), None);
}

#[test]
fn a_tree_of_any_depth_is_walked_printed_and_dropped() {
    const DEPTH: usize = 100_000;
    let tree = parse_tokens(tokens(&format!("{} NUM {}", "( ".repeat(DEPTH), ") ".repeat(DEPTH))))
        .unwrap();
    assert_eq!(
        std::iter::successors(Some(tree.root()), |node| node.children().nth(2)).count(),
        DEPTH + 1
    );
    assert_eq!(format!("{tree:?}").lines().count(), tree.nodes().len());
    assert_eq!(tree, tree.clone());
}

#[test]
fn recovery_leaves_an_error_leaf_and_is_traced() {
    static LINES: Mutex<Vec<String>> = Mutex::new(Vec::new());
    let parsed = Parser::new()
        .trace(|line| LINES.lock().unwrap().push(line.to_owned()))
        .recover_tokens(tokens("NUM + )"));
    let tree = parsed.value.unwrap();
    assert_eq!(tree.nodes().last().unwrap().name(), "e");
    assert!(tree.nodes().any(|node| node.name() == "error"));
    assert_eq!(
        LINES.lock().unwrap()[..5],
        [
            "shift NUM",
            "reduce by rule 4, e: NUM",
            "shift '+'",
            "syntax error",
            "shift error, which is not in the input"
        ]
    );
}
