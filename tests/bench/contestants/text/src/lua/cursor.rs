//! The hand-written parser's place in the text.

use std::mem::discriminant;

use lua::ast::{Name, Span};

use super::lexer::Lexer;
use super::token::Token;

/// As in Lua itself.
const MAX_DEPTH: u32 = 200;

/// Its methods return `None` at a fault, and leave it there.
pub struct Parser<'a> {
    lexer: Lexer<'a>,
    pub token: Token<'a>,
    previous_end: usize,
    depth: u32,
}

impl<'a> Parser<'a> {
    /// A parser before the first token.
    pub fn new(text: &'a str) -> Self {
        Self { lexer: Lexer::new(text), token: Token::EndOfText, previous_end: 0, depth: 0 }
    }

    pub fn advance(&mut self) -> Option<()> {
        self.previous_end = self.lexer.at;
        self.token = self.lexer.token()?;
        Some(())
    }

    /// Where the current token starts.
    pub fn start(&self) -> usize {
        self.lexer.start
    }

    /// From `start` to the end of the last token that was taken.
    pub fn since(&self, start: usize) -> Span {
        start..self.previous_end
    }

    #[inline]
    pub fn is_at(&self, token: Token<'a>) -> bool {
        discriminant(&self.token) == discriminant(&token)
    }

    #[inline]
    pub fn eat(&mut self, token: Token<'a>) -> Option<bool> {
        if self.is_at(token) { self.advance().and(Some(true)) } else { Some(false) }
    }

    #[inline]
    pub fn expect(&mut self, token: Token<'a>) -> Option<()> {
        self.eat(token)?.then_some(())
    }

    pub fn name(&mut self) -> Option<Name<'a>> {
        let (Token::NAME(text), start) = (self.token, self.start()) else { return None };
        self.advance()?;
        Some(Name { text, span: self.since(start) })
    }

    /// `part`, if `token` introduces it.
    #[inline]
    pub fn after<T>(
        &mut self,
        token: Token<'a>,
        part: impl FnOnce(&mut Self) -> Option<T>,
    ) -> Option<Option<T>> {
        if self.eat(token)? { part(self).map(Some) } else { Some(None) }
    }

    /// `first`, and an `item` after each `separator`.
    #[inline]
    pub fn list<T>(
        &mut self,
        first: T,
        separator: Token<'a>,
        item: impl Fn(&mut Self) -> Option<T>,
    ) -> Option<Vec<T>> {
        let mut items = vec![first];
        while self.eat(separator)? {
            items.push(item(self)?);
        }
        Some(items)
    }

    #[inline]
    pub fn nested<T>(&mut self, part: impl FnOnce(&mut Self) -> Option<T>) -> Option<T> {
        self.depth += 1;
        let part = if self.depth > MAX_DEPTH { None } else { part(self) };
        self.depth -= 1;
        part
    }
}
