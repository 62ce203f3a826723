//! A parser for Lua 5.4.
//!
//! ```
//! let block = lua::parse("local x <const> = 1; print(x)").unwrap();
//! assert!(matches!(block[1].kind, lua::ast::StatKind::Call(_)));
//! assert_eq!(block[1].span, 21..29);
//! ```

pub mod ast;

muskox_runtime::include_parser!(lua);

pub use crate::lua::{Error, Lexer, Parser, Token, parse, parse_tokens};
