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
//! Where an edit can change the tokens behind it, each configuration reads the text by itself. Its
//! progress is still counted in the tokens of the queue, so that all can be compared.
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

use super::feed::{Lookahead, Peek, Position};
use super::likelihood::{Change, Model, OpenChange};
use crate::lexer::shadow::Oracle;
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::tables::{Bracket, END};

/// So many tokens have to parse after the last edit and from the error on.
const PROOF: usize = 3;
/// No more tokens than this have to.
const LONGEST_PROOF: usize = 200;
/// An edit may make one token of so many.
const MAX_SWALLOWED: usize = 3;
/// Without a bound, a search that cannot succeed would insert opening brackets for ever.
const MAX_EDITS: usize = 16;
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

/// The parser and the input after some edits.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Trial {
    position: Position,
    simulated: SimulatedStack,
}

/// A trial with its edits.
#[derive(Clone)]
struct Configuration {
    trial: Trial,
    /// How many tokens it has parsed or deleted.
    passed: usize,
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
    trial: Trial,
    members: Vec<usize>,
}

/// Tokens that leave the same stack when they are inserted, and cost the same.
struct Insertion {
    trial: Trial,
    cost: u8,
    tokens: Vec<u16>,
}

#[derive(Default)]
struct Frontier {
    /// By cost, the configurations at which another edit can be tried.
    open: Vec<Vec<Configuration>>,
    seen: BTreeSet<Trial>,
    /// Configurations that have passed their proof.
    candidates: Vec<Configuration>,
}

/// The edits of the best repair, in order.
pub(super) fn search(mut search: Search) -> Option<Vec<Change>> {
    let starts = search.starts();
    let (at_error, strings) = (starts.first()?.clone(), search.strings(&starts));
    let mut frontier = Frontier { open: alloc::vec![starts], ..Frontier::default() };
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
    let mut winners = best.map(|(_, winners)| winners).unwrap_or_default();
    if !strings.is_empty() {
        winners = search.race([strings, winners].concat()).1;
        // Of those that get equally far, one that names the real cause is the best.
        let is_string = |winner: &Configuration| winner.changes[0].up_to.is_some();
        if winners.iter().any(is_string) {
            winners.retain(is_string);
        }
    } else if winners.is_empty() {
        winners.push(search.close_brackets(at_error)?);
    }
    let model = Model::new(search.base, search.history, search.tokens, search.error);
    model.choose(winners.iter().map(|winner| winner.changes.as_slice()))
}

