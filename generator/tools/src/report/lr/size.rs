//! How much a report on an automaton spells out.

use muskox::diagnostic::Diagnostic;
use muskox::grammar::RuleId;

use super::Lr;
use super::lookaheads::ItemLookaheads;
use crate::report::size::check_entries;

/// What a report lists for each state.
#[derive(Clone, Copy, Default)]
pub(super) struct Listed<'a> {
    pub kernel: bool,
    pub closure: bool,
    /// Each token of each reduction, beside the transitions.
    pub actions: bool,
    /// All the lookaheads of each item.
    pub lookaheads: Option<&'a ItemLookaheads<'a>>,
}

/// Holds the shown states to `limit.report-size`.
pub(super) fn check(lr: Lr, listed: Listed) -> Result<(), Diagnostic> {
    let grammar = lr.grammar;
    let item_size = |rule: RuleId| grammar.rules[rule].rhs.len() + 1;
    let each = grammar.nonterminals.iter();
    let predicted: Vec<usize> =
        each.map(|one| one.rules.iter().copied().map(item_size).sum()).collect();
    let mut entries = 0;
    for id in lr.shown_states() {
        let state = lr.state(id);
        entries += state.shifts.len() + state.gotos.len();
        if listed.kernel {
            let rules = state.kernel.iter().map(|&item| lr.resolved.automaton.items.rule(item));
            entries += rules.map(item_size).sum::<usize>();
        }
        if listed.closure {
            entries += state.gotos.iter().map(|goto| predicted[goto.0]).sum::<usize>();
        }
        if listed.actions {
            entries += state.reductions.iter().map(|one| one.lookahead.len()).sum::<usize>();
        }
        if let Some(all) = listed.lookaheads {
            let rules = state.gotos.iter().map(|goto| grammar.nonterminals[goto.0].rules.len());
            let items = state.kernel.iter().map(|_| 1).chain(rules);
            entries +=
                items.zip(all.of_state(id)).map(|(items, set)| items * set.len()).sum::<usize>();
        }
    }
    check_entries(grammar, "the report", entries).map_err(|fault| {
        fault.note("`--state` shows some of the states, and `--format html` one at a time")
    })
}
