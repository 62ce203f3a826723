//! Parsers as users have checked them in. They are never generated again: each has to go on
//! compiling and working with every later runtime.

extern crate alloc;

#[rustfmt::skip]
#[path = "../stored/format_1/actions.rs"]
mod actions;
#[rustfmt::skip]
#[path = "../stored/format_1/descent.rs"]
mod descent;
#[rustfmt::skip]
#[path = "../stored/format_1/tree.rs"]
mod tree;

#[rustfmt::skip]
#[path = "../stored/format_2/descent.rs"]
mod descent_2;
#[rustfmt::skip]
#[path = "../stored/format_2/offender.rs"]
mod offender_2;
#[rustfmt::skip]
#[path = "../stored/format_2/steering.rs"]
mod steering_2;
#[rustfmt::skip]
#[path = "../stored/format_2/cst.rs"]
mod cst_2;
#[rustfmt::skip]
#[path = "../stored/format_2/direct.rs"]
mod direct_2;
#[rustfmt::skip]
#[path = "../stored/format_2/glr.rs"]
mod glr_2;
#[rustfmt::skip]
#[path = "../stored/format_2/layout.rs"]
mod layout_2;
#[rustfmt::skip]
#[path = "../stored/format_2/located.rs"]
mod located_2;
#[rustfmt::skip]
#[path = "../stored/format_2/skipping.rs"]
mod skipping_2;
#[rustfmt::skip]
#[allow(clippy::all)]
#[path = "../stored/format_2/lalrpop.rs"]
mod lalrpop_2;

#[test]
fn parsers_of_format_1_still_work() {
    let parsed = actions::Parser::new().recover("1; 2 3! 4; stop", &mut Vec::new());
    assert_eq!(
        (parsed.value, parsed.errors[0].message()),
        (Some(vec![1, 1, 4]), "expected `;`, found `3`")
    );

    let tree = tree::parse("a /* b */ r#\"c\"#").unwrap();
    let leaves = tree.nodes().filter(|node| node.rule().is_none());
    assert_eq!(leaves.map(|leaf| leaf.span()).collect::<Vec<_>>(), [0..1, 10..16]);

    let mut seen = Vec::new();
    descent::parse("[ - x yz]", &mut seen).unwrap();
    assert!(seen.contains(&("padded", 2..8)));
}

#[test]
fn parsers_of_format_2_still_work() {
    use std::error::Error as _;

    use offender_2::{TerminalKind, Word};

    let mut steps = 0;
    let mut parser = offender_2::Parser::new().trace_with(|_| steps += 1);
    let too_large = parser.recover_tokens([(Word::Size("300", 'k'), 0..4), (Word::Semi, 4..5)]);
    assert!(too_large.errors[0].source().unwrap().is::<std::num::ParseIntError>());
    let error = parser.parse_tokens([(Word::Reserved, 0..1)]).unwrap_err();
    assert_eq!(error.token(), Some(&Word::Reserved));
    assert_eq!(error.expected_kinds::<TerminalKind>(), [TerminalKind::SIZE]);
    assert_eq!(steps, 3);

    let mut parser = steering_2::Parser::new().recovery(muskox_runtime::Recovery::Repair);
    assert_eq!(parser.recover("1; stop 2 2", &mut Vec::new()).into_result(), Ok(vec![1]));
    assert_eq!(descent_2::Parser::new().parse("a b; 4/2;"), Ok(2));
}

#[test]
fn direct_code_and_a_glr_parser_of_format_2_still_work() {
    let deep = format!("{}1{}", "(".repeat(10_000), " + one)".repeat(10_000));
    assert_eq!(direct_2::parse(&deep), Ok(10_001));
    assert_eq!(direct_2::Parser::new().recover("1 + (2").value, Some(3));
    assert_eq!(glr_2::parse("a+b+c", &mut 0).unwrap(), ["((a+b)+c)", "(a+(b+c))"]);
}

#[test]
fn a_lossless_tree_of_format_2_still_works() {
    use muskox_runtime::cst::View;

    let (tree, errors) = cst_2::parse(" 1 + (2");
    let terms = tree.root().descendants().filter_map(cst_2::view::Term::cast);
    assert_eq!(terms.map(|term| term.syntax().text()).collect::<Vec<_>>(), ["1", "(2", "2"]);
    assert_eq!((tree.root().text(), errors.len()), (" 1 + (2", 1));
}

#[test]
fn layout_locations_and_the_value_of_error_of_format_2_still_work() {
    use located_2::{Pos, Token};

    let mut stream = layout_2::Parser::new().stream();
    ["a:\n ", " b /* c", " */\nd"].into_iter().try_for_each(|piece| stream.push(piece)).unwrap();
    assert_eq!(stream.finish().unwrap(), "a@0[b@5] d@15");

    let at = |line| Pos("file", line)..Pos("file", line + 1);
    assert_eq!(
        located_2::parse_tokens([(Token::Bang, at(1)), (Token::WORD(7), at(3))]).unwrap(),
        [at(3)]
    );

    let items = skipping_2::Parser::new().recover("a; b 1;").value.unwrap();
    assert_eq!(items[1].as_ref().unwrap_err().span, 3..6);
}

#[test]
fn a_module_with_lalrpops_api_of_format_2_still_works() {
    let mut errors = Vec::new();
    let values = lalrpop_2::StatementsParser::new().parse::<u8>(&mut errors, "1 + * 2; 2 * 3;");
    assert_eq!((values.unwrap(), errors.len()), (vec![(None, 0..7), (Some(6), 9..14)], 1));
}
