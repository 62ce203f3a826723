//! One parse with recovery: the loop around the driver, and its bookkeeping.

use alloc::vec::Vec;
use core::ops::{ControlFlow, Range};

use super::feed::Feed;
use super::productions::NextToken;
use super::{Recovered, Recovery, after_the_end};
use crate::error::{Error, ErrorKind};
use crate::glr::driver::Held;
use crate::lr::driver::{Stop, overflowed};
use crate::lr::input::{Input, Lexeme};
use crate::lr::next::run;
use crate::lr::reread::Loss;
use crate::lr::semantics::{Actions, Control, Event, Values, table_mismatch};
use crate::lr::simulation::SPARE_ENDS;
use crate::lr::stack::{Overflow, Stack};
use crate::tables::{END, Target};

/// How parsing is over.
#[derive(PartialEq, Eq)]
pub(super) enum Ending {
    WithValue,
    WithoutValue,
}

pub(super) type Flow = ControlFlow<Ending>;

/// The last `error` token.
pub(super) struct ErrorShift {
    /// `feed.served` at the time.
    pub served: usize,
    /// How often one has been shifted at that token.
    pub attempts: usize,
    /// The frame on which it was shifted, and where that led.
    pub frame: usize,
    pub target: Target,
}

pub(super) struct Session<'a, V: Actions<P>, P, I: Input<V, P>> {
    pub stack: &'a mut Stack,
    pub values: &'a mut V,
    pub parameters: &'a mut P,
    pub feed: Feed<I, I::Payload>,
    pub mode: Recovery,
    pub errors: Vec<Error<V::Error>>,
    skipped: Vec<Range<usize>>,
    /// `feed.served` when input was last skipped.
    skipped_at: usize,
    /// The last tokens that were parsed, which show what is likely.
    pub history: Vec<u16>,
    /// Steps spent on errors, and the part of them that went into searching for repairs.
    pub work: usize,
    pub search_work: usize,
    pub last_error: ErrorShift,
    spare_ends: Option<usize>,
    held: Held<I::Payload>,
    /// How many tokens had been shifted when an error was reported for all the stacks of a fork. The
    /// one stack that recovery goes on with meets that error again.
    pub reported_at: Option<usize>,
    /// Where the last error begins that has been repaired, in an input that is then read again.
    pub repaired_at: Option<usize>,
    /// Yacc's recovery has run into the end of input, and has left that to a repair.
    pub has_reached_the_end: bool,
    /// For the value of `error`: the last error that went unreported, and how many had been reported.
    pub unreported: Option<(usize, Error<V::Error>)>,
    /// For the same: the tokens that have been dropped, and `feed.served` at the time.
    pub dropped: Vec<(V::Token, Range<usize>)>,
    pub dropped_at: usize,
}

