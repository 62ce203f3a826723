//! A parser's moves as the books tabulate them.

use muskox::grammar::{Grammar, TokenId};

use crate::grid::Grid;

/// A row shows this much of the stack and of the input, so that a trace grows linearly.
pub const WINDOW: usize = 16;

/// Takes the rows of a trace as they come.
pub type Rows<'a> = &'a mut dyn FnMut(Vec<String>);

/// Rows of stack, input and action, if they are wanted.
pub struct Trace<'a>(pub Option<Rows<'a>>);

impl Trace<'_> {
    pub fn header() -> Grid {
        Grid::new(["stack", "input", "action"]).align_right(1)
    }

    /// Adds the row that `cells` makes.
    pub(super) fn row(&mut self, cells: impl FnOnce() -> [String; 3]) {
        if let Some(rows) = &mut self.0 {
            rows(cells().into());
        }
    }
}

/// The first of `words`, with `…` for any others.
pub fn window<Word: Into<String>>(words: impl Iterator<Item = Word>) -> Vec<String> {
    let mut shown: Vec<String> = words.take(WINDOW + 1).map(Into::into).collect();
    if let Some(overflow) = shown.get_mut(WINDOW) {
        *overflow = "…".to_owned();
    }
    shown
}

/// The name of a token of the input, which may be none of the grammar's.
pub fn name_of(grammar: &Grammar, token: TokenId) -> &str {
    grammar.tokens.get(token.index()).map_or("?", |token| &token.name)
}

/// The input from `index` on, with its end.
pub fn rest_of(grammar: &Grammar, input: &[TokenId], index: usize) -> String {
    let tokens = input[index..].iter().chain([&TokenId::END]);
    window(tokens.map(|&token| name_of(grammar, token))).join(" ")
}
