//! Carries out the edits of a repair.

use alloc::format;
use alloc::vec::Vec;
use core::ops::Range;

use super::likelihood::Change;
use super::session::{Session, announce_skip};
use crate::error::wording::quote;
use crate::error::{Edit, EditKind};
use crate::lr::input::{Input, Lexeme};
use crate::lr::semantics::Actions;
use crate::tables::Bracket;

impl<V: Actions<P>, P, I: Input<V, P>> Session<'_, V, P, I> {
    /// Makes `changes` in the queue, and releases it up to them and past the error at `at`. An input that
    /// can be read again gives the tokens anew, and no more are queued than lead up to the last edit.
    pub(super) fn apply(&mut self, changes: &[Change], at: usize) -> Vec<Edit> {
        let error_start = self.feed.queue[at].start;
        let rereads = self.feed.rewind(self.values, self.parameters, self.stack);
        let changes = if self.is_blind() { self.up_to_first_closer(changes) } else { changes };
        let mut edits = Vec::new();
        let mut edited: Vec<Lexeme<I::Payload>> = Vec::new();
        let (mut passed, mut position) = (0, self.stack.undo.position);
        for change in changes {
            for _ in passed..change.passed {
                self.feed.fill(self.values, self.parameters, 1);
                edited.extend(self.feed.queue.pop_front());
                position = edited.last().map_or(position, |token| token.end);
            }
            passed = change.passed + usize::from(change.deletes);
            let removed = change.deletes.then(|| self.delete_next(change.up_to)).flatten();
            let span = removed.as_ref().map_or(position..position, |(_, span)| span.clone());
            position = span.end;
            let mut edit =
                self.describe(removed.map(|(kind, _)| kind), change.inserts, span.clone());
            if let Some(new) = change.up_to.and(change.inserts) {
                let string = self.values.tables().token(new).display;
                edit.description = format!("read this as {string} that lacks a quote");
            }
            if let Some(input) = self.feed.input.rereader() {
                change
                    .inserts
                    .into_iter()
                    .for_each(|kind| input.insert(self.values, kind, span.end));
                input.announce(self.values, self.parameters, &edit);
            }
            let Range { start, end } = span;
            edited.extend(change.inserts.map(|kind| Lexeme { kind, start, end, payload: None }));
            edits.push(edit);
            self.skip_ahead(span);
        }
        let parsed = edited.len() + if rereads { 0 } else { at.saturating_sub(passed) };
        edited.into_iter().rev().for_each(|token| self.feed.queue.push_front(token));
        self.release_good(parsed);
        self.repaired_at = rereads.then_some(error_start);
        edits
    }

    /// Whether the input is read again, but by a hook that the search could not ask.
    fn is_blind(&mut self) -> bool {
        self.feed.input.rereader().is_some_and(|input| input.place(self.values, 0).is_none())
    }

    /// After a closing bracket, a hook is likely to find other tokens than the search has seen.
    fn up_to_first_closer<'c>(&self, changes: &'c [Change]) -> &'c [Change] {
        let closes = |change: &Change| {
            let token = change.inserts.map(|kind| self.values.tables().token(kind));
            token.is_some_and(|token| token.bracket == Bracket::Closes && !token.text().is_empty())
        };
        let first = changes.iter().position(closes).unwrap_or(changes.len());
        &changes[..first + changes[first..].iter().take_while(|change| closes(change)).count()]
    }

    fn delete_next(&mut self, up_to: Option<usize>) -> Option<(u16, Range<usize>)> {
        let (kind, span) = match self.feed.input.rereader() {
            Some(input) => input.delete(self.values, self.parameters, up_to),
            None => self.feed.queue.pop_front().map(|token| (token.kind, token.span()))?,
        };
        announce_skip(self.values, kind, span.clone(), false);
        Some((kind, span))
    }

    fn describe(&self, old: Option<u16>, new: Option<u16>, span: Range<usize>) -> Edit {
        let tables = self.values.tables();
        let old = old.map(|kind| quote(tables, kind, self.feed.input.text(), &span));
        let new = new.map(|kind| tables.token(kind));
        let (kind, description) = match (old, new) {
            (Some(old), Some(new)) => {
                (EditKind::Replace, format!("replaced {old} with {}", new.display))
            }
            (None, Some(new)) => (EditKind::Insert, format!("inserted {}", new.display)),
            (old, None) => (EditKind::Delete, format!("deleted {}", old.unwrap_or_default())),
        };
        Edit { kind, span, token: new.map(|new| new.name), description }
    }
}
