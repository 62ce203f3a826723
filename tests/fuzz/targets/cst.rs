//! Any text to a lossless tree, as Lua, Python and JavaScript.

#![no_main]

use muskox_parsers::lossless::{Language, check};
use muskox_parsers::python_cst;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    match str::from_utf8(bytes) {
        Ok(text) => Language::ALL.into_iter().for_each(|it| _ = it.check(text, text.len() / 2)),
        Err(_) => {
            let (tree, errors) = python_cst::parse(bytes);
            check(&tree, bytes, errors.len());
        }
    }
});
