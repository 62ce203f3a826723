//! Prints the queries in its arguments, or on standard input, with every name quoted.

use std::io;
use std::process::ExitCode;

muskox_runtime::include_parser!(sql);

fn main() -> io::Result<ExitCode> {
    let mut script = std::env::args().skip(1).collect::<Vec<_>>().join(" ");
    if script.is_empty() {
        script = io::read_to_string(io::stdin())?;
    }
    match sql::parse(&script) {
        Ok(queries) => queries.iter().for_each(|query| println!("{query};")),
        Err(error) => {
            let (line, column) = error.line_column(&script);
            eprintln!("{line}:{column}: {error}");
            return Ok(ExitCode::FAILURE);
        }
    }
    Ok(ExitCode::SUCCESS)
}

#[cfg(test)]
mod tests {
    use super::sql;

    fn rewrite(script: &str) -> String {
        sql::parse(script).map_or_else(|error| error.to_string(), |queries| queries.join("; "))
    }

    #[test]
    fn a_soft_keyword_is_a_name_where_it_cannot_be_a_keyword() {
        assert_eq!(
            rewrite("select First, last desc from nulls ORDER by desc desc Nulls first, by"),
            r#"SELECT "first", "last" AS "desc" FROM "nulls" ORDER BY "desc" DESC NULLS FIRST, "by" ASC"#
        );
        assert_eq!(
            rewrite("select offset from t offset limit 1 offset 2;"),
            r#"SELECT "offset" FROM "t" AS "offset" LIMIT 1 OFFSET 2"#
        );
    }

    #[test]
    fn other_keywords_are_names_only_in_quotes() {
        assert_eq!(rewrite(r#"select * from "order""#), r#"SELECT * FROM "order""#);
        assert_eq!(
            rewrite("select * from order"),
            "expected a name or a quoted name, found `order`; \
             `order` is a reserved word, and cannot be a name"
        );
    }

    #[test]
    fn operators_bind_as_declared() {
        assert_eq!(
            rewrite("select 1 from t /* all */ where not 1 + 2 * 3 = 4 or 'it''s' <> -5"),
            r#"SELECT 1 FROM "t" WHERE ((NOT ((1 + (2 * 3)) = 4)) OR ('it''s' <> (-5)))"#
        );
    }

    #[test]
    fn slips_are_guessed() {
        assert_eq!(
            rewrite("SELCT a from t"),
            "expected `select` or the end of the input, found `SELCT`; did you mean `select`?"
        );
        assert_eq!(
            rewrite("select a from t where a != 1"),
            "unexpected character `!`; did you mean `<>`?"
        );
    }
}
