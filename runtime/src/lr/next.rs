//! `@next`: tells the values where the token starts that the parser looks at.
//!
//! The generator sees to it that every state which runs such an action reads a token first.

use core::ops::Range;

use crate::glr::driver::{self, Held};
use crate::lr::driver::Stop;
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::{Actions, Values};
use crate::lr::stack::Stack;

/// As [`driver::run`], also for a grammar that reads `@next`.
#[inline(always)]
pub(crate) fn run<V: Actions<P>, P, I: Input<V, P>>(
    stack: &mut Stack,
    values: &mut V,
    parameters: &mut P,
    input: I,
    ahead: &mut Option<Lexeme<I::Payload>>,
    held: &mut Held<I::Payload>,
) -> (Stop<V::Error>, I) {
    if V::READS_NEXT {
        let (stop, watched) = driver::run(stack, values, parameters, Watched(input), ahead, held);
        (stop, watched.0)
    } else {
        driver::run(stack, values, parameters, input, ahead, held)
    }
}

/// It has all of an input that the driver uses.
struct Watched<I>(I);

impl<V: Values, P, I: Input<V, P>> Input<V, P> for Watched<I> {
    type Payload = I::Payload;

    #[inline(always)]
    fn next(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<I::Payload>> {
        let token = self.0.next(values, parameters);
        values.look_ahead(token.as_ref().map(|token| token.start));
        token
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        parameters: &mut P,
        kind: u16,
        payload: I::Payload,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        self.0.shift(values, parameters, kind, payload, span)
    }

    fn spelling(&self) -> Option<&str> {
        self.0.spelling()
    }

    #[inline(always)]
    fn is_recovering(&self, has_lookahead: bool) -> bool {
        self.0.is_recovering(has_lookahead)
    }
}
