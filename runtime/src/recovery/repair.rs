//! The search for a repair.
//!
//! As in CPCT+ (Diekmann and Tratt, "Don't Panic! Better, Fewer, Syntax Errors for LR Parsers",
//! 2020), sequences of edits are tried cheapest first, and one is a candidate when three tokens
//! parse after it. Beyond that, a replacement is one edit, the first edit may lie before the error,
//! tokens that leave the same stack are tried as one, and the candidates that get furthest are
//! ranked by [`likelihood`](super::likelihood).
//!
//! Take `f(x, y; print x;`, where `;` is rejected. The search starts from the stack in front of that
//! token, and from those in front of the tokens before it. Deleting `;` fails at once at `print`, so
//! that place is opened for a second edit. Inserting `)` lets `; print x` parse, which makes it a
//! candidate of cost 1. So is replacing `(` by `=`, in a language that has lists there. The
//! candidates then run on side by side, and those that get furthest are ranked.
//!
//! # Invariants
//! - Every edit costs at least 1. So once the configurations of cost `c` are expanded, all candidates of cost
//!   `c + 1` are known.
//! - Tokens are counted from the first that the driver has not seen, and no edit lies before it.
//! - A position with one stack is opened only once, which keeps the search finite.
//! - All work is charged to the base stack, so the result never depends on the clock.

use alloc::collections::BTreeSet;
use alloc::rc::Rc;
use alloc::vec::Vec;

use super::feed::Lookahead;
use super::likelihood::{Change, Model, OpenChange};
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::tables::{Bracket, END};

/// So many tokens have to parse after the last edit and from the error on.
const PROOF: usize = 3;
/// Further edits are tried only after a first one that is this near to the error.
const NEAR: usize = 2;
/// A repair that gets this far past the error is taken without a look at costlier ones.
const CONVINCING: usize = 10;
/// How far candidates are followed.
const HORIZON: usize = 10_000;
/// The steps that one search may take.
const MAX_STEPS: usize = 300_000;
/// What making a configuration counts as.
const CONFIGURATION_STEPS: usize = 20;
/// How many closing brackets in a row are inserted when the search has failed.
const MAX_CLOSERS: usize = 64;

/// The parser after some edits, in front of token `at`.
#[derive(Clone)]
struct Configuration {
    simulated: SimulatedStack,
    at: usize,
    cost: usize,
    changes: Vec<OpenChange>,
}

pub(super) struct Search<'a> {
    pub base: &'a BaseStack<'a>,
    /// The parser in front of token 0, and the depth of its real stack.
    pub start: SimulatedStack,
    pub depth: usize,
    pub tokens: &'a mut dyn Lookahead,
    pub history: &'a [u16],
    /// The token that is rejected.
    pub error: usize,
    pub single_edit: bool,
    pub budget: usize,
}

/// Candidates whose stacks have become equal, and so run on as one.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Runner {
    at: usize,
    simulated: SimulatedStack,
    members: Vec<usize>,
}

/// Tokens that leave the same stack when they are inserted, and cost the same.
struct Insertion {
    simulated: SimulatedStack,
    cost: u8,
    tokens: Vec<u16>,
}

#[derive(Default)]
struct Frontier {
    /// By cost, the configurations at which another edit can be tried.
    open: Vec<Vec<Configuration>>,
    seen: BTreeSet<(usize, SimulatedStack)>,
    /// Configurations that have passed their proof; `at` is `usize::MAX` in those that accept.
    candidates: Vec<Configuration>,
}

/// The edits of the best repair, in order.
pub(super) fn search(mut search: Search) -> Option<Vec<Change>> {
    let mut frontier = Frontier { open: alloc::vec![search.starts()], ..Frontier::default() };
    let at_error = frontier.open[0].first()?.clone();
    let mut best: Option<(usize, Vec<Configuration>)> = None;
    let mut cost = 0;
    while cost < frontier.open.len() || !frontier.candidates.is_empty() {
        for configuration in frontier.open.get_mut(cost).map(core::mem::take).unwrap_or_default() {
            if search.base.work.get() > search.budget.min(MAX_STEPS) {
                frontier.open.clear();
                break;
            }
            search.expand(&configuration, &mut frontier);
        }
        // Each edit costs at least 1, so all candidates of the next cost are known by now.
        cost += 1;
        let cheapest: Vec<Configuration> = frontier
            .candidates
            .extract_if(.., |configuration| configuration.cost <= cost)
            .collect();
        let is_second_look = best.is_some();
        if !cheapest.is_empty() {
            let (reach, winners) = search.race(cheapest);
            if best.as_ref().is_none_or(|(earlier, _)| reach > earlier + PROOF) {
                best = Some((reach, winners));
            }
        }
        if is_second_look
            || best.as_ref().is_some_and(|(reach, _)| *reach >= search.error + CONVINCING)
        {
            break;
        }
    }
    let winners = best
        .map(|(_, winners)| winners)
        .or_else(|| Some(alloc::vec![search.close_brackets(at_error)?]))?;
    let model = Model::new(search.base, search.history, search.tokens, search.error);
    model.choose(winners.iter().map(|winner| winner.changes.as_slice()))
}

