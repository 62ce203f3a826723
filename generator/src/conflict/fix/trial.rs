//! Tries a chain of proposals: edits the text, builds everything again, and compares.

use std::rc::Rc;

use super::chain::{Chain, Found, Rank};
use super::{Problem, Remedy, cost, declared, edits};
use crate::automaton::{Action, Conflict, Outcome, Resolved, StateId, compare};
use crate::collect::CollectVec;
use crate::conflict::expect::Expectation;
use crate::conflict::lints::never_reduced;
use crate::conflict::loss::{self, Loss, Losses, renumber, renumbered_tokens};
use crate::conflict::model::{Editable, Explanation, LrAnalysis};
use crate::conflict::run::Ending;
use crate::conflict::{collect, wording};
use crate::diagnostic::{Diagnostics, Fix};
use crate::grammar::{Grammar, RuleId, TokenId, action_faults, check_actions};
use crate::hash::{Map, Set};
use crate::source::{Edit, Source, Span};

/// The steps of the searches in an edited grammar.
const SEARCH_STEPS: usize = 40_000;

/// How a fix by precedence settles each conflict. Two fixes with one effect are not both worth showing.
pub type Effect = Vec<Option<Outcome>>;

/// What a trial shows.
pub enum Verdict {
    Solved(Found),
    /// So many conflicts are left, or new.
    Leaves(usize),
    Failed,
}

/// What no fix may add to.
#[derive(Clone, Copy)]
struct Flaws {
    faulty_actions: usize,
    useless_nonterminals: usize,
    dead_rules: usize,
    wrong_expectations: usize,
}

impl Flaws {
    fn of(LrAnalysis { grammar, resolved, .. }: LrAnalysis) -> Self {
        let mut diagnostics = Diagnostics::errors_only();
        check_actions(grammar, &mut diagnostics);
        Self {
            faulty_actions: diagnostics.list().len(),
            useless_nonterminals: grammar.nonterminals.iter().filter(|it| !it.useful).count(),
            dead_rules: never_reduced(grammar, resolved).len(),
            wrong_expectations: Expectation::new(grammar, resolved).faulty_rules,
        }
    }
}

pub struct Trials<'l, 'a> {
    analysis: LrAnalysis<'a>,
    losses: &'l mut Losses<'a>,
    /// Where each rule that is in a conflict stands in the file, by its text.
    places: Map<String, usize>,
    /// How many conflicts there are of each signature.
    signatures: Map<String, usize>,
    flaws: Flaws,
    budget: usize,
}

impl<'l, 'a> Trials<'l, 'a> {
    pub fn new(analysis: LrAnalysis<'a>, losses: &'l mut Losses<'a>, budget: usize) -> Self {
        let LrAnalysis { grammar, resolved, .. } = analysis;
        let (places, signatures) = Default::default();
        let mut trials =
            Self { analysis, losses, places, signatures, flaws: Flaws::of(analysis), budget };
        for &rule in resolved.conflicts.iter().flat_map(|conflict| &conflict.rules) {
            let place = grammar.rules[rule].span.start;
            trials.places.entry(wording::rule(grammar, rule)).or_insert(place);
        }
        for conflict in &resolved.conflicts {
            *trials.signatures.entry(trials.signature(grammar, conflict, &[])).or_default() += 1;
        }
        trials
    }

    pub fn has_budget(&self) -> bool {
        self.budget > 0 && !self.analysis.editable.is_cancelled()
    }

    /// Whether `chain` removes the conflicts of `problem` and brings no new trouble.
    pub fn run(&mut self, problem: &Problem, chain: &Chain) -> Verdict {
        let Some(edited) = self.rebuild(chain) else { return Verdict::Failed };
        let Some(edited) = edited.analysis() else { return Verdict::Failed };
        let (flaws, conflicts) = (Flaws::of(edited), &problem.explanation.conflicts);
        if flaws.faulty_actions > self.flaws.faulty_actions
            || flaws.useless_nonterminals > self.flaws.useless_nonterminals
            || declared::is_contradicted(self.analysis, conflicts, edited.grammar)
            || self.changes_precedence(edited, chain)
        {
            return Verdict::Failed;
        }
        match self.conflicts_left(problem, edited, chain).len() {
            0 if flaws.dead_rules > self.flaws.dead_rules => Verdict::Failed,
            0 if flaws.wrong_expectations > self.flaws.wrong_expectations => Verdict::Failed,
            0 => self.describe(problem, chain, edited).map_or(Verdict::Failed, Verdict::Solved),
            left if chain.remedies[0].selects() && left >= conflicts.len() => Verdict::Failed,
            left => Verdict::Leaves(left),
        }
    }

