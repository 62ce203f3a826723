//! Lays rules out as the examples have them.

use muskox::syntax::host::{self, Piece};

const WIDTH: usize = 100;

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
    let width = |text: &str| text.chars().count();
    if let [Line { before, symbols, action, after }] = lines
        && before.is_empty()
    {
        let action = action.as_ref().map_or(String::new(), |code| format!("  {}", block(code, 0)));
        let whole = format!("{head} : {symbols}{action} ;");
        if width(&whole) <= WIDTH && !whole.contains('\n') {
            return format!("{whole}{comment}{after}\n");
        }
    }
    // The actions that fit on their lines stand in one column, as far as that leaves room for them.
    let short = |line: &Line| {
        let action = block(line.action.as_ref()?, 0);
        Some(action)
            .filter(|it| !it.contains('\n') && 6 + width(&line.symbols) + width(it) <= WIDTH)
    };
    let column = lines
        .iter()
        .filter(|it| short(it).is_some())
        .map(|it| width(&it.symbols))
        .max()
        .unwrap_or(0);
    let mut text = format!("{head}{comment}\n");
    for (position, line) in lines.iter().enumerate() {
        let Line { before, symbols, action, after } = line;
        let body = match (short(line), action) {
            (Some(action), _) if 6 + column + width(&action) <= WIDTH => {
                format!("{symbols:column$}  {action}")
            }
            (Some(action), _) => format!("{symbols}  {action}"),
            (None, Some(code)) => format!("{symbols} {}", long_block(code, 4)),
            (None, None) => symbols.clone(),
        };
        text += &format!("{before}  {} {body}{after}\n", if position == 0 { ':' } else { '|' });
    }
    text + "  ;\n"
}
