//! `symbol[key]` as the Rust variable `key`, and `$key` as the shorthand for a field.

use super::Module;
use crate::gather::Gather;
use crate::grammar::{Action, Part, Type};
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::host::{self, Piece, is_keyword, is_word_byte};

/// The inputs whose labels `code` uses as variables. `parts` are the sources of the inputs.
pub(super) fn bound(module: &Module, action: &Action, parts: &[Part], code: &str) -> Vec<usize> {
    let mut labels = Set::default();
    let labelled = action.inputs.iter().enumerate().filter(|(_, input)| input.is_labelled);
    let labelled = labelled.filter_map(|(at, input)| Some((at, input.name.as_deref()?))).gather();
    if labelled.is_empty() {
        return Vec::new();
    }
    let repeated: Set<&str> =
        labelled.iter().map(|&(_, name)| name).filter(|name| !labels.insert(*name)).collect();
    let variables = variables(code);
    let is_bound = |&(input, name): &(usize, &str)| {
        variables.contains(name)
            && is_variable_name(name)
            && !repeated.contains(name)
            && !module.scope.items.defines(name)
            && module.parameters().iter().all(|parameter| parameter.name != name)
            && action.inputs[input].ty.as_ref().is_some_and(Type::is_stored)
            // An inlined value is made too late for a mid-rule action.
            && (!action.mid_rule || matches!(parts[input], Part::Symbol))
    };
    labelled.into_iter().filter(is_bound).map(|(input, _)| input).gather()
}

fn is_variable_name(name: &str) -> bool {
    name.starts_with(|first: char| first.is_lowercase() || first == '_')
        && name.bytes().all(is_word_byte)
        && !name.starts_with("yy")
        && !is_keyword(name)
        && !["_", "self", "super", "crate"].contains(&name)
}

/// The words of `code` that may be variables, also in format strings. A word that is ever called is
/// taken for a function, which a variable of its name would hide.
fn variables(code: &str) -> Set<&str> {
    let pieces = host::significant(code).gather();
    let text = |position: usize| pieces.get(position).map_or("", |piece| piece.1);
    let (mut found, mut called) = (Set::default(), Vec::new());
    for (position, &(piece, word)) in pieces.iter().enumerate() {
        let before = [2, 1].map(|distance| text(position.wrapping_sub(distance)));
        match (piece, before, [text(position + 1), text(position + 2)]) {
            (Piece::Literal, ..) => {
                let fields = word.split('{').skip(1).filter_map(|rest| rest.split_once('}'));
                found.extend(fields.flat_map(|(field, _)| host::words(field)));
            }
            (Piece::Word, [".", "."], _) => _ = found.insert(word),
            (_, [":", ":"] | [_, "." | "$" | "@"] | ["$", "["], _)
            | (_, _, [":", _] | ["!", "(" | "[" | "{"]) => {}
            (Piece::Word, _, ["(", _]) => called.push(word),
            (Piece::Word, ..) => _ = found.insert(word),
            _ => {}
        }
    }
    called.iter().for_each(|name| _ = found.remove(name));
    found
}

/// Where in `code` a `$name` stands alone for a field of a struct: `Pair { $key, $value }`.
pub(super) fn shorthands(code: &str) -> Set<usize> {
    let pieces = host::pieces(code).filter(|(piece, _)| *piece != Piece::Comment).gather();
    let text = |position: usize| {
        pieces.get(position).map_or("", |(_, span): &(_, Span)| &code[span.range()])
    };
    let mut found = Set::default();
    // For each open bracket: whether it is a struct's, and whether a keyword in it waits for its block.
    let mut open = vec![(false, false)];
    for (position, (_, span)) in pieces.iter().enumerate() {
        let (previous, depth) = (text(position.wrapping_sub(1)), open.len() - 1);
        match text(position) {
            "if" | "while" | "match" | "for" => open[depth].1 = true,
            ">" if previous == "=" => open[depth].1 = false,
            "{" => {
                let is_result = [3, 2].map(|back| text(position.wrapping_sub(back))) == ["-", ">"];
                let is_block = std::mem::take(&mut open[depth].1) || is_result;
                open.push((!is_block && previous.starts_with(char::is_uppercase), false));
            }
            "(" | "[" => open.push((false, false)),
            "}" | ")" | "]" if depth > 0 => _ = open.pop(),
            "$" if open[depth].0
                && ["{", ","].contains(&previous)
                && is_variable_name(text(position + 1))
                && ["}", ","].contains(&text(position + 2)) =>
            {
                found.insert(span.start);
            }
            _ => {}
        }
    }
    found
}
