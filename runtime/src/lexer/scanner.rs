//! The format of a lexer's DFA, and the longest match.

use core::ops::Range;

use super::careful::KnownRuns;
use super::lexical::{Flaw, Source};
use crate::tables::NONE;

/// A closing delimiter: `before`, a part of the opener, and `after`.
#[derive(Clone, Copy, Debug)]
pub struct Until<'a> {
    /// What it starts with.
    pub before: &'a str,
    /// How many bytes of the opener stand before and after the part that is repeated.
    pub repeats: Option<(usize, usize)>,
    /// What it ends with.
    pub after: &'a str,
}

/// What a match means.
#[derive(Clone, Copy, Debug)]
pub struct LexRule<'a> {
    /// The token, or [`NONE`] for text to skip.
    pub token: u16,
    /// The match only opens the token, which goes on to this.
    pub until: Option<Until<'a>>,
    /// It leaves the current mode.
    pub pop: bool,
    /// It enters this mode.
    pub push: Option<u16>,
}

impl LexRule<'_> {
    /// A rule that only skips.
    pub const SKIP: Self = Self::token(NONE);

    /// A rule that only yields `token`.
    pub const fn token(token: u16) -> Self {
        Self { token, until: None, pop: false, push: None }
    }
}

/// A DFA over bytes.
///
/// A state is the offset of its row in `cells`. A row holds, for each class of bytes, the next
/// state; then the rule that matches there, or [`NONE`]; that rule's token; and its *stops*. State 0
/// is dead. Rows are sorted so that one comparison tells the states that need attention.
///
/// A state that leads to itself on all of printable ASCII but at most two bytes, as inside a string
/// or a comment, has those two as the low bytes of its stops. Otherwise one that leads nowhere but to
/// itself, as in a name, has [`ONLY_LOOPS`], and any other 0.
#[derive(Clone, Copy, Debug)]
pub struct Scanner<'a> {
    /// The class of each byte.
    pub classes: &'a [u8; 256],
    /// How many classes there are.
    pub class_count: usize,
    /// The rows.
    pub cells: &'a [u32],
    /// States below this lead nowhere.
    pub finals_end: u32,
    /// States from `finals_end` up to this lead to themselves on some bytes.
    pub loops_end: u32,
    /// The first state of each mode.
    pub starts: &'a [u32],
    /// The first state at the start of the input, if a pattern begins with `\A`.
    pub opening: Option<u32>,
    /// By number. Those from `plain_rules` on have a closing delimiter or change the mode.
    pub rules: &'a [LexRule<'a>],
    /// See `rules`.
    pub plain_rules: u16,
}

/// What a row of a [`Scanner`] holds after its transitions.
pub const EXTRA_CELLS: usize = 3;

/// See [`Scanner`].
pub const ONLY_LOOPS: u32 = 1;

/// The longest match at some place.
pub struct Match {
    /// [`NONE`] where nothing matches.
    pub rule: u16,
    /// That of the rule.
    pub token: u16,
    /// Where nothing matches, how far the DFA got.
    pub end: usize,
}

/// Copies a match field by field. A call that is not inlined passes one through memory, and without the
/// copy, the compiler would put the matches of the quick paths there too. As a function, even an inlined
/// one, it loses that effect.
macro_rules! in_registers {
    ($found:ident) => {
        Match { rule: $found.rule, token: $found.token, end: $found.end }
    };
}

pub(super) use in_registers;

