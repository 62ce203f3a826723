//! The lossless tree of one input, made by the runtime's builder as a generated parser makes it.

use std::io::{self, Write};
use std::ops::Range;

use muskox::cst::Schema;
use muskox::diagnostic::printable;
use muskox::grammar::Grammar;
use muskox::source::Source;
use muskox_runtime::Recovered;
use muskox_runtime::cst::{Cst, Kind, Node, Role};
use muskox_runtime::format_2::{CstBuilder, Shape};
use muskox_runtime::internal::{Outline, Scanner, Shapes, with_depths};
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
pub(super) struct Extent<'a> {
    pub bytes: &'a [u8],
    /// What stands for the file's byte-order mark in front of them, which the lexer does not read.
    pub mark: &'static str,
    /// Where they begin in the text of their [`Source`].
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
        let place = |at: usize| (at + self.extent.mark.len()).saturating_sub(self.extent.start);
        place(span.start)..place(span.end)
    }

    pub fn finish(
        mut self,
        start: usize,
        scanner: Option<&Scanner>,
        outcome: Recovered<()>,
    ) -> Cst<RawKind> {
        let bytes = [self.extent.mark.as_bytes(), self.extent.bytes].concat();
        self.builder.finish((&self.shapes, start), scanner, &bytes, outcome).0
    }
}

/// A finished tree.
pub struct LosslessTree<'g> {
    pub(super) tree: Cst<RawKind>,
    pub(super) grammar: &'g Grammar,
    pub(super) schema: &'g Schema,
    /// These two are those of its [`Extent`].
    pub(super) mark: &'static str,
    pub(super) start: usize,
}

impl LosslessTree<'_> {
    /// Each node and leaf in preorder, with its depth.
    pub fn nodes(&self) -> impl Iterator<Item = (usize, Node<'_, RawKind>)> {
        with_depths(self.tree.root())
    }

    /// The name of the kind of `node`.
    pub fn name(&self, node: Node<RawKind>) -> &str {
        self.schema.kind_name(self.grammar, node.kind().index())
    }

    /// The bytes of the file that `node` covers.
    fn span(&self, node: Node<RawKind>, source: &Source) -> Range<usize> {
        let place = |at: usize| {
            at.checked_sub(self.mark.len()).map_or(0, |at| source.file_offset(self.start + at))
        };
        place(node.span().start)..place(node.span().end)
    }

    /// The outline that a generated parser's tree displays as. Its input is part of `source`.
    pub fn write_outline(&self, out: &mut dyn Write, source: &Source) -> io::Result<()> {
        let label = |node| (printable(self.name(node)), self.span(node, source));
        write!(out, "{}", Outline(self.tree.root(), label))
    }

    pub(super) fn json(&self, source: &Source) -> impl Iterator<Item = Value> {
        self.nodes().map(|(depth, node)| {
            let role = match node.role() {
                Role::Node => "node",
                Role::Token => "token",
                Role::Trivia => "trivia",
                Role::Missing => "missing",
                Role::Error => "error",
            };
            let Range { start, end } = self.span(node, source);
            json!({ "kind": self.name(node), "role": role, "start": start, "end": end, "depth": depth })
        })
    }
}
