//! Any text through compiled lexers and parsers, under every kind of recovery.

#![no_main]

use muskox_parsers::{blocks, forks, hooks, lexing, merging, outline, steering};
use muskox_runtime::{Recovered, Recovery};

const MODES: [Recovery; 5] =
    [Recovery::None, Recovery::Error, Recovery::Panic, Recovery::Phrase, Recovery::Repair];

fn check<T: PartialEq + std::fmt::Debug>(
    text: &str,
    plain: Option<T>,
    mut recover: impl FnMut(Recovery) -> Recovered<T>,
) {
    for mode in MODES {
        let Recovered { value, errors, skipped, .. } = recover(mode);
        assert_eq!(errors.is_empty(), plain.is_some(), "{mode:?}: {errors:?}");
        assert!(plain.is_none() || value == plain);
        assert!(skipped.is_sorted_by(|a, b| a.end <= b.start), "{mode:?}: {skipped:?}");
        let mut spans = skipped;
        for error in &errors {
            spans.push(error.span());
            spans.extend(error.labels().iter().map(|label| label.span.clone()));
            spans.extend(error.repair().iter().map(|edit| edit.span.clone()));
        }
        assert!(spans.iter().all(|span| text.get(span.clone()).is_some()), "{mode:?}: {spans:?}");
    }
}

libfuzzer_sys::fuzz_target!(|text: &str| {
    match text.len() % 7 {
        0 => check(text, lexing::parse(text).ok(), |mode| {
            lexing::Parser::new().recovery(mode).recover(text)
        }),
        1 => check(text, hooks::parse(text, &mut Vec::new()).ok(), |mode| {
            hooks::Parser::new().recovery(mode).recover(text, &mut Vec::new())
        }),
        2 => check(text, steering::parse(text, &mut Vec::new()).ok(), |mode| {
            steering::Parser::new().recovery(mode).recover(text, &mut Vec::new())
        }),
        3 => check(text, forks::parse(text, &mut Vec::new()).ok(), |mode| {
            forks::Parser::new().recovery(mode).recover(text, &mut Vec::new())
        }),
        // Its value lists every reading, so a long input would only test the memory.
        4 if text.len() <= 16 => check(text, merging::parse(text, &mut 0).ok(), |mode| {
            merging::Parser::new().recovery(mode).recover(text, &mut 0)
        }),
        5 => {
            let mut stream = outline::Parser::new().stream();
            let pushed = text.as_bytes().chunks(3).try_for_each(|piece| stream.push(piece));
            let whole = outline::parse(text).ok();
            assert_eq!(pushed.and_then(|()| stream.finish()).ok(), whole);
            check(text, whole, |mode| outline::Parser::new().recovery(mode).recover(text))
        }
        _ => check(text, blocks::parse(text, &mut Vec::new()).ok(), |mode| {
            let mut names = Vec::new();
            let recovered = blocks::Parser::new().recovery(mode).recover(text, &mut names);
            assert!(names.is_sorted_by(|a, b| a < b), "an action ran twice");
            recovered
        }),
    }
});
