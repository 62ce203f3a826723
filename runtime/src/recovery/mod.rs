//! Going on after an error.
//!
//! Yacc's `error` productions act inside the driver's stack, after it has rejected a token. The
//! other methods act on the tokens before the driver sees them: `validate` parses ahead on a
//! simulated stack, and holds the last tokens back. So an error is known before any action has run on
//! its surroundings, and the driver, which then gets corrected input, never has to take an action back.

mod apply;
mod fast_path;
mod feed;
mod likelihood;
mod panic;
mod productions;
mod repair;
mod resume;
mod session;
mod skipped;
mod validate;

use alloc::vec::Vec;
use core::ops::Range;

pub(crate) use session::parse;
pub use skipped::{Skipped, reclaim, skipped};

use crate::error::diagnose::ErrorContext;
use crate::error::{Error, ErrorKind, Message};
use crate::lr::input::{Fault, Input, Lexeme};
use crate::lr::semantics::Values;
use crate::lr::simulation::{BaseStack, SimulatedStack};
use crate::lr::stack::Stack;

/// How a parser goes on after a syntax error.
///
/// The default is `Error` for a grammar with `error` productions, and otherwise `Repair`.
/// `%define parse.recovery` changes that, and so does `Parser::recovery`:
///
/// ```
/// # use muskox_parsers::sum;
/// use muskox_runtime::Recovery;
///
/// let value = |recovery| sum::Parser::new().recovery(recovery).recover("1 + (2").value;
/// assert_eq!(value(Recovery::None), None);
/// assert_eq!(value(Recovery::Repair), Some(3));
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Recovery {
    /// Stop at the first error.
    None,
    /// Use the grammar's `error` productions, as yacc does.
    Error,
    /// Skip to a synchronising token, unless an `error` production applies.
    Panic,
    /// Insert, delete or replace one token at the error. Where none helps, do as `Panic`.
    Phrase,
    /// Search for the cheapest sequence of such edits near the error. Where none is found, do as
    /// `Panic`.
    Repair,
    /// Use the grammar's `error` productions, but first search for a place where one lets parsing go
    /// on. Each `error` that is shifted is reported, once.
    Resume,
}

/// The outcome of parsing with recovery.
///
/// There can be both a value and errors, so look at `errors` before you trust `value`.
///
/// ```
/// # use muskox_parsers::sum;
/// let recovered = sum::Parser::new().recover("1 + ) 2");
/// assert_eq!((recovered.value, recovered.errors.len()), (Some(3), 1));
/// assert_eq!(recovered.skipped[0], 4..5);
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, E = Message, K = (), L = usize> {
    /// The value, if parsing reached the end.
    pub value: Option<T>,
    /// Every error, in the order of the input. There is at least one if `value` is `None`.
    pub errors: Vec<Error<E, K, L>>,
    /// The input that recovery left out of the value, in order.
    pub skipped: Vec<Range<L>>,
}

impl<T, E, K, L> Recovered<T, E, K, L> {
    /// The outcome for an input without errors.
    #[doc(hidden)]
    pub fn clean(value: T) -> Self {
        Self { value: Some(value), errors: Vec::new(), skipped: Vec::new() }
    }

    /// The same outcome with `change` applied to the value.
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// let doubled = sum::Parser::new().recover("(1 + 2").map(|sum| 2 * sum);
    /// assert_eq!((doubled.value, doubled.errors.len()), (Some(6), 1));
    /// ```
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Recovered<U, E, K, L> {
        Recovered { value: self.value.map(change), errors: self.errors, skipped: self.skipped }
    }

    /// The value of an input without errors.
    ///
    /// # Errors
    /// All the errors, if there is any, even where recovery has made a value.
    ///
    /// # Examples
    ///
    /// ```
    /// # use muskox_parsers::sum;
    /// let mut parser = sum::Parser::new();
    /// assert_eq!(parser.recover("1 + 2").into_result(), Ok(3));
    /// assert_eq!(parser.recover("(1 + 2").into_result().unwrap_err().len(), 1);
    /// ```
    pub fn into_result(self) -> Result<T, Vec<Error<E, K, L>>> {
        self.value.filter(|_| self.errors.is_empty()).ok_or(self.errors)
    }
}

/// The same outcome with `change` applied to each error.
pub fn map_errors<T, E, K>(
    Recovered { value, errors, skipped }: Recovered<T, E>,
    change: impl FnMut(Error<E>) -> Error<E, K>,
) -> Recovered<T, E, K> {
    Recovered { value, errors: errors.into_iter().map(change).collect(), skipped }
}

/// The error for a token that the driver has just rejected, and the work of finding it. `kept` is
/// where the token has been put aside.
#[cold]
pub(crate) fn rejection<V: Values, P, I: Input<V, P>>(
    stack: &Stack,
    values: &V,
    input: &I,
    token: &mut Lexeme<I::Payload>,
    kept: Option<usize>,
) -> (Error<V::Error>, usize) {
    let (base, simulated) =
        (BaseStack::new(values, stack), SimulatedStack::before_lookahead(stack));
    let fault = take_fault(values, input, token);
    let context = ErrorContext {
        base: &base,
        simulated: &simulated,
        recent: &stack.open_fork().map(|fork| fork.spans()).unwrap_or_default(),
        kind: token.kind,
        span: token.span(),
        text: input.text(),
    };
    (context.error(fault, kept), base.work.get())
}

/// What is wrong with `token`, if it is no token at all.
pub(crate) fn take_fault<V: Values, P, I: Input<V, P>>(
    values: &V,
    input: &I,
    token: &mut Lexeme<I::Payload>,
) -> Option<Fault<V::Error>> {
    (token.kind == values.tables().invalid())
        .then(|| token.payload.take().map_or(Fault::Unrecognised, |payload| input.fault(payload)))
}

/// The error for a token that follows the end of input.
pub(crate) fn after_the_end<E>(span: Range<usize>) -> Error<E> {
    Error::new(ErrorKind::UnexpectedToken, span, "there is more after the end of the input".into())
}
