//! The queries of an editor. In the texts here, `‸` is the cursor.

mod completion;
mod hover;
mod names;

use std::fs;

use muskox::source::Source;
use muskox_tools::editor::{Class, Snapshot};
use pretty_assertions::assert_eq;

use crate::support::editing::hold_queries;
use crate::support::{files_in, root};

fn open(text: &str) -> (Snapshot, usize) {
    (Snapshot::new(Source::new("g.y", &text.replace('‸', "")), &[]), text.find('‸').unwrap_or(0))
}

#[test]
fn every_query_works_wherever_a_file_is_cut_off() {
    let folders = ["tests/faulty", "tests/parsers/grammars", "examples/sql/src"];
    for path in folders.iter().flat_map(|folder| files_in(&root().join(folder), "y")) {
        let text: String = fs::read_to_string(&path).unwrap().chars().take(3000).collect();
        let text = format!("%define limit.expansion 5000\n{text}");
        hold_queries(&text, 7);
        text.char_indices().step_by(61).for_each(|(end, _)| hold_queries(&text[..end], 211));
    }
}

#[test]
fn the_outline_and_the_folds_follow_the_file() {
    let (snapshot, _) = open(
        "// a\n// b\n%pattern digit /[0-9]/\n%token <u8> N /{digit}/\n%code {\n}\n%%\ns -> u8\n  : N {\n  $1 }\n  ;\n%inline t : s ;",
    );
    let headings = snapshot
        .outline(0)
        .into_iter()
        .map(|it| (it.name, it.detail, snapshot.source.slice(it.span).len()));
    let ty = || Some("u8".to_owned());
    assert_eq!(
        headings.collect::<Vec<_>>(),
        [
            ("digit".into(), None, 22),
            ("N".into(), ty(), 1),
            ("s".into(), ty(), 26),
            ("t".into(), None, 15)
        ]
    );
    let line = |offset| snapshot.source.line(offset);
    let folds = snapshot
        .folds(0)
        .into_iter()
        .map(|it| (line(it.span.start), line(it.span.end), it.is_comment));
    assert_eq!(
        folds.collect::<Vec<_>>(),
        [(1, 2, true), (5, 6, false), (8, 11, false), (9, 10, false)]
    );
}

#[test]
fn words_have_their_classes() {
    let (snapshot, _) =
        open("%token N\n%%\nf(X) -> V<X> : list(X)[xs] N 'a' f(N) { g($xs, $2) } // c");
    let words = snapshot
        .highlights(0)
        .into_iter()
        .map(|(span, class, _)| (snapshot.source.slice(span).trim(), class));
    use Class::*;
    let expected = [
        ("%token", Directive),
        ("N", Token),
        ("%%", Directive),
        ("f", Rule),
        ("X", Parameter),
        ("V<", Type),
        ("X", Parameter),
        (">", Type),
        ("list", Library),
        ("X", Parameter),
        ("xs", Value),
        ("N", Token),
        ("'a'", Literal),
        ("f", Rule),
        ("N", Token),
        ("$xs", Value),
        ("$2", Value),
        ("// c", Comment),
    ];
    assert_eq!(words.collect::<Vec<_>>(), expected);
}
