//! `cargo run -p jsonc-format < settings.json`

use std::io::{self, Write};
use std::process::ExitCode;

use jsonc_format::{format, jsonc};
use muskox_runtime::LineIndex;

fn main() -> io::Result<ExitCode> {
    let text = io::read_to_string(io::stdin())?;
    let (tree, errors) = jsonc::parse(&text);
    io::stdout().write_all(format(&tree).as_bytes())?;
    let lines = LineIndex::new(&text);
    for error in &errors {
        let (line, column) = lines.line_column(error.span().start);
        eprintln!("{line}:{column}: {error}");
    }
    Ok(if errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}
