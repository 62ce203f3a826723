//! What the tools ask about conflicts, and a build script does not.

use super::judge::{self, judge};
use super::search::{Explorer, Unified};
use super::{
    Ambiguity, Budget, ConflictPolicy, Expectation, Kind, LrAnalysis, advise, collect, message,
};
use crate::automaton::Resolved;
use crate::collect::CollectVec;
use crate::diagnostic::{Diagnostics, Fix};
use crate::grammar::{Grammar, Sets};

/// Reports only the conflicts that `%expect` does not cover, at once: without a search, and without the lints.
pub fn list(analysis: LrAnalysis, diagnostics: &mut Diagnostics) {
    let explanations = collect(analysis, &analysis.resolved.conflicts, None);
    for diagnostic in message::diagnostics(analysis, &explanations, ConflictPolicy::List) {
        diagnostics.push(diagnostic);
    }
}

/// The first fix that keeps every parse, for conflicts that `%expect` does not cover. One that loses
/// input does not count where another fix would bring the input back.
pub fn safe_fix(analysis: LrAnalysis, budget: Budget) -> Option<Fix> {
    if !Expectation::new(analysis.grammar, analysis.resolved).covered.contains(&false) {
        return None;
    }
    // This is called once for each fix, and the hardest conflicts would spend the budget every time.
    for search in [budget.search / 10, budget.search] {
        let mut explanations = collect(analysis, &analysis.resolved.conflicts, Some(search));
        // The other kinds have only fixes that change the rules.
        explanations.retain(|one| {
            !one.is_expected && matches!(one.kind, Kind::Ambiguous | Kind::Method(_))
        });
        let rebuilding = budget.rebuilding / explanations.len().clamp(1, 4);
        for one in explanations.chunks_mut(1) {
            advise(analysis, one, Budget { search, rebuilding });
            let fixes = &one[0].fixes;
            let is_safe =
                |fix: &&Fix| fix.keeps_parse && (fix.loses.is_none() || fixes[0].loses.is_some());
            if let Some(fix) = fixes.iter().find(is_safe) {
                return Some(fix.clone());
            }
        }
    }
    None
}

/// Searches the conflicts of `resolved` for a sentence with two derivations, and takes the
/// shortest of the first few that it finds.
pub fn find_ambiguity(grammar: &Grammar, sets: &Sets, resolved: &Resolved) -> Option<Ambiguity> {
    const ENOUGH: usize = 16;
    let mut explorer = Explorer::new(grammar, sets, &resolved.automaton);
    let mut open: Vec<_> = resolved.conflicts.iter().collect_vec();
    let mut found = Vec::new();
    for limit in judge::rounds(resolved) {
        open.retain(|conflict| {
            if found.len() >= ENOUGH || explorer.steps > Budget::FULL.search {
                return false;
            }
            let ending = explorer.unify(conflict, limit);
            if let Unified::Ambiguous(proof) = &ending {
                found.extend(explorer.ambiguity(proof, conflict.token));
            }
            matches!(ending, Unified::OutOfSteps)
        });
        if !found.is_empty() {
            break;
        }
    }
    found.into_iter().min_by_key(|ambiguity| ambiguity.sentence.len())
}

/// How many tokens of lookahead settle every conflict of `resolved`, if a short search shows that
/// some number does. The grammar is unambiguous then.
pub fn lookahead_needed(grammar: &Grammar, sets: &Sets, resolved: &Resolved) -> Option<usize> {
    let mut explorer = Explorer::new(grammar, sets, &resolved.automaton);
    let verdicts = judge(
        grammar,
        sets,
        resolved,
        &resolved.conflicts,
        &mut explorer,
        Budget::BRIEF.search,
        &|| false,
    );
    verdicts.iter().try_fold(1, |most, verdict| match verdict.kind {
        Kind::Lookahead(tokens) => Some(tokens?.max(most)),
        _ => None,
    })
}
