//! What explanations, fixes and warnings say is lost, against the definition of a grammar's language.

use muskox::conflict::{self, Budget, ConflictPolicy};
use muskox::diagnostic::{Code, Diagnostics};

use super::model::Model;

const BUDGET: Budget = Budget { search: 600_000, rebuilding: 600_000 };
const LONGEST: usize = 6;

#[test]
fn a_fix_that_claims_to_lose_nothing_keeps_the_language() {
    let (mut rewritten, mut ranked, mut losing) = (0, 0, 0);
    for model in Model::random(8, 900, false).filter(|model| model.resolved.conflicts.len() <= 12) {
        let explanations = conflict::explain(model.lr_analysis(), BUDGET);
        let fixes: Vec<_> = explanations
            .iter()
            .flat_map(|one| &one.fixes)
            .filter(|it| !it.title.contains("%glr"))
            .collect();
        let language = if fixes.is_empty() { continue } else { model.language(LONGEST) };
        for fix in fixes {
            let fixed = model.after(fix);
            let context = format!("{}\n{}\n{}", model.source.text, fix.title, fixed.source.text);
            if let Some(lost) = &fix.loses {
                assert!(model.derives(lost) && !fixed.accepts(lost), "{context}");
                losing += 1;
                continue;
            }
            let new = fixed.language(LONGEST);
            match &fix.gains {
                Some(gained) => {
                    assert!(new.is_superset(&language), "{context}");
                    assert!(fixed.accepts(gained) && !model.accepts(gained), "{context}");
                }
                None => assert!(new == language, "{context}"),
            }
            // With conflicts left, these may still cost a sentence that was rejected before.
            let is_final = fixed.resolved.conflicts.is_empty();
            for sentence in language.iter().filter(|it| is_final || model.accepts(it)) {
                assert!(fixed.accepts(sentence), "{sentence:?}\n{context}");
            }
            *if fix.title.contains("selects") { &mut ranked } else { &mut rewritten } += 1;
        }
        for explanation in &explanations {
            let losses: Vec<bool> = explanation.fixes.iter().map(|it| it.loses.is_some()).collect();
            assert!(losses.is_sorted(), "{}", model.source.text);
        }
    }
    assert!(rewritten > 100 && ranked > 50 && losing > 10, "{rewritten}, {ranked}, {losing}");
}

#[test]
fn conflicts_that_lose_a_short_sentence_show_one() {
    let mut losing = 0;
    for model in Model::random(9, 900, false).filter(|model| !model.resolved.conflicts.is_empty()) {
        let text = &model.source.text;
        let explanations =
            conflict::explain(model.lr_analysis(), Budget { rebuilding: 0, ..BUDGET });
        let shown: Vec<_> = explanations.iter().filter_map(|one| one.loses.as_ref()).collect();
        for tokens in &shown {
            let names: Vec<_> =
                tokens.iter().map(|&token| &model.grammar.tokens[token].name).collect();
            assert!(model.derives(&names) && !model.accepts(&names), "{names:?}\n{text}");
        }
        let lost = model.language(5).into_iter().find(|sentence| !model.accepts(sentence));
        assert!(lost.is_none() || !shown.is_empty(), "{lost:?}\n{text}");
        losing += usize::from(lost.is_some());
    }
    assert!(losing > 100, "only {losing} grammars lose input");
}

#[test]
fn what_precedence_is_warned_to_lose_is_lost() {
    let mut warned = 0;
    for model in Model::random(10, 3_000, true).filter(|model| model.resolved.conflicts.is_empty())
    {
        let mut diagnostics = Diagnostics::default();
        conflict::report(model.lr_analysis(), ConflictPolicy::List, &mut diagnostics);
        for warning in diagnostics.list().iter().filter(|one| one.code == Code::LostInput) {
            let quoted = warning.message.split('`').nth(1).unwrap_or_default();
            let sentence: Vec<&str> = quoted.split_whitespace().collect();
            assert!(model.derives(&sentence) && !model.accepts(&sentence), "{}", model.source.text);
            warned += 1;
        }
    }
    assert!(warned > 30, "only {warned} warnings");
}
