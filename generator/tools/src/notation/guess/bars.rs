//! Signs that may separate alternatives, or may be tokens.

use muskox::digraph;
use muskox::hash::{Map, Set};
use muskox::source::Span;
use muskox::syntax::{Alternative, File};

use super::names::is_short;
use super::{Reading, is_name};
use crate::notation::signs::{BARS, DOUBTFUL_BARS, is_empty_string};
use crate::notation::{alternatives_of, symbols_of};

/// `∣` and `¦` are bars, unless the file has a real one.
pub fn lookalikes(reading: &mut Reading) {
    for bar in DOUBTFUL_BARS {
        let Some(span) = first_use(reading, bar) else { continue };
        if reading.lines.iter().any(|line| line.whole.before_comment().contains('|')) {
            let advice =
                format!("write `|` between alternatives, or '{bar}' in quotes for the token");
            reading.warn(span, format!("`{bar}` looks like `|`, but is read as a token"), advice);
        } else {
            reading.revise(|conventions| conventions.bars.push(bar));
            let advice = format!("write '{bar}' in quotes for a token, or `|` to silence this");
            reading.warn(span, format!("`{bar}` is read as `|`"), advice);
        }
    }
}

/// In a file without any bar, `/` may be one. It is read so only where a token would be nonsense.
pub fn slashes(reading: &mut Reading) {
    let bars = || BARS.iter().chain(&reading.conventions.bars);
    let has_bar = reading
        .lines
        .iter()
        .any(|line| bars().any(|bar| line.whole.before_comment().contains(bar)));
    let Some(span) = first_use(reading, "/").filter(|_| !has_bar) else { return };
    if never_ends(&reading.file) || has_no_choice(&reading.file) || stands_beside_empty(reading) {
        reading.revise(|conventions| conventions.bars.push("/"));
        let advice = "write '/' in quotes for a token, or `|` to silence this";
        reading.warn(span, "`/` is read as `|`, since the file has none", advice);
    } else if !is_division(&reading.file) {
        let advice = "write `|` between alternatives, or '/' in quotes for the token";
        reading.warn(span, "`/` is read as a token, although the file has no `|`", advice);
    }
}

/// Where `sign` first stands without quotes, if only as a part of an operator such as `+/-`.
fn first_use(reading: &Reading, sign: &str) -> Option<Span> {
    let symbol =
        reading.symbols().find(|one| one.text.contains(sign) && reading.is_bare(one, &one.text))?;
    (!reading.explained().contains(&*symbol.text)).then_some(symbol.span)
}

/// Whether some nonterminals have one alternative each, and need one another for ever.
fn never_ends(file: &File) -> bool {
    let mut alternatives: Map<&str, Vec<&Alternative>> = Map::default();
    for definition in &file.definitions {
        alternatives.entry(&definition.name.text).or_default().extend(&definition.alternatives);
    }
    let single: Vec<_> = alternatives.into_iter().filter(|(_, all)| all.len() == 1).collect();
    let numbers: Map<&str, u32> = single.iter().map(|(name, _)| *name).zip(0..).collect();
    let needs = single.iter().map(|(_, only)| {
        let names = symbols_of(only[0]).filter(|symbol| is_name(symbol));
        names.filter_map(|symbol| numbers.get(&*symbol.text).copied()).collect()
    });
    digraph::on_cycle(&needs.collect::<Vec<_>>()).contains(&true)
}

/// Whether an exercise, by the look of its names, has `/` in several rules and only one sentence.
fn has_no_choice(file: &File) -> bool {
    let names: Set<&str> = file.definitions.iter().map(|one| &*one.name.text).collect();
    let has_slash = |one: &&Alternative| symbols_of(one).any(|symbol| symbol.text == "/");
    names.len() == alternatives_of(file).count()
        && names.iter().all(|name| is_short(name))
        && alternatives_of(file).filter(has_slash).count() > 1
}

/// Whether some rule reads `a / ε`.
fn stands_beside_empty(reading: &Reading) -> bool {
    let explained = reading.explained();
    let is_empty = |part: &str| is_empty_string(part) && !explained.contains(part);
    let rights = reading.lines.iter().filter_map(|line| Some(line.head?.right.before_comment()));
    rights
        .filter(|right| right.contains('/'))
        .any(|right| right.split('/').map(str::trim).any(is_empty))
}

/// Whether each alternative with a `/` has a twin with `*` in its place, as `T -> T / F` has.
fn is_division(file: &File) -> bool {
    let texts = |one| symbols_of(one).map(|symbol| &*symbol.text).collect::<Vec<_>>();
    let all: Set<Vec<&str>> = alternatives_of(file).map(texts).collect();
    all.iter().filter(|symbols| symbols.iter().any(|text| text.contains('/'))).all(|symbols| {
        let twin: Vec<_> =
            symbols.iter().map(|&text| if text == "/" { "*" } else { text }).collect();
        twin != *symbols && all.contains(&twin)
    })
}
