//! Prints a rewritten grammar in plain notation.

use muskox::grammar::{Grammar, Symbol, TokenId};
use muskox::hash::Set;
use muskox::syntax::Spelling;

use super::draft::{Alternative, Draft, Setting, written_prec};
use crate::notation::{is_added_start, needs_declaring};

/// A rule that is longer than this gets a line for each alternative.
const LINE_WIDTH: usize = 80;

/// The grammar file.
pub fn print(draft: &Draft, setting: &Setting) -> String {
    let ids = draft.ids_in_order();
    let mut text = declarations(draft, setting);
    for &id in &ids {
        let definition = &draft.definitions[id];
        let alternatives: Vec<String> =
            definition.alternatives.iter().map(|one| alternative(draft, setting, one)).collect();
        let line = format!("{} -> {}\n", definition.name, alternatives.join(" | "));
        text += &if line.chars().count() <= LINE_WIDTH {
            line
        } else {
            let bar = format!("\n{:1$}| ", "", definition.name.chars().count() + 2);
            format!("{} -> {}\n", definition.name, alternatives.join(&bar))
        };
    }
    text
}

fn declarations(draft: &Draft, setting: &Setting) -> String {
    let grammar = draft.grammar;
    let line = |directive: &str, names: Vec<&str>| {
        if names.is_empty() { String::new() } else { format!("{directive} {}\n", names.join(" ")) }
    };
    let nonterminals: Set<&str> =
        draft.ids().iter().map(|&id| &*draft.definitions[id].name).collect();
    let doubtful = draft.used_tokens().into_iter().map(|id| &grammar.tokens[id]).filter(|token| {
        token.spelling == Spelling::Name && needs_declaring(&token.name, &nonterminals)
    });
    let mut text = line("%token", doubtful.map(|token| token.name.as_str()).collect());
    text += &line("%nterm", draft.undefined_names());
    let mut ranked: Vec<_> = (grammar.token_ids().filter(|_| setting.keeps_precedence))
        .filter_map(|id| Some((grammar.tokens[id].precedence?, id)))
        .collect();
    ranked.sort_by_key(|(precedence, _)| precedence.level);
    for level in ranked.chunk_by(|one, other| one.0.level == other.0.level) {
        let names = level.iter().map(|&(_, id)| token(grammar, id)).collect();
        text += &line(level[0].0.associativity.directive(), names);
    }
    let mut starts = draft.start_names_to_declare();
    if starts.is_empty() && looks_augmented(draft) {
        starts.push(draft.name(draft.starts[0]));
    }
    text + &line("%start", starts)
}

/// Whether the first rule could be read back as the added start rule, `S' -> S`, although the
/// original did not leave that open.
fn looks_augmented(draft: &Draft) -> bool {
    let Some(start) = draft.starts[0].nonterminal() else { return false };
    let definition = &draft.definitions[start];
    let [only] = &definition.alternatives[..] else { return false };
    let grammar = draft.grammar;
    let original = grammar.nonterminals.get(start.index());
    let was_open = original.is_some_and(|it| it.span == grammar.rules[grammar.starts[0].rule].span);
    !was_open
        && is_added_start(&definition.name)
        && only.first_nonterminal().is_some()
        && only.symbols.len() <= 2
}

/// A token without quotes wherever it reads back so.
fn token(grammar: &Grammar, id: TokenId) -> &str {
    const OPERATORS: [&str; 9] = ["==", "!=", "<=", ">=", ":=", "&&", "**", "++", "--"];
    let is_bare = |text: &&str| match text.as_bytes() {
        [byte] => {
            byte.is_ascii_digit() || (byte.is_ascii_punctuation() && !b"|'\"_".contains(byte))
        }
        _ => OPERATORS.contains(text),
    };
    grammar.tokens[id].literal.as_deref().filter(is_bare).unwrap_or(&grammar.tokens[id].name)
}

fn alternative(draft: &Draft, setting: &Setting, alternative: &Alternative) -> String {
    let name = |&symbol: &Symbol| match symbol {
        Symbol::Token(id) => token(draft.grammar, id),
        _ => draft.name(symbol),
    };
    let mut words: Vec<&str> = alternative.symbols.iter().map(name).collect();
    if words.is_empty() || words == ["λ"] {
        words.push("ε");
    }
    if let Some(id) = written_prec(draft, setting, alternative) {
        words.extend(["%prec", token(draft.grammar, id)]);
    }
    words.join(" ")
}
