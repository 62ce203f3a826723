//! How symbols are spelled on the command line: `id '+' id`, `id + id $` or `id+id`.
//!
//! A word that names a symbol is always that symbol. Any other word is cut into several, each as
//! long as it can be while the rest can still be cut: with the tokens `a`, `ab` and `bc`, the word
//! `abc` is `a bc`. A word that cannot be cut to its end stays whole, and is an error.

use std::collections::BTreeMap;
use std::ops::Bound;

use muskox::diagnostic::{Code, Diagnostic, nearest};
use muskox::grammar::{Grammar, Symbol, TokenId};
use muskox::source::Span;
use muskox::syntax::{quote_char, quote_string, unescape};

use super::input::Lexeme;
use crate::notation::{is_empty_string, is_letter, normalised};

/// A longer literal is found only where it is a whole word without spaces. This keeps reading linear.
const LONGEST_LITERAL: usize = 256;
/// A message quotes no more characters of a word.
const LONGEST_QUOTE: usize = 60;
/// "Did you mean" takes a pass over the names, so only the first faults of an input get it.
const MAX_SUGGESTIONS: usize = 100;
/// What books write after an input. Where the grammar has such a token, it is that token.
const END_MARKERS: [char; 2] = ['$', '⊣'];

/// Reads symbols by their names, literals and aliases.
pub struct Speller(BTreeMap<String, Symbol>);

/// The ways to cut a word into symbols.
struct Cuts<'a> {
    word: &'a str,
    /// For each byte, in how many ways the word can be cut from there on; 2 stands for any more.
    ways: Vec<u8>,
}

impl Speller {
    /// Knows the tokens.
    pub fn new(grammar: &Grammar) -> Self {
        let spellings = grammar.token_spellings().into_iter();
        Self(spellings.map(|(spelling, token)| (spelling, Symbol::Token(token))).collect())
    }

    /// Knows the nonterminals too. A token's alias wins over one of them.
    pub fn with_nonterminals(grammar: &Grammar) -> Self {
        let Self(mut symbols) = Self::new(grammar);
        for id in grammar.nonterminal_ids() {
            for prime in ["'", "′", "’"] {
                let name = grammar.nonterminals[id].name.replace('\'', prime);
                symbols.entry(name).or_insert(Symbol::Nonterminal(id));
            }
        }
        Self(symbols)
    }

    /// Reads `$` as the end of the input wherever it stands, as in FIRST(β $).
    pub fn with_end(mut self) -> Self {
        for marker in END_MARKERS {
            self.0.entry(marker.into()).or_insert(Symbol::Token(TokenId::END));
        }
        self
    }

    /// The symbols that `part` of `text` spells.
    pub fn read<'a>(&'a self, text: &'a str, part: Span) -> impl Iterator<Item = Lexeme> + 'a {
        let (mut words, mut faults) = (self.words(text, part), 0);
        // The word that is being cut, with its place in the text and the place in it.
        let mut open: Option<(Cuts, usize, usize)> = None;
        std::iter::from_fn(move || {
            loop {
                if let Some((cuts, start, at)) = &mut open
                    && let Some((end, symbol)) = self.longest(cuts, *at)
                {
                    let span = Span::new(*start + std::mem::replace(at, end), *start + end);
                    return Some(Lexeme { symbol: Ok(symbol), span });
                }
                let span = words.next()?;
                let word = &text[span.range()];
                if let Some(symbol) = self.symbol(word) {
                    return Some(Lexeme { symbol: Ok(symbol), span });
                }
                open = self.cuts(word).map(|cuts| (cuts, span.start, 0));
                if open.is_none() {
                    faults += 1;
                    let message = self.fault(word, faults <= MAX_SUGGESTIONS);
                    return Some(Lexeme { symbol: Err(message), span });
                }
            }
        })
    }

    /// The symbols of an argument. The error is the message for its first fault.
    pub fn symbols(&self, text: &str) -> Result<Vec<Symbol>, String> {
        self.read(text, Span::new(0, text.len())).map(|lexeme| lexeme.symbol).collect()
    }

    /// The symbol that `word` names as a whole.
    pub fn symbol(&self, word: &str) -> Option<Symbol> {
        let requoted = || {
            let text = unescape(word.strip_prefix(['\'', '"'])?.strip_suffix(['\'', '"'])?).ok()?;
            [quote_char(&text), quote_string(&text)].iter().find_map(|name| self.0.get(name))
        };
        let typeset = || self.0.get(&normalised(word)).filter(|one| one.token().is_none());
        self.0.get(word).or_else(requoted).or_else(typeset).copied()
    }

