//! What direct code needs: a parser whose automaton has been compiled to functions.
//!
//! That code keeps values in its own variables and states in its place in the program, and does only what
//! is common. For all else, be it a syntax error, a fork or deep nesting, it *stops*: each function puts
//! its values on the value stacks as it returns, and the driver parses the rest of the input by its
//! tables. So errors are worded in one place, and cannot differ between the two.
//!
//! The driver needs its stack of states for that. Direct code fills the frames as the driver would, but
//! writes *symbols* where the states belong, since one function serves many states. After a stop, the
//! tables turn the symbols into states. A function gets the frames from its own first one on.
//!
//! | After `n + (` | Frame 0 | 1 | 2 | 3 |
//! |---|---|---|---|---|
//! | Direct code | | `e` | `'+'` | `'('` |
//! | The driver | the start | its goto on `e` | its shift on `'+'` | its shift on `'('` |
//!
//! # Invariants
//! - A frame's symbol is written when another frame goes on top, when a token is read above it, and
//!   before a call. Otherwise only the code knows it, so most methods are told the top's symbol.
//! - As in the driver, the stack can be rebuilt as it was when the lookahead was read: a symbol that is
//!   written over while there is a lookahead is logged, unless that token is being shifted.
//! - A function has checked that it has all the frames that it can need, and two more. So it stops
//!   before the driver would find the stack too deep.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{Describe, Error, ErrorKind};
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Values, push, table_mismatch};
use crate::lr::stack::{Frame, Overwritten, Stack, span};
use crate::tables::{END, NONE, State, Tables, Target};

/// A nonterminal's symbol is this plus its column. A token's is its column.
pub const NONTERMINAL: u16 = 0x8000;
/// Stands for the symbol of a function's first frame, which its caller has written.
pub const CALLER: u16 = NONE;

/// Deeper nesting is left to the driver.
const MAX_FRAMES: usize = 256;
/// So are calls that take more bytes than this of the thread's stack. Unoptimised ones are far larger.
const MAX_CALL_BYTES: usize = if cfg!(debug_assertions) { 256 << 10 } else { 32 << 10 };
/// One call has taken its bytes before it can look, so it is not made if it may take more than this.
const MAX_VALUE_BYTES: usize = 128 << 10;

/// A token whose value is wanted.
pub enum Lexed<'input, T, S: ?Sized> {
    /// The user's lexer or a hook has made it.
    Token(T),
    /// It is a match of this rule of the built-in lexer, in this input.
    Text(u16, &'input S),
}

/// An input that direct code can read.
pub trait DirectInput<'input, V: Values, P, S: ?Sized>: Input<V, P> {
    /// Each place that reads a token has its own copy of the code for that, and the token in its variables.
    /// Otherwise one function reads it into the [`Direct`].
    const IS_INLINED: bool;

    /// As [`Input::next`], where that has not ended yet.
    #[inline(always)]
    fn read(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<Self::Payload>> {
        self.next(values, parameters)
    }

    /// What the payload of a valid token stands for.
    fn lexed(&self, payload: Self::Payload) -> Lexed<'input, V::Token, S>;
}

/// The state of direct code, but for the frames and the values in its variables.
// If `start` and `end` were neighbours, the compiler would read both with one instruction, which has to
// wait until the two that wrote them are done.
#[repr(C)]
pub struct Direct<'a, V: Values, P, I: Input<V, P>> {
    /// These four are the lookahead. Without one, the kind is `NONE` and `end` is that of the last token.
    start: usize,
    kind: u16,
    end: usize,
    payload: Option<I::Payload>,
    /// The top when the lookahead was read. Frames are counted from the far end here, as a function knows
    /// only how many it has. [`HAS_LOG`] is added while `overwritten` is about this lookahead.
    mark: usize,
    /// The lowest address on the thread's stack that calls may reach.
    floor: usize,
    input: I,
    /// The `%parse-param`s.
    pub parameters: &'a mut P,
    /// The value stacks. They are empty until the code stops.
    pub values: &'a mut V,
    /// The error of an action that has failed.
    pub failure: Option<Error<V::Error>>,
    overwritten: Vec<Overwritten>,
    /// The top at which the code has stopped, with its symbol.
    stopped: (usize, u16),
    is_accepted: bool,
}

