//! Where tokens come from.

use alloc::string::String;
use core::marker::PhantomData;
use core::ops::Range;

use crate::lr::direct::{DirectInput, Lexed};
use crate::lr::located::Place;
use crate::lr::reread::Reread;
use crate::lr::semantics::{Cloner, Values, table_mismatch};
use crate::tables::END;

/// A token on its way to the parser.
pub struct Lexeme<T> {
    /// Its column.
    pub kind: u16,
    /// Its first byte.
    pub start: usize,
    /// The byte after its last.
    pub end: usize,
    /// What its value will be made of. A token that is not in the input has none.
    pub payload: Option<T>,
}

impl<T> Lexeme<T> {
    pub(crate) fn synthesised(kind: u16, at: usize) -> Self {
        Self { kind, start: at, end: at, payload: None }
    }

    pub(crate) fn end_of_input(at: usize) -> Self {
        Self::synthesised(END, at)
    }

    pub(crate) fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// Why some input is no token.
pub enum Fault<E> {
    /// Nothing more is known.
    Unrecognised,
    /// It opens something that never closes.
    Unclosed,
    /// It would be a token elsewhere, so the message says what was expected.
    Misplaced,
    /// It would be a token but for what follows it.
    Followed,
    /// The built-in lexer says why.
    Worded(String),
    /// The user's lexer or hook says why.
    User(E),
}

/// A source of tokens for the values `V`, whose actions take the parameters `P`.
pub trait Input<V: Values, P> {
    /// See [`Lexeme::payload`].
    type Payload;

    /// The next token. The parser asks only when it cannot go on without.
    fn next(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<Self::Payload>>;

    /// Pushes the value of a token that is shifted as `kind`.
    fn shift(
        &self,
        values: &mut V,
        parameters: &mut P,
        kind: u16,
        payload: Self::Payload,
        span: Range<usize>,
    ) -> Result<(), V::Error>;

    /// What is wrong with a token of the invalid kind.
    fn fault(&self, _payload: Self::Payload) -> Fault<V::Error> {
        Fault::Unrecognised
    }

    /// The token that `payload` stands for, or if it is none, the payload.
    fn token(
        &self,
        _values: &V,
        _parameters: &mut P,
        payload: Self::Payload,
        _span: Range<usize>,
    ) -> Result<V::Token, Self::Payload> {
        Err(payload)
    }

    /// A second payload for the same token.
    fn duplicate(&self, _payload: &Self::Payload, _: Cloner<V::Token>) -> Option<Self::Payload> {
        None
    }

    /// At most so many tokens are left, as far as that is known.
    #[inline]
    fn most_tokens(&self) -> usize {
        self.text().map_or(usize::MAX, str::len)
    }

    /// The text that spans refer to, if it is known.
    fn text(&self) -> Option<&str> {
        None
    }

    /// The same, even if it only spells the names of tokens.
    fn spelling(&self) -> Option<&str> {
        self.text()
    }

    /// The input, if an edit can change the tokens behind it.
    #[inline(always)]
    fn rereader(&mut self) -> Option<&mut dyn Reread<V, P>> {
        None
    }

    /// Whether fewer than three tokens have been shifted since an `error` token.
    #[inline(always)]
    fn is_recovering(&self, _has_lookahead: bool) -> bool {
        false
    }
}

/// Tokens from an iterator. It is not asked again once it has ended.
pub struct Tokens<I> {
    tokens: I,
    has_ended: bool,
}

impl<I: Iterator> Tokens<I> {
    /// Reads `tokens`.
    #[inline(always)]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Self { tokens: tokens.into_iter(), has_ended: false }
    }
}

impl<V: Values, P, R: Place<V>, I: Iterator<Item = (V::Token, R)>> Input<V, P> for Tokens<I> {
    type Payload = V::Token;

