//! Generalised LR: at a conflict, all actions are tried side by side until the input has decided.
//!
//! The ordinary driver parses until it meets a cell with several actions, a *fork*. From there `graph`
//! reads on with states alone, while the tokens are held back. When one stack is left, `script` turns
//! its history into a list of shifts and reductions, `driver` runs them with their actions, and the
//! ordinary driver goes on. So no action runs for a reading that fails, or is ever taken back. A fork
//! that has come before needs no graph, since `memo` has its script.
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
mod fork;
pub(crate) mod graph;
mod memo;
mod script;

use crate::tables::NONE;
pub(crate) use fork::Fork;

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
    /// A soft keyword is read both as itself and as its fallback. Otherwise it is the fallback only
    /// where no stack takes the keyword.
    pub tries_both: bool,
    /// The most steps of one fork.
    pub limit: usize,
}

/// What decides among the readings of a phrase: the rule's left side, its `%dprec` or 0, the number of
/// its `%merge` function or `NONE`, and the stack of its value or `NONE`.
#[derive(Clone, Copy, Debug)]
pub struct GlrRule<'a>(pub &'a str, pub u32, pub u16, pub u16);

impl<'a> GlrRule<'a> {
    #[inline]
    fn name(self) -> &'a str {
        self.0
    }

    #[inline]
    fn dprec(self) -> u32 {
        self.1
    }

    #[inline]
    fn merge(self) -> Option<u16> {
        Some(self.2).filter(|&function| function != NONE)
    }

    #[inline]
    fn stack(self) -> u16 {
        self.3
    }
}
