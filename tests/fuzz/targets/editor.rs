//! Any text in an editor, with each query of the language server at a dozen places.

#![no_main]

#[allow(dead_code)]
#[path = "../../support/editing.rs"]
mod editing;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // A mark would count as the encoding's when the renamed text is read again.
    let text = String::from_utf8_lossy(bytes).replace(['\u{feff}', '\0'], "");
    // A hover expands the grammar, which the limit lets take a second.
    editing::hold_queries(&format!("%define limit.expansion 5000\n{text}"), 1 + text.len() / 12);
});
