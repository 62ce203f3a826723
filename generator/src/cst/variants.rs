//! Names for the alternatives of one rule, from what is written in them.
//!
//! An alternative is named after its first word. Those that share a name each add the first word that
//! not all of them have, until they differ. So the order of the alternatives does not matter.
//!
//! | Alternative of `e` | Its words | Its name |
//! |---|---|---|
//! | `e '-' e` | `Minus` | `Minus` |
//! | `'-' e` | `Minus`, `Prefix` | `MinusPrefix` |
//! | `"if" e block` | `If`, `Block` | `If` |
//! | `"if" e block "else" block` | `If`, `Else`, `Block`, `Block` | `IfElse` |

use super::outcomes::Outcomes;
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Part, RuleId, Symbol};
use crate::hash::Map;
use crate::naming::{camel_case, literal_name, member_name};
use crate::syntax::host;

/// No name grows by more words than this in one call of [`tell_apart`].
const MAX_ADDED: usize = 6;

/// A name for each of `rules`. Two are equal only if the alternatives hardly differ.
pub(super) fn names(grammar: &Grammar, outcomes: &Outcomes, rules: &[RuleId]) -> Vec<String> {
    let (mut names, mut telling, mut in_order) = (Vec::new(), Vec::new(), Vec::new());
    for &rule in rules {
        let (words, written) = words(grammar, outcomes, rule);
        names.push(words[0].clone());
        let mut uses: Map<String, usize> = Map::default();
        let mut numbered = Vec::new();
        for word in words {
            let count = uses.entry(word.clone()).or_default();
            *count += 1;
            numbered.push((word, *count));
        }
        telling.push(numbered);
        in_order.push(written.into_iter().zip(0..).collect_vec());
    }
    tell_apart(&mut names, &telling);
    tell_apart(&mut names, &in_order);
    names
}

/// Lengthens the `names` that are equal. Two of their `words` are the same if their numbers are too.
fn tell_apart(names: &mut [String], words: &[Vec<(String, usize)>]) {
    let key = |name: &str, (word, number): &(String, usize)| format!("{name} {word} {number}");
    for _ in 0..MAX_ADDED {
        let mut uses: Map<String, usize> = Map::default();
        names.iter().for_each(|name| *uses.entry(name.clone()).or_default() += 1);
        for (name, words) in names.iter().zip(words) {
            for word in if uses[name] > 1 { &words[..] } else { &[] } {
                *uses.entry(key(name, word)).or_default() += 1;
            }
        }
        for (name, words) in names.iter_mut().zip(words) {
            let sharers = uses[name];
            let own = words.iter().find(|word| sharers > 1 && uses[&key(name, word)] < sharers);
            name.push_str(own.map_or("", |word| &word.0));
        }
    }
}

/// What `id` can be named after, the best first, and all its words in the order in which they stand.
fn words(grammar: &Grammar, outcomes: &Outcomes, id: RuleId) -> (Vec<String>, Vec<String>) {
    let rule = &grammar.rules[id];
    let Some(recipe) = &rule.recipe else { return (vec!["Root".into()], Vec::new()) };
    let own_name = grammar.nonterminals[rule.lhs].definition_name();
    let is_own = |symbol: Symbol| {
        symbol
            .nonterminal()
            .is_some_and(|it| grammar.nonterminals[it].definition_name() == own_name)
    };
    let is_recursive = rule.rhs.iter().any(|&symbol| is_own(symbol));
    // Its keywords and punctuation, a word for each other part, and what else those have in them.
    let (mut marks, mut parts, mut inner) = (Vec::new(), Vec::new(), Vec::new());
    let (mut written, mut position) = (Vec::new(), 0);
    for (part, input) in recipe.parts.iter().zip(&grammar.actions[recipe.action].inputs) {
        let symbol = rule.rhs.get(position).filter(|_| matches!(part, Part::Symbol));
        let token = symbol.and_then(|symbol| symbol.token()).map(|token| &grammar.tokens[token]);
        let is_passed = outcomes.of_rule[id].passed == Some(position);
        position += part.width();
        if let Some(text) = token.filter(|it| !it.has_pattern).and_then(|it| it.literal.as_ref()) {
            marks.push(literal_name(text));
            written.push(literal_name(text));
            continue;
        }
        let (all, first_name) = words_in(&input.written);
        written.extend_from_slice(&all);
        if symbol.is_none_or(|&it| !is_own(it) && !is_passed) {
            let label = input.name.as_deref().map(|name| camel_case(&member_name(name)));
            parts.extend(label.or(first_name).or(all.first().filter(|_| !is_recursive).cloned()));
            inner.extend(all);
        }
    }
    let is_prefix = rule.rhs.last().is_some_and(|&last| is_own(last) && !is_own(rule.rhs[0]));
    let shape = if is_prefix {
        "Prefix"
    } else if is_recursive {
        "Operator"
    } else {
        "Empty"
    };
    // Beside the same mark between operands, being a prefix is what tells it best.
    if (marks.is_empty() && parts.is_empty()) || (is_prefix && marks.len() == 1) {
        marks.push(shape.into());
    }
    marks.extend(parts.into_iter().chain(inner));
    (marks, written)
}

/// The names and literals of one part of an alternative, and the first of the names.
fn words_in(mut text: &str) -> (Vec<String>, Option<String>) {
    let (mut all, mut first_name) = (Vec::new(), None);
    loop {
        let (names, rest) = text.split_at(text.find(['\'', '"']).unwrap_or(text.len()));
        for name in host::words(names).filter(|name| !name.ends_with("list")) {
            all.push(camel_case(&member_name(name)));
            first_name = first_name.or(all.last().cloned());
        }
        let Some((literal, rest)) = rest.get(..1).and_then(|quote| rest[1..].split_once(quote))
        else {
            return (all, first_name);
        };
        all.push(literal_name(literal));
        text = rest;
    }
}
