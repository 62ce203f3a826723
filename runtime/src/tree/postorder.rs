//! A tree as one vector in postorder, which is the order in which a shift-reduce parser makes it.
//!
//! An entry knows only where its subtree begins. Its last child stands just before it, and each other
//! child just before the subtree of the next. Nothing here recurses, however deep the tree is.

use alloc::vec::Vec;
use core::fmt;
use core::ops::{Deref, DerefMut};

/// What a [`Postorder`] holds.
pub trait Subtree {
    /// Where the subtree of this entry begins, if the entry itself is at `index`.
    fn first(&self, index: usize) -> usize;
}

/// Subtrees, one after the other. In a whole tree, the root comes last.
#[derive(Clone, PartialEq, Eq)]
pub struct Postorder<T>(Vec<T>);

impl<T> Postorder<T> {
    /// No subtree at all.
    pub const EMPTY: Self = Self(Vec::new());
}

impl<T: Subtree> Postorder<T> {
    fn first(&self, index: usize) -> usize {
        self.0[index].first(index)
    }

    /// Joins the last `children` subtrees under the entry that `make` makes of where they begin.
    #[inline]
    pub fn push(&mut self, children: usize, make: impl FnOnce(usize) -> T) {
        let first = (0..children).fold(self.0.len(), |end, _| self.first(end - 1));
        self.0.push(make(first));
    }

    /// Adds an entry that knows already where its subtree begins.
    #[inline(always)]
    pub fn push_over(&mut self, entry: T) {
        self.0.push(entry);
    }

    /// Takes out the entries from `first` on.
    pub fn split_off(&mut self, first: usize) -> impl Iterator<Item = T> {
        self.0.drain(first..)
    }

    /// Drops the last subtree.
    pub fn pop(&mut self) {
        self.0.truncate(self.0.len().checked_sub(1).map_or(0, |root| self.first(root)));
    }

    /// Drops everything.
    pub fn clear(&mut self) {
        self.0.clear();
    }

    /// The children of the entry at `index`, from left to right.
    pub fn children(&self, index: usize) -> Vec<usize> {
        let before = |next: usize| (next > self.first(index)).then(|| next - 1);
        let backwards = core::iter::successors(before(index), |&child| before(self.first(child)));
        let mut children: Vec<usize> = backwards.collect();
        children.reverse();
        children
    }

    /// The subtree of `root` as the lines of an outline have it: each entry before its children.
    pub fn outline(&self, root: usize) -> impl Iterator<Item = (Indent, usize)> {
        let mut open = alloc::vec![(Indent(0), root)];
        core::iter::from_fn(move || {
            let (Indent(depth), index) = open.pop()?;
            open.extend(self.children(index).iter().rev().map(|&child| (Indent(depth + 1), child)));
            Some((Indent(depth), index))
        })
    }
}

impl<T> Deref for Postorder<T> {
    type Target = [T];

    fn deref(&self) -> &[T] {
        &self.0
    }
}

impl<T> DerefMut for Postorder<T> {
    fn deref_mut(&mut self) -> &mut [T] {
        &mut self.0
    }
}

/// A depth, which displays as the beginning of a line.
pub struct Indent(pub usize);

impl fmt::Display for Indent {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Deeper levels are numbered, since indenting them would make the output quadratic.
        const DEEPEST: usize = 40;
        const SPACES: [u8; 2 * DEEPEST] = [b' '; 2 * DEEPEST];
        f.write_str(str::from_utf8(&SPACES[..2 * self.0.min(DEEPEST)]).unwrap_or_default())?;
        if self.0 > DEEPEST { write!(f, "[{}] ", self.0) } else { Ok(()) }
    }
}
