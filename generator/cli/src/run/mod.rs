//! Runs a grammar on input at once, without compiling anything.

mod classic;
pub mod derivation;
mod global;
mod input;
mod lexer;
mod lr;
mod lr_steps;
mod lr_trace;
mod tree;

pub use classic::ClassicEngine;
pub use global::GlobalEngine;
pub use input::{Input, Speller};
pub use lexer::Lexer;
pub use lr::LrEngine;
pub use tree::ParseTree;

use muskox::grammar::{RuleId, TokenId};
use muskox::source::Span;

use crate::grid::Grid;

/// The values of `--recover`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Recover {
    /// Stop at the first error
    None,
    /// Use the grammar's `error` productions
    Error,
    /// Skip to a synchronising token
    Panic,
    /// Insert, delete or replace one token
    Phrase,
    /// Search for the cheapest edits near the error
    Repair,
    /// Make the fewest edits that give a sentence, in up to 2000 tokens
    Global,
}

/// What is asked of a parser beside its verdict.
#[derive(Clone, Copy)]
pub struct Wishes {
    pub recover: Recover,
    pub trace: bool,
    pub tree: bool,
}

/// A parser for one grammar and one start symbol.
pub trait Engine {
    fn parse(&self, input: &Input, wishes: Wishes) -> Outcome;
}

/// An error in the input.
#[derive(Default)]
pub struct InputError {
    /// The offending token, from 0.
    pub index: usize,
    pub span: Span,
    pub message: String,
    /// Every token that could stand there, by name.
    pub expected: Vec<String>,
    pub labels: Vec<(Span, String)>,
    pub help: Option<String>,
    /// What recovery did: "inserted `)`".
    pub repair: Vec<String>,
}

/// What a parser made of an input. It is accepted if there is no error.
#[derive(Default)]
pub struct Outcome {
    /// In the order in which they were completed, and so in which their actions would run.
    pub rules: Vec<RuleId>,
    /// Where rules are applied from the top down, the same in the order in which they were begun.
    pub expansions: Option<Vec<RuleId>>,
    pub errors: Vec<InputError>,
    /// If it was wished for, and parsing reached the end.
    pub tree: Option<ParseTree>,
    /// The sentence that was parsed in the end, if it is made of real tokens.
    pub repaired: Option<Vec<TokenId>>,
    /// The input that recovery left out.
    pub skipped: Vec<Span>,
    pub trace: Option<Grid>,
}
