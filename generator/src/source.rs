//! A file's bytes as clean text, and the way back from the text to the bytes.

use crate::collect::CollectVec;
use crate::sort::SortIndirectly;

/// The name of a [`Source`] that comes from standard input.
pub const STANDARD_INPUT: &str = "<stdin>";

/// A range of bytes in [`Source::text`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Span {
    /// The first byte.
    pub start: usize,
    /// The byte after the last.
    pub end: usize,
}

impl Span {
    /// The span from `start` up to `end`.
    pub const fn new(start: usize, end: usize) -> Self {
        Self { start, end }
    }

    /// The smallest span that covers both.
    pub fn to(self, other: Span) -> Span {
        Span::new(self.start.min(other.start), self.end.max(other.end))
    }

    /// The same bytes, for slicing.
    pub const fn range(self) -> std::ops::Range<usize> {
        self.start..self.end
    }
}

/// Replaces `span` of the text by `text`.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Edit {
    /// What goes.
    pub span: Span,
    /// What comes in its place, with `\n` for line ends.
    pub text: String,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Encoding {
    Utf8,
    Utf16 { big_endian: bool },
}

/// A file that a grammar includes.
#[derive(Clone, Debug)]
pub struct Included {
    /// What messages call it.
    pub name: String,
    /// Where it begins in [`Source::text`].
    start: usize,
}

/// What has come of an `%include`.
#[derive(Clone, Debug)]
pub struct Inclusion {
    /// The number of the file that has it.
    pub from: usize,
    /// The path that it gives.
    pub written: String,
    /// The number of that file, or why it could not be read.
    pub file: Result<usize, String>,
}

/// A grammar or an input: UTF-8 without a byte-order mark, and with `\n` for every line end unless it is
/// made verbatim.
///
/// The files that a grammar includes follow it in the same text, each after a line end that belongs to
/// no file. So a [`Span`] is enough for a place in any of them. The main file has the number 0.
#[derive(Clone, Debug)]
pub struct Source {
    /// What messages call the file.
    pub name: String,
    /// The clean text.
    pub text: String,
    /// Where `text` has U+FFFD for a byte that is not UTF-8, in order.
    pub undecoded: Vec<usize>,
    /// The files from number 1 on.
    pub included: Vec<Included>,
    /// One for each `%include`.
    pub inclusions: Vec<Inclusion>,
    /// The main file as it was read, unless that is just its text.
    bytes: Option<Vec<u8>>,
    encoding: Encoding,
    mark_length: usize,
    line_end: &'static str,
    /// Where `text` has a `\n` that stands for `\r\n`, in order.
    crlf: Vec<usize>,
    /// Where `text` has a character that takes two units in a file of UTF-16, in order.
    surrogate_pairs: Vec<usize>,
    line_starts: Vec<usize>,
    /// The characters before each block, so that a column does not cost the length of its line.
    block_characters: Vec<usize>,
}

const BLOCK: usize = 1024;

fn characters(bytes: &[u8]) -> usize {
    if bytes.is_ascii() {
        bytes.len()
    } else {
        bytes.iter().filter(|&&byte| byte & 0xc0 != 0x80).count()
    }
}

/// Goes on with the `counts` of the characters before each block, up to the end of `text`.
fn count_blocks(text: &str, counts: &mut Vec<usize>) {
    for block in text.as_bytes()[(counts.len() - 1) * BLOCK..].chunks(BLOCK) {
        counts.push(counts[counts.len() - 1] + characters(block));
    }
}

/// How many of `places`, which are in order, lie before `offset`.
fn count_before(places: &[usize], offset: usize) -> usize {
    places.partition_point(|&at| at < offset)
}

impl Source {
    /// A source from text that is already in memory.
    pub fn new(name: impl Into<String>, text: &str) -> Self {
        Self::verbatim(name, text.to_owned()).with_plain_line_ends()
    }

    /// The same with its line ends as they are, for a lexer that tells them apart.
    pub fn verbatim(name: impl Into<String>, text: String) -> Self {
        Self::indexed(name.into(), text)
    }

