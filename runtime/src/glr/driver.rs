//! The loop around the ordinary driver that opens forks, reads on in them, and runs their actions.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::graph::{Ground, Progress};
use super::script::Step;
use super::{Fork, Glr};
use crate::error::{Error, ErrorKind};
use crate::lr::driver::{self, Stop};
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Actions, Event, Values, table_mismatch};
use crate::lr::stack::{Frame, Stack};

/// The tokens that a fork has read. Each is taken out when it is shifted.
pub struct Held<T>(Vec<Option<Lexeme<T>>>);

impl<T> Held<T> {
    /// None yet.
    pub const fn new() -> Self {
        Self(Vec::new())
    }

    /// Takes out those that have not been shifted.
    pub(crate) fn drain(&mut self) -> impl DoubleEndedIterator<Item = Lexeme<T>> {
        self.0.drain(..).flatten()
    }
}

impl<T> Default for Held<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// A symbol that several readings share.
#[derive(Debug)]
pub(super) struct Copied {
    stack: u16,
    /// What [`Values::keep`] has given for its value.
    place: usize,
    span: Range<usize>,
}

/// As [`driver::run`], for any parser.
#[inline(always)]
pub(crate) fn run<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    mut input: I,
    ahead: &mut Option<Lexeme<I::Payload>>,
    held: &mut Held<I::Payload>,
) -> (Stop<V::Error>, I) {
    if !V::FORKS {
        return driver::run(stack, values, parameters, input, ahead);
    }
    loop {
        if let Some(mut fork) = stack.fork.take() {
            let stop = pursue(&mut fork, stack, values, parameters, &mut input, ahead, held);
            stack.fork = Some(fork);
            if let Some(stop) = stop {
                return (stop, input);
            }
        }
        let stop;
        (stop, input) = driver::run(stack, values, parameters, input, ahead);
        let Stop::Forked = stop else { return (stop, input) };
        stack.fork.get_or_insert_default().open(&stack.frames, stack.top, stack.undo.position);
        held.0.clear();
        values.observe(Event::Fork);
    }
}

#[inline(always)]
fn ground<'a>(values: &'a impl Values, frames: &'a [Frame]) -> Ground<'a> {
    let glr = values.glr().unwrap_or_else(|| table_mismatch());
    Ground { tables: values.tables(), glr, frames }
}

/// Reads until the fork ends, if one is open, and runs its actions.
#[inline(never)]
fn pursue<V: Actions<P>, P, I: Input<V, P>>(
    fork: &mut Fork,
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: &mut I,
    ahead: &mut Option<Lexeme<I::Payload>>,
    held: &mut Held<I::Payload>,
) -> Option<Stop<V::Error>> {
    while fork.is_open {
        if fork.is_abandoned {
            values.observe(Event::Join);
            fork.close_with_any(ground(values, &stack.frames));
            stack.undo.position = fork.position;
            break;
        }
        let token = ahead.take().or_else(|| input.next(values, parameters)).or_else(|| {
            core::mem::take(&mut stack.supplies_end).then(|| Lexeme::end_of_input(fork.end()))
        });
        let ground = ground(values, &stack.frames);
        let Some(token) = token else {
            // Whoever asks about the stacks in the meantime looks at the graph.
            fork.update_graph(ground);
            stack.undo.position = fork.end();
            return Some(Stop::Starved);
        };
        let progress = fork.read(ground, token.kind, token.span());
        let ambiguity = fork.take_ambiguity(ground, input.spelling());
        match progress {
            Progress::TooLarge => return Some(Stop::Failed(too_large(fork, ground.glr, &token))),
            Progress::Rejected => {
                (*ahead, stack.undo.position) = (Some(token), fork.end());
                return Some(Stop::Rejected);
            }
            Progress::Accepted => *ahead = Some(token),
            Progress::Shifted => {
                values.observe(Event::Hold(token.kind, fork.width));
                held.0.push(Some(token));
            }
        }
        if !fork.is_open {
            values.observe(Event::Join);
            stack.undo.position = fork.position;
        }
        if let Some(error) = ambiguity {
            return Some(Stop::Ambiguous(error));
        }
    }
    while let Some(step) = fork.script.advance() {
        if let Some(stop) = take(step, &mut fork.copies, stack, values, parameters, input, held) {
            return Some(stop);
        }
    }
    if !fork.copies.is_empty() {
        fork.copies.clear();
        values.forget_copies();
    }
    core::mem::take(&mut fork.accepts).then(|| {
        values.observe(Event::Accept);
        Stop::Accepted { early: false }
    })
}

#[inline(always)]
fn take<V: Actions<P>, P, I: Input<V, P>>(
    step: Step,
    copies: &mut Vec<Copied>,
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: &I,
    held: &mut Held<I::Payload>,
) -> Option<Stop<V::Error>> {
    match step {
        Step::Shift(number, kind, target) => {
            let Some(token) = held.0[number as usize].take() else { table_mismatch() };
            let span = token.span();
            if let Err(error) = driver::push_frame(stack, target, span.clone()) {
                return Some(Stop::Failed(error));
            }
            let pushed = driver::push_value(values, parameters, input, Lexeme { kind, ..token });
            return pushed
                .err()
                .map(|error| Stop::Failed(Error::user(ErrorKind::Action, span, error)));
        }
        Step::Reduce(reduction) => {
            return driver::reduce_now(stack, values, parameters, input, reduction);
        }
        Step::Keep(own) => {
            let frame = stack.frames[stack.top];
            let place = values.keep(own);
            copies.push(Copied { stack: own, place, span: frame.start..frame.end });
        }
        Step::Fetch(copy, target) => {
            let Copied { stack: own, place, ref span } = copies[copy as usize];
            values.fetch(own, place);
            return driver::push_frame(stack, target, span.clone()).err().map(Stop::Failed);
        }
        Step::Discard(own) => {
            values.discard(own);
            stack.pop_handle(1);
        }
        Step::SetAside => stack.pop_handle(1),
        Step::Merge(function) => values.merge(function),
    }
    None
}

#[cold]
fn too_large<E, T>(fork: &Fork, glr: &Glr, last: &Lexeme<T>) -> Error<E> {
    let start = fork.tokens.first().map_or(last.start, |first| first.1.start);
    let message = format!(
        "it takes too many steps to tell the readings of this apart: `limit.fork` is {}",
        glr.limit
    );
    Error::new(ErrorKind::Limit, start..last.end, message)
}
