//! The user's Rust, copied line for line.
//!
//! Rust has no `#line`. So each line ends in a comment with its place in the grammar, and where
//! `$1` had to be replaced, with the line as it was written. rustc quotes both in its errors.

use crate::collect::CollectVec;
use crate::emit::writer::{Writer, comment};
use crate::emit::{Module, file_name_at};
use crate::source::{Source, Span};
use crate::syntax::Text;
use crate::syntax::host::{self, Piece};

/// Bytes of the code, none of them a line end, and what takes their place.
pub(in crate::emit) type Replacement = (Span, String);

/// Writes a prologue or an epilogue.
pub(in crate::emit) fn write_item_code(out: &mut Writer, module: &Module, code: &Text) {
    if !code.text.trim().is_empty() {
        out.verbatim("");
        write(out, code, &[], Some(module.source));
    }
}

/// Writes `code` with `replacements`, which are in order. The standard library's code has no place in
/// the grammar's `source`.
pub(in crate::emit) fn write(
    out: &mut Writer,
    code: &Text,
    replacements: &[Replacement],
    source: Option<&Source>,
) {
    let lines = lines(&code.text);
    let indent = |line: &Line| line.text.len() - line.text.trim_start_matches([' ', '\t']).len();
    let margin = lines
        .iter()
        .skip(1)
        .filter(|line| !line.starts_in_literal && !line.text.trim().is_empty())
        .map(indent)
        .min()
        .unwrap_or(0);
    let is_filled = |line: &Line| !line.text.trim().is_empty();
    let Some((first, last)) =
        lines.iter().position(is_filled).zip(lines.iter().rposition(is_filled))
    else {
        return;
    };
    let first_line = source.map(|source| source.line(code.span.start));
    let file_name = source.map_or(String::new(), |source| file_name_at(source, code.span));
    let mut replacements = replacements.iter().peekable();
    for (number, line) in lines.iter().enumerate().take(last + 1).skip(first) {
        let skipped = match number {
            _ if line.starts_in_literal => 0,
            0 => indent(line),
            _ => indent(line).min(margin),
        };
        let (mut copied, end) = (line.start + skipped, line.start + line.text.len());
        let mut text = String::new();
        while let Some((span, replacement)) = replacements.next_if(|(span, _)| span.end <= end) {
            text += &code.text[copied..span.start];
            text += replacement;
            copied = span.end;
        }
        let is_changed = !text.is_empty();
        text += &code.text[copied..end];
        if !line.ends_in_literal {
            text.truncate(text.trim_end().len());
        }
        if let Some(first_line) = first_line.filter(|_| line.takes_comment) {
            text += &format!(" // {}:{}", file_name, first_line + number);
            if is_changed {
                text += &format!(": {}", comment(line.text.trim()));
            }
        }
        if line.starts_in_literal { out.verbatim(&text) } else { out.indented(&text) }
    }
}

struct Line<'a> {
    text: &'a str,
    start: usize,
    starts_in_literal: bool,
    ends_in_literal: bool,
    /// It has code, and ends where a comment can begin.
    takes_comment: bool,
}

fn lines(code: &str) -> Vec<Line<'_>> {
    let mut pieces = host::pieces(code).peekable();
    let (mut start, mut starts_in_literal) = (0, false);
    let lines = code.split('\n').map(|text| {
        let end = start + text.len();
        let mut has_code = false;
        while let Some((piece, _)) = pieces.next_if(|(_, span)| span.end <= end) {
            has_code |= piece != Piece::Comment;
        }
        let open = pieces.peek().filter(|(_, span)| span.start < end).map(|(piece, _)| *piece);
        let ends_in_literal = open == Some(Piece::Literal);
        let line = Line {
            text,
            start,
            starts_in_literal,
            ends_in_literal,
            takes_comment: has_code && open.is_none(),
        };
        (start, starts_in_literal) = (end + 1, ends_in_literal);
        line
    });
    lines.collect_vec()
}
