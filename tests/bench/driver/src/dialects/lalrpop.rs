//! LALRPOP's syntax.

use std::cmp::Reverse;

use muskox::grammar::{NonterminalId, RuleId, Symbol};
use muskox::syntax::Associativity;

use super::{lines, rust_token_function};
use crate::language::Language;

pub fn lalrpop(language: &Language) -> String {
    let tokens = lines(language.tokens().map(|token| {
        let value = if language.has_value(Symbol::Token(token)) { "(<u32>)" } else { "" };
        format!("{0} => Token::{0}{value},", language.token_name(token))
    }));
    let useful = language.grammar.nonterminal_ids();
    let useful = useful.filter(|&id| language.grammar.nonterminals[id].useful);
    format!(
        "use crate::tokens::Token;\nuse protocol::{{mix, seal}};\ngrammar;
extern {{\nenum Token {{\n{tokens}}}\n}}\npub Start: u32 = {};\n{}",
        language.identifier(language.start()),
        lines(useful.map(|id| nonterminal(language, id))),
    )
}

/// Rust source of the tokens that the grammar imports.
pub fn lalrpop_tokens(language: &Language) -> String {
    let variants = lines(language.tokens().map(|token| {
        let value = if language.has_value(Symbol::Token(token)) { "(u32)" } else { "" };
        format!("{}{value},", language.token_name(token))
    }));
    let function = rust_token_function(language);
    format!("#[derive(Clone, Copy, Debug)]\npub enum Token {{\n{variants}}}\n{function}")
}

/// `%left` becomes `#[precedence]`, which counts from the tightest level. There, a nonterminal
/// stands for that level alone, so a rule for brackets names the whole through an alias.
fn nonterminal(language: &Language, id: NonterminalId) -> String {
    let (grammar, name) = (&language.grammar, language.identifier(Symbol::Nonterminal(id)));
    let mut rules = grammar.nonterminals[id].rules.clone();
    let Some(top) = rules.iter().filter_map(|&rule| Some(grammar.precedence(rule)?.level)).max()
    else {
        let rules = lines(rules.iter().map(|&rule| alternative(language, rule, "")));
        return format!("{name}: u32 = {{\n{rules}}};");
    };
    rules.sort_by_key(|&rule| Reverse(grammar.precedence(rule).map_or(u32::MAX, |one| one.level)));
    let rules = lines(rules.iter().map(|&rule| {
        let Some(precedence) = grammar.precedence(rule) else {
            return format!("#[precedence(level=\"0\")] {}", alternative(language, rule, "_whole"));
        };
        let side = if precedence.associativity == Associativity::Left { "left" } else { "right" };
        let (level, rule) = (top + 1 - precedence.level, alternative(language, rule, ""));
        format!("#[precedence(level=\"{level}\")] #[assoc(side=\"{side}\")] {rule}")
    }));
    format!("{name}: u32 = {{\n{rules}}};\n#[inline] {name}_whole: u32 = {name};")
}

/// `suffix` is added to the rule's own nonterminal.
fn alternative(language: &Language, id: RuleId, suffix: &str) -> String {
    let rule = &language.grammar.rules[id];
    let Some(action) = language.checksum(id, "mix", |at| format!("v{at}")) else {
        return language.identifier(rule.rhs[0]) + ",";
    };
    let symbols = rule.rhs.iter().enumerate().map(|(at, &symbol)| {
        let suffix = if symbol == Symbol::Nonterminal(rule.lhs) { suffix } else { "" };
        let name = language.identifier(symbol) + suffix;
        if language.has_value(symbol) { format!("<v{at}:{name}> ") } else { name + " " }
    });
    format!("{}=> {action},", symbols.collect::<String>())
}
