//! `muskox fmt`: the one layout of a grammar file.
//!
//! The formatter changes nothing but the white space between lexemes, and its result is a list of edits
//! to that. So comments, code, the encoding and the line ends cannot be lost. `words` cuts the file up,
//! `plan` decides what kind of gap comes before each piece, `columns` turns the gaps into text, and
//! `verify` reads the result again.
//!
//! ```
//! let text = muskox_tools::format::text("%%\ne:e '+'e{ $1+$3 }|NUM;".to_owned());
//! assert_eq!(text, "%%\n\ne\n  : e '+' e  { $1+$3 }\n  | NUM\n  ;\n");
//! ```
//!
//! Where the author has a choice, as between one line and several, the choice is read from the line
//! breaks. The result has the breaks that lead to the same choice, so a second run changes nothing.

mod columns;
mod plan;
mod rules;
mod spacing;
mod verify;
mod words;

use muskox::conflict::edits::{compose, normalise, origin};
use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::{Edit, Source, Span};
use muskox::syntax;

use crate::front_end::is_yacc;
use words::Words;

/// No line is made longer than this.
pub(crate) const WIDTH: usize = 100;

/// What it takes to lay out a file.
struct Layout {
    /// In order. Each replaces one whole gap.
    edits: Vec<Edit>,
    /// The declarations and rules, each from its first word to its last.
    items: Vec<Span>,
}

/// The edits that lay out the main file of `source`. The errors say why it has to stay as it is.
pub fn edits(source: &Source) -> Result<Vec<Edit>, Vec<Diagnostic>> {
    Ok(lay_out(source)?.edits)
}

/// A grammar that a tool has written, in the layout. One that cannot be read is left as it is.
pub fn text(text: String) -> String {
    let source = Source::new("", &text);
    edits(&source).map_or(text, |edits| edited(&source.text, &edits))
}

/// The edits of a fix, with those that keep the layout around them. A declaration or a rule that was not
/// laid out before gets none of those, since its author has a layout of their own.
pub fn fitted(source: &Source, edits: &[Edit]) -> Vec<Edit> {
    let fit = || {
        let edits = normalise(edits.to_vec())?;
        let untidy = lay_out(source).ok()?.edits;
        let fixed = Source::new("", &edited(source.slice(source.file_span(0)), &edits));
        let Layout { edits: mut tidying, items } = lay_out(&fixed).ok()?;
        tidying.retain(|gap| {
            let number = items.partition_point(|item| item.end <= gap.span.start);
            let Some(item) = items.get(number) else {
                return untidy.last().is_none_or(|old| old.span.end < source.file_span(0).end);
            };
            let start = number.checked_sub(1).map_or(0, |before| items[before].end);
            let [start, first, last] =
                [start, item.start, item.end - 1].map(|at| origin(&edits, at));
            let is_new = first == last && item.range().len() > 1;
            let next = untidy.get(untidy.partition_point(|old| old.span.start < start));
            // The gap after the item counts too, since that is all that `%%` can have wrong.
            is_new || next.is_none_or(|old| old.span.start > last + 1)
        });
        Some(compose(&edits, &fixed.text, &tidying))
    };
    fit().unwrap_or_else(|| edits.to_vec())
}

/// `text` after `edits`, which are in order and do not overlap.
pub(crate) fn edited(text: &str, edits: &[Edit]) -> String {
    let (mut result, mut copied) = (String::with_capacity(text.len()), 0);
    for edit in edits {
        result += &text[copied..edit.span.start];
        result += &edit.text;
        copied = edit.span.end;
    }
    result + &text[copied..]
}

fn lay_out(source: &Source) -> Result<Layout, Vec<Diagnostic>> {
    if !is_yacc(source) {
        let message = format!("{} is not in yacc's notation, so it has no layout", source.name);
        return Err(vec![Diagnostic::error(Code::Format, message)]);
    }
    let (file, faults) = syntax::parse_alone(source);
    if !faults.is_empty() {
        return Err(faults);
    }
    let text = source.slice(source.file_span(0));
    let words = Words::new(text, &file);
    let (gaps, items) = plan::plan(&words, &file);
    let edits = columns::edits(&words, &gaps);
    if !edits.is_empty() {
        verify::same_grammar(&words, &file, source.edited_bytes(&edits))
            .map_err(|fault| vec![fault])?;
    }
    Ok(Layout { edits, items })
}
