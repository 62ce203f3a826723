//! The `muskox` command.

#![forbid(unsafe_code)]

mod choices;
mod commands;
mod lsp;
mod project;
mod terminal;
mod warnings;

use std::process::ExitCode;

fn main() -> ExitCode {
    commands::run()
}
