//! What the runtime's driver gets in place of a generated parser's values and input.

use std::convert::Infallible;
use std::ops::Range;

use muskox::grammar::{RuleId, Symbol, TokenId};
use muskox::source::Span;
use muskox_runtime::Message;
use muskox_runtime::format_2::{
    Actions, Event, Frame, Halt, Lexical, Reduced, Reduction, Values, out_of_step,
};
use muskox_runtime::internal::{self, FIRST_RULE, FORK, Fault, Glr, Guide, Scanner, Tables};

use super::Input;
use super::cst::Growing;
use super::input::Lexeme;
use super::lexer::{LexerTables, whole_characters};
use super::record::{Record, Step};
use super::steering::Steering;

/// About what a token costs a lossless tree while that is made, with its trivia and a node.
const BYTES_PER_TOKEN: usize = 88;

pub(super) fn column(tables: &Tables, lexeme: &Lexeme) -> u16 {
    lexeme.token().map_or(tables.tokens.len() - 1, TokenId::index) as u16
}

/// The span that is shown for `range`.
pub(super) fn shown(text: Option<&str>, range: Range<usize>) -> Span {
    text.map_or(Span::new(range.start, range.end), |text| whole_characters(text, range))
}

/// Stands in for a grammar's values and actions, and only passes on the steps.
pub(super) struct Recorder<'a, 't> {
    pub tables: &'t Tables<'t>,
    pub glr: Option<&'t Glr<'t>>,
    /// If it reads the text itself.
    pub lexer: Option<LexerTables<'a>>,
    pub text: Option<&'a str>,
    pub steering: &'a Steering,
    pub record: Record<'a>,
    pub cst: Option<Growing<'a>>,
    /// `YYACCEPT` has ended the parse.
    pub is_cut_short: bool,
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

    fn shift(&mut self, kind: u16, (): (), span: Range<usize>) {
        if let Some(cst) = &mut self.cst {
            cst.builder.shift(&cst.shapes, kind, cst.span(&span));
            self.record.other_bytes += BYTES_PER_TOKEN;
        }
        self.record.place(shown(self.text, span));
    }

    fn discard(&mut self, _: u16) {
        self.cst.iter_mut().for_each(|cst| cst.builder.discard());
    }

    fn completes_input(&self) -> bool {
        self.cst.is_some()
    }

    fn skip(&mut self, kind: u16, span: Range<usize>, is_next: bool) {
        self.cst.iter_mut().for_each(|cst| cst.builder.skip(kind, cst.span(&span), is_next));
    }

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
            _ if self.lexer.is_some() && self.record.is_over_limit() => {
                Err(Halt::Failed("".into()))
            }
            Some(control) => Err(Halt::Steered(control, None)),
            None => match &mut self.cst {
                Some(cst) => cst.builder.reduce(self.tables, &cst.shapes, reduction),
                None => Ok((length, column)),
            },
        }
    }

    fn make_up(&mut self, (): &mut (), kind: u16, span: Range<usize>) -> Result<(), Message> {
        if let Some(cst) = &mut self.cst {
            cst.builder.make_up(&cst.shapes, kind, cst.span(&span));
        }
        self.record.place(shown(self.text, span));
        Ok(())
    }
}

/// Gives the driver the tokens of an input, and ends it early once too much has been recorded.
pub(super) struct Reader<'a> {
    pub lexemes: Box<dyn Iterator<Item = Lexeme> + 'a>,
    pub input: Input<'a>,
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

impl Lexical<'_, (), [u8]> for Recorder<'_, '_> {
    type Hooked = Infallible;

    fn scanner(&self) -> &Scanner<'_> {
        self.lexer.as_ref().map_or_else(|| out_of_step(), |lexer| &lexer.scanner)
    }

    fn guide(&self) -> &Guide<'_> {
        self.lexer.as_ref().map_or(&Guide::PLAIN, |lexer| &lexer.guide)
    }

    fn shift_text(
        &mut self,
        (): &mut (),
        kind: u16,
        _: u16,
        _: &[u8],
        span: Range<usize>,
    ) -> Result<(), Message> {
        self.shift(kind, (), span);
        Ok(())
    }

    fn token(&self, (): &mut (), _: u16, _: &[u8], _: Range<usize>) -> Result<(), Message> {
        Ok(())
    }
}
