//! Splits a grammar file into tokens.

use super::host::{self, Language, Piece, Pieces, is_continued, is_word_byte};
use super::literal::{long_hexadecimal, unescape};
use crate::diagnostic::{Code, Diagnostic};
use crate::hash::Map;
use crate::source::Span;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Name,
    Number,
    Char,
    String,
    /// `%name`; the text is the name, with `-` for `_`.
    Directive,
    /// `<type>`
    Tag,
    /// `[name]`
    Label,
    /// `#[cfg(..)]`
    Attribute,
    /// `-> Type`
    Arrow,
    /// `=>`
    FatArrow,
    /// `/regex/`
    Pattern,
    /// `{ code }`
    Code,
    /// `%{ code %}`
    Prologue,
    /// `%%`
    Separator,
    Epilogue,
    Mark(u8),
    End,
}

#[derive(Clone, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    /// Without delimiters, and decoded.
    pub text: String,
    /// With delimiters.
    pub span: Span,
    /// Without delimiters.
    pub inner: Span,
}

#[derive(Default)]
pub(super) struct Lexed {
    /// Ends with [`Kind::End`].
    pub tokens: Vec<Token>,
    pub faults: Vec<Diagnostic>,
    /// The comments between tokens, in order.
    pub comments: Vec<Span>,
    /// Those inside code.
    pub code_comments: Vec<Span>,
    /// Some comment would end elsewhere in C.
    pub differs_in_c: bool,
    /// Warnings about literals that Bison refuses.
    pub odd_literals: Vec<Diagnostic>,
}

/// After this many faults the file is not a grammar, and more of them would not help.
const MAX_FAULTS: usize = 50;

/// Reads `text` from `start` on.
pub(super) fn lex(text: &str, start: usize, language: Language) -> Lexed {
    let (out, spellings) = Default::default();
    let mut lexer = Lexer { text, at: start, language, in_rules: false, spellings, out };
    while lexer.at < text.len() && lexer.out.faults.len() < MAX_FAULTS {
        lexer.step();
    }
    let end = text.trim_end().len().max(start);
    if lexer.at < end {
        let message = format!("reading stops here, after {MAX_FAULTS} faults");
        lexer
            .out
            .faults
            .push(Diagnostic::error(Code::Limit, message).at(Span::new(lexer.at, lexer.at)));
    }
    let span = Span::new(end, end);
    lexer.out.tokens.push(Token { kind: Kind::End, text: String::new(), span, inner: span });
    lexer.out
}

struct Lexer<'a> {
    text: &'a str,
    at: usize,
    language: Language,
    in_rules: bool,
    /// How each string was first written, by its decoded text.
    spellings: Map<String, String>,
    out: Lexed,
}