impl Search<'_> {
    fn peek(&mut self, trial: &Trial) -> Peek {
        self.tokens.peek(trial.position, Oracle { base: self.base, stack: &trial.simulated })
    }

    /// Lets `trial` parse its next token, and tells whether it takes it.
    fn advance(&mut self, trial: &mut Trial) -> bool {
        let Peek { kind, taken, .. } = self.peek(trial);
        trial.position = match self.base.step(&mut trial.simulated, kind) {
            Step::Rejected => return false,
            Step::Accepted => Position::ACCEPTED,
            Step::Shifted | Step::FellBack => taken,
        };
        true
    }

    /// The parser in front of each token up to the error, nearest first.
    fn starts(&mut self) -> Vec<Configuration> {
        let mut trial = Trial { position: self.tokens.start(), simulated: self.start.clone() };
        let mut starts = Vec::new();
        for passed in 0..=self.error {
            starts.push(Configuration {
                trial: trial.clone(),
                passed,
                cost: 0,
                changes: Vec::new(),
            });
            // Text that is read again can have other tokens, if actions have run since.
            if passed == self.error
                || !self.advance(&mut trial)
                || trial.position == Position::ACCEPTED
            {
                break;
            }
        }
        starts.reverse();
        starts
    }

    /// The candidates that read some text from one of `starts` on as a string which lacks a quote.
    fn strings(&mut self, starts: &[Configuration]) -> Vec<Configuration> {
        let mut candidates = Vec::new();
        for Configuration { trial: start, passed, .. } in starts {
            let oracle = Oracle { base: self.base, stack: &start.simulated };
            for (kind, end, position) in self.tokens.strings(start.position, oracle) {
                let (cost, at) =
                    (self.base.tables.token(kind).insert_cost.into(), start.position.at);
                let mut trial = Trial { position, simulated: start.simulated.clone() };
                if cost > 0
                    && self.base.step(&mut trial.simulated, kind) == Step::Shifted
                    && self.prove(&mut trial).is_ok()
                {
                    let (passed, choices, up_to) = (*passed, Some(Rc::from([kind])), Some(end));
                    let changes =
                        alloc::vec![OpenChange { at, passed, deletes: true, choices, up_to }];
                    candidates.push(Configuration { trial, passed, cost, changes });
                }
            }
        }
        candidates
    }

    /// The tokens that can be inserted in `trial`, grouped by the trial that they leave and their cost.
    fn insertions(&mut self, trial: &Trial) -> Vec<Insertion> {
        let tables = self.base.tables;
        let mut groups: Vec<Insertion> = Vec::new();
        let mut scratch = trial.clone();
        for token in tables.input_tokens() {
            let cost = tables.token(token).insert_cost;
            scratch.simulated.clone_from(&trial.simulated);
            if cost > 0 && self.base.step(&mut scratch.simulated, token) == Step::Shifted {
                scratch.position = self.tokens.with_inserted(trial.position, token);
                self.base.charge(groups.len() / 4);
                match groups.iter_mut().find(|it| it.cost == cost && it.trial == scratch) {
                    Some(group) => group.tokens.push(token),
                    None => groups.push(Insertion {
                        trial: scratch.clone(),
                        cost,
                        tokens: alloc::vec![token],
                    }),
                }
            }
        }
        groups
    }

    fn expand(&mut self, configuration: &Configuration, frontier: &mut Frontier) {
        let Configuration { trial, passed, .. } = configuration;
        let Peek { kind: next, deleted, .. } = self.peek(trial);
        let delete_cost = if next == END { 0 } else { self.base.tables.token(next).delete_cost };
        let edit = |edited: Trial, cost: u8, deletes: bool, choices: Option<&Rc<[u16]>>| {
            let (mut changes, at) = (configuration.changes.clone(), trial.position.at);
            changes.push(OpenChange {
                at,
                passed: *passed,
                deletes,
                choices: choices.cloned(),
                up_to: None,
            });
            Configuration {
                trial: edited,
                passed: passed + usize::from(deletes),
                cost: configuration.cost + usize::from(cost),
                changes,
            }
        };
        if delete_cost > 0 {
            let shorter = Trial { position: deleted, simulated: trial.simulated.clone() };
            self.follow(edit(shorter, delete_cost, true, None), frontier);
        }
        for Insertion { trial, cost, tokens } in self.insertions(trial) {
            let choices: Rc<[u16]> = Rc::from(tokens);
            self.follow(edit(trial.clone(), cost, false, Some(&choices)), frontier);
            if delete_cost > 0 && !choices.contains(&next) {
                let replaced =
                    Trial { position: self.tokens.with_inserted(deleted, choices[0]), ..trial };
                self.follow(edit(replaced, cost.max(delete_cost), true, Some(&choices)), frontier);
            }
        }
    }

    /// Parses on after an edit. The configuration becomes a candidate, or the places that it passed are opened.
    fn follow(&mut self, mut configuration: Configuration, frontier: &mut Frontier) {
        self.base.charge(CONFIGURATION_STEPS);
        let mut ahead = configuration.trial.clone();
        // An opening quote can turn any faulty text into one token, and that mends nothing.
        if ahead.position.is_read_apart()
            && self.peek(&ahead).taken.at > ahead.position.at + MAX_SWALLOWED
        {
            return;
        }
        let Err(taken) = self.prove(&mut ahead) else {
            if self.closes_its_brackets(&configuration) {
                frontier.candidates.push(Configuration { trial: ahead, ..configuration });
            }
            return;
        };
        let is_long = self.single_edit || configuration.changes.len() >= MAX_EDITS;
        if is_long || configuration.changes[0].at + NEAR < self.error {
            return;
        }
        debug_assert!(
            configuration.cost >= configuration.changes.len(),
            "every edit costs at least 1"
        );
        frontier.open.resize_with(frontier.open.len().max(configuration.cost + 1), Vec::new);
        for left in (0..=taken).rev() {
            self.base.normalise(&mut configuration.trial.simulated, self.depth);
            if left <= NEAR && frontier.seen.insert(configuration.trial.clone()) {
                self.base.charge(CONFIGURATION_STEPS);
                frontier.open[configuration.cost].push(configuration.clone());
            }
            if left > 0 {
                self.advance(&mut configuration.trial);
                configuration.passed += 1;
            }
        }
    }

    /// A new bracket that joins lines hides the errors of layout behind it, and so gets far. It counts
    /// only if the text closes it before the next error.
    fn closes_its_brackets(&mut self, configuration: &Configuration) -> bool {
        let tables = self.base.tables;
        let opens = |&kind: &u16| matches!(tables.token(kind).bracket, Bracket::Opens(_));
        let mut inserted = configuration.changes.iter().filter_map(|it| it.choices.as_ref());
        let depth = configuration.trial.position.brackets();
        if depth == 0 || !inserted.any(|choices| opens(&choices[0])) {
            return true;
        }
        let mut trial = configuration.trial.clone();
        for _ in 0..LONGEST_PROOF {
            if trial.position.brackets() < depth {
                break;
            } else if !self.advance(&mut trial) {
                return false;
            }
        }
        true
    }

    /// Parses through the proof. If that fails, it gives how many tokens were taken first.
    fn prove(&mut self, trial: &mut Trial) -> Result<(), usize> {
        // A single edit cannot also mend the next error, however near that is.
        let goal = trial.position.at.max(self.error) + if self.single_edit { 1 } else { PROOF };
        let mut taken = 0;
        // One token of the queue can be a long string that the edit has taken apart.
        while trial.position.at < goal && taken < LONGEST_PROOF {
            if !self.advance(trial) {
                return Err(taken);
            }
            taken += 1;
        }
        Ok(())
    }

    /// Runs candidates side by side, as one wherever their stacks have become equal. Gives how far
    /// the best got, and all that got so far.
    fn race(&mut self, candidates: Vec<Configuration>) -> (usize, Vec<Configuration>) {
        let runner = |(index, candidate): (usize, &Configuration)| Runner {
            trial: candidate.trial.clone(),
            members: alloc::vec![index],
        };
        let mut runners: Vec<Runner> = candidates.iter().enumerate().map(runner).collect();
        let nearest = |runners: &[Runner]| runners.iter().map(|it| it.trial.position.at).min();
        let mut reach = nearest(&runners).unwrap_or(usize::MAX);
        let mut winners = Vec::new();
        let limit = self.base.work.get() + self.budget.min(MAX_STEPS);
        while reach < self.error + if runners.len() > 1 { HORIZON } else { CONVINCING }
            && self.base.work.get() < limit
        {
            winners.clear();
            runners.retain_mut(|Runner { trial, members }| {
                while trial.position.at == reach && self.base.work.get() < limit {
                    if !self.advance(trial) {
                        winners.append(members);
                        return false;
                    }
                }
                true
            });
            let Some(nearest) = nearest(&runners) else { break };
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
        for Runner { trial: Trial { simulated, .. }, .. } in runners.iter_mut() {
            self.base.normalise(simulated, self.depth);
            self.base.charge(1 + simulated.depth().saturating_sub(self.depth) / 16);
        }
        runners.sort();
        runners.dedup_by(|later, kept| {
            let is_same = later.trial == kept.trial;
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
            let Configuration { trial, passed, changes, .. } = &mut configuration;
            let (closer, simulated) =
                tables.input_tokens().filter(is_closer).find_map(|closer| {
                    let mut simulated = trial.simulated.clone();
                    (self.base.step(&mut simulated, closer) == Step::Shifted)
                        .then_some((closer, simulated))
                })?;
            let (at, choices) = (trial.position.at, Some(Rc::from([closer])));
            changes.push(OpenChange { at, passed: *passed, deletes: false, choices, up_to: None });
            *trial =
                Trial { position: self.tokens.with_inserted(trial.position, closer), simulated };
            if self.prove(&mut trial.clone()).is_ok() {
                return Some(configuration);
            }
        }
        None
    }
}
