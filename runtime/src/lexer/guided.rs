//! Text as a source of tokens that depend on the parser or on lines, and that recovery can read again.

use alloc::collections::VecDeque;
use alloc::vec::Vec;
use core::cell::OnceCell;
use core::ops::Range;

use super::layout::Tolerance;
use super::lexical::{Found, Lexical, Source, Spanned, spanned};
use super::place::{Line, Nesting, Place};
use super::reader::{Next, Reader};
use super::shadow::{Oracle, Shadow};
use crate::error::Edit;
use crate::lr::direct::{DirectInput, Lexed};
use crate::lr::input::{Fault, Input, Lexeme};
use crate::lr::reread::{Loss, Peeked, Reread};
use crate::lr::semantics::Cloner;
use crate::lr::simulation::BaseStack;
use crate::lr::stack::Stack;
use crate::tables::{END, NONE};

/// More tokens than recovery ever reads ahead.
const REMEMBERED: usize = 1 << 14;

/// A lexer and its parser of states, without their text.
#[derive(Debug)]
pub(super) struct Cursor {
    pub reader: Reader,
    pub place: Place,
    /// It is made when it is first needed.
    shadow: Option<Shadow>,
    /// The number of the start symbol.
    start: usize,
}

impl Cursor {
    pub fn new(beginning: usize, start: usize) -> Self {
        let mut reader = Reader::default();
        reader.beginning = beginning;
        Self { reader, place: Place::new(beginning), shadow: None, start }
    }

    /// The next token. The place moves on over the text that is skipped in front of it.
    #[inline(always)]
    pub fn peek<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        parameters: &mut P,
        text: &'input S,
    ) -> Next<V::Hooked> {
        if self.shadow.is_none() && values.guide().asks_parser {
            self.shadow = Some(Shadow::new(values, self.start));
        }
        let base = self.shadow.as_ref().map(|shadow| BaseStack::on(values, &shadow.frames));
        let oracle = base.as_ref().zip(self.shadow.as_ref());
        let oracle = oracle.map(|(base, shadow)| Oracle { base, stack: &shadow.stack });
        self.reader.next(values, parameters, text, &mut self.place, oracle)
    }

    #[inline(always)]
    pub fn take<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized>(
        &mut self,
        values: &V,
        text: &S,
        next: &Next<V::Hooked>,
    ) {
        let kind = next.token.kind;
        if next.token.payload.is_none() {
            return;
        }
        let fits = self.shadow.as_mut().is_none_or(|shadow| shadow.read(values, kind));
        // The likeliest cause is a bracket that was left open, and that would hide all later lines.
        if !fits && self.reader.begins_statement(text.bytes(), &self.place) {
            self.place.nesting.brackets = 0;
        }
        self.reader.take(values.scanner(), values.guide(), text.bytes(), &mut self.place, next);
    }
}

/// How the lexer stood in front of a token that it has given out.
#[derive(Clone, Copy)]
struct Past {
    place: Place,
    kind: u16,
    /// The length of [`History::nestings`].
    nestings: usize,
}

/// What it takes to go back. Only recovery keeps one.
#[derive(Default)]
struct History {
    /// The last tokens. Those that the driver has not taken yet are at the back.
    tokens: VecDeque<Past>,
    /// Each change of the nesting, with the end of the token that made it.
    nestings: Vec<(usize, Nesting)>,
}

impl History {
    fn nesting(&self) -> Nesting {
        self.nestings.last().map_or_else(Nesting::default, |last| last.1)
    }

    /// Notes that a token is read from `place` on.
    #[inline(never)]
    fn begin(&mut self, place: Place) {
        if self.tokens.len() == REMEMBERED {
            self.tokens.pop_front();
        }
        self.tokens.push_back(Past { place, kind: NONE, nestings: self.nestings.len() });
    }

    /// Notes that it has this `kind`, ends at `end`, and has led to the nesting `after`.
    #[inline(never)]
    fn end(&mut self, kind: u16, end: usize, after: Nesting) {
        self.tokens.back_mut().into_iter().for_each(|last| last.kind = kind);
        if after != self.nesting() {
            self.nestings.push((end, after));
        }
    }

    /// The token that is so many from the back.
    fn back(&self, count: usize) -> Option<Past> {
        self.tokens.get(self.tokens.len().saturating_sub(count)).copied()
    }
}

