//! Lemon's syntax.

use muskox::grammar::{Rule, RuleId, Symbol};

use super::{c_epilogue, lines};
use crate::language::Language;

pub fn lemon(language: &Language) -> String {
    let tokens = lines(language.tokens().map(|id| format!("%token {}.", language.token_name(id))));
    let precedence = lines(language.precedence_lines().into_iter().map(|line| line + "."));
    let rules = lines(language.rules().map(|(id, one)| rule(language, id, one)));
    format!(
        "%include {{\n#include <stddef.h>\n#include \"token.h\"\nstatic int rejected;\n}}
%token_type {{unsigned}}
%default_type {{unsigned}}
%extra_argument {{unsigned *result}}
%stack_size 10000
%syntax_error {{ rejected = 1; }}
{tokens}{precedence}start ::= {}(V). {{ *result = V; }}\n{rules}%code {{\n{}}}\n",
        language.identifier(language.start()),
        c_epilogue(language, "lemon.h"),
    )
}

/// The result shares the label of a nonterminal at the rule's start, which spares Lemon a copy.
fn rule(language: &Language, id: RuleId, rule: &Rule) -> String {
    let label = |at| format!("V{at}");
    let is_in_place = matches!(rule.rhs.first(), Some(Symbol::Nonterminal(_)));
    let result = if is_in_place { label(0) } else { "R".to_owned() };
    let symbols = rule.rhs.iter().enumerate().map(|(at, &symbol)| {
        let name = language.identifier(symbol);
        if language.has_value(symbol) {
            format!(" {name}({})", label(at))
        } else {
            format!(" {name}")
        }
    });
    let precedence =
        language.precedence_token(id).map(|id| format!(" [{}]", language.token_name(id)));
    let action = language.checksum(id, "MIX", label).map(|sum| format!(" {{ {result} = {sum}; }}"));
    format!(
        "{}({result}) ::={}.{}{}",
        language.identifier(Symbol::Nonterminal(rule.lhs)),
        symbols.collect::<String>(),
        precedence.unwrap_or_default(),
        action.unwrap_or_default(),
    )
}
