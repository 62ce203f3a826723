//! Any text as a grammar, through every stage. A tree parser without hooks or a token type has no code
//! of the user's, so it has to be well-formed Rust.

#![no_main]

use std::rc::Rc;

use muskox::analysis::{Goal, Output, Purpose, Request, analyse};
use muskox::conflict::ConflictPolicy;
use muskox::diagnostic::Diagnostics;
use muskox::generate;
use muskox::grammar::Define;
use muskox::source::Source;

libfuzzer_sys::fuzz_target!(|text: &str| {
    let source = Rc::new(Source::new("g.y", text));
    let limits =
        [("limit.expansion", "2000"), ("limit.states", "300"), ("limit.dfa-states", "300")];
    let defines = limits.map(|(name, value)| Define::new(name, value));
    // The length stands in for a choice, so that the corpus stays plain grammars.
    let (output, policy) = match text.len() % 8 {
        0 => (Output::Tree, ConflictPolicy::Brief),
        1 => (Output::Tree, ConflictPolicy::Count),
        2 => (Output::Cst, ConflictPolicy::Count),
        _ => (Output::Values, ConflictPolicy::Count),
    };
    let goal = if text.len().is_multiple_of(5) { Goal::Descent } else { Goal::Conflicts };
    let request =
        Request { defines: &defines, ..Request::new(Purpose::Generate(output), goal(policy)) };
    let mut diagnostics = Diagnostics::default();
    let analysis = analyse(source.clone(), &request, &mut diagnostics);
    let has_no_code =
        analysis.grammar().is_ok_and(|it| !it.has_hooks() && it.settings.token_type.is_none());
    match generate::module(&analysis, output, &(), &mut diagnostics) {
        Ok(module) if output != Output::Values && has_no_code => {
            drop(syn::parse_file(&module).expect("generated code is well-formed"))
        }
        Ok(_) => {}
        Err(_) => assert!(diagnostics.list().iter().all(|fault| !fault.render(&source).is_empty())),
    }
});
