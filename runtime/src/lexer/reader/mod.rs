//! The next token from a [`Place`], and the place after it.
//!
//! This module finds the tokens that have text, and `implied` puts those of `%layout` between them.
//! Finding a token changes nothing that matters later. What it does to the lexer, in `advance`, depends
//! on its fate: the parser takes it, or a repair deletes it, or inserts another before it. So modes,
//! brackets and blocks follow the tokens that the parser took, and not those that the text has.
//!
//! In `f(a` ⏎ `b = 1`, the line break lies inside brackets, and the token after `a` is `b`. If a repair
//! inserts `)` at that same place, the bracket is closed, and the next token is the end of the line.

mod advance;
mod implied;

use alloc::vec::Vec;
use core::ops::Range;

use super::careful::{Careful, KnownRuns};
use super::guide::Guide;
use super::layout::{Block, Margin, after_last_break};
use super::lexical::{Flaw, Found, Lexical, Source, lexeme_of, run_hook};
use super::place::{Line, Place, SkippedOpener, Stacks};
use super::quotes::string_ends;
use super::scanner::{Match, Scanner, in_registers};
use super::shadow::Oracle;
use crate::lr::input::Lexeme;
use crate::lr::simulation::SimulatedStack;
use crate::tables::NONE;

/// A token that the parser has ruled out is named in a message only if it is shorter than this.
const LONGEST_NAMED: usize = 128;

/// What all the places of one input share.
#[derive(Debug, Default)]
pub(super) struct Reader {
    modes: Stacks<u16>,
    pub blocks: Stacks<Block>,
    pub known: KnownRuns,
    /// Where `\A` matches.
    pub beginning: usize,
    /// More input may follow the text.
    pub is_partial: bool,
    /// What has been read could change with that input.
    pub has_met_the_end: bool,
    /// The parser has ruled out a match.
    has_refused: bool,
    scratch: SimulatedStack,
    /// The stack after the token for "on the same line".
    joined: SimulatedStack,
}

/// A token that has been found.
pub(super) struct Next<H> {
    pub token: Lexeme<Found<H>>,
    /// A hook has failed at the end of the input, and is not to be called again.
    is_final: bool,
}

impl<H> Next<H> {
    #[inline(always)]
    fn new(kind: u16, span: Range<usize>, found: Found<H>) -> Self {
        let token = Lexeme { kind, start: span.start, end: span.end, payload: Some(found) };
        Self { token, is_final: false }
    }

    /// The token of a rule without a pattern.
    #[inline(always)]
    fn implied(scanner: &Scanner, rule: u16, span: Range<usize>) -> Self {
        Self::new(scanner.token_of(rule), span, Found::Rule(rule))
    }

    fn rule(&self) -> u16 {
        if let Some(Found::Rule(rule)) = self.token.payload { rule } else { NONE }
    }

    pub fn is_misaligned(&self) -> bool {
        matches!(Flaw::of(self.rule()), Some(Flaw::Unmatched | Flaw::MixedTabs))
    }
}

