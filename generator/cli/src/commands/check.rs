//! `muskox check`

use muskox::conflict::{self, Scrutiny};
use muskox::grammar::{Sets, check_actions};
use serde_json::{Value, json};

use crate::method::Method;
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Format, Terminal};

/// Find a grammar's faults and explain its conflicts
#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The method to check for, overriding `lr.type`
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// List conflicts without searching for examples and fixes
    #[arg(long)]
    no_explain: bool,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    let mut summary =
        json!({ "states": null, "shift_reduce": null, "reduce_reduce": null, "explanations": [] });
    let outcome = check(args, &mut project, &mut summary);
    if args.format == Format::Json {
        summary["diagnostics"] = project.diagnostics_json();
        terminal.print_json(&summary)?;
    }
    outcome
}

fn check(args: &Args, project: &mut Project, summary: &mut Value) -> Result<(), Failure> {
    let grammar = project.read(&args.grammar, args.method)?;
    let is_sound = project.diagnostics.check();
    check_actions(&grammar, &mut project.diagnostics);
    project.diagnostics.sort_by_place();
    is_sound?;
    let sets = Sets::new(&grammar);
    let resolved = project.automaton(&grammar, &sets)?;
    summary["states"] = resolved.automaton.states.len().into();
    summary["shift_reduce"] = resolved.shift_reduce().into();
    summary["reduce_reduce"] = resolved.reduce_reduce().into();
    let (subject, diagnostics) = project.subject(&grammar, &sets, &resolved);
    conflict::report(
        subject,
        if args.no_explain { Scrutiny::List } else { Scrutiny::Explain },
        diagnostics,
    );
    Ok(project.diagnostics.check()?)
}