    #[inline(always)]
    fn next(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<V::Token>> {
        if self.has_ended { None } else { DirectInput::<V, P, str>::read(self, values, parameters) }
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        _: &mut P,
        kind: u16,
        token: V::Token,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        values.shift(kind, token, span);
        Ok(())
    }

    fn token(
        &self,
        _: &V,
        _: &mut P,
        token: V::Token,
        _: Range<usize>,
    ) -> Result<V::Token, V::Token> {
        Ok(token)
    }

    #[inline]
    fn most_tokens(&self) -> usize {
        self.tokens.size_hint().1.unwrap_or(usize::MAX)
    }

    fn duplicate(&self, token: &V::Token, clone: Cloner<V::Token>) -> Option<V::Token> {
        Some(clone?(token))
    }
}

impl<'input, V: Values, P, S: ?Sized, R: Place<V>, I> DirectInput<'input, V, P, S> for Tokens<I>
where
    I: Iterator<Item = (V::Token, R)>,
{
    const IS_INLINED: bool = true;

    #[inline(always)]
    fn read(&mut self, values: &V, _: &mut P) -> Option<Lexeme<V::Token>> {
        let Some((token, place)) = self.tokens.next() else {
            self.has_ended = true;
            return None;
        };
        let Range { start, end } = place.span(values);
        Some(Lexeme { kind: values.kind(&token), start, end, payload: Some(token) })
    }

    #[inline(always)]
    fn lexed(&self, token: V::Token) -> Lexed<'input, V::Token, S> {
        Lexed::Token(token)
    }
}

/// A lexer's error: one that converts into the grammar's error type `E`, or `()`, which is what
/// `logos` gives by default. `How` only keeps the two cases apart, and is inferred.
pub trait LexerError<E, How> {
    /// The error as the grammar's, if it says anything.
    fn into_user_error(self) -> Option<E>;
}

impl<E> LexerError<E, ()> for () {
    fn into_user_error(self) -> Option<E> {
        None
    }
}

impl<E, L: Into<E>> LexerError<E, (L,)> for L {
    fn into_user_error(self) -> Option<E> {
        Some(self.into())
    }
}

/// Tokens from an iterator that can fail.
pub struct TryTokens<I, How>(core::iter::Fuse<I>, PhantomData<How>);

impl<I: Iterator, How> TryTokens<I, How> {
    /// Reads `tokens`.
    #[inline(always)]
    pub fn new(tokens: impl IntoIterator<IntoIter = I>) -> Self {
        Self(tokens.into_iter().fuse(), PhantomData)
    }
}

impl<V: Values, P, R: Place<V>, I, L, How> Input<V, P> for TryTokens<I, How>
where
    I: Iterator<Item = (Result<V::Token, L>, R)>,
    L: LexerError<V::Error, How>,
{
    type Payload = Result<V::Token, L>;

    #[inline(always)]
    fn next(&mut self, values: &V, _: &mut P) -> Option<Lexeme<Self::Payload>> {
        let (token, place) = self.0.next()?;
        let Range { start, end } = place.span(values);
        let kind = token.as_ref().map_or(values.tables().invalid(), |token| values.kind(token));
        Some(Lexeme { kind, start, end, payload: Some(token) })
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        _: &mut P,
        kind: u16,
        token: Self::Payload,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        if let Ok(token) = token {
            values.shift(kind, token, span);
        }
        Ok(())
    }

    fn token(
        &self,
        _: &V,
        _: &mut P,
        token: Self::Payload,
        _: Range<usize>,
    ) -> Result<V::Token, Self::Payload> {
        token.map_err(Err)
    }

    fn duplicate(&self, token: &Self::Payload, clone: Cloner<V::Token>) -> Option<Self::Payload> {
        Some(Ok(clone?(token.as_ref().ok()?)))
    }

    fn fault(&self, token: Self::Payload) -> Fault<V::Error> {
        token.err().and_then(L::into_user_error).map_or(Fault::Unrecognised, Fault::User)
    }
}

impl<'input, V: Values, P, S: ?Sized, R: Place<V>, I, L, How> DirectInput<'input, V, P, S>
    for TryTokens<I, How>
where
    I: Iterator<Item = (Result<V::Token, L>, R)>,
    L: LexerError<V::Error, How>,
{
    const IS_INLINED: bool = false;

    #[inline(always)]
    fn lexed(&self, token: Self::Payload) -> Lexed<'input, V::Token, S> {
        Lexed::Token(token.unwrap_or_else(|_| table_mismatch()))
    }
}
