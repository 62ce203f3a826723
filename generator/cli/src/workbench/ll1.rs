//! The predictive table, laid out.
//!
//! `Table::new` computes it, and `Table::diagnostics` explains its conflicts.

use muskox::grammar::{Grammar, RuleId};
pub use muskox::predictive::Table;
use serde_json::{Map, Value};

use super::{in_book_order, production, token_names, useful_nonterminals};
use crate::grid::Grid;

/// A table with more columns than this has rule numbers in its cells, and not whole rules.
const MOST_COLUMNS_FOR_RULES: usize = 12;

/// A row for each nonterminal and a column for each token.
pub fn grid(grammar: &Grammar, table: &Table) -> Grid {
    let used = grammar.used_tokens();
    let tokens = in_book_order(&used);
    let is_small = tokens.len() <= MOST_COLUMNS_FOR_RULES;
    let show = |rule: RuleId| if is_small { production(grammar, rule) } else { format!("r{rule}") };
    let mut grid = Grid::new([vec![""], token_names(grammar, &used)].concat()).rule_before(1);
    for row in useful_nonterminals(grammar) {
        let cells = tokens.iter().map(|&token| {
            let rules: Vec<String> =
                table.cell(grammar, row, token).into_iter().map(show).collect();
            rules.join(if is_small { " / " } else { "/" })
        });
        grid.push(std::iter::once(grammar.nonterminals[row].name.clone()).chain(cells));
    }
    grid
}

/// `{nonterminal: {token: [rule]}}`, without the empty cells.
pub fn json(grammar: &Grammar, table: &Table) -> Value {
    let tokens = in_book_order(&grammar.used_tokens());
    let rows = useful_nonterminals(grammar).map(|row| {
        let cells = tokens.iter().filter_map(|&token| {
            let rules: Vec<u32> = table.cell(grammar, row, token).iter().map(|id| id.0).collect();
            (!rules.is_empty()).then(|| (grammar.tokens[token].name.clone(), rules.into()))
        });
        (grammar.nonterminals[row].name.clone(), Value::Object(cells.collect()))
    });
    rows.collect::<Map<_, _>>().into()
}
