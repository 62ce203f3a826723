//! Settles conflicts by precedence exactly as Bison does, and lists those that stay.

use std::cmp::Ordering;

use super::model::{Automaton, State, StateId};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::syntax::Associativity;

/// What precedence chooses.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Outcome {
    /// The token wins.
    Shift,
    /// The rule wins.
    Reduce,
    /// `%nonassoc`: both lose.
    Error,
}

/// A shift/reduce conflict that precedence settled.
#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    /// Where.
    pub state: StateId,
    /// The token that could be shifted.
    pub token: TokenId,
    /// The rule that could be reduced.
    pub rule: RuleId,
    /// Who won.
    pub outcome: Outcome,
    /// The levels were equal, so associativity decided.
    pub by_associativity: bool,
}

/// A cell of the table that still has several actions.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Conflict {
    /// Where.
    pub state: StateId,
    /// On which token.
    pub token: TokenId,
    /// The token can be shifted, or is `$end` in an accepting state.
    pub shifts: bool,
    /// The rules that can be reduced, in order.
    pub rules: Vec<RuleId>,
}

/// An automaton after precedence.
#[derive(Clone, Debug)]
pub struct Resolved {
    /// Without the actions that lost and the states that this cut off. Conflicts are still in it;
    /// [`State::action`] applies yacc's defaults to them.
    pub automaton: Automaton,
    /// For each state, its number before resolution.
    pub origin: Vec<StateId>,
    /// By state.
    pub resolutions: Vec<Resolution>,
    /// By state, and then by token.
    pub conflicts: Vec<Conflict>,
}

impl Resolved {
    /// One for each state and token.
    pub fn shift_reduce(&self) -> usize {
        self.conflicts.iter().filter(|conflict| conflict.shifts).count()
    }

    /// For each state and token, one fewer than its reductions.
    pub fn reduce_reduce(&self) -> usize {
        self.conflicts.iter().map(|conflict| conflict.rules.len() - 1).sum()
    }
}

/// Shifting `token` against reducing `rule`: the outcome, if precedence gives one, and whether
/// associativity decided it.
pub fn compare(grammar: &Grammar, rule: RuleId, token: TokenId) -> Option<(Outcome, bool)> {
    let (of_rule, of_token) = (grammar.precedence(rule)?, grammar.tokens[token].precedence?);
    match (of_token.level.cmp(&of_rule.level), of_token.associativity) {
        (Ordering::Less, _) => Some((Outcome::Reduce, false)),
        (Ordering::Greater, _) => Some((Outcome::Shift, false)),
        (_, Associativity::Left) => Some((Outcome::Reduce, true)),
        (_, Associativity::Right) => Some((Outcome::Shift, true)),
        (_, Associativity::NonAssociative) => Some((Outcome::Error, true)),
        (_, Associativity::Unspecified) => None,
    }
}

/// Applies the grammar's precedence to `automaton`.
pub fn resolve(grammar: &Grammar, mut automaton: Automaton) -> Resolved {
    let (mut resolutions, mut conflicts) = (Vec::new(), Vec::new());
    let mut shifted = grammar.empty_set();
    for (id, state) in automaton.state_ids().zip(&mut automaton.states) {
        if state.reductions.is_empty()
            || (state.reductions.len() == 1 && state.shifts.is_empty() && !state.accepts)
        {
            continue;
        }
        shifted.clear();
        for &(token, _) in &state.shifts {
            shifted.insert(token);
        }
        if state.accepts {
            shifted.insert(TokenId::END);
        }
        resolve_state(grammar, id, state, &mut shifted, &mut resolutions);
        list_conflicts(id, state, &shifted, &mut conflicts);
    }
    let origin = automaton.state_ids().collect::<Vec<_>>();
    let mut resolved = Resolved { automaton, origin, resolutions, conflicts };
    if !grammar.settings.keep_unreachable_states
        && resolved.resolutions.iter().any(|one| one.outcome != Outcome::Shift)
    {
        drop_unreachable(grammar, &mut resolved);
    }
    resolved
}

