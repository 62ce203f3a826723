//! Cuts right sides into symbols.

use muskox::diagnostic::Diagnostic;
use muskox::hash::Set;
use muskox::source::Span;
use muskox::syntax::{Spelling, SymbolRef, unescape};

use super::fault;
use super::lines::{Line, Piece, bracketed, length_while};
use super::signs::{self, EMPTY, LIKELY_EMPTY, is_blank, is_letter, is_prime, normalised};

/// These never join with their neighbours, as `<` and `=` do in `<=`.
const LONERS: &str = "()[]{},;'\"|";

/// What has been decided about a file as a whole.
#[derive(Default)]
pub struct Conventions {
    /// Each character is a symbol.
    pub by_letter: bool,
    /// Names that are whole even so, although the file does not declare them.
    pub words: Vec<&'static str>,
    /// What separates alternatives, beside [`signs::BARS`].
    pub bars: Vec<&'static str>,
}

fn with_primes(text: &str, length: usize) -> usize {
    length + length_while(&text[length..], is_prime)
}

/// What stands in a right side.
pub enum Word {
    Symbol(SymbolRef),
    Bar(Span),
    Empty(Span),
    Prec(Span),
    Expect(Span),
}

impl Word {
    pub fn span(&self) -> Span {
        match self {
            Word::Symbol(SymbolRef { span, .. })
            | Word::Bar(span)
            | Word::Empty(span)
            | Word::Prec(span)
            | Word::Expect(span) => *span,
        }
    }
}

/// Knows the names that a file defines or declares, which are read whole wherever they stand.
pub struct Splitter {
    known: Set<String>,
    /// The most characters in a known name.
    longest: usize,
    has_brackets: bool,
    by_letter: bool,
    bars: Vec<&'static str>,
}

impl Splitter {
    pub fn new(lines: &[Line], conventions: &Conventions) -> Self {
        let mut known: Set<String> = conventions.words.iter().map(|&word| word.into()).collect();
        for line in lines {
            match line.head {
                Some(head) => known.extend(head.name().map(|name| name.text)),
                None if line.whole.text.starts_with('%') => {
                    known.extend(line.whole.text.split_whitespace().skip(1).map(normalised));
                }
                None => {}
            }
        }
        let longest = known.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let has_brackets = known.iter().any(|name| bracketed(name).is_some());
        let bars = signs::BARS.iter().chain(&conventions.bars).copied();
        let bars = bars.filter(|&bar| bar == "|" || !known.contains(bar)).collect();
        Self { known, longest, has_brackets, by_letter: conventions.by_letter, bars }
    }

    /// The length of the bar at the start of `text`.
    pub fn bar(&self, text: &str) -> Option<usize> {
        self.bars.iter().find(|&bar| text.starts_with(bar)).map(|bar| bar.len())
    }

    /// The symbols of a declaration.
    pub fn list(&self, line: &Piece) -> Result<Vec<SymbolRef>, Diagnostic> {
        let symbol = |word| match word {
            Word::Symbol(symbol) => Ok(symbol),
            Word::Bar(span) => Ok(SymbolRef { spelling: Spelling::Char, text: "|".into(), span }),
            other => Err(fault(other.span(), "expected a symbol")),
        };
        self.split(line, "")?.into_iter().map(symbol).collect()
    }

    /// The words of a right side, in a rule that is written with `arrow`. That may be empty.
    pub fn split(&self, line: &Piece, arrow: &str) -> Result<Vec<Word>, Diagnostic> {
        let (mut words, mut rest) = (Vec::new(), *line);
        while !rest.text.is_empty() && !rest.text.starts_with("//") {
            if let Some(end) = rest.text.strip_prefix("/*").and_then(|text| text.find("*/")) {
                rest = rest.split_at(end + 4).1;
                continue;
            }
            if !arrow.is_empty() && rest.text.starts_with(arrow) {
                return Err(fault(
                    rest.split_at(arrow.len()).0.span(),
                    "a second arrow in one rule",
                )
                .note(format!("write one rule a line, or for a token \"{arrow}\" in quotes")));
            }
            let begins_alternative = matches!(words.last(), None | Some(Word::Bar(_)));
            let lone = begins_alternative.then(|| self.lone_empty(rest.text)).flatten();
            let (piece, after) = rest.split_at(lone.unwrap_or_else(|| self.length(rest.text)));
            words.push(self.word(&piece)?);
            rest = after;
        }
        Ok(words)
    }

    /// The length of an alternative that is only a likely spelling of ε. It stays whole, even among
    /// single letters, so that [`guess::empty`](super::guess::empty) can judge it.
    fn lone_empty(&self, text: &str) -> Option<usize> {
        let is_last = |rest: &str| {
            rest.is_empty()
                || rest.starts_with("//")
                || rest.starts_with("/*")
                || self.bar(rest).is_some()
        };
        let fits = |word: &&&str| {
            text.strip_prefix(**word).is_some_and(|rest| is_last(rest.trim_start_matches(is_blank)))
        };
        LIKELY_EMPTY.iter().find(fits).map(|word| word.len())
    }

