//! Finds brackets: opening and closing tokens that nest in every phrase of the rules between them.
//!
//! Which tokens are tried is a guess. That they nest is checked against the rules.

use std::rc::Rc;

use crate::automaton::{Automaton, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Symbol, TokenId};
use crate::hash::Map;

/// How many tokens are tried as the partner of one.
const MAX_PARTNERS: usize = 3;

/// What every phrase of a symbol does to the depth of nesting.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Role {
    Balanced,
    /// It is one opening token.
    Opens,
    /// It is one closing token.
    Closes,
    Unknown,
}

/// The role of each symbol, for one choice of opening and closing tokens.
pub struct Nesting {
    tokens: Vec<Role>,
    nonterminals: Vec<Role>,
}

impl Nesting {
    /// Assumes that each nonterminal is balanced unless it is a bracket, and takes that back until
    /// nothing contradicts it.
    fn new(grammar: &Grammar, tokens: Vec<Role>, work: &mut usize) -> Self {
        let mut nesting = Self { tokens, nonterminals: Vec::new() };
        for nonterminal in &grammar.nonterminals {
            let mut roles =
                nonterminal.rules.iter().map(|&rule| match grammar.rules[rule].rhs[..] {
                    [Symbol::Token(only)] => nesting.tokens[only],
                    _ => Role::Balanced,
                });
            let first = roles.next().filter(|&first| roles.all(|role| role == first));
            nesting.nonterminals.push(first.unwrap_or(Role::Balanced));
        }
        let mut has_changed = true;
        while std::mem::take(&mut has_changed) {
            *work += grammar.rules.len();
            for rule in grammar.rules.iter().rev().filter(|rule| rule.useful) {
                let is_balanced =
                    nesting.depths(&rule.rhs).try_fold(0, |_, it| it.filter(|&it| it >= 0));
                if nesting.nonterminals[rule.lhs] == Role::Balanced && is_balanced != Some(0) {
                    (nesting.nonterminals[rule.lhs], has_changed) = (Role::Unknown, true);
                }
            }
        }
        nesting
    }

    fn role(&self, symbol: Symbol) -> Role {
        match symbol {
            Symbol::Token(token) => self.tokens[token],
            Symbol::Nonterminal(nonterminal) => self.nonterminals[nonterminal],
        }
    }

    /// The depth after each of `symbols`, for as long as it is known.
    fn depths(&self, symbols: &[Symbol]) -> impl Iterator<Item = Option<i32>> {
        let mut depth = Some(0);
        symbols.iter().map(move |&symbol| {
            depth = match self.role(symbol) {
                Role::Balanced => depth,
                Role::Opens => Some(depth? + 1),
                Role::Closes => Some(depth? - 1),
                Role::Unknown => None,
            };
            depth
        })
    }

    /// The symbols of `rest` up to and with the one that closes a bracket before them.
    pub fn enclosed<'r>(&self, rest: &'r [Symbol]) -> Option<&'r [Symbol]> {
        Some(&rest[..=self.depths(rest).position(|depth| depth == Some(-1))?])
    }
}

pub struct Brackets<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    /// By an opening and a closing token. Without the second, all tokens count that look like brackets.
    known: Map<(TokenId, Option<TokenId>), Rc<Nesting>>,
    /// Work done since this was last taken, for a search to charge to its budget.
    pub work: usize,
}

impl<'a> Brackets<'a> {
    pub fn new(grammar: &'a Grammar, automaton: &'a Automaton) -> Self {
        Self { grammar, automaton, known: Map::default(), work: 0 }
    }

    /// A nesting under which each of `states` has just opened a bracket with the token `open`, and each
    /// of their rules closes it.
    pub fn find(&mut self, open: TokenId, states: &[StateId]) -> Option<Rc<Nesting>> {
        let (grammar, automaton) = (self.grammar, self.automaton);
        let rests = || {
            let kernels = states.iter().flat_map(|&state| &automaton.states[state].kernel);
            kernels.map(|&item| automaton.items.rest(grammar, item))
        };
        let partners = rests().next()?.iter().filter_map(|symbol| symbol.token());
        let partners = partners
            .filter(|&close| close != open && rests().all(|it| it.contains(&Symbol::Token(close))));
        let family = (spelled_role(grammar, open) == Role::Opens).then_some(None);
        partners.take(MAX_PARTNERS).map(Some).chain(family).find_map(|close| {
            let nesting = self.nesting(open, close);
            let has_opened = |&state: &StateId| {
                automaton.accessing_symbol(grammar, state).map(|it| nesting.role(it))
                    == Some(Role::Opens)
            };
            (states.iter().all(has_opened) && rests().all(|rest| nesting.enclosed(rest).is_some()))
                .then_some(nesting)
        })
    }

    fn nesting(&mut self, open: TokenId, close: Option<TokenId>) -> Rc<Nesting> {
        let grammar = self.grammar;
        let role = |token: TokenId| match close {
            None => spelled_role(grammar, token),
            Some(close) if token == close => Role::Closes,
            Some(_) if token == open => Role::Opens,
            Some(_) => Role::Balanced,
        };
        let new = || {
            Nesting::new(grammar, grammar.token_ids().map(role).collect_vec(), &mut self.work)
                .into()
        };
        self.known.entry((open, close)).or_insert_with(new).clone()
    }
}

fn spelled_role(grammar: &Grammar, token: TokenId) -> Role {
    let text = grammar.tokens[token].literal.as_deref().unwrap_or("");
    match (text.contains(['(', '[', '{']), text.contains([')', ']', '}'])) {
        (true, false) => Role::Opens,
        (false, true) => Role::Closes,
        _ => Role::Balanced,
    }
}
