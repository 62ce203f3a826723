//! Cuts the text of a plain grammar into lines, and right sides into symbols.

use muskox::diagnostic::Diagnostic;
use muskox::hash::Set;
use muskox::source::Span;
use muskox::syntax::{Spelling, SymbolRef, Text, unescape};

use super::fault;

const ARROWS: [&str; 5] = ["::=", "-->", "->", "→", "⟶"];
const PRIMES: [char; 3] = ['\'', '′', '’'];
const EMPTY: [&str; 4] = ["ε", "ϵ", "epsilon", "%empty"];
/// These never join with their neighbours, as `<` and `=` do in `<=`.
const LONERS: &str = "()[]{},;'\"|";

/// A piece of one line, without white space around it.
#[derive(Clone, Copy)]
pub struct Line<'a> {
    pub text: &'a str,
    start: usize,
}

/// A line that begins a rule.
pub struct Head<'a> {
    pub left: Line<'a>,
    pub arrow: Line<'a>,
    pub right: Line<'a>,
}

/// The lines that are neither blank nor begun as comments.
pub fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    let mut rest = Line { text, start: 0 }.trimmed();
    while !rest.text.is_empty() {
        let block = rest.text.starts_with("/*").then(|| rest.text.find("*/")).flatten();
        let line_end = || rest.text.find('\n').unwrap_or(rest.text.len());
        let (line, after) = rest.split_at(block.map_or_else(line_end, |end| end + 2));
        if block.is_none() && !line.text.starts_with("//") && !line.text.starts_with('#') {
            lines.push(line);
        }
        rest = after;
    }
    lines
}

impl<'a> Line<'a> {
    fn trimmed(self) -> Self {
        let text = self.text.trim_start();
        Self { start: self.start + self.text.len() - text.len(), text: text.trim_end() }
    }

    pub fn span(&self) -> Span {
        Span::new(self.start, self.start + self.text.len())
    }

    pub fn split_at(&self, at: usize) -> (Self, Self) {
        let (before, after) = self.text.split_at(at);
        let after = Self { text: after, start: self.start + at };
        (Self { text: before, ..*self }.trimmed(), after.trimmed())
    }

    pub fn first_word(&self) -> (Self, Self) {
        self.split_at(self.text.find(char::is_whitespace).unwrap_or(self.text.len()))
    }

    pub fn head(&self) -> Option<Head<'a>> {
        let found = ARROWS.iter().filter_map(|arrow| Some((self.text.find(arrow)?, arrow.len())));
        let (at, length) = found.min().filter(|_| !self.text.starts_with(['|', '%']))?;
        let (left, rest) = self.split_at(at);
        let (arrow, right) = rest.split_at(length);
        Some(Head { left, arrow, right })
    }
}

fn is_letter(character: char) -> bool {
    character.is_alphanumeric() || character == '_'
}

fn length_while(text: &str, holds: impl Fn(char) -> bool) -> usize {
    text.find(|character| !holds(character)).unwrap_or(text.len())
}

fn with_primes(text: &str, length: usize) -> usize {
    length + length_while(&text[length..], |character| PRIMES.contains(&character))
}

/// The length of `<a name>` at the start of `text`.
fn bracketed(text: &str) -> Option<usize> {
    let inside = text.strip_prefix('<').filter(|inside| inside.starts_with(is_letter))?;
    let length = length_while(inside, |c| is_letter(c) || " -".contains(c) || PRIMES.contains(&c));
    (inside[length..].starts_with('>') && !inside[..length].ends_with(' ')).then_some(length + 2)
}

fn name(text: &str) -> String {
    text.replace(PRIMES, "'")
}

/// The nonterminal before an arrow.
pub fn left_side(left: &Line) -> Result<Text, Diagnostic> {
    let text = left.text;
    let plain = || with_primes(text, length_while(text, |c| is_letter(c) || c == '-'));
    if !text.starts_with(|c| is_letter(c) || c == '<')
        || bracketed(text).unwrap_or_else(plain) != text.len()
    {
        return Err(fault(left.span(), "expected the name of one nonterminal before the arrow"));
    }
    Ok(Text { text: name(text), span: left.span() })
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
}

