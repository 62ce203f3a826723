//! Walking an automaton backwards, by sets of states.
//!
//! A search that grows an example to the left does not choose among the hundreds of states that
//! can come before one: it keeps them all, and each enclosing rule that it chooses narrows them.

use std::cell::OnceCell;
use std::rc::Rc;

use super::queue::Queue;
use super::shortest::Shortest;
use crate::automaton::{Automaton, Closure, ItemId, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId};
use crate::hash::Map;
use crate::index::index_type;
use crate::sort::SortIndirectly;

index_type! {
    /// A set of states in which the parser may be where an example begins.
    PlaceId
}

/// The end of a shortest way to a state.
#[derive(Clone, Copy)]
pub struct Approach {
    /// In tokens.
    pub length: usize,
    pub from: Option<StateId>,
}

struct Place {
    states: Rc<[StateId]>,
    before: Option<PlaceId>,
    distance: Option<usize>,
}

/// An item that awaits some nonterminal, and the states of a place that have it.
pub type Parent = (ItemId, PlaceId);

/// Everything here is worked out when it is first asked for.
pub struct Places<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    closure: Closure,
    predecessors: OnceCell<Vec<Vec<StateId>>>,
    /// For each state, its items with a nonterminal after the dot, by that nonterminal.
    awaiting: Vec<Option<Vec<(NonterminalId, ItemId)>>>,
    approaches: Vec<Approach>,
    places: Vec<Place>,
    ids: Map<Rc<[StateId]>, PlaceId>,
    parents: Map<(PlaceId, NonterminalId), Rc<[Parent]>>,
    /// States handled since this was last taken, for a search to charge to its budget.
    pub work: usize,
}

impl<'a> Places<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        Self {
            grammar,
            automaton,
            closure: Closure::new(grammar, &automaton.items),
            predecessors: OnceCell::new(),
            awaiting: vec![None; automaton.states.len()],
            approaches: Vec::new(),
            places: Vec::new(),
            ids: Map::default(),
            parents: Map::default(),
            work: 0,
        }
    }

    fn predecessors(&self) -> &[Vec<StateId>] {
        self.predecessors.get_or_init(|| self.automaton.predecessors())
    }

    pub fn of_state(&mut self, state: StateId) -> PlaceId {
        self.intern(&[state])
    }

    pub fn states(&self, place: PlaceId) -> Rc<[StateId]> {
        self.places[place].states.clone()
    }

    /// The kernel and the closure of `state`.
    pub fn items(&mut self, state: StateId) -> &[ItemId] {
        self.closure.of(&self.automaton.items, &self.automaton.states[state].kernel)
    }

    fn intern(&mut self, states: &[StateId]) -> PlaceId {
        self.work += states.len();
        self.ids.get(states).copied().unwrap_or_else(|| {
            let (id, states) = (PlaceId::new(self.places.len()), Rc::<[StateId]>::from(states));
            self.ids.insert(states.clone(), id);
            self.places.push(Place { states, before: None, distance: None });
            id
        })
    }

    /// The states one symbol earlier.
    pub fn before(&mut self, place: PlaceId) -> PlaceId {
        if let Some(known) = self.places[place].before {
            return known;
        }
        let mut states = Vec::new();
        for &state in self.places[place].states.iter() {
            states.extend_from_slice(&self.predecessors()[state.index()]);
        }
        states.sort();
        states.dedup();
        let before = self.intern(&states);
        self.places[place].before = Some(before);
        before
    }

    /// The items that `nonterminal` can be a part of when it begins at `place`.
    pub fn parents(&mut self, place: PlaceId, nonterminal: NonterminalId) -> Rc<[Parent]> {
        if let Some(known) = self.parents.get(&(place, nonterminal)) {
            return known.clone();
        }
        let mut found = Vec::new();
        for &state in self.states(place).iter() {
            let awaiting = self.awaiting(state);
            let first = awaiting.partition_point(|&(next, _)| next < nonterminal);
            let matching = awaiting[first..].iter().take_while(|&&(next, _)| next == nonterminal);
            found.extend(matching.map(|&(_, item)| (item, state)));
        }
        found.sort_indirectly(|&it| it);
        let parents = found.chunk_by(|one, other| one.0 == other.0).map(|same| {
            (same[0].0, self.intern(&same.iter().map(|&(_, state)| state).collect_vec()))
        });
        let parents: Rc<[Parent]> = parents.collect();
        self.parents.insert((place, nonterminal), parents.clone());
        parents
    }

    fn awaiting(&mut self, state: StateId) -> &[(NonterminalId, ItemId)] {
        let Automaton { items, states, .. } = self.automaton;
        self.awaiting[state].get_or_insert_with(|| {
            let all = self.closure.of(items, &states[state].kernel).iter();
            let mut awaiting: Vec<_> = all
                .filter_map(|&item| Some((items.next(item)?.nonterminal()?, item)))
                .collect_vec();
            awaiting.sort_indirectly(|&it| it);
            awaiting
        })
    }

    /// The fewest tokens that lead to a state of `place`.
    pub fn distance(&mut self, place: PlaceId, shortest: &Shortest) -> usize {
        let distance = self.places[place].distance.unwrap_or_else(|| {
            let states = self.states(place);
            states.iter().map(|&state| self.approach(state, shortest).length).min().unwrap_or(0)
        });
        *self.places[place].distance.insert(distance)
    }

    pub fn approach(&mut self, state: StateId, shortest: &Shortest) -> Approach {
        if self.approaches.is_empty() {
            self.approaches = self.find_approaches(shortest);
        }
        self.approaches[state]
    }

    /// Every way into a state is on the same symbol, so the first that is found is a shortest.
    fn find_approaches(&self, shortest: &Shortest) -> Vec<Approach> {
        let mut approaches = vec![Approach { length: 0, from: None }; self.automaton.states.len()];
        let mut queue = Queue::default();
        (0..self.grammar.starts.len()).for_each(|start| queue.push(0, start));
        while let Some(state) = queue.pop() {
            for (symbol, target) in self.automaton.states[state].transitions() {
                if approaches[target].from.is_none() {
                    let length = approaches[state].length + shortest.length(&[symbol]);
                    approaches[target] = Approach { length, from: Some(StateId::new(state)) };
                    queue.push(length, target.index());
                }
            }
        }
        approaches
    }
}