pub(crate) fn parse<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    mut input: I,
    mode: Recovery,
) -> Recovered<(), V::Error> {
    if let Some(input) = input.rereader().filter(|_| mode != Recovery::None) {
        input.remember(values);
    }
    let mut session = Session {
        stack,
        values,
        parameters,
        feed: Feed::new(input, mode),
        mode,
        errors: Vec::new(),
        skipped: Vec::new(),
        skipped_at: usize::MAX,
        history: Vec::new(),
        work: 0,
        search_work: 0,
        last_error: ErrorShift {
            served: usize::MAX,
            attempts: 0,
            frame: 0,
            target: Target::default(),
        },
        spare_ends: None,
        held: Held::new(),
        reported_at: None,
        repaired_at: None,
        has_reached_the_end: false,
        unreported: None,
        dropped: Vec::new(),
        dropped_at: 0,
    };
    let has_value = loop {
        if let ControlFlow::Break(ending) = session.advance() {
            break ending == Ending::WithValue;
        }
    };
    if !has_value {
        session.values.clear();
    }
    // Validation finds errors ahead of the actions, and an action's error begins where its rule does.
    if !session.errors.is_sorted_by_key(|error| error.span().start) {
        session.errors.sort_by_key(|error| error.span().start);
    }
    Recovered { value: has_value.then_some(()), errors: session.errors, skipped: session.skipped }
}

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    fn advance(&mut self) -> Flow {
        self.check_work()?;
        let mut ahead = None;
        loop {
            let (stop, _) = run(
                self.stack,
                self.values,
                self.parameters,
                &mut self.feed,
                &mut ahead,
                &mut self.held,
            );
            return match stop {
                Stop::Starved => self.release(),
                Stop::Accepted { early: true } => self.accept_early(ahead),
                Stop::Accepted { early: false } => self.accept(ahead),
                Stop::Rejected => self.reject(ahead),
                Stop::Failed(error) => self.fail(error),
                Stop::Ambiguous(error) if self.mode == Recovery::None => self.fail(error),
                Stop::Ambiguous(error) => {
                    self.errors.push(error);
                    continue;
                }
                Stop::Forked => table_mismatch(),
                Stop::Steered(control, error) => {
                    self.steer(control, &mut ahead);
                    let Some(error) = error else { continue };
                    let span = error.span();
                    self.errors.push(error);
                    self.take_back_unshifted(ahead);
                    self.skip(span.clone());
                    match self.mode {
                        Recovery::Resume => self.resume(Some(span)),
                        _ => self.shift_error(Some(span), NextToken::Kept),
                    }
                }
            };
        }
    }

    /// Takes back the driver's lookahead, and the tokens of a fork whose actions were cut short.
    fn take_back_unshifted(&mut self, ahead: Option<Lexeme<I::Payload>>) {
        self.feed.take_back(ahead);
        if V::FORKS {
            self.stack.cancel_fork();
            self.held.drain().rev().for_each(|token| self.feed.take_back(Some(token)));
        }
    }

    /// Lets the driver have more tokens.
    fn release(&mut self) -> Flow {
        if self.feed.loss != Loss::default() {
            self.feed.rewind(self.values, self.parameters, self.stack);
        }
        if self.feed.ends > 0
            && self.feed.ends
                > *self
                    .spare_ends
                    .get_or_insert(self.stack.top + self.feed.queue.len() + SPARE_ENDS)
        {
            return self.fail(overflowed(self.stack, &Overflow::Endless));
        }
        if !self.feed.is_direct {
            return self.validate();
        }
        self.feed.fill(self.values, self.parameters, 1);
        self.feed.released = 1;
        Flow::Continue(())
    }

    fn steer(&mut self, control: Control, ahead: &mut Option<Lexeme<I::Payload>>) {
        if control.error_ok {
            self.feed.quiet_until = 0;
        }
        if control.clear_lookahead {
            self.feed.take_back(ahead.take());
            let has_lookahead = self.feed.taken_back_at == Some(self.feed.served);
            if has_lookahead && self.feed.queue.front().is_some_and(|token| token.kind != END) {
                self.drop_tokens(1);
            }
        }
    }

    /// After `YYACCEPT`, what has been read ahead is skipped.
    fn accept_early(&mut self, ahead: Option<Lexeme<I::Payload>>) -> Flow {
        self.take_back_unshifted(ahead);
        self.drop_tokens(self.feed.queue.iter().filter(|token| token.kind != END).count());
        Flow::Break(Ending::WithValue)
    }

    /// A lexer can yield the end of input as a token; nothing may follow it.
    fn accept(&mut self, ahead: Option<Lexeme<I::Payload>>) -> Flow {
        if ahead.is_some_and(|end| end.payload.is_some()) {
            self.feed.fill(self.values, self.parameters, 1);
            if let Some(token) = self.feed.queue.pop_front().filter(|token| token.kind != END) {
                return self.fail(after_the_end(token.span()));
            }
        }
        Flow::Break(Ending::WithValue)
    }

    pub(super) fn fail(&mut self, error: Error<V::Error>) -> Flow {
        self.errors.push(error);
        Flow::Break(Ending::WithoutValue)
    }

    /// An error can cost as much as the stack is deep. Holding the sum to the length of the input
    /// keeps the whole linear.
    pub(super) fn check_work(&mut self) -> Flow {
        const ALLOWANCE: usize = 20_000_000;
        let for_each_token = 2000 + 8 * self.values.tables().tokens.len();
        if self.work <= ALLOWANCE.saturating_add(self.feed.read.saturating_mul(for_each_token)) {
            return Flow::Continue(());
        }
        let latest = self.errors.last().map_or(0, |error| error.span().start);
        let at = self.stack.undo.position.max(latest);
        self.fail(Error::new(ErrorKind::Limit, at..at, "there are too many errors to go on".into()))
    }

    /// Notes that `range` is left out. With no token shifted since the last, the two are one.
    pub(super) fn skip(&mut self, mut range: Range<usize>) {
        if range.is_empty() {
            return;
        }
        let mut joins =
            core::mem::replace(&mut self.skipped_at, self.feed.served) == self.feed.served;
        while let Some(last) =
            self.skipped.pop_if(|last| core::mem::take(&mut joins) || last.end > range.start)
        {
            range = last.start.min(range.start)..last.end.max(range.end);
        }
        self.skipped.push(range);
    }

    /// Notes a token that a repair leaves out before the driver has got there.
    pub(super) fn skip_ahead(&mut self, range: Range<usize>) {
        self.skipped_at = usize::MAX;
        self.skip(range);
        self.skipped_at = usize::MAX;
    }

    /// Drops the next `count` tokens, and gives the range that they covered.
    pub(super) fn drop_tokens(&mut self, count: usize) -> Option<Range<usize>> {
        if V::ERROR_HAS_TOKENS {
            self.keep_tokens(count);
        }
        let mut covered: Option<Range<usize>> = None;
        for token in self.feed.queue.drain(..count) {
            announce_skip(self.values, token.kind, token.span(), true);
            // A comment that never ends is reported after the end of its line, which lies before it.
            covered = join([covered, Some(token.span())]);
        }
        self.feed.loss.dropped += count;
        if count > 0 {
            (self.last_error.attempts, self.feed.taken_back_at) = (0, None);
        }
        self.skip(covered.clone()?);
        covered
    }

    /// Pops all above frame `top` with their values, and gives the range that they covered.
    pub(super) fn pop_to(&mut self, top: usize) -> Option<Range<usize>> {
        let stack = &mut *self.stack;
        let popped = &stack.frames[top + 1..=stack.top];
        let covered = match V::SPANS {
            true => crate::lr::stack::span(stack.live(), popped.len(), 0),
            false => popped.first().map_or(0..0, |first| first.start..stack.undo.position),
        };
        for frame in popped.iter().rev() {
            self.values.observe(Event::Pop);
            self.values.discard(self.values.tables().state(frame.state).stack);
        }
        (stack.top, stack.current) = (top, Target::of(stack.frames[top].state));
        self.skip(covered.clone());
        let covered = Some(covered).filter(|covered| !covered.is_empty())?;
        self.feed.loss.popped = Some(covered.start);
        Some(covered)
    }
}

/// Tells the trace and the tree of a token that is left out. See [`Values::skip`].
pub(super) fn announce_skip(
    values: &mut impl Values,
    kind: u16,
    span: Range<usize>,
    is_next: bool,
) {
    values.observe(Event::Skip(kind));
    values.skip(kind, span, is_next);
}

/// The range that covers all of `ranges`.
pub(super) fn join<const N: usize>(ranges: [Option<Range<usize>>; N]) -> Option<Range<usize>> {
    ranges.into_iter().flatten().reduce(|a, b| a.start.min(b.start)..a.end.max(b.end))
}
