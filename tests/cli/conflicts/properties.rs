//! IELR, explanations, fixes and warnings on random grammars, against their definitions.

use muskox::conflict::{self, Budget, ConflictPolicy, Kind};
use muskox::diagnostic::{Code, Diagnostic, Diagnostics};
use muskox::grammar::LrType;

use super::model::{Ending, Model};
use crate::support::random::all_inputs;

const SMALL: Budget = Budget { search: 30_000, rebuilding: 200_000 };

/// What counts of an ending: an error may be noticed later, or never.
fn tree(ending: Ending) -> Option<Ending> {
    matches!(ending, Ending::Accepts(_)).then_some(ending)
}

fn warning(model: &Model, code: Code) -> Option<Diagnostic> {
    let mut diagnostics = Diagnostics::default();
    conflict::report(model.lr_analysis(), ConflictPolicy::List, &mut diagnostics);
    diagnostics.list().iter().find(|one| one.code == code).cloned()
}

#[test]
fn ielr_parses_as_canonical_lr_does() {
    let (inputs, mut split) = (all_inputs(5), 0);
    for (number, model) in Model::random(1, 12_000, true).enumerate() {
        let ielr = model.under(LrType::Ielr);
        let is_split = ielr.automaton.states.len() != model.resolved.automaton.states.len();
        if !is_split && number % 10 != 0 {
            continue;
        }
        split += usize::from(is_split);
        let canonical = model.under(LrType::Canonical);
        for input in &inputs {
            let [found, expected] =
                [&ielr, &canonical].map(|tables| tree(model.parse(tables, input)));
            assert_eq!(found, expected, "{input:?}\n{}", model.source.text);
        }
    }
    assert!(split > 200, "only {split} grammars needed IELR");
}

#[test]
fn ielr_has_a_conflict_exactly_when_canonical_lr_has() {
    for model in Model::random(2, 6_000, false) {
        let [ielr, canonical] = [LrType::Ielr, LrType::Canonical]
            .map(|method| model.under(method).conflicts.is_empty());
        assert_eq!(ielr, canonical, "{}", model.source.text);
    }
}

#[test]
fn each_kind_is_true_of_its_conflicts() {
    let (inputs, mut kinds) = (all_inputs(4), std::collections::BTreeMap::<_, usize>::new());
    for model in Model::random(3, 500, false).chain(Model::random(4, 300, true)) {
        let (text, grammar) = (&model.source.text, &model.grammar);
        let explanations =
            conflict::explain(model.lr_analysis(), Budget { rebuilding: 0, ..SMALL });
        let mut listed: Vec<_> =
            explanations.iter().flat_map(|one| one.conflicts.clone()).collect();
        listed.sort_by_key(|conflict| (conflict.state, conflict.token));
        assert_eq!(listed, model.resolved.conflicts, "{text}");
        let mut unambiguous = Vec::new();
        for explanation in &explanations {
            *kinds.entry(explanation.kind.name()).or_default() += explanation.conflicts.len();
            assert!(
                explanation.readings.iter().all(|reading| reading.tree.is_valid(grammar)),
                "{text}"
            );
            let example = &explanation.readings[0].tree;
            match explanation.kind {
                Kind::Ambiguous => {
                    assert!(
                        model.is_ambiguous(example.root(grammar).unwrap(), &example.leaves()),
                        "{text}"
                    );
                    let sentence =
                        explanation.ambiguity.as_ref().map(|whole| whole.trees[0].leaves());
                    assert!(
                        sentence.is_none_or(
                            |tokens| model.is_ambiguous(grammar.starts[0].symbol, &tokens)
                        ),
                        "{text}"
                    );
                }
                Kind::Undecided => {}
                _ => unambiguous
                    .extend(explanation.conflicts.iter().map(|one| (one.state, one.token))),
            }
        }
        for input in inputs.iter().filter(|_| !unambiguous.is_empty()) {
            let runs = model.runs(input);
            for (first, second) in
                runs.iter().flat_map(|first| runs.iter().map(move |second| (first, second)))
            {
                let parting = first.iter().zip(second).find(|(one, other)| one != other);
                assert!(
                    parting.is_none_or(|(one, _)| !unambiguous.contains(&(one.0, one.1))),
                    "{input:?} {parting:?}\n{text}"
                );
            }
        }
    }
    assert!(kinds["ambiguous"] > 1000 && kinds["lookahead"] > 50, "{kinds:?}");
}

#[test]
fn fixes_remove_their_conflicts_and_safe_ones_keep_every_parse() {
    let (inputs, mut safe) = (all_inputs(5), 0);
    for model in Model::random(5, 700, true) {
        for explanation in conflict::explain(model.lr_analysis(), SMALL) {
            for fix in explanation.fixes.iter().filter(|it| !it.title.contains("%glr")) {
                let fixed = model.after(fix);
                let text = &fixed.source.text;
                let left = model.resolved.conflicts.len() - explanation.conflicts.len();
                assert!(fixed.resolved.conflicts.len() <= left, "{text}");
                safe += usize::from(fix.keeps_parse);
                for input in inputs.iter().filter(|_| fix.keeps_parse) {
                    let [old, new] =
                        [&model, &fixed].map(|one| tree(one.parse(&one.resolved, input)));
                    assert_eq!(old, new, "{input:?}\n{text}");
                }
            }
        }
    }
    assert!(safe > 50, "only {safe} fixes were safe");
}

#[test]
fn sentences_lost_to_merging_are_found_and_real() {
    let (inputs, mut losing, mut missed) = (all_inputs(5), 0, 0);
    for model in Model::random(6, 30_000, true).filter(|model| model.resolved.conflicts.is_empty())
    {
        if model.resolved.resolutions.is_empty() {
            continue;
        }
        let canonical = model.under(LrType::Canonical);
        let is_lost = |input: &[&str]| {
            tree(model.parse(&model.resolved, input)).is_none()
                && tree(model.parse(&canonical, input)).is_some()
        };
        if let Some(warning) = warning(&model, Code::LalrMerge) {
            let sentence: Vec<&str> =
                warning.message.split('`').nth(1).unwrap().split(' ').collect();
            assert!(is_lost(&sentence), "{sentence:?}\n{}", model.source.text);
            losing += 1;
        } else if let Some(input) = inputs.iter().find(|input| is_lost(input)) {
            println!("{input:?}\n{}", model.source.text);
            missed += 1;
        }
    }
    assert!(losing > 20 && missed == 0, "{losing} found, {missed} missed");
}

#[test]
fn every_endless_reduction_is_warned_of() {
    let (inputs, mut looping, mut alarms) = (all_inputs(4), 0, 0);
    for model in Model::random(7, 2_500, true) {
        let loops = inputs.iter().any(|input| model.parse(&model.resolved, input) == Ending::Loops);
        let is_warned = warning(&model, Code::EndlessReduction).is_some();
        assert!(is_warned || !loops, "{}", model.source.text);
        looping += usize::from(loops);
        alarms += usize::from(is_warned);
    }
    // Some loops need a longer input than is tried here.
    assert!(looping > 20 && alarms * 3 < looping * 4, "{alarms} warnings for {looping} loops");
}
