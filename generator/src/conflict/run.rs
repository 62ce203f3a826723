//! Runs an automaton on an example, to confirm what a message says of it.

use super::derivation::Derivation;
use crate::automaton::{Action, Automaton, StateId, StateStack};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Rule, RuleId, Symbol, TokenId};

/// A rule can name the end of input, which is then read again. A parser that has done so this often
/// never stops.
const MAX_ENDS: usize = 10_000;

/// A sequence of tokens for one start symbol.
#[derive(Clone)]
pub struct Input {
    pub start: StateId,
    pub tokens: Vec<TokenId>,
}

impl Input {
    /// The sentence of a tree whose root is a start symbol.
    pub fn of(grammar: &Grammar, tree: &Derivation) -> Self {
        let start =
            grammar.starts.iter().position(|start| Some(start.symbol) == tree.root(grammar));
        let tokens = tree.leaves().iter().filter_map(|leaf| leaf.token()).collect_vec();
        Self { start: StateId::new(start.unwrap_or(0)), tokens }
    }
}

/// The rules that the parser reduces for `input`, if it accepts it.
pub fn parse(grammar: &Grammar, automaton: &Automaton, input: &Input) -> Option<Vec<RuleId>> {
    let (mut stack, mut reduced) = (StateStack::new(grammar, automaton, input.start), Vec::new());
    for token in input.tokens.iter().copied().chain(std::iter::repeat_n(TokenId::END, MAX_ENDS)) {
        if stack.read(token, |rule| reduced.push(rule))? == Action::Accept {
            return Some(reduced);
        }
    }
    None
}

/// How a run ends.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Ending {
    Accepted,
    Rejected,
    /// It was rejected by `%nonassoc`.
    Forbidden,
}

/// Runs the parser on a short input without `$end`. `visit` is told each cell of the table that it uses.
pub fn ending(
    grammar: &Grammar,
    automaton: &Automaton,
    input: &Input,
    visit: &mut dyn FnMut(StateId, TokenId),
) -> Ending {
    if grammar.settings.glr.is_some() && may_accept(grammar, automaton, input, &|_, _| true) {
        return Ending::Accepted;
    }
    let mut stack = StateStack::new(grammar, automaton, input.start);
    // With conflicts a parser can reduce for ever.
    let max_actions = (input.tokens.len() + 10) * (grammar.nonterminals.len() + 10);
    let mut position = 0;
    for _ in 0..max_actions {
        let (state, mut token) =
            (stack.top(), *input.tokens.get(position).unwrap_or(&TokenId::END));
        if state.errors.contains(&token) {
            return Ending::Forbidden;
        } else if let Some(name) = grammar.tokens[token].fallback
            && state.action(token).is_none()
        {
            token = name;
        }
        visit(stack.top_id(), token);
        match state.action(token) {
            None => break,
            Some(Action::Accept) => return Ending::Accepted,
            Some(Action::Reduce(rule)) => stack.reduce(rule),
            Some(Action::Shift(_)) => {
                stack.push(Symbol::Token(token));
                position += 1;
            }
        }
    }
    Ending::Rejected
}

/// Whether some run accepts `input`, if the parser may take any action in the cells for which
/// `is_open` holds. Precedence stays in force, and a soft keyword is also read as its fallback.
///
/// The runs share a graph of stacks, with one node for each state and position. Reductions are made
/// until they add no edge, which handles empty rules and cycles, and is fast enough for examples.
/// The runtime has such a graph too, but needs packed tables, which no trial of a fix builds.
pub fn may_accept(
    grammar: &Grammar,
    automaton: &Automaton,
    input: &Input,
    is_open: &dyn Fn(StateId, TokenId) -> bool,
) -> bool {
    let is_glr = grammar.settings.glr.is_some();
    let mut stacks = Stacks { nodes: vec![(input.start, Vec::new())], tops: 0 };
    for &token in input.tokens.iter().chain(&[TokenId::END]) {
        let (mut shifts, mut has_grown) = (Vec::new(), true);
        while std::mem::take(&mut has_grown) {
            shifts.clear();
            let mut top = stacks.tops;
            while let Some(&(state, _)) = stacks.nodes.get(top) {
                let choices = if is_open(state, token) { usize::MAX } else { 1 };
                let own = &automaton.states[state];
                let name = grammar.tokens[token].fallback;
                let name = name.filter(|_| is_glr || own.action(token).is_none());
                let actions = [Some(token), name].into_iter().flatten();
                for action in actions.flat_map(|token| own.actions(token).take(choices)) {
                    match action {
                        Action::Accept => return true,
                        Action::Shift(target) => shifts.push((target, top)),
                        Action::Reduce(rule) => {
                            has_grown |= stacks.reduce(automaton, top, &grammar.rules[rule])
                        }
                    }
                }
                top += 1;
            }
        }
        stacks.tops = stacks.nodes.len();
        for (target, below) in shifts {
            stacks.push(target, below);
        }
    }
    false
}

struct Stacks {
    /// Each has its state, and the nodes below it.
    nodes: Vec<(StateId, Vec<usize>)>,
    /// The first node of the current position.
    tops: usize,
}

impl Stacks {
    /// Puts `state` on top of the node `below`, and tells whether that adds an edge to an old node.
    fn push(&mut self, state: StateId, below: usize) -> bool {
        match self.nodes[self.tops..].iter_mut().find(|node| node.0 == state) {
            Some((_, edges)) if edges.contains(&below) => return false,
            Some((_, edges)) => edges.push(below),
            None => {
                self.nodes.push((state, vec![below]));
                return false;
            }
        }
        true
    }

    fn reduce(&mut self, automaton: &Automaton, top: usize, rule: &Rule) -> bool {
        let mut reached = vec![top];
        for _ in &rule.rhs {
            for node in std::mem::take(&mut reached) {
                for below in &self.nodes[node].1 {
                    if !reached.contains(below) {
                        reached.push(*below);
                    }
                }
            }
        }
        let mut has_grown = false;
        for below in reached {
            if let Some(target) = automaton.states[self.nodes[below].0].goto(rule.lhs) {
                has_grown |= self.push(target, below);
            }
        }
        has_grown
    }
}