    /// Whether `bytes` look like UTF-16 without a byte-order mark.
    pub fn is_utf16(bytes: &[u8]) -> bool {
        unmarked_encoding(bytes) != Encoding::Utf8
    }

    /// Decodes UTF-8 or UTF-16. Other single bytes are listed in [`Source::undecoded`], since
    /// they do no harm in a comment. The error names the file and the cause.
    pub fn decode(name: impl Into<String>, bytes: Vec<u8>) -> Result<Self, String> {
        Self::decode_verbatim(name.into(), bytes).map(Self::with_plain_line_ends)
    }

    /// The same with its line ends as they are.
    pub fn decode_verbatim(name: String, bytes: Vec<u8>) -> Result<Self, String> {
        let (encoding, mark_length) = match bytes[..] {
            [0xff, 0xfe, 0, 0, ..] | [0, 0, 0xfe, 0xff, ..] => {
                return Err(format!("{name}:1: the file is UTF-32; save it as UTF-8"));
            }
            [0xef, 0xbb, 0xbf, ..] => (Encoding::Utf8, 3),
            [0xff, 0xfe, ..] => (Encoding::Utf16 { big_endian: false }, 2),
            [0xfe, 0xff, ..] => (Encoding::Utf16 { big_endian: true }, 2),
            _ => (unmarked_encoding(&bytes), 0),
        };
        // Most files are their own text, and a large input should be held only once.
        let bytes = match String::from_utf8(bytes) {
            Ok(text) if encoding == Encoding::Utf8 && mark_length == 0 => {
                return Ok(Self::indexed(name, text));
            }
            Ok(text) => text.into_bytes(),
            Err(error) => error.into_bytes(),
        };
        let body = &bytes[mark_length..];
        let mut text = String::new();
        let (mut undecoded, mut surrogate_pairs) = (Vec::new(), Vec::new());
        match encoding {
            Encoding::Utf8 => {
                for chunk in body.utf8_chunks() {
                    text.push_str(chunk.valid());
                    for _ in chunk.invalid() {
                        undecoded.push(text.len());
                        text.push(char::REPLACEMENT_CHARACTER);
                    }
                }
            }
            Encoding::Utf16 { big_endian } => {
                let units = body.chunks(2).map(|pair| match *pair {
                    [high, low] if big_endian => u16::from_be_bytes([high, low]),
                    [low, high] => u16::from_le_bytes([low, high]),
                    _ => 0xd800, // half a unit is as broken as half a surrogate pair
                });
                for character in char::decode_utf16(units) {
                    let character = character.map_err(|_| {
                        let line = text.matches('\n').count() + 1;
                        format!("{name}:{line}: the file starts as UTF-16 but is broken here")
                    })?;
                    if character.len_utf16() == 2 {
                        surrogate_pairs.push(text.len());
                    }
                    text.push(character);
                }
            }
        }
        let source = Self::indexed(name, text);
        Ok(Self { undecoded, bytes: Some(bytes), encoding, mark_length, surrogate_pairs, ..source })
    }

    /// The same file with `\n` for every line end.
    pub fn with_plain_line_ends(mut self) -> Self {
        if !self.text.contains('\r') {
            return self;
        }
        let (mut text, mut returns, mut lone_returns) = (String::new(), Vec::new(), 0);
        let mut pieces = self.text.split('\r');
        text.push_str(pieces.next().unwrap_or_default());
        for piece in pieces {
            if piece.starts_with('\n') {
                returns.push(text.len() + self.crlf.len());
                self.crlf.push(text.len());
            } else {
                lone_returns += 1;
                text.push('\n');
            }
            text.push_str(piece);
        }
        for places in [&mut self.undecoded, &mut self.surrogate_pairs] {
            for at in places {
                *at -= count_before(&returns, *at);
            }
        }
        let Self { name, text, line_starts, block_characters, .. } = Self::indexed(self.name, text);
        let line_end = match line_starts.len() - 1 {
            lines if returns.len() * 2 > lines => "\r\n",
            lines if lone_returns * 2 > lines => "\r",
            _ => "\n",
        };
        let bytes = self.bytes.or(Some(self.text.into_bytes()));
        Self { name, text, bytes, line_end, line_starts, block_characters, ..self }
    }

