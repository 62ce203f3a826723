//! Generalised LR: at a conflict, all actions are tried side by side until the input has decided.
//!
//! The ordinary driver parses until it meets a cell with several actions, a *fork*. From there `graph`
//! reads on with states alone, while the tokens are held back. When one stack is left, `script` turns
//! its history into a list of shifts and reductions, `driver` runs them with their actions, and the
//! ordinary driver goes on. So no action runs for a reading that fails, or is ever taken back.
//!
//! With `s : a 'x' '!' | b 'x' '?'`, `a : 'n'` and `b : 'n'`, the input `n x ?` goes like this:
//!
//! | Token | Who | What happens |
//! |---|---|---|
//! | `n` | driver | It is shifted |
//! | `x` | graph | The cell has two reductions. Both `a x` and `b x` go on, and `x` is held |
//! | `?` | graph | Only `b x ?` goes on, which is an `s`. The fork ends |
//! | | script | Reduce to `b`, shift `x`, shift `?`, reduce to `s` |
//!
//! # Invariants
//! - While a fork is open, the real stack and the values stand as they did when it began.
//! - A script is run to its end, or dropped, before another token is read.

mod ambiguity;
pub(crate) mod driver;
pub(crate) mod forest;
pub(crate) mod graph;
mod script;

use alloc::vec::Vec;
use core::ops::Range;

use crate::tables::NONE;
use graph::Graph;
use script::Script;

/// What a GLR parser has besides its [`Tables`](crate::tables::Tables).
#[derive(Clone, Copy, Debug)]
pub struct Glr<'a> {
    /// For each fork, the number of its actions and then their cells. A fork is numbered as a reduction
    /// of length [`FORK`](crate::tables::FORK), whose column is its offset here.
    pub forks: &'a [u32],
    /// By reduction.
    pub rules: &'a [GlrRule<'a>],
    /// For each token, the stack of its value. It is empty if merge functions are not to be called,
    /// and then the first reading stands for all.
    pub token_stacks: &'a [u16],
    /// The most steps of one fork.
    pub limit: usize,
}

/// What decides among the readings of a phrase: the rule's left side, its `%dprec` or 0, the number of
/// its `%merge` function or `NONE`, and the stack of its value or `NONE`.
#[derive(Clone, Copy, Debug)]
pub struct GlrRule<'a>(pub &'a str, pub u32, pub u16, pub u16);

impl<'a> GlrRule<'a> {
    fn name(self) -> &'a str {
        self.0
    }

    fn dprec(self) -> u32 {
        self.1
    }

    fn merge(self) -> Option<u16> {
        Some(self.2).filter(|&function| function != NONE)
    }

    fn stack(self) -> u16 {
        self.3
    }
}

/// The parser's state between the beginning of a fork and the last of its actions.
#[derive(Debug, Default)]
pub(crate) struct Fork {
    /// Whether several stacks are reading on.
    pub is_open: bool,
    pub graph: Graph,
    /// The column and the span of each token that it has read.
    tokens: Vec<(u16, Range<usize>)>,
    /// The end of the last token before them.
    position: usize,
    script: Script,
    copies: Vec<driver::Copied>,
    /// The input is accepted once the script has run.
    accepts: bool,
    /// Recovery needs one stack, so any will do.
    is_abandoned: bool,
}

impl Fork {
    /// Forgets the fork, with the actions that have not run yet.
    pub fn cancel(&mut self) {
        (self.is_open, self.is_abandoned, self.accepts) = (false, false, false);
        self.script.clear();
    }

    /// Makes the next run of the driver end the fork with its first stack.
    pub fn abandon(&mut self) {
        self.is_abandoned = true;
    }

    /// The spans of the symbols that the first stack has above the real one, by place on the stack.
    pub fn spans(&self) -> Vec<(usize, Range<usize>)> {
        let (kept, edges) = self.graph.first_stack();
        let spans = edges.into_iter().zip(kept..).filter_map(|(edge, place)| {
            let read = &self.tokens[self.graph.tokens_of(edge)];
            Some((place, read.first()?.1.start..read.last()?.1.end))
        });
        spans.collect()
    }
}
