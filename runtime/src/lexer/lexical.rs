//! What generated code supplies to the lexer, and what the lexer gives the parser.

use alloc::string::String;
use core::convert::Infallible;
use core::ops::{Index, Range};

use super::guide::Guide;
use super::scanner::{Match, Scanner};
use crate::error::wording::describe_fault;
use crate::error::{Details, Edit, Error, ErrorKind};
use crate::lr::direct::Lexed;
use crate::lr::input::{Fault, Lexeme};
use crate::lr::semantics::{Cloner, Values, table_mismatch};
use crate::tables::NONE;

/// What a lexer reads: `str` or `[u8]`.
pub trait Source: Index<Range<usize>, Output = Self> {
    /// A byte-order mark at the start is skipped.
    const MARK: &'static [u8];
    /// All of it.
    fn bytes(&self) -> &[u8];
    /// The first place from `at` on where it can be cut.
    fn boundary(&self, at: usize) -> usize;
    /// As much of its start as is text.
    fn text(&self) -> &str;
    /// As much of the start of `bytes` as has this type.
    fn prefix_of(bytes: &[u8]) -> &Self;

    /// Where its tokens begin.
    #[inline]
    fn beginning(&self) -> usize {
        if self.bytes().starts_with(Self::MARK) { Self::MARK.len() } else { 0 }
    }
}

impl Source for str {
    const MARK: &'static [u8] = "\u{feff}".as_bytes();

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self.as_bytes()
    }

    fn boundary(&self, at: usize) -> usize {
        (at..self.len()).find(|&at| self.is_char_boundary(at)).unwrap_or(self.len())
    }

    #[inline]
    fn text(&self) -> &str {
        self
    }

    fn prefix_of(bytes: &[u8]) -> &Self {
        bytes.text()
    }
}

impl Source for [u8] {
    const MARK: &'static [u8] = &[];

    #[inline(always)]
    fn bytes(&self) -> &[u8] {
        self
    }

    fn boundary(&self, at: usize) -> usize {
        at.min(self.len())
    }

    fn text(&self) -> &str {
        let valid = |end| str::from_utf8(&self[..end]).unwrap_or_default();
        str::from_utf8(self).unwrap_or_else(|error| valid(error.valid_up_to()))
    }

    fn prefix_of(bytes: &[u8]) -> &Self {
        bytes
    }
}

/// The lexer of a grammar whose blocks and hooks take the parameters `P`, for input of the type `S`.
pub trait Lexical<'input, P, S: Source + ?Sized = str>: Values {
    /// What hooks yield: `Result<Token, Error>`, or without hooks `Infallible`, which costs nothing.
    type Hooked: Hooked<Self::Token, Self::Error>;

    /// The DFA can read on without bound after a match, and then back up to it.
    const BACKS_UP_FAR: bool = true;

    /// Generated code returns a constant.
    fn scanner(&self) -> &Scanner<'_>;

    /// The same for a grammar whose tokens depend on more than their text.
    #[inline(always)]
    fn guide(&self) -> &Guide<'_> {
        &Guide::PLAIN
    }

    /// The longest match at `at` in the first mode, if it is of a plain rule and quickly found.
    #[inline(always)]
    fn shortcut(&self, _bytes: &[u8], _at: usize) -> Option<Match> {
        None
    }

    /// Makes and pushes the value of text that `rule` matched, and that is shifted as `kind`.
    fn shift_text(
        &mut self,
        parameters: &mut P,
        kind: u16,
        rule: u16,
        text: &'input S,
        span: Range<usize>,
    ) -> Result<(), Self::Error>;

    /// The token that `rule` makes of the same.
    fn token(
        &self,
        parameters: &mut P,
        rule: u16,
        text: &'input S,
        span: Range<usize>,
    ) -> Result<Self::Token, Self::Error>;

    /// Runs `%hook` on the text from `at` on: a token and its length.
    #[inline(always)]
    fn hook(
        &self,
        _parameters: &mut P,
        _text: &'input S,
        _at: usize,
    ) -> Result<Option<(Self::Token, usize)>, Self::Error> {
        Ok(None)
    }

    /// Runs `%hook TOKEN` on a match: a token in its place.
    #[inline(always)]
    fn token_hook(
        &self,
        _parameters: &mut P,
        _kind: u16,
        _text: &'input S,
        _span: Range<usize>,
    ) -> Result<Option<Self::Token>, Self::Error> {
        Ok(None)
    }

    /// Runs `%hook error`. Without an edit, the text from the start of `span` on will be read again.
    fn repair_hook(&self, _parameters: &mut P, _edit: Option<&Edit>, _span: Range<usize>) {}

    /// As [`Lexical::token`] for input that comes in pieces, where `lexeme` is the text of `span`.
    fn token_of(
        &self,
        _parameters: &mut P,
        _rule: u16,
        _lexeme: &'input S,
        _span: Range<usize>,
    ) -> Result<Self::Token, Self::Error> {
        table_mismatch()
    }
}

