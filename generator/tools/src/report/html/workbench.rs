//! The workbench's tables, as the page's data.

use std::collections::HashMap;

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, Sets};
use serde_json::{Value, json};

use crate::grid::Grid;
use crate::report::precedence::Operators;
use crate::report::size::{check_entries, check_layout};
use crate::workbench::classify::Classification;
use crate::workbench::ll1::{self, Table};
use crate::workbench::precedence::Relations;
use crate::workbench::sets::AllSets;

/// Each table is a grid, or else a sentence on why there is none.
pub(super) fn tables(grammar: &Grammar, sets: &Sets) -> Value {
    let classes = Classification::new(grammar).map(|classes| classes.grid());
    let table = Table::new(grammar, sets);
    let conflicts = ll1::conflicts(grammar, &table);
    let refusal =
        conflicts.clone().err().map(|fault| json!({ "headline": left_out(fault), "rules": [] }));
    let conflicts = conflicts.iter().flatten().map(|conflict| {
        let rules = conflict.by_first.iter().chain(&conflict.by_follow).map(|rule| rule.0);
        json!({ "headline": conflict.headline(grammar), "rules": rules.collect::<Value>() })
    });
    let fits = check_layout(grammar, grammar.nonterminals.len(), grammar.tokens.len())
        .and_then(|()| check_entries(grammar, "the table", table.entries()));
    json!({
        "classes": packed_or(classes.map_err(|fault| format!("Not classified: {}.", fault.message))),
        "sets": packed_or(AllSets::new(grammar).map(|sets| sets.grid(grammar, true)).map_err(left_out)),
        "predictive": packed_or(fits.map(|()| ll1::grid(grammar, &table)).map_err(left_out)),
        "predictiveConflicts": conflicts.chain(refusal).collect::<Value>(),
        "operators": operators(grammar),
    })
}

fn left_out(fault: Diagnostic) -> String {
    format!("Left out: {}.", fault.message)
}

fn operators(grammar: &Grammar) -> Value {
    if let Err(fault) = check_layout(grammar, grammar.tokens.len(), grammar.tokens.len()) {
        return left_out(fault).into();
    }
    let relations = match Relations::new(grammar) {
        Ok(relations) => relations,
        Err(offence) => {
            return format!("This is no operator grammar: {}.", offence.describe(grammar)).into();
        }
    };
    let operators = Operators::new(grammar, &relations);
    json!({
        "verdict": operators.verdict(),
        "conflicts": operators.conflicts(),
        "relations": packed(&relations.grid(grammar)),
        "functions": packed_or(operators.functions()),
    })
}

fn packed_or(grid: Result<Grid, String>) -> Value {
    grid.map_or_else(Value::from, |grid| packed(&grid))
}

/// Each text is kept once, and a row is pairs of a text's number and how often it repeats.
fn packed(grid: &Grid) -> Value {
    let (mut texts, mut known) = (Vec::new(), HashMap::new());
    let rows = grid.rows.iter().map(|row| {
        let runs = row.chunk_by(|one, next| one == next).flat_map(|run| {
            let text = *known.entry(run[0].as_str()).or_insert_with(|| {
                texts.push(run[0].as_str());
                texts.len() - 1
            });
            [text, run.len()]
        });
        runs.collect::<Value>()
    });
    let rows: Value = rows.collect();
    json!({ "header": grid.header, "rows": rows, "texts": texts })
}
