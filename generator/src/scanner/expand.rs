//! What patterns have beyond the syntax of `regex`: named parts, and trailing context.

use crate::diagnostic::{Code, Diagnostic};
use crate::source::Span;
use crate::syntax::Text;

/// Names can double a pattern's length with each line.
const MAX_LENGTH: usize = 1 << 20;

/// The places of the bytes of `pattern` that are neither escaped, nor in a class or a comment.
fn plain_bytes(pattern: &str) -> Vec<usize> {
    let (bytes, has_comments) = (pattern.as_bytes(), is_verbose(pattern));
    let end_of = |at: usize, end| pattern[at..].find(end).map_or(bytes.len(), |length| at + length);
    let (mut plain, mut at, mut classes) = (Vec::new(), 0, 0_usize);
    while at < bytes.len() {
        match bytes[at..] {
            [b'\\', b'p' | b'P' | b'u' | b'U' | b'x' | b'b', b'{', ..] => at = end_of(at, '}'),
            [b'\\', ..] => at += 1,
            [b'#', ..] if has_comments && classes == 0 => at = end_of(at, '\n'),
            // A `]` that comes first in a class is one of its members.
            [b'[', b']', ..] => (classes, at) = (classes + 1, at + 1),
            [b'[', b'^', b']', ..] => (classes, at) = (classes + 1, at + 2),
            [b'[', ..] => classes += 1,
            [b']', ..] if classes > 0 => classes -= 1,
            _ if classes == 0 => plain.push(at),
            _ => {}
        }
        at += 1;
    }
    plain
}

/// The groups of flags with which `pattern` begins, such as `(?i)`.
pub(super) fn flags(pattern: &str) -> &str {
    let mut rest = pattern;
    while let Some((flags, after)) = rest.strip_prefix("(?").and_then(|rest| rest.split_once(')'))
        && flags.bytes().all(|byte| byte.is_ascii_alphabetic() || byte == b'-')
    {
        rest = after;
    }
    &pattern[..pattern.len() - rest.len()]
}

fn is_verbose(pattern: &str) -> bool {
    flags(pattern)
        .split('(')
        .any(|group| group.split('-').next().is_some_and(|on| on.contains('x')))
}

fn part(pattern: &Text, start: usize, end: usize) -> Text {
    let span = Span::new(pattern.span.start + start, pattern.span.start + end);
    Text { text: pattern.text[start..end].to_owned(), span }
}

/// The place of each `{name}` in `pattern`, without its braces.
pub fn named_parts(pattern: &str) -> Vec<Span> {
    let mut parts = Vec::new();
    for open in plain_bytes(pattern).into_iter().filter(|&at| pattern.as_bytes()[at] == b'{') {
        let rest = &pattern[open + 1..];
        let length =
            rest.find(|it: char| !it.is_alphanumeric() && !"_-.".contains(it)).unwrap_or(0);
        if rest.starts_with(|first: char| first.is_alphabetic() || first == '_')
            && rest[length..].starts_with('}')
        {
            parts.push(Span::new(open + 1, open + 1 + length));
        }
    }
    parts
}

/// `pattern` with each `{name}` replaced. `named` has the names, each with its expanded pattern.
pub(super) fn expand(pattern: &Text, named: &[(&str, String)]) -> Result<String, Diagnostic> {
    let (text, mut expanded, mut copied) = (&pattern.text, String::new(), 0);
    for place in named_parts(text) {
        let (name, open, end) = (&text[place.range()], place.start - 1, place.end + 1);
        let fault = |message: String| {
            Diagnostic::error(Code::Pattern, message).at(part(pattern, open, end).span)
        };
        let Some((_, inner)) = named.iter().find(|(known, _)| *known == name) else {
            let fault = fault(format!("no `%pattern {name}` comes before this"));
            return Err(fault.suggest(name, named.iter().map(|(name, _)| *name)));
        };
        // The line break ends a comment.
        let close = if is_verbose(inner) { "\n)" } else { ")" };
        expanded += &format!("{}(?-x:{inner}{close}", &text[copied..open]);
        copied = end;
        if expanded.len() > MAX_LENGTH {
            return Err(fault("with its named parts written out, this pattern is too long".into()));
        }
    }
    Ok(expanded + &text[copied..])
}

/// `pattern` with groups that capture nothing, so that those of a named part do not count for `$1`.
pub(super) fn without_captures(pattern: &str) -> String {
    let captures = |&at: &usize| pattern[at..].starts_with('(') && !pattern[at..].starts_with("(?");
    let opens = plain_bytes(pattern).into_iter().filter(|&at| pattern.is_char_boundary(at));
    let (mut plain, mut copied) = (String::new(), 0);
    for open in opens.filter(captures) {
        plain += &pattern[copied..=open];
        plain += "?:";
        copied = open + 1;
    }
    plain + &pattern[copied..]
}

/// What has to follow a match, or must not.
pub(super) struct Trailing {
    pub pattern: Text,
    pub is_wanted: bool,
}

/// Takes a `(?=...)` or `(?!...)` off the end of `pattern`.
pub(super) fn split_trailing(pattern: &Text) -> Result<(Text, Option<Trailing>), Diagnostic> {
    let (text, mut depth, mut group, mut has_choices) = (&pattern.text, 0_usize, None, false);
    let is_lookahead = |at: usize| text[at..].starts_with("(?=") || text[at..].starts_with("(?!");
    let fault = |at: usize| {
        Diagnostic::error(Code::Pattern, "trailing context has to end the whole pattern")
            .at(part(pattern, at, at + 3).span)
            .note("put alternatives before it into a group, or declare the token once for each")
    };
    for at in plain_bytes(text) {
        let byte = text.as_bytes()[at];
        match (byte, group) {
            (_, Some((open, Some(_)))) if !(is_verbose(text) && byte.is_ascii_whitespace()) => {
                return Err(fault(open));
            }
            (b'(', _) if is_lookahead(at) && (depth > 0 || has_choices) => return Err(fault(at)),
            (b'(', _) if is_lookahead(at) => (group, depth) = (Some((at, None)), 1),
            (b'(', _) => depth += 1,
            (b')', Some((open, None))) if depth == 1 => {
                (group, depth) = (Some((open, Some(at))), 0)
            }
            (b')', _) => depth = depth.saturating_sub(1),
            (b'|', _) => has_choices |= depth == 0,
            _ => {}
        }
    }
    let Some((open, Some(close))) = group else { return Ok((pattern.clone(), None)) };
    if !is_verbose(text) && close + 1 < text.len() {
        return Err(fault(open));
    }
    let trailing = Trailing {
        pattern: part(pattern, open + 3, close),
        is_wanted: text[open..].starts_with("(?="),
    };
    Ok((part(pattern, 0, open), Some(trailing)))
}
