//! Edits that remove conflicts. Each is a guess until `trial` has rebuilt the tables with it.
//!
//! `declared`, `precedence`, `inline` and `structure` make proposals, and the front end may add its own.
//! `chain` decides which to try, and continues those that only lead to the next conflict.

#[cfg(feature = "fixes")]
mod chain;
#[cfg(feature = "fixes")]
mod custom;
mod declared;
#[cfg(feature = "fixes")]
pub mod edits;
mod inline;
mod levels;
#[cfg(feature = "fixes")]
mod precedence;
#[cfg(feature = "fixes")]
mod search;
mod structure;
pub mod text;
#[cfg(feature = "fixes")]
mod trial;

pub use declared::{Operators, idle_declaration, same_rule};
#[cfg(feature = "fixes")]
pub use inline::{can_inline, delay};
#[cfg(feature = "fixes")]
pub use search::find;
pub use structure::GLR_TITLE;

#[cfg(not(feature = "fixes"))]
use super::loss::Losses;
use super::model::{Explanation, LrAnalysis};
use super::run::Input;
use crate::diagnostic::Fix;
use crate::grammar::LrType;
use crate::source::Edit;

/// The kinds of fix, in the order in which an experienced author would think of them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Remedy {
    /// A stronger LR method.
    Method,
    /// `%inline` for a rule of operators, which lets their precedence take effect.
    InlineOperator,
    /// Precedence that lets the author's own declarations take effect.
    DeclaredPrecedence,
    /// Deletes what the grammar says twice.
    Cleanup,
    /// An operand of a grammar in layers gets the layer that it belongs to.
    Layer,
    /// Precedence of our own choice.
    Precedence,
    /// A list is written in another way.
    List,
    /// The parser reads on before it chooses.
    Postpone,
    /// A mid-rule action runs later.
    MoveAction,
    /// As `Postpone`, but with rules that are split or written out.
    Unfold,
    /// A symbol is replaced by one that stands for less.
    Narrow,
    /// A rule is replaced by another that allows all that it does, so the language may grow.
    Join,
    /// A symbol is replaced by one that stands for more, so the language may grow.
    Widen,
    /// `%glr-parser`, or under it, `%dprec`.
    Glr,
}

impl Remedy {
    /// It chooses between the readings of a conflict.
    fn selects(self) -> bool {
        matches!(self, Remedy::DeclaredPrecedence | Remedy::Precedence)
    }

    fn widens(self) -> bool {
        matches!(self, Remedy::Join | Remedy::Widen)
    }

    fn postpones(self) -> bool {
        matches!(self, Remedy::Postpone | Remedy::Unfold)
    }
}

/// A fix that has not been tried.
pub struct Proposal {
    /// Its kind.
    pub remedy: Remedy,
    /// What to do, as an imperative.
    pub title: String,
    /// In any order. They may touch, but not overlap.
    pub edits: Vec<Edit>,
}

/// An explanation that is to get fixes.
pub struct Problem<'a> {
    pub explanation: &'a Explanation,
    /// Sentences that pass through its conflicts.
    pub near: &'a [Input],
    /// A sentence that precedence excludes, and that a fix has to bring back.
    pub wanted: Option<&'a Input>,
}

/// Without the feature `fixes`, no problem has any.
#[cfg(not(feature = "fixes"))]
pub fn find(_: LrAnalysis, problems: &[Problem], _: &mut Losses, _: usize) -> Vec<Vec<Fix>> {
    vec![Vec::new(); problems.len()]
}

/// The fix that declares `method`, which is known to help and so is not tried.
pub fn declare_method(analysis: LrAnalysis, method: LrType) -> Option<Fix> {
    let Proposal { title, edits, .. } = structure::change_method(analysis, method)?;
    Some(Fix::new(title, edits))
}

/// What building `analysis` takes of the budget.
pub fn cost(LrAnalysis { source, resolved, .. }: LrAnalysis) -> usize {
    let states = resolved.automaton.states.iter();
    let transitions: usize = states.map(|state| 8 + state.shifts.len() + state.gotos.len()).sum();
    2000 + source.text.len() + 20 * resolved.conflicts.len() + transitions
}
