//! What the parsers of `muskox-lalrpop` run: the one driver, with LALRPOP's input, errors and recovery.
//!
//! Their tables have no default reductions, so the driver reads a token before every reduction and
//! stops in the state in which LALRPOP finds the error. This crate cannot name `lalrpop_util`, so
//! errors are [`Fault`]s here, and generated code turns them into its `ParseError`, called `X` below.

mod input;
mod lexer;
mod recover;

pub use input::{Bare, Located, Offsets, Places};
pub use lexer::Lexer;

pub use crate::lr::locations::Locations;
pub use alloc::string::String;

use alloc::vec::Vec;
use core::fmt;

use crate::lr::driver::{Stop, run};
use crate::lr::input::Lexeme;
use crate::lr::semantics::{Actions, Cloner, Values, table_mismatch};
use crate::lr::simulation::{BaseStack, SimulatedStack};
use crate::lr::stack::Stack;
use crate::tables::{Action, ReductionId};
use input::Triples;

/// A token with its start and its end.
pub type Triple<L, T> = (L, T, L);

/// What goes wrong outside the actions.
pub enum Fault<L, T, E> {
    /// The built-in lexer finds no token here.
    InvalidToken(L),
    /// The input ends here, where one of these terminals has to come.
    UnexpectedEnd(L, Vec<String>),
    /// The token is none of these terminals.
    UnexpectedToken(Triple<L, T>, Vec<String>),
    /// The user's lexer fails.
    Lexer(E),
}

/// What an action fails with. It is handed to the caller, and never shown.
pub struct Failure<X>(X);

impl<X> From<X> for Failure<X> {
    fn from(error: X) -> Self {
        Self(error)
    }
}

impl<X> fmt::Display for Failure<X> {
    fn fmt(&self, _: &mut fmt::Formatter<'_>) -> fmt::Result {
        Ok(())
    }
}

/// What a parser needs to know beside its tables.
pub struct Dialect<L, T, E, X> {
    /// The terminals as errors list them, each with its number among the tokens of the input.
    pub terminals: &'static [(u16, &'static str)],
    /// Errors name only the terminals that can be shifted. Otherwise they name all for which the top
    /// state has an action, as up to LALRPOP 0.19.
    pub expects_exactly: bool,
    /// Makes the `ParseError`.
    pub error: fn(Fault<L, T, E>) -> X,
    /// Clones a token, in a grammar that recovers.
    pub clone: Cloner<T>,
}

/// What actions can reach.
pub struct Context<A, N: Places, T, X> {
    /// The grammar's parameters.
    pub arguments: A,
    /// The locations, by the numbers that the driver has for them.
    pub places: N,
    /// Where a rule without symbols stands: at the start of the lookahead, or else at the end of all before.
    pub next: usize,
    recovered: Option<Recovered<N::Location, T, X>>,
}

/// An error, and the tokens that were dropped after it.
type Recovered<L, T, X> = (X, Vec<Triple<L, T>>);

impl<A, N: Places, T, X> Context<A, N, T, X> {
    /// For one parse.
    pub fn new(arguments: A) -> Self {
        Self { arguments, places: N::default(), next: 0, recovered: None }
    }

    /// The value of the `!` that is being shifted.
    pub fn take_recovered(&mut self) -> Recovered<N::Location, T, X> {
        self.recovered.take().unwrap_or_else(|| table_mismatch())
    }
}

/// The value of `X+` with one more item.
#[inline]
pub fn pushed<T>(mut list: Vec<T>, item: T) -> Vec<T> {
    list.push(item);
    list
}

/// One parse under way.
struct Parser<'a, V: Values, A, N: Places, E, X> {
    stack: Stack,
    values: &'a mut V,
    parameters: (&'a mut Context<A, N, V::Token, X>,),
    dialect: Dialect<N::Location, V::Token, E, X>,
    /// The token that is read but not yet shifted.
    ahead: Option<Lexeme<V::Token>>,
}

