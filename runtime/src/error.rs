//! Errors, as data.

use alloc::boxed::Box;
use alloc::string::{String, ToString};
use alloc::vec::Vec;
use core::fmt;
use core::ops::Range;

/// What went wrong.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token cannot stand where it does.
    UnexpectedToken,
    /// The input is right so far, but unfinished.
    UnexpectedEnd,
    /// Some input is no token at all.
    InvalidToken,
    /// An action or a token's block failed, or an action used `YYERROR`.
    Action,
    /// An action used `YYABORT`.
    Aborted,
    /// The input nests too deeply, or would take the parser too long.
    Limit,
}

/// The error type of actions in a grammar that declares none. `?` turns anything that can be
/// displayed into it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message(String);

impl Message {
    /// What the failure displayed.
    pub fn as_str(&self) -> &str {
        &self.0
    }
}

impl<T: fmt::Display> From<T> for Message {
    fn from(failure: T) -> Self {
        Self(failure.to_string())
    }
}

/// `Display`, which [`Message`] cannot have beside its `From`.
pub trait Describe {
    /// The error in words.
    fn describe(&self) -> String;
}

impl<T: fmt::Display> Describe for T {
    fn describe(&self) -> String {
        self.to_string()
    }
}

impl Describe for Message {
    fn describe(&self) -> String {
        self.0.clone()
    }
}

/// A second place that bears on an error, such as the bracket that is still open.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label {
    /// The place.
    pub span: Range<usize>,
    /// What to say about it.
    pub message: String,
}

/// What an [`Edit`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum EditKind {
    /// A token is added.
    Insert,
    /// Input is left out.
    Delete,
    /// One token stands in for another.
    Replace,
}

/// One change that recovery made to the input. It displays as "inserted `)`".
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit {
    /// What it does.
    pub kind: EditKind,
    /// What goes; for an insertion, the empty range after the token before.
    pub span: Range<usize>,
    /// The token that comes, as the grammar spells it.
    pub token: Option<&'static str>,
    pub(crate) description: String,
}

impl fmt::Display for Edit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)
    }
}

/// All of an error but the user's own part.
#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    pub kind: ErrorKind,
    pub span: Range<usize>,
    pub message: String,
    pub found: Option<&'static str>,
    pub expected: Vec<&'static str>,
    pub labels: Vec<Label>,
    pub help: Option<String>,
    pub repair: Vec<Edit>,
}

impl Details {
    pub fn new(kind: ErrorKind, span: Range<usize>, message: String) -> Self {
        Self {
            kind,
            span,
            message,
            found: None,
            expected: Vec::new(),
            labels: Vec::new(),
            help: None,
            repair: Vec::new(),
        }
    }
}

/// Why input was not parsed. `E` is the error type of the grammar's actions.
///
/// It displays as its [message](Error::message) and [help](Error::help), without a place.
#[derive(Clone, PartialEq, Eq)]
pub struct Error<E = Message>(Box<(Details, Option<E>)>);

impl<E> Error<E> {
    pub(crate) fn from_parts(details: Details, user_error: Option<E>) -> Self {
        Self(Box::new((details, user_error)))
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

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.0.0.kind
    }

    /// The offending bytes. At the end of input it is the empty range after the last token.
    pub fn span(&self) -> Range<usize> {
        self.0.0.span.clone()
    }

    /// The line and the column, in characters, at which [`Error::span`] starts in `text`. Both
    /// count from 1, and a line ends in `\n`, `\r\n` or `\r`.
    pub fn line_column(&self, text: &str) -> (usize, usize) {
        let mut at = self.span().start.min(text.len());
        while !text.is_char_boundary(at) {
            at -= 1;
        }
        let before = text[..at].trim_start_matches('\u{feff}');
        let line_ends = before.matches(['\n', '\r']).count() - before.matches("\r\n").count();
        (
            line_ends + 1,
            before.chars().rev().take_while(|character| !matches!(character, '\n' | '\r')).count()
                + 1,
        )
    }

    /// One line for the user, such as "expected `,` or `)`, found `;`".
    pub fn message(&self) -> &str {
        &self.0.0.message
    }

    /// A guess at the cause, such as "did you mean `while`?".
    pub fn help(&self) -> Option<&str> {
        self.0.0.help.as_deref()
    }

    /// Other places that bear on it.
    pub fn labels(&self) -> &[Label] {
        &self.0.0.labels
    }

    /// The offending token, as the grammar spells it: `NUM`, `'+'`, `$end`.
    pub fn found(&self) -> Option<&str> {
        self.0.0.found
    }

    /// Exactly the tokens that could have stood there, spelled likewise.
    pub fn expected(&self) -> &[&str] {
        &self.0.0.expected
    }

    /// What recovery did about it, in the order of the input.
    pub fn repair(&self) -> &[Edit] {
        &self.0.0.repair
    }

    /// What an action or the lexer failed with.
    pub fn user_error(&self) -> Option<&E> {
        self.0.1.as_ref()
    }

    /// The same, by value.
    pub fn into_user_error(self) -> Option<E> {
        self.0.1
    }
}

impl<E> fmt::Display for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.message())?;
        self.help().map_or(Ok(()), |help| write!(f, "; {help}"))
    }
}

/// Short, because it is what `unwrap` and a failing `main` print.
impl<E> fmt::Debug for Error<E> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields
            .field("kind", &self.kind())
            .field("span", &self.span())
            .field("message", &self.message());
        fields.finish_non_exhaustive()
    }
}

impl<E> core::error::Error for Error<E> {}
