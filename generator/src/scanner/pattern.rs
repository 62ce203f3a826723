//! Reads one rule's pattern and closing delimiter, and refuses what a lexer cannot use.

use regex_syntax::hir::{Hir, HirKind, Look};

use super::Until;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{LexRule, Matcher};
use crate::source::Span;
use crate::syntax::Text;

pub(super) fn read(
    rule: &LexRule,
    case_insensitive: bool,
) -> Result<(Hir, Option<Until>), Diagnostic> {
    let fault = |problem: &str| Diagnostic::error(Code::Pattern, problem).at(rule.span);
    let hir = match &rule.matcher {
        Matcher::Pattern(pattern) => parse(pattern)?,
        Matcher::Literal(text) if case_insensitive => {
            // Unicode would let the Kelvin sign stand for the `k` of a keyword.
            let flags = if text.is_ascii() { "(?i-u)" } else { "(?i)" };
            parse(&Text {
                text: format!("{flags}{}", regex_syntax::escape(text)),
                span: rule.span,
            })?
        }
        Matcher::Literal(text) => Hir::literal(text.as_bytes()),
    };
    let unanchored = after_anchor(&hir, rule).unwrap_or(std::slice::from_ref(&hir));
    match hir.properties().minimum_len() {
        _ if unanchored.iter().any(|part| !part.properties().look_set().is_empty()) => {
            Err(fault("a pattern cannot look around with `^`, `$` or `\\b`")
                .note("the longest match wins, so a keyword needs no `\\b`")
                .note("only a `\\A` in front is allowed, for the start of the input"))
        }
        Some(0) => Err(fault("this matches the empty string, so the lexer would never advance")
            .note("use `+` instead of `*`")),
        None if matches!(hir.kind(), HirKind::Class(_)) => Err(fault("this matches nothing")),
        _ => {
            let until = rule.until.as_ref().map(|closer| until(&hir, closer)).transpose()?;
            Ok((hir, until))
        }
    }
}

/// What follows the `\A` with which a pattern begins. A `^` is more likely meant for every line.
fn after_anchor<'a>(hir: &'a Hir, rule: &LexRule) -> Option<&'a [Hir]> {
    let (Matcher::Pattern(pattern), HirKind::Concat(parts)) = (&rule.matcher, hir.kind()) else {
        return None;
    };
    parts.strip_prefix(&[Hir::look(Look::Start)]).filter(|_| pattern.text.starts_with("\\A"))
}

fn parse(pattern: &Text) -> Result<Hir, Diagnostic> {
    regex_syntax::parse(&pattern.text).map_err(|error| {
        let (problem, place) = match &error {
            regex_syntax::Error::Parse(error) => (error.kind().to_string(), Some(*error.span())),
            regex_syntax::Error::Translate(error) => {
                (error.kind().to_string(), Some(*error.span()))
            }
            other => (other.to_string(), None),
        };
        let start = pattern.span.start;
        let span = place.map_or(pattern.span, |place| {
            Span::new(start + place.start.offset, start + place.end.offset)
        });
        Diagnostic::error(Code::Pattern, format!("this pattern is faulty: {problem}")).at(span)
    })
}

/// A DFA records no groups, so the repeated part is found by its distance from both ends.
fn until(opener: &Hir, closer: &Text) -> Result<Until, Diagnostic> {
    let fault = |problem: &str| Diagnostic::error(Code::Pattern, problem).at(closer.span);
    let empty = || fault("a closing delimiter cannot be empty");
    let Some((before, after)) = closer.text.split_once("$1") else {
        return if closer.text.is_empty() {
            Err(empty())
        } else {
            Ok(Until { before: closer.text.clone(), repeats: None, after: String::new() })
        };
    };
    if after.contains("$1") {
        return Err(fault("a closing delimiter can repeat `$1` only once"));
    }
    let parts = if let HirKind::Concat(parts) = opener.kind() {
        parts.as_slice()
    } else {
        std::slice::from_ref(opener)
    };
    let group = parts
        .iter()
        .position(|part| matches!(part.kind(), HirKind::Capture(group) if group.index == 1));
    let group = group.ok_or_else(|| {
        fault(
            "`$1` needs the pattern's first group to be a plain `(...)`, not repeated or optional",
        )
    })?;
    if before.is_empty() && after.is_empty() && parts[group].properties().minimum_len() == Some(0) {
        return Err(empty());
    }
    let length = |parts: &[Hir]| -> Option<usize> {
        parts
            .iter()
            .map(|part| {
                part.properties()
                    .minimum_len()
                    .filter(|&least| Some(least) == part.properties().maximum_len())
            })
            .sum()
    };
    let repeats = length(&parts[..group]).zip(length(&parts[group + 1..])).ok_or_else(|| {
        fault("what stands before and after the group of `$1` must have a fixed length")
            .note("declare the token once for each form of its opener")
    })?;
    Ok(Until { before: before.to_owned(), repeats: Some(repeats), after: after.to_owned() })
}
