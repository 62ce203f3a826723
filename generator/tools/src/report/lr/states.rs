//! Each state in text: the way to it, its items, its actions, and what lost.

use std::collections::HashMap;

use muskox::automaton::{Action, Outcome, StateId};
use muskox::diagnostic::count;
use muskox::grammar::{RuleId, TokenId, TokenSet};

use super::lookaheads::ItemLookaheads;
use super::routes::Routes;
use super::{Lr, outcome_name};
use crate::report::document::{Document, two_columns, wrap};

/// A list of tokens that is longer than this does not stand in a column.
const LONGEST_LIST: usize = 48;
/// How many of the states that lead to a state are named.
const MAX_PREDECESSORS: usize = 12;

/// What is shown of a state's items.
#[derive(Clone, Copy)]
pub(super) struct Detail {
    pub closure: bool,
    pub lookaheads: bool,
}

pub(super) fn write(document: &mut Document, lr: Lr, detail: Detail) {
    let (routes, predecessors) = (Routes::new(lr), lr.resolved.automaton.predecessors());
    let lookaheads = detail.lookaheads.then(|| ItemLookaheads::new(lr)).flatten();
    let mut labels = Labels::default();
    for id in lr.shown_states() {
        document.heading(&format!("State {id}"));
        document.listing(&arrival(lr, &routes, id, &predecessors[id]));
        let items = lr.items(id, detail.closure).into_iter().enumerate().map(|(position, item)| {
            let mark = if position < lr.state(id).kernel.len() { ' ' } else { '+' };
            let digits = (lr.grammar.rules.len() - 1).to_string().len();
            let rule = lr.resolved.automaton.items.rule(item);
            let label = lookaheads.as_ref().map(|all| labels.of(lr, all.of(id, item)));
            (format!("{mark} {rule:>digits$} {}", lr.item_text(item)), label.unwrap_or_default())
        });
        document.listing(&two_columns(&items.collect::<Vec<_>>()));
        document.listing(&actions(lr, id));
        document.listing(&gotos(lr, id));
        document.listing(&decisions(lr, id).join("\n"));
    }
    document.titled_listing("Lookahead sets", &labels.legend);
}

/// Long lookahead sets recur by the thousand, so they get names, and are listed once.
#[derive(Default)]
struct Labels<'a> {
    known: HashMap<&'a TokenSet, String>,
    named: usize,
    legend: String,
}

impl<'a> Labels<'a> {
    fn of(&mut self, lr: Lr, tokens: &'a TokenSet) -> String {
        let label = self.known.entry(tokens).or_insert_with(|| {
            let names = lr.token_names(tokens);
            if lr.is_small() || names.join(", ").len() <= LONGEST_LIST {
                return format!("[{}]", names.join(", "));
            }
            self.named += 1;
            self.legend += &wrap(&format!("L{}: ", self.named), names, "    ");
            format!("L{}", self.named)
        });
        label.clone()
    }
}

fn arrival(lr: Lr, routes: &Routes, id: StateId, predecessors: &[StateId]) -> String {
    if routes.previous(id).is_none() {
        return match lr.grammar.starts.get(id.index()) {
            Some(start) => format!("the start, for {}", lr.grammar.name(start.symbol)),
            None => "unreachable, once precedence is applied".to_owned(),
        };
    }
    let mut sources: Vec<_> =
        predecessors.iter().take(MAX_PREDECESSORS).map(StateId::to_string).collect();
    if predecessors.len() > sources.len() {
        sources.push(format!("and {} more", predecessors.len() - sources.len()));
    }
    let (prefix, input) = (routes.prefix(id).text(lr.grammar), routes.input(id).text(lr.grammar));
    let example = if input == prefix { String::new() } else { format!(", as in {input}") };
    let noun = if predecessors.len() == 1 { "state" } else { "states" };
    format!("after {prefix}{example}\nfrom {noun} {}", sources.join(" "))
}

fn reduction_text(lr: Lr, rule: RuleId) -> String {
    let lhs = &lr.grammar.nonterminals[lr.grammar.rules[rule].lhs].name;
    format!("reduce using rule {rule} ({lhs})")
}

fn actions(lr: Lr, id: StateId) -> String {
    let state = lr.state(id);
    let row = |token, action: String| (lr.token_name(token).to_owned(), action);
    let mut rows = Vec::from_iter(state.accepts.then(|| row(TokenId::END, "accept".into())));
    for &(token, target) in &state.shifts {
        rows.push(row(token, format!("shift, and go to state {target}")));
    }
    rows.extend(state.errors.iter().map(|&token| row(token, "error (nonassociative)".into())));
    for (rule, tokens) in lr.winning_reductions(state) {
        let names = lr.token_names(&tokens);
        let (list, action) = (names.join(" "), reduction_text(lr, rule));
        if names.len() > 1 && list.len() > LONGEST_LIST {
            let lines = wrap("    ", &names, "    ");
            rows.push((count(names.len(), "token"), format!("{action}:\n{}", lines.trim_end())));
        } else if !names.is_empty() {
            rows.push((list, action));
        }
    }
    for conflict in lr.conflicts(id) {
        let winner = state.action(conflict.token);
        for &rule in conflict.rules.iter().filter(|&&rule| winner != Some(Action::Reduce(rule))) {
            rows.push(row(conflict.token, format!("[{}]", reduction_text(lr, rule))));
        }
    }
    two_columns(&rows)
}

fn gotos(lr: Lr, id: StateId) -> String {
    let rows = lr.state(id).gotos.iter().map(|&(nonterminal, target)| {
        (lr.grammar.nonterminals[nonterminal].name.clone(), format!("go to state {target}"))
    });
    two_columns(&rows.collect::<Vec<_>>())
}

/// Who won each contested token, and why.
pub fn decisions(lr: Lr, id: StateId) -> Vec<String> {
    let resolved = lr.resolutions(id).iter().map(|resolution| {
        format!(
            "Conflict between rule {} and token {} resolved as {}{} ({}).",
            resolution.rule,
            lr.token_name(resolution.token),
            if resolution.outcome == Outcome::Error { "an " } else { "" },
            outcome_name(resolution.outcome),
            lr.reason(resolution)
        )
    });
    let unresolved = lr.conflicts(id).iter().map(|conflict| {
        let rules = conflict.rules.iter().map(|rule| format!("rule {rule}"));
        let rivals: Vec<_> =
            conflict.shifts.then(|| "shift".into()).into_iter().chain(rules).collect();
        let winner = match lr.state(id).action(conflict.token) {
            Some(Action::Reduce(rule)) => format!("rule {rule} wins, as the earliest"),
            Some(_) => format!("shift wins ({})", undecided(lr, conflict.rules[0], conflict.token)),
            None => "%nonassoc makes it an error".to_owned(),
        };
        let token = lr.token_name(conflict.token);
        format!("Unresolved conflict on {token} between {}: {winner}.", rivals.join(" and "))
    });
    resolved.chain(unresolved).collect()
}

/// Why precedence does not choose between `rule` and `token`.
fn undecided(lr: Lr, rule: RuleId, token: TokenId) -> String {
    match (lr.grammar.precedence(rule), lr.grammar.tokens[token].precedence) {
        (None, None) => "neither has a precedence".to_owned(),
        (None, Some(_)) => format!("rule {rule} has no precedence"),
        (Some(_), None) => format!("{} has no precedence", lr.token_name(token)),
        (Some(_), Some(_)) => "%precedence gives no associativity".to_owned(),
    }
}
