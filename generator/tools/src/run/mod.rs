//! Runs a grammar on input at once, without compiling anything.

mod classic;
mod cst;
pub mod derivation;
mod form;
mod global;
mod input;
pub mod json;
mod lexer;
mod lr;
mod lr_trace;
mod readings;
mod record;
mod recorder;
mod speller;
mod steering;
mod tables;
mod text;
mod tree;

pub use classic::ClassicEngine;
pub use cst::{LosslessTree, RawKind};
pub use form::{Form, FormEngine};
pub use global::GlobalEngine;
pub use input::Input;
pub use lexer::Lexer;
pub use lr::LrEngine;
pub use readings::Readings;
pub use speller::Speller;
pub use tables::OwnedTables;
pub use text::LexerText;
pub use tree::ParseTree;

use std::ops::Range;

use muskox::diagnostic::{Code, Diagnostic};
use muskox::grammar::{Grammar, RuleId, TokenId};
use muskox::source::{Source, Span};
use muskox_runtime::Recovery;

use crate::grid::Grid;
use crate::method::Method;
pub use crate::workbench::parsers::{OverLimit, Rows};
use derivation::Order;

/// Text shows the sentence that recovery made only up to this many tokens.
pub const LONGEST_SHOWN: usize = 40;

/// How to go on after an error.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Recover {
    /// Stop at the first error
    None,
    /// Use the grammar's `error` productions
    Error,
    /// Use them, and report each use once
    Resume,
    /// Skip to a synchronising token
    Panic,
    /// Insert, delete or replace one token
    Phrase,
    /// Search for the cheapest edits near the error
    Repair,
    /// Make the fewest edits that give a sentence, in up to 2000 tokens
    Global,
}

impl Recover {
    /// What is `asked` for, or else the grammar's own choice where `method` has that. The error is for
    /// a kind that was asked for, and that the method lacks.
    pub fn choose(
        asked: Option<Recover>,
        method: Option<Method>,
        grammar: &Grammar,
    ) -> Result<Self, Diagnostic> {
        let recover = asked.unwrap_or(match grammar.settings.recovery {
            Some(Recovery::Error) => Recover::Error,
            Some(Recovery::Resume) => Recover::Resume,
            Some(Recovery::Panic) => Recover::Panic,
            Some(Recovery::Phrase) => Recover::Phrase,
            Some(Recovery::Repair) => Recover::Repair,
            _ => Recover::None,
        });
        match (method.filter(|method| method.lr_type().is_none()), recover) {
            (None, _) | (_, Recover::None | Recover::Global) | (Some(Method::Ll1), Recover::Panic) => {
                Ok(recover)
            }
            _ if asked.is_none() => Ok(Recover::None),
            _ => Err(Diagnostic::error(Code::Usage, "this method does not have this kind of recovery")
                .note("every method has `none` and `global`, and `ll1` has `panic`; the others need an LR method")),
        }
    }

    /// Whether it ends with a sentence of the grammar.
    pub fn repairs(self) -> bool {
        !matches!(self, Recover::None | Recover::Error | Recover::Resume)
    }
}

/// What is asked of a parser beside its verdict. It keeps nothing else.
#[derive(Clone, Copy)]
pub struct ParseOptions {
    pub recover: Recover,
    /// The rules that were applied, and the repaired sentence however long it is.
    pub rules: bool,
    pub tree: bool,
}

/// What is to be shown of each input.
#[derive(Clone, Copy)]
pub struct Wanted {
    pub options: ParseOptions,
    pub trace: bool,
    pub tree: bool,
    pub derivation: Option<Order>,
}

/// One input, and the parser for it.
pub struct Job<'a> {
    pub grammar: &'a Grammar,
    pub source: &'a Source,
    pub input: Input<'a>,
    pub engine: &'a dyn Engine,
}

/// A parser for one grammar and one start symbol.
pub trait Engine {
    /// The columns of its trace.
    fn trace_header(&self) -> Grid;

    /// Parses `input`, and gives each step to `rows` as it is taken.
    fn parse(
        &self,
        input: &Input,
        options: ParseOptions,
        rows: Option<Rows>,
    ) -> Result<Outcome<'_>, OverLimit>;
}

/// What one error counts against `limit.parse-memory`. It may list every token as expected.
fn error_bytes(grammar: &Grammar) -> usize {
    1024 + grammar.tokens.len() * size_of::<&str>()
}

/// An error in the input.
#[derive(Default)]
pub struct InputError<'g> {
    /// The offending token, from 0.
    pub index: usize,
    pub span: Span,
    pub message: String,
    /// Every token that could stand there, by name.
    pub expected: Vec<&'g str>,
    pub labels: Vec<(Span, String)>,
    pub help: Option<String>,
    /// The input has several readings, so no edit is called for.
    pub is_ambiguity: bool,
    /// What recovery did: "inserted `)`".
    pub repair: Vec<String>,
}

impl InputError<'_> {
    /// The error as it is shown, with places in the input.
    pub fn diagnostic(&self) -> Diagnostic {
        let mut diagnostic = Diagnostic::error(Code::Input, &self.message).at(self.span);
        for (span, message) in &self.labels {
            diagnostic = diagnostic.label(*span, message);
        }
        let repair =
            (!self.repair.is_empty()).then(|| format!("to go on: {}", self.repair.join(", ")));
        diagnostic.notes.extend(self.help.iter().cloned().chain(repair));
        diagnostic
    }
}

/// What a parser made of an input. It is accepted if there is no error.
#[derive(Default)]
pub struct Outcome<'g> {
    /// In the order in which they were completed, and so in which their actions would run.
    pub rules: Vec<RuleId>,
    /// Where rules are applied from the top down, the same in the order in which they were begun.
    pub expansions: Option<Vec<RuleId>>,
    pub errors: Vec<InputError<'g>>,
    /// `YYACCEPT` has ended the parse, so the symbols that were read make no one tree.
    pub is_cut_short: bool,
    /// If it was asked for, and parsing reached the end.
    pub tree: Option<ParseTree>,
    /// The sentence that was parsed in the end, if it is made of real tokens.
    pub repaired: Option<Vec<TokenId>>,
    /// The tokens that recovery left out, by index.
    pub skipped: Vec<Range<usize>>,
    /// If the input has nonterminals, and is accepted.
    pub form: Option<Form>,
    /// If the parser makes one.
    pub cst: Option<LosslessTree<'g>>,
    /// If all were asked for.
    pub readings: Option<Readings>,
}
