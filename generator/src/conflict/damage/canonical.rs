//! Canonical LR(1) on one sentence, with only the states that the sentence passes through.

use crate::automaton::{ItemId, Outcome, compare};
use crate::conflict::derivation::Derivation;
use crate::conflict::model::Subject;
use crate::conflict::run;
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId, TokenSet};

/// The items of a state, each with its lookahead.
type ItemSet = Vec<(ItemId, TokenSet)>;

enum Choice {
    Shift,
    Reduce(RuleId),
    Accept,
}

/// Whether canonical LR, with the grammar's precedence, accepts the sentence of `tree`.
pub fn accepts(subject: Subject, tree: &Derivation) -> bool {
    let (grammar, items) = (subject.grammar, &subject.resolved.automaton.items);
    let (start, tokens) = run::input_of(grammar, tree);
    let mut end = grammar.empty_set();
    end.insert(TokenId::END);
    let mut stack = vec![close(subject, vec![(items.first(grammar.starts[start].rule), end)])];
    let mut read = 0;
    // Its own tree is of about this size, unless it reduces for ever.
    for _ in 0..(100 + 4 * tree.steps.len()).min(10_000) {
        let token = tokens.get(read).copied().unwrap_or(TokenId::END);
        let symbol = match choose(subject, &stack[stack.len() - 1], token) {
            None => return false,
            Some(Choice::Accept) => return true,
            Some(Choice::Shift) => {
                read += 1;
                Symbol::Token(token)
            }
            Some(Choice::Reduce(rule)) => {
                stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                Symbol::Nonterminal(grammar.rules[rule].lhs)
            }
        };
        let moving =
            stack[stack.len() - 1].iter().filter(|(item, _)| items.next(*item) == Some(symbol));
        let kernel = moving.map(|(item, lookahead)| (item.advanced(), lookahead.clone())).collect();
        stack.push(close(subject, kernel));
    }
    false
}

fn choose(subject: Subject, state: &ItemSet, token: TokenId) -> Option<Choice> {
    let (grammar, items) = (subject.grammar, &subject.resolved.automaton.items);
    let complete = state
        .iter()
        .filter(|(item, lookahead)| items.next(*item).is_none() && lookahead.contains(token));
    let mut rules: Vec<RuleId> = complete.map(|(item, _)| items.rule(*item)).collect();
    rules.sort_unstable();
    if rules.iter().any(|&rule| grammar.rules[rule].lhs == NonterminalId::ACCEPT) {
        return Some(Choice::Accept);
    } else if !state.iter().any(|(item, _)| items.next(*item) == Some(Symbol::Token(token))) {
        return rules.first().copied().map(Choice::Reduce);
    }
    let outcome = |rule| compare(grammar, rule, token).map(|(outcome, _)| outcome);
    rules.retain(|&rule| outcome(rule) != Some(Outcome::Shift));
    match rules.iter().find_map(|&rule| outcome(rule)) {
        None => Some(Choice::Shift),
        Some(Outcome::Error) => None,
        Some(_) => Some(Choice::Reduce(rules[0])),
    }
}

fn close(subject: Subject, mut state: ItemSet) -> ItemSet {
    let Subject { grammar, sets, .. } = subject;
    let items = &subject.resolved.automaton.items;
    let mut follow = vec![TokenSet::default(); grammar.nonterminals.len()];
    let (mut open, mut predicted) = (state.clone(), Vec::new());
    while let Some((item, lookahead)) = open.pop() {
        let Some(Symbol::Nonterminal(next)) = items.next(item) else { continue };
        let mut after = grammar.empty_set();
        if sets.add_first(items.rest(grammar, item.advanced()), &mut after) {
            after.union_with(&lookahead);
        }
        if follow[next].is_empty() {
            follow[next] = grammar.empty_set();
            predicted.push(next);
        }
        if follow[next].union_with(&after) {
            let starts = grammar.nonterminals[next].rules.iter().map(|&rule| items.first(rule));
            let nested =
                starts.filter(|&start| matches!(items.next(start), Some(Symbol::Nonterminal(_))));
            open.extend(nested.map(|start| (start, follow[next].clone())));
        }
    }
    for nonterminal in predicted {
        let rules = grammar.nonterminals[nonterminal].rules.iter();
        state.extend(rules.map(|&rule| (items.first(rule), follow[nonterminal].clone())));
    }
    state
}
