//! The state of a guided lexer between two tokens.
//!
//! Repair tries many edits, and each has the rest of the text read in its own way. So a [`Place`] is a
//! small value that can be copied and compared. Its two stacks, of modes and of indentations, are
//! numbers in a trie that has each stack once.

use alloc::vec::Vec;

use crate::tables::NONE;

/// A stack in [`Stacks`]. The default is the empty one.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct StackId(u32);

#[derive(Debug)]
struct Node<T> {
    top: T,
    below: StackId,
    first_above: StackId,
    next_sibling: StackId,
}

/// Stacks that share their lower parts. The empty one has the default value on top.
#[derive(Debug, Default)]
pub(super) struct Stacks<T>(Vec<Node<T>>);

impl<T: Copy + Default + PartialEq> Stacks<T> {
    #[inline]
    pub fn top(&self, stack: StackId) -> T {
        self.0.get(stack.0 as usize).map_or_else(T::default, |node| node.top)
    }

    #[inline]
    pub fn pop(&self, stack: StackId) -> StackId {
        self.0.get(stack.0 as usize).map_or(stack, |node| node.below)
    }

    pub fn push(&mut self, below: StackId, top: T) -> StackId {
        let empty = StackId::default();
        if self.0.is_empty() {
            self.0.push(Node { top: T::default(), below, first_above: empty, next_sibling: empty });
        }
        let mut above = self.0[below.0 as usize].first_above;
        while above != empty && self.top(above) != top {
            above = self.0[above.0 as usize].next_sibling;
        }
        if above == empty {
            above = StackId(self.0.len() as u32);
            let next_sibling = core::mem::replace(&mut self.0[below.0 as usize].first_above, above);
            self.0.push(Node { top, below, first_above: empty, next_sibling });
        }
        above
    }
}

/// What the tokens so far have opened and not closed.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Nesting {
    pub modes: StackId,
    pub blocks: StackId,
    pub brackets: u32,
}

/// How far a logical line has got.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Line {
    /// Its indentation has still to be compared with that of the open blocks.
    #[default]
    New,
    /// That is done, and its first token comes next.
    Measured,
    Begun,
}

/// Skipped text that has entered a mode. The parser never sees it, and cannot miss its end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct SkippedOpener {
    pub start: usize,
    pub length: u32,
    /// The modes from before it.
    pub outside: StackId,
}

/// All that the next token depends on, but for the parser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    /// Where reading goes on.
    pub(super) at: usize,
    /// The end of the last token. A token without text stands there.
    pub(super) end: usize,
    /// The place after the last line break.
    pub(super) line_start: usize,
    pub(super) nesting: Nesting,
    /// The outermost that is still open.
    pub(super) opener: Option<SkippedOpener>,
    /// The last token.
    pub(super) previous: u16,
    pub(super) line: Line,
    /// A line break lies between the last token and `at`.
    pub(super) has_break: bool,
    /// A terminator or its like has been supplied since the last token with text.
    pub(super) has_supplied: bool,
}

impl Place {
    pub(super) fn new(at: usize) -> Self {
        Self { at, end: at, line_start: at, previous: NONE, ..Self::default() }
    }

    /// How many brackets that join lines are open.
    pub(crate) fn brackets(self) -> u32 {
        self.nesting.brackets
    }

    /// The place after a token from here up to `end`, with the nesting as it is.
    #[inline]
    pub(super) fn after_text(self, end: usize) -> Self {
        Self { at: end, end, has_break: false, ..self }
    }
}
