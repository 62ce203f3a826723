//! Nullable, FIRST, FOLLOW, LEADING and TRAILING, and the useless symbols.

use muskox::grammar::{Grammar, NonterminalId, Sets, TokenSet};
use serde_json::{Map, Value, json};

use super::precedence::{Corners, offence};
use super::token_names;
use crate::grid::Grid;

/// The sets of a grammar. The vectors of flags and sets are indexed by [`NonterminalId`].
pub struct AllSets {
    pub nullable: Vec<bool>,
    pub first: Vec<TokenSet>,
    pub follow: Vec<TokenSet>,
    /// LEADING and TRAILING, for an operator grammar.
    pub corners: Option<Corners>,
    /// Those that derive no sequence of tokens.
    pub unproductive: Vec<NonterminalId>,
    /// Those that are productive, but that no productive rule leads to from a start symbol.
    pub unreachable: Vec<NonterminalId>,
}

/// The grammar with its unreachable rules counted as useful. What a symbol derives does not depend
/// on whether anything leads to it.
pub fn with_unreachable_rules(grammar: &Grammar) -> Grammar {
    let mut whole = grammar.clone();
    for (id, rule) in grammar.rule_ids().zip(&mut whole.rules).filter(|(_, rule)| !rule.useful) {
        let mut used = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
        if used.all(|used| grammar.nonterminals[used].productive) {
            rule.useful = true;
            whole.nonterminals[rule.lhs].rules.push(id);
        }
    }
    whole
}

impl AllSets {
    pub fn new(grammar: &Grammar) -> Self {
        let whole = with_unreachable_rules(grammar);
        let sets = Sets::new(&whole);
        let follow = sets.follow(grammar);
        let (unreachable, unproductive) = grammar
            .nonterminal_ids()
            .filter(|&id| !grammar.nonterminals[id].useful)
            .partition(|&id| grammar.nonterminals[id].productive);
        let corners = offence(grammar).is_none().then(|| Corners::new(&whole));
        let Sets { nullable, first } = sets;
        Self { nullable, first, follow, corners, unproductive, unreachable }
    }

    /// Each family of sets that the grammar has, with its name.
    fn families(&self) -> Vec<(&'static str, &Vec<TokenSet>)> {
        let mut families = vec![("FIRST", &self.first), ("FOLLOW", &self.follow)];
        if let Some(corners) = &self.corners {
            families.extend([("LEADING", &corners.leading), ("TRAILING", &corners.trailing)]);
        }
        families
    }

    /// A row for each nonterminal. There is a column for uselessness only where there is some.
    pub fn grid(&self, grammar: &Grammar) -> Grid {
        let families = self.families();
        let has_useless = !self.unproductive.is_empty() || !self.unreachable.is_empty();
        let titles = families.iter().map(|(title, _)| *title);
        let header = ["nonterminal", "nullable"].into_iter().chain(titles);
        let mut grid = Grid::new(header.chain(has_useless.then_some("useless"))).rule_before(1);
        for id in grammar.nonterminal_ids() {
            let nonterminal = &grammar.nonterminals[id];
            let nullable = if self.nullable[id] { "yes" } else { "no" };
            let mut row = vec![nonterminal.name.clone(), nullable.to_owned()];
            row.extend(families.iter().map(|(_, sets)| token_names(grammar, &sets[id]).join(" ")));
            if !nonterminal.useful {
                row.push(
                    if nonterminal.productive { "unreachable" } else { "unproductive" }.into(),
                );
            }
            grid.push(row);
        }
        grid
    }

    /// The object that `muskox sets` prints.
    pub fn json(&self, grammar: &Grammar) -> Value {
        let name = |id: NonterminalId| grammar.nonterminals[id].name.clone();
        let names = |ids: &[NonterminalId]| ids.iter().copied().map(name).collect::<Vec<_>>();
        let nullable: Vec<_> = grammar.nonterminal_ids().filter(|&id| self.nullable[id]).collect();
        let mut object = json!({
            "nullable": names(&nullable),
            "unproductive": names(&self.unproductive),
            "unreachable": names(&self.unreachable),
        });
        for (title, sets) in self.families() {
            let entry = |id| (name(id), token_names(grammar, &sets[id]).into());
            let family: Map<String, Value> = grammar.nonterminal_ids().map(entry).collect();
            object[title.to_lowercase()] = family.into();
        }
        object
    }
}
