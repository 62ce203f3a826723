//! The built-in lexer: `scanner` runs its DFA, and `text` turns the matches into tokens.

pub(crate) mod scanner;
pub(crate) mod text;
