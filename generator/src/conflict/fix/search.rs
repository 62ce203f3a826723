//! The search for fixes that work, which is all that the feature `fixes` adds.

use super::chain::Search;
use super::trial::Trials;
use super::{Problem, Proposal, declared, inline, precedence, structure};
use crate::collect::CollectVec;
use crate::conflict::loss::Losses;
use crate::conflict::model::{Explanation, Kind, LrAnalysis};
use crate::diagnostic::Fix;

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
pub(super) fn proposals(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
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
