//! Text with indentation.

use std::fmt::Write;

/// Writes one formatted line, or several.
macro_rules! put {
    ($out:expr, $($format:tt)*) => { $out.lines(&format!($($format)*)) };
}

pub(super) use put;

/// Indents by the brackets at the ends of lines.
#[derive(Default)]
pub(super) struct Writer {
    text: String,
    depth: usize,
    /// Each `impl` is put in a block in which the user's constants are hidden.
    pub hides_constants: bool,
    is_hiding: bool,
}

impl Writer {
    pub fn finish(self) -> String {
        self.text
    }

    /// Lines of our own, in which no comment or string ends in a bracket.
    pub fn lines(&mut self, lines: &str) {
        for line in lines.split('\n') {
            let line = line.trim_start();
            let is_comment = line.starts_with("//");
            // An empty line is for setting items apart, so a block does not begin with one.
            if line.is_empty() && self.text.ends_with("{\n") {
                continue;
            }
            if self.hides_constants && self.depth == 0 && line.starts_with("impl") {
                self.open("const _: () = {");
                self.indented(
                    "#[allow(unused_imports, clippy::wildcard_imports)] use self::yy_variables::*;",
                );
                self.is_hiding = true;
            }
            // A line can hold the user's bounds or pattern, and a string there can have any line.
            self.depth = self.depth.saturating_sub(usize::from(line.starts_with(['}', ']', ')'])));
            self.indented(line);
            self.depth += usize::from(!is_comment && line.ends_with(['{', '[', '(']));
            if self.is_hiding && self.depth == 1 && line == "}" {
                (self.depth, self.is_hiding) = (0, false);
                self.indented("};");
            }
        }
    }

    /// From here on, the variables of an `impl` can have the names of these constants of the user's.
    pub fn hide_constants(&mut self, names: &[String]) {
        if names.is_empty() {
            return;
        }
        self.item(
            "A variable cannot hide a constant, but it can hide a function that does.",
            "dead_code, non_snake_case, unreachable_pub, clippy::pedantic, clippy::nursery",
        );
        self.lines("mod yy_variables {");
        names.iter().for_each(|name| put!(self, "pub fn {name}() {{}}"));
        self.lines("}");
        self.hides_constants = true;
    }

    /// A line at the current depth, whatever its brackets.
    pub fn indented(&mut self, line: &str) {
        if !line.is_empty() {
            self.text.extend(std::iter::repeat_n("    ", self.depth));
        }
        self.verbatim(line);
    }

    /// A line that opens a block, although a comment may end it.
    pub fn open(&mut self, line: &str) {
        self.indented(line);
        self.depth += 1;
    }

    /// A line with no indentation added.
    pub fn verbatim(&mut self, line: &str) {
        self.text.push_str(line);
        self.text.push('\n');
    }

    /// Begins an item. rustfmt leaves it alone, so that formatting a crate does not make a
    /// checked-in parser stale.
    pub fn item(&mut self, documentation: &str, allowed: &str) {
        self.verbatim("");
        documentation
            .lines()
            .for_each(|line| self.indented(format!("/// {}", line.trim_start()).trim_end()));
        self.indented("#[rustfmt::skip]");
        allowed.lines().for_each(|lints| put!(self, "#[allow({})]", lints.trim_end_matches(',')));
    }

    /// The elements of an array, as many to a line as fit.
    pub fn elements(&mut self, elements: &[impl std::fmt::Display]) {
        const WIDTH: usize = 92;
        let mut line = String::new();
        for element in elements {
            let _ = write!(line, "{element}, ");
            if line.len() > WIDTH {
                self.indented(line.trim_end());
                line.clear();
            }
        }
        if !line.is_empty() {
            self.indented(line.trim_end());
        }
    }
}

/// `text` as it may stand in a line comment.
pub(super) fn comment(text: &str) -> String {
    let is_plain = |character: char| {
        matches!(character, '\'' | '"' | '\\') || character.escape_debug().len() == 1
    };
    text.chars()
        .map(|character| {
            if is_plain(character) {
                character.to_string()
            } else {
                character.escape_debug().to_string()
            }
        })
        .collect()
}

/// `text` as a code span of rustdoc.
pub(super) fn code_span(text: &str) -> String {
    let fence =
        "`".repeat(1 + text.split(|character| character != '`').map(str::len).max().unwrap_or(0));
    let padding = if fence.len() > 1 { " " } else { "" };
    format!("{fence}{padding}{}{padding}{fence}", comment(text))
}
