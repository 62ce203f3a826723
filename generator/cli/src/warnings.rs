//! The values of `-W`.
//!
//! As in Bison, whether a warning is shown and whether it is an error are set apart from each other:
//! `-Werror -Wall` is the same as `-Wall -Werror`, and `-Wno-error` undoes only `-Werror`.

use muskox::diagnostic::{Code, Diagnostic, Diagnostics, Level, LevelChange};

use crate::commands::complete;

/// Bison's categories.
const CATEGORIES: &[&str] = &[
    "all",
    "cex",
    "conflicts-rr",
    "conflicts-sr",
    "counterexamples",
    "dangling-alias",
    "deprecated",
    "empty-rule",
    "everything",
    "midrule-values",
    "none",
    "other",
    "precedence",
    "yacc",
];

/// What a name after `-W` stands for.
enum Target {
    All,
    Nothing,
    One(Code),
    /// A category of Bison's that has no counterpart, for this reason.
    Idle(&'static str),
}

/// An empty list of diagnostics under these values of `-W`, but for notes on those without effect.
pub fn diagnostics(values: &[String]) -> Result<Diagnostics, Diagnostic> {
    let (mut shown, mut severities, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    let mut are_errors = false;
    for value in values.iter().filter(|value| !value.is_empty()) {
        let (is_on, rest) = value.strip_prefix("no-").map_or((true, &**value), |it| (false, it));
        let (sets_severity, name) = match rest {
            "error" => (true, None),
            _ => rest.strip_prefix("error=").map_or((false, Some(rest)), |it| (true, Some(it))),
        };
        let Some(name) = name else {
            are_errors = is_on;
            continue;
        };
        let (code, is_on) = match target(name)? {
            Target::All => (None, is_on),
            Target::Nothing => (None, !is_on),
            Target::One(code) => (Some(code), is_on),
            Target::Idle(why) => {
                notes.extend(is_on.then(|| Diagnostic::no_effect(&format!("-W{value}"), why)));
                continue;
            }
        };
        if is_on || !sets_severity {
            shown.push((code, if is_on { Level::Warn } else { Level::Allow }));
        }
        match code {
            None if sets_severity => (are_errors, severities) = (is_on, Vec::new()),
            Some(code) if sets_severity => severities.push((code, is_on)),
            _ => {}
        }
    }
    let visibility = Diagnostics::with_levels(shown.clone());
    let mut levels: Vec<LevelChange> = shown;
    levels.extend(are_errors.then_some((None, Level::Deny)));
    for (code, is_error) in severities {
        if visibility.level(code) != Level::Allow {
            levels.push((Some(code), if is_error { Level::Deny } else { Level::Warn }));
        }
    }
    let mut diagnostics = Diagnostics::with_levels(levels);
    notes.into_iter().for_each(|note| diagnostics.push(note));
    Ok(diagnostics)
}

fn target(name: &str) -> Result<Target, Diagnostic> {
    if let Some(code) = Code::from_name(name) {
        return Ok(Target::One(code));
    }
    Ok(match complete(name, CATEGORIES) {
        Some("all" | "everything") => Target::All,
        Some("none") => Target::Nothing,
        Some("conflicts-sr" | "conflicts-rr") => Target::One(Code::Conflict),
        Some("precedence") => Target::One(Code::UselessPrecedence),
        Some("other") => Target::One(Code::Useless),
        Some("counterexamples" | "cex") => Target::Idle("conflicts always come with examples"),
        Some(_) => Target::Idle("Muskox has no such warning"),
        None => {
            return Err(Diagnostic::error(Code::Usage, format!("there is no warning `{name}`"))
                .suggest(name, Code::ALL.iter().map(|code| code.name())));
        }
    })
}
