//! Nullable, FIRST and FOLLOW, over the useful rules.

use super::model::{Grammar, NonterminalId, Symbol};
use crate::digraph;
use crate::token_set::{TokenId, TokenSet};

/// Whether each nonterminal is nullable, and what it can begin with. Both are indexed by [`NonterminalId`].
#[derive(Clone, Debug)]
pub struct Sets {
    /// It derives the empty string.
    pub nullable: Vec<bool>,
    /// The tokens that can begin it.
    pub first: Vec<TokenSet>,
}

impl Sets {
    /// Computes the sets.
    pub fn new(grammar: &Grammar) -> Self {
        let nullable = grammar.deriving(&|rule| {
            rule.useful && rule.rhs.iter().all(|symbol| symbol.token().is_none())
        });
        let mut first = vec![grammar.empty_set(); grammar.nonterminals.len()];
        let mut begins_with = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.useful_rules() {
            for &symbol in left_corners(&nullable, &rule.rhs) {
                match symbol {
                    Symbol::Token(token) => _ = first[rule.lhs].insert(token),
                    Symbol::Nonterminal(nonterminal) => begins_with[rule.lhs].push(nonterminal.0),
                }
            }
        }
        digraph::close(&mut first, &begins_with);
        Self { nullable, first }
    }

    /// Whether `symbol` derives the empty string.
    #[inline(always)]
    pub fn is_nullable(&self, symbol: Symbol) -> bool {
        matches!(symbol, Symbol::Nonterminal(nonterminal) if self.nullable[nonterminal])
    }

    /// Those of `symbols` before which all are nullable, and so which a derivation can begin with.
    #[inline]
    pub fn left_corners<'a>(&self, symbols: &'a [Symbol]) -> &'a [Symbol] {
        left_corners(&self.nullable, symbols)
    }

    /// For each nonterminal, a number that it shares with those that it can begin with and that can
    /// begin with it. A left corner with the number of its rule's left side is left recursion. Any
    /// other has a lower number.
    pub fn left_recursion_classes(&self, grammar: &Grammar) -> Vec<u32> {
        let mut edges = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.useful_rules() {
            let corners = self.left_corners(&rule.rhs).iter().filter_map(|it| it.nonterminal());
            edges[rule.lhs].extend(corners.map(|corner| corner.0));
        }
        digraph::components(&edges)
    }

    /// Adds FIRST of `symbols` to `set`, and tells whether they are all nullable.
    pub fn add_first(&self, symbols: &[Symbol], set: &mut TokenSet) -> bool {
        symbols.iter().all(|&symbol| {
            match symbol {
                Symbol::Token(token) => set.insert(token),
                Symbol::Nonterminal(nonterminal) => set.union_with(&self.first[nonterminal]),
            };
            self.is_nullable(symbol)
        })
    }

    /// The tokens that can come after each nonterminal, with `$end`.
    pub fn follow(&self, grammar: &Grammar) -> Vec<TokenSet> {
        let mut follow = vec![grammar.empty_set(); grammar.nonterminals.len()];
        let mut ends = vec![Vec::new(); grammar.nonterminals.len()];
        follow[NonterminalId::ACCEPT].insert(TokenId::END);
        for (_, rule) in grammar.useful_rules() {
            for (position, symbol) in rule.rhs.iter().enumerate() {
                if let Symbol::Nonterminal(nonterminal) = *symbol
                    && self.add_first(&rule.rhs[position + 1..], &mut follow[nonterminal])
                {
                    ends[nonterminal].push(rule.lhs.0);
                }
            }
        }
        digraph::close(&mut follow, &ends);
        follow
    }

    /// Whether some nonterminal derives itself alone, or itself behind symbols that are nullable.
    /// Only then can an LR parser, however its conflicts are settled, reduce without end.
    pub fn has_empty_recursion(&self, grammar: &Grammar) -> bool {
        self.empty_recursion(grammar).is_some()
    }

    /// Such a nonterminal.
    pub fn empty_recursion(&self, grammar: &Grammar) -> Option<NonterminalId> {
        let classes = self.left_recursion_classes(grammar);
        let mut alone = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.useful_rules() {
            let last_non_nullable = rule.rhs.iter().rposition(|&symbol| !self.is_nullable(symbol));
            for (position, symbol) in self.left_corners(&rule.rhs).iter().enumerate() {
                let Symbol::Nonterminal(corner) = *symbol else { break };
                if position > 0 && classes[corner] == classes[rule.lhs] {
                    return Some(rule.lhs);
                } else if last_non_nullable.is_none_or(|last| last <= position) {
                    alone[rule.lhs].push(corner.0);
                }
            }
        }
        digraph::on_cycle(&alone).iter().position(|&is_cyclic| is_cyclic).map(NonterminalId::new)
    }
}

#[inline]
fn left_corners<'a>(nullable: &[bool], symbols: &'a [Symbol]) -> &'a [Symbol] {
    let is_last = |symbol: &Symbol| !symbol.nonterminal().is_some_and(|id| nullable[id.index()]);
    symbols.iter().position(is_last).map_or(symbols, |last| &symbols[..=last])
}
