//! The grammar's patterns and literals to the DFA that the runtime's lexer reads.
//! `runtime/src/lexer/scanner.rs` has the format.

#[cfg(feature = "lexer")]
mod choices;
#[cfg(feature = "lexer")]
mod compile;
#[cfg(feature = "lexer")]
mod dfa;
#[cfg(feature = "lexer")]
mod expand;
mod guide;
#[cfg(feature = "lexer")]
mod nfa;
#[cfg(feature = "lexer")]
mod pattern;

use crate::diagnostic::{Diagnostics, Reported, count};
use crate::grammar::Grammar;

#[cfg(feature = "lexer")]
pub use expand::named_parts;
pub use guide::Guide;
pub use muskox_runtime::internal::EXTRA_CELLS;

/// A closing delimiter: the owned form of the runtime's `Until`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Until {
    pub before: String,
    pub repeats: Option<(usize, usize)>,
    pub after: String,
}

/// A rule under the number that the DFA gives it.
#[derive(Clone, Debug)]
pub struct Match {
    /// Its place in [`Lexicon::rules`](crate::grammar::Lexicon::rules).
    pub rule: usize,
    /// Its closing delimiter.
    pub until: Option<Until>,
}

/// The owned form of the runtime's `Scanner`, whose fields these are.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub struct Scanner {
    pub classes: [u8; 256],
    pub class_count: usize,
    pub cells: Vec<u32>,
    pub finals_end: u32,
    pub loops_end: u32,
    pub starts: Vec<u32>,
    pub opening: Option<u32>,
    pub matches: Vec<Match>,
    pub plain_rules: u16,
    /// As the runtime's `Lexical::BACKS_UP_FAR`.
    pub backs_up_far: bool,
    pub guide: Guide,
}

/// Compiles the grammar's built-in lexer, if it has one.
pub fn build(
    grammar: &Grammar,
    diagnostics: &mut Diagnostics,
) -> Result<Option<Scanner>, Reported> {
    grammar.lexicon.as_ref().map(|lexicon| compile(grammar, lexicon, diagnostics)).transpose()
}

#[cfg(feature = "lexer")]
use compile::compile;

#[cfg(not(feature = "lexer"))]
fn compile(
    _: &Grammar,
    lexicon: &crate::grammar::Lexicon,
    diagnostics: &mut Diagnostics,
) -> Result<Scanner, Reported> {
    use crate::diagnostic::{Code, Diagnostic};
    let fault = Diagnostic::error(
        Code::Pattern,
        "patterns need the `lexer` feature of `muskox`, which is switched off",
    );
    Err(diagnostics.fail(fault.at(lexicon.rules[lexicon.rules.len() - 1].span)))
}

impl Scanner {
    /// Whether some token or some skipped text can have `byte` in it.
    pub fn can_match(&self, byte: u8) -> bool {
        let class = usize::from(self.classes[usize::from(byte)]);
        self.cells.chunks(self.class_count + EXTRA_CELLS).any(|row| row[class] != 0)
            || self.matches.iter().any(|found| found.until.is_some())
    }

    /// The states of the DFA, and its bytes.
    pub fn summary(&self) -> String {
        let states = self.cells.len() / (self.class_count + EXTRA_CELLS);
        format!("{}, {} bytes", count(states, "state"), size_of_val(&self.cells[..]))
    }
}
