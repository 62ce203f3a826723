//! IELR(1), after Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser
//! tables for non-LR(1) grammars with conflict resolution" (2010).
//!
//! LALR merges all states with one core, that is, with the same LR(0) items. That can change which
//! action wins a conflict. IELR builds the automaton again, and merges two such states only if every
//! conflict that they lead to has the same dominant action after both. So it parses as canonical
//! LR(1) does, and splits only the states on the way to a conflict whose outcome lookaheads change.
//!
//! # An example
//! ```text
//! %left 'a'
//! S : 'a' A 'a' | 'b' A 'b' ;
//! A : 'a' | 'a' 'a' ;
//! ```
//! `a a` and `b a` lead to one core, `{A: 'a' •, A: 'a' • 'a'}`. The reduction has the lookahead `'a'`
//! after the first, and `'b'` after the second. Merged, it has both, and `%left` makes it beat the
//! shift of `'a'`. So LALR rejects `b a a b`, which needs that shift. IELR annotates the core: on `'a'`,
//! the reduction takes part only if the first kernel item has `'a'` in its lookahead. After `a a` the
//! dominant action is then the reduction, and after `b a` the shift, so the two stay apart.
//!
//! # The paper's phases
//! | Phase | Here |
//! |---|---|
//! | 0: the LALR automaton | [`lalr::add_lookaheads`] |
//! | 1: `always_follows`, `follow_kernel_items` | [`Upstream`], only for the states that need them |
//! | 2: annotate the states on the way to each inadequacy | [`annotate()`] |
//! | 3: split states | [`Splitter::visit`], with [`Splitter::is_compatible`] |
//! | 4: lookaheads for the reductions | [`lalr::add_lookaheads`] again, on the split automaton |
//! | 5: resolve conflicts | The caller, as for every automaton |
//!
//! # Invariants
//! - A core without annotations has one isocore, since no lookahead of it can change any outcome.
//! - An isocore keeps only the `relevant` lookaheads of its core. Any other token changes no dominant
//!   action, here or further on. A start state has the end of input.
//! - Lookaheads only grow. When they do, the isocore is visited again, so its successors get the new
//!   tokens too. An isocore suits the lookaheads that it was made for, so each of the finitely many
//!   sets makes at most one, and the splitting ends.
//! - Lookaheads are merged into an isocore only if they suit it. Two sets of actions with one dominant
//!   action have that one together too, so a merge never changes a dominant action that was there.
//!   That is because each rule meets the shift by itself. The shift wins just if no rule beats it. If
//!   rules do, the first of them decides between reducing and an error, and the first rule that has not
//!   lost to the shift is the one reduced. The first of a union is the first of one of its parts.
//! - A second visit may lead a transition to another isocore. The first one then keeps tokens that no
//!   longer reach it. Phase 4 computes the real lookaheads from the transitions alone, and
//!   [`Splitter::renumber`] drops the isocores that nothing reaches.

mod annotate;
mod upstream;

use std::collections::VecDeque;

pub use upstream::{LookaheadSource, Upstream};

use super::lr0::check_size;
use super::{Automaton, Closure, Progress, State, StateId, lalr};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, LrType, Sets, Symbol, TokenId, TokenSet};
use annotate::{Annotations, Condition, annotate};

/// One of the states that an LALR state is split into.
struct Isocore {
    core: StateId,
    /// For each kernel item, the tokens of its lookahead that annotations ask about. In an annotated
    /// core it is empty until a transition reaches the state. Other cores need none.
    lookaheads: Vec<TokenSet>,
    /// The transitions to annotated cores, as the core and its isocore. The rest stay as in LALR.
    redirected: Vec<(StateId, StateId)>,
    is_queued: bool,
}

struct Splitter<'a> {
    grammar: &'a Grammar,
    lalr: &'a Automaton,
    upstream: Upstream<'a>,
    annotations: Annotations,
    /// For each annotated core and each kernel item, the tokens that annotations ask about.
    relevant: Vec<Vec<TokenSet>>,
    /// The first ones have the numbers of their cores.
    states: Vec<Isocore>,
    of_core: Vec<Vec<StateId>>,
    queue: VecDeque<StateId>,
}

pub(super) fn split(
    grammar: &Grammar,
    sets: &Sets,
    mut automaton: Automaton,
    progress: Progress,
) -> Result<Automaton, Diagnostic> {
    lalr::add_lookaheads(grammar, sets, &mut automaton);
    let mut splitter = Splitter::new(grammar, sets, &automaton);
    let mut done = 0;
    while let Some(state) = splitter.queue.pop_front() {
        splitter.visit(state);
        done += 1;
        check_size(grammar, LrType::Ielr, done, splitter.states.len(), progress)?;
    }
    if splitter.states.len() > automaton.states.len() {
        automaton.states = splitter.renumber();
        lalr::add_lookaheads(grammar, sets, &mut automaton);
    }
    Ok(automaton)
}

