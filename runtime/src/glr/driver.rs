//! The loop around the ordinary driver that opens forks, reads on in them, and runs their actions.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::Glr;
use super::ambiguity::Wording;
use super::graph::{EdgeId, Ground, Progress};
use super::script::Step;
use crate::error::{Error, ErrorKind};
use crate::lr::driver::{self, Stop};
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Actions, Event, Values, table_mismatch};
use crate::lr::stack::Stack;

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
        if let Some(stop) = pursue_fork(stack, values, parameters, &mut input, ahead, held) {
            return (stop, input);
        }
        let stop;
        (stop, input) = driver::run(stack, values, parameters, input, ahead);
        let Stop::Forked = stop else { return (stop, input) };
        let Stack { fork, top, current, undo, .. } = stack;
        fork.graph.begin(*top, current.state());
        fork.tokens.clear();
        held.0.clear();
        (fork.is_open, fork.position) = (true, undo.position);
        values.observe(Event::Fork);
    }
}

fn glr<V: Values>(values: &V) -> &Glr<'_> {
    values.glr().unwrap_or_else(|| table_mismatch())
}

/// Reads until the fork ends, if one is open, and runs its actions.
#[inline(never)]
fn pursue_fork<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: &mut I,
    ahead: &mut Option<Lexeme<I::Payload>>,
    held: &mut Held<I::Payload>,
) -> Option<Stop<V::Error>> {
    while stack.fork.is_open {
        let mut has_accepted = false;
        if !stack.fork.is_abandoned {
            let token = ahead.take().or_else(|| input.next(values, parameters)).or_else(|| {
                core::mem::take(&mut stack.supplies_end)
                    .then(|| Lexeme::end_of_input(stack.undo.position))
            });
            let Some(token) = token else { return Some(Stop::Starved) };
            let ground =
                Ground { tables: values.tables(), glr: glr(values), frames: &stack.frames };
            match stack.fork.graph.read(ground, token.kind) {
                Progress::TooLarge => {
                    return Some(Stop::Failed(too_large(stack, ground.glr, &token)));
                }
                Progress::Rejected => {
                    // With no token read, the ordinary stack says all that there is to say.
                    stack.fork.is_open = !stack.fork.tokens.is_empty();
                    *ahead = Some(token);
                    return Some(Stop::Rejected);
                }
                Progress::Accepted => (*ahead, has_accepted) = (Some(token), true),
                Progress::Shifted => {
                    values.observe(Event::Hold(token.kind, stack.fork.graph.width()));
                    stack.undo.position = token.end;
                    stack.fork.tokens.push((token.kind, token.span()));
                    held.0.push(Some(token));
                    if !stack.fork.graph.is_single() {
                        continue;
                    }
                }
            }
        }
        values.observe(Event::Join);
        if let Some(error) = close_fork(stack, values, input.spelling(), has_accepted) {
            return Some(Stop::Ambiguous(error));
        }
    }
    if stack.fork.script.is_finished() && !stack.fork.accepts {
        return None;
    }
    while let Some(step) = stack.fork.script.advance() {
        if let Some(stop) = take(step, stack, values, parameters, input, held) {
            return Some(stop);
        }
    }
    if !stack.fork.copies.is_empty() {
        stack.fork.copies.clear();
        values.forget_copies();
    }
    core::mem::take(&mut stack.fork.accepts).then(|| {
        values.observe(Event::Accept);
        Stop::Accepted { early: false }
    })
}

/// Writes the script. If the input is ambiguous, that is for one of its readings.
fn close_fork<V: Values>(
    stack: &mut Stack,
    values: &V,
    text: Option<&str>,
    has_accepted: bool,
) -> Option<Error<V::Error>> {
    let Stack { fork, frames, top, undo, .. } = stack;
    let ground = Ground { tables: values.tables(), glr: glr(values), frames };
    let ambiguous = fork.script.write(&fork.graph, ground, *top);
    (fork.is_open, fork.accepts, undo.position) = (false, has_accepted, fork.position);
    fork.copies.clear();
    let edges: Vec<EdgeId> = match ambiguous {
        _ if core::mem::take(&mut fork.is_abandoned) => return None,
        _ if has_accepted && fork.graph.top_edges().nth(1).is_some() => {
            fork.graph.top_edges().collect()
        }
        _ => alloc::vec![ambiguous?],
    };
    Some(Wording { fork, ground, top: *top, text }.error(&edges))
}

#[inline(always)]
fn take<V: Actions<P>, P, I: Input<V, P>>(
    step: Step,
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
            stack.fork.copies.push(Copied { stack: own, place, span: frame.start..frame.end });
        }
        Step::Fetch(copy, target) => {
            let Copied { stack: own, place, ref span } = stack.fork.copies[copy as usize];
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
fn too_large<E, T>(stack: &Stack, glr: &Glr, last: &Lexeme<T>) -> Error<E> {
    let start = stack.fork.tokens.first().map_or(last.start, |first| first.1.start);
    let message = format!("this has too many readings to follow: `limit.fork` is {}", glr.limit);
    Error::new(ErrorKind::Limit, start..last.end, message)
}
