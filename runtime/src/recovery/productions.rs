//! Yacc's recovery through `error` productions.

use core::ops::Range;

use super::session::{Flow, Session, join};
use super::{Recovery, rejection};
use crate::driver::overflowed;
use crate::error::{Error, ErrorKind};
use crate::input::{Input, Lexeme};
use crate::semantics::{Actions, Event};
use crate::tables::{END, ERROR};

/// After `error`, so many tokens have to be shifted before errors are reported again.
const QUIET_TOKENS: usize = 3;
/// In yacc, `yyerrok` or `YYERROR` can make recovery start over at one token for ever. After so
/// many times, the token is dropped.
const MOST_ATTEMPTS: usize = 8;

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    /// Deals with a token that the driver has rejected.
    pub(super) fn reject(&mut self, mut ahead: Option<Lexeme<I::Payload>>) -> Flow {
        self.values.observe(Event::Reject);
        let shifted = self.feed.served - 1;
        let is_new =
            shifted >= self.feed.quiet_until && (self.stuck.0 != shifted || self.stuck.1 == 0);
        if let Some(token) = ahead.as_mut().filter(|_| is_new) {
            let (error, work) = rejection(self.stack, self.values, &self.feed.input, token);
            self.errors.push(error);
            self.work += work;
        }
        self.feed.take_back(ahead);
        self.shift_error(None, self.feed.quiet_until == shifted + QUIET_TOKENS)
    }

    /// Pops to a state that shifts `error`, and shifts it for all that goes and `lost` besides.
    /// With `drops`, the next token goes too.
    pub(super) fn shift_error(&mut self, lost: Option<Range<usize>>, drops: bool) -> Flow {
        let tables = self.values.tables();
        let served = self.feed.served;
        self.stuck = (served, if self.stuck.0 == served { self.stuck.1 + 1 } else { 1 });
        let mut dropped = None;
        if drops || self.stuck.1 > MOST_ATTEMPTS {
            self.feed.fill(self.values, self.parameters, 1);
            if self.feed.queue[0].kind == END {
                return self.give_up();
            }
            dropped = self.drop_tokens(1);
        }
        let mut frames = self.stack.live().iter().enumerate().rev();
        let found = frames.find_map(|(top, frame)| Some((top, tables.error_shift(frame.state)?)));
        let Some((top, target)) = found.filter(|_| self.mode != Recovery::None) else {
            self.work += self.stack.top;
            return self.give_up();
        };
        let popped = self.pop_to(top);
        let before = self.stack.frames[top].end;
        let span =
            join([popped, lost, dropped]).filter(|span| !span.is_empty()).unwrap_or(before..before);
        let frame = &mut self.stack.frames[top + 1];
        (frame.start, frame.end) = (span.start, span.end);
        (self.stack.top, self.stack.operation) = (top + 1, target);
        if let Err(overflow) = self.stack.grow(1) {
            return self.fail(overflowed(self.stack, &overflow));
        }
        self.values.observe(Event::MakeUp(ERROR));
        if let Err(error) = self.values.make_up(self.parameters, ERROR, span.clone()) {
            return self.fail(Error::user(ErrorKind::Action, span, error));
        }
        self.feed.quiet_until = served + QUIET_TOKENS;
        Flow::Continue(())
    }

    /// Where yacc would abort, the modes that can still panic do.
    fn give_up(&mut self) -> Flow {
        if self.feed.is_direct || self.stuck.1 > MOST_ATTEMPTS {
            return Flow::Break(false);
        }
        self.feed.quiet_until = 0;
        self.panic()
    }
}
