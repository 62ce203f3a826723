//! A place among the pieces of a file. LALRPOP's notation splits into pieces as Rust does.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::Span;
use muskox::syntax::Text;
use muskox::syntax::host::{self, Piece};

use super::ast::Terminal;

/// Brackets may be nested so deeply, since they are read by recursion.
pub const MAX_DEPTH: usize = 200;

pub(super) type Read<T> = Result<T, Diagnostic>;

pub(super) struct Cursor<'a> {
    source: &'a str,
    pieces: Vec<(Piece, &'a str)>,
    spans: Vec<Span>,
    at: usize,
    /// The stretches that were taken as code, in order.
    code: Vec<Span>,
}

impl<'a> Cursor<'a> {
    pub fn new(source: &'a str) -> Self {
        let (pieces, spans) =
            host::located(source).map(|(piece, text, span)| ((piece, text), span)).unzip();
        Self { source, pieces, spans, at: 0, code: Vec::new() }
    }

    /// The comments outside the code that has been taken.
    pub fn comments(&self) -> Vec<Span> {
        let is_in_code = |span: Span| {
            let next = self.code.partition_point(|code| code.end <= span.start);
            self.code.get(next).is_some_and(|code| code.start <= span.start)
        };
        let pieces = host::pieces(self.source);
        pieces
            .filter(|&(it, span)| it == Piece::Comment && !is_in_code(span))
            .map(|it| it.1)
            .collect()
    }

