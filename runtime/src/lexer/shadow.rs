//! A parser of states alone that follows the lexer, so that the lexer can ask what may come next.
//!
//! The row of the top state cannot tell that, since LALR merges lookaheads and every method has default
//! reductions. So a token is tried on the stack. The stack is the lexer's own, because the real parser
//! may be many tokens behind: in a fork, in recovery, or where the lexer runs without one.

use alloc::vec::Vec;

use crate::lr::semantics::Values;
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::lr::stack::{Frame, Stack};

/// How far down a state is looked for that takes a token which the top has rejected.
const MAX_POPS: usize = 32;

/// A parser that can be asked about tokens.
#[derive(Clone, Copy)]
pub struct Oracle<'a> {
    pub(crate) base: &'a BaseStack<'a>,
    pub(crate) stack: &'a SimulatedStack,
}

impl Oracle<'_> {
    /// Whether it takes `kind`. `scratch` is only for its memory.
    #[inline]
    pub(super) fn takes(self, kind: u16, scratch: &mut SimulatedStack) -> bool {
        self.base.would_take(self.stack, kind, scratch)
    }

    /// The same, where `after` has to become the stack that this leaves.
    #[inline]
    pub(super) fn takes_into(self, kind: u16, after: &mut SimulatedStack) -> bool {
        after.clone_from(self.stack);
        self.base.advance(after, kind) != Step::Rejected
    }
}

#[derive(Debug, Default)]
pub(super) struct Shadow {
    pub frames: Vec<Frame>,
    /// It has states of its own only in a fork.
    pub stack: SimulatedStack,
}

impl Shadow {
    /// A parser for start symbol number `start` that has read nothing.
    pub fn new(values: &impl Values, start: usize) -> Self {
        let frame = Frame { state: values.tables().start(start), ..Frame::default() };
        Self { frames: alloc::vec![frame], stack: SimulatedStack::at(1) }
    }

    /// A copy of the real parser between two tokens.
    pub fn of(stack: &Stack) -> Self {
        Self { frames: stack.live().to_vec(), stack: SimulatedStack::of(stack) }
    }

    /// Reads a token, and tells whether it can stand there. After one that cannot, it goes on as well as
    /// it can, since recovery and highlighting still want the tokens behind it.
    #[inline]
    pub fn read(&mut self, values: &impl Values, kind: u16) -> bool {
        let base = BaseStack::on(values, &self.frames);
        let fits = base.advance(&mut self.stack, kind) != Step::Rejected;
        if !fits {
            let depths = (1..self.frames.len() + 1).rev().take(MAX_POPS);
            let mut stacks = depths.map(SimulatedStack::at);
            let fitting =
                stacks.find_map(|mut it| (base.step(&mut it, kind) == Step::Shifted).then_some(it));
            self.stack = fitting.unwrap_or(SimulatedStack::at(self.frames.len()));
        }
        self.stack.commit(&mut self.frames);
        fits
    }
}
