//! The lossless syntax tree that a `--cst` parser returns.
//!
//! The examples here use the module `sum_cst`, which is generated with `cst(true)` from the grammar on
//! the crate's front page.
//!
//! ```
//! # use muskox_parsers::sum_cst;
//! let (tree, errors) = sum_cst::parse("1 + (2");
//! assert_eq!(errors[0].to_string(), "expected `+` or `)`, found the end of the input");
//! assert_eq!(tree.root().text(), "1 + (2");
//! ```

// A tree is one vector in preorder. An entry knows where its text starts, its parent, and the entry
// after its subtree. The leaves cover the text without a gap, so an entry's text ends where that of
// the entry after its subtree starts.
//
// While the parser runs, `builder` collects tokens and nodes in the postorder storage of `Tree`, as the
// `shapes` of the rules say. Then `assemble` puts them in preorder, with the `trivia` in between.

mod assemble;
pub(crate) mod builder;
mod comments;
pub(crate) mod cursor;
mod node;
pub(crate) mod outline;
mod replay;
pub(crate) mod shapes;
mod trivia;
pub(crate) mod view;
mod walk;

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;

pub use cursor::Completion;
pub use node::{Node, Role};
pub use view::View;
pub use walk::{Event, Walk};

use shapes::Field;

/// The generated `SyntaxKind` of a grammar.
pub trait Kind: Copy + Eq + fmt::Debug + 'static {
    #[doc(hidden)]
    fn from_raw(raw: u16) -> Self;

    #[doc(hidden)]
    fn spelling(self) -> &'static str;
}

#[derive(Clone, Copy, PartialEq, Eq)]
struct Entry {
    kind: u16,
    field: Field,
    start: u32,
    /// The entry after its subtree.
    after: u32,
    /// The root is its own.
    parent: u32,
}

/// A syntax tree whose leaves are its text, byte for byte. It owns a copy of that text.
///
/// It displays as an outline, with a line for each node and leaf.
///
/// ```
/// # use muskox_parsers::sum_cst;
/// let (tree, _) = sum_cst::parse(" 7");
/// assert_eq!(tree.to_string(), "term 0..2\n  $whitespace 0..1 \" \"\n  NUM 1..2 \"7\"\n");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Cst<K> {
    entries: Box<[Entry]>,
    /// With `?` for each byte that is not UTF-8.
    text: Box<str>,
    /// The input, if it is not `text`.
    bytes: Option<Box<[u8]>>,
    /// See [`Shapes::invalid`](shapes::Shapes::invalid).
    invalid: u16,
    /// The number of the start symbol.
    start: usize,
    kind: PhantomData<K>,
}

impl<K: Kind> Cst<K> {
    fn new(entries: Vec<Entry>, input: &[u8], invalid: u16, start: usize) -> Self {
        let (text, bytes) = match str::from_utf8(input) {
            Ok(text) => (text.into(), None),
            Err(_) => {
                let mut text = String::with_capacity(input.len());
                for chunk in input.utf8_chunks() {
                    text.push_str(chunk.valid());
                    text.extend(chunk.invalid().iter().map(|_| '?'));
                }
                (text.into(), Some(input.into()))
            }
        };
        Self { entries: entries.into(), text, bytes, invalid, start, kind: PhantomData }
    }

    /// The node of the start symbol, which spans the whole text. If recovery has not got to the end, it
    /// is an error node that holds all that could be parsed.
    ///
    /// ```
    /// # use muskox_parsers::sum_cst;
    /// assert_eq!(sum_cst::parse(" 1 + 2 ").0.root().span(), 0..7);
    /// ```
    pub fn root(&self) -> Node<'_, K> {
        Node { tree: self, index: 0 }
    }

    /// The leaf that holds the byte at `offset`.
    ///
    /// ```
    /// # use muskox_parsers::sum_cst;
    /// let (tree, _) = sum_cst::parse("1 + 20");
    /// assert_eq!(tree.leaf_at(5).unwrap().text(), "20");
    /// assert_eq!(tree.leaf_at(6), None);
    /// ```
    pub fn leaf_at(&self, offset: usize) -> Option<Node<'_, K>> {
        // All that begins at one place without being that leaf comes before it.
        let after = self.entries.partition_point(|entry| entry.start as usize <= offset);
        (offset < self.text.len()).then(|| Node { tree: self, index: after as u32 - 1 })
    }

    /// The smallest node that holds the byte at `offset`, or past the end, the root.
    ///
    /// ```
    /// # use muskox_parsers::sum_cst;
    /// assert_eq!(sum_cst::parse("1 + ( 2 )").0.node_at(5).text(), "( 2 )");
    /// ```
    pub fn node_at(&self, offset: usize) -> Node<'_, K> {
        self.leaf_at(offset).and_then(Node::parent).unwrap_or(self.root())
    }
}

impl<K: Kind> fmt::Display for Cst<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

impl<K: Kind> fmt::Debug for Cst<K> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