    /// The length of the word at the start of `text`.
    fn length(&self, text: &str) -> usize {
        let first = text.chars().next().expect("the text is not empty");
        // Among single letters, measuring the whole word at each of them would be quadratic.
        let whole = match self.by_letter {
            true => usize::from(is_letter(first)) * first.len_utf8(),
            false => length_while(text, is_letter),
        };
        let ends_word = |length: usize| !text[length..].starts_with(is_letter);
        let keywords = EMPTY.iter().chain(&["%prec", "%expect"]);
        let keyword =
            keywords.copied().find(|word| text.starts_with(word) && ends_word(word.len()));
        let known = self.known_length(text).filter(|&length| {
            self.by_letter
                || ends_word(length)
                    && (whole > 0 || signs::OPENING_BRACKETS.contains(&first) && length > 2)
        });
        let bracketed = bracketed(text).filter(|_| self.has_brackets);
        match keyword.map(str::len).or(quoted(text)).or(known).or(bracketed) {
            Some(length) => length,
            None if whole > 0 => with_primes(text, whole),
            None if text.starts_with("||") && !self.by_letter => 2,
            None => {
                self.bar(text).unwrap_or_else(|| match self.by_letter || LONERS.contains(first) {
                    true => first.len_utf8(),
                    false => self.operator_length(text),
                })
            }
        }
    }

    fn operator_length(&self, text: &str) -> usize {
        let ends = |&(at, c): &(usize, char)| {
            let opens_name = at > 0 && self.has_brackets && bracketed(&text[at..]).is_some();
            is_letter(c)
                || is_blank(c)
                || LONERS.contains(c)
                || opens_name
                || self.bar(&text[at..]).is_some()
        };
        text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
    }

    /// The length of the longest known name that `text` starts with, unless a prime follows it.
    fn known_length(&self, text: &str) -> Option<usize> {
        let ends = text.char_indices().take(self.longest).map(|(at, c)| at + c.len_utf8());
        let is_known = |&end: &usize| self.known.contains(&normalised(&text[..end]));
        ends.filter(is_known).last().filter(|&end| !text[end..].starts_with(is_prime))
    }

    fn word(&self, piece: &Piece) -> Result<Word, Diagnostic> {
        let (text, span) = (piece.text, piece.span());
        let literal = |text: String| {
            let is_char = text.chars().count() == 1;
            (if is_char { Spelling::Char } else { Spelling::String }, text)
        };
        let is_name = text.starts_with(is_letter) && !text.chars().all(|c| c.is_ascii_digit());
        let (spelling, text) = match text {
            _ if self.bars.contains(&text) => return Ok(Word::Bar(span)),
            "%expect" => return Ok(Word::Expect(span)),
            "%prec" => return Ok(Word::Prec(span)),
            "''" | "\"\"" => return Ok(Word::Empty(span)),
            _ if EMPTY.contains(&text) && !self.known.contains(text) => {
                return Ok(Word::Empty(span));
            }
            "'" | "\"" => {
                return Err(fault(span, "this quote is never closed")
                    .note("a quote that is a token is written \"'\" or '\"'"));
            }
            _ if quoted(text).is_some() => literal(
                unescape(between_quotes(text))
                    .map_err(|escape| fault(span, format!("there is no escape `{escape}`")))?,
            ),
            _ if is_name || bracketed(text).is_some() => (Spelling::Name, normalised(text)),
            _ => literal(text.to_owned()),
        };
        Ok(Word::Symbol(SymbolRef { spelling, text, span }))
    }
}

/// The length of the literal at the start of `text`, if one opens and closes there.
fn quoted(text: &str) -> Option<usize> {
    if let Some(length) =
        [('‘', '’'), ('“', '”')].into_iter().find_map(|pair| curly_quoted(text, pair))
    {
        return Some(length);
    }
    let mut characters = text.char_indices();
    let (_, quote) = characters.next().filter(|(_, first)| matches!(first, '\'' | '"'))?;
    while let Some((at, character)) = characters.next() {
        if character == quote {
            return Some(at + 1);
        } else if character == '\\' {
            characters.next();
        }
    }
    None
}

/// The same for the quotes that a word processor makes. With a space after it, one is a token.
fn curly_quoted(text: &str, (opener, closer): (char, char)) -> Option<usize> {
    let inside = text.strip_prefix(opener)?;
    let length = length_while(inside, |c| c != closer && c != opener && !is_blank(c));
    (length > 0 && inside[length..].starts_with(closer))
        .then_some(opener.len_utf8() + length + closer.len_utf8())
}

fn between_quotes(literal: &str) -> &str {
    let mut characters = literal.chars();
    characters.next();
    characters.next_back();
    characters.as_str()
}
