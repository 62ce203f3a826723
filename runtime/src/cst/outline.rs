//! A tree as text, with a line for each node and leaf.

use core::fmt;
use core::ops::Range;

use super::{Event, Kind, Node, Role};
use crate::tree::postorder::Indent;

/// The outline of a subtree. The function gives the name and the span to show for each node.
pub struct Outline<'t, K, F>(pub Node<'t, K>, pub F);

impl<'t, K, F, N> fmt::Display for Outline<'t, K, F>
where
    K: Kind,
    F: Fn(Node<'t, K>) -> (N, Range<usize>),
    N: fmt::Display,
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        with_depths(self.0).try_for_each(|(depth, node)| {
            write!(f, "{}", Indent(depth))?;
            write_line(f, node, self.1(node))?;
            writeln!(f)
        })
    }
}

/// `top` and all below it in preorder, each with its depth.
pub fn with_depths<K: Kind>(top: Node<'_, K>) -> impl Iterator<Item = (usize, Node<'_, K>)> {
    let mut depth = 0;
    top.walk().filter_map(move |event| match event {
        Event::Start(node) => {
            depth += 1;
            Some((depth - 1, node))
        }
        Event::Token(leaf) => Some((depth, leaf)),
        Event::Finish(_) => {
            depth -= 1;
            None
        }
    })
}

fn write_line<K: Kind>(
    f: &mut fmt::Formatter<'_>,
    node: Node<'_, K>,
    (name, span): (impl fmt::Display, Range<usize>),
) -> fmt::Result {
    write!(f, "{name} {span:?}")?;
    match node.role() {
        Role::Token | Role::Trivia => write!(f, " {:?}", node.text()),
        Role::Missing => f.write_str(" missing"),
        Role::Node | Role::Error => Ok(()),
    }
}

fn label<K: Kind>(node: Node<'_, K>) -> (&'static str, Range<usize>) {
    (node.kind().spelling(), node.span())
}

/// One line of an outline.
impl<K: Kind> fmt::Debug for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_line(f, *self, label(*self))
    }
}

/// The outline of its subtree.
impl<K: Kind> fmt::Display for Node<'_, K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Outline(*self, label).fmt(f)
    }
}
