//! What a person would say that each state is waiting for.
//!
//! The runtime finds the exact tokens that could come next. These hints sum them up: they are the
//! symbols after the dot in the state's kernel, leaving out the operators that could merely go on
//! with an expression that is already whole.

use muskox_runtime::format_1::Bracket;
use muskox_runtime::internal::NONE;

use super::examples::Situations;
use super::nouns::{names_a_list, noun_phrase};
use super::representatives::{is_left_recursive, representatives};
use super::vocabulary::{Word, is_separator};
use crate::automaton::{Automaton, ItemId, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Nonterminal, NonterminalId, Origin, Sets, Symbol, TokenId};
use crate::hash::Map;
use crate::sort::SortIndirectly;
use crate::table::Stacks;

/// A nonterminal that can begin with no more tokens than this is spoken of by those tokens.
const FEW_TOKENS: usize = 3;
/// Nor is one that is only a choice of no more tokens than this.
const FEW_CHOICES: usize = 6;
/// No more phrases and lists than this are made, so that their numbers stay within sixteen bits.
const MAX_NUMBERED: usize = 32_000;

pub(super) struct Hints<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    words: &'a [Word],
    representatives: Vec<Option<NonterminalId>>,
    /// A start symbol that no rule uses. Its name tells little: `goal`, `input`.
    frame: Option<NonterminalId>,
    described: Vec<Option<Vec<u16>>>,
    phrases: Map<String, usize>,
    lists: Map<Vec<u16>, usize>,
}

impl<'a> Hints<'a> {
    pub fn new(
        grammar: &'a Grammar,
        sets: &'a Sets,
        automaton: &'a Automaton,
        words: &'a [Word],
    ) -> Self {
        let is_used = |id| {
            grammar.useful_rules().any(|(_, rule)| {
                grammar.nonterminals[rule.lhs].origin != Origin::Accept
                    && rule.rhs.contains(&Symbol::Nonterminal(id))
            })
        };
        let frame = grammar.starts[0].symbol.nonterminal();
        let frame = frame.filter(|&id| grammar.nonterminals[id].display.is_none() && !is_used(id));
        let representatives = representatives(grammar, sets, frame);
        let described = vec![None; grammar.nonterminals.len()];
        Self {
            grammar,
            sets,
            automaton,
            words,
            representatives,
            frame,
            described,
            phrases: Map::default(),
            lists: Map::default(),
        }
    }

    /// The lists of hints and the phrases that [`Hints::state_info`] has numbered.
    pub fn finish(self) -> (Vec<Vec<u16>>, Vec<String>) {
        (in_order(self.lists), in_order(self.phrases))
    }

    /// The fields of the runtime's `StateInfo`, for a row that stands for these `states`.
    pub fn state_info(
        &mut self,
        states: &[StateId],
        stacks: &Stacks,
        situations: &Situations,
    ) -> [u16; 6] {
        let (entered, last) = (states[0], states[states.len() - 1]);
        let symbol = self.automaton.accessing_symbol(self.grammar, entered);
        let needs = self.needs(last);
        let fields = [
            symbol.and_then(Symbol::token).map(TokenId::index),
            symbol.and_then(|symbol| stacks.of(self.grammar.ty(symbol))).map(|stack| stack.index()),
            number(&mut self.lists, needs),
            states.iter().rev().find_map(|&state| self.continuation(state)).map(usize::from),
            self.opener(last),
            situations.get(&last).copied(),
        ];
        fields.map(|field| field.and_then(|field| u16::try_from(field).ok()).unwrap_or(NONE))
    }

    fn describe(&mut self, symbol: Symbol) -> Vec<u16> {
        let id = match symbol {
            Symbol::Token(token) => return vec![token.0 as u16],
            Symbol::Nonterminal(id) => id,
        };
        if let Some(known) = &self.described[id] {
            return known.clone();
        }
        if self.frame == Some(id) {
            return self.describe_beginnings(id);
        }
        let hints = match self.phrase(id).and_then(|phrase| number(&mut self.phrases, phrase)) {
            Some(phrase) => vec![(self.words.len() + phrase) as u16],
            None => self.sets.first[id].iter().map(|token| token.0 as u16).collect_vec(),
        };
        self.described[id].insert(hints).clone()
    }

