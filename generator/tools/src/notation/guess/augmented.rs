//! Grammars that books print with the added start rule, `S' -> S` or `S' -> S $`.
//!
//! Every grammar gets such a rule here as well. With both, the automaton would have one state more
//! than the book's, and each rule a number that is one too high.

use muskox::syntax::{Declaration, Directive, Spelling, SymbolRef};

use super::{Reading, is_name};
use crate::notation::{normalised, symbols_of};

/// Whether a first rule of this name, with one nonterminal on its right, is read as the added one.
pub fn is_added_start(name: &str) -> bool {
    normalised(name).trim_end_matches('>').ends_with('\'')
}

/// Takes a first rule such as `S' -> S` for rule 0, where the file has no `%start`.
pub fn added_start(reading: &mut Reading) {
    let Some((start, has_end)) = only_symbol_of_first_rule(reading) else { return };
    let first = reading.file.definitions[0].name.clone();
    let name = &first.text;
    if is_added_start(name) {
        let end = if has_end { ", and `$` as the end of the input" } else { "" };
        let message =
            format!("`{name} -> {}` is read as the added start rule, number 0{end}", start.text);
        let advice = format!(
            "leave it out, since every grammar is augmented; `%start {name}` makes it an ordinary rule"
        );
        reading.warn(first.span.to(start.span), message, advice);
        reading.file.definitions.remove(0);
        let span = start.span;
        reading.file.declarations.push(Declaration { kind: Directive::Start(vec![start]), span });
    } else if has_end {
        let advice = format!(
            "if this is the added start rule, leave it out, since every grammar is augmented; \
             `%start {name}` says that it is an ordinary rule"
        );
        reading.warn(
            first.span.to(start.span),
            "the `$` of this rule is read as a token, not as the end of the input",
            advice,
        );
    }
}

/// The `S` of a first rule that is just `X -> S` or `X -> S $`, and whether it has the `$`. Neither
/// `X` nor `$` may stand anywhere else.
fn only_symbol_of_first_rule(reading: &Reading) -> Option<(SymbolRef, bool)> {
    let (first, others) = reading.file.definitions.split_first()?;
    let [alternative] = &first.alternatives[..] else { return None };
    let (start, has_end) = match symbols_of(alternative).collect::<Vec<_>>()[..] {
        [start] => (start, false),
        [start, end] if reading.is_bare(end, "$") => (start, true),
        _ => return None,
    };
    let is_defined = |name: &str| others.iter().any(|other| other.name.text == name);
    let is_first =
        |symbol: &SymbolRef| symbol.spelling == Spelling::Name && symbol.text == first.name.text;
    let declares_start =
        reading.file.declarations.iter().any(|one| matches!(one.kind, Directive::Start(_)));
    let ends = reading.symbols().filter(|symbol| symbol.text == "$").count();
    let stands_apart = !is_defined(&first.name.text)
        && !reading.symbols().any(is_first)
        && (!has_end || ends == 1);
    (is_name(start) && is_defined(&start.text) && stands_apart && !declares_start)
        .then(|| (start.clone(), has_end))
}
