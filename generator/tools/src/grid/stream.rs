//! A table in text whose rows are printed as they come, so that its length costs no memory.

use std::io::{self, Write};

use super::Grid;

/// So many rows set the widths of the columns. A wider cell of a later row sticks out.
const MEASURED_ROWS: usize = 10_000;

/// A table that is being printed.
pub struct TextStream<'a> {
    out: &'a mut dyn Write,
    /// The header, and the rows that are held back until the widths are known.
    grid: Grid,
    widths: Option<Vec<usize>>,
    written: io::Result<()>,
}

impl<'a> TextStream<'a> {
    /// Begins a table with the columns of `header`.
    pub fn new(out: &'a mut dyn Write, header: Grid) -> Self {
        Self { out, grid: header, widths: None, written: Ok(()) }
    }

    /// Adds a row. After a failure to write, it does nothing.
    pub fn push(&mut self, row: Vec<String>) {
        match &self.widths {
            _ if self.written.is_err() => {}
            Some(widths) => {
                let mut line = String::new();
                self.grid.write_aligned(&mut line, &row, widths);
                self.written = self.out.write_all(line.as_bytes());
            }
            None => {
                self.grid.rows.push(row);
                if self.grid.rows.len() == MEASURED_ROWS {
                    self.release();
                }
            }
        }
    }

    fn release(&mut self) {
        self.widths = Some(self.grid.widths());
        self.written = self.out.write_all(self.grid.text().as_bytes());
    }

    /// Prints what is held back, and tells of the first failure to write.
    pub fn finish(mut self) -> io::Result<()> {
        if self.widths.is_none() {
            self.release();
        }
        self.written
    }
}
