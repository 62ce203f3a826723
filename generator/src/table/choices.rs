//! What the tables do in each state of the automaton, for code that has to do the same.

use super::layout::reachable;
use super::reductions::{ReductionId, Reductions};
use super::rows::{self, Cell, Target};
use crate::automaton::{Automaton, StateId};
use crate::grammar::{Grammar, RuleId, Sets, TokenId};

/// An action.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Choice {
    Shift(StateId),
    Reduce(RuleId),
    Accept,
    /// A syntax error, or what is as rare: a shift of the end of input.
    Reject,
    /// A fork, a soft keyword, or a state that no input reaches.
    Other,
}

/// The actions of one state. With only a default reduction, it reads no token.
pub(crate) struct Choices {
    /// By token. No input has `error`, so that has the default.
    pub tokens: Vec<(TokenId, Choice)>,
    pub default: Choice,
}

pub(crate) fn choices(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Vec<Choices> {
    let mut reductions = Reductions::new(grammar, &|_| false);
    let rows =
        rows::build(grammar, sets, automaton, &mut reductions, grammar.settings.glr.is_some());
    let reduce = |reduction| match reduction {
        ReductionId::REJECT => Choice::Reject,
        ReductionId::ACCEPT => Choice::Accept,
        _ => reductions.shapes[reduction].map_or(Choice::Other, |shape| Choice::Reduce(shape.rule)),
    };
    let mut all = Vec::new();
    let (is_reached, _) = reachable(grammar, &rows, &reductions, &[]);
    for (row, is_reached) in rows.into_iter().zip(is_reached) {
        if !is_reached {
            all.push(Choices { tokens: Vec::new(), default: Choice::Other });
            continue;
        }
        let (mut tokens, default) = (Vec::new(), reduce(row.default));
        for (token, cell) in row.cells {
            tokens.push((
                token,
                match cell {
                    // It stays as a cell, since it makes the state read a token.
                    _ if token == TokenId::ERROR => default,
                    Cell::Shift(Target::Row(row)) if token != TokenId::END => {
                        Choice::Shift(StateId(row.0))
                    }
                    Cell::Shift(_) => Choice::Reject,
                    Cell::Reduce(reduction) => reduce(reduction),
                },
            ));
        }
        all.push(Choices { tokens, default });
    }
    all
}