    /// The grammar after `chain`, with the first of the causes of conflict that it leaves.
    pub fn next_conflict(
        &mut self,
        problem: &Problem,
        chain: &Chain,
    ) -> Option<(Rc<dyn Editable>, Explanation)> {
        const MAX_CAUSES: usize = 4;
        let edited = self.rebuild(chain)?;
        let left = self.conflicts_left(problem, edited.analysis()?, chain);
        self.budget = self.budget.saturating_sub(4 * SEARCH_STEPS);
        let mut causes = collect(edited.analysis()?, &left, Some(SEARCH_STEPS));
        (1..=MAX_CAUSES).contains(&causes.len()).then(|| (edited, causes.swap_remove(0)))
    }

    /// A fix edits only the main file, and nothing there that other features read in another way.
    fn may_edit(&self, span: Span) -> bool {
        let LrAnalysis { source, file, .. } = self.analysis;
        span.end <= source.file_span(0).end
            && file
                .conditionals
                .iter()
                .all(|it| span.end <= it.span.start || it.span.end <= span.start)
    }

    fn rebuild(&mut self, chain: &Chain) -> Option<Rc<dyn Editable>> {
        if !self.has_budget() || !chain.edits.iter().all(|it| self.may_edit(it.span)) {
            return None;
        }
        let source = Source::decode("", self.analysis.source.edited_bytes(&chain.edits)).ok()?;
        let edited = self.analysis.editable.reanalyse(source);
        let each = cost(edited.analysis().unwrap_or(self.analysis));
        self.budget = self.budget.saturating_sub(each * edited.builds());
        let is_harmful = |after: LrAnalysis| has_side_effects(self.analysis.grammar, after.grammar);
        (!edited.analysis().is_some_and(is_harmful)).then_some(edited)
    }

    /// The conflicts of `edited` that are those of `problem`, or were not there before.
    fn conflicts_left(
        &self,
        problem: &Problem,
        edited: LrAnalysis,
        chain: &Chain,
    ) -> Vec<Conflict> {
        let (before, mut allowed, mut own) =
            (self.analysis.grammar, self.signatures.clone(), Set::default());
        for conflict in problem.explanation.conflicts.iter().filter(|_| problem.wanted.is_none()) {
            let signature = self.signature(before, conflict, &[]);
            *allowed.entry(signature.clone()).or_insert(1) -= 1;
            own.insert(signature);
        }
        let take = |count: &mut usize| count.checked_sub(1).map(|less| *count = less).is_some();
        let signature =
            |conflict: &Conflict| self.signature(edited.grammar, conflict, &chain.edits);
        let mut left = edited.resolved.conflicts.clone();
        left.retain(|conflict| !allowed.get_mut(&signature(conflict)).is_some_and(take));
        // Precedence may take the shift out of a cell in which several rules still compete.
        left.retain(|conflict| {
            let with_shift = Conflict { shifts: true, ..conflict.clone() };
            conflict.shifts || !allowed.get_mut(&signature(&with_shift)).is_some_and(take)
        });
        if chain.remedies[0] == Remedy::Glr {
            let faults =
                collect(edited, &left, Some(SEARCH_STEPS)).into_iter().filter(|it| !it.is_expected);
            left = faults.flat_map(|explanation| explanation.conflicts).collect_vec();
        }
        if chain.remedies[0].postpones() {
            // Another conflict of a rule that is inlined moves to the rule around it, and keeps its token.
            let mut vanished: Map<String, usize> = Map::default();
            for (signature, count) in allowed {
                let token = signature.lines().next().unwrap_or_default();
                *vanished.entry(token.to_owned()).or_default() += count;
            }
            left.retain(|conflict| {
                own.contains(&signature(conflict))
                    || !vanished
                        .get_mut(&edited.grammar.tokens[conflict.token].name)
                        .is_some_and(take)
            });
        }
        left
    }

    /// What a conflict is known by after `edits`, which may renumber states, rules and tokens. Inlining
    /// changes a rule's symbols too, so a rule is known by its place in the original text.
    fn signature(&self, grammar: &Grammar, conflict: &Conflict, edits: &[Edit]) -> String {
        let mut signature = format!("{}\n{}", grammar.tokens[conflict.token].name, conflict.shifts);
        for &rule in &conflict.rules {
            let known = self.places.get(&wording::rule(grammar, rule)).copied();
            let place = known.unwrap_or(edits::origin(edits, grammar.rules[rule].span.start));
            signature += &format!(" {place}");
        }
        signature
    }

