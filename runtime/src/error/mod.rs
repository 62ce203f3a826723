//! Errors, as data.

mod cause;
pub(crate) mod diagnose;
pub(crate) mod lines;
mod locate;
mod message;
pub(crate) mod offender;
mod parts;
pub(crate) mod probe;
pub(crate) mod spelling;
pub(crate) mod wording;

pub use message::{Describe, Message};
pub use parts::{Edit, EditKind, ErrorKind, Label, Terminal};

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

use crate::error::lines::Place;
use crate::lr::semantics::Cloner;
use crate::tables::Tables;
use cause::{Cause, Text};

/// All of an error but the user's own part.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details<L = usize> {
    pub kind: ErrorKind,
    pub span: Range<L>,
    message: Text,
    /// Its column and its name.
    found: Option<(u16, &'static str)>,
    expected: Vec<&'static str>,
    expected_columns: Vec<u16>,
    /// Where the offending token waits in [`Values::rejected`](crate::lr::semantics::Values::rejected).
    pub token: Option<usize>,
    pub labels: Vec<Label<L>>,
    pub help: Option<String>,
    pub repair: Vec<Edit<L>>,
}

impl Details {
    pub fn new(kind: ErrorKind, span: Range<usize>, message: String) -> Self {
        Self {
            kind,
            span,
            message: Text(message),
            found: None,
            expected: Vec::new(),
            expected_columns: Vec::new(),
            token: None,
            labels: Vec::new(),
            help: None,
            repair: Vec::new(),
        }
    }

    pub fn set_found(&mut self, tables: &Tables, token: u16) {
        self.found = Some((token, tables.token(token).name));
    }

    pub fn set_expected(&mut self, tables: &Tables, tokens: Vec<u16>) {
        self.expected = tokens.iter().map(|&token| tables.token(token).name).collect();
        self.expected_columns = tokens;
    }

    /// Says that what was found is no token at all.
    pub fn make_invalid(&mut self, message: String) {
        (self.kind, self.message, self.found) = (ErrorKind::InvalidToken, Text(message), None);
        self.labels.clear();
    }
}

/// Why input was not parsed. `E` is the error type of the grammar's actions. Under
/// `%define api.error.token`, `K` is `Option<Token>`, and the error has its [token](Error::token). `L` is
/// the grammar's `api.location.type`.
///
/// It displays as its [message](Error::message) and [help](Error::help), without a place. Its
/// `source` is what an action or the lexer failed with.
///
/// ```
/// # use muskox_parsers::sum;
/// let text = "1 +\n+ 2";
/// let error = sum::parse(text).unwrap_err();
/// let (line, column) = error.line_column(text);
/// assert_eq!(format!("{line}:{column}: {error}"), "2:1: expected a sum, found `+`");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Message, K = (), L = usize>(Box<(Details<L>, Option<Cause<E>>, K)>);

impl<E> Error<E> {
    pub(crate) fn from_parts(details: Details, user_error: Option<E>) -> Self {
        Self(Box::new((details, user_error.map(Cause::Plain), ())))
    }

    /// Takes its token out of `rejected`, which is empty again once every error has done so.
    pub(crate) fn with_token<T>(self, rejected: &mut Vec<Option<T>>) -> Error<E, Option<T>> {
        let (mut details, cause, ()) = *self.0;
        let token = details.token.take().and_then(|place| rejected.get_mut(place)?.take());
        while rejected.pop_if(|last| last.is_none()).is_some() {}
        Error(Box::new((details, cause, token)))
    }

    /// A copy, which has the user's error only if that has a `clone`.
    #[doc(hidden)]
    pub fn copy(&self, clone: Cloner<E>) -> Self {
        let user_error = clone.zip(self.user_error()).map(|(clone, error)| clone(error));
        Self::from_parts(self.0.0.clone(), user_error)
    }

