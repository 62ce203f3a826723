//! Declarations that can be read, but are likely slips. Bison refuses most of them.

use super::model::{Grammar, Symbol};
use super::symbols::{Symbols, doubtful, written};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, enumerate};
use crate::hash::{Map, Set};
use crate::source::Span;
use crate::syntax::{Declared, Directive, File, Host, Spelling, SymbolRef};
use crate::token_set::TokenId;

pub(super) fn lint(
    file: &File,
    symbols: &Symbols,
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) {
    // Among several start symbols, a token is meant: it gets a parser of its own.
    let is_slip = |token| token == TokenId::ERROR || grammar.starts.len() == 1;
    for start in grammar.starts.iter().filter(|start| start.symbol.token().is_some_and(is_slip)) {
        let message = format!("the start symbol `{}` is a token", grammar.name(start.symbol));
        let warning = Diagnostic::warning(Code::Redeclared, message);
        let span = grammar.rules[start.rule].span;
        diagnostics.push(warning.at(span).note("the parser takes that token alone; name a rule"));
    }
    numbers(file, symbols, grammar, diagnostics);
    grammar.lexicon.iter().for_each(|lexicon| super::modes::check(grammar, lexicon, diagnostics));
    if grammar.host != Host::Rust {
        repeated_types(file, symbols, diagnostics);
    }
    if grammar.host != Host::Foreign {
        quoted_names(symbols, grammar, diagnostics);
    }
    if grammar.settings.has_union {
        second_value_type(file, diagnostics);
    }
    if !grammar.is_grmtools {
        unknown_unused(file, symbols, diagnostics);
    }
    let settings = &grammar.settings;
    let idle = [
        (grammar.lexicon.is_none(), "lexer.case-insensitive", "the grammar has no lexer"),
        (grammar.lexicon.is_none(), "lexer.bytes", "the grammar has no lexer"),
        (grammar.lexicon.is_none(), "lexer.stream", "the grammar has no lexer"),
        (settings.token_type.is_some(), "api.token.derive", "the token type is your own"),
    ];
    for (_, name, why) in idle.into_iter().filter(|(is_idle, ..)| *is_idle) {
        settings.without_effect(name, why).into_iter().for_each(|note| diagnostics.push(note));
    }
}

/// One note for all the directives that a Rust parser ignores.
pub fn note_idle_directives(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut seen = Set::default();
    let idle = grammar.settings.idle_directives.iter();
    let idle = idle.filter(|name| name.text != "grmtools" && seen.insert(&name.text)).collect_vec();
    let Some(first) = idle.first() else { return };
    let names = idle.iter().map(|name| format!("`%{}`", name.text)).collect_vec();
    let verb = if names.len() == 1 { "has" } else { "have" };
    let message = format!("{} {verb} no effect on a Rust parser", enumerate(&names, 12));
    diagnostics.push(Diagnostic::remark(Code::Ignored, message).at(first.span));
}

fn declared(file: &File) -> impl Iterator<Item = &Declared> {
    file.declarations.iter().flat_map(|declaration| match &declaration.kind {
        Directive::Token(list)
        | Directive::Type(list)
        | Directive::Nonterminal(list)
        | Directive::Precedence(_, list) => &list[..],
        _ => &[],
    })
}

/// Numbers mean nothing here, but a token that has two, or another's, shows a slip.
fn numbers(file: &File, symbols: &Symbols, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut number_of: Map<TokenId, usize> = Map::default();
    let mut owner_of: Map<usize, (&str, Span)> = Map::default();
    for (id, token) in grammar.token_ids().zip(&grammar.tokens) {
        let character = token.literal.as_ref().and_then(|text| text.chars().next());
        if let Some(character) =
            character.filter(|it| token.spelling == Spelling::Char && it.is_ascii())
        {
            number_of.insert(id, character as usize);
            owner_of.insert(character as usize, (&token.name, token.span));
        }
    }
    for Declared { symbol, number, .. } in declared(file) {
        let (Some(id), &Some(number)) = (symbols.find_token(symbol), number) else { continue };
        let (owner, owner_span) = *owner_of.entry(number).or_insert((&symbol.text, symbol.span));
        if number >= i32::MAX as usize {
            diagnostics.push(doubtful(symbol, "has a number too large for Bison", Span::default()));
        } else if *number_of.entry(id).or_insert(number) != number {
            diagnostics.push(doubtful(symbol, "is given two numbers", grammar.tokens[id].span));
        } else if owner != symbol.text && owner != written(symbol) {
            diagnostics.push(doubtful(symbol, &format!("has the number of `{owner}`"), owner_span));
        }
    }
}

fn second_value_type(file: &File, diagnostics: &mut Diagnostics) {
    for declaration in &file.declarations {
        if let Directive::Define(name, Some(value)) = &declaration.kind
            && name.text == "api.value.type"
            && value.text != "union-directive"
        {
            let message = "`%union` and `api.value.type` both give the type of values";
            diagnostics.push(Diagnostic::warning(Code::Define, message).at(declaration.span));
        }
    }
}

fn repeated_types(file: &File, symbols: &Symbols, diagnostics: &mut Diagnostics) {
    let mut tags = Map::default();
    for Declared { symbol, tag, .. } in declared(file) {
        let (Some(known), Some(tag)) = (symbols.find(symbol), tag) else { continue };
        // Two different types are an error already.
        if let Some(earlier) = tags.insert(known, tag).filter(|earlier| earlier.text == tag.text) {
            diagnostics.push(doubtful(symbol, "is given its type twice", earlier.span));
        }
    }
}

/// In grmtools `"PLUS"` is the token `PLUS`, and a port may still have both.
fn quoted_names(symbols: &Symbols, grammar: &Grammar, diagnostics: &mut Diagnostics) {
    for token in grammar.tokens.iter().filter(|token| token.spelling == Spelling::String) {
        let text = token.literal.clone().unwrap_or_default();
        let name = SymbolRef { spelling: Spelling::Name, text, span: token.span };
        if let Some(Symbol::Token(named)) =
            symbols.find(&name).filter(|it| it.token() > Some(TokenId::ERROR))
        {
            let message = format!("`{}` and `{}` are different tokens", token.name, name.text);
            diagnostics.push(
                Diagnostic::warning(Code::Redeclared, message)
                    .label(token.span, "this is the text itself")
                    .label(grammar.tokens[named].span, "declared here")
                    .note("in grmtools they are one; here, write the name without quotes"),
            );
        }
    }
}

fn unknown_unused(file: &File, symbols: &Symbols, diagnostics: &mut Diagnostics) {
    let rules: Set<&str> = file.definitions.iter().map(|rule| rule.name.text.as_str()).collect();
    for declaration in &file.declarations {
        let Directive::ExpectUnused(list) = &declaration.kind else { continue };
        for symbol in
            list.iter().filter(|it| symbols.find(it).is_none() && !rules.contains(&*it.text))
        {
            let message = format!("`{}` is neither a token nor a rule", written(symbol));
            let warning = Diagnostic::warning(Code::UndefinedSymbol, message).at(symbol.span);
            diagnostics.push_suggesting(warning, &written(symbol), symbols.names());
        }
    }
}