    /// A warning for the first word whose cutting is a guess: there is another way to cut it, or
    /// a name of several letters runs into the next one.
    pub fn guess(&self, text: &str, part: Span) -> Option<Diagnostic> {
        self.words(text, part).find_map(|span| {
            let word = &text[span.range()];
            let cuts = self.symbol(word).is_none().then(|| self.cuts(word))??;
            let pieces = || {
                let next = |&(_, at): &(usize, usize)| Some((at, self.longest(&cuts, at)?.0));
                std::iter::successors(next(&(0, 0)), next).map(|(start, end)| &word[start..end])
            };
            let is_long = |piece: &str| piece.chars().filter(|&c| is_letter(c)).count() > 1;
            let runs_on = |(one, next): (&str, &str)| {
                one.ends_with(is_letter)
                    && next.starts_with(is_letter)
                    && (is_long(one) || is_long(next))
            };
            (cuts.ways[0] > 1 || pieces().zip(pieces().skip(1)).any(runs_on)).then(|| {
                let spaced = pieces().take(LONGEST_QUOTE).collect::<Vec<_>>().join(" ");
                let message = format!("`{}` is read as `{}`", quoted(word), quoted(&spaced));
                let warning = Diagnostic::warning(Code::Notation, message).at(span);
                warning.note("spaces between the symbols say how it is meant")
            })
        })
    }

    /// The words of `part`, without a final `$`. An `ε` that stands alone is no word.
    fn words<'a>(&self, text: &'a str, part: Span) -> impl Iterator<Item = Span> + use<'a> {
        let whole = text[part.range()].trim_end();
        let last = whole.rsplit(char::is_whitespace).next().unwrap_or_default();
        let is_marker = |c: char| END_MARKERS.contains(&c) && self.symbol(&c.to_string()).is_none();
        let kept = whole.strip_suffix(is_marker).filter(|_| self.symbol(last).is_none());
        let kept = kept.unwrap_or(whole);
        let is_empty = is_empty_string(kept.trim()) && self.symbol(kept.trim()).is_none();
        let end = part.start + kept.len();
        let mut rest = if is_empty { "" } else { kept };
        std::iter::from_fn(move || {
            rest = rest.trim_start();
            let (start, length) = (end - rest.len(), word_length(rest));
            rest = &rest[length..];
            (length > 0).then_some(Span::new(start, start + length))
        })
    }

    /// The symbols with which `text` can begin, each with its length, the shortest first.
    fn beginnings<'a>(&'a self, text: &'a str) -> impl Iterator<Item = (usize, Symbol)> + 'a {
        let prefixes = text.char_indices().map(|(at, c)| &text[..at + c.len_utf8()]);
        let promising = prefixes.take(LONGEST_LITERAL).map_while(|prefix| {
            let from = (Bound::Included(prefix), Bound::Unbounded);
            let (name, &symbol) = self.0.range::<str, _>(from).next()?;
            name.starts_with(prefix).then_some((name == prefix).then_some((prefix.len(), symbol)))
        });
        promising.flatten()
    }

    /// How `word` can be cut, if it can.
    fn cuts<'a>(&self, word: &'a str) -> Option<Cuts<'a>> {
        let mut ways = vec![0u8; word.len() + 1];
        ways[word.len()] = 1;
        for (at, _) in word.char_indices().rev() {
            let each = self.beginnings(&word[at..]).map(|(length, _)| ways[at + length]);
            ways[at] = each.fold(0, |sum, more| (sum + more).min(2));
        }
        (ways[0] > 0).then_some(Cuts { word, ways })
    }

    /// The symbol that is cut off at `at`, with its end.
    fn longest(&self, cuts: &Cuts, at: usize) -> Option<(usize, Symbol)> {
        let all = self.beginnings(&cuts.word[at..]).map(|(length, symbol)| (at + length, symbol));
        all.filter(|&(end, _)| cuts.ways[end] > 0).last()
    }

    fn fault(&self, word: &str, suggests: bool) -> String {
        let message = format!("`{}` is not a token of the grammar", quoted(word));
        let names = self.0.keys().map(String::as_str);
        if let Some(name) = suggests.then(|| nearest(word, names)).flatten() {
            return format!("{message}; did you mean `{name}`?");
        }
        let mut rest = word;
        while let Some((length, _)) = self.beginnings(rest).last() {
            rest = &rest[length..];
        }
        match rest.len() < word.len() {
            true => format!("{message}, nor several: none begins at `{}`", quoted(rest)),
            false => message,
        }
    }
}

/// `word` as a message can hold it.
fn quoted(word: &str) -> String {
    let end = word.char_indices().nth(LONGEST_QUOTE).map_or(word.len(), |(at, _)| at);
    let escaped = word[..end].escape_debug().to_string().replace("\\'", "'").replace("\\\"", "\"");
    if end < word.len() { escaped + "…" } else { escaped }
}

/// A word ends at white space, unless it is a quoted literal that holds some.
fn word_length(rest: &str) -> usize {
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
