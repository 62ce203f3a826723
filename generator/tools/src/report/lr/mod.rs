//! The reports on an LR automaton.

pub mod dot;
pub mod json;
pub mod lookaheads;
mod merges;
pub mod routes;
mod size;
pub mod states;
mod table;
pub mod text;

use muskox::automaton::{
    Action, Conflict, ItemId, Outcome, Reduction, Resolution, Resolved, State, StateId,
};
use muskox::grammar::{Grammar, RuleId, Sets, TokenId, TokenSet};

use super::sections::Sections;
use crate::workbench;

/// An automaton, and what to show of it.
#[derive(Clone, Copy)]
pub struct Lr<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub resolved: &'a Resolved,
    pub sections: Sections<'a>,
    /// The states to show, in order. Without any, all are shown.
    pub focus: &'a [StateId],
}

impl<'a> Lr<'a> {
    /// The usual report on the whole automaton.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, resolved: &'a Resolved) -> Self {
        Self { grammar, sets, resolved, sections: Sections::default(), focus: &[] }
    }

    /// Whether it is of a book's size, so that everything about it can be shown.
    pub fn is_small(self) -> bool {
        self.resolved.automaton.states.len() <= 100 && self.symbol_count() <= 40
    }

    fn symbol_count(self) -> usize {
        self.grammar.used_tokens().len() + self.grammar.nonterminals.len() - 1
    }

    pub fn state(self, id: StateId) -> &'a State {
        &self.resolved.automaton.states[id]
    }

    fn shown_states(self) -> Vec<StateId> {
        match self.focus {
            [] => self.resolved.automaton.state_ids().collect(),
            focus => focus.to_vec(),
        }
    }

    fn token_name(self, token: TokenId) -> &'a str {
        &self.grammar.tokens[token].name
    }

    fn token_names(self, tokens: &TokenSet) -> Vec<&'a str> {
        workbench::token_names(self.grammar, tokens)
    }

    fn item_text(self, item: ItemId) -> String {
        self.resolved.automaton.items.text(self.grammar, item)
    }

    /// The kernel of a state, and then its closure; or of the closure only the empty rules, which
    /// are reduced there.
    fn items(self, id: StateId, whole_closure: bool) -> Vec<ItemId> {
        let (state, items) = (self.state(id), &self.resolved.automaton.items);
        let mut rules: Vec<RuleId> = if whole_closure {
            let predicted = state.gotos.iter().map(|goto| &self.grammar.nonterminals[goto.0]);
            predicted.flat_map(|nonterminal| &nonterminal.rules).copied().collect()
        } else {
            let reduced = state.reductions.iter().map(|reduction| reduction.rule);
            reduced.filter(|&rule| self.grammar.rules[rule].rhs.is_empty()).collect()
        };
        rules.sort();
        state
            .kernel
            .iter()
            .copied()
            .chain(rules.into_iter().map(|rule| items.first(rule)))
            .collect()
    }

    /// A state's row of the ACTION table: each token with its actions, as `State::actions` has them.
    /// Asking that for each token would be quadratic in a state with many reductions.
    fn cells(self, id: StateId) -> Vec<(TokenId, Vec<String>)> {
        let state = self.state(id);
        let mut entries = Vec::from_iter(state.accepts.then_some((TokenId::END, Action::Accept)));
        entries.extend(state.shifts.iter().map(|&(token, target)| (token, Action::Shift(target))));
        for Reduction { rule, lookahead } in &state.reductions {
            entries.extend(lookahead.iter().map(|token| (token, Action::Reduce(*rule))));
        }
        entries.retain(|entry| state.errors.binary_search(&entry.0).is_err());
        entries.sort_by_key(|entry| entry.0);
        let cells = entries.chunk_by(|one, next| one.0 == next.0);
        cells
            .map(|cell| (cell[0].0, cell.iter().map(|entry| abbreviation(entry.1)).collect()))
            .collect()
    }

    /// Each rule that `state` can reduce, with the tokens on which the parser does so.
    fn winning_reductions(self, state: &State) -> impl Iterator<Item = (RuleId, TokenSet)> {
        let mut taken = self.grammar.empty_set();
        let shifted =
            state.shifts.iter().map(|shift| shift.0).chain(state.accepts.then_some(TokenId::END));
        shifted.chain(state.errors.iter().copied()).for_each(|token| _ = taken.insert(token));
        state.reductions.iter().map(move |reduction| {
            let mut tokens = reduction.lookahead.clone();
            tokens.subtract(&taken);
            taken.union_with(&tokens);
            (reduction.rule, tokens)
        })
    }

    fn conflicts(self, id: StateId) -> &'a [Conflict] {
        of_state(&self.resolved.conflicts, id, |conflict| conflict.state)
    }

    fn resolutions(self, id: StateId) -> &'a [Resolution] {
        of_state(&self.resolved.resolutions, id, |resolution| resolution.state)
    }

    /// The declaration that decided a resolution: `%left '+'`, `'+' < '*'`.
    fn reason(self, resolution: &Resolution) -> String {
        let token = &self.grammar.tokens[resolution.token];
        let of_rule = self.grammar.rules[resolution.rule].precedence_token;
        let of_rule = of_rule.map_or("", |token| self.token_name(token));
        match token.precedence.filter(|_| resolution.by_associativity) {
            Some(precedence) => format!("{} {}", precedence.associativity.directive(), token.name),
            None if resolution.outcome == Outcome::Shift => format!("{of_rule} < {}", token.name),
            None => format!("{} < {of_rule}", token.name),
        }
    }

    /// The useful rules that lose every conflict that they are in.
    pub fn never_reduced(self) -> Vec<RuleId> {
        let mut is_reduced = vec![false; self.grammar.rules.len()];
        self.grammar.starts.iter().for_each(|start| is_reduced[start.rule] = true);
        for state in &self.resolved.automaton.states {
            self.winning_reductions(state)
                .for_each(|(rule, tokens)| is_reduced[rule] |= !tokens.is_empty());
        }
        self.grammar.useful_rules().map(|(id, _)| id).filter(|&id| !is_reduced[id]).collect()
    }
}

fn of_state<T>(sorted: &[T], id: StateId, state: impl Fn(&T) -> StateId) -> &[T] {
    let rest = &sorted[sorted.partition_point(|one| state(one) < id)..];
    &rest[..rest.partition_point(|one| state(one) == id)]
}

/// `s4`, `r2` or `acc`.
fn abbreviation(action: Action) -> String {
    match action {
        Action::Shift(target) => format!("s{target}"),
        Action::Reduce(rule) => format!("r{rule}"),
        Action::Accept => "acc".to_owned(),
    }
}

/// `shift`, `reduce` or `error`.
fn outcome_name(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Shift => "shift",
        Outcome::Reduce => "reduce",
        Outcome::Error => "error",
    }
}
