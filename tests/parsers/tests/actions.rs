//! Values, parameters, spans and sugar.

use muskox_parsers::{many, names, own_tokens, spans, starts, sugar, values};
use muskox_runtime::ErrorKind;
use pretty_assertions::assert_eq;

fn numbered<T>(
    tokens: impl IntoIterator<Item = T>,
) -> impl Iterator<Item = (T, std::ops::Range<usize>)> {
    tokens.into_iter().zip(0..).map(|(token, index)| (token, index..index + 1))
}

struct Printer;

impl values::Builder for Printer {
    type Node = String;

    fn leaf(&mut self, name: &str) -> String {
        name.to_owned()
    }

    fn join(&mut self, left: String, right: String) -> String {
        format!("({left} {right})")
    }
}

fn parse_values<'a>(text: &'a str, log: &mut Vec<String>) -> Result<String, values::Error<'a>> {
    let tokens = text.split(' ').map(|word| match word {
        "," => values::Token::Comma,
        "(" => values::Token::LParen,
        ")" => values::Token::RParen,
        _ => values::Token::WORD(values::Bare(word)),
    });
    values::parse_tokens(numbered(tokens), &mut Printer, log, 7).map(|boxed| *boxed)
}

#[test]
fn values_move_and_mid_rule_actions_borrow() {
    let mut log = Vec::new();
    assert_eq!(parse_values("x , ( a bcd y ) , z", &mut log).unwrap(), "((x y) z)");
    assert_eq!(log, ["start 7", "a bcd", "two\n lines $1", "changed 3"]);
}

#[test]
fn an_action_fails_with_the_users_error() {
    let error = parse_values("x , a$b", &mut Vec::new()).unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.to_string()),
        (ErrorKind::Action, 2..3, "a$b is odd".to_owned())
    );
    assert_eq!(error.into_user_error(), Some(values::Odd("a$b")));
}

#[test]
fn empty_symbols_do_not_stretch_spans() {
    let mut seen = Vec::new();
    spans::parse(" [  x  y z  ] ", &mut seen).unwrap();
    assert_eq!(
        seen,
        [
            ("mid", 5..5),
            ("x", 4..5),
            ("padded", 4..10),
            ("pair", 7..10),
            ("all", 1..13),
            ("nothing", 13..13)
        ]
    );
    spans::parse("[ - x yz]", &mut seen).unwrap();
    assert_eq!(seen[8], ("padded", 2..8));
}

#[test]
fn the_users_own_tokens_are_mapped() {
    use own_tokens::Token::{Comment, Mark, Number, Word};
    let parse = |tokens: Vec<_>| own_tokens::parse_tokens(numbered(tokens));
    assert_eq!(
        parse(vec![Word("let"), Word("x"), Mark('='), Mark('-'), Number(3)]),
        Ok(("x", Some(Mark('-')), 3))
    );
    assert_eq!(parse(vec![Word("let"), Word("let")]).unwrap_err().expected(), ["NAME"]);
    assert_eq!(parse(vec![Word("let"), Comment]).unwrap_err().kind(), ErrorKind::InvalidToken);
    let repaired =
        own_tokens::Parser::new().recover_tokens(numbered([Word("let"), Word("x"), Mark('=')]));
    assert_eq!(repaired.value, Some(("x", None, -1)));
}

#[test]
fn a_lexer_can_fail() {
    let tokens = [Ok(own_tokens::Token::Word("let")), Err("bad byte")];
    let error = own_tokens::try_parse_tokens(numbered(tokens)).unwrap_err();
    assert_eq!(
        (error.kind(), error.span(), error.message()),
        (ErrorKind::InvalidToken, 1..2, "bad byte")
    );
    assert_eq!(
        own_tokens::try_parse_tokens(numbered([Err(())])).unwrap_err().message(),
        "invalid token"
    );
}

#[test]
fn sugar_gives_options_vectors_and_tuples() {
    for (text, value) in [
        ("rep !", "None [] 1"),
        ("rep 4 x y ! !", r#"Some(4) ["x", "y"] 2"#),
        ("grp x = 1 y = 2 b", r#"[("x", 1), ("y", 2)] 2"#),
        ("lib ( )", "[] false"),
        ("lib (x: 1 + 2 * 3, y: 9 - 2 - 3,) !", r#"[("x", 7), ("y", 4)] true"#),
        ("own 1 2 .x .y", r#"[1, 2] ["x", "y"]"#),
    ] {
        assert_eq!(sugar::parse(text).as_deref(), Ok(value));
    }
}

#[test]
fn each_start_symbol_has_its_functions() {
    assert_eq!(starts::parse("123"), Ok(vec![1, 2, 3]));
    assert_eq!(starts::parse_digits("4"), Ok(vec![4]));
    assert_eq!(starts::parse_sum("1+2"), Ok(3));
    assert_eq!(starts::SumParser::new().parse("12").unwrap_err().expected(), ["'+'", "$end"]);
    assert_eq!(starts::parse_digit_tokens([(starts::Token::DIGIT(5), 0..1)]), Ok(5));
}

#[test]
fn awkward_names_stay_apart() {
    use names::Token as T;
    let named = [
        T::r#type,
        T::Self_,
        T::self_,
        T::r#gen,
        T::a_b_2,
        T::a_b_3,
        T::a_b,
        T::Token,
        T::Error,
        T::from_name_,
        T::Plus,
        T::é,
    ];
    let error = names::parse_tokens(numbered(named.into_iter().chain([T::Some(names::Result)])))
        .unwrap_err();
    assert_eq!(error.expected(), ["QUOTED"]);
}

#[test]
fn a_large_grammar_runs_every_kind_of_action() {
    assert!(
        include_str!(concat!(env!("OUT_DIR"), "/muskox/grammars/many.y.rs"))
            .contains("let yy_table")
    );
    let mut seen = Vec::new();
    let text = "#bga; #ggg; 7+2; 7-2; 7*22; 7!!2; 7; . 1 2";
    assert_eq!(many::parse(text, &mut seen).unwrap(), [160, 666, 9, 5, 154, 4, 7]);
    assert_eq!(seen, [("", 24..26)]);

    let error = many::parse("1; 2 - 7;", &mut seen).unwrap_err();
    assert_eq!((error.message(), error.span()), ("below zero", 3..8));

    let parsed = many::Parser::new().recover("1!!0; 2; + ; 3;", &mut seen);
    assert_eq!((parsed.value, parsed.errors.len()), (Some(vec![2, 3]), 2));
}
