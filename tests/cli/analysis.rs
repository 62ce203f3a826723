//! What an analysis keeps for an editor: every byte and every fix, also of a broken file.

use std::fs;

use muskox::analysis::{Analysis, Goal, Purpose, Request, analyse};
use muskox::conflict::ConflictPolicy;
use muskox::diagnostic::Diagnostics;
use muskox::source::Source;
use muskox::syntax::{self, LexemeKind};
use pretty_assertions::assert_eq;

use crate::support::{files_in, root};

fn check(text: &str) -> (Analysis, Diagnostics) {
    let request = Request::new(Purpose::Check, Goal::Conflicts(ConflictPolicy::Explain));
    let mut diagnostics = Diagnostics::default();
    (analyse(Source::new("g.y", text).into(), &request, &mut diagnostics), diagnostics)
}

#[test]
fn the_lexemes_are_the_text_wherever_it_is_cut_off() {
    let folders = ["tests/faulty", "tests/parsers/grammars"];
    for path in folders.iter().flat_map(|folder| files_in(&root().join(folder), "y")) {
        let text = fs::read_to_string(&path).unwrap();
        let ends = text.char_indices().map(|(at, _)| at).take(2000).step_by(23);
        for end in ends.chain([text.len()]) {
            let source = Source::new("g.y", &text[..end]);
            let file = syntax::parse(&source, &mut Diagnostics::default());
            let pieces: String = file.lexemes.iter().map(|one| source.slice(one.span)).collect();
            assert_eq!(pieces, source.text, "{}", path.display());
            let is_valid = file.lexemes.iter().all(|one| one.kind != LexemeKind::Invalid);
            assert!(file.damaged || (is_valid && file.skipped.is_empty()), "{pieces}");
        }
    }
}

#[test]
fn a_broken_file_keeps_its_comments_and_all_that_can_be_read() {
    let text = "%tokn A // one\n%token B\n%%\ns : B /* two */ | B ( t | B t ; t : B { /* no */ } ;";
    let Analysis { source, file, .. } = check(text).0;
    let comments = file.lexemes.iter().filter(|one| one.kind == LexemeKind::Comment);
    let comments: Vec<&str> = comments.map(|one| source.slice(one.span)).collect();
    assert_eq!(comments, ["// one", "/* two */"]);
    let skipped: Vec<&str> = file.skipped.iter().map(|&span| source.slice(span)).collect();
    assert_eq!(skipped, ["%tokn A", "B ( t | B t"]);
    let sizes: Vec<usize> = file.definitions.iter().map(|one| one.alternatives.len()).collect();
    assert_eq!((file.declarations.len(), sizes), (1, vec![1, 1]));
}

#[test]
fn the_first_fix_of_a_diagnostic_does_away_with_it() {
    for text in [
        "%token NUMBER\n%%\ns : NUMBR ;",
        "%tokn A\n%%\ns : 'a' ;",
        "%%\ne : e '+' e | 'n' ;",
        "%left 'a'\n%%\ns : 'a' t 'a' | 'b' t 'b' ;\nt : 'a' | 'a' 'a' ;",
    ] {
        let (analysis, before) = check(text);
        let diagnostic = &before.list()[0];
        let fixed = String::from_utf8(analysis.source.edited_bytes(&diagnostic.fixes[0].edits));
        let (_, after) = check(&fixed.unwrap());
        assert!(after.list().iter().all(|one| one.code != diagnostic.code), "{text}");
    }
}