    fn indexed(name: String, text: String) -> Self {
        let mut line_starts = vec![0];
        if text.contains('\r') {
            let ends =
                text.match_indices(['\n', '\r']).filter(|it| !text[it.0..].starts_with("\r\n"));
            line_starts.extend(ends.map(|(at, _)| at + 1));
        } else {
            // A search for one character is several times as fast.
            line_starts.extend(text.match_indices('\n').map(|(at, _)| at + 1));
        }
        let mut block_characters = vec![0];
        count_blocks(&text, &mut block_characters);
        Self {
            name,
            text,
            undecoded: Vec::new(),
            included: Vec::new(),
            inclusions: Vec::new(),
            bytes: None,
            encoding: Encoding::Utf8,
            mark_length: 0,
            line_end: "\n",
            crlf: Vec::new(),
            surrogate_pairs: Vec::new(),
            line_starts,
            block_characters,
        }
    }

    /// Adds file number `file` of `other` as an included file.
    pub fn append(&mut self, other: &Source, file: usize) {
        let (span, start) = (other.file_span(file), self.text.len() + 1);
        self.included.push(Included { name: other.file_name(file).to_owned(), start });
        self.block_characters.truncate(self.text.len() / BLOCK + 1);
        self.text.push('\n');
        self.text += other.slice(span);
        count_blocks(&self.text, &mut self.block_characters);
        for (own, others) in
            [(&mut self.line_starts, &other.line_starts), (&mut self.undecoded, &other.undecoded)]
        {
            for &at in &others[others.partition_point(|&at| at < span.start)..] {
                if at > span.end {
                    break;
                }
                own.push(start + at - span.start);
            }
        }
    }

    /// Includes what `original` does, of whose main file this is an edited copy.
    pub fn include_as(&mut self, original: &Source) {
        for file in 1..=original.included.len() {
            self.append(original, file);
        }
        self.inclusions = original.inclusions.clone();
    }

    /// The number of the file that holds `offset`.
    pub fn file_at(&self, offset: usize) -> usize {
        self.included.partition_point(|file| file.start <= offset)
    }

    /// What messages call file number `file`.
    pub fn file_name(&self, file: usize) -> &str {
        if file == 0 { &self.name } else { &self.included[file - 1].name }
    }

    /// The text of file number `file`.
    pub fn file_span(&self, file: usize) -> Span {
        let start = if file == 0 { 0 } else { self.included[file - 1].start };
        Span::new(start, self.included.get(file).map_or(self.text.len(), |next| next.start - 1))
    }

    /// The text of `span`.
    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    /// The line of `offset` in its file, from 1.
    pub fn line(&self, offset: usize) -> usize {
        self.text_line(offset) - self.text_line(self.file_span(self.file_at(offset)).start) + 1
    }

    /// The same for a message: `3`, or in an included file `3 of expr.y`.
    pub fn line_in_words(&self, offset: usize) -> String {
        match self.file_at(offset) {
            0 => self.line(offset).to_string(),
            file => format!("{} of {}", self.line(offset), self.file_name(file)),
        }
    }

    /// The line of `offset` in the whole text, from 1.
    pub fn text_line(&self, offset: usize) -> usize {
        self.line_starts.partition_point(|&start| start <= offset)
    }

    /// The column of `offset` in characters, from 1.
    pub fn column(&self, offset: usize) -> usize {
        let start = self.line_starts[self.text_line(offset) - 1];
        self.characters_before(offset) - self.characters_before(start) + 1
    }

    fn characters_before(&self, offset: usize) -> usize {
        let block = offset / BLOCK;
        self.block_characters[block] + characters(&self.text.as_bytes()[block * BLOCK..offset])
    }

