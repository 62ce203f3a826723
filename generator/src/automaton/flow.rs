//! How LR(1) lookaheads pass through one LR(0) state, from its kernel to its successors and
//! reductions.

use super::items::{Closure, ItemId, Items};
use super::model::{Automaton, State, StateId};
use crate::collect::CollectVec;
use crate::digraph;
use crate::grammar::{Grammar, Sets, Symbol, TokenId, TokenSet};
use crate::hash::Map;
use crate::index::index_type;

index_type! {
    /// A set in an [`Interner`].
    SetId
}

index_type! {
    /// Where an item's lookahead comes from. The first sources are the kernel items; then comes
    /// one for each goto, which all closure items of that nonterminal share.
    SourceId
}

/// Numbers token sets, so that equal sets compare and hash as one word.
#[derive(Default)]
pub struct Interner {
    sets: Vec<TokenSet>,
    ids: Map<TokenSet, SetId>,
}

impl Interner {
    /// The number of `set`.
    pub fn intern(&mut self, set: &TokenSet) -> SetId {
        self.ids.get(set).copied().unwrap_or_else(|| {
            let id = SetId::new(self.sets.len());
            self.sets.push(set.clone());
            self.ids.insert(set.clone(), id);
            id
        })
    }

    /// The set of that number.
    pub fn get(&self, id: SetId) -> &TokenSet {
        &self.sets[id]
    }
}

/// The lookahead of the closure items of one nonterminal.
pub struct Predicted {
    /// What follows the nonterminal whatever the kernel's lookaheads are.
    pub always: TokenSet,
    /// The kernel items, by position, whose lookaheads follow it too.
    pub inherits: Vec<usize>,
}

/// A transition.
pub struct Edge {
    /// Its symbol.
    pub symbol: Symbol,
    /// Its place among the state's shifts or gotos.
    pub position: usize,
    /// The LR(0) state that it leads to.
    pub target: StateId,
    /// For each kernel item of the target.
    pub sources: Vec<SourceId>,
}

impl Edge {
    /// Makes this transition of `state`, a copy of its core, lead to `target`.
    pub fn redirect(&self, state: &mut State, target: StateId) {
        match self.symbol {
            Symbol::Token(_) => state.shifts[self.position].1 = target,
            Symbol::Nonterminal(_) => state.gotos[self.position].1 = target,
        }
    }
}

/// The flow through one state.
pub struct Flow {
    /// For each goto.
    pub predicted: Vec<Predicted>,
    /// In the order in which successors are numbered.
    pub edges: Vec<Edge>,
    /// For each reduction.
    pub reductions: Vec<SourceId>,
}

impl Flow {
    /// The flow through each state of an automaton that precedence has not touched.
    pub fn of_states(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Vec<Flow> {
        let mut closure = Closure::new(grammar, &automaton.items);
        automaton
            .state_ids()
            .map(|state| Flow::new(grammar, sets, automaton, state, &mut closure))
            .collect_vec()
    }

    /// The flow through one state.
    pub fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        state: StateId,
        closure: &mut Closure,
    ) -> Flow {
        let (items, state) = (&automaton.items, &automaton.states[state]);
        let all_items = closure.of(items, &state.kernel);
        let source = |item| source_of(grammar, items, state, item);
        let mut edges = Vec::with_capacity(state.shifts.len() + state.gotos.len());
        let mut is_seen = vec![false; edges.capacity()];
        for symbol in all_items.iter().filter_map(|&item| items.next(item)) {
            let (position, offset) = match symbol {
                Symbol::Token(token) => {
                    (state.shifts.binary_search_by_key(&token, |shift| shift.0).ok(), 0)
                }
                Symbol::Nonterminal(nonterminal) => {
                    (state.goto_position(nonterminal), state.shifts.len())
                }
            };
            if let Some(position) = position
                .filter(|position| !std::mem::replace(&mut is_seen[offset + position], true))
            {
                let target = if symbol.token().is_some() {
                    state.shifts[position].1
                } else {
                    state.gotos[position].1
                };
                let sources = automaton.states[target]
                    .kernel
                    .iter()
                    .map(|item| source(ItemId(item.0 - 1)))
                    .collect_vec();
                edges.push(Edge { symbol, position, target, sources });
            }
        }
        let complete =
            |rule| ItemId::new(items.first(rule).index() + grammar.rules[rule].rhs.len());
        let reductions =
            state.reductions.iter().map(|reduction| source(complete(reduction.rule))).collect_vec();
        Flow { predicted: predict(grammar, sets, items, state, all_items), edges, reductions }
    }

    /// Fills `values`, indexed by [`SourceId`], from the lookaheads of the kernel.
    pub fn evaluate(&self, kernel: &[SetId], interner: &mut Interner, values: &mut Vec<SetId>) {
        values.clear();
        values.extend_from_slice(kernel);
        for predicted in &self.predicted {
            let mut set = predicted.always.clone();
            for &item in &predicted.inherits {
                set.union_with(interner.get(kernel[item]));
            }
            values.push(interner.intern(&set));
        }
    }
}

/// The source of the lookahead of `item`, one of the items of `state`.
pub fn source_of(grammar: &Grammar, items: &Items, state: &State, item: ItemId) -> SourceId {
    SourceId::new(state.kernel.binary_search(&item).unwrap_or_else(|_| {
        let lhs = grammar.rules[items.rule(item)].lhs;
        state.kernel.len()
            + state.goto_position(lhs).expect("a closure item's left side has a goto")
    }))
}

pub(super) fn predict(
    grammar: &Grammar,
    sets: &Sets,
    items: &Items,
    state: &State,
    all_items: &[ItemId],
) -> Vec<Predicted> {
    let kernel = state.kernel.len();
    let mut always = vec![grammar.empty_set(); state.gotos.len()];
    // Kernel positions pose as tokens, so that one routine closes both.
    let mut inherits = vec![TokenSet::new(kernel); state.gotos.len()];
    let mut ends = vec![Vec::new(); state.gotos.len()];
    for &item in all_items {
        let Some(goto) = items.next(item).and_then(|next| state.goto_position(next.nonterminal()?))
        else {
            continue;
        };
        if sets.add_first(items.rest(grammar, item.advanced()), &mut always[goto]) {
            match source_of(grammar, items, state, item).index() {
                position if position < kernel => _ = inherits[goto].insert(TokenId::new(position)),
                outer => ends[goto].push((outer - kernel) as u32),
            }
        }
    }
    digraph::close(&mut always, &ends);
    digraph::close(&mut inherits, &ends);
    let positions =
        inherits.iter().map(|positions| positions.iter().map(TokenId::index).collect_vec());
    always
        .into_iter()
        .zip(positions)
        .map(|(always, inherits)| Predicted { always, inherits })
        .collect_vec()
}
