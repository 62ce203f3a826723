//! `muskox fmt`

use std::path::{Path, PathBuf};

use muskox::diagnostic::{Code, Diagnostic};
use muskox::files;
use muskox::limits::Limits;
use muskox_tools::format;

use crate::project::{self, Project};
use crate::terminal::{Failure, Terminal};

/// Lay out grammar files
///
/// Only white space changes, and none inside code or comments. A file with a syntax error is left as it is.
#[derive(clap::Args)]
#[command(after_help = "Examples:
  muskox fmt src/*.y
  muskox fmt --check src/calc.y
  muskox fmt - < calc.y")]
pub struct Args {
    /// The files, which are rewritten; `-` is standard input to standard output
    #[arg(value_name = "FILE", required = true)]
    paths: Vec<PathBuf>,
    /// Write nothing, and fail if a file is not laid out
    #[arg(long)]
    check: bool,
}

/// Goes through all files, and fails as the worst of them does.
pub fn run(args: &Args, terminal: &Terminal) -> Result<(), Failure> {
    let failures =
        args.paths.iter().filter_map(|path| format_file(path, args.check, terminal).err());
    failures.max_by_key(|&failure| failure as u8).map_or(Ok(()), Err)
}

fn format_file(path: &Path, only_checks: bool, terminal: &Terminal) -> Result<(), Failure> {
    let mut project = Project::new(terminal);
    project.source = project::read(path, &Limits::default()).map_err(|it| project.fail(it))?.into();
    let edits = format::edits(&project.source).map_err(|faults| {
        faults.into_iter().for_each(|fault| project.diagnostics.push(fault));
        project.diagnostics.sort_by_place();
        Failure::Rejected
    })?;
    match edits.first() {
        Some(first) if only_checks => {
            let fault = Diagnostic::error(Code::Format, "this file is not laid out")
                .label(first.span, "the first white space that would change")
                .note("without `--check`, `muskox fmt` lays it out");
            Err(project.fail(fault))
        }
        _ if only_checks => Ok(()),
        _ if path == Path::new("-") => terminal.pass_on(&project.source.edited_bytes(&edits)),
        Some(_) => {
            files::write(path, &project.source.edited_bytes(&edits)).map_err(|it| project.fail(it))
        }
        None => Ok(()),
    }
}
