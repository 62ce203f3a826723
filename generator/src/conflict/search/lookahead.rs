//! Proves that the input after a conflict always tells its actions apart.
//!
//! The parser is run on from each action, on every input at once. Only the top of each stack is
//! kept, and anything may lie below it, so it finds too many continuations and never too few. If
//! two actions have none in common, no input is ambiguous here.

use super::Explorer;
use crate::automaton::{Action, Conflict, StateId};
use crate::digraph;
use crate::grammar::{RuleId, TokenId, TokenSet};
use crate::hash::{Map, Set};

/// How many states of a stack are kept.
const DEPTH: usize = 8;

/// The top of a stack. The empty one has accepted.
type Stack = Vec<StateId>;

/// What became of the continuations of two actions.
pub enum Separation {
    /// They differ within this many tokens.
    Within(usize),
    /// They differ, though perhaps only after any number of tokens.
    Eventually,
    /// Nothing was proved.
    Unknown,
}

impl Explorer<'_> {
    /// Compares the continuations of each two actions of `conflict`, for about `limit` steps.
    pub fn separate(&mut self, conflict: &Conflict, limit: usize) -> Separation {
        let last_step = self.steps + limit;
        let (state, token) = (conflict.state, conflict.token);
        let mut starts = Vec::new();
        for action in self.automaton.states[state].actions(token) {
            let (mut open, mut read) = (Vec::new(), Vec::new());
            self.apply(&[state], action, &mut open, &mut read);
            let Some(stacks) = self.read(open, read, token, last_step) else {
                return Separation::Unknown;
            };
            starts.push(stacks);
        }
        let mut pairs = Vec::new();
        for (position, first) in starts.iter().enumerate() {
            self.steps += starts.len() - position;
            if self.steps > last_step {
                return Separation::Unknown;
            }
            pairs.extend(
                starts[position + 1..].iter().map(|second| [first.clone(), second.clone()]),
            );
        }
        match self.run_together(pairs, last_step) {
            Some(graph) if digraph::on_cycle(&graph).contains(&true) => Separation::Eventually,
            Some(graph) if !graph.is_empty() => Separation::Within(longest_path(&graph) + 1),
            _ => Separation::Unknown,
        }
    }

    /// The graph of the pairs of stack sets that a common input leads to.
    fn run_together(
        &mut self,
        mut pairs: Vec<[Vec<Stack>; 2]>,
        last_step: usize,
    ) -> Option<Vec<Vec<u32>>> {
        let (mut graph, mut numbers) = (Vec::new(), Map::default());
        while let Some([first, second]) = pairs.get(graph.len()).cloned() {
            if first.iter().any(|stack| second.binary_search(stack).is_ok()) {
                return None;
            }
            let mut common = self.readable(&first);
            common.intersect_with(&self.readable(&second));
            let mut successors = Vec::new();
            for token in common.iter() {
                let next = [
                    self.read(first.clone(), Vec::new(), token, last_step)?,
                    self.read(second.clone(), Vec::new(), token, last_step)?,
                ];
                if next.iter().all(|stacks| !stacks.is_empty()) {
                    successors.push(*numbers.entry(next.clone()).or_insert_with(|| {
                        pairs.push(next);
                        pairs.len() as u32 - 1
                    }));
                }
            }
            graph.push(successors);
        }
        Some(graph)
    }

    fn readable(&self, stacks: &[Stack]) -> TokenSet {
        let mut tokens = self.grammar.empty_set();
        tokens.insert(TokenId::END);
        for &top in stacks.iter().filter_map(|stack| stack.last()) {
            let state = &self.automaton.states[top];
            state.shifts.iter().for_each(|&(token, _)| _ = tokens.insert(token));
            state.reductions.iter().for_each(|one| _ = tokens.union_with(&one.lookahead));
        }
        tokens
    }

    /// Adds to `read` the stacks that those of `open` become when they read `token`.
    fn read(
        &mut self,
        mut open: Vec<Stack>,
        mut read: Vec<Stack>,
        token: TokenId,
        last_step: usize,
    ) -> Option<Vec<Stack>> {
        let mut seen = Set::default();
        while let Some(stack) = open.pop() {
            self.steps += 1;
            if self.steps > last_step {
                return None;
            }
            match stack.last() {
                // The end of input is read again and again.
                None if token == TokenId::END => read.push(stack),
                Some(&top) if seen.insert(stack.clone()) => {
                    for action in self.automaton.states[top].actions(token) {
                        self.apply(&stack, action, &mut open, &mut read);
                    }
                }
                _ => {}
            }
        }
        read.sort();
        read.dedup();
        Some(read)
    }

    fn apply(
        &mut self,
        stack: &[StateId],
        action: Action,
        open: &mut Vec<Stack>,
        read: &mut Vec<Stack>,
    ) {
        match action {
            Action::Accept => read.push(Stack::new()),
            Action::Shift(target) => read.push(pushed(stack, target)),
            Action::Reduce(rule) => self.reduce(stack, rule, open),
        }
    }

    fn reduce(&mut self, stack: &[StateId], rule: RuleId, open: &mut Vec<Stack>) {
        let (rule, states) = (&self.grammar.rules[rule], &self.automaton.states);
        let mut go = |below: &[StateId]| {
            open.extend(
                states[below[below.len() - 1]].goto(rule.lhs).map(|target| pushed(below, target)),
            );
        };
        if rule.rhs.len() < stack.len() {
            return go(&stack[..stack.len() - rule.rhs.len()]);
        }
        let mut place = self.places.of_state(stack[0]);
        for _ in stack.len()..=rule.rhs.len() {
            place = self.places.before(place);
        }
        self.places.states(place).iter().for_each(|&state| go(&[state]));
    }
}

fn pushed(stack: &[StateId], state: StateId) -> Stack {
    [&stack[stack.len().saturating_sub(DEPTH - 1)..], &[state]].concat()
}

/// The most nodes on a path of a graph without cycles.
fn longest_path(graph: &[Vec<u32>]) -> usize {
    let mut lengths = vec![0; graph.len()];
    digraph::for_each_component(graph, |members| {
        let node = members[0] as usize;
        lengths[node] =
            1 + graph[node].iter().map(|&next| lengths[next as usize]).max().unwrap_or(0);
    });
    lengths.into_iter().max().unwrap_or(0)
}