    /// The same error with a copy of its token, which stays in `rejected` for the original.
    #[doc(hidden)]
    pub fn with_copied_token<T>(
        self,
        rejected: &[Option<T>],
        clone: Cloner<T>,
    ) -> Error<E, Option<T>> {
        let (mut details, cause, ()) = *self.0;
        let token =
            details.token.take().and_then(|place| Some(clone?(rejected.get(place)?.as_ref()?)));
        Error(Box::new((details, cause, token)))
    }

    /// Makes the user's error itself the source, which `view` shows as a standard error.
    pub(crate) fn with_source(mut self, view: cause::View<E>) -> Self
    where
        E: Send + Sync + 'static,
    {
        self.0.1 = self.0.1.take().and_then(|cause| Some(Cause::source(cause.into_inner()?, view)));
        self
    }

    #[cold]
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>, message: String) -> Self {
        Self::from_parts(Details::new(kind, span, message), None)
    }

    #[cold]
    pub(crate) fn user(kind: ErrorKind, span: Range<usize>, error: E) -> Self
    where
        E: Describe,
    {
        Self::from_parts(Details::new(kind, span, error.describe()), Some(error))
    }

    /// The error that `YYERROR` stands for, with its argument if it has one.
    #[cold]
    pub(crate) fn raised(span: Range<usize>, error: Option<E>) -> Self
    where
        E: Describe,
    {
        match error {
            Some(error) => Self::user(ErrorKind::Action, span, error),
            None => Self::new(ErrorKind::Action, span, "this is not allowed here".into()),
        }
    }

    /// The error that `YYABORT` stands for.
    #[cold]
    pub(crate) fn aborted(span: Range<usize>) -> Self {
        Self::new(ErrorKind::Aborted, span, "the grammar gave up on this input".into())
    }

    #[cold]
    pub(crate) fn too_deep(at: usize, max_depth: usize) -> Self {
        let message =
            alloc::format!("the input nests too deeply: `limit.stack-depth` is {max_depth}");
        Self::new(ErrorKind::Limit, at..at, message)
    }

    pub(crate) fn details_mut(&mut self) -> &mut Details {
        &mut self.0.0
    }
}

impl<E, T, L> Error<E, Option<T>, L> {
    /// The offending token, if the error is about one.
    ///
    /// Recovery may still need the token, so its errors have it only if it is `Clone` or comes from
    /// the built-in lexer.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1 2").unwrap_err().token(), Some(&sum::Token::NUM(2)));
    /// ```
    pub fn token(&self) -> Option<&T> {
        self.0.2.as_ref()
    }

    /// The same, by value.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1 + x").unwrap_err().into_token(), Some(sum::Token::NAME("x")));
    /// ```
    pub fn into_token(self) -> Option<T> {
        self.0.2
    }
}

impl<E, K> Error<E, K> {
    /// The line and the column, in characters, at which [`Error::span`] starts in `text`. Both
    /// count from 1, and a line ends in `\n`, `\r\n` or `\r`.
    ///
    /// It reads the text up to there. For many errors, a [`LineIndex`](crate::LineIndex) is quicker.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// let text = "1 +\n  2 3";
    /// assert_eq!(sum::parse(text).unwrap_err().line_column(text), (2, 5));
    /// ```
    pub fn line_column(&self, text: &str) -> (usize, usize) {
        Place::start(text).advance(text, self.span().start).line_column()
    }
}

impl<E, K, L> Error<E, K, L> {
    /// What went wrong.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// use muskox_runtime::ErrorKind;
    ///
    /// assert_eq!(sum::parse("1 ? 2").unwrap_err().kind(), ErrorKind::InvalidToken);
    /// ```
    pub fn kind(&self) -> ErrorKind {
        self.0.0.kind
    }

    /// The offending bytes. At the end of input it is the empty range after the last token.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1 23").unwrap_err().span(), 2..4);
    /// assert_eq!(sum::parse("1 +  ").unwrap_err().span(), 3..3);
    /// ```
    pub fn span(&self) -> Range<L>
    where
        L: Clone,
    {
        self.0.0.span.clone()
    }

