//! Any text to a lossless tree, as Lua, Python or JavaScript.

#![no_main]

use muskox_parsers::lossless::{Language, check};
use muskox_parsers::python_cst;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match str::from_utf8(bytes) {
        // Repair is slow under a fuzzer, so an input is read as one language only.
        Ok(text) => _ = Language::ALL[text.len() % 3].check(text, text.len() / 2),
        Err(_) => {
            let (tree, errors) = python_cst::parse(bytes);
            check(&tree, bytes, errors.len());
        }
    }
});