    /// Whether inlining has given a rule another last token, whose precedence now decides in place of
    /// the one that the author chose.
    fn changes_precedence(&self, edited: LrAnalysis, chain: &Chain) -> bool {
        if chain.remedies.iter().all(|remedy| remedy.selects()) {
            return false;
        }
        let name = |grammar: &Grammar, rule: RuleId| {
            let token =
                grammar.rules[rule].precedence_token.filter(|_| grammar.precedence(rule).is_some());
            token.map(|token| grammar.tokens[token].name.clone())
        };
        let before = self.analysis.grammar;
        let mut is_seen = vec![false; edited.grammar.rules.len()];
        edited.resolved.resolutions.iter().any(|resolution| {
            if std::mem::replace(&mut is_seen[resolution.rule], true) {
                return false;
            }
            let place =
                edits::origin(&chain.edits, edited.grammar.rules[resolution.rule].span.start);
            let same = before.rule_ids().filter(|&rule| before.rules[rule].span.start == place);
            let names: Vec<Option<String>> = same.map(|rule| name(before, rule)).collect_vec();
            !names.is_empty()
                && !names.contains(&None)
                && !names.contains(&name(edited.grammar, resolution.rule))
        })
    }

    /// The fix for a chain that leaves no conflict, unless what it loses makes it pointless.
    fn describe(&mut self, problem: &Problem, chain: &Chain, edited: LrAnalysis) -> Option<Found> {
        let (before, remedies) = (self.analysis.grammar, &chain.remedies);
        let tokens = renumbered_tokens(before, edited.grammar);
        if let Some(wanted) = problem.wanted
            && loss::ending(edited, &renumber(wanted, &tokens)?) != Ending::Accepted
        {
            return None;
        }
        let loss = self.losses.after(edited, problem.near);
        let loses = loss.as_ref().is_some_and(|loss| !loss.is_meant);
        // These choose a reading or a form of list. Any other that loses input was a wrong guess.
        let may_lose = matches!(remedies[..], [only] if only.selects() || only == Remedy::List);
        if loses && (!may_lose || problem.wanted.is_some()) {
            return None;
        }
        let gain = match remedies[0].widens() {
            true => Losses::new(edited, 10 * SEARCH_STEPS).gained(self.analysis),
            false => None,
        };
        let mut fix = Fix::new(chain.title.clone(), chain.edits.clone());
        let effect = match remedies[..] {
            [only] if only.selects() => self.effect(problem, edited.grammar, &tokens),
            _ => Vec::new(),
        };
        fix.title += match effect.first() {
            Some(Some(Outcome::Shift)) => "; this selects reading 1",
            Some(Some(Outcome::Reduce)) => "; this selects reading 2",
            Some(Some(Outcome::Error)) => "; this makes the example a syntax error",
            _ if remedies.iter().all(|it| it.postpones()) => {
                "; the parser then chooses later, and keeps both readings"
            }
            _ => "",
        };
        if !effect.is_empty()
            && let Some(rule) = self.losses.unused_rule(edited, problem.explanation)
        {
            fix.title += &format!("; no input seems to use `{}` then", wording::rule(before, rule));
        }
        if let Some(Loss { input, is_meant }) = &loss {
            let sentence = wording::sentence(before, &input.tokens);
            fix.title += &match is_meant {
                true => format!("; `%nonassoc` then forbids {sentence}"),
                false => format!("; it loses input, such as {sentence}"),
            };
        }
        if let Some(input) = &gain {
            let sentence = wording::sentence(edited.grammar, &input.tokens);
            fix.title += &format!("; the parser then accepts more, such as {sentence}");
        }
        fix.loses = loss.map(|loss| wording::names(before, &loss.input.tokens));
        fix.gains = gain.map(|input| wording::names(edited.grammar, &input.tokens));
        fix.keeps_parse = edited.grammar.settings.glr.is_none()
            && self.parses_alike(edited.grammar, edited.resolved, &tokens);
        if comes_to_be_expected(self.analysis, edited) {
            fix.title +=
                "; `%expect` then covers all that is left, so see that it is what you meant";
            fix.keeps_parse = false;
        }
        let lowered = lower_expectations(before, edited.resolved);
        let is_free = |edit: &Edit| chain.edits.iter().all(|other| other.span != edit.span);
        fix.edits.extend(lowered.into_iter().filter(is_free));
        fix.edits = edits::normalise(fix.edits)?;
        let size = if effect.is_empty() { chain.edits.len() } else { 0 };
        let (gains, remedy, steps) = (fix.gains.is_some(), remedies[0], remedies.len());
        Some(Found {
            fix,
            rank: Rank {
                loses,
                needs_glr: remedy == Remedy::Glr && before.settings.glr.is_none(),
                gains,
                remedy,
                steps,
                size,
            },
            effect,
        })
    }

