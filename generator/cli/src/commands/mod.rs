//! The commands, a file for each.

mod check;
mod classify;
mod fmt;
mod generate;
mod import;
mod parse;
mod reference;
mod report;
mod sets;
mod tables;
mod transform;
mod yacc_call;

pub use yacc_call::complete;

use std::ffi::OsString;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};
use muskox::diagnostic::{Diagnostic, printable};

use crate::terminal::{DisplayArgs, Terminal};
use yacc_call::Call;

/// Yacc for Rust: generate parsers, explain conflicts, study grammars.
#[derive(Parser)]
#[command(name = "muskox", version)]
#[command(
    override_usage = "muskox <COMMAND> [OPTIONS] <GRAMMAR>\n       muskox [OPTIONS] <GRAMMAR>"
)]
#[command(after_help = "Examples:
  muskox calc.y                          write calc.rs, as `generate` does
  muskox check calc.y                    explain its conflicts
  muskox parse calc.y input.txt --tree   run it without compiling
  muskox report calc.y -o calc.html      look at its automaton

Exit status: 0 for success, 1 for a faulty grammar or rejected input, 2 for a wrong call or a file that cannot be read or written.")]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    display: DisplayArgs,
}

#[derive(clap::Subcommand)]
enum Command {
    Generate(generate::Args),
    Check(check::Args),
    Report(report::Args),
    Parse(parse::Args),
    Sets(sets::Args),
    Classify(classify::Args),
    Transform(transform::Args),
    Import(import::Args),
    Fmt(fmt::Args),
    /// Run the language server, on standard input and output
    #[command(after_help = "An editor starts it, and speaks the Language Server Protocol with it.")]
    Lsp {
        /// Some editors pass this, and there is no other way
        #[arg(long, hide = true)]
        stdio: bool,
    },
    Explain(reference::ExplainArgs),
    Completions(reference::CompletionsArgs),
    /// Print the manual page, for `man`
    #[command(after_help = "Examples:\n  muskox man | man -l -")]
    Man,
}

pub fn run() -> ExitCode {
    let given: Vec<_> = std::env::args_os().skip(1).collect();
    let Call { arguments, notes } = Call::new(&given, &Cli::command());
    let cli = match Cli::try_parse_from(["muskox".into()].into_iter().chain(arguments)) {
        Ok(cli) => cli,
        Err(error) => return refuse(&error, &given, &notes),
    };
    let terminal = Terminal::new(&cli.display);
    if !matches!(cli.command, Command::Generate(_)) {
        notes.iter().for_each(|note| terminal.remark(note));
    }
    let outcome = match &cli.command {
        Command::Generate(args) => generate::run(args, notes, &terminal),
        Command::Check(args) => check::run(args, &terminal),
        Command::Report(args) => report::run(args, &terminal),
        Command::Parse(args) => parse::run(args, &terminal),
        Command::Sets(args) => sets::run(args, &terminal),
        Command::Classify(args) => classify::run(args, &terminal),
        Command::Transform(args) => transform::run(args, &terminal),
        Command::Import(args) => import::run(args, &terminal),
        Command::Fmt(args) => fmt::run(args, &terminal),
        Command::Lsp { .. } => crate::lsp::run(&terminal),
        Command::Explain(args) => reference::explain(args, &terminal),
        Command::Completions(args) => reference::completions(args, Cli::command(), &terminal),
        Command::Man => reference::man(Cli::command(), &terminal),
    };
    outcome.map_or_else(|failure| ExitCode::from(failure as u8), |()| ExitCode::SUCCESS)
}

/// Prints what `clap` has to say instead of running a command, which may also be the help.
fn refuse(error: &clap::Error, given: &[OsString], notes: &[Diagnostic]) -> ExitCode {
    let terminal = Terminal::new(&DisplayArgs::default());
    notes.iter().for_each(|note| terminal.remark(note));
    let is_query = |word: &OsString| word == "--print-datadir" || word == "--print-localedir";
    let is_printable = |word: &OsString| {
        let word = word.to_string_lossy();
        printable(&word) == word
    };
    if given.iter().any(is_query) {
        return ExitCode::SUCCESS;
    } else if error.use_stderr() && !given.iter().all(is_printable) {
        // The error quotes the argument.
        error.render().to_string().lines().for_each(|line| terminal.say(line));
    } else {
        let _ = error.print();
    }
    ExitCode::from(error.exit_code() as u8)
}