impl Reader {
    /// The next token. At the end of the input that is [`END`], without a payload. Where the parser can
    /// take no match, it is the whole token that stands there, for the message. `place` moves on over
    /// any text that is skipped in front of it.
    #[inline(always)]
    pub fn next<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        place: &mut Place,
        oracle: Option<Oracle>,
    ) -> Next<V::Hooked> {
        self.has_refused = false;
        let next = self.next_fitting(values, parameters, text, place, oracle);
        let is_final =
            oracle.is_none() || !self.has_refused || (self.is_partial && self.has_met_the_end);
        if is_final || self.takes(oracle, next.token.kind) {
            return next;
        }
        if next.token.kind == values.tables().invalid() {
            let whole;
            (whole, *place) = self.reread(values, parameters, text, *place, None);
            return whole;
        }
        // Each of many errors could read to one far end, so only a piece of the text is looked at.
        let near = &text[0..text.boundary(place.at + LONGEST_NAMED)];
        let kept = (core::mem::take(&mut self.known), self.has_met_the_end);
        let (whole, after_skipped) = self.reread(values, parameters, near, *place, None);
        (self.known, self.has_met_the_end) = kept;
        // A match over many lines is likely to be chance, as that of a `}` with a far backquote.
        let is_short = whole.token.end < place.at + LONGEST_NAMED
            && text.bytes().get(whole.token.span()).and_then(after_last_break).is_none();
        if !is_short {
            return next;
        }
        *place = after_skipped;
        whole
    }

    fn takes(&mut self, oracle: Option<Oracle>, kind: u16) -> bool {
        oracle.is_none_or(|oracle| oracle.takes(kind, &mut self.scratch))
    }

    /// A second look for the token that is written at `place`. It also gives the place after the skipped
    /// text, which the caller may turn down. Second looks are rare, so they share one copy of the lexer.
    #[inline(never)]
    fn reread<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        mut place: Place,
        oracle: Option<Oracle>,
    ) -> (Next<V::Hooked>, Place) {
        (self.next_written(values, parameters, text, &mut place, oracle), place)
    }

    /// The next token that a pattern or a hook finds.
    #[inline(always)]
    fn next_written<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        place: &mut Place,
        oracle: Option<Oracle>,
    ) -> Next<V::Hooked> {
        let (guide, scanner, bytes) = (values.guide(), values.scanner(), text.bytes());
        let invalid = values.tables().invalid();
        loop {
            let start = place.at;
            if let Some((token, at)) = run_hook(values, parameters, text, start) {
                return Next { token, is_final: at > bytes.len() };
            } else if start >= bytes.len() {
                self.has_met_the_end = true;
                let Some(SkippedOpener { start, length, .. }) = place.opener else {
                    return Next { token: Lexeme::end_of_input(place.end), is_final: false };
                };
                let span = start..start.wrapping_add(length as usize);
                return Next::new(invalid, span, Found::Rule(Flaw::Unclosed.rule()));
            }
            let first = match scanner.opening {
                Some(first) if start == self.beginning => first,
                _ if scanner.starts.len() == 1 => scanner.starts[0],
                _ => scanner.starts[usize::from(self.modes.top(place.nesting.modes))],
            };
            let found = match self.guess(values, first, bytes, start) {
                Some(found) if found.rule < scanner.plain_rules => found,
                guessed => {
                    let guessed = guessed.map(|it| in_registers!(it));
                    let found = self.unusual(values, first, (text, start), guessed, oracle);
                    in_registers!(found)
                }
            };
            if found.token != NONE || (self.is_partial && self.has_met_the_end) {
                let token = lexeme_of(values, parameters, text, start, found);
                return Next { token, is_final: false };
            }
            place.at = found.end;
            if found.rule >= scanner.plain_rules {
                self.switch_mode(scanner, place, found.rule, start);
            }
            if guide.counts_lines()
                && let Some(length) = after_last_break(&bytes[start..found.end])
                && !guide.joins.contains(&found.rule)
            {
                (place.has_break, place.line_start) = (true, start + length);
                if place.line == Line::Measured {
                    place.line = Line::New;
                }
            }
        }
    }

    /// The longest of all matches, if that has no condition and is quickly found.
    #[inline(always)]
    fn guess<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        first: u32,
        bytes: &[u8],
        start: usize,
    ) -> Option<Match> {
        let (guide, scanner) = (values.guide(), values.scanner());
        // Only the parser can say how far to read for a contextual token.
        let is_contextual = || {
            let choices = guide.choices.get(scanner.row(scanner.next(first, bytes[start])));
            choices.is_some_and(|it| it.2)
        };
        if self.is_partial || start < self.known.end || (guide.asks_parser && is_contextual()) {
            return None;
        }
        let quick = if first == scanner.starts[0] { values.shortcut(bytes, start) } else { None };
        let found = match quick {
            Some(found) => found,
            None => {
                let found = scanner.longest(first, bytes, start, &mut self.known);
                in_registers!(found)
            }
        };
        let is_free = guide.asks_parser || guide.trailers.iter().all(|it| it.0 != found.rule);
        if !is_free {
            // The run has just been noted as ending in this match, which may not hold.
            self.known = KnownRuns::default();
        }
        is_free.then_some(found)
    }

    /// Deals with a condition, a closing delimiter, a change of mode, or no match at all.
    #[inline(never)]
    fn unusual<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        first: u32,
        (text, start): (&S, usize),
        guessed: Option<Match>,
        oracle: Option<Oracle>,
    ) -> Match {
        let (guide, scanner, bytes) = (values.guide(), values.scanner(), text.bytes());
        let found = guessed
            .unwrap_or_else(|| self.longest_fitting(scanner, guide, first, (bytes, start), oracle));
        if found.rule < scanner.plain_rules {
            return found;
        }
        let invalid = values.tables().invalid();
        let found = scanner.complete(found, invalid, text, start);
        self.has_met_the_end |= found.token == invalid && found.end == bytes.len();
        found
    }

    /// The longest match that the parser does not rule out.
    fn longest_fitting(
        &mut self,
        scanner: &Scanner,
        guide: &Guide,
        first: u32,
        (bytes, start): (&[u8], usize),
        oracle: Option<Oracle>,
    ) -> Match {
        let Self { known, scratch, has_refused, .. } = self;
        let mut careful = Careful { scanner, guide, known, bytes, has_met_the_end: false };
        // The last answers, since a token is asked about at each of its bytes.
        let mut answers = [(NONE, false); 8];
        let found = careful.longest(first, start, &mut |kind| {
            let answer = &mut answers[usize::from(kind) % 8];
            if answer.0 != kind {
                *answer = (kind, oracle.is_none_or(|oracle| oracle.takes(kind, scratch)));
            }
            *has_refused |= !answer.1;
            answer.1
        });
        self.has_met_the_end |= careful.has_met_the_end;
        found
    }

    /// Each way to read a string from the start of `next` on, if one of its quotes is missing: its token
    /// and its end.
    pub fn strings<H>(
        &self,
        scanner: &Scanner,
        bytes: &[u8],
        place: &Place,
        next: &Next<H>,
    ) -> Vec<(u16, usize)> {
        let span = next.token.span();
        if span.is_empty() || span.start != place.at {
            return Vec::new();
        }
        let first = scanner.starts[usize::from(self.modes.top(place.nesting.modes))];
        let token = |(quote, end)| {
            let found = scanner.longest(first, &[quote, b'a', quote], 0, &mut KnownRuns::default());
            (found.token != NONE && found.end == 3).then_some((found.token, end))
        };
        string_ends(bytes, span).into_iter().filter_map(token).collect()
    }

    /// Whether the token in front of `place` begins its line, no deeper than the innermost block.
    pub fn begins_statement(&self, bytes: &[u8], place: &Place) -> bool {
        place.has_break
            && margin(bytes, place).0.width <= self.blocks.top(place.nesting.blocks).margin.width
    }
}

/// The margin of the line whose first token is in front of `place`, and its span. The end of the input
/// has none.
#[inline]
fn margin(bytes: &[u8], place: &Place) -> (Margin, Range<usize>) {
    let line = bytes.get(place.line_start..place.at).filter(|_| place.at < bytes.len());
    let (margin, length) = Margin::of(line.unwrap_or_default());
    (margin, place.line_start..place.line_start.wrapping_add(length))
}
