//! Keeps the token that an error is about, under `%define api.error.token`.
//!
//! The driver's errors do not know the token's type. So the token waits among the grammar's values,
//! the error notes where, and generated code puts the two together as it returns.

use alloc::vec::Vec;

use crate::error::Error;
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::Values;

/// What happens to a rejected token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Fate {
    /// Nothing, so the error can have it.
    Dropped,
    /// Recovery may still shift it.
    Needed,
}

/// Puts the token of `lexeme` aside, if the grammar asks for that, and tells where.
pub(crate) fn keep<V: Values, P, I: Input<V, P>>(
    values: &mut V,
    parameters: &mut P,
    input: &I,
    lexeme: &mut Lexeme<I::Payload>,
    fate: Fate,
) -> Option<usize> {
    values.rejected()?;
    let is_needed = fate == Fate::Needed && lexeme.kind != values.tables().invalid();
    let payload = match is_needed {
        true => input.duplicate(lexeme.payload.as_ref()?, values.cloner())?,
        false => lexeme.payload.take()?,
    };
    match input.token(values, parameters, payload, lexeme.span()) {
        Ok(token) => put_aside(values, token),
        Err(payload) => {
            lexeme.payload = Some(payload);
            None
        }
    }
}

pub(crate) fn put_aside<V: Values>(values: &mut V, token: V::Token) -> Option<usize> {
    let rejected = values.rejected()?;
    rejected.push(Some(token));
    Some(rejected.len() - 1)
}

/// `error` with its token, which waits in `rejected`.
pub fn with_token<E, T>(error: Error<E>, rejected: &mut Vec<Option<T>>) -> Error<E, Option<T>> {
    error.with_token(rejected)
}
