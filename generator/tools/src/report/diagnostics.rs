//! Diagnostics as JSON.

use muskox::diagnostic::Diagnostic;
use muskox::source::Source;
use serde_json::{Value, json};

/// The value of the key `diagnostics`.
pub fn json(source: &Source, diagnostics: &[Diagnostic]) -> Value {
    let each = diagnostics.iter().map(|diagnostic| {
        let at = diagnostic.span().start;
        json!({
            "severity": diagnostic.severity.name(),
            "code": diagnostic.code.name(),
            "message": diagnostic.message,
            "file": source.file_name(source.file_at(at)),
            "line": source.line(at),
            "column": source.column(at),
            "notes": diagnostic.notes,
            "fixes": diagnostic.fixes.iter().map(|one| super::conflicts::fix(source, one)).collect::<Value>(),
        })
    });
    each.collect()
}
