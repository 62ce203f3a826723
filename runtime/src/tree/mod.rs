//! The syntax tree that a `--tree` parser returns.

pub(crate) mod postorder;

use core::fmt;
use core::ops::Range;

use crate::lr::semantics::{Halt, Reduced};
use crate::lr::stack::{Frame, span};
use crate::tables::{FIRST_RULE, FORK, Reduction, Tables};
use postorder::{Postorder, Subtree};

/// What a tree calls its nodes.
#[derive(Debug)]
pub struct TreeNames {
    /// For the tokens, and the length of each rule.
    pub tables: &'static Tables<'static>,
    /// The left side of each rule.
    pub rules: &'static [&'static str],
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Content {
    Token(u16),
    Rule(u32),
}

#[derive(Clone, PartialEq, Eq)]
struct Entry {
    content: Content,
    /// Where its subtree begins.
    first: usize,
    span: Range<usize>,
}

impl Subtree for Entry {
    #[inline]
    fn first(&self, _: usize) -> usize {
        self.first
    }
}

/// A syntax tree: a leaf for each token, and a node for each rule that was reduced.
///
/// It displays as an outline, a node a line.
///
/// ```
/// # use muskox_parsers::sum_tree;
/// let tree = sum_tree::parse("7").unwrap();
/// assert_eq!(tree.to_string(), "sum 0..1\n  term 0..1\n    NUM 0..1\n");
/// ```
#[derive(Clone)]
pub struct Tree {
    entries: Postorder<Entry>,
    names: &'static TreeNames,
}

impl Tree {
    /// The node of the start symbol.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// assert_eq!(sum_tree::parse("1 + 2").unwrap().root().name(), "sum");
    /// ```
    pub fn root(&self) -> Node<'_> {
        Node { tree: self, index: self.entries.len() - 1 }
    }

    /// Every node, each after its children: the order in which the parser made them.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// let tree = sum_tree::parse("7").unwrap();
    /// assert!(tree.nodes().map(|node| node.name()).eq(["NUM", "term", "sum"]));
    /// ```
    pub fn nodes(&self) -> impl DoubleEndedIterator<Item = Node<'_>> + ExactSizeIterator {
        (0..self.entries.len()).map(|index| Node { tree: self, index })
    }

    /// The numbers of the rules that were reduced, in order. The file's first rule is 1.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// assert!(sum_tree::parse("1 + 2").unwrap().rules().eq([3, 2, 3, 1]));
    /// ```
    pub fn rules(&self) -> impl Iterator<Item = usize> {
        self.nodes().filter_map(|node| node.rule())
    }
}

impl PartialEq for Tree {
    fn eq(&self, other: &Self) -> bool {
        self.entries == other.entries
    }
}

impl Eq for Tree {}

impl fmt::Display for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(&self.root(), f)
    }
}

/// The outline of its subtree.
impl fmt::Display for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = self.tree.entries.outline(self.index);
        lines.try_for_each(|(indent, index)| writeln!(f, "{indent}{:?}", Node { index, ..*self }))
    }
}

impl fmt::Debug for Tree {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

/// A token or a rule in a [`Tree`].
///
/// It has no text of its own; take that from the input by its span.
///
/// ```
/// # use muskox_parsers::sum_tree;
/// let text = "1 + (20 + 300)";
/// let tree = sum_tree::parse(text).unwrap();
/// let numbers = tree.nodes().filter(|node| node.name() == "NUM");
/// assert!(numbers.map(|node| &text[node.span()]).eq(["1", "20", "300"]));
/// ```
#[derive(Clone, Copy)]
pub struct Node<'tree> {
    tree: &'tree Tree,
    index: usize,
}

