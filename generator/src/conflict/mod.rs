//! What to tell the author about the conflicts of an automaton.

use crate::automaton::Resolved;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity, count};
use crate::grammar::{Grammar, Sets};
use crate::source::Source;
use crate::syntax::File;

/// A grammar at each stage up to its automaton.
#[derive(Clone, Copy)]
pub struct Subject<'a> {
    /// The file's text.
    pub source: &'a Source,
    /// Its syntax tree.
    pub file: &'a File,
    /// The caller's `%define`s.
    pub defines: &'a [(String, String)],
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its sets.
    pub sets: &'a Sets,
    /// Its automaton.
    pub resolved: &'a Resolved,
}

/// How conflicts are treated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scrutiny {
    /// One warning counts those that `%expect` does not cover.
    Count,
    /// They are errors, each with its token and rules, but no search is made.
    List,
    /// They are errors, explained within the small budget of an unoptimised build script.
    Brief,
    /// They are errors, explained in full.
    Explain,
}

/// Reports the conflicts of `subject`.
pub fn report(subject: Subject, scrutiny: Scrutiny, diagnostics: &mut Diagnostics) {
    let Subject { grammar, resolved, .. } = subject;
    let expected = |declared: Option<(usize, _)>| declared.map_or(0, |(number, _)| number);
    let found = (resolved.shift_reduce(), resolved.reduce_reduce());
    if found == (expected(grammar.settings.expect), expected(grammar.settings.expect_reduce_reduce))
    {
        return;
    }
    let message = format!(
        "{} and {}",
        count(found.0, "shift/reduce conflict"),
        count(found.1, "reduce/reduce conflict")
    );
    let severity = if scrutiny == Scrutiny::Count { Severity::Warning } else { Severity::Error };
    diagnostics.push(Diagnostic { severity, ..Diagnostic::error(Code::Conflict, message) });
}
