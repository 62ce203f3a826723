//! Turns gaps into white space, with the actions of a rule in one column, and the comments that end
//! neighbouring lines in another.

use muskox::source::Edit;
use muskox::syntax::LexemeKind;

use super::WIDTH;
use super::plan::{Blank, CONTINUATION, Gap};
use super::words::{Piece, Words};

/// The least gap before a column.
const GUTTER: usize = 2;

/// A piece that is to stand in a column with others.
struct Cell {
    piece: usize,
    /// Cells that follow each other in one group share their column.
    group: usize,
    /// Where the text before it ends.
    after: usize,
}

/// An edit for each gap that is not as it should be.
pub(super) fn edits(words: &Words, gaps: &[Gap]) -> Vec<Edit> {
    let mut texts: Vec<String> =
        (0..gaps.len()).map(|at| white_space(words, at, gaps[at])).collect();
    let actions = action_cells(words, gaps, &mut texts);
    align(words, &actions, &mut texts);
    let comments = comment_cells(words, &texts);
    align(words, &comments, &mut texts);
    let changed =
        words.pieces.iter().zip(texts).filter(|(it, text)| words.text[it.gap.range()] != *text);
    changed.map(|(piece, text)| Edit { span: piece.gap, text }).collect()
}

fn white_space(words: &Words, at: usize, gap: Gap) -> String {
    let piece = &words.pieces[at];
    let (indent, blank) = match gap {
        Gap::Blanks(count) => return " ".repeat(count),
        Gap::Action(_) => return " ".repeat(GUTTER),
        Gap::Line(indent, blank) => (indent, blank),
    };
    let breaks = match blank {
        _ if at == 0 => "",
        Blank::Always => "\n\n",
        Blank::AsWritten if piece.breaks > 1 => "\n\n",
        _ => "\n",
    };
    // The further lines of code or of a comment do not move, so the first keeps its place too.
    let stays = matches!(piece.kind, LexemeKind::Code | LexemeKind::Comment)
        && piece.is_multiline()
        && piece.breaks > 0
        && !piece.text.starts_with('%');
    match words.text[piece.gap.range()].rsplit('\n').next().filter(|_| stays) {
        Some(written) => format!("{breaks}{written}"),
        None => format!("{breaks}{:indent$}", ""),
    }
}

/// The column after `text`, which begins at `column`.
fn advance(column: usize, text: &str) -> usize {
    match text.rsplit_once('\n') {
        Some((_, last)) => last.chars().count(),
        None => column + text.chars().count(),
    }
}

fn fits(after: usize, piece: &Piece) -> bool {
    after + GUTTER + piece.text.chars().count() <= WIDTH
}

/// The actions that fit after their symbols. Each of the others gets a line of its own.
fn action_cells(words: &Words, gaps: &[Gap], texts: &mut [String]) -> Vec<Cell> {
    let (mut cells, mut column) = (Vec::new(), 0);
    for (at, piece) in words.pieces.iter().enumerate() {
        match gaps[at] {
            Gap::Action(_) if words.pieces[at - 1].is_mark(":|") && !fits(column, piece) => {
                texts[at] = " ".into()
            }
            Gap::Action(group) if fits(column, piece) => {
                cells.push(Cell { piece: at, group, after: column })
            }
            Gap::Action(_) => texts[at] = format!("\n{:CONTINUATION$}", ""),
            _ => {}
        }
        column = advance(advance(column, &texts[at]), piece.text);
    }
    cells
}

/// The comments that end a line with something else on it than the mark of an alternative.
fn comment_cells(words: &Words, texts: &[String]) -> Vec<Cell> {
    let (mut cells, mut column, mut line, mut last_line) = (Vec::<Cell>::new(), 0, 0, 0);
    for (at, piece) in words.pieces.iter().enumerate() {
        line += texts[at].matches('\n').count();
        let is_trailing = piece.kind == LexemeKind::Comment
            && at > 0
            && !texts[at].contains('\n')
            && texts[at + 1].contains('\n')
            && !words.pieces[at - 1].is_mark(":|");
        if is_trailing {
            let group =
                cells.last().filter(|_| last_line + 1 == line).map_or(at, |last| last.group);
            cells.push(Cell { piece: at, group, after: column });
            last_line = line;
        }
        line += piece.text.matches('\n').count();
        column = advance(advance(column, &texts[at]), piece.text);
    }
    cells
}

/// Puts each group in the first column that is free in all its lines, as far as that leaves room.
fn align(words: &Words, cells: &[Cell], texts: &mut [String]) {
    for group in cells.chunk_by(|one, other| one.group == other.group) {
        let fitting = group.iter().filter(|cell| fits(cell.after, &words.pieces[cell.piece]));
        let column = fitting.map(|cell| cell.after).max().unwrap_or(0);
        for cell in group {
            let padding = if fits(column, &words.pieces[cell.piece]) {
                column.saturating_sub(cell.after)
            } else {
                0
            };
            texts[cell.piece] = " ".repeat(GUTTER + padding);
        }
    }
}
