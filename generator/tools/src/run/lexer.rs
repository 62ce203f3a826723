//! The grammar's built-in lexer, run on its DFA in memory. Blocks and hooks are Rust, and do not run.

use std::convert::Infallible;
use std::ops::Range;

use muskox::grammar::{Lexicon, Symbol, TokenId};
use muskox::scanner;
use muskox::source::Span;
use muskox_runtime::Message;
use muskox_runtime::format_1::{Lexical, Scanner, Tables, Text, TokenInfo, Values};

use super::input::Lexeme;

/// Splits text into tokens.
pub struct Lexer {
    scanner: &'static Scanner,
    /// The lexer reads only the number of tokens from them.
    tables: &'static Tables,
}

impl Lexer {
    pub fn new(scanner: scanner::Scanner, lexicon: &Lexicon, tokens: usize) -> Self {
        let tokens = vec![TokenInfo::new("", ""); tokens + 1].leak();
        Self {
            scanner: scanner.leak(lexicon),
            tables: Box::leak(Box::new(Tables { tokens, ..Tables::EMPTY })),
        }
    }

    /// The tokens of `text`, as they are asked for.
    pub fn read<'a>(&'a self, text: &'a str) -> impl Iterator<Item = Lexeme> + 'a {
        let mut cursor = Text::new(text);
        std::iter::from_fn(move || cursor.next_token(self, ())).map(|found| {
            let (symbol, span) = match found {
                Ok((token, span)) => (Ok(Symbol::Token(token)), span),
                Err(error) => (Err(error.message().to_owned()), error.span()),
            };
            Lexeme { symbol, span: Span::new(span.start, span.end) }
        })
    }
}

impl Values for Lexer {
    type Token = TokenId;
    type Error = Message;
    const SPANS: bool = false;

    fn tables(&self) -> &'static Tables {
        self.tables
    }

    fn kind(&self, token: &TokenId) -> u16 {
        token.0 as u16
    }

    fn shift(&mut self, _: u16, _: TokenId, _: Range<usize>) {}

    fn discard(&mut self, _: u16) {}

    fn clear(&mut self) {}
}

impl Lexical<'_, ()> for Lexer {
    type Hooked = Infallible;

    fn scanner(&self) -> &'static Scanner {
        self.scanner
    }

    fn shift_text(
        &mut self,
        (): &mut (),
        _: u16,
        _: u16,
        _: &str,
        _: Range<usize>,
    ) -> Result<(), Message> {
        Ok(())
    }

    fn token(&self, (): &mut (), rule: u16, _: &str, _: Range<usize>) -> Result<TokenId, Message> {
        Ok(TokenId(self.scanner.rules[usize::from(rule)].token.into()))
    }
}
