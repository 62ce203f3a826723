//! The built-in lexer.
//!
//! `scanner` runs its DFA, and `text` turns the matches into tokens. That is all that most grammars
//! need. Where tokens depend on the parser or on lines, `guided` takes the place of `text`: `place` is
//! its state, `reader` finds the next token from there, and `shadow` knows what the parser can take.

pub(crate) mod careful;
pub(crate) mod guide;
pub(crate) mod guided;
pub(crate) mod layout;
pub(crate) mod lexical;
pub(crate) mod pieces;
pub(crate) mod place;
mod quotes;
mod reader;
pub(crate) mod scanner;
pub(crate) mod shadow;
pub(crate) mod text;
