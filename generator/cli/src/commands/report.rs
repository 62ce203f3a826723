//! `muskox report`

use std::path::PathBuf;

use clap::ValueEnum;
use muskox::analysis::{Goal, Observer, Purpose};
use muskox::automaton::StateId;
use muskox::conflict::{self, Budget, ConflictPolicy, LrAnalysis};
use muskox::diagnostic::{Code, Diagnostic, count};
use muskox::grammar::{Grammar, Sets};
use muskox_tools::method::Method;
use muskox_tools::report::html::Page;
use muskox_tools::report::precedence::Operators;
use muskox_tools::report::size::{check_entries, check_layout};
use muskox_tools::report::top_down::TopDown;
use muskox_tools::report::{JsonObject, Lr, Markup, Section, Sections, lr, rules};
use muskox_tools::workbench::ll1::{self, Table};
use muskox_tools::workbench::precedence::Relations;
use serde_json::{Value, json};

use crate::choices;
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};

const EXAMPLES: &str = "\
Examples:
  muskox report calc.y                          states, actions and conflicts, like y.output
  muskox report calc.y -o calc.html             a page to explore in a browser
  muskox report calc.y --state 7                one state in full
  muskox report calc.y --method slr --show table
  muskox report calc.y --method ll1 --format csv
  muskox report calc.y --format dot | dot -Tsvg > calc.svg";

/// Show a grammar's states and tables, as text, data, a diagram or a web page
#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The method to report on, overriding `lr.type`
    #[arg(long, value_name = "M", value_parser = choices::method())]
    method: Option<Method>,
    /// The form of the report [default: by the extension of FILE, or else text]
    #[arg(long, value_enum)]
    format: Option<Format>,
    /// Write to this file, and not to standard output
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Print only these sections [default: as many as suit the grammar's size]
    #[arg(long, value_name = "SECTION", value_delimiter = ',', value_parser = choices::section())]
    show: Vec<Section>,
    /// Print only these states of the LR automaton
    #[arg(long, value_name = "N", value_delimiter = ',')]
    state: Vec<u32>,
    #[command(flatten)]
    grammar: GrammarArgs,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, ValueEnum)]
enum Format {
    /// For people
    Text,
    /// For programs
    Json,
    /// A diagram for Graphviz
    #[value(alias = "gv")]
    Dot,
    /// One self-contained page
    #[value(alias = "htm")]
    Html,
    /// For documents
    #[value(alias = "md")]
    Markdown,
    /// The table, for spreadsheets
    Csv,
}

impl Format {
    fn markup(self) -> Markup {
        match self {
            Format::Markdown => Markup::Markdown,
            Format::Csv => Markup::Csv,
            _ => Markup::Text,
        }
    }
}

impl Args {
    fn format(&self) -> Format {
        let by_extension =
            || Format::from_str(self.output.as_ref()?.extension()?.to_str()?, true).ok();
        self.format.or_else(by_extension).unwrap_or(Format::Text)
    }

    fn is_lr(&self) -> bool {
        self.method.is_none_or(|method| method.lr_type().is_some())
    }

    /// What is wrong with the call: an option that would be ignored.
    fn misuse(&self) -> Option<String> {
        let format = self.format();
        if !self.state.is_empty()
            && (!self.is_lr() || matches!(format, Format::Json | Format::Html))
        {
            return Some("`--state` is for LR methods, in text, DOT, Markdown or CSV".to_owned());
        }
        let is_table = |section| {
            matches!(
                section,
                Section::Grammar | Section::Table | Section::Merges | Section::Functions
            )
        };
        let exists = |section| match section {
            _ if format == Format::Html => section == Section::All,
            Section::All => true,
            _ if format == Format::Csv && !is_table(section) => false,
            Section::States | Section::Closure | Section::Lookaheads => self.is_lr(),
            _ if format == Format::Dot => false,
            Section::Merges => self.is_lr(),
            Section::Functions => self.method == Some(Method::Precedence),
            _ => true,
        };
        let missing = self.show.iter().find(|&&section| !exists(section))?;
        Some(format!("this method and format have no section `{}`", missing.name()))
    }
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    let report = render(args, &mut project);
    project.flush();
    match report {
        Ok(report) => terminal.save(args.output.as_deref(), report.as_bytes()),
        Err(failure) if args.format() == Format::Json => {
            let keys: &[&str] = match args.method {
                Some(Method::Ll1 | Method::Descent) => &["start", "rules", "table"],
                Some(Method::Precedence) => &["start", "rules", "relations", "functions"],
                _ => &["start", "rules", "states"],
            };
            let mut object: Value = keys.iter().map(|&key| (key, Value::Null)).collect();
            object["diagnostics"] = project.diagnostics_json();
            terminal.print_json(&object).and(Err(failure))
        }
        Err(failure) => Err(failure),
    }
}

fn render(args: &Args, project: &mut Project) -> Result<String, Failure> {
    if let Some(problem) = args.misuse() {
        return Err(project.fail(Diagnostic::error(Code::Usage, problem)));
    }
    if let Some(path) = &args.output {
        args.grammar.protect(path).map_err(|fault| project.fail(fault))?;
    }
    let is_page = args.format() == Format::Html;
    let goal = match (args.is_lr(), is_page) {
        (true, _) => Goal::Conflicts(ConflictPolicy::Count),
        (false, true) => Goal::Automaton,
        (false, false) => Goal::Sets,
    };
    let analysis = project.analyse(&args.grammar.by(args.method), Purpose::Study, goal)?;
    args.output.iter().try_for_each(|path| project.protect_included(path))?;
    project.diagnostics.check()?;
    let (grammar, sets) = (analysis.grammar()?, analysis.sets()?);
    let report = match args.method {
        _ if is_page => Ok(page(args, project, analysis.lr()?)),
        Some(Method::Ll1 | Method::Descent) => top_down(args, project, grammar, sets),
        Some(Method::Precedence) => precedence(args, project, grammar),
        _ => automaton(args, project, analysis.lr()?),
    }?;
    project.terminal.phase("report", &count(report.len(), "byte"));
    Ok(report)
}

