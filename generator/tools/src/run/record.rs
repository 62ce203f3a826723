//! What is kept of a shift-reduce parse: only what was asked for.

use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};
use muskox::limits::Limit;
use muskox::source::Span;

use super::lr_trace::Replay;
use super::tree::Entry;
use super::{LONGEST_SHOWN, Outcome, OverLimit, ParseOptions, ParseTree, error_bytes};

/// A step of the parser.
#[derive(Clone, Copy)]
pub enum Step {
    Shift(Symbol),
    /// It shifts a token that is not in the input.
    MakeUp(TokenId),
    Reduce(RuleId),
    Pop,
    Skip(TokenId),
    Reject,
    Accept,
    Fork,
    /// In a fork it reads a token, and so many stacks go on.
    Hold(TokenId, usize),
    Join,
}

/// Follows the steps of one parse.
pub struct Record<'a> {
    grammar: &'a Grammar,
    options: ParseOptions,
    trace: Option<Replay<'a>>,
    rules: Vec<RuleId>,
    tree: ParseTree,
    /// The tokens under the symbols on the stack. Without [`ParseOptions::rules`], only the first few.
    sentence: Vec<TokenId>,
    /// How many such tokens there are, and how many come before each symbol on the stack.
    length: usize,
    starts: Vec<usize>,
    errors: usize,
    /// The bytes of a lossless tree, which is kept elsewhere.
    pub other_bytes: usize,
}

impl<'a> Record<'a> {
    pub fn new(grammar: &'a Grammar, options: ParseOptions, trace: Option<Replay<'a>>) -> Self {
        let (rules, tree, sentence, starts) = Default::default();
        let (length, errors, other_bytes) = (0, 0, 0);
        Self { grammar, options, trace, rules, tree, sentence, length, starts, errors, other_bytes }
    }

    pub fn step(&mut self, step: Step) {
        if let Some(trace) = &mut self.trace {
            trace.step(step);
        }
        self.errors += usize::from(matches!(step, Step::Reject));
        if let (Step::Reduce(rule), true) = (step, self.options.rules) {
            self.rules.push(rule);
        }
        if self.options.tree {
            self.grow_tree(step);
        }
        if self.options.recover.repairs() {
            self.follow_sentence(step);
        }
    }

    /// Tells where the symbol that has just been shifted stands.
    pub fn place(&mut self, span: Span) {
        if let Some(Entry::Leaf(_, place)) = self.tree.nodes.last_mut() {
            *place = span;
        }
    }

    fn grow_tree(&mut self, step: Step) {
        match step {
            Step::Shift(symbol) => self.tree.shift(symbol, Span::default()),
            Step::MakeUp(token) => self.tree.shift(Symbol::Token(token), Span::default()),
            Step::Reduce(rule) => self.tree.reduce(self.grammar, rule),
            Step::Pop => self.tree.nodes.pop(),
            _ => {}
        }
    }

    fn follow_sentence(&mut self, step: Step) {
        match step {
            Step::Shift(Symbol::Token(token)) | Step::MakeUp(token) => {
                self.starts.push(self.length);
                if token != TokenId::END {
                    let is_kept = self.options.rules || self.length < LONGEST_SHOWN;
                    self.sentence.extend(is_kept.then_some(token));
                    self.length += 1;
                }
            }
            Step::Reduce(rule) => match self.grammar.rules[rule].rhs.len() {
                0 => self.starts.push(self.length),
                length => self.starts.truncate(self.starts.len() + 1 - length),
            },
            Step::Pop => {
                self.length = self.starts.pop().unwrap_or(0);
                self.sentence.truncate(self.length);
            }
            _ => {}
        }
    }

    /// Whether what is kept has passed `limit.parse-memory`.
    pub fn is_over_limit(&self) -> bool {
        let lists = size_of_val(&*self.rules) + size_of_val(&*self.sentence);
        let errors = self.errors.saturating_mul(error_bytes(self.grammar));
        (lists + self.other_bytes + size_of_val(&*self.tree.nodes)).saturating_add(errors)
            > self.grammar.settings.limits.get(Limit::ParseMemory)
    }

    /// The outcome, still without its errors. Parsing `has_ended` if it reached the end of the input.
    pub fn finish<'g>(self, has_ended: bool) -> Result<Outcome<'g>, OverLimit> {
        if self.is_over_limit() {
            return Err(OverLimit);
        }
        let is_whole =
            self.sentence.len() == self.length && !self.sentence.contains(&TokenId::ERROR);
        Ok(Outcome {
            rules: self.rules,
            tree: (has_ended && self.options.tree).then_some(self.tree),
            repaired: (has_ended && self.options.recover.repairs() && is_whole)
                .then_some(self.sentence),
            ..Outcome::default()
        })
    }
}
