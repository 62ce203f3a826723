//! From a stack and the token that it cannot take to the words that a person would use.

mod guess;

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::cell::Cell;
use core::ops::Range;

use crate::error::wording::{describe_fault, mismatch, quote};
use crate::error::{Describe, Details, Error, ErrorKind, Label};
use crate::lr::input::Fault;
use crate::lr::simulation::{BaseStack, SimulatedStack};
use crate::tables::{Bracket, END, NONE, State, StateInfo, Tables};

/// So many tokens are listed one by one; more are summed up.
const SHORT_LIST: usize = 3;
/// How far down the stack an open bracket is looked for.
const OPENER_DEPTH: usize = 200;

/// A token that the parser cannot take, and all around it.
pub(crate) struct ErrorContext<'a> {
    pub base: &'a BaseStack<'a>,
    /// The stack before the token was looked at.
    pub simulated: &'a SimulatedStack,
    /// The spans of tokens that are on the simulated stack but not on the real one, by place on the stack.
    pub recent: &'a [(usize, Range<usize>)],
    pub kind: u16,
    pub span: Range<usize>,
    pub text: Option<&'a str>,
}

/// Where default reductions lead.
struct Defaults {
    stack: SimulatedStack,
    /// What would have made the last list on the way longer.
    continuation: u16,
    /// The last state from which all reductions have been of empty rules, if there are any.
    before_empty: Option<State>,
}

impl ErrorContext<'_> {
    /// The error for the token. `fault` is what the input says, if it is no token at all.
    /// `kept` is where the token has been put aside.
    pub fn error<E: Describe>(&self, fault: Option<Fault<E>>, kept: Option<usize>) -> Error<E> {
        let mut details = self.details();
        details.token = kept;
        let Some(fault) = fault else { return Error::from_parts(details, None) };
        let (message, user_error) = match fault {
            Fault::Misplaced => (core::mem::take(&mut details.message.0), None),
            fault => describe_fault(fault, self.text, &self.span),
        };
        details.make_invalid(message);
        Error::from_parts(details, user_error)
    }

    fn details(&self) -> Details {
        let tables = self.base.tables;
        let expected = self.base.expected(self.simulated);
        let defaults = self.reduce_by_default();
        let hints = summarise(tables, &expected, &self.wanted(&defaults));
        let reduced = defaults.stack;
        let state = tables.state(self.base.top(&reduced));
        let found = self.found();
        let message = match tables.messages.get(usize::from(state.message)) {
            Some(&own) => own.into(),
            None => mismatch(hints.iter().map(|&hint| hint_text(tables, hint)), &found),
        };
        let kind =
            if self.kind == END { ErrorKind::UnexpectedEnd } else { ErrorKind::UnexpectedToken };
        let mut details = Details::new(kind, self.span.clone(), message);
        details.set_found(tables, self.kind);
        details.labels.extend(self.opener(&reduced, state, &hints).into_iter().flatten());
        details.help = self.help(&expected, &hints);
        details.set_expected(tables, expected);
        details
    }

    /// Default reductions finish what can be finished, and stop where something is really due.
    fn reduce_by_default(&self) -> Defaults {
        let tables = self.base.tables;
        let (mut stack, mut continuation) = (self.simulated.clone(), NONE);
        let (top, mut before_empty) = (Cell::new(self.base.top(&stack)), None);
        for _ in 0..OPENER_DEPTH {
            let visit = |state| {
                top.set(state);
                continuation = Some(tables.state(state).continuation)
                    .filter(|&hint| hint != NONE)
                    .unwrap_or(continuation);
            };
            let note = |reduction| {
                let is_empty = tables.reduction(reduction).0 == 0;
                before_empty = before_empty.or(Some(top.get())).filter(|_| is_empty);
            };
            self.base.walk(&mut stack, tables.invalid(), visit, note);
            if !self.base.reduce_beside_forks(&mut stack) {
                break;
            }
            before_empty = None;
        }
        Defaults { stack, continuation, before_empty }
    }

    /// The hints that are worth a mention, if they fit.
    fn wanted(&self, &Defaults { ref stack, continuation, before_empty }: &Defaults) -> Vec<u16> {
        let tables = self.base.tables;
        let needs = |state| {
            tables.hints.get(usize::from(tables.state(state).needs)).copied().unwrap_or_default()
        };
        let after = needs(self.base.top(stack));
        // An empty rule that is reduced by default picks one of many ways to go on, for no reason.
        let is_arbitrary = |before: &&[u16]| {
            let are_tokens = before.iter().all(|&hint| usize::from(hint) < tables.tokens.len());
            (!before.is_empty() || continuation != NONE)
                && (before.len() > SHORT_LIST || after.len() > 2 || are_tokens)
        };
        let mut wanted =
            [&[continuation], before_empty.map(needs).filter(is_arbitrary).unwrap_or(after)]
                .concat();
        wanted.extend(unclosed(self.base, stack).next().map(|(_, closer)| closer));
        wanted
    }

    /// A token that no rule takes is there to be named: "a malformed number".
    fn found(&self) -> String {
        let tables = self.base.tables;
        let is_shifted = |&state: &u32| {
            self.base.charge(1);
            tables.shift(State(state), self.kind).is_some()
        };
        let token = tables.token(self.kind);
        // A token of `%layout` has no text, and the user sees what has caused it.
        if self.span.is_empty() && self.text.is_some_and(|text| text.len() == self.span.end) {
            return tables.token(END).display.into();
        } else if self.text.is_some() && self.span.is_empty() && token.text() == ";" {
            return "a line break that ends the statement".into();
        }
        let is_unused = self.text.is_some()
            && token.insert_cost == 0
            && token.fallback == NONE
            && !tables.states.iter().any(is_shifted);
        quote(tables, self.kind, self.text.filter(|_| !is_unused), &self.span)
    }

    fn span_at(&self, position: usize) -> Option<Range<usize>> {
        let recent = self.recent.iter().rev().find(|(place, _)| *place == position);
        recent
            .map(|(_, span)| span.clone())
            .or_else(|| self.base.frames.get(position).map(|frame| frame.start..frame.end))
    }

    /// The construct that the missing token would close, and what seems to close it but does not.
    fn opener(
        &self,
        reduced: &SimulatedStack,
        state: StateInfo,
        hints: &[u16],
    ) -> Option<Vec<Label>> {
        let tables = self.base.tables;
        let token_at = |position| tables.state(self.base.state_at(reduced, position)).token;
        let role = |hint: u16| {
            tables.tokens.get(usize::from(hint)).map_or(Bracket::No, |token| token.bracket)
        };
        let ender = hints.iter().find(|&&hint| role(hint) == Bracket::Ends);
        let (position, closer) = match ender.filter(|_| state.opener != NONE) {
            // `function name (...) ... end` begins some symbols below the rule that has the `end`.
            Some(&ender) => {
                let first = (reduced.depth() - 1).checked_sub(usize::from(state.opener))?;
                let position = (first.saturating_sub(3)..=first).rev().find(|&position| {
                    tables.tokens.get(usize::from(token_at(position))).is_some_and(|token| {
                        !token.keyword.is_empty() && token.bracket == Bracket::No
                    })
                })?;
                (position, ender)
            }
            None => unclosed(self.base, reduced).next()?,
        };
        let is_left_open = self.kind == END
            || (matches!(role(self.kind), Bracket::Closes | Bracket::Ends) && self.kind != closer);
        // Before any other token, the closer may well be still to come.
        let how = if is_left_open { "not closed" } else { "still open" };
        let span = self.span_at(position).filter(|_| is_left_open || hints.contains(&closer))?;
        let misleading = self.misleading_closer(span.start, closer);
        let display = tables.token(token_at(position)).display;
        let noun = ["a ", "an ", "the "].iter().find_map(|article| display.strip_prefix(article));
        let message = format!("this {} is {how}", noun.unwrap_or(display));
        Some([Label { span, message }].into_iter().chain(misleading).collect())
    }
}

