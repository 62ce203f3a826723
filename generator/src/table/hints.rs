//! What a person would say that each state is waiting for.
//!
//! The runtime finds the exact tokens that could come next. These hints sum them up: they are the
//! symbols after the dot in the state's kernel, leaving out the operators that could merely go on
//! with an expression that is already whole.

use muskox_runtime::format_1::Bracket;
use muskox_runtime::internal::NONE;

use super::rows::Row;
use super::stacks::Stacks;
use super::vocabulary::{Word, is_separator};
use super::wording::noun_phrase;
use crate::automaton::{Automaton, ItemId, StateId};
use crate::grammar::{Grammar, NonterminalId, Origin, Sets, Symbol, TokenId, TokenSet};
use crate::hash::Map;

/// A nonterminal that can begin with no more tokens than this is spoken of by those tokens.
const FEW_TOKENS: usize = 3;
/// No more phrases and lists than this are made, so that their numbers stay within sixteen bits.
const MOST_NUMBERED: usize = 32_000;

pub(super) struct Hints<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    words: &'a [Word],
    /// For each FIRST set, the nonterminal that best names all that have it: `expr`, not `term`.
    spokesmen: Map<&'a TokenSet, NonterminalId>,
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
        // The general name is the one that most different rules ask for.
        let mut askers = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.useful_rules() {
            for used in rule
                .rhs
                .iter()
                .skip(1)
                .filter_map(|symbol| symbol.nonterminal())
                .filter(|&used| used != rule.lhs)
            {
                if askers[used].last() != Some(&rule.lhs) {
                    askers[used].push(rule.lhs);
                }
            }
        }
        let rank = |id: NonterminalId| {
            (grammar.nonterminals[id].display.is_some(), !sets.nullable[id], askers[id].len())
        };
        let mut spokesmen: Map<&TokenSet, NonterminalId> = Map::default();
        for id in grammar
            .nonterminal_ids()
            .filter(|&id| grammar.nonterminals[id].origin == Origin::Written)
        {
            let best = spokesmen.entry(&sets.first[id]).or_insert(id);
            if rank(id) > rank(*best) {
                *best = id;
            }
        }
        let described = vec![None; grammar.nonterminals.len()];
        Self {
            grammar,
            sets,
            automaton,
            words,
            spokesmen,
            described,
            phrases: Map::default(),
            lists: Map::default(),
        }
    }

    /// The lists of hints and the phrases that [`Hints::state_info`] has numbered.
    pub fn finish(self) -> (Vec<Vec<u16>>, Vec<String>) {
        (in_order(self.lists), in_order(self.phrases))
    }

    /// The fields of the runtime's `StateInfo`.
    pub fn state_info(
        &mut self,
        row: &Row,
        stacks: &Stacks,
        situations: &Map<StateId, usize>,
    ) -> [u16; 6] {
        let (entered, settled) = (row.states[0], row.states[row.states.len() - 1]);
        let symbol = self.automaton.accessing_symbol(self.grammar, entered);
        let needs = self.needs(settled);
        let fields = [
            symbol.and_then(Symbol::token).map(TokenId::index),
            symbol.and_then(|symbol| stacks.of(self.grammar.ty(symbol))).map(|stack| stack.index()),
            number(&mut self.lists, needs),
            row.states.iter().rev().find_map(|&state| self.continuation(state)).map(usize::from),
            self.opener(settled),
            situations.get(&settled).copied(),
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
        let (nonterminals, first) = (&self.grammar.nonterminals, &self.sets.first[id]);
        let spokesman = self
            .spokesmen
            .get(first)
            .map(|&spokesman| &nonterminals[spokesman])
            .filter(|_| first.len() > FEW_TOKENS);
        let phrase = nonterminals[id].display.clone().or_else(|| {
            spokesman.and_then(|one| one.display.clone().or_else(|| noun_phrase(&one.name)))
        });
        let hints = match phrase.and_then(|phrase| number(&mut self.phrases, phrase)) {
            Some(phrase) => vec![(self.words.len() + phrase) as u16],
            None => first.iter().map(|token| token.0 as u16).collect(),
        };
        self.described[id].insert(hints).clone()
    }

    /// Whether the item only makes longer what has just been completed: `list : list • item`.
    fn goes_on(&self, item: ItemId) -> bool {
        let rule = &self.grammar.rules[self.automaton.items.rule(item)];
        self.automaton.items.dot(item) == 1 && rule.rhs[0] == Symbol::Nonterminal(rule.lhs)
    }

    fn needs(&mut self, id: StateId) -> Vec<u16> {
        let state = &self.automaton.states[id];
        let mut hints = Vec::new();
        for &item in &state.kernel {
            let rest = if self.goes_on(item) {
                &[]
            } else {
                self.automaton.items.rest(self.grammar, item)
            };
            for &symbol in rest {
                hints.extend(self.describe(symbol));
                if !self.sets.is_nullable(symbol) {
                    break;
                }
            }
        }
        hints.extend(state.accepts.then_some(TokenId::END.0 as u16));
        let mut seen = crate::hash::Set::default();
        hints.retain(|&hint| seen.insert(hint));
        hints
    }

    /// The separator or the item that would make a list longer, or an optional phrase.
    fn continuation(&mut self, id: StateId) -> Option<u16> {
        self.automaton.states[id].kernel.iter().find_map(|&item| {
            match self.automaton.items.next(item)? {
                Symbol::Token(token) => (self.goes_on(item)
                    && is_separator(&self.grammar.tokens[token]))
                .then_some(token.0 as u16),
                next if self.goes_on(item) || self.sets.is_nullable(next) => {
                    let hints = self.describe(next);
                    hints.first().copied().filter(|&hint| {
                        usize::from(hint) >= self.words.len()
                            || (self.goes_on(item) && self.is_separator(hint))
                    })
                }
                Symbol::Nonterminal(_) => None,
            }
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
    (next < MOST_NUMBERED).then(|| *numbers.entry(item).or_insert(next))
}

fn in_order<T>(numbers: Map<T, usize>) -> Vec<T> {
    let mut pairs: Vec<(T, usize)> = numbers.into_iter().collect();
    pairs.sort_unstable_by_key(|pair| pair.1);
    pairs.into_iter().map(|pair| pair.0).collect()
}
