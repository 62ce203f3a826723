//! A row for each state: conflicts settled by yacc's defaults or made forks, and a default reduction chosen.

use super::reductions::{ReductionId, Reductions};
use crate::automaton::{Action, Automaton, State, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, LrType, NonterminalId, Sets, TokenId};
use crate::index::index_type;

index_type! {
    /// A row. Those of the states come first, under the states' numbers.
    RowId
}

/// Where a shift or a goto leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Target {
    Row(RowId),
    /// Straight on to this reduction.
    Reduce(ReductionId),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Cell {
    Shift(Target),
    Reduce(ReductionId),
}

#[derive(Clone, Debug)]
pub(super) struct Row {
    /// By token; none is the default.
    pub cells: Vec<(TokenId, Cell)>,
    pub default: ReductionId,
    /// By nonterminal.
    pub gotos: Vec<(NonterminalId, Target)>,
    /// It reduces whatever comes next, and so reads no token.
    pub is_eager: bool,
    /// The state that it is entered as, and in a merged row those that its default passes through.
    pub states: Vec<StateId>,
}

impl Row {
    pub fn cell(&self, token: TokenId) -> Cell {
        let found = self.cells.binary_search_by_key(&token, |&(token, _)| token);
        found.map_or(Cell::Reduce(self.default), |position| self.cells[position].1)
    }

    pub fn goto_position(&self, nonterminal: NonterminalId) -> usize {
        self.gotos
            .binary_search_by_key(&nonterminal, |&(nonterminal, _)| nonterminal)
            .expect("a reduction uncovers a state that expects it")
    }

    pub fn goto(&self, nonterminal: NonterminalId) -> Target {
        self.gotos[self.goto_position(nonterminal)].1
    }

    /// Calls `change` on the target of every shift and goto.
    #[inline]
    pub fn retarget(&mut self, mut change: impl FnMut(&mut Target)) {
        for (_, cell) in &mut self.cells {
            if let Cell::Shift(target) = cell {
                change(target);
            }
        }
        for (_, target) in &mut self.gotos {
            change(target);
        }
    }
}

pub(super) fn build(
    grammar: &Grammar,
    sets: &Sets,
    automaton: &Automaton,
    reductions: &mut Reductions,
    has_forks: bool,
) -> Vec<Row> {
    // LR(0) and SLR reduce before tokens that cannot follow, and may then go round a cycle of rules
    // without meeting a conflict. In a fork, cycles do no harm.
    let may_loop =
        has_forks && automaton.lr_type < LrType::Lalr && sets.has_empty_recursion(grammar);
    let soft: Vec<(TokenId, TokenId)> =
        grammar.token_ids().filter_map(|id| Some((id, grammar.tokens[id].fallback?))).collect_vec();
    automaton
        .state_ids()
        .zip(&automaton.states)
        .map(|(id, state)| {
            let mut forks =
                if has_forks { forks(grammar, state, reductions, may_loop) } else { Vec::new() };
            // A default among rivals could reduce for ever before a wrong token, under hidden left
            // recursion. LALRPOP has no defaults, and so runs no action before such a token.
            let has_default = forks.is_empty() && !grammar.settings.is_lalrpop;
            soft_forks(grammar, automaton, state, &soft, reductions, &mut forks);
            row(id, state, forks, has_default, reductions, &soft)
        })
        .collect_vec()
}

/// The cells of `state` that have several actions. Recovery shifts `error` by itself, so that never forks.
fn forks(
    grammar: &Grammar,
    state: &State,
    reductions: &mut Reductions,
    may_loop: bool,
) -> Vec<(TokenId, Cell)> {
    let mut cells = Vec::new();
    for (position, reduction) in state.reductions.iter().enumerate() {
        for token in reduction.lookahead.iter().filter(|&token| token != TokenId::ERROR) {
            let is_known =
                state.reductions[..position].iter().any(|it| it.lookahead.contains(token));
            let reads_nothing =
                grammar.rules[reduction.rule].rhs.iter().all(|it| it.token().is_none());
            if is_known
                || state.actions(token).nth(usize::from(!(may_loop && reads_nothing))).is_none()
            {
                continue;
            }
            let actions = state.actions(token).map(|action| cell(action, reductions));
            cells.push((token, Cell::Reduce(reductions.fork(actions.collect_vec()))));
        }
    }
    cells
}

