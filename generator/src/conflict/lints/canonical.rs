//! Canonical LR(1) on a few sentences, with only the states that they pass through.

use std::collections::VecDeque;
use std::rc::Rc;

use crate::automaton::{DominantAction, ItemId, against_shift};
use crate::collect::CollectVec;
use crate::conflict::model::LrAnalysis;
use crate::conflict::run::Input;
use crate::grammar::{NonterminalId, RuleId, Symbol, TokenId, TokenSet};
use crate::sort::SortIndirectly;

const MAX_ITEMS: usize = 600_000;

/// The items of a state, each with its lookahead.
type ItemSet = Vec<(ItemId, TokenSet)>;

enum Choice {
    Shift,
    Reduce(RuleId),
    Accept,
}

type Stack = Vec<Rc<ItemSet>>;

/// Canonical LR with the grammar's precedence.
pub struct Canonical<'a> {
    analysis: LrAnalysis<'a>,
    /// How many more items it may make. Without them it rejects everything.
    fuel: usize,
}

impl<'a> Canonical<'a> {
    pub fn new(analysis: LrAnalysis<'a>) -> Self {
        Self { analysis, fuel: MAX_ITEMS }
    }

    fn begin(&mut self, input: &Input) -> Option<Stack> {
        let (grammar, items) = (self.analysis.grammar, &self.analysis.resolved.automaton.items);
        let mut end = grammar.empty_set();
        end.insert(TokenId::END);
        Some(vec![self.close(vec![(items.first(grammar.starts[input.start].rule), end)])?])
    }

    pub fn accepts_input(&mut self, input: &Input) -> bool {
        self.begin(input).is_some_and(|stack| self.accepts(stack, &input.tokens))
    }

    /// Makes `input` a sentence that is accepted, keeping at least its first `kept` tokens.
    pub fn complete(&mut self, input: &mut Input, kept: usize) -> Option<()> {
        let mut stack = self.begin(input)?;
        let (prefix, rest) = input.tokens.split_at(kept.min(input.tokens.len()));
        prefix.iter().try_for_each(|&token| self.read(&mut stack, token).map(drop))?;
        if !self.accepts(stack.clone(), rest) {
            input.tokens = [prefix, &self.find_ending(stack)?].concat();
        }
        Some(())
    }

    fn accepts(&mut self, mut stack: Stack, rest: &[TokenId]) -> bool {
        let mut tokens = rest.iter().copied().chain(std::iter::repeat(TokenId::END));
        tokens.find_map(|token| {
            self.read(&mut stack, token).map_or(Some(false), |ends| ends.then_some(true))
        }) == Some(true)
    }

    /// Tries the shortest endings.
    fn find_ending(&mut self, stack: Stack) -> Option<Vec<TokenId>> {
        let mut open = VecDeque::from([(stack, Vec::new())]);
        let last_fuel = self.fuel.saturating_sub(MAX_ITEMS / 32);
        while let Some((stack, ending)) = open.pop_front() {
            if self.accepts(stack.clone(), &[]) {
                return Some(ending);
            }
            for token in self.analysis.grammar.token_ids().filter(|&token| token > TokenId::ERROR) {
                self.fuel = self.fuel.checked_sub(stack.len()).filter(|&fuel| fuel > last_fuel)?;
                let mut longer = stack.clone();
                if self.read(&mut longer, token).is_some() {
                    open.push_back((longer, [&ending[..], &[token]].concat()));
                }
            }
        }
        None
    }

    /// Reduces until `token` is shifted, or tells that the input is accepted.
    fn read(&mut self, stack: &mut Stack, token: TokenId) -> Option<bool> {
        let (grammar, items) = (self.analysis.grammar, &self.analysis.resolved.automaton.items);
        for _ in 0..100 + 4 * (stack.len() + grammar.nonterminals.len()) {
            let symbol = match choose(self.analysis, stack.last()?, token)? {
                Choice::Accept => return Some(true),
                Choice::Shift => Symbol::Token(token),
                Choice::Reduce(rule) => {
                    stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                    Symbol::Nonterminal(grammar.rules[rule].lhs)
                }
            };
            let moving = stack.last()?.iter().filter(|(item, _)| items.next(*item) == Some(symbol));
            let kernel = moving.map(|(item, lookahead)| (item.advanced(), lookahead.clone()));
            stack.push(self.close(kernel.collect_vec())?);
            if symbol.token().is_some() {
                return Some(false);
            }
        }
        None
    }

    fn close(&mut self, kernel: ItemSet) -> Option<Rc<ItemSet>> {
        let state = closure(self.analysis, kernel);
        self.fuel =
            self.fuel.checked_sub(state.len() + self.analysis.grammar.nonterminals.len() / 16)?;
        Some(Rc::new(state))
    }
}

fn choose(analysis: LrAnalysis, state: &ItemSet, token: TokenId) -> Option<Choice> {
    let (grammar, items) = (analysis.grammar, &analysis.resolved.automaton.items);
    let complete = state
        .iter()
        .filter(|(item, lookahead)| items.next(*item).is_none() && lookahead.contains(token));
    let mut rules: Vec<RuleId> = complete.map(|(item, _)| items.rule(*item)).collect_vec();
    rules.sort_indirectly(|&it| it);
    if rules.iter().any(|&rule| grammar.rules[rule].lhs == NonterminalId::ACCEPT) {
        return Some(Choice::Accept);
    } else if !state.iter().any(|(item, _)| items.next(*item) == Some(Symbol::Token(token))) {
        return rules.first().copied().map(Choice::Reduce);
    }
    match against_shift(grammar, token, rules.into_iter()) {
        DominantAction::Shift => Some(Choice::Shift),
        DominantAction::Reduce(rule) => Some(Choice::Reduce(rule)),
        DominantAction::Error(_) => None,
    }
}

fn closure(analysis: LrAnalysis, mut state: ItemSet) -> ItemSet {
    let LrAnalysis { grammar, sets, .. } = analysis;
    let items = &analysis.resolved.automaton.items;
    let mut follow = vec![TokenSet::default(); grammar.nonterminals.len()];
    let (mut open, mut predicted) = (state.clone(), Vec::new());
    while let Some((item, lookahead)) = open.pop() {
        let Some(Symbol::Nonterminal(next)) = items.next(item) else { continue };
        let mut after = grammar.empty_set();
        if sets.add_first(items.rest(grammar, item.advanced()), &mut after) {
            after.union_with(&lookahead);
        }
        if follow[next].is_empty() {
            follow[next] = grammar.empty_set();
            predicted.push(next);
        }
        if follow[next].union_with(&after) {
            let starts = grammar.nonterminals[next].rules.iter().map(|&rule| items.first(rule));
            let nested =
                starts.filter(|&start| matches!(items.next(start), Some(Symbol::Nonterminal(_))));
            open.extend(nested.map(|start| (start, follow[next].clone())));
        }
    }
    for nonterminal in predicted {
        let rules = grammar.nonterminals[nonterminal].rules.iter();
        state.extend(rules.map(|&rule| (items.first(rule), follow[nonterminal].clone())));
    }
    state
}
