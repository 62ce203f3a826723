//! `muskox parse`

mod output;
mod readings;

use std::path::PathBuf;

use muskox::analysis::{Analysis, Goal, Observer, Purpose};
use muskox::conflict::ConflictPolicy;
use muskox::diagnostic::{Code, Diagnostic};
use muskox::grammar::{Grammar, Symbol};
use muskox::source::{Source, Span};
use muskox_tools::method::Method;
use muskox_tools::run::derivation::Order;
use muskox_tools::run::{
    ClassicEngine, Engine, FormEngine, GlobalEngine, Input, Job, Lexer, LexerText, LrEngine,
    ParseOptions, Recover, Speller, Wanted, json,
};

use crate::choices;
use crate::project::{self, GrammarArgs, Project};
use crate::terminal::{Failure, Terminal};
use output::{Format, Origin, Printer};

/// Parse input with a grammar at once, without compiling it
#[derive(clap::Args)]
#[command(group = clap::ArgGroup::new("input").required(true))]
#[command(after_help = "Examples:
  muskox parse lua.y main.lua util.lua
  muskox parse expr.y --tokens 'id + id' --trace
  muskox parse expr.y --tokens 'id + id' --method precedence --derivation rightmost
  muskox parse expr.y --tokens 'id + id' --format dot | dot -Tsvg > tree.svg
  muskox parse expr.y --tokens 'id + id * id' --all
  muskox parse expr.y --tokens 'E + T * F'
  muskox parse lua.y broken.lua --recover repair
  muskox parse lua.y broken.lua --cst
  muskox parse sql.y --batch queries.tokens --format json")]
pub struct Args {
    #[command(flatten)]
    grammar: GrammarArgs,
    /// Text for the grammar's lexer, or without a lexer, tokens; `-` is standard input
    #[arg(value_name = "FILE", group = "input")]
    files: Vec<PathBuf>,
    /// One input, as tokens; with nonterminals among them, a sentential form
    #[arg(long, group = "input", allow_hyphen_values = true)]
    tokens: Option<String>,
    /// A file with the tokens of one input on each line
    #[arg(long, value_name = "FILE", group = "input")]
    batch: Option<PathBuf>,
    /// The method to parse by, overriding `lr.type`
    #[arg(long, value_name = "M", value_parser = choices::method())]
    method: Option<Method>,
    /// Which of several start symbols to parse
    #[arg(long, value_name = "SYMBOL")]
    start: Option<String>,
    /// How to go on after an error [default: the grammar's `parse.recovery`, or none; with `--cst`, repair]
    #[arg(long, value_name = "R", value_parser = choices::recover())]
    recover: Option<Recover>,
    /// Count every reading of an ambiguous input, and print them side by side
    #[arg(long, conflicts_with_all = ["recover", "trace"])]
    all: bool,
    /// Print each step
    #[arg(long)]
    trace: bool,
    /// Print the parse tree
    #[arg(long)]
    tree: bool,
    /// Print the lossless tree, which any input has
    #[arg(long, conflicts_with_all = ["all", "tree"])]
    cst: bool,
    /// Print the derivation
    #[arg(long, value_name = "ORDER", value_parser = choices::order())]
    derivation: Option<Order>,
    /// The form of the result
    #[arg(long, value_enum, default_value_t)]
    format: Format,
}

pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    let outcome = prepare_and_parse(args, &mut project);
    if args.format == Format::Json && project.diagnostics.check().is_err() {
        terminal.print_json(&json::unparsed(project.diagnostics_json()))?;
    }
    outcome
}

