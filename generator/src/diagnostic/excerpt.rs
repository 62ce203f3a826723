//! The part of a file that one diagnostic shows.
//!
//! `codespan-reporting` prints source lines as they are. So it is given a copy of the lines near the
//! labels, in which control characters are escaped and a long line is cut down to a window around
//! each label. Line and column numbers remain those of the file.

use std::ops::Range;

use codespan_reporting::files::{Error, Files};

use super::Diagnostic;
use super::printable::{boundary_before, needs_escape, printable};
use crate::collect::CollectVec;
use crate::sort::SortIndirectly;
use crate::source::{Source, Span};

/// A line with more bytes than this is cut.
const MAX_LINE: usize = 300;
/// How many bytes of such a line are kept on each side of where a label starts or ends.
const MARGIN: usize = 50;
/// `codespan-reporting` shows no line that is further than this from a label's first or last line.
const CONTEXT_LINES: usize = 4;

/// The lines that a diagnostic may show, for `codespan-reporting` to read.
pub struct Excerpt<'a> {
    source: &'a Source,
    text: String,
    /// The number of each line that was copied, with its place in `text`, in order.
    lines: Vec<(usize, Range<usize>)>,
    /// The offsets in the file at which labels start or end, in order.
    ends: Vec<usize>,
    /// For each of `ends`, its offset in `text`.
    moved_ends: Vec<usize>,
}

impl<'a> Excerpt<'a> {
    /// Copies what `diagnostic` shows of `source`.
    pub fn new(source: &'a Source, diagnostic: &Diagnostic) -> Self {
        let spans = diagnostic.labels.iter().map(|label| label.span);
        let inside = |offset| boundary_before(&source.text, offset);
        let mut ends = spans.flat_map(|span| [span.start, span.end]).map(inside).collect_vec();
        ends.sort_indirectly(|&it| it);
        ends.dedup();
        let labelled_lines = ends.iter().map(|&end| source.text_line(end)).collect_vec();
        let mut excerpt =
            Self { source, text: String::new(), lines: Vec::new(), ends, moved_ends: Vec::new() };
        for line in labelled_lines {
            let copied = excerpt.lines.last().map_or(0, |(number, _)| *number);
            for number in line.saturating_sub(CONTEXT_LINES).max(copied + 1)..=line + CONTEXT_LINES
            {
                excerpt.copy_line(number);
            }
        }
        excerpt
    }

    fn copy_line(&mut self, number: usize) {
        let Some(line) = self.source.line_span(number) else { return };
        let text = self.source.slice(line);
        let content = Span::new(line.start, line.start + text.trim_end_matches(['\r', '\n']).len());
        let start = self.text.len();
        let mut copied = content.start;
        for window in self.windows(content) {
            self.text += if window.start > copied { "…" } else { "" };
            self.copy(window);
            copied = window.end;
        }
        // A label can begin or end between the two characters of `\r\n`.
        if text.ends_with("\r\n") {
            self.note_position(line.end - 1);
        }
        self.text += if content.end > copied { "…\n" } else { "\n" };
        self.lines.push((number, start..self.text.len()));
    }

    /// The parts of `line` to keep, in order and apart from each other.
    fn windows(&self, line: Span) -> Vec<Span> {
        if line.range().len() <= MAX_LINE {
            return vec![line];
        }
        let inside = |at: usize| boundary_before(&self.source.text, at.clamp(line.start, line.end));
        let mut windows: Vec<Span> = Vec::new();
        for &end in self.ends[self.moved_ends.len()..].iter().take_while(|&&end| end <= line.end) {
            let window = Span::new(inside(end.saturating_sub(MARGIN)), inside(end + MARGIN));
            match windows.last_mut() {
                Some(last) if last.end >= window.start => last.end = window.end,
                _ => windows.push(window),
            }
        }
        if windows.is_empty() {
            windows.push(Span::new(line.start, inside(line.start + 2 * MARGIN)));
        }
        windows
    }

    fn copy(&mut self, window: Span) {
        for (offset, character) in self.source.slice(window).char_indices() {
            self.note_position(window.start + offset);
            match needs_escape(character) {
                true => self.text.extend(character.escape_debug()),
                false => self.text.push(character),
            }
        }
        self.note_position(window.end);
    }

    /// Tells that the text so far stands for the file up to `offset`.
    fn note_position(&mut self, offset: usize) {
        if self.ends.get(self.moved_ends.len()) == Some(&offset) {
            self.moved_ends.push(self.text.len());
        }
    }

    /// Where a label of the diagnostic stands in the excerpt.
    pub(super) fn range_of(&self, span: Span) -> Range<usize> {
        let moved = |offset| self.moved_ends[self.ends.partition_point(|&end| end <= offset) - 1];
        moved(span.start)..moved(span.end)
    }
}

impl<'a> Files<'a> for Excerpt<'_> {
    type FileId = usize;
    type Name = std::borrow::Cow<'a, str>;
    type Source = &'a str;

    fn name(&'a self, file: usize) -> Result<Self::Name, Error> {
        Ok(printable(self.source.file_name(file)))
    }

    fn source(&'a self, _: usize) -> Result<&'a str, Error> {
        Ok(&self.text)
    }

    fn line_index(&'a self, _: usize, offset: usize) -> Result<usize, Error> {
        let following = self.lines.partition_point(|(_, range)| range.start <= offset);
        Ok(self.lines[following - 1].0 - 1)
    }

    fn line_number(&'a self, file: usize, index: usize) -> Result<usize, Error> {
        Ok((index + 2).saturating_sub(self.source.text_line(self.source.file_span(file).start)))
    }

    /// A line that was not copied is never shown, so it may as well be empty.
    fn line_range(&'a self, _: usize, index: usize) -> Result<Range<usize>, Error> {
        let found = self.lines.binary_search_by_key(&(index + 1), |(number, _)| *number);
        Ok(found.map_or(0..0, |position| self.lines[position].1.clone()))
    }

    fn column_number(&'a self, _: usize, _: usize, offset: usize) -> Result<usize, Error> {
        Ok(self.source.column(self.ends[self.moved_ends.partition_point(|&end| end < offset)]))
    }
}
