//! Yacc's recovery through `error` productions.

use core::ops::Range;

use super::session::{Ending, Flow, Session, join};
use super::{Recovery, rejection};
use crate::error::offender::{self, Fate};
use crate::error::{Error, ErrorKind};
use crate::lr::driver::overflowed;
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Actions, Event};
use crate::tables::{END, ERROR, Target};

/// After `error`, so many tokens have to be shifted before errors are reported again.
const QUIET_TOKENS: usize = 3;
/// In yacc, `yyerrok` or `YYERROR` can make recovery start over at one token for ever. Where that is
/// not plain at once, the token is dropped after so many times.
const MAX_ATTEMPTS: usize = 8;

/// What becomes of the token in front of the parser when `error` is shifted.
#[derive(PartialEq, Eq)]
pub(super) enum NextToken {
    Kept,
    Dropped,
}

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    /// Deals with a token that the driver has rejected.
    pub(super) fn reject(&mut self, mut ahead: Option<Lexeme<I::Payload>>) -> Flow {
        self.values.observe(Event::Reject);
        let shifted = self.feed.served - 1;
        let is_new = shifted >= self.feed.quiet_until
            && self.reported_at.take() != Some(shifted)
            && (self.last_error.served != shifted
                || self.last_error.attempts == 0
                || self.mode == Recovery::Resume);
        if let Some(token) = ahead.as_mut().filter(|_| is_new) {
            let input = &self.feed.input;
            let kept = offender::keep(self.values, self.parameters, input, token, Fate::Needed);
            let (error, work) = rejection(self.stack, self.values, input, token, kept);
            self.errors.push(error);
            self.work += work;
        } else if V::ERROR_HAS_VALUE
            && self.last_error.served != shifted
            && shifted < self.feed.quiet_until
            && let Some(token) = &mut ahead
        {
            let (error, work) = rejection(self.stack, self.values, &self.feed.input, token, None);
            self.unreported = Some((self.errors.len(), error));
            self.work += work;
        }
        self.feed.take_back(ahead);
        if V::FORKS && self.mode != Recovery::None && self.stack.abandon_fork() {
            (self.reported_at, self.feed.released) = (Some(shifted), 1);
            return Flow::Continue(());
        } else if self.mode == Recovery::Resume {
            return self.resume(None);
        }
        let drops = self.feed.quiet_until == shifted + QUIET_TOKENS;
        if !drops && self.would_repeat() && self.feed.queue[0].kind != END {
            self.drop_tokens(1);
            return Flow::Continue(());
        } else if !drops && self.would_repeat() {
            self.last_error.attempts += 1;
            return self.give_up();
        }
        self.shift_error(None, if drops { NextToken::Dropped } else { NextToken::Kept })
    }

    /// The highest frame whose state shifts `error`, and where that leads.
    pub(super) fn error_shift(&self) -> Option<(usize, Target)> {
        let mut frames = self.stack.live().iter().enumerate().rev();
        frames.find_map(|(top, frame)| Some((top, self.values.tables().error_shift(frame.state)?)))
    }

    /// Whether `error` has been shifted at this token already, and would be shifted in the same way
    /// with the stack no lower. After a `yyerrok`, yacc goes round that circle for ever.
    fn would_repeat(&self) -> bool {
        let last = &self.last_error;
        last.served == self.feed.served
            && last.attempts > 0
            && self
                .error_shift()
                .is_some_and(|(frame, target)| frame >= last.frame && target == last.target)
    }

    /// Pops to a state that shifts `error`, and shifts it for all that goes and `lost` besides.
    pub(super) fn shift_error(&mut self, lost: Option<Range<usize>>, next: NextToken) -> Flow {
        let served = self.feed.served;
        let last = &mut self.last_error;
        (last.served, last.attempts) =
            (served, if last.served == served { last.attempts + 1 } else { 1 });
        let mut dropped = None;
        if next == NextToken::Dropped || self.last_error.attempts > MAX_ATTEMPTS {
            self.feed.fill(self.values, self.parameters, 1);
            if self.feed.queue[0].kind == END {
                return self.give_up();
            }
            dropped = self.drop_tokens(1);
        }
        let Some((top, target)) = self.error_shift().filter(|_| self.mode != Recovery::None) else {
            self.work += self.stack.top;
            return self.give_up();
        };
        (self.last_error.frame, self.last_error.target) = (top, target);
        self.feed.quiet_until = served + QUIET_TOKENS;
        self.push_error(top, target, join([lost, dropped]))
    }

    /// Pops all above frame `top`, and shifts `error` to `target`, for that and for `lost`.
    pub(super) fn push_error(
        &mut self,
        top: usize,
        target: Target,
        lost: Option<Range<usize>>,
    ) -> Flow {
        self.values.forget_reclaimed();
        let popped = self.pop_to(top);
        let before = self.stack.frames[top].end;
        let span = join([popped, lost]).filter(|span| !span.is_empty()).unwrap_or(before..before);
        let frame = &mut self.stack.frames[top + 1];
        (frame.start, frame.end) = (span.start, span.end);
        (self.stack.top, self.stack.current) = (top + 1, target);
        if let Err(overflow) = self.stack.grow(1) {
            return self.fail(overflowed(self.stack, &overflow));
        }
        self.values.observe(Event::MakeUp(ERROR));
        if let Err(error) = self.values.make_up(self.parameters, ERROR, span.clone()) {
            return self.fail(Error::user(ErrorKind::Action, span, error));
        }
        if V::ERROR_HAS_VALUE {
            self.push_error_value(span);
        }
        Flow::Continue(())
    }

    /// Where yacc would abort, the modes that can still panic do.
    fn give_up(&mut self) -> Flow {
        if self.feed.is_direct || self.last_error.attempts > MAX_ATTEMPTS {
            return Flow::Break(Ending::WithoutValue);
        }
        self.feed.quiet_until = 0;
        let may_repair = self.mode != Recovery::Panic && self.is_to_complete(0);
        if may_repair && !core::mem::replace(&mut self.has_reached_the_end, true) {
            return Flow::Continue(());
        }
        self.panic()
    }
}
