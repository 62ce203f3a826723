//! Collects tokens and nodes while the parser runs.
//!
//! A symbol on the parser's stack is a run of subtrees. A rule either puts a node over the runs of its
//! symbols, or only joins them, which is how lists come to be flat.
//!
//! What recovery pops or skips is *lost*. It becomes an error node when the next token is shifted, so
//! the rules which that token completes do not hold it.
//!
//! # Invariants
//! - The runs of the symbols are in order. Only error nodes lie between them.
//! - The lost subtrees are the end of `entries`, or have been set aside, and never both.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::ops::Range;

use super::assemble::{assemble, unparsed};
use super::shapes::{Field, Shape, Shapes, Stamp};
use super::{Cst, Kind};
use crate::error::{Error, ErrorKind};
use crate::lexer::scanner::Scanner;
use crate::lr::semantics::{Halt, Reduced};
use crate::recovery::Recovered;
use crate::tables::{END, ERROR, FIRST_RULE, FORK, NONE, Reduction, Tables};
use crate::tree::postorder::{Postorder, Subtree};

/// Offsets and indices have 32 bits, and a byte can bring more than one entry.
const LONGEST_TEXT: usize = 1 << 30;

/// A token or a node. Only a token has a span.
#[derive(Clone, Copy)]
pub(super) struct Pending {
    pub kind: u16,
    pub field: Field,
    /// How many entries lie below it.
    pub below: u32,
    pub start: u32,
    pub end: u32,
}

impl Pending {
    #[inline(always)]
    fn new(kind: u16, field: Field, span: Range<usize>) -> Self {
        let (start, end) = (span.start.min(LONGEST_TEXT), span.end.min(LONGEST_TEXT));
        Self { kind, field, below: 0, start: start as u32, end: end as u32 }
    }

    #[inline(always)]
    pub fn has_width(&self) -> bool {
        self.start < self.end
    }
}

impl Subtree for Pending {
    #[inline(always)]
    fn first(&self, index: usize) -> usize {
        index - self.below as usize
    }
}

/// The entries of one symbol.
#[derive(Clone, Copy, Default)]
struct Run {
    first: u32,
    end: u32,
}

impl Run {
    #[inline(always)]
    fn is_empty(self) -> bool {
        self.first == self.end
    }
}

/// The values of a `--cst` parser.
pub struct CstBuilder {
    entries: Postorder<Pending>,
    symbols: Vec<Run>,
    /// Where the lost subtrees begin in `entries`.
    lost: Option<usize>,
    /// The same subtrees, while rules are reduced in front of them.
    aside: Vec<Pending>,
    /// The tokens that a repair has deleted ahead of the parser, in order.
    deleted: VecDeque<Pending>,
    /// One of those three may hold something.
    has_losses: bool,
}

impl Default for CstBuilder {
    fn default() -> Self {
        Self::new()
    }
}

impl CstBuilder {
    /// A builder with nothing in it.
    #[inline]
    pub const fn new() -> Self {
        Self {
            entries: Postorder::EMPTY,
            symbols: Vec::new(),
            lost: None,
            aside: Vec::new(),
            deleted: VecDeque::new(),
            has_losses: false,
        }
    }

    /// Drops everything. A parse that fails must not call this, since its tree is still wanted.
    #[inline]
    pub fn begin(&mut self) {
        self.entries.clear();
        self.symbols.clear();
        self.aside.clear();
        self.deleted.clear();
        (self.lost, self.has_losses) = (None, false);
    }

    /// Adds a token of the input.
    #[inline(always)]
    pub fn shift(&mut self, shapes: &Shapes, kind: u16, span: Range<usize>) {
        if self.has_losses {
            self.close_error(span.start);
        }
        let field = Field(shapes.tokens[usize::from(kind)]);
        self.push_symbol(self.entries.len(), Pending::new(kind, field, span));
    }

    /// Adds a token that the input lacks. It stands for the text of `span`, which has been skipped.
    #[cold]
    #[inline]
    pub fn make_up(&mut self, shapes: &Shapes, kind: u16, span: Range<usize>) {
        let own = Field(shapes.tokens[usize::from(kind)]);
        if kind == ERROR {
            let first = self.gather_lost(span.end).unwrap_or(self.entries.len());
            return self.push_symbol(first, Pending::new(ERROR, own, 0..0));
        }
        self.close_error(span.end);
        let field = if kind == END { own } else { Field(own.0 | Field::MISSING.0) };
        self.push_symbol(self.entries.len(), Pending::new(kind, field, 0..0));
    }

    /// Pushes `entry` over those from `first` on.
    #[inline(always)]
    fn push_symbol(&mut self, first: usize, entry: Pending) {
        self.entries.push_over(Pending { below: (self.entries.len() - first) as u32, ..entry });
        self.symbols.push(Run { first: first as u32, end: self.entries.len() as u32 });
    }

    /// Joins the last symbols as the rule's shape says.
    #[inline(always)]
    pub fn reduce<E>(&mut self, tables: &Tables, shapes: &Shapes, reduction: u32) -> Reduced<E> {
        let rule = reduction.checked_sub(FIRST_RULE).ok_or(Halt::NoRule)?;
        let Reduction(length, column) = tables.reductions[reduction as usize];
        if length == FORK {
            return Err(Halt::NoRule);
        }
        let shape = &shapes.rules[rule as usize];
        match (length, shape, self.symbols.last_mut()) {
            (1, Shape(NONE, _, []), _) => {}
            // Most nodes are around one token.
            (1, &Shape(kind, NONE, []), Some(run)) if !self.has_losses && !run.is_empty() => {
                let below = run.end - run.first;
                self.entries.push_over(Pending { below, ..Pending::new(kind, Field(0), 0..0) });
                run.end += 1;
            }
            _ => self.join(shape, length as usize),
        }
        Ok((length, column))
    }

