//! The next token from a [`Place`], and the place after it.
//!
//! Finding a token changes nothing that matters later. What it does to the lexer depends on its fate:
//! the parser takes it, or a repair deletes it, or inserts another before it. So modes, brackets and
//! blocks follow the tokens that the parser took, and not those that the text has.
//!
//! In `f(a` ⏎ `b = 1`, the line break lies inside brackets, and the token after `a` is `b`. If a repair
//! inserts `)` at that same place, the bracket is closed, and the next token is the end of the line.

use alloc::vec::Vec;
use core::ops::Range;

use super::careful::{Careful, KnownRuns};
use super::guide::{CLOSES, ENDS_LINE, FOLLOWS_TERMINATOR, Guide, OPENS, Switch};
use super::layout::{Block, Indentation, Margin, Tolerance, after_last_break};
use super::lexical::{Flaw, Found, Hooked, Lexical, Source, run_hook};
use super::place::{Line, Place, SkippedOpener, Stacks};
use super::quotes::string_ends;
use super::scanner::{Match, Scanner};
use super::shadow::Oracle;
use crate::lr::input::Lexeme;
use crate::lr::simulation::SimulatedStack;
use crate::tables::{END, NONE};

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
    /// The place in front of it, after any text that is skipped.
    pub place: Place,
    /// A hook has failed at the end of the input, and is not to be called again.
    is_final: bool,
}

impl<H> Next<H> {
    fn new(place: Place, kind: u16, span: Range<usize>, found: Found<H>) -> Self {
        let token = Lexeme { kind, start: span.start, end: span.end, payload: Some(found) };
        Self { token, place, is_final: false }
    }

    /// The token of a rule without a pattern.
    fn implied(scanner: &Scanner, place: Place, rule: u16, span: Range<usize>) -> Self {
        Self::new(place, scanner.token_of(rule), span, Found::Rule(rule))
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
    /// take no match, it is the whole token that stands there, for the message.
    #[inline]
    pub fn next<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        place: Place,
        oracle: Option<Oracle>,
    ) -> Next<V::Hooked> {
        self.has_refused = false;
        let next = self.next_fitting(values, parameters, text, place, oracle);
        let is_final = !self.has_refused || (self.is_partial && self.has_met_the_end);
        if is_final || self.takes(oracle, next.token.kind) {
            return next;
        }
        let whole = self.next_written(values, parameters, text, next.place, None);
        // A match over many lines is likely to be chance, as that of a `}` with a far backquote.
        let is_short = text.bytes().get(whole.token.span()).and_then(after_last_break).is_none();
        if is_short || next.token.kind == values.tables().invalid() { whole } else { next }
    }

