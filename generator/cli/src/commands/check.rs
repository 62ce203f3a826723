//! `muskox check`

use std::path::Path;

use muskox::analysis::{Goal, Observer, Purpose};
use muskox::conflict::{self, Budget, ConflictPolicy};
use muskox::diagnostic::{Code, Diagnostic, count, printable};
use muskox::files;
use muskox_tools::fix::{self, Fixed};
use muskox_tools::method::Method;
use muskox_tools::report;
use muskox_tools::samples::{self, Rejection};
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
    let grammar = args.grammar.by(args.method);
    if args.fix {
        summary["fixed"] = apply_fixes(&grammar, project)?.into();
    }
    if let Some(method) = args.method.filter(|method| method.lr_type().is_none()) {
        let analysis = project.analyse(&grammar, Purpose::Check, Goal::Sets)?;
        let (grammar, sets) = (analysis.grammar()?, analysis.sets()?);
        return Ok(parsers::check(grammar, sets, method, &mut project.diagnostics)?);
    }
    let policy = match (args.no_explain, args.all) {
        (true, _) => ConflictPolicy::List,
        (_, true) => ConflictPolicy::All,
        _ if args.format == Format::Json => ConflictPolicy::Complete,
        _ => ConflictPolicy::Explain,
    };
    let analysis = project.analyse(&grammar, Purpose::Check, Goal::Conflicts(policy))?;
    let lr = analysis.lr()?;
    let verdicts =
        samples::parse(&analysis, &|path| files::read_plain(path, &lr.grammar.settings.limits));
    let summaries = verdicts.rejections.iter().map(Rejection::summary);
    verdicts.faults.into_iter().chain(summaries).for_each(|one| project.diagnostics.push(one));
    let (resolved, states) = (lr.resolved, lr.resolved.automaton.states.len());
    if args.format == Format::Json {
        summary["states"] = states.into();
        summary["shift_reduce"] = resolved.shift_reduce().into();
        summary["reduce_reduce"] = resolved.reduce_reduce().into();
        // JSON explains even the conflicts that `%expect` covers.
        let explanations = match analysis.explanations.is_empty() && !args.no_explain {
            true => &conflict::explain(lr, Budget::FULL),
            false => &analysis.explanations,
        };
        project.terminal.phase("explain", &count(explanations.len(), "explanation"));
        summary["explanations"] =
            explanations.iter().map(|one| report::conflicts::json(lr, one)).collect();
    } else {
        project.flush();
        project.terminal.print(&format!(
            "{}: {}, {}\n",
            printable(&project.source.name),
            count(states, &format!("{} state", resolved.automaton.lr_type.title())),
            conflict::counts(&resolved.conflicts)
        ))?;
    }
    Ok(project.diagnostics.check()?)
}

/// Rewrites the file once, and gives the titles of its fixes. The check that follows finds again
/// whatever else there is to say.
fn apply_fixes(args: &GrammarArgs, project: &mut Project) -> Result<Vec<String>, Failure> {
    if args.path == Path::new("-") {
        let message = "`--fix` rewrites a file, so it cannot read standard input";
        return Err(project.fail(Diagnostic::error(Code::Usage, message)));
    }
    let analysis = project.analyse(args, Purpose::Study, Goal::Automaton)?;
    let Some(Fixed { bytes, titles }) = fix::apply_safe(analysis)? else { return Ok(Vec::new()) };
    files::write(&args.path, &bytes).map_err(|fault| project.fail(fault))?;
    for title in &titles {
        project.terminal.say(&format!("fixed {}: {title}", project.source.name));
    }
    Ok(titles)
}
