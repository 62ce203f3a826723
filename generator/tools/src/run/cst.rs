//! The lossless tree of one input, made by the runtime's builder as a generated parser makes it.

use std::io::{self, Write};
use std::ops::Range;

use muskox::cst::Schema;
use muskox::diagnostic::printable;
use muskox::grammar::Grammar;
use muskox_runtime::Recovered;
use muskox_runtime::cst::{Cst, Event, Kind, Node, Role};
use muskox_runtime::format_2::{CstBuilder, Shape};
use muskox_runtime::internal::{Indent, Scanner, Shapes};
use serde_json::{Value, json};

/// A kind by its number. Only its [`Schema`] knows its name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct RawKind(u16);

impl RawKind {
    /// Its number.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

impl Kind for RawKind {
    fn from_raw(raw: u16) -> Self {
        Self(raw)
    }

    fn spelling(self) -> &'static str {
        ""
    }
}

/// The bytes that a tree is to cover, and where they lie.
#[derive(Clone, Copy)]
pub struct Extent<'a> {
    pub bytes: &'a [u8],
    /// So many of them come before the text that the lexer reads.
    pub unread: usize,
    /// Where they begin in their file.
    pub start: usize,
}

/// A tree while the parser runs.
pub(super) struct Growing<'a> {
    pub builder: CstBuilder,
    pub shapes: Shapes<'a>,
    pub extent: Extent<'a>,
}

/// The shapes of `schema`'s rules, for [`Growing::new`].
pub(super) fn rule_shapes(schema: &Schema) -> Vec<Shape<'_>> {
    schema.shapes.iter().map(|it| Shape(it.kind, it.passed, &it.stamps)).collect()
}

impl<'a> Growing<'a> {
    pub fn new(schema: &'a Schema, rules: &'a [Shape], extent: Extent<'a>) -> Self {
        let Schema { roots, tokens, layout, .. } = schema;
        let shapes = Shapes { rules, roots, tokens, layout: *layout };
        Self { builder: CstBuilder::new(), shapes, extent }
    }

    /// A token's span as the tree has it.
    pub fn span(&self, span: &Range<usize>) -> Range<usize> {
        let place = |at: usize| (at + self.extent.unread).saturating_sub(self.extent.start);
        place(span.start)..place(span.end)
    }

    pub fn finish(
        mut self,
        start: usize,
        scanner: Option<&Scanner>,
        outcome: Recovered<()>,
    ) -> Cst<RawKind> {
        self.builder.finish((&self.shapes, start), scanner, self.extent.bytes, outcome).0
    }
}

/// A finished tree.
pub struct LosslessTree<'g> {
    pub(super) tree: Cst<RawKind>,
    pub(super) grammar: &'g Grammar,
    pub(super) schema: &'g Schema,
    /// See [`Extent::start`].
    pub(super) start: usize,
}

impl LosslessTree<'_> {
    /// Each node and leaf in preorder, with its depth.
    pub fn nodes(&self) -> impl Iterator<Item = (usize, Node<'_, RawKind>)> {
        let mut depth = 0;
        self.tree.root().walk().filter_map(move |event| match event {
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

    /// The name of the kind of `node`.
    pub fn name(&self, node: Node<RawKind>) -> &str {
        self.schema.kind_name(self.grammar, node.kind().index())
    }

    fn span(&self, node: Node<RawKind>) -> Range<usize> {
        self.start + node.span().start..self.start + node.span().end
    }

    /// The outline that a generated parser's tree displays as.
    pub fn write_outline(&self, out: &mut dyn Write) -> io::Result<()> {
        self.nodes().try_for_each(|(depth, node)| {
            write!(out, "{}{} {:?}", Indent(depth), printable(self.name(node)), self.span(node))?;
            match node.role() {
                Role::Token | Role::Trivia => writeln!(out, " {:?}", node.text()),
                Role::Missing => writeln!(out, " missing"),
                Role::Node | Role::Error => writeln!(out),
            }
        })
    }

    pub(super) fn json(&self) -> impl Iterator<Item = Value> {
        self.nodes().map(|(depth, node)| {
            let role = match node.role() {
                Role::Node => "node",
                Role::Token => "token",
                Role::Trivia => "trivia",
                Role::Missing => "missing",
                Role::Error => "error",
            };
            let Range { start, end } = self.span(node);
            json!({ "kind": self.name(node), "role": role, "start": start, "end": end, "depth": depth })
        })
    }
}