    /// The span of line `line` (from 1) of the whole text, with its line end.
    pub fn line_span(&self, line: usize) -> Option<Span> {
        let start = *self.line_starts.get(line.checked_sub(1)?)?;
        Some(Span::new(start, self.line_starts.get(line).copied().unwrap_or(self.text.len())))
    }

    /// The place in the main file's own bytes that `offset` of the text came from.
    pub fn file_offset(&self, offset: usize) -> usize {
        let returns = count_before(&self.crlf, offset);
        self.mark_length
            + match self.encoding {
                Encoding::Utf8 => offset + returns - 2 * count_before(&self.undecoded, offset),
                Encoding::Utf16 { .. } => {
                    let pairs = count_before(&self.surrogate_pairs, offset);
                    2 * (self.characters_before(offset) + pairs + returns)
                }
            }
    }

    /// `text` with the file's own line ends.
    pub fn with_file_line_ends(&self, text: &str) -> String {
        text.replace('\n', self.line_end)
    }

    /// The main file's bytes after `edits`, which must not overlap. Every other byte stays as it was.
    pub fn edited_bytes(&self, edits: &[Edit]) -> Vec<u8> {
        let original = self.bytes.as_deref().unwrap_or(self.slice(self.file_span(0)).as_bytes());
        let mut edits: Vec<&Edit> = edits.iter().collect_vec();
        edits.sort_indirectly(|edit| edit.span);
        let mut bytes = Vec::new();
        let mut copied = 0;
        for edit in edits {
            bytes.extend(&original[copied..self.file_offset(edit.span.start)]);
            let text = self.with_file_line_ends(&edit.text);
            match self.encoding {
                Encoding::Utf8 => bytes.extend(text.bytes()),
                Encoding::Utf16 { big_endian } => {
                    let order = if big_endian { u16::to_be_bytes } else { u16::to_le_bytes };
                    bytes.extend(text.encode_utf16().flat_map(order));
                }
            }
            copied = self.file_offset(edit.span.end);
        }
        bytes.extend(&original[copied..]);
        bytes
    }
}

/// UTF-16 without a mark shows in the zero half of each ASCII character.
fn unmarked_encoding(bytes: &[u8]) -> Encoding {
    let sample = &bytes[..bytes.len().min(512)];
    let zeros = |half| sample.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
    match (zeros(0), zeros(1)) {
        (even, odd) if even * 4 > sample.len() && odd * 8 < even => {
            Encoding::Utf16 { big_endian: true }
        }
        (even, odd) if odd * 4 > sample.len() && even * 8 < odd => {
            Encoding::Utf16 { big_endian: false }
        }
        _ => Encoding::Utf8,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn utf16(text: &str) -> Vec<u8> {
        text.encode_utf16().flat_map(u16::to_le_bytes).collect()
    }

    #[test]
    fn edits_keep_the_form_of_the_file() {
        let cases: [(Vec<u8>, Vec<u8>); 5] = [
            (b"a\nb\n".into(), b"a\nx\ny\n".into()),
            (b"\xef\xbb\xbfa\r\nb\r\n".into(), b"\xef\xbb\xbfa\r\nx\r\ny\r\n".into()),
            (b"a\r\n\xe9\r\n\xe8b".into(), b"a\r\n\xe9\r\n\xe8x\r\ny".into()),
            (utf16("\u{feff}é\r\n\r\n𝄞b"), utf16("\u{feff}é\r\n\r\n𝄞x\r\ny")),
            (utf16("a\rb\r"), utf16("a\rx\ry\r")),
        ];
        for (before, after) in cases {
            let source = Source::decode("g.y", before).unwrap();
            assert!(!source.text.contains('\r'));
            let at = source.text.find('b').unwrap();
            let edit = Edit { span: Span::new(at, at + 1), text: "x\ny".into() };
            assert_eq!(source.edited_bytes(&[edit]), after);
        }
    }

    #[test]
    fn columns_count_characters() {
        let source = Source::new("g.y", "a\r\néé x");
        let at = source.text.find('x').unwrap();
        assert_eq!((source.line(at), source.column(at)), (2, 4));
    }
}
