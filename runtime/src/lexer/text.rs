//! Text as a source of tokens, where they depend on nothing but the text and the mode.

use alloc::vec::Vec;
use core::ops::Range;

use super::careful::KnownRuns;
use super::lexical::{Flaw, Found, Lexical, Source, Spanned, lexeme_of, run_hook, spanned};
use super::scanner::{Match, Scanner, in_registers};
use crate::lr::direct::{DirectInput, Lexed};
use crate::lr::input::{Fault, Input, Lexeme};
use crate::lr::semantics::Cloner;
use crate::tables::NONE;

/// A mode that has been entered.
struct Mode {
    first_state: u32,
    /// Its opener, if that was skipped. The parser never sees it, and cannot miss its end.
    skipped_opener: Option<Range<usize>>,
}

/// Text, and the lexer's place in it.
pub struct Text<'input> {
    text: &'input str,
    at: usize,
    modes: Vec<Mode>,
    known: KnownRuns,
}

impl<'input> Text<'input> {
    /// Starts at the beginning of `text`, after any byte-order mark.
    #[inline]
    pub fn new(text: &'input str) -> Self {
        Self { text, at: text.beginning(), modes: Vec::new(), known: KnownRuns::default() }
    }

    /// The next token with its value, for use without a parser.
    #[inline(always)]
    pub fn next_token<V: Lexical<'input, P>, P>(
        &mut self,
        values: &V,
        mut parameters: P,
    ) -> Option<Spanned<V>> {
        let lexeme = self.next(values, &mut parameters)?;
        let (text, span) = (self.text, lexeme.span());
        let make = |rule| values.token(&mut parameters, rule, text, span.clone());
        spanned(values, lexeme, make, || (text, span.clone()))
    }

    /// Deals with all but a plain match: a closing delimiter, a change of mode, or no match at all.
    fn unusual(&mut self, scanner: &Scanner, invalid: u16, start: usize, found: Match) -> Match {
        let found = scanner.complete(found, invalid, self.text, start);
        let Some(rule) = scanner.rules.get(usize::from(found.rule)) else { return found };
        if rule.pop {
            self.modes.pop();
        }
        if let Some(mode) = rule.push {
            let skipped_opener = (rule.token == NONE).then_some(start..found.end);
            self.modes
                .push(Mode { first_state: scanner.starts[usize::from(mode)], skipped_opener });
        }
        found
    }

    #[cold]
    fn unclosed_mode<H>(&mut self, invalid: u16) -> Option<Lexeme<Found<H>>> {
        let Range { start, end } = self.modes.drain(..).find_map(|mode| mode.skipped_opener)?;
        Some(Lexeme {
            kind: invalid,
            start,
            end,
            payload: Some(Found::Rule(Flaw::Unclosed.rule())),
        })
    }
}

impl<'input, V: Lexical<'input, P>, P> Input<V, P> for Text<'input> {
    type Payload = Found<V::Hooked>;

    #[inline(always)]
    fn next(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<Self::Payload>> {
        let (scanner, invalid) = (values.scanner(), values.tables().invalid());
        loop {
            let start = self.at;
            if let Some((lexeme, at)) = run_hook(values, parameters, self.text, start) {
                self.at = at;
                return Some(lexeme);
            } else if start >= self.text.len() {
                return if scanner.starts.len() == 1 { None } else { self.unclosed_mode(invalid) };
            }
            let mode = self.modes.last().filter(|_| scanner.starts.len() > 1);
            let first = match scanner.opening {
                Some(first) if start <= str::MARK.len() && start == self.text.beginning() => first,
                _ => mode.map_or(scanner.starts[0], |mode| mode.first_state),
            };
            let bytes = self.text.as_bytes();
            let is_new = !V::BACKS_UP_FAR || start >= self.known.end;
            let is_usual = is_new && first == scanner.starts[0];
            let found = match if is_usual { values.shortcut(bytes, start) } else { None } {
                Some(found) => found,
                None => {
                    let mut found =
                        scanner.maximal_munch(first, bytes, start, &mut self.known, is_new);
                    if found.rule >= scanner.plain_rules {
                        found = self.unusual(scanner, invalid, start, found);
                    }
                    in_registers!(found)
                }
            };
            self.at = found.end;
            if found.token != NONE {
                return Some(lexeme_of(values, parameters, self.text, start, found));
            }
        }
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        parameters: &mut P,
        kind: u16,
        found: Self::Payload,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        found.shift(values, parameters, kind, self.text, span)
    }

    fn token(
        &self,
        values: &V,
        parameters: &mut P,
        found: Self::Payload,
        span: Range<usize>,
    ) -> Result<V::Token, Self::Payload> {
        found.into_token(|rule| values.token(parameters, rule, self.text, span))
    }

    fn duplicate(&self, found: &Self::Payload, clone: Cloner<V::Token>) -> Option<Self::Payload> {
        found.duplicate(clone)
    }

    fn fault(&self, found: Self::Payload) -> Fault<V::Error> {
        found.fault()
    }

    fn text(&self) -> Option<&str> {
        Some(self.text)
    }
}

impl<'input, V: Lexical<'input, P, str>, P> DirectInput<'input, V, P, str> for Text<'input> {
    const IS_INLINED: bool = false;

    #[inline(always)]
    fn lexed(&self, found: Self::Payload) -> Lexed<'input, V::Token, str> {
        found.lexed(self.text)
    }
}
