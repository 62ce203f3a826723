//! Short derivations: to tokens, to nothing, and to something that begins with a given token.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::queue::Queue;
use crate::collect::CollectVec;
use crate::conflict::derivation::{Derivation, Step};
use crate::grammar::{Grammar, RuleId, Sets, Symbol, TokenId};
use crate::hash::Set;

/// The shortest sentence of a grammar can be exponentially long.
const MAX_NODES: usize = 200_000;

/// The size of a derivation.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Size {
    tokens: u32,
    nodes: u32,
}

/// The smallest derivation of each nonterminal.
pub struct Shortest<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    /// For each nonterminal, its smallest derivation and the rule that it starts with.
    best: Vec<Option<(Size, RuleId)>>,
    /// No nonterminal can begin with one of a higher rank.
    ranks: Vec<u32>,
}

impl<'a> Shortest<'a> {
    /// Knuth's generalisation of Dijkstra's algorithm: a rule is weighed once all its parts are.
    pub fn new(grammar: &'a Grammar, sets: &'a Sets) -> Self {
        let count = grammar.nonterminals.len();
        let mut shortest = Self {
            grammar,
            sets,
            best: vec![None; count],
            ranks: sets.left_recursion_classes(grammar),
        };
        let (mut uses, mut waiting) = (vec![Vec::new(); count], vec![0; grammar.rules.len()]);
        let mut ready = BinaryHeap::new();
        for (id, rule) in grammar.useful_rules() {
            for used in rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()) {
                uses[used].push(id);
                waiting[id] += 1;
            }
            if waiting[id] == 0 {
                ready.push(Reverse((shortest.size(&rule.rhs), id)));
            }
        }
        while let Some(Reverse((size, rule))) = ready.pop() {
            let lhs = grammar.rules[rule].lhs;
            if shortest.best[lhs].is_some() {
                continue;
            }
            shortest.best[lhs] = Some((size, rule));
            for &user in &uses[lhs] {
                waiting[user] -= 1;
                if waiting[user] == 0 {
                    ready.push(Reverse((shortest.size(&grammar.rules[user].rhs), user)));
                }
            }
        }
        shortest
    }

    fn size(&self, symbols: &[Symbol]) -> Size {
        let mut total = Size { tokens: 0, nodes: 1 };
        for &symbol in symbols {
            let size = match symbol {
                // Nobody can type these, so they are a last resort.
                Symbol::Token(TokenId::END | TokenId::ERROR) => Size { tokens: 20, nodes: 1 },
                Symbol::Token(_) => Size { tokens: 1, nodes: 1 },
                Symbol::Nonterminal(one) => self.best[one].unwrap_or_default().0,
            };
            total.tokens = total.tokens.saturating_add(size.tokens);
            total.nodes = total.nodes.saturating_add(size.nodes);
        }
        total
    }

    /// About the fewest tokens that `symbols` derive, as a cost for searches.
    pub fn length(&self, symbols: &[Symbol]) -> usize {
        self.size(symbols).tokens.min(1000) as usize
    }

    /// The rule with which the smallest derivation of `symbol` starts.
    pub fn rule(&self, symbol: Symbol) -> Option<RuleId> {
        self.best[symbol.nonterminal()?].map(|best| best.1)
    }

    /// A symbol can begin only with symbols whose rank is not higher.
    pub fn rank(&self, symbol: Symbol) -> usize {
        symbol.nonterminal().map_or(0, |nonterminal| 1 + self.ranks[nonterminal] as usize)
    }

    /// Whether `symbol` can begin with `token`.
    #[inline]
    pub fn begins(&self, symbol: Symbol, token: TokenId) -> bool {
        match symbol {
            Symbol::Token(own) => own == token,
            Symbol::Nonterminal(nonterminal) => self.sets.first[nonterminal].contains(token),
        }
    }

    /// `Some(true)` if `symbols` can begin with `token`, and else `Some(false)` if they are nullable.
    pub fn supplies(&self, symbols: &[Symbol], token: TokenId) -> Option<bool> {
        for &symbol in symbols {
            if self.begins(symbol, token) {
                return Some(true);
            } else if !self.sets.is_nullable(symbol) {
                return None;
            }
        }
        Some(false)
    }

    /// The smallest derivation of `symbol` to tokens: to none, if it is nullable. One that is too
    /// large is left as a leaf.
    pub fn derive(&self, symbol: Symbol) -> Vec<Step> {
        if self.size(&[symbol]).nodes as usize > MAX_NODES {
            return vec![Step::Leaf(symbol)];
        }
        let (mut steps, mut open) = (Vec::new(), vec![Step::Leaf(symbol)]);
        while let Some(step) = open.pop() {
            if let Step::Leaf(Symbol::Nonterminal(nonterminal)) = step
                && let Some((_, rule)) = self.best[nonterminal]
            {
                steps.push(Step::Open(rule));
                open.push(Step::Close);
                open.extend(self.grammar.rules[rule].rhs.iter().rev().copied().map(Step::Leaf));
            } else {
                steps.push(step);
            }
        }
        steps
    }

    /// `tree` with each leaf derived to tokens, unless that is too large.
    pub fn to_tokens(&self, tree: &Derivation) -> Option<Derivation> {
        if self.size(&tree.leaves()).nodes as usize > MAX_NODES {
            return None;
        }
        let mut steps = Vec::new();
        for &step in &tree.steps {
            match step {
                Step::Leaf(symbol) => steps.extend(self.derive(symbol)),
                _ => steps.push(step),
            }
        }
        Some(Derivation { steps })
    }

    /// Derives the leaves after the point until `token` is the first of them, or none is left.
    pub fn lead_with(&self, tree: &mut Derivation, token: TokenId) {
        let mut is_due = false;
        for step in std::mem::take(&mut tree.steps) {
            match step {
                Step::Leaf(symbol) if is_due && self.begins(symbol, token) => {
                    is_due = false;
                    tree.steps.extend(self.beginning_with(symbol, token));
                }
                Step::Leaf(symbol) if is_due => tree.steps.extend(self.derive(symbol)),
                _ => {
                    is_due |= step == Step::Point;
                    tree.steps.push(step);
                }
            }
        }
    }

    fn beginning_with(&self, symbol: Symbol, token: TokenId) -> Vec<Step> {
        // Each corner with its cost, and the corner, rule and position that it was reached from.
        let mut corners = vec![(symbol, 0, None::<(usize, RuleId, usize)>)];
        let (mut queue, mut done) = (Queue::default(), Set::default());
        let mut current = 0;
        while let (Symbol::Nonterminal(nonterminal), cost, _) = corners[current] {
            let is_new = done.insert(nonterminal);
            for &rule in self.grammar.nonterminals[nonterminal].rules.iter().filter(|_| is_new) {
                let rhs = &self.grammar.rules[rule].rhs;
                for (position, &corner) in self.sets.left_corners(rhs).iter().enumerate() {
                    if self.begins(corner, token) {
                        let cost = cost + 1 + 4 * self.length(&rhs[position + 1..]);
                        queue.push(cost, corners.len());
                        corners.push((corner, cost, Some((current, rule, position))));
                    }
                }
            }
            current = queue.pop().expect("the token is in the symbol's FIRST set");
        }
        let (mut backwards, mut after) = (Vec::new(), vec![Step::Leaf(Symbol::Token(token))]);
        while let Some((outer, rule, position)) = corners[current].2 {
            let rhs = &self.grammar.rules[rule].rhs;
            for &nullable in rhs[..position].iter().rev() {
                backwards.extend(self.derive(nullable).into_iter().rev());
            }
            backwards.push(Step::Open(rule));
            after.extend(rhs[position + 1..].iter().copied().map(Step::Leaf));
            after.push(Step::Close);
            current = outer;
        }
        backwards.into_iter().rev().chain(after).collect_vec()
    }
}
