//! The search for the fixes of one problem, each of one step or of several in a row.
//!
//! A right-recursive list before an optional comma, for example, has to be turned round first. That
//! only moves the conflict to the rule that uses the list, and `%inline` removes it there.
//!
//! The search goes by the number of steps. A step that leaves conflicts is continued only while no
//! fix of a better kind is known, and only the most promising few of each length are.

use std::collections::VecDeque;

use super::search::proposals;
use super::trial::{Effect, Trials, Verdict};
use super::{Problem, Proposal, Remedy, edits, text};
use crate::conflict::model::LrAnalysis;
use crate::diagnostic::Fix;
use crate::source::Edit;

/// The most steps of a fix. A step that only postpones the same choice further is not counted.
const MAX_KINDS: usize = 3;
const MAX_STEPS: usize = 5;
/// How many chains of one length are continued.
const MAX_CONTINUED: usize = 8;
/// How many fixes that change the rules are shown.
const MAX_REWRITES: usize = 2;

/// Proposals in a row.
#[derive(Clone, Default)]
pub struct Chain {
    pub remedies: Vec<Remedy>,
    pub title: String,
    /// Of the original text.
    pub edits: Vec<Edit>,
}

impl Chain {
    /// This chain with one more step. `analysis` is what it has made of the file so far.
    fn then(
        &self,
        analysis: LrAnalysis,
        Proposal { remedy, title, edits }: Proposal,
    ) -> Option<Chain> {
        let remedies = [&self.remedies[..], &[remedy]].concat();
        let repeated =
            remedies.windows(2).filter(|pair| pair[0].postpones() && pair[1].postpones());
        // Nobody could follow a guess about the language that rests on another guess.
        let is_far_fetched = match remedy {
            Remedy::Join | Remedy::Widen | Remedy::Glr => !self.remedies.is_empty(),
            // An ambiguity that a wider symbol brings about is none of the author's.
            _ if remedy.selects() && self.remedies.contains(&Remedy::Widen) => true,
            Remedy::Precedence => self.remedies.contains(&remedy),
            _ => false,
        };
        if remedies.len() - repeated.count() > MAX_KINDS || is_far_fetched {
            return None;
        }
        let title =
            if self.title.is_empty() { title } else { format!("{}; then {title}", self.title) };
        let mut edits = edits::normalise(edits)?;
        text::keep_comments(analysis, &mut edits);
        let edits = edits::compose(&self.edits, &analysis.source.text, &edits);
        Some(Chain { remedies, title, edits })
    }
}

/// A fix that works.
pub struct Found {
    pub fix: Fix,
    pub rank: Rank,
    pub effect: Effect,
}

/// Less is better.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    pub loses: bool,
    pub needs_glr: bool,
    pub gains: bool,
    pub remedy: Remedy,
    pub steps: usize,
    /// The number of edits, for a fix that changes the rules.
    pub size: usize,
}

pub struct Search<'a> {
    problem: &'a Problem<'a>,
    untried: VecDeque<Chain>,
    /// The chains of the length being tried that leave conflicts, each with how many. The best is first.
    unfinished: Vec<(usize, Chain)>,
    /// The best first.
    found: Vec<Found>,
}

impl<'a> Search<'a> {
    pub fn new(analysis: LrAnalysis, problem: &'a Problem) -> Self {
        let mut search =
            Self { problem, untried: VecDeque::new(), unfinished: Vec::new(), found: Vec::new() };
        search.continue_with(&Chain::default(), analysis, proposals(analysis, problem.explanation));
        search
    }

    /// Does the next piece of work, and tells whether there was any.
    pub fn step(&mut self, trials: &mut Trials) -> bool {
        let Some(chain) = self.untried.pop_front() else {
            for (_, chain) in std::mem::take(&mut self.unfinished) {
                if self.may_improve(&chain)
                    && let Some((edited, next)) = trials.next_conflict(self.problem, &chain)
                    && let Some(analysis) = edited.analysis()
                {
                    self.continue_with(&chain, analysis, proposals(analysis, &next));
                }
            }
            return !self.untried.is_empty();
        };
        // An author may want another precedence than ours, so single steps of that kind are all tried.
        // So is GLR, which is the way out where no other fix suits.
        let is_choice = matches!(chain.remedies[..], [only] if only <= Remedy::Precedence || only == Remedy::Glr);
        let has_room = chain.remedies.len() == 1
            && self.found.len() < MAX_REWRITES
            && self.found.iter().all(|found| found.rank.remedy != chain.remedies[0]);
        if !is_choice && !has_room && !self.may_improve(&chain) {
            return true;
        }
        match trials.run(self.problem, &chain) {
            Verdict::Solved(found) => self.add(found),
            Verdict::Leaves(count)
                if chain.remedies.len() < MAX_STEPS && chain.remedies[0] != Remedy::Glr =>
            {
                let key = (chain.remedies[0], count);
                let at =
                    self.unfinished.partition_point(|(count, it)| (it.remedies[0], *count) <= key);
                self.unfinished.insert(at, (count, chain));
                self.unfinished.truncate(MAX_CONTINUED);
            }
            _ => {}
        }
        true
    }

    fn continue_with(&mut self, chain: &Chain, analysis: LrAnalysis, proposals: Vec<Proposal>) {
        for proposal in proposals {
            // An author who has settled a conflict does not want another language for it.
            if !proposal.remedy.widens() || self.problem.wanted.is_none() {
                self.untried.extend(chain.then(analysis, proposal));
            }
        }
    }

    /// Whether a fix that begins as `chain` does could come before all that are known.
    fn may_improve(&self, chain: &Chain) -> bool {
        self.found.first().is_none_or(|Found { rank, .. }| {
            let widens = chain.remedies[0].widens();
            rank.loses
                || rank.needs_glr
                || (rank.gains && !widens)
                || (chain.remedies[0] < rank.remedy && !widens)
        })
    }

    fn add(&mut self, found: Found) {
        let is_same = |other: &Found| {
            other.fix.edits == found.fix.edits
                || (!found.effect.is_empty() && other.effect == found.effect)
        };
        if !self.found.iter().any(is_same) {
            self.found.insert(self.found.partition_point(|other| other.rank <= found.rank), found);
        }
    }

    /// The fixes to show, with the best first.
    pub fn finish(self) -> Vec<Fix> {
        let (mut fixes, mut rewrites) = (Vec::new(), 0);
        for Found { fix, effect, rank } in self.found {
            let is_rewrite = effect.is_empty() && !rank.needs_glr;
            rewrites += usize::from(is_rewrite);
            if !is_rewrite || rewrites <= MAX_REWRITES {
                fixes.push(fix);
            }
        }
        fixes
    }
}
