//! Finds where parsing can go on after an `error`, before anything is popped or dropped.

use alloc::vec::Vec;
use core::ops::Range;

use super::session::{Ending, Flow, Session, join};
use crate::lr::input::Input;
use crate::lr::semantics::Actions;
use crate::lr::simulation::{BaseStack, SimulatedStack};
use crate::tables::{END, ERROR, Target};

impl BaseStack<'_> {
    /// The highest frame up to `top` whose state shifts `error` and then takes the token `kind`, and
    /// where that `error` leads. The top frame has to have its state.
    pub fn resumption(&self, top: usize, kind: u16) -> Option<(usize, Target)> {
        self.charge(top);
        (0..=top).rev().find_map(|frame| {
            let target = self.tables.error_shift(self.frames[frame].state)?;
            self.takes(&mut SimulatedStack::at(frame + 1), [ERROR, kind]).then_some((frame, target))
        })
    }
}

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    /// Shifts one `error`, for all up to the first token that has a resumption, and for `lost` besides.
    pub(super) fn resume(&mut self, lost: Option<Range<usize>>) -> Flow {
        if self.error_shift().is_none() {
            return Flow::Break(Ending::WithoutValue);
        }
        let served = self.feed.served;
        // `YYERROR`, or a lexer that reads the token anew, can bring the parser back to the same place.
        let is_stuck = self.last_error.served == served && self.last_error.attempts > 0;
        let (mut at, mut tried) = (0, Vec::new());
        let (top, target) = loop {
            self.feed.fill(self.values, self.parameters, at + 1);
            let kind = self.feed.queue[at].kind;
            if (at > 0 || !is_stuck) && !tried.contains(&kind) {
                let base = BaseStack::new(&*self.values, self.stack);
                let found = base.resumption(self.stack.top, kind);
                self.work += base.work.get();
                if let Some(found) = found {
                    break found;
                }
                self.check_work()?;
                tried.push(kind);
            }
            if kind == END {
                return Flow::Break(Ending::WithoutValue);
            }
            at += 1;
        };
        let dropped = self.drop_tokens(at);
        (self.last_error.served, self.last_error.attempts) = (served, 1);
        self.push_error(top, target, join([lost, dropped]))
    }
}
