//! What to tell the author about the conflicts of an automaton.
//!
//! `judge` decides the kind of each conflict with the searches of `search`, `group` collects those
//! with one cause, `loss` looks for input that they cost, `fix` tries edits on them, and `message` puts
//! them into words. `lints` finds what goes wrong without any conflict being left.

// Much here serves only the search for fixes.
#![cfg_attr(not(feature = "fixes"), allow(dead_code))]

mod derivation;
mod draw;
mod expect;
mod fix;
mod glr;
mod group;
mod judge;
mod lints;
mod loss;
mod message;
mod model;
#[cfg(feature = "fixes")]
mod questions;
mod recipe;
mod run;
mod search;
mod wording;

pub use derivation::{Derivation, Step, shown};
pub use expect::Expectation;
pub use fix::{Operators, Proposal, Remedy};
#[cfg(feature = "fixes")]
pub use fix::{can_inline, delay, edits, text};
pub use group::empty_item;
pub use model::{Ambiguity, Budget, Editable, Explanation, Kind, LrAnalysis, Reading};
#[cfg(feature = "fixes")]
pub use questions::{find_ambiguity, list, lookahead_needed, safe_fix};
pub use recipe::is_name;
pub use search::Shortest;
pub use wording::{counts, rule as rule_text};

use crate::automaton::Conflict;
use crate::collect::CollectVec;
use crate::diagnostic::{Diagnostics, Severity};
use fix::Problem;
use judge::{Verdict, judge};
use loss::Losses;
use search::Explorer;

/// How conflicts are treated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConflictPolicy {
    /// One warning counts those that `%expect` does not cover.
    Count,
    /// They are errors, each with its token and rules, but no search is made.
    List,
    /// They are errors, explained within the small budget of an unoptimised build script.
    Brief,
    /// They are errors, and the first few are explained in full.
    Explain,
    /// As `Explain`, but the explanations that are not shown get their fixes too.
    Complete,
    /// As `Complete`, but none is left out for want of room.
    Unabridged,
    /// As `Unabridged`, and those that `%expect` covers are shown as notes.
    All,
}

impl ConflictPolicy {
    /// How grave a conflict is.
    pub fn severity(self) -> Severity {
        if self == ConflictPolicy::Count { Severity::Warning } else { Severity::Error }
    }
}

/// Reports the conflicts of `analysis`, and unless it only counts them, the lints
/// about their resolution. If it searched, it returns an explanation for every conflict.
pub fn report(
    analysis: LrAnalysis,
    policy: ConflictPolicy,
    diagnostics: &mut Diagnostics,
) -> Vec<Explanation> {
    let expectation = Expectation::new(analysis.grammar, analysis.resolved);
    let is_glr = analysis.grammar.settings.glr.is_some();
    if policy == ConflictPolicy::Count {
        if !expectation.is_met() && (!is_glr || !expectation.faults.is_empty()) {
            diagnostics.push(message::tally(analysis));
        }
        return Vec::new();
    }
    let explanations = match policy {
        ConflictPolicy::All => explain(analysis, Budget::FULL),
        _ if !expectation.covered.contains(&false) => Vec::new(),
        // Under GLR only a search tells whether a conflict is a fault.
        ConflictPolicy::List => {
            collect(analysis, &analysis.resolved.conflicts, is_glr.then_some(Budget::FULL.search))
        }
        ConflictPolicy::Complete | ConflictPolicy::Unabridged => explain(analysis, Budget::FULL),
        _ => {
            let budget = if policy == ConflictPolicy::Brief { Budget::BRIEF } else { Budget::FULL };
            let mut explanations =
                collect(analysis, &analysis.resolved.conflicts, Some(budget.search));
            let shown =
                explanations.iter().take(message::MAX_SHOWN).filter(|one| !one.is_expected).count();
            let rebuilding = budget.rebuilding / 2;
            advise(analysis, &mut explanations[..shown], Budget { rebuilding, ..budget });
            explanations
        }
    };
    let told = message::diagnostics(analysis, &explanations, policy);
    told.into_iter().chain(expectation.faults).for_each(|one| diagnostics.push(one));
    if !analysis.editable.is_cancelled() {
        lints::report(analysis, policy, diagnostics);
    }
    if policy == ConflictPolicy::List { Vec::new() } else { explanations }
}

