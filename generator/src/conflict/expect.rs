//! `%expect` and `%expect-rr`, for the file and inside a rule, counted as Bison counts.

use crate::automaton::{Conflict, Resolved};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, count};
use crate::grammar::{Grammar, Origin, Rule, RuleId};
use crate::sort::SortIndirectly;

const DIRECTIVES: [&str; 2] = ["%expect", "%expect-rr"];
const NOUNS: [&str; 2] = ["shift/reduce conflict", "reduce/reduce conflict"];

/// The announced conflicts against the real ones.
pub struct Expectation {
    /// For each conflict, whether it is announced.
    pub covered: Vec<bool>,
    /// An error for each number that is wrong.
    pub faults: Vec<Diagnostic>,
    /// How many of these are about a rule.
    pub faulty_rules: usize,
}

impl Expectation {
    /// Compares the grammar's numbers with the conflicts of `resolved`.
    pub fn new(grammar: &Grammar, resolved: &Resolved) -> Self {
        let mut faults = Vec::new();
        let acknowledges = check_rules(grammar, &resolved.conflicts, &mut faults);
        let faulty_rules = faults.len();
        let declared = [grammar.settings.expect, grammar.settings.expect_reduce_reduce];
        let found = [resolved.shift_reduce(), resolved.reduce_reduce()];
        let mut is_announced = [false; 2];
        for kind in 0..2 {
            match declared[kind] {
                Some((number, _)) if number == found[kind] => is_announced[kind] = true,
                Some((number, span)) => {
                    faults.push(mismatch("the grammar", kind, number, found[kind]).at(span))
                }
                None => {
                    faults
                        .extend(declared[1 - kind].filter(|_| found[kind] > 0).map(|(_, span)| {
                        let (found, alone) =
                            (count(found[kind], NOUNS[kind]), DIRECTIVES[1 - kind]);
                        let message = format!(
                            "the grammar has {found}, but `{alone}` without `{}` announces none",
                            DIRECTIVES[kind]
                        );
                        Diagnostic::error(Code::Expect, message).at(span)
                    }))
                }
            }
        }
        let is_covered = |conflict: &Conflict| {
            let silent = |kind: usize| {
                conflict.rules.iter().filter(|&&rule| !acknowledges[rule][kind]).count()
            };
            (!conflict.shifts || is_announced[0] || silent(0) < conflict.rules.len())
                && (is_announced[1] || silent(1) <= 1)
        };
        Self {
            covered: resolved.conflicts.iter().map(is_covered).collect_vec(),
            faults,
            faulty_rules,
        }
    }

    /// Whether `conflict` is one of those of `resolved`, and is announced.
    pub fn covers(&self, resolved: &Resolved, conflict: &Conflict) -> bool {
        let cell = |conflict: &Conflict| (conflict.state, conflict.token);
        let position = resolved.conflicts.binary_search_by_key(&cell(conflict), cell);
        position.is_ok_and(|position| self.covered[position])
    }

    /// Whether every conflict is announced, and every number is right.
    pub fn is_met(&self) -> bool {
        self.faults.is_empty() && !self.covered.contains(&false)
    }
}

/// For each rule, whether it has the right number for each of the two kinds.
fn check_rules(
    grammar: &Grammar,
    conflicts: &[Conflict],
    faults: &mut Vec<Diagnostic>,
) -> Vec<[bool; 2]> {
    let mut found = vec![[0; 2]; grammar.rules.len()];
    for conflict in conflicts {
        for &rule in &conflict.rules {
            found[rule][0] += usize::from(conflict.shifts);
            found[rule][1] += conflict.rules.len() - 1;
        }
    }
    // An alternative that expands to several rules announces the conflicts of them all.
    let mut announcing: Vec<RuleId> = grammar
        .useful_rules()
        .filter(|(_, rule)| rule.expect.or(rule.expect_reduce_reduce).is_some())
        .map(|(id, _)| id)
        .collect_vec();
    announcing.sort_indirectly(|&rule| grammar.rules[rule].span);
    let mut acknowledges = vec![[false; 2]; grammar.rules.len()];
    for rules in
        announcing.chunk_by(|&one, &other| grammar.rules[one].span == grammar.rules[other].span)
    {
        let written = &grammar.rules[rules[0]];
        let with_actions = [rules, &actions_in(grammar, written)].concat();
        for (kind, number) in [written.expect, written.expect_reduce_reduce].into_iter().enumerate()
        {
            let sum = |rules: &[RuleId]| rules.iter().map(|&rule| found[rule][kind]).sum::<usize>();
            // Bison gives a number that stands before a mid-rule action to that action.
            let number = number.unwrap_or(0);
            let rules = if sum(rules) == number { rules } else { &with_actions };
            let total = sum(rules);
            rules.iter().for_each(|&rule| acknowledges[rule][kind] = number == total);
            if number != total {
                faults.push(mismatch("this rule", kind, number, total).at(written.span));
            }
        }
    }
    acknowledges
}

fn actions_in(grammar: &Grammar, rule: &Rule) -> Vec<RuleId> {
    let parts =
        rule.rhs.iter().filter_map(|symbol| Some(&grammar.nonterminals[symbol.nonterminal()?]));
    parts
        .filter(|part| part.origin == Origin::MidRule)
        .flat_map(|part| part.rules.clone())
        .collect_vec()
}

fn mismatch(whose: &str, kind: usize, announced: usize, found: usize) -> Diagnostic {
    let message = format!(
        "{whose} has {}, but `{}` announces {announced}",
        count(found, NOUNS[kind]),
        DIRECTIVES[kind]
    );
    Diagnostic::error(Code::Expect, message)
}
