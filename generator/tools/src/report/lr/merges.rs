//! Which states of canonical LR(1) make up each state of LALR(1).

use std::collections::HashMap;

use muskox::automaton::{self, StateId};
use muskox::diagnostic::Diagnostic;
use muskox::grammar::{LrType, TokenId};

use super::Lr;
use crate::grid::Grid;
use crate::report::document::Document;

/// One LALR state. States have the numbers that the report of their own method gives them.
pub struct Merge {
    pub state: StateId,
    pub canonical: Vec<StateId>,
    /// The tokens on which it has a conflict although none of its parts has.
    pub new_conflicts: Vec<TokenId>,
}

/// Every LALR state. The error is that of `limit.states`.
pub fn merges(lr: Lr) -> Result<Vec<Merge>, Diagnostic> {
    let build = |lr_type| {
        automaton::build(lr.grammar, lr.sets, lr_type, &|_| ())
            .map(|automaton| automaton::resolve(lr.grammar, automaton))
    };
    let (lalr, canonical) = (build(LrType::Lalr)?, build(LrType::Canonical)?);
    let (lalr, canonical) = (Lr { resolved: &lalr, ..lr }, Lr { resolved: &canonical, ..lr });
    let mut by_kernel: HashMap<_, Vec<StateId>> = HashMap::new();
    for id in canonical.resolved.automaton.state_ids() {
        by_kernel.entry(&canonical.state(id).kernel).or_default().push(id);
    }
    let merge = |state| {
        let parts = by_kernel.remove(&lalr.state(state).kernel).unwrap_or_default();
        let old = parts.iter().flat_map(|&part| canonical.conflicts(part));
        let tokens = lalr.conflicts(state).iter().map(|conflict| conflict.token);
        let new_conflicts = tokens.filter(|&new| old.clone().all(|old| old.token != new)).collect();
        Merge { state, canonical: parts, new_conflicts }
    };
    Ok(lalr.resolved.automaton.state_ids().map(merge).collect())
}

pub(super) fn write(document: &mut Document, lr: Lr, merges: &[Merge]) {
    document.heading("Canonical LR(1) states that LALR(1) merges");
    let mut grid = Grid::new(["LALR(1)", "canonical LR(1)", "new conflicts on"]).align_right(0);
    for merge in merges.iter().filter(|merge| merge.canonical.len() > 1) {
        let parts: Vec<_> = merge.canonical.iter().map(StateId::to_string).collect();
        let tokens: Vec<_> = merge.new_conflicts.iter().map(|&id| lr.token_name(id)).collect();
        grid.push([merge.state.to_string(), parts.join(" "), tokens.join(" ")]);
    }
    if grid.rows.is_empty() {
        return document.paragraph("None: no two canonical states have the same items.");
    }
    if merges.iter().all(|merge| merge.new_conflicts.is_empty()) {
        grid.header.pop();
    }
    let parts: usize = merges.iter().map(|merge| merge.canonical.len()).sum();
    document.paragraph(&format!("{parts} states become {}.", merges.len()));
    document.table(&grid);
}
