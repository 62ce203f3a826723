//! Edits that remove conflicts. Each is a guess until `trial` has rebuilt the tables with it.
//!
//! `declared`, `precedence`, `inline` and `structure` make proposals, and the front end may add its own.
//! `chain` decides which to try, and continues those that only lead to the next conflict.

mod chain;
mod custom;
mod declared;
mod edits;
mod inline;
mod levels;
mod precedence;
mod structure;
pub mod text;
mod trial;

pub use declared::{Operators, idle_declaration, same_rule};
pub use inline::{can_inline, delay};
pub use structure::GLR_TITLE;
pub use trial::cost;

use super::loss::Losses;
use super::model::{Explanation, Kind, LrAnalysis};
use super::run::Input;
use crate::collect::CollectVec;
use crate::diagnostic::Fix;
use crate::grammar::LrType;
use crate::source::Edit;
use chain::Search;
use trial::Trials;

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

/// For each problem, the fixes that work, with the best first. All problems get a first try before any
/// gets a second.
pub fn find<'a>(
    analysis: LrAnalysis<'a>,
    problems: &[Problem],
    losses: &mut Losses<'a>,
    budget: usize,
) -> Vec<Vec<Fix>> {
    let mut trials = Trials::new(analysis, losses, budget);
    let mut searches: Vec<Search> =
        problems.iter().map(|one| Search::new(analysis, one)).collect_vec();
    let mut is_busy = true;
    while std::mem::take(&mut is_busy) {
        for search in &mut searches {
            is_busy |= trials.has_budget() && search.step(&mut trials);
        }
    }
    searches.into_iter().map(Search::finish).collect_vec()
}

/// The best proposals first.
fn proposals(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let mut proposals = match explanation.kind {
        Kind::Method(method) => return Vec::from_iter(structure::change_method(analysis, method)),
        // Precedence would lose the sentences of one reading, where no other tree has them.
        Kind::Lookahead(_) | Kind::Undecided => inline::postpone(analysis, explanation),
        Kind::Ambiguous => precedence::proposals(analysis, &explanation.conflicts),
    };
    // Then the conflict is also one of lookahead, and that part has to be dealt with first.
    if explanation.kind == Kind::Ambiguous && explanation.loses.is_some() {
        proposals.extend(inline::postpone(analysis, explanation));
    }
    proposals.extend(declared::proposals(analysis, &explanation.conflicts));
    proposals.extend(structure::remove_duplicates(analysis, &explanation.conflicts[0]));
    proposals.extend(structure::use_glr(analysis, explanation));
    proposals.extend(analysis.editable.rewrites(explanation));
    let mut sorted: Vec<Proposal> = Vec::new();
    for proposal in proposals {
        if !proposal.edits.is_empty() && sorted.iter().all(|other| other.edits != proposal.edits) {
            sorted
                .insert(sorted.partition_point(|other| other.remedy <= proposal.remedy), proposal);
        }
    }
    sorted
}

/// The fix that declares `method`, which is known to help and so is not tried.
pub fn declare_method(analysis: LrAnalysis, method: LrType) -> Option<Fix> {
    let Proposal { title, edits, .. } = structure::change_method(analysis, method)?;
    Some(Fix::new(title, edits))
}
