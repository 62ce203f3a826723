//! Proves that a file is the same grammar after its layout.
//!
//! White space has a meaning in a few places: in `a(b)` against `a (b)`, at the end of a line comment or of
//! a grmtools directive, and between a doc comment and its rule. So the same lexemes are not enough.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::{Source, Span};
use muskox::syntax::{self, Alternative, Element, File, Term};

use super::words::Words;

/// A node of the syntax tree: its first word, its last word and its doc comment.
type Node<'a> = (usize, usize, Vec<&'a str>);

/// Reads `formatted`, and holds its lexemes and its tree to those of `file`.
pub(super) fn same_grammar(
    words: &Words,
    file: &File,
    formatted: Vec<u8>,
) -> Result<(), Diagnostic> {
    // Bytes that are not UTF-8 can decide whether code is read as C, so the text alone will not do.
    let source =
        Source::decode("", formatted).map_err(|why| Diagnostic::error(Code::Format, why))?;
    let (new_file, _) = syntax::parse_alone(&source);
    let new_words = Words::new(&source.text, &new_file);
    let mut pieces = words.pieces.iter().zip(&new_words.pieces);
    let changed_piece = pieces.find(|(old, new)| (old.kind, old.text) != (new.kind, new.text));
    let changed = changed_piece.map(|(old, _)| old.span()).or_else(|| {
        let (old, new) = (nodes(words, file), nodes(&new_words, &new_file));
        let first = old.iter().zip(&new).find(|(old, new)| old != new).map(|(old, _)| old.0);
        first
            .or((old.len() != new.len() || new_file.damaged).then_some(0))
            .map(|it| words.get(it).span())
    });
    changed.map_or(Ok(()), |span| {
        let message = "the layout would change what this means, so the file is left as it is";
        Err(Diagnostic::error(Code::Format, message).at(span))
    })
}

fn nodes<'a>(words: &Words<'a>, file: &File) -> Vec<Node<'a>> {
    let mut tree = Tree { words, file, nodes: Vec::new() };
    file.declarations.iter().for_each(|declaration| tree.add(declaration.span, Vec::new()));
    for rule in &file.definitions {
        let first = words.at(rule.name.span.start) - usize::from(rule.inline);
        tree.add(rule.name.span, file.doc_comment(words.text, words.get(first).span().start));
        rule.alternatives.iter().for_each(|alternative| tree.alternative(alternative));
    }
    tree.nodes
}

struct Tree<'t, 'a> {
    words: &'t Words<'a>,
    file: &'t File,
    nodes: Vec<Node<'a>>,
}

impl<'a> Tree<'_, 'a> {
    fn add(&mut self, span: Span, doc: Vec<&'a str>) {
        let written = self.words.text[span.range()].trim_end();
        let last = self.words.at((span.start + written.len()).saturating_sub(1));
        self.nodes.push((self.words.at(span.start), last, doc));
    }

    fn alternative(&mut self, alternative: &Alternative) {
        let (text, span) = (self.words.text, alternative.span);
        let mut doc = self.file.doc_comment(text, span.start);
        doc.extend(self.file.trailing_doc_comment(text, span.end));
        self.add(span, doc);
        alternative.elements.iter().for_each(|element| self.element(element));
    }

    fn element(&mut self, element: &Element) {
        self.add(element.span, Vec::new());
        match &element.term {
            Term::Symbol(_) | Term::Action(..) => {}
            Term::Call(_, arguments) => arguments.iter().for_each(|it| self.element(it)),
            Term::Group(_, alternatives) => alternatives.iter().for_each(|it| self.alternative(it)),
            Term::Repeat(inner, _) => self.element(inner),
        }
    }
}
