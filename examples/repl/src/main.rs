//! A calculator's prompt. It asks for more while an entry is unfinished, and turns a wrong one
//! down on the line where it goes wrong. No line is parsed twice.

use std::io::{self, BufRead, Write};

muskox_runtime::include_parser!(repl);

/// Gives the parser the tokens of one more line, and says whether the entry is whole.
fn push_line(
    parser: &mut repl::Parser,
    line: &str,
    variables: &mut repl::Variables,
) -> Result<bool, repl::Error> {
    for token in repl::Lexer::new(line) {
        let (token, span) = token?;
        parser.push(token, span, variables)?;
    }
    Ok(parser.is_complete())
}

fn converse(input: impl BufRead, out: &mut impl Write) -> io::Result<()> {
    let (mut parser, mut variables) = (repl::Parser::new(), repl::Variables::new());
    let mut lines = input.lines();
    let mut prompt = ">";
    loop {
        write!(out, "{prompt} ")?;
        out.flush()?;
        let line = lines.next().transpose()?;
        // At the end of the input, `finish` says what an unfinished entry lacks.
        let outcome = match line.as_ref().map(|line| push_line(&mut parser, line, &mut variables)) {
            Some(Ok(false)) => {
                prompt = "|";
                continue;
            }
            Some(Ok(true)) | None => parser.finish(&mut variables),
            Some(Err(error)) => Err(error),
        };
        match outcome {
            Ok(Some(value)) => writeln!(out, "{value}")?,
            Ok(None) => {}
            Err(error) => writeln!(out, "error: {error}")?,
        }
        if line.is_none() {
            return writeln!(out);
        }
        parser.reset();
        prompt = ">";
    }
}

fn main() -> io::Result<()> {
    converse(io::stdin().lock(), &mut io::stdout())
}

#[cfg(test)]
mod tests {
    fn replies(typed: &str) -> String {
        let mut out = Vec::new();
        super::converse(typed.as_bytes(), &mut out).unwrap();
        String::from_utf8(out).unwrap()
    }

    #[test]
    fn an_unfinished_entry_goes_on() {
        assert_eq!(replies("x =\n(1 +\n\n2)\nx ^ 2\n"), "> | | | > 9\n> \n");
    }

    #[test]
    fn a_wrong_entry_is_turned_down_before_it_is_finished() {
        assert_eq!(
            replies("(1 +\n* 2\n3\n"),
            "> | error: expected an expression, found `*`\n> 3\n> \n"
        );
        assert_eq!(replies("(1 ?\n"), "> error: unexpected character `?`\n> \n");
        assert_eq!(replies("(y +\n2\n"), "> error: `y` has no value\n> 2\n> \n");
    }

    #[test]
    fn the_end_of_the_input_leaves_no_entry_unanswered() {
        assert_eq!(replies("(1\n"), "> | error: expected `)`, found the end of the input\n\n");
    }
}