/// Explains every conflict, whether or not `%expect` covers it. The most useful comes first.
pub fn explain(analysis: LrAnalysis, budget: Budget) -> Vec<Explanation> {
    let mut explanations = collect(analysis, &analysis.resolved.conflicts, Some(budget.search));
    advise(analysis, &mut explanations, budget);
    explanations
}

/// Adds what each explanation loses, and its fixes.
fn advise(analysis: LrAnalysis, explanations: &mut [Explanation], budget: Budget) {
    if explanations.is_empty() {
        return;
    }
    let (mut losses, mut samples) = (Losses::new(analysis, budget.search), Vec::new());
    for explanation in &mut *explanations {
        if analysis.editable.is_cancelled() {
            return;
        }
        let near = losses.near(&explanation.conflicts);
        explanation.loses = losses.today(&explanation.conflicts, &near).map(|input| input.tokens);
        samples.push(near);
    }
    if analysis.file.is_lalrpop {
        return;
    }
    let problem = |(explanation, near)| Problem { explanation, near, wanted: None };
    let problems: Vec<Problem> =
        explanations.iter().zip(samples.iter().map(Vec::as_slice)).map(problem).collect_vec();
    let fixes = fix::find(analysis, &problems, &mut losses, budget.rebuilding);
    explanations.iter_mut().zip(fixes).for_each(|(explanation, fixes)| explanation.fixes = fixes);
}

/// The explanations for `conflicts`, without their losses and fixes. Without `steps` nothing is searched.
fn collect(analysis: LrAnalysis, conflicts: &[Conflict], steps: Option<usize>) -> Vec<Explanation> {
    let LrAnalysis { grammar, sets, resolved, .. } = analysis;
    if conflicts.is_empty() {
        return Vec::new();
    }
    let mut explorer = Explorer::new(grammar, sets, &resolved.automaton);
    let is_cancelled = || analysis.editable.is_cancelled();
    let mut verdicts = match steps {
        Some(steps) => {
            judge(grammar, sets, resolved, conflicts, &mut explorer, steps, &is_cancelled)
        }
        None => conflicts.iter().map(|_| Verdict::unproved(Kind::Undecided)).collect_vec(),
    };
    // Examples get a budget of their own, so that a search that failed does not leave them none.
    let last_step = explorer.steps + steps.unwrap_or(0);
    let expectation = Expectation::new(grammar, resolved);
    let covered = conflicts.iter().zip(&mut verdicts).map(|(conflict, verdict)| {
        expectation.covers(resolved, conflict)
            || (grammar.settings.glr.is_some()
                && glr::is_settled(analysis, &mut explorer, conflict, verdict))
    });
    let covered: Vec<bool> = covered.collect_vec();
    let groups = group::by_cause(grammar, sets, conflicts, &verdicts, &covered);
    let explanations = groups.into_iter().map(|group| {
        let (first, proof) = (&conflicts[group.members[0]], &verdicts[group.members[0]].proof);
        let may_search = explorer.steps < last_step && !is_cancelled();
        let mut explanation = Explanation {
            kind: group.kind,
            title: String::new(),
            conflicts: group.members.iter().map(|&one| conflicts[one].clone()).collect_vec(),
            is_expected: covered[group.members[0]],
            readings: match proof {
                Some(proof) => proof.readings.to_vec(),
                None if may_search => explorer.contrast(first),
                None => explorer.sketch(first),
            },
            ambiguity: proof
                .as_ref()
                .filter(|_| may_search)
                .and_then(|proof| explorer.ambiguity(proof, first.token)),
            loses: None,
            fixes: Vec::new(),
        };
        explanation.title = wording::title(analysis, &explanation, steps.is_some());
        explanation
    });
    explanations.collect_vec()
}
