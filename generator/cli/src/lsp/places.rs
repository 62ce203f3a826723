//! Offsets in a grammar's text, and the lines and columns that the client counts.

use std::collections::HashMap;
use std::path::{Path, PathBuf};

use line_index::{LineCol, LineIndex, WideEncoding, WideLineCol};
use lsp_types::{Location, Position, Range, TextEdit, Uri};
use muskox::files;
use muskox::source::{Edit, Source, Span};

use super::documents::Documents;

/// The lines of one text, which has `\n` for its line ends.
pub struct Lines {
    index: LineIndex,
    encoding: Option<WideEncoding>,
}

impl Lines {
    pub fn new(text: &str, encoding: Option<WideEncoding>) -> Self {
        Self { index: LineIndex::new(text), encoding }
    }

    /// A position beyond its line or the text is at the end of that, and one inside a character at its start.
    pub fn offset(&self, text: &str, Position { line, character }: Position) -> usize {
        let Some(range) = self.index.line(line) else { return text.len() };
        let (start, written) = (usize::from(range.start()), text[range].trim_end_matches('\n'));
        let column = match self.encoding {
            Some(encoding) => {
                self.index.to_utf8(encoding, WideLineCol { line, col: character }).map(|it| it.col)
            }
            None => Some(character),
        };
        let column = column.map_or(written.len(), |column| written.len().min(column as usize));
        start + (0..=column).rfind(|&at| written.is_char_boundary(at)).unwrap_or(0)
    }

    pub fn position(&self, offset: usize) -> Position {
        let offset = self.index.len().min((offset as u32).into());
        let place = self.index.try_line_col(offset).unwrap_or(LineCol { line: 0, col: 0 });
        let wide = self.encoding.and_then(|encoding| self.index.to_wide(encoding, place));
        Position { line: place.line, character: wide.map_or(place.col, |wide| wide.col) }
    }
}

/// One file of a source.
pub struct File {
    pub key: PathBuf,
    pub uri: Uri,
    span: Span,
    lines: Lines,
}

/// The files of a source, by their numbers.
pub struct Places {
    pub files: Vec<File>,
}

impl Places {
    pub fn new(source: &Source, documents: &Documents, encoding: Option<WideEncoding>) -> Self {
        let file = |number| {
            let (key, span) =
                (files::identity(Path::new(source.file_name(number))), source.file_span(number));
            File {
                uri: documents.uri(&key),
                key,
                span,
                lines: Lines::new(source.slice(span), encoding),
            }
        };
        Self { files: (0..=source.included.len()).map(file).collect() }
    }

    /// The number of the file `key`.
    pub fn number(&self, key: &Path) -> Option<usize> {
        self.files.iter().position(|file| file.key == key)
    }

    pub fn file_at(&self, offset: usize) -> &File {
        &self.files[self.files.partition_point(|file| file.span.start <= offset) - 1]
    }

    pub fn offset(&self, source: &Source, file: usize, position: Position) -> usize {
        let File { span, lines, .. } = &self.files[file];
        span.start + lines.offset(source.slice(*span), position)
    }

    pub fn range(&self, span: Span) -> Range {
        let file = self.file_at(span.start);
        let [start, end] = [span.start, span.end.max(span.start)]
            .map(|it| file.lines.position(it - file.span.start));
        Range { start, end }
    }

    pub fn location(&self, span: Span) -> Location {
        Location { uri: self.file_at(span.start).uri.clone(), range: self.range(span) }
    }

    /// `edits` of `source`, by their files.
    pub fn changes(&self, source: &Source, edits: &[Edit]) -> HashMap<Uri, Vec<TextEdit>> {
        let mut changes: HashMap<Uri, Vec<TextEdit>> = HashMap::new();
        for edit in edits {
            let Location { uri, range } = self.location(edit.span);
            changes
                .entry(uri)
                .or_default()
                .push(TextEdit { range, new_text: source.with_file_line_ends(&edit.text) });
        }
        changes
    }
}
