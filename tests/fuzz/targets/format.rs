//! Any bytes as a file for `muskox fmt`.

#![no_main]

#[allow(dead_code)]
#[path = "../../support/editing.rs"]
mod editing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| editing::hold_formatter(bytes));
