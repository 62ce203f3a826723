//! The plain data in an error.

use alloc::string::String;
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

impl fmt::Display for ErrorKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            ErrorKind::UnexpectedToken => "unexpected token",
            ErrorKind::UnexpectedEnd => "unexpected end of input",
            ErrorKind::InvalidToken => "invalid token",
            ErrorKind::Action => "failed action",
            ErrorKind::Aborted => "aborted",
            ErrorKind::Limit => "limit passed",
        })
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

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)
    }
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

/// A generated `TerminalKind`: the tokens of one grammar, without their values.
pub trait Kind: Copy + 'static {
    /// The kind with this column in the tables, unless the tables have another `name` there.
    #[doc(hidden)]
    fn from_column(column: u16, name: &str) -> Option<Self>;
}
