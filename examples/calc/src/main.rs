//! Works out the expressions in its arguments, or on standard input.

use std::io;
use std::process::ExitCode;

muskox_runtime::include_parser!(calc);

fn main() -> io::Result<ExitCode> {
    let arguments: Vec<String> = std::env::args().skip(1).collect();
    let text =
        if arguments.is_empty() { io::read_to_string(io::stdin())? } else { arguments.join(" ") };
    let parsed = calc::Parser::new().recover(&text);
    let lines = muskox_runtime::LineIndex::new(&text);
    for error in &parsed.errors {
        let (line, column) = lines.line_column(error.span().start);
        eprintln!("{line}:{column}: {error}");
    }
    for result in parsed.value.unwrap_or_default() {
        println!("{result}");
    }
    Ok(if parsed.errors.is_empty() { ExitCode::SUCCESS } else { ExitCode::FAILURE })
}

#[cfg(test)]
mod tests {
    use super::calc;

    #[test]
    fn operators_bind_as_declared() {
        assert_eq!(calc::parse("1 + 2 * 3; 2 ^ 3 ^ 2\n-2 ^ 2; 7 - 2 - 1"), Ok(vec![7, 512, -4, 4]));
    }

    #[test]
    fn a_faulty_line_costs_only_itself() {
        let text = "1 + 1; 2 + * 2; 3; (4";
        let parsed = calc::Parser::new().recover(text);
        let messages: Vec<&str> = parsed.errors.iter().map(calc::Error::message).collect();
        let skipped: Vec<&str> = parsed.skipped.iter().map(|range| &text[range.clone()]).collect();
        assert_eq!(parsed.value, Some(vec![2, 3]));
        assert_eq!(
            messages,
            ["expected an expression, found `*`", "expected `)`, found the end of the input"]
        );
        assert_eq!(skipped, ["2 + * 2", "(4"]);
    }

    #[test]
    fn a_failing_action_names_its_place() {
        let error = calc::parse("1 + 4 / 0").unwrap_err();
        assert_eq!((error.message(), error.span()), ("division by zero, or overflow", 4..9));
    }
}