/// See [`Lexical::Hooked`].
pub trait Hooked<T, E> {
    /// Keeps a hook's outcome.
    fn wrap(outcome: Result<T, E>) -> Self;
    /// Gives it back.
    fn unwrap(self) -> Result<T, E>;
    /// The token, if it is one.
    fn token(&self) -> Option<&T>;
}

impl<T, E> Hooked<T, E> for Result<T, E> {
    fn wrap(outcome: Self) -> Self {
        outcome
    }

    fn unwrap(self) -> Self {
        self
    }

    fn token(&self) -> Option<&T> {
        self.as_ref().ok()
    }
}

impl<T, E> Hooked<T, E> for Infallible {
    fn wrap(_: Result<T, E>) -> Self {
        table_mismatch()
    }

    fn unwrap(self) -> Result<T, E> {
        match self {}
    }

    fn token(&self) -> Option<&T> {
        None
    }
}

/// What the lexer found. A value is made of it only when it is shifted.
pub enum Found<H> {
    /// A match of this rule. An invalid token has the number of a [`Flaw`].
    Rule(u16),
    /// What a hook yielded, in place of a match of this rule or of [`NONE`].
    Hooked(H, u16),
}

/// Why some text is no token. Each has a number that no rule has.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Flaw {
    Unrecognised,
    Unclosed,
    /// It is a token only in another mode.
    Misplaced,
    /// It would be a token but for what follows it.
    Followed,
    /// These two are about indentation.
    Unmatched,
    MixedTabs,
}

/// No rule of a lexer has this number, or a higher one.
pub const MAX_RULES: u16 = NONE - 8;

impl Flaw {
    #[inline(always)]
    pub const fn rule(self) -> u16 {
        NONE - self as u16
    }

    #[inline]
    pub fn of(rule: u16) -> Option<Self> {
        use Flaw::{Followed, Misplaced, MixedTabs, Unclosed, Unmatched, Unrecognised};
        [Unrecognised, Unclosed, Misplaced, Followed, Unmatched, MixedTabs]
            .get(usize::from(NONE - rule))
            .copied()
    }

    fn fault<E>(self) -> Fault<E> {
        Fault::Worded(String::from(match self {
            Flaw::Unrecognised => return Fault::Unrecognised,
            Flaw::Unclosed => return Fault::Unclosed,
            Flaw::Misplaced => return Fault::Misplaced,
            Flaw::Followed => return Fault::Followed,
            Flaw::Unmatched => "this line is not indented like any block that is open",
            Flaw::MixedTabs => "this line's tabs and spaces do not match those of its block",
        }))
    }
}

impl<H> Found<H> {
    /// Pushes its value.
    #[inline(always)]
    pub(super) fn shift<'input, V: Lexical<'input, P, S, Hooked = H>, P, S: Source + ?Sized>(
        self,
        values: &mut V,
        parameters: &mut P,
        kind: u16,
        text: &'input S,
        span: Range<usize>,
    ) -> Result<(), V::Error>
    where
        H: Hooked<V::Token, V::Error>,
    {
        match self {
            Found::Rule(rule) => values.shift_text(parameters, kind, rule, text, span),
            Found::Hooked(outcome, _) => {
                outcome.unwrap().map(|token| values.shift(kind, token, span))
            }
        }
    }

    /// What it stands for in `text`, if it is a token.
    #[inline(always)]
    pub(super) fn lexed<T, E, S: ?Sized>(self, text: &S) -> Lexed<'_, T, S>
    where
        H: Hooked<T, E>,
    {
        match self {
            Found::Rule(rule) => Lexed::Text(rule, text),
            Found::Hooked(outcome, _) => {
                Lexed::Token(outcome.unwrap().unwrap_or_else(|_| table_mismatch()))
            }
        }
    }

