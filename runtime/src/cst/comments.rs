//! The comments that belong to a node. They are found by their place in the text, since the tree has
//! them in the smallest node around both of their neighbours.

use super::trivia::Class;
use super::{Kind, Node, Role};

impl<K: Kind> Node<'_, K> {
    /// Whether it is a comment.
    pub fn is_comment(self) -> bool {
        self.entry().kind == self.tree.invalid + Class::Comment as u16
    }

    /// The comments directly before it, in order: those with no blank line between them and it, but for
    /// any that trail a token on an earlier line. Nodes that begin at one place have the same.
    pub fn leading_comments(self) -> impl Iterator<Item = Self> + Clone {
        // `first` is sure, and `on_line` holds unless a token stands before it on its line.
        let (mut first, mut on_line, mut has_break) = (self.index, self.index, false);
        for leaf in self.leaves_with_text((0..self.index).rev()) {
            if leaf.role() != Role::Trivia {
                on_line = if has_break { first } else { on_line };
                break;
            } else if leaf.is_comment() {
                on_line = leaf.index;
            } else if leaf.line_breaks() > 1 {
                break;
            } else if leaf.line_breaks() == 1 {
                (first, has_break) = (on_line, true);
            }
        }
        (on_line..self.index).map(move |index| self.at(index)).filter(|it| it.is_comment())
    }

    /// The comments after it that end its last line. Nodes that end at one place have the same.
    pub fn trailing_comments(self) -> impl Iterator<Item = Self> + Clone {
        let (after, all) = (self.entry().after, self.tree.entries.len() as u32);
        let is_end = |leaf: &Self| {
            leaf.role() != Role::Trivia || (!leaf.is_comment() && leaf.line_breaks() > 0)
        };
        let end = match self.leaves_with_text(after..all).find(is_end) {
            // With a token behind them on their line, they lead that.
            Some(leaf) if leaf.role() != Role::Trivia => after,
            leaf => leaf.map_or(all, |leaf| leaf.index),
        };
        (after..end).map(move |index| self.at(index)).filter(|it| it.is_comment())
    }

    fn leaves_with_text(self, indices: impl Iterator<Item = u32>) -> impl Iterator<Item = Self> {
        indices.map(move |index| self.at(index)).filter(|it| it.is_leaf() && !it.span().is_empty())
    }

    fn line_breaks(self) -> usize {
        let count = |wanted| self.bytes().iter().filter(|&&byte| byte == wanted).count();
        count(b'\n').max(count(b'\r'))
    }
}
