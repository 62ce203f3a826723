//! What the formatter and the editor's queries have to do for any text at all. The fuzzers use it too.

use muskox::diagnostic::{Code, Diagnostics, Severity};
use muskox::grammar::{self, Define, Symbol};
use muskox::source::{Source, Span};
use muskox::syntax;
use muskox_tools::editor::Snapshot;
use muskox_tools::format;

/// The rules of `source` by the numbers of their symbols, or `None` if it has an error.
fn numbered_rules(source: &Source) -> Option<Vec<(usize, Vec<Symbol>)>> {
    let mut diagnostics = Diagnostics::errors_only();
    let (file, defines) =
        (syntax::parse(source, &mut diagnostics), [Define::new("limit.expansion", "5000")]);
    let grammar = grammar::lower(&file, &defines, &mut diagnostics).ok()?;
    grammar::check_actions(&grammar, &mut diagnostics);
    let is_sound = diagnostics.list().iter().all(|it| it.severity != Severity::Error);
    is_sound
        .then(|| grammar.rules.iter().map(|rule| (rule.lhs.index(), rule.rhs.clone())).collect())
}

/// A file without a syntax error is formatted. That changes only white space, and nothing the second time.
pub fn hold_formatter(bytes: &[u8]) {
    let Ok(source) = Source::decode("g.y", bytes.to_vec()) else { return };
    let edits = match format::edits(&source) {
        Ok(edits) => edits,
        Err(faults) => {
            let is_refusal = faults[0].code == Code::Format && !faults[0].labels.is_empty();
            return assert!(!is_refusal, "{}\n{}", faults[0].render(&source), source.text);
        }
    };
    let formatted = Source::decode("g.y", source.edited_bytes(&edits)).unwrap();
    let solid = |source: &Source| {
        source.text.replace(|it: char| it.is_whitespace() || it == '\u{feff}', "")
    };
    assert_eq!(solid(&source), solid(&formatted));
    assert_eq!(numbered_rules(&source), numbered_rules(&formatted), "{}", formatted.text);
    assert_eq!(
        format::edits(&formatted),
        Ok(Vec::new()),
        "{}\n-- from --\n{}",
        formatted.text,
        source.text
    );
}

/// Every query at every `step`th place gives spans of the text, and a renamed grammar has the same rules.
pub fn hold_queries(text: &str, step: usize) {
    let snapshot = Snapshot::new(Source::new("g.y", text), &[]);
    let source = &snapshot.source;
    let slice =
        |span: Span| source.text.get(span.range()).unwrap_or_else(|| panic!("{span:?} in {text}"));
    let words = snapshot.highlights(0);
    assert!(words.iter().all(|word| !slice(word.0).is_empty()));
    assert!(words.windows(2).all(|pair| pair[0].0.end <= pair[1].0.start), "{text}");
    for heading in snapshot.outline(0) {
        assert!(slice(heading.span).contains(slice(heading.name_span)) && !heading.name.is_empty());
    }
    assert!(snapshot.folds(0).iter().all(|fold| slice(fold.span).contains('\n')));
    let rules = numbered_rules(source);
    let offsets = source.text.char_indices().map(|(at, _)| at).step_by(step);
    for offset in offsets.chain([source.text.len()]) {
        snapshot.definitions(offset).into_iter().for_each(|span| _ = slice(span));
        assert!(snapshot.references(offset).iter().all(|&(span, _)| !slice(span).is_empty()));
        snapshot.hover(offset).into_iter().for_each(|(span, _)| _ = slice(span));
        let replaced = snapshot.complete(offset).span;
        assert!(
            !slice(replaced).contains('\n') && (replaced.start..=replaced.end).contains(&offset),
            "{offset} in {text}"
        );
        if let Ok(edits) = snapshot.rename(offset, "fresh_name") {
            let renamed = Source::decode("g.y", source.edited_bytes(&edits)).unwrap();
            assert!(
                rules.is_none() || numbered_rules(&renamed) == rules,
                "{text}\n-- to --\n{}",
                renamed.text
            );
        }
    }
}
