//! Parsers as users have checked them in. They are never generated again: each has to go on
//! compiling and working with every later runtime.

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
