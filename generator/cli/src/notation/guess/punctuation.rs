//! Punctuation that belongs to another notation.

use muskox::syntax::Definition;

use super::Reading;
use crate::notation::symbols_of;

/// Rules with `:` may be those of a yacc grammar that lacks its `%%`.
pub fn colons(reading: &mut Reading) {
    let first = reading.lines.iter().find_map(|line| line.head);
    if let Some(head) = first.filter(|head| head.arrow.text == ":") {
        let message = "`:` is read as the arrow of plain notation, since the file has no `%%`";
        let advice = "a yacc grammar needs `%%` before its rules; `->` silences this";
        reading.warn(head.arrow.span(), message, advice);
    }
}

/// A `;`, `.` or `(1)` that ends each of several rules is most likely no part of them.
pub fn endings(reading: &mut Reading) {
    let ending = |definition: &Definition| {
        let symbols: Vec<_> = symbols_of(definition.alternatives.last()?).collect();
        match symbols[..] {
            [.., last] if [";", ".", ","].iter().any(|mark| reading.is_bare(last, mark)) => {
                Some(last.span)
            }
            [.., open, number, close]
                if reading.is_bare(open, "(")
                    && number.text.parse::<u32>().is_ok()
                    && close.text == ")" =>
            {
                Some(open.span.to(close.span))
            }
            _ => None,
        }
    };
    let endings: Option<Vec<_>> = reading.file.definitions.iter().map(ending).collect();
    if let Some(&[first, _, ..]) = endings.as_deref() {
        let message = format!(
            "every rule ends like this, but `{}` is read as a part of the rule",
            reading.source.slice(first)
        );
        reading.warn(first, message, "a rule ends with its line; quotes say that a token is meant");
    }
}
