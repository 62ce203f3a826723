//! Parses ahead of the driver, and decides what is done about each error that it finds.

use alloc::vec::Vec;
use core::ops::Range;

use super::fast_path::{Validated, fast_path};
use super::feed::Reader;
use super::likelihood::Change;
use super::panic::{self, Resume};
use super::repair::{self, Search};
use super::session::{Ending, Flow, Session, join};
use super::{Recovery, take_fault};
use crate::error::diagnose::ErrorContext;
use crate::error::offender::{self, Fate};
use crate::error::{Edit, EditKind, Error, Label};
use crate::lr::input::Input;
use crate::lr::semantics::{Actions, Event};
use crate::lr::simulation::{BaseStack, Offer, SimulatedStack, Step};
use crate::tables::END;

/// How many tokens are validated at a time.
const BATCH: usize = 512;
/// How many tokens before an error a repair may begin, and so how many are held back.
const BACK_UP: usize = 24;
/// How many parsed tokens are kept to tell what is likely.
const HISTORY: usize = 4096;
/// Searches may take so many steps in all, and for each token so many more.
const SEARCH_ALLOWANCE: usize = 4_000_000;
const SEARCH_STEPS_PER_TOKEN: usize = 200;

/// Where an `error` production could take over.
#[derive(PartialEq, Eq)]
enum Production {
    Here,
    Below,
    Nowhere,
}

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    /// Releases tokens that the driver is sure to take, or deals with the next error.
    pub(super) fn validate(&mut self) -> Flow {
        let tables = self.values.tables();
        let is_quiet = self.feed.is_quiet();
        let (batch, held) = match self.mode {
            _ if tables.has_feedback || is_quiet => (1, 0),
            Recovery::Repair => (BATCH, BACK_UP),
            _ => (BATCH, 0),
        };
        self.feed.fill(self.values, self.parameters, batch);
        let kinds = self.feed.queue.iter().take(batch).map(|token| token.kind);
        let validated = match self.stack.open_fork().filter(|_| V::FORKS) {
            // No action runs before the fork ends, so none can steer.
            Some(fork) => {
                let base = BaseStack::new(&*self.values, self.stack);
                let tokens = base.trial(&fork.graph).map_or(0, |mut it| it.count_shifted(kinds));
                Validated { tokens, accepts: false }
            }
            None if self.values.steering().is_empty() => {
                fast_path(tables, self.stack.live(), kinds)
            }
            None => return self.validate_each(batch, held),
        };
        match validated {
            Validated { tokens, accepts: true } => self.feed.released = tokens,
            Validated { tokens, .. } if tokens > held => self.release_good(tokens - held),
            _ => return self.validate_each(batch, held),
        }
        Flow::Continue(())
    }

    /// Tries `batch` tokens, of which the last `held` before an error must not be released.
    fn validate_each(&mut self, batch: usize, held: usize) -> Flow {
        let is_quiet = self.feed.is_quiet();
        let base = BaseStack::new(&*self.values, self.stack);
        let mut simulated = SimulatedStack::of(self.stack);
        let (mut good, mut last) = (0, Step::Shifted);
        for token in self.feed.queue.iter().take(batch) {
            let steers;
            Offer { step: last, steers } =
                base.offer(&mut simulated, token, self.values.steering());
            if steers {
                // The action may run without this token, and then the token can still be validated.
                self.release_good(good.max(1));
                return Flow::Continue(());
            } else if last == Step::Rejected {
                break;
            }
            good += 1;
        }
        match last {
            Step::Accepted => self.release_good(good),
            // A rule has shifted the end of input, which the input held as a token.
            Step::Shifted if good < batch => self.release_good(good),
            _ if good > held => self.release_good(good - held),
            // Yacc's recovery is still at work, and goes on with this token.
            _ if is_quiet => self.feed.released = 1,
            _ => {
                let production = nearest_production(&base, &simulated);
                self.work += base.work.get();
                return self.recover_at(good, &production);
            }
        }
        Flow::Continue(())
    }

    pub(super) fn release_good(&mut self, count: usize) {
        self.feed.released = count;
        if self.mode != Recovery::Panic {
            if self.history.len() > 2 * HISTORY {
                self.history.drain(..HISTORY);
            }
            self.history.extend(self.feed.queue.iter().take(count).map(|token| token.kind));
        }
    }

    /// Deals with the error at token `at` of the queue.
    fn recover_at(&mut self, at: usize, production: &Production) -> Flow {
        // A hook's tokens can be others when they are read again, and then a repair can be in vain.
        let start = self.feed.queue[at].start;
        let is_unmended = self
            .repaired_at
            .is_some_and(|repaired| start <= repaired && self.feed.queue[at].end > start);
        if self.mode != Recovery::Panic
            && !is_unmended
            && (*production != Production::Here || self.is_to_complete(at))
            && self.reported_at != Some(self.feed.served)
            && let Some(changes) = self.search(at)
        {
            let mut error = self.error_at(at);
            let edits = self.apply(&changes, at);
            if let ([Change { up_to: Some(_), .. }], [edit]) = (&changes[..], &edits[..]) {
                let message = "a quote of this string seems to be missing".into();
                error.details_mut().labels.push(Label { span: edit.span.clone(), message });
            }
            error.details_mut().repair = edits;
            self.errors.push(error);
        } else if *production != Production::Nowhere {
            self.feed.released = at + 1;
        } else if at > 0 {
            self.release_good(at);
        } else {
            if self.reported_at.take() != Some(self.feed.served) {
                let error = self.error_at(0);
                self.errors.push(error);
            }
            if !self.stack.abandon_fork() {
                return self.panic();
            }
            self.reported_at = Some(self.feed.served);
        }
        Flow::Continue(())
    }

    /// Whether token `at` of the queue is the end of input, and a repair is to be tried there first.
    pub(super) fn is_to_complete(&self, at: usize) -> bool {
        self.values.completes_input() && self.feed.queue.get(at).is_some_and(|it| it.kind == END)
    }

    fn search(&mut self, at: usize) -> Option<Vec<Change>> {
        let allowed =
            SEARCH_ALLOWANCE.saturating_add(self.feed.read.saturating_mul(SEARCH_STEPS_PER_TOKEN));
        let budget = allowed.checked_sub(self.search_work)?;
        let base = BaseStack::new(&*self.values, self.stack);
        let changes = repair::search(Search {
            base: &base,
            start: SimulatedStack::of(self.stack),
            depth: self.stack.top + 1,
            tokens: &mut Reader {
                feed: &mut self.feed,
                values: &*self.values,
                parameters: &mut *self.parameters,
            },
            history: &self.history,
            error: at,
            single_edit: self.mode == Recovery::Phrase,
            budget,
        });
        self.search_work += base.work.get();
        changes
    }

    fn error_at(&mut self, at: usize) -> Error<V::Error> {
        self.values.observe(Event::Reject);
        let token = &mut self.feed.queue[at];
        let kept =
            offender::keep(self.values, self.parameters, &self.feed.input, token, Fate::Needed);
        let fault = take_fault(self.values, &self.feed.input, token);
        let base = BaseStack::new(&*self.values, self.stack);
        let mut simulated = SimulatedStack::of(self.stack);
        let mut recent = self.stack.open_fork().map(|fork| fork.spans()).unwrap_or_default();
        for token in self.feed.queue.iter().take(at) {
            base.step(&mut simulated, token.kind);
            recent.push((simulated.depth() - 1, token.span()));
        }
        let (token, text) = (&self.feed.queue[at], self.feed.input.text());
        let error = ErrorContext {
            base: &base,
            simulated: &simulated,
            recent: &recent,
            kind: token.kind,
            span: token.span(),
            text,
        }
        .error(fault, kept);
        self.work += base.work.get();
        error
    }

    /// Pops symbols and skips tokens until parsing can go on.
    pub(super) fn panic(&mut self) -> Flow {
        let mut lost: Option<Range<usize>> = None;
        let resumes = loop {
            let base = BaseStack::new(&*self.values, self.stack);
            let tokens = &mut Reader {
                feed: &mut self.feed,
                values: &*self.values,
                parameters: &mut *self.parameters,
            };
            let Resume { skip, top } = panic::resume(&base, self.stack.top, tokens);
            self.work += base.work.get();
            let popped = top.and_then(|top| self.pop_to(top));
            lost = join([lost, popped, self.drop_tokens(skip)]);
            if top.is_some() || self.feed.queue.front().is_some_and(|token| token.kind == END) {
                break top.is_some();
            }
            self.check_work()?;
        };
        if let (Some(span), Some(error)) = (lost, self.errors.last_mut()) {
            let description = "skipped to where parsing can go on".into();
            error.details_mut().repair.push(Edit {
                kind: EditKind::Delete,
                span,
                token: None,
                description,
            });
        }
        if resumes { Flow::Continue(()) } else { Flow::Break(Ending::WithoutValue) }
    }
}

/// Looks for a state that shifts `error` in a simulated stack that has just rejected a token.
fn nearest_production(base: &BaseStack, simulated: &SimulatedStack) -> Production {
    if !base.tables.has_error_rules {
        return Production::Nowhere;
    }
    let mut states =
        (0..simulated.depth()).rev().map(|position| base.state_at(simulated, position));
    let distance = states.position(|state| base.tables.error_shift(state).is_some());
    base.charge(distance.unwrap_or(simulated.depth()));
    match distance {
        Some(0) => Production::Here,
        Some(_) => Production::Below,
        None => Production::Nowhere,
    }
}
