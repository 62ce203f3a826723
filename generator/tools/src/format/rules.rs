//! The gaps inside a rule.

use std::ops::Range;

use muskox::syntax::{Alternative, Definition};

use super::plan::{Blank, CONTINUATION, Gap};
use super::words::Words;
use super::{WIDTH, spacing};

/// The indentation of `:`, `|` and `;`.
const MARK: usize = 2;

/// An alternative from its `:` or `|` on, or a `;`.
struct Part {
    words: Range<usize>,
    /// The word of its final action.
    action: Option<usize>,
    /// It reads well beside others on a line: it has no action, or is one symbol with an action.
    is_short: bool,
}

/// Plans the gaps after the first of `range`, and tells whether the rule takes one line.
pub(super) fn plan(
    words: &Words,
    range: Range<usize>,
    rule: &Definition,
    gaps: &mut [Gap],
) -> bool {
    let parts = parts(words, range.clone(), rule);
    for (word, gap) in (range.start + 1..parts[0].words.start).zip(&mut gaps[range.start + 1..]) {
        let is_parameters = words.get(word).is_mark("(");
        *gap = Gap::Blanks(if is_parameters { 0 } else { spacing::blanks(words, word) });
    }
    parts.iter().for_each(|part| plan_inside(words, part, gaps));
    let is_alone = rule.alternatives.len() == 1;
    if let Some(action) = parts[0].action.filter(|&it| is_alone && it > parts[0].words.start + 1) {
        gaps[action] = Gap::Blanks(2);
    }
    if (is_alone || parts.iter().all(|part| part.is_short)) && fits(words, range.clone(), gaps, 0) {
        return true;
    }
    let shares_line = |before: &Part, part: &Part| {
        let mut first_two = part.words.clone().take(2);
        !first_two.any(|word| words.list[word].begins_line)
            && !is_end(words, before)
            && !is_end(words, part)
    };
    for mut written in parts.chunk_by(shares_line) {
        let is_table = written.iter().all(|part| part.is_short);
        while let [first, others @ ..] = written {
            let fits = |last: &&Part| {
                is_table && fits_shared(words, &(first.words.start..last.words.end), gaps)
            };
            let joined = others.iter().take_while(fits).count();
            gaps[first.words.start] = mark_gap(words, first);
            if let Some(action) = first.action.filter(|_| joined == 0) {
                gaps[action] = action_gap(words, action, range.start);
            }
            written = &others[joined..];
        }
    }
    false
}

/// Cuts the rule at each `:`, `|` and `;` that is in no group.
fn parts(words: &Words, range: Range<usize>, rule: &Definition) -> Vec<Part> {
    let (mut parts, mut depth) = (Vec::<Part>::new(), 0);
    let mut alternatives = rule.alternatives.iter();
    for word in range {
        let piece = words.get(word);
        depth += i32::from(piece.is_mark("(")) - i32::from(piece.is_mark(")"));
        if depth == 0 && piece.is_mark(":|;") {
            let alternative = if piece.is_mark(";") { None } else { alternatives.next() };
            let code = alternative.and_then(|it| it.action.as_ref());
            let action = code.map(|code| words.at(code.span.start - 1));
            parts.push(Part {
                words: word..word + 1,
                action,
                is_short: alternative.is_none_or(is_short),
            });
        } else if let Some(last) = parts.last_mut() {
            last.words.end = word + 1;
        }
    }
    for part in &mut parts {
        // The type, `=` or `%?` before an action has to stay with it.
        part.action = part.action.filter(|&action| {
            spacing::blanks(words, action) > 0 && !words.get(action - 1).is_mark("=")
        });
    }
    parts
}

fn is_short(alternative: &Alternative) -> bool {
    alternative.action.is_none() || alternative.elements.len() <= 1
}

fn is_end(words: &Words, part: &Part) -> bool {
    words.get(part.words.start).is_mark(";")
}

/// An alternative keeps its line breaks, but for one right after its mark.
fn plan_inside(words: &Words, part: &Part, gaps: &mut [Gap]) {
    let (first, mut depth) = (part.words.start, 0);
    gaps[first] = Gap::Blanks(1);
    for (word, gap) in (first + 1..part.words.end).zip(&mut gaps[first + 1..]) {
        let piece = words.get(word);
        depth -= usize::from(piece.is_mark(")"));
        let keeps_break = word > first + 1 || piece.is_multiline();
        *gap = match words.list[word].begins_line && keeps_break {
            true => Gap::Line(CONTINUATION + 2 * depth, Blank::Never),
            false if word == first + 1 => Gap::Blanks(1),
            false => Gap::Blanks(spacing::blanks(words, word)),
        };
        depth += usize::from(piece.is_mark("("));
    }
}

/// Whether the words of `range` were written on one line, and fit on one after `indent`.
fn fits(words: &Words, range: Range<usize>, gaps: &[Gap], indent: usize) -> bool {
    let mut width = indent;
    for word in range.clone() {
        if word > range.start {
            let Gap::Blanks(blanks) = gaps[word] else { return false };
            let comments = words.comments(word);
            if words.list[word].begins_line || comments.iter().any(|it| it.is_multiline()) {
                return false;
            }
            width += blanks + comments.iter().map(|it| 1 + it.text.chars().count()).sum::<usize>();
        }
        let piece = words.get(word);
        if piece.is_multiline() {
            return false;
        }
        width += piece.text.chars().count();
    }
    width <= WIDTH
}

/// The same for alternatives, of which the first may have had its mark on the line above.
fn fits_shared(words: &Words, range: &Range<usize>, gaps: &[Gap]) -> bool {
    let has_comment = !words.comments(range.start + 1).is_empty();
    match has_comment || words.get(range.start + 1).is_mark("|") {
        true => fits(words, range.clone(), gaps, MARK),
        false => fits(words, range.start + 1..range.end, gaps, CONTINUATION),
    }
}

fn mark_gap(words: &Words, part: &Part) -> Gap {
    let word = part.words.start;
    match words.get(word).text {
        // In `a | /* about a */`, the comment would come to stand before the next alternative.
        "|" if ends_commented_line(words, part) => Gap::Blanks(1),
        "|" => Gap::Line(MARK, Blank::AsWritten),
        // A doc comment belongs to the alternative on its line.
        ";" if words.has_trailing_doc(word) && !words.list[word].begins_line => Gap::Blanks(1),
        _ => Gap::Line(MARK, Blank::Never),
    }
}

fn ends_commented_line(words: &Words, part: &Part) -> bool {
    let (mark, next) = (part.words.start, part.words.start + 1);
    let has_comment = words.comments(next).first().is_some_and(|comment| comment.breaks == 0);
    has_comment
        && !words.list[mark].begins_line
        && next < part.words.end
        && words.get(next).breaks > 0
        && !words.get(mark - 1).is_mark(":|;")
        && part.action != Some(next)
}

/// `rule` is the first word of the rule.
fn action_gap(words: &Words, action: usize, rule: usize) -> Gap {
    let has_doc = words.has_trailing_doc(action)
        || (words.get(action + 1).is_mark(";") && words.has_trailing_doc(action + 1));
    match (words.get(action).is_multiline(), words.list[action].begins_line) {
        (false, _) if !has_doc => Gap::Action(rule),
        (_, true) => Gap::Line(CONTINUATION, Blank::Never),
        (is_multiline, false) => Gap::Blanks(if is_multiline { 1 } else { 2 }),
    }
}
