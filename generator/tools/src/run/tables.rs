//! Tables in memory, lent to the runtime in the form that generated code has them.

use muskox::automaton::Automaton;
use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, Sets, TokenId};
use muskox::limits::Limit;
use muskox::messages::{Messages, Situations};
use muskox::table::{Cells, GlrTable, Plan, Table};
use muskox_runtime::internal::{Glr, Layout, Tables, TokenInfo};
use muskox_runtime::{Error, Terminal};

/// Owns all that the runtime's [`Tables`] refer to.
pub struct OwnedTables {
    /// ACTION and GOTO.
    pub table: Table,
    messages: Messages,
}

impl OwnedTables {
    /// The error is that of [`Table::new`].
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        situations: &Situations,
        plan: Plan,
    ) -> Result<Self, Diagnostic> {
        let table = Table::new(grammar, sets, automaton, plan)?;
        Ok(Self { messages: Messages::new(grammar, sets, automaton, &table, situations), table })
    }

    /// The tokens that an error from these tables expects.
    pub fn expected(error: &Error) -> impl Iterator<Item = TokenId> + use<> {
        error.expected_kinds().into_iter().map(|Column(token)| token)
    }

    /// Lends what a GLR parser needs besides to `parse`. The tables have been made of `grammar`.
    pub fn lend_glr<T>(&self, grammar: &Grammar, parse: impl FnOnce(&Tables, &Glr) -> T) -> T {
        let rules = &GlrTable::new(grammar, &self.table, false).rules;
        let limit = grammar.settings.limits.get(Limit::Fork);
        self.lend(|tables| {
            let (forks, tries_both) = (&self.table.forks, grammar.settings.glr.is_some());
            parse(tables, &Glr { forks, rules, token_stacks: &[], tries_both, limit })
        })
    }

    /// Lends the tables to `parse`. Their tokens have no names, since an error would outlive those.
    pub fn lend<T>(&self, parse: impl FnOnce(&Tables) -> T) -> T {
        let Self { table, messages } = self;
        let tokens = messages.tokens.iter().map(|word| TokenInfo {
            name: "",
            display: &word.display,
            keyword: &word.keyword,
            literal: &word.literal,
            is_name: word.is_name,
            fallback: word.fallback,
            insert_cost: word.insert_cost,
            delete_cost: word.delete_cost,
            synchronises: word.synchronises,
            bracket: word.bracket,
        });
        parse(&Tables {
            layout: match table.cells {
                Cells::Dense { ref cells, .. } => Layout::Dense(cells),
                Cells::Packed { ref rows, ref slots, check_bits } => {
                    Layout::Packed { rows, slots, check_bits }
                }
            },
            eager_start: table.eager_start,
            states_end: table.states_end,
            reductions: &table.reductions,
            starts: &table.starts,
            patience: table.cycle_limit.unwrap_or(usize::MAX),
            has_error_rules: table.has_error_rules,
            has_feedback: table.has_feedback,
            tokens: &tokens.collect::<Vec<_>>(),
            states: &table.states,
            state_info: &messages.state_info,
            hints: &messages.hints.iter().map(Vec::as_slice).collect::<Vec<_>>(),
            phrases: &messages.phrases.iter().map(String::as_str).collect::<Vec<_>>(),
            messages: &messages.texts.iter().map(String::as_str).collect::<Vec<_>>(),
        })
    }
}

#[derive(Clone, Copy)]
struct Column(TokenId);

impl Terminal for Column {
    fn from_column(column: u16, _: &str) -> Option<Self> {
        Some(Self(TokenId(column.into())))
    }
}
