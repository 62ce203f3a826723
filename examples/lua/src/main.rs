//! Checks the syntax of the Lua files that are named, and shows every error in them.

use std::io::{self, IsTerminal};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{BufferedStandardStream, ColorChoice};
use codespan_reporting::term::{self, Config};

fn diagnostic(error: &lua::Error) -> Diagnostic<()> {
    let beside = |span: &Range<usize>| Label::secondary((), span.clone());
    let labels =
        error.labels().iter().map(|label| beside(&label.span).with_message(&label.message));
    let edits = error
        .repair()
        .iter()
        .map(|edit| beside(&edit.span).with_message(format!("to go on, {edit}")));
    Diagnostic::error()
        .with_message(error.message())
        .with_label(Label::primary((), error.span()))
        .with_labels_iter(labels.chain(edits))
        .with_notes_iter(error.help().map(|help| format!("help: {help}")))
}

/// Whether the file is free of errors.
fn check(path: &Path) -> Result<bool, Box<dyn std::error::Error>> {
    // Lua allows any bytes in strings and comments.
    let bytes = std::fs::read(path)?;
    let text = String::from_utf8_lossy(&bytes);
    let errors = lua::Parser::new().recover(&text).errors;
    let file = SimpleFile::new(path.display().to_string(), &text);
    let colour = if io::stderr().is_terminal() { ColorChoice::Auto } else { ColorChoice::Never };
    let mut out = BufferedStandardStream::stderr(colour);
    for error in &errors {
        term::emit_to_write_style(&mut out, &Config::default(), &file, &diagnostic(error))?;
    }
    Ok(errors.is_empty())
}

fn main() -> ExitCode {
    let paths: Vec<_> = std::env::args_os().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: lua-check FILE...");
        return ExitCode::from(2);
    }
    let statuses = paths.iter().map(Path::new).map(|path| match check(path) {
        Ok(is_right) => u8::from(!is_right),
        Err(error) => {
            eprintln!("{}: {error}", path.display());
            2
        }
    });
    ExitCode::from(statuses.max().unwrap_or(0))
}
