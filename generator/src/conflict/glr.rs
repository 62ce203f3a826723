//! Conflicts under `%glr-parser`: those that the parser settles, and those that an input can still meet.

use super::derivation::{Derivation, Step};
use super::judge::Verdict;
use super::model::{Kind, LrAnalysis, Reading};
use super::run::Input;
use super::search::Explorer;
use crate::automaton::{Action, Conflict, StateStack};
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};

/// The rules at which the two readings of an ambiguity come together.
pub fn roots(readings: &[Reading]) -> Option<[RuleId; 2]> {
    let root = |side: usize| match readings[side].tree.steps[0] {
        Step::Open(rule) => Some(rule),
        _ => None,
    };
    Some([root(0)?, root(1)?])
}

/// What deals with the two readings of an ambiguity, if something does.
pub fn resolver(grammar: &Grammar, readings: &[Reading]) -> Option<&'static str> {
    let [one, other] = roots(readings)?.map(|rule| &grammar.rules[rule]);
    let functions = one.merge.as_ref().zip(other.merge.as_ref());
    match one.dprec == other.dprec {
        true => functions.filter(|(one, other)| one.text == other.text).map(|_| "`%merge` joins"),
        false => (one.dprec > 0 && other.dprec > 0).then_some("`%dprec` chooses between"),
    }
}

/// Whether the parser needs no word from the author for `conflict`. An ambiguity that precedence keeps
/// it from meeting proves nothing, so its verdict is taken back.
pub fn is_settled(
    analysis: LrAnalysis,
    explorer: &mut Explorer,
    conflict: &Conflict,
    verdict: &mut Verdict,
) -> bool {
    let Some(proof) = &verdict.proof else { return true };
    if resolver(analysis.grammar, &proof.readings).is_some() {
        return true;
    }
    let whole = explorer.ambiguity(proof, conflict.token);
    if whole.is_some_and(|whole| !whole.trees.iter().all(|tree| can_build(analysis, tree))) {
        *verdict = Verdict::unproved(Kind::Undecided);
    }
    verdict.proof.is_none()
}

/// Whether precedence has left the parser every action that it needs for `tree`.
fn can_build(LrAnalysis { grammar, resolved, .. }: LrAnalysis, tree: &Derivation) -> bool {
    let input = Input::of(grammar, tree);
    let (mut stack, mut open) =
        (StateStack::new(grammar, &resolved.automaton, input.start), Vec::new());
    let mut read = 0;
    tree.steps.iter().all(|&step| {
        let next = *input.tokens.get(read).unwrap_or(&TokenId::END);
        match step {
            Step::Open(rule) => open.push(rule),
            Step::Point => {}
            Step::Leaf(_)
                if !stack.top().actions(next).any(|it| matches!(it, Action::Shift(_))) =>
            {
                return false;
            }
            Step::Leaf(_) => read += usize::from(stack.push(Symbol::Token(next)).is_some()),
            Step::Close => match open
                .pop()
                .filter(|&it| stack.top().actions(next).any(|own| own == Action::Reduce(it)))
            {
                Some(rule) => stack.reduce(rule),
                None => return false,
            },
        }
        true
    })
}
