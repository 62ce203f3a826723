//! What messages and recovery know about each token, all of it found from the grammar.

use muskox_runtime::format_1::Bracket;
use muskox_runtime::internal::NONE;

use super::nouns::{is_identifier, noun_phrase, with_article};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Rule, Sets, Symbol, Token, TokenId, TokenSet};
use crate::syntax::Spelling;
use crate::table::Stacks;

/// Pairs of brackets, by their text or by the names that grammars commonly give them.
const BRACKETS: [(&str, &str); 7] = [
    ("(", ")"),
    ("[", "]"),
    ("{", "}"),
    ("lparen", "rparen"),
    ("lbrack", "rbrack"),
    ("lbracket", "rbracket"),
    ("lbrace", "rbrace"),
];

/// The owned form of the runtime's `TokenInfo`, whose fields these are.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Word {
    pub name: String,
    pub display: String,
    pub keyword: String,
    pub literal: String,
    pub is_name: bool,
    pub fallback: u16,
    pub insert_cost: u8,
    pub delete_cost: u8,
    pub synchronises: bool,
    pub bracket: Bracket,
}

/// A word for each token, and one for input that is no token. Recovery cannot insert a token whose
/// value belongs on one of `stacks`, unless `%insert` says how to make it.
pub fn words(grammar: &Grammar, sets: &Sets, stacks: &Stacks) -> Vec<Word> {
    let brackets = brackets(grammar);
    let synchronising = synchronising(grammar, sets, &brackets);
    let mut used = grammar.empty_set();
    let symbols = grammar.useful_rules().flat_map(|(_, rule)| &rule.rhs);
    symbols.filter_map(|symbol| symbol.token()).for_each(|token| _ = used.insert(token));
    let words = grammar.token_ids().zip(&grammar.tokens).map(|(id, token)| {
        let needs_value = stacks.of(token.ty.as_ref()).is_some() && token.inserted_value.is_none();
        let (display, text) = (display(grammar, id), own_text(grammar, token).unwrap_or_default());
        let is_visible = !text.contains(char::is_control) && !text.trim().is_empty();
        Word {
            name: token.name.clone(),
            keyword: if is_keyword(text) { text.to_owned() } else { String::new() },
            literal: if is_visible && !is_keyword(text) { text.to_owned() } else { String::new() },
            is_name: is_identifier(&display),
            display,
            fallback: token.fallback.map_or(NONE, |general| general.0 as u16),
            insert_cost: if needs_value || !used.contains(id) { 0 } else { token.insert_cost },
            delete_cost: token.delete_cost,
            synchronises: synchronising.contains(id),
            bracket: brackets[id],
        }
    });
    let (name, display) = ("$invalid".to_owned(), "an invalid token".to_owned());
    let invalid = Word {
        name,
        display,
        keyword: String::new(),
        literal: String::new(),
        is_name: false,
        fallback: NONE,
        insert_cost: 1,
        delete_cost: 1,
        synchronises: false,
        bracket: Bracket::No,
    };
    words.chain([invalid]).collect_vec()
}

fn is_keyword(text: &str) -> bool {
    text.len() > 1 && text.chars().all(|letter| letter.is_alphanumeric() || letter == '_')
}

/// The text of a token that always reads the same. Other aliases are descriptions: "number".
fn own_text<'a>(grammar: &Grammar, token: &'a Token) -> Option<&'a str> {
    let text = token.literal.as_deref().filter(|_| !token.has_pattern)?;
    let describes = token.spelling == Spelling::Name
        && text.contains(char::is_alphabetic)
        && (token.ty.is_some() || text.contains(' '));
    (grammar.lexicon.is_some() || !describes).then_some(text)
}

fn display(grammar: &Grammar, id: TokenId) -> String {
    let token = &grammar.tokens[id];
    if let Some(display) = &token.display {
        return display.clone();
    }
    match (own_text(grammar, token), &token.literal) {
        _ if id == TokenId::END => "the end of the input".to_owned(),
        _ if token.spelling == Spelling::Pattern => format!("a match for `{}`", token.name),
        (Some("\n"), _) => "the end of the line".to_owned(),
        (Some(text), _) if text.contains(char::is_control) || text.trim().is_empty() => {
            token.name.clone()
        }
        (Some(text), _) => format!("`{text}`"),
        (None, Some(description)) if description.contains(char::is_alphabetic) => {
            with_article(description)
        }
        (None, Some(text)) => format!("`{}`", text.escape_debug()),
        (None, None) => noun_phrase(&token.name)
            .filter(|_| token.has_pattern)
            .unwrap_or_else(|| token.name.clone()),
    }
}

