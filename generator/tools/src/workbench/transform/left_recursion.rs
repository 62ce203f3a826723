//! Removes left recursion by Paull's algorithm, within each group of nonterminals that can begin
//! with one another. The rest of the grammar stays as it is.

use std::collections::BTreeSet;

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
        draft.log_pass("Remove the empty rules, which hide left recursion");
    }
    cycles::remove(draft)?;
    draft.log_pass("Remove the cycles");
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
        if group.len() > 1 {
            draft.log_remark(|draft| {
                format!(
                    "These can begin with one another; take them in this order: {}",
                    names(draft, group)
                )
            });
        }
        for (done, &id) in group.iter().enumerate() {
            substitute(draft, id, &group[..done])?;
            remove_direct(draft, id, without_empty);
        }
    }
    draft.remove_useless();
    draft.log_pass("Remove what has become useless");
    Ok(())
}

fn names(draft: &Draft, ids: &[NonterminalId]) -> String {
    ids.iter().map(|&id| &*draft.definitions[id].name).collect::<Vec<_>>().join(", ")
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
    let (mut done, mut expanded) = (Vec::new(), BTreeSet::new());
    while let Some(alternative) = pending.pop() {
        let first = alternative.first_nonterminal();
        let Some(first) = first.filter(|first| earlier.binary_search(first).is_ok()) else {
            done.push(alternative);
            continue;
        };
        expanded.insert(first);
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
    draft.log_step(&[id], |draft| {
        let expanded = names(draft, &Vec::from_iter(expanded));
        format!(
            "Substitute the rules of {expanded} at the start of those of {}:",
            names(draft, &[id])
        )
    });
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
    draft.log_step(&[id, tail], |draft| {
        format!("Remove the direct left recursion of {}:", names(draft, &[id]))
    });
}
