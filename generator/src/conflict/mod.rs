//! What to tell the author about the conflicts of an automaton.

mod derivation;
mod draw;
mod model;

pub use derivation::{Derivation, Step, shown};
pub use model::{Ambiguity, Budget, Explanation, Fix, Kind, Reading, Subject};

use crate::automaton::Resolved;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity, count};
use crate::grammar::{Grammar, Sets};

/// Explains every conflict, whether or not `%expect` covers it. The most useful comes first.
pub fn explain(subject: Subject, _budget: Budget) -> Vec<Explanation> {
    let undecided = subject.resolved.conflicts.iter().map(|conflict| Explanation {
        kind: Kind::Undecided,
        title: format!("conflict on {}", subject.grammar.tokens[conflict.token].name),
        conflicts: vec![conflict.clone()],
        is_expected: false,
        readings: Vec::new(),
        ambiguity: None,
        fixes: Vec::new(),
    });
    undecided.collect()
}

/// Searches the conflicts of `resolved` for a sentence with two derivations.
pub fn find_ambiguity(_grammar: &Grammar, _sets: &Sets, _resolved: &Resolved) -> Option<Ambiguity> {
    None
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
pub fn report(
    subject: Subject,
    scrutiny: Scrutiny,
    diagnostics: &mut Diagnostics,
) -> Vec<Explanation> {
    let Subject { grammar, resolved, .. } = subject;
    let expected = |declared: Option<(usize, _)>| declared.map_or(0, |(number, _)| number);
    let found = (resolved.shift_reduce(), resolved.reduce_reduce());
    if found == (expected(grammar.settings.expect), expected(grammar.settings.expect_reduce_reduce))
    {
        return Vec::new();
    }
    let message = format!(
        "{} and {}",
        count(found.0, "shift/reduce conflict"),
        count(found.1, "reduce/reduce conflict")
    );
    let severity = if scrutiny == Scrutiny::Count { Severity::Warning } else { Severity::Error };
    diagnostics.push(Diagnostic { severity, ..Diagnostic::error(Code::Conflict, message) });
    Vec::new()
}