/// Whether the token stands between the items of a list, by its text or its name.
pub(super) fn is_separator(token: &Token) -> bool {
    let name = token.literal.as_ref().unwrap_or(&token.name).to_ascii_lowercase();
    [",", ";", "\n"].contains(&name.as_str())
        || ["comma", "semi"].iter().any(|part| name.contains(part))
}

/// Two tokens are a pair of brackets if they read as one, or if each only ever stands in a rule
/// with the other, around something. A token that only ever ends rules that a token begins is an `end`.
fn brackets(grammar: &Grammar) -> Vec<Bracket> {
    let mut uses: Vec<Vec<(&Rule, usize)>> = vec![Vec::new(); grammar.tokens.len()];
    for (_, rule) in grammar.useful_rules() {
        for (position, token) in rule
            .rhs
            .iter()
            .enumerate()
            .filter_map(|(position, symbol)| Some((position, symbol.token()?)))
        {
            uses[token].push((rule, position));
        }
    }
    let mut brackets = vec![Bracket::No; grammar.tokens.len()];
    let reading = |text: &str| {
        grammar.token_ids().find(|&id| {
            let token = &grammar.tokens[id];
            token.literal.as_ref().unwrap_or(&token.name).eq_ignore_ascii_case(text)
        })
    };
    let read_as_pairs =
        BRACKETS.into_iter().filter_map(|(open, close)| reading(open).zip(reading(close)));
    let used_as_pairs = grammar.token_ids().skip(2).filter_map(|open| {
        let &(rule, position) = uses[open].first()?;
        let close = rule.rhs[position + 1..].iter().rev().filter_map(|symbol| symbol.token()).find(
            |&close| {
                let pairs = || uses[open].iter().zip(&uses[close]);
                close != open
                    && close > TokenId::ERROR
                    && uses[open].len() == uses[close].len()
                    && pairs().all(|(a, b)| std::ptr::eq(a.0, b.0) && a.1 < b.1)
                    && pairs().any(|(a, b)| {
                        b.1 + 1 == b.0.rhs.len()
                            && a.0.rhs[a.1..b.1].iter().any(|symbol| symbol.token().is_none())
                    })
            },
        );
        Some((open, close.filter(|&close| !is_separator(&grammar.tokens[close]))?))
    });
    for (open, close) in read_as_pairs.chain(used_as_pairs) {
        if (brackets[open], brackets[close]) == (Bracket::No, Bracket::No) {
            (brackets[open], brackets[close]) = (Bracket::Opens(close.0 as u16), Bracket::Closes);
        }
    }
    for (id, token) in grammar.token_ids().zip(&grammar.tokens).skip(2) {
        let ends = |&(rule, position): &(&Rule, usize)| {
            position >= 2 && position + 1 == rule.rhs.len() && rule.rhs[0].token().is_some()
        };
        let is_word = is_keyword(token.literal.as_ref().unwrap_or(&token.name))
            && token.ty.is_none()
            && !is_separator(token);
        let follows_phrase =
            |&(rule, position): &(&Rule, usize)| rule.rhs[position - 1].token().is_none();
        if brackets[id] == Bracket::No
            && is_word
            && uses[id].iter().all(ends)
            && uses[id].iter().any(follows_phrase)
        {
            brackets[id] = Bracket::Ends;
        }
    }
    brackets
}

/// The tokens of `%sync`, or else the closing brackets and what can follow the item of a list.
fn synchronising(grammar: &Grammar, sets: &Sets, brackets: &[Bracket]) -> TokenSet {
    let mut tokens = grammar.empty_set();
    grammar
        .token_ids()
        .filter(|&id| grammar.tokens[id].synchronises)
        .for_each(|id| _ = tokens.insert(id));
    if !tokens.is_empty() {
        return tokens;
    }
    let follow = sets.follow(grammar);
    let separates =
        |symbol: &Symbol| symbol.token().is_some_and(|token| is_separator(&grammar.tokens[token]));
    for (_, rule) in grammar.useful_rules() {
        let list = Symbol::Nonterminal(rule.lhs);
        let parts: Vec<Symbol> =
            rule.rhs.iter().copied().filter(|symbol| !separates(symbol)).collect_vec();
        if let [first @ Symbol::Nonterminal(a), second @ Symbol::Nonterminal(b)] = parts[..]
            && (first == list || second == list)
        {
            tokens.union_with(&follow[if first == list { b } else { a }]);
        }
    }
    if tokens.is_empty() {
        follow.iter().for_each(|set| _ = tokens.union_with(set));
    }
    grammar
        .token_ids()
        .filter(|id| matches!(brackets[id.index()], Bracket::Closes | Bracket::Ends))
        .for_each(|id| _ = tokens.insert(id));
    tokens
}
