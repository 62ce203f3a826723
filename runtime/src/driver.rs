//! The shift-reduce loop. Every parser, generated or interpreted, runs through it.

use core::ops::Range;

use crate::error::{Error, ErrorKind};
use crate::input::{Input, Lexeme};
use crate::semantics::{Actions, Control, Event, Halt, Values};
use crate::stack::{Frame, Overflow, Stack, Undo, span};
use crate::tables::{ACCEPT, END, FALLBACK, Reduction};

/// Why the driver has returned.
pub(crate) enum Stop<E> {
    /// It needs a token, and the input has none for now.
    Starved,
    /// The input is a sentence, or an action has accepted it (`early`).
    Accepted { early: bool },
    /// The lookahead cannot stand here.
    Rejected,
    /// An action has used `yyerrok`, `yyclearin`, or `YYERROR`, which makes the error.
    Steered(Control, Option<Error<E>>),
    /// Parsing cannot go on.
    Failed(Error<E>),
}

/// Why the inner loop has ended.
enum Exit<E> {
    Starved,
    Full,
    Halted(u32, Halt<E>),
    BadValue(E, Range<usize>),
}

/// Parses until something needs the caller. `ahead` is the token that is read but not yet shifted.
#[inline]
pub(crate) fn run<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: &mut I,
    ahead: &mut Option<Lexeme<I::Payload>>,
) -> Stop<V::Error> {
    let tables = values.tables();
    let mut written_kind = None;
    loop {
        let (reduction, halt) = match spin(stack, values, parameters, input, ahead) {
            Exit::Starved => return Stop::Starved,
            Exit::Full => match stack.grow(tables.patience) {
                Ok(()) => continue,
                Err(overflow) => return Stop::Failed(overflowed(stack, &overflow)),
            },
            Exit::BadValue(error, span) => {
                return Stop::Failed(Error::user(ErrorKind::Action, span, error));
            }
            Exit::Halted(reduction, halt) => (reduction, halt),
        };
        match (halt, ahead.as_mut()) {
            (Halt::NoRule, Some(token)) if reduction == FALLBACK => {
                written_kind = Some((token.start, token.kind));
                token.kind = tables.token(token.kind).fallback;
            }
            (Halt::NoRule, _) if reduction == ACCEPT => {
                values.observe(Event::Accept);
                return Stop::Accepted { early: false };
            }
            (Halt::NoRule, token) => {
                if let (Some(token), Some((start, kind))) = (token, written_kind)
                    && token.start == start
                {
                    token.kind = kind;
                }
                return Stop::Rejected;
            }
            (Halt::Failed(error), _) => {
                let span = rule_span(stack, tables.reductions[reduction as usize], V::SPANS);
                return Stop::Failed(Error::user(ErrorKind::Action, span, error));
            }
            (Halt::Steered(control, error), _) => {
                if let Some(stop) = steer(stack, values, reduction, control, error) {
                    return stop;
                }
            }
        }
    }
}

