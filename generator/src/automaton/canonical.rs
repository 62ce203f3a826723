//! Canonical LR(1), by splitting the LR(0) automaton.
//!
//! A canonical state is an LR(0) state, its core, with a lookahead set for each kernel item. How
//! lookaheads flow through a core does not depend on what they are, so [`Flow`] is worked out once
//! for each core, and no closure is computed for a canonical state.

use super::Progress;
use super::flow::{Flow, Interner, SetId};
use super::lr0::check_size;
use super::model::{Automaton, Reduction, State, StateId};
use crate::collect::CollectVec;
use crate::diagnostic::Diagnostic;
use crate::grammar::{Grammar, LrType, Sets, TokenId};
use crate::hash::Map;

pub(super) fn split(
    grammar: &Grammar,
    sets: &Sets,
    lr0: Automaton,
    progress: Progress,
) -> Result<Automaton, Diagnostic> {
    let flows = Flow::of_states(grammar, sets, &lr0);
    let mut interner = Interner::default();
    let mut end = grammar.empty_set();
    end.insert(TokenId::END);
    let end = interner.intern(&end);
    // Each state as its core and its kernel's lookaheads, and for each core its states.
    let mut found: Vec<(StateId, Vec<SetId>)> =
        (0..grammar.starts.len()).map(|start| (StateId::new(start), vec![end])).collect_vec();
    let mut known: Vec<Map<Vec<SetId>, StateId>> = vec![Map::default(); lr0.states.len()];
    let mut states = Vec::new();
    let (mut values, mut key) = (Vec::new(), Vec::new());
    while states.len() < found.len() {
        let (core_id, kernel) = std::mem::take(&mut found[states.len()]);
        let (core, flow) = (&lr0.states[core_id], &flows[core_id]);
        flow.evaluate(&kernel, &mut interner, &mut values);
        let mut state = State { reductions: Vec::new(), ..core.clone() };
        for edge in &flow.edges {
            key.clear();
            key.extend(edge.sources.iter().map(|&source| values[source]));
            let target = known[edge.target].get(&key).copied().unwrap_or_else(|| {
                let new = StateId::new(found.len());
                known[edge.target].insert(key.clone(), new);
                found.push((edge.target, key.clone()));
                new
            });
            edge.redirect(&mut state, target);
        }
        let reductions = core.reductions.iter().zip(&flow.reductions);
        state.reductions.extend(reductions.map(|(reduction, &source)| Reduction {
            rule: reduction.rule,
            lookahead: interner.get(values[source]).clone(),
        }));
        states.push(state);
        check_size(grammar, LrType::Canonical, states.len(), found.len(), progress)?;
    }
    Ok(Automaton { states, ..lr0 })
}
