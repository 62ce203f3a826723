//! Settles conflicts by precedence exactly as Bison does, and lists those that stay.

use std::cmp::Ordering;

use super::model::{Automaton, State, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Precedence, RuleId, TokenId, TokenSet};
use crate::sort::SortIndirectly;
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
    /// By state, then by rule, and then by token.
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

/// Shifting `token` against reducing `rule`: the outcome, if precedence gives one.
pub fn compare(grammar: &Grammar, rule: RuleId, token: TokenId) -> Option<Outcome> {
    outcome(grammar.precedence(rule)?, grammar.tokens[token].precedence?)
}

/// The same, for a rule and a token with these precedences.
pub fn outcome(of_rule: Precedence, of_token: Precedence) -> Option<Outcome> {
    match (of_token.level.cmp(&of_rule.level), of_token.associativity) {
        (Ordering::Less, _) | (Ordering::Equal, Associativity::Left) => Some(Outcome::Reduce),
        (Ordering::Greater, _) | (Ordering::Equal, Associativity::Right) => Some(Outcome::Shift),
        (Ordering::Equal, Associativity::NonAssociative) => Some(Outcome::Error),
        (Ordering::Equal, Associativity::Unspecified) => None,
    }
}

/// What precedence does in a cell that can shift `token` and reduce `rules`. The rules meet the shift
/// in order, and once one has removed it, later ones are not compared.
fn comparisons(
    grammar: &Grammar,
    token: TokenId,
    rules: impl Iterator<Item = RuleId>,
) -> impl Iterator<Item = (RuleId, Option<Outcome>)> {
    let mut shifts = true;
    rules.map(move |rule| (rule, compare(grammar, rule, token))).take_while(move |(_, outcome)| {
        std::mem::replace(&mut shifts, matches!(outcome, None | Some(Outcome::Shift)))
    })
}

/// The action that is left in a cell when precedence and yacc's defaults have been applied. IELR's
/// paper calls it the dominant contribution.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum DominantAction {
    /// The token is shifted.
    Shift,
    /// This rule is reduced.
    Reduce(RuleId),
    /// This rule ties with the token under `%nonassoc`.
    Error(RuleId),
}

/// The dominant action of a cell that can shift `token` and reduce `rules`, which are in order.
pub fn against_shift(
    grammar: &Grammar,
    token: TokenId,
    rules: impl Iterator<Item = RuleId>,
) -> DominantAction {
    let mut undecided = None;
    for (rule, outcome) in comparisons(grammar, token, rules) {
        match outcome {
            None => undecided = undecided.or(Some(rule)),
            Some(Outcome::Shift) => {}
            // With the shift gone, the earliest rule that is left wins.
            Some(Outcome::Reduce) => return DominantAction::Reduce(undecided.unwrap_or(rule)),
            Some(Outcome::Error) => return DominantAction::Error(rule),
        }
    }
    DominantAction::Shift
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
    let origin = automaton.state_ids().collect_vec();
    let mut resolved = Resolved { automaton, origin, resolutions, conflicts };
    if !grammar.settings.keep_unreachable_states
        && resolved.resolutions.iter().any(|one| one.outcome != Outcome::Shift)
    {
        drop_unreachable(grammar, &mut resolved);
    }
    resolved
}

fn resolve_state(
    grammar: &Grammar,
    id: StateId,
    state: &mut State,
    shifted: &mut TokenSet,
    resolutions: &mut Vec<Resolution>,
) {
    let mut contested = grammar.empty_set();
    for reduction in state.reductions.iter().filter(|it| grammar.precedence(it.rule).is_some()) {
        contested.union_with(&reduction.lookahead);
    }
    contested.intersect_with(shifted);
    let first = resolutions.len();
    for token in contested.iter() {
        let rules = state.reductions.iter().filter(|it| it.lookahead.contains(token));
        for (rule, outcome) in comparisons(grammar, token, rules.map(|it| it.rule)) {
            let levels = [grammar.precedence(rule), grammar.tokens[token].precedence];
            let by_associativity = matches!(levels, [Some(a), Some(b)] if a.level == b.level);
            let resolution =
                |outcome| Resolution { state: id, token, rule, outcome, by_associativity };
            resolutions.extend(outcome.map(resolution));
        }
    }
    resolutions[first..].sort_indirectly(|resolution| resolution.rule);
    for &Resolution { token, rule, outcome, .. } in &resolutions[first..] {
        if outcome != Outcome::Reduce {
            let loser = state.reductions.iter_mut().find(|reduction| reduction.rule == rule);
            loser.expect("the rule is the state's").lookahead.remove(token);
        }
        if outcome != Outcome::Shift {
            shifted.remove(token);
        }
        if outcome == Outcome::Error {
            state.errors.push(token);
        }
    }
    if resolutions.len() > first {
        state.errors.sort_indirectly(|&it| it);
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
            .collect_vec();
        conflicts.push(Conflict { state: id, token, shifts: shifted.contains(token), rules });
    }
}

fn drop_unreachable(grammar: &Grammar, resolved: &mut Resolved) {
    let states = &mut resolved.automaton.states;
    let mut is_reached = vec![false; states.len()];
    let mut open: Vec<StateId> = (0..grammar.starts.len()).map(StateId::new).collect_vec();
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
    *states = resolved.origin.iter().map(|&old| std::mem::take(&mut states[old])).collect_vec();
    for state in states {
        state.shifts.iter_mut().for_each(|shift| shift.1 = renumbered[shift.1]);
        state.gotos.iter_mut().for_each(|goto| goto.1 = renumbered[goto.1]);
    }
    let keep = |state: &mut StateId| is_reached[std::mem::replace(state, renumbered[*state])];
    resolved.resolutions.retain_mut(|resolution| keep(&mut resolution.state));
    resolved.conflicts.retain_mut(|conflict| keep(&mut conflict.state));
}
