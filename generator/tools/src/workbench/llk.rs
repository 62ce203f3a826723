//! Whether a grammar is LL(k), for k up to [`MAX_LOOKAHEAD`].
//!
//! A grammar is LL(k) if, wherever a leftmost derivation reaches `w A γ`, no two rules `A → α` and
//! `A → β` have a string in common in FIRSTₖ(α γ) and FIRSTₖ(β γ). Testing against all of FOLLOWₖ(A) at
//! once gives only strong LL(k), which is less: `S → a A a a | b A b a` with `A → b | ε` is LL(2),
//! although `b a` can begin either rule of `A` in some context.
//!
//! So the test is that of Aho and Ullman: it visits each pair of a nonterminal and a set FIRSTₖ(γ)
//! that can follow it. Those can be exponentially many, so every step is counted.
//!
//! Each set is sorted and has no string twice. A string of a context always has k tokens, since the
//! end of the input is repeated to fill it; one of FIRSTₖ is shorter where it is all that is derived.

use std::collections::VecDeque;

use muskox::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use muskox::hash::Set;

use super::{form, production};

/// The highest k that is tried.
pub const MAX_LOOKAHEAD: usize = 3;
/// The strings that the test for one k may make or compare.
pub const MAX_STEPS: usize = 5_000_000;

/// Up to k tokens.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Prefix {
    length: u8,
    /// `$end` past the length.
    tokens: [TokenId; MAX_LOOKAHEAD],
}

impl Prefix {
    const EMPTY: Prefix = Prefix { length: 0, tokens: [TokenId::END; MAX_LOOKAHEAD] };

    fn tokens(&self) -> &[TokenId] {
        &self.tokens[..self.length.into()]
    }

    /// The first `k` tokens of this and then `more`.
    fn followed_by(mut self, more: &[TokenId], k: usize) -> Prefix {
        for &token in more.iter().take(k - usize::from(self.length)) {
            self.tokens[usize::from(self.length)] = token;
            self.length += 1;
        }
        self
    }
}

/// Two rules that the next k tokens cannot tell apart.
pub struct Clash {
    rules: [RuleId; 2],
    ahead: Prefix,
}

impl Clash {
    /// `on a b c: A → α or A → β`
    pub fn describe(&self, grammar: &Grammar) -> String {
        let mut ahead: Vec<Symbol> =
            self.ahead.tokens().iter().copied().map(Symbol::Token).collect();
        ahead.dedup_by(|one, other| one == other && one.token() == Some(TokenId::END));
        let [one, other] = self.rules.map(|rule| production(grammar, rule));
        format!("on {}: {one} or {other}", form(grammar, &ahead))
    }
}

/// The test has passed [`MAX_STEPS`].
pub struct TooManySteps;

/// What shows that the grammar is not LL(k), if it is not.
pub fn clash(grammar: &Grammar, k: usize) -> Result<Option<Clash>, TooManySteps> {
    let first = vec![Vec::new(); grammar.nonterminals.len()];
    let mut test = Test { grammar, k, first, steps: 0 };
    test.find_first()?;
    test.search()
}

struct Test<'g> {
    grammar: &'g Grammar,
    k: usize,
    /// FIRSTₖ, by nonterminal.
    first: Vec<Vec<Prefix>>,
    steps: usize,
}

