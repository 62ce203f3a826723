//! Lists of edits: putting them in order, and making one of two.

use crate::sort::SortIndirectly;
use crate::source::{Edit, Span};

/// Sorts `edits` and joins those that touch, since the order of insertions at one place would be lost.
/// It fails if they overlap.
pub fn normalise(mut edits: Vec<Edit>) -> Option<Vec<Edit>> {
    edits.sort_indirectly(|edit| edit.span);
    edits.dedup();
    let mut joined: Vec<Edit> = Vec::new();
    for edit in edits {
        match joined.last_mut() {
            Some(last) if last.span.end > edit.span.start => return None,
            Some(last) if last.span.end == edit.span.start => {
                last.text += &edit.text;
                last.span.end = edit.span.end;
            }
            _ => joined.push(edit),
        }
    }
    Some(joined)
}

/// Where `offset` of the edited text is in the original. New text is where its edit begins.
pub fn origin(edits: &[Edit], offset: usize) -> usize {
    let (mut old, mut new) = (0, 0);
    for edit in edits {
        let start = new + edit.span.start - old;
        if offset < start {
            break;
        } else if offset < start + edit.text.len() {
            return edit.span.start;
        }
        (old, new) = (edit.span.end, start + edit.text.len());
    }
    old + offset - new
}

/// Edits of the original text that do what `first` does and then `second`. Both are normalised, and
/// `middle` is the text between them.
pub fn compose(first: &[Edit], middle: &str, second: &[Edit]) -> Vec<Edit> {
    // What each edit of `first` has written, as a span of `middle`.
    let (mut written, mut old, mut new) = (Vec::new(), 0, 0);
    for edit in first {
        let start = new + edit.span.start - old;
        (old, new) = (edit.span.end, start + edit.text.len());
        written.push((Span::new(start, new), edit.span));
    }
    let (mut written, mut second) = (written.into_iter().peekable(), second.iter().peekable());
    let (mut composed, mut old, mut new) = (Vec::new(), 0, 0);
    // Each round takes a stretch of `middle` in which edits of the two lists touch or overlap.
    loop {
        let starts = [written.peek().map(|it| it.0.start), second.peek().map(|it| it.span.start)];
        let Some(start) = starts.into_iter().flatten().min() else { return composed };
        let (old_start, mut end, mut copied, mut text) =
            (old + start - new, start, start, String::new());
        loop {
            if let Some((span, replaced)) = written.next_if(|it| it.0.start <= end) {
                (old, new, end) = (replaced.end, span.end, end.max(span.end));
            } else if let Some(edit) = second.next_if(|it| it.span.start <= end) {
                text = text + &middle[copied..edit.span.start] + &edit.text;
                (copied, end) = (edit.span.end, end.max(edit.span.end));
            } else {
                break;
            }
        }
        text += &middle[copied..end];
        composed.push(Edit { span: Span::new(old_start, old + end - new), text });
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Source;

    fn apply(text: &str, edits: &[Edit]) -> String {
        String::from_utf8(Source::new("", text).edited_bytes(edits)).unwrap()
    }

    /// Every normalised list of up to two edits, of a text of `length` bytes.
    fn all_edits(length: usize, texts: [&str; 2]) -> Vec<Vec<Edit>> {
        let spans = (0..=length).flat_map(|end| (0..=end).map(move |start| Span::new(start, end)));
        let edits: Vec<Edit> =
            spans.flat_map(|span| texts.map(|text| Edit { span, text: text.to_owned() })).collect();
        let pairs = edits.iter().flat_map(|one| edits.iter().map(move |other| [one, other]));
        pairs.filter_map(|pair| normalise(pair.map(Edit::clone).into())).collect()
    }

    #[test]
    fn composed_edits_do_what_the_two_do_in_turn() {
        for first in all_edits(3, ["", "XY"]) {
            let middle = apply("abc", &first);
            for second in all_edits(middle.len(), ["", "z"]) {
                let composed = compose(&first, &middle, &second);
                assert_eq!(
                    apply("abc", &composed),
                    apply(&middle, &second),
                    "{first:?} {second:?}"
                );
            }
        }
    }
}