/// See [`Direct::mark`]. It spares each token the clearing of the log.
const HAS_LOG: usize = 1 << 15;

/// What is left to do after direct code.
pub(crate) enum Rest<V: Values, P, I: Input<V, P>> {
    Nothing(Result<(), Error<V::Error>>),
    /// The driver goes on, with this lookahead.
    Input(I, Option<Lexeme<I::Payload>>),
}

#[inline(always)]
fn stack_address() -> usize {
    let local = 0u8;
    (&raw const local).addr()
}

/// Runs `code` from the state on top of the fresh `stack`, and leaves that as the driver would.
#[inline]
pub(crate) fn run<V: Values, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: I,
    code: impl for<'a> FnOnce(Direct<'a, V, P, I>, &mut [Frame]) -> Direct<'a, V, P, I>,
) -> Rest<V, P, I> {
    // Making all the frames would take longer than parsing a short input.
    let wanted = (input.most_tokens() / 2).max(stack.frames.len());
    let room = stack.reserve(wanted.min(MAX_FRAMES));
    let direct = Direct {
        start: 0,
        kind: NONE,
        end: 0,
        payload: None,
        mark: room,
        floor: stack_address().saturating_sub(MAX_CALL_BYTES),
        input,
        parameters,
        values,
        failure: None,
        overwritten: core::mem::take(&mut stack.undo.overwritten),
        stopped: (room, CALLER),
        is_accepted: false,
    };
    let direct = code(direct, &mut stack.frames[..room]);
    let Direct { start, kind, end, payload, mark, input, values, failure, stopped, .. } = direct;
    stack.undo.overwritten = direct.overwritten;
    if failure.is_some() || direct.is_accepted {
        return Rest::Nothing(failure.map_or(Ok(()), Err));
    } else if mark & HAS_LOG == 0 {
        stack.undo.overwritten.clear();
    }
    let (top, mark) = (room - stopped.0, (kind != NONE).then_some(room - (mark & !HAS_LOG)));
    restore_states(stack, values.tables(), room, (top, stopped.1), mark);
    stack.undo.position = if matches!(kind, NONE | END) { end } else { stack.frames[top].end };
    Rest::Input(input, mark.map(|_| Lexeme { kind, start, end, payload }))
}

/// Turns the symbols in the frames into states. `mark` is where the top was when the lookahead was read.
#[cold]
fn restore_states(
    stack: &mut Stack,
    tables: &Tables,
    room: usize,
    (top, symbol): (usize, u16),
    mark: Option<usize>,
) {
    let (start, frames) = (stack.current, &mut stack.frames);
    let targets = |symbols: &[Frame], last: u16| {
        let mut targets = alloc::vec![start];
        for (place, frame) in symbols.iter().enumerate().skip(1) {
            let is_last = place + 1 == symbols.len() && last != CALLER;
            let symbol = if is_last { last } else { frame.state.0 as u16 };
            targets.push(follow(tables, targets[place - 1].state(), symbol));
        }
        targets
    };
    let now = targets(&frames[..=top], symbol);
    for Overwritten { frame, state } in stack.undo.overwritten.drain(..).rev() {
        frames[room - frame].state = state;
    }
    let before = mark.map_or_else(|| now.clone(), |mark| targets(&frames[..=mark], CALLER));
    frames.iter_mut().zip(&before).for_each(|(frame, target)| frame.state = target.state());
    stack.undo.restart(before.len() - 1, tables.cycle_limit());
    for (place, target) in now[..top].iter().enumerate() {
        stack.undo.overwrite(frames, place, target.state());
    }
    (stack.top, stack.current) = (top, now[top]);
}

fn follow(tables: &Tables, state: State, symbol: u16) -> Target {
    match symbol.checked_sub(NONTERMINAL) {
        Some(column) => tables.goto(state, column.into()),
        None => tables.shift(state, symbol).unwrap_or_else(|| table_mismatch()),
    }
}

