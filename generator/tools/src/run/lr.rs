//! LR parsing by the runtime's driver, on tables in memory.

use std::ops::Range;

use muskox::automaton::Automaton;
use muskox::conflict::LrAnalysis;
use muskox::cst::Schema;
use muskox::diagnostic::Diagnostic;
use muskox::grammar::Grammar;
use muskox::limits::Limit;
use muskox::messages::Situations;
use muskox::source::Span;
use muskox::table::Plan;
use muskox_runtime::format_2::{self as runtime, Guided};
use muskox_runtime::internal::Forest;
use muskox_runtime::{Error, ErrorKind, Recovery};

use super::cst::{Extent, Growing, LosslessTree, rule_shapes};
use super::lr_trace::{self, Replay};
use super::record::Record;
use super::recorder::{Reader, Recorder, column, shown};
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
    /// It makes a lossless tree.
    schema: Option<Schema>,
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

    /// A parser that gives [`Outcome::cst`]. Like a generated one, it takes no notice of actions.
    pub fn for_lossless_trees(
        analysis: LrAnalysis<'a>,
        situations: &Situations,
        start: usize,
    ) -> Result<Self, Diagnostic> {
        let schema = Some(Schema::new(analysis.file, analysis.grammar)?);
        Ok(Self {
            schema,
            steering: Steering::default(),
            ..Self::new(analysis, situations, start)?
        })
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
        Ok(Self { grammar, automaton, tables, start, steering, gives_all, schema: None })
    }

    pub(super) fn tables_and_start(&self) -> (&OwnedTables, usize) {
        (&self.tables, self.start)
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
            Recover::Resume => Recovery::Resume,
            Recover::Panic => Recovery::Panic,
            Recover::Phrase => Recovery::Phrase,
            Recover::Repair => Recovery::Repair,
        };
        let rules = self.schema.as_ref().map(rule_shapes).unwrap_or_default();
        let trace =
            rows.map(|rows| Replay::new(self.grammar, self.automaton, self.start, input, rows));
        let record = Record::new(self.grammar, options, trace);
        let depth = self.grammar.settings.limits.get(Limit::StackDepth);
        let cst = self.schema.as_ref().map(|it| Growing::new(it, &rules, input.extent));
        let (recovered, record, cst, is_cut_short) =
            self.tables.lend_glr(self.grammar, |tables, glr| {
                let glr = Some(glr).filter(|glr| !glr.forks.is_empty());
                let (lexer, text) = (input.guided().map(|(lexer, _)| lexer.tables()), input.text);
                let steering = &self.steering;
                let recorder = Recorder {
                    tables,
                    glr,
                    lexer,
                    text,
                    steering,
                    record,
                    cst,
                    is_cut_short: false,
                };
                let mut engine = runtime::Engine::new(recorder, self.start, recovery, depth);
                let recovered = match input.guided() {
                    Some((_, bytes)) => engine.recover(Guided::new(bytes, self.start), ()),
                    None => engine.recover(Reader { lexemes: input.lexemes(), input: *input }, ()),
                };
                (recovered, engine.values.record, engine.values.cst, engine.values.is_cut_short)
            });
        let outcome = record.finish(recovered.value.is_some() && !is_cut_short)?;
        let cst = cst.zip(self.schema.as_ref()).map(|(growing, schema)| {
            let scanner = input.lexer().map(|lexer| lexer.tables().scanner);
            let tree = growing.finish(self.start, scanner.as_ref(), recovered.clone());
            let Extent { mark, start, .. } = input.extent;
            LosslessTree { tree, grammar: self.grammar, schema, mark, start }
        });
        let bounds = recovered.skipped.iter().flat_map(|range| [range.start, range.end]);
        let places =
            input.at_offsets(recovered.errors.iter().map(offset_of).chain(bounds).collect());
        let errors = recovered.errors.into_iter().map(|error| {
            let (index, lexeme) = &places[&offset_of(&error)];
            // After a repair, such a lexer's tokens can differ from those that it finds by itself.
            let span = input.guided().map_or(lexeme.span, |_| shown(input.text, error.span()));
            input_error(&error, self.grammar, input.text, *index, span)
        });
        let indices = |range: &Range<usize>| places[&range.start].0..places[&range.end].0;
        Ok(Outcome {
            errors: errors.collect(),
            skipped: recovered.skipped.iter().map(indices).collect(),
            is_cut_short,
            cst,
            ..outcome
        })
    }
}

/// Where to look for the offending token.
fn offset_of(error: &Error) -> usize {
    let is_past_the_tokens = error.kind() == ErrorKind::UnexpectedEnd && error.span().is_empty();
    if is_past_the_tokens { usize::MAX } else { error.span().start }
}

fn input_error<'g>(
    error: &Error,
    grammar: &'g Grammar,
    text: Option<&str>,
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
            .map(|label| (shown(text, label.span.clone()), label.message.clone()))
            .collect(),
        is_ambiguity: error.kind() == ErrorKind::Ambiguous,
        help: error.help().map(str::to_owned),
        repair: error.repair().iter().map(ToString::to_string).collect(),
    }
}
