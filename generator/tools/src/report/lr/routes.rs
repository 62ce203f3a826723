//! For each state, a way to it whose symbols derive the fewest tokens.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use muskox::automaton::StateId;
use muskox::conflict::Shortest;
use muskox::grammar::{Grammar, Symbol};

use super::Lr;

/// How much of a route is spelled out. Its end says the most.
const MAX_SYMBOLS: usize = 24;
/// Bounds the expansion of one route, which long chains of rules could make slow.
const MAX_STEPS: usize = 1000;

/// The end of a sequence of symbols.
pub struct Tail {
    pub symbols: Vec<Symbol>,
    /// Something comes before `symbols`.
    pub is_cut: bool,
}

impl Tail {
    fn from_reversed(mut symbols: Vec<Symbol>, is_cut: bool) -> Self {
        symbols.reverse();
        Self { symbols, is_cut }
    }

    pub fn text(&self, grammar: &Grammar) -> String {
        let names = grammar.names(&self.symbols);
        match (self.is_cut, names.is_empty()) {
            (true, _) => format!("… {names}"),
            (false, true) => "ε".to_owned(),
            (false, false) => names,
        }
    }
}

/// The shortest routes from the first states.
pub struct Routes<'a> {
    lr: Lr<'a>,
    shortest: Shortest<'a>,
    /// For each state, the one before it and the symbol between them.
    previous: Vec<Option<(StateId, Symbol)>>,
}

impl<'a> Routes<'a> {
    pub fn new(lr: Lr<'a>) -> Self {
        let states = lr.resolved.automaton.states.len();
        let mut routes =
            Self { lr, shortest: Shortest::new(lr.grammar, lr.sets), previous: vec![None; states] };
        // Of two routes with as many tokens, that with fewer symbols wins.
        let mut best = vec![None; states];
        let mut open = BinaryHeap::new();
        for start in (0..lr.grammar.starts.len()).map(StateId::new) {
            best[start] = Some((0, 0));
            open.push(Reverse(((0, 0), start)));
        }
        while let Some(Reverse((cost, state))) = open.pop() {
            if best[state] != Some(cost) {
                continue;
            }
            for (symbol, target) in lr.state(state).transitions() {
                let further = (cost.0 + routes.shortest.length(&[symbol]), cost.1 + 1);
                if best[target].is_none_or(|known| further < known) {
                    best[target] = Some(further);
                    routes.previous[target] = Some((state, symbol));
                    open.push(Reverse((further, target)));
                }
            }
        }
        routes
    }

    /// The state before `state` on its route. A first state has none.
    pub fn previous(&self, state: StateId) -> Option<StateId> {
        self.previous[state].map(|step| step.0)
    }

    fn backwards(&self, state: StateId) -> impl Iterator<Item = Symbol> {
        std::iter::successors(self.previous[state], |step| self.previous[step.0]).map(|step| step.1)
    }

    /// The viable prefix: the symbols on the stack.
    pub fn prefix(&self, state: StateId) -> Tail {
        let mut symbols = self.backwards(state);
        let tail = symbols.by_ref().take(MAX_SYMBOLS).collect();
        Tail::from_reversed(tail, symbols.next().is_some())
    }

    /// The shortest tokens that the prefix derives.
    pub fn input(&self, state: StateId) -> Tail {
        let (mut route, mut pending, mut tokens) = (self.backwards(state), Vec::new(), Vec::new());
        for _ in 0..MAX_STEPS {
            match pending.pop().or_else(|| route.next()) {
                None => return Tail::from_reversed(tokens, false),
                Some(symbol) if self.lr.sets.is_nullable(symbol) => {}
                Some(symbol @ Symbol::Nonterminal(_)) => {
                    if let Some(rule) = self.shortest.rule(symbol) {
                        pending.extend(&self.lr.grammar.rules[rule].rhs);
                    }
                }
                Some(_) if tokens.len() == MAX_SYMBOLS => break,
                Some(token) => tokens.push(token),
            }
        }
        Tail::from_reversed(tokens, true)
    }
}
