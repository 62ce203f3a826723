//! What a generated `Parser` holds and calls: whole inputs, and tokens pushed one at a time.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::diagnose::ErrorContext;
use crate::error::offender::{self, Fate};
use crate::error::{Error, ErrorKind, Terminal};
use crate::glr::driver::Held;
use crate::lexer::lexical::{Lexical, Source};
use crate::lexer::pieces::Pieces;
use crate::lr::direct::{self, Direct, Rest};
use crate::lr::driver::{Stop, overflowed};
use crate::lr::input::{Fault, Input, Lexeme, Tokens};
use crate::lr::located::Place;
use crate::lr::next::run;
use crate::lr::semantics::{Actions, Event, Values, table_mismatch};
use crate::lr::simulation::{BaseStack, Offer, SPARE_ENDS, SimulatedStack, Step};
use crate::lr::stack::{Frame, Overflow, Stack};
use crate::recovery::{self, Recovered, Recovery, after_the_end};
use crate::tables::END;

/// A parser for one start symbol. When a call succeeds, the value is on top of its stack in `values`.
pub struct Engine<V> {
    /// The grammar's values.
    pub values: V,
    /// What [`Engine::recover`] uses.
    pub recovery: Recovery,
    stack: Stack,
    start: usize,
    phase: Phase,
    scratch: SimulatedStack,
}

/// How far pushed input has got.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Phase {
    Idle,
    Pushing,
    /// The end of input has come as a token, and nothing else may follow it.
    Ended,
    /// The input is accepted, and as `parse` would read no more tokens, any more are dropped.
    Accepted,
}

/// What comes after some tokens.
#[derive(Clone, Copy, PartialEq, Eq)]
enum After {
    More,
    End,
}

impl<V: Values> Engine<V> {
    /// A parser for start symbol number `start`. It allocates nothing before its first input.
    #[inline]
    pub fn new(values: V, start: usize, recovery: Recovery, max_depth: usize) -> Self {
        let stack = Stack { max_depth, ..Stack::default() };
        Self {
            values,
            recovery,
            stack,
            start,
            phase: Phase::Idle,
            scratch: SimulatedStack::default(),
        }
    }

    /// Sets how many symbols the stack may hold.
    pub fn set_max_depth(&mut self, max_depth: usize) {
        self.stack.max_depth = max_depth;
    }

    /// A parser with the same settings for the values that `change` makes. It takes over the memory,
    /// and both forget any pushed input.
    #[inline]
    pub fn convert<W>(&mut self, change: impl FnOnce(&mut V) -> W) -> Engine<W> {
        self.phase = Phase::Idle;
        let frames = core::mem::take(&mut self.stack.frames);
        let undo = core::mem::take(&mut self.stack.undo);
        let fork = self.stack.fork.take();
        Engine {
            values: change(&mut self.values),
            recovery: self.recovery,
            stack: Stack {
                frames,
                undo,
                fork,
                max_depth: self.stack.max_depth,
                ..Stack::default()
            },
            start: self.start,
            phase: Phase::Idle,
            scratch: core::mem::take(&mut self.scratch),
        }
    }

    /// Forgets any input that has been pushed.
    #[inline]
    pub fn reset(&mut self) {
        self.values.clear();
        self.phase = Phase::Idle;
    }

