//! `muskox generate`, which is also what `muskox FILE.y` does.

use std::path::{Path, PathBuf};

use muskox::conflict::Scrutiny;
use muskox::diagnostic::{Code, Diagnostic, Severity};
use muskox::generate::{self, Analysis, Options};
use muskox::grammar::Grammar;

use crate::method::Method;
use crate::project::{GrammarArgs, Project};
use crate::report::{self, Lr, Markup};
use crate::terminal::{Failure, Terminal};

/// Write a parser as a Rust module
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox generate calc.y
  muskox generate gram.y --tree -o src/sql.rs
  muskox generate calc.y -o src/calc.rs --check
  muskox generate json.y --method descent
  muskox -v calc.y")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// The file to write, or `-` for standard output [default: GRAMMAR with `.rs`]
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The method to parse by, overriding `lr.type`
    #[arg(long, value_name = "M")]
    method: Option<Method>,
    /// Ignore actions and types, and return a syntax tree
    #[arg(long)]
    tree: bool,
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
    /// The same; the report always has all that THINGS can ask for
    #[arg(short, long, value_name = "THINGS", num_args = 0..=1, require_equals = true, default_missing_value = "all")]
    report: Option<String>,
    /// The same, to this file
    #[arg(long, value_name = "FILE")]
    report_file: Option<PathBuf>,
    /// Also write the automaton for Graphviz, to FILE or a file with `.gv`
    #[arg(short, long, value_name = "FILE", num_args = 0..=1, require_equals = true)]
    graph: Option<Option<PathBuf>>,
    /// Give the parser a `trace` function
    #[arg(short = 't', long)]
    debug: bool,
    #[command(flatten)]
    idle: IdleArgs,
}

/// Flags that mean nothing in Rust.
#[derive(clap::Args)]
struct IdleArgs {
    #[arg(short = 'd', hide = true)]
    header: bool,
    #[arg(short = 'H', long = "header", alias = "defines", hide = true, num_args = 0..=1, require_equals = true)]
    header_file: Option<Option<String>>,
    #[arg(short = 'l', long, hide = true)]
    no_lines: bool,
    #[arg(short = 'k', long, hide = true)]
    token_table: bool,
    #[arg(short = 'y', long, hide = true)]
    yacc: bool,
    #[arg(long, hide = true)]
    locations: bool,
    #[arg(short = 'p', long, hide = true)]
    name_prefix: Option<String>,
    #[arg(short = 'L', long, hide = true)]
    language: Option<String>,
    #[arg(short = 'S', long, hide = true)]
    skeleton: Option<String>,
}

impl YaccArgs {
    fn wants_reports(&self) -> bool {
        self.verbose || self.report.is_some() || self.report_file.is_some() || self.graph.is_some()
    }
}

impl IdleArgs {
    fn notes(&self) -> impl Iterator<Item = Diagnostic> {
        let flags = [
            (self.header || self.header_file.is_some(), "-d", "the module exports its `Token`"),
            (self.no_lines, "-l", "the grammar's lines are named only in comments"),
            (self.token_table, "-k", "errors always name their tokens"),
            (self.yacc, "-y", "yacc's grammars are always read"),
            (self.locations, "--locations", "`@1` always works"),
            (self.name_prefix.is_some(), "-p", "each parser has a module of its own"),
            (
                self.language.is_some() || self.skeleton.is_some(),
                "-L or -S",
                "the parser is always Rust",
            ),
        ];
        let given = flags.into_iter().filter(|(is_given, ..)| *is_given);
        given.map(|(_, flag, why)| Diagnostic {
            severity: Severity::Note,
            ..Diagnostic::warning(Code::Ignored, format!("{flag} has no effect: {why}"))
        })
    }
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let descent = matches!(args.method, Some(Method::Descent | Method::Ll1));
    if args.method == Some(Method::Precedence) {
        return Err(
            terminal.usage("no parser is generated for this method; `muskox parse` runs it")
        );
    } else if descent && args.yacc.wants_reports() {
        return Err(
            terminal.usage("there is no automaton to report; see `muskox report --method descent`")
        );
    }
    let mut project = Project::new(terminal);
    let mut grammar = project.read(&args.grammar, args.method)?;
    grammar.settings.trace |= args.yacc.debug;
    args.yacc.idle.notes().for_each(|note| project.diagnostics.push(note));
    let title = grammar.settings.lr_type.title();
    let options = Options {
        defines: &project.defines,
        tree: args.tree,
        descent,
        scrutiny: if args.allow_conflicts { Scrutiny::Count } else { Scrutiny::Explain },
        progress: &|states| {
            terminal.progress(&format!("building the {title} automaton: {states} states"))
        },
        phase: &|name, size| terminal.phase(name, size),
    };
    let (source, diagnostics) = (&project.source, &mut project.diagnostics);
    let module = if options.descent {
        generate::write_descent(source, &grammar, options, diagnostics)?
    } else {
        let analysis = generate::analyse(source, &project.file, &grammar, options, diagnostics)?;
        // A report helps most when there are conflicts, so it is written in spite of them.
        if !args.check {
            write_reports(args, &grammar, &analysis, terminal)?;
        }
        generate::write(source, &grammar, &analysis, options, diagnostics)?
    };
    project.flush();
    let path = args.output.clone().unwrap_or_else(|| args.sibling("rs"));
    if args.check {
        check_fresh(&path, &module, terminal)
    } else {
        args.save(&path, &module, terminal)
    }
}

impl Args {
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

    fn save(&self, path: &Path, contents: &str, terminal: &Terminal) -> Result<(), Failure> {
        if path
            .canonicalize()
            .is_ok_and(|path| self.grammar.path.canonicalize().is_ok_and(|grammar| grammar == path))
        {
            return Err(
                terminal.usage(&format!("writing {} would overwrite the grammar", path.display()))
            );
        }
        terminal.save(Some(path), contents.as_bytes())
    }
}

fn write_reports(
    args: &Args,
    grammar: &Grammar,
    analysis: &Analysis,
    terminal: &Terminal,
) -> Result<(), Failure> {
    let YaccArgs { verbose, report, report_file, graph, .. } = &args.yacc;
    let lr = || Lr::new(grammar, &analysis.sets, &analysis.resolved);
    if *verbose || report_file.is_some() || report.as_ref().is_some_and(|things| things != "none") {
        let text =
            report::lr::text::render(lr(), Markup::Text).map_err(|fault| terminal.fail(&fault))?;
        args.save(&report_file.clone().unwrap_or_else(|| args.sibling("output")), &text, terminal)?;
    }
    match graph {
        Some(path) => args.save(
            &path.clone().unwrap_or_else(|| args.sibling("gv")),
            &report::lr::dot::render(lr()),
            terminal,
        ),
        None => Ok(()),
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
