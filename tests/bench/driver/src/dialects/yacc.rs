//! The tools that read yacc's syntax.

use muskox::grammar::{RuleId, Symbol};
use muskox::syntax::quote_string;

use super::{c_epilogue, lines, rust_token_function};
use crate::language::Language;

/// Tokens keep their text as an alias, as they have it in the original.
pub fn muskox(language: &Language) -> String {
    let tokens = lines(language.tokens().map(|token| {
        let name = language.token_name(token);
        let alias = language.grammar.tokens[token].literal.as_deref().map(quote_string);
        let alias = alias.unwrap_or_default();
        match language.has_value(Symbol::Token(token)) {
            true => format!("%token <u32> {name} {alias}\n%insert {name} {{ 0 }}"),
            false => format!("%token {name} {alias}"),
        }
    }));
    let useful = language.grammar.nonterminal_ids();
    let useful = useful.filter(|&id| language.grammar.nonterminals[id].useful);
    let is_large = language.name == "large";
    let ty = if is_large { "protocol::Large" } else { "u32" };
    let types = lines(
        useful.map(|id| format!("%type <{ty}> {}", language.identifier(Symbol::Nonterminal(id)))),
    );
    let rules = rules(language, |id| match is_large {
        true => Some(language.checksum(id, "mix", |at| dollar(at) + ".into()")? + ".into()"),
        false => language.checksum(id, "mix", dollar),
    });
    let (start, token) = (language.identifier(language.start()), rust_token_function(language));
    let has_merges = language.rules().any(|(_, rule)| rule.merge.is_some());
    let join = if has_merges {
        "fn join(one: u32, other: u32) -> u32 { one.wrapping_add(other) }"
    } else {
        ""
    };
    format!(
        "%code {{ use protocol::{{mix, seal}}; {join} }}\n%start {start}\n{tokens}{types}{rules}%%\n{token}"
    )
}

/// A pure parser on raw token numbers, which spares it a translation.
pub fn bison(language: &Language) -> String {
    let rules =
        rules(language, |id| Some(format!("$$ = {};", language.checksum(id, "MIX", dollar)?)));
    let purity = if language.grammar.settings.glr.is_some() { "true" } else { "full" };
    format!(
        "%code requires {{\n#include \"token.h\"\n}}
%code {{
static int yylex(unsigned *, const struct token **);
static void yyerror(const struct token **, unsigned *, const char *);
static inline unsigned join(unsigned one, unsigned other) {{ return one + other; }}
}}
%define api.pure {purity}
%define api.token.raw
%define api.value.type {{unsigned}}
%param {{const struct token **next}}
%parse-param {{unsigned *result}}
%start start
{}{rules}start : {} {{ *result = $1; }} ;\n%%\n{}",
        plain_tokens(language),
        language.identifier(language.start()),
        c_epilogue(language, "bison.h"),
    )
}

/// An action is the rule's number and a bit for each symbol with a value.
pub fn lrpar(language: &Language) -> String {
    let rules = rules(language, |id| {
        let operands = language.operands(&language.grammar.rules[id])?;
        Some(format!("{} {}", id.0, operands.iter().map(|at| 1u64 << at).sum::<u64>()))
    });
    let start = language.identifier(language.start());
    format!("%start {start}\n%actiontype u32\n{}{rules}", plain_tokens(language))
}

fn dollar(position: usize) -> String {
    format!("${}", position + 1)
}

fn plain_tokens(language: &Language) -> String {
    lines(language.tokens().map(|token| format!("%token {}", language.token_name(token))))
}

/// The precedence lines and the rules.
fn rules(language: &Language, action: impl Fn(RuleId) -> Option<String>) -> String {
    let rules = lines(language.rules().map(|(id, rule)| {
        let mut words = vec![language.identifier(Symbol::Nonterminal(rule.lhs)), ":".to_owned()];
        words.extend(rule.rhs.iter().map(|&symbol| language.identifier(symbol)));
        let precedence = language.precedence_token(id).filter(|_| rule.prec_span.is_some());
        words.extend(precedence.map(|token| format!("%prec {}", language.token_name(token))));
        words.extend(rule.merge.as_ref().map(|_| "%merge <join>".to_owned()));
        words.extend(action(id).map(|action| format!("{{ {action} }}")));
        words.join(" ") + " ;"
    }));
    let glr = if language.grammar.settings.glr.is_some() { "%glr-parser\n" } else { "" };
    format!("{glr}{}%%\n{rules}", lines(language.precedence_lines()))
}
