//! The `muskox` command.

#![forbid(unsafe_code)]

mod commands;
mod grid;
mod method;
mod notation;
mod project;
mod report;
mod run;
mod terminal;
mod warnings;
mod workbench;

use std::process::ExitCode;

fn main() -> ExitCode {
    commands::run()
}
