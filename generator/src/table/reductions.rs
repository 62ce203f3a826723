//! Rules as the driver sees them. Those that it need not tell apart are one reduction.

use muskox_runtime::internal::{ACCEPT, FALLBACK, FIRST_RULE, REJECT};

use super::rows::Cell;
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, RuleId};
use crate::hash::Map;
use crate::index::index_type;

index_type! {
    /// A reduction. The first few are no rules.
    ReductionId
}

impl ReductionId {
    pub(super) const REJECT: Self = Self(REJECT);
    pub(super) const ACCEPT: Self = Self(ACCEPT);
    pub(super) const FALLBACK: Self = Self(FALLBACK);
}

#[derive(Clone, Copy)]
pub(super) struct Shape {
    pub rule: RuleId,
    pub lhs: NonterminalId,
    pub length: usize,
    /// It only renames the symbol on top of the stack.
    pub is_bypassable: bool,
}

pub(super) struct Reductions {
    pub of_rule: Vec<ReductionId>,
    /// Indexed by [`ReductionId`].
    pub shapes: Vec<Option<Shape>>,
    /// The cells with several actions, in a GLR parser. They are numbered as the last reductions.
    pub forks: Vec<Vec<Cell>>,
}

impl Reductions {
    /// `is_silent` tells which rules have no effect but on the stack of states.
    pub fn new(grammar: &Grammar, is_silent: &dyn Fn(RuleId) -> bool) -> Self {
        let mut shapes = vec![None; FIRST_RULE as usize];
        let mut silent = Map::default();
        let of_rule = grammar.rule_ids().zip(&grammar.rules).map(|(id, rule)| {
            let is_silent = is_silent(id);
            let (lhs, length) = (rule.lhs, rule.rhs.len());
            let mut add = || {
                shapes.push(Some(Shape {
                    rule: id,
                    lhs,
                    length,
                    is_bypassable: is_silent && length == 1,
                }));
                ReductionId::new(shapes.len() - 1)
            };
            if is_silent { *silent.entry((lhs, length)).or_insert_with(add) } else { add() }
        });
        Self { of_rule: of_rule.collect_vec(), shapes, forks: Vec::new() }
    }

    /// The number of the fork with `actions`.
    pub fn fork(&mut self, actions: Vec<Cell>) -> ReductionId {
        // The tokens of one state often have the same actions, and those of others seldom.
        if self.forks.last() != Some(&actions) {
            self.forks.push(actions);
            self.shapes.push(None);
        }
        ReductionId::new(self.shapes.len() - 1)
    }

    /// The actions of `reduction`, if it is a fork.
    pub fn actions(&self, reduction: ReductionId) -> Option<&[Cell]> {
        Some(&self.forks[(reduction.index() + self.forks.len()).checked_sub(self.shapes.len())?])
    }

    /// The left side of each rule whose reduction `is_used`.
    pub fn left_sides(&self, is_used: &[bool]) -> Vec<NonterminalId> {
        let used = self.shapes.iter().zip(is_used).filter(|it| *it.1);
        used.filter_map(|(shape, _)| Some(shape.as_ref()?.lhs)).collect_vec()
    }

    /// The left side of `reduction`, if that can be bypassed.
    #[inline]
    pub fn unit_lhs(&self, reduction: ReductionId) -> Option<NonterminalId> {
        match self.shapes[reduction] {
            Some(shape) if shape.is_bypassable => Some(shape.lhs),
            _ => None,
        }
    }
}
