//! Runs an automaton on an example, to confirm what a message says of it.

use super::derivation::Derivation;
use crate::automaton::{Action, Automaton, StateId};
use crate::grammar::{Grammar, RuleId, TokenId};

/// Examples are far smaller, so a parser that goes on this long reduces for ever.
const MAX_ACTIONS: usize = 1_000_000;

/// A sequence of tokens for one start symbol.
pub struct Input {
    pub start: StateId,
    pub tokens: Vec<TokenId>,
}

impl Input {
    /// The sentence of a tree whose root is a start symbol.
    pub fn of(grammar: &Grammar, tree: &Derivation) -> Self {
        let start =
            grammar.starts.iter().position(|start| Some(start.symbol) == tree.root(grammar));
        let tokens = tree.leaves().iter().filter_map(|leaf| leaf.token()).collect::<Vec<_>>();
        Self { start: StateId::new(start.unwrap_or(0)), tokens }
    }
}

/// The rules that the parser reduces for `input`, if it accepts it.
pub fn parse(grammar: &Grammar, automaton: &Automaton, input: &Input) -> Option<Vec<RuleId>> {
    let (mut stack, mut reduced, mut read) = (vec![input.start], Vec::new(), 0);
    for _ in 0..MAX_ACTIONS {
        let token = input.tokens.get(read).copied().unwrap_or(TokenId::END);
        match automaton.states[*stack.last()?].action(token)? {
            Action::Accept => return Some(reduced),
            Action::Shift(target) => {
                stack.push(target);
                read += 1;
            }
            Action::Reduce(rule) => {
                reduced.push(rule);
                stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                stack.push(automaton.states[*stack.last()?].goto(grammar.rules[rule].lhs)?);
            }
        }
    }
    None
}
