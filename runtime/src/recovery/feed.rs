//! The queue between the input and the driver, in which recovery edits tokens.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::Recovery;
use crate::lexer::place::Place;
use crate::lexer::shadow::Oracle;
use crate::lr::input::{Fault, Input, Lexeme};
use crate::lr::reread::{Loss, Peeked};
use crate::lr::semantics::Values;
use crate::lr::stack::Stack;
use crate::tables::END;

/// The tokens that the driver has not seen yet, counted from 0. They are read as they are asked for.
pub(super) trait Lookahead {
    /// The token at `index`. From the end of input on, that is all there is.
    fn kind(&mut self, index: usize) -> u16;

    /// The text of a token that has been asked for, if it is known.
    fn written(&self, index: usize) -> Option<&str>;

    /// The position in front of token 0.
    fn start(&mut self) -> Position;

    /// The token at `position`, for a parser that edits have led to `oracle`.
    fn peek(&mut self, position: Position, oracle: Oracle) -> Peek;

    /// The position after `kind` has been inserted at `position`.
    fn with_inserted(&mut self, position: Position, kind: u16) -> Position;

    /// The strings that may begin at `position` if a quote is missing: the token, its end in the text,
    /// and the position after it.
    fn strings(&mut self, position: Position, oracle: Oracle) -> Vec<(u16, usize, Position)>;
}

/// How far a trial of some edits has got in the input.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Position {
    /// The first token of the queue that lies ahead.
    pub at: usize,
    /// Where edits can change the tokens behind them, each trial reads the text by itself.
    place: Option<Place>,
}

impl Position {
    /// The position of a trial that has accepted.
    pub const ACCEPTED: Self = Self { at: usize::MAX, place: None };

    /// How many brackets that join lines are open.
    pub fn brackets(self) -> u32 {
        self.place.map_or(0, Place::brackets)
    }

    /// Whether the trial reads the text by itself.
    pub fn is_read_apart(self) -> bool {
        self.place.is_some()
    }
}

/// The next token of a trial, and the positions after it.
pub(super) struct Peek {
    pub kind: u16,
    pub taken: Position,
    pub deleted: Position,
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
    /// What an input that can be read again has still to be told.
    pub loss: Loss,
}

impl<I, T> Feed<I, T> {
    pub fn new(input: I, mode: Recovery) -> Self {
        let is_direct = matches!(mode, Recovery::None | Recovery::Error | Recovery::Resume);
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
            loss: Loss::default(),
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

    /// Gives the queue back to an input that can read it again, and tells whether it is one.
    pub fn rewind<V: Values, P>(&mut self, values: &V, parameters: &mut P, stack: &Stack) -> bool
    where
        I: Input<V, P, Payload = T>,
    {
        let loss = core::mem::take(&mut self.loss);
        let Some(input) = self.input.rereader() else { return false };
        input.rewind(values, parameters, stack, self.queue.len(), loss);
        self.ends -= usize::from(self.queue.back().is_some_and(|last| last.kind == END));
        self.read = self.read.saturating_sub(self.queue.len());
        self.queue.clear();
        true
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
        } else if self.is_direct && self.queue.is_empty() && self.loss == Loss::default() {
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

impl<V: Values, P, I: Input<V, P>> Reader<'_, V, P, I> {
    /// The first token from number `at` on that does not begin before `offset`.
    fn first_from(&mut self, mut at: usize, offset: usize) -> usize {
        while self.kind(at) != END && self.feed.queue[at].start < offset {
            at += 1;
        }
        at
    }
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

    fn start(&mut self) -> Position {
        let queued = self.feed.queue.len();
        Position {
            at: 0,
            place: self.feed.input.rereader().and_then(|it| it.place(self.values, queued)),
        }
    }

    fn peek(&mut self, Position { mut at, place }: Position, oracle: Oracle) -> Peek {
        let queued = self.kind(at);
        let Some((place, input)) = place.zip(self.feed.input.rereader()) else {
            let after = Position { at: at + 1, place };
            return Peek { kind: queued, taken: after, deleted: after };
        };
        let Peeked { kind, span, taken, deleted } =
            input.peek(self.values, self.parameters, place, oracle);
        if kind == queued && (kind == END || self.feed.queue[at].span() == span) {
            at += 1;
        } else {
            at = self.first_from(at, span.end);
        }
        let [taken, deleted] = [taken, deleted].map(|place| Position { at, place: Some(place) });
        Peek { kind, taken, deleted }
    }

    fn strings(&mut self, position: Position, oracle: Oracle) -> Vec<(u16, usize, Position)> {
        let Some((place, input)) = position.place.zip(self.feed.input.rereader()) else {
            return Vec::new();
        };
        let strings = input.strings(self.values, self.parameters, place, oracle).into_iter();
        let after = |Peeked { kind, span, taken, .. }| {
            (
                kind,
                span.end,
                Position { at: self.first_from(position.at, span.end), place: Some(taken) },
            )
        };
        strings.map(after).collect()
    }

    fn with_inserted(&mut self, position: Position, kind: u16) -> Position {
        let input = position.place.zip(self.feed.input.rereader());
        Position {
            place: input.map(|(place, it)| it.with_inserted(self.values, place, kind)),
            ..position
        }
    }
}
