//! Plain backtracking, which remembers nothing, run for the sake of its trace alone.

use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};

use super::trace::{name_of, rest_of, window};
use super::{Trace, token_at};
use crate::workbench::production;

/// The attempts can be exponentially many.
const MAX_ROWS: usize = 10_000;

/// Where the search stands.
#[derive(Clone, Copy)]
struct Point {
    /// The first symbol that is still to be found, in [`Attempts::goals`].
    goal: Option<usize>,
    index: usize,
    /// If that is a nonterminal, how many of its rules have failed here.
    failed: usize,
}

struct Attempts<'a> {
    grammar: &'a Grammar,
    input: &'a [TokenId],
    /// Lists that share their tails: each symbol with the one after it.
    goals: Vec<(Symbol, Option<usize>)>,
    /// The points at which a rule is still untried, the latest last.
    choices: Vec<Point>,
}

/// Adds a row for each attempt and each retreat.
pub fn record(grammar: &Grammar, start: RuleId, input: &[TokenId], trace: &mut Trace) {
    if trace.0.is_none() {
        return;
    }
    let mut attempts = Attempts { grammar, input, goals: Vec::new(), choices: Vec::new() };
    let mut point = Point { goal: attempts.put_before(start, None), index: 0, failed: 0 };
    for _ in 0..MAX_ROWS {
        let (action, next) = attempts.step(point);
        trace.row(|| attempts.row(point, action));
        let Some(next) = next else { return };
        point = next;
    }
    let notice = format!("… the trace stops after {MAX_ROWS} steps, and the parse goes on");
    trace.row(|| [String::new(), String::new(), notice]);
}

impl Attempts<'_> {
    fn put_before(&mut self, rule: RuleId, rest: Option<usize>) -> Option<usize> {
        self.grammar.rules[rule].rhs.iter().rev().fold(rest, |rest, &symbol| {
            self.goals.push((symbol, rest));
            Some(self.goals.len() - 1)
        })
    }

    /// What happens at `point`, and where the search goes on.
    fn step(&mut self, point: Point) -> (String, Option<Point>) {
        let (grammar, found) = (self.grammar, token_at(self.input, point.index));
        match point.goal.map(|goal| self.goals[goal]) {
            None if point.index == self.input.len() => ("accept".to_owned(), None),
            None => self.retreat(TokenId::END, found),
            Some((Symbol::Token(token), _)) if token != found => self.retreat(token, found),
            Some((Symbol::Token(token), goal)) => {
                let index = self.input.len().min(point.index + 1);
                (
                    format!("match {}", grammar.tokens[token].name),
                    Some(Point { goal, index, failed: 0 }),
                )
            }
            Some((Symbol::Nonterminal(nonterminal), rest)) => {
                let rules = &grammar.nonterminals[nonterminal].rules;
                if point.failed + 1 < rules.len() {
                    self.choices.push(Point { failed: point.failed + 1, ..point });
                }
                let goal = self.put_before(rules[point.failed], rest);
                let action = format!("try {}", production(grammar, rules[point.failed]));
                (action, Some(Point { goal, failed: 0, ..point }))
            }
        }
    }

    fn retreat(&mut self, awaited: TokenId, found: TokenId) -> (String, Option<Point>) {
        let choice = self.choices.pop();
        let sequel = match choice.and_then(|choice| choice.goal) {
            Some(goal) => format!("back to {}", self.grammar.name(self.goals[goal].0)),
            None => "nothing is left to try".to_owned(),
        };
        let [awaited, found] = [awaited, found].map(|token| name_of(self.grammar, token));
        (format!("{found} is not {awaited}: {sequel}"), choice)
    }

    fn row(&self, point: Point, action: String) -> [String; 3] {
        let goals = std::iter::successors(point.goal, |&goal| self.goals[goal].1);
        let symbols = goals.map(|goal| self.goals[goal].0).chain([Symbol::Token(TokenId::END)]);
        let stack = window(symbols.map(|symbol| self.grammar.name(symbol))).join(" ");
        [stack, rest_of(self.grammar, self.input, point.index), action]
    }
}
