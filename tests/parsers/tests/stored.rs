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
