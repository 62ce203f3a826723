//! The LR(0) automaton, with empty lookahead sets.

use super::Progress;
use super::items::{Closure, ItemId, Items};
use super::model::{Automaton, Reduction, State, StateId};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, LrType, NonterminalId, Symbol, TokenId};
use crate::hash::Map;
use crate::limits::Limit;
use crate::sort::SortIndirectly;

const NONE: StateId = StateId(u32::MAX);
/// Thousands of operators in one nonterminal make few states, but each with thousands of items and
/// transitions. So that `limit.states` bounds those too, this many of them count as one state.
const ENTRIES_IN_A_STATE: usize = 200;

/// Finds the state that has a kernel, or makes it.
struct Kernels {
    states: Vec<State>,
    /// Most kernels are one item, and need no hashing.
    single: Vec<Vec<StateId>>,
    several: Vec<Map<Vec<ItemId>, StateId>>,
    /// For each state, which of those two it is found in. As LALRPOP has an automaton for each start
    /// symbol, so that the lookaheads of one never cause a reduction in another, they share no state there.
    parts: Vec<usize>,
    /// The kernel items and transitions so far.
    entries: usize,
}

impl Kernels {
    fn state(&mut self, part: usize, kernel: &mut [ItemId]) -> StateId {
        let new = StateId::new(self.states.len());
        if let [item] = *kernel {
            if self.single[part][item] != NONE {
                return self.single[part][item];
            }
            self.single[part][item] = new;
        } else {
            kernel.sort();
            if let Some(&known) = self.several[part].get(kernel) {
                return known;
            }
            self.several[part].insert(kernel.to_vec(), new);
        }
        self.entries += kernel.len();
        self.parts.push(part);
        self.states.push(State { kernel: kernel.to_vec(), ..State::default() });
        new
    }
}

pub(super) fn build(grammar: &Grammar, progress: Progress) -> Result<Automaton, Diagnostic> {
    let items = Items::new(grammar);
    let mut closure = Closure::new(grammar, &items);
    let parts = if grammar.settings.is_lalrpop { grammar.starts.len() } else { 1 };
    let mut kernels = Kernels {
        states: Vec::new(),
        single: vec![vec![NONE; items.count()]; parts],
        several: vec![Map::default(); parts],
        parts: Vec::new(),
        entries: 0,
    };
    for (number, start) in grammar.starts.iter().enumerate() {
        kernels.state(number % parts, &mut [items.first(start.rule)]);
    }
    // Tokens and then nonterminals share one range of columns.
    let tokens = grammar.tokens.len();
    let mut successors = vec![Vec::new(); tokens + grammar.nonterminals.len()];
    let mut columns = Vec::new();
    let mut shifted = grammar.empty_set();
    let mut targets = vec![NONE; tokens];
    let mut current = 0;
    while current < kernels.states.len() {
        let mut state = std::mem::take(&mut kernels.states[current]);
        for &item in closure.of(&items, &state.kernel) {
            let column = match items.next(item) {
                Some(Symbol::Token(token)) => token.index(),
                Some(Symbol::Nonterminal(nonterminal)) => tokens + nonterminal.index(),
                None => {
                    complete(grammar, &mut state, items.rule(item));
                    continue;
                }
            };
            let kernel: &mut Vec<ItemId> = &mut successors[column];
            if kernel.is_empty() {
                columns.push(column);
            }
            kernel.push(item.advanced());
        }
        let (part, mut shifts) = (kernels.parts[current], 0);
        for column in columns.drain(..) {
            let kernel = &mut successors[column];
            if column >= tokens {
                state
                    .gotos
                    .push((NonterminalId::new(column - tokens), kernels.state(part, kernel)));
            } else if column != TokenId::END.index() || !state.accepts {
                targets[column] = kernels.state(part, kernel);
                shifted.insert(TokenId::new(column));
                shifts += 1;
            }
            kernel.clear();
        }
        if shifts > 0 {
            state.shifts.reserve_exact(shifts);
            for token in shifted.iter() {
                state.shifts.push((token, targets[token]));
            }
            shifted.clear();
        }
        state.gotos.sort_indirectly(|&it| it);
        state.reductions.sort_indirectly(|reduction| reduction.rule);
        kernels.entries += state.shifts.len() + state.gotos.len();
        kernels.states[current] = state;
        current += 1;
        check_size(grammar, LrType::Lr0, current, kernels.states.len(), progress)?;
        if kernels.entries / ENTRIES_IN_A_STATE > grammar.settings.limits.get(Limit::States) {
            let what = format!(
                "the LR(0) automaton, in which {ENTRIES_IN_A_STATE} items and transitions count as a state,"
            );
            return Err(grammar.settings.limits.exceeded(Limit::States, &what));
        }
    }
    Ok(Automaton { lr_type: LrType::Lr0, items, states: kernels.states })
}

fn complete(grammar: &Grammar, state: &mut State, rule: crate::grammar::RuleId) {
    if grammar.rules[rule].lhs == NonterminalId::ACCEPT {
        state.accepts = true;
    } else {
        state.reductions.push(Reduction { rule, lookahead: grammar.empty_set() });
    }
}

/// Reports progress, and holds the `found` states to their limit, once `done` have been expanded.
pub(super) fn check_size(
    grammar: &Grammar,
    lr_type: LrType,
    done: usize,
    found: usize,
    progress: Progress,
) -> Result<(), Diagnostic> {
    if done.is_multiple_of(1024) {
        progress(found);
    }
    let limits = &grammar.settings.limits;
    if found <= limits.get(Limit::States) {
        return Ok(());
    }
    let what = format!("the {} automaton", lr_type.title());
    let fault =
        limits.exceeded(Limit::States, &what).at(grammar.rules[grammar.starts[0].rule].span);
    Err(match lr_type {
        LrType::Canonical => fault.note("IELR parses exactly as canonical LR does, at about the size of LALR: use `%define lr.type ielr` or `--method ielr`"),
        _ => fault,
    })
}
