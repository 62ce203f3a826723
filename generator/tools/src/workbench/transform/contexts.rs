//! What may stand on the two edges of an operand.
//!
//! A bound on one edge often says more than matters. In `a + b * c`, the operand `b` may have any
//! operator above `+` on its left edge, and `*` or any above it on its right. But its root stands on
//! both edges, so it is `*` or above, and so is all below it. Unless each bound is cut down to the
//! alternatives that can really get to its edge, n levels make n² contexts where n would do.

use muskox::hash::Map;

/// A set of the alternatives of one nonterminal, by their places.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Choice(Vec<u64>);

impl Choice {
    /// Those of `count` alternatives for which `holds` is true.
    pub fn new(count: usize, holds: impl Fn(usize) -> bool) -> Self {
        let mut words = vec![0; count.div_ceil(64)];
        (0..count).for_each(|index| words[index / 64] |= u64::from(holds(index)) << (index % 64));
        Self(words)
    }

    pub fn iter(&self) -> impl Iterator<Item = usize> {
        (0..self.0.len() * 64).filter(|index| self.0[index / 64] >> (index % 64) & 1 != 0)
    }

    fn combined(&self, other: &Choice, combine: impl Fn(u64, u64) -> u64) -> Choice {
        Choice(self.0.iter().zip(&other.0).map(|(&one, &other)| combine(one, other)).collect())
    }

    pub fn and(&self, other: &Choice) -> Choice {
        self.combined(other, |one, other| one & other)
    }

    fn or(&self, other: &Choice) -> Choice {
        self.combined(other, |one, other| one | other)
    }
}

/// The alternatives that may stand on the left edge of an operand, and on its right edge.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Context {
    pub left: Choice,
    pub right: Choice,
}

/// How the alternatives follow one another down one edge.
#[derive(Default)]
pub struct Edge {
    /// For each alternative that is open to this side, those that may be its operand there.
    below: Map<usize, Option<Choice>>,
    /// For each set that has been asked about, that set with all that may stand right below it.
    widened: Map<Choice, Choice>,
}

impl Edge {
    /// What may be the operand of `above` on this edge. `find` tells that, and is asked only once.
    pub fn below(
        &mut self,
        above: usize,
        find: &dyn Fn(usize) -> Option<Choice>,
    ) -> Option<&Choice> {
        self.below.entry(above).or_insert_with(|| find(above)).as_ref()
    }

    /// The alternatives that can get to this edge from one of `roots`, within `bound`.
    pub fn reach(
        &mut self,
        roots: &Choice,
        bound: &Choice,
        find: &dyn Fn(usize) -> Option<Choice>,
    ) -> Choice {
        let mut reached = roots.clone();
        loop {
            if !self.widened.contains_key(&reached) {
                let mut wider = reached.clone();
                for above in reached.iter() {
                    if let Some(below) = self.below(above, find) {
                        wider = wider.or(below);
                    }
                }
                self.widened.insert(reached.clone(), wider);
            }
            let wider = self.widened[&reached].and(bound);
            if wider == reached {
                return reached;
            }
            reached = wider;
        }
    }
}
