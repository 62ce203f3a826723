//! An input as symbols.
//!
//! The symbols are read anew for each pass and are never all held at once, so a verdict on a large
//! file needs no more memory than the parser's stack. Places are looked up afterwards, all in one pass.

use muskox::grammar::{Grammar, Symbol, TokenId};
use muskox::hash::Map;
use muskox::source::{Source, Span};

use super::cst::Extent;
use super::text::BYTE_ORDER_MARK;
use super::{Lexer, Speller};

/// A symbol of the input. Only a sentential form has nonterminals.
#[derive(Clone)]
pub struct Lexeme {
    /// The error is the message for input that is no symbol.
    pub symbol: Result<Symbol, String>,
    pub span: Span,
}

impl Lexeme {
    pub fn new(token: TokenId, span: Span) -> Self {
        Self { symbol: Ok(Symbol::Token(token)), span }
    }

    /// The token, if it is one.
    pub fn token(&self) -> Option<TokenId> {
        self.symbol.as_ref().ok()?.token()
    }
}

/// Where the symbols come from.
#[derive(Clone, Copy)]
enum Origin<'a> {
    /// A text, and the bytes that it shows.
    Lexed(&'a Lexer<'a>, &'a str, &'a [u8]),
    /// A part of a text, which spells them.
    Spelled(&'a Speller, &'a str, Span),
    Listed(&'a [Lexeme]),
}

/// One input.
#[derive(Clone, Copy)]
pub struct Input<'a> {
    origin: Origin<'a>,
    /// The text that the spans lie in, if a lexer read it. Spelled tokens have none.
    pub text: Option<&'a str>,
    /// Where an input without tokens stands.
    start: usize,
    /// What its lossless tree covers.
    pub(super) extent: Extent<'a>,
}

impl<'a> Input<'a> {
    /// The tokens that `lexer` finds in `bytes`. `text` is the same, with a stand-in for each byte that
    /// is not UTF-8.
    pub fn lexed(lexer: &'a Lexer<'a>, text: &'a str, bytes: &'a [u8]) -> Self {
        let extent = Extent { bytes, mark: "", start: 0 };
        Self { origin: Origin::Lexed(lexer, text, bytes), text: Some(text), start: 0, extent }
    }

    /// The same, where it is all of `source`. Its lossless tree then covers the byte-order mark too.
    pub fn filling(mut self, source: &Source) -> Self {
        self.extent.mark = if source.file_offset(0) > 0 { BYTE_ORDER_MARK } else { "" };
        self
    }

    /// Its lexer, if it has one.
    pub(super) fn lexer(&self) -> Option<&'a Lexer<'a>> {
        if let Origin::Lexed(lexer, ..) = self.origin { Some(lexer) } else { None }
    }

    /// The lexer and its bytes, if the parser has to read them itself.
    pub(super) fn guided(&self) -> Option<(&'a Lexer<'a>, &'a [u8])> {
        let Origin::Lexed(lexer, _, bytes) = self.origin else { return None };
        lexer.follows_parser().then_some((lexer, bytes))
    }

    /// The symbols that `part` of `text` spells.
    pub fn spelled(speller: &'a Speller, text: &'a str, part: Span) -> Self {
        let extent = Extent { bytes: &text.as_bytes()[part.range()], mark: "", start: part.start };
        Self { origin: Origin::Spelled(speller, text, part), text: None, start: part.start, extent }
    }

    /// Other symbols in the same text.
    pub fn with(self, lexemes: &'a [Lexeme]) -> Self {
        Self { origin: Origin::Listed(lexemes), ..self }
    }

    /// The text that the spans lie in, also where that spells tokens.
    pub fn spelling(&self) -> Option<&'a str> {
        if let Origin::Spelled(_, text, _) = self.origin { Some(text) } else { self.text }
    }

    /// One pass over the symbols.
    pub fn lexemes(&self) -> Box<dyn Iterator<Item = Lexeme> + 'a> {
        match self.origin {
            Origin::Lexed(lexer, text, bytes) => lexer.read(text, bytes),
            Origin::Spelled(speller, text, part) => Box::new(speller.read(text, part)),
            Origin::Listed(lexemes) => Box::new(lexemes.iter().cloned()),
        }
    }

    /// The tokens, with one that the grammar does not have for input that is no token.
    pub fn tokens(&self, grammar: &Grammar) -> Vec<TokenId> {
        let invalid = TokenId::new(grammar.tokens.len());
        self.lexemes().map(|lexeme| lexeme.token().unwrap_or(invalid)).collect()
    }

    /// For each of `offsets`, the first symbol that starts there or later, with its index.
    pub fn at_offsets(&self, offsets: Vec<usize>) -> Map<usize, (usize, Lexeme)> {
        self.find(offsets, |_, lexeme| lexeme.span.start)
    }

    /// For each of `indices`, that index and its symbol.
    pub fn at_indices(&self, indices: Vec<usize>) -> Map<usize, (usize, Lexeme)> {
        self.find(indices, |index, _| index)
    }

    /// Past the last symbol stands `$end`, with an empty span.
    fn find(
        &self,
        mut wanted: Vec<usize>,
        key: impl Fn(usize, &Lexeme) -> usize,
    ) -> Map<usize, (usize, Lexeme)> {
        if wanted.is_empty() {
            return Map::default();
        }
        wanted.sort_unstable();
        let (mut lexemes, mut index, mut end) = (self.lexemes().peekable(), 0, self.start);
        let each = wanted.into_iter().map(|wanted| {
            while let Some(passed) = lexemes.next_if(|lexeme| key(index, lexeme) < wanted) {
                (index, end) = (index + 1, passed.span.end);
            }
            let last = || Lexeme::new(TokenId::END, Span::new(end, end));
            (wanted, (index, lexemes.peek().cloned().unwrap_or_else(last)))
        });
        each.collect()
    }
}
