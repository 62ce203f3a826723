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
use super::wording::{names_a_list, noun_phrase, qualifies};
use crate::automaton::{Automaton, ItemId, StateId};
use crate::grammar::{Grammar, NonterminalId, Origin, Sets, Symbol, TokenId, TokenSet};
use crate::hash::Map;

/// A nonterminal that can begin with no more tokens than this is spoken of by those tokens.
const FEW_TOKENS: usize = 3;
/// Nor is one that is only a choice of no more tokens than this.
const FEW_CHOICES: usize = 6;
/// No more phrases and lists than this are made, so that their numbers stay within sixteen bits.
const MOST_NUMBERED: usize = 32_000;

pub(super) struct Hints<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    automaton: &'a Automaton,
    words: &'a [Word],
    /// For each FIRST set, the nonterminal that best names all that have it: `expr`, not `term`.
    spokesmen: Map<&'a TokenSet, NonterminalId>,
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
        let spokesmen = spokesmen(grammar, sets, frame);
        let described = vec![None; grammar.nonterminals.len()];
        Self {
            grammar,
            sets,
            automaton,
            words,
            spokesmen,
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
        if self.frame == Some(id) {
            return self.describe_beginnings(id);
        }
        let (nonterminals, first) = (&self.grammar.nonterminals, &self.sets.first[id]);
        let rules = || nonterminals[id].rules.iter().map(|&rule| &self.grammar.rules[rule].rhs);
        let is_choice = || rules().flatten().all(|symbol| symbol.token().is_some());
        let is_spelled_out =
            first.len() <= FEW_TOKENS || (first.len() <= FEW_CHOICES && is_choice());
        let spokesman = self
            .spokesmen
            .get(first)
            .map(|&spokesman| &nonterminals[spokesman])
            .filter(|_| !is_spelled_out);
        let phrase = nonterminals[id].display.clone().or_else(|| {
            spokesman.and_then(|one| one.display.clone().or_else(|| noun_phrase(&one.name)))
        });
        let hints = match phrase.and_then(|phrase| number(&mut self.phrases, phrase)) {
            Some(phrase) => vec![(self.words.len() + phrase) as u16],
            None => first.iter().map(|token| token.0 as u16).collect(),
        };
        self.described[id].insert(hints).clone()
    }

    /// What the rules of `id` begin with.
    fn describe_beginnings(&mut self, id: NonterminalId) -> Vec<u16> {
        let grammar = self.grammar;
        let rules = grammar.nonterminals[id].rules.iter();
        rules.flat_map(|&rule| self.describe_beginning(&grammar.rules[rule].rhs)).collect()
    }

    fn describe_beginning(&mut self, symbols: &[Symbol]) -> Vec<u16> {
        let optional = symbols.iter().take_while(|&&symbol| self.sets.is_nullable(symbol)).count();
        symbols.iter().take(optional + 1).flat_map(|&symbol| self.describe(symbol)).collect()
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
            if !self.goes_on(item) {
                let rest = self.automaton.items.rest(self.grammar, item);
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

/// For each FIRST set, the nonterminal that best names all that have it.
fn spokesmen<'a>(
    grammar: &Grammar,
    sets: &'a Sets,
    frame: Option<NonterminalId>,
) -> Map<&'a TokenSet, NonterminalId> {
    // The general name is the one that most different rules ask for.
    let mut askers = vec![Vec::new(); grammar.nonterminals.len()];
    let mut has_recursion = vec![false; grammar.nonterminals.len()];
    for (_, rule) in grammar.useful_rules() {
        has_recursion[rule.lhs] |= rule.rhs.first() == Some(&Symbol::Nonterminal(rule.lhs));
        let used = rule.rhs.iter().skip(1).filter_map(|symbol| symbol.nonterminal());
        for used in used.filter(|&used| used != rule.lhs) {
            if askers[used].last() != Some(&rule.lhs) {
                askers[used].push(rule.lhs);
            }
        }
    }
    let rank = |id: NonterminalId| {
        let nonterminal = &grammar.nonterminals[id];
        let is_list = has_recursion[id] && names_a_list(&nonterminal.name);
        (nonterminal.display.is_some(), !sets.nullable[id], !is_list, askers[id].len())
    };
    let written = || {
        grammar
            .nonterminal_ids()
            .filter(|&id| grammar.nonterminals[id].origin == Origin::Written && Some(id) != frame)
    };
    let mut spokesmen: Map<&TokenSet, NonterminalId> = Map::default();
    for id in written() {
        let best = spokesmen.entry(&sets.first[id]).or_insert(id);
        if rank(id) > rank(*best) {
            *best = id;
        }
    }
    // Still more general is the name that another one only qualifies.
    for id in written() {
        let best = spokesmen.entry(&sets.first[id]).or_insert(id);
        let (one, other) = (&grammar.nonterminals[*best], &grammar.nonterminals[id]);
        if *best != id && one.display.is_none() && qualifies(&one.name, &other.name) {
            *best = id;
        }
    }
    spokesmen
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
