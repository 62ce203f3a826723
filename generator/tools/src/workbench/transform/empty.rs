//! Removes empty rules.

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{NonterminalId, Sets, Symbol};
use muskox::hash::Set;

use super::draft::{Alternative, Draft};
use super::names::Role;

/// Writes each alternative in every way in which some of its symbols are left out. Where the language
/// has the empty string, a start symbol that no rule uses keeps an empty rule.
pub fn remove(draft: &mut Draft) -> Result<(), Diagnostic> {
    let sets = Sets::new(&draft.skeleton());
    let mut empty_rules = Vec::new();
    for id in draft.ids() {
        let mut alternatives = Vec::new();
        for alternative in std::mem::take(&mut draft.definitions[id].alternatives) {
            if alternative.symbols.is_empty() {
                empty_rules.push((id, alternative));
            } else {
                alternatives.extend(variants(draft, &sets, id, alternative)?);
            }
        }
        draft.set(id, alternatives);
    }
    for index in 0..draft.starts.len() {
        let start = draft.starts[index];
        let Some(id) = start.nonterminal().filter(|&id| sets.nullable[id]) else { continue };
        if draft.alternatives().any(|alternative| alternative.symbols.contains(&start)) {
            let new = draft.add(id, Role::Start);
            draft.set(new, vec![Alternative::unit(id), Alternative::rewritten(Vec::new())]);
            draft.starts[index] = Symbol::Nonterminal(new);
        } else {
            let written =
                empty_rules.iter().find(|(lhs, _)| *lhs == id).map(|(_, rule)| rule.clone());
            let empty = written.unwrap_or(Alternative::rewritten(Vec::new()));
            draft.definitions[id].alternatives.push(empty);
        }
    }
    draft.remove_useless();
    Ok(())
}

/// The alternative itself first, and then what is left of it, but for nothing and for `id` alone.
fn variants(
    draft: &mut Draft,
    sets: &Sets,
    id: NonterminalId,
    alternative: Alternative,
) -> Result<Vec<Alternative>, Diagnostic> {
    let mut prefixes: Vec<Vec<Symbol>> = vec![Vec::new()];
    for &symbol in &alternative.symbols {
        if !sets.is_nullable(symbol) {
            draft.grow(prefixes.len() - 1, id, "removing empty rules")?;
            prefixes.iter_mut().for_each(|prefix| prefix.push(symbol));
            continue;
        }
        let with = |prefix: &Vec<Symbol>| [prefix.as_slice(), &[symbol]].concat();
        // A symbol that derives only the empty string is in no variant; `remove_useless` would find that out late.
        let is_solid = symbol.nonterminal().is_some_and(|inner| !sets.first[inner].is_empty());
        if is_solid {
            draft.grow(prefixes.iter().map(Vec::len).sum(), id, "removing empty rules")?;
            let mut seen = Set::default();
            let both = prefixes.into_iter().flat_map(|prefix| [with(&prefix), prefix]);
            prefixes = both.filter(|prefix| seen.insert(prefix.clone())).collect();
        }
    }
    let is_whole = |symbols: &Vec<Symbol>| symbols.len() == alternative.symbols.len();
    prefixes.retain(|symbols| !symbols.is_empty() && *symbols != [Symbol::Nonterminal(id)]);
    let variant = |symbols| {
        if is_whole(&symbols) { alternative.clone() } else { Alternative::rewritten(symbols) }
    };
    Ok(prefixes.into_iter().map(variant).collect())
}
