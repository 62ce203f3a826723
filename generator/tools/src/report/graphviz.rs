//! What every DOT graph shares.

use muskox::diagnostic::printable;

/// The colour of whatever is in conflict.
pub const RED: &str = "\"#c0392b\"";

/// The opening of a graph that runs from left to right.
pub fn open(name: &str) -> String {
    format!(
        "digraph {} {{\n  rankdir=LR\n  graph [fontname=\"monospace\"]\n  \
         node [fontname=\"monospace\" fontsize=10]\n  \
         edge [fontname=\"monospace\" fontsize=10 arrowsize=0.7]\n",
        quoted(name)
    )
}

/// `text` as a string that Graphviz shows as it is.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", escaped(text))
}

/// `text` as it may stand in a string or between the tags of a label. Graphviz reads entities and
/// backslashes in both.
pub fn escaped(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out += "&amp;",
            '<' => out += "&lt;",
            '>' => out += "&gt;",
            '"' => out += "&quot;",
            '\\' => out += "\\\\",
            ' '..='~' => out.push(c),
            _ if c == '\t' || printable(c.encode_utf8(&mut [0; 4])).starts_with('\\') => {
                out += &format!("\\{}", c.escape_debug())
            }
            _ => out.push(c),
        }
    }
    out
}

/// A transition. That on a nonterminal is dashed.
pub fn edge(from: usize, to: usize, label: &str, is_nonterminal: bool) -> String {
    let style = if is_nonterminal { " style=dashed" } else { "" };
    format!("  {from} -> {to} [label={}{style}]\n", quoted(label))
}
