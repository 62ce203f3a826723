//! `muskox generate`, which is also what `muskox FILE.y` does.

mod outputs;

use std::path::{Path, PathBuf};

use muskox::analysis::{self, Goal, Purpose};
use muskox::conflict::{self, Budget, ConflictPolicy, LrAnalysis};
use muskox::diagnostic::{Code, Diagnostic};
use muskox::generate;
use muskox_tools::method::Method;
use muskox_tools::report::html::Page;
use muskox_tools::report::{self, Lr, Markup};

use super::yacc_call::{FEATURES, THINGS, choose, complete};
use crate::choices;
use crate::project::{GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};
use outputs::{Kind, Output};

/// Write a parser as a Rust module
#[derive(clap::Args)]
#[command(
    args_override_self = true,
    after_help = "Examples:
  muskox generate calc.y
  muskox generate gram.y --tree -o src/sql.rs
  muskox generate calc.y -o src/calc.rs --check
  muskox generate json.y --method descent
  muskox -v calc.y"
)]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The file to write, or `-` for standard output [default: GRAMMAR with `.rs`]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The method to parse by, overriding `lr.type`
    #[arg(long, value_name = "M", value_parser = choices::method())]
    method: Option<Method>,
    /// Ignore actions and types, and return a syntax tree
    #[arg(long)]
    tree: bool,
    /// Ignore actions and types, and return a lossless tree with typed views
    #[arg(long, conflicts_with = "tree")]
    cst: bool,
    /// Settle conflicts by yacc's defaults, with a warning
    #[arg(long)]
    allow_conflicts: bool,
    /// Write nothing, but fail if the file is not what would be written
    #[arg(long)]
    check: bool,
    #[command(flatten)]
    yacc: YaccArgs,
}

/// The flags of yacc and Bison.
#[derive(clap::Args)]
#[command(next_help_heading = "As in yacc and Bison")]
struct YaccArgs {
    /// Name the files PREFIX.rs, PREFIX.output and PREFIX.gv
    #[arg(short = 'b', long, value_name = "PREFIX")]
    file_prefix: Option<PathBuf>,
    /// Also write the text report, to a file with `.output`
    #[arg(short, long)]
    verbose: bool,
    /// The same, unless THINGS is `none`; the report always has all that THINGS can ask for
    #[arg(short, long, value_name = "THINGS")]
    report: Vec<String>,
    /// The same, to this file
    #[arg(long, value_name = "FILE")]
    report_file: Option<PathBuf>,
    /// Also write the automaton for Graphviz, to FILE or a file with `.gv`
    #[arg(short, long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    graph: Option<Option<PathBuf>>,
    /// Also write the report as a page, to FILE or a file with `.html`
    #[arg(long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    html: Option<Option<PathBuf>>,
    /// Give the parser a `trace` function
    #[arg(short = 't', long)]
    debug: bool,
    #[arg(long, hide = true)]
    feature: Vec<String>,
    #[arg(long, hide = true)]
    update: bool,
}

impl YaccArgs {
    fn wants_text_report(&self) -> Result<bool, Diagnostic> {
        let things =
            choose(&self.report, THINGS).map_err(|word| no_such("report", &word, THINGS))?;
        Ok(self.verbose || self.report_file.is_some() || !things.is_empty())
    }

    /// Whether the grammar is only to be checked. Features without effect get a note.
    fn is_syntax_only(&self, notes: &mut Vec<Diagnostic>) -> Result<bool, Diagnostic> {
        let features =
            choose(&self.feature, FEATURES).map_err(|word| no_such("feature", &word, FEATURES))?;
        if self.feature.iter().any(|list| complete(list, FEATURES) != Some("syntax-only")) {
            let why = "of its features, Muskox has only `syntax-only`";
            notes.push(Diagnostic::no_effect("-f", why));
        }
        if self.update {
            let why = "old forms are read as they are. As in Bison, no parser is written";
            notes.push(Diagnostic::no_effect("-u", why));
        }
        Ok(self.update || features.contains(&"syntax-only"))
    }
}

fn no_such(option: &str, word: &str, names: &[&str]) -> Diagnostic {
    Diagnostic::error(Code::Usage, format!("`--{option}` does not take `{word}`"))
        .note(format!("it takes {}", names.join(", ")))
}

