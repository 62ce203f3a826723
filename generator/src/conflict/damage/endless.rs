//! Resolutions under which the parser reduces for ever without reading a token.

use crate::automaton::{Action, Automaton, StateId};
use crate::conflict::model::Subject;
use crate::conflict::search::Explorer;
use crate::conflict::wording;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, RuleId, TokenId};
use crate::hash::{Map, Set};

/// The two states on top of the stack.
type Top = [StateId; 2];

pub fn check(subject: Subject) -> Option<Diagnostic> {
    let Subject { grammar, sets, resolved, .. } = subject;
    let automaton = &resolved.automaton;
    if !sets.has_empty_recursion(grammar) {
        return None;
    }
    let (top, token, rule) = grammar.used_tokens().iter().find_map(|token| {
        let mut ends = Set::default();
        reachable_tops(grammar, automaton, token).into_iter().find_map(|top| {
            Some((top, token, repeated_rule(grammar, automaton, top, token, &mut ends)?))
        })
    })?;
    let mut before = Explorer::new(grammar, sets, automaton).way_to(top[0]);
    before.extend(automaton.accessing_symbol(grammar, top[1]));
    let (before, token) = (wording::symbols(grammar, &before), wording::token(grammar, token));
    let message = format!("after `{before}`, with {token} next, the parser would reduce for ever");
    let warning = Diagnostic::warning(Code::EndlessReduction, message);
    Some(
        warning
            .label(grammar.rules[rule].span, "this is reduced again and again")
            .note("a rule leads back to itself without a token between, and its conflict is settled in its favour"),
    )
}

/// The tops after each goto that a reduction on `token` can lead to.
fn reachable_tops(grammar: &Grammar, automaton: &Automaton, token: TokenId) -> Vec<Top> {
    let mut is_reduced = vec![false; grammar.nonterminals.len()];
    for state in &automaton.states {
        if let Some(Action::Reduce(rule)) = state.action(token) {
            is_reduced[grammar.rules[rule].lhs] = true;
        }
    }
    let mut tops = Vec::new();
    for (id, state) in automaton.state_ids().zip(&automaton.states) {
        let gotos = state.gotos.iter().filter(|&&(lhs, _)| is_reduced[lhs]);
        tops.extend(gotos.map(|&(_, target)| [id, target]));
    }
    tops
}

/// Reduces from `top` on. The run is endless if a top comes again while the lower state of its
/// first time is still on the stack, since nothing below that has been looked at. `ends` holds the
/// tops from which it is not.
fn repeated_rule(
    grammar: &Grammar,
    automaton: &Automaton,
    top: Top,
    token: TokenId,
    ends: &mut Set<Top>,
) -> Option<RuleId> {
    let mut stack = top.to_vec();
    // The tops whose lower state is still there, with the height of the stack at their time.
    let (mut live, mut heights) = (Vec::<Top>::new(), Map::<Top, usize>::default());
    let mut passed = Vec::new();
    while let [.., lower, upper] = stack[..] {
        let Some(Action::Reduce(id)) = automaton.states[upper].action(token) else { break };
        if stack.len() == 2 && ends.contains(&[lower, upper]) {
            break;
        } else if heights.insert([lower, upper], stack.len()).is_some() {
            return Some(id);
        }
        live.push([lower, upper]);
        passed.push([lower, upper]);
        let rule = &grammar.rules[id];
        stack.truncate(stack.len().saturating_sub(rule.rhs.len()));
        stack.extend(stack.last().and_then(|&below| automaton.states[below].goto(rule.lhs)));
        while let Some(gone) = live.pop_if(|top| heights[top] > stack.len()) {
            heights.remove(&gone);
        }
    }
    ends.extend(passed);
    None
}
