//! The shift-reduce loop. Every LR parser, generated or interpreted, runs through it.
//!
//! It is the textbook's loop: look up the top state and the next token, and shift or reduce. Three
//! things differ, all for speed.
//!
//! 1. **The top state is not on the stack.** It is kept in `current`, and written into its frame
//!    only when another frame goes on top, or a token cannot be shifted at once. Most states are
//!    popped before that.
//! 2. **`current` may be a pending reduction** instead of a state. A shift or goto into a state
//!    that only reduces a rule with symbols is *fused* with that reduction, and the state has no row;
//!    see [`tables`](crate::tables) for the numbers.
//! 3. **A token is read only when a state needs one.** Pending reductions run first, as do those of
//!    *eager* states, which reduce an empty rule whatever comes. So a lexer sees what their actions
//!    have done, as in yacc.
//!
//! With the example of `tables`, the input `n + n` goes like this. `?` is a frame whose state has not
//! been written.
//!
//! | Frames | `current` | Step |
//! |---|---|---|
//! | `?` | 0 | Read `n`; the cell is 6, so shift |
//! | `0 ?` | 6 | Read `+`; the cell is 12, so shift |
//! | `0 6 ?` | 12 | Read `n`; the cell is 21, so shift |
//! | `0 6 12 ?` | 21 | Reduction 3 is pending: run its action, pop three, take the goto of state 0 |
//! | `0 ?` | 6 | The input has ended; the cell is 23, so accept |
//!
//! [`parse_loop`] does only this, and leaves with an [`Exit`] for anything rare: a full stack, an
//! error, an action that fails or *steers* the parser, by `yyerrok` or its like.
//! Accepting, rejecting and falling back are numbered as
//! reductions that no rule has, so the `match` that picks an action finds them at no extra cost.
//! [`run`] deals with the exit, and calls the loop again or returns a [`Stop`].
//!
//! # Invariants
//! - Every frame below `top` has its state. That of the top frame is `current`.
//! - [`Cursor::below`] is the state of the frame under the top, if there is one.
//! - When a step begins, at least one frame above `top` is free. So an empty rule, which cannot stop
//!   for room once its action has run, always has some.
//! - Each symbol on the stack that has a value has it on the stack of its type, in the same order.
//!   After an action has failed or accepted this no longer holds, and the parse is over.
//! - `ahead` carries a token from one call of the loop to the next, whose first step takes it out. A
//!   caller may put one there only after the loop has starved or left one, so the undo log is marked.
//! - Before any reduction that a token causes, [`Cursor::mark`] has restarted the undo log. So when
//!   that token is rejected, the stack can be rebuilt as it was when the token was read, and that is
//!   where the expected tokens are found. Popping only moves `top`, so popped frames keep their states.

use core::ops::Range;

use crate::error::{Error, ErrorKind};
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Actions, Control, Event, Halt, Spans, Values, table_mismatch};
use crate::lr::simulation::{BaseStack, SimulatedStack};
use crate::lr::stack::{Frame, Overflow, Stack, UndoLog, span};
use crate::tables::{Action, END, Layout, Reduction, ReductionId, State, Tables, Target};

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
    /// The lookahead has several actions here. Only [`glr`](crate::glr) sees this.
    Forked,
    /// A fork has ended with several readings. Parsing can go on with one of them.
    Ambiguous(Error<E>),
}

/// Why the inner loop has ended.
enum Exit<E> {
    Starved,
    /// So many frames have to be free above the top.
    Full(usize),
    Endless,
    /// These three are those of [`Halt`], each with its reduction.
    NoRule(ReductionId),
    Failed(ReductionId, E),
    Steered(ReductionId, Control, Option<E>),
    BadValue(E, Range<usize>),
}

/// Parses until something needs the caller. `ahead` is the token that is read but not yet shifted.
/// The input goes in and out by value, so that the inner loop can keep it in registers.
#[inline]
pub(crate) fn run<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    mut input: I,
    ahead: &mut Option<Lexeme<I::Payload>>,
) -> (Stop<V::Error>, I) {
    // A soft keyword that is tried as its fallback, and will be rejected as that too. The error is then
    // about the keyword. A fallback has no fallback of its own.
    let mut doomed_keyword = None;
    let stop = loop {
        let exit;
        debug_assert!(stack.top + 1 < stack.frames.len(), "a frame above the top is free");
        (exit, input) = parse_loop(stack, values, parameters, (input,), ahead);
        match exit {
            Exit::Starved => break Stop::Starved,
            Exit::NoRule(ReductionId::ACCEPT) => {
                values.observe(Event::Accept);
                break Stop::Accepted { early: false };
            }
            Exit::NoRule(reduction) => {
                let Some(token) = ahead else { table_mismatch() };
                stack.write_top_state();
                if reduction == ReductionId::FALLBACK {
                    let keyword = token.kind;
                    token.kind = values.tables().token(keyword).fallback;
                    doomed_keyword = rejects(stack, values, token.kind).then_some(keyword);
                    continue;
                } else if V::FORKS && reduction != ReductionId::REJECT && doomed_keyword.is_none() {
                    break Stop::Forked;
                }
                token.kind = doomed_keyword.unwrap_or(token.kind);
                break Stop::Rejected;
            }
            exit => {
                if let Some(stop) = resume(stack, values, exit) {
                    break stop;
                }
            }
        }
    };
    (stop, input)
}