impl Lexer<'_> {
    fn step(&mut self) {
        let start = self.at;
        match self.text.as_bytes()[start..] {
            [b' ' | b'\t'..=b'\r', ..] => self.at += 1,
            [b'/', b'/', ..] | [b'#', b'l', b'i', b'n', b'e', b' ', ..] => {
                self.comment(self.line_end())
            }
            [b'/', b'*', ..] => match self.text[start + 2..].find("*/") {
                Some(length) => self.comment(start + length + 4),
                None => self.unclosed("comment", 2, self.text.len()),
            },
            [b'/', ..] => self.pattern(),
            [b'%', b'%', ..] => self.separator(),
            [b'%', b'{', ..] => self.prologue(),
            [b'%', b'?', ..] => self.emit(Kind::Directive, 1, start + 2, 0),
            [b'%', byte, ..] if byte.is_ascii_alphabetic() => self.directive(),
            [b'{', ..] => self.code(),
            [b'<', ..] => self.tag(),
            [b'[', ..] => self.label(),
            [b'#', b'[', ..] => match self.walk_code(start + 2, |mark, _| mark == b']') {
                Some(end) => self.emit(Kind::Attribute, 2, end, 1),
                None => self.unclosed("attribute", 2, self.line_end()),
            },
            [b'-', b'>', ..] => self.arrow(),
            [b'=', b'>', ..] => self.emit(Kind::FatArrow, 0, start + 2, 0),
            [quote @ (b'\'' | b'"'), ..] => self.literal(quote),
            [b'0'..=b'9', ..] => self.emit(Kind::Number, 0, self.name_end(start), 0),
            [mark @ (b':' | b'|' | b';' | b'=' | b',' | b'(' | b')' | b'?' | b'*' | b'+'), ..] => {
                self.emit(Kind::Mark(mark), 0, start + 1, 0);
            }
            [b'!', ..] if self.is_in_condition() => {
                self.emit(Kind::Mark(b'!'), 0, start + 1, 0);
            }
            _ if self.name_end(start) > start => self.emit(Kind::Name, 0, self.name_end(start), 0),
            _ => self.stray(),
        }
    }

    /// Whether the last tokens are `%if`, or that and a name before `!=`.
    fn is_in_condition(&self) -> bool {
        let back = if self.text[self.at..].starts_with("!=") { 1 } else { 0 };
        self.out.tokens.iter().nth_back(back).is_some_and(|it| it.text == "if")
    }

    /// Emits the token up to `end`, whose delimiters take `open` and `close` bytes.
    fn emit(&mut self, kind: Kind, open: usize, end: usize, close: usize) {
        let inner = Span::new(self.at + open, end - close);
        let text = self.text[inner.range()].to_owned();
        self.out.tokens.push(Token { kind, text, span: Span::new(self.at, end), inner });
        self.at = end;
    }

    fn last_token(&mut self) -> &mut Token {
        self.out.tokens.last_mut().expect("a token was just emitted")
    }

    fn comment(&mut self, end: usize) {
        self.out.comments.push(Span::new(self.at, end));
        self.at = end;
    }

    fn line_end(&self) -> usize {
        self.text[self.at..].find('\n').map_or(self.text.len(), |length| self.at + length)
    }

    fn name_end(&self, mut at: usize) -> usize {
        let start = at;
        loop {
            match self.text.as_bytes()[at..] {
                [b'-', b'>', ..] => return at,
                [b'-', ..] if at > start => at += 1,
                [0x80..=0xff, ..] => match self.text[at..].chars().next() {
                    Some(letter) if letter.is_alphanumeric() => at += letter.len_utf8(),
                    _ => return at,
                },
                [byte, ..] if byte == b'.' || is_word_byte(byte) => at += 1,
                _ => return at,
            }
        }
    }

    fn stray(&mut self) {
        let character = self.text[self.at..].chars().next().unwrap_or_default();
        let span = Span::new(self.at, self.at + character.len_utf8());
        self.at = span.end;
        // Text pasted from a page brings non-breaking spaces along.
        if character.is_whitespace() || character == '\u{feff}' {
            return;
        }
        let shown = character.escape_debug();
        let fault = Diagnostic::error(Code::Syntax, format!("stray `{shown}`")).at(span);
        self.out.faults.push(match character {
            '}' => fault.note("no action is open here"),
            '‘' | '’' | '“' | '”' => fault.note("literals take straight quotes: ' or \""),
            _ if character.is_ascii_punctuation() => {
                fault.note(format!("as a token it is written '{shown}'"))
            }
            _ => fault,
        });
    }

    fn report_unclosed(&mut self, what: &str, opener: usize) {
        let fault = Diagnostic::error(Code::Unclosed, format!("this {what} never closes"));
        self.out.faults.push(fault.label(Span::new(self.at, self.at + opener), "opened here"));
    }

    fn unclosed(&mut self, what: &str, opener: usize, resume: usize) {
        self.report_unclosed(what, opener);
        self.at = resume;
    }

    fn separator(&mut self) {
        if !std::mem::replace(&mut self.in_rules, true) {
            return self.emit(Kind::Separator, 0, self.at + 2, 0);
        }
        self.walk_code(self.at + 2, |_, _| false);
        self.emit(Kind::Epilogue, 2, self.text.len(), 0);
    }

    /// The end of the first mark in host code for which `closes` holds.
    fn walk_code(
        &mut self,
        from: usize,
        mut closes: impl FnMut(u8, usize) -> bool,
    ) -> Option<usize> {
        for (piece, span) in Pieces::new(self.text, from, self.language) {
            match piece {
                Piece::Mark(mark) if closes(mark, span.end) => return Some(span.end),
                Piece::Comment => {
                    let comment = &self.text[span.range()];
                    self.out.differs_in_c |= is_continued(comment)
                        || (comment.starts_with("/*") && comment[2..].contains("/*"));
                    self.out.code_comments.push(span);
                }
                _ => {}
            }
        }
        None
    }

    fn prologue(&mut self) {
        let text = self.text;
        match self.walk_code(self.at + 2, |mark, end| mark == b'%' && text[end..].starts_with('}'))
        {
            Some(end) => self.emit(Kind::Prologue, 2, end + 1, 2),
            None => self.unclosed("`%{`", 2, self.next_line_starting(&["%token", "%%"])),
        }
    }

    fn code(&mut self) {
        let (text, is_c) = (self.text, self.language == Language::C);
        let mut depth = 0;
        let end = self.walk_code(self.at, |mark, end| {
            // C can spell its braces `<%` and `%>`.
            let is = |digraph| is_c && text.get(end - 1..end + 1) == Some(digraph);
            depth += i32::from(mark == b'{' || is("<%")) - i32::from(mark == b'}' || is("%>"));
            depth <= 0 && mark == b'}'
        });
        match end {
            Some(end) => self.emit(Kind::Code, 1, end, 1),
            None => {
                self.report_unclosed(if self.in_rules { "action" } else { "block" }, 1);
                let end = self.line_end().max(self.next_line_starting(&["|", ";", "%"]));
                let end = end.min(self.next_rule_start());
                self.emit(Kind::Code, 1, end, 0);
                self.last_token().text.clear();
            }
        }
    }

    fn next_line(&self, is_wanted: impl Fn(&str) -> bool) -> usize {
        let mut ends = self.text[self.at..].match_indices('\n').map(|(length, _)| self.at + length);
        ends.find(|&end| is_wanted(&self.text[end + 1..])).unwrap_or(self.text.len())
    }

    fn next_line_starting(&self, openers: &[&str]) -> usize {
        self.next_line(|line| {
            openers.iter().any(|opener| line.trim_start_matches([' ', '\t']).starts_with(opener))
        })
    }

    fn next_rule_start(&self) -> usize {
        self.next_line(|line| line.starts_with(char::is_alphabetic))
    }

    fn directive(&mut self) {
        self.emit(Kind::Directive, 1, self.name_end(self.at + 1), 0);
        let name = self.last_token().text.replace('_', "-");
        // In grmtools these two take the rest of the line, without braces.
        let rest = &self.text[self.at..];
        let takes_line = matches!(name.as_str(), "actiontype" | "parse-param" | "parse-generics")
            && !rest.trim_start().starts_with(['{', '/']);
        self.last_token().text = name;
        if takes_line {
            self.emit(Kind::Code, 0, self.line_end(), 0);
        }
    }

    /// Whether the `%` at `at` shows that a type before it was never closed.
    fn begins_directive(&self, at: usize) -> bool {
        let before = self.text[..at].trim_end_matches([' ', '\t']);
        before.ends_with('\n') || self.text[at + 1..].starts_with('%')
    }

    fn tag(&mut self) {
        let bytes = self.text.as_bytes();
        let mut depth = 0;
        for at in self.at..bytes.len() {
            match bytes[at] {
                b'<' => depth += 1,
                b'>' if bytes[at - 1] != b'-' => depth -= 1,
                b'%' if self.begins_directive(at) => break,
                _ => {}
            }
            if depth == 0 {
                return self.emit(Kind::Tag, 1, at + 1, 1);
            }
        }
        self.unclosed("type", 1, self.line_end());
    }

    fn label(&mut self) {
        let rest = &self.text[self.at..];
        let Some(length) = rest.find([']', '\n']).filter(|&at| rest[at..].starts_with(']')) else {
            return self.unclosed("name", 1, self.at + 1);
        };
        self.emit(Kind::Label, 1, self.at + length + 1, 1);
        let token = self.last_token();
        token.text = token.text.trim().to_owned();
    }

    /// The type after `->` runs to the first `:` that is not half of `::`.
    fn arrow(&mut self) {
        let bytes = self.text.as_bytes();
        let (mut at, mut depth) = (self.at + 2, 0);
        loop {
            match bytes[at..] {
                [b'/', b'/' | b'*', ..] => {
                    // The type ends before the comments that stand between it and the `:`.
                    let next = host::located(&self.text[at..]).next().map(|it| at + it.2.start);
                    match bytes[next.unwrap_or(bytes.len())..] {
                        [b':', ref rest @ ..] if !rest.starts_with(b":") => {
                            return self.emit(Kind::Arrow, 2, at, 0);
                        }
                        _ => at = next.unwrap_or(bytes.len()),
                    }
                }
                [b'-', b'>', ..] => at += 2,
                [b'<' | b'[', ..] => (at, depth) = (at + 1, depth + 1),
                [b'>' | b']', ..] => (at, depth) = (at + 1, depth - 1),
                // A constant in the type: `[u8; 9 % 4]`, `Bits<{ A | B }>`.
                [b'|' | b'{' | b'%', ..] if depth > 0 && !self.begins_directive(at) => at += 1,
                [b':', b':', ..] => at += 2,
                [b':', ..] => return self.emit(Kind::Arrow, 2, at, 0),
                [] | [b'|' | b'{' | b'%', ..] => break,
                _ => at += 1,
            }
        }
        let fault = Diagnostic::error(Code::Syntax, "expected a type and `:` after `->`");
        let fault = fault.at(Span::new(self.at, self.at + 2));
        self.out
            .faults
            .push(fault.note("a rule is `name : symbols ;` or `name -> Type : symbols ;`"));
        self.emit(Kind::Mark(b':'), 0, self.at + 2, 0);
    }

    /// The end of the literal or pattern that opens here, on this line.
    fn closing(&self, delimiter: u8) -> Option<usize> {
        let bytes = self.text.as_bytes();
        let mut at = self.at + 1;
        let (mut class_depth, mut is_first_line) = (0, true);
        // With the flag `x`, a pattern can go on over several lines, which have comments.
        let flags = bytes[at..].strip_prefix(b"(?").filter(|_| delimiter == b'/' && !self.in_rules);
        let flags = flags.unwrap_or_default().iter().take_while(|it| it.is_ascii_alphabetic());
        let is_verbose = flags.into_iter().any(|&flag| flag == b'x');
        while at < bytes.len()
            && (bytes[at] != b'\n' || (is_verbose && !bytes[at..].starts_with(b"\n%")))
        {
            match bytes[at] {
                b'\n' => {
                    (class_depth, is_first_line) =
                        (if is_first_line { 0 } else { class_depth }, false)
                }
                b'#' if !is_first_line && class_depth == 0 => {
                    at += bytes[at + 1..].iter().take_while(|&&byte| byte != b'\n').count();
                }
                b'\\' if bytes.get(at + 1) != Some(&b'\n') => at += 1,
                b'[' if delimiter == b'/' => {
                    class_depth += 1;
                    // A `]` that comes first in a class is one of its members.
                    at += [&b"[]"[..], b"[^]"]
                        .iter()
                        .find(|start| bytes[at..].starts_with(start))
                        .map_or(0, |start| start.len() - 1);
                }
                b']' if class_depth > 0 => class_depth -= 1,
                byte if byte == delimiter && class_depth == 0 => return Some(at + 1),
                _ => {}
            }
            at += 1;
        }
        None
    }

    fn pattern(&mut self) {
        match self.closing(b'/') {
            Some(end) => self.emit(Kind::Pattern, 1, end, 1),
            None if self.in_rules => self.stray(),
            None => self.unclosed("pattern", 1, self.line_end()),
        }
    }

    fn literal(&mut self, quote: u8) {
        let Some(end) = self.closing(quote) else {
            // It still counts as a literal, so that its absence brings no second error.
            self.report_unclosed("literal", 1);
            return self.emit(Kind::String, 1, self.line_end(), 0);
        };
        self.emit(Kind::String, 1, end, 1);
        let token = self.out.tokens.last_mut().expect("a token was just emitted");
        let span = token.span;
        let is_char = quote == b'\'';
        let decoded = long_hexadecimal(&token.text).filter(|_| is_char);
        let problem = match decoded.map_or_else(|| unescape(&token.text), Ok) {
            Ok(text) if text.is_empty() && is_char => {
                "an empty literal; write `%empty` for an empty alternative".to_owned()
            }
            Ok(text) => {
                let is_single = text.chars().count() == 1;
                let is_octal = token.text.starts_with('\\')
                    && token.text[1..].starts_with(['4', '5', '6', '7']);
                let oddity = if is_octal && token.text.len() == 4 {
                    Some("Bison refuses an escape above `\\377`")
                } else if text.contains('\0') {
                    Some("Bison refuses a null character in a literal")
                } else if !is_char
                    && *self.spellings.entry(text.clone()).or_insert_with(|| token.text.clone())
                        != token.text
                {
                    Some("this string is spelled in two ways; that is one token, and in Bison two")
                } else {
                    (is_char && !is_single).then_some(
                        "Bison takes one character between `'`; this is read as a string",
                    )
                };
                token.kind = if is_char && is_single { Kind::Char } else { Kind::String };
                token.text = text;
                let warning = oddity.map(|message| Diagnostic::warning(Code::Syntax, message));
                return self.out.odd_literals.extend(warning.map(|warning| warning.at(span)));
            }
            Err(escape) => format!("unknown escape `{escape}`"),
        };
        self.out.faults.push(Diagnostic::error(Code::Syntax, problem).at(span));
    }
}
