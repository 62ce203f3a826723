//! What the commands that print one table have in common.

use muskox::grammar::Grammar;
use serde_json::{Value, json};

use crate::grid::Grid;
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};

/// The forms of a table.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub enum TableFormat {
    /// For people
    #[default]
    Text,
    /// For programs
    Json,
    /// For documents
    #[value(alias = "md")]
    Markdown,
    /// For spreadsheets
    Csv,
}

/// A command's result.
pub struct Answer {
    pub grid: Grid,
    /// What follows the table, where the format has room for prose.
    pub postscript: String,
    pub json: Value,
}

/// Reads the grammar and prints its `answer`. JSON is printed even where there is no answer.
pub fn print_answer(
    terminal: &Terminal,
    args: &GrammarArgs,
    format: TableFormat,
    answer: impl FnOnce(&Grammar, &mut Project) -> Result<Answer, Failure>,
) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    let answer = project.load(args, None).and_then(|grammar| answer(&grammar, &mut project));
    project.flush();
    if format == TableFormat::Json {
        let mut object = answer.as_ref().map_or_else(|_| json!({}), |answer| answer.json.clone());
        object["diagnostics"] = project.diagnostics_json();
        terminal.print_json(&object)?;
    }
    let Answer { grid, postscript, .. } = answer?;
    terminal.print(&match format {
        TableFormat::Json => String::new(),
        TableFormat::Csv => grid.csv(),
        TableFormat::Text if postscript.is_empty() => grid.text(),
        TableFormat::Text => format!("{}\n{postscript}", grid.text()),
        TableFormat::Markdown if postscript.is_empty() => grid.markdown(),
        TableFormat::Markdown => {
            let indented: String = postscript.lines().map(|line| format!("    {line}\n")).collect();
            format!("{}\n{indented}", grid.markdown())
        }
    })
}