impl Splitter {
    pub fn new(lines: &[Line], by_letter: bool) -> Self {
        let mut known = Set::default();
        for line in lines {
            match line.head() {
                Some(head) => known.extend(left_side(&head.left).map(|name| name.text)),
                None if line.text.starts_with('%') => {
                    known.extend(line.text.split_whitespace().skip(1).map(name));
                }
                None => {}
            }
        }
        let longest = known.iter().map(|name| name.chars().count()).max().unwrap_or(0);
        let has_brackets = known.iter().any(|name| bracketed(name).is_some());
        Self { known, longest, has_brackets, by_letter }
    }

    /// The symbols of a declaration.
    pub fn list(&self, line: &Line) -> Result<Vec<SymbolRef>, Diagnostic> {
        let symbol = |word| match word {
            Word::Symbol(symbol) => Ok(symbol),
            Word::Bar(span) => Ok(SymbolRef { spelling: Spelling::Char, text: "|".into(), span }),
            other => Err(fault(other.span(), "expected a symbol")),
        };
        self.split(line, "")?.into_iter().map(symbol).collect()
    }

    /// The words of a right side, in a rule that is written with `arrow`.
    pub fn split(&self, line: &Line, arrow: &str) -> Result<Vec<Word>, Diagnostic> {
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
            let (piece, after) = rest.split_at(self.length(rest.text));
            words.push(self.word(&piece)?);
            rest = after;
        }
        Ok(words)
    }

    /// The length of the word at the start of `text`.
    fn length(&self, text: &str) -> usize {
        let first = text.chars().next().expect("the text is not empty");
        let whole = length_while(text, is_letter);
        let ends_word = |length: usize| !text[length..].starts_with(is_letter);
        let keywords = EMPTY.iter().chain(&["%prec", "%expect"]);
        let keyword =
            keywords.copied().find(|word| text.starts_with(word) && ends_word(word.len()));
        let known = self.known_length(text).filter(|&length| {
            self.by_letter || ends_word(length) && (whole > 0 || first == '<' && length > 2)
        });
        let bracketed = bracketed(text).filter(|_| self.has_brackets);
        match keyword.map(str::len).or(quoted(text)).or(known).or(bracketed) {
            Some(length) => length,
            None if whole > 0 => {
                with_primes(text, if self.by_letter { first.len_utf8() } else { whole })
            }
            None if text.starts_with("||") && !self.by_letter => 2,
            None if self.by_letter || LONERS.contains(first) => first.len_utf8(),
            None => self.operator_length(text),
        }
    }

    fn operator_length(&self, text: &str) -> usize {
        let ends = |&(at, c): &(usize, char)| {
            let opens_name = at > 0 && self.has_brackets && bracketed(&text[at..]).is_some();
            is_letter(c) || c.is_whitespace() || LONERS.contains(c) || opens_name
        };
        text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
    }

    /// The length of the longest known name that `text` starts with, unless a prime follows it.
    fn known_length(&self, text: &str) -> Option<usize> {
        let ends = text.char_indices().take(self.longest).map(|(at, c)| at + c.len_utf8());
        let is_known = |&end: &usize| self.known.contains(&name(&text[..end]));
        ends.filter(is_known).last().filter(|&end| !text[end..].starts_with(PRIMES))
    }

    fn word(&self, piece: &Line) -> Result<Word, Diagnostic> {
        let (text, span) = (piece.text, piece.span());
        let literal = |text: String| {
            let is_char = text.chars().count() == 1;
            (if is_char { Spelling::Char } else { Spelling::String }, text)
        };
        let is_name = text.starts_with(is_letter) && !text.chars().all(|c| c.is_ascii_digit());
        let (spelling, text) = match text {
            "|" => return Ok(Word::Bar(span)),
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
                unescape(&text[1..text.len() - 1])
                    .map_err(|escape| fault(span, format!("there is no escape `{escape}`")))?,
            ),
            _ if is_name || bracketed(text).is_some() => (Spelling::Name, name(text)),
            _ => literal(text.to_owned()),
        };
        Ok(Word::Symbol(SymbolRef { spelling, text, span }))
    }
}

/// The length of the literal at the start of `text`, if one opens and closes there.
fn quoted(text: &str) -> Option<usize> {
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
