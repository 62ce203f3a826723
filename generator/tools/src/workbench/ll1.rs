//! The predictive table, laid out.
//!
//! `Table::new` computes it, and `Table::diagnostics` explains its conflicts.

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, NonterminalId, RuleId, TokenId};
use muskox::predictive::Conflict;
pub use muskox::predictive::Table;
use serde_json::Value;

use super::{in_book_order, production, token_names, useful_nonterminals};
use crate::grid::Grid;
use crate::report::size::check_entries;

/// A table with more columns than this has rule numbers in its cells, and not whole rules.
const MAX_COLUMNS_FOR_RULES: usize = 12;

/// The conflicts, unless the rules in them pass `limit.report-size`.
pub fn conflicts(grammar: &Grammar, table: &Table) -> Result<Vec<Conflict>, Diagnostic> {
    check_entries(grammar, "the list of LL(1) conflicts", table.surplus_entries(grammar))?;
    Ok(table.conflicts(grammar))
}

/// A row for each nonterminal and a column for each token.
pub fn grid(grammar: &Grammar, table: &Table) -> Grid {
    let used = grammar.used_tokens();
    let tokens = in_book_order(&used);
    let is_small = tokens.len() <= MAX_COLUMNS_FOR_RULES;
    let show = |rule: RuleId| if is_small { production(grammar, rule) } else { format!("r{rule}") };
    let mut grid = Grid::new([vec![""], token_names(grammar, &used)].concat()).rule_before(1);
    let mut columns = vec![0; grammar.tokens.len()];
    tokens.iter().zip(1..).for_each(|(&token, column)| columns[token] = column);
    for row in useful_nonterminals(grammar) {
        let mut cells = vec![String::new(); tokens.len() + 1];
        cells[0].clone_from(&grammar.nonterminals[row].name);
        for (token, rules) in table.row(grammar, row) {
            let rules: Vec<String> = rules.into_iter().map(show).collect();
            cells[columns[token]] = rules.join(if is_small { " / " } else { "/" });
        }
        grid.rows.push(cells);
    }
    grid
}

/// The filled cells of `row`, with `$end` last.
pub fn row_in_book_order(
    grammar: &Grammar,
    table: &Table,
    row: NonterminalId,
) -> Vec<(TokenId, Vec<RuleId>)> {
    let mut cells = table.row(grammar, row);
    cells.sort_by_key(|cell| cell.0 == TokenId::END);
    cells
}

/// Each nonterminal with `{token: [rule]}`, without the empty cells.
pub fn json_rows<'a>(
    grammar: &'a Grammar,
    table: &'a Table,
) -> impl Iterator<Item = (&'a str, Value)> {
    useful_nonterminals(grammar).map(move |row| {
        let cells = row_in_book_order(grammar, table, row).into_iter().map(|(token, rules)| {
            (grammar.tokens[token].name.clone(), rules.iter().map(|id| id.0).collect::<Value>())
        });
        (&*grammar.nonterminals[row].name, cells.collect())
    })
}
