//! `muskox transform`

use std::path::PathBuf;

use muskox::analysis::{Goal, Purpose};
use muskox_tools::notation;
use muskox_tools::workbench::transform::{Original, Steps, Style, transform};

use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};

/// Print another grammar for the same language
///
/// The result is in the notation of the original. The transformations run in the order in which
/// they are listed here, and each first does whatever it needs.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox transform expr.y --remove-left-recursion --left-factor
  muskox transform expr.y --remove-left-recursion --steps
  muskox transform calc.y --encode-precedence -o levels.y
  echo 'S -> a S b | ε' | muskox transform - --remove-empty | muskox classify -")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Write the grammar here, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Show what each step changes, in comments before the grammar
    #[arg(long = "steps")]
    shows_steps: bool,
    #[command(flatten)]
    steps: StepArgs,
}

#[derive(Clone, Copy, clap::Args)]
#[command(next_help_heading = "Transformations")]
struct StepArgs {
    /// Drop the symbols that take part in no sentence
    #[arg(long)]
    remove_useless: bool,
    /// Give each level of precedence a nonterminal, and match each dangling else
    #[arg(long)]
    encode_precedence: bool,
    /// Leave no empty rule, but one for a start symbol that no rule uses
    #[arg(long)]
    remove_empty: bool,
    /// Let no nonterminal derive itself alone
    #[arg(long)]
    remove_cycles: bool,
    /// Let no nonterminal begin with itself, directly or not
    #[arg(long)]
    remove_left_recursion: bool,
    /// Let no two alternatives begin with the same symbol
    #[arg(long)]
    left_factor: bool,
}

impl From<StepArgs> for Steps {
    fn from(args: StepArgs) -> Self {
        Steps {
            remove_useless: args.remove_useless,
            encode_precedence: args.encode_precedence,
            remove_empty: args.remove_empty,
            remove_cycles: args.remove_cycles,
            remove_left_recursion: args.remove_left_recursion,
            left_factor: args.left_factor,
        }
    }
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    args.grammar.refuse_lalrpop().map_err(|fault| terminal.fail(&fault))?;
    let mut project = Project::new(terminal);
    let analysis = project.analyse(&args.grammar.as_written(), Purpose::Study, Goal::Grammar)?;
    args.output.iter().try_for_each(|path| project.protect_included(path))?;
    let text = project.source.slice(project.source.file_span(0));
    let style = if notation::is_plain(text) { Style::Plain } else { Style::Yacc };
    let original = Original {
        source: &analysis.source,
        file: &analysis.file,
        grammar: analysis.grammar()?,
        style,
    };
    let result = transform(original, args.steps.into(), args.shows_steps)
        .map_err(|fault| project.fail(fault))?;
    result.remarks.into_iter().for_each(|remark| project.diagnostics.push(remark));
    project.save_grammar(args.output.as_deref(), result.text)
}
