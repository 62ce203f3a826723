//! Which of several repairs the author most likely meant, judging by the rest of the input.
//!
//! A repair is scored by Bayes' rule: how usual the repaired tokens are, by the counts of short
//! runs of tokens before and after the error, times how likely the slip is that it undoes. Leaving
//! a token out is one slip, but there are as many ways to put in a wrong one as there are tokens.

use alloc::vec::Vec;

use super::feed::Lookahead;
use crate::error::spelling::is_slip_for;
use crate::lr::simulation::BaseStack;
use crate::tables::{END, Tables};

/// The longest run of tokens that is counted.
const ORDER: usize = 4;
/// How many tokens before and after the error are counted.
const BEFORE: usize = 4096;
const AFTER: usize = 1024;
/// Tokens this near to the error are suspect, and not counted.
const SUSPECT: usize = 2;
/// How many sightings the estimate from a shorter run is worth.
const SMOOTHING: f64 = 4.0;
/// How much likelier a token is where the text nearly spells it, for each of its letters and one more.
const MISSPELLING: f64 = 20.0;
/// With fewer tokens counted than this, the counts say little, and what was written gets the
/// benefit of the doubt.
const FEW_COUNTED: f64 = 200.0;

/// One edit of the queue of tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Change {
    /// The token at or before which it happens.
    pub at: usize,
    /// How many tokens come before it. That differs from `at` where earlier edits change the tokens.
    pub passed: usize,
    pub deletes: bool,
    pub inserts: Option<u16>,
    /// It deletes the text up to here, which is a string that lacks a quote.
    pub up_to: Option<usize>,
}

/// An edit whose token is still to be chosen among some that parse alike.
#[derive(Clone)]
pub(super) struct OpenChange {
    pub at: usize,
    pub passed: usize,
    pub deletes: bool,
    pub choices: Option<alloc::rc::Rc<[u16]>>,
    pub up_to: Option<usize>,
}

pub(super) struct Model<'a> {
    base: &'a BaseStack<'a>,
    lookahead: &'a dyn Lookahead,
    /// The history and then the queue, which begins at `offset`.
    tokens: Vec<u16>,
    offset: usize,
    /// By the hash of a run. A collision only blurs an estimate.
    counts: Vec<u16>,
    counted: usize,
    error: usize,
}

impl<'a> Model<'a> {
    pub fn new(
        base: &'a BaseStack<'a>,
        history: &[u16],
        lookahead: &'a mut dyn Lookahead,
        error: usize,
    ) -> Self {
        let mut tokens = alloc::vec![END; ORDER];
        tokens.extend(&history[history.len().saturating_sub(BEFORE)..]);
        let offset = tokens.len();
        // A lexer that depends on actions must not run further ahead than it has to.
        let after = if base.tables.has_feedback { ORDER } else { AFTER };
        tokens.extend(
            (0..error + after).map(|index| lookahead.kind(index)).take_while(|&kind| kind != END),
        );
        tokens.push(END);
        let mut counts = alloc::vec![0_u16; (8 * tokens.len()).next_power_of_two().max(1024)];
        let suspect = (offset + error).saturating_sub(SUSPECT)..=offset + error;
        let mut counted = 0;
        for end in ORDER - 1..tokens.len() {
            let run = (0..ORDER)
                .map(|back| end - back)
                .take_while(|position| !suspect.contains(position));
            run.fold(0, |hash, position| {
                let hash = extend(hash, tokens[position]);
                let slot = slot(hash, counts.len());
                counts[slot] = counts[slot].saturating_add(1);
                hash
            });
            counted += 1;
        }
        base.charge(counted);
        Self { base, lookahead, tokens, offset, counts, counted, error }
    }