/// The open brackets on a simulated stack from the top down, each with its place and its closer.
pub(crate) fn unclosed<'a>(
    base: &'a BaseStack,
    simulated: &'a SimulatedStack,
) -> impl Iterator<Item = (usize, u16)> + 'a {
    let tables = base.tables;
    let mut closed = 0;
    (0..simulated.depth()).rev().take(OPENER_DEPTH).filter_map(move |position| {
        base.charge(4);
        match tables
            .tokens
            .get(usize::from(tables.state(base.state_at(simulated, position)).token))?
            .bracket
        {
            Bracket::Closes => closed += 1,
            Bracket::Opens(_) if closed > 0 => closed -= 1,
            Bracket::Opens(closer) => return Some((position, closer)),
            Bracket::No | Bracket::Ends => {}
        }
        None
    })
}

/// The few hints that stand for all of `expected`.
fn summarise(tables: &Tables, expected: &[u16], wanted: &[u16]) -> Vec<u16> {
    let stands_for_itself = |token: &u16| !expected.contains(&tables.token(*token).fallback);
    let mut plain: Vec<u16> = expected.iter().copied().filter(stands_for_itself).collect();
    let is_phrase = |hint: u16| hint != NONE && usize::from(hint) >= tables.tokens.len();
    let mut hints = Vec::new();
    for &hint in wanted {
        if (is_phrase(hint) || expected.contains(&hint)) && !hints.contains(&hint) {
            hints.push(hint);
        }
    }
    // What is due reads best at the end: "`,` or `)`".
    plain = in_order(&plain, &|token| match token {
        END => usize::MAX,
        _ => hints.iter().position(|&hint| hint == token).map_or(0, |place| place + 1),
    });
    hints = in_order(&hints, &|hint| usize::from(!is_phrase(hint)));
    let is_short = plain.len() <= SHORT_LIST && !hints.iter().any(|&hint| is_phrase(hint));
    if is_short || hints.is_empty() || (hints == [END] && plain.len() <= 2 * SHORT_LIST) {
        plain
    } else {
        hints
    }
}

/// Sorts by `rank`. Each closure would else add a copy of the sort to every user's first build.
fn in_order(hints: &[u16], rank: &dyn Fn(u16) -> usize) -> Vec<u16> {
    let mut hints = hints.to_vec();
    hints.sort_by_key(|&hint| rank(hint));
    hints
}

fn hint_text<'a>(tables: &Tables<'a>, hint: u16) -> &'a str {
    match tables.tokens.get(usize::from(hint)) {
        Some(token) => token.display,
        None => tables.phrases[usize::from(hint) - tables.tokens.len()],
    }
}
