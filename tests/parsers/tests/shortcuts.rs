//! The code that a generated lexer runs before its table, against the `regex` crate.

#[allow(dead_code)]
#[path = "../../support/random.rs"]
mod random;

use muskox_parsers::shortcuts::{Lexer, Token};
use pretty_assertions::assert_eq;
use regex::Regex;

const PIECES: &str =
    "if|i|x|_|é|名|1|20|.|..|e|-|----|>|\"|\"|\\|#|ab|a|c| |\n|\t|{|}|some plain text";

#[test]
fn tokens_are_the_longest_matches_of_regex() {
    let patterns = include_str!("../grammars/shortcuts.y").lines().filter_map(|line| {
        let (pattern, _) = line.strip_prefix("%token <usize> T /")?.rsplit_once('/')?;
        Some(Regex::new(&format!("^(?:{pattern})")).unwrap())
    });
    let patterns: Vec<Regex> = patterns.collect();
    let pieces: Vec<&str> = PIECES.split('|').collect();
    let mut random = random::Random(7);
    let mut wins = vec![0; patterns.len()];
    for _ in 0..100_000 {
        let text: String = (0..random.below(12)).map(|_| *random.pick(&pieces)).collect();
        let (mut start, mut expected) = (0, Vec::new());
        while start < text.len() {
            // These patterns are such that the match which `regex` prefers is the longest.
            let ends = patterns.iter().map(|pattern| Some(pattern.find(&text[start..])?.end()));
            let (place, length) = ends.enumerate().rev().max_by_key(|&(_, end)| end).unwrap();
            expected.push((Token::T(place), start..start + length.unwrap()));
            (wins[place], start) = (wins[place] + 1, start + length.unwrap());
        }
        assert_eq!(Vec::from_iter(Lexer::new(&text).map(Result::unwrap)), expected, "{text:?}");
    }
    assert!(!wins.contains(&0), "{wins:?}");
}
