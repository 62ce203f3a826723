//! The blanks between two words on one line.

use muskox::syntax::LexemeKind;

use super::words::Words;

/// How many blanks come before `word`.
pub(super) fn blanks(words: &Words, word: usize) -> usize {
    let (before, this) = (words.get(word - 1), words.get(word));
    let touches = this.gap.start == this.gap.end && words.comments(word).is_empty();
    let is_tag =
        before.kind == LexemeKind::Type && (word < 2 || words.get(word - 2).text != "%merge");
    let is_tight = if this.is_mark("(") {
        // `a(b)` is a call, and `a (b)` a symbol before a group.
        is_tag || before.is_mark("(") || (before.kind == LexemeKind::Name && touches)
    } else if this.kind == LexemeKind::Code {
        is_tag || before.text == "%?"
    } else if this.is_mark("=") {
        before.is_mark("=!")
    } else {
        this.kind == LexemeKind::Label || this.is_mark("),?*+") || before.is_mark("(!")
    };
    usize::from(!is_tight)
}
