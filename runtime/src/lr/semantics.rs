//! What generated code supplies to the driver: values and actions.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use crate::error::{Describe, Error};
use crate::glr::Glr;
use crate::glr::driver::Held;
use crate::lr::stack::Frame;
use crate::tables::{FIRST_RULE, Tables};

/// A grammar's tables, and the stacks that hold its values: one for each type.
pub trait Values {
    /// What a lexer yields.
    type Token;
    /// What actions fail with.
    type Error: Describe;
    /// Whether reductions keep the spans on the stack up to date.
    const SPANS: bool;
    /// Whether an empty symbol stands at the end of the token before it, and stretches no span.
    /// Otherwise it stands at the lookahead, and counts as any other, as in LALRPOP.
    const TRIMS_SPANS: bool = true;
    /// Whether the tables may have forks. Without them, no code for GLR is compiled.
    const FORKS: bool = false;
    /// Whether `error` has a value, and whether that holds the tokens that were dropped.
    const ERROR_HAS_VALUE: bool = false;
    /// See [`Values::ERROR_HAS_VALUE`].
    const ERROR_HAS_TOKENS: bool = false;
    /// Whether an action reads `@next`.
    const READS_NEXT: bool = false;

    /// Generated code returns a constant, which the driver's loop is then compiled around.
    fn tables(&self) -> &Tables<'_>;

    /// The column of `token`.
    fn kind(&self, token: &Self::Token) -> u16;

    /// Pushes the value of `token`, which is shifted as `kind`.
    fn shift(&mut self, kind: u16, token: Self::Token, span: Range<usize>);

    /// Drops the value of a symbol that recovery pops; `stack` is from its state.
    fn discard(&mut self, stack: u16);

    /// Drops every value.
    fn clear(&mut self);

    /// Whether a repair comes before `error` rules at the end of input. Those have nothing to skip there,
    /// and give up on all that is open.
    #[inline(always)]
    fn completes_input(&self) -> bool {
        false
    }

    /// Told of each token that recovery leaves out. Unless it `is_next`, others may be shifted first.
    #[inline(always)]
    fn skip(&mut self, _kind: u16, _span: Range<usize>, _is_next: bool) {}

    /// Pushes the value of `error`, which stands for `span` of the input.
    fn shift_error(
        &mut self,
        _error: &Error<Self::Error>,
        _span: Range<usize>,
        _dropped: Vec<(Self::Token, Range<usize>)>,
    ) {
    }

    /// Drops the tokens that [`Values::discard`] has kept for the next `error`.
    #[inline(always)]
    fn forget_reclaimed(&mut self) {}

    /// Told where each token starts as the parser reads it, and of the end of input, for `@next`.
    #[inline(always)]
    fn look_ahead(&self, _start: Option<usize>) {}

    /// Told each step, for traces.
    #[inline(always)]
    fn observe(&mut self, _event: Event) {}

    /// The reductions, in rising order, whose actions can accept or drop the lookahead. Only running
    /// one tells what becomes of the tokens after it.
    #[inline(always)]
    fn steering(&self) -> &[u32] {
        &[]
    }

    /// Where the tokens of errors wait, if errors have them.
    #[inline(always)]
    fn rejected(&mut self) -> Option<&mut Vec<Option<Self::Token>>> {
        None
    }

    /// Clones a token for an error.
    fn cloner(&self) -> Cloner<Self::Token> {
        None
    }

    /// The rest of a GLR parser's tables.
    #[inline(always)]
    fn glr(&self) -> Option<&Glr<'_>> {
        None
    }

    /// Where pushed tokens wait for the end of a fork.
    #[inline(always)]
    fn held(&mut self) -> Option<&mut Held<Self::Token>> {
        None
    }

    /// Copies the top value of `stack` for `%merge`, and tells where the copy is.
    fn keep(&mut self, _stack: u16) -> usize {
        0
    }

    /// Pushes another copy of a value that was kept.
    fn fetch(&mut self, _stack: u16, _place: usize) {}

    /// Drops the values that were kept.
    fn forget_copies(&mut self) {}

    /// Replaces the two top values of a stack by what the `%merge` function with this number makes of them.
    fn merge(&mut self, _function: u16) {}
}

