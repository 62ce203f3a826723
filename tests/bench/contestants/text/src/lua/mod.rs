//! Lua without Muskox: a `logos` lexer, and a lexer and a parser written by hand. The parser builds
//! the tree of `examples/lua`, and fails with the offset of the first fault.

mod cursor;
mod expression;
mod lexer;
mod statement;
mod token;

pub use statement::parse;
pub use token::Token;
