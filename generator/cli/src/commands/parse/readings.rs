//! The text of `muskox parse --all`.

use muskox_tools::grid::width;
use muskox_tools::run::derivation::Derivation;
use muskox_tools::run::{Job, Readings, Wanted};

/// Readings stand side by side while they fit so many columns.
const PAGE_WIDTH: usize = 100;
const GAP: usize = 4;

/// The end of the verdict.
pub fn tally(readings: &Readings) -> String {
    let shown = readings.trees.len();
    match &readings.count {
        None => format!(", with endlessly many readings; {shown} without a cycle shown"),
        Some(count) if count.capped(shown + 1) > shown => {
            format!(", with {count} readings; {shown} shown")
        }
        Some(_) => format!(", with {}", muskox::diagnostic::count(shown, "reading")),
    }
}

/// The trees, or the derivations, or both.
pub fn text(job: &Job, wanted: Wanted, readings: &Readings) -> Vec<String> {
    let columns = readings.trees.iter().zip(1..).map(|(tree, number)| {
        let mut text = format!("reading {number}\n").into_bytes();
        if wanted.tree || wanted.derivation.is_none() {
            tree.write_outline(&mut text, job.grammar, job.input.text)
                .expect("a vector takes any text");
        }
        if let Some(order) = wanted.derivation {
            text.extend(Derivation::new(job.grammar, tree, order).text(job.grammar).bytes());
        }
        String::from_utf8_lossy(&text).lines().map(str::to_owned).collect::<Vec<_>>()
    });
    // The rows of the page, and where the last band of columns begins and how wide it is.
    let (mut lines, mut top, mut used) = (Vec::<String>::new(), 0, 0);
    for column in columns {
        let own = column.iter().map(|line| width(line)).max().unwrap_or(0);
        if used > 0 && used + own > PAGE_WIDTH {
            lines.push(String::new());
            (top, used) = (lines.len(), 0);
        }
        lines.resize(lines.len().max(top + column.len()), String::new());
        for (line, part) in lines[top..].iter_mut().zip(column) {
            *line += &format!("{}{part}", " ".repeat(used - width(line)));
        }
        used += own + GAP;
    }
    lines
}
