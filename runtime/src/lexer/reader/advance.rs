//! The place after a token that is taken, deleted or inserted.

use super::{Next, Reader, margin};
use crate::lexer::guide::{CLOSES, Guide, OPENS, Switch};
use crate::lexer::layout::{Block, Tolerance};
use crate::lexer::lexical::Found;
use crate::lexer::place::{Line, Place, SkippedOpener};
use crate::lexer::scanner::Scanner;
use crate::tables::NONE;

impl Reader {
    /// Moves `place` on over `next`, which the parser has taken.
    #[inline(always)]
    pub fn take<H>(
        &mut self,
        scanner: &Scanner,
        guide: &Guide,
        bytes: &[u8],
        place: &mut Place,
        next: &Next<H>,
    ) {
        match next.rule() {
            NONE => {}
            rule if rule == guide.newline => {
                (place.line, place.has_break) = (Line::New, false);
                return;
            }
            rule if rule == guide.indent => {
                let block = Block { margin: margin(bytes, place).0, ..Block::default() };
                place.nesting.blocks = self.blocks.push(place.nesting.blocks, block);
                place.line = Line::Measured;
                return;
            }
            rule if rule == guide.dedent => {
                place.nesting.blocks = self.blocks.pop(place.nesting.blocks);
                return;
            }
            rule if rule == guide.terminator || rule == guide.same_line || next.is_misaligned() => {
                *place = self.deleted(guide, bytes, *place, next);
                return;
            }
            _ => {}
        }
        let rule =
            if let Some(Found::Hooked(_, rule)) = next.token.payload { rule } else { next.rule() };
        Self::pass_text(place, bytes, next);
        place.has_break = false;
        self.follow(scanner, guide, place, next.token.kind, rule);
    }

    /// Notes a token that is no matter of layout.
    #[inline(always)]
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

    #[inline(always)]
    fn pass_text<H>(place: &mut Place, bytes: &[u8], next: &Next<H>) {
        if place.at >= bytes.len() {
            // Neither a mode that was never left nor a hook's failure is to be reported twice.
            place.at += usize::from(next.is_final);
            place.opener = None;
        } else {
            (place.at, place.end) = (next.token.end, next.token.end);
        }
    }

    /// The place after a repair has deleted `next`.
    pub fn deleted<H>(
        &mut self,
        guide: &Guide,
        bytes: &[u8],
        mut place: Place,
        next: &Next<H>,
    ) -> Place {
        let rule = next.rule();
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
                let tolerance = Tolerance::Width(margin(bytes, &place).0.width);
                place.nesting.blocks = self.blocks.tolerate(place.nesting.blocks, tolerance);
                return Place { line: Line::Measured, ..place };
            }
            _ => {}
        }
        let line = if place.line == Line::New { Line::Measured } else { place.line };
        Self::pass_text(&mut place, bytes, next);
        Place { line, has_supplied: false, ..place }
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

    /// Follows the `%pop` and `%push` of `rule`, whose match lies from `start` up to the place.
    pub(super) fn switch_mode(
        &mut self,
        scanner: &Scanner,
        place: &mut Place,
        rule: u16,
        start: usize,
    ) {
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
}
