//! Messages, recovery and the push interface.

use muskox_parsers::{blocks, cyclic, endless, steering};
use muskox_runtime::{ErrorKind, Recovery};
use pretty_assertions::assert_eq;

/// The error for `text`, with the text of each label.
fn message(text: &str) -> String {
    let error = blocks::parse(text, &mut Vec::new()).unwrap_err();
    error.labels().iter().fold(error.to_string(), |all, label| {
        format!("{all} [{}: {}]", label.span.start, label.message)
    })
}

#[test]
fn messages_say_what_a_person_would() {
    for (text, expected) in [
        ("x = f(x, y;", "expected `,` or `)`, found `;` [5: this `(` is still open]"),
        ("x = 1 + ;", "expected an expression, found `;`"),
        (
            "x = (1 * ",
            "expected an expression, found the end of the input [4: this `(` is not closed]",
        ),
        ("x = 1 y = 2;", "expected `+`, `*` or `;`, found `y`"),
        (
            "while x do y = 1;",
            "expected a statement or `end`, found the end of the input [0: this `while` is not closed]",
        ),
        ("x = 1; )", "expected a statement or the end of the input, found `)`"),
        ("whiel x do end", "expected `=`, found `x`; did you mean `while` instead of `whiel`?"),
        ("while a + f(b) y = 1; end", "`while` needs `do` after its condition"),
        ("print \"abc", "`\"abc` is never closed"),
        ("print \"abc\n;", "`\"abc` is not closed on its line"),
        ("x := 1;", "unexpected character `:`; did you mean `=`?"),
        ("x = f(1,;", "expected an expression, found `;`"),
    ] {
        assert_eq!(message(text), expected);
    }
}

#[test]
fn expected_tokens_are_those_from_before_the_default_reductions() {
    let error = blocks::parse("x = 1 + y y", &mut Vec::new()).unwrap_err();
    assert_eq!(error.expected(), ["'+'", "'*'", "';'", "'('"]);
    assert_eq!((error.found(), error.line_column("x = 1 + y y")), (Some("NAME"), (1, 11)));
}

fn recover(text: &str, recovery: Recovery) -> (String, Vec<String>, Vec<&str>) {
    let mut names = Vec::new();
    let parsed = blocks::Parser::new().recovery(recovery).recover(text, &mut names);
    assert!(names.is_sorted_by(|a, b| a < b), "an action ran twice: {names:?}");
    let repairs = parsed
        .errors
        .iter()
        .map(|error| error.repair().iter().map(ToString::to_string).collect::<Vec<_>>().join(", "));
    (
        parsed.value.unwrap_or_default(),
        repairs.collect(),
        parsed.skipped.into_iter().map(|range| &text[range]).collect(),
    )
}

#[test]
fn repair_finds_the_likely_edit() {
    for (text, value, repairs, skipped) in [
        ("x = f(a, b; y = 2;", "x=f(a,b); y=2;", &["inserted `)`"][..], &[][..]),
        (
            "x = ; y = 2 return y;",
            "x=0; y=2; return(y);",
            &["inserted a number", "inserted `;`"],
            &[],
        ),
        (
            "whiel x + 1 do break; end",
            "while((x+1)){break;}",
            &["replaced `whiel` with `while`"],
            &["whiel"],
        ),
        ("x = 1; end y = 2;", "x=1; y=2;", &["deleted `end`"], &["end"]),
        ("f(a) * 2 do break; end", "while((f(a)*2)){break;}", &["inserted `while`"], &[]),
    ] {
        let (found, found_repairs, found_skipped) = recover(text, Recovery::Repair);
        assert_eq!((found.as_str(), &found_skipped[..]), (value, skipped));
        assert_eq!(found_repairs, repairs);
    }
    assert_eq!(recover("x = ((((((((1;", Recovery::Repair).0, "x=1;");
}

#[test]
fn phrase_makes_one_edit_for_each_error_however_near() {
    let (value, repairs, _) = recover("break return 1 print \"a\"", Recovery::Phrase);
    assert_eq!(value, "break; return(1); print(\"a\");");
    assert_eq!(repairs, ["inserted `;`"; 3]);
}

#[test]
fn a_token_without_a_value_is_never_inserted() {
    let (value, _, skipped) = recover("print ; x = 1; y = 2;", Recovery::Phrase);
    assert!(!value.contains("print") && !skipped.is_empty(), "{value}");
}

