//! What the tokens of a lexer depend on besides their text. `runtime/src/lexer/guide.rs` has the format.

use muskox_runtime::format_2::{Choices, Switch, Trailer};
use muskox_runtime::internal::{CLOSES, CONTEXTUAL, ENDS_LINE, FOLLOWS_TERMINATOR, NONE, OPENS};

use super::Match;
use crate::grammar::{Grammar, Implied, Lexicon, TokenId};

/// The owned form of the runtime's `Guide`, whose fields these are.
#[derive(Clone, Debug, Default)]
#[allow(missing_docs)]
pub struct Guide {
    pub choices: Vec<Choices>,
    pub lists: Vec<Vec<u16>>,
    pub trailers: Vec<Trailer>,
    pub roles: Vec<u8>,
    pub switches: Vec<Switch>,
    pub joins: Vec<u16>,
    /// The rule of each of [`Implied::ALL`].
    pub implied: [u16; 5],
    pub asks_parser: bool,
}

impl Guide {
    /// All but what depends on the DFA. `matches` are its rules by number.
    pub fn new(grammar: &Grammar, lexicon: &Lexicon, matches: &[Match]) -> Self {
        let mut guide = Self {
            implied: [NONE; 5],
            asks_parser: lexicon.question().is_some(),
            ..Self::default()
        };
        for (found, number) in matches.iter().zip(0..) {
            let rule = &lexicon.rules[found.rule];
            let role =
                Implied::ALL.iter().position(|&role| lexicon.implied(role) == Some(found.rule));
            role.into_iter().for_each(|role| guide.implied[role] = number);
            guide.joins.extend(rule.joins_lines.then_some(number));
            if let Some(token) = rule.token.filter(|_| rule.pop || rule.push.is_some()) {
                let switch =
                    |mode: &crate::grammar::ModeId| Switch(mode.0 as u16, token.0 as u16, number);
                guide.switches.extend(rule.modes.iter().map(switch));
            }
        }
        // The last is for input that is no token.
        let mut roles = vec![0; grammar.tokens.len() + 1];
        let mut give = |token: TokenId, role| roles[token.index()] |= role;
        lexicon.contextual.iter().for_each(|&(token, _)| give(token, CONTEXTUAL));
        let ends_line = |token: &TokenId| lexicon.ends_line.contains(token);
        for token in grammar.token_ids() {
            // A soft keyword may turn out to be a name.
            if ends_line(&token) || grammar.tokens[token].fallback.as_ref().is_some_and(ends_line) {
                give(token, ENDS_LINE);
            }
        }
        lexicon.follows_terminator.iter().for_each(|&token| give(token, FOLLOWS_TERMINATOR));
        for &[open, close] in &lexicon.brackets {
            give(open, OPENS);
            give(close, CLOSES);
        }
        if lexicon.implied(Implied::Newline).is_some() && lexicon.ends_line.is_empty() {
            roles.iter_mut().for_each(|roles| *roles |= ENDS_LINE);
        }
        Self { roles, ..guide }
    }

    /// Whether the plain lexer would find other tokens.
    pub fn is_needed(&self) -> bool {
        !self.choices.is_empty() || self.implied != [NONE; 5]
    }
}
