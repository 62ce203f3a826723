//! Removes left recursion by Paull's algorithm, within each group of nonterminals that can begin
//! with one another. The rest of the grammar stays as it is.

use muskox::diagnostic::Diagnostic;
use muskox::digraph;
use muskox::grammar::{NonterminalId, Sets, Symbol};

use super::draft::{Alternative, Draft};
use super::names::Role;
use super::{cycles, empty};
use crate::workbench::recursion::{Kind, left_recursion};

const STEP: &str = "removing left recursion";

/// The new rules are empty ones as in the books, unless the result has to be `without_empty`.
pub fn remove(draft: &mut Draft, without_empty: bool) -> Result<(), Diagnostic> {
    let skeleton = draft.skeleton();
    let found = left_recursion(&skeleton, &Sets::new(&skeleton));
    if found.iter().any(|cycle| cycle.kind == Kind::Hidden) {
        empty::remove(draft)?;
    }
    cycles::remove(draft)?;
    let begins_with: Vec<Vec<u32>> = (draft.definitions.iter())
        .map(|definition| {
            let firsts = definition.alternatives.iter().filter_map(Alternative::first_nonterminal);
            firsts.map(|first| first.0).collect()
        })
        .collect();
    let mut groups: Vec<Vec<NonterminalId>> = Vec::new();
    digraph::for_each_component(&begins_with, |members| {
        groups.push(members.iter().map(|&member| NonterminalId(member)).collect());
    });
    groups.iter_mut().for_each(|group| group.sort_unstable());
    groups.sort_unstable();
    for group in &groups {
        for (done, &id) in group.iter().enumerate() {
            substitute(draft, id, &group[..done])?;
            remove_direct(draft, id, without_empty);
        }
    }
    draft.remove_useless();
    Ok(())
}

/// Expands the alternatives of `id` until none begins with one of `earlier`. Each of those begins
/// only with later ones, so this ends.
fn substitute(
    draft: &mut Draft,
    id: NonterminalId,
    earlier: &[NonterminalId],
) -> Result<(), Diagnostic> {
    let mut pending = std::mem::take(&mut draft.definitions[id].alternatives);
    pending.reverse();
    let mut done = Vec::new();
    while let Some(alternative) = pending.pop() {
        let first = alternative.first_nonterminal();
        let Some(first) = first.filter(|first| earlier.binary_search(first).is_ok()) else {
            done.push(alternative);
            continue;
        };
        let rest = &alternative.symbols[1..];
        let heads = || draft.definitions[first].alternatives.iter().rev();
        pending.extend(heads().map(|head| Alternative::rewritten([&head.symbols, rest].concat())));
        draft.grow(heads().map(|head| head.symbols.len() + rest.len()).sum(), id, STEP)?;
    }
    if done.iter().any(|alternative| alternative.rule().is_none()) {
        draft.set(id, done);
    } else {
        draft.definitions[id].alternatives = done;
    }
    Ok(())
}

/// `A → A α | β` becomes `A → β A'` and `A' → α A' | ε`.
fn remove_direct(draft: &mut Draft, id: NonterminalId, without_empty: bool) {
    let alternatives = draft.definitions[id].alternatives.iter().cloned();
    let (recursive, others): (Vec<_>, Vec<_>) =
        alternatives.partition(|alternative| alternative.first_nonterminal() == Some(id));
    if recursive.is_empty() {
        return;
    }
    let tail = draft.add(id, Role::Tail);
    let with_tail = |symbols: &[Symbol]| {
        let longer = [symbols, &[Symbol::Nonterminal(tail)]].concat();
        without_empty
            .then(|| symbols.to_vec())
            .into_iter()
            .chain([longer])
            .map(Alternative::rewritten)
    };
    draft.set(id, others.iter().flat_map(|other| with_tail(&other.symbols)).collect());
    let steps = recursive.iter().flat_map(|step| with_tail(&step.symbols[1..]));
    let end = (!without_empty).then(|| Alternative::rewritten(Vec::new()));
    draft.set(tail, steps.chain(end).collect());
}
