//! LR parsing by the runtime's driver, on tables in memory.

use std::ops::Range;

use muskox::automaton::Automaton;
use muskox::diagnostic::{Diagnostics, Reported};
use muskox::grammar::{Grammar, RuleId, Sets, Symbol, TokenId};
use muskox::hash::Set;
use muskox::limits::Limit;
use muskox::source::Span;
use muskox::table::{self, Plan};
use muskox_runtime::format_2::{
    self as runtime, Actions, Event, Frame, Halt, Reduced, Reduction, Tables, Values,
};
use muskox_runtime::internal::{self, FIRST_RULE, Fault};
use muskox_runtime::{Error, ErrorKind, Message, Recovery};

use super::input::Lexeme;
use super::lr_trace::{self, Replay};
use super::record::{Record, Step};
use super::steering::Steering;
use super::{Engine, Input, InputError, Outcome, OverLimit, ParseOptions, Recover, Rows};
use crate::grid::Grid;

/// An LR parser for one start symbol.
pub struct LrEngine<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tables: &'static Tables,
    start: usize,
    steering: Steering,
    /// The names of the tokens. An error only lends its own, and a copy for each error would be large.
    names: Set<&'a str>,
}

impl<'a> LrEngine<'a> {
    /// `start` is a place in [`Grammar::starts`].
    pub fn new(
        grammar: &'a Grammar,
        sets: &Sets,
        automaton: &'a Automaton,
        start: usize,
        diagnostics: &mut Diagnostics,
    ) -> Result<Self, Reported> {
        let tables = table::build(grammar, sets, automaton, Plan::TREE, diagnostics)?.leak();
        let names = grammar.tokens.iter().map(|token| &*token.name).collect();
        Ok(Self { grammar, automaton, tables, start, steering: Steering::new(grammar), names })
    }
}

impl Engine for LrEngine<'_> {
    fn trace_header(&self) -> Grid {
        lr_trace::header()
    }

    fn parse(
        &self,
        input: &Input,
        options: ParseOptions,
        rows: Option<Rows>,
    ) -> Result<Outcome<'_>, OverLimit> {
        let recovery = match options.recover {
            Recover::None | Recover::Global => Recovery::None,
            Recover::Error => Recovery::Error,
            Recover::Panic => Recovery::Panic,
            Recover::Phrase => Recovery::Phrase,
            Recover::Repair => Recovery::Repair,
        };
        let trace =
            rows.map(|rows| Replay::new(self.grammar, self.automaton, self.start, input, rows));
        let record = Record::new(self.grammar, options, trace);
        let recorder =
            Recorder { tables: self.tables, steering: &self.steering, record, is_cut_short: false };
        let depth = self.grammar.settings.limits.get(Limit::StackDepth);
        let mut engine = runtime::Engine::new(recorder, self.start, recovery, depth);
        let reader = Reader { lexemes: input.lexemes(), text: input.text };
        let recovered = engine.recover(reader, ());
        let Recorder { record, is_cut_short, .. } = engine.values;
        let outcome = record.finish(recovered.value.is_some() && !is_cut_short)?;
        let bounds = recovered.skipped.iter().flat_map(|range| [range.start, range.end]);
        let places =
            input.at_offsets(recovered.errors.iter().map(offset_of).chain(bounds).collect());
        let errors = recovered.errors.into_iter().map(|error| {
            let (index, lexeme) = &places[&offset_of(&error)];
            input_error(&error, &self.names, *index, lexeme.span)
        });
        let indices = |range: &Range<usize>| places[&range.start].0..places[&range.end].0;
        Ok(Outcome {
            errors: errors.collect(),
            skipped: recovered.skipped.iter().map(indices).collect(),
            is_cut_short,
            ..outcome
        })
    }
}

fn to_span(range: Range<usize>) -> Span {
    Span::new(range.start, range.end)
}

/// Where to look for the offending token.
fn offset_of(error: &Error) -> usize {
    let is_past_the_tokens = error.kind() == ErrorKind::UnexpectedEnd && error.span().is_empty();
    if is_past_the_tokens { usize::MAX } else { error.span().start }
}

