//! The states, packed so that thousands of them make a page of a few megabytes.

use std::collections::HashMap;

use muskox::automaton::StateId;
use muskox::grammar::{TokenId, TokenSet};
use serde_json::{Value, json};

use super::{symbol_number, symbol_numbers};
use crate::report::json_object::JsonObject;
use crate::report::lr::lookaheads::ItemLookaheads;
use crate::report::lr::routes::{Routes, Tail};
use crate::report::lr::{Lr, states};

/// Sets of numbers, each kept once, as the first and last member of each of its runs.
#[derive(Default)]
struct NumberSets {
    runs: Vec<Vec<u32>>,
    known: HashMap<Vec<u32>, usize>,
    /// Most sets of tokens recur, and looking one up is quicker than going through its members.
    of_tokens: HashMap<TokenSet, usize>,
}

impl NumberSets {
    fn add(&mut self, rising: impl IntoIterator<Item = u32>) -> usize {
        let mut runs = Vec::new();
        for member in rising {
            match runs.last_mut() {
                Some(last) if *last + 1 == member => *last = member,
                _ => runs.extend([member, member]),
            }
        }
        *self.known.entry(runs).or_insert_with_key(|runs| {
            self.runs.push(runs.clone());
            self.runs.len() - 1
        })
    }

    fn add_tokens(&mut self, tokens: &TokenSet) -> usize {
        if let Some(&known) = self.of_tokens.get(tokens) {
            return known;
        }
        let number = self.add(tokens.iter().map(|token| token.0));
        self.of_tokens.insert(tokens.clone(), number);
        number
    }
}

/// Adds the states, and the sets that they refer to.
pub(super) fn add_states(object: JsonObject, lr: Lr) -> JsonObject {
    let (routes, lookaheads) = (Routes::new(lr), ItemLookaheads::new(lr));
    let mut sets = NumberSets::default();
    let ids = lr.resolved.automaton.state_ids();
    let states = ids.map(|id| state(lr, id, &routes, lookaheads.as_ref(), &mut sets));
    object.with_array("states", states).with_array("sets", sets.runs.into_iter().map(Value::from))
}

fn state(
    lr: Lr,
    id: StateId,
    routes: &Routes,
    lookaheads: Option<&ItemLookaheads>,
    sets: &mut NumberSets,
) -> Value {
    let (grammar, automaton, state) = (lr.grammar, &lr.resolved.automaton, lr.state(id));
    let items = &automaton.items;
    let kernel = state.kernel.iter().map(|&item| json!([items.rule(item).0, items.dot(item)]));
    // A state is always entered on the same symbol, so the targets tell the symbols too.
    let mut targets: Vec<u32> = state.transitions().map(|(_, target)| target.0).collect();
    targets.sort_unstable();
    let lookaheads = lookaheads.map_or(&[][..], |all| all.of_state(id));
    let lookaheads: Value = lookaheads.iter().map(|tokens| sets.add_tokens(tokens)).collect();
    let reductions = state.reductions.iter();
    let reductions: Value =
        reductions.map(|one| json!([one.rule.0, sets.add_tokens(&one.lookahead)])).collect();
    let Tail { symbols, is_cut } = routes.input(id);
    json!({
        "symbol": automaton.accessing_symbol(grammar, id).map(|one| symbol_number(grammar, one)),
        "kernel": kernel.collect::<Value>(),
        "lookaheads": lookaheads,
        "targets": sets.add(targets),
        "reductions": reductions,
        "accepts": state.accepts,
        "errors": state.errors.iter().copied().map(TokenId::index).collect::<Value>(),
        "previous": routes.previous(id).map(StateId::index),
        "input": symbol_numbers(grammar, &symbols),
        "isCut": is_cut,
        "decisions": states::decisions(lr, id),
    })
}
