//! Conflicts under `%glr-parser`: those that the parser settles, and those that an input can still meet.

use super::derivation::{Derivation, Step};
use super::judge::Verdict;
use super::model::{Kind, LrAnalysis, Reading};
use super::run::Input;
use super::search::{Explorer, Proof, Unified};
use crate::automaton::{Action, Conflict, StateStack};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Rule, RuleId, Symbol, TokenId};

/// For each further search at one conflict.
const STEPS: usize = 5_000;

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
    if has_losing_cycle(grammar, readings) {
        return Some("`%dprec` chooses between");
    }
    let [one, other] = roots(readings)?.map(|rule| &grammar.rules[rule]);
    let functions = one.merge.as_ref().zip(other.merge.as_ref());
    match one.dprec == other.dprec {
        true => functions.filter(|(one, other)| one.text == other.text).map(|_| "`%merge` joins"),
        false => (one.dprec > 0 && other.dprec > 0).then_some("`%dprec` chooses between"),
    }
}

/// Whether one reading only adds rules to the other, the first of which ranks below all its siblings.
/// Both have the same symbols, so those rules are a cycle.
fn has_losing_cycle(grammar: &Grammar, readings: &[Reading]) -> bool {
    let [mut short, mut long] = [0, 1].map(|side| {
        let opened = |step: &Step| if let Step::Open(rule) = *step { Some(rule) } else { None };
        Vec::from_iter(readings[side].tree.steps.iter().filter_map(opened))
    });
    if short.len() > long.len() {
        std::mem::swap(&mut short, &mut long);
    }
    let common = short.iter().zip(&long).take_while(|(one, other)| one == other).count();
    let Some(&first) = long.get(common).filter(|_| long.ends_with(&short[common..])) else {
        return false;
    };
    let Rule { lhs, dprec, .. } = grammar.rules[first];
    let mut siblings = grammar.nonterminals[lhs].rules.iter();
    dprec > 0 && siblings.all(|&it| it == first || grammar.rules[it].dprec > dprec)
}

/// Whether the parser needs no word from the author for `conflict`. An ambiguity that precedence keeps
/// it from meeting proves nothing, so another is looked for, or the verdict is taken back.
pub fn is_settled(
    analysis: LrAnalysis,
    explorer: &mut Explorer,
    conflict: &Conflict,
    verdict: &mut Verdict,
) -> bool {
    let Some(proof) = &verdict.proof else { return true };
    let (grammar, pair) = (analysis.grammar, roots(&proof.readings));
    let mut others = other_proofs(explorer, conflict);
    let rules = others.iter().filter_map(|other| roots(&other.readings)).flatten();
    let rules: Vec<&Rule> =
        pair.into_iter().flatten().chain(rules).map(|it| &grammar.rules[it]).collect_vec();
    let is_outranked = |proof: &Proof| {
        let is_below = |best: &&Rule, rule: &Rule| {
            best.lhs == rule.lhs && (1..best.dprec).contains(&rule.dprec)
        };
        let pair = roots(&proof.readings).map(|pair| pair.map(|it| &grammar.rules[it]));
        pair.is_some_and(|pair| rules.iter().any(|best| pair.iter().all(|it| is_below(best, it))))
    };
    let is_open =
        |proof: &Proof| resolver(grammar, &proof.readings).is_none() && !is_outranked(proof);
    if !is_open(proof) {
        let Some(open) = others.iter().position(is_open) else { return true };
        verdict.proof = Some(Box::new(others.swap_remove(open)));
        return false;
    }
    let is_met = |explorer: &mut Explorer, proof: &Proof| {
        let whole = explorer.ambiguity(proof, conflict.token);
        whole.is_none_or(|whole| whole.trees.iter().all(|tree| can_build(analysis, tree)))
    };
    if is_met(explorer, proof) {
        return false;
    }
    let Unified::Ambiguous(proof) = explorer.unify_where(conflict, STEPS, &is_met) else {
        *verdict = Verdict::unproved(Kind::Undecided);
        return true;
    };
    let is_settled = !is_open(&proof);
    verdict.proof = Some(proof);
    is_settled
}

/// In a conflict of more than two actions, an ambiguity for each pair of them that has one.
fn other_proofs(explorer: &mut Explorer, conflict: &Conflict) -> Vec<Proof> {
    const MAX_RULES: usize = 6;
    let rules = &conflict.rules[..conflict.rules.len().min(MAX_RULES)];
    let mut proofs = Vec::new();
    for (place, &rule) in rules.iter().enumerate() {
        // The rule's own place stands for the shift.
        for &rival in &rules[place + usize::from(!conflict.shifts)..] {
            let (shifts, mut pair) = (rival == rule, vec![rule, rival]);
            pair.dedup();
            let pair = Conflict { shifts, rules: pair, ..*conflict };
            if pair != *conflict
                && let Unified::Ambiguous(proof) = explorer.unify(&pair, STEPS)
            {
                proofs.push(*proof);
            }
        }
    }
    proofs
}

/// Why the `%dprec` or `%merge` that one of the two readings has does not settle them.
pub fn obstacle(grammar: &Grammar, readings: &[Reading]) -> Option<&'static str> {
    let [one, other] = roots(readings)?.map(|rule| &grammar.rules[rule]);
    Some(match (one.dprec, other.dprec, &one.merge, &other.merge) {
        (0, 1.., ..) | (1.., 0, ..) => "only one of the two rules has a `%dprec`",
        (.., Some(_), Some(_)) => "the two rules have different `%merge` functions",
        (.., Some(_), None) | (.., None, Some(_)) => "only one of the two rules has a `%merge`",
        (1.., ..) => "both readings have the same `%dprec`",
        _ => return None,
    })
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
