//! Users' text inside Markdown.

use muskox::diagnostic::printable;

/// A run of backticks that `text` does not have, of at least `least`.
fn fence(text: &str, least: usize) -> String {
    let longest = text.split(|it| it != '`').map(str::len).max().unwrap_or(0);
    "`".repeat(least.max(longest + 1))
}

/// `text` as code in a sentence.
pub(super) fn code(text: &str) -> String {
    let (fence, blank) = (fence(text, 1), if text.contains('`') { " " } else { "" });
    format!("{fence}{blank}{}{blank}{fence}", printable(text))
}

/// `text` as a listing of a grammar.
pub(super) fn listing(text: &str) -> String {
    let lines: Vec<_> = text.lines().map(printable).collect();
    format!("{0}yacc\n{1}\n{0}", fence(text, 3), lines.join("\n"))
}
