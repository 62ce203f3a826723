//! Helper rules, whose children belong to the node around them.

use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, NonterminalId, Origin, Symbol, TokenId};
use crate::messages::names_a_list;
use crate::syntax::{Directive, File};

/// Between two items these make a list. Any other token is taken for an operator.
const SEPARATORS: [&str; 6] = [",", ";", ".", "::", "\n", "\r\n"];
const SEPARATOR_NAMES: [&str; 8] =
    ["comma", "semi", "semicolon", "dot", "newline", "nl", "eol", "separator"];

/// For each nonterminal, whether it is a helper.
pub(super) fn find(file: &File, grammar: &Grammar) -> Result<Vec<bool>, Diagnostic> {
    let mut hidden = Vec::new();
    for declaration in &file.declarations {
        if let Directive::Hide(names) = &declaration.kind {
            hidden.extend(names);
        }
    }
    let mut is_helper = Vec::new();
    for (id, nonterminal) in (0..).map(NonterminalId).zip(&grammar.nonterminals) {
        let named = nonterminal.rules.iter().find_map(|&rule| grammar.rules[rule].node.as_ref());
        let hiding = hidden.iter().find(|name| name.text == nonterminal.definition_name());
        let is_library = nonterminal.rules.first().is_none_or(|&it| grammar.is_from_library(it));
        if let Some(name) = named.filter(|_| hiding.is_some() || is_library) {
            let message = format!("`{}` leaves no node that this could name", nonterminal.name);
            let note = "give the alternative a rule of its own";
            return Err(Diagnostic::error(Code::Expansion, message).at(name.span).note(note));
        }
        is_helper.push(
            matches!(nonterminal.origin, Origin::Accept | Origin::MidRule)
                || is_library
                || hiding.is_some()
                || (named.is_none() && is_list(grammar, id)),
        );
    }
    Ok(is_helper)
}

/// Whether the rules of `id` are a list as yacc's users write one: they recur at one end only, and the
/// list is empty or one item to begin with. `sum : sum '+' term | term` has the same form, so the items
/// have to stand side by side or between separators, or else the name has to say that it is a list.
fn is_list(grammar: &Grammar, id: NonterminalId) -> bool {
    let (own, nonterminal) = (Symbol::Nonterminal(id), &grammar.nonterminals[id]);
    let mut sides: Vec<Vec<Symbol>> = Vec::new();
    for &rule in &nonterminal.rules {
        let symbols = grammar.rules[rule].rhs.iter().copied();
        sides.push(symbols.filter(|&symbol| !grammar.is_mid_rule(symbol)).collect_vec());
    }
    if !sides.iter().any(|side| side.first() == Some(&own)) {
        sides.iter_mut().for_each(|side| side.reverse());
    }
    let (mut firsts, mut additions) = (Vec::new(), Vec::new());
    for side in &sides {
        match side.iter().rposition(|&symbol| symbol == own) {
            None => firsts.push(&side[..]),
            Some(0) => additions.push(&side[1..]),
            Some(_) => return false,
        }
    }
    let item =
        |added: &&'_ [Symbol]| added.iter().take_while(|&&it| separates(grammar, it)).count();
    let is_item = |first: &&[Symbol]| {
        additions
            .iter()
            .any(|added| item(added) < added.len() && first.ends_with(&added[item(added)..]))
    };
    let goes_on = |added: &&[Symbol]| {
        added.contains(&Symbol::Token(TokenId::ERROR))
            || firsts.iter().any(|first| first.ends_with(&added[item(added)..]))
    };
    let is_repeated = |first: &&[Symbol]| additions.iter().any(|added| added.ends_with(first));
    !additions.is_empty()
        && (firsts.iter().any(|first| first.is_empty())
            || (firsts.iter().all(is_item) && additions.iter().all(goes_on))
            || (names_a_list(nonterminal.definition_name()) && firsts.iter().any(is_repeated)))
}

fn separates(grammar: &Grammar, symbol: Symbol) -> bool {
    let literal = symbol.token().and_then(|token| grammar.tokens[token].literal.as_deref());
    let name = grammar.name(symbol).to_ascii_lowercase();
    literal.is_some_and(|text| SEPARATORS.contains(&text))
        || name.split('_').any(|word| SEPARATOR_NAMES.contains(&word))
}
