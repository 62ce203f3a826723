//! Decides the kind of each conflict, one cell of the table at a time.

use super::model::Kind;
use super::search::{Explorer, Proof, Separation, Unified};
use crate::automaton::{self, Conflict, Resolved};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, LrType, RuleId, Sets};
use crate::hash::{Map, Set};

/// The most steps for one conflict in each round. Most need few, so none waits for a hard one.
const ROUNDS: [usize; 4] = [3_000, 30_000, 150_000, 500_000];
/// After how many failures a round leaves the other conflicts between the same rules to the next.
const MAX_FAILURES: [usize; 4] = [usize::MAX, 3, 1, 1];

/// The rounds for `resolved`. A small grammar has short examples, if any, and should answer at once.
pub fn rounds(resolved: &Resolved) -> [usize; 4] {
    ROUNDS.map(|most| most.min(10_000 * resolved.automaton.items.count()))
}

/// What is known of one conflict.
pub struct Verdict {
    pub kind: Kind,
    /// For an ambiguity.
    pub proof: Option<Box<Proof>>,
}

impl Verdict {
    pub fn unproved(kind: Kind) -> Self {
        Self { kind, proof: None }
    }
}

/// What the searches have shown of the conflicts between the same rules. On other tokens and in other
/// states they are mostly of one kind, and as hard as each other.
#[derive(Clone, Copy, Default)]
struct Family {
    /// How many are undecided.
    open: usize,
    /// For how many the current round has failed.
    failures: usize,
    has_ambiguity: bool,
    /// No number of steps would prove one of them to be no ambiguity.
    is_unprovable: bool,
}

/// A verdict for each of `conflicts`, which `resolved` has, within about `budget` steps, or until the
/// search `is_cancelled`.
pub fn judge(
    grammar: &Grammar,
    sets: &Sets,
    resolved: &Resolved,
    conflicts: &[Conflict],
    explorer: &mut Explorer,
    budget: usize,
    is_cancelled: &dyn Fn() -> bool,
) -> Vec<Verdict> {
    let kinds = stronger_methods(grammar, sets, resolved, conflicts);
    let mut verdicts: Vec<Verdict> = kinds.into_iter().map(Verdict::unproved).collect_vec();
    let mut families: Map<&[RuleId], Family> = Map::default();
    let mut last_limit = 0;
    for (most, max_failures) in rounds(resolved).into_iter().zip(MAX_FAILURES) {
        for family in families.values_mut() {
            (family.open, family.failures) = (0, 0);
        }
        for (conflict, verdict) in conflicts.iter().zip(&verdicts) {
            families.entry(&conflict.rules).or_default().open +=
                usize::from(verdict.kind == Kind::Undecided);
        }
        let tries: usize = families.values().map(|family| family.open.min(max_failures)).sum();
        let share = budget.saturating_sub(explorer.steps) / tries.max(1);
        // Easy conflicts leave most of their share, so the first round does not divide the budget.
        let limit = if last_limit == 0 { most } else { most.min(share) };
        if limit <= last_limit {
            break;
        }
        for (conflict, verdict) in conflicts.iter().zip(&mut verdicts) {
            let family = families.entry(&conflict.rules).or_default();
            if verdict.kind == Kind::Undecided
                && explorer.steps <= budget
                && family.failures < max_failures
                && !is_cancelled()
            {
                *verdict = match last_limit {
                    0 => decide(explorer, conflict, limit, true, &mut false),
                    _ => decide(
                        explorer,
                        conflict,
                        limit,
                        family.has_ambiguity,
                        &mut family.is_unprovable,
                    ),
                };
                family.failures += usize::from(verdict.kind == Kind::Undecided);
                family.has_ambiguity |= verdict.kind == Kind::Ambiguous;
            }
        }
        last_limit = limit;
    }
    verdicts
}

/// Searches for an ambiguity and for a proof that there is none, the likelier first.
fn decide(
    explorer: &mut Explorer,
    conflict: &Conflict,
    limit: usize,
    is_ambiguity_likely: bool,
    is_unprovable: &mut bool,
) -> Verdict {
    let mut separate = |explorer: &mut Explorer, limit: usize| {
        // A short attempt is worth making even so: the conflicts of a family can differ.
        match explorer.separate(conflict, if *is_unprovable { ROUNDS[0] } else { limit }) {
            Separation::Within(tokens) => return Some(Kind::Lookahead(Some(tokens))),
            Separation::Eventually => return Some(Kind::Lookahead(None)),
            Separation::Unprovable => *is_unprovable = true,
            Separation::OutOfSteps => {}
        }
        None
    };
    if !is_ambiguity_likely && let Some(kind) = separate(explorer, limit / 2) {
        return Verdict::unproved(kind);
    }
    Verdict::unproved(match explorer.unify(conflict, limit) {
        Unified::Ambiguous(proof) => return Verdict { kind: Kind::Ambiguous, proof: Some(proof) },
        Unified::Never => separate(explorer, 4 * ROUNDS[0]).unwrap_or(Kind::Lookahead(None)),
        Unified::OutOfSteps if is_ambiguity_likely => {
            separate(explorer, limit / 2).unwrap_or(Kind::Undecided)
        }
        Unified::OutOfSteps => Kind::Undecided,
    })
}

/// For each conflict, the weakest method under which no state with its items has it.
fn stronger_methods(
    grammar: &Grammar,
    sets: &Sets,
    resolved: &Resolved,
    conflicts: &[Conflict],
) -> Vec<Kind> {
    let mut kinds = vec![Kind::Undecided; conflicts.len()];
    for method in [LrType::Slr, LrType::Lalr, LrType::Ielr] {
        // Merging states never makes a shift/reduce conflict.
        let may_help = conflicts.iter().zip(&kinds).any(|(conflict, &kind)| {
            kind == Kind::Undecided && (method != LrType::Ielr || !conflict.shifts)
        });
        if method <= resolved.automaton.lr_type || !may_help {
            continue;
        }
        let Ok(stronger) = automaton::build(grammar, sets, method, &|_| ()) else { continue };
        let stronger = automaton::resolve(grammar, stronger);
        let left = stronger.conflicts.iter();
        let left: Set<_> =
            left.map(|one| (&stronger.automaton.states[one.state].kernel, one.token)).collect();
        for (conflict, kind) in conflicts.iter().zip(&mut kinds) {
            let kernel = &resolved.automaton.states[conflict.state].kernel;
            if *kind == Kind::Undecided && !left.contains(&(kernel, conflict.token)) {
                *kind = Kind::Method(method);
            }
        }
    }
    kinds
}
