//! Thompson's construction, over the bytes of UTF-8.
//!
//! `regex-automata` would do this and the DFA too, but it would double the time of a user's first
//! build, and has no place for the rules that cut a match short.

use regex_syntax::hir::{Class, Hir, HirKind, Repetition};
use regex_syntax::utf8::{Utf8Range, Utf8Sequences};

use crate::collect::CollectVec;
use crate::hash::Map;
use crate::index::index_type;

index_type! {
    /// A node of an [`Nfa`].
    NodeId
}

/// Bytes from the first to the second lead to the node.
pub(super) type Step = (u8, u8, NodeId);

pub(super) enum NfaState {
    Bytes(Vec<Step>),
    /// In order of preference.
    Either(Vec<NodeId>),
    Match,
}

/// The automaton is larger than any DFA within the limit would need.
pub(super) struct TooLarge;

#[derive(Default)]
pub(super) struct Nfa {
    pub nodes: Vec<NfaState>,
    /// For each node, the rule that it belongs to.
    pub rules: Vec<usize>,
    /// For each rule, its first node and whether it has a lazy repetition.
    pub starts: Vec<NodeId>,
    pub is_lazy: Vec<bool>,
    /// Shares the common tails of a Unicode class.
    shared: Map<Vec<Step>, NodeId>,
    /// Counts down, also for repetitions of nothing, which make no node.
    steps_left: usize,
}

impl Nfa {
    pub fn new(most_steps: usize) -> Self {
        Self { steps_left: most_steps, ..Self::default() }
    }

    /// Adds the next rule.
    pub fn add(&mut self, pattern: &Hir) -> Result<(), TooLarge> {
        self.is_lazy.push(false);
        let end = self.node(NfaState::Match);
        let start = self.compile(pattern, end)?;
        self.starts.push(start);
        Ok(())
    }

    fn node(&mut self, node: NfaState) -> NodeId {
        self.steps_left = self.steps_left.saturating_sub(1);
        self.nodes.push(node);
        self.rules.push(self.starts.len());
        NodeId::new(self.nodes.len() - 1)
    }

    fn bytes(&mut self, steps: Vec<Step>) -> NodeId {
        self.shared
            .get(&steps)
            .copied()
            .filter(|&known| self.rules[known] == self.starts.len())
            .unwrap_or_else(|| {
                let node = self.node(NfaState::Bytes(steps.clone()));
                self.shared.insert(steps, node);
                node
            })
    }

    /// A node that matches `pattern` and goes on to `next`.
    fn compile(&mut self, pattern: &Hir, next: NodeId) -> Result<NodeId, TooLarge> {
        self.steps_left = self.steps_left.checked_sub(1).ok_or(TooLarge)?;
        Ok(match pattern.kind() {
            HirKind::Empty | HirKind::Look(_) => next,
            HirKind::Literal(literal) => literal
                .0
                .iter()
                .rev()
                .fold(next, |next, &byte| self.bytes(vec![(byte, byte, next)])),
            HirKind::Class(Class::Bytes(class)) => self
                .bytes(class.iter().map(|range| (range.start(), range.end(), next)).collect_vec()),
            HirKind::Class(Class::Unicode(class)) => {
                let sequences: Vec<_> = class
                    .iter()
                    .flat_map(|range| Utf8Sequences::new(range.start(), range.end()))
                    .collect_vec();
                self.trie(
                    &sequences.iter().map(|sequence| sequence.as_slice()).collect_vec(),
                    0,
                    next,
                )
            }
            HirKind::Capture(group) => self.compile(&group.sub, next)?,
            HirKind::Concat(parts) => {
                parts.iter().rev().try_fold(next, |next, part| self.compile(part, next))?
            }
            HirKind::Alternation(choices) => {
                let choices = choices
                    .iter()
                    .map(|choice| self.compile(choice, next))
                    .collect::<Result<_, _>>()?;
                self.node(NfaState::Either(choices))
            }
            HirKind::Repetition(repetition) => self.repeat(repetition, next)?,
        })
    }

    /// `sequences` are sorted, and agree in their first `depth` bytes.
    fn trie(&mut self, sequences: &[&[Utf8Range]], depth: usize, next: NodeId) -> NodeId {
        let steps = sequences.chunk_by(|a, b| a[depth] == b[depth]).map(|group| {
            let range = group[0][depth];
            (
                range.start,
                range.end,
                if depth + 1 == group[0].len() { next } else { self.trie(group, depth + 1, next) },
            )
        });
        let steps = steps.collect_vec();
        self.bytes(steps)
    }

    fn repeat(&mut self, repetition: &Repetition, next: NodeId) -> Result<NodeId, TooLarge> {
        let Repetition { min, max, greedy, sub } = repetition;
        self.is_lazy[self.starts.len()] |= !greedy;
        let either =
            |again| NfaState::Either(if *greedy { vec![again, next] } else { vec![next, again] });
        let (mut first, mut required) = (next, *min);
        match max {
            Some(max) => {
                for _ in *min..*max {
                    let again = self.compile(sub, first)?;
                    first = self.node(either(again));
                }
            }
            None => {
                let fork = self.node(NfaState::Match);
                let body = self.compile(sub, fork)?;
                self.nodes[fork] = either(body);
                (first, required) = match min {
                    // As in `regex`, `x*` is `(x+)?` if `x` can be empty, which keeps the order of preference.
                    0 if sub.properties().minimum_len() == Some(0) => (self.node(either(body)), 0),
                    0 => (fork, 0),
                    _ => (body, min - 1),
                };
            }
        }
        (0..required).try_fold(first, |first, _| self.compile(sub, first))
    }
}
