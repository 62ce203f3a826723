//! A subtree as a sequence of events.

use core::iter::FusedIterator;

use super::{Kind, Node};

/// A step of a [`Walk`].
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Event<'t, K> {
    /// A node begins.
    Start(Node<'t, K>),
    /// A leaf: a token, a missing one or trivia.
    Token(Node<'t, K>),
    /// The node that began last ends.
    Finish(Node<'t, K>),
}

impl<K: Kind> core::fmt::Debug for Event<'_, K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        let (name, node) = match self {
            Event::Start(node) => ("Start", node),
            Event::Token(node) => ("Token", node),
            Event::Finish(node) => ("Finish", node),
        };
        f.debug_tuple(name).field(node).finish()
    }
}

/// Iterates over the events of a subtree, however deep that is.
///
/// ```
/// # use muskox_parsers::sum_cst;
/// use muskox_runtime::cst::Event;
///
/// let (tree, _) = sum_cst::parse("1+2");
/// let shape = tree.root().walk().map(|event| match event {
///     Event::Start(_) => "[",
///     Event::Token(leaf) => leaf.text(),
///     Event::Finish(_) => "]",
/// });
/// assert_eq!(shape.collect::<String>(), "[[1]+[2]]");
/// ```
#[derive(Clone)]
pub struct Walk<'t, K> {
    top: Node<'t, K>,
    /// The entry that begins next.
    next: u32,
    /// The innermost node that has begun and not ended.
    open: Option<Node<'t, K>>,
}

impl<'t, K: Kind> Walk<'t, K> {
    pub(super) fn new(top: Node<'t, K>) -> Self {
        Self { top, next: top.index, open: None }
    }

    /// Leaves out the rest of the node that began last and has not ended. Its finish comes next.
    pub fn skip_children(&mut self) {
        self.next = self.open.map_or(self.next, |open| open.entry().after);
    }
}

impl<'t, K: Kind> Iterator for Walk<'t, K> {
    type Item = Event<'t, K>;

    #[inline]
    fn next(&mut self) -> Option<Event<'t, K>> {
        if let Some(open) = self.open.filter(|open| open.entry().after == self.next) {
            self.open = open.parent().filter(|_| open != self.top);
            return Some(Event::Finish(open));
        } else if self.next == self.top.entry().after {
            return None;
        }
        let node = self.top.at(self.next);
        self.next += 1;
        Some(if node.is_leaf() {
            Event::Token(node)
        } else {
            Event::Start(*self.open.insert(node))
        })
    }
}

impl<K: Kind> FusedIterator for Walk<'_, K> {}

impl<K: Kind> core::fmt::Debug for Walk<'_, K> {
    fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        f.debug_struct("Walk").field("top", &self.top).finish_non_exhaustive()
    }
}
