//! Examples for conflicts: inputs with two derivations, and inputs that begin alike.

mod brackets;
mod context;
mod lists;
mod lookahead;
mod places;
mod queue;
mod sample;
mod shortest;
mod unify;

pub use lookahead::Separation;
pub use sample::Sampler;
pub use unify::{Proof, Unified};

use super::derivation::{Derivation, Step};
use super::model::{Ambiguity, Reading};
use crate::automaton::{Action, Automaton, Conflict, ItemId, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, Sets, Symbol, TokenId};
use context::{Climber, Goal};
use lookahead::Continuations;
use places::Places;
pub use shortest::Shortest;

/// What the searches in one automaton share.
pub struct Explorer<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    places: Places<'a>,
    shortest: Shortest<'a>,
    continuations: Continuations<'a>,
    /// The steps that all searches have taken.
    pub steps: usize,
}

impl<'a> Explorer<'a> {
    pub fn new(grammar: &'a Grammar, sets: &'a Sets, automaton: &'a Automaton) -> Self {
        let (places, shortest) = (Places::new(grammar, automaton), Shortest::new(grammar, sets));
        let continuations = Continuations::new(grammar, automaton);
        Self { grammar, sets, automaton, places, shortest, continuations, steps: 0 }
    }

    /// Two examples, one for each of two actions of `conflict`. They have a common prefix if the
    /// conflict is one of LR(1), and go on until they differ.
    pub fn contrast(&mut self, conflict: &Conflict) -> Vec<Reading> {
        let (items, token) = (self.rivals(conflict)[0], conflict.token);
        let climbers = items.map(|item| self.climber(item, token));
        let place = self.places.of_state(conflict.state);
        let mut together = self.climb(place, &climbers, token, Goal::Root, &[]);
        if together.as_ref().is_some_and(|spines| !self.differ(items, spines, token)) {
            let whole = self.climb(place, &climbers, token, Goal::Start, &[]);
            together = whole.map(|spines| self.trim(items, spines, token)).or(together);
        }
        let reading = |side: usize| {
            let spine = match &together {
                Some(spines) => Some(spines[side].clone()),
                None => self
                    .climb(place, &climbers[side..=side], token, Goal::Root, &[])
                    .map(|[spine, _]| spine),
            };
            let mut tree =
                self.wrap(self.tree_of(items[side]), spine.as_deref().unwrap_or_default());
            if spine.is_some() {
                self.shortest.lead_with(&mut tree, token);
            }
            self.reading(conflict, items[side], tree)
        };
        [0, 1].map(reading).into()
    }

    /// Whether two examples have different tokens at some position after the point.
    fn differ(&self, items: [ItemId; 2], spines: &[Vec<ItemId>; 2], token: TokenId) -> bool {
        let [first, second] = [0, 1].map(|side| {
            let tree = self.complete(self.wrap(self.tree_of(items[side]), &spines[side]), token);
            tree.map_or(Vec::new(), |tree| tree.leaves().split_off(tree.point()))
        });
        first.iter().zip(&second).any(|(one, other)| one != other)
    }

    /// Leaves out the outer rules that add no symbol, or that the examples share and do not need.
    fn trim(
        &self,
        items: [ItemId; 2],
        mut spines: [Vec<ItemId>; 2],
        token: TokenId,
    ) -> [Vec<ItemId>; 2] {
        loop {
            for spine in &mut spines {
                let rule = |item: ItemId| &self.grammar.rules[self.automaton.items.rule(item)];
                while spine.pop_if(|&mut item| rule(item).rhs.len() == 1).is_some() {}
            }
            let mut inner = spines.clone();
            let [first, second] = inner.each_mut().map(Vec::pop);
            if first.is_none() || first != second || !self.differ(items, &inner, token) {
                return spines;
            }
            spines = inner;
        }
    }

    /// Two of the rules that compete in `conflict`, with nothing around them.
    pub fn sketch(&mut self, conflict: &Conflict) -> Vec<Reading> {
        self.rivals(conflict)[0].map(|item| self.reading(conflict, item, self.tree_of(item))).into()
    }

    /// The example of `proof` as a whole input.
    pub fn ambiguity(&mut self, proof: &Proof, token: TokenId) -> Option<Ambiguity> {
        let [spine, _] = self.climb(proof.place, &[proof.root], token, Goal::Start, &[])?;
        let [first, second] = proof
            .readings
            .each_ref()
            .map(|reading| self.complete(self.wrap(reading.tree.clone(), &spine), token));
        let trees = [first?, second?];
        let sentence = trees[0].leaves().iter().filter_map(|leaf| leaf.token()).collect_vec();
        trees[0]
            .proves_ambiguity_with(&trees[1], self.grammar)
            .then_some(Ambiguity { sentence, trees })
    }