fn automaton(
    args: &Args,
    project: &mut Project,
    lr_analysis: LrAnalysis,
) -> Result<String, Failure> {
    let LrAnalysis { grammar, sets, resolved, .. } = lr_analysis;
    let mut focus: Vec<_> = args.state.iter().copied().map(StateId).collect();
    focus.sort_unstable();
    focus.dedup();
    let last = resolved.automaton.states.len() - 1;
    if let Some(beyond) = focus.last().filter(|state| state.index() > last) {
        let problem = format!("there is no state {beyond}: the last is {last}");
        return Err(project.fail(Diagnostic::error(Code::Usage, problem)));
    }
    let lr =
        Lr { sections: Sections(&args.show), focus: &focus, ..Lr::new(grammar, sets, resolved) };
    let report = match args.format() {
        Format::Json => lr::json::render(lr, &json!({ "diagnostics": project.diagnostics_json() })),
        Format::Dot => lr::dot::check_size(lr).map(|()| lr::dot::render(lr)),
        format => lr::text::render(lr, format.markup()),
    };
    report.map_err(|fault| project.fail(fault))
}

fn page(args: &Args, project: &Project, lr_analysis: LrAnalysis) -> String {
    let LrAnalysis { source, grammar, sets, resolved, .. } = lr_analysis;
    let explanations = conflict::explain(lr_analysis, Budget::FULL);
    project.terminal.phase("explain", &count(explanations.len(), "explanation"));
    let home = match args.method {
        Some(Method::Ll1) => "ll1",
        Some(Method::Descent) => "grammar",
        Some(Method::Precedence) => "precedence",
        _ => "overview",
    };
    let (lr, diagnostics) = (Lr::new(grammar, sets, resolved), project.diagnostics.list());
    Page { lr, source, explanations: &explanations, diagnostics, home }.render()
}

fn top_down(
    args: &Args,
    project: &mut Project,
    grammar: &Grammar,
    sets: &Sets,
) -> Result<String, Failure> {
    let table = Table::new(grammar, sets);
    check_size(args, grammar, grammar.nonterminals.len(), table.entries())
        .map_err(|fault| project.fail(fault))?;
    let conflicts = ll1::conflicts(grammar, &table).map_err(|fault| project.fail(fault))?;
    warn_of_conflicts(project, conflicts.len(), "the predictive table")?;
    let report = TopDown { grammar, sets, table: &table, sections: Sections(&args.show) };
    Ok(match args.format() {
        Format::Json => json_line(project, grammar, |object| {
            object.with_object("table", ll1::json_rows(grammar, &table))
        }),
        Format::Dot => report.dot(),
        format if args.method == Some(Method::Descent) => report.descent(format.markup()),
        format => report.predictive(format.markup()),
    })
}

fn precedence(args: &Args, project: &mut Project, grammar: &Grammar) -> Result<String, Failure> {
    let relations = Relations::undeclared(grammar)
        .map_err(|offence| project.fail(offence.diagnostic(grammar)))?;
    check_size(args, grammar, grammar.tokens.len(), relations.entries())
        .map_err(|fault| project.fail(fault))?;
    let relations = relations.with_precedence(grammar);
    warn_of_conflicts(project, relations.conflicts().len(), "the table of relations")?;
    let report = Operators::new(grammar, &relations);
    Ok(match args.format() {
        Format::Json => json_line(project, grammar, |object| report.add_json(object)),
        Format::Dot => report.dot(),
        format => report.text(format.markup(), Sections(&args.show)),
    })
}

fn warn_of_conflicts(project: &mut Project, conflicts: usize, table: &str) -> Result<(), Failure> {
    if conflicts > 0 {
        let message = format!("{table} has {}", count(conflicts, "conflict"));
        let warning = Diagnostic::warning(Code::Conflict, message);
        project
            .diagnostics
            .push(warning.note("`muskox check`, with the same `--method`, explains why"));
    }
    Ok(project.diagnostics.check()?)
}

/// The rules, the method's `own` keys and the diagnostics, as one object.
fn json_line(
    project: &Project,
    grammar: &Grammar,
    own: impl FnOnce(JsonObject) -> JsonObject,
) -> String {
    let diagnostics = json!({ "diagnostics": project.diagnostics_json() });
    own(JsonObject::default().with(&rules::json(grammar))).with(&diagnostics).finish()
}

/// Fails if the report is to show a table with these rows and entries, and that is too large. Its
/// columns are the tokens.
fn check_size(
    args: &Args,
    grammar: &Grammar,
    rows: usize,
    entries: usize,
) -> Result<(), Diagnostic> {
    let has_table = Sections(&args.show).has(Section::Table, true);
    let lays_out = match args.format() {
        Format::Json | Format::Dot => false,
        format => args.method != Some(Method::Descent) || format == Format::Csv,
    };
    // The precedence functions are read from a graph with an edge for each entry.
    if (has_table && args.format() != Format::Dot) || args.method == Some(Method::Precedence) {
        check_entries(grammar, "the table", entries)?;
    }
    if has_table && lays_out {
        check_layout(grammar, rows, grammar.tokens.len())
            .map_err(|fault| fault.note("`--format json` lists only the filled cells"))?;
    }
    Ok(())
}
