//! The constructions of classic parsing theory, on any grammar. Nothing here does I/O.

pub mod classify;
pub mod correction;
mod graph;
pub mod items;
pub mod ll1;
mod llk;
mod lr_conflicts;
pub mod parsers;
pub mod precedence;
pub mod recursion;
pub mod sets;
pub mod transform;
pub mod why;

use muskox::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId, TokenSet};

/// The members of `set` as tables list them: in the order of declaration, with `$end` last.
pub fn in_book_order(set: &TokenSet) -> Vec<TokenId> {
    let (end, others): (Vec<_>, Vec<_>) = set.iter().partition(|&token| token == TokenId::END);
    [others, end].concat()
}

/// The names of the members of `set`, in the order of [`in_book_order`].
pub fn token_names<'g>(grammar: &'g Grammar, set: &TokenSet) -> Vec<&'g str> {
    in_book_order(set).into_iter().map(|token| grammar.tokens[token].name.as_str()).collect()
}

/// The nonterminals that take part in some sentence, without `$accept`.
pub fn useful_nonterminals(grammar: &Grammar) -> impl Iterator<Item = NonterminalId> {
    grammar.nonterminal_ids().filter(|&id| grammar.nonterminals[id].useful)
}

/// A string of symbols as a book prints it, with `ε` for none.
pub fn form(grammar: &Grammar, symbols: &[Symbol]) -> String {
    if symbols.is_empty() { "ε".to_owned() } else { grammar.names(symbols) }
}

/// A rule as a book prints it: `E → E '+' T`.
pub fn production(grammar: &Grammar, rule: RuleId) -> String {
    let rule = &grammar.rules[rule];
    format!("{} → {}", grammar.nonterminals[rule.lhs].name, form(grammar, &rule.rhs))
}