fn prepare_and_parse(args: &Args, project: &mut Project) -> Result<(), Failure> {
    let purpose = if args.files.is_empty() { Purpose::ParseTokens } else { Purpose::ParseText };
    let goal = match classic_method(args) {
        Some(_) => Goal::Sets,
        None if args.all => Goal::Automaton,
        None => Goal::Conflicts(ConflictPolicy::Count),
    };
    let analysis = project.analyse(&args.grammar.by(args.method), purpose, goal)?;
    let (grammar, sets) = (analysis.grammar()?, analysis.sets()?);
    let start = start(args, grammar).map_err(|fault| project.fail(fault))?;
    let recover =
        Recover::choose(args.recover, args.method, grammar).map_err(|fault| project.fail(fault))?;
    let speller = if args.tokens.is_some() {
        Speller::with_nonterminals(grammar)
    } else {
        Speller::new(grammar)
    };
    let nonterminal = args.tokens.as_ref().and_then(|tokens| first_nonterminal(&speller, tokens));
    if args.all && (nonterminal.is_some() || classic_method(args).is_some()) {
        let message = "`--all` needs an LR method, and an input without nonterminals";
        return Err(project.fail(Diagnostic::error(Code::Usage, message)));
    }
    let is_plain = nonterminal.is_none() && classic_method(args).is_none();
    if args.cst && (!is_plain || recover == Recover::Global || args.format == Format::Dot) {
        let message = "`--cst` needs an LR method, and an input without nonterminals";
        let note = "nor does it go with `--recover global` or `--format dot`";
        return Err(project.fail(Diagnostic::error(Code::Usage, message).note(note)));
    }
    let recover = match args.recover {
        None if args.cst && grammar.settings.recovery.is_none() => Recover::Repair,
        _ if args.all => Recover::None,
        _ => recover,
    };
    let (lr, classic, form);
    let mut parser = None;
    let engine: &dyn Engine = if let Some(method) = classic_method(args) {
        if let Some(name) = nonterminal.map(|symbol| grammar.name(symbol)) {
            let message =
                format!("`{name}` is a nonterminal, and a sentential form needs an LR method");
            return Err(project.fail(Diagnostic::error(Code::Input, message)));
        }
        classic = ClassicEngine::new(grammar, sets, method, start)
            .map_err(|fault| project.fail(fault))?;
        classic.warnings().for_each(|warning| project.diagnostics.push(warning));
        &classic
    } else {
        let lr_analysis = analysis.lr()?;
        let new = match (args.all, args.cst) {
            (true, _) => LrEngine::for_all_readings,
            (_, true) => LrEngine::for_lossless_trees,
            _ => LrEngine::new,
        };
        lr = new(lr_analysis, &analysis.situations, start).map_err(|fault| project.fail(fault))?;
        parser = Some(&lr);
        form = FormEngine { grammar, sets, automaton: &lr_analysis.resolved.automaton, start };
        if nonterminal.is_some() { &form } else { &lr }
    };
    let lexer = lexer(project, &analysis, grammar, parser, purpose);
    let global = GlobalEngine { inner: engine, grammar, start: grammar.starts[start].rule };
    let engine = if recover == Recover::Global && nonterminal.is_none() { &global } else { engine };
    if args.format == Format::Dot && (args.trace || args.derivation.is_some()) {
        let why = "`--format dot` draws only the tree";
        project.diagnostics.push(Diagnostic::no_effect(
            if args.trace { "`--trace`" } else { "`--derivation`" },
            why,
        ));
    }
    project.diagnostics.check()?;
    project.flush();
    let needs_tree = args.tree || args.derivation.is_some() || args.format == Format::Dot;
    let printer = Printer {
        terminal: project.terminal,
        grammar,
        format: args.format,
        wanted: Wanted {
            options: ParseOptions { recover, rules: args.format == Format::Json, tree: needs_tree },
            trace: args.trace,
            tree: args.tree,
            derivation: args.derivation,
        },
        guess_level: project.diagnostics.level(Code::Notation),
    };
    let parsed = parse_inputs(args, engine, &speller, lexer.as_ref(), &printer);
    project.terminal.phase("parse", "");
    parsed
}

fn first_nonterminal(speller: &Speller, tokens: &str) -> Option<Symbol> {
    let lexemes = speller.read(tokens, Span::new(0, tokens.len()));
    lexemes.filter_map(|lexeme| lexeme.symbol.ok()).find(|symbol| symbol.token().is_none())
}

fn classic_method(args: &Args) -> Option<Method> {
    args.method.filter(|method| method.lr_type().is_none())
}