    /// Its token, which `make` makes of a rule's match. If it is none, it is given back.
    pub(super) fn into_token<T, E>(self, make: impl FnOnce(u16) -> Result<T, E>) -> Result<T, Self>
    where
        H: Hooked<T, E>,
    {
        match self {
            Found::Rule(MAX_RULES..) => Err(self),
            Found::Rule(rule) => make(rule).or(Err(self)),
            Found::Hooked(outcome, rule) => {
                outcome.unwrap().map_err(|error| Found::Hooked(Hooked::wrap(Err(error)), rule))
            }
        }
    }

    pub(super) fn duplicate<T, E>(&self, clone: Cloner<T>) -> Option<Self>
    where
        H: Hooked<T, E>,
    {
        Some(match self {
            Found::Rule(rule) => Found::Rule(*rule),
            Found::Hooked(outcome, rule) => {
                Found::Hooked(Hooked::wrap(Ok(clone?(outcome.token()?))), *rule)
            }
        })
    }

    /// What is wrong with it, if it is of the invalid kind.
    pub(super) fn fault<T, E>(self) -> Fault<E>
    where
        H: Hooked<T, E>,
    {
        match self {
            Found::Rule(rule) => Flaw::of(rule).map_or(Fault::Unrecognised, Flaw::fault),
            Found::Hooked(outcome, _) => {
                outcome.unwrap().err().map_or(Fault::Unrecognised, Fault::User)
            }
        }
    }
}

/// A token with its span, for use without a parser.
pub type Spanned<V> = Result<(<V as Values>::Token, Range<usize>), Error<<V as Values>::Error>>;

/// The token of `lexeme`, or why it is none. `make` makes it of a rule's match, and `describe` gives the
/// text for a message, with the lexeme's span in that.
#[inline(always)]
pub(super) fn spanned<'t, V: Values, H: Hooked<V::Token, V::Error>>(
    values: &V,
    lexeme: Lexeme<Found<H>>,
    make: impl FnOnce(u16) -> Result<V::Token, V::Error>,
    describe: impl FnOnce() -> (&'t str, Range<usize>),
) -> Option<Spanned<V>> {
    let span = lexeme.span();
    if lexeme.kind == values.tables().invalid() {
        let (text, place) = describe();
        let (message, user_error) = describe_fault(lexeme.payload?.fault(), Some(text), &place);
        let details = Details::new(ErrorKind::InvalidToken, span, message);
        return Some(Err(Error::from_parts(details, user_error)));
    }
    let token = match lexeme.payload? {
        Found::Rule(rule) => make(rule),
        Found::Hooked(outcome, _) => outcome.unwrap(),
    };
    Some(match token {
        Ok(token) => Ok((token, span)),
        Err(error) => Err(Error::user(ErrorKind::Action, span, error)),
    })
}

/// What `%hook` finds at `at`, and where reading goes on. A hook that fails at the end would fail there
/// for ever, so that place then lies beyond the end.
#[inline(always)]
pub(super) fn run_hook<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
    values: &V,
    parameters: &mut P,
    text: &'input S,
    at: usize,
) -> Option<(Lexeme<Found<V::Hooked>>, usize)> {
    let (size, invalid) = (text.bytes().len(), values.tables().invalid());
    let start = at.min(size);
    let (outcome, length) = match values.hook(parameters, text, start) {
        Ok(None) => return None,
        Err(_) if at > size => return None,
        Ok(Some((token, length))) => (Ok(token), length),
        Err(error) => (Err(error), 1),
    };
    let kind = outcome.as_ref().map_or(invalid, |token| values.kind(token));
    let end = text.boundary(start.saturating_add(length));
    let payload = Some(Found::Hooked(Hooked::wrap(outcome), NONE));
    Some((Lexeme { kind, start, end, payload }, end + usize::from(at >= size && kind == invalid)))
}

/// The token of the match `found` at `start`, or what `%hook TOKEN` puts in its place.
#[inline(always)]
pub(super) fn lexeme_of<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
    values: &V,
    parameters: &mut P,
    text: &'input S,
    start: usize,
    Match { rule, token, end }: Match,
) -> Lexeme<Found<V::Hooked>> {
    let (kind, found) = match values.token_hook(parameters, token, text, start..end).transpose() {
        None => (token, Found::Rule(rule)),
        Some(outcome) => (
            outcome.as_ref().map_or(values.tables().invalid(), |token| values.kind(token)),
            Found::Hooked(Hooked::wrap(outcome), rule),
        ),
    };
    Lexeme { kind, start, end, payload: Some(found) }
}
