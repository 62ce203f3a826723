//! Reads the JSON files that are named, and prints each without white space.

mod lexer;
mod value;

use std::io::{self, Write};
use std::process::ExitCode;

use logos::Logos;

muskox_runtime::include_parser!(json);

fn parse(text: &str) -> Result<value::Value<'_>, json::Error> {
    json::try_parse_tokens(lexer::Token::lexer(text).spanned())
}

fn print(path: &str) -> Result<(), String> {
    let text = std::fs::read_to_string(path).map_err(|error| format!("{path}: {error}"))?;
    let text = text.trim_start_matches('\u{feff}');
    let value = parse(text).map_err(|error| {
        let (line, column) = error.line_column(text);
        format!("{path}:{line}:{column}: {error}")
    })?;
    writeln!(io::stdout(), "{value}").map_err(|error| error.to_string())
}

fn main() -> ExitCode {
    let paths: Vec<String> = std::env::args().skip(1).collect();
    if paths.is_empty() {
        eprintln!("usage: json FILE...");
        return ExitCode::from(2);
    }
    let mut status = ExitCode::SUCCESS;
    for problem in paths.iter().filter_map(|path| print(path).err()) {
        eprintln!("{problem}");
        status = ExitCode::FAILURE;
    }
    status
}

#[cfg(test)]
mod tests {
    use std::borrow::Cow;

    use super::parse;
    use super::value::Value;

    #[test]
    fn agrees_with_serde_json() {
        let texts = [
            r#"{"a": [1, -0.5e+3, true, null, {}], "b\n\u00e9\ud83d\ude00\/": "é"}"#,
            "[]",
            " 0 ",
            "",
            "01",
            "1.",
            "[1,]",
            "{1:2}",
            "[1 2]",
            "\"\t\"",
            r#""\ud83d""#,
            r#""\x""#,
            "nul",
            "[[]",
            "{\"a\"}",
        ];
        let theirs = |text: &str| serde_json::from_str::<serde_json::Value>(text).ok();
        for text in texts {
            assert_eq!(
                parse(text).ok().map(|value| theirs(&value.to_string()).unwrap()),
                theirs(text),
                "{text}"
            );
        }
    }

    #[test]
    fn plain_strings_are_borrowed() {
        assert!(matches!(parse(r#""plain""#), Ok(Value::String(Cow::Borrowed("plain")))));
    }

    #[test]
    fn errors_say_what_is_missing() {
        let error = parse("[1, 2").unwrap_err();
        assert_eq!(error.message(), "expected `,` or `]`, found the end of the input");
        assert_eq!((error.span(), error.labels()[0].span.clone()), (5..5, 0..1));
        assert_eq!(parse("[1, ?]").unwrap_err().span(), 4..5);
    }
}
