//! Reads one rule's pattern and closing delimiter, and refuses what a lexer cannot use.

use regex_syntax::hir::{ErrorKind, Hir, HirKind, Look};

use super::Until;
use super::expand::{self, Trailing};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{LexRule, Lexicon, Matcher, Settings};
use crate::source::Span;
use crate::syntax::Text;

/// A rule as the automata need it.
pub(super) struct Read {
    pub hir: Hir,
    pub until: Option<Until>,
    /// Its trailing context, and whether that has to match.
    pub trailing: Option<(Hir, bool)>,
}

/// Reads the patterns of one grammar.
pub(super) struct Reader<'a> {
    settings: &'a Settings,
    /// Each `%pattern`, written out.
    named: Vec<(&'a str, String)>,
}

impl<'a> Reader<'a> {
    pub fn new(settings: &'a Settings, lexicon: &'a Lexicon) -> Result<Self, Diagnostic> {
        let mut reader = Self { settings, named: Vec::new() };
        for (name, pattern) in &lexicon.patterns {
            if let (_, Some(trailing)) = expand::split_trailing(pattern)? {
                let message = "trailing context belongs in a token's own pattern";
                return Err(Diagnostic::error(Code::Pattern, message).at(trailing.pattern.span));
            }
            // Whether it is UTF-8 depends on the flags where it is used.
            reader.parse("", pattern, true)?;
            let own = Text { text: expand::without_captures(&pattern.text), span: pattern.span };
            reader.named.push((&name.text, expand::expand(&own, &reader.named)?));
        }
        Ok(reader)
    }

    pub fn read(&self, rule: &LexRule) -> Result<Read, Diagnostic> {
        let mut trailing = None;
        let hir = match &rule.matcher {
            Matcher::Implied(_) => return Ok(Read { hir: Hir::fail(), until: None, trailing }),
            Matcher::Pattern(pattern) => {
                let (own, context) = expand::split_trailing(pattern)?;
                if let Some(Trailing { pattern, is_wanted }) = context {
                    let hir =
                        self.parse(expand::flags(&own.text), &pattern, self.settings.bytes)?;
                    if hir.properties().minimum_len() == Some(0)
                        || !hir.properties().look_set().is_empty()
                    {
                        let message =
                            "trailing context has to match some text, and cannot look around";
                        return Err(Diagnostic::error(Code::Pattern, message).at(pattern.span));
                    }
                    trailing = Some((hir, is_wanted));
                }
                self.parse("", &own, self.settings.bytes)?
            }
            Matcher::Literal(text) if self.settings.case_insensitive => {
                // Unicode would let the Kelvin sign stand for the `k` of a keyword.
                let flags = if text.is_ascii() { "(?i-u)" } else { "(?i)" };
                self.parse(
                    flags,
                    &Text { text: regex_syntax::escape(text), span: rule.span },
                    false,
                )?
            }
            Matcher::Literal(text) => Hir::literal(text.as_bytes()),
        };
        Ok(Read { until: check(&hir, rule, self.settings)?, hir, trailing })
    }

    fn parse(&self, flags: &str, pattern: &Text, may_be_bytes: bool) -> Result<Hir, Diagnostic> {
        let expanded = flags.to_owned() + &expand::expand(pattern, &self.named)?;
        let mut parser = regex_syntax::ParserBuilder::new().utf8(!may_be_bytes).build();
        parser.parse(&expanded).map_err(|error| {
            let (problem, place) = match &error {
                regex_syntax::Error::Parse(error) => {
                    (error.kind().to_string(), Some(*error.span()))
                }
                regex_syntax::Error::Translate(error) => {
                    (error.kind().to_string(), Some(*error.span()))
                }
                other => (other.to_string(), None),
            };
            let start = pattern.span.start;
            let span = place.filter(|_| expanded == pattern.text).map_or(pattern.span, |place| {
                Span::new(start + place.start.offset, start + place.end.offset)
            });
            let fault =
                Diagnostic::error(Code::Pattern, format!("this pattern is faulty: {problem}"))
                    .at(span);
            match &error {
                regex_syntax::Error::Translate(error)
                    if *error.kind() == ErrorKind::InvalidUtf8 =>
                {
                    fault.note("`%define lexer.bytes` makes the lexer read any bytes")
                }
                _ => fault,
            }
        })
    }
}

/// Whether any text matches `hir`.
fn can_match(hir: &Hir) -> bool {
    match hir.kind() {
        HirKind::Class(class) => !class.is_empty(),
        HirKind::Repetition(repetition) => repetition.min == 0 || can_match(&repetition.sub),
        HirKind::Alternation(choices) => choices.iter().any(can_match),
        other => other.subs().iter().all(can_match),
    }
}

/// Refuses what a lexer cannot use, and reads the closing delimiter.
fn check(hir: &Hir, rule: &LexRule, settings: &Settings) -> Result<Option<Until>, Diagnostic> {
    let fault = |problem: &str| Diagnostic::error(Code::Pattern, problem).at(rule.span);
    let unanchored = after_anchor(hir, rule).unwrap_or(std::slice::from_ref(hir));
    match hir.properties().minimum_len() {
        _ if unanchored.iter().any(|part| !part.properties().look_set().is_empty()) => {
            Err(fault("a pattern cannot look around with `^`, `$` or `\\b`")
                .note("the longest match wins, so a keyword needs no `\\b`")
                .note("only a `\\A` in front is allowed, for the start of the input")
                .note("`(?=...)` or `(?!...)` at the end looks ahead"))
        }
        Some(0) if !settings.is_lalrpop => {
            Err(fault("this matches the empty string, so the lexer would never advance")
                .note("use `+` instead of `*`"))
        }
        _ if !can_match(hir) => Err(fault("this matches nothing, since a class in it is empty")),
        _ => rule.until.as_ref().map(|closer| until(hir, closer)).transpose(),
    }
}

/// What follows the `\A` with which a pattern begins. A `^` is more likely meant for every line.
fn after_anchor<'a>(hir: &'a Hir, rule: &LexRule) -> Option<&'a [Hir]> {
    let (Matcher::Pattern(pattern), HirKind::Concat(parts)) = (&rule.matcher, hir.kind()) else {
        return None;
    };
    let after_flags = pattern.text[expand::flags(&pattern.text).len()..].trim_start();
    parts.strip_prefix(&[Hir::look(Look::Start)]).filter(|_| after_flags.starts_with("\\A"))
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
