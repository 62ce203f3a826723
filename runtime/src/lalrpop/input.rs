//! LALRPOP's tokens as the driver's input.

use core::ops::Range;

use super::{Context, Fault, Triple};
use crate::lr::input::{Input, Lexeme};
use crate::lr::locations::Locations;
use crate::lr::semantics::Values;

/// Gives locations the numbers that the driver keeps for them. Number 0 is the default location.
pub trait Places: Default {
    /// The grammar's `type Location`.
    type Location;

    /// The numbers for the start and the end of a token.
    fn add(&mut self, start: Self::Location, end: Self::Location) -> Range<usize>;

    /// The location that has `number`.
    fn get(&self, number: usize) -> Self::Location;
}

/// Locations that are numbers themselves.
#[derive(Default)]
pub struct Offsets;

impl Places for Offsets {
    type Location = usize;

    #[inline(always)]
    fn add(&mut self, start: usize, end: usize) -> Range<usize> {
        start..end
    }

    #[inline(always)]
    fn get(&self, number: usize) -> usize {
        number
    }
}

impl<L: Clone + Default> Places for Locations<L> {
    type Location = L;

    #[inline]
    fn add(&mut self, start: L, end: L) -> Range<usize> {
        Locations::add(self, start, end)
    }

    #[inline]
    fn get(&self, number: usize) -> L {
        Locations::get(self, number)
    }
}

/// What a lexer yields where the grammar has a `type Location`: a triple, or a `Result` of one.
pub trait Located<L, T, E> {
    /// The same as a `Result`.
    fn read(self) -> Result<Triple<L, T>, Fault<L, T, E>>;
}

impl<L, T, E> Located<L, T, E> for Triple<L, T> {
    #[inline(always)]
    fn read(self) -> Result<Self, Fault<L, T, E>> {
        Ok(self)
    }
}

impl<L, T, E> Located<L, T, E> for Result<Triple<L, T>, E> {
    #[inline(always)]
    fn read(self) -> Result<Triple<L, T>, Fault<L, T, E>> {
        self.map_err(Fault::Lexer)
    }
}

/// What a lexer yields where it has none: a token, or a `Result` of one.
pub trait Bare<T, E> {
    /// The same as a `Result` of a triple.
    fn read(self) -> Result<Triple<(), T>, Fault<(), T, E>>;
}

impl<T, E> Bare<T, E> for T {
    #[inline(always)]
    fn read(self) -> Result<Triple<(), T>, Fault<(), T, E>> {
        Ok(((), self, ()))
    }
}

impl<T, E> Bare<T, E> for Result<T, E> {
    #[inline(always)]
    fn read(self) -> Result<Triple<(), T>, Fault<(), T, E>> {
        self.map(|token| ((), token, ())).map_err(Fault::Lexer)
    }
}

/// The tokens of an iterator. The driver gets an error as a token of the invalid kind.
pub(super) struct Triples<I, F> {
    tokens: I,
    /// The end of the last token.
    pub end: usize,
    /// The error that the last token stands for.
    pub fault: Option<F>,
}

impl<I, F> Triples<I, F> {
    pub fn new(tokens: I) -> Self {
        Self { tokens, end: 0, fault: None }
    }
}

impl<V, A, N, X, I, F> Input<V, (&mut Context<A, N, V::Token, X>,)> for Triples<I, F>
where
    V: Values,
    N: Places,
    I: Iterator<Item = Result<Triple<N::Location, V::Token>, F>>,
{
    type Payload = V::Token;

    #[inline(always)]
    fn next(
        &mut self,
        values: &V,
        (context,): &mut (&mut Context<A, N, V::Token, X>,),
    ) -> Option<Lexeme<V::Token>> {
        match self.tokens.next() {
            Some(Ok((start, token, end))) => {
                let Range { start, end } = context.places.add(start, end);
                (context.next, self.end) = (start, end);
                Some(Lexeme { kind: values.kind(&token), start, end, payload: Some(token) })
            }
            Some(Err(fault)) => {
                self.fault = Some(fault);
                Some(Lexeme::synthesised(values.tables().invalid(), self.end))
            }
            None => {
                context.next = self.end;
                Some(Lexeme::end_of_input(self.end))
            }
        }
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        _: &mut (&mut Context<A, N, V::Token, X>,),
        kind: u16,
        token: V::Token,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        values.shift(kind, token, span);
        Ok(())
    }
}
