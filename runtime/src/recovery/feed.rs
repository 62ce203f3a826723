//! The queue between the input and the driver, in which recovery edits tokens.

use alloc::collections::VecDeque;
use core::ops::Range;

use super::Recovery;
use crate::lr::input::{Fault, Input, Lexeme};
use crate::lr::semantics::Values;
use crate::tables::END;

/// The tokens that the driver has not seen yet, counted from 0. They are read as they are asked for.
pub(super) trait Lookahead {
    /// The token at `index`. From the end of input on, that is all there is.
    fn kind(&mut self, index: usize) -> u16;

    /// The text of a token that has been asked for, if it is known.
    fn written(&self, index: usize) -> Option<&str>;
}

/// Enough for a short input, which then does not grow the queue step by step.
const FIRST_CAPACITY: usize = 32;

pub(super) struct Feed<I, T> {
    pub input: I,
    pub queue: VecDeque<Lexeme<T>>,
    /// How many of the queue the driver may take.
    pub released: usize,
    /// Whether the driver may read on by itself. Otherwise each token is validated and then released.
    pub is_direct: bool,
    /// How many tokens the driver has taken and kept.
    pub served: usize,
    /// `served` when the driver's lookahead was last taken back. While that holds, it heads the queue.
    pub taken_back_at: Option<usize>,
    /// Errors go unreported until `served` tokens have been shifted.
    pub quiet_until: usize,
    /// How many tokens have come from the input, and how often its end has.
    pub read: usize,
    pub ends: usize,
    read_end: usize,
}

impl<I, T> Feed<I, T> {
    pub fn new(input: I, mode: Recovery) -> Self {
        let is_direct = matches!(mode, Recovery::None | Recovery::Error);
        Self {
            input,
            queue: VecDeque::with_capacity(if is_direct { 0 } else { FIRST_CAPACITY }),
            released: 0,
            is_direct,
            served: 0,
            taken_back_at: None,
            quiet_until: 0,
            read: 0,
            ends: 0,
            read_end: 0,
        }
    }

    #[inline(always)]
    fn read<V: Values, P>(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<T>>
    where
        I: Input<V, P, Payload = T>,
    {
        let token = self.input.next(values, parameters)?;
        (self.read, self.read_end) = (self.read + 1, token.end);
        Some(token)
    }

    /// Reads until the queue has `count` tokens, or the end of input.
    #[inline(never)]
    pub fn fill<V: Values, P>(&mut self, values: &V, parameters: &mut P, count: usize)
    where
        I: Input<V, P, Payload = T>,
    {
        let mut has_ended = self.queue.back().is_some_and(|last| last.kind == END);
        while self.queue.len() < count && !has_ended {
            let token = self
                .read(values, parameters)
                .unwrap_or_else(|| Lexeme::end_of_input(self.read_end));
            has_ended = token.kind == END;
            self.ends += usize::from(has_ended);
            self.queue.push_back(token);
        }
    }

    /// Whether an error at the next token would go unreported.
    pub fn is_quiet(&self) -> bool {
        self.served < self.quiet_until
    }

    /// Takes back the driver's lookahead. All that is queued has to be released anew.
    pub fn take_back(&mut self, token: Option<Lexeme<T>>) {
        if let Some(token) = token {
            self.queue.push_front(token);
            self.served -= 1;
            self.taken_back_at = Some(self.served);
        }
        self.released = 0;
    }
}

impl<V: Values, P, I: Input<V, P>> Input<V, P> for &mut Feed<I, I::Payload> {
    type Payload = I::Payload;

    #[inline(always)]
    fn next(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<I::Payload>> {
        let token = if self.released > 0 {
            self.released -= 1;
            self.queue.pop_front()?
        } else if self.is_direct && self.queue.is_empty() {
            self.read(values, parameters)?
        } else {
            return None;
        };
        self.served += 1;
        Some(token)
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        parameters: &mut P,
        kind: u16,
        payload: I::Payload,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        self.input.shift(values, parameters, kind, payload, span)
    }

    fn fault(&self, payload: I::Payload) -> Fault<V::Error> {
        self.input.fault(payload)
    }

    fn text(&self) -> Option<&str> {
        self.input.text()
    }

    fn spelling(&self) -> Option<&str> {
        self.input.spelling()
    }

    #[inline(always)]
    fn is_recovering(&self, has_lookahead: bool) -> bool {
        self.served - usize::from(has_lookahead) < self.quiet_until
    }
}

/// A feed with what it needs to read on.
pub(super) struct Reader<'a, V: Values, P, I: Input<V, P>> {
    pub feed: &'a mut Feed<I, I::Payload>,
    pub values: &'a V,
    pub parameters: &'a mut P,
}

impl<V: Values, P, I: Input<V, P>> Lookahead for Reader<'_, V, P, I> {
    fn kind(&mut self, index: usize) -> u16 {
        if index >= self.feed.queue.len() {
            self.feed.fill(self.values, self.parameters, index + 1);
        }
        self.feed.queue.get(index).map_or(END, |token| token.kind)
    }

    fn written(&self, index: usize) -> Option<&str> {
        self.feed.input.text()?.get(self.feed.queue.get(index)?.span())
    }
}
