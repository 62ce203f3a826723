//! Runs an automaton on an example, to confirm what a message says of it.

use super::derivation::Derivation;
use crate::automaton::{Action, Automaton, StateId};
use crate::grammar::{Grammar, RuleId, TokenId};

/// Examples are far smaller, so a parser that goes on this long reduces for ever.
const MOST_ACTIONS: usize = 1_000_000;

/// The first state for the start symbol at the root of `tree`, and the tokens of its leaves.
pub fn input_of(grammar: &Grammar, tree: &Derivation) -> (StateId, Vec<TokenId>) {
    let start = grammar.starts.iter().position(|start| Some(start.symbol) == tree.root(grammar));
    (
        StateId::new(start.unwrap_or(0)),
        tree.leaves().iter().filter_map(|leaf| leaf.token()).collect(),
    )
}

/// The rules that the parser reduces for the sentence of `tree`, if it accepts it.
pub fn parse(grammar: &Grammar, automaton: &Automaton, tree: &Derivation) -> Option<Vec<RuleId>> {
    let (start, tokens) = input_of(grammar, tree);
    let (mut stack, mut reduced, mut read) = (vec![start], Vec::new(), 0);
    for _ in 0..MOST_ACTIONS {
        let token = tokens.get(read).copied().unwrap_or(TokenId::END);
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
