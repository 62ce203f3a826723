//! LALRPOP's recovery through `!`.

use alloc::vec::Vec;
use core::ops::Range;

use super::input::{Places, Triples};
use super::{Context, Failure, Fault, Parser, Triple, failure};
use crate::lr::driver::{push_frame, reduce_now};
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Actions, Values, table_mismatch};
use crate::lr::simulation::BaseStack;
use crate::tables::{Action, END, ERROR, Target};

impl<'a, V, A, N, E, X> Parser<'a, V, A, N, E, X>
where
    V: Actions<(&'a mut Context<A, N, <V as Values>::Token, X>,), Error = Failure<X>>,
    N: Places,
{
    /// Shifts one `!` for the rejected lookahead, so that the driver can go on. The error is the
    /// one that ends the parse.
    #[cold]
    pub(super) fn recover<I>(
        &mut self,
        input: &mut Triples<I, Fault<N::Location, V::Token, E>>,
    ) -> Result<(), X>
    where
        I: Iterator<Item = Result<Triple<N::Location, V::Token>, Fault<N::Location, V::Token, E>>>,
    {
        let error = self.rejection(self.dialect.clone);
        // What `!` can follow is complete, and is kept.
        self.stack.undo.position = self.parameters.0.next;
        while let Action::Reduce(rule) =
            self.values.tables().action(self.stack.current.state(), ERROR)
            && rule.is_rule()
        {
            let stop = reduce_now(&mut self.stack, self.values, &mut self.parameters, input, rule);
            stop.map_or(Ok(()), |stop| Err(failure(stop)))?;
        }
        self.stack.write_top_state();

        let (mut tokens, mut dropped) = (Vec::new(), None::<Range<usize>>);
        let mut tried = Vec::new();
        let (frame, target) = loop {
            let kind = self.ahead.as_ref().map_or(END, |token| token.kind);
            if !tried.contains(&kind) {
                match BaseStack::new(self.values, &self.stack).resumption(self.stack.top, kind) {
                    Some(found) => break found,
                    None => tried.push(kind),
                }
            }
            let Some(Lexeme { start, end, payload: Some(token), .. }) = self.ahead.take() else {
                return Err(error);
            };
            let places = &self.parameters.0.places;
            tokens.push((places.get(start), token, places.get(end)));
            dropped = Some(dropped.map_or(start, |before| before.start)..end);
            self.ahead = input.next(self.values, &mut self.parameters);
            self.check_lookahead(input)?;
        };
        self.parameters.0.recovered = Some((error, tokens));
        self.shift_error(frame, target, dropped)
    }

    /// Puts `!` in the place of all above `frame`, and of the `dropped` tokens.
    fn shift_error(
        &mut self,
        frame: usize,
        target: Target,
        dropped: Option<Range<usize>>,
    ) -> Result<(), X> {
        let stack = &mut self.stack;
        let Some(ahead) = &mut self.ahead else { table_mismatch() };
        let popped = &stack.frames[frame + 1..=stack.top];
        let start = popped.first().map(|first| first.start).or(dropped.clone().map(|it| it.start));
        let start = start.unwrap_or(stack.frames[frame].end);
        let end = dropped.map(|it| it.end).or(popped.last().map(|last| last.end));
        let end = end.unwrap_or(if ahead.kind == END { start } else { ahead.start });
        if ahead.kind == END {
            (ahead.start, self.parameters.0.next) = (end, end);
        }
        for symbol in popped.iter().rev() {
            self.values.discard(self.values.tables().state(symbol.state).stack);
        }
        (stack.top, stack.current) = (frame, Target::of(stack.frames[frame].state));
        push_frame::<()>(stack, target, start..end).unwrap_or_else(|_| table_mismatch());
        self.values.make_up(&mut self.parameters, ERROR, start..end).map_err(|failure| failure.0)
    }
}
