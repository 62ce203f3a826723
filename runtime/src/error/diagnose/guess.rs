//! Guesses at the cause of an error, from the text around it.

use alloc::format;
use alloc::string::String;
use core::ops::Range;

use super::ErrorContext;
use crate::error::Label;
use crate::error::spelling::is_slip_for;
use crate::lr::simulation::SimulatedStack;
use crate::tables::END;

/// No operator is longer than this.
const LONGEST_OPERATOR: usize = 3;

impl ErrorContext<'_> {
    /// What the author may have meant.
    pub(super) fn help(&self, expected: &[u16], hints: &[u16]) -> Option<String> {
        let here = || self.meant_here(expected);
        here().or_else(|| self.meant_before()).or_else(|| self.reserved_word(hints))
    }

    /// The first of `tokens` that `written` is a slip for.
    fn meant(&self, written: &str, mut tokens: impl Iterator<Item = u16>) -> Option<&str> {
        let text = |token| self.base.tables.token(token).text();
        tokens.find(|&token| is_slip_for(written, text(token))).map(text)
    }

    /// The token is a misspelling, or it begins an operator of some other language: `!=`.
    fn meant_here(&self, expected: &[u16]) -> Option<String> {
        let (text, Range { start, end }) = (self.text?, self.span.clone());
        if !self.base.tables.token(self.kind).keyword.is_empty() {
            return None;
        }
        let marks = text.get(start..)?.bytes().take(LONGEST_OPERATOR);
        let marks_end = start + marks.take_while(u8::is_ascii_punctuation).count();
        (end..=marks_end.max(end)).rev().find_map(|end| {
            let written = text.get(start..end)?;
            let first = self.meant(written, expected.iter().copied())?;
            let others =
                expected.iter().copied().filter(|&it| self.base.tables.token(it).text() != first);
            // A lone `=` can stand for `==` as well as for `:=`.
            Some(match self.meant(written, others).filter(|_| written == "=") {
                Some(second) => format!("did you mean `{first}` or `{second}`?"),
                None => format!("did you mean `{first}`?"),
            })
        })
    }

    /// The same for what the top of the stack stands for. A misspelt keyword is read as a name, and
    /// `&&` as `&` twice, so the error shows one token late.
    fn meant_before(&self) -> Option<String> {
        let start =
            self.span_at(self.simulated.depth() - 1).filter(|_| self.simulated.depth() > 1)?.start;
        let mut scratch = SimulatedStack::default();
        [(self.span.start, Some(self.kind)), (self.span.end, None)].into_iter().find_map(
            |(end, follower)| {
                let written = self.text?.get(start..end)?.trim();
                let tables = self.base.tables;
                let fitting = tables.input_tokens().filter(|&token| {
                    is_slip_for(written, tables.token(token).text()) && {
                        scratch.clone_from(self.simulated);
                        scratch.pop(1);
                        self.base.takes(&mut scratch, [token].into_iter().chain(follower))
                    }
                });
                // What stands before the token is spelled right, if it is that very word.
                let meant = self.meant(written, fitting).filter(|meant| {
                    !meant.ends_with(char::is_alphanumeric)
                        || self
                            .text
                            .and_then(|text| text.get(start..self.span.start))
                            .map(str::trim)
                            != Some(meant)
                })?;
                Some(format!("did you mean `{meant}` instead of `{written}`?"))
            },
        )
    }

    /// A keyword where a name is due. One that begins a line more likely begins something new.
    fn reserved_word(&self, hints: &[u16]) -> Option<String> {
        let tables = self.base.tables;
        let keyword = Some(tables.token(self.kind).keyword).filter(|word| !word.is_empty())?;
        let before = self.text?.get(..self.span.start)?.trim_end_matches([' ', '\t']);
        let mut tokens = hints.iter().filter_map(|&hint| tables.tokens.get(usize::from(hint)));
        let name = tokens.find(|token| token.is_name)?;
        (!before.ends_with('\n'))
            .then(|| format!("`{keyword}` is a reserved word, and cannot be {}", name.display))
    }

    /// When a closer is left out, each later one closes one level too few, and at the end of the
    /// input it is the outermost opener that is left. Indentation shows where the fault began.
    pub(super) fn misleading_closer(&self, opener: usize, closer: u16) -> Option<Label> {
        let text = self.text.filter(|_| self.kind == END)?;
        let closer = Some(self.base.tables.token(closer).text()).filter(|it| !it.is_empty())?;
        let mut at = text.get(..opener)?.rfind('\n').map_or(0, |newline| newline + 1);
        let mut lines = text.get(at..self.span.start)?.split_inclusive('\n').filter_map(|line| {
            let (indent, content) = (line.len() - line.trim_start().len(), line.trim());
            at += line.len();
            (!content.is_empty()).then_some((indent, at - line.len() + indent, content))
        });
        let (margin, ..) = lines.next()?;
        let mut above = margin;
        let (_, start, _) = lines.find(|&(indent, _, content)| {
            let begins_with_closer = content.strip_prefix(closer).is_some_and(|rest| {
                !rest.starts_with(|next: char| next.is_alphanumeric() || next == '_')
            });
            core::mem::replace(&mut above, indent) > margin
                && indent == margin
                && begins_with_closer
        })?;
        let message = format!("this `{closer}` lines up with it, but closes something inside");
        Some(Label { span: start..start + closer.len(), message })
    }
}
