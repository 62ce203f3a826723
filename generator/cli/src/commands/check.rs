//! `muskox check`

mod fix;
mod json;

use muskox::conflict::{self, Budget, ConflictPolicy};
use muskox::diagnostic::{count, printable};
use muskox::grammar::{Sets, check_actions};
use muskox::syntax::Host;
use muskox::{emit, scanner, table};
use muskox_tools::method::Method;
use muskox_tools::workbench::parsers;
use serde_json::{Value, json};

use crate::choices;
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Format, Terminal};

/// Find a grammar's faults and explain its conflicts
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox check calc.y
  muskox check calc.y --all --method ielr
  muskox check calc.y --fix
  muskox check calc.y --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The method to check for, overriding `lr.type`
    #[arg(long, value_name = "M", value_parser = choices::method())]
    method: Option<Method>,
    /// List conflicts without searching for examples and fixes
    #[arg(long)]
    no_explain: bool,
    /// Show every explanation, also of the conflicts that `%expect` covers
    #[arg(long, conflicts_with = "no_explain")]
    all: bool,
    /// Apply the fixes that leave every input parsed as it is now
    #[arg(long)]
    fix: bool,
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
    if args.fix {
        summary["fixed"] = fix::apply(&args.grammar, args.method, project)?.into();
    }
    let grammar = project.read(&args.grammar, args.method)?;
    let is_sound = project.diagnostics.check();
    check_actions(&grammar, &mut project.diagnostics);
    if grammar.host != Host::Foreign {
        emit::check_names(&grammar, &mut project.diagnostics);
    }
    // Its faults are among the diagnostics, and do not keep the conflicts from being found.
    let _ = scanner::build(&grammar, &mut project.diagnostics);
    project.diagnostics.sort_by_place();
    is_sound?;
    let sets = Sets::new(&grammar);
    if let Some(method) = args.method.filter(|method| method.lr_type().is_none()) {
        return Ok(parsers::check(&grammar, &sets, method, &mut project.diagnostics)?);
    }
    let resolved = project.automaton(&grammar, &sets)?;
    table::check_messages(&grammar, &sets, &resolved.automaton, &mut project.diagnostics);
    summary["states"] = resolved.automaton.states.len().into();
    summary["shift_reduce"] = resolved.shift_reduce().into();
    summary["reduce_reduce"] = resolved.reduce_reduce().into();
    let policy = match (args.no_explain, args.all) {
        (true, _) => ConflictPolicy::List,
        (_, true) => ConflictPolicy::All,
        _ => ConflictPolicy::Explain,
    };
    let terminal = project.terminal;
    let (subject, diagnostics) = project.subject(&grammar, &sets, &resolved);
    let mut explanations = conflict::report(subject, policy, diagnostics);
    if args.format == Format::Json {
        if explanations.is_empty() && !args.no_explain {
            explanations = conflict::explain(subject, Budget::FULL);
        }
        summary["explanations"] =
            explanations.iter().map(|one| json::explanation(subject, one)).collect();
    }
    terminal.phase("conflicts", &count(explanations.len(), "explanation"));
    if args.format == Format::Text {
        project.flush();
        let states = count(
            resolved.automaton.states.len(),
            &format!("{} state", grammar.settings.lr_type.title()),
        );
        terminal.print(&format!(
            "{}: {states}, {}\n",
            printable(&project.source.name),
            conflict::counts(&resolved.conflicts)
        ))?;
    }
    Ok(project.diagnostics.check()?)
}
