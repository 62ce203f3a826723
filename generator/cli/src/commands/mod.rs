//! The commands, a file for each.

mod check;
mod classify;
mod generate;
mod parse;
mod report;
mod sets;
mod tables;
mod transform;

use std::process::ExitCode;

use clap::Parser;

use crate::terminal::{DisplayArgs, Terminal};

/// Yacc for Rust: generate parsers, explain conflicts, study grammars.
#[derive(Parser)]
#[command(name = "muskox", version)]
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
}

pub fn run() -> ExitCode {
    let cli = Cli::parse();
    let terminal = Terminal::new(&cli.display);
    let outcome = match &cli.command {
        Command::Generate(args) => generate::run(args, &terminal),
        Command::Check(args) => check::run(args, &terminal),
        Command::Report(args) => report::run(args, &terminal),
        Command::Parse(args) => parse::run(args, &terminal),
        Command::Sets(args) => sets::run(args, &terminal),
        Command::Classify(args) => classify::run(args, &terminal),
        Command::Transform(args) => transform::run(args, &terminal),
    };
    outcome.map_or_else(|failure| ExitCode::from(failure as u8), |()| ExitCode::SUCCESS)
}
