//! Input whose tokens depend on those before them, so that recovery has it read again after an edit.

use alloc::vec::Vec;
use core::ops::Range;

use crate::error::Edit;
use crate::lexer::place::Place;
use crate::lexer::shadow::Oracle;
use crate::lr::stack::Stack;

/// What recovery has thrown away since the input was last told.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Loss {
    /// How many tokens it has dropped from the front of its queue.
    pub dropped: usize,
    /// Where the first symbol began that it has popped.
    pub popped: Option<usize>,
}

/// A token that has been read on trial, and the places after it.
pub struct Peeked {
    pub kind: u16,
    pub span: Range<usize>,
    /// If the parser takes it.
    pub taken: Place,
    /// If a repair deletes it.
    pub deleted: Place,
}

/// An input that can go back. `queued` is how many of its last tokens the driver has not taken.
pub trait Reread<V, P> {
    /// From now on it has to be able to go back.
    fn remember(&mut self, values: &V);

    /// Goes back to the first queued token, for a parser that is now at `stack`.
    fn rewind(&mut self, values: &V, parameters: &mut P, stack: &Stack, queued: usize, loss: Loss);

    /// The place in front of the first queued token, if tokens can be read on trial.
    fn place(&self, values: &V, queued: usize) -> Option<Place>;

    /// Reads on trial.
    fn peek(&mut self, values: &V, parameters: &mut P, place: Place, oracle: Oracle) -> Peeked;

    /// The place after a token that is inserted on trial.
    fn with_inserted(&mut self, values: &V, place: Place, kind: u16) -> Place;

    /// The strings that may begin with the next token if a quote is missing, each as if it had been read.
    fn strings(
        &mut self,
        values: &V,
        parameters: &mut P,
        place: Place,
        oracle: Oracle,
    ) -> Vec<Peeked>;

    /// Deletes the next token, or all from there `up_to` some end. Tells the token, and what has gone.
    fn delete(
        &mut self,
        values: &V,
        parameters: &mut P,
        up_to: Option<usize>,
    ) -> (u16, Range<usize>);

    /// Goes on as if the input had a token that ends at `end`.
    fn insert(&mut self, values: &V, kind: u16, end: usize);

    /// Tells the grammar's hook of an edit that has been made.
    fn announce(&mut self, values: &V, parameters: &mut P, edit: &Edit);
}
