//! LALRPOP's built-in lexer, on our DFA.

use core::marker::PhantomData;

use super::{Fault, Triple};
use crate::lexer::careful::KnownRuns;
use crate::lexer::scanner::Scanner;
use crate::tables::NONE;

/// The tokens of a text. LALRPOP numbers its patterns so that the highest wins, and our DFA the
/// other way round.
pub struct Lexer<'input, F, E> {
    scanner: &'static Scanner<'static>,
    text: &'input str,
    at: usize,
    known: KnownRuns,
    token: F,
    error: PhantomData<E>,
}

impl<'input, F, E> Lexer<'input, F, E> {
    /// `token` makes a token of a pattern's number and its text.
    #[inline]
    pub fn new(scanner: &'static Scanner, text: &'input str, token: F) -> Self {
        Self { scanner, text, at: 0, known: KnownRuns::default(), token, error: PhantomData }
    }
}

impl<'input, T, F: Fn(usize, &'input str) -> T, E> Iterator for Lexer<'input, F, E> {
    type Item = Result<Triple<usize, T>, Fault<usize, T, E>>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        let (scanner, first) = (self.scanner, self.scanner.starts[0]);
        while self.at < self.text.len() {
            let start = self.at;
            let (bytes, is_new) = (self.text.as_bytes(), start >= self.known.end);
            let mut found = scanner.maximal_munch(first, bytes, start, &mut self.known, is_new);
            if found.rule == NONE {
                // A pattern may match the empty string.
                found = scanner.matched(first, start);
            }
            if found.token != NONE {
                self.at = found.end;
                let number = scanner.rules.len() - 1 - usize::from(found.rule);
                return Some(Ok((
                    start,
                    (self.token)(number, &self.text[start..self.at]),
                    self.at,
                )));
            } else if found.end == start {
                return Some(Err(Fault::InvalidToken(start)));
            }
            self.at = found.end;
        }
        None
    }
}