impl<'tree> Node<'tree> {
    fn entry(&self) -> &'tree Entry {
        &self.tree.entries[self.index]
    }

    /// Its symbol, as the grammar spells it.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// let tree = sum_tree::parse("(1)").unwrap();
    /// assert_eq!(tree.nodes().next().unwrap().name(), "'('");
    /// ```
    pub fn name(&self) -> &'tree str {
        match self.entry().content {
            Content::Token(token) => self.tree.names.tables.token(token).name,
            Content::Rule(rule) => self.tree.names.rules[rule as usize],
        }
    }

    /// The number of its rule. A token has none.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// let tree = sum_tree::parse("1 + 2").unwrap();
    /// assert_eq!(tree.root().rule(), Some(1));
    /// assert_eq!(tree.nodes().next().unwrap().rule(), None);
    /// ```
    pub fn rule(&self) -> Option<usize> {
        match self.entry().content {
            Content::Token(_) => None,
            Content::Rule(rule) => Some(rule as usize),
        }
    }

    /// The input that it covers.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// assert_eq!(sum_tree::parse(" 1 + 2 ").unwrap().root().span(), 1..6);
    /// ```
    pub fn span(&self) -> Range<usize> {
        self.entry().span.clone()
    }

    /// The symbols of its rule, from left to right.
    ///
    /// ```
    /// # use muskox_parsers::sum_tree;
    /// let tree = sum_tree::parse("1 + 2").unwrap();
    /// assert!(tree.root().children().map(|child| child.name()).eq(["sum", "'+'", "term"]));
    /// ```
    pub fn children(&self) -> Children<'tree> {
        Children { tree: self.tree, indices: self.tree.entries.children(self.index).into_iter() }
    }
}

impl fmt::Debug for Node<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{} {:?}", self.name(), self.span())
    }
}

/// Iterates over the children of a [`Node`].
///
/// ```
/// # use muskox_parsers::sum_tree;
/// let tree = sum_tree::parse("1 + 2").unwrap();
/// let mut children = tree.root().children();
/// assert_eq!((children.len(), children.next_back().unwrap().span()), (3, 4..5));
/// ```
#[derive(Clone, Debug)]
pub struct Children<'tree> {
    tree: &'tree Tree,
    indices: alloc::vec::IntoIter<usize>,
}

impl<'tree> Iterator for Children<'tree> {
    type Item = Node<'tree>;

    fn next(&mut self) -> Option<Node<'tree>> {
        Some(Node { tree: self.tree, index: self.indices.next()? })
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.indices.size_hint()
    }
}

impl DoubleEndedIterator for Children<'_> {
    fn next_back(&mut self) -> Option<Self::Item> {
        Some(Node { tree: self.tree, index: self.indices.next_back()? })
    }
}

impl ExactSizeIterator for Children<'_> {}

/// The values of a tree parser: the subtrees of the symbols on the stack, one after the other.
///
/// Its tables keep every rule: rule `n` is reduction `n + FIRST_RULE`.
pub struct TreeBuilder(Tree);

impl TreeBuilder {
    /// A builder with nothing in it.
    pub const fn new(names: &'static TreeNames) -> Self {
        Self(Tree { entries: Postorder::EMPTY, names })
    }

    /// Adds a leaf.
    #[inline]
    pub fn shift(&mut self, token: u16, span: Range<usize>) {
        self.0.entries.push(0, |first| Entry { content: Content::Token(token), first, span });
    }

    /// Joins the last subtrees under a rule.
    #[inline]
    pub fn reduce<E>(&mut self, reduction: u32, frames: &[Frame]) -> Reduced<E> {
        let rule = reduction.checked_sub(FIRST_RULE).ok_or(Halt::NoRule)?;
        let Reduction(length, column) = self.0.names.tables.reductions[reduction as usize];
        if length == FORK {
            return Err(Halt::NoRule);
        }
        let span = span(frames, length as usize, 0);
        self.0.entries.push(length as usize, |first| Entry {
            content: Content::Rule(rule),
            first,
            span,
        });
        Ok((length, column))
    }

    /// Drops the last subtree.
    pub fn discard(&mut self) {
        self.0.entries.pop();
    }

    /// Drops everything.
    pub fn clear(&mut self) {
        self.0.entries.clear();
    }

    /// Takes the tree of an input that was accepted.
    pub fn finish(&mut self) -> Tree {
        Tree {
            entries: core::mem::replace(&mut self.0.entries, Postorder::EMPTY),
            names: self.0.names,
        }
    }
}
