//! Nullable, FIRST, FOLLOW, LEADING and TRAILING, and the useless symbols.

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, NonterminalId, Sets, Symbol, TokenSet};
use serde_json::{Value, json};

use super::precedence::{Corners, offence};
use super::{form, token_names};
use crate::grid::Grid;
use crate::report::JsonObject;
use crate::report::size::check_entries;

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
    /// The error is that of `limit.report-size`.
    pub fn new(grammar: &Grammar) -> Result<Self, Diagnostic> {
        let whole = with_unreachable_rules(grammar);
        let sets = Sets::new(&whole);
        let follow = sets.follow(grammar);
        let (unreachable, unproductive) = grammar
            .nonterminal_ids()
            .filter(|&id| !grammar.nonterminals[id].useful)
            .partition(|&id| grammar.nonterminals[id].productive);
        let corners = offence(grammar).is_none().then(|| Corners::new(&whole));
        let Sets { nullable, first } = sets;
        let all = Self { nullable, first, follow, corners, unproductive, unreachable };
        let entries =
            all.families().into_iter().flat_map(|(_, sets)| sets).map(TokenSet::len).sum();
        check_entries(grammar, "the table of sets", entries).map(|()| all)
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
    /// If it `shows_empty`, FIRST has `ε` as in the books.
    pub fn grid(&self, grammar: &Grammar, shows_empty: bool) -> Grid {
        let families = self.families();
        let has_useless = !self.unproductive.is_empty() || !self.unreachable.is_empty();
        let titles = families.iter().map(|(title, _)| *title);
        let header = ["nonterminal", "nullable"].into_iter().chain(titles);
        let mut grid = Grid::new(header.chain(has_useless.then_some("useless"))).rule_before(1);
        for id in grammar.nonterminal_ids() {
            let nonterminal = &grammar.nonterminals[id];
            let nullable = if self.nullable[id] { "yes" } else { "no" };
            let mut row = vec![nonterminal.name.clone(), nullable.to_owned()];
            row.push(first_text(grammar, &self.first[id], shows_empty && self.nullable[id]));
            row.extend(
                families[1..].iter().map(|(_, sets)| token_names(grammar, &sets[id]).join(" ")),
            );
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
    pub fn json(&self, grammar: &Grammar) -> JsonObject {
        let name = |id: NonterminalId| grammar.nonterminals[id].name.as_str();
        let names = |ids: &[NonterminalId]| ids.iter().copied().map(name).collect::<Vec<_>>();
        let nullable: Vec<_> = grammar.nonterminal_ids().filter(|&id| self.nullable[id]).collect();
        let object = JsonObject::default().with(&json!({
            "nullable": names(&nullable),
            "unproductive": names(&self.unproductive),
            "unreachable": names(&self.unreachable),
        }));
        self.families().into_iter().fold(object, |object, (title, sets)| {
            let entry = |id| (name(id), token_names(grammar, &sets[id]).into());
            object.with_object(&title.to_lowercase(), grammar.nonterminal_ids().map(entry))
        })
    }
}

fn first_text(grammar: &Grammar, tokens: &TokenSet, has_empty: bool) -> String {
    let mut names = token_names(grammar, tokens);
    names.extend(has_empty.then_some("ε"));
    names.join(" ")
}

/// FIRST of a string of symbols.
pub struct First {
    symbols: Vec<Symbol>,
    tokens: TokenSet,
    is_nullable: bool,
}

impl First {
    pub fn new(grammar: &Grammar, symbols: Vec<Symbol>) -> Self {
        let mut tokens = grammar.empty_set();
        let is_nullable =
            Sets::new(&with_unreachable_rules(grammar)).add_first(&symbols, &mut tokens);
        Self { symbols, tokens, is_nullable }
    }

    /// One row, like those of [`AllSets::grid`].
    pub fn grid(&self, grammar: &Grammar, shows_empty: bool) -> Grid {
        let mut grid = Grid::new(["symbols", "nullable", "FIRST"]).rule_before(1);
        let first = first_text(grammar, &self.tokens, shows_empty && self.is_nullable);
        grid.push([
            &*form(grammar, &self.symbols),
            if self.is_nullable { "yes" } else { "no" },
            &first,
        ]);
        grid
    }

    pub fn json(&self, grammar: &Grammar) -> Value {
        let symbols: Value = self.symbols.iter().map(|&symbol| grammar.name(symbol)).collect();
        json!({ "symbols": symbols, "nullable": self.is_nullable, "first": token_names(grammar, &self.tokens) })
    }
}
