//! Follows lookaheads against the transitions, looking only at the states that it meets.

use crate::automaton::flow::{Predicted, predict, source_of};
use crate::automaton::{Automaton, Closure, ItemId, StateId};
use crate::grammar::{Grammar, RuleId, Sets, TokenSet};

/// Where the lookahead of some items of a state comes from.
pub struct Supply {
    /// What is in it on every way to the state.
    pub always: TokenSet,
    /// The kernel items, by position and in order, whose lookaheads are in it.
    pub kernel: Vec<usize>,
}

/// Finds each [`Supply`] of an automaton.
pub struct Upstream<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    closure: Closure,
    predicted: Vec<Option<Vec<Predicted>>>,
}

impl<'a> Upstream<'a> {
    /// Precedence may have been applied to `automaton`.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let closure = Closure::new(grammar, &automaton.items);
        let predicted = automaton.states.iter().map(|_| None).collect::<Vec<_>>();
        Self { grammar, sets, automaton, closure, predicted }
    }

    /// The supply of the reduction of `rule` in `state`.
    pub fn of_reduction(&mut self, state: StateId, rule: RuleId) -> Supply {
        let end = self.automaton.items.first(rule).index() + self.grammar.rules[rule].rhs.len();
        let mut supply = Supply { always: self.grammar.empty_set(), kernel: Vec::new() };
        self.add(state, ItemId::new(end), &mut supply);
        supply
    }

    /// The supply in `from` of the kernel items at `positions` in its successor `to`.
    pub fn across(&mut self, from: StateId, to: StateId, positions: &[usize]) -> Supply {
        let mut supply = Supply { always: self.grammar.empty_set(), kernel: Vec::new() };
        for &position in positions {
            self.add(from, ItemId(self.automaton.states[to].kernel[position].0 - 1), &mut supply);
        }
        if positions.len() > 1 {
            supply.kernel.sort();
            supply.kernel.dedup();
        }
        supply
    }

    fn add(&mut self, id: StateId, item: ItemId, supply: &mut Supply) {
        let (items, state) = (&self.automaton.items, &self.automaton.states[id]);
        let source = source_of(self.grammar, items, state, item).index();
        let Some(goto) = source.checked_sub(state.kernel.len()) else {
            return supply.kernel.push(source);
        };
        let predicted = self.predicted[id].get_or_insert_with(|| {
            predict(self.grammar, self.sets, items, state, self.closure.of(items, &state.kernel))
        });
        supply.always.union_with(&predicted[goto].always);
        supply.kernel.extend_from_slice(&predicted[goto].inherits);
    }
}