/// In these methods `top` is the place of the top in `stack`, and `symbol` is the top's.
///
/// A token from [`Direct::read_token`] or [`Direct::take_lookahead`] is either shifted or given back by [`Direct::keep_lookahead`].
/// If the input is not inlined, it stays in here all the while, and the code has only its kind.
impl<V: Values, P, I: Input<V, P>> Direct<'_, V, P, I> {
    /// Whether a function whose top gets as far as `highest` may run. The thread's stack grows downwards
    /// wherever Rust runs.
    #[inline(always)]
    pub fn has_room(&self, stack: &[Frame], highest: usize) -> bool {
        stack.len() > highest + 2 && stack_address() > self.floor
    }

    /// Reads a token, where it is known that there is no lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn read_token<'input, S: ?Sized>(
        &mut self,
        stack: &mut [Frame],
        top: usize,
        symbol: u16,
    ) -> Lexeme<I::Payload>
    where
        I: DirectInput<'input, V, P, S>,
    {
        write_symbol(stack, top, symbol);
        self.mark = stack.len() - top;
        if I::IS_INLINED { self.read() } else { Lexeme::synthesised(self.read_in(), 0) }
    }

    /// The kind of the lookahead, which is read if there is none.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek_kind<'input, S: ?Sized>(
        &mut self,
        stack: &mut [Frame],
        top: usize,
        symbol: u16,
    ) -> u16
    where
        I: DirectInput<'input, V, P, S>,
    {
        if self.kind != NONE {
            return self.kind;
        }
        let token = self.read_token(stack, top, symbol);
        let kind = token.kind;
        self.keep_lookahead(token);
        kind
    }

    /// The kind of the lookahead, where it is known that there is one.
    #[inline(always)]
    pub fn lookahead(&self) -> u16 {
        self.kind
    }

    /// That lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn take_lookahead<'input, S: ?Sized>(&mut self) -> Lexeme<I::Payload>
    where
        I: DirectInput<'input, V, P, S>,
    {
        if !I::IS_INLINED {
            return Lexeme::synthesised(self.kind, 0);
        }
        let kind = core::mem::replace(&mut self.kind, NONE);
        Lexeme { kind, start: self.start, end: self.end, payload: self.payload.take() }
    }

    /// Keeps `token` as the lookahead.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn keep_lookahead<'input, S: ?Sized>(&mut self, token: Lexeme<I::Payload>)
    where
        I: DirectInput<'input, V, P, S>,
    {
        if I::IS_INLINED {
            Lexeme { kind: self.kind, start: self.start, end: self.end, payload: self.payload } =
                token;
        }
    }

    #[inline(always)]
    fn read<'input, S: ?Sized>(&mut self) -> Lexeme<I::Payload>
    where
        I: DirectInput<'input, V, P, S>,
    {
        match self.input.read(self.values, self.parameters) {
            Some(token) => token,
            None => Lexeme::end_of_input(self.end),
        }
    }

    #[inline(never)]
    fn read_in<'input, S: ?Sized>(&mut self) -> u16
    where
        I: DirectInput<'input, V, P, S>,
    {
        Lexeme { kind: self.kind, start: self.start, end: self.end, payload: self.payload } =
            self.read();
        self.kind
    }

    /// Shifts `token`.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn shift<'input, S: ?Sized>(
        &mut self,
        stack: &mut [Frame],
        top: usize,
        symbol: u16,
        token: &Lexeme<I::Payload>,
    ) where
        I: DirectInput<'input, V, P, S>,
    {
        write_symbol(stack, top, symbol);
        if I::IS_INLINED {
            (stack[top + 1].start, stack[top + 1].end, self.end) =
                (token.start, token.end, token.end);
        } else {
            (stack[top + 1].start, stack[top + 1].end, self.kind) = (self.start, self.end, NONE);
        }
    }

    /// The value that `make` gives `token`, which has just been shifted.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn token_value<'input, S: ?Sized + 'input, T>(
        &mut self,
        token: Lexeme<I::Payload>,
        make: impl FnOnce(&mut P, Lexed<'input, V::Token, S>, Range<usize>) -> Result<T, V::Error>,
    ) -> Option<T>
    where
        I: DirectInput<'input, V, P, S>,
    {
        let (span, payload) = match I::IS_INLINED {
            true => (token.span(), token.payload),
            false => (self.start..self.end, self.payload.take()),
        };
        let Some(payload) = payload else { table_mismatch() };
        match make(self.parameters, self.input.lexed(payload), span.clone()) {
            Ok(value) => Some(value),
            Err(error) => {
                fail(&mut self.failure, span, error);
                None
            }
        }
    }

    /// The frames for a function that goes on from the top.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn frames_above<'s>(
        &mut self,
        stack: &'s mut [Frame],
        top: usize,
        symbol: u16,
    ) -> &'s mut [Frame] {
        let state = stack[top].state;
        if self.kind != NONE && symbol != CALLER && state != State(symbol.into()) {
            if self.mark & HAS_LOG == 0 {
                self.overwritten.clear();
            }
            self.mark |= HAS_LOG;
            push(&mut self.overwritten, Overwritten { frame: stack.len() - top, state });
        }
        write_symbol(stack, top, symbol);
        &mut stack[top..]
    }

    /// Pushes the frame of a rule without symbols.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push_empty(&mut self, stack: &mut [Frame], top: usize, symbol: u16) {
        let at = match self.kind {
            _ if V::SPANS => stack[top].end,
            NONE => self.end,
            _ => self.start,
        };
        let stack = self.frames_above(stack, top, symbol);
        (stack[1].start, stack[1].end) = (at, at);
    }

    /// Leaves the rest of the input to the driver.
    #[inline(always)]
    pub fn stop<T>(&mut self, stack: &[Frame], top: usize, symbol: u16) -> Option<T> {
        self.note_stop(stack.len() - top, symbol);
        None
    }

    #[cold]
    #[inline(never)]
    fn note_stop(&mut self, top: usize, symbol: u16) {
        self.stopped = (top, symbol);
    }

    /// Accepts at the end of input. If a lexer has yielded that as a token, the driver looks behind it.
    #[inline]
    pub fn accept<T>(&mut self, stack: &[Frame], top: usize, symbol: u16) -> Option<T> {
        self.is_accepted = self.payload.is_none();
        self.stop(stack, top, symbol)
    }
}

