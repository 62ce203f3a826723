//! LR parsing by the runtime's driver, on tables in memory.

use std::ops::Range;

use muskox::automaton::Automaton;
use muskox::conflict::LrAnalysis;
use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};
use muskox::limits::Limit;
use muskox::messages::Situations;
use muskox::source::Span;
use muskox::table::Plan;
use muskox_runtime::format_2::{
    self as runtime, Actions, Event, Frame, Halt, Reduced, Reduction, Values,
};
use muskox_runtime::internal::{self, FIRST_RULE, FORK, Fault, Forest, Glr, Tables};
use muskox_runtime::{Error, ErrorKind, Message, Recovery};

use super::input::Lexeme;
use super::lr_trace::{self, Replay};
use super::record::{Record, Step};
use super::steering::Steering;
use super::{
    Engine, Input, InputError, Outcome, OverLimit, OwnedTables, ParseOptions, Readings, Recover,
    Rows,
};
use crate::grid::Grid;

/// An LR parser for one start symbol.
pub struct LrEngine<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tables: OwnedTables,
    start: usize,
    steering: Steering,
    /// It gives every reading, whatever the grammar declares.
    gives_all: bool,
}

impl<'a> LrEngine<'a> {
    /// `start` is a place in [`Grammar::starts`].
    pub fn new(
        analysis: LrAnalysis<'a>,
        situations: &Situations,
        start: usize,
    ) -> Result<Self, Diagnostic> {
        Self::with(analysis, situations, start, Plan::TREE)
    }

    /// A parser that follows every action of each conflict, and gives [`Outcome::readings`].
    pub fn for_all_readings(
        analysis: LrAnalysis<'a>,
        situations: &Situations,
        start: usize,
    ) -> Result<Self, Diagnostic> {
        Self::with(analysis, situations, start, Plan { always_fork: true, ..Plan::TREE })
    }

    fn with(
        analysis: LrAnalysis<'a>,
        situations: &Situations,
        start: usize,
        plan: Plan,
    ) -> Result<Self, Diagnostic> {
        let (grammar, automaton) = (analysis.grammar, &analysis.resolved.automaton);
        let tables = OwnedTables::new(grammar, analysis.sets, automaton, situations, plan)?;
        let (steering, gives_all) = (Steering::new(grammar), plan.always_fork);
        Ok(Self { grammar, automaton, tables, start, steering, gives_all })
    }

    /// The readings of `input`, unless they pass `limit.fork`.
    fn readings(&self, input: &Input) -> Option<Readings> {
        let mut spans = Vec::new();
        let forest = self.tables.lend_glr(self.grammar, |tables, glr| {
            let kinds = input.lexemes().inspect(|lexeme| spans.push(lexeme.span));
            Forest::new(tables, glr, self.start, kinds.map(|lexeme| column(tables, &lexeme)))
        })?;
        Some(Readings::new(self.grammar, &forest, &spans))
    }

    /// The outcome for all readings. The ordinary parse gives only the error of an input without any.
    fn parse_all(&self, input: &Input, options: ParseOptions) -> Result<Outcome<'_>, OverLimit> {
        let Some(readings) = self.readings(input) else {
            let fault = self.grammar.settings.limits.exceeded(Limit::Fork, "finding every reading");
            let error = InputError {
                message: fault.message,
                help: fault.notes.concat().into(),
                ..InputError::default()
            };
            return Ok(Outcome { errors: vec![error], ..Outcome::default() });
        };
        let outcome = match readings.trees.first() {
            Some(first) => {
                let rules = first.nodes.iter().filter_map(|node| node.rule()).collect();
                Outcome { rules, ..Outcome::default() }
            }
            None => self.parse_one(input, ParseOptions { tree: false, ..options }, None)?,
        };
        Ok(Outcome { readings: Some(readings), ..outcome })
    }
}

fn column(tables: &Tables, lexeme: &Lexeme) -> u16 {
    lexeme.token().map_or(tables.tokens.len() - 1, TokenId::index) as u16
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
        if self.gives_all {
            self.parse_all(input, options)
        } else {
            self.parse_one(input, options, rows)
        }
    }
}

impl LrEngine<'_> {
    fn parse_one(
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
        let depth = self.grammar.settings.limits.get(Limit::StackDepth);
        let (recovered, record, is_cut_short) =
            self.tables.lend_glr(self.grammar, |tables, glr| {
                let glr = Some(glr).filter(|glr| !glr.forks.is_empty());
                let recorder =
                    Recorder { tables, glr, steering: &self.steering, record, is_cut_short: false };
                let mut engine = runtime::Engine::new(recorder, self.start, recovery, depth);
                let recovered =
                    engine.recover(Reader { lexemes: input.lexemes(), input: *input }, ());
                (recovered, engine.values.record, engine.values.is_cut_short)
            });
        let outcome = record.finish(recovered.value.is_some() && !is_cut_short)?;
        let bounds = recovered.skipped.iter().flat_map(|range| [range.start, range.end]);
        let places =
            input.at_offsets(recovered.errors.iter().map(offset_of).chain(bounds).collect());
        let errors = recovered.errors.into_iter().map(|error| {
            let (index, lexeme) = &places[&offset_of(&error)];
            input_error(&error, self.grammar, *index, lexeme.span)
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
    grammar: &'g Grammar,
    index: usize,
    span: Span,
) -> InputError<'g> {
    InputError {
        index,
        span,
        message: error.message().to_owned(),
        expected: OwnedTables::expected(error).map(|token| &*grammar.tokens[token].name).collect(),
        labels: error
            .labels()
            .iter()
            .map(|label| (to_span(label.span.clone()), label.message.clone()))
            .collect(),
        is_ambiguity: error.kind() == ErrorKind::Ambiguous,
        help: error.help().map(str::to_owned),
        repair: error.repair().iter().map(ToString::to_string).collect(),
    }
}

/// Stands in for a grammar's values and actions, and only passes on the steps.
struct Recorder<'a, 't> {
    tables: &'t Tables<'t>,
    glr: Option<&'t Glr<'t>>,
    steering: &'a Steering,
    record: Record<'a>,
    /// `YYACCEPT` has ended the parse.
    is_cut_short: bool,
}

impl Values for Recorder<'_, '_> {
    type Token = ();
    type Error = Message;
    const SPANS: bool = true;
    const FORKS: bool = true;

    fn glr(&self) -> Option<&Glr<'_>> {
        self.glr
    }

    fn tables(&self) -> &Tables<'_> {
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
            Event::Fork => Step::Fork,
            Event::Hold(token, stacks) => Step::Hold(id(token), stacks),
            Event::Join => Step::Join,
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

impl Actions<()> for Recorder<'_, '_> {
    fn reduce(&mut self, (): &mut (), reduction: u32, _: &[Frame], _: bool) -> Reduced<Message> {
        let Reduction(length, column) = self.tables.reductions[reduction as usize];
        match self.steering.of(reduction) {
            _ if reduction < FIRST_RULE || length == FORK => Err(Halt::NoRule),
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
    input: Input<'a>,
}

impl internal::Input<Recorder<'_, '_>, ()> for Reader<'_> {
    /// The message for input that is no token.
    type Payload = Option<String>;

    fn next(
        &mut self,
        recorder: &Recorder,
        (): &mut (),
    ) -> Option<internal::Lexeme<Self::Payload>> {
        let lexeme = self.lexemes.next().filter(|_| !recorder.record.is_over_limit())?;
        let kind = column(recorder.tables, &lexeme);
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
        self.input.text
    }

    fn spelling(&self) -> Option<&str> {
        self.input.spelling()
    }
}
