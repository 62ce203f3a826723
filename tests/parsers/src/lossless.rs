//! What every lossless tree has to satisfy. The tests and a fuzz target both hold trees to it.

use alloc::vec::Vec;

use muskox_runtime::cst::{Cst, Event, Kind, Node, Role};

use crate::{javascript_cst, lua_cst, python_cst};

/// A language with a lossless parser.
#[derive(Clone, Copy, Debug)]
#[allow(missing_docs)]
pub enum Language {
    Lua,
    Python,
    JavaScript,
}

impl Language {
    /// All three.
    pub const ALL: [Self; 3] = [Self::Lua, Self::Python, Self::JavaScript];

    /// Checks the tree of `text`, and asks what may come at `cursor`. Tells how many errors there are.
    #[must_use]
    pub fn check(self, text: &str, cursor: usize) -> usize {
        macro_rules! check {
            ($module:ident) => {{
                let (tree, errors) = $module::parse(text);
                check(&tree, text.as_bytes(), errors.len());
                assert!($module::complete(&tree, cursor).start <= cursor);
                errors.len()
            }};
        }
        match self {
            Self::Lua => check!(lua_cst),
            Self::Python => check!(python_cst),
            Self::JavaScript => check!(javascript_cst),
        }
    }
}

/// Checks `tree`, which was made of `input` with so many `errors`.
///
/// # Panics
/// If its leaves are not the input, or its ways from one node to another disagree.
pub fn check<K: Kind>(tree: &Cst<K>, input: &[u8], errors: usize) {
    let root = tree.root();
    assert_eq!((root.span(), root.parent()), (0..input.len(), None));
    assert_eq!(root.leaves().flat_map(Node::bytes).copied().collect::<Vec<_>>(), input);
    assert!(errors > 0 || !root.has_errors());
    for node in root.descendants() {
        let (mut end, mut previous) = (node.span().start, None);
        for child in node.children() {
            assert_eq!((child.span().start, child.parent()), (end, Some(node)));
            assert_eq!(child.previous_sibling(), previous);
            (end, previous) = (child.span().end, Some(child));
        }
        assert_eq!(node.last_child(), previous);
        match node.role() {
            Role::Node | Role::Error => assert_eq!(end, node.span().end),
            Role::Missing => assert!(node.span().is_empty()),
            Role::Trivia => assert!(!node.span().is_empty()),
            Role::Token => {}
        }
        if node.is_leaf() && !node.span().is_empty() {
            assert_eq!(tree.leaf_at(node.span().start), Some(node));
            assert_eq!(tree.leaf_at(node.span().end - 1), Some(node));
        } else if node != root && !node.span().is_empty() {
            for edge in [node.span().start, node.span().end - 1] {
                assert_eq!(tree.leaf_at(edge).map(Node::role), Some(Role::Token));
            }
        }
    }
    let (mut open, mut all) = (Vec::new(), root.descendants());
    for event in root.walk() {
        match event {
            Event::Start(node) | Event::Token(node) => {
                assert_eq!((Some(node), node.parent()), (all.next(), open.last().copied()));
                open.extend((!node.is_leaf()).then_some(node));
            }
            Event::Finish(node) => assert_eq!(open.pop(), Some(node)),
        }
    }
    assert_eq!((open.len(), all.len()), (0, 0));
}
