//! Hand-written parsers of tokens, which compute the checksums of the grammars in `grammars/`.
//! The mode names the grammar.

mod expressions;
mod json;

use protocol::{END, Kind, Large, mix, seal};

#[derive(Clone, Copy)]
struct Token {
    kind: Kind,
    value: u32,
}

/// The tokens that are still to be read.
struct Cursor<'a>(&'a [Token]);

impl Cursor<'_> {
    fn peek(&self) -> Kind {
        self.0.first().map_or(END, |token| token.kind)
    }

    fn next(&mut self) -> Option<Token> {
        self.0.split_off_first().copied()
    }

    fn eat(&mut self, kind: Kind) -> bool {
        self.peek() == kind && self.next().is_some()
    }

    fn expect(&mut self, kind: Kind) -> Option<u32> {
        self.next().filter(|token| token.kind == kind).map(|token| token.value)
    }
}

/// What the action of `rule` makes of `values`.
#[inline(always)]
fn action<const N: usize>(rule: u32, values: [u32; N]) -> u32 {
    seal(rule, values.into_iter().fold(rule, mix))
}

fn main() {
    let (mode, file) = protocol::arguments();
    let parse = match mode.as_str() {
        "json" => json::value,
        "levels" => expressions::by_levels,
        "operators" => expressions::by_climbing::<u32>,
        "large" => expressions::by_climbing::<Large>,
        _ => panic!("there is no mode {mode}"),
    };
    let inputs = protocol::load(&file, |kind, value| Token { kind, value });
    protocol::serve_checksums(&inputs, |input| {
        let mut cursor = Cursor(input);
        parse(&mut cursor).filter(|_| cursor.peek() == END).expect("the input is valid")
    });
}