impl Test<'_> {
    fn spend(&mut self, steps: usize) -> Result<(), TooManySteps> {
        self.steps = self.steps.saturating_add(steps + 1);
        if self.steps > MAX_STEPS { Err(TooManySteps) } else { Ok(()) }
    }

    /// The first k tokens of each string of `heads` followed by each of `tails`.
    fn concatenate(
        &mut self,
        heads: &[Prefix],
        tails: &[Prefix],
    ) -> Result<Vec<Prefix>, TooManySteps> {
        let mut joined = Vec::new();
        for length in
            (0..=self.k).filter(|&length| heads.iter().any(|head| head.tokens().len() == length))
        {
            // Only so much of a tail fits, and cut to that, most tails are alike.
            let tails = if length == self.k { &[Prefix::EMPTY] } else { tails };
            let cut = |tail: &Prefix| Prefix::EMPTY.followed_by(tail.tokens(), self.k - length);
            let mut ends: Vec<Prefix> = tails.iter().map(cut).collect();
            ends.sort_unstable();
            ends.dedup();
            self.spend(tails.len())?;
            for head in heads.iter().filter(|head| head.tokens().len() == length) {
                self.spend(ends.len())?;
                joined.extend(ends.iter().map(|end| head.followed_by(end.tokens(), self.k)));
            }
        }
        joined.sort_unstable();
        joined.dedup();
        Ok(joined)
    }

    /// FIRSTₖ of `symbol` followed by a string of `tails`.
    fn prepend(&mut self, symbol: Symbol, tails: &[Prefix]) -> Result<Vec<Prefix>, TooManySteps> {
        let heads = match symbol {
            Symbol::Token(token) => vec![Prefix::EMPTY.followed_by(&[token], self.k)],
            Symbol::Nonterminal(nonterminal) => self.first[nonterminal].clone(),
        };
        self.concatenate(&heads, tails)
    }

    /// Iterates to the least solution. A nonterminal is looked at again when one in its rules has grown.
    fn find_first(&mut self) -> Result<(), TooManySteps> {
        let grammar = self.grammar;
        let mut users = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar.useful_rules() {
            rule.rhs
                .iter()
                .filter_map(|one| one.nonterminal())
                .for_each(|used| users[used].push(rule.lhs));
        }
        // Most grammars are written from the top down, so the last nonterminal comes first.
        let mut pending: VecDeque<NonterminalId> = grammar.nonterminal_ids().rev().collect();
        let mut is_pending = vec![true; grammar.nonterminals.len()];
        while let Some(id) = pending.pop_front() {
            is_pending[id] = false;
            let mut all = Vec::new();
            for &rule in &grammar.nonterminals[id].rules {
                let mut rhs = grammar.rules[rule].rhs.iter().rev();
                all.extend(
                    rhs.try_fold(vec![Prefix::EMPTY], |tails, &one| self.prepend(one, &tails))?,
                );
            }
            all.sort_unstable();
            all.dedup();
            self.spend(users[id].len())?;
            if all.len() > self.first[id].len() {
                self.first[id] = all;
                pending.extend(
                    users[id]
                        .iter()
                        .filter(|&&user| !std::mem::replace(&mut is_pending[user], true)),
                );
            }
        }
        Ok(())
    }

    /// Visits each nonterminal in each of its contexts, breadth first.
    fn search(&mut self) -> Result<Option<Clash>, TooManySteps> {
        let grammar = self.grammar;
        let end = vec![Prefix { length: self.k as u8, ..Prefix::EMPTY }];
        let starts = grammar.starts.iter().filter_map(|start| start.symbol.nonterminal());
        let mut pending: VecDeque<_> = starts.map(|start| (start, end.clone())).collect();
        let mut seen: Set<_> = pending.iter().cloned().collect();
        while let Some((id, context)) = pending.pop_front() {
            let mut choices = Vec::new();
            for &rule in &grammar.nonterminals[id].rules {
                self.spend(context.len())?;
                let mut ahead = context.clone();
                for &symbol in grammar.rules[rule].rhs.iter().rev() {
                    if let Symbol::Nonterminal(inner) = symbol {
                        self.spend(ahead.len())?;
                        if seen.insert((inner, ahead.clone())) {
                            pending.push_back((inner, ahead.clone()));
                        }
                    }
                    ahead = self.prepend(symbol, &ahead)?;
                }
                choices.extend(ahead.into_iter().map(|ahead| (ahead, rule)));
            }
            choices.sort_unstable();
            if let Some(pair) = choices.windows(2).find(|pair| pair[0].0 == pair[1].0) {
                return Ok(Some(Clash { rules: [pair[0].1, pair[1].1], ahead: pair[0].0 }));
            }
        }
        Ok(None)
    }
}
