//! Marks the states whose lookaheads can change the outcome of a conflict further on.
//!
//! The paper has an annotation for each conflict and token. The outcome depends only on the token
//! and the actions that compete, so here one annotation serves every conflict with the same
//! actions, and carries a set of tokens.

use super::upstream::{LookaheadSource, Upstream};
use crate::automaton::precedence::list_conflicts;
use crate::automaton::{Automaton, DominantAction, StateId, against_shift};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::hash::Map;

/// When a reduction takes part in a conflict.
#[derive(Clone, PartialEq, Eq, Hash)]
pub enum Condition {
    Always,
    /// If the token is in the lookahead of one of these kernel items.
    Kernel(Vec<usize>),
}

/// The actions of a conflict, as seen from a state on the way to it.
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Annotation {
    shifts: bool,
    /// In the order of the rules, in which precedence is applied to them.
    pub reductions: Vec<(RuleId, Condition)>,
}

impl Annotation {
    /// The dominant action on `token`, if any action is there, when the conditions that hold are those for
    /// which `holds` is true of the rule and its kernel items.
    pub fn dominant_action(
        &self,
        grammar: &Grammar,
        token: TokenId,
        holds: &dyn Fn(RuleId, &[usize]) -> bool,
    ) -> Option<DominantAction> {
        let present = self.reductions.iter().filter(|(rule, condition)| match condition {
            Condition::Always => true,
            Condition::Kernel(kernel) => holds(*rule, kernel),
        });
        let mut rules = present.map(|&(rule, _)| rule);
        match self.shifts {
            true => Some(against_shift(grammar, token, rules)),
            false => rules.next().map(DominantAction::Reduce),
        }
    }

    /// Drops the tokens on which no lookahead can change the dominant action. Two sets of actions with one
    /// dominant action have that one together too, so it is enough to try each reduction alone.
    fn keep_undecided(&self, grammar: &Grammar, tokens: &mut TokenSet) {
        if self.reductions.iter().all(|(_, condition)| *condition == Condition::Always) {
            return tokens.clear();
        }
        for token in tokens.clone().iter() {
            let with = |added| self.dominant_action(grammar, token, &|rule, _| Some(rule) == added);
            let certain = with(None);
            if self.reductions.iter().all(|&(rule, _)| with(Some(rule)) == certain) {
                tokens.remove(token);
            }
        }
    }
}

/// For each state, its annotations with the tokens that they are about.
pub type Annotations = Vec<Vec<(Annotation, TokenSet)>>;

struct Annotator<'a> {
    grammar: &'a Grammar,
    annotations: Annotations,
    positions: Map<(StateId, Annotation), usize>,
    /// Annotations, by state and position, with the tokens that their predecessors have yet to see.
    open: Vec<(StateId, usize, TokenSet)>,
}

/// Annotates the LALR automaton, from each conflict backwards until its outcome is certain.
pub fn annotate(grammar: &Grammar, lalr: &Automaton, upstream: &mut Upstream) -> Annotations {
    let annotations = vec![Vec::new(); lalr.states.len()];
    let mut annotator =
        Annotator { grammar, annotations, positions: Map::default(), open: Vec::new() };
    for state in lalr.state_ids() {
        for Inadequacy { shifts, rules, tokens } in inadequacies(grammar, lalr, state) {
            let sources =
                rules.iter().map(|&rule| (rule, Some(upstream.of_reduction(state, rule))));
            annotator.add(state, shifts, sources.collect_vec(), tokens);
        }
    }
    let predecessors = if annotator.open.is_empty() { Vec::new() } else { lalr.predecessors() };
    while let Some((state, position, tokens)) = annotator.open.pop() {
        let annotation = annotator.annotations[state][position].0.clone();
        for &before in &predecessors[state] {
            let sources = annotation.reductions.iter().map(|(rule, condition)| match condition {
                Condition::Always => (*rule, None),
                Condition::Kernel(kernel) => (*rule, Some(upstream.across(before, state, kernel))),
            });
            annotator.add(before, annotation.shifts, sources.collect_vec(), tokens.clone());
        }
    }
    annotator.annotations
}

/// Conflicts of a state, before precedence, in which the same actions compete.
struct Inadequacy {
    shifts: bool,
    rules: Vec<RuleId>,
    tokens: TokenSet,
}

fn inadequacies(grammar: &Grammar, lalr: &Automaton, id: StateId) -> Vec<Inadequacy> {
    let state = &lalr.states[id];
    if state.reductions.is_empty() {
        return Vec::new();
    }
    let mut shifted = grammar.empty_set();
    state.shifts.iter().for_each(|&(token, _)| _ = shifted.insert(token));
    if state.accepts {
        shifted.insert(TokenId::END);
    }
    let mut conflicts = Vec::new();
    list_conflicts(id, state, &shifted, &mut conflicts);
    let mut inadequacies: Vec<Inadequacy> = Vec::new();
    for conflict in conflicts {
        let known = inadequacies
            .iter()
            .position(|one| one.shifts == conflict.shifts && one.rules == conflict.rules);
        let position = known.unwrap_or_else(|| {
            inadequacies.push(Inadequacy {
                shifts: conflict.shifts,
                rules: conflict.rules,
                tokens: grammar.empty_set(),
            });
            inadequacies.len() - 1
        });
        inadequacies[position].tokens.insert(conflict.token);
    }
    inadequacies
}

impl Annotator<'_> {
    /// Partitions `tokens` by the reductions that are certain on them; one without a source is on all.
    fn add(
        &mut self,
        state: StateId,
        shifts: bool,
        sources: Vec<(RuleId, Option<LookaheadSource>)>,
        tokens: TokenSet,
    ) {
        let mut parts = vec![(Vec::new(), tokens)];
        for (rule, source) in sources {
            for (mut reductions, mut certain) in std::mem::take(&mut parts) {
                if let Some(source) = &source {
                    let mut doubtful = certain.clone();
                    doubtful.subtract(&source.always);
                    certain.intersect_with(&source.always);
                    if !doubtful.is_empty() {
                        let mut reductions = reductions.clone();
                        if !source.kernel.is_empty() {
                            reductions.push((rule, Condition::Kernel(source.kernel.clone())));
                        }
                        parts.push((reductions, doubtful));
                    }
                }
                if !certain.is_empty() {
                    reductions.push((rule, Condition::Always));
                    parts.push((reductions, certain));
                }
            }
        }
        for (reductions, tokens) in parts {
            self.record(state, Annotation { shifts, reductions }, tokens);
        }
    }

    fn record(&mut self, state: StateId, annotation: Annotation, mut tokens: TokenSet) {
        annotation.keep_undecided(self.grammar, &mut tokens);
        if tokens.is_empty() {
            return;
        }
        let list = &mut self.annotations[state];
        let position = *self.positions.entry((state, annotation.clone())).or_insert_with(|| {
            list.push((annotation, self.grammar.empty_set()));
            list.len() - 1
        });
        tokens.subtract(&list[position].1);
        if list[position].1.union_with(&tokens) {
            self.open.push((state, position, tokens));
        }
    }
}
