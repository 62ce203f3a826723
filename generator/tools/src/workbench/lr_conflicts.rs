//! The witness against an LR class. The conflicts are counted on sets and never listed, since an
//! LR(0) automaton can have one for each pair of a rule and a token.

use muskox::automaton::{Action, Automaton, State, StateId};
use muskox::diagnostic::count;
use muskox::grammar::{Grammar, TokenId};

use super::graph::shortest_path;
use super::{form, production};

/// A witness shows no more than the end of a longer viable prefix.
const LONGEST_PREFIX: usize = 12;

/// The first conflict, by the shortest viable prefix that leads to it, which means the same in every
/// method. Precedence plays no part.
pub fn describe_first(grammar: &Grammar, automaton: &Automaton) -> Option<String> {
    let (mut first, mut all) = (None, 0);
    for (id, state) in automaton.state_ids().zip(&automaton.states) {
        if let Some((token, conflicts)) = conflicts(grammar, state) {
            first = first.or(Some((id, token)));
            all += conflicts;
        }
    }
    let (state, token) = first?;
    let choices = automaton.states[state].actions(token).take(2).map(|action| match action {
        Action::Shift(_) => "shift".to_owned(),
        Action::Accept => "accept".to_owned(),
        Action::Reduce(rule) => format!("reduce {}", production(grammar, rule)),
    });
    let choices = choices.collect::<Vec<_>>().join(" or ");
    let others = if all == 1 { String::new() } else { format!(" (of {})", count(all, "conflict")) };
    let (place, token) = (place(grammar, automaton, state), &grammar.tokens[token].name);
    Some(format!("{place}, on {token}: {choices}{others}"))
}

/// The first token with several actions, and the number of conflicts: one for each action but the
/// first of its token.
fn conflicts(grammar: &Grammar, state: &State) -> Option<(TokenId, usize)> {
    if state.reductions.is_empty() {
        return None;
    }
    let mut taken = grammar.empty_set();
    let shifted = state.shifts.iter().map(|shift| shift.0);
    shifted.chain(state.accepts.then_some(TokenId::END)).for_each(|token| _ = taken.insert(token));
    let (mut contested, mut conflicts) = (grammar.empty_set(), 0);
    for reduction in &state.reductions {
        let mut clash = reduction.lookahead.clone();
        clash.intersect_with(&taken);
        conflicts += clash.len();
        contested.union_with(&clash);
        taken.union_with(&reduction.lookahead);
    }
    Some((contested.iter().next()?, conflicts))
}

fn place(grammar: &Grammar, automaton: &Automaton, state: StateId) -> String {
    let edges = |from: usize| automaton.states[from].transitions().map(|(on, to)| (on, to.index()));
    match (0..grammar.starts.len()).find_map(|start| shortest_path(start, state.index(), edges)) {
        None => "at the start".to_owned(),
        Some(prefix) => {
            let cut = prefix.len().saturating_sub(LONGEST_PREFIX);
            format!("after {}{}", if cut > 0 { "… " } else { "" }, form(grammar, &prefix[cut..]))
        }
    }
}