/// Text, and the place of a guided lexer in it.
pub struct Guided<'input, S: ?Sized = str> {
    text: &'input S,
    cursor: Cursor,
    history: Option<History>,
    /// As much of the input as messages can quote.
    quotable: OnceCell<&'input str>,
}

impl<'input, S: Source + ?Sized> Guided<'input, S> {
    /// Starts at the beginning of `text`, for the start symbol with the number `start`.
    #[inline]
    pub fn new(text: &'input S, start: usize) -> Self {
        let cursor = Cursor::new(text.beginning(), start);
        Self { text, cursor, history: None, quotable: OnceCell::new() }
    }

    /// The next token with its value, for use without a parser.
    #[inline]
    pub fn next_token<V: Lexical<'input, P, S>, P>(
        &mut self,
        values: &V,
        mut parameters: P,
    ) -> Option<Spanned<V>> {
        let lexeme = self.next(values, &mut parameters)?;
        let span = lexeme.span();
        let make = |rule| values.token(&mut parameters, rule, self.text, span.clone());
        spanned(values, lexeme, make, || (self.quotable(), span.clone()))
    }

    /// The token that a repair would find at `place`, which moves on to it while the cursor stays.
    #[inline(never)]
    fn try_at<V: Lexical<'input, P, S>, P>(
        &mut self,
        values: &V,
        parameters: &mut P,
        place: &mut Place,
        oracle: Oracle,
    ) -> Next<V::Hooked> {
        self.cursor.reader.next(values, parameters, self.text, place, Some(oracle))
    }

    fn quotable(&self) -> &'input str {
        self.quotable.get_or_init(|| self.text.text())
    }
}

impl<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized> Input<V, P> for Guided<'input, S> {
    type Payload = Found<V::Hooked>;

    #[inline(never)]
    fn next(&mut self, values: &V, parameters: &mut P) -> Option<Lexeme<Self::Payload>> {
        if let Some(history) = &mut self.history {
            history.begin(self.cursor.place);
        }
        let next = self.cursor.peek(values, parameters, self.text);
        self.cursor.take(values, self.text, &next);
        if let Some(history) = &mut self.history {
            history.end(next.token.kind, next.token.end, self.cursor.place.nesting);
        }
        Some(next.token).filter(|token| token.payload.is_some())
    }

    #[inline(always)]
    fn shift(
        &self,
        values: &mut V,
        parameters: &mut P,
        kind: u16,
        found: Self::Payload,
        span: Range<usize>,
    ) -> Result<(), V::Error> {
        found.shift(values, parameters, kind, self.text, span)
    }

    fn token(
        &self,
        values: &V,
        parameters: &mut P,
        found: Self::Payload,
        span: Range<usize>,
    ) -> Result<V::Token, Self::Payload> {
        found.into_token(|rule| values.token(parameters, rule, self.text, span))
    }

    fn duplicate(&self, found: &Self::Payload, clone: Cloner<V::Token>) -> Option<Self::Payload> {
        found.duplicate(clone)
    }

    fn fault(&self, found: Self::Payload) -> Fault<V::Error> {
        found.fault()
    }

    #[inline]
    fn most_tokens(&self) -> usize {
        self.text.bytes().len()
    }

    fn text(&self) -> Option<&str> {
        Some(self.quotable())
    }

    #[inline(always)]
    fn rereader(&mut self) -> Option<&mut dyn Reread<V, P>> {
        Some(self)
    }
}