impl Scanner<'_> {
    #[inline(always)]
    pub(super) fn next(&self, state: u32, byte: u8) -> u32 {
        self.cells[state as usize + usize::from(self.classes[usize::from(byte)])]
    }

    /// The number of the row of `state`.
    #[inline(always)]
    pub(super) fn row(&self, state: u32) -> usize {
        state as usize / (self.class_count + EXTRA_CELLS)
    }

    /// The token of `rule`, which may be [`NONE`].
    #[inline(always)]
    pub(super) fn token_of(&self, rule: u16) -> u16 {
        self.rules.get(usize::from(rule)).map_or(NONE, |rule| rule.token)
    }

    #[inline(always)]
    pub(crate) fn matched(&self, state: u32, end: usize) -> Match {
        let row = state as usize + self.class_count;
        Match { token: self.cells[row + 1] as u16, rule: self.cells[row] as u16, end }
    }

    /// Runs the DFA until it dies. Nearly always it has just matched then, so the last match is
    /// not tracked.
    #[inline(always)]
    pub(crate) fn longest(
        &self,
        first: u32,
        bytes: &[u8],
        start: usize,
        known: &mut KnownRuns,
    ) -> Match {
        let (mut state, mut at) = (first, start);
        while let Some(&byte) = bytes.get(at) {
            let next = self.next(state, byte);
            if next == 0 {
                break;
            }
            (state, at) = (next, at + 1);
            if state < self.loops_end {
                if state < self.finals_end {
                    break;
                }
                let stops = self.cells[state as usize + self.class_count + 2];
                if stops > ONLY_LOOPS {
                    at = plain_text_end(stops, bytes, at);
                    continue;
                }
                at = self.run_end(state, bytes, at);
                if stops == ONLY_LOOPS {
                    break;
                }
            }
        }
        let found = self.matched(state, at);
        if found.rule == NONE { self.back_up(first, bytes, start..at, known) } else { found }
    }

    /// Skips the bytes on which `state` leads to itself. No load here waits for the one before, so
    /// long runs go at full speed.
    #[inline(always)]
    pub fn run_end(&self, state: u32, bytes: &[u8], mut at: usize) -> usize {
        let row = &self.cells[state as usize..][..self.class_count];
        let stays =
            |byte: u8| row.get(usize::from(self.classes[usize::from(byte)])) == Some(&state);
        while bytes.get(at).is_some_and(|&byte| stays(byte)) {
            at += 1;
        }
        at
    }

    #[cold]
    fn back_up(
        &self,
        mut state: u32,
        bytes: &[u8],
        read: Range<usize>,
        known: &mut KnownRuns,
    ) -> Match {
        let mut best = (0, read.end);
        for at in read.clone() {
            state = self.next(state, bytes[at]);
            if self.matched(state, at + 1).rule != NONE {
                best = (state, at + 1);
            }
        }
        known.note(self, best.0, bytes, best.1..read.end, false);
        self.matched(best.0, best.1)
    }

    /// Takes a match at `start` on to its closing delimiter, if it has one. Where there is no match or
    /// no such delimiter, it gives a token of the kind `invalid`.
    pub(crate) fn complete<S: Source + ?Sized>(
        &self,
        found: Match,
        invalid: u16,
        text: &S,
        start: usize,
    ) -> Match {
        let flawed = |flaw: Flaw, end| Match { rule: flaw.rule(), token: invalid, end };
        let Some(rule) = self.rules.get(usize::from(found.rule)) else {
            return match self.end_in_other_mode(text.bytes(), start).filter(|&end| end > found.end)
            {
                Some(end) => flawed(Flaw::Misplaced, end),
                None if found.rule == Flaw::Followed.rule() => flawed(Flaw::Followed, found.end),
                None => {
                    // The message names whole characters.
                    let end = found.end.max(start + 1);
                    let rest =
                        text.bytes()[end..].iter().take(3).take_while(|&byte| byte & 0xc0 == 0x80);
                    flawed(Flaw::Unrecognised, end + rest.count())
                }
            };
        };
        match rule.until.map_or(Some(found.end), |until| until.find(text.bytes(), start..found.end))
        {
            Some(end) => Match { end, ..found },
            None => flawed(Flaw::Unclosed, text.bytes().len()),
        }
    }

    /// Whether `text` is the beginning of a token in some mode, and needs more to be one.
    #[inline]
    pub(crate) fn is_unfinished(&self, text: &[u8]) -> bool {
        self.starts.iter().any(|&first| {
            let state = text.iter().fold(first, |state, &byte| self.next(state, byte));
            let opener = self.longest(first, text, 0, &mut KnownRuns::default());
            let until = self.rules.get(usize::from(opener.rule)).and_then(|rule| rule.until);
            (state != 0 && self.matched(state, 0).rule == NONE)
                || until.is_some_and(|until| until.find(text, 0..opener.end).is_none())
        })
    }

    /// The end of a short token that the first mode has at `start`.
    fn end_in_other_mode(&self, bytes: &[u8], start: usize) -> Option<usize> {
        const LONGEST: usize = 64;
        let near = bytes.get(..start + LONGEST).unwrap_or(bytes);
        let first = self.starts.first().filter(|_| self.starts.len() > 1)?;
        let found = self.longest(*first, near, start, &mut KnownRuns::default());
        Some(found.end).filter(|&end| found.token != NONE && end < start + LONGEST)
    }
}

/// Skips printable ASCII other than `stops` from `at` on, eight bytes at a time. It may end early.
#[inline(always)]
pub fn plain_text_end(stops: u32, bytes: &[u8], mut at: usize) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let stops = u64::from(stops);
    let (first, second) = (ONES * (stops & 255), ONES * (stops >> 8));
    for &eight in bytes.get(at..).unwrap_or_default().as_chunks().0 {
        // Each term sets the high bit of the first byte that it is meant for, and of none before.
        let word = u64::from_le_bytes(eight);
        let is_stop = (word ^ first).wrapping_sub(ONES) | (word ^ second).wrapping_sub(ONES);
        let ends = (word | word.wrapping_sub(ONES * 0x20) | is_stop) & ONES << 7;
        if ends != 0 {
            return at + ends.trailing_zeros() as usize / 8;
        }
        at += 8;
    }
    at
}

impl Until<'_> {
    /// The end of the closing delimiter for the opener at `opener`.
    fn find(&self, text: &[u8], opener: Range<usize>) -> Option<usize> {
        let repeated = match self.repeats {
            Some((before, after)) => text.get(opener.start + before..opener.end - after)?,
            None => &[],
        };
        let parts = [self.before.as_bytes(), repeated, self.after.as_bytes()];
        let first = *parts.iter().find_map(|part| part.first())?;
        (opener.end..text.len()).filter(|&at| text[at] == first).find_map(|at| {
            let rest = parts.iter().try_fold(&text[at..], |rest, part| rest.strip_prefix(*part))?;
            Some(text.len() - rest.len())
        })
    }
}
