//! Input that arrives in pieces.
//!
//! The lexer reads a buffer, and keeps of it only what the next token needs. A match that meets the end
//! of the buffer could still grow, so it is tried again when more has come. To keep that linear, a long
//! one waits until the buffer has doubled.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;
use core::ops::Range;

use super::careful::KnownRuns;
use super::guided::Cursor;
use super::lexical::{Lexical, Source, spanned};
use super::place::{Line, Place};
use crate::error::{Error, ErrorKind};
use crate::tables::NONE;

/// A match of up to so many bytes is tried again with each piece.
const SHORT: usize = 4096;

/// A lexer for input of the type `S` that is given to it piece by piece.
pub struct Pieces<S: ?Sized = str> {
    buffer: Vec<u8>,
    /// Where the buffer begins in the input.
    offset: usize,
    /// Reading is not worth a try before the buffer has this length.
    wanted: usize,
    cursor: Cursor,
    /// The span of the error that has ended the input.
    failure: Option<Range<usize>>,
    source: PhantomData<S>,
}

impl<S: Source + ?Sized> Pieces<S> {
    /// A lexer that has read nothing, for the start symbol with the number `start`.
    pub fn new(start: usize) -> Self {
        let cursor = Cursor::new(0, start);
        Self {
            buffer: Vec::new(),
            offset: 0,
            wanted: 0,
            cursor,
            failure: None,
            source: PhantomData,
        }
    }

    /// Adds `piece`, or with `None` ends the input, and gives `push` each token that is now certain.
    pub(crate) fn read<V: for<'piece> Lexical<'piece, P, S>, P>(
        &mut self,
        values: &V,
        parameters: &mut P,
        piece: Option<&[u8]>,
        push: impl FnMut(&mut P, V::Token, Range<usize>) -> Result<(), Error<V::Error>>,
    ) -> Result<(), Error<V::Error>> {
        if let Some(span) = self.failure.clone() {
            let message = String::from("the input has already ended with an error here");
            return Err(Error::new(ErrorKind::Aborted, span, message));
        }
        let outcome = self.read_on(values, parameters, piece, push);
        outcome.inspect_err(|error| self.failure = Some(error.span()))
    }

    fn read_on<V: for<'piece> Lexical<'piece, P, S>, P>(
        &mut self,
        values: &V,
        parameters: &mut P,
        piece: Option<&[u8]>,
        mut push: impl FnMut(&mut P, V::Token, Range<usize>) -> Result<(), Error<V::Error>>,
    ) -> Result<(), Error<V::Error>> {
        self.buffer.extend_from_slice(piece.unwrap_or_default());
        let is_at_start = self.offset == 0 && self.cursor.place == Place::new(0);
        let may_be_mark = is_at_start && S::MARK.starts_with(&self.buffer);
        if piece.is_some() && (self.buffer.len() < self.wanted || may_be_mark) {
            return Ok(());
        }
        let text = S::prefix_of(&self.buffer);
        let (size, cursor) = (text.bytes().len(), &mut self.cursor);
        if is_at_start {
            (cursor.place, cursor.reader.beginning) =
                (Place::new(text.beginning()), text.beginning());
        }
        // Up to three bytes can be the start of a character.
        let is_broken = self.buffer.len() - size > if piece.is_some() { 3 } else { 0 };
        (cursor.reader.is_partial, cursor.reader.known) =
            (piece.is_some() || is_broken, KnownRuns::default());
        loop {
            cursor.reader.has_met_the_end = false;
            let next = cursor.peek(values, parameters, text);
            if cursor.reader.is_partial && cursor.reader.has_met_the_end {
                break;
            }
            cursor.take(values, text, &next);
            let (mut token, own) = (next.token, text.bytes());
            let local =
                Some(token.span()).filter(|it| own.get(it.clone()).is_some()).unwrap_or(0..0);
            (token.start, token.end) =
                (token.start.wrapping_add(self.offset), token.end.wrapping_add(self.offset));
            let span = token.span();
            let make = |rule| values.token_of(parameters, rule, &text[local.clone()], span);
            let Some(token) = spanned(values, token, make, || (text.text(), local.clone())) else {
                break;
            };
            let (token, span) = token?;
            push(parameters, token, span)?;
        }
        if is_broken {
            let at = self.offset + size;
            return Err(Error::new(
                ErrorKind::InvalidToken,
                at..at + 1,
                String::from("this byte is not UTF-8"),
            ));
        }
        self.drop_what_is_read(values.guide().indent != NONE);
        Ok(())
    }

    /// The cursor counts from the start of the buffer. A place before that wraps round, and adding the
    /// offset brings it back.
    fn drop_what_is_read(&mut self, measures_lines: bool) {
        let Cursor { reader, place, .. } = &mut self.cursor;
        let needs_margin = measures_lines && (place.line == Line::New || place.has_break);
        let read = if needs_margin { place.at.min(place.line_start) } else { place.at };
        let opener = place.opener.as_mut().map(|opener| &mut opener.start);
        let places = [&mut place.at, &mut place.end, &mut place.line_start, &mut reader.beginning];
        places.into_iter().chain(opener).for_each(|at| *at = at.wrapping_sub(read));
        self.buffer.drain(..read);
        self.offset += read;
        self.wanted = if self.buffer.len() > SHORT { 2 * self.buffer.len() } else { 0 };
    }
}
