//! Left factoring.

use std::collections::VecDeque;

use muskox::grammar::Symbol;
use muskox::hash::Map;

use super::draft::{Alternative, Draft};
use super::names::Role;

/// `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`, for the longest `α`, until no two
/// alternatives of a nonterminal begin alike.
pub fn factor(draft: &mut Draft) {
    let mut pending = VecDeque::from(draft.ids());
    while let Some(id) = pending.pop_front() {
        let written = std::mem::take(&mut draft.definitions[id].alternatives);
        draft.set(id, written);
        for mut group in by_first_symbol(std::mem::take(&mut draft.definitions[id].alternatives)) {
            if group.len() > 1 {
                let shared = common_length(&group);
                let rest = draft.add(id, Role::Rest);
                let after =
                    |one: &Alternative| Alternative::rewritten(one.symbols[shared..].to_vec());
                let mut rests: Vec<Alternative> = group.iter().map(after).collect();
                rests.sort_by_key(|rest| rest.symbols.is_empty());
                draft.definitions[rest].alternatives = rests;
                pending.push_back(rest);
                let factored = [&group[0].symbols[..shared], &[Symbol::Nonterminal(rest)]].concat();
                group = vec![Alternative::rewritten(factored)];
            }
            draft.definitions[id].alternatives.append(&mut group);
        }
    }
}

/// The groups come in the order of their first members.
fn by_first_symbol(alternatives: Vec<Alternative>) -> Vec<Vec<Alternative>> {
    let mut groups: Vec<Vec<Alternative>> = Vec::new();
    let mut positions = Map::default();
    for alternative in alternatives {
        let position =
            *positions.entry(alternative.symbols.first().copied()).or_insert(groups.len());
        groups.resize_with(groups.len().max(position + 1), Vec::new);
        groups[position].push(alternative);
    }
    groups
}

fn common_length(group: &[Alternative]) -> usize {
    let first = &group[0].symbols;
    let is_shared = |&at: &usize| group.iter().all(|one| one.symbols.get(at) == Some(&first[at]));
    (0..first.len()).take_while(is_shared).count()
}
