//! Symbols that may be meant as the empty string.

use muskox::hash::Set;
use muskox::source::Span;
use muskox::syntax::{Alternative, SymbolRef};

use super::{Reading, is_name};
use crate::notation::signs::{LIKELY_EMPTY, PERHAPS_EMPTY};
use crate::notation::{alternatives_of, symbols_of};

/// The symbol that is a whole alternative.
fn only_symbol(alternative: &Alternative) -> Option<&SymbolRef> {
    symbols_of(alternative).next().filter(|_| alternative.elements.len() == 1)
}

/// Judges each spelling that the file has as a whole alternative.
pub fn lookalikes(reading: &mut Reading) {
    let explained = reading.explained();
    let lone = alternatives_of(&reading.file).filter_map(only_symbol);
    let mut seen = Set::default();
    let candidates =
        lone.filter(|symbol| !explained.contains(&*symbol.text)).filter_map(|symbol| {
            let mut spellings = LIKELY_EMPTY.into_iter().chain(PERHAPS_EMPTY);
            let spelling = spellings.find(|spelling| reading.is_bare(symbol, spelling))?;
            seen.insert(spelling).then_some((spelling, symbol.span, is_name(symbol)))
        });
    let candidates: Vec<_> = candidates.collect();
    let has_empty = alternatives_of(&reading.file).any(|one| one.elements.is_empty());
    for (spelling, span, is_name) in candidates {
        let as_token = if is_name {
            format!("`%token {spelling}`")
        } else {
            format!("'{spelling}' in quotes")
        };
        let is_token = stands_with_others(reading, spelling) || is_one_of_a_kind(reading, spelling);
        match LIKELY_EMPTY.contains(&spelling) {
            // A file that has a real ε needs no stand-in, but it may be pasted from two places.
            true if is_token || (has_empty && ["∈", "€", "Λ"].contains(&spelling)) => {
                warn_of_token(reading, spelling, span, &as_token);
            }
            true => read_as_empty(reading, spelling, span, &as_token),
            false if is_token || has_empty => {}
            false => warn_of_token(reading, spelling, span, &as_token),
        }
    }
}

fn warn_of_token(reading: &mut Reading, spelling: &str, span: Span, as_token: &str) {
    let message = format!("`{spelling}` is read as a token, not as the empty string");
    let advice = format!(
        "write `ε` or `%empty` for the empty string; {as_token} says that a token is meant"
    );
    reading.warn(span, message, advice);
}

fn read_as_empty(reading: &mut Reading, spelling: &str, span: Span, as_token: &str) {
    let source = reading.source;
    for alternative in reading.file.definitions.iter_mut().flat_map(|one| &mut one.alternatives) {
        if only_symbol(alternative).is_some_and(|only| source.slice(only.span) == spelling) {
            alternative.elements.clear();
        }
    }
    let advice = format!("{as_token} makes it a token; `ε` or `%empty` silences this");
    reading.warn(span, format!("`{spelling}` is read as the empty string"), advice);
}

/// Whether it is also a part of a longer alternative, as in `x ∈ S`.
fn stands_with_others(reading: &Reading, spelling: &str) -> bool {
    let longer = alternatives_of(&reading.file).filter(|one| one.elements.len() > 1);
    longer.flat_map(symbols_of).any(|symbol| symbol.text == spelling)
}

/// Whether its company shows it to be a token: `= | ⊂ | ∈`, `true | false | null`, `d | e`.
fn is_one_of_a_kind(reading: &Reading, spelling: &str) -> bool {
    let has = |text: &str| reading.symbols().any(|symbol| symbol.text == text);
    let is_among_operators = |alternatives: &[Alternative]| {
        let is_operator = |symbol: &SymbolRef| !symbol.text.contains(char::is_alphanumeric);
        let symbols: Option<Vec<_>> = alternatives.iter().map(only_symbol).collect();
        symbols.is_some_and(|all| {
            all.len() > 1
                && all.iter().any(|one| one.text == spelling)
                && all.into_iter().all(is_operator)
        })
    };
    match spelling {
        "e" => ["a", "b", "c", "d", "f"].into_iter().all(has),
        "null" | "nil" | "NULL" | "NIL" => has("true") || has("TRUE"),
        _ => reading.file.definitions.iter().any(|one| is_among_operators(&one.alternatives)),
    }
}
