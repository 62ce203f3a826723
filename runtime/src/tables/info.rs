//! What messages and recovery know about each token and each state.

use super::NONE;

/// A token's part in a pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// None.
    No,
    /// It opens what this token closes.
    Opens(u16),
    /// It closes a pair.
    Closes,
    /// It ends constructs that various keywords begin, as `end` does.
    Ends,
}

/// What messages and recovery know about a token.
#[derive(Clone, Copy, Debug)]
pub struct TokenInfo<'a> {
    /// As the grammar spells it. Errors keep it, so tables that do not last leave it empty, and go by
    /// the column.
    pub name: &'static str,
    /// As messages speak of it: "`+`", "a number".
    pub display: &'a str,
    /// Its text, if it is a keyword.
    pub keyword: &'a str,
    /// Its text, if it always reads the same but is no keyword.
    pub literal: &'a str,
    /// It is the language's identifier, which a keyword may be mistaken for.
    pub is_name: bool,
    /// What it is read as where it cannot stand itself.
    pub fallback: u16,
    /// What inserting it costs; 0 forbids it.
    pub insert_cost: u8,
    /// What deleting it costs; 0 forbids it.
    pub delete_cost: u8,
    /// Panic mode may resume at it or after it.
    pub synchronises: bool,
    /// Its part in a pair of brackets.
    pub bracket: Bracket,
}

impl<'a> TokenInfo<'a> {
    /// A token with nothing special about it.
    pub const fn plain(name: &'static str, display: &'a str) -> Self {
        Self {
            name,
            display,
            keyword: "",
            literal: "",
            is_name: false,
            fallback: NONE,
            insert_cost: 1,
            delete_cost: 1,
            synchronises: false,
            bracket: Bracket::No,
        }
    }

    /// The same for parsers of format 1. They do not set `literal` and `is_name`, but the generator
    /// that wrote them showed both in `display`.
    pub const fn new(name: &'static str, display: &'a str) -> Self {
        let literal = match display.as_bytes() {
            [b'`', .., b'`'] => display.split_at(display.len() - 1).0.split_at(1).1,
            _ => "",
        };
        let is_name = matches!(display.as_bytes(), b"a name" | b"an identifier");
        Self { literal, is_name, ..Self::plain(name, display) }
    }

    /// The text of a token that always reads the same, or nothing.
    pub fn text(&self) -> &'a str {
        if self.keyword.is_empty() { self.literal } else { self.keyword }
    }
}

/// What messages and recovery know about a state.
///
/// A *hint* is a token, or the number of tokens plus an index into [`Tables::phrases`](super::Tables::phrases).
#[derive(Clone, Copy, Debug)]
pub struct StateInfo {
    /// The token on which it is entered.
    pub token: u16,
    /// The value stack that holds the value of the symbol on which it is entered.
    pub stack: u16,
    /// In [`Tables::hints`](super::Tables::hints): what its rules need next.
    pub needs: u16,
    /// A hint: what would make the list that it has just read longer.
    pub continuation: u16,
    /// How many symbols down the construct begins that a [`Bracket::Ends`] token would end.
    pub opener: u16,
    /// In [`Tables::messages`](super::Tables::messages): the author's words for an error here.
    pub message: u16,
}