/// Deals with an exit that is about no token. Parsing goes on unless it gives a stop.
#[inline]
fn resume<V: Values>(
    stack: &mut Stack,
    values: &mut V,
    exit: Exit<V::Error>,
) -> Option<Stop<V::Error>> {
    Some(Stop::Failed(match exit {
        Exit::Starved | Exit::NoRule(_) => table_mismatch(),
        Exit::Full(free) => {
            let overflow = stack.grow(free).err()?;
            overflowed(stack, &overflow)
        }
        Exit::Endless => overflowed(stack, &Overflow::Endless),
        Exit::BadValue(error, span) => Error::user(ErrorKind::Action, span, error),
        Exit::Failed(reduction, error) => Error::user(
            ErrorKind::Action,
            rule_span(stack, values.tables().reduction(reduction)),
            error,
        ),
        Exit::Steered(reduction, control, error) => {
            return steer(stack, values, reduction, control, error);
        }
    }))
}

fn rejects(stack: &Stack, values: &impl Values, kind: u16) -> bool {
    !BaseStack::new(values, stack).takes(&mut SimulatedStack::at(stack.top + 1), [kind])
}

/// Pushes a symbol's frame, outside the inner loop.
#[inline(always)]
pub(crate) fn push_frame<E>(
    stack: &mut Stack,
    target: Target,
    span: Range<usize>,
) -> Result<(), Error<E>> {
    if stack.top + 2 >= stack.frames.len() {
        stack.grow(2).map_err(|overflow| overflowed(stack, &overflow))?;
    }
    let Stack { frames, top, current, undo, .. } = stack;
    let mut cursor = Cursor::new(frames, *top, *current, undo);
    cursor.push(target, span);
    (*top, *current) = (cursor.top, cursor.current);
    Ok(())
}

/// Runs a reduction that is known to be right, outside the inner loop.
#[inline(always)]
pub(crate) fn reduce_now<V: Actions<P>, P>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: &impl Input<V, P>,
    reduction: ReductionId,
) -> Option<Stop<V::Error>> {
    let Stack { frames, top, current, undo, .. } = stack;
    undo.restart(*top, values.tables().cycle_limit());
    let mut cursor = Cursor::new(frames, *top, *current, undo);
    let reduced = cursor.reduce(values, parameters, reduction, input, None);
    (*top, *current) = (cursor.top, cursor.current);
    resume(stack, values, reduced.err()?)
}

/// The part of the stack that the inner loop keeps in registers.
struct Cursor<'a> {
    frames: &'a mut [Frame],
    top: usize,
    current: Target,
    /// The state under the top, which is all that a rule of one symbol needs of the frames.
    below: State,
    undo: &'a mut UndoLog,
}

