//! The tokens of `%layout`, which have no text: ends of lines, indentation and terminators.

use super::{Next, Reader, margin};
use crate::lexer::guide::{ENDS_LINE, FOLLOWS_TERMINATOR};
use crate::lexer::layout::Indentation;
use crate::lexer::lexical::{Flaw, Found, Lexical, Source};
use crate::lexer::place::{Line, Place};
use crate::lexer::shadow::Oracle;
use crate::tables::{END, NONE};

impl Reader {
    /// The next token, as far as the parser does not rule it out.
    #[inline(always)]
    pub(super) fn next_fitting<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
        place: &mut Place,
        oracle: Option<Oracle>,
    ) -> Next<V::Hooked> {
        let (guide, scanner) = (values.guide(), values.scanner());
        let next = self.next_written(values, parameters, text, place, oracle);
        let (place, kind) = (&*place, next.token.kind);
        if !guide.counts_lines() || (self.is_partial && self.has_met_the_end) {
            return next;
        }
        let implied = |rule| Next::implied(scanner, rule, place.end..place.end);
        let ends_line = (place.has_break || kind == END)
            && (place.line, place.nesting.brackets) == (Line::Begun, 0)
            && guide.has_role(place.previous, ENDS_LINE);
        if ends_line {
            return implied(guide.newline);
        } else if guide.indent != NONE && place.line == Line::New {
            let (margin, span) = margin(text.bytes(), place);
            let flawed = |flaw: Flaw| {
                Next::new(values.tables().invalid(), span.clone(), Found::Rule(flaw.rule()))
            };
            match self.blocks.compare(place.nesting.blocks, margin) {
                Indentation::Same => {}
                Indentation::Tolerated if !self.takes(oracle, scanner.token_of(guide.indent)) => {}
                Indentation::Deeper | Indentation::Tolerated => {
                    return Next::implied(scanner, guide.indent, span);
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
            let is_joined = asked.takes_into(scanner.token_of(guide.same_line), &mut joined) && {
                let oracle = Some(Oracle { stack: &joined, ..asked });
                let (next, _) = self.reread(values, parameters, text, *place, oracle);
                self.takes(oracle, next.token.kind)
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
}
