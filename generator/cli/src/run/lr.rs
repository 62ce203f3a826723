//! LR parsing by the runtime's driver, on tables in memory.

use std::ops::Range;

use muskox::automaton::Automaton;
use muskox::diagnostic::{Diagnostics, Reported};
use muskox::grammar::{Grammar, Sets, TokenId};
use muskox::limits::Limit;
use muskox::source::Span;
use muskox::table::{self, Plan};
use muskox_runtime::format_1::{
    self as runtime, Actions, Event, Frame, Halt, Reduced, Reduction, Tables, Values,
};
use muskox_runtime::internal::{self, FIRST_RULE, Fault};
use muskox_runtime::{Error, ErrorKind, Message, Recovery};

use super::lr_steps::{Step, rule_of};
use super::{Engine, Input, InputError, Outcome, ParseTree, Recover, Wishes, lr_trace};

/// An LR parser for one start symbol.
pub struct LrEngine<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    tables: &'static Tables,
    start: usize,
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
        Ok(Self { grammar, automaton, tables, start })
    }

    fn tree(&self, steps: &[Step]) -> ParseTree {
        let mut tree = ParseTree::default();
        for &(event, span) in steps {
            match event {
                Event::Shift(token) | Event::MakeUp(token) => {
                    tree.shift(TokenId(token.into()), span)
                }
                Event::Reduce(reduction) => tree.reduce(self.grammar, rule_of(reduction)),
                Event::Pop => tree.pop(),
                Event::Reject | Event::Skip(_) | Event::Accept => {}
            }
        }
        tree
    }
}

impl Engine for LrEngine<'_> {
    fn parse(&self, input: &Input, wishes: Wishes) -> Outcome {
        let recovery = match wishes.recover {
            Recover::None | Recover::Global => Recovery::None,
            Recover::Error => Recovery::Error,
            Recover::Panic => Recovery::Panic,
            Recover::Phrase => Recovery::Phrase,
            Recover::Repair => Recovery::Repair,
        };
        let recorder = Recorder { tables: self.tables, steps: Vec::new() };
        let mut engine = runtime::Engine::new(
            recorder,
            self.start,
            recovery,
            self.grammar.settings.limits.get(Limit::StackDepth),
        );
        let recovered = engine.recover(Reader { input, next: 0 }, ());
        let steps = engine.values.steps;
        let needs_tree = wishes.tree || !matches!(recovery, Recovery::None | Recovery::Error);
        let tree = recovered.value.filter(|()| needs_tree).map(|()| self.tree(&steps));
        let leaves = tree
            .as_ref()
            .map(|tree| tree.leaves().filter(|&token| token != TokenId::END).collect::<Vec<_>>());
        Outcome {
            rules: steps
                .iter()
                .filter_map(|step| {
                    if let Event::Reduce(reduction) = step.0 {
                        Some(rule_of(reduction))
                    } else {
                        None
                    }
                })
                .collect(),
            expansions: None,
            errors: recovered.errors.iter().map(|error| input_error(input, error)).collect(),
            tree: tree.filter(|_| wishes.tree),
            repaired: leaves.filter(|leaves| !leaves.contains(&TokenId::ERROR)),
            skipped: recovered.skipped.into_iter().map(to_span).collect(),
            trace: wishes
                .trace
                .then(|| lr_trace::trace(self.grammar, self.automaton, self.start, input, &steps)),
        }
    }
}

fn to_span(range: Range<usize>) -> Span {
    Span::new(range.start, range.end)
}

fn input_error(input: &Input, error: &Error) -> InputError {
    let is_past_the_tokens = error.kind() == ErrorKind::UnexpectedEnd && error.span().is_empty();
    let index =
        if is_past_the_tokens { input.lexemes.len() } else { input.index_at(error.span().start) };
    InputError {
        index,
        span: input.span(index),
        message: error.message().to_owned(),
        expected: error.expected().iter().map(|&name| name.to_owned()).collect(),
        labels: error
            .labels()
            .iter()
            .map(|label| (to_span(label.span.clone()), label.message.clone()))
            .collect(),
        help: error.help().map(str::to_owned),
        repair: error.repair().iter().map(ToString::to_string).collect(),
    }
}

/// Stands in for a grammar's values and actions, and only writes down the steps.
struct Recorder {
    tables: &'static Tables,
    steps: Vec<Step>,
}

impl Values for Recorder {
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
        if let Some(step) = self.steps.last_mut() {
            step.1 = to_span(span);
        }
    }

    fn discard(&mut self, _: u16) {}

    fn clear(&mut self) {}

    fn observe(&mut self, event: Event) {
        self.steps.push((event, Span::default()));
    }
}

impl Actions<()> for Recorder {
    fn reduce(&mut self, (): &mut (), reduction: u32, _: &[Frame], _: bool) -> Reduced<Message> {
        let Reduction(length, column) = self.tables.reductions[reduction as usize];
        if reduction < FIRST_RULE { Err(Halt::NoRule) } else { Ok((length, column)) }
    }

    fn make_up(&mut self, (): &mut (), kind: u16, span: Range<usize>) -> Result<(), Message> {
        self.shift(kind, (), span);
        Ok(())
    }
}

/// Gives the driver the tokens of an input. A token's payload is its index.
struct Reader<'a> {
    input: &'a Input<'a>,
    next: usize,
}

impl internal::Input<Recorder, ()> for Reader<'_> {
    type Payload = usize;

    fn next(&mut self, recorder: &Recorder, (): &mut ()) -> Option<internal::Lexeme<usize>> {
        let lexeme = self.input.lexemes.get(self.next)?;
        let kind =
            lexeme.token.as_ref().map_or(recorder.tables.tokens.len() - 1, |token| token.index())
                as u16;
        self.next += 1;
        Some(internal::Lexeme {
            kind,
            start: lexeme.span.start,
            end: lexeme.span.end,
            payload: Some(self.next - 1),
        })
    }

    fn shift(
        &self,
        recorder: &mut Recorder,
        (): &mut (),
        kind: u16,
        _: usize,
        span: Range<usize>,
    ) -> Result<(), Message> {
        recorder.shift(kind, (), span);
        Ok(())
    }

    fn fault(&self, index: usize) -> Fault<Message> {
        self.input.lexemes[index]
            .token
            .as_ref()
            .err()
            .map_or(Fault::Unrecognised, |message| Fault::User(message.into()))
    }

    fn text(&self) -> Option<&str> {
        self.input.text
    }
}