fn cell(action: Action, reductions: &Reductions) -> Cell {
    match action {
        Action::Shift(target) => Cell::Shift(Target::Row(RowId(target.0))),
        Action::Accept => Cell::Reduce(ReductionId::ACCEPT),
        Action::Reduce(rule) => Cell::Reduce(reductions.of_rule[rule]),
    }
}

/// Adds a fork wherever the row alone cannot tell whether a soft keyword is itself. A GLR parser tries
/// it both ways. In any other, a merged state can reduce before a keyword that cannot follow, and the
/// fork looks down the stack.
fn soft_forks(
    grammar: &Grammar,
    automaton: &Automaton,
    state: &State,
    soft: &[(TokenId, TokenId)],
    reductions: &mut Reductions,
    forks: &mut Vec<(TokenId, Cell)>,
) {
    for &(keyword, general) in soft {
        let Some((own, other)) = state.action(keyword).zip(state.action(general)) else { continue };
        let is_in_doubt = match grammar.settings.glr {
            Some(_) => own != other || state.actions(general).nth(1).is_some(),
            None => {
                own != other
                    && matches!(own, Action::Reduce(_))
                    && automaton.lr_type != LrType::Canonical
            }
        };
        if is_in_doubt {
            // A fork for a conflict has been pushed before this one, and holds.
            let actions = vec![cell(own, reductions)];
            forks.push((keyword, Cell::Reduce(reductions.fork(actions))));
        }
    }
}

fn row(
    id: StateId,
    state: &State,
    forks: Vec<(TokenId, Cell)>,
    has_default: bool,
    reductions: &Reductions,
    soft: &[(TokenId, TokenId)],
) -> Row {
    let default = state.default_rule().filter(|_| has_default);
    let default = default.map_or(ReductionId::REJECT, |rule| reductions.of_rule[rule]);
    // Where a token has several cells, the one that is pushed first holds.
    let mut cells = forks;
    cells.reserve(state.shifts.len());
    cells.extend(state.accepts.then_some((TokenId::END, Cell::Reduce(ReductionId::ACCEPT))));
    for &(token, target) in &state.shifts {
        cells.push((token, Cell::Shift(Target::Row(RowId(target.0)))));
    }
    let sorted = state.shifts.len() + usize::from(state.accepts);
    cells.extend(state.errors.iter().map(|&token| (token, Cell::Reduce(ReductionId::REJECT))));
    if state.reductions.len() > 1 || default == ReductionId::REJECT {
        for reduction in &state.reductions {
            cells.extend(
                reduction
                    .lookahead
                    .iter()
                    .map(|token| (token, Cell::Reduce(reductions.of_rule[reduction.rule]))),
            );
        }
    }
    for &(keyword, general) in soft {
        let does_more_than_default =
            |action| !matches!(action, Action::Reduce(rule) if reductions.of_rule[rule] == default);
        if state.action(keyword).is_none()
            && state.action(general).is_some_and(does_more_than_default)
        {
            cells.push((keyword, Cell::Reduce(ReductionId::FALLBACK)));
        }
    }
    if cells.len() > sorted {
        cells.sort_by_key(|&(token, _)| token);
        cells.dedup_by_key(|&mut (token, _)| token);
        cells.retain(|&(_, cell)| cell != Cell::Reduce(default));
    }
    let gotos = state
        .gotos
        .iter()
        .map(|&(nonterminal, target)| (nonterminal, Target::Row(RowId(target.0))))
        .collect_vec();
    Row {
        is_eager: cells.is_empty() && default != ReductionId::REJECT,
        cells,
        default,
        gotos,
        states: vec![id],
    }
}
