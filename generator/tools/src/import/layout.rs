//! Indents the code of an import, and breaks its rules into lines. The formatter does the rest.

use muskox::syntax::host::{self, Piece};

use crate::format::WIDTH;

/// An alternative in yacc's notation, with its comments.
pub(super) struct Line {
    /// Whole lines.
    pub before: String,
    pub symbols: String,
    /// Without braces.
    pub action: Option<String>,
    pub after: String,
}

/// `code` with each line after the first moved by `columns`, unless a string would change.
pub(super) fn shifted(code: &str, columns: isize) -> String {
    let is_long_string =
        |(piece, text): (Piece, &str)| piece == Piece::Literal && text.contains('\n');
    if host::significant(code).any(is_long_string) {
        return code.to_owned();
    }
    let moved = code.split('\n').enumerate().map(|(number, line)| match line.trim() {
        text if number == 0 || text.is_empty() => text.to_owned(),
        text => " ".repeat(indentation(line).saturating_add_signed(columns)) + text,
    });
    moved.collect::<Vec<_>>().join("\n")
}

fn indentation(line: &str) -> usize {
    let blanks = line.chars().take_while(|it| it.is_whitespace());
    blanks.map(|it| if it == '\t' { 4 } else { 1 }).sum()
}

/// `code` with its outermost lines after the first at the margin.
pub(super) fn flush(code: &str) -> String {
    let filled = code.trim().split('\n').skip(1).filter(|line| !line.trim().is_empty());
    let mut margin = filled.map(indentation).min().unwrap_or(0);
    // A first line that has its own line shows the margin itself.
    if let Some((_, first)) = code[..code.len() - code.trim_start().len()].rsplit_once('\n') {
        margin = margin.min(indentation(first));
    }
    shifted(code.trim(), -(margin as isize))
}

/// `code`, which is flush, in braces. The closing one stands at `column` if it takes several lines.
pub(super) fn block(code: &str, column: usize) -> String {
    let has_comment = host::pieces(code).any(|piece| piece.0 == Piece::Comment);
    if code.is_empty() {
        return "{}".to_owned();
    } else if !code.contains('\n') && !has_comment {
        return format!("{{ {code} }}");
    }
    long_block(code, column)
}

fn long_block(code: &str, column: usize) -> String {
    let margin = " ".repeat(column);
    format!("{{\n{margin}    {}\n{margin}}}", shifted(code, column as isize + 4))
}

/// A rule, with the comment that ends the line of its `head`.
pub(super) fn rule(head: &str, comment: &str, lines: &[Line]) -> String {
    let body = |Line { symbols, action, .. }: &Line| {
        let Some(code) = action else { return symbols.clone() };
        let short = format!("{symbols}  {}", block(code, 4));
        match short.contains('\n') || 4 + short.chars().count() > WIDTH {
            true => format!("{symbols} {}", long_block(code, 4)),
            false => short,
        }
    };
    if let [line] = lines
        && line.before.is_empty()
    {
        let whole = format!("{head} : {} ;", body(line));
        if whole.chars().count() <= WIDTH && !whole.contains('\n') {
            return format!("{whole}{comment}{}\n", line.after);
        }
    }
    let mut text = format!("{head}{comment}\n");
    for (position, line) in lines.iter().enumerate() {
        let mark = if position == 0 { ':' } else { '|' };
        text += &format!("{}  {mark} {}{}\n", line.before, body(line), line.after);
    }
    text + "  ;\n"
}