    fn effect(&self, problem: &Problem, edited: &Grammar, tokens: &[Option<TokenId>]) -> Effect {
        let before = self.analysis.grammar;
        let outcome = |conflict: &Conflict| {
            let rule = declared::same_rule(before, conflict.rules[0], edited)?;
            compare(edited, rule, tokens[conflict.token.index()]?)
        };
        problem.explanation.conflicts.iter().map(outcome).collect_vec()
    }

    /// Walks both automata together. A reduction where the other has no action does not count:
    /// the token cannot follow, so it only comes before the same error.
    fn parses_alike(
        &self,
        grammar: &Grammar,
        resolved: &Resolved,
        tokens: &[Option<TokenId>],
    ) -> bool {
        let LrAnalysis { grammar: before, resolved: Resolved { automaton, .. }, .. } =
            self.analysis;
        let texts = |of: &Grammar| of.rule_ids().map(|rule| of.rule_text(rule)).collect_vec();
        if texts(before) != texts(grammar) {
            return false;
        }
        let mut open: Vec<_> =
            (0..before.starts.len()).map(|start| [StateId::new(start); 2]).collect_vec();
        let mut seen: Set<[StateId; 2]> = open.iter().copied().collect();
        while let Some([old, new]) = open.pop() {
            let (old, new) = (&automaton.states[old], &resolved.automaton.states[new]);
            let mut next: Vec<_> = old
                .gotos
                .iter()
                .filter_map(|&(lhs, target)| Some([target, new.goto(lhs)?]))
                .collect_vec();
            for (token, renumbered) in
                before.token_ids().filter_map(|token| Some((token, tokens[token.index()]?)))
            {
                match (old.action(token), new.action(renumbered)) {
                    (Some(Action::Shift(one)), Some(Action::Shift(other))) => {
                        next.push([one, other])
                    }
                    (Some(Action::Reduce(_)), None) if !new.errors.contains(&renumbered) => {}
                    (one, other) if one == other => {}
                    _ => return false,
                }
            }
            open.extend(next.into_iter().filter(|&pair| seen.insert(pair)));
        }
        true
    }
}

/// Keeps `%expect` from announcing conflicts that are gone.
fn lower_expectations(before: &Grammar, after: &Resolved) -> Vec<Edit> {
    let lower = |directive: &str, declared: Option<(usize, _)>, left: usize| {
        let (_, span) = declared.filter(|&(number, _)| number > left)?;
        Some(Edit { span, text: format!("{directive} {left}") })
    };
    let shifts = lower("%expect", before.settings.expect, after.shift_reduce());
    shifts
        .into_iter()
        .chain(lower("%expect-rr", before.settings.expect_reduce_reduce, after.reduce_reduce()))
        .collect_vec()
}

/// Whether a number in `%expect` was too low, and fits once some conflicts are gone. It does not say
/// which it stands for, so it may then hide the new ones in place of the old.
fn comes_to_be_expected(before: LrAnalysis, after: LrAnalysis) -> bool {
    let (settings, old, new) = (&before.grammar.settings, before.resolved, after.resolved);
    let fits = |declared: Option<(usize, _)>, old: usize, new: usize| {
        declared.is_some_and(|(number, _)| number < old && (1..=number).contains(&new))
    };
    after.grammar.settings.glr.is_none()
        && (fits(settings.expect, old.shift_reduce(), new.shift_reduce())
            || fits(settings.expect_reduce_reduce, old.reduce_reduce(), new.reduce_reduce()))
}

/// Whether an edit has changed what the grammar leaves unsaid: the types that follow from the symbols of
/// its alternatives, or the rank of the patterns in its rules.
fn has_side_effects(before: &Grammar, after: &Grammar) -> bool {
    let (old, new) = (before.unnamed_patterns(), after.unnamed_patterns());
    old.len() != new.len()
        || (0..old.len()).any(|rank| before.tokens[old[rank]].name != after.tokens[new[rank]].name)
        || (before.goes_by_types() && action_faults(after) > action_faults(before))
}