#[inline(always)]
fn write_symbol(stack: &mut [Frame], top: usize, symbol: u16) {
    if symbol != CALLER {
        stack[top].state = State(symbol.into());
    }
}

/// The value of an action on the last `length` of `frames`, unless it has failed.
#[inline(always)]
pub fn succeeded<T, E: Describe>(
    outcome: Result<T, E>,
    failure: &mut Option<Error<E>>,
    frames: &[Frame],
    length: usize,
) -> Option<T> {
    match outcome {
        Ok(value) => Some(value),
        Err(error) => {
            fail(failure, span(frames, length, 0), error);
            None
        }
    }
}

#[cold]
fn fail<E: Describe>(failure: &mut Option<Error<E>>, span: Range<usize>, error: E) {
    *failure = Some(Error::user(ErrorKind::Action, span, error));
}

/// Puts a value on its stack after a stop. The innermost comes first, so the stacks are turned round at
/// the end.
#[cold]
#[inline(never)]
pub fn spill<T>(stack: &mut Vec<T>, value: T) {
    stack.push(value);
}

/// Turns a stack of spilled values round.
#[inline]
pub fn reverse<T>(stack: &mut [T]) {
    stack.reverse();
}

/// Whether functions of so many `steps` may run with values of these `sizes`. Without optimisation, each
/// step can have a variable of its own.
pub const fn are_small(steps: usize, mut sizes: &[usize]) -> bool {
    while let [size, rest @ ..] = sizes {
        if size.saturating_mul(steps) > MAX_VALUE_BYTES {
            return false;
        }
        sizes = rest;
    }
    true
}
