//! The builder's entries in preorder, with the trivia between them.
//!
//! Trivia goes into the smallest node that has tokens on both sides of it, so no node but the root begins
//! or ends with any. What has no width stands directly after the token before it, unless it begins a
//! node that has text.

use alloc::vec;
use alloc::vec::Vec;

use super::Entry;
use super::builder::Pending;
use super::shapes::{Field, Shapes};
use super::trivia::{Class, Trivia};
use crate::lexer::scanner::Scanner;
use crate::tables::ERROR;

struct Assembler<'a> {
    entries: Vec<Entry>,
    /// The node that gets the next entry.
    open: u32,
    /// The leaves so far cover the text up to here.
    position: u32,
    trivia: Trivia<'a>,
    invalid: u16,
}

/// The entries of a tree with a root of the kind `root` over `pending`.
#[inline]
pub(super) fn assemble(
    shapes: &Shapes,
    scanner: Option<&Scanner>,
    text: &[u8],
    pending: &[Pending],
    root: u16,
) -> Vec<Entry> {
    let (length, indent) = (text.len() as u32, shapes.layout[1]);
    // The margin of a block is white space like that of its other lines.
    let has_text = |entry: &Pending| entry.has_width() && entry.kind != indent;
    let mut tree = Assembler {
        entries: Vec::with_capacity(pending.len() + pending.len() / 2 + 2),
        open: 0,
        position: 0,
        trivia: Trivia::new(scanner, text),
        invalid: shapes.invalid(),
    };
    tree.push(root, Field(0));
    let opens = opening_chains(pending);
    let mut next_text = pending.iter().position(has_text).unwrap_or(usize::MAX);
    for (index, entry) in pending.iter().enumerate() {
        if entry.below > 0 {
            tree.close();
            continue;
        }
        let mut node = opens[index] as usize;
        if has_text(entry) {
            tree.fill_gap(entry.start.min(length), Class::Comment);
        } else if node != 0 {
            if next_text < index {
                let distance = pending[index..].iter().position(has_text);
                next_text = distance.map_or(usize::MAX, |distance| index + distance);
            }
            if (index + 1..node).contains(&next_text) {
                tree.fill_gap(pending[next_text].start.min(length), Class::Comment);
            }
        }
        while node != 0 {
            tree.open = tree.push(pending[node].kind, pending[node].field);
            node = opens[node] as usize;
        }
        tree.push(entry.kind, entry.field);
        if has_text(entry) {
            tree.position = entry.end.clamp(tree.position, length);
        }
    }
    // After a failure, the rest of the text has not been read.
    tree.fill_gap(length, if root == ERROR { Class::Invalid } else { Class::Comment });
    tree.close();
    tree.entries
}

/// The entries of a tree that has all its text in one invalid token.
#[inline]
pub(super) fn unparsed(invalid: u16) -> Vec<Entry> {
    [ERROR, invalid]
        .map(|kind| Entry { kind, field: Field(0), start: 0, after: 2, parent: 0 })
        .into()
}

/// For an entry with nothing below it, the outermost node that begins with it. For such a node, the next
/// inner one. 0 ends a chain.
#[inline]
fn opening_chains(pending: &[Pending]) -> Vec<u32> {
    let mut opens = vec![0; pending.len()];
    for (index, entry) in pending.iter().enumerate() {
        // A leaf has no chain yet, so this leaves it alone without a branch.
        let own = if entry.below > 0 { index as u32 } else { 0 };
        opens[index] = core::mem::replace(&mut opens[index - entry.below as usize], own);
    }
    opens
}

impl Assembler<'_> {
    #[inline(always)]
    fn push(&mut self, kind: u16, field: Field) -> u32 {
        let index = self.entries.len() as u32;
        let (start, parent) = (self.position, self.open);
        self.entries.push(Entry { kind, field, start, after: index + 1, parent });
        index
    }

    #[inline(always)]
    fn close(&mut self) {
        let after = self.entries.len() as u32;
        let node = &mut self.entries[self.open as usize];
        (node.after, self.open) = (after, node.parent);
    }

    /// Adds leaves for the text up to `end`. What the lexer does not know is of the class `unknown`.
    #[inline(always)]
    fn fill_gap(&mut self, end: u32, unknown: Class) {
        while self.position < end {
            let (class, next) = self.trivia.next(self.position as usize..end as usize, unknown);
            self.push(self.invalid + class as u16, Field(0));
            self.position = next as u32;
        }
    }
}