/// Which spans reductions give their nonterminals; see [`Values::TRIMS_SPANS`].
#[derive(Clone, Copy)]
pub(crate) enum Spans {
    None,
    Trimmed,
    Whole,
}

impl Spans {
    #[inline(always)]
    pub fn of<V: Values>() -> Self {
        match (V::SPANS, V::TRIMS_SPANS) {
            (false, _) => Self::None,
            (true, true) => Self::Trimmed,
            (true, false) => Self::Whole,
        }
    }
}

/// `T::clone`, if there is one.
pub type Cloner<T> = Option<fn(&T) -> T>;

/// The actions of a grammar whose parse functions take the parameters `P`.
pub trait Actions<P>: Values {
    /// Runs `%initial-action`.
    #[inline(always)]
    fn begin(&mut self, _parameters: &mut P) -> Result<(), Self::Error> {
        Ok(())
    }

    /// Runs the action of a reduction on the values of its symbols, which end `frames`.
    fn reduce(
        &mut self,
        parameters: &mut P,
        reduction: u32,
        frames: &[Frame],
        recovering: bool,
    ) -> Reduced<Self::Error>;

    /// Pushes the value of a token that is not in the input: its end, `error`, or an insertion.
    #[inline(always)]
    fn make_up(
        &mut self,
        _parameters: &mut P,
        _kind: u16,
        _span: Range<usize>,
    ) -> Result<(), Self::Error> {
        Ok(())
    }
}

/// The reduction's length and column, as constants that spare the driver a look-up.
pub type Reduced<E> = Result<(u32, u32), Halt<E>>;

/// Why a reduction needs more than the driver's inner loop.
pub enum Halt<E> {
    /// The number is not a rule's.
    NoRule,
    /// The action failed.
    Failed(E),
    /// The action may have steered the parser. The error is that of `YYERROR(error)`.
    Steered(Control, Option<E>),
}

/// Yacc's ways for an action to steer the parser.
#[derive(Clone, Copy, Debug, Default)]
pub struct Control {
    /// `yyerrok`
    pub error_ok: bool,
    /// `yyclearin`
    pub clear_lookahead: bool,
    /// `YYERROR`. This and the next two end the action without a value.
    pub error: bool,
    /// `YYABORT`
    pub abort: bool,
    /// `YYACCEPT`
    pub accept: bool,
}

/// What an action that can steer the parser returns: no value if it was cut short.
pub type Steering<T, E> = Result<Option<T>, E>;

impl Control {
    /// `YYERROR`, or `YYERROR(error)`.
    pub fn raise<T, E>(&mut self, error: Option<E>) -> Steering<T, E> {
        self.error = true;
        error.map_or(Ok(None), Err)
    }

    /// `YYERROR`, to be called with its error.
    pub fn raise_with<T, E, F: Into<E>>(&mut self) -> impl FnOnce(F) -> Steering<T, E> {
        |error| self.raise(Some(error.into()))
    }

    /// `YYABORT`
    pub fn abort<T, E>(&mut self) -> Steering<T, E> {
        self.abort = true;
        Ok(None)
    }

    /// `YYACCEPT`, to be called with the parser's result, which it puts into `result`.
    pub fn accept<R, T, E>(&mut self, result: &mut Option<R>) -> impl FnOnce(R) -> Steering<T, E> {
        self.accept = true;
        |value| {
            *result = Some(value);
            Ok(None)
        }
    }

    /// The value of an action, or why the reduction ends without one.
    pub fn conclude<T, E>(self, outcome: Steering<T, E>) -> Result<T, Halt<E>> {
        match outcome {
            Ok(Some(value)) => Ok(value),
            Err(error) if !self.error => Err(Halt::Failed(error)),
            cut_short => Err(Halt::Steered(self, cut_short.err())),
        }
    }

