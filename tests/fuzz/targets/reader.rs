//! Any bytes as a grammar file: it is read or refused, and every diagnostic can be shown.

#![no_main]

use muskox::diagnostic::Diagnostics;
use muskox::source::Source;
use muskox::{grammar, syntax};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("g.y", bytes.to_vec()) else { return };
    assert_eq!(source.file_offset(source.text.len()), bytes.len());
    let mut diagnostics = Diagnostics::default();
    let file = syntax::parse(&source, &mut diagnostics);
    let pieces: String = file.lexemes.iter().map(|lexeme| source.slice(lexeme.span)).collect();
    assert_eq!(pieces, source.text);
    let defines = [grammar::Define::new("limit.expansion", "5000")];
    if let Ok(grammar) = grammar::lower(&file, &defines, &mut diagnostics) {
        grammar::check_actions(&grammar, &mut diagnostics);
        grammar::check_rust(&grammar, &mut diagnostics);
    }
    for diagnostic in diagnostics.list() {
        assert!(
            diagnostic.labels.iter().all(|label| source.text.get(label.span.range()).is_some()),
            "{diagnostic:?}"
        );
        assert!(!diagnostic.render(&source).is_empty());
    }
});
