//! The plain data in an error.

use alloc::string::String;
use core::fmt;
use core::ops::Range;

/// What went wrong.
///
/// A prompt can use it to tell whether to ask for another line:
///
/// ```
/// # use muskox_parsers::sum;
/// use muskox_runtime::ErrorKind;
///
/// let needs_more = |text| sum::parse(text).is_err_and(|it| it.kind() == ErrorKind::UnexpectedEnd);
/// assert!(needs_more("1 + (2") && !needs_more("1 + )"));
/// ```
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
    /// A GLR parser can read a phrase in several ways, and neither `%dprec` nor `%merge` applies. The
    /// first two [labels](crate::Error::labels) are two of the readings.
    Ambiguous,
}

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            ErrorKind::UnexpectedToken => "unexpected token",
            ErrorKind::UnexpectedEnd => "unexpected end of input",
            ErrorKind::InvalidToken => "invalid token",
            ErrorKind::Action => "failed action",
            ErrorKind::Aborted => "aborted",
            ErrorKind::Limit => "limit passed",
            ErrorKind::Ambiguous => "ambiguous input",
        })
    }
}

/// A second place that bears on an error, such as the bracket that is still open.
///
/// ```
/// # use muskox_parsers::sum;
/// let error = sum::parse("(1").unwrap_err();
/// let label = &error.labels()[0];
/// assert_eq!(format!("{:?}: {label}", label.span), "0..1: this `(` is not closed");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Label<L = usize> {
    /// The place.
    pub span: Range<L>,
    /// What to say about it.
    pub message: String,
}

impl<L> fmt::Display for Label<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
}

/// What an [`Edit`] does.
///
/// ```
/// # use muskox_parsers::sum;
/// use muskox_runtime::EditKind;
///
/// let errors = sum::Parser::new().recover("1 + ) 2").errors;
/// assert_eq!(errors[0].repair()[0].kind, EditKind::Delete);
/// ```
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

impl fmt::Display for EditKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            EditKind::Insert => "insert",
            EditKind::Delete => "delete",
            EditKind::Replace => "replace",
        })
    }
}

/// One change that recovery made to the input. It displays as "inserted `)`".
///
/// ```
/// # use muskox_parsers::sum;
/// let errors = sum::Parser::new().recover("(1 + 2").errors;
/// let edit = &errors[0].repair()[0];
/// assert_eq!((edit.span.clone(), edit.token), (6..6, Some("')'")));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Edit<L = usize> {
    /// What it does.
    pub kind: EditKind,
    /// What goes; for an insertion, the empty range after the token before.
    pub span: Range<L>,
    /// The token that comes, as the grammar spells it.
    pub token: Option<&'static str>,
    pub(crate) description: String,
}

impl<L> fmt::Display for Edit<L> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.description)
    }
}

/// A generated `TerminalKind`: the tokens of one grammar, without their values.
///
/// Only generated code implements it. As a bound, it lets one function serve every grammar. Ask an
/// error only for the kinds of its own grammar: of another's, it gives just those that happen to match.
///
/// ```
/// # use muskox_parsers::sum;
/// use muskox_runtime::{Error, Terminal};
///
/// fn is_expected<T: Terminal + PartialEq, E, K>(error: &Error<E, K>, kind: T) -> bool {
///     error.expected_kinds().contains(&kind)
/// }
/// assert!(is_expected(&sum::parse("(1").unwrap_err(), sum::TerminalKind::RParen));
/// ```
pub trait Terminal: Copy + 'static {
    /// The kind with this column in the tables, unless the tables have another `name` there.
    #[doc(hidden)]
    fn from_column(column: u16, name: &str) -> Option<Self>;
}