    /// The name that checked-in parsers have for [`Control::conclude`].
    pub fn settle<T, E>(self, outcome: Steering<T, E>) -> Result<T, Halt<E>> {
        self.conclude(outcome)
    }
}

/// A step of the parser.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Event {
    /// It shifts a token of the input.
    Shift(u16),
    /// It shifts a token that is not in the input.
    MakeUp(u16),
    /// It reduces.
    Reduce(u32),
    /// It finds a syntax error.
    Reject,
    /// Recovery pops a symbol.
    Pop,
    /// Recovery drops a token of the input.
    Skip(u16),
    /// It accepts.
    Accept,
    /// A GLR parser meets a conflict.
    Fork,
    /// It reads a token without running any action, and so many stacks with different tops go on.
    Hold(u16, usize),
    /// The fork ends. The steps of the stack that is left come next.
    Join,
}

impl Event {
    /// Gives `sink` the step as a line of a trace. `rules` has the text of each rule.
    pub fn trace(self, sink: impl FnOnce(&str), tables: &Tables, rules: &[&str]) {
        let name = |token| tables.token(token).name;
        sink(&match self {
            Event::Shift(token) => format!("shift {}", name(token)),
            Event::MakeUp(token) => format!("shift {}, which is not in the input", name(token)),
            Event::Reduce(reduction) => {
                let rule = (reduction - FIRST_RULE) as usize;
                format!("reduce by rule {rule}, {}", rules[rule])
            }
            Event::Reject => "syntax error".into(),
            Event::Pop => "pop a symbol".into(),
            Event::Skip(token) => format!("skip {}", name(token)),
            Event::Accept => "accept".into(),
            Event::Fork => "fork".into(),
            Event::Hold(token, 1) => format!("read ahead {}, with 1 stack", name(token)),
            Event::Hold(token, stacks) => {
                format!("read ahead {}, with {stacks} stacks", name(token))
            }
            Event::Join => "end the fork".into(),
        });
    }
}

/// Puts a symbol's value on its stack. Unlike `Vec::push`, it tells the compiler that growing is
/// rare, which keeps the driver's variables in registers.
#[inline]
pub fn push<T>(stack: &mut Vec<T>, value: T) {
    #[cold]
    #[inline(never)]
    fn grow_and_push<T>(stack: &mut Vec<T>, value: T) {
        stack.push(value);
    }
    if stack.len() == stack.capacity() { grow_and_push(stack, value) } else { stack.push(value) }
}

/// Takes a symbol's value off its stack.
#[inline]
pub fn pop<T>(stack: &mut Vec<T>) -> T {
    match stack.pop() {
        Some(value) => value,
        None => table_mismatch(),
    }
}

/// Copies the top value of `stack` to `copies`, and tells where it is there.
#[inline]
pub fn keep<T: Clone>(stack: &[T], copies: &mut Vec<T>) -> usize {
    copies.extend(stack.last().cloned());
    copies.len().wrapping_sub(1)
}

/// The memory of `stack`, for the same type with other lifetimes. Collecting a vector's own iterator
/// into items of the same size keeps its allocation.
#[inline]
pub fn recycle<T, U>(stack: &mut Vec<T>) -> Vec<U> {
    stack.clear();
    core::mem::take(stack).into_iter().map(|_| table_mismatch()).collect()
}

/// Marks what only a fault in Muskox or a hand-edited parser can reach.
#[cold]
#[inline(never)]
pub fn table_mismatch() -> ! {
    panic!("the parser's values do not fit its tables")
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    #[test]
    fn a_recycled_stack_keeps_its_memory() {
        let mut stack: Vec<&str> = Vec::with_capacity(100);
        stack.push("left over");
        let recycled: Vec<&str> = super::recycle(&mut stack);
        assert_eq!((recycled.len(), recycled.capacity()), (0, 100));
    }
}
