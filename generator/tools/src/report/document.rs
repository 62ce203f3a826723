//! Headings, prose, listings and tables, written as text, Markdown or CSV.

use muskox::diagnostic::printable;
use muskox::grammar::Grammar;
use unicode_width::UnicodeWidthStr;

use super::size::check_layout;
use crate::grid::{Grid, markdown_text};

/// Where lines are wrapped.
const WIDTH: usize = 100;

/// How a document is written. CSV keeps only its tables.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Markup {
    Text,
    Markdown,
    Csv,
}

/// A report that is being written.
pub struct Document {
    markup: Markup,
    out: String,
}

impl Document {
    pub fn new(markup: Markup) -> Self {
        Self { markup, out: String::new() }
    }

    pub fn markup(&self) -> Markup {
        self.markup
    }

    pub fn heading(&mut self, title: &str) {
        match self.markup {
            Markup::Text if self.out.is_empty() => self.block(title),
            Markup::Text => self.block(&format!("\n{title}")),
            Markup::Markdown => self.block(&format!("## {}", markdown_text(title))),
            Markup::Csv => {}
        }
    }

    pub fn paragraph(&mut self, text: &str) {
        match self.markup {
            Markup::Text => self.listing(&wrap("", text.split(' '), "")),
            Markup::Markdown => self.block(&markdown_text(text)),
            Markup::Csv => {}
        }
    }

    /// Lines whose layout is kept.
    pub fn listing(&mut self, lines: &str) {
        match self.markup {
            Markup::Text => self.block(&indent(lines)),
            Markup::Markdown if !lines.is_empty() => {
                let longest_run = lines.split(|c| c != '`').map(str::len).max().unwrap_or(0);
                let fence = "`".repeat(longest_run.max(2) + 1);
                self.block(&format!("{fence}\n{}\n{fence}", lines.trim_end()));
            }
            Markup::Markdown | Markup::Csv => {}
        }
    }

    /// A listing under a heading, or nothing if it has no lines.
    pub fn titled_listing(&mut self, title: &str, lines: &str) {
        if !lines.is_empty() {
            self.heading(title);
            self.listing(lines);
        }
    }

    pub fn table(&mut self, grid: &Grid) {
        match self.markup {
            Markup::Text => self.listing(&grid.text()),
            Markup::Markdown => self.block(&grid.markdown()),
            Markup::Csv => self.block(&grid.csv()),
        }
    }

    pub fn finish(self) -> String {
        self.out
    }

    fn block(&mut self, text: &str) {
        if !text.is_empty() {
            self.out += if self.out.is_empty() { "" } else { "\n" };
            for line in text.trim_end().split('\n') {
                // Most lines are plain, and bytes are quicker to test than characters.
                let is_plain =
                    line.bytes().fold(true, |all, byte| all & (b' '..=b'~').contains(&byte));
                self.out += &if is_plain { line.into() } else { printable(line) };
                self.out.push('\n');
            }
        }
    }
}

fn indent(lines: &str) -> String {
    lines.lines().flat_map(|line| [if line.is_empty() { "" } else { "    " }, line, "\n"]).collect()
}

/// `lead` and then `words`, on as many lines as they need. Later lines start with `hanging`.
pub fn wrap(lead: &str, words: impl IntoIterator<Item = impl AsRef<str>>, hanging: &str) -> String {
    let (mut out, mut width) = (lead.to_owned(), lead.width());
    let mut is_line_open = false;
    for word in words {
        let word = word.as_ref();
        if is_line_open && width + word.width() >= WIDTH - 4 {
            out.extend(["\n", hanging]);
            width = hanging.len();
        } else if is_line_open {
            out.push(' ');
            width += 1;
        }
        out += word;
        width += word.width();
        is_line_open = true;
    }
    out + "\n"
}

/// Lines of two columns. A first cell that is far wider than most does not push the others out.
pub fn two_columns(rows: &[(String, String)]) -> String {
    let widths = rows.iter().filter(|row| !row.1.is_empty()).map(|row| row.0.width());
    let column = widths.filter(|&width| width <= WIDTH / 2).max().unwrap_or(0);
    let mut out = String::new();
    for (left, right) in rows {
        out += left;
        if !right.is_empty() {
            out.extend(std::iter::repeat_n(' ', column.saturating_sub(left.width()) + 2));
            out += right;
        }
        out.push('\n');
    }
    out
}

/// A table most of whose cells are empty.
pub struct Matrix {
    /// What the rows, the columns and the cells are.
    pub legend: [&'static str; 3],
    pub columns: Vec<String>,
    /// Each row's heading, and its cells by column.
    pub rows: Vec<(String, Vec<(usize, String)>)>,
}

impl Matrix {
    /// The table, with a vertical rule before each of the `ruled` columns. One that is too large
    /// has a row for each filled cell instead.
    pub fn grid(self, grammar: &Grammar, ruled: &[usize]) -> Grid {
        if check_layout(grammar, self.rows.len(), self.columns.len()).is_err() {
            let mut grid = Grid::new(self.legend);
            for (heading, cells) in self.rows {
                for (column, cell) in cells {
                    grid.push([heading.clone(), self.columns[column].clone(), cell]);
                }
            }
            return grid;
        }
        let grid = Grid::new(std::iter::once(self.legend[0].to_owned()).chain(self.columns));
        let mut grid = ruled.iter().fold(grid, |grid, column| grid.rule_before(column + 1));
        for (heading, cells) in self.rows {
            let last = cells.iter().map(|cell| cell.0 + 1).max().unwrap_or(0);
            let mut row = vec![String::new(); last + 1];
            row[0] = heading;
            cells.into_iter().for_each(|(column, cell)| row[column + 1] = cell);
            grid.rows.push(row);
        }
        grid
    }
}
