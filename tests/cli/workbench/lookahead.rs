//! The least k of LL(k), against the definition.

use std::collections::BTreeSet;

use pretty_assertions::assert_eq;
use serde_json::{Value, json};

use super::json;
use crate::support::random::Random;

/// Capitals are nonterminals, and `A` is the start symbol.
struct Grammar(Vec<(char, String)>);

impl Grammar {
    /// Each nonterminal is productive, and none is left-recursive.
    fn random(random: &mut Random) -> Self {
        let mut rules = Vec::new();
        for (lhs, later) in [('A', "BBC"), ('B', "C"), ('C', "")] {
            for alternative in 0..1 + random.below(3).min(1) {
                let mut rhs = String::new();
                for _ in 0..random.below(if lhs == 'A' { 6 } else { 3 }) {
                    let may_recurse = alternative > 0 && rhs.contains(char::is_lowercase);
                    let symbols = format!("aabb{later}{}", if may_recurse { "A" } else { "" });
                    rhs.push(char::from(*random.pick(symbols.as_bytes())));
                }
                rules.push((lhs, rhs));
            }
        }
        Self(rules)
    }

    fn text(&self) -> String {
        let spaced = |rhs: &str| rhs.chars().flat_map(|symbol| [' ', symbol]).collect::<String>();
        self.0.iter().map(|(lhs, rhs)| format!("{lhs} ->{}\n", spaced(rhs))).collect()
    }

    fn right_sides(&self, nonterminal: char) -> impl Iterator<Item = &String> {
        self.0.iter().filter(move |rule| rule.0 == nonterminal).map(|rule| &rule.1)
    }

    /// The first `k` tokens of each string that `form` derives.
    fn first(&self, form: &str, k: usize) -> BTreeSet<String> {
        match form.chars().take(k).position(char::is_uppercase) {
            None => BTreeSet::from([form.chars().take(k).collect()]),
            Some(at) => {
                let sides = self.right_sides(form.as_bytes()[at].into());
                sides
                    .flat_map(|rhs| self.first(&[&form[..at], rhs, &form[at + 1..]].concat(), k))
                    .collect()
            }
        }
    }

    /// Goes through the forms `w A γ` of leftmost derivations, of which it keeps `A γ` up to the
    /// `k`th token. There is no answer if even those grow too long.
    fn is_ll(&self, k: usize) -> Option<bool> {
        let (mut pending, mut seen) = (vec!["A".to_owned()], BTreeSet::new());
        while let Some(form) = pending.pop() {
            let mut ahead = BTreeSet::new();
            for rhs in self.right_sides(form.as_bytes()[0].into()) {
                let next = [rhs, &form[1..]].concat();
                if !self.first(&next, k).into_iter().all(|tokens| ahead.insert(tokens)) {
                    return Some(false);
                }
                for (start, _) in rhs.match_indices(char::is_uppercase) {
                    let rest = &next[start..];
                    let end = rest.match_indices(char::is_lowercase).nth(k - 1);
                    let rest = &rest[..end.map_or(rest.len(), |(at, _)| at + 1)];
                    if rest.len() > 12 {
                        return None;
                    }
                    pending.extend(seen.insert(rest.to_owned()).then(|| rest.to_owned()));
                }
            }
        }
        Some(true)
    }
}

fn answer(grammar: &str) -> Value {
    let classes = json(grammar, "classify", &[]);
    json!([classes["llk"], classes["least_k"]])
}

#[test]
fn the_least_k_is_that_of_the_definition() {
    const EACH: usize = 40;
    // So many grammars for each answer, of which the last is "none".
    let (mut random, mut counts) = (Random(3), [0; 4]);
    while counts != [EACH; 4] {
        let grammar = Grammar::random(&mut random);
        let Some(holds) = (1..=3).map(|k| grammar.is_ll(k)).collect::<Option<Vec<_>>>() else {
            continue;
        };
        let least = holds.iter().position(|&holds| holds);
        if counts[least.unwrap_or(3)] < EACH {
            counts[least.unwrap_or(3)] += 1;
            let text = grammar.text();
            assert_eq!(answer(&text), json!([least.is_some(), least.map(|at| at + 1)]), "{text}");
        }
    }
}

#[test]
fn it_is_not_only_strong_ll() {
    assert_eq!(answer("S -> a A a a | b A b a\nA -> b | ε"), json!([true, 2]));
}

#[test]
fn a_no_has_its_reason() {
    for (grammar, reason) in [
        ("S -> S a | a", "it is left-recursive, so no k will do"),
        ("S -> i S | i S e S | a", "it is ambiguous, so no k will do"),
        ("S -> A x | A y\nA -> a A | b", "on a a a: S → A x or S → A y"),
    ] {
        let classes = json(grammar, "classify", &[]);
        assert_eq!(
            (&classes["llk"], &classes["witnesses"]["llk"]),
            (&json!(false), &json!(reason))
        );
    }
}

#[test]
fn the_bound_on_steps_leaves_the_answer_open() {
    let tokens: Vec<String> = (0..200).map(|number| format!("t{number}")).collect();
    let grammar = format!("s -> w w w x | w w y\nw -> {}", tokens.join(" | "));
    let classes = json(&grammar, "classify", &[]);
    assert!(classes["llk"].is_null() && classes["least_k"].is_null());
    assert_eq!(
        classes["witnesses"]["llk"],
        "not LL(2); the test for LL(3) ended at its bound of 5000000 steps"
    );
}
