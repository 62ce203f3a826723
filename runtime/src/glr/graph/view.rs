//! Questions about a graph's stacks and readings.

use alloc::vec::Vec;
use core::ops::Range;

use super::{Alternative, AlternativeId, Below, Child, Edge, EdgeId, Graph, Leaf};
use crate::tables::{ReductionId, Target};

impl Graph {
    /// How many states the stacks have on top.
    pub fn width(&self) -> usize {
        self.heads.len()
    }

    pub fn lowest_frame(&self) -> usize {
        self.lowest_frame as usize
    }

    /// Whether only one stack is left.
    pub fn is_single(&self) -> bool {
        matches!(self.heads[..], [only] if self.has_one_path(only))
    }

    /// The edges from the heads. After the input is accepted, they are its readings.
    pub fn top_edges(&self) -> impl Iterator<Item = EdgeId> {
        self.heads.iter().flat_map(|&head| self.edges_from(head))
    }

    /// One of the stacks: how many frames of the real stack it keeps, and its edges from the bottom up.
    pub fn first_stack(&self) -> (usize, Vec<EdgeId>) {
        let mut edges = Vec::new();
        let kept = self.first_stack_into(&mut edges);
        edges.reverse();
        (kept, edges)
    }

    /// The same, with the edges added to `edges` from the top down.
    pub fn first_stack_into(&self, edges: &mut Vec<EdgeId>) -> usize {
        let (mut node, mut preferred) = (self.heads[0], self.preferred.iter().copied());
        // The oldest edge of a node leads to an older one, so this ends.
        while let Some(edge) = preferred.next().or_else(|| self.edges_from(node).last()) {
            edges.push(edge);
            match self.edge(edge).below {
                Below::Node(below) => node = below,
                Below::Frame(frame) => return frame as usize + 1,
            }
        }
        1
    }

    /// For each edge, the fewest soft keywords that one of its readings has as their fallback. It is
    /// empty if there are none.
    pub fn count_fallbacks(&self, counts: &mut Vec<u32>) {
        counts.clear();
        if self.fallbacks.is_empty() {
            return;
        }
        counts.extend(self.edges.iter().map(|edge| edge.leaf.map_or(u32::MAX, |_| 0)));
        self.fallbacks.iter().for_each(|edge| counts[edge.0 as usize] = 1);
        // A later reading of an edge can have newer edges as children, so one pass may not be enough.
        let mut has_changed = true;
        while core::mem::take(&mut has_changed) {
            for edge in 0..counts.len() {
                for reading in self.readings(EdgeId(edge as u32)) {
                    let count = reading.fallbacks(counts);
                    has_changed |= count < counts[edge];
                    counts[edge] = counts[edge].min(count);
                }
            }
        }
    }

    /// Where the parser is after the symbol of `edge`.
    pub fn target(&self, edge: EdgeId) -> Target {
        self.node(self.edge(edge).from).target
    }

    /// The lowest frame of the real stack whose symbol is part of that of `edge`.
    pub fn first_frame(&self, edge: EdgeId) -> Option<usize> {
        match self.edge(edge).below {
            Below::Frame(below) => Some(below as usize + 1),
            Below::Node(_) => None,
        }
    }

    /// The tokens of the fork that the symbol of `edge` covers.
    pub fn tokens_of(&self, edge: EdgeId) -> Range<usize> {
        let Edge { from, below, .. } = *self.edge(edge);
        let start = if let Below::Node(below) = below { self.node(below).level } else { 0 };
        start as usize..self.node(from).level as usize
    }

    pub fn token_count(&self) -> usize {
        self.level as usize
    }

    pub fn edge_count(&self) -> usize {
        self.edges.len()
    }

    pub fn leaf(&self, edge: EdgeId) -> Option<Leaf> {
        self.edge(edge).leaf
    }

    /// The ways in which the symbol of `edge` was reduced, with the newest first.
    pub fn readings(&self, edge: EdgeId) -> impl Iterator<Item = Reading<'_>> + Clone {
        let get = |id: AlternativeId| &self.alternatives[id.0 as usize];
        let all = core::iter::successors(self.edge(edge).alternative.map(get), move |it| {
            it.next.map(get)
        });
        all.map(|&Alternative { reduction, children: (start, length), .. }| Reading {
            reduction,
            children: &self.children[start as usize..(start + length) as usize],
        })
    }
}

/// An alternative of an edge.
#[derive(Clone, Copy)]
pub(crate) struct Reading<'a> {
    pub reduction: ReductionId,
    pub children: &'a [Child],
}

impl Reading<'_> {
    /// The sum of [`Graph::count_fallbacks`] over its symbols.
    pub fn fallbacks(self, counts: &[u32]) -> u32 {
        let each = self.children.iter().filter_map(|child| match child {
            Child::Edge(edge) => counts.get(edge.0 as usize),
            Child::Frame(_) => None,
        });
        each.fold(0, |sum, &count| sum.saturating_add(count))
    }
}
