//! Graphs without readings, on which error messages and recovery try tokens out.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;

use super::{Below, EdgeId, Graph, Node, NodeId};
use crate::lr::stack::Frame;
use crate::tables::{State, Target};

impl Graph {
    /// A recogniser whose one stack is the lowest `kept` of `frames`, and then `states`.
    #[inline]
    pub fn of_stack(frames: &[Frame], kept: usize, states: &[State]) -> Self {
        let mut graph = Self { is_recogniser: true, ..Self::default() };
        // The bottom frame has the same state in every stack.
        let top = kept.saturating_sub(1);
        graph.begin(top, frames[top].state);
        for &state in &states[usize::from(kept == 0)..] {
            let below = graph.heads[0];
            graph.next_level();
            graph.heads[0] = graph.node_for(Target::of(state));
            graph.add_edge(graph.heads[0], Below::Node(below), None);
        }
        graph
    }

    /// A recogniser with the same stacks, and without the nodes that no stack has.
    #[inline]
    pub fn live_part(&self) -> Self {
        self.top_part(usize::MAX)
    }

    /// The same, cut off below the last level and the `most` nodes that are nearest to the heads.
    #[inline]
    pub(super) fn top_part(&self, most: usize) -> Self {
        let (mut live, mut open, mut at) = (BTreeMap::new(), self.heads.clone(), 0);
        while let Some(&node) = open.get(at) {
            at += 1;
            let has_room = live.len() < most || node.0 >= self.first_node;
            if has_room && live.insert(node, NodeId(0)).is_none() {
                open.extend(self.edges_from(node).filter_map(|edge| match self.edge(edge).below {
                    Below::Node(below) => Some(below),
                    Below::Frame(_) => None,
                }));
            }
        }
        let mut graph = Self { is_recogniser: true, level: 1, ..Self::default() };
        for (&old, new) in &mut live {
            let Node { target, is_linear, .. } = *self.node(old);
            let level = u32::from(old.0 >= self.first_node);
            *new = NodeId(graph.nodes.len() as u32);
            graph.first_node += 1 - level;
            graph.nodes.push(Node { target, level, outgoing: None, incoming: None, is_linear });
        }
        for (&old, &new) in &live {
            let edges: Vec<EdgeId> = self.edges_from(old).collect();
            for &edge in edges.iter().rev() {
                let below = match self.edge(edge).below {
                    Below::Node(below) => {
                        live.get(&below).map_or(Below::CUT, |&it| Below::Node(it))
                    }
                    frame => frame,
                };
                graph.first_edge += u32::from(new.0 < graph.first_node);
                graph.add_edge(new, below, None);
            }
        }
        graph.heads.extend(self.heads.iter().map(|head| live[head]));
        (graph.live_size, graph.steps) = (graph.size(), 0);
        graph
    }

    /// Whether it has grown so much that [`Graph::live_part`] is worth its time.
    #[inline]
    pub fn is_due_for_pruning(&self) -> bool {
        self.size() > 2 * self.live_size + 32
    }

    /// How many nodes and edges it has.
    #[inline]
    pub fn size(&self) -> usize {
        self.nodes.len() + self.edges.len()
    }
}
