//! The parsers besides LR, run straight from the grammar.

pub mod descent;
mod descent_trace;
pub mod operator;
pub mod predictive;
mod trace;

pub use trace::{Rows, Trace};

use muskox::diagnostic::{Code, Diagnostic, Diagnostics, Reported, Severity, count};
use muskox::grammar::{Grammar, RuleId, Sets, TokenId, TokenSet};
use muskox::predictive::with_loops;

use super::ll1::Table;
use super::precedence::Relations;
use super::recursion::left_recursion;
use crate::method::Method;

/// A rule may name the end of input, which is then read again; but not more often than this.
pub const MAX_ENDS: usize = 1000;

/// How to parse one input.
#[derive(Clone, Copy)]
pub struct Options {
    /// Go on after an error, where the method can.
    pub recovers: bool,
    /// Without this, a parser may leave the rules of its [`Parse`] out.
    pub keeps_rules: bool,
    /// The memory that it may take.
    pub max_bytes: usize,
}

/// A parse was given up, since it would take more memory than it may.
#[derive(Clone, Copy, Debug)]
pub struct OverLimit;

/// A syntax error.
#[derive(Clone, Debug)]
pub struct Rejection {
    /// The offending token, from 0.
    pub index: usize,
    /// The tokens that could stand there.
    pub expected: TokenSet,
    /// The parser was stopped by [`MAX_ENDS`].
    pub is_endless: bool,
}

impl Rejection {
    /// No input has the token `error`, so it is never expected.
    fn new(index: usize, mut expected: TokenSet, is_endless: bool) -> Self {
        expected.remove(TokenId::ERROR);
        Self { index, expected, is_endless }
    }
}

/// What a parser made of an input.
#[derive(Default)]
pub struct Parse {
    /// The rules, each after those of its parts. Without errors they are a whole tree.
    pub reductions: Vec<RuleId>,
    /// From a top-down parser: the rules in the order in which it expanded them.
    pub expansions: Option<Vec<RuleId>>,
    pub errors: Vec<Rejection>,
    /// The indices of the tokens that recovery passed over.
    pub skipped: Vec<usize>,
}

impl Parse {
    fn rejected(index: usize, expected: TokenSet, is_endless: bool) -> Self {
        Self { errors: vec![Rejection::new(index, expected, is_endless)], ..Self::default() }
    }
}

fn token_at(input: &[TokenId], index: usize) -> TokenId {
    input.get(index).copied().unwrap_or(TokenId::END)
}

/// Reports each reason why `method` does not fit the grammar. An LR method has none here.
pub fn check(
    grammar: &Grammar,
    sets: &Sets,
    method: Method,
    diagnostics: &mut Diagnostics,
) -> Result<(), Reported> {
    let objections = match method {
        Method::Ll1 => Table::new(grammar, sets).diagnostics(grammar, sets),
        Method::Descent => descent_objections(&with_loops(grammar)),
        Method::Precedence => match Relations::new(grammar) {
            Ok(relations) => relations.diagnostics(grammar),
            Err(offence) => vec![offence.diagnostic(grammar)],
        },
        _ => Vec::new(),
    };
    objections.into_iter().for_each(|objection| diagnostics.push(objection));
    diagnostics.check()
}

/// Backtracking copes with all but left recursion; only the generated parser needs LL(1).
fn descent_objections(grammar: &Grammar) -> Vec<Diagnostic> {
    let sets = &Sets::new(grammar);
    let cycles = left_recursion(grammar, sets);
    if !cycles.is_empty() {
        return cycles.iter().map(|cycle| cycle.diagnostic(grammar)).collect();
    }
    let conflicts = Table::new(grammar, sets).conflicts(grammar).len();
    let default = "`parse` backtracks over them, but `generate` writes no parser that does";
    conflict_warning(conflicts, "LL(1) conflict", default, "ll1").into_iter().collect()
}

/// A top-down parser would follow left recursion for ever.
fn refuse_left_recursion(grammar: &Grammar, sets: &Sets) -> Result<(), Diagnostic> {
    left_recursion(grammar, sets).first().map_or(Ok(()), |cycle| Err(cycle.diagnostic(grammar)))
}

/// The warning of a parser that goes on despite `conflicts`, by taking its `default`.
fn conflict_warning(
    conflicts: usize,
    noun: &str,
    default: &str,
    method: &str,
) -> Option<Diagnostic> {
    let fault = Diagnostic::error(Code::Conflict, format!("{}; {default}", count(conflicts, noun)));
    let fault = fault.note(format!("`muskox check --method {method}` explains each"));
    (conflicts > 0).then_some(Diagnostic { severity: Severity::Warning, ..fault })
}
