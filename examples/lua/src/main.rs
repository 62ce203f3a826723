//! Checks the syntax of the Lua files that are named, and shows the errors in them.

use std::io::{self, IsTerminal, Write};
use std::ops::Range;
use std::path::Path;
use std::process::ExitCode;

use codespan_reporting::diagnostic::{Diagnostic, Label};
use codespan_reporting::files::SimpleFile;
use codespan_reporting::term::termcolor::{BufferedStandardStream, ColorChoice};
use codespan_reporting::term::{self, Config, DisplayStyle};

/// So many errors of a file are shown.
const MAX_ERRORS: usize = 100;
/// Lines are quoted only if none has more bytes than this, as those of minified code do.
const LONGEST_LINE: usize = 500;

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
    let is_minified = text.lines().any(|line| line.len() > LONGEST_LINE);
    let display_style = if is_minified { DisplayStyle::Short } else { DisplayStyle::Rich };
    let config = Config { display_style, ..Config::default() };
    for error in errors.iter().take(MAX_ERRORS) {
        term::emit_to_write_style(&mut out, &config, &file, &diagnostic(error))?;
    }
    if errors.len() > MAX_ERRORS {
        writeln!(out, "{}: and {} more errors", file.name(), errors.len() - MAX_ERRORS)?;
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