    /// The likeliest of `repairs` with its likeliest tokens; of equals, the first.
    pub fn choose<'r>(
        &self,
        repairs: impl Iterator<Item = &'r [OpenChange]>,
    ) -> Option<Vec<Change>> {
        const MAX_RANKED: usize = 256;
        let scored = repairs.take(MAX_RANKED).map(|repair| self.choose_tokens(repair));
        scored
            .reduce(|best, next| if next.0 > best.0 { next } else { best })
            .map(|(_, changes)| changes)
    }

    /// The likeliest token for each change in turn, and the score of the whole.
    fn choose_tokens(&self, repair: &[OpenChange]) -> (f64, Vec<Change>) {
        let first_choice = |open: &OpenChange| Change {
            at: open.at,
            passed: open.passed,
            up_to: open.up_to,
            deletes: open.deletes,
            inserts: open.choices.as_ref().map(|choices| choices[0]),
        };
        let mut changes: Vec<Change> = repair.iter().map(first_choice).collect();
        let mut best = self.score(&changes);
        for (index, open) in repair.iter().enumerate() {
            for &choice in open.choices.iter().flat_map(|choices| &choices[1..]) {
                let kept = changes[index].inserts.replace(choice);
                match self.score(&changes) {
                    score if score > best => best = score,
                    _ => changes[index].inserts = kept,
                }
            }
        }
        (best, changes)
    }

    /// How much likelier the input is with `changes` than without.
    fn score(&self, changes: &[Change]) -> f64 {
        let tables: &Tables = self.base.tables;
        let place = |at: usize| (self.offset + at).min(self.tokens.len());
        let start = place(changes[0].at) + 1 - ORDER;
        let end = place(changes[changes.len() - 1].at + ORDER);
        let (mut repaired, mut copied, mut slips) = (Vec::new(), start, 1.0);
        let doubt = (FEW_COUNTED / self.counted as f64).max(1.0);
        for (index, change) in changes.iter().enumerate() {
            repaired.extend(self.tokens.get(copied..place(change.at)).unwrap_or_default());
            repaired.extend(change.inserts);
            copied = place(change.at + usize::from(change.deletes));
            if change.deletes {
                slips *=
                    self.resemblance(&changes[..=index]) / (tables.tokens.len() as f64 * doubt);
            }
            if change.at < self.error {
                slips /= doubt;
            }
        }
        repaired.extend(&self.tokens[copied..end]);
        self.base.charge(4 * repaired.len());
        slips * self.probability(&repaired) / self.probability(&self.tokens[start..end])
    }

    /// How much likelier the last of `changes` is because what goes looks like what comes. What
    /// goes may be two tokens: `!` and `=`.
    fn resemblance(&self, changes: &[Change]) -> f64 {
        let tables = self.base.tables;
        let [.., Change { at, inserts: Some(new), .. }] = *changes else { return 1.0 };
        let is_word = |&old: &u16| !tables.token(old).keyword.is_empty();
        let Some(written) = self.lookahead.written(at) else { return 1.0 };
        let joined = match *changes {
            [.., first, _] if (first.at + 1, first.deletes, first.inserts) == (at, true, None) => {
                self.lookahead.written(first.at).map(|first| [first, written].concat())
            }
            _ => None,
        };
        let meant = tables.token(new).text();
        let resembles = is_slip_for(joined.as_deref().unwrap_or(written), meant)
            && !self.tokens.get(self.offset + at).is_some_and(is_word);
        if resembles { (0..=meant.len().min(8)).map(|_| MISSPELLING).product() } else { 1.0 }
    }

    /// The probability of all but the first `ORDER - 1` of `tokens`.
    fn probability(&self, tokens: &[u16]) -> f64 {
        let count = |hash| f64::from(self.counts[slot(hash, self.counts.len())]);
        let each = tokens.windows(ORDER).map(|run| {
            let mut estimate = 1.0 / self.base.tables.tokens.len() as f64;
            let (mut whole, mut context, mut sightings) =
                (extend(0, run[ORDER - 1]), 0, self.counted as f64);
            for back in 1..=ORDER {
                estimate =
                    (count(whole).min(sightings) + SMOOTHING * estimate) / (sightings + SMOOTHING);
                if let Some(&earlier) = run.get((ORDER - 1).wrapping_sub(back)) {
                    (whole, context) = (extend(whole, earlier), extend(context, earlier));
                    sightings = count(context);
                }
            }
            estimate
        });
        each.product()
    }
}

/// The hash of a run with one more token at its front.
fn extend(hash: u32, token: u16) -> u32 {
    (hash.rotate_left(13) ^ (u32::from(token) + 1)).wrapping_mul(0x9e37_79b1)
}

/// `slots` is a power of two.
fn slot(hash: u32, slots: usize) -> usize {
    (hash >> (32 - slots.trailing_zeros())) as usize
}