/// `notes` are about options that `args` does not have, because they have no effect.
pub fn run(args: &Args, mut notes: Vec<Diagnostic>, terminal: &Terminal) -> Result<(), Failure> {
    args.grammar.refuse_lalrpop().map_err(|fault| terminal.fail(&fault))?;
    let descent = matches!(args.method, Some(Method::Descent | Method::Ll1));
    let is_syntax_only =
        args.yacc.is_syntax_only(&mut notes).map_err(|fault| terminal.fail(&fault))?;
    let outputs = args.outputs().map_err(|fault| terminal.fail(&fault))?;
    let (parser, reports) = (&outputs[0], &outputs[1..]);
    if args.method == Some(Method::Precedence) {
        return Err(
            terminal.usage("no parser is generated for this method; `muskox parse` runs it")
        );
    } else if descent && !reports.is_empty() {
        return Err(
            terminal.usage("there is no automaton to report; see `muskox report --method descent`")
        );
    }
    let writes = !args.check && !is_syntax_only;
    if writes {
        outputs::check(&outputs, &args.grammar).map_err(|fault| terminal.fail(&fault))?;
    } else if !reports.is_empty() {
        notes.push(Diagnostic::no_effect("asking for a report", "this call writes nothing"));
    }
    let mut project = Project::new(terminal);
    project.notes = notes;
    let grammar = args.grammar.by(args.method);
    let grammar = if args.yacc.debug { grammar.defining("parse.trace") } else { grammar };
    let policy = if args.allow_conflicts { ConflictPolicy::Count } else { ConflictPolicy::Explain };
    let goal = if descent { Goal::Descent(policy) } else { Goal::Conflicts(policy) };
    let output = match (args.tree, args.cst) {
        (true, _) => analysis::Output::Tree,
        (_, true) => analysis::Output::Cst,
        _ => analysis::Output::Values,
    };
    let analysis = project.analyse(&grammar, Purpose::Generate(output), goal)?;
    for output in outputs.iter().filter(|_| writes) {
        project.protect_included(&output.path)?;
    }
    // A report helps most when there are conflicts, so it is written in spite of them.
    for report in reports.iter().filter(|_| writes) {
        let text = render(report.kind, analysis.lr()?, project.diagnostics.list());
        terminal.save(Some(&report.path), text.map_err(|it| terminal.fail(&it))?.as_bytes())?;
    }
    let module = generate::module(&analysis, output, terminal, &mut project.diagnostics)?;
    project.flush();
    match (args.check, writes) {
        (true, _) => check_fresh(&parser.path, &module, terminal),
        (_, true) => terminal.save_parser(&parser.path, &module),
        _ => Ok(()),
    }
}

impl Args {
    /// The parser, and after it the reports that are asked for.
    fn outputs(&self) -> Result<Vec<Output>, Diagnostic> {
        let YaccArgs { report_file, graph, html, .. } = &self.yacc;
        let wanted = [
            (Kind::Parser, Some(&self.output)),
            (Kind::Report, self.yacc.wants_text_report()?.then_some(report_file)),
            (Kind::Graph, graph.as_ref()),
            (Kind::Page, html.as_ref()),
        ];
        let output = |kind: Kind, named: &Option<PathBuf>| Output {
            kind,
            path: named.clone().unwrap_or_else(|| self.sibling(kind.extension())),
            is_named_by_user: named.is_some(),
        };
        Ok(wanted.into_iter().filter_map(|(kind, named)| Some(output(kind, named?))).collect())
    }

    /// The file with this extension beside the parser. With the grammar on standard input, the
    /// parser goes to standard output, and the others are called as yacc calls them.
    fn sibling(&self, extension: &str) -> PathBuf {
        let is_file = |path: &&PathBuf| *path != Path::new("-");
        match (&self.yacc.file_prefix, self.output.iter().chain([&self.grammar.path]).find(is_file))
        {
            (Some(prefix), _) => {
                let mut path = prefix.clone().into_os_string();
                path.push(format!(".{extension}"));
                path.into()
            }
            (None, Some(path)) => path.with_extension(extension),
            (None, None) if extension == "rs" => "-".into(),
            (None, None) => Path::new("y").with_extension(extension),
        }
    }
}

fn render(
    kind: Kind,
    lr_analysis: LrAnalysis,
    diagnostics: &[Diagnostic],
) -> Result<String, Diagnostic> {
    let lr = Lr::new(lr_analysis.grammar, lr_analysis.sets, lr_analysis.resolved);
    match kind {
        Kind::Graph => report::lr::dot::check_size(lr).map(|()| report::lr::dot::render(lr)),
        Kind::Page => {
            let (source, explanations) =
                (lr_analysis.source, &conflict::explain(lr_analysis, Budget::FULL));
            Ok(Page { lr, source, explanations, diagnostics, home: "overview" }.render())
        }
        Kind::Report | Kind::Parser => report::lr::text::render(lr, Markup::Text),
    }
}

/// Line ends do not count: git may have changed them.
fn check_fresh(path: &Path, module: &str, terminal: &Terminal) -> Result<(), Failure> {
    let problem = match std::fs::read(path) {
        Ok(existing) if String::from_utf8_lossy(&existing).replace("\r\n", "\n") == module => {
            return Ok(());
        }
        Ok(_) => "is stale",
        Err(error) if error.kind() == std::io::ErrorKind::NotFound => "does not exist",
        Err(error) => {
            return Err(terminal.fail(&Diagnostic::error(
                Code::Io,
                format!("cannot read {}: {error}", path.display()),
            )));
        }
    };
    let fault = Diagnostic::error(Code::Stale, format!("{} {problem}", path.display()));
    Err(terminal.fail(&fault.note("run this command again without `--check`")))
}
