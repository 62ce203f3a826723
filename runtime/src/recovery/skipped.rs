//! The value of `error`.

use alloc::vec::Vec;
use core::ops::Range;

use super::session::Session;
use crate::lr::input::Input;
use crate::lr::semantics::{Actions, table_mismatch};

/// The value of `error` in an action: a syntax error, and the input that recovery has left out for it.
///
/// A generated module has its own `Skipped`, in which `E` is its `Error` and `T` its token.
///
/// ```
/// # use muskox_parsers::skipping;
/// // item : NAME ';' { Ok($1) } | error ';' { Err($1) } ;
/// let mut items = skipping::Parser::new().recover("a 1 2;").value.unwrap();
/// let skipped = items.remove(0).unwrap_err();
/// assert_eq!((skipped.error.span(), skipped.span), (2..3, 0..5));
/// assert_eq!(skipped.tokens[1], (skipping::Token::NUM(2), 4..5));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Skipped<E, T, L = usize> {
    /// A copy of the error. It has the user's error and the offending token where those are `Clone`.
    pub error: E,
    /// All that `error` stands for: the symbols that were popped, and the tokens that were dropped.
    pub span: Range<L>,
    /// The tokens that were dropped, in order. Input that is no token is not among them.
    pub tokens: Vec<(T, Range<L>)>,
}

/// The value whose tokens are those `reclaimed`, and then those `dropped`.
pub fn skipped<E, T, L>(
    error: E,
    span: Range<usize>,
    reclaimed: &mut Vec<(T, Range<L>)>,
    dropped: Vec<(T, Range<usize>)>,
    locate: impl Fn(Range<usize>) -> Range<L>,
) -> Skipped<E, T, L> {
    let mut tokens = core::mem::take(reclaimed);
    tokens.extend(dropped.into_iter().map(|(token, span)| (token, locate(span))));
    Skipped { error, span: locate(span), tokens }
}

/// Pops a value of `error`, and puts its tokens before those `reclaimed`. Yacc's recovery pops `error`
/// and shifts it again for each token that it drops, and the last one stands for them all.
pub fn reclaim<E, T, L>(stack: &mut Vec<Skipped<E, T, L>>, reclaimed: &mut Vec<(T, Range<L>)>) {
    if let Some(Skipped { mut tokens, .. }) = stack.pop() {
        tokens.append(reclaimed);
        *reclaimed = tokens;
    }
}

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    /// Takes the next `count` tokens out of their lexemes, which are about to be dropped.
    pub(super) fn keep_tokens(&mut self, count: usize) {
        self.forget_earlier_tokens();
        for lexeme in self.feed.queue.iter_mut().take(count) {
            let (input, span) = (&self.feed.input, lexeme.span());
            if lexeme.kind != self.values.tables().invalid()
                && let Some(payload) = lexeme.payload.take()
                && let Ok(token) = input.token(self.values, self.parameters, payload, span.clone())
            {
                self.dropped.push((token, span));
            }
        }
    }

    /// What was dropped before the last token that was shifted belongs to no `error` to come.
    fn forget_earlier_tokens(&mut self) {
        if core::mem::replace(&mut self.dropped_at, self.feed.served) != self.feed.served {
            self.dropped.clear();
        }
    }

    pub(super) fn push_error_value(&mut self, span: Range<usize>) {
        self.forget_earlier_tokens();
        let error = match (&self.unreported, self.errors.last()) {
            (Some((reported, error)), _) if *reported == self.errors.len() => error,
            (_, Some(error)) => error,
            _ => table_mismatch(),
        };
        self.values.shift_error(error, span, core::mem::take(&mut self.dropped));
    }
}
