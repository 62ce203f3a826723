//! LALR(1) lookaheads, after DeRemer and Pennello, "Efficient Computation of LALR(1) Look-Ahead
//! Sets" (1982). The relations bear the paper's names.

use super::model::{Automaton, StateId};
use crate::collect::CollectVec;
use crate::digraph;
use crate::grammar::{Grammar, NonterminalId, Sets, Symbol, TokenId, TokenSet};
use crate::index::index_type;

index_type! {
    /// A nonterminal transition `(p, A)`. They are numbered state by state.
    GotoId
}

/// What can follow each nonterminal transition of an automaton that precedence has not touched.
pub struct Lookaheads {
    first_goto: Vec<GotoId>,
    /// `Follow(p, A)`, indexed by [`GotoId`].
    pub follow: Vec<TokenSet>,
}

impl Lookaheads {
    /// Solves `Read`, and then `Follow`.
    pub fn new(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Self {
        let mut first_goto = Vec::with_capacity(automaton.states.len());
        let mut gotos = 0;
        for state in &automaton.states {
            first_goto.push(GotoId::new(gotos));
            gotos += state.gotos.len();
        }
        let read = read_sets(grammar, sets, automaton);
        let targets = automaton.states.iter().flat_map(|state| &state.gotos);
        let mut lookaheads = Self {
            first_goto,
            follow: targets.map(|&(_, target)| read[target].clone()).collect_vec(),
        };
        // Follow(p, A) = Read(p, A) ∪ ⋃ { Follow(p', B) | (p, A) includes (p', B) }
        let includes = lookaheads.includes(grammar, sets, automaton);
        digraph::close(&mut lookaheads.follow, &includes);
        lookaheads
    }

    /// The transition from `state` on `nonterminal`, which must exist.
    pub fn goto(
        &self,
        automaton: &Automaton,
        state: StateId,
        nonterminal: NonterminalId,
    ) -> GotoId {
        let position = automaton.states[state]
            .goto_position(nonterminal)
            .expect("an item expects this nonterminal");
        GotoId::new(self.first_goto[state].index() + position)
    }

    /// `(p, A) includes (p', B)` where `B → β A γ`, `γ` is nullable, and `β` leads from `p'` to `p`.
    fn includes(&self, grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Vec<Vec<u32>> {
        // For each nonterminal, its rules that end in one, with the first position that counts.
        let mut tails = vec![Vec::new(); grammar.nonterminals.len()];
        for (_, rule) in grammar
            .useful_rules()
            .filter(|(_, rule)| matches!(rule.rhs.last(), Some(Symbol::Nonterminal(_))))
        {
            let tail = rule.rhs.iter().rposition(|&symbol| !sets.is_nullable(symbol)).unwrap_or(0);
            tails[rule.lhs].push((rule.rhs.as_slice(), tail));
        }
        let mut includes = vec![Vec::new(); self.follow.len()];
        let mut outer = 0;
        for (origin, state) in automaton.state_ids().zip(&automaton.states) {
            for &(lhs, _) in &state.gotos {
                for &(rhs, tail) in &tails[lhs] {
                    let mut at = origin;
                    for (position, &symbol) in rhs.iter().enumerate() {
                        if let (true, Symbol::Nonterminal(inner)) = (position >= tail, symbol) {
                            includes[self.goto(automaton, at, inner)].push(outer);
                        }
                        // Only `$end` in an accepting state leads nowhere.
                        let Some(next) = automaton.states[at].successor(symbol) else { break };
                        at = next;
                    }
                }
                outer += 1;
            }
        }
        includes
    }
}

/// `Read(p, A) = DR(p, A) ∪ ⋃ { Read(r, C) | (p, A) reads (r, C) }`. It depends only on the state
/// `r` that `(p, A)` leads to, so it is kept for states.
fn read_sets(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Vec<TokenSet> {
    let mut read = vec![TokenSet::default(); automaton.states.len()];
    let mut reads = vec![Vec::new(); automaton.states.len()];
    for (id, state) in automaton.state_ids().zip(&automaton.states) {
        if let Some(Symbol::Nonterminal(_)) = automaton.accessing_symbol(grammar, id) {
            let mut directly_read = grammar.empty_set();
            for &(token, _) in &state.shifts {
                directly_read.insert(token);
            }
            if state.accepts {
                directly_read.insert(TokenId::END);
            }
            read[id] = directly_read;
            reads[id] = state
                .gotos
                .iter()
                .filter(|(next, _)| sets.nullable[*next])
                .map(|(_, target)| target.0)
                .collect_vec();
        }
    }
    digraph::close(&mut read, &reads);
    read
}

/// `LA(q, A → ω) = ⋃ { Follow(p, A) | (q, A → ω) lookback (p, A) }`
pub(super) fn add_lookaheads(grammar: &Grammar, sets: &Sets, automaton: &mut Automaton) {
    let lookaheads = Lookaheads::new(grammar, sets, automaton);
    let mut reductions: Vec<_> = automaton
        .states
        .iter_mut()
        .map(|state| std::mem::take(&mut state.reductions))
        .collect_vec();
    let states = &automaton.states;
    // The first step of each walk is looked up directly: most rules of a large grammar are one token.
    let mut first_steps = vec![None; grammar.tokens.len()];
    let mut follows = lookaheads.follow.iter();
    for (origin, state) in
        automaton.state_ids().zip(states).filter(|(_, state)| !state.gotos.is_empty())
    {
        first_steps[TokenId::END] = None;
        for &(token, target) in &state.shifts {
            first_steps[token] = Some(target);
        }
        for (&(lhs, _), follow) in state.gotos.iter().zip(&mut follows) {
            for &rule in &grammar.nonterminals[lhs].rules {
                let (mut end, mut rest) = match grammar.rules[rule].rhs.as_slice() {
                    [Symbol::Token(token), rest @ ..] => (first_steps[*token], rest),
                    rhs => (Some(origin), rhs),
                };
                while let (Some(at), [symbol, later @ ..]) = (end, rest) {
                    (end, rest) = (states[at].successor(*symbol), later);
                }
                let Some(end) = end else { continue };
                let candidates = reductions[end].as_mut_slice();
                let position = if candidates.len() == 1 {
                    0
                } else {
                    candidates.partition_point(|reduction| reduction.rule < rule)
                };
                candidates[position].lookahead.union_with(follow);
            }
        }
    }
    for (state, reductions) in automaton.states.iter_mut().zip(reductions) {
        state.reductions = reductions;
    }
}
