//! Locations of the user's own type. The driver knows only numbers, so each location gets one.

use alloc::vec::Vec;
use core::ops::Range;

/// The locations of the tokens so far, in order. Number 0 is the type's default, and stands before
/// the first token. No token has an empty range of numbers.
pub struct Locations<L>(Vec<L>);

impl<L: Default> Default for Locations<L> {
    fn default() -> Self {
        Self(alloc::vec![L::default()])
    }
}

impl<L: Clone> Locations<L> {
    /// Keeps where the next token starts and ends, and gives the numbers of the two.
    #[inline]
    pub fn add(&mut self, start: L, end: L) -> Range<usize> {
        let first = self.0.len();
        self.0.extend([start, end]);
        first..first + 1
    }

    /// The location that has `number`.
    #[inline]
    pub fn get(&self, number: usize) -> L {
        self.0[number].clone()
    }
}