/// The inner loop. All that it touches on valid input lives in locals.
#[inline(never)]
fn spin<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: &mut I,
    ahead: &mut Option<Lexeme<I::Payload>>,
) -> Exit<V::Error> {
    let tables = values.tables();
    let (frames, trail) = (stack.frames.as_mut_slice(), stack.trail.as_mut_slice());
    let (mut top, mut operation, mut steps) = (stack.top, stack.operation, stack.steps);
    let mut has_token = ahead.is_some();
    // Without a lookahead this stands at the end of the last token, and its kind does not matter.
    let mut token = ahead.take().unwrap_or(Lexeme::made_up(END, stack.position));
    let exit = loop {
        if top >= frames.len().saturating_sub(1) {
            break Exit::Full;
        }
        let reduction = if operation < tables.states_end {
            frames[top].state = operation;
            if !has_token && operation < tables.eager_start {
                steps = 0;
                let Some(next) = input.next(values, parameters) else { break Exit::Starved };
                // The last payload has been shifted; this spares the check for one to drop.
                core::mem::forget(core::mem::replace(&mut token, next));
                has_token = true;
            }
            let action = tables.action(operation, token.kind);
            if action < tables.shifts_end() {
                top += 1;
                (frames[top].start, frames[top].end) = (token.start, token.end);
                (operation, has_token) = (action, false);
                let pushed = if let Some(payload) = token.payload.take() {
                    values.observe(Event::Shift(token.kind));
                    input.shift(values, parameters, token.kind, payload, token.span())
                } else {
                    values.observe(Event::MakeUp(token.kind));
                    values.make_up(parameters, token.kind, token.span())
                };
                if let Err(error) = pushed {
                    break Exit::BadValue(error, token.span());
                }
                token.start = token.end;
                continue;
            }
            action - tables.shifts_end()
        } else {
            operation - tables.states_end
        };
        if steps >= trail.len() {
            break Exit::Full;
        }
        let (length, column) = match values.reduce(
            parameters,
            reduction,
            &frames[..=top],
            input.is_recovering(has_token),
        ) {
            Ok(shape) => shape,
            Err(halt) => break Exit::Halted(reduction, halt),
        };
        values.observe(Event::Reduce(reduction));
        let below = top - length as usize;
        trail[steps] = replace_handle(frames, below, top, V::SPANS, token.start);
        steps += 1;
        operation = tables.goto(frames[below].state, column);
        top = below + 1;
    };
    (stack.top, stack.operation, stack.steps) = (top, operation, steps);
    if has_token {
        *ahead = Some(token);
    } else {
        stack.position = token.end;
    }
    exit
}

/// Makes the frame above `below` stand for all those up to `top`. `next` is at or before the next token.
#[inline(always)]
fn replace_handle(
    frames: &mut [Frame],
    below: usize,
    top: usize,
    spans: bool,
    next: usize,
) -> Undo {
    if spans {
        let Range { start, end } = span(&frames[..=top], top - below, 0);
        (frames[below + 1].start, frames[below + 1].end) = (start, end);
    } else if below == top {
        frames[below + 1].start = next;
    }
    Undo { top: top as u32, state: frames[below + 1].state }
}

/// Where a rule stands. A grammar whose actions can fail or steer always keeps spans.
fn rule_span(stack: &Stack, Reduction(length, _): Reduction, spans: bool) -> Range<usize> {
    debug_assert!(spans);
    span(stack.live(), length as usize, 0)
}

/// Ends a reduction whose action can steer the parser.
#[cold]
fn steer<V: Values>(
    stack: &mut Stack,
    values: &mut V,
    reduction: u32,
    control: Control,
    error: Option<V::Error>,
) -> Option<Stop<V::Error>> {
    let tables = values.tables();
    let shape @ Reduction(length, column) = tables.reductions[reduction as usize];
    let span = rule_span(stack, shape, V::SPANS);
    let below = stack.top - length as usize;
    values.observe(Event::Reduce(reduction));
    if control.accept {
        return Some(Stop::Accepted { early: true });
    } else if control.abort {
        return Some(Stop::Failed(Error::aborted(span)));
    } else if control.error {
        (stack.top, stack.operation) = (below, stack.frames[below].state);
        return Some(Stop::Steered(control, Some(Error::raised(span, error))));
    } else {
        stack.trail[stack.steps] =
            replace_handle(&mut stack.frames, below, stack.top, V::SPANS, span.end);
        stack.steps += 1;
        (stack.top, stack.operation) = (below + 1, tables.goto(stack.frames[below].state, column));
    }
    (control.error_ok || control.clear_lookahead).then_some(Stop::Steered(control, None))
}

#[cold]
pub(crate) fn overflowed<E>(stack: &Stack, overflow: &Overflow) -> Error<E> {
    let at = stack.frames[stack.top].start;
    match overflow {
        Overflow::TooDeep => Error::too_deep(at, stack.max_depth),
        Overflow::Endless => {
            let message = "the parser would go on for ever here: the grammar has a conflict in a cycle of rules";
            Error::new(ErrorKind::Limit, at..at, message.into())
        }
    }
}
