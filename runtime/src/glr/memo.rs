//! Forks that have been worked out before, so that the graph is needed only for new ones.
//!
//! What becomes of a fork depends on the kinds of its tokens, and on the states of those frames of the
//! real stack that its reductions reach. Most forks are short, so the same ones come again and again.
//! They are kept in a trie, in which each node asks for the next token or the next lower frame:
//!
//! ```text
//! frame 6 ── token ')' ── frame 3 ──┬── token "=>" ── the script for a lambda
//!                                   └── token ';' ─── frame 0 ── the script for a tuple
//! ```
//!
//! # Invariants
//! - Two forks that have given the same answers have the same graph, so they ask the same next question.
//! - Only forks that end without an error are kept, and the trie has a bounded size.

use alloc::vec::Vec;
use core::ops::Range;

use super::script::Step;
use crate::lr::stack::Frame;

/// When it has so many nodes and steps, the trie begins again.
const MAX_SIZE: usize = 1 << 16;
/// A fork that asks more than this is unlikely to come again.
const MAX_QUESTIONS: usize = 64;

#[derive(Clone, Copy, Debug)]
struct NodeId(u32);

#[derive(Debug)]
struct Node {
    /// The state or the kind of token that leads here.
    answer: u32,
    first_child: Option<NodeId>,
    next_sibling: Option<NodeId>,
    /// Without one, it asks for a frame.
    outcome: Option<Outcome>,
}

/// What has become of a token.
#[derive(Clone, Debug)]
pub(super) struct Outcome {
    /// How many states are on top after it.
    pub width: u32,
    /// Where its script is among the steps, if it has ended the fork.
    pub script: Option<Range<u32>>,
}

/// How far the open fork has got.
#[derive(Clone, Copy, Debug)]
struct Place {
    node: NodeId,
    /// The lowest frame that has been asked for.
    frame: usize,
    questions: usize,
}

#[derive(Debug, Default)]
pub(super) struct Memo {
    nodes: Vec<Node>,
    steps: Vec<Step>,
    /// `None` if the open fork is not to be kept.
    place: Option<Place>,
}

impl Memo {
    /// Begins a fork at frame `top`.
    #[inline]
    pub fn begin(&mut self, frames: &[Frame], top: usize) {
        if self.nodes.is_empty() || self.nodes.len() + self.steps.len() > MAX_SIZE {
            self.steps.clear();
            self.nodes.clear();
            self.nodes.push(Node {
                answer: 0,
                first_child: None,
                next_sibling: None,
                outcome: None,
            });
        }
        let node = self.find_or_add(NodeId(0), frames[top].state.0);
        self.place = Some(Place { node, frame: top, questions: 1 });
    }

    /// Goes on by a token, if the same fork has read that before.
    #[inline]
    pub fn recall(&mut self, frames: &[Frame], kind: u16) -> Option<Outcome> {
        let Place { node, mut frame, mut questions } = self.place?;
        let mut node = self.find(node, kind.into())?;
        loop {
            questions += 1;
            if let Some(outcome) = &self.nodes[node.0 as usize].outcome {
                self.place = Some(Place { node, frame, questions });
                return Some(outcome.clone());
            }
            frame -= 1;
            node = self.find(node, frames[frame].state.0)?;
        }
    }

    /// Goes on by a token that the graph has read, looking at the frames down to `lowest`.
    #[inline]
    pub fn record(
        &mut self,
        frames: &[Frame],
        lowest: usize,
        kind: u16,
        width: u32,
        script: Option<&[Step]>,
    ) {
        let Some(Place { node, frame, questions }) = self.place.take() else { return };
        let questions = questions + 1 + (frame - lowest);
        if questions > MAX_QUESTIONS {
            return;
        }
        let mut node = self.find_or_add(node, kind.into());
        for frame in frames[lowest..frame].iter().rev() {
            node = self.find_or_add(node, frame.state.0);
        }
        let script = script.map(|steps| {
            let start = self.steps.len() as u32;
            self.steps.extend_from_slice(steps);
            start..self.steps.len() as u32
        });
        self.nodes[node.0 as usize].outcome = Some(Outcome { width, script });
        self.place = Some(Place { node, frame: lowest, questions });
    }

    #[inline]
    pub fn script(&self, range: Range<u32>) -> &[Step] {
        &self.steps[range.start as usize..range.end as usize]
    }

    #[inline]
    fn find(&self, parent: NodeId, answer: u32) -> Option<NodeId> {
        let node = |id: NodeId| &self.nodes[id.0 as usize];
        core::iter::successors(node(parent).first_child, |&child| node(child).next_sibling)
            .find(|&child| node(child).answer == answer)
    }

    #[inline]
    fn find_or_add(&mut self, parent: NodeId, answer: u32) -> NodeId {
        self.find(parent, answer).unwrap_or_else(|| {
            let id = NodeId(self.nodes.len() as u32);
            let next_sibling = self.nodes[parent.0 as usize].first_child.replace(id);
            self.nodes.push(Node { answer, first_child: None, next_sibling, outcome: None });
            id
        })
    }
}
