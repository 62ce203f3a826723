//! Going on after an error.
//!
//! Yacc's `error` productions act inside the driver's stack, after it has rejected a token. The
//! other methods act on the tokens before the driver sees them: a scout parses ahead on trial, and
//! holds the last tokens back. So an error is known before any action has run on its surroundings,
//! and the driver, which then gets corrected input, never has to take an action back.

mod dash;
mod feed;
mod likelihood;
mod panic;
mod productions;
mod repair;
mod scout;
mod session;

use alloc::vec::Vec;
use core::ops::Range;

pub(crate) use session::parse;

use crate::diagnose::Scene;
use crate::error::{Error, ErrorKind, Message};
use crate::input::{Fault, Input, Lexeme};
use crate::semantics::Values;
use crate::stack::Stack;
use crate::trial::{Ground, Trial};

/// How a parser goes on after a syntax error.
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
}

/// The outcome of parsing with recovery.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
#[non_exhaustive]
pub struct Recovered<T, E = Message> {
    /// The value, if parsing reached the end.
    pub value: Option<T>,
    /// Every error, in order. There is at least one if `value` is `None`.
    pub errors: Vec<Error<E>>,
    /// The input that recovery left out of the value, in order.
    pub skipped: Vec<Range<usize>>,
}

impl<T, E> Recovered<T, E> {
    /// The same outcome with `change` applied to the value.
    pub fn map<U>(self, change: impl FnOnce(T) -> U) -> Recovered<U, E> {
        Recovered { value: self.value.map(change), errors: self.errors, skipped: self.skipped }
    }
}

/// The error for a token that the driver has just rejected, and the work of finding it.
#[cold]
pub(crate) fn rejection<V: Values, P, I: Input<V, P>>(
    stack: &Stack,
    values: &V,
    input: &I,
    token: &mut Lexeme<I::Payload>,
) -> (Error<V::Error>, usize) {
    let (ground, trial) = (Ground::new(values.tables(), stack), Trial::before_lookahead(stack));
    let fault = take_fault(values, input, token);
    let scene = Scene {
        ground: &ground,
        trial: &trial,
        recent: &[],
        kind: token.kind,
        span: token.span(),
        text: input.text(),
    };
    (scene.error(fault), ground.work.get())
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

/// The error for a token that follows the end of input, or `YYACCEPT`.
pub(crate) fn after_the_end<E>(span: Range<usize>) -> Error<E> {
    Error::new(ErrorKind::UnexpectedToken, span, "there is more after the end of the input".into())
}