    /// The words for a nonterminal, unless its first tokens say it better.
    fn phrase(&self, id: NonterminalId) -> Option<String> {
        let grammar = self.grammar;
        let (nonterminal, tokens) = (&grammar.nonterminals[id], self.sets.first[id].len());
        if nonterminal.display.is_some() {
            return nonterminal.display.clone();
        }
        let representative = self.representatives[id]?;
        let Nonterminal { name, display, .. } = grammar.written(representative);
        let mut symbols = nonterminal.rules.iter().flat_map(|&rule| &grammar.rules[rule].rhs);
        let is_choice = symbols.all(|symbol| symbol.token().is_some());
        // However few tokens begin an expression, it is more than they are.
        let has_operators = is_left_recursive(grammar, representative) && !names_a_list(name);
        let most_listed = match (is_choice, has_operators) {
            (true, _) => FEW_CHOICES,
            (_, true) => 1,
            // Whatever follows it will be listed too.
            _ if self.sets.nullable[id] => FEW_TOKENS - 1,
            _ => FEW_TOKENS,
        };
        display.clone().or_else(|| noun_phrase(name)).filter(|_| tokens > most_listed)
    }

    /// What the rules of `id` begin with.
    fn describe_beginnings(&mut self, id: NonterminalId) -> Vec<u16> {
        let grammar = self.grammar;
        let rules = grammar.nonterminals[id].rules.iter();
        rules.flat_map(|&rule| self.describe_beginning(&grammar.rules[rule].rhs)).collect_vec()
    }

    fn describe_beginning(&mut self, symbols: &[Symbol]) -> Vec<u16> {
        self.sets
            .left_corners(symbols)
            .iter()
            .flat_map(|&symbol| self.describe(symbol))
            .collect_vec()
    }

    /// Whether the item only makes longer what has just been completed: `list : list • item`.
    fn goes_on(&self, item: ItemId) -> bool {
        let rule = &self.grammar.rules[self.automaton.items.rule(item)];
        self.automaton.items.dot(item) == 1 && rule.rhs[0] == Symbol::Nonterminal(rule.lhs)
    }

    fn needs(&mut self, id: StateId) -> Vec<u16> {
        let state = &self.automaton.states[id];
        let (mut hints, mut firsts) = (Vec::new(), crate::hash::Set::default());
        for &item in &state.kernel {
            let rest = self.automaton.items.rest(self.grammar, item);
            // Of `statement` and `statement_no_short_if`, one is enough.
            let mut is_new = |symbol: &Symbol| match *symbol {
                Symbol::Nonterminal(id) if !self.sets.nullable[id] => {
                    firsts.insert(&self.sets.first[id])
                }
                _ => true,
            };
            if !self.goes_on(item) && rest.first().is_some_and(&mut is_new) {
                hints.extend(self.describe_beginning(rest));
            }
        }
        hints.extend(state.accepts.then_some(TokenId::END.0 as u16));
        let mut seen = crate::hash::Set::default();
        hints.retain(|&hint| seen.insert(hint));
        hints
    }

    /// The separator or the item that would make a list longer, or an optional phrase.
    fn continuation(&mut self, id: StateId) -> Option<u16> {
        let (grammar, automaton) = (self.grammar, self.automaton);
        let after_separator = automaton
            .accessing_symbol(grammar, id)
            .and_then(Symbol::token)
            .is_some_and(|token| is_separator(&grammar.tokens[token]));
        automaton.states[id].kernel.iter().find_map(|&item| {
            let (&next, after) = automaton.items.rest(grammar, item).split_first()?;
            let goes_on = self.goes_on(item);
            let hint = *self.describe(next).first()?;
            let is_worth_it = match next {
                _ if usize::from(hint) < self.words.len() => goes_on && self.is_separator(hint),
                // In `expr : expr • operator expr` there is no list.
                _ if goes_on => after.iter().all(|symbol| symbol.token().is_some()),
                _ => after_separator || self.sets.is_nullable(next),
            };
            is_worth_it.then_some(hint)
        })
    }

    fn is_separator(&self, hint: u16) -> bool {
        is_separator(&self.grammar.tokens[usize::from(hint)])
    }

    fn opener(&self, id: StateId) -> Option<usize> {
        let items = &self.automaton.items;
        let ends = |item: &&ItemId| {
            items
                .next(**item)
                .and_then(Symbol::token)
                .is_some_and(|token| self.words[token.index()].bracket == Bracket::Ends)
        };
        items.dot(*self.automaton.states[id].kernel.iter().find(ends)?).checked_sub(1)
    }
}

fn number<T: Eq + std::hash::Hash>(numbers: &mut Map<T, usize>, item: T) -> Option<usize> {
    let next = numbers.len();
    (next < MAX_NUMBERED).then(|| *numbers.entry(item).or_insert(next))
}

fn in_order<T>(numbers: Map<T, usize>) -> Vec<T> {
    let mut pairs: Vec<(T, usize)> = numbers.into_iter().collect_vec();
    pairs.sort_indirectly(|pair| pair.1);
    pairs.into_iter().map(|pair| pair.0).collect_vec()
}
