//! `#[cfg(..)]`: the parts of a grammar that are there only under some Cargo features.
//!
//! The tree has them all, as a formatter needs, until [`File::configure`] takes out those that are off.

use super::ast::{Alternative, Conditional, Declared, Directive, Element, File, Term, Text};
use super::cursor::Cursor;
use super::host;
use super::lexer::Kind;
use crate::diagnostic::{Code, Diagnostic};
use crate::sort::SortIndirectly;
use crate::source::Span;

const MAX_DEPTH: usize = 64;

/// Reads the attributes that stand here. What they are for begins at `start`.
pub(super) fn open(cursor: &mut Cursor, start: Span) -> Vec<Conditional> {
    let mut open = Vec::new();
    while let Some(attribute) = cursor.take(Kind::Attribute) {
        if holds(&attribute, &[]).is_none() {
            let fault = Diagnostic::error(Code::Syntax, "this is not a condition on features");
            let note = "write `#[cfg(feature = \"name\")]`; `not(..)`, `all(..)` and `any(..)` combine features";
            cursor.fault(fault.at(attribute.span).note(note));
        }
        open.push(Conditional { attribute, span: start });
    }
    open
}

/// Ends what the attributes are for, with the token that was read last.
pub(super) fn close(cursor: &mut Cursor, open: Vec<Conditional>) {
    for mut conditional in open {
        conditional.span.end = cursor.previous().end;
        cursor.conditionals.push(conditional);
    }
}

impl File {
    /// Takes out all that is not there under `features`.
    pub fn configure(&mut self, features: &[String]) {
        let mut all = Vec::new();
        for conditional in &self.conditionals {
            if holds(&conditional.attribute, features) == Some(false) {
                all.push((conditional.span.start, conditional.span.end));
            }
        }
        all.sort_indirectly(|&it| it);
        // Only the outermost are kept, so that they can be bisected.
        let mut off: Vec<Span> = Vec::new();
        for (start, end) in all {
            if off.last().is_none_or(|last| last.end < end) {
                off.push(Span::new(start, end));
            }
        }
        if off.is_empty() {
            return;
        }
        for declaration in std::mem::take(&mut self.declarations) {
            if !is_inside(&off, declaration.span) {
                self.declarations.push(declaration);
            } else if let Directive::Token(list) = declaration.kind {
                for Declared { symbol, .. } in list {
                    self.left_out.push(Text { text: symbol.text, span: symbol.span });
                }
            }
        }
        for mut definition in std::mem::take(&mut self.definitions) {
            if is_inside(&off, definition.name.span) {
                self.left_out.push(definition.name);
            } else {
                prune(&mut definition.alternatives, &off);
                self.definitions.push(definition);
            }
        }
    }
}

fn is_inside(off: &[Span], span: Span) -> bool {
    off[..off.partition_point(|it| it.start <= span.start)]
        .last()
        .is_some_and(|it| span.end <= it.end)
}

fn prune(alternatives: &mut Vec<Alternative>, off: &[Span]) {
    alternatives.retain(|it| !is_inside(off, it.span));
    for alternative in alternatives {
        for element in &mut alternative.elements {
            prune_element(element, off);
        }
    }
}

fn prune_element(element: &mut Element, off: &[Span]) {
    match &mut element.term {
        Term::Symbol(_) | Term::Action(..) => {}
        Term::Group(_, alternatives) => prune(alternatives, off),
        Term::Repeat(inner, _) => prune_element(inner, off),
        Term::Call(_, arguments) => arguments.iter_mut().for_each(|it| prune_element(it, off)),
    }
}

/// Whether `attribute` holds, unless it is malformed.
fn holds(attribute: &Text, features: &[String]) -> Option<bool> {
    let mut words = Vec::new();
    for (_, word) in host::significant(&attribute.text) {
        words.push(word);
    }
    let (holds, rest) = evaluate(&words, features, 0)?;
    rest.is_empty().then_some(holds)
}

/// Whether the predicate at the start of `words` holds, and the words after it.
fn evaluate<'a>(
    words: &'a [&'a str],
    features: &[String],
    depth: usize,
) -> Option<(bool, &'a [&'a str])> {
    let (operator, mut rest) = match words {
        ["feature", "=", name, rest @ ..] if depth > 0 => {
            let name = as_in_cargo(name.strip_prefix('"')?.strip_suffix('"')?);
            return Some((features.iter().any(|it| as_in_cargo(it) == name), rest));
        }
        [operator, "(", rest @ ..] if depth < MAX_DEPTH && (depth == 0) == (*operator == "cfg") => {
            (*operator, rest)
        }
        _ => return None,
    };
    let (mut operands, mut true_ones) = (0, 0);
    while *rest.first()? != ")" {
        let (holds, after) = evaluate(rest, features, depth + 1)?;
        (operands, true_ones) = (operands + 1, true_ones + usize::from(holds));
        rest = match after {
            [",", rest @ ..] => rest,
            [")", ..] => after,
            _ => return None,
        };
    }
    let holds = match (operator, operands) {
        ("cfg", 1) | ("all", _) => true_ones == operands,
        ("not", 1) => true_ones == 0,
        ("any", _) => true_ones > 0,
        _ => return None,
    };
    Some((holds, &rest[1..]))
}

/// A build script learns of the feature `big-int` only as `CARGO_FEATURE_BIG_INT`.
fn as_in_cargo(feature: &str) -> String {
    feature.to_uppercase().replace('-', "_")
}