impl<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized> Reread<V, P> for Guided<'input, S> {
    fn remember(&mut self, values: &V) {
        self.history = Some(History::default());
        // It tells the lexer of an error, and the tokens behind that are then a better guess.
        self.cursor.shadow = Some(Shadow::new(values, self.cursor.start));
    }

    fn rewind(&mut self, values: &V, parameters: &mut P, stack: &Stack, queued: usize, loss: Loss) {
        let (Some(history), Cursor { reader, place, shadow, .. }) =
            (&mut self.history, &mut self.cursor)
        else {
            return;
        };
        *shadow = Some(Shadow::of(stack));
        *place = history.back(queued).map_or(*place, |first| first.place);
        let first_lost = history.back(queued + loss.dropped);
        history.nestings.truncate(first_lost.map_or(usize::MAX, |first| first.nestings));
        if loss != Loss::default() {
            while history
                .nestings
                .pop_if(|last| loss.popped.is_some_and(|start| last.0 > start))
                .is_some()
            {}
            place.nesting = history.nesting();
            let guide = values.guide();
            if guide.indent != NONE {
                // What was lost may have opened a block, or may have been the line with the right margin.
                place.nesting.blocks = reader.blocks.tolerate(place.nesting.blocks, Tolerance::Any);
                let dedent = values.scanner().token_of(guide.dedent);
                let mut dropped =
                    (1..=loss.dropped).filter_map(|count| history.back(queued + count));
                if loss.dropped > 0 && dropped.all(|past| past.kind == dedent) {
                    place.line = Line::Measured;
                }
            }
        }
        history.tokens.clear();
        values.repair_hook(parameters, None, place.at..place.at);
    }

    fn place(&self, values: &V, queued: usize) -> Option<Place> {
        let first = self.history.as_ref()?.back(queued);
        Some(first.map_or(self.cursor.place, |first| first.place))
            .filter(|_| !values.guide().has_hook)
    }

    fn peek(&mut self, values: &V, parameters: &mut P, place: Place, oracle: Oracle) -> Peeked {
        let mut before = place;
        let next = self.try_at(values, parameters, &mut before, oracle);
        let (reader, guide, bytes) = (&mut self.cursor.reader, values.guide(), self.text.bytes());
        let mut taken = before;
        reader.take(values.scanner(), guide, bytes, &mut taken, &next);
        oracle.base.charge(2 + taken.at.saturating_sub(place.at) / 32);
        let deleted = if next.token.kind == END {
            place
        } else {
            reader.deleted(guide, bytes, before, &next)
        };
        Peeked { kind: next.token.kind, span: next.token.span(), taken, deleted }
    }

    fn with_inserted(&mut self, values: &V, place: Place, kind: u16) -> Place {
        self.cursor.reader.inserted(values.scanner(), values.guide(), place, kind)
    }

    fn strings(
        &mut self,
        values: &V,
        parameters: &mut P,
        mut place: Place,
        oracle: Oracle,
    ) -> Vec<Peeked> {
        let next = self.try_at(values, parameters, &mut place, oracle);
        let (reader, scanner) = (&mut self.cursor.reader, values.scanner());
        let strings = reader.strings(scanner, self.text.bytes(), &place, &next).into_iter();
        let read = |(kind, end)| {
            let deleted = place.after_text(end);
            let taken = reader.inserted(scanner, values.guide(), deleted, kind);
            Peeked { kind, span: next.token.start..end, taken, deleted }
        };
        strings.map(read).collect()
    }

    fn delete(
        &mut self,
        values: &V,
        parameters: &mut P,
        up_to: Option<usize>,
    ) -> (u16, Range<usize>) {
        let next = self.cursor.peek(values, parameters, self.text);
        let Cursor { reader, place, .. } = &mut self.cursor;
        *place = match up_to {
            Some(end) => place.after_text(end),
            None => reader.deleted(values.guide(), self.text.bytes(), *place, &next),
        };
        (next.token.kind, next.token.start..up_to.unwrap_or(next.token.end))
    }

    fn insert(&mut self, values: &V, kind: u16, end: usize) {
        let before = self.cursor.place;
        self.cursor.place = Reread::<V, P>::with_inserted(self, values, before, kind);
        self.cursor.shadow.iter_mut().for_each(|shadow| _ = shadow.read(values, kind));
        if let Some(history) = &mut self.history {
            history.begin(before);
            history.end(kind, end, self.cursor.place.nesting);
        }
    }

    fn announce(&mut self, values: &V, parameters: &mut P, edit: &Edit) {
        values.repair_hook(parameters, Some(edit), edit.span.clone());
    }
}

impl<'input, V: Lexical<'input, P, S>, P, S: Source + ?Sized> DirectInput<'input, V, P, S>
    for Guided<'input, S>
{
    const IS_INLINED: bool = false;

    #[inline(always)]
    fn lexed(&self, found: Self::Payload) -> Lexed<'input, V::Token, S> {
        found.lexed(self.text)
    }
}
