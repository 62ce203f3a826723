//! How many trees an input has, and which tokens can come next, straight from the rules.

use std::collections::{BTreeMap, BTreeSet};

use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};

/// The number of trees, or `None` for endlessly many.
pub fn count_trees(grammar: &Grammar, input: &[TokenId]) -> Option<u64> {
    let mut counter = Counter { grammar, input, derived: BTreeSet::new(), counts: BTreeMap::new() };
    let pieces = || (0..=input.len()).flat_map(|to| (0..=to).map(move |from| (from, to)));
    loop {
        let known = counter.derived.len();
        for ((_, rule), (from, to)) in
            grammar.useful_rules().flat_map(|it| pieces().map(move |piece| (it, piece)))
        {
            if counter.derives(&rule.rhs, from, to) {
                counter.derived.insert((Symbol::Nonterminal(rule.lhs), from, to));
            }
        }
        if counter.derived.len() == known {
            return counter.of_symbols(&[grammar.starts[0].symbol], 0, input.len());
        }
    }
}

/// A symbol, and the part of the input from one position up to another.
type Piece = (Symbol, usize, usize);

struct Counter<'a> {
    grammar: &'a Grammar,
    input: &'a [TokenId],
    derived: BTreeSet<Piece>,
    /// `None` while a piece is being counted. To meet it then is to go round a cycle.
    counts: BTreeMap<Piece, Option<u64>>,
}

impl Counter<'_> {
    fn derives(&self, symbols: &[Symbol], from: usize, to: usize) -> bool {
        match symbols {
            [] => from == to,
            [Symbol::Token(token), rest @ ..] => {
                from < to && self.input[from] == *token && self.derives(rest, from + 1, to)
            }
            [first, rest @ ..] => (from..=to)
                .any(|at| self.derived.contains(&(*first, from, at)) && self.derives(rest, at, to)),
        }
    }

    fn of_symbols(&mut self, symbols: &[Symbol], from: usize, to: usize) -> Option<u64> {
        let Some((&first, rest)) = symbols.split_first() else {
            return Some(u64::from(from == to));
        };
        let mut sum = 0;
        for at in from..=to {
            if self.derives(&[first], from, at) && self.derives(rest, at, to) {
                sum += self.of_piece((first, from, at))? * self.of_symbols(rest, at, to)?;
            }
        }
        Some(sum)
    }

    fn of_piece(&mut self, piece @ (symbol, from, to): Piece) -> Option<u64> {
        let Symbol::Nonterminal(nonterminal) = symbol else { return Some(1) };
        if let Some(&known) = self.counts.get(&piece) {
            return known;
        }
        self.counts.insert(piece, None);
        let (grammar, mut sum) = (self.grammar, 0);
        for &rule in &grammar.nonterminals[nonterminal].rules {
            sum += self.of_symbols(&grammar.rules[rule].rhs, from, to)?;
        }
        self.counts.insert(piece, Some(sum));
        Some(sum)
    }
}

/// The tokens that follow `prefix` in some sentence, by Earley's algorithm. The end of input is last.
pub fn expected(grammar: &Grammar, prefix: &[TokenId]) -> Vec<TokenId> {
    let mut sets = vec![BTreeSet::from([(grammar.starts[0].rule, 0, 0)])];
    let next = |&(rule, dot, _): &(RuleId, usize, usize)| grammar.rules[rule].rhs.get(dot).copied();
    let past = |set: &BTreeSet<_>, symbol| -> Vec<_> {
        set.iter()
            .filter(|it| next(it) == Some(symbol))
            .map(|&(rule, dot, from)| (rule, dot + 1, from))
            .collect()
    };
    for position in 0..=prefix.len() {
        let mut known = 0;
        while known != sets[position].len() {
            known = sets[position].len();
            for item in sets[position].clone() {
                let more = match next(&item) {
                    Some(Symbol::Token(_)) => Vec::new(),
                    Some(Symbol::Nonterminal(inner)) => grammar.nonterminals[inner]
                        .rules
                        .iter()
                        .map(|&rule| (rule, 0, position))
                        .collect(),
                    None => past(&sets[item.2], Symbol::Nonterminal(grammar.rules[item.0].lhs)),
                };
                sets[position].extend(more);
            }
        }
        let read = prefix.get(position).map(|&token| past(&sets[position], Symbol::Token(token)));
        sets.extend(read.map(BTreeSet::from_iter));
    }
    let last = &sets[prefix.len()];
    let tokens: BTreeSet<TokenId> = last.iter().filter_map(|item| next(item)?.token()).collect();
    tokens
        .into_iter()
        .chain(last.contains(&(grammar.starts[0].rule, 1, 0)).then_some(TokenId::END))
        .collect()
}