    #[inline]
    fn begin<P>(&mut self, parameters: &mut P) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        self.reset();
        self.stack.restart(self.values.tables().start(self.start));
        if V::FORKS {
            self.stack.cancel_fork();
        }
        self.values.begin(parameters).map_err(|error| Error::user(ErrorKind::Action, 0..0, error))
    }

    /// Parses `input` up to its first error.
    #[inline]
    pub fn parse<P>(
        &mut self,
        input: impl Input<V, P>,
        mut parameters: P,
    ) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        self.begin(&mut parameters)?;
        self.drive(input, None, &mut parameters, After::End, &mut Held::new()).map(drop)
    }

    /// The same by direct `code`, as far as that gets.
    #[inline]
    pub fn parse_directly<P, I: Input<V, P>>(
        &mut self,
        code: impl for<'a> FnOnce(Direct<'a, V, P, I>, &mut [Frame]) -> Direct<'a, V, P, I>,
        input: I,
        mut parameters: P,
    ) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        self.begin(&mut parameters)?;
        match direct::run(&mut self.stack, &mut self.values, &mut parameters, input, code) {
            Rest::Nothing(outcome) => outcome.inspect_err(|_| self.reset()),
            Rest::Input(input, ahead) => {
                self.drive(input, ahead, &mut parameters, After::End, &mut Held::new()).map(drop)
            }
        }
    }

    /// Parses all of `input`, going on after errors.
    pub fn recover<P>(
        &mut self,
        input: impl Input<V, P>,
        mut parameters: P,
    ) -> Recovered<(), V::Error>
    where
        V: Actions<P>,
    {
        match self.begin(&mut parameters) {
            Ok(()) => recovery::parse(
                &mut self.stack,
                &mut self.values,
                &mut parameters,
                input,
                self.recovery,
            ),
            Err(error) => {
                Recovered { value: None, errors: alloc::vec![error], skipped: Vec::new() }
            }
        }
    }

    /// Parses one more token. One that cannot stand there leaves the parser as it was.
    pub fn push<P>(
        &mut self,
        token: V::Token,
        place: impl Place<V>,
        mut parameters: P,
    ) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        self.push_token(token, place, &mut parameters)
    }

    /// Parses one more piece of text, or with `None` ends the input. `lexer` has the grammar's lexer.
    pub fn push_text<P, S: Source + ?Sized>(
        &mut self,
        pieces: &mut Pieces<S>,
        lexer: &V,
        piece: Option<&[u8]>,
        mut parameters: P,
    ) -> Result<(), Error<V::Error>>
    where
        V: Actions<P> + for<'piece> Lexical<'piece, P, S>,
    {
        pieces.read(lexer, &mut parameters, piece, |parameters, token, span| {
            self.push_token(token, span, parameters)
        })?;
        if piece.is_some() { Ok(()) } else { self.finish(parameters) }
    }

    fn push_token<P>(
        &mut self,
        token: V::Token,
        place: impl Place<V>,
        parameters: &mut P,
    ) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        if self.phase == Phase::Idle {
            self.begin(parameters)?;
            self.feed(None, parameters, After::More)?;
        }
        let (kind, span) = (self.values.kind(&token), place.span(&self.values));
        match self.phase {
            Phase::Ended if kind != END => return Err(after_the_end(span)),
            Phase::Ended | Phase::Accepted => {
                self.phase = Phase::Accepted;
                return Ok(());
            }
            Phase::Idle | Phase::Pushing => {}
        }
        // An open fork runs no action for a token that it rejects.
        if (V::FORKS && self.stack.open_fork().is_some()) || self.may_take(kind) {
            return self.feed(Some((token, span)), parameters, After::More);
        }
        let kept = offender::put_aside(&mut self.values, token);
        let (base, simulated) =
            (BaseStack::new(&self.values, &self.stack), SimulatedStack::at(self.stack.top + 1));
        let context = ErrorContext {
            base: &base,
            simulated: &simulated,
            recent: &[],
            kind,
            span,
            text: None,
        };
        let is_invalid = kind == self.values.tables().invalid();
        Err(context.error(is_invalid.then_some(Fault::Unrecognised), kept))
    }

    /// Ends the pushed input. Whatever the outcome, the next token begins a new one.
    pub fn finish<P>(&mut self, mut parameters: P) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        if self.phase == Phase::Idle {
            self.begin(&mut parameters)?;
        }
        if matches!(self.phase, Phase::Idle | Phase::Pushing) {
            self.feed(None, &mut parameters, After::End)?;
        }
        self.phase = Phase::Idle;
        Ok(())
    }

    /// Whether the pushed input is a whole sentence.
    pub fn is_complete(&self) -> bool {
        self.ask(|_, takes| takes(END)).unwrap_or(true)
    }

    /// The tokens that can be pushed next, with the end of input last if the input is complete.
    pub fn expected<K: Terminal>(&self) -> Vec<K> {
        let tokens = self.ask(|base, takes| base.tokens_that(takes)).unwrap_or(alloc::vec![END]);
        let kind = |token| K::from_column(token, self.values.tables().token(token).name);
        tokens.into_iter().filter_map(kind).collect()
    }

    /// Puts a question about the pushed input, unless that has been accepted. The question gets a way to
    /// tell whether a token can come next.
    fn ask<T>(
        &self,
        question: impl FnOnce(&BaseStack, &mut dyn FnMut(u16) -> bool) -> T,
    ) -> Option<T> {
        let tables = self.values.tables();
        let mut fresh = Stack::default();
        let stack = match self.phase {
            Phase::Ended | Phase::Accepted => return None,
            Phase::Pushing => &self.stack,
            Phase::Idle => {
                fresh.restart(tables.start(self.start));
                fresh.write_top_state();
                &fresh
            }
        };
        let base = BaseStack::new(&self.values, stack);
        if V::FORKS
            && let Some(mut trial) = stack.open_fork().and_then(|fork| base.trial(&fork.graph))
        {
            return Some(question(&base, &mut |kind| trial.takes(kind)));
        }
        let (now, mut scratch) = (SimulatedStack::at(stack.top + 1), SimulatedStack::default());
        Some(question(&base, &mut |kind| base.would_take(&now, kind, &mut scratch)))
    }

    /// Whether the driver takes a token, or has to run an action to find out.
    fn may_take(&mut self, kind: u16) -> bool {
        self.scratch.clone_from(&SimulatedStack::at(self.stack.top + 1));
        let token = Lexeme { kind, start: 0, end: 0, payload: Some(()) };
        let base = BaseStack::new(&self.values, &self.stack);
        let Offer { step, steers } = base.offer(&mut self.scratch, &token, self.values.steering());
        steers || step != Step::Rejected
    }

    fn feed<P>(
        &mut self,
        token: Option<(V::Token, Range<usize>)>,
        parameters: &mut P,
        after: After,
    ) -> Result<(), Error<V::Error>>
    where
        V: Actions<P>,
    {
        let mut held = self.values.held().map(core::mem::take).unwrap_or_default();
        let driven = self.drive(Tokens::new(token), None, parameters, after, &mut held);
        if let Some(place) = self.values.held().filter(|_| self.phase != Phase::Idle) {
            *place = held;
        }
        self.phase = driven?;
        Ok(())
    }

    /// Runs the driver through `ahead` and `input`, and through the end of input if that comes `after` it.
    #[inline]
    fn drive<P, I: Input<V, P>>(
        &mut self,
        mut input: I,
        mut ahead: Option<Lexeme<I::Payload>>,
        parameters: &mut P,
        after: After,
        held: &mut Held<I::Payload>,
    ) -> Result<Phase, Error<V::Error>>
    where
        V: Actions<P>,
    {
        let is_last = after == After::End;
        let mut spare_ends = None;
        self.stack.supplies_end = is_last && ahead.as_ref().is_none_or(|it| it.payload.is_some());
        let error = loop {
            let stop;
            (stop, input) =
                run(&mut self.stack, &mut self.values, parameters, input, &mut ahead, held);
            match stop {
                Stop::Starved if !is_last => return Ok(Phase::Pushing),
                Stop::Starved => match spare_ends.get_or_insert(self.stack.top + SPARE_ENDS) {
                    0 => break overflowed(&self.stack, &Overflow::Endless),
                    spare => {
                        *spare -= 1;
                        ahead = Some(Lexeme::end_of_input(self.stack.undo.position));
                    }
                },
                Stop::Accepted { early } => {
                    // A lexer can yield the end of input as a token; nothing may follow it.
                    let was_yielded = !early && ahead.is_some_and(|token| token.payload.is_some());
                    match was_yielded.then(|| input.next(&self.values, parameters)).flatten() {
                        Some(token) if token.kind != END => break after_the_end(token.span()),
                        _ => return Ok(if early { Phase::Accepted } else { Phase::Ended }),
                    }
                }
                Stop::Steered(_, Some(error)) => break error,
                Stop::Steered(control, _) => {
                    if let Some(token) = ahead.take_if(|_| control.clear_lookahead) {
                        self.stack.undo.position = token.end;
                    }
                }
                Stop::Rejected => {
                    self.values.observe(Event::Reject);
                    let mut token = ahead.unwrap_or(Lexeme::end_of_input(self.stack.undo.position));
                    let values = &mut self.values;
                    let kept =
                        offender::keep(values, parameters, &input, &mut token, Fate::Dropped);
                    let error =
                        recovery::rejection(&self.stack, values, &input, &mut token, kept).0;
                    if is_last {
                        break error;
                    }
                    // Pushing goes on after a wrong token.
                    return Err(error);
                }
                Stop::Failed(error) | Stop::Ambiguous(error) => break error,
                Stop::Forked => table_mismatch(),
            }
        };
        self.reset();
        Err(error)
    }
}
