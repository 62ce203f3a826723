//! The kinds of word, as semantic tokens and as the icons of lists.

use lsp_types::{CompletionItemKind, Position, SemanticToken, SymbolKind};
use muskox::source::Span;
use muskox_tools::editor::Class;

use super::grammar::Grammar;

/// Only the protocol's own, so that every theme has colours for them.
pub const TYPES: [&str; 13] = [
    "function",
    "macro",
    "enumMember",
    "parameter",
    "variable",
    "namespace",
    "keyword",
    "property",
    "type",
    "string",
    "regexp",
    "number",
    "comment",
];
pub const MODIFIERS: [&str; 1] = ["definition"];

fn type_name(class: Class) -> &'static str {
    match class {
        Class::Rule => "function",
        Class::Library => "macro",
        Class::Token => "enumMember",
        Class::Parameter => "parameter",
        Class::Value | Class::NamedPattern => "variable",
        Class::Mode => "namespace",
        Class::Directive => "keyword",
        Class::Setting => "property",
        Class::Type => "type",
        Class::Literal => "string",
        Class::Pattern => "regexp",
        Class::Number => "number",
        Class::Comment => "comment",
    }
}

pub fn completion_kind(class: Class) -> CompletionItemKind {
    match class {
        Class::Rule | Class::Library => CompletionItemKind::Function,
        Class::Token => CompletionItemKind::EnumMember,
        Class::Mode => CompletionItemKind::Module,
        Class::Directive => CompletionItemKind::Keyword,
        Class::Setting => CompletionItemKind::Property,
        _ => CompletionItemKind::Variable,
    }
}

pub fn symbol_kind(class: Class) -> SymbolKind {
    match class {
        Class::Rule => SymbolKind::Function,
        Class::Token => SymbolKind::EnumMember,
        Class::Mode => SymbolKind::Namespace,
        _ => SymbolKind::Constant,
    }
}

/// The tokens of file number `file`. One of several lines is cut up, since few clients take it whole.
pub fn semantic_tokens(grammar: &Grammar, file: usize) -> Vec<SemanticToken> {
    let (mut tokens, mut last) = (Vec::new(), Position::default());
    for (span, class, is_definition) in grammar.snapshot().highlights(file) {
        let token_type =
            TYPES.iter().position(|&name| name == type_name(class)).expect("the legend has it")
                as u32;
        let mut offset = span.start;
        for line in grammar.source().slice(span).split('\n') {
            let end = offset + line.trim_end().len();
            let range = grammar.places.range(Span::new(end - line.trim().len(), end));
            offset += line.len() + 1;
            if range.start == range.end {
                continue;
            }
            let delta_line = range.start.line - last.line;
            tokens.push(SemanticToken {
                delta_line,
                delta_start: range.start.character
                    - if delta_line == 0 { last.character } else { 0 },
                length: range.end.character - range.start.character,
                token_type,
                token_modifiers_bitset: is_definition.into(),
            });
            last = range.start;
        }
    }
    tokens
}
