//! The built-in lexer.

use muskox_parsers::{hooks, lexing};
use muskox_runtime::ErrorKind;
use pretty_assertions::assert_eq;

#[test]
fn modes_delimiters_and_soft_keywords() {
    for (text, items) in [
        ("\u{feff}größe 名前 12", &["größe", "名前", "#12"][..]),
        (r###"r##"a"#b"## r"" x"###, &[r###"r##"a"#b"##"###, r#"r"""#, "x"]),
        ("<a> <b>", &["<a>", "<b>"]),
        (r#""a ${ "b${x}" } c" y"#, &["a bx c", "y"]),
        ("a /* b /* c */ * d */ e", &["a", "e"]),
        (
            "SELECT Key select keys key selected",
            &["select by Key", "select keys", "key", "selected"],
        ),
    ] {
        assert_eq!(lexing::parse(text).unwrap(), items);
    }
}

#[test]
fn what_is_no_token_is_an_error_with_a_span() {
    for (text, kind, span, message) in [
        ("a € b", ErrorKind::InvalidToken, 2..5, "unexpected character `€`"),
        ("a /* /* */", ErrorKind::InvalidToken, 2..4, "`/*` is never closed"),
        ("r#\"a\"", ErrorKind::InvalidToken, 0..5, "`r#\"a\"` is never closed"),
        ("a 256", ErrorKind::Action, 2..5, "number too large to fit in target type"),
    ] {
        let error = lexing::parse(text).unwrap_err();
        assert_eq!((error.kind(), error.span(), error.message()), (kind, span, message));
    }
}

#[test]
fn unknown_characters_take_part_in_recovery() {
    let parsed = lexing::Parser::new().recover("a € b c d ~");
    assert_eq!(
        (parsed.value.unwrap().concat(), parsed.skipped),
        ("abcd".to_owned(), vec![2..5, 12..13])
    );
}

#[test]
fn the_lexer_works_alone() {
    let tokens: Vec<_> =
        lexing::Lexer::new("x ~ 7").map(|found| found.map_err(|error| error.span())).collect();
    assert_eq!(
        tokens,
        [
            Ok((lexing::Token::NAME("x".into()), 0..1)),
            Err(2..3),
            Ok((lexing::Token::BYTE(7), 4..5))
        ]
    );
}

#[test]
fn hooks_see_what_actions_have_done() {
    let text = "t * x; typedef t; t * x; <<END\na ~ b\nEND u * x;";
    let statements = ["product", "typedef", "declaration", "a ~ b\n", "product"];
    assert_eq!(hooks::parse(text, &mut Vec::new()).unwrap(), statements);
    assert_eq!(hooks::Parser::new().recover(text, &mut Vec::new()).value.unwrap(), statements);
    assert_eq!(
        hooks::parse("<<END\n", &mut Vec::new()).unwrap_err().message(),
        "the here-document never ends"
    );
}
