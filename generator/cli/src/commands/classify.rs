//! `muskox classify`

use muskox_tools::workbench::classify::Classification;

use super::tables::{TableFormat, print_answer};
use crate::project::GrammarArgs;
use crate::terminal::{Failure, Terminal};

/// Tell which parsing methods apply, and whether the grammar is ambiguous
///
/// Each "no" comes with its witness. Precedence declarations are ignored.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox classify expr.y
  echo 'E -> E + E | id' | muskox classify - --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: TableFormat,
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    print_answer(terminal, &args.grammar, args.format, |grammar, project| {
        let classes = Classification::new(grammar).map_err(|fault| project.fail(fault))?;
        let answer = args.format.answer(|| classes.grid(), || classes.json(grammar).into());
        Ok(args.format.with_postscript(answer, &classes.drawn_trees(grammar)))
    })
}