    /// The next token, as far as the parser does not rule it out.
    #[inline]
    fn next_fitting<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        place: Place,
        oracle: Option<Oracle>,
    ) -> Next<V::Hooked> {
        let (guide, scanner) = (values.guide(), values.scanner());
        let next = self.next_written(values, parameters, text, place, oracle);
        let (place, kind) = (next.place, next.token.kind);
        if !guide.counts_lines() || (self.is_partial && self.has_met_the_end) {
            return next;
        }
        let implied = |rule| Next::implied(scanner, place, rule, place.end..place.end);
        let ends_line = (place.has_break || kind == END)
            && (place.line, place.nesting.brackets) == (Line::Begun, 0)
            && guide.has_role(place.previous, ENDS_LINE);
        if ends_line {
            return implied(guide.newline);
        } else if guide.indent != NONE && place.line == Line::New {
            let (margin, span) = margin(text.bytes(), place);
            let flawed = |flaw: Flaw| {
                Next::new(place, values.tables().invalid(), span.clone(), Found::Rule(flaw.rule()))
            };
            match self.blocks.compare(place.nesting.blocks, margin) {
                Indentation::Same => {}
                Indentation::Tolerated if !self.takes(oracle, scanner.token_of(guide.indent)) => {}
                Indentation::Deeper | Indentation::Tolerated => {
                    return Next::implied(scanner, place, guide.indent, span);
                }
                Indentation::Outside => return implied(guide.dedent),
                Indentation::Unmatched => return flawed(Flaw::Unmatched),
                Indentation::MixedTabs => return flawed(Flaw::MixedTabs),
            }
        }
        let Some(asked) = oracle.filter(|_| guide.supplies_tokens() && !place.has_supplied) else {
            return next;
        };
        let may_join = guide.same_line != NONE && !place.has_break && kind != END;
        let may_end = guide.terminator != NONE
            && (place.has_break || kind == END || guide.has_role(kind, FOLLOWS_TERMINATOR));
        let fits = !(may_join || may_end) || self.takes(oracle, kind);
        // After a soft keyword, the token may fit only the reading in which that is a name.
        let is_in_doubt = || {
            values
                .tables()
                .tokens
                .get(usize::from(place.previous))
                .is_some_and(|it| it.fallback != NONE)
        };
        if may_join && (!fits || is_in_doubt()) {
            let mut joined = core::mem::take(&mut self.joined);
            let is_joined = asked.takes(scanner.token_of(guide.same_line), &mut joined) && {
                let oracle = Some(Oracle { stack: &joined, ..asked });
                let kind = self.next_written(values, parameters, text, place, oracle).token.kind;
                self.takes(oracle, kind)
            };
            self.joined = joined;
            if is_joined {
                return implied(guide.same_line);
            }
        }
        match may_end && !fits && self.takes(oracle, scanner.token_of(guide.terminator)) {
            true => implied(guide.terminator),
            false => next,
        }
    }

    fn takes(&mut self, oracle: Option<Oracle>, kind: u16) -> bool {
        oracle.is_none_or(|oracle| oracle.takes(kind, &mut self.scratch))
    }

    /// The next token that a pattern or a hook finds.
    fn next_written<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        mut place: Place,
        oracle: Option<Oracle>,
    ) -> Next<V::Hooked> {
        let (guide, scanner, bytes) = (values.guide(), values.scanner(), text.bytes());
        let invalid = values.tables().invalid();
        loop {
            let start = place.at;
            if let Some((token, at)) = run_hook(values, parameters, text, start) {
                return Next { token, place, is_final: at > bytes.len() };
            } else if start >= bytes.len() {
                self.has_met_the_end = true;
                let Some(SkippedOpener { start, length, .. }) = place.opener else {
                    return Next { token: Lexeme::end_of_input(place.end), place, is_final: false };
                };
                let span = start..start.wrapping_add(length as usize);
                return Next::new(place, invalid, span, Found::Rule(Flaw::Unclosed.rule()));
            }
            let first = match scanner.opening {
                Some(first) if start == self.beginning => first,
                _ => scanner.starts[usize::from(self.modes.top(place.nesting.modes))],
            };
            let choices = guide.choices.get(scanner.row(scanner.next(first, bytes[start])));
            let is_plain =
                !self.is_partial && start >= self.known.end && choices.is_none_or(|it| !it.2);
            let quick = if is_plain && first == scanner.starts[0] {
                values.shortcut(bytes, start)
            } else {
                None
            };
            let mut found = match quick {
                Some(found) => found,
                None if is_plain => scanner.longest(first, bytes, start, &mut self.known),
                None => self.longest_fitting(scanner, guide, first, (bytes, start), oracle),
            };
            if found.rule >= scanner.plain_rules {
                found = scanner.complete(found, invalid, text, start);
                self.has_met_the_end |= found.token == invalid && found.end == bytes.len();
            }
            if found.token != NONE || (self.is_partial && self.has_met_the_end) {
                let (kind, span) = (found.token, start..found.end);
                return match values.token_hook(parameters, kind, text, span.clone()).transpose() {
                    None => Next::new(place, kind, span, Found::Rule(found.rule)),
                    Some(outcome) => {
                        let kind = outcome.as_ref().map_or(invalid, |token| values.kind(token));
                        Next::new(
                            place,
                            kind,
                            span,
                            Found::Hooked(Hooked::wrap(outcome), found.rule),
                        )
                    }
                };
            }
            place.at = found.end;
            if found.rule >= scanner.plain_rules {
                self.switch_mode(scanner, &mut place, found.rule, start);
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

    /// Follows the `%pop` and `%push` of `rule`, whose match lies from `start` up to the place.
    fn switch_mode(&mut self, scanner: &Scanner, place: &mut Place, rule: u16, start: usize) {
        let Some(rule) = scanner.rules.get(usize::from(rule)) else { return };
        let modes = &mut place.nesting.modes;
        if rule.pop {
            *modes = self.modes.pop(*modes);
            place.opener = place.opener.filter(|opener| opener.outside != *modes);
        }
        if let Some(mode) = rule.push {
            let opener =
                SkippedOpener { start, length: (place.at - start) as u32, outside: *modes };
            place.opener = place.opener.or((rule.token == NONE).then_some(opener));
            *modes = self.modes.push(*modes, mode);
        }
    }

    /// The place after the parser has taken `next`.
    #[inline]
    pub fn taken<H>(
        &mut self,
        scanner: &Scanner,
        guide: &Guide,
        bytes: &[u8],
        next: &Next<H>,
    ) -> Place {
        let (mut place, rule) = (next.place, next.rule());
        let blocks = &mut place.nesting.blocks;
        match rule {
            NONE => {}
            _ if rule == guide.newline => {
                return Place { line: Line::New, has_break: false, ..place };
            }
            _ if rule == guide.indent => {
                let block = Block { margin: margin(bytes, next.place).0, ..Block::default() };
                *blocks = self.blocks.push(*blocks, block);
                return Place { line: Line::Measured, ..place };
            }
            _ if rule == guide.dedent => {
                *blocks = self.blocks.pop(*blocks);
                return place;
            }
            _ if rule == guide.terminator || rule == guide.same_line || next.is_misaligned() => {
                return self.deleted(guide, bytes, next);
            }
            _ => {}
        }
        let rule = if let Some(Found::Hooked(_, rule)) = next.token.payload { rule } else { rule };
        let mut place = Place { has_break: false, ..Self::after_text(place, bytes, next) };
        self.follow(scanner, guide, &mut place, next.token.kind, rule);
        place
    }

    /// Notes a token that is no matter of layout.
    #[inline]
    fn follow(
        &mut self,
        scanner: &Scanner,
        guide: &Guide,
        place: &mut Place,
        kind: u16,
        rule: u16,
    ) {
        (place.previous, place.line, place.has_supplied) = (kind, Line::Begun, false);
        let brackets = &mut place.nesting.brackets;
        *brackets = brackets.saturating_add(guide.has_role(kind, OPENS).into());
        *brackets = brackets.saturating_sub(guide.has_role(kind, CLOSES).into());
        if rule >= scanner.plain_rules {
            self.switch_mode(scanner, place, rule, place.at);
        }
    }

    #[inline]
    fn after_text<H>(mut place: Place, bytes: &[u8], next: &Next<H>) -> Place {
        if place.at >= bytes.len() {
            // Neither a mode that was never left nor a hook's failure is to be reported twice.
            place.at += usize::from(next.is_final);
            place.opener = None;
            return place;
        }
        Place { has_break: place.has_break, ..place.after_text(next.token.end) }
    }

    /// The place after a repair has deleted `next`.
    pub fn deleted<H>(&mut self, guide: &Guide, bytes: &[u8], next: &Next<H>) -> Place {
        let (mut place, rule) = (next.place, next.rule());
        match rule {
            NONE => {}
            _ if rule == guide.newline => {
                return Place { has_break: false, previous: NONE, ..place };
            }
            _ if rule == guide.dedent => return Place { line: Line::Measured, ..place },
            _ if rule == guide.terminator || rule == guide.same_line => {
                return Place { has_supplied: true, ..place };
            }
            _ if rule == guide.indent || next.is_misaligned() => {
                let tolerance = Tolerance::Width(margin(bytes, place).0.width);
                place.nesting.blocks = self.blocks.tolerate(place.nesting.blocks, tolerance);
                return Place { line: Line::Measured, ..place };
            }
            _ => {}
        }
        let line = if place.line == Line::New { Line::Measured } else { place.line };
        Place { line, has_supplied: false, ..Self::after_text(place, bytes, next) }
    }

    /// The place after a repair has inserted `kind` at `place`.
    pub fn inserted(
        &mut self,
        scanner: &Scanner,
        guide: &Guide,
        mut place: Place,
        kind: u16,
    ) -> Place {
        let blocks = &mut place.nesting.blocks;
        if kind == scanner.token_of(guide.indent) {
            *blocks = self.blocks.open_unmeasured(*blocks);
        } else if kind == scanner.token_of(guide.dedent) {
            // A line that matched no block belongs to the outer one then, and so do more like it.
            let (Block { tolerance, .. }, outer) =
                (self.blocks.top(*blocks), self.blocks.pop(*blocks));
            *blocks = if tolerance == Tolerance::None {
                outer
            } else {
                self.blocks.tolerate(outer, tolerance)
            };
        } else if kind != scanner.token_of(guide.newline) {
            let mode = self.modes.top(place.nesting.modes);
            let switch = guide.switches.iter().find(|it| (it.0, it.1) == (mode, kind));
            self.follow(
                scanner,
                guide,
                &mut place,
                kind,
                switch.map_or(NONE, |&Switch(.., rule)| rule),
            );
            return place;
        }
        Place { line: Line::Measured, ..place }
    }

    /// Each way to read a string from the start of `next` on, if one of its quotes is missing: its token
    /// and its end.
    pub fn strings<H>(&self, scanner: &Scanner, bytes: &[u8], next: &Next<H>) -> Vec<(u16, usize)> {
        let span = next.token.span();
        if span.is_empty() || span.start != next.place.at {
            return Vec::new();
        }
        let first = scanner.starts[usize::from(self.modes.top(next.place.nesting.modes))];
        let token = |(quote, end)| {
            let found = scanner.longest(first, &[quote, b'a', quote], 0, &mut KnownRuns::default());
            (found.token != NONE && found.end == 3).then_some((found.token, end))
        };
        string_ends(bytes, span).into_iter().filter_map(token).collect()
    }

    /// Whether the token in front of `place` begins its line, no deeper than the innermost block.
    pub fn begins_statement(&self, bytes: &[u8], place: Place) -> bool {
        place.has_break
            && margin(bytes, place).0.width <= self.blocks.top(place.nesting.blocks).margin.width
    }
}

/// The margin of the line whose first token is in front of `place`, and its span. The end of the input
/// has none.
#[inline]
fn margin(bytes: &[u8], place: Place) -> (Margin, Range<usize>) {
    let line = bytes.get(place.line_start..place.at).filter(|_| place.at < bytes.len());
    let (margin, length) = Margin::of(line.unwrap_or_default());
    (margin, place.line_start..place.line_start.wrapping_add(length))
}
