//! The grammar to the predictive table of LL(1) parsing.

mod explain;
mod plan;

pub use explain::{Place, why_follows};
pub use plan::{Plan, with_loops};

use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Sets, TokenId, TokenSet};
use crate::hash::Map;
use crate::sort::SortIndirectly;

/// Which rule to expand, for each nonterminal and next token. It is kept by rule, since a row of a
/// large grammar is mostly empty or mostly alike.
#[derive(Clone, Debug)]
pub struct Table {
    /// FOLLOW, by [`NonterminalId`].
    pub follow: Vec<TokenSet>,
    /// FIRST of each right side, by [`RuleId`].
    pub first: Vec<TokenSet>,
    /// The tokens that choose each rule: its FIRST, and where it is nullable, FOLLOW of its left side.
    pub predict: Vec<TokenSet>,
    /// Whether each right side is nullable.
    pub is_nullable: Vec<bool>,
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
    /// The rules that cannot, but are nullable and can be followed by them.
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
        let mut is_nullable = vec![false; grammar.rules.len()];
        for (id, rule) in grammar.useful_rules() {
            is_nullable[id] = sets.add_first(&rule.rhs, &mut first[id]);
            predict[id].union_with(&first[id]);
            if is_nullable[id] {
                predict[id].union_with(&follow[rule.lhs]);
            }
        }
        Self { follow, first, predict, is_nullable }
    }

    /// The filled cells of `row`, by token.
    pub fn row(&self, grammar: &Grammar, row: NonterminalId) -> Vec<(TokenId, Vec<RuleId>)> {
        self.cells(grammar, row, &|tokens| tokens.clone())
    }

    /// The cells of `row` for the tokens that `choose` leaves of each rule's. It goes by the rules
    /// and not by the tokens, so that a row of many short rules is not quadratic.
    fn cells(
        &self,
        grammar: &Grammar,
        row: NonterminalId,
        choose: &dyn Fn(&TokenSet) -> TokenSet,
    ) -> Vec<(TokenId, Vec<RuleId>)> {
        let mut entries = Vec::new();
        for &rule in &grammar.nonterminals[row].rules {
            entries.extend(choose(&self.predict[rule]).iter().map(|token| (token, rule)));
        }
        entries.sort_indirectly(|&it| it);
        let cells = entries.chunk_by(|one, next| one.0 == next.0);
        cells.map(|cell| (cell[0].0, cell.iter().map(|entry| entry.1).collect_vec())).collect_vec()
    }

    /// How many rules stand in all its cells.
    pub fn entries(&self) -> usize {
        self.predict.iter().map(TokenSet::len).sum()
    }

    /// How many rules stand in its cells beside the first of each.
    pub fn surplus_entries(&self, grammar: &Grammar) -> usize {
        let mut cells = 0;
        for row in &grammar.nonterminals {
            let mut filled = grammar.empty_set();
            row.rules.iter().for_each(|&rule| _ = filled.union_with(&self.predict[rule]));
            cells += filled.len();
        }
        self.entries() - cells
    }

    /// Every conflict, by row and then by first token. An LL(1) grammar has none.
    pub fn conflicts(&self, grammar: &Grammar) -> Vec<Conflict> {
        let mut conflicts: Vec<Conflict> = Vec::new();
        for nonterminal in grammar.nonterminal_ids() {
            let contested = self.contested(grammar, nonterminal);
            if contested.is_empty() {
                continue;
            }
            let choose = |tokens: &TokenSet| {
                let mut chosen = tokens.clone();
                chosen.intersect_with(&contested);
                chosen
            };
            let mut places = Map::default();
            for (token, mut by_first) in self.cells(grammar, nonterminal, &choose) {
                let mut by_follow = by_first.clone();
                by_first.retain(|&rule| self.first[rule].contains(token));
                by_follow.retain(|&rule| !self.first[rule].contains(token));
                let place =
                    *places.entry((by_first.clone(), by_follow.clone())).or_insert(conflicts.len());
                if place == conflicts.len() {
                    conflicts.push(Conflict {
                        nonterminal,
                        tokens: Vec::new(),
                        by_first,
                        by_follow,
                    });
                }
                conflicts[place].tokens.push(token);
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
