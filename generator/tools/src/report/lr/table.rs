//! The ACTION/GOTO table.

use super::Lr;
use crate::report::document::{Document, Matrix};
use crate::workbench::{in_book_order, useful_nonterminals};

pub(super) fn write(document: &mut Document, lr: Lr) {
    let grammar = lr.grammar;
    let (tokens, nonterminals) =
        (in_book_order(&grammar.used_tokens()), useful_nonterminals(grammar));
    let mut columns = Vec::new();
    let mut of_token = vec![0; grammar.tokens.len()];
    let mut of_nonterminal = vec![0; grammar.nonterminals.len()];
    for &token in &tokens {
        of_token[token] = columns.len();
        columns.push(grammar.tokens[token].name.clone());
    }
    for nonterminal in nonterminals {
        of_nonterminal[nonterminal] = columns.len();
        columns.push(grammar.nonterminals[nonterminal].name.clone());
    }
    let rows = lr.shown_states().into_iter().map(|id| {
        let state = lr.state(id);
        let actions =
            lr.cells(id).into_iter().map(|(token, cell)| (of_token[token], cell.join("/")));
        let gotos = state.gotos.iter().map(|goto| (of_nonterminal[goto.0], goto.1.to_string()));
        (id.to_string(), actions.chain(gotos).collect())
    });
    let matrix = Matrix { legend: ["state", "symbol", "action"], columns, rows: rows.collect() };
    document.heading("ACTION and GOTO");
    document.table(&matrix.grid(grammar, &[0, tokens.len()]).align_right(0));
}