    /// One line for the user, such as "expected `,` or `)`, found `;`".
    ///
    /// The words may improve from one version to the next. A program should go by [`Error::kind`].
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("(1 2)").unwrap_err().message(), "expected `+` or `)`, found `2`");
    /// ```
    pub fn message(&self) -> &str {
        &self.0.0.message.0
    }

    /// A guess at the cause, such as "did you mean `while`?".
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1 + oen").unwrap_err().help(), Some("did you mean `one`?"));
    /// ```
    pub fn help(&self) -> Option<&str> {
        self.0.0.help.as_deref()
    }

    /// Other places that bear on it.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// let error = sum::parse("1 + (2").unwrap_err();
    /// assert_eq!(error.labels()[0].span, 4..5);
    /// ```
    pub fn labels(&self) -> &[Label<L>] {
        &self.0.0.labels
    }

    /// The offending token, as the grammar spells it: `NUM`, `'+'`, `$end`.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1 2").unwrap_err().found(), Some("NUM"));
    /// assert_eq!(sum::parse("1 ?").unwrap_err().found(), None);
    /// ```
    pub fn found(&self) -> Option<&str> {
        Some(self.0.0.found?.1)
    }

    /// The same as a value of the parser's `TerminalKind`.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1)").unwrap_err().found_kind(), Some(sum::TerminalKind::RParen));
    /// ```
    pub fn found_kind<T: Terminal>(&self) -> Option<T> {
        self.0.0.found.and_then(|(column, name)| T::from_column(column, name))
    }

    /// Exactly the tokens that could have stood there, spelled likewise.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert_eq!(sum::parse("1 2").unwrap_err().expected(), ["'+'", "$end"]);
    /// ```
    pub fn expected(&self) -> &[&str] {
        &self.0.0.expected
    }

    /// The same as values of the parser's `TerminalKind`.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// use sum::TerminalKind;
    ///
    /// let expected: Vec<TerminalKind> = sum::parse("(1").unwrap_err().expected_kinds();
    /// assert_eq!(expected, [TerminalKind::Plus, TerminalKind::RParen]);
    /// ```
    pub fn expected_kinds<T: Terminal>(&self) -> Vec<T> {
        let tokens = self.0.0.expected_columns.iter().zip(self.expected());
        tokens.filter_map(|(&column, name)| T::from_column(column, name)).collect()
    }

    /// What recovery did about it, in the order of the input.
    ///
    /// It is empty for an error from `parse`, which does not recover.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// let errors = sum::Parser::new().recover("(1 + 2").errors;
    /// assert_eq!(errors[0].repair()[0].to_string(), "inserted `)`");
    /// ```
    pub fn repair(&self) -> &[Edit<L>] {
        &self.0.0.repair
    }

    /// What an action or the lexer failed with.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// use std::num::IntErrorKind;
    ///
    /// let error = sum::parse("99999999999").unwrap_err();
    /// assert_eq!(error.user_error().unwrap().kind(), &IntErrorKind::PosOverflow);
    /// ```
    pub fn user_error(&self) -> Option<&E> {
        self.0.1.as_ref()?.get()
    }

    /// The same, by value.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// assert!(sum::parse("99999999999").unwrap_err().into_user_error().is_some());
    /// assert!(sum::parse("1 +").unwrap_err().into_user_error().is_none());
    /// ```
    pub fn into_user_error(self) -> Option<E> {
        self.0.1?.into_inner()
    }
}

impl<E, K, L> fmt::Display for Error<E, K, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}

/// Short, because it is what `unwrap` and a failing `main` print.
impl<E, K, L: fmt::Debug> fmt::Debug for Error<E, K, L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields
            .field("kind", &self.kind())
            .field("span", &self.0.0.span)
            .field("message", &self.message());
        fields.finish_non_exhaustive()
    }
}

impl<E, K, L: fmt::Debug> core::error::Error for Error<E, K, L> {
    fn source(&self) -> Option<&(dyn core::error::Error + 'static)> {
        Some(self.0.1.as_ref()?.as_source().unwrap_or(&self.0.0.message))
    }
}
