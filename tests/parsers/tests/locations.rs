//! Locations of the user's own type, and `@next`.

use std::ops::Range;

use muskox_parsers::{ahead, placed_next};
use muskox_runtime::Recovery;
use pretty_assertions::assert_eq;

macro_rules! placed {
    ($backend:ident) => {
        mod $backend {
            use muskox_parsers::$backend::{Parser, Pos, Token, parse_tokens, try_parse_tokens};

            use super::{Range, Recovery, assert_eq};

            /// Token `n`, from 1, reaches from line `10 * n` to the next.
            fn tokens(text: &str) -> impl Iterator<Item = (Token, Range<Pos<'_>>)> {
                text.chars().zip(1..).map(|(letter, number)| {
                    let token = match letter {
                        '(' => Token::LParen,
                        ')' => Token::RParen,
                        '[' => Token::LBracket,
                        ']' => Token::RBracket,
                        '-' => Token::Minus,
                        ';' => Token::Semicolon,
                        '!' => Token::Bang,
                        digit => Token::WORD(digit.to_digit(10).unwrap()),
                    };
                    (token, at(10 * number, 10 * number + 1))
                })
            }

            fn at<'a>(start: u32, end: u32) -> Range<Pos<'a>> {
                Pos("f", start)..Pos("f", end)
            }

            #[test]
            fn actions_have_them() {
                let wanted = vec![at(10, 31), at(41, 41), at(70, 71)];
                assert_eq!(parse_tokens(tokens("(1)-;!2")).as_ref(), Ok(&wanted));
                let fallible = tokens("(1)-;!2").map(|(token, range)| (Ok::<_, ()>(token), range));
                assert_eq!(try_parse_tokens(fallible), Ok(wanted));
            }

            #[test]
            fn errors_have_them() {
                let mut parser = Parser::new();
                let error = parser.parse_tokens(tokens("-;(1")).unwrap_err();
                assert_eq!((error.span(), &error.labels()[0].span), (at(41, 41), &at(30, 31)));
                assert_eq!(parser.parse_tokens(tokens("!0")).unwrap_err().span(), at(10, 21));
            }

            #[test]
            fn recovery_has_them() {
                let outcome = Parser::new().recover_tokens(tokens("[12]"));
                assert_eq!(outcome.value, Some(vec![at(30, 31)]));
                assert_eq!(outcome.skipped, [at(20, 31)]);
                let outcome = Parser::new().recovery(Recovery::Repair).recover_tokens(tokens("()"));
                assert_eq!(outcome.errors[0].repair()[0].span, at(11, 11));
            }

            #[test]
            fn pushed_tokens_have_them() {
                let mut parser = Parser::new();
                for _ in 0..2 {
                    assert_eq!(parser.push(Token::RParen, at(1, 2)).unwrap_err().span(), at(1, 2));
                    tokens("(1)").for_each(|(token, range)| parser.push(token, range).unwrap());
                    assert_eq!(parser.finish(), Ok(vec![at(10, 31)]));
                }
            }
        }
    };
}

placed!(placed_table);
placed!(placed_direct);

#[test]
fn next_is_the_start_of_the_token_after_the_action() {
    for (text, wanted) in [
        ("go   ;", &[5][..]),
        ("go !  ; soft  ;", &[6, 14]),
        ("<  a =  soft", &[3, 8]),
        (".  .  ", &[3, 4]),
        ("> abc  .", &[5, 8]),
    ] {
        assert_eq!(ahead::parse(text).unwrap(), wanted, "{text}");
        // Recovery reads far ahead of the parser.
        assert_eq!(ahead::Parser::new().recover(text).into_result().unwrap(), wanted, "{text}");
    }
}

#[test]
fn next_waits_for_a_pushed_token_and_has_the_users_type() {
    let mut parser = placed_next::Parser::new();
    parser.push(placed_next::Token::A, (1, 1)..(1, 2)).unwrap();
    parser.push(placed_next::Token::A, (2, 5)..(2, 6)).unwrap();
    assert_eq!(parser.finish(), Ok(vec![(2, 5), (2, 6)]));
}
