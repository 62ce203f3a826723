//! The grammar to the predictive table of LL(1) parsing.

mod explain;
mod plan;

pub use explain::{Place, why_follows};
pub use plan::{Plan, with_loops};

use crate::grammar::{Grammar, NonterminalId, RuleId, Sets, TokenId, TokenSet};

/// Which rule to expand, for each nonterminal and next token. It is kept by rule, since a row of a
/// large grammar is mostly empty or mostly alike.
#[derive(Clone, Debug)]
pub struct Table {
    /// FOLLOW, by [`NonterminalId`].
    pub follow: Vec<TokenSet>,
    /// FIRST of each right side, by [`RuleId`].
    pub first: Vec<TokenSet>,
    /// The tokens that choose each rule: its FIRST, and where it can vanish, FOLLOW of its left side.
    pub predict: Vec<TokenSet>,
    /// Whether each right side can vanish.
    pub vanishes: Vec<bool>,
}

/// Cells of one row that hold the same several rules for the same reasons.
#[derive(Clone, Debug)]
pub struct Conflict {
    /// The row.
    pub nonterminal: NonterminalId,
    /// The columns.
    pub tokens: Vec<TokenId>,
    /// The rules that can begin with these tokens.
    pub by_first: Vec<RuleId>,
    /// The rules that cannot, but can vanish before them.
    pub by_follow: Vec<RuleId>,
}

impl Conflict {
    /// `FIRST/FIRST` where two rules begin alike, if only with the empty string; else `FIRST/FOLLOW`.
    pub fn kind(&self) -> &'static str {
        if self.by_first.len() == 1 { "FIRST/FOLLOW" } else { "FIRST/FIRST" }
    }
}

impl Table {
    /// Computes the table, with its conflicts in it.
    pub fn new(grammar: &Grammar, sets: &Sets) -> Self {
        let follow = sets.follow(grammar);
        let mut first = vec![grammar.empty_set(); grammar.rules.len()];
        let mut predict = first.clone();
        let mut vanishes = vec![false; grammar.rules.len()];
        for (id, rule) in grammar.useful_rules() {
            vanishes[id] = sets.add_first(&rule.rhs, &mut first[id]);
            predict[id].union_with(&first[id]);
            if vanishes[id] {
                predict[id].union_with(&follow[rule.lhs]);
            }
        }
        Self { follow, first, predict, vanishes }
    }

    /// The rules in one cell, in order.
    pub fn cell(&self, grammar: &Grammar, row: NonterminalId, token: TokenId) -> Vec<RuleId> {
        let mut rules = grammar.nonterminals[row].rules.clone();
        rules.retain(|&rule| self.predict[rule].contains(token));
        rules
    }

    /// Every conflict, by row and then by first token. An LL(1) grammar has none.
    pub fn conflicts(&self, grammar: &Grammar) -> Vec<Conflict> {
        let mut conflicts: Vec<Conflict> = Vec::new();
        for nonterminal in grammar.nonterminal_ids() {
            let row_start = conflicts.len();
            for token in self.contested(grammar, nonterminal).iter() {
                let mut by_first = self.cell(grammar, nonterminal, token);
                let mut by_follow = by_first.clone();
                by_first.retain(|&rule| self.first[rule].contains(token));
                by_follow.retain(|&rule| !self.first[rule].contains(token));
                let mut row = conflicts[row_start..].iter_mut();
                match row.find(|one| one.by_first == by_first && one.by_follow == by_follow) {
                    Some(alike) => alike.tokens.push(token),
                    None => {
                        let tokens = vec![token];
                        conflicts.push(Conflict { nonterminal, tokens, by_first, by_follow });
                    }
                }
            }
        }
        conflicts
    }

    /// The tokens that choose more than one rule of `row`.
    fn contested(&self, grammar: &Grammar, row: NonterminalId) -> TokenSet {
        let (mut taken, mut contested) = (grammar.empty_set(), grammar.empty_set());
        for &rule in &grammar.nonterminals[row].rules {
            let mut clash = self.predict[rule].clone();
            clash.intersect_with(&taken);
            contested.union_with(&clash);
            taken.union_with(&self.predict[rule]);
        }
        contested
    }
}
