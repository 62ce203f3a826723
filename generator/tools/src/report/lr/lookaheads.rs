//! The lookaheads of every item. An automaton keeps only those of its reductions.

use std::borrow::Cow;

use muskox::automaton::flow::source_of;
use muskox::automaton::{self, Automaton, ItemId, Lookaheads, Outcome, StateId};
use muskox::grammar::{Grammar, LrType, RuleId, TokenId, TokenSet};

use super::Lr;

/// The LR(1) lookaheads of each item, before precedence takes any away.
pub struct ItemLookaheads<'a> {
    lr: Lr<'a>,
    /// For each state before resolution, a set for each kernel item and then one for each goto.
    sources: Vec<Vec<TokenSet>>,
}

impl<'a> ItemLookaheads<'a> {
    /// The items of LR(0) and SLR(1) have none.
    pub fn new(lr: Lr<'a>) -> Option<Self> {
        if matches!(lr.resolved.automaton.lr_type, LrType::Lr0 | LrType::Slr) {
            return None;
        }
        let (grammar, automaton) = (lr.grammar, unresolved(lr)?);
        // On a split automaton, the LALR equations give that automaton's own lookaheads.
        let follow = Lookaheads::new(grammar, lr.sets, &automaton).follow;
        let mut sources: Vec<_> = automaton
            .states
            .iter()
            .map(|one| vec![grammar.empty_set(); one.kernel.len()])
            .collect();
        let mut end = grammar.empty_set();
        end.insert(TokenId::END);
        for (id, start) in automaton.state_ids().zip(&grammar.starts) {
            sources[id][0] = end.clone();
            spread(grammar, &automaton, (id, start.rule), &end, &mut sources);
        }
        let mut follow = follow.into_iter();
        for (id, state) in automaton.state_ids().zip(&automaton.states) {
            for (goto, tokens) in state.gotos.iter().zip(&mut follow) {
                for &rule in &grammar.nonterminals[goto.0].rules {
                    spread(grammar, &automaton, (id, rule), &tokens, &mut sources);
                }
                sources[id].push(tokens);
            }
        }
        Some(Self { lr, sources })
    }

    /// A set for each kernel item, and then one for the closure items of each goto.
    pub fn of_state(&self, state: StateId) -> &[TokenSet] {
        &self.sources[self.lr.resolved.origin[state]]
    }

    /// The lookaheads of one item of `state`.
    pub fn of(&self, state: StateId, item: ItemId) -> &TokenSet {
        let items = &self.lr.resolved.automaton.items;
        &self.of_state(state)[source_of(self.lr.grammar, items, self.lr.state(state), item).index()]
    }
}

/// The automaton with the shifts that precedence took out of it.
fn unresolved(lr: Lr<'_>) -> Option<Cow<'_, Automaton>> {
    let automaton = &lr.resolved.automaton;
    if lr.resolved.resolutions.iter().all(|one| one.outcome == Outcome::Shift) {
        return Some(Cow::Borrowed(automaton));
    }
    automaton::build(lr.grammar, lr.sets, automaton.lr_type, &|_| ()).ok().map(Cow::Owned)
}

/// Adds `tokens` to each kernel item that a rule becomes, from the state that predicts it.
fn spread(
    grammar: &Grammar,
    automaton: &Automaton,
    (mut state, rule): (StateId, RuleId),
    tokens: &TokenSet,
    sources: &mut [Vec<TokenSet>],
) {
    let mut item = automaton.items.first(rule);
    for &symbol in &grammar.rules[rule].rhs {
        // Only `$end` in an accepting state leads nowhere.
        let Some(next) = automaton.states[state].successor(symbol) else { return };
        (state, item) = (next, item.advanced());
        if let Ok(position) = automaton.states[state].kernel.binary_search(&item) {
            sources[state.index()][position].union_with(tokens);
        }
    }
}
