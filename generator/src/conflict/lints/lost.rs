//! Sentences that are lost although no conflict is reported: to precedence, or to `%expect`.
//!
//! Precedence between two operators only chooses among the trees of an input. Anywhere else it may
//! take away the only tree, so those resolutions are tried on the shortest sentence that meets them. So
//! are the rules in which an operator is a separator.

use super::canonical::Canonical;
use crate::automaton::{Conflict, Outcome, Resolution};
use crate::collect::CollectVec;
use crate::conflict::expect::Expectation;
use crate::conflict::fix::{self, Problem};
use crate::conflict::loss::{self, Losses};
use crate::conflict::model::{Budget, Explanation, Kind, LrAnalysis};
use crate::conflict::run::{self, Ending, Input};
use crate::conflict::{ConflictPolicy, collect, wording};
use crate::diagnostic::{Code, Diagnostic, Fix};
use crate::grammar::{Grammar, RuleId, Symbol};

/// This runs in every build, so it has to be quick.
const BUDGET: Budget = Budget { search: 100_000, rebuilding: 500_000 };
const MAX_WARNINGS: usize = 4;
/// For each rule, how many of its cells are tried.
const MAX_CELLS: usize = 4;

pub fn check(analysis: LrAnalysis, policy: ConflictPolicy) -> Vec<Diagnostic> {
    let LrAnalysis { grammar, resolved, .. } = analysis;
    let covered = Expectation::new(grammar, resolved).covered;
    // With every explanation shown, each says for itself what it loses.
    let expected =
        resolved.conflicts.iter().zip(covered).filter(|it| it.1 && policy != ConflictPolicy::All);
    let mut cells: Vec<Conflict> = expected.map(|it| it.0.clone()).collect_vec();
    cells
        .extend(resolved.resolutions.iter().filter(|it| it.outcome != Outcome::Error).map(cell_of));
    let (mut doubtful, mut counts) = (Vec::new(), vec![0; grammar.rules.len()]);
    for cell in &cells {
        let rule = &grammar.rules[cell.rules[0]];
        let is_operator =
            rule.rhs.len() > 1 && rule.rhs.last() == Some(&Symbol::Nonterminal(rule.lhs));
        counts[cell.rules[0]] += 1;
        if counts[cell.rules[0]] <= MAX_CELLS && (!is_operator || resolved.conflicts.contains(cell))
        {
            doubtful.push(cell.clone());
        }
    }
    if cells.is_empty() {
        return Vec::new();
    }
    let mut losses = Losses::new(analysis, BUDGET.search);
    let sample = losses.plain_sample(&doubtful, &cells);
    let (mut canonical, mut warnings, mut blamed) =
        (Canonical::new(analysis), Vec::new(), Vec::new());
    for input in &sample {
        if warnings.len() < MAX_WARNINGS
            && let Some(cell) = culprit(analysis, &cells, input)
            && !blamed.contains(&cell.rules[0])
            // What only the merging of states loses has a warning of its own.
            && (resolved.conflicts.contains(cell) || !canonical.accepts_input(input))
        {
            blamed.push(cell.rules[0]);
            let mut warning = warning(analysis, cell, input);
            if policy != ConflictPolicy::List && 8 * fix::cost(analysis) < BUDGET.rebuilding {
                let fixes = fixes(analysis, &mut losses, cell, input);
                warning = fixes.into_iter().fold(warning, Diagnostic::fix);
            }
            warnings.push(warning);
        }
    }
    warnings
}

fn cell_of(resolution: &Resolution) -> Conflict {
    let Resolution { state, token, rule, .. } = *resolution;
    Conflict { state, token, shifts: true, rules: vec![rule] }
}

/// The last of `cells` that the parser uses before it rejects `input`, if that is to blame.
fn culprit<'c>(analysis: LrAnalysis, cells: &'c [Conflict], input: &Input) -> Option<&'c Conflict> {
    let LrAnalysis { grammar, resolved, .. } = analysis;
    if loss::ending(analysis, input) != Ending::Rejected {
        return None;
    }
    let mut used: Vec<&Conflict> = Vec::new();
    run::ending(grammar, &resolved.automaton, input, &mut |state, token| {
        used.extend(cells.iter().find(|cell| cell.state == state && cell.token == token));
    });
    let is_excluded = !used.is_empty() && !loss::is_possible(analysis, input);
    used.into_iter().rfind(|&cell| match resolved.conflicts.contains(cell) {
        true => {
            let is_own = |state, token| (state, token) == (cell.state, cell.token);
            run::may_accept(grammar, &resolved.automaton, input, &is_own)
        }
        false => is_excluded,
    })
}

fn warning(analysis: LrAnalysis, cell: &Conflict, input: &Input) -> Diagnostic {
    let LrAnalysis { grammar, resolved, .. } = analysis;
    let (sentence, next) =
        (wording::sentence(grammar, &input.tokens), wording::token(grammar, cell.token));
    let message = format!("the parser rejects {sentence}, which the rules allow");
    let chosen = resolved.automaton.states[cell.state].reduction_on(cell.token);
    let loser = cell.rules.iter().copied().find(|&rule| Some(rule) != chosen);
    let who = match resolved.conflicts.contains(cell) {
        true => "the conflict that `%expect` accepts",
        false => "precedence",
    };
    let (rule, effect) = match loser {
        Some(rule) => (rule, format!("keeps this from {} before {next}", verb(grammar, rule))),
        None => (cell.rules[0], format!("keeps {next} from being read after this")),
    };
    Diagnostic::warning(Code::LostInput, message)
        .label(grammar.rules[rule].span, format!("{who} {effect}"))
}

fn verb(grammar: &Grammar, rule: RuleId) -> &'static str {
    match grammar.rules[rule].rhs.is_empty() {
        true if wording::is_action(grammar, rule) => "running",
        true => "being empty",
        false => "ending",
    }
}

/// The fixes that bring `input` back.
fn fixes<'a>(
    analysis: LrAnalysis<'a>,
    losses: &mut Losses<'a>,
    cell: &Conflict,
    input: &Input,
) -> Vec<Fix> {
    let conflicts = &analysis.resolved.conflicts;
    let is_conflict = conflicts.contains(cell);
    let mut same: Vec<Conflict> = vec![cell.clone()];
    same.extend(
        conflicts.iter().filter(|&other| other != cell && other.rules == cell.rules).cloned(),
    );
    same.truncate(if is_conflict { usize::MAX } else { 1 });
    let Some(explanation) = collect(analysis, &same[..1], None).pop() else { return Vec::new() };
    let explanation = &Explanation { kind: Kind::Lookahead(None), conflicts: same, ..explanation };
    let near = &losses.near(&explanation.conflicts);
    let problem = Problem { explanation, near, wanted: (!is_conflict).then_some(input) };
    let mut fixes = fix::find(analysis, &[problem], losses, BUDGET.rebuilding).remove(0);
    fixes.retain(|fix| fix.loses.is_none());
    fixes
}
