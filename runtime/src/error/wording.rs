//! The sentences of errors, which every kind of parser shares.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::ops::Range;

use crate::error::Describe;
use crate::lr::input::Fault;
use crate::tables::{END, Tables};

/// No more things are listed as expected.
const MAX_LISTED: usize = 6;

/// "expected a, b or c, found d"
pub fn mismatch<'a>(expected: impl Iterator<Item = &'a str>, found: &str) -> String {
    let mut names: Vec<&str> = Vec::new();
    for name in expected {
        if names.len() > MAX_LISTED || !names.contains(&name) {
            names.push(name);
        }
    }
    let list = match names.split_last() {
        None => return format!("nothing can stand here, found {found}"),
        _ if names.len() > MAX_LISTED => {
            let (listed, others) = names.split_at(MAX_LISTED - 1);
            format!("{} or one of {} others", listed.join(", "), others.len())
        }
        Some((last, [])) => (*last).into(),
        Some((last, rest)) => format!("{} or {last}", rest.join(", ")),
    };
    format!("expected {list}, found {found}")
}

/// A token of the input: its own text where that is known and short.
pub(crate) fn quote(tables: &Tables, kind: u16, text: Option<&str>, span: &Range<usize>) -> String {
    match text.and_then(|text| text.get(span.clone())) {
        Some(written)
            if kind != END
                && !written.trim().is_empty()
                && written.len() <= 24
                && !written.contains(char::is_control) =>
        {
            format!("`{written}`")
        }
        _ => tables.token(kind).display.into(),
    }
}

/// The message for input that is no token, and the user's own error if there is one.
pub(crate) fn describe_fault<E: Describe>(
    fault: Fault<E>,
    text: Option<&str>,
    span: &Range<usize>,
) -> (String, Option<E>) {
    match fault {
        Fault::User(error) => (error.describe(), Some(error)),
        Fault::Unclosed => (describe_stray_text(Fault::Unclosed, text, span), None),
        Fault::Worded(message) => (message, None),
        Fault::Misplaced => {
            let written = text.and_then(|text| text.get(span.clone())).unwrap_or_default();
            (format!("`{}` cannot stand here", written.escape_debug()), None)
        }
        Fault::Followed => (describe_stray_text(Fault::Followed, text, span), None),
        Fault::Unrecognised => (describe_stray_text(Fault::Unrecognised, text, span), None),
    }
}

/// This is not generic, so that it is not compiled again with each parser.
fn describe_stray_text(
    fault: Fault<Infallible>,
    text: Option<&str>,
    span: &Range<usize>,
) -> String {
    let written = text.and_then(|text| text.get(span.clone())).unwrap_or_default();
    let line = written.lines().next().filter(|line| !line.is_empty()).unwrap_or(written);
    let mut shown = String::new();
    for character in line.chars().take(20) {
        match character {
            '"' | '\'' | '\\' => shown.push(character),
            _ => shown.extend(character.escape_debug()),
        }
    }
    let more = if written.chars().count() > line.chars().count().min(20) { "..." } else { "" };
    let next = text.and_then(|text| text.get(span.end..)?.chars().next());
    if matches!(fault, Fault::Unclosed) && written.is_empty() {
        "this is never closed".into()
    } else if let Fault::Unclosed = fault {
        format!("`{shown}{more}` is never closed")
    } else if written.is_empty() {
        "invalid token".into()
    } else if let Fault::Followed = fault {
        match next {
            None => format!("`{shown}{more}` cannot end the input"),
            Some(next) => {
                format!("`{shown}{more}` cannot be followed by `{}`", next.escape_debug())
            }
        }
    } else if written.starts_with(['"', '\'']) {
        match next {
            None => format!("`{shown}{more}` is never closed"),
            Some('\n' | '\r') => format!("`{shown}{more}` is not closed on its line"),
            Some(next) => format!("`{shown}{more}` cannot go on with `{}`", next.escape_debug()),
        }
    } else if written.chars().count() == 1 {
        format!("unexpected character `{shown}`")
    } else {
        format!("`{shown}{more}` is not a complete token")
    }
}
