//! Matches a generated line of code with the line as it was written.

use muskox::source::Span;
use muskox::syntax::host;

/// Where `marked` of the `generated` line is in the line as it was `written`.
pub(super) fn column_span(written: &str, generated: &str, marked: Span) -> Span {
    let (old, new) = (pieces(written), pieces(generated));
    let common = common_pieces(
        &old.iter().map(|it| it.0).collect::<Vec<_>>(),
        &new.iter().map(|it| it.0).collect::<Vec<_>>(),
    );
    // A piece that is only generated stands for what lies between the common pieces around it.
    let before = common.iter().rfind(|&&(_, at)| new[at].1.start <= marked.start);
    let first = before.map_or(0, |&(own, at)| own + usize::from(new[at].1.end <= marked.start));
    let after = common.iter().find(|&&(_, at)| new[at].1.end >= marked.end);
    let last =
        after.map_or(old.len(), |&(own, at)| own + usize::from(new[at].1.start < marked.end));
    let spans = old.get(first..last).unwrap_or_default().iter().map(|piece| piece.1);
    spans.reduce(Span::to).unwrap_or(Span::new(0, written.len()))
}

/// The pieces of a line of code. A reference is one piece, since a variable takes its place.
fn pieces(line: &str) -> Vec<(&str, Span)> {
    let mut spans: Vec<Span> = Vec::new();
    for (_, _, span) in host::located(line) {
        match spans.last_mut() {
            Some(last) if last.end == span.start && matches!(&line[last.range()], "$" | "@") => {
                last.end = span.end
            }
            _ => spans.push(span),
        }
    }
    spans.into_iter().map(|span| (&line[span.range()], span)).collect()
}

/// The positions of a longest common subsequence.
fn common_pieces(old: &[&str], new: &[&str]) -> Vec<(usize, usize)> {
    const MAX_CELLS: usize = 1 << 20;
    if old.len().saturating_mul(new.len()) > MAX_CELLS {
        return Vec::new();
    }
    let mut lengths = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for (i, j) in (0..old.len()).rev().flat_map(|i| (0..new.len()).rev().map(move |j| (i, j))) {
        lengths[i][j] = if old[i] == new[j] {
            lengths[i + 1][j + 1] + 1
        } else {
            lengths[i + 1][j].max(lengths[i][j + 1])
        };
    }
    let (mut i, mut j, mut common) = (0, 0, Vec::new());
    while i < old.len() && j < new.len() {
        if old[i] == new[j] {
            common.push((i, j));
            (i, j) = (i + 1, j + 1);
        } else if lengths[i + 1][j] >= lengths[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    common
}
