//! An input as tokens, and how tokens are spelled on the command line.

use std::collections::BTreeMap;

use muskox::diagnostic::nearest;
use muskox::grammar::{Grammar, TokenId};
use muskox::source::Span;
use muskox::syntax::{quote_char, quote_string, unescape};

/// A token of the input.
#[derive(Clone)]
pub struct Lexeme {
    /// The error is the message for input that is no token.
    pub token: Result<TokenId, String>,
    pub span: Span,
}

/// One input.
pub struct Input<'a> {
    pub lexemes: Vec<Lexeme>,
    /// The text that the spans lie in, if a lexer read it. Spelled tokens have none.
    pub text: Option<&'a str>,
    /// Where an input without tokens stands.
    pub start: usize,
}

impl Input<'_> {
    /// The tokens, with one that the grammar does not have for input that is no token.
    pub fn tokens(&self, grammar: &Grammar) -> Vec<TokenId> {
        let invalid = TokenId::new(grammar.tokens.len());
        self.lexemes.iter().map(|lexeme| *lexeme.token.as_ref().unwrap_or(&invalid)).collect()
    }

    /// The index of the first token that starts at or after `offset`.
    pub fn index_at(&self, offset: usize) -> usize {
        self.lexemes.partition_point(|lexeme| lexeme.span.start < offset)
    }

    /// The span of token `index`, or of the end of input.
    pub fn span(&self, index: usize) -> Span {
        let end = self.lexemes.last().map_or(self.start, |last| last.span.end);
        self.lexemes.get(index).map_or(Span::new(end, end), |lexeme| lexeme.span)
    }
}

/// Reads tokens by their names, literals and aliases.
pub struct Speller(BTreeMap<String, TokenId>);

impl Speller {
    pub fn new(grammar: &Grammar) -> Self {
        Self(grammar.token_spellings().into_iter().collect())
    }

    /// The tokens that `part` of `text` spells, with white space between them.
    pub fn read(&self, text: &str, part: Span) -> Input<'static> {
        let mut lexemes = Vec::new();
        let mut rest = text[part.range()].trim_start();
        while !rest.is_empty() {
            let length = word_length(rest);
            let start = part.end - rest.len();
            lexemes.push(Lexeme {
                token: self.token(&rest[..length]),
                span: Span::new(start, start + length),
            });
            rest = rest[length..].trim_start();
        }
        Input { lexemes, text: None, start: part.start }
    }

    fn token(&self, word: &str) -> Result<TokenId, String> {
        let requoted = || {
            let text = unescape(word.strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"'])?).ok()?;
            [quote_char(&text), quote_string(&text)]
                .iter()
                .find_map(|spelling| self.0.get(spelling))
        };
        self.0.get(word).or_else(requoted).copied().ok_or_else(|| {
            let guess = nearest(word, self.0.keys().map(String::as_str))
                .map(|name| format!("; did you mean `{name}`?"));
            format!(
                "`{}` is not a token of the grammar{}",
                word.escape_debug().collect::<String>().replace("\\'", "'").replace("\\\"", "\""),
                guess.unwrap_or_default()
            )
        })
    }
}

/// A word ends at white space, unless it is a quoted literal that holds some.
fn word_length(rest: &str) -> usize {
    const LONGEST_LITERAL: usize = 256;
    let plain = rest.find(char::is_whitespace).unwrap_or(rest.len());
    let Some(quote) = rest.chars().next().filter(|first| matches!(first, '\'' | '"')) else {
        return plain;
    };
    let mut is_escaped = false;
    let mut inside = rest
        .char_indices()
        .skip(1)
        .take(LONGEST_LITERAL)
        .take_while(|&(_, character)| character != '\n');
    let closing = inside.find(|&(_, character)| {
        let closes = character == quote && !is_escaped;
        is_escaped = character == '\\' && !is_escaped;
        closes
    });
    closing
        .map(|(at, _)| at + 1)
        .filter(|&end| rest[end..].chars().next().is_none_or(char::is_whitespace))
        .unwrap_or(plain)
}
