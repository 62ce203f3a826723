//! The modes that recover: `mend` reports each repair, `valid` expects no error, and the name of a
//! method of recovery times that method.

use std::path::Path;
use std::time::Instant;

use muskox_runtime::{Recovered, Recovery};
use protocol::{Kind, Repair};

use crate::grammar::{Parser, Token};
use crate::spanned;

pub fn serve(mode: &str, file: &Path, inputs: &[Vec<Token>]) {
    let mut parser = Parser::new().recovery(match mode {
        "none" => Recovery::None,
        "error" => Recovery::Error,
        "panic" => Recovery::Panic,
        "phrase" => Recovery::Phrase,
        "repair" | "mend" | "valid" => Recovery::Repair,
        _ => panic!("there is no mode {mode}"),
    });
    let mut recover = |input: &[Token]| parser.recover_tokens(spanned(input));
    match mode {
        "mend" => {
            let kinds = protocol::load(file, |kind, _| kind);
            Repair::serve(|index| {
                let start = Instant::now();
                let outcome = recover(&inputs[index]);
                Repair {
                    seconds: start.elapsed().as_secs_f64(),
                    reached_end: outcome.value.is_some(),
                    errors: outcome.errors.len(),
                    tokens: edited(&kinds[index], &outcome),
                }
            });
        }
        "valid" => protocol::serve_checksums(inputs, |input| {
            recover(input).value.expect("the input is valid")
        }),
        _ => protocol::serve_checksums(inputs, |input| recover(input).errors.len() as u32),
    }
}

/// `input` as the parser has corrected it.
fn edited(input: &[Kind], outcome: &Recovered<u32>) -> Vec<Kind> {
    let mut kept: Vec<Option<Kind>> = input.iter().copied().map(Some).chain([None]).collect();
    let mut inserted = vec![Vec::new(); kept.len()];
    for edit in outcome.errors.iter().flat_map(|error| error.repair()) {
        kept[edit.span.clone()].fill(None);
        inserted[edit.span.start].extend(edit.token.map(kind));
    }
    outcome.skipped.iter().for_each(|span| kept[span.clone()].fill(None));
    inserted.into_iter().zip(kept).flat_map(|(new, old)| new.into_iter().chain(old)).collect()
}

/// The driver names a token `T12_WHILE`.
fn kind(name: &str) -> Kind {
    name[1..].split('_').next().and_then(|digits| digits.parse().ok()).expect("a token's name")
}
