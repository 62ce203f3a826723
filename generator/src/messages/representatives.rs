//! Which nonterminal's name a message uses for another: `expr` for `term`, `arg` for `arg_list`.

use super::nouns::{names_a_list, qualifies};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, Origin, Sets, Symbol};

/// For each nonterminal, the one of its family whose name says most. It is never `excluded`.
pub(super) fn representatives(
    grammar: &Grammar,
    sets: &Sets,
    excluded: Option<NonterminalId>,
) -> Vec<Option<NonterminalId>> {
    let (families, askers) = (families(grammar, sets), askers(grammar));
    let rank = |id: NonterminalId| {
        let nonterminal = grammar.written(id);
        let is_list = is_left_recursive(grammar, id) && names_a_list(&nonterminal.name);
        (nonterminal.display.is_some(), !sets.nullable[id], !is_list, askers[id].len())
    };
    let candidates = || {
        let is_written = |&id: &NonterminalId| grammar.written(id).origin == Origin::Written;
        grammar.nonterminal_ids().filter(is_written).filter(|&id| Some(id) != excluded)
    };
    let mut best = vec![None; families.len()];
    for id in candidates() {
        let (rank, best) = (rank(id), &mut best[families[id]]);
        if best.is_none_or(|(_, best_rank)| rank > best_rank) {
            *best = Some((id, rank));
        }
    }
    // Still more general is a name that the best one only qualifies.
    for id in candidates() {
        let Some((best, _)) = &mut best[families[id]] else { continue };
        let (one, other) = (grammar.written(*best), grammar.written(id));
        if *best != id && one.display.is_none() && qualifies(&one.name, &other.name) {
            *best = id;
        }
    }
    families.iter().map(|&family| best[family].map(|(id, _)| id)).collect_vec()
}

/// Whether one of the nonterminal's own rules begins with it.
pub(super) fn is_left_recursive(grammar: &Grammar, id: NonterminalId) -> bool {
    let mut rules = grammar.nonterminals[id].rules.iter();
    rules.any(|&rule| grammar.rules[rule].rhs.first() == Some(&Symbol::Nonterminal(id)))
}

/// For each nonterminal, the others that ask for it. The general name is the one with the most.
fn askers(grammar: &Grammar) -> Vec<Vec<NonterminalId>> {
    let mut askers = vec![Vec::new(); grammar.nonterminals.len()];
    for (_, rule) in grammar.useful_rules() {
        let used = rule.rhs.iter().skip(1).filter_map(|symbol| symbol.nonterminal());
        for used in used.filter(|&used| used != rule.lhs) {
            if askers[used].last() != Some(&rule.lhs) {
                askers[used].push(rule.lhs);
            }
        }
    }
    askers
}

/// A number for each nonterminal. Two share it if one begins with the other, and with the same tokens.
fn families(grammar: &Grammar, sets: &Sets) -> Vec<usize> {
    let mut heads: Vec<usize> = (0..grammar.nonterminals.len()).collect_vec();
    for (_, rule) in grammar.useful_rules() {
        for first in sets.left_corners(&rule.rhs).iter().filter_map(|it| it.nonterminal()) {
            if sets.first[first] == sets.first[rule.lhs] {
                let joined = head(&mut heads, first.index());
                heads[joined] = head(&mut heads, rule.lhs.index());
            }
        }
    }
    (0..heads.len()).map(|member| head(&mut heads, member)).collect_vec()
}

/// Union-find's `find`, with path halving.
fn head(heads: &mut [usize], mut member: usize) -> usize {
    while heads[member] != member {
        heads[member] = heads[heads[member]];
        member = heads[member];
    }
    member
}