/// The inner loop. It reduces in two places, before and after it reads a token, which spares it a
/// flag and lets the processor learn the branches of each. Taking the input out of a tuple makes it
/// a local; as a plain argument it would stay in the caller's memory.
#[inline(never)]
fn parse_loop<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    (mut input,): (I,),
    ahead: &mut Option<Lexeme<I::Payload>>,
) -> (Exit<V::Error>, I) {
    let Stack { frames, top, current, undo, supplies_end, .. } = stack;
    // A token can be left over from the last call. To test for one before every read would slow the
    // loop, so it starts with a pending `REJECT` instead, which no table has. No rule has that number
    // either, so the first reduction ends in `NoRule`, and that arm picks the token up and restores
    // the real `current`. This relies on `reduce` changing nothing when it finds no rule.
    let first =
        if ahead.is_some() { values.tables().pending(ReductionId::REJECT) } else { *current };
    let mut cursor = Cursor::new(frames, *top, first, undo);
    let exit = 'parse: loop {
        // Most tokens are shifted as soon as they are read. This loop ends with one that is not.
        let (mut cell, kind, start, end, payload) = 'read: loop {
            while values.tables().is_reduction_due(cursor.current) {
                let reduction = values.tables().due_reduction(cursor.current);
                match cursor.reduce(values, parameters, reduction, &input, None) {
                    Ok(()) => {}
                    Err(Exit::NoRule(_)) => {
                        let Some(Lexeme { kind, start, end, payload }) = ahead.take() else {
                            table_mismatch()
                        };
                        cursor.current = *current;
                        let cell = values.tables().cell_after(cursor.current, kind);
                        break 'read (cell, kind, start, end, payload);
                    }
                    Err(exit) => break 'parse exit,
                }
            }
            let tables = values.tables();
            let Some(Lexeme { kind, start, end, payload }) = input.next(values, parameters) else {
                cursor.mark(tables);
                if !core::mem::take(supplies_end) {
                    break 'parse Exit::Starved;
                }
                let at = cursor.undo.position;
                break (tables.cell(cursor.current.state(), END), END, at, at, None);
            };
            let cell = tables.cell(cursor.current.state(), kind);
            if !matches!(tables.decode(cell), Action::Shift(target) if cursor.push(target, start..end))
            {
                cursor.mark(tables);
                break (cell, kind, start, end, payload);
            }
            cursor.undo.restart_count(tables.cycle_limit());
            if let Err(error) =
                push_value(values, parameters, &input, Lexeme { kind, start, end, payload })
            {
                break 'parse Exit::BadValue(error, start..end);
            }
        };
        // Reduce with that token in hand, until it can be shifted.
        let exit = loop {
            let reduction = match values.tables().decode(cell) {
                Action::Reduce(reduction) => reduction,
                Action::Shift(target) => {
                    if !cursor.push(target, start..end) {
                        break Exit::Full(2);
                    }
                    let token = Lexeme { kind, start, end, payload };
                    match push_value(values, parameters, &input, token) {
                        Ok(()) => continue 'parse,
                        Err(error) => break 'parse Exit::BadValue(error, start..end),
                    }
                }
            };
            match cursor.reduce(values, parameters, reduction, &input, Some(start)) {
                Ok(()) => cell = values.tables().cell_after(cursor.current, kind),
                Err(exit) => break exit,
            }
        };
        *ahead = Some(Lexeme { kind, start, end, payload });
        break exit;
    };
    (*top, *current) = (cursor.top, cursor.current);
    (exit, input)
}

/// A token without a payload is not in the input: it is its end, or recovery has inserted it.
#[inline(always)]
pub(crate) fn push_value<V: Actions<P>, P, I: Input<V, P>>(
    values: &mut V,
    parameters: &mut P,
    input: &I,
    token: Lexeme<I::Payload>,
) -> Result<(), V::Error> {
    let Lexeme { kind, start, end, payload } = token;
    if let Some(payload) = payload {
        values.observe(Event::Shift(kind));
        input.shift(values, parameters, kind, payload, start..end)
    } else {
        values.observe(Event::MakeUp(kind));
        values.make_up(parameters, kind, start..end)
    }
}

impl<'a> Cursor<'a> {
    #[inline(always)]
    fn new(frames: &'a mut [Frame], top: usize, current: Target, undo: &'a mut UndoLog) -> Self {
        let below = frames.get(top.wrapping_sub(1)).map_or(State(0), |frame| frame.state);
        Self { frames, top, current, below, undo }
    }

    /// Pushes a token's frame, if there is room. One more has to be free for an empty rule, which
    /// cannot stop for room once its action has run.
    #[inline(always)]
    fn push(&mut self, target: Target, span: Range<usize>) -> bool {
        // The stack is never deeper than 32 bits can count. Saying so spares a check for overflow.
        let top = self.top as u32 as usize;
        let Some([below, frame, _]) = self.frames.get_mut(top..top.wrapping_add(3)) else {
            return false;
        };
        self.below = self.current.state();
        (below.state, frame.start, frame.end) = (self.below, span.start, span.end);
        (self.top, self.current, self.undo.position) = (self.top + 1, target, span.end);
        true
    }

    /// Notes how the stack stands before a new token is looked at.
    #[inline(always)]
    fn mark(&mut self, tables: &Tables) {
        self.frames[self.top].state = self.current.state();
        self.undo.restart(self.top, tables.cycle_limit());
    }

