//! Decides what comes before each piece: first for the words, and then for the comments among them.

use std::ops::Range;

use muskox::source::Span;
use muskox::syntax::{Declaration, Definition, Directive, File, LexemeKind};

use super::words::{Piece, Words};
use super::{rules, spacing};

/// The indentation of a line that goes on with a declaration or an alternative.
pub(super) const CONTINUATION: usize = 4;

/// The white space before a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Gap {
    Blanks(usize),
    /// A new line, with its indentation.
    Line(usize, Blank),
    /// Up to the column of the actions of the rule that begins with this word.
    Action(usize),
}

/// Whether a blank line comes before a line.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Blank {
    Never,
    AsWritten,
    Always,
}

/// What stands at the top level of a file.
#[derive(Clone, Copy)]
enum Item<'a> {
    Declaration(&'a Declaration),
    Rule(&'a Definition),
    /// `%%`, and for the second one all that follows.
    Separator,
    /// Semicolons and commas before the first item, or after a `%%`.
    Stray,
}

/// The gap before each piece, and the place of each item.
pub(super) fn plan(words: &Words, file: &File) -> (Vec<Gap>, Vec<Span>) {
    let end = words.list.len() - 1;
    let mut gaps = vec![Gap::Blanks(0); end + 1];
    let (mut places, mut is_set_apart) = (Vec::new(), false);
    for (range, item) in items(words, file) {
        let first = range.start;
        let head = range.clone().find(|&word| words.get(word).kind != LexemeKind::Attribute);
        let head = head.unwrap_or(first);
        gaps[first..=head].fill(Gap::Line(0, Blank::Never));
        let stands_apart = match item {
            Item::Rule(rule) => !rules::plan(words, head..range.end, rule, &mut gaps),
            Item::Declaration(declaration) => {
                plan_declaration(words, head..range.end, Some(&declaration.kind), &mut gaps);
                false
            }
            Item::Stray => {
                plan_declaration(words, head..range.end, None, &mut gaps);
                false
            }
            Item::Separator => true,
        };
        let blank = if stands_apart || is_set_apart { Blank::Always } else { Blank::AsWritten };
        (gaps[first], is_set_apart) = (Gap::Line(0, blank), stands_apart);
        places.push(words.get(first).span().to(words.get(range.end - 1).span()));
    }
    if file.epilogue.is_none() {
        gaps[end] = Gap::Line(0, Blank::Never);
    }
    let mut all = Vec::with_capacity(words.pieces.len());
    for (word, gap) in gaps.into_iter().enumerate() {
        place_with_comments(words, word, gap, &mut all);
    }
    (all, places)
}

/// The items with their words. Together they have all words but the end.
fn items<'a>(words: &Words, file: &'a File) -> Vec<(Range<usize>, Item<'a>)> {
    let end = words.list.len() - 1;
    let mut starts = vec![None; end + 1];
    let separator = words.at(file.separator.start);
    (starts[0], starts[separator + 1]) = (Some(Item::Stray), Some(Item::Stray));
    starts[separator] = Some(Item::Separator);
    if file.epilogue.is_some() {
        starts[end - 1] = Some(Item::Separator);
    }
    let declarations =
        file.declarations.iter().map(|it| (words.at(it.span.start), Item::Declaration(it)));
    let rules = file.definitions.iter();
    let rules =
        rules.map(|it| (words.at(it.name.span.start) - usize::from(it.inline), Item::Rule(it)));
    for (mut first, item) in declarations.chain(rules) {
        while first > 0 && words.get(first - 1).kind == LexemeKind::Attribute {
            first -= 1;
        }
        starts[first] = Some(item);
    }
    let mut items: Vec<(Range<usize>, Item)> = Vec::new();
    for (word, start) in starts[..end].iter().enumerate() {
        match (start, items.last_mut()) {
            (None, Some((range, _))) => range.end = word + 1,
            _ => items.extend(start.map(|item| (word..word + 1, item))),
        }
    }
    items
}

/// A declaration keeps its line breaks.
fn plan_declaration(
    words: &Words,
    range: Range<usize>,
    kind: Option<&Directive>,
    gaps: &mut [Gap],
) {
    for (word, gap) in (range.start + 1..range.end).zip(&mut gaps[range.start + 1..]) {
        *gap = match words.list[word].begins_line {
            // A tag stands out from the symbols that it is for.
            true if words.get(word).kind == LexemeKind::Type => {
                Gap::Line(CONTINUATION / 2, Blank::AsWritten)
            }
            true => Gap::Line(CONTINUATION, Blank::AsWritten),
            false if words.get(word).is_mark(";") => Gap::Blanks(0),
            false if words.get(word).kind == LexemeKind::Code => Gap::Blanks(1),
            false => Gap::Blanks(spacing::blanks(words, word)),
        };
    }
    // A wider gap shows where one token's alias, number or pattern ends, and the next token begins.
    let Some(Directive::Token(list)) = kind else { return };
    for pair in list.windows(2) {
        let [before, this] = [&pair[0], &pair[1]].map(|it| words.at(it.symbol.span.start));
        let first = this - usize::from(words.get(this - 1).kind == LexemeKind::Type);
        if first > before + 1 && !words.get(first - 1).is_mark(",") && gaps[first] == Gap::Blanks(1)
        {
            gaps[first] = Gap::Blanks(2);
        }
    }
}

/// Adds the gaps for the comments before `word`, and for the word. A comment stays on the line of the
/// word before it, or on a line of its own, since that shows what it is about.
fn place_with_comments(words: &Words, word: usize, wanted: Gap, gaps: &mut Vec<Gap>) {
    let comments = words.comments(word);
    let Some(last) = comments.last() else { return gaps.push(wanted) };
    let (indent, mut blank) = match wanted {
        Gap::Line(indent, Blank::Always) => (indent, Blank::Always),
        Gap::Line(indent, _) => (indent, Blank::AsWritten),
        _ => (CONTINUATION, Blank::AsWritten),
    };
    let mut has_own_line = false;
    for (position, comment) in comments.iter().enumerate() {
        // `: /* empty */` stays together, as if the comment were the alternative.
        let joins_mark = position == 0
            && word > 0
            && words.get(word - 1).is_mark(":|")
            && is_short_block(comment)
            && indent > 0;
        if comment.breaks == 0 || joins_mark {
            gaps.push(Gap::Blanks(1));
        } else {
            gaps.push(Gap::Line(indent, std::mem::replace(&mut blank, Blank::AsWritten)));
            has_own_line = true;
        }
    }
    gaps.push(match wanted {
        Gap::Line(_, Blank::Never) => wanted,
        Gap::Line(..) => Gap::Line(indent, blank),
        Gap::Action(_) if !has_own_line && is_short_block(last) => wanted,
        _ if words.get(word).breaks > 0 => Gap::Line(indent, Blank::AsWritten),
        _ => Gap::Blanks(1),
    });
}

fn is_short_block(comment: &Piece) -> bool {
    comment.text.starts_with("/*") && !comment.is_multiline()
}