#[test]
fn panic_skips_and_minds_brackets() {
    let (value, repairs, skipped) =
        recover("a = 1; b = = (c = 2; d); e = 3; f = g(1 + * *, 2);", Recovery::Panic);
    assert_eq!((value.as_str(), repairs.len()), ("a=1; e=3; f=g(1,2);", 2));
    assert_eq!(skipped, ["b = = (c = 2; d);", "+ * *"]);
}

#[test]
fn without_error_rules_yaccs_recovery_stops() {
    for recovery in [Recovery::None, Recovery::Error] {
        assert_eq!(
            recover("x = = 1; y = = 2;", recovery),
            (String::new(), vec![String::new()], vec![])
        );
    }
}

#[test]
fn actions_steer_as_in_yacc() {
    for (text, value, errors, skipped, log) in [
        // The second error comes within three tokens, so it is skipped without a report.
        ("1; 2 3; ; 4; 5;", Some(&[1, 0, 0, 4, 5][..]), &[5][..], &["2 3"][..], &[][..]),
        ("2 3! 4 4! 5;", Some(&[1, 1, 5]), &[2, 7], &["2 3", "4 4"], &[]),
        ("13; 8; 9;", Some(&[0, 9]), &[0], &["13; 8"], &[]),
        ("< ; 4; 5;", Some(&[2, 4, 5]), &[2], &[";"], &["recovering"]),
        ("1; stop 2 2 2", Some(&[1]), &[], &[], &[]),
        ("1; abort", None, &[0], &[], &[]),
        ("1; 2", None, &[4], &["2"], &[]),
    ] {
        let mut found_log = Vec::new();
        let parsed = steering::Parser::new().recover(text, &mut found_log);
        let starts: Vec<usize> = parsed.errors.iter().map(|error| error.span().start).collect();
        let lost: Vec<&str> = parsed.skipped.iter().map(|range| &text[range.clone()]).collect();
        assert_eq!(
            (parsed.value.as_deref(), &starts[..], &lost[..], &found_log[..]),
            (value, errors, skipped, log),
            "{text}"
        );
    }
    assert_eq!(steering::parse("1; 7;", &mut Vec::new()).unwrap_err().message(), "unlucky");
    assert!(steering::parse("2 3;", &mut Vec::new()).is_err());
}

#[test]
fn recovery_that_starts_over_for_ever_in_yacc_ends() {
    for recovery in [Recovery::Error, Recovery::Panic, Recovery::Repair] {
        let parsed =
            steering::Parser::new().recovery(recovery).recover("? ? ? ? 1; 2; 3;", &mut Vec::new());
        assert!(!parsed.errors.is_empty() && parsed.value.unwrap().ends_with(&[3]));
    }
}

#[test]
fn pushing_tells_unfinished_from_wrong() {
    let (mut parser, names) = (blocks::Parser::new(), &mut Vec::new());
    let mut push = |parser: &mut blocks::Parser<'static>, text| {
        blocks::Lexer::new(text)
            .try_for_each(|found| found.and_then(|(token, span)| parser.push(token, span, names)))
    };
    assert!(parser.is_complete());
    push(&mut parser, "x = (1").unwrap();
    assert!(!parser.is_complete());
    assert_eq!(push(&mut parser, ";").unwrap_err().kind(), ErrorKind::UnexpectedToken);
    push(&mut parser, "+ 2);").unwrap();
    assert!(parser.is_complete());
    assert_eq!(parser.finish(&mut Vec::new()).unwrap(), "x=(1+2);");
    push(&mut parser, "return").unwrap();
    let error = parser.finish(&mut Vec::new()).unwrap_err();
    assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedEnd, 6..6));
    assert_eq!(parser.finish(&mut Vec::new()).unwrap(), "");
}

#[test]
fn depth_is_bounded_but_not_by_the_machines_stack() {
    let text = format!("x = {}1{};", "(".repeat(100_000), ")".repeat(100_000));
    assert_eq!(blocks::parse(&text, &mut Vec::new()).unwrap(), "x=1;");
    let error = blocks::Parser::new().max_depth(100).parse(&text, &mut Vec::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.message()),
        (ErrorKind::Limit, "the input nests too deeply: `limit.stack-depth` is 100")
    );
}

#[test]
fn a_parser_that_would_reduce_for_ever_stops() {
    let error = endless::parse_tokens([(endless::Token::X, 0..1)]).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::Limit);
    assert!(!endless::Parser::new().recover_tokens([(endless::Token::X, 0..1)]).errors.is_empty());
}

#[test]
fn a_long_list_is_not_taken_for_an_endless_cycle() {
    let text = "n".repeat(5000);
    assert_eq!(cyclic::parse(&text), Ok(5000));
    assert_eq!(cyclic::Parser::new().recover(&text).into_result(), Ok(5000));
}
