//! Muskox's parser of tokens. The mode `parse` keeps one parser, and `fresh` makes one an input.

#[cfg(feature = "allocations")]
mod allocations;
#[cfg(feature = "recovery")]
mod recovery;

use std::ops::Range;

use grammar::{Parser, Token};

muskox_runtime::include_parser!(grammar);

fn main() {
    let (mode, file) = protocol::arguments();
    let inputs = protocol::load(&file, grammar::token);
    let (mut parser, is_fresh) = (Parser::new(), mode == "fresh");
    let parse = |input: &Vec<Token>| {
        if is_fresh {
            parser = Parser::new();
        }
        checksum(parser.parse_tokens(spanned(input)).expect("the input is valid"))
    };
    match mode.as_str() {
        "parse" | "fresh" => protocol::serve_checksums(&inputs, parse),
        #[cfg(feature = "allocations")]
        "allocations" => allocations::report(&inputs, parse),
        #[cfg(feature = "recovery")]
        mode => recovery::serve(mode, &file, &inputs),
        #[cfg(not(feature = "recovery"))]
        mode => panic!("there is no mode {mode}"),
    }
}

/// A token's span is its position.
fn spanned(input: &[Token]) -> impl Iterator<Item = (Token, Range<usize>)> {
    input.iter().enumerate().map(|(at, &token)| (token, at..at + 1))
}

/// One grammar has it inside a larger value.
fn checksum(value: impl Into<u32>) -> u32 {
    value.into()
}
