//! Lexers that follow the parser: layout, hooks under recovery, bytes, and input in pieces.

use muskox_parsers::{binary, feedback, outline, repairs, repairs_tree};
use muskox_runtime::{ErrorKind, Recovery};

#[test]
fn text_that_was_read_ahead_is_read_again_after_a_repair() {
    for recovery in [Recovery::Phrase, Recovery::Repair] {
        for (text, first) in
            [("a * b typedef t; t * x;", &["product"][..]), ("; typedef t; t * x;", &[])]
        {
            let outcome = feedback::Parser::new().recovery(recovery).recover(text, &mut Vec::new());
            assert_eq!(outcome.errors.len(), 1, "{text}");
            assert_eq!(outcome.value.unwrap(), [first, &["typedef", "declaration"]].concat());
        }
    }
}

#[test]
fn a_hook_learns_of_repairs_and_runs_under_a_tree() {
    let text = format!("x = f(a\n{}", "y = g(b)\n".repeat(40));
    let outcome = repairs::Parser::new().recover(&text, &mut Vec::new());
    assert_eq!((outcome.errors.len(), outcome.skipped.len()), (1, 0));
    let tree = repairs_tree::Parser::new().recover(&text, &mut Vec::new()).value.unwrap();
    assert_eq!(tree.nodes().filter(|node| node.name() == "line").count(), 41);
}

const OUTLINE: &str = "\u{feff}a:\n  é # c\n\n  (b\n c):\r\n\t\t\td /* x\n */\ne";

#[test]
fn indentation_makes_blocks() {
    assert_eq!(outline::parse(OUTLINE).unwrap(), "a@3[é@8 bc[d@30]] e@41");
    let message = |text| outline::parse(text).unwrap_err().message().to_owned();
    assert_eq!(message("a:\n    b\n  c"), "this line is not indented like any block that is open");
    assert_eq!(
        message("a:\n\tb\n        c"),
        "this line's tabs and spaces do not match those of its block"
    );
    assert_eq!(message("a:\nb"), "expected an indented block, found `b`");
}

#[test]
fn every_kind_of_recovery_goes_on_after_a_bracket_that_is_left_open() {
    for recovery in [Recovery::Panic, Recovery::Phrase, Recovery::Repair] {
        let outcome =
            outline::Parser::new().recovery(recovery).recover("a:\n  (b :\n    c\n  d\ne:\n  f\n");
        assert!(outcome.errors.len() <= 2, "{recovery:?}: {:?}", outcome.errors);
        assert!(outcome.value.unwrap().ends_with("e@20[f@25]"), "{recovery:?}");
    }
}

fn in_pieces(bytes: &[u8], size: usize) -> Result<String, outline::Error> {
    let mut stream = outline::Parser::new().stream();
    bytes.chunks(size).try_for_each(|piece| stream.push(piece))?;
    stream.finish()
}

#[test]
fn pieces_give_what_the_whole_gives_wherever_it_is_cut() {
    let place = |error: outline::Error| (error.kind(), error.span());
    for end in (0..=OUTLINE.len()).filter(|&end| OUTLINE.is_char_boundary(end)) {
        let text = &OUTLINE[..end];
        for size in 1..8 {
            let whole = outline::parse(text).map_err(place);
            assert_eq!(
                in_pieces(text.as_bytes(), size).map_err(place),
                whole,
                "{text:?} by {size}"
            );
        }
    }
    assert_eq!(in_pieces(b"ab \xff", 2).map_err(place), Err((ErrorKind::InvalidToken, 3..4)));
}

#[test]
fn an_error_ends_a_stream() {
    let mut stream = outline::Parser::new().stream();
    assert!(stream.push("a b\n").is_err());
    assert!(stream.push("c\n").is_err());
    assert!(stream.finish().is_err());
}

#[test]
fn bytes_need_not_be_text() {
    assert_eq!(binary::parse(b"\xe9\xff7").unwrap(), [(&b"\xe9\xff"[..], 7)]);
    assert_eq!(binary::parse("é1").unwrap(), [("é".as_bytes(), 1)]);
    assert_eq!(binary::parse(b"\xe9x").unwrap_err().span(), 1..2);
}

#[test]
fn what_panic_skips_at_an_unclosed_comment_is_a_range_of_the_text() {
    let text = "a:\n  b # c\n\n  (d\n e):\r\n\t\t\tf /* # c\n\n  \n\n";
    let mut parser =
        muskox_parsers::outline::Parser::new().recovery(muskox_runtime::Recovery::Panic);
    let errors = parser.recover(text).errors;
    let skipped =
        errors.iter().flat_map(|error| error.repair()).map(|edit| text.get(edit.span.clone()));
    assert!(skipped.eq([Some(" /*")]));
}