impl<'a> Splitter<'a> {
    fn new(grammar: &'a Grammar, sets: &'a Sets, lalr: &'a Automaton) -> Self {
        let mut upstream = Upstream::new(grammar, sets, lalr);
        let annotations = annotate(grammar, lalr, &mut upstream);
        let mut relevant = vec![Vec::new(); lalr.states.len()];
        for core in lalr.state_ids() {
            for (annotation, tokens) in &annotations[core] {
                relevant[core].resize(lalr.states[core].kernel.len(), grammar.empty_set());
                for (_, condition) in &annotation.reductions {
                    if let Condition::Kernel(kernel) = condition {
                        kernel.iter().for_each(|&item| _ = relevant[core][item].union_with(tokens));
                    }
                }
            }
        }
        let mut states: Vec<Isocore> = lalr.state_ids().map(Isocore::new).collect_vec();
        for start in &mut states[..grammar.starts.len()] {
            start.lookaheads.push(grammar.empty_set());
            start.lookaheads[0].insert(TokenId::END);
        }
        let of_core = lalr.state_ids().map(|core| vec![core]).collect_vec();
        let queue = lalr.state_ids().collect();
        Self { grammar, lalr, upstream, annotations, relevant, states, of_core, queue }
    }

    /// Leads each transition of `state` to an isocore that suits the lookaheads it passes on.
    fn visit(&mut self, state: StateId) {
        self.states[state].is_queued = false;
        let before = std::mem::take(&mut self.states[state].redirected);
        for (_, core) in self.lalr.states[self.states[state].core].transitions() {
            if self.relevant[core].is_empty() {
                continue;
            }
            let lookaheads = self.passed_on(state, core);
            let current =
                before.get(self.states[state].redirected.len()).map(|&(_, isocore)| isocore);
            let mut candidates = current.iter().chain(&self.of_core[core]).copied();
            let suitable = candidates.find(|&isocore| self.is_compatible(isocore, &lookaheads));
            let target = suitable.unwrap_or_else(|| {
                let new = StateId::new(self.states.len());
                self.states.push(Isocore::new(core));
                self.of_core[core].push(new);
                self.queue.push_back(new);
                new
            });
            self.merge(target, &lookaheads);
            self.states[state].redirected.push((core, target));
        }
    }

    /// The relevant lookaheads that `state` gives each kernel item of its successor, the core `target`.
    fn passed_on(&mut self, state: StateId, target: StateId) -> Vec<TokenSet> {
        let from = &self.states[state];
        let mut lookaheads = self.relevant[target].clone();
        for (item, relevant) in lookaheads.iter_mut().enumerate() {
            if !relevant.is_empty() {
                let mut source = self.upstream.across(from.core, target, &[item]);
                for inherited in source.kernel.iter().filter_map(|&item| from.lookaheads.get(item))
                {
                    source.always.union_with(inherited);
                }
                relevant.intersect_with(&source.always);
            }
        }
        lookaheads
    }

    /// Whether merging `lookaheads` into `isocore` leaves each dominant action as it is for both. Where
    /// one side has no action at all, the token is an error there, and an added reduction only delays it.
    fn is_compatible(&self, isocore: StateId, lookaheads: &[TokenSet]) -> bool {
        let Isocore { core, lookaheads: known, .. } = &self.states[isocore];
        if known.is_empty() || known == lookaheads {
            return true;
        }
        self.annotations[*core].iter().all(|(annotation, tokens)| {
            tokens.iter().all(|token| {
                let dominant_action = |lookaheads: &[TokenSet]| {
                    annotation.dominant_action(self.grammar, token, &|_, kernel| {
                        kernel.iter().any(|&item| lookaheads[item].contains(token))
                    })
                };
                dominant_action(known)
                    .zip(dominant_action(lookaheads))
                    .is_none_or(|(old, new)| old == new)
            })
        })
    }

    fn merge(&mut self, isocore: StateId, lookaheads: &[TokenSet]) {
        debug_assert!(self.is_compatible(isocore, lookaheads));
        let state = &mut self.states[isocore];
        state.lookaheads.resize(lookaheads.len(), self.grammar.empty_set());
        let mut has_grown = false;
        for (known, new) in state.lookaheads.iter_mut().zip(lookaheads) {
            has_grown |= known.union_with(new);
        }
        if has_grown && !std::mem::replace(&mut state.is_queued, true) {
            self.queue.push_back(isocore);
        }
    }

    /// The isocores that are reached, breadth first, with empty lookahead sets.
    fn renumber(&self) -> Vec<State> {
        let items = &self.lalr.items;
        let mut closure = Closure::new(self.grammar, items);
        let mut order: Vec<StateId> =
            (0..self.grammar.starts.len()).map(StateId::new).collect_vec();
        let mut numbers = vec![None; self.states.len()];
        let mut isocore_of: Vec<StateId> = self.lalr.state_ids().collect_vec();
        let mut states = Vec::with_capacity(self.states.len());
        while let Some(&isocore) = order.get(states.len()) {
            let Isocore { core, redirected, .. } = &self.states[isocore];
            redirected.iter().for_each(|&(core, target)| isocore_of[core] = target);
            let mut state = self.lalr.states[*core].clone();
            let next = closure.of(items, &state.kernel).iter().filter_map(|&item| items.next(item));
            for core in next.filter_map(|symbol: Symbol| state.successor(symbol)) {
                numbers[isocore_of[core]].get_or_insert_with(|| {
                    order.push(isocore_of[core]);
                    StateId::new(order.len() - 1)
                });
            }
            let shifts = state.shifts.iter_mut().map(|shift| &mut shift.1);
            for target in shifts.chain(state.gotos.iter_mut().map(|goto| &mut goto.1)) {
                *target = numbers[isocore_of[*target]].expect("each transition has an item");
            }
            state.reductions.iter_mut().for_each(|reduction| reduction.lookahead.clear());
            states.push(state);
        }
        states
    }
}

impl Isocore {
    fn new(core: StateId) -> Self {
        Self { core, lookaheads: Vec::new(), redirected: Vec::new(), is_queued: true }
    }
}
