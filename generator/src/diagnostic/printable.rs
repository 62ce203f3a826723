//! Users' text as a terminal may be given it.

use std::borrow::Cow;

/// A message, or one line of a note, is cut in the middle when it has more bytes than this.
const MAX_MESSAGE: usize = 2000;

/// Whether a terminal would obey `character` instead of showing it. The characters that change the
/// direction of writing count too, since they reorder what is around them.
pub(super) fn needs_escape(character: char) -> bool {
    (character.is_control() && character != '\t')
        || matches!(character, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}')
}

/// `text` on one line, with an escape such as `\u{1b}` for each control character.
pub fn printable(text: &str) -> Cow<'_, str> {
    if !text.contains(needs_escape) {
        return text.into();
    }
    let mut escaped = String::new();
    for character in text.chars() {
        match needs_escape(character) {
            true => escaped.extend(character.escape_debug()),
            false => escaped.push(character),
        }
    }
    escaped.into()
}

/// The same, and short enough to read even where it quotes a huge name.
pub(super) fn printable_message(text: &str) -> String {
    if text.len() <= MAX_MESSAGE {
        return printable(text).into_owned();
    }
    let head = &text[..boundary_before(text, MAX_MESSAGE / 4)];
    let tail = &text[boundary_before(text, text.len() - MAX_MESSAGE / 4)..];
    format!("{}…{}", printable(head), printable(tail))
}

/// The last character boundary of `text` that is not after `offset`.
pub(super) fn boundary_before(text: &str, offset: usize) -> usize {
    (0..=offset.min(text.len())).rfind(|&at| text.is_char_boundary(at)).unwrap_or(0)
}
