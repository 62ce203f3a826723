//! The steps of an LR parse as the books print them: stack, viable prefix, input and action.

use std::collections::VecDeque;

use muskox::automaton::{Action, Automaton, StateId, StateStack};
use muskox::diagnostic::count;
use muskox::grammar::{Grammar, Symbol, TokenId};

use super::input::Lexeme;
use super::record::Step;
use super::{Input, Rows};
use crate::grid::Grid;

/// How much of the stack and of the input a row shows.
const SHOWN: usize = 16;
/// How far ahead of the parser a repair can drop a token.
const READ_AHEAD: usize = 4 * SHOWN;

/// Takes the parser's steps again on the automaton, and makes a row of each.
pub(super) struct Replay<'a> {
    grammar: &'a Grammar,
    rows: Rows<'a>,
    steps: usize,
    stack: StateStack<'a>,
    symbols: Vec<Symbol>,
    /// The next symbols, with `None` for input that is no symbol.
    rest: VecDeque<Option<Symbol>>,
    unread: Box<dyn Iterator<Item = Lexeme> + 'a>,
}

pub(super) fn header() -> Grid {
    Grid::new(["step", "stack", "viable prefix, ⟨handle⟩", "input", "action"])
        .align_right(0)
        .align_right(3)
}

/// The last of `items`, and "…" for those before.
fn tail<T>(items: &[T], name: impl Fn(&T) -> String) -> Vec<String> {
    let hidden = items.len().saturating_sub(SHOWN);
    (hidden > 0)
        .then(|| "…".to_owned())
        .into_iter()
        .chain(items[hidden..].iter().map(name))
        .collect()
}

impl<'a> Replay<'a> {
    pub fn new(
        grammar: &'a Grammar,
        automaton: &'a Automaton,
        start: usize,
        input: &Input<'a>,
        rows: Rows<'a>,
    ) -> Self {
        let stack = StateStack::new(grammar, automaton, StateId::new(start));
        let (symbols, rest) = Default::default();
        Self { grammar, rows, steps: 0, stack, symbols, rest, unread: input.lexemes() }
    }

    pub fn step(&mut self, step: Step) {
        let more = self.unread.by_ref().take(READ_AHEAD - self.rest.len());
        self.rest.extend(more.map(|lexeme| lexeme.symbol.ok()));
        let handle = match step {
            Step::Reduce(rule) => Some(self.grammar.rules[rule].rhs.len()),
            _ => None,
        };
        self.steps += 1;
        let row = vec![
            self.steps.to_string(),
            self.stack(),
            self.prefix(handle),
            self.input(),
            self.apply(step),
        ];
        (self.rows)(row);
    }

    fn stack(&self) -> String {
        tail(self.stack.states(), StateId::to_string).join(" ")
    }

    fn prefix(&self, handle: Option<usize>) -> String {
        let (before, inside) = self.symbols.split_at(self.symbols.len() - handle.unwrap_or(0));
        let mut names = tail(before, |&symbol| self.grammar.name(symbol).to_owned());
        names.extend(handle.map(|_| {
            format!(
                "⟨{}⟩",
                if inside.is_empty() { "ε".to_owned() } else { self.grammar.names(inside) }
            )
        }));
        names.join(" ")
    }

    fn name(&self, token: TokenId) -> &str {
        self.grammar.tokens.get(token.index()).map_or("?", |token| &token.name)
    }

    fn input(&self) -> String {
        let last = if self.rest.len() > SHOWN { "…" } else { self.name(TokenId::END) };
        let shown = self.rest.iter().take(SHOWN);
        let names = shown.map(|symbol| symbol.map_or("?", |symbol| self.grammar.name(symbol)));
        names.chain([last]).collect::<Vec<_>>().join(" ")
    }

    fn push(&mut self, symbol: Symbol) -> StateId {
        self.symbols.push(symbol);
        self.stack.push(symbol).expect("the tables follow the automaton")
    }

    fn pop(&mut self, count: usize) {
        self.symbols.truncate(self.symbols.len() - count);
        self.stack.pop(count);
    }

    /// Takes the step, and says what it was.
    fn apply(&mut self, step: Step) -> String {
        match step {
            Step::Shift(symbol) => {
                self.rest.pop_front();
                let verb = if symbol.token().is_some() { "shift" } else { "go to" };
                format!("{verb} {}", self.push(symbol))
            }
            Step::MakeUp(token) => {
                let target = self.push(Symbol::Token(token));
                let verb = if token > TokenId::ERROR { "insert" } else { "shift" };
                format!("{verb} {}, go to {target}", self.name(token))
            }
            Step::Reduce(rule) => {
                let next = self.rest.front().copied().unwrap_or(Some(Symbol::Token(TokenId::END)));
                let is_listed = next.is_some_and(|next| {
                    next.token().is_none_or(|token| {
                        self.stack.top().actions(token).any(|it| it == Action::Reduce(rule))
                    })
                });
                self.pop(self.grammar.rules[rule].rhs.len());
                self.push(Symbol::Nonterminal(self.grammar.rules[rule].lhs));
                format!(
                    "reduce {rule}{}: {}",
                    if is_listed { "" } else { " by default" },
                    self.grammar.rule_text(rule).replacen(": ", " → ", 1)
                )
            }
            Step::Pop => {
                self.pop(1);
                "pop".to_owned()
            }
            Step::Skip(token) => {
                // A repair drops its token before the parser has got there.
                let is_it = |other: &Option<Symbol>| {
                    other.is_none_or(|other| other == Symbol::Token(token))
                };
                self.rest.remove(self.rest.iter().position(is_it).unwrap_or(0));
                format!("skip {}", self.name(token))
            }
            Step::Reject => "error".to_owned(),
            Step::Accept => "accept".to_owned(),
            Step::Fork => {
                let next = self
                    .rest
                    .front()
                    .map_or(Some(TokenId::END), |next| next.and_then(Symbol::token));
                let actions = next.into_iter().flat_map(|token| self.stack.top().actions(token));
                let words = actions.map(|action| match action {
                    Action::Shift(target) => format!("shift {target}"),
                    Action::Reduce(rule) => format!("reduce {rule}"),
                    Action::Accept => "accept".to_owned(),
                });
                format!("fork: {}", words.collect::<Vec<_>>().join(" or "))
            }
            Step::Hold(token, stacks) => {
                format!("read ahead {}: {} on top", self.name(token), count(stacks, "state"))
            }
            Step::Join => "end the fork".to_owned(),
        }
    }
}
