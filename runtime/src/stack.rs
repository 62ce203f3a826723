//! The stack of states, and the trail that leads back to how it stood when a token was read.

use alloc::vec::Vec;
use core::ops::Range;

/// One symbol on the stack.
#[derive(Clone, Copy, Debug, Default)]
pub struct Frame {
    pub(crate) state: u32,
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

/// What one reduction destroyed: where the top was, and the state that its goto overwrote.
///
/// Default reductions run before a bad token is noticed. What could have come in that token's place
/// shows only in the stack as it was before them, and the trail restores that for two stores each.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Undo {
    pub top: u32,
    pub state: u32,
}

/// Why the stack cannot grow.
pub(crate) enum Overflow {
    TooDeep,
    Endless,
}

/// Both vectors are used to their full length, so that the driver holds plain slices.
#[derive(Debug, Default)]
pub(crate) struct Stack {
    pub frames: Vec<Frame>,
    pub top: usize,
    /// What the top frame does next: a state to enter, or a reduction.
    pub operation: u32,
    pub trail: Vec<Undo>,
    /// How much of the trail is in use.
    pub steps: usize,
    /// The end of the last token that was shifted.
    pub position: usize,
    pub max_depth: usize,
}

const FIRST_SIZE: usize = 16;

impl Stack {
    #[inline]
    pub fn restart(&mut self, state: u32) {
        if self.frames.is_empty() || self.frames.len() > self.most_frames() {
            self.frames = alloc::vec![Frame::default(); FIRST_SIZE.min(self.most_frames())];
            self.trail = alloc::vec![Undo::default(); FIRST_SIZE];
        }
        (self.top, self.operation, self.steps, self.position) = (0, state, 0, 0);
    }

    /// The bottom frame is no symbol, and one above the top is always free.
    #[inline]
    fn most_frames(&self) -> usize {
        self.max_depth.min(u32::MAX as usize - 2) + 2
    }

    pub fn live(&self) -> &[Frame] {
        &self.frames[..=self.top]
    }

    /// Makes room for one more step.
    #[cold]
    pub fn grow(&mut self, patience: usize) -> Result<(), Overflow> {
        if self.steps == self.trail.len() {
            let lowest = self.trail.iter().enumerate().min_by_key(|(_, undo)| undo.top);
            if self.steps - lowest.map_or(0, |(step, _)| step) > patience {
                return Err(Overflow::Endless);
            }
            self.trail.resize(self.steps * 2, Undo::default());
        }
        if self.top + 1 >= self.frames.len() {
            if self.frames.len() >= self.most_frames() {
                return Err(Overflow::TooDeep);
            }
            self.frames.resize((self.frames.len() * 2).min(self.most_frames()), Frame::default());
        }
        Ok(())
    }

    /// The stack as it was when the lookahead was read: how many frames are untouched, and the
    /// states that stood above them.
    pub fn before_lookahead(&self) -> (usize, Vec<u32>) {
        let trail = &self.trail[..self.steps];
        let tops = || trail.iter().map(|undo| undo.top as usize).chain([self.top]);
        let (lowest, highest) = (tops().min().unwrap_or(0), tops().max().unwrap_or(0));
        let mut states: Vec<u32> =
            self.frames[lowest..=highest].iter().map(|frame| frame.state).collect();
        let mut top = self.top;
        for undo in trail.iter().rev() {
            states[top - lowest] = undo.state;
            top = undo.top as usize;
        }
        states.truncate(top + 1 - lowest);
        (lowest, states)
    }
}
