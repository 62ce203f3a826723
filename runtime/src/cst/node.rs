//! A place in a tree, and the ways from it to others.

use core::hash::{Hash, Hasher};
use core::iter::successors;
use core::ops::Range;

use super::trivia::Class;
use super::{Cst, Entry, Kind, Walk};
use crate::tables::ERROR;

/// What a [`Node`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Role {
    /// A rule.
    Node,
    /// A token of the input. Those of `%layout` have no width.
    Token,
    /// White space or a comment.
    Trivia,
    /// A token that recovery has inserted. It has no width.
    Missing,
    /// A node over what recovery has skipped.
    Error,
}

/// A node or a leaf of a [`Cst`]. Two are equal if they are the same place in the same tree.
///
/// No method allocates, and none recurses.
///
/// ```
/// # use muskox_parsers::sum_cst;
/// let (tree, _) = sum_cst::parse("1 + (2)");
/// let parts: Vec<&str> = tree.root().children().map(|child| child.text()).collect();
/// assert_eq!(parts, ["1", " ", "+", " ", "(2)"]);
/// ```
pub struct Node<'t, K> {
    pub(super) tree: &'t Cst<K>,
    pub(super) index: u32,
}

impl<'t, K: Kind> Node<'t, K> {
    #[inline]
    pub(super) fn entry(self) -> &'t Entry {
        &self.tree.entries[self.index as usize]
    }

    #[inline]
    pub(super) fn at(self, index: u32) -> Self {
        Self { index, ..self }
    }

    /// The tree that it is part of.
    pub fn tree(self) -> &'t Cst<K> {
        self.tree
    }

    /// Its kind.
    #[inline]
    pub fn kind(self) -> K {
        K::from_raw(self.entry().kind)
    }

    /// Its role.
    ///
    /// ```
    /// # use muskox_parsers::sum_cst;
    /// use muskox_runtime::cst::Role;
    ///
    /// let (tree, _) = sum_cst::parse("(1");
    /// assert_eq!(tree.root().last_child().unwrap().role(), Role::Missing);
    /// ```
    #[inline]
    pub fn role(self) -> Role {
        let Entry { kind, field, .. } = *self.entry();
        match kind.saturating_sub(self.tree.invalid) {
            0 if kind == ERROR => Role::Error,
            0 if field.is_missing() => Role::Missing,
            0 => Role::Token,
            class if class <= Class::Comment as u16 => Role::Trivia,
            _ => Role::Node,
        }
    }

    /// Whether it is a token, a missing one or trivia. A node without children is no leaf.
    #[inline]
    pub fn is_leaf(self) -> bool {
        !matches!(self.role(), Role::Node | Role::Error)
    }

    /// Whether it is or holds an error node or a missing token. This looks at its whole subtree.
    pub fn has_errors(self) -> bool {
        self.descendants().any(|node| matches!(node.role(), Role::Error | Role::Missing))
    }

    /// The bytes of the input that it covers. Only the root begins or ends with trivia.
    #[inline]
    pub fn span(self) -> Range<usize> {
        let after = self.tree.entries.get(self.entry().after as usize);
        self.entry().start as usize..after.map_or(self.tree.text.len(), |it| it.start as usize)
    }

    /// Its text. With `lexer.bytes` each byte that is not UTF-8 reads as `?`, and a token that cuts a
    /// character in two reads as U+FFFD.
    #[inline]
    pub fn text(self) -> &'t str {
        self.tree.text.get(self.span()).unwrap_or("\u{fffd}")
    }

    /// Its bytes, exactly as the input has them.
    #[inline]
    pub fn bytes(self) -> &'t [u8] {
        &self.tree.bytes.as_deref().unwrap_or(self.tree.text.as_bytes())[self.span()]
    }

    /// The node that it is a child of.
    #[inline]
    pub fn parent(self) -> Option<Self> {
        (self.index > 0).then(|| self.at(self.entry().parent))
    }

    /// Its parent, the parent of that, and so on up to the root.
    pub fn ancestors(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.parent(), |node| node.parent())
    }

    /// Its children, with trivia and error nodes.
    #[inline]
    pub fn children(self) -> impl Iterator<Item = Self> + Clone {
        successors(self.first_child(), |node| node.next_sibling())
    }

    /// The first of its children.
    #[inline]
    pub fn first_child(self) -> Option<Self> {
        (self.index + 1 < self.entry().after).then(|| self.at(self.index + 1))
    }

    /// The last of its children.
    pub fn last_child(self) -> Option<Self> {
        self.child_ending_at(self.entry().after)
    }

    /// The next child of its parent.
    #[inline]
    pub fn next_sibling(self) -> Option<Self> {
        let after = self.entry().after;
        (after < self.parent()?.entry().after).then(|| self.at(after))
    }

    /// The child of its parent before it.
    pub fn previous_sibling(self) -> Option<Self> {
        self.parent()?.child_ending_at(self.index)
    }

    /// The child whose subtree ends before the entry `after`.
    fn child_ending_at(self, after: u32) -> Option<Self> {
        let last = Some(self.at(after - 1)).filter(|last| last.index > self.index);
        successors(last, |node| node.parent()).find(|node| node.entry().parent == self.index)
    }

    /// It and all below it, each before its children.
    #[inline]
    pub fn descendants(self) -> impl DoubleEndedIterator<Item = Self> + ExactSizeIterator + Clone {
        (self.index..self.entry().after).map(move |index| self.at(index))
    }

    /// The leaves of its subtree, whose texts together are its own.
    ///
    /// ```
    /// # use muskox_parsers::sum_cst;
    /// let (tree, _) = sum_cst::parse("1 ) + ?");
    /// assert_eq!(tree.root().leaves().map(|leaf| leaf.text()).collect::<String>(), "1 ) + ?");
    /// ```
    pub fn leaves(self) -> impl DoubleEndedIterator<Item = Self> + Clone {
        self.descendants().filter(|node| node.is_leaf())
    }

    /// The start and the finish of each node of its subtree, and each leaf, in order.
    pub fn walk(self) -> Walk<'t, K> {
        Walk::new(self)
    }
}

impl<K> Clone for Node<'_, K> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K> Copy for Node<'_, K> {}

impl<K> PartialEq for Node<'_, K> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index && core::ptr::eq(self.tree, other.tree)
    }
}

impl<K> Eq for Node<'_, K> {}

impl<K> Hash for Node<'_, K> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.index.hash(state);
    }
}