    #[inline]
    fn join(&mut self, &Shape(kind, passed, stamps): &Shape, length: usize) {
        if self.has_losses {
            self.set_lost_aside();
        }
        let below = self.symbols.len() - length;
        let handle = &self.symbols[below..];
        for &Stamp(position, field, ranks) in stamps {
            let Run { first, mut end } = handle[usize::from(position)];
            while end > first {
                let child = &mut self.entries[end as usize - 1];
                if ranks >> child.field.rank() & 1 != 0 {
                    child.field.set(Field(field));
                }
                end -= child.below + 1;
            }
        }
        let mut whole = Run::default();
        if let [first, .., last] | [first @ last] = handle {
            whole = Run { first: first.first, end: last.end };
            // An error node can lie between an empty symbol and the next.
            if first.is_empty() || last.is_empty() {
                let mut filled = handle.iter().filter(|run| !run.is_empty());
                let first = filled.next().copied().unwrap_or_default();
                whole = Run { end: filled.next_back().unwrap_or(&first).end, ..first };
            }
        }
        let is_passed = handle
            .get(usize::from(passed))
            .is_some_and(|only| (only.first, only.end) == (whole.first, whole.end));
        self.symbols.truncate(below);
        if kind == NONE || (is_passed && !whole.is_empty()) {
            return self.symbols.push(whole);
        }
        let first = if whole.is_empty() { self.entries.len() } else { whole.first as usize };
        self.push_symbol(first, Pending::new(kind, Field(0), 0..0));
    }

    /// Recovery pops the last symbol.
    #[inline]
    pub fn discard(&mut self) {
        if let Some(run) = self.symbols.pop().filter(|run| !run.is_empty()) {
            self.take_lost_back();
            // Yacc's recovery pops `error` for each token that it drops, and they are all one error.
            if self.entries[run.end as usize - 1].kind == ERROR {
                let after: Vec<Pending> = self.entries.split_off(run.end as usize - 1).collect();
                after[1..].iter().for_each(|&entry| self.entries.push_over(entry));
            }
            // An error node in front of it no longer lies between two symbols.
            let kept = self.symbols.iter().rfind(|run| !run.is_empty()).map_or(0, |run| run.end);
            (self.lost, self.has_losses) = (Some(kept as usize), true);
        }
    }

    /// Recovery skips a token. Unless it `is_next`, others may be shifted before it.
    #[inline]
    pub fn skip(&mut self, kind: u16, span: Range<usize>, is_next: bool) {
        let token = Pending::new(kind, Field(0), span);
        if !token.has_width() {
            return;
        }
        self.has_losses = true;
        let place = self.deleted.partition_point(|other| other.start < token.start);
        self.deleted.insert(place, token);
        if is_next {
            self.lost = self.gather_lost(token.end as usize);
        }
    }

    #[cold]
    #[inline]
    fn set_lost_aside(&mut self) {
        if let Some(first) = self.lost.take() {
            self.aside.extend(self.entries.split_off(first));
        }
    }

    #[inline]
    fn take_lost_back(&mut self) {
        if !self.aside.is_empty() {
            self.lost = Some(self.entries.len());
            self.aside.drain(..).for_each(|entry| self.entries.push_over(entry));
        }
    }

    /// Ends `entries` with all that is lost up to the offset `end`, and tells where that begins.
    #[inline]
    fn gather_lost(&mut self, end: usize) -> Option<usize> {
        self.take_lost_back();
        while let Some(&token) = self.deleted.front().filter(|token| token.end as usize <= end) {
            self.deleted.pop_front();
            self.lost.get_or_insert(self.entries.len());
            self.entries.push_over(token);
        }
        self.lost.take()
    }

    /// Puts an error node over all that is lost up to the offset `end`.
    #[cold]
    #[inline]
    fn close_error(&mut self, end: usize) {
        match self.gather_lost(end) {
            Some(first) if self.entries[first..].iter().rev().any(Pending::has_width) => {
                let below = (self.entries.len() - first) as u32;
                self.entries.push_over(Pending { below, ..Pending::new(ERROR, Field(0), 0..0) });
            }
            Some(first) => drop(self.entries.split_off(first)),
            None => {}
        }
        self.has_losses = !self.deleted.is_empty();
    }

    /// The tree of `text` and its errors, after a parse of start symbol number `start`. The skipped text
    /// between the tokens is told apart by `scanner`, if there is one.
    pub fn finish<K: Kind, E>(
        &mut self,
        (shapes, start): (&Shapes, usize),
        scanner: Option<&Scanner>,
        text: &[u8],
        Recovered { value, errors, .. }: Recovered<(), E>,
    ) -> (Cst<K>, Vec<Error<E>>) {
        let invalid = shapes.invalid();
        if text.len() >= LONGEST_TEXT {
            let message = "a syntax tree can hold less than 1 GiB of text".into();
            let errors = Vec::from([Error::new(ErrorKind::Limit, 0..0, message)]);
            return (Cst::new(unparsed(invalid), text, invalid, start), errors);
        }
        let mut root = if value.is_some() { shapes.roots[start] } else { ERROR };
        if value.is_some() {
            self.set_lost_aside();
            if root == NONE {
                // The root has to hold the errors around the start symbol too, so it is made anew.
                let last = self.entries.len() - 1;
                root = self.entries[last].kind;
                drop(self.entries.split_off(last));
            }
            self.close_error(text.len());
        }
        self.take_lost_back();
        let entries = assemble(shapes, scanner, text, &self.entries, root);
        (Cst::new(entries, text, invalid, start), errors)
    }
}
