//! Any text as a grammar, through every stage. A tree parser has no code of the user's, so it has
//! to be well-formed Rust.

#![no_main]

use muskox::conflict::ConflictPolicy;
use muskox::diagnostic::Diagnostics;
use muskox::generate::{self, Options};
use muskox::source::Source;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = Source::new("g.y", text);
    let limits =
        [("limit.expansion", "2000"), ("limit.states", "300"), ("limit.dfa-states", "300")];
    let defines = limits.map(|(name, value)| (name.to_owned(), value.to_owned()));
    // The length stands in for a choice, so that the corpus stays plain grammars.
    let (tree, policy) = match text.len() % 8 {
        0 => (true, ConflictPolicy::Brief),
        1 | 2 => (true, ConflictPolicy::Count),
        _ => (false, ConflictPolicy::Count),
    };
    let options = Options {
        defines: &defines,
        tree,
        descent: text.len().is_multiple_of(5),
        policy,
        progress: &|_| {},
        phase: &|_, _| {},
    };
    let mut diagnostics = Diagnostics::default();
    match generate::from_source(&source, options, &mut diagnostics) {
        Ok(module) if tree => {
            drop(syn::parse_file(&module).expect("generated code is well-formed"))
        }
        Ok(_) => {}
        Err(_) => assert!(diagnostics.list().iter().all(|fault| !fault.render(&source).is_empty())),
    }
});
