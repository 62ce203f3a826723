//! What the tools add to an analysis: plain notation, LALRPOP's, and fixes that rewrite rules.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use muskox::analysis::FrontEnd;
use muskox::conflict::{Explanation, LrAnalysis, Proposal};
use muskox::diagnostic::{Diagnostic, Diagnostics};
use muskox::source::Source;
use muskox::syntax::File;
use muskox_lalrpop::grammar::{Features, Options};
use muskox_lalrpop::translate;
pub use muskox_lalrpop::translate::is_lalrpop;

use crate::notation::{self, FirstRule, Symbols};
use crate::rewrite;

/// The front end of every command.
#[derive(Default)]
pub struct Tools {
    /// How plain notation is cut into symbols, unless that is to be guessed.
    pub symbols: Option<Symbols>,
    /// How a book's `S' -> S` is read.
    pub first_rule: FirstRule,
    /// The Cargo features that are on.
    pub features: Vec<String>,
    /// What there is to say about the call. It waits for the file's `%allow`s.
    pub notes: Vec<Diagnostic>,
    /// Another thread sets this when the result is no longer wanted.
    pub cancelled: Arc<AtomicBool>,
}

impl FrontEnd for Tools {
    fn read(&self, source: &Source, diagnostics: &mut Diagnostics) -> File {
        let mut file = match is_lalrpop(&source.name) {
            true => translate::read(source, &lalrpop_options(&self.features), diagnostics),
            false => notation::read(source, self.symbols, self.first_rule, diagnostics),
        };
        file.warnings.extend_from_slice(&self.notes);
        file
    }

    fn rewrites(&self, analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
        // A rewrite has to see every use of a rule, and under other features there are others.
        if !analysis.file.conditionals.is_empty() {
            return Vec::new();
        }
        rewrite::proposals(analysis, explanation)
    }

    fn is_cancelled(&self) -> bool {
        self.cancelled.load(Ordering::Relaxed)
    }
}

/// How a command reads a `.lalrpop` file.
pub(crate) fn lalrpop_options(features: &[String]) -> Options {
    Options { features: Features::new(features.to_vec()), ..Options::default() }
}

/// Whether `source` is in yacc's notation, and so has lexemes.
pub fn is_yacc(source: &Source) -> bool {
    !is_lalrpop(&source.name) && !notation::is_plain(source.slice(source.file_span(0)))
}
