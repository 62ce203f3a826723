//! Checks the syntax of the Python files that are named, and lists every error in them.

use std::process::ExitCode;

use muskox_runtime::LineIndex;
use python_check::python::Parser;

fn main() -> ExitCode {
    let (mut parser, mut status) = (Parser::new(), 0);
    for path in std::env::args().skip(1) {
        let bytes = match std::fs::read(&path) {
            Ok(bytes) => bytes,
            Err(error) => {
                eprintln!("{path}: {error}");
                return ExitCode::from(2);
            }
        };
        // A stand-in of the same length keeps the places right.
        let chunks = bytes.utf8_chunks();
        let text: String =
            chunks.map(|it| it.valid().to_owned() + &"?".repeat(it.invalid().len())).collect();
        let lines = LineIndex::new(&text);
        for error in parser.recover(&bytes).errors {
            let (line, column) = lines.line_column(error.span().start);
            println!("{path}:{line}:{column}: {error}");
            for label in error.labels() {
                let (line, column) = lines.line_column(label.span.start);
                println!("  {line}:{column}: {}", label.message);
            }
            error.repair().iter().for_each(|edit| println!("  to go on, {edit}"));
            status = 1;
        }
    }
    ExitCode::from(status)
}