/// Reductions meet the shift in rule order. Once one has removed it, later ones are not compared.
fn resolve_state(
    grammar: &Grammar,
    id: StateId,
    state: &mut State,
    shifted: &mut TokenSet,
    resolutions: &mut Vec<Resolution>,
) {
    let settled_before = resolutions.len();
    for reduction in
        state.reductions.iter_mut().filter(|reduction| grammar.precedence(reduction.rule).is_some())
    {
        let mut contested = reduction.lookahead.clone();
        contested.intersect_with(shifted);
        for token in contested.iter() {
            let Some((outcome, by_associativity)) = compare(grammar, reduction.rule, token) else {
                continue;
            };
            if outcome != Outcome::Reduce {
                reduction.lookahead.remove(token);
            }
            if outcome != Outcome::Shift {
                shifted.remove(token);
            }
            if outcome == Outcome::Error {
                state.errors.push(token);
            }
            resolutions.push(Resolution {
                state: id,
                token,
                rule: reduction.rule,
                outcome,
                by_associativity,
            });
        }
    }
    if resolutions.len() > settled_before {
        state.errors.sort();
        state.shifts.retain(|&(token, _)| shifted.contains(token));
        state.accepts &= shifted.contains(TokenId::END);
    }
}

pub(super) fn list_conflicts(
    id: StateId,
    state: &State,
    shifted: &TokenSet,
    conflicts: &mut Vec<Conflict>,
) {
    let mut taken = shifted.clone();
    let mut contested: Option<TokenSet> = None;
    for reduction in &state.reductions {
        if taken.intersects(&reduction.lookahead) {
            let mut clash = taken.clone();
            clash.intersect_with(&reduction.lookahead);
            clash.union_with(&contested.unwrap_or_default());
            contested = Some(clash);
        }
        taken.union_with(&reduction.lookahead);
    }
    for token in contested.unwrap_or_default().iter() {
        let rules = state
            .reductions
            .iter()
            .filter(|one| one.lookahead.contains(token))
            .map(|one| one.rule)
            .collect::<Vec<_>>();
        conflicts.push(Conflict { state: id, token, shifts: shifted.contains(token), rules });
    }
}

fn drop_unreachable(grammar: &Grammar, resolved: &mut Resolved) {
    let states = &mut resolved.automaton.states;
    let mut is_reached = vec![false; states.len()];
    let mut open: Vec<StateId> = (0..grammar.starts.len()).map(StateId::new).collect();
    is_reached[..open.len()].fill(true);
    while let Some(id) = open.pop() {
        let mut reach = |target: StateId| {
            if !is_reached[target] {
                is_reached[target] = true;
                open.push(target);
            }
        };
        states[id].shifts.iter().for_each(|shift| reach(shift.1));
        states[id].gotos.iter().for_each(|goto| reach(goto.1));
    }
    resolved.origin.retain(|&id| is_reached[id]);
    if resolved.origin.len() == states.len() {
        return;
    }
    let mut renumbered = vec![StateId(0); states.len()];
    for (new, &old) in resolved.origin.iter().enumerate() {
        renumbered[old] = StateId::new(new);
    }
    *states =
        resolved.origin.iter().map(|&old| std::mem::take(&mut states[old])).collect::<Vec<_>>();
    for state in states {
        state.shifts.iter_mut().for_each(|shift| shift.1 = renumbered[shift.1]);
        state.gotos.iter_mut().for_each(|goto| goto.1 = renumbered[goto.1]);
    }
    let keep = |state: &mut StateId| is_reached[std::mem::replace(state, renumbered[*state])];
    resolved.resolutions.retain_mut(|resolution| keep(&mut resolution.state));
    resolved.conflicts.retain_mut(|conflict| keep(&mut conflict.state));
}
