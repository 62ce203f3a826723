//! LL(1), recursive descent and operator precedence as engines.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::grammar::{Grammar, RuleId, Sets, Symbol, TokenId};
use muskox::limits::Limit;
use muskox::messages::{self, Word};
use muskox::source::Span;
use muskox::table::Stacks;
use muskox_runtime::internal::mismatch;

use super::input::Lexeme;
use super::tree::Entry;
use super::{
    Engine, Input, InputError, Outcome, OverLimit, ParseOptions, ParseTree, Recover, Rows,
    error_bytes,
};
use crate::grid::Grid;
use crate::method::Method;
use crate::workbench::parsers::{
    MAX_ENDS, Options, Parse, Rejection, Trace, descent, operator, predictive,
};
use crate::workbench::{in_book_order, token_names};

enum Parser<'a> {
    Predictive(predictive::Parser<'a>),
    Descent(Box<descent::Parser<'a>>),
    Operator(Box<operator::Parser<'a>>),
}

/// A parser that needs no LR tables, for one start symbol.
pub struct ClassicEngine<'a> {
    grammar: &'a Grammar,
    parser: Parser<'a>,
    words: Vec<Word>,
    start: usize,
}

impl<'a> ClassicEngine<'a> {
    /// `start` is a place in [`Grammar::starts`]. The error says why `method` cannot run at all.
    pub fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        method: Method,
        start: usize,
    ) -> Result<Self, Diagnostic> {
        let parser = match method {
            Method::Ll1 => Parser::Predictive(predictive::Parser::new(grammar, sets)?),
            Method::Descent => Parser::Descent(descent::Parser::new(grammar)?.into()),
            _ => Parser::Operator(operator::Parser::new(grammar, sets)?.into()),
        };
        Ok(Self {
            grammar,
            parser,
            words: messages::words(grammar, sets, &Stacks::default()),
            start,
        })
    }

    /// The conflicts that the parser settles by default, and what of the grammar it ignores.
    pub fn warnings(&self) -> impl Iterator<Item = Diagnostic> {
        let conflicts = match &self.parser {
            Parser::Predictive(parser) => parser.warning(),
            Parser::Descent(_) => None,
            Parser::Operator(parser) => parser.warning(),
        };
        let fallback = self.grammar.tokens.iter().find(|token| token.fallback.is_some());
        conflicts.into_iter().chain(fallback.map(|token| {
            Diagnostic::warning(Code::Ignored, "`%fallback` needs an LR method").at(token.span)
        }))
    }

    /// Reductions in reverse are a rightmost derivation, which places the tokens between them.
    fn tree(&self, input: &Input, reductions: &[RuleId]) -> ParseTree {
        let (mut rules, mut steps) = (reductions.iter().rev(), Vec::new());
        let mut form = vec![self.grammar.starts[self.start].symbol];
        while let Some(last) = form.pop() {
            let rule = last.nonterminal().and_then(|_| rules.next());
            form.extend(rule.iter().flat_map(|&&rule| &self.grammar.rules[rule].rhs));
            steps.push((last, rule));
        }
        let (mut tree, mut lexemes, mut end) = (ParseTree::default(), input.lexemes(), 0);
        for step in steps.into_iter().rev() {
            if let (Symbol::Token(_), _) = step {
                let span = lexemes.next().map_or(Span::new(end, end), |lexeme| lexeme.span);
                tree.shift(step.0, span);
                end = span.end;
            } else if let (_, Some(&rule)) = step {
                tree.reduce(self.grammar, rule);
            }
        }
        tree
    }

    fn error(&self, rejection: &Rejection, lexeme: &Lexeme) -> InputError<'a> {
        let Rejection { index, ref expected, is_endless } = *rejection;
        let display = |token: TokenId| &*self.words[token].display;
        let message = match (lexeme.token(), &lexeme.symbol) {
            _ if is_endless => format!(
                "the parser is stopped after it has read the end of the input {MAX_ENDS} times"
            ),
            (Some(found), _) => {
                mismatch(in_book_order(expected).into_iter().map(display), display(found))
            }
            (None, symbol) => symbol.clone().err().unwrap_or_default(),
        };
        let expected = token_names(self.grammar, expected);
        InputError { index, span: lexeme.span, message, expected, ..InputError::default() }
    }
}

impl Engine for ClassicEngine<'_> {
    fn trace_header(&self) -> Grid {
        Trace::header()
    }

    fn parse(
        &self,
        input: &Input,
        options: ParseOptions,
        rows: Option<Rows>,
    ) -> Result<Outcome<'_>, OverLimit> {
        let (tokens, start) = (input.tokens(self.grammar), self.grammar.starts[self.start]);
        let limit = self.grammar.settings.limits.get(Limit::ParseMemory);
        let settings = Options {
            recovers: options.recover == Recover::Panic,
            keeps_rules: options.rules || options.tree,
            max_bytes: limit.checked_sub(size_of_val(&*tokens)).ok_or(OverLimit)?,
        };
        let trace = &mut Trace(rows);
        let Parse { reductions, expansions, errors, skipped } = match &self.parser {
            Parser::Predictive(parser) => parser.parse(start.symbol, &tokens, settings, trace),
            Parser::Descent(parser) => parser.parse(start.rule, &tokens, settings, trace),
            Parser::Operator(parser) => parser.parse(self.start, &tokens, settings, trace),
        }?;
        let is_accepted = errors.is_empty();
        let nodes = if options.tree && is_accepted { tokens.len() + reductions.len() } else { 0 };
        // A tree is held twice while it is made.
        let bytes =
            2 * nodes * size_of::<Entry>() + errors.len().saturating_mul(error_bytes(self.grammar));
        if bytes > settings.max_bytes {
            return Err(OverLimit);
        }
        let places = input.at_indices(errors.iter().map(|error| error.index).collect());
        let runs = skipped.chunk_by(|one, next| one + 1 == *next);
        Ok(Outcome {
            cst: None,
            readings: None,
            is_cut_short: false,
            tree: (options.tree && is_accepted).then(|| self.tree(input, &reductions)),
            rules: reductions,
            expansions,
            errors: errors.iter().map(|error| self.error(error, &places[&error.index].1)).collect(),
            repaired: is_accepted.then_some(tokens),
            skipped: runs.map(|run| run[0]..run[0] + run.len()).collect(),
            form: None,
        })
    }
}