impl Search<'_> {
    /// The parser in front of each token up to the error, nearest first.
    fn starts(&mut self) -> Vec<Configuration> {
        let mut configuration =
            Configuration { simulated: self.start.clone(), at: 0, cost: 0, changes: Vec::new() };
        let mut starts = alloc::vec![configuration.clone()];
        while configuration.at < self.error {
            self.base.step(&mut configuration.simulated, self.tokens.kind(configuration.at));
            configuration.at += 1;
            starts.push(configuration.clone());
        }
        starts.reverse();
        starts
    }

    /// The tokens that can be inserted at `simulated`, grouped by the stack that they leave and their cost.
    fn insertions(&self, simulated: &SimulatedStack) -> Vec<Insertion> {
        let tables = self.base.tables;
        let mut groups: Vec<Insertion> = Vec::new();
        let mut scratch = SimulatedStack::default();
        for token in tables.input_tokens() {
            let cost = tables.token(token).insert_cost;
            scratch.clone_from(simulated);
            if cost > 0 && self.base.step(&mut scratch, token) == Step::Shifted {
                self.base.charge(groups.len() / 4);
                match groups.iter_mut().find(|it| it.cost == cost && it.simulated == scratch) {
                    Some(group) => group.tokens.push(token),
                    None => groups.push(Insertion {
                        simulated: scratch.clone(),
                        cost,
                        tokens: alloc::vec![token],
                    }),
                }
            }
        }
        groups
    }

    fn expand(&mut self, configuration: &Configuration, frontier: &mut Frontier) {
        let next = self.tokens.kind(configuration.at);
        let delete_cost = if next == END { 0 } else { self.base.tables.token(next).delete_cost };
        let edit = |simulated: &SimulatedStack,
                    cost: u8,
                    deletes: bool,
                    choices: Option<&Rc<[u16]>>| {
            let mut changes = configuration.changes.clone();
            changes.push(OpenChange { at: configuration.at, deletes, choices: choices.cloned() });
            Configuration {
                simulated: simulated.clone(),
                at: configuration.at + usize::from(deletes),
                cost: configuration.cost + usize::from(cost),
                changes,
            }
        };
        if delete_cost > 0 {
            self.follow(edit(&configuration.simulated, delete_cost, true, None), frontier);
        }
        for Insertion { simulated, cost, tokens } in self.insertions(&configuration.simulated) {
            let choices = Rc::from(tokens);
            self.follow(edit(&simulated, cost, false, Some(&choices)), frontier);
            if delete_cost > 0 && !choices.contains(&next) {
                self.follow(
                    edit(&simulated, cost.max(delete_cost), true, Some(&choices)),
                    frontier,
                );
            }
        }
    }

    /// Parses on after an edit. The configuration becomes a candidate, or the places that it passed are opened.
    fn follow(&mut self, configuration: Configuration, frontier: &mut Frontier) {
        self.base.charge(CONFIGURATION_STEPS);
        let mut ahead = configuration.simulated.clone();
        let blocked_at = match self.prove(&mut ahead, configuration.at) {
            Ok(at) => {
                return frontier.candidates.push(Configuration {
                    simulated: ahead,
                    at,
                    ..configuration
                });
            }
            Err(at) => at,
        };
        if self.single_edit || configuration.changes[0].at + NEAR < self.error {
            return;
        }
        debug_assert!(
            configuration.cost >= configuration.changes.len(),
            "every edit costs at least 1"
        );
        frontier.open.resize_with(frontier.open.len().max(configuration.cost + 1), Vec::new);
        let mut configuration = configuration;
        loop {
            self.base.normalise(&mut configuration.simulated, self.depth);
            if configuration.at + NEAR >= blocked_at
                && frontier.seen.insert((configuration.at, configuration.simulated.clone()))
            {
                self.base.charge(CONFIGURATION_STEPS);
                frontier.open[configuration.cost].push(configuration.clone());
            }
            if configuration.at == blocked_at {
                return;
            }
            self.base.step(&mut configuration.simulated, self.tokens.kind(configuration.at));
            configuration.at += 1;
        }
    }

    /// Parses from token `from` through the proof. Gives where that ends, or the token that fails.
    fn prove(&mut self, simulated: &mut SimulatedStack, from: usize) -> Result<usize, usize> {
        // A single edit cannot also mend the next error, however near that is.
        let goal = from.max(self.error) + if self.single_edit { 1 } else { PROOF };
        for at in from..goal {
            match self.base.step(simulated, self.tokens.kind(at)) {
                Step::Rejected => return Err(at),
                Step::Accepted => return Ok(usize::MAX),
                Step::Shifted | Step::FellBack => {}
            }
        }
        Ok(goal)
    }

    /// Runs candidates side by side, as one wherever their stacks have become equal. Gives how far
    /// the best got, and all that got so far.
    fn race(&mut self, mut candidates: Vec<Configuration>) -> (usize, Vec<Configuration>) {
        let mut runners: Vec<Runner> = candidates
            .iter_mut()
            .enumerate()
            .map(|(index, configuration)| {
                let simulated = core::mem::take(&mut configuration.simulated);
                Runner { at: configuration.at, simulated, members: alloc::vec![index] }
            })
            .collect();
        let mut reach = runners.iter().map(|runner| runner.at).min().unwrap_or(usize::MAX);
        let mut winners = Vec::new();
        let limit = self.base.work.get() + self.budget.min(MAX_STEPS);
        while reach < self.error + if runners.len() > 1 { HORIZON } else { CONVINCING }
            && self.base.work.get() < limit
        {
            let kind = self.tokens.kind(reach);
            winners.clear();
            runners.retain_mut(|Runner { at, simulated, members }| {
                match (*at == reach).then(|| self.base.step(simulated, kind)) {
                    Some(Step::Rejected) => winners.append(members),
                    Some(Step::Accepted) => *at = usize::MAX,
                    Some(_) => *at += 1,
                    None => {}
                }
                !members.is_empty()
            });
            let Some(nearest) = runners.iter().map(|runner| runner.at).min() else { break };
            reach = nearest;
            if reach.is_multiple_of(4) {
                self.merge(&mut runners);
            }
        }
        if !runners.is_empty() {
            winners = runners.into_iter().flat_map(|runner| runner.members).collect();
        }
        winners.sort();
        (reach, winners.into_iter().map(|index| candidates[index].clone()).collect())
    }

    fn merge(&self, runners: &mut Vec<Runner>) {
        for Runner { simulated, .. } in runners.iter_mut() {
            self.base.normalise(simulated, self.depth);
            self.base.charge(1 + simulated.depth().saturating_sub(self.depth) / 16);
        }
        runners.sort();
        runners.dedup_by(|later, kept| {
            let is_same = later.at == kept.at && later.simulated == kept.simulated;
            if is_same {
                kept.members.append(&mut later.members);
            }
            is_same
        });
    }

    /// Many brackets left open are out of the search's reach, but there is only one way to close them.
    fn close_brackets(&mut self, mut configuration: Configuration) -> Option<Configuration> {
        let tables = self.base.tables;
        let is_closer = |&token: &u16| {
            matches!(tables.token(token).bracket, Bracket::Closes | Bracket::Ends)
                && tables.token(token).insert_cost > 0
        };
        for _ in 0..if self.single_edit { 0 } else { MAX_CLOSERS } {
            let (closer, simulated) =
                tables.input_tokens().filter(is_closer).find_map(|closer| {
                    let mut simulated = configuration.simulated.clone();
                    (self.base.step(&mut simulated, closer) == Step::Shifted)
                        .then_some((closer, simulated))
                })?;
            configuration.simulated = simulated;
            configuration.changes.push(OpenChange {
                at: configuration.at,
                deletes: false,
                choices: Some(Rc::from([closer])),
            });
            if self.prove(&mut configuration.simulated.clone(), configuration.at).is_ok() {
                return Some(configuration);
            }
        }
        None
    }
}
