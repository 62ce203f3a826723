//! A file as the pieces that the formatter moves about.

use std::ops::Range;

use muskox::source::Span;
use muskox::syntax::{File, LexemeKind};

/// A lexeme without white space at its ends.
pub(super) struct Piece<'a> {
    pub kind: LexemeKind,
    pub text: &'a str,
    /// The white space before it.
    pub gap: Span,
    /// The line breaks in that. The first piece begins a line, and so has one more.
    pub breaks: usize,
}

/// A piece that is no comment, with the comments before it.
pub(super) struct Word {
    pub piece: usize,
    pub comments: Range<usize>,
    /// There is a line break between the word before and this one.
    pub begins_line: bool,
}

/// The pieces of a file. The last is empty, and stands for the end.
pub(super) struct Words<'a> {
    pub text: &'a str,
    pub pieces: Vec<Piece<'a>>,
    pub list: Vec<Word>,
}

impl Piece<'_> {
    pub fn span(&self) -> Span {
        Span::new(self.gap.end, self.gap.end + self.text.len())
    }

    pub fn is_mark(&self, marks: &str) -> bool {
        self.kind == LexemeKind::Punctuation && self.text.len() == 1 && marks.contains(self.text)
    }

    pub fn is_multiline(&self) -> bool {
        self.text.contains('\n')
    }
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str, file: &File) -> Self {
        let mut words = Self { text, pieces: Vec::new(), list: Vec::new() };
        for lexeme in file.lexemes.iter().filter(|it| it.kind != LexemeKind::Space) {
            let (mut start, mut written) = (lexeme.span.start, &text[lexeme.span.range()]);
            if lexeme.kind == LexemeKind::Type && written.starts_with("->") {
                words.add(LexemeKind::Punctuation, start, "->");
                (start, written) = (start + 2, &written[2..]);
            }
            let is_epilogue = file.epilogue.as_ref().is_some_and(|it| it.span.start == start + 2);
            let trimmed = if is_epilogue { written } else { written.trim() };
            if !trimmed.is_empty() {
                words.add(lexeme.kind, start + written.len() - written.trim_start().len(), trimmed);
            }
        }
        words.add(LexemeKind::Space, text.len(), "");
        words
    }

    fn add(&mut self, kind: LexemeKind, start: usize, text: &'a str) {
        let mark = self.text.len() - self.text.trim_start_matches('\u{feff}').len();
        let gap = Span::new(self.pieces.last().map_or(mark, |last| last.span().end), start);
        let breaks =
            self.text[gap.range()].matches('\n').count() + usize::from(self.pieces.is_empty());
        let piece = self.pieces.len();
        self.pieces.push(Piece { kind, text, gap, breaks });
        if kind != LexemeKind::Comment {
            let first = self.list.last().map_or(0, |last| last.piece + 1);
            let begins_line = self.pieces[first..].iter().any(|it| it.breaks > 0);
            self.list.push(Word { piece, comments: first..piece, begins_line });
        }
    }

    /// The piece of word number `word`.
    pub fn get(&self, word: usize) -> &Piece<'a> {
        &self.pieces[self.list[word].piece]
    }

    pub fn comments(&self, word: usize) -> &[Piece<'a>] {
        &self.pieces[self.list[word].comments.clone()]
    }

    /// The number of the first word that ends after `offset`.
    pub fn at(&self, offset: usize) -> usize {
        let before = self.list.partition_point(|word| self.pieces[word.piece].span().end <= offset);
        before.min(self.list.len() - 1)
    }

    /// Whether a `///` comment comes next after `word`, on its line.
    pub fn has_trailing_doc(&self, word: usize) -> bool {
        self.comments(word + 1)
            .first()
            .is_some_and(|it| it.breaks == 0 && it.text.starts_with("///"))
    }
}
