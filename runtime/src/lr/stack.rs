//! The stack of states, and the undo log that leads back to how it stood when a token was read.

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::ops::Range;

use crate::glr::Fork;
use crate::tables::{State, Target};

/// One symbol on the stack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub(crate) state: State,
    /// A token's frame always has its span, for messages. A nonterminal's has it only where the
    /// grammar uses spans; otherwise `start` is at or shortly before its first token.
    pub(crate) start: usize,
    pub(crate) end: usize,
}

/// The span of `length` symbols that have `after` more above them in `frames`. An empty symbol
/// stands at the end of the token before it, and at either edge it does not stretch the span.
#[inline(always)]
pub fn span(frames: &[Frame], length: usize, after: usize) -> Range<usize> {
    let last = frames.len() - 1 - after;
    let end = frames[last].end;
    let first = frames[last + 1 - length..=last].iter().find(|frame| frame.start != frame.end);
    first.map_or(end, |frame| frame.start)..end
}

/// The way back to the stack as it was when the lookahead was read.
///
/// Default reductions run before a bad token is noticed, and what could have come in its place shows
/// only in the stack from before them. While it holds a token, the driver writes a state into its
/// frame only to put another on top, so of all reductions only those of empty rules destroy anything.
#[derive(Debug, Default)]
pub(crate) struct UndoLog {
    /// The end of the last token that was shifted.
    pub position: usize,
    /// Where the top was.
    top: usize,
    /// Each frame that has been written since, with the state that it had.
    pub overwritten: Vec<Overwritten>,
    /// The lowest that the top has been since, and the reductions after that.
    lowest: usize,
    idle_steps: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Overwritten {
    pub frame: usize,
    pub state: State,
}

impl UndoLog {
    /// Begins at a new token.
    #[inline(always)]
    pub fn restart(&mut self, top: usize, cycle_limit: Option<usize>) {
        self.top = top;
        self.overwritten.clear();
        self.restart_count(cycle_limit);
    }

    /// A token has been read, so the reductions before it were no endless cycle.
    #[inline(always)]
    pub fn restart_count(&mut self, cycle_limit: Option<usize>) {
        if cycle_limit.is_some() {
            (self.lowest, self.idle_steps) = (usize::MAX, 0);
        }
    }

    /// Writes `state` into the frame at `top`.
    #[inline(always)]
    pub fn overwrite(&mut self, frames: &mut [Frame], top: usize, state: State) {
        let old = core::mem::replace(&mut frames[top].state, state);
        if old != state {
            self.overwritten.push(Overwritten { frame: top, state: old });
        }
    }

    /// Counts a reduction, and tells whether there have been so many that they will never end.
    #[inline(always)]
    pub fn is_endless(&mut self, top: usize, cycle_limit: Option<usize>) -> bool {
        let Some(cycle_limit) = cycle_limit else { return false };
        self.idle_steps = if top < self.lowest { 0 } else { self.idle_steps + 1 };
        self.lowest = self.lowest.min(top);
        self.idle_steps > cycle_limit
    }
}

/// Why parsing cannot go on.
pub(crate) enum Overflow {
    TooDeep,
    Endless,
}

#[derive(Debug, Default)]
pub struct Stack {
    /// Used to its full length, so that the driver holds a plain slice.
    pub(crate) frames: Vec<Frame>,
    pub(crate) top: usize,
    /// The state of the top frame, which is not always written there yet, or a pending reduction.
    pub(crate) current: Target,
    pub(crate) undo: UndoLog,
    pub(crate) max_depth: usize,
    /// When the input runs out, the driver is to go on with its end, once. That spares a short input
    /// a second call.
    pub(crate) supplies_end: bool,
    /// What a GLR parser has above the frames, from its first fork on. It is large.
    pub(crate) fork: Option<Box<Fork>>,
}

const FIRST_SIZE: usize = 32;

impl Stack {
    #[inline]
    pub(crate) fn restart(&mut self, state: State) {
        if self.frames.is_empty() || self.frames.len() > self.most_frames() {
            self.allocate();
        }
        (self.top, self.current, self.undo.position) = (0, Target::of(state), 0);
        self.supplies_end = false;
        self.undo.restart(0, Some(0));
    }

    #[inline(never)]
    fn allocate(&mut self) {
        self.frames = alloc::vec![Frame::default(); FIRST_SIZE.min(self.most_frames())];
    }

    /// Sees to it that there are `wanted` frames, or as many as are allowed, and tells how many that is.
    #[inline]
    pub(crate) fn reserve(&mut self, wanted: usize) -> usize {
        let room = wanted.min(self.most_frames());
        if self.frames.len() < room {
            self.frames = alloc::vec![Frame::default(); room];
        }
        room
    }

    /// The bottom frame is no symbol, and one above the top is always free. The driver counts on
    /// an index that fits 32 bits.
    #[inline]
    fn most_frames(&self) -> usize {
        self.max_depth.saturating_add(2).min(u32::MAX as usize)
    }

    /// The fork in which several stacks are reading on, if there is one.
    #[inline]
    pub(crate) fn open_fork(&self) -> Option<&Fork> {
        self.fork.as_deref().filter(|fork| fork.is_open)
    }

    /// Makes the next run of the driver end an open fork with its first stack. Tells whether one is open.
    pub(crate) fn abandon_fork(&mut self) -> bool {
        self.fork.as_deref_mut().is_some_and(Fork::abandon)
    }

    /// Forgets any fork, with the actions that have not run yet.
    #[inline]
    pub(crate) fn cancel_fork(&mut self) {
        self.fork.as_deref_mut().into_iter().for_each(Fork::cancel);
    }

    pub(crate) fn live(&self) -> &[Frame] {
        &self.frames[..=self.top]
    }

    /// Sees to it that so many frames are `free` above the top.
    #[cold]
    pub(crate) fn grow(&mut self, free: usize) -> Result<(), Overflow> {
        while self.top + free >= self.frames.len() {
            if self.frames.len() >= self.most_frames() {
                return Err(Overflow::TooDeep);
            }
            self.frames.resize((self.frames.len() * 2).min(self.most_frames()), Frame::default());
        }
        Ok(())
    }

    /// Pops the symbols of a rule that ends without a value, and writes the top frame's state.
    pub(crate) fn pop_handle(&mut self, length: usize) {
        if length > 0 {
            self.top -= length;
            self.current = Target::of(self.frames[self.top].state);
        }
        self.write_top_state();
    }

    /// Writes the top frame's state, for code that reads the whole stack.
    pub(crate) fn write_top_state(&mut self) {
        self.undo.overwrite(&mut self.frames, self.top, self.current.state());
    }

    /// The stack as it was when the lookahead was read: how many frames are untouched, and the
    /// states that stood above them.
    pub(crate) fn before_lookahead(&self) -> (usize, Vec<State>) {
        let UndoLog { top, overwritten, .. } = &self.undo;
        let lowest = overwritten.iter().fold(*top, |lowest, one| lowest.min(one.frame));
        let mut states: Vec<State> =
            self.frames[lowest..=*top].iter().map(|frame| frame.state).collect();
        for &Overwritten { frame, state } in
            overwritten.iter().rev().filter(|one| one.frame <= *top)
        {
            states[frame - lowest] = state;
        }
        (lowest, states)
    }
}
