//! Any bytes as a `.lalrpop` file: it gives a module and imports, or is refused, and every diagnostic
//! can be shown.

#![no_main]

use std::rc::Rc;

use muskox::diagnostic::Diagnostics;
use muskox::source::Source;
use muskox_lalrpop::grammar::Options;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok(source) = Source::decode("g.lalrpop", bytes.to_vec()).map(Rc::new) else { return };
    let mut diagnostics = Diagnostics::default();
    let options = Options { macro_depth: 6, ..Options::default() };
    let module = muskox_lalrpop::generate(&source, &options, &mut diagnostics);
    assert_eq!(module.is_ok(), diagnostics.check().is_ok());
    if module.is_ok() {
        match muskox_tools::import::import(&source, &[]) {
            Ok(imported) => imported.advice.into_iter().for_each(|it| diagnostics.push(it)),
            Err(fault) => diagnostics.push(fault),
        }
    }
    for diagnostic in diagnostics.list() {
        let mut spans = diagnostic.labels.iter().map(|label| label.span);
        assert!(spans.all(|span| source.text.get(span.range()).is_some()), "{diagnostic:?}");
        assert!(!diagnostic.render(&source).is_empty());
    }
});
