//! The commands, a file for each.

mod check;
mod classify;
mod generate;
mod parse;
mod reference;
mod report;
mod sets;
mod tables;
mod transform;
mod yacc_call;

use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use crate::terminal::{DisplayArgs, Terminal};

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
    Explain(reference::ExplainArgs),
    Completions(reference::CompletionsArgs),
    /// Print the manual page, for `man`
    #[command(after_help = "Examples:\n  muskox man | man -l -")]
    Man,
}

pub fn run() -> ExitCode {
    let cli = Cli::parse_from(yacc_call::normalise(std::env::args_os(), &Cli::command()));
    let terminal = Terminal::new(&cli.display);
    let outcome = match &cli.command {
        Command::Generate(args) => generate::run(args, &terminal),
        Command::Check(args) => check::run(args, &terminal),
        Command::Report(args) => report::run(args, &terminal),
        Command::Parse(args) => parse::run(args, &terminal),
        Command::Sets(args) => sets::run(args, &terminal),
        Command::Classify(args) => classify::run(args, &terminal),
        Command::Transform(args) => transform::run(args, &terminal),
        Command::Explain(args) => reference::explain(args, &terminal),
        Command::Completions(args) => reference::completions(args, Cli::command(), &terminal),
        Command::Man => reference::man(Cli::command(), &terminal),
    };
    outcome.map_or_else(|failure| ExitCode::from(failure as u8), |()| ExitCode::SUCCESS)
}
