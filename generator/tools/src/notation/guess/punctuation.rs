//! Punctuation that belongs to another notation.

use muskox::syntax::{Definition, SymbolRef};

use super::Reading;
use crate::notation::{is_added_start, symbols_of};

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

/// Points out the first thing that another notation would not read as tokens.
pub fn other_notations(reading: &mut Reading) {
    let explained = reading.explained();
    let is_one_of = |symbol: &SymbolRef, signs: &[&str]| {
        signs.iter().any(|sign| reading.is_bare(symbol, sign)) && !explained.contains(&*symbol.text)
    };
    let doubt = |definition: &Definition, alternative| {
        let symbols: Vec<&SymbolRef> = symbols_of(alternative).collect();
        let is_own = |symbol: &SymbolRef| symbol.text == definition.name.text;
        let is_spaced = symbols.windows(2).any(|pair| pair[0].span.end < pair[1].span.start);
        let repetition = || {
            let is_braced = |pair: &&[&SymbolRef]| {
                is_one_of(pair[0], &["{"]) && is_one_of(pair[1], &[",", "+", "*"])
            };
            let [.., item, mark] = symbols[..] else { return None };
            let is_postfix = is_one_of(mark, &["*", "+", "?"])
                && item.span.end == mark.span.start
                && is_spaced
                && !is_own(item);
            is_postfix.then_some(mark).or_else(|| Some(symbols.windows(2).find(is_braced)?[0]))
        };
        let comment = || {
            let is_hash = |pair: &&[&SymbolRef]| {
                is_one_of(pair[1], &["#", "--", "%"]) && pair[0].span.end + 1 < pair[1].span.start
            };
            Some(symbols.windows(2).find(is_hash)?[1])
        };
        match symbols[..] {
            [dots] if is_one_of(dots, &["...", "…", "⋯"]) => Some((dots, "a range")),
            [_, end]
                if is_added_start(&definition.name.text) && is_one_of(end, &["#", "⊣", "⊥"]) =>
            {
                Some((end, "the end of the input"))
            }
            _ => repetition()
                .map(|mark| (mark, "a repetition"))
                .or(comment().map(|it| (it, "a comment"))),
        }
    };
    let mut definitions = reading.file.definitions.iter();
    let found =
        definitions.find_map(|one| one.alternatives.iter().find_map(|each| doubt(one, each)));
    if let Some((SymbolRef { text, span, .. }, meaning)) =
        found.map(|(it, meaning)| (it.clone(), meaning))
    {
        let advice = "plain notation has only symbols and `|`, and `//` for comments; quotes say that a token is meant";
        reading.warn(span, format!("`{text}` is read as a token, not as {meaning}"), advice);
    }
}
