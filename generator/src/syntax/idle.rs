//! Reads the directives of yacc, Bison and grmtools that have no effect in Rust.

use super::ast::Text;
use super::cursor::Cursor;
use super::lexer::Kind;

const WITHOUT_ARGUMENTS: &[&str] = &[
    "debug",
    "error-verbose",
    "fixed-output-files",
    "glr-parser",
    "locations",
    "no-lines",
    "nondeterministic-parser",
    "pure-parser",
    "token-table",
    "verbose",
    "yacc",
];

const WITH_ARGUMENTS: &[&str] = &[
    "actiontype",
    "defines",
    "destructor",
    "file-prefix",
    "grmtools",
    "header",
    "ident",
    "language",
    "lex-param",
    "name-prefix",
    "output",
    "parse-generics",
    "printer",
    "require",
    "skeleton",
    "union",
];

/// The last version of Bison whose language is read.
const BISON: [u32; 2] = [3, 8];

/// Skips the arguments of the directive `name`, if it is one of these.
pub(super) fn read(cursor: &mut Cursor, name: &Text) -> bool {
    let (name, span) = (name.text.as_str(), name.span);
    if !WITHOUT_ARGUMENTS.contains(&name) && !WITH_ARGUMENTS.contains(&name) {
        return false;
    }
    let mut arguments = 0;
    while is_argument(cursor.kind()) && !cursor.at_definition() {
        if let Some(problem) = problem(cursor, name) {
            cursor.warn(cursor.peek().span, problem);
        }
        cursor.advance();
        arguments += 1;
    }
    let least = match name {
        "destructor" | "printer" => 2,
        _ => usize::from(
            WITH_ARGUMENTS.contains(&name) && !["defines", "header", "grmtools"].contains(&name),
        ),
    };
    if arguments < least {
        cursor.warn(span, format!("`%{name}` lacks an argument"));
    }
    true
}

fn is_argument(kind: Kind) -> bool {
    matches!(
        kind,
        Kind::Name | Kind::Char | Kind::String | Kind::Tag | Kind::Code | Kind::Mark(b'=' | b',')
    )
}

/// Why Bison would refuse the next token as an argument of the directive `name`.
fn problem(cursor: &mut Cursor, name: &str) -> Option<String> {
    let (written, text) = (cursor.written(), &cursor.peek().text);
    match (name, cursor.kind()) {
        (_, Kind::Mark(_)) => None,
        _ if WITHOUT_ARGUMENTS.contains(&name) => Some(format!("`%{name}` takes no arguments")),
        ("destructor" | "printer", Kind::Code) => None,
        ("destructor" | "printer", _) => (!cursor.has_code.insert((name.to_owned(), written)))
            .then(|| format!("`{written}` has a `%{name}` already")),
        ("language", _) => (!["c", "c++", "d", "java", "rust"].contains(&&*text.to_lowercase()))
            .then(|| format!("Bison has no language {written}")),
        ("require", _) => {
            let mut numbers = text.split(|letter: char| !letter.is_ascii_digit()).map(str::parse);
            match (numbers.next(), numbers.next()) {
                (Some(Ok(major)), Some(Ok(minor))) if [major, minor] <= BISON => None,
                _ => Some(format!("Muskox reads Bison {}.{}, not {written}", BISON[0], BISON[1])),
            }
        }
        _ => None,
    }
}
