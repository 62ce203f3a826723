//! `muskox transform`

use std::path::PathBuf;

use crate::notation;
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};
use crate::workbench::transform::{Original, Steps, Style, transform};

/// Print another grammar for the same language
///
/// The result is in the notation of the original. The transformations run in the order in which
/// they are listed here, and each first does whatever it needs.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox transform expr.y --remove-left-recursion --left-factor
  muskox transform calc.y --encode-precedence -o levels.y
  echo 'S -> a S b | ε' | muskox transform - --remove-empty | muskox classify -")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Write the grammar here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    steps: Steps,
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    let grammar = project.load(&args.grammar, None)?;
    let style = if notation::is_plain(&project.source.text) { Style::Plain } else { Style::Yacc };
    let original =
        Original { source: &project.source, file: &project.file, grammar: &grammar, style };
    let result = transform(original, args.steps).map_err(|fault| project.fail(fault))?;
    result.remarks.into_iter().for_each(|remark| project.diagnostics.push(remark));
    project.diagnostics.check()?;
    project.flush();
    terminal.save(args.output.as_deref(), result.text.as_bytes())
}