    /// Runs a reduction and its goto. `next` is the start of the lookahead, if there is one.
    #[inline(always)]
    fn reduce<V: Actions<P>, P>(
        &mut self,
        values: &mut V,
        parameters: &mut P,
        reduction: ReductionId,
        input: &impl Input<V, P>,
        next: Option<usize>,
    ) -> Result<(), Exit<V::Error>> {
        debug_assert!(self.top == 0 || self.below == self.frames[self.top - 1].state);
        // For `YYRECOVERING`. The input counts the tokens that it gave, of which a lookahead is not shifted.
        let is_recovering = input.is_recovering(next.is_some());
        // Unless an action looks at the frames, this slice is never made.
        let frames = self.frames.get(..=self.top).unwrap_or_default();
        let (length, column) = match values.reduce(parameters, reduction.0, frames, is_recovering) {
            Ok(shape) => shape,
            Err(Halt::NoRule) => return Err(Exit::NoRule(reduction)),
            Err(Halt::Failed(error)) => return Err(Exit::Failed(reduction, error)),
            Err(Halt::Steered(control, error)) => {
                return Err(Exit::Steered(reduction, control, error));
            }
        };
        values.observe(Event::Reduce(reduction.0));
        self.replace_handle(values.tables(), Reduction(length, column), Spans::of::<V>(), next)
    }

    /// Puts a rule's left side in the place of its right side.
    #[inline(always)]
    fn replace_handle<E>(
        &mut self,
        tables: &Tables,
        Reduction(length, column): Reduction,
        spans: Spans,
        next: Option<usize>,
    ) -> Result<(), Exit<E>> {
        // Large grammars reduce through calls, after which a test of the length costs more than it saves.
        if matches!(tables.layout, Layout::Dense(_)) && length == 1 {
            self.current = tables.goto(self.below, column);
        } else if length == 0 {
            self.below = self.current.state();
            self.undo.overwrite(self.frames, self.top, self.below);
            let at = match spans {
                Spans::Trimmed => self.frames[self.top].end,
                Spans::None | Spans::Whole => next.unwrap_or(self.undo.position),
            };
            self.top += 1;
            (self.frames[self.top].start, self.frames[self.top].end) = (at, at);
            self.current = tables.goto(self.below, column);
        } else {
            let below = self.top - length as usize;
            let frames = &mut self.frames[below..];
            let state = frames[0].state;
            match spans {
                Spans::None => {}
                Spans::Trimmed => widen(&mut frames[..=length as usize]),
                Spans::Whole => frames[1].end = frames[length as usize].end,
            }
            self.below = state;
            (self.top, self.current) = (below + 1, tables.goto(state, column));
        }
        if self.undo.is_endless(self.top, tables.cycle_limit()) {
            return Err(Exit::Endless);
        }
        if length == 0 && self.top + 1 >= self.frames.len() { Err(Exit::Full(1)) } else { Ok(()) }
    }
}

/// Gives the second of `frames` the span of all from there on.
#[inline(always)]
pub fn widen(frames: &mut [Frame]) {
    let [_, first, ..] = *frames else { table_mismatch() };
    if first.start == first.end {
        frames[1].start = span(frames, frames.len() - 1, 0).start;
    }
    frames[1].end = frames[frames.len() - 1].end;
}

/// Where a rule stands. A grammar whose actions can fail or steer always keeps spans.
fn rule_span(stack: &Stack, Reduction(length, _): Reduction) -> Range<usize> {
    span(stack.live(), length as usize, 0)
}

/// Ends a reduction whose action can steer the parser.
#[cold]
fn steer<V: Values>(
    stack: &mut Stack,
    values: &mut V,
    reduction: ReductionId,
    control: Control,
    error: Option<V::Error>,
) -> Option<Stop<V::Error>> {
    let shape = values.tables().reduction(reduction);
    let span = rule_span(stack, shape);
    values.observe(Event::Reduce(reduction.0));
    if control.accept {
        return Some(Stop::Accepted { early: true });
    } else if control.abort {
        return Some(Stop::Failed(Error::aborted(span)));
    } else if control.error {
        stack.pop_handle(shape.0 as usize);
        return Some(Stop::Steered(control, Some(Error::raised(span, error))));
    } else if let Err(overflow) = finish_reduction(stack, values.tables(), shape) {
        return Some(Stop::Failed(overflowed(stack, &overflow)));
    }
    (control.error_ok || control.clear_lookahead).then_some(Stop::Steered(control, None))
}

/// What the inner loop would have done after the action. A grammar that steers keeps spans.
fn finish_reduction(stack: &mut Stack, tables: &Tables, shape: Reduction) -> Result<(), Overflow> {
    let Stack { frames, top, current, undo, .. } = stack;
    let mut cursor = Cursor::new(frames, *top, *current, undo);
    let replaced = cursor.replace_handle::<()>(tables, shape, Spans::Trimmed, None);
    (*top, *current) = (cursor.top, cursor.current);
    if matches!(replaced, Err(Exit::Endless)) { Err(Overflow::Endless) } else { stack.grow(1) }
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
