//! The steps of an LR parse as the books print them: stack, viable prefix, input and action.

use std::collections::VecDeque;

use muskox::automaton::{Action, Automaton, StateId};
use muskox::grammar::{Grammar, Symbol, TokenId};
use muskox_runtime::format_1::Event;

use super::Input;
use super::lr_steps::{Step, rule_of};
use crate::grid::Grid;

/// How much of the stack and of the input a row shows.
const SHOWN: usize = 16;

struct Replay<'a> {
    grammar: &'a Grammar,
    automaton: &'a Automaton,
    states: Vec<StateId>,
    symbols: Vec<Symbol>,
    /// `None` for input that is no token.
    rest: VecDeque<Option<TokenId>>,
}

pub(super) fn trace(
    grammar: &Grammar,
    automaton: &Automaton,
    start: usize,
    input: &Input,
    steps: &[Step],
) -> Grid {
    let rest = input.lexemes.iter().map(|lexeme| lexeme.token.as_ref().ok().copied()).collect();
    let mut replay =
        Replay { grammar, automaton, states: vec![StateId::new(start)], symbols: Vec::new(), rest };
    let mut grid = Grid::new(["step", "stack", "viable prefix, ⟨handle⟩", "input", "action"])
        .align_right(0)
        .align_right(3);
    for (number, &(event, _)) in steps.iter().enumerate() {
        let handle = if let Event::Reduce(reduction) = event {
            Some(grammar.rules[rule_of(reduction)].rhs.len())
        } else {
            None
        };
        let [stack, prefix, input] = [replay.stack(), replay.prefix(handle), replay.input()];
        grid.push([(number + 1).to_string(), stack, prefix, input, replay.apply(event)]);
    }
    grid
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

impl Replay<'_> {
    fn stack(&self) -> String {
        tail(&self.states, StateId::to_string).join(" ")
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

    fn name(&self, token: Option<TokenId>) -> &str {
        token
            .and_then(|token| self.grammar.tokens.get(token.index()))
            .map_or("?", |token| &token.name)
    }

    fn input(&self) -> String {
        let last = if self.rest.len() > SHOWN { "…" } else { self.name(Some(TokenId::END)) };
        self.rest
            .iter()
            .take(SHOWN)
            .map(|&token| self.name(token))
            .chain([last])
            .collect::<Vec<_>>()
            .join(" ")
    }

    fn top(&self) -> &muskox::automaton::State {
        &self.automaton.states[self.states[self.states.len() - 1]]
    }

    fn push(&mut self, symbol: Symbol) -> StateId {
        let target = self.top().successor(symbol).expect("the tables follow the automaton");
        self.states.push(target);
        self.symbols.push(symbol);
        target
    }

    fn pop(&mut self, count: usize) {
        self.symbols.truncate(self.symbols.len() - count);
        self.states.truncate(self.states.len() - count);
    }

    /// Takes the step, and says what it was.
    fn apply(&mut self, event: Event) -> String {
        let id = |token: u16| TokenId(token.into());
        match event {
            Event::Shift(token) => {
                self.rest.pop_front();
                format!("shift {}", self.push(Symbol::Token(id(token))))
            }
            Event::MakeUp(token) => {
                let target = self.push(Symbol::Token(id(token)));
                let verb = if id(token) > TokenId::ERROR { "insert" } else { "shift" };
                format!("{verb} {}, go to {target}", self.name(Some(id(token))))
            }
            Event::Reduce(reduction) => {
                let rule = rule_of(reduction);
                let next = self.rest.front().copied().unwrap_or(Some(TokenId::END));
                let is_listed =
                    next.and_then(|token| self.top().action(token)) == Some(Action::Reduce(rule));
                self.pop(self.grammar.rules[rule].rhs.len());
                self.push(Symbol::Nonterminal(self.grammar.rules[rule].lhs));
                format!(
                    "reduce {rule}{}: {}",
                    if is_listed { "" } else { " by default" },
                    self.grammar.rule_text(rule).replacen(": ", " → ", 1)
                )
            }
            Event::Pop => {
                self.pop(1);
                "pop".to_owned()
            }
            Event::Skip(token) => {
                // A repair drops its token before the parser has got there.
                let skipped = self
                    .rest
                    .iter()
                    .take(4 * SHOWN)
                    .position(|&other| other.is_none_or(|other| other == id(token)));
                self.rest.remove(skipped.unwrap_or(0));
                format!("skip {}", self.name(Some(id(token))))
            }
            Event::Reject => "error".to_owned(),
            Event::Accept => "accept".to_owned(),
        }
    }
}
