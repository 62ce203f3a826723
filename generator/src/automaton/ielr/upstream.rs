//! Follows lookaheads against the transitions, looking only at the states that it meets.

use crate::automaton::flow::{Predicted, predict, source_of};
use crate::automaton::{Automaton, Closure, ItemId, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, RuleId, Sets, TokenSet};
use crate::sort::SortIndirectly;

/// Where the lookahead of some items of a state comes from.
pub struct LookaheadSource {
    /// What the state's closure puts into it, whatever the kernel's lookaheads are. In the paper
    /// that is `always_follows`.
    pub always: TokenSet,
    /// The kernel items, by position and in order, whose lookaheads are in it.
    pub kernel: Vec<usize>,
}

/// Finds each [`LookaheadSource`] of an automaton.
pub struct Upstream<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    closure: Closure,
    predicted: Vec<Option<Vec<Predicted>>>,
}

impl<'a> Upstream<'a> {
    /// It reads only items and transitions, and no lookaheads. So it also serves the lint for merged
    /// states, on an automaton to which precedence has been applied.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let closure = Closure::new(grammar, &automaton.items);
        let predicted = automaton.states.iter().map(|_| None).collect_vec();
        Self { grammar, sets, automaton, closure, predicted }
    }

    /// The source of the reduction of `rule` in `state`.
    pub fn of_reduction(&mut self, state: StateId, rule: RuleId) -> LookaheadSource {
        let end = self.automaton.items.first(rule).index() + self.grammar.rules[rule].rhs.len();
        let mut source = LookaheadSource { always: self.grammar.empty_set(), kernel: Vec::new() };
        self.add(state, ItemId::new(end), &mut source);
        source
    }

    /// The source in `from` of the kernel items at `positions` in its successor `to`.
    pub fn across(&mut self, from: StateId, to: StateId, positions: &[usize]) -> LookaheadSource {
        let mut source = LookaheadSource { always: self.grammar.empty_set(), kernel: Vec::new() };
        for &position in positions {
            self.add(from, ItemId(self.automaton.states[to].kernel[position].0 - 1), &mut source);
        }
        if positions.len() > 1 {
            source.kernel.sort_indirectly(|&it| it);
            source.kernel.dedup();
        }
        source
    }

    fn add(&mut self, id: StateId, item: ItemId, source: &mut LookaheadSource) {
        let (items, state) = (&self.automaton.items, &self.automaton.states[id]);
        // The sources of a state are numbered: first its kernel items, and then its gotos.
        let origin = source_of(self.grammar, items, state, item).index();
        let Some(goto) = origin.checked_sub(state.kernel.len()) else {
            return source.kernel.push(origin);
        };
        let predicted = self.predicted[id].get_or_insert_with(|| {
            predict(self.grammar, self.sets, items, state, self.closure.of(items, &state.kernel))
        });
        source.always.union_with(&predicted[goto].always);
        source.kernel.extend_from_slice(&predicted[goto].inherits);
    }
}
