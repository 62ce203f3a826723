//! Splits the text between two tokens into white space and comments.
//!
//! The parser never sees that text, so it is read once more here. A comment is a match of a `%skip`
//! without the white space around it. Matches that enter a mode and leave it again are one comment.
//! Without a lexer, each line of other text is one.

use alloc::vec::Vec;
use core::ops::Range;

use crate::lexer::careful::KnownRuns;
use crate::lexer::guide::Guide;
use crate::lexer::layout::after_last_break;
use crate::lexer::lexical::Source;
use crate::lexer::scanner::{Match, Scanner};
use crate::tables::NONE;

/// What a piece is. Its kind is so much above that of the invalid token.
#[derive(Clone, Copy)]
pub(super) enum Class {
    Invalid,
    Whitespace,
    Comment,
}

pub(super) struct Trivia<'a> {
    scanner: Option<&'a Scanner<'a>>,
    text: &'a [u8],
    known: KnownRuns,
    modes: Vec<u16>,
}

impl<'a> Trivia<'a> {
    #[inline]
    pub fn new(scanner: Option<&'a Scanner>, text: &'a [u8]) -> Self {
        Self { scanner, text, known: KnownRuns::default(), modes: Vec::new() }
    }

    /// The first piece of `gap`, and its end.
    #[inline(always)]
    pub fn next(&mut self, gap: Range<usize>, unknown: Class) -> (Class, usize) {
        if self.text[gap.clone()].iter().all(u8::is_ascii_whitespace) {
            return (Class::Whitespace, gap.end);
        }
        self.next_of_several(gap, unknown)
    }

    #[inline]
    fn next_of_several(&mut self, gap: Range<usize>, unknown: Class) -> (Class, usize) {
        let text = &self.text[..gap.end];
        let solid = blank_end(text, gap.start);
        if solid > gap.start {
            return (Class::Whitespace, solid);
        }
        let (class, end) = match self.comment_end(text, solid) {
            Some(end) => (Class::Comment, end),
            None => {
                let line = text[solid..].iter().position(|&byte| byte == b'\n');
                (unknown, line.map_or(gap.end, |length| solid + length))
            }
        };
        (class, solid + text[solid..end].trim_ascii_end().len().max(1))
    }

    /// The end of the comment that begins at `start`.
    #[inline]
    fn comment_end(&mut self, text: &[u8], start: usize) -> Option<usize> {
        let (scanner, mut at) = (self.scanner?, start);
        self.modes.clear();
        loop {
            // The mode around the comment is no longer known, so the first that skips anything is taken.
            let inner = self.modes.last().map(|&mode| scanner.starts[usize::from(mode)]);
            let opening = scanner.opening.filter(|_| at <= str::MARK.len());
            let outer =
                (0..).zip(scanner.starts).filter(|&(mode, _)| !is_for_comments(scanner, mode));
            let mut firsts = inner.iter().chain(&opening).chain(outer.map(|it| it.1));
            let Some(found) = firsts.find_map(|&first| self.skip(scanner, first, text, at)) else {
                return (at > start).then_some(at);
            };
            let rule = scanner.rules[usize::from(found.rule)];
            if rule.pop {
                self.modes.pop();
            }
            self.modes.extend(rule.push);
            at = found.end;
            if self.modes.is_empty() || at == text.len() {
                return Some(at);
            }
        }
    }

    /// The match from the state `first` on, if it is one to skip.
    #[inline]
    fn skip(&mut self, scanner: &Scanner, first: u32, text: &[u8], at: usize) -> Option<Match> {
        let is_new = at >= self.known.end;
        let found = scanner.maximal_munch(first, text, at, &mut self.known, is_new);
        let is_skipped = scanner.rules.get(usize::from(found.rule))?.token == NONE;
        let found = scanner.complete(found, 0, text, at);
        (is_skipped && found.token == NONE && found.end > at).then_some(found)
    }
}

/// Whether `text` is a comment that the next character would be part of.
#[inline]
pub(super) fn is_open_comment(scanner: &Scanner, text: &[u8]) -> bool {
    let longer = [text, b"x"].concat();
    let mut trivia = Trivia::new(Some(scanner), &longer);
    let opener = scanner.longest(scanner.starts[0], text, 0, &mut KnownRuns::default());
    let is_unclosed =
        scanner.rules.get(usize::from(opener.rule)).is_some_and(|it| it.token == NONE);
    trivia.comment_end(&longer, 0).map_or(is_unclosed, |end| end == longer.len())
}

/// Whether the skipped text from `at` on has a line break that counts.
#[inline]
pub(super) fn has_break(scanner: &Scanner, guide: &Guide, text: &[u8], mut at: usize) -> bool {
    let mut trivia = Trivia::new(Some(scanner), text);
    while at < text.len() {
        let found = scanner.starts.iter().find_map(|&first| trivia.skip(scanner, first, text, at));
        let Match { rule, end, .. } =
            found.unwrap_or(Match { rule: NONE, token: NONE, end: at + 1 });
        if !guide.joins.contains(&rule) && after_last_break(&text[at..end]).is_some() {
            return true;
        }
        at = end;
    }
    false
}

/// Whether `mode` is entered only by text that is skipped.
#[inline]
fn is_for_comments(scanner: &Scanner, mode: u16) -> bool {
    let mut entering = scanner.rules.iter().filter(|rule| rule.push == Some(mode));
    mode > 0 && entering.all(|rule| rule.token == NONE)
}

/// The end of the white space at `at`. That includes a byte-order mark, and a `\` that joins two lines.
#[inline]
fn blank_end(text: &[u8], mut at: usize) -> usize {
    loop {
        at += match text[at..] {
            [b'\t'..=b'\r' | b' ', ..] | [b'\\', b'\r' | b'\n', ..] => 1,
            [0x80..=0xff, ..] => match text[at..text.len().min(at + 4)].text().chars().next() {
                Some(blank) if blank.is_whitespace() || blank == '\u{feff}' => blank.len_utf8(),
                _ => return at,
            },
            _ => return at,
        };
    }
}
