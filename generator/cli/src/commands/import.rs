//! `muskox import`

use std::path::PathBuf;

use muskox::limits::Limits;
use muskox_tools::import::import;

use crate::project::{self, Project};
use crate::terminal::{Failure, Terminal};

/// Turn a LALRPOP grammar into a `.y` file
///
/// Comments, macros and actions are kept. A note says what the calling code has to change.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox import src/calc.lalrpop -o src/calc.y")]
pub struct Args {
    /// The `.lalrpop` file, or `-` for standard input
    #[arg(value_name = "GRAMMAR")]
    path: PathBuf,
    /// Write the grammar here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The Cargo features under which the grammar is checked; every `#[cfg]` is kept
    #[arg(long, value_name = "NAMES", value_delimiter = ',')]
    features: Vec<String>,
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    if let Some(output) = &args.output {
        project::protect(&args.path, output).map_err(|fault| project.fail(fault))?;
    }
    let source = project::read(&args.path, &Limits::default());
    project.source = source.map_err(|fault| project.fail(fault))?.into();
    let imported = import(&project.source, &args.features).map_err(|fault| project.fail(fault))?;
    project.save_grammar(args.output.as_deref(), imported.text)?;
    imported.advice.into_iter().for_each(|advice| project.diagnostics.push(advice));
    Ok(())
}
