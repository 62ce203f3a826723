//! The longest match where rules have conditions, or where the DFA has had to back up far.
//!
//! With the tokens `/` and `/*...*/`, each `/*` of `/* /* /*` reads to the end of the input and backs
//! up, which would take quadratic time. As in Reps's "Maximal-munch tokenization in linear time"
//! (1998), a run that has failed is remembered, and a later one stops where it meets it in the same
//! state. Only every 32nd state is kept.

use alloc::vec::Vec;
use core::ops::Range;

use super::guide::{CONTEXTUAL, Choices, Guide, Trailer};
use super::lexical::Flaw;
use super::scanner::{Match, Scanner};
use crate::tables::NONE;

const STRIDE: usize = 32;

/// The states of a run at each multiple of [`STRIDE`] from `first * STRIDE` on.
#[derive(Debug)]
struct Run {
    first: usize,
    states: Vec<u32>,
    /// It has ended in a match. Only runs for trailing context do.
    has_matched: bool,
}

/// Long runs of the DFA, whose outcome holds for any other that meets them.
#[derive(Debug, Default)]
pub(crate) struct KnownRuns {
    runs: Vec<Run>,
    /// No run goes beyond this.
    pub end: usize,
}

impl KnownRuns {
    /// Notes the run from `state` over `read`, if it is long.
    pub fn note(
        &mut self,
        scanner: &Scanner,
        mut state: u32,
        bytes: &[u8],
        read: Range<usize>,
        has_matched: bool,
    ) {
        if read.len() <= STRIDE {
            return;
        }
        self.runs.retain(|run| (run.first + run.states.len()) * STRIDE > read.start);
        self.end = self.end.max(read.end);
        let mut run = Run { first: read.start / STRIDE + 1, states: Vec::new(), has_matched };
        for at in read {
            state = scanner.next(state, bytes[at]);
            run.states.extend((at + 1).is_multiple_of(STRIDE).then_some(state));
        }
        self.runs.push(run);
    }

    fn outcome(&self, at: usize, state: u32) -> Option<bool> {
        let runs = self.runs.iter().filter(|_| at.is_multiple_of(STRIDE));
        let meets =
            |run: &&Run| run.states.get((at / STRIDE).wrapping_sub(run.first)) == Some(&state);
        runs.filter(meets).map(|run| run.has_matched).next()
    }
}

impl Scanner<'_> {
    /// The longest match of rules without conditions, in linear time over a whole text. Where `start`
    /// `is_new`, so that no known run goes beyond it, it takes the quick way.
    #[inline(always)]
    pub(crate) fn maximal_munch(
        &self,
        first: u32,
        bytes: &[u8],
        start: usize,
        known: &mut KnownRuns,
        is_new: bool,
    ) -> Match {
        match is_new {
            true => self.longest(first, bytes, start, known),
            false => self.longest_among_runs(first, bytes, start, known),
        }
    }

    #[cold]
    fn longest_among_runs(
        &self,
        first: u32,
        bytes: &[u8],
        start: usize,
        known: &mut KnownRuns,
    ) -> Match {
        let mut careful =
            Careful { scanner: self, guide: &Guide::PLAIN, known, bytes, has_met_the_end: false };
        careful.longest(first, start, &mut |_| true)
    }
}

/// One search for a match.
pub(crate) struct Careful<'a> {
    pub scanner: &'a Scanner<'a>,
    pub guide: &'a Guide<'a>,
    pub known: &'a mut KnownRuns,
    pub bytes: &'a [u8],
    /// More input could change the outcome.
    pub has_met_the_end: bool,
}

impl Careful<'_> {
    /// The longest match at `start` whose conditions hold. `takes` tells whether the parser can take a
    /// contextual token.
    pub fn longest(
        &mut self,
        first: u32,
        start: usize,
        takes: &mut dyn FnMut(u16) -> bool,
    ) -> Match {
        let (scanner, guide) = (self.scanner, self.guide);
        let (mut state, mut at, mut best) = (first, start, None);
        // From here on the run has not depended on the parser, and has found nothing.
        let mut in_vain = (first, start);
        let mut wanted = NONE;
        // The end of the last match that has failed only by its trailing context.
        let mut followed = start;
        while self.known.outcome(at, state).is_none() {
            let Some(next) = self.step(state, at) else { break };
            let mut rule = scanner.matched(next, at).rule;
            if let Some(&Choices(tokens, rules, _)) = guide.choices.get(scanner.row(next)) {
                if tokens != NONE && tokens != wanted {
                    if !guide.lists[usize::from(tokens)].iter().any(|&token| takes(token)) {
                        in_vain = (state, at);
                        break;
                    }
                    wanted = tokens;
                }
                let mut rules = guide.lists[usize::from(rules)].iter().copied();
                let holds = |&rule: &u16| {
                    let token = scanner.rules[usize::from(rule)].token;
                    if guide.has_role(token, CONTEXTUAL) {
                        in_vain = (next, at + 1);
                    }
                    (!guide.has_role(token, CONTEXTUAL) || takes(token)) && {
                        followed = at + 1;
                        self.is_followed(rule, at + 1)
                    }
                };
                rule = rules.find(holds).unwrap_or(NONE);
            }
            (state, at) = (next, at + 1);
            if rule != NONE {
                (best, in_vain) = (Some((rule, at)), (state, at));
            }
        }
        let Some((rule, end)) = best else {
            let flaw =
                if followed == at && at > start { Flaw::Followed } else { Flaw::Unrecognised };
            return Match { rule: flaw.rule(), token: NONE, end: at };
        };
        self.known.note(scanner, in_vain.0, self.bytes, in_vain.1..at, false);
        Match { rule, token: scanner.rules[usize::from(rule)].token, end }
    }

    fn step(&mut self, state: u32, at: usize) -> Option<u32> {
        let Some(&byte) = self.bytes.get(at) else {
            self.has_met_the_end |= state >= self.scanner.finals_end;
            return None;
        };
        Some(self.scanner.next(state, byte)).filter(|&next| next != 0)
    }

    /// Whether the text from `start` on is as the trailing context of `rule` wants it.
    fn is_followed(&mut self, rule: u16, start: usize) -> bool {
        let Some(&Trailer(_, first, is_wanted)) =
            self.guide.trailers.iter().find(|it| it.0 == rule)
        else {
            return true;
        };
        let (mut state, mut at) = (first, start);
        let has_matched = loop {
            if self.scanner.matched(state, at).rule != NONE {
                break true;
            } else if let Some(has_matched) = self.known.outcome(at, state) {
                break has_matched;
            }
            let Some(next) = self.step(state, at) else { break false };
            (state, at) = (next, at + 1);
        };
        self.known.note(self.scanner, first, self.bytes, start..at, has_matched);
        has_matched == is_wanted
    }
}
