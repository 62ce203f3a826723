//! Prints the value of each sum in its argument. Nothing here or in the grammar is written for Muskox.

lalrpop_util::lalrpop_mod!(sums);

fn report(text: &str) -> Vec<String> {
    let mut errors = Vec::new();
    let mut lines: Vec<String> = match sums::StatementsParser::new().parse::<u8>(&mut errors, text)
    {
        Ok(sums) => sums.iter().map(|(value, span)| format!("{span:?}: {value:?}")).collect(),
        Err(error) => vec![error.to_string()],
    };
    lines.extend(errors.iter().map(|recovery| recovery.error.to_string()));
    lines
}

fn main() {
    for line in report(&std::env::args().nth(1).unwrap_or_default()) {
        println!("{line}");
    }
}

#[cfg(test)]
mod tests {
    use super::report;

    #[test]
    fn sums_have_values_and_places() {
        assert_eq!(
            report("1 + 2 * 3; # seven\n(1 + 2) * 3;"),
            ["0..9: Some(7)", "19..30: Some(9)"]
        );
    }

    #[test]
    fn errors_are_lalrpops() {
        assert_eq!(report("256;"), ["the number is too large"]);
        assert_eq!(report("1 ? 2;"), ["Invalid token at 2"]);
        assert_eq!(
            report("1 + * 2; 3;"),
            [
                "0..7: None",
                "9..10: Some(3)",
                "Unrecognized token `*` found at 4:5\nExpected one of r#\"[0-9]+\"# or \"(\"",
            ]
        );
    }
}