fn start(args: &Args, grammar: &Grammar) -> Result<usize, Diagnostic> {
    let Some(wanted) = &args.start else { return Ok(0) };
    let names: Vec<&str> = grammar.starts.iter().map(|start| grammar.name(start.symbol)).collect();
    names.iter().position(|name| name == wanted).ok_or_else(|| {
        Diagnostic::error(Code::Usage, format!("`{wanted}` is not a start symbol"))
            .note(format!("the grammar has `%start {}`", names.join(" ")))
    })
}

fn lexer<'a>(
    project: &mut Project,
    analysis: &'a Analysis,
    grammar: &'a Grammar,
    parser: Option<&'a LrEngine>,
    purpose: Purpose,
) -> Option<Lexer<'a>> {
    let (scanner, lexicon) = analysis.scanner.as_ref().zip(grammar.lexicon.as_ref())?;
    if let Some(hook) = lexicon.hooks().next() {
        let warning = Diagnostic::warning(
            Code::Ignored,
            "`muskox parse` runs no Rust code, so this hook has no effect",
        );
        project.diagnostics.push(warning.at(hook.span));
    }
    if let Some(span) =
        lexicon.question().filter(|_| parser.is_none() && purpose == Purpose::ParseText)
    {
        project.diagnostics.push(Diagnostic::needs_lr(span));
    }
    Some(Lexer::new(scanner, lexicon, grammar, parser))
}

/// Goes through all inputs, and fails as the worst of them does.
fn parse_inputs(
    args: &Args,
    engine: &dyn Engine,
    speller: &Speller,
    lexer: Option<&Lexer>,
    printer: &Printer,
) -> Result<(), Failure> {
    let grammar = printer.grammar;
    let whole = |source: &Source| Span::new(0, source.text.len());
    let read = |path| {
        project::read(path, &grammar.settings.limits).map_err(|fault| printer.unreadable(&fault))
    };
    let parse_spelled = |name: &str, source: &Source, part: Span| {
        printer.guess(source, || speller.guess(&source.text, part))?;
        let input = Input::spelled(speller, &source.text, part);
        let input = if args.batch.is_some() { input } else { input.filling(source) };
        let is_blank_line = args.batch.is_some() && source.slice(part).trim().is_empty();
        printer.print(&Job { grammar, source, input, engine }, Origin { name, is_blank_line })
    };
    let mut outcomes = Vec::new();
    if let Some(tokens) = &args.tokens {
        let source = Source::new("<tokens>", tokens);
        outcomes.push(parse_spelled("", &source, whole(&source)));
    }
    if let Some(path) = &args.batch {
        let source = read(path)?;
        let lines = (1..).map_while(|number| {
            Some((number, source.line_span(number).filter(|line| line.start < line.end)?))
        });
        outcomes.extend(lines.map(|(number, line)| {
            parse_spelled(&format!("{}:{number}", source.name), &source, line)
        }));
    }
    let parse_lexed = |path, lexer| {
        let text = project::read_bytes(path, &grammar.settings.limits)
            .and_then(|(name, bytes)| LexerText::new(name, bytes, lexer, grammar))
            .map_err(|fault| printer.unreadable(&fault))?;
        // A lossless tree has such a byte in an invalid token.
        if !args.cst {
            text.check_encoding(lexer).map_err(|fault| printer.unreadable(&fault))?;
        }
        text.warnings.iter().for_each(|warning| printer.terminal.remark(warning));
        let (source, input) = (&text.source, text.input(lexer).filling(&text.source));
        printer.print(
            &Job { grammar, source, input, engine },
            Origin { name: &source.name, is_blank_line: false },
        )
    };
    outcomes.extend(args.files.iter().map(|path| match lexer {
        Some(lexer) => parse_lexed(path, lexer),
        None => read(path).and_then(|source| parse_spelled(&source.name, &source, whole(&source))),
    }));
    outcomes
        .into_iter()
        .filter_map(Result::err)
        .max_by_key(|&failure| failure as u8)
        .map_or(Ok(()), Err)
}