/// Parses `tokens` as start symbol number `start`, and leaves its value in `values`. `RECOVERS` tells
/// whether the grammar has a `!`.
pub fn parse<'a, const RECOVERS: bool, V, A, N, E, X, I>(
    values: &'a mut V,
    context: &'a mut Context<A, N, V::Token, X>,
    dialect: Dialect<N::Location, V::Token, E, X>,
    start: usize,
    tokens: I,
) -> Result<(), X>
where
    V: Actions<(&'a mut Context<A, N, <V as Values>::Token, X>,), Error = Failure<X>>,
    N: Places,
    I: Iterator<Item = Result<Triple<N::Location, V::Token>, Fault<N::Location, V::Token, E>>>,
{
    let mut stack = Stack { max_depth: usize::MAX, ..Stack::default() };
    stack.restart(values.tables().start(start));
    let mut parser = Parser { stack, values, parameters: (context,), dialect, ahead: None };
    let mut input = Triples::new(tokens);
    loop {
        let stop;
        let Parser { stack, values, parameters, ahead, .. } = &mut parser;
        (stop, input) = run(stack, *values, parameters, input, ahead);
        match stop {
            Stop::Accepted { .. } => return Ok(()),
            Stop::Rejected => {
                parser.check_lookahead(&mut input)?;
                match RECOVERS {
                    true => parser.recover(&mut input)?,
                    false => return Err(parser.rejection(None)),
                }
            }
            stop => return Err(failure(stop)),
        }
    }
}

/// These parsers have no conflicts, no limits and no way to steer, so only an action can stop them.
fn failure<X>(stop: Stop<Failure<X>>) -> X {
    match stop {
        Stop::Failed(error) => error.into_user_error().unwrap_or_else(|| table_mismatch()).0,
        _ => table_mismatch(),
    }
}

impl<V: Values, A, N: Places, E, X> Parser<'_, V, A, N, E, X> {
    /// A lexer's error, or a token that the grammar does not have, ends the parse without recovery.
    fn check_lookahead<I>(
        &mut self,
        input: &mut Triples<I, Fault<N::Location, V::Token, E>>,
    ) -> Result<(), X> {
        let invalid = self.values.tables().invalid();
        match input.fault.take() {
            Some(fault) => Err((self.dialect.error)(fault)),
            None if self.ahead.as_ref().is_some_and(|it| it.kind == invalid) => {
                Err(self.rejection(None))
            }
            None => Ok(()),
        }
    }

    /// The error about the lookahead. That loses its token, unless there is a way to `clone` it.
    #[cold]
    fn rejection(&mut self, clone: Cloner<V::Token>) -> X {
        let expected = self.expected();
        let Some(Lexeme { start, end, payload, .. }) = &mut self.ahead else { table_mismatch() };
        let places = &self.parameters.0.places;
        let token = match clone {
            Some(clone) => payload.as_ref().map(clone),
            None => payload.take(),
        };
        (self.dialect.error)(match token {
            Some(token) => {
                Fault::UnexpectedToken((places.get(*start), token, places.get(*end)), expected)
            }
            None => Fault::UnexpectedEnd(places.get(*end), expected),
        })
    }

    fn expected(&self) -> Vec<String> {
        let (base, top) = (BaseStack::new(self.values, &self.stack), self.stack.top);
        let fits = |&(kind, _): &(u16, _)| match self.dialect.expects_exactly {
            true => base.takes(&mut SimulatedStack::at(top + 1), [kind]),
            false => {
                base.tables.action(base.frames[top].state, kind)
                    != Action::Reduce(ReductionId::REJECT)
            }
        };
        let first = base.tables.input_tokens().start;
        let terminals = self.dialect.terminals.iter().map(|&(number, name)| (first + number, name));
        terminals.filter(fits).map(|(_, name)| name.into()).collect()
    }
}