fn input_error<'g>(
    error: &Error,
    names: &Set<&'g str>,
    index: usize,
    span: Span,
) -> InputError<'g> {
    InputError {
        index,
        span,
        message: error.message().to_owned(),
        expected: error.expected().iter().filter_map(|&name| names.get(name).copied()).collect(),
        labels: error
            .labels()
            .iter()
            .map(|label| (to_span(label.span.clone()), label.message.clone()))
            .collect(),
        help: error.help().map(str::to_owned),
        repair: error.repair().iter().map(ToString::to_string).collect(),
    }
}

/// Stands in for a grammar's values and actions, and only passes on the steps.
struct Recorder<'a> {
    tables: &'static Tables,
    steering: &'a Steering,
    record: Record<'a>,
    /// `YYACCEPT` has ended the parse.
    is_cut_short: bool,
}

impl Values for Recorder<'_> {
    type Token = ();
    type Error = Message;
    const SPANS: bool = true;

    fn tables(&self) -> &'static Tables {
        self.tables
    }

    fn kind(&self, (): &()) -> u16 {
        internal::END
    }

    fn shift(&mut self, _: u16, (): (), span: Range<usize>) {
        self.record.place(to_span(span));
    }

    fn discard(&mut self, _: u16) {}

    fn clear(&mut self) {}

    fn observe(&mut self, event: Event) {
        let id = |token: u16| TokenId(token.into());
        self.record.step(match event {
            Event::Shift(token) => Step::Shift(Symbol::Token(id(token))),
            Event::MakeUp(token) => Step::MakeUp(id(token)),
            // These tables keep every rule, in order.
            Event::Reduce(reduction) => Step::Reduce(RuleId(reduction - FIRST_RULE)),
            Event::Pop => Step::Pop,
            Event::Skip(token) => Step::Skip(id(token)),
            Event::Reject => Step::Reject,
            Event::Accept => Step::Accept,
        });
        let Event::Reduce(reduction) = event else { return };
        match self.steering.of(reduction) {
            // The rule's symbols go, and nothing takes their place.
            Some(control) if control.error => self.record.step(Step::Pop),
            Some(control) if control.accept => {
                self.is_cut_short = true;
                self.record.step(Step::Accept);
            }
            _ => {}
        }
    }

    fn steering(&self) -> &[u32] {
        self.steering.taking_over()
    }
}

impl Actions<()> for Recorder<'_> {
    fn reduce(&mut self, (): &mut (), reduction: u32, _: &[Frame], _: bool) -> Reduced<Message> {
        let Reduction(length, column) = self.tables.reductions[reduction as usize];
        match self.steering.of(reduction) {
            _ if reduction < FIRST_RULE => Err(Halt::NoRule),
            Some(control) => Err(Halt::Steered(control, None)),
            None => Ok((length, column)),
        }
    }

    fn make_up(&mut self, (): &mut (), kind: u16, span: Range<usize>) -> Result<(), Message> {
        self.shift(kind, (), span);
        Ok(())
    }
}

/// Gives the driver the tokens of an input, and ends it early once too much has been recorded.
struct Reader<'a> {
    lexemes: Box<dyn Iterator<Item = Lexeme> + 'a>,
    text: Option<&'a str>,
}

impl internal::Input<Recorder<'_>, ()> for Reader<'_> {
    /// The message for input that is no token.
    type Payload = Option<String>;

    fn next(
        &mut self,
        recorder: &Recorder,
        (): &mut (),
    ) -> Option<internal::Lexeme<Self::Payload>> {
        let lexeme = self.lexemes.next().filter(|_| !recorder.record.is_over_limit())?;
        let kind = lexeme.token().map_or(recorder.tables.tokens.len() - 1, TokenId::index) as u16;
        let Lexeme { symbol, span: Span { start, end } } = lexeme;
        Some(internal::Lexeme { kind, start, end, payload: Some(symbol.err()) })
    }

    fn shift(
        &self,
        recorder: &mut Recorder,
        (): &mut (),
        kind: u16,
        _: Self::Payload,
        span: Range<usize>,
    ) -> Result<(), Message> {
        recorder.shift(kind, (), span);
        Ok(())
    }

    fn fault(&self, message: Self::Payload) -> Fault<Message> {
        message.map_or(Fault::Unrecognised, |message| Fault::User(message.into()))
    }

    fn text(&self) -> Option<&str> {
        self.text
    }
}