    /// A sentence in which `item` of `state` is met with `token` next, after the states of `trail`,
    /// which lead away from `state` against the transitions.
    pub fn sentence(
        &mut self,
        state: StateId,
        item: ItemId,
        token: TokenId,
        trail: &[StateId],
    ) -> Option<Derivation> {
        let place = self.places.of_state(state);
        let [spine, _] =
            self.climb(place, &[self.climber(item, token)], token, Goal::Start, trail)?;
        self.complete(self.wrap(self.tree_of(item), &spine), token)
    }

    /// The symbols of a short way to `state`.
    pub fn way_to(&mut self, mut state: StateId) -> Vec<Symbol> {
        let mut symbols = Vec::new();
        while let Some(before) = self.places.approach(state, &self.shortest).from {
            symbols.extend(self.automaton.accessing_symbol(self.grammar, state));
            state = before;
        }
        symbols.reverse();
        symbols
    }

    /// The items of `state` that shift `token`, or accept on it.
    pub fn shifting(&mut self, state: StateId, token: TokenId) -> Vec<ItemId> {
        let (items, rules) = (&self.automaton.items, &self.grammar.rules);
        let shifts = |&item: &ItemId| match items.next(item) {
            None => token == TokenId::END && rules[items.rule(item)].lhs == NonterminalId::ACCEPT,
            next => next == Some(Symbol::Token(token)),
        };
        self.places.items(state).iter().copied().filter(shifts).collect_vec()
    }

    /// The pairs of items that compete in `conflict`. Those with yacc's choice come first.
    fn rivals(&mut self, conflict: &Conflict) -> Vec<[ItemId; 2]> {
        /// Enough for any real cell, and it keeps a state of a thousand reductions from making a million pairs.
        const MOST: usize = 2000;
        let items = &self.automaton.items;
        let end =
            |&rule| ItemId::new(items.first(rule).index() + self.grammar.rules[rule].rhs.len());
        let ends: Vec<ItemId> = conflict.rules.iter().map(end).collect_vec();
        let shifting = if conflict.shifts {
            self.shifting(conflict.state, conflict.token)
        } else {
            Vec::new()
        };
        let mut pairs = Vec::new();
        for (position, &item) in shifting.iter().chain(&ends).enumerate() {
            let later = &ends[(position + 1).saturating_sub(shifting.len())..];
            pairs.extend(later.iter().take(MOST - pairs.len()).map(|&other| [item, other]));
        }
        pairs
    }

    fn climber(&self, item: ItemId, token: TokenId) -> Climber {
        Climber { item, needs_token: self.automaton.items.next(item) != Some(Symbol::Token(token)) }
    }

    fn reading(&self, conflict: &Conflict, item: ItemId, tree: Derivation) -> Reading {
        let rule = self.automaton.items.rule(item);
        let reduces = self.automaton.items.next(item).is_none() && conflict.rules.contains(&rule);
        let is_taken = match self.automaton.states[conflict.state].action(conflict.token) {
            _ if self.grammar.settings.glr.is_some() => false,
            Some(Action::Reduce(chosen)) => reduces && chosen == rule,
            other => other.is_some() && !reduces,
        };
        Reading { rule, dot: self.automaton.items.dot(item), reduces, is_taken, tree }
    }

    /// The rule of `item`, with the point at its dot.
    fn tree_of(&self, item: ItemId) -> Derivation {
        let mut steps = Vec::new();
        self.begin(item, &mut steps);
        steps.push(Step::Point);
        self.finish(item, &mut steps);
        Derivation { steps }
    }

    /// Puts `inner` after the dot of the first item of `spine`, that rule after the dot of the
    /// next, and so on.
    fn wrap(&self, inner: Derivation, spine: &[ItemId]) -> Derivation {
        let mut steps = Vec::new();
        spine.iter().rev().for_each(|&item| self.begin(item, &mut steps));
        steps.extend(inner.steps);
        spine.iter().for_each(|&item| self.finish(item.advanced(), &mut steps));
        Derivation { steps }
    }

    fn begin(&self, item: ItemId, steps: &mut Vec<Step>) {
        let items = &self.automaton.items;
        if self.lhs(item) != NonterminalId::ACCEPT {
            steps.push(Step::Open(items.rule(item)));
        }
        let before = &self.grammar.rules[items.rule(item)].rhs[..items.dot(item)];
        steps.extend(before.iter().copied().map(Step::Leaf));
    }

    fn finish(&self, item: ItemId, steps: &mut Vec<Step>) {
        steps.extend(self.automaton.items.rest(self.grammar, item).iter().copied().map(Step::Leaf));
        if self.lhs(item) != NonterminalId::ACCEPT {
            steps.push(Step::Close);
        }
    }

    /// Derives every leaf down to tokens, with `token` first after the point.
    fn complete(&self, mut tree: Derivation, token: TokenId) -> Option<Derivation> {
        self.shortest.lead_with(&mut tree, token);
        self.shortest.to_tokens(&tree)
    }

    fn lhs(&self, item: ItemId) -> NonterminalId {
        self.grammar.rules[self.automaton.items.rule(item)].lhs
    }
}
