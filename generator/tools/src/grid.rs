//! A table of text cells, printed as a book would print it, as Markdown or as CSV.

mod stream;

pub use stream::TextStream;

use std::fmt::Write;

use muskox::diagnostic::printable;
use unicode_width::UnicodeWidthStr;

/// A cell wider than this sticks out of its column, so that it does not widen every other row.
const WIDEST_COLUMN: usize = 100;

/// A header and rows. A row may be shorter than the header.
#[derive(Clone, Debug, Default)]
pub struct Grid {
    pub header: Vec<String>,
    pub rows: Vec<Vec<String>>,
    right_aligned: Vec<usize>,
    ruled: Vec<usize>,
}

impl Grid {
    /// A table with these column headings and no rows.
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        Self { header: header.into_iter().map(Into::into).collect(), ..Self::default() }
    }

    /// Aligns a column to the right, as numbers and the input of a trace are.
    pub fn align_right(mut self, column: usize) -> Self {
        self.right_aligned.push(column);
        self
    }

    /// Draws a vertical rule before a column, in text.
    pub fn rule_before(mut self, column: usize) -> Self {
        self.ruled.push(column);
        self
    }

    /// Adds a row.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(row.into_iter().map(Into::into).collect());
    }

    /// Aligned columns under a ruled header.
    pub fn text(&self) -> String {
        let widths = self.widths();
        let mut out = String::new();
        self.write_aligned(&mut out, &self.header, &widths);
        for (column, &width) in widths.iter().enumerate() {
            out += self.gap(column, ["──", "─┼─"]);
            out += &"─".repeat(width);
        }
        out.push('\n');
        self.rows.iter().for_each(|row| self.write_aligned(&mut out, row, &widths));
        out
    }

    /// A GitHub-flavoured Markdown table.
    pub fn markdown(&self) -> String {
        let line = |cells: Vec<String>| format!("| {} |\n", cells.join(" | "));
        let row = |row: &Vec<String>| line(self.padded(row).map(markdown_text).collect());
        let alignments = (0..self.header.len())
            .map(|column| if self.right_aligned.contains(&column) { "--:" } else { "---" });
        let head = row(&self.header) + &line(alignments.map(str::to_owned).collect());
        self.rows.iter().fold(head, |out, next| out + &row(next))
    }

    /// Comma-separated values, none of which a spreadsheet takes for a formula.
    pub fn csv(&self) -> String {
        let mut out = String::new();
        for row in std::iter::once(&self.header).chain(&self.rows) {
            for (column, cell) in self.padded(row).enumerate() {
                out += if column == 0 { "" } else { "," };
                write_csv_cell(&mut out, cell);
            }
            out.push('\n');
        }
        out
    }

    fn padded<'a>(&self, row: &'a [String]) -> impl Iterator<Item = &'a str> + use<'a> {
        (0..self.header.len()).map(|column| row.get(column).map_or("", String::as_str))
    }

    fn widths(&self) -> Vec<usize> {
        let mut widths = vec![0; self.header.len()];
        for row in std::iter::once(&self.header).chain(&self.rows) {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = one_line(cell).width().min(WIDEST_COLUMN).max(*width);
            }
        }
        widths
    }

    fn gap(&self, column: usize, [plain, ruled]: [&'static str; 2]) -> &'static str {
        match column {
            0 => "",
            _ if self.ruled.contains(&column) => ruled,
            _ => plain,
        }
    }

    fn write_aligned(&self, out: &mut String, row: &[String], widths: &[usize]) {
        for (column, (cell, width)) in self.padded(row).zip(widths).enumerate() {
            let (gap, cell) = (self.gap(column, ["  ", " │ "]), one_line(cell));
            let slack = width.saturating_sub(cell.width());
            let before = if self.right_aligned.contains(&column) { slack } else { 0 };
            let _ = write!(out, "{gap}{:before$}{cell}{:after$}", "", "", after = slack - before);
        }
        out.truncate(out.trim_end_matches(' ').len());
        out.push('\n');
    }
}

/// `text` with its control characters written as escapes. A tab would spoil the columns.
fn one_line(text: &str) -> std::borrow::Cow<'_, str> {
    if text.contains('\t') { printable(text).replace('\t', "\\t").into() } else { printable(text) }
}

/// `text` on one line, with everything that Markdown would read as markup escaped.
pub fn markdown_text(text: &str) -> String {
    let chars: Vec<char> = one_line(text).chars().collect();
    let is_word = |at: usize| chars.get(at).is_some_and(|c| c.is_alphanumeric());
    let mut out = String::new();
    for (at, &c) in chars.iter().enumerate() {
        let is_inside_word = is_word(at.wrapping_sub(1)) && is_word(at + 1);
        if "\\`*[]<>|&~$".contains(c) || (c == '_' && !is_inside_word) {
            out.push('\\');
        }
        out.push(c);
    }
    out
}

/// Quoting does not stop a spreadsheet from evaluating a cell; a leading apostrophe does.
fn write_csv_cell(out: &mut String, cell: &str) {
    let cell = &*printable(cell);
    let is_formula = cell.trim_start().starts_with(['=', '+', '-', '@']);
    let guard = if is_formula { "'" } else { "" };
    let _ = if cell.contains([',', ';', '"', '\t', '\r', '\n']) {
        write!(out, "\"{guard}{}\"", cell.replace('"', "\"\""))
    } else {
        write!(out, "{guard}{cell}")
    };
}

/// How many columns of a terminal `text` takes.
pub fn width(text: &str) -> usize {
    text.width()
}

#[cfg(test)]
mod tests {
    use super::Grid;

    fn sample() -> Grid {
        let mut grid = Grid::new(["n", "symbol", "note"]).align_right(0).rule_before(1);
        grid.push(["10", "数", "=1+1"]);
        grid.push(["2", "\"a|b\""]);
        grid
    }

    #[test]
    fn text_aligns_wide_characters() {
        let lines = [" n │ symbol  note", "───┼─────────────", "10 │ 数      =1+1", " 2 │ \"a|b\""];
        assert_eq!(sample().text(), lines.join("\n") + "\n");
    }

    #[test]
    fn markdown_keeps_a_bar_inside_its_cell() {
        assert!(sample().markdown().ends_with("| 10 | 数 | =1+1 |\n| 2 | \"a\\|b\" |  |\n"));
    }

    #[test]
    fn csv_has_no_formulas() {
        assert_eq!(sample().csv(), "n,symbol,note\n10,数,'=1+1\n2,\"\"\"a|b\"\"\",\n");
    }
}
