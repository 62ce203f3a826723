//! The one stack that recovery goes on with, after all have rejected a token.
//!
//! Bison keeps whichever stack died last, and gives up if that has no `error` rule. Here it is the one
//! that has to pop the fewest symbols to shift `error`, among all the paths of the graph.

use alloc::vec;
use alloc::vec::Vec;

use super::{Below, EdgeId, Graph, Ground, NodeId};
use crate::tables::{Action, Next, ReductionId};

impl Graph {
    /// Makes that stack the first. The graph cannot read on after this.
    #[inline]
    pub fn prefer_error_rule(&mut self, ground: Ground) {
        let (tables, invalid) = (ground.tables, ground.tables.invalid());
        // As in yacc, default reductions come first. They can lead to an `error` rule, or past one.
        if !tables.has_error_rules || !self.reduce_all(ground, &[invalid]) {
            return;
        }
        // The nodes from the tops down, each with the place of the one above it and the edge from there.
        let mut found: Vec<(NodeId, Option<(usize, EdgeId)>)> = Vec::new();
        for node in (self.first_node..self.nodes.len() as u32).map(NodeId) {
            if let Next::State(state) = tables.next(self.node(node).target)
                && tables.action(state, invalid) == Action::Reduce(ReductionId::REJECT)
            {
                found.push((node, None));
            }
        }
        // If no node shifts `error`, the stack that keeps most of the real one has the best chance.
        let (mut best, mut highest_frame) = (None, None);
        let (mut is_seen, mut at) = (vec![false; self.nodes.len()], 0);
        while let Some(&(node, above)) = found.get(at) {
            if tables.error_shift(self.node(node).target.state()).is_some() {
                best = Some((node, above));
                break;
            }
            for edge in self.edges_from(node) {
                match self.edge(edge).below {
                    Below::Node(below)
                        if !core::mem::replace(&mut is_seen[below.0 as usize], true) =>
                    {
                        found.push((below, Some((at, edge))));
                    }
                    Below::Frame(frame) if Some(frame) > highest_frame => {
                        (best, highest_frame) = (Some((node, Some((at, edge)))), Some(frame));
                    }
                    _ => {}
                }
            }
            at += 1;
        }
        let Some(mut step) = best else { return };
        while let (_, Some((above, edge))) = step {
            self.preferred.push(edge);
            step = found[above];
        }
        self.preferred.reverse();
        self.heads[0] = step.0;
    }
}