    /// The text of the piece so many further on. It is empty at the end.
    pub fn peek(&self, ahead: usize) -> &'a str {
        self.pieces.get(self.at + ahead).map_or("", |piece| piece.1)
    }

    pub fn is_at(&self, piece: Piece) -> bool {
        self.pieces.get(self.at).is_some_and(|it| it.0 == piece)
    }

    /// The place of the next piece.
    pub fn span(&self) -> Span {
        let end = self.source.trim_end().len();
        self.spans.get(self.at).copied().unwrap_or(Span::new(end, end))
    }

    /// From `start` to the end of the last piece that was taken.
    pub fn since(&self, start: Span) -> Span {
        Span::new(start.start, self.spans[..self.at].last().map_or(0, |it| it.end).max(start.start))
    }

    pub fn slice(&self, span: Span) -> Text {
        Text { text: self.source[span.range()].to_owned(), span }
    }

    /// Whether `marks` come next, with no space among them.
    pub fn sees(&self, marks: &str) -> bool {
        self.source[self.span().start..].starts_with(marks)
    }

    /// Takes a word, or marks with no space among them, if they come next.
    pub fn take(&mut self, text: &str) -> bool {
        let is_word = text.starts_with(|it: char| it.is_alphabetic() || it == '_');
        let is_next = if is_word { self.peek(0) == text } else { self.sees(text) };
        self.at += if is_next && !is_word { text.len() } else { usize::from(is_next) };
        is_next
    }

    pub fn require(&mut self, text: &str) -> Read<()> {
        if self.take(text) { Ok(()) } else { Err(self.expected(&format!("`{text}`"))) }
    }

    pub fn expected(&self, what: &str) -> Diagnostic {
        let found = match self.peek(0).lines().next() {
            Some(text) => format!("`{}`", text.chars().take(40).collect::<String>()),
            None => "the end of the file".to_owned(),
        };
        fault(&format!("expected {what}, found {found}"), self.span())
    }

    /// Whether a name comes next.
    pub fn sees_name(&self) -> bool {
        let first = self.peek(0).chars().next().unwrap_or_default();
        first == '`' || (self.is_at(Piece::Word) && (first.is_alphabetic() || first == '_'))
    }

    /// An identifier, or any text in backticks.
    pub fn name(&mut self, what: &str) -> Read<Text> {
        let (text, span) = (self.peek(0), self.span());
        let name = match text.strip_prefix('`') {
            _ if !self.sees_name() => return Err(self.expected(what)),
            Some(rest) => rest.strip_suffix('`').ok_or_else(|| unclosed("name", span))?,
            None => text,
        };
        self.at += 1;
        Ok(Text { text: name.to_owned(), span })
    }

    /// A string with its escapes decoded, or a regular expression, if one comes next.
    pub fn quoted(&mut self) -> Read<Option<Terminal>> {
        let (text, span) = (self.peek(0), self.span());
        let terminal = if !self.is_at(Piece::Literal) {
            return Ok(None);
        } else if let Some(rest) = text.strip_prefix('r') {
            let (hashes, rest) = rest.split_once('"').unwrap_or_default();
            let inner = rest.strip_suffix(hashes).and_then(|rest| rest.strip_suffix('"'));
            Terminal::Regex(inner.ok_or_else(|| unclosed("string", span))?.to_owned())
        } else if let Some(rest) = text.strip_prefix('"') {
            Terminal::Literal(unescape(rest, span)?)
        } else {
            return Ok(None);
        };
        self.at += 1;
        Ok(Some(terminal))
    }

    pub fn string(&mut self) -> Read<Text> {
        let (span, missing) = (self.span(), self.expected("a string"));
        match self.quoted()? {
            Some(Terminal::Literal(text)) => Ok(Text { text, span }),
            _ => Err(missing),
        }
    }

    /// A type, or bounds, up to one of `enders` or the bracket that closes around it.
    pub fn ty(&mut self, enders: &[&str]) -> Read<Text> {
        let (start, length) = (self.span(), host::type_length(&self.pieces[self.at..], enders));
        if length == 0 {
            return Err(self.expected("a type"));
        }
        let pieces = &self.pieces[self.at..][..length];
        if let Some(odd) = pieces.iter().position(|it| ["#", "{", "}"].contains(&it.1)) {
            self.at += odd;
            return Err(self.expected(&format!("`{}` after the type", enders[0])));
        }
        self.at += length;
        let Text { text, span } = self.slice(self.since(start));
        Ok(Text { text: muskox::grammar::Type::new(&text).as_str().to_owned(), span })
    }

    /// Rust up to a `,` or `;`, or to the bracket that closes around it.
    pub fn code(&mut self) -> Read<Text> {
        let start = self.span();
        let mut open: Vec<(&str, Span)> = Vec::new();
        loop {
            match (self.peek(0), open.last()) {
                ("", Some(&(_, span))) => return Err(unclosed("bracket", span)),
                ("" | "," | ";" | ")" | "]" | "}", None) => break,
                ("(", _) => open.push((")", self.span())),
                ("[", _) => open.push(("]", self.span())),
                ("{", _) => open.push(("}", self.span())),
                (found @ (")" | "]" | "}"), Some(&(closer, span))) if found != closer => {
                    return Err(self.expected(&format!("`{closer}`")).label(span, "this is open"));
                }
                (")" | "]" | "}", _) => _ = open.pop(),
                _ => {}
            }
            self.at += 1;
        }
        self.code.push(self.since(start));
        Ok(self.slice(self.since(start)))
    }

    /// The pattern of `<pattern:Symbol>` with its colon, if one comes next.
    pub fn binding(&mut self) -> Option<String> {
        let is_part = |&&(piece, text): &&(Piece, &str)| {
            piece == Piece::Word || ["(", ")", ",", "#"].contains(&text)
        };
        let (start, length) =
            (self.span(), self.pieces[self.at..].iter().take_while(is_part).count());
        if length == 0 || self.peek(length) != ":" {
            return None;
        }
        self.at += length;
        let pattern = self.slice(self.since(start)).text;
        self.at += 1;
        Some(pattern)
    }

    /// Items with commas between them, up to and including `closer`.
    pub fn list<T>(
        &mut self,
        closer: &str,
        item: &mut dyn FnMut(&mut Self) -> Read<T>,
    ) -> Read<Vec<T>> {
        let mut items = Vec::new();
        while !self.take(closer) {
            items.push(item(self)?);
            if !self.take(",") && !self.sees(closer) {
                return Err(self.expected(&format!("`,` or `{closer}`")));
            }
        }
        Ok(items)
    }

    /// Refuses to go deeper than [`MAX_DEPTH`].
    pub fn deeper(&self, depth: usize) -> Read<usize> {
        let message = || format!("this is nested more than {MAX_DEPTH} deep");
        if depth < MAX_DEPTH { Ok(depth + 1) } else { Err(fault(&message(), self.span())) }
    }
}

pub(super) fn fault(message: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Syntax, message).at(span)
}

fn unclosed(what: &str, span: Span) -> Diagnostic {
    Diagnostic::error(Code::Unclosed, format!("this {what} never closes"))
        .at(Span::new(span.start, span.start + 1))
}

/// The text of the string at `span`, given all after its opening quote.
fn unescape(rest: &str, span: Span) -> Read<String> {
    let (mut text, mut characters) = (String::new(), rest.chars());
    loop {
        text.push(match characters.next().ok_or_else(|| unclosed("string", span))? {
            '"' => return Ok(text),
            '\\' => escape(&mut characters).ok_or_else(|| {
                fault("this string has an unknown escape", span)
                    .note(r#"LALRPOP has `\n`, `\r`, `\t`, `\0`, `\"`, `\\`, and `\x00` to `\x7f`"#)
            })?,
            plain => plain,
        });
    }
}

fn escape(characters: &mut std::str::Chars) -> Option<char> {
    Some(match characters.next()? {
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        '0' => '\0',
        own @ ('"' | '\\') => own,
        'x' => {
            char::from_u32(characters.next()?.to_digit(8)? * 16 + characters.next()?.to_digit(16)?)?
        }
        _ => return None,
    })
}
