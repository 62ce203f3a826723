//! Resolutions under which the parser reduces for ever without reading a token.

use crate::automaton::{Action, Automaton, StateId, StateStack};
use crate::collect::CollectVec;
use crate::conflict::model::LrAnalysis;
use crate::conflict::search::Explorer;
use crate::conflict::wording;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, RuleId, TokenId, TokenSet};
use crate::hash::{Map, Set};

/// After this many, every transition is taken to be live.
const MAX_ROUNDS: usize = 64;

/// The two states on top of the stack.
type Top = [StateId; 2];

pub fn check(analysis: LrAnalysis) -> Option<Diagnostic> {
    let LrAnalysis { grammar, sets, resolved, .. } = analysis;
    let automaton = &resolved.automaton;
    if !sets.has_empty_recursion(grammar) {
        return None;
    }
    let find = |is_live: &dyn Fn(Top, TokenId) -> bool| {
        grammar.used_tokens().iter().find_map(|token| {
            let mut ends = Set::default();
            gotos(automaton).filter(|&top| is_live(top, token)).find_map(|top| {
                Some((top, token, repeated_rule(grammar, automaton, top, token, &mut ends)?))
            })
        })
    };
    // Whether input can lead into a loop is the costlier question, so it is asked second.
    let mut found = find(&|_, _| true)?;
    if let Some(live) = live_tops(grammar, automaton) {
        found = find(&|top, token| live.get(&top).is_some_and(|tokens| tokens.contains(token)))?;
    }
    let (top, token, rule) = found;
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

fn gotos(automaton: &Automaton) -> impl Iterator<Item = Top> {
    let states = automaton.state_ids().zip(&automaton.states);
    states.flat_map(|(id, state)| state.gotos.iter().map(move |&(_, target)| [id, target]))
}

/// The transitions that input may lead the parser through, with the tokens that may be next.
fn live_tops(grammar: &Grammar, automaton: &Automaton) -> Option<Map<Top, TokenSet>> {
    let (any, mut live) = (grammar.used_tokens(), Map::<Top, TokenSet>::default());
    let mut next = vec![grammar.empty_set(); automaton.states.len()];
    next[..grammar.starts.len()].fill(any.clone());
    for _ in 0..MAX_ROUNDS {
        let mut has_grown = false;
        for (id, state) in automaton.state_ids().zip(&automaton.states) {
            let shifts = state.shifts.iter().filter(|&&(token, _)| next[id].contains(token));
            let mut found: Vec<_> = shifts.map(|&(_, target)| (target, any.clone())).collect_vec();
            for &(lhs, target) in &state.gotos {
                let reduced = |&rule| {
                    Some((target, reduced_on(grammar, automaton, &live, (id, &next[id]), rule)?))
                };
                found.extend(grammar.nonterminals[lhs].rules.iter().filter_map(reduced));
            }
            for (target, tokens) in found {
                has_grown |= live
                    .entry([id, target])
                    .or_insert_with(|| grammar.empty_set())
                    .union_with(&tokens);
                next[target].union_with(&tokens);
            }
        }
        if !has_grown {
            return Some(live);
        }
    }
    None
}

/// The tokens on which `rule` is reduced, after live transitions from a state with its next tokens.
fn reduced_on<'a>(
    grammar: &Grammar,
    automaton: &Automaton,
    live: &'a Map<Top, TokenSet>,
    (mut at, mut next): (StateId, &'a TokenSet),
    rule: RuleId,
) -> Option<TokenSet> {
    for &symbol in &grammar.rules[rule].rhs {
        let target = automaton.states[at].successor(symbol)?;
        let may_come = symbol.token().is_none_or(|token| next.contains(token));
        (at, next) = (target, live.get(&[at, target]).filter(|_| may_come)?);
    }
    let mut tokens = grammar.empty_set();
    let winning = next
        .iter()
        .filter(|&token| automaton.states[at].action(token) == Some(Action::Reduce(rule)));
    winning.for_each(|token| _ = tokens.insert(token));
    (!tokens.is_empty()).then_some(tokens)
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
    let mut stack = StateStack::new(grammar, automaton, top[0]);
    stack.push(automaton.accessing_symbol(grammar, top[1])?);
    // The tops whose lower state is still there, with the height of the stack at their time.
    let (mut live, mut heights) = (Vec::<Top>::new(), Map::<Top, usize>::default());
    let mut passed = Vec::new();
    while let [.., lower, upper] = *stack.states() {
        let Some(rule) = stack.top().reduction_on(token) else { break };
        let height = stack.states().len();
        if height == 2 && ends.contains(&[lower, upper]) {
            break;
        } else if heights.insert([lower, upper], height).is_some() {
            return Some(rule);
        }
        live.push([lower, upper]);
        passed.push([lower, upper]);
        // This would pop the lower state of `top`, below which nothing is known.
        if grammar.rules[rule].rhs.len() >= height {
            break;
        }
        stack.reduce(rule);
        while let Some(gone) = live.pop_if(|top| heights[top] > stack.states().len()) {
            heights.remove(&gone);
        }
    }
    ends.extend(passed);
    None
}
