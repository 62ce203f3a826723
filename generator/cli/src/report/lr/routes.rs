//! For each state, a way to it whose symbols derive the fewest tokens.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use muskox::automaton::StateId;
use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};

use super::Lr;

/// What `error` counts for, so that a route takes it only where there is no other.
const ERROR_LENGTH: u64 = 1 << 20;
/// How much of a route is spelled out. Its end says the most.
const MOST_SYMBOLS: usize = 24;
/// Bounds the expansion of one route, which long chains of rules could make slow.
const MOST_STEPS: usize = 1000;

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
    /// For each nonterminal, the length of its shortest sentence and the rule that begins it.
    shortest: Vec<Option<(u64, RuleId)>>,
    /// For each state, the one before it and the symbol between them.
    previous: Vec<Option<(StateId, Symbol)>>,
}

impl<'a> Routes<'a> {
    pub fn new(lr: Lr<'a>) -> Self {
        let states = lr.resolved.automaton.states.len();
        let mut routes = Self { lr, shortest: shortest(lr.grammar), previous: vec![None; states] };
        // Of two routes with as many tokens, that with fewer symbols wins.
        let mut best = vec![None; states];
        let mut open = BinaryHeap::new();
        for start in (0..lr.grammar.starts.len()).map(StateId::new) {
            best[start] = Some((0u64, 0u32));
            open.push(Reverse(((0u64, 0u32), start)));
        }
        while let Some(Reverse((cost, state))) = open.pop() {
            if best[state] != Some(cost) {
                continue;
            }
            for (symbol, target) in lr.state(state).transitions() {
                let further = (cost.0.saturating_add(length(&routes.shortest, symbol)), cost.1 + 1);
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
        let tail = symbols.by_ref().take(MOST_SYMBOLS).collect();
        Tail::from_reversed(tail, symbols.next().is_some())
    }

    /// The shortest tokens that the prefix derives.
    pub fn input(&self, state: StateId) -> Tail {
        let (mut route, mut pending, mut tokens) = (self.backwards(state), Vec::new(), Vec::new());
        for _ in 0..MOST_STEPS {
            match pending.pop().or_else(|| route.next()) {
                None => return Tail::from_reversed(tokens, false),
                Some(Symbol::Nonterminal(nonterminal)) => {
                    if let Some((1.., rule)) = self.shortest[nonterminal] {
                        pending.extend(&self.lr.grammar.rules[rule].rhs);
                    }
                }
                Some(_) if tokens.len() == MOST_SYMBOLS => break,
                Some(token) => tokens.push(token),
            }
        }
        Tail::from_reversed(tokens, true)
    }
}

fn length(shortest: &[Option<(u64, RuleId)>], symbol: Symbol) -> u64 {
    match symbol {
        Symbol::Token(TokenId::ERROR) => ERROR_LENGTH,
        Symbol::Token(_) => 1,
        Symbol::Nonterminal(id) => shortest[id.index()].map_or(u64::MAX, |found| found.0),
    }
}

/// Knuth's generalisation of Dijkstra's algorithm: a rule is weighed once all its symbols are.
fn shortest(grammar: &Grammar) -> Vec<Option<(u64, RuleId)>> {
    let mut shortest = vec![None; grammar.nonterminals.len()];
    let mut users = vec![Vec::new(); grammar.nonterminals.len()];
    let mut missing = vec![0; grammar.rules.len()];
    let mut ready = Vec::new();
    for (id, rule) in grammar.useful_rules() {
        for nonterminal in rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()) {
            users[nonterminal].push(id);
            missing[id] += 1;
        }
        ready.extend((missing[id] == 0).then_some(id));
    }
    let mut open = BinaryHeap::new();
    loop {
        for rule in ready.drain(..) {
            let lengths = grammar.rules[rule].rhs.iter().map(|&symbol| length(&shortest, symbol));
            open.push(Reverse((lengths.fold(0, u64::saturating_add), rule)));
        }
        let Some(Reverse((total, rule))) = open.pop() else { return shortest };
        let lhs = grammar.rules[rule].lhs;
        if shortest[lhs].is_none() {
            shortest[lhs] = Some((total, rule));
            for &user in &users[lhs] {
                missing[user] -= 1;
                ready.extend((missing[user] == 0).then_some(user));
            }
        }
    }
}
