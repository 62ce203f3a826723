//! A [`Language`](crate::language::Language) as each tool wants it written.

mod lalrpop;
mod lemon;
mod yacc;

pub use lalrpop::{lalrpop, lalrpop_tokens};
pub use lemon::lemon;
pub use yacc::{bison, lrpar, muskox};

use muskox::grammar::Symbol;

use crate::language::Language;

fn lines(lines: impl IntoIterator<Item = String>) -> String {
    lines.into_iter().map(|line| line + "\n").collect()
}

/// Rust source of the function that makes a `Token` from its kind and its value.
fn rust_token_function(language: &Language) -> String {
    let arms = lines(language.tokens().map(|token| {
        let value = if language.has_value(Symbol::Token(token)) { "(value)" } else { "" };
        format!("{} => Token::{}{value},", token.0, language.token_name(token))
    }));
    format!(
        "pub fn token(kind: u16, value: u32) -> Token {{
match kind {{\n{arms}_ => panic!(\"no such token\"),\n}}\n}}\n"
    )
}

/// The end of a parser in C: its numbers for the tokens, what feeds it, and the harness.
fn c_epilogue(language: &Language, feeder: &str) -> String {
    let kinds = lines(language.tokens().map(|token| language.token_name(token) + ","));
    format!(
        "static const int kinds[] = {{0, 0,\n{kinds}}};
#include \"{feeder}\"
#include \"harness.h\"\n"
    )
}
