//! Sentences of the grammar that a parser rejects, today or after a fix.
//!
//! Each one comes from the [`Sampler`] and has been run, so a loss that is reported is real. Where
//! none is found there may still be one.
//!
//! A grammar can have several conflicts, and a loss counts only against its own cause. To tell, the
//! sentence is run again with the parser free to take any action in some of the conflicts.

use super::derivation::Step;
use super::fix::same_rule;
use super::model::{Explanation, LrAnalysis};
use super::run::{self, Ending, Input};
use super::search::Sampler;
use crate::automaton::{Conflict, StateId};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, RuleId, Symbol, TokenId};
use crate::hash::{Map, Set};

/// How many of the conflicts of one cause are sampled, and how many of the rules of one fix.
const MAX_SAMPLED: usize = 8;
/// Of how many more the shortest sentences are tried.
const MAX_CELLS: usize = 600;
/// In how many contexts each action of a conflict is tried.
const MAX_CONTEXTS: usize = 4;
/// How many rejected sentences are examined in one search. The rest are most likely of the same kind.
const MAX_EXAMINED: usize = 400;

/// A sentence that is rejected after a fix.
pub struct Loss {
    pub input: Input,
    /// The author's `%nonassoc` forbids it.
    pub is_meant: bool,
}

pub struct Losses<'a> {
    analysis: LrAnalysis<'a>,
    sampler: Sampler<'a>,
    shortest: Vec<Input>,
    /// Past this step of the sampler, only the shortest sentence of each frame is tried.
    budget: usize,
}

impl<'a> Losses<'a> {
    /// The search takes about `budget` steps, and a little for each conflict beyond that.
    pub fn new(analysis: LrAnalysis<'a>, budget: usize) -> Self {
        let mut sampler = Sampler::new(analysis);
        // In a large grammar the shortest sentences reach few rules, however many are taken.
        let shortest = sampler.shortest(budget / (50 + analysis.grammar.rules.len()));
        Self { analysis, sampler, shortest, budget }
    }

    /// Sentences that pass through `conflicts`.
    pub fn near(&mut self, conflicts: &[Conflict]) -> Vec<Input> {
        let (mut sample, mut known) = (Vec::new(), Set::default());
        for conflict in conflicts {
            let steps = self.sampler.explorer.steps;
            if !known.is_empty() && (known.len() >= MAX_CELLS || steps > self.budget / 2) {
                break;
            } else if !known.insert((conflict.rules[0].index(), conflict.token.index()))
                && conflicts.len() > MAX_SAMPLED
            {
                continue;
            }
            let is_thorough = known.len() <= MAX_SAMPLED && steps < self.budget / 4;
            for frame in self.sampler.frames(conflict, if is_thorough { MAX_CONTEXTS } else { 1 }) {
                match is_thorough {
                    true => self.sampler.vary_frame(&frame, &mut sample),
                    false => sample.extend(self.sampler.sentence(&frame)),
                }
            }
        }
        self.add_inner_uses(conflicts, &mut sample);
        sample
    }

    /// An operator of `cells` may also be a separator, as `and` is in `e between e and e`. This adds
    /// sentences for such rules, which the shortest way through a cell does not meet.
    fn add_inner_uses(&mut self, cells: &[Conflict], sample: &mut Vec<Input>) {
        let grammar = self.analysis.grammar;
        let pairs: Set<_> = cells
            .iter()
            .map(|it| (grammar.rules[it.rules[0]].lhs.index(), it.token.index()))
            .collect();
        let has_use = |rhs: &[Symbol]| {
            rhs.windows(2).skip(1).any(|pair| match *pair {
                [Symbol::Nonterminal(operand), Symbol::Token(token)] => {
                    pairs.contains(&(operand.index(), token.index()))
                }
                _ => false,
            })
        };
        for (id, _) in grammar.useful_rules().filter(|it| has_use(&it.1.rhs)).take(MAX_SAMPLED) {
            if self.sampler.explorer.steps < self.budget {
                self.sampler.vary_rule(id, sample);
            }
        }
    }

    /// A rule of the examples that the parser of `edited` uses for none of its own sentences, although it
    /// accepts them. A comma operator does that to a list of arguments.
    pub fn unused_rule(&mut self, edited: LrAnalysis, explanation: &Explanation) -> Option<RuleId> {
        let grammar = self.analysis.grammar;
        let tokens = renumbered_tokens(grammar, edited.grammar);
        let mut steps = explanation.readings.iter().flat_map(|reading| &reading.tree.steps);
        steps.find_map(|step| {
            let (&Step::Open(rule), mut sample) = (step, Vec::new()) else { return None };
            // With one symbol varied at a time, the others would stay empty.
            let rhs = &grammar.rules[rule].rhs;
            let same = same_rule(grammar, rule, edited.grammar).filter(|_| {
                rhs.len() > 1 && !rhs.iter().any(|&it| self.analysis.sets.is_nullable(it))
            })?;
            self.sampler.vary_rule(rule, &mut sample);
            let accepted = sample.iter().filter_map(|input| renumber(input, &tokens));
            let mut accepted =
                accepted.filter(|input| ending(edited, input) == Ending::Accepted).peekable();
            accepted.peek()?;
            let mut parses = accepted
                .filter_map(|it| run::parse(edited.grammar, &edited.resolved.automaton, &it));
            parses.all(|rules| !rules.contains(&same)).then_some(rule)
        })
    }

    /// A short sentence that the parser rejects because of what it does in `conflicts`.
    pub fn today(&self, conflicts: &[Conflict], near: &[Input]) -> Option<Input> {
        let LrAnalysis { grammar, resolved, .. } = self.analysis;
        let cells: Set<_> =
            conflicts.iter().map(|one| (one.state.index(), one.token.index())).collect();
        let is_own =
            |state: StateId, token: TokenId| cells.contains(&(state.index(), token.index()));
        let mut examined = 0;
        shortest_of(&[near, &self.shortest], &mut |input| {
            let mut is_met = false;
            let mut visit = |state, token| is_met = is_met || is_own(state, token);
            let ending = run::ending(grammar, &resolved.automaton, input, &mut visit);
            if ending != Ending::Rejected || !is_met || examined > MAX_EXAMINED {
                return false;
            }
            examined += 1;
            let may_accept = |is_open: &dyn Fn(StateId, TokenId) -> bool| {
                run::may_accept(grammar, &resolved.automaton, input, is_open)
            };
            // Another choice here is enough to save the sentence, or else it is necessary.
            may_accept(&is_own)
                || (may_accept(&|_, _| true) && !may_accept(&|state, token| !is_own(state, token)))
        })
    }

    /// A short sentence that the parser of `edited` rejects, and that no conflict left there is to blame
    /// for. What the author's precedence excluded before does not count.
    pub fn after(&mut self, edited: LrAnalysis, near: &[Input]) -> Option<Loss> {
        let (old, changed) = (self.analysis, self.changed(edited.grammar));
        let tokens = renumbered_tokens(old.grammar, edited.grammar);
        let (mut examined, mut forbidden) = (0, None::<Input>);
        let lost = shortest_of(&[near, &changed, &self.shortest], &mut |input| {
            let renumbered = renumber(input, &tokens);
            let ending = renumbered.as_ref().map_or(Ending::Rejected, |new| ending(edited, new));
            if ending == Ending::Accepted {
                return false;
            }
            let is_lost = self::ending(old, input) == Ending::Accepted || {
                examined += 1;
                examined <= MAX_EXAMINED
                    && is_possible(old, input)
                    && !renumbered.is_some_and(|new| is_possible(edited, &new))
            };
            let is_shorter = |known: &Input| input.tokens.len() < known.tokens.len();
            if is_lost && ending == Ending::Forbidden && forbidden.as_ref().is_none_or(is_shorter) {
                forbidden = Some(input.clone());
            }
            is_lost && ending == Ending::Rejected
        });
        let is_meant = lost.is_none();
        lost.or(forbidden).map(|input| Loss { input, is_meant })
    }

    /// A short sentence that this parser accepts, and that the parser of `old` cannot.
    pub fn gained(&mut self, old: LrAnalysis) -> Option<Input> {
        let (new, changed) = (self.analysis, self.changed(old.grammar));
        let tokens = renumbered_tokens(new.grammar, old.grammar);
        let is_old =
            |input: Input| ending(old, &input) == Ending::Accepted || is_possible(old, &input);
        shortest_of(&[&changed, &self.shortest], &mut |input| {
            !renumber(input, &tokens).is_some_and(is_old) && ending(new, input) == Ending::Accepted
        })
    }

    /// The shortest sentence through each action of each of `cells`, sentences for the other uses of
    /// `operators`, and the shortest of all, by length.
    pub fn plain_sample(&mut self, cells: &[Conflict], operators: &[Conflict]) -> Vec<Input> {
        let mut sample = Vec::new();
        for cell in cells {
            if self.sampler.explorer.steps > self.budget {
                break;
            }
            for frame in self.sampler.frames(cell, 1) {
                sample.extend(self.sampler.sentence(&frame));
            }
        }
        self.add_inner_uses(operators, &mut sample);
        by_length(&[&sample, &self.shortest]).into_iter().cloned().collect_vec()
    }

    /// Sentences that use the rules which `other` lacks, or the rules that have their left sides.
    fn changed(&mut self, other: &Grammar) -> Vec<Input> {
        let grammar = self.analysis.grammar;
        let kept: Set<String> = other.useful_rules().map(|(id, _)| other.rule_text(id)).collect();
        let mut rules: Vec<RuleId> = Vec::new();
        let mut is_changed = vec![false; grammar.nonterminals.len()];
        for (id, rule) in grammar.useful_rules() {
            if !kept.contains(&grammar.rule_text(id)) {
                rules.push(id);
                is_changed[rule.lhs] = true;
            }
        }
        for (id, rule) in grammar.useful_rules() {
            let mut parts = rule.rhs.iter().filter_map(|symbol| symbol.nonterminal());
            if !rules.contains(&id) && parts.any(|part| is_changed[part]) {
                rules.push(id);
            }
        }
        let mut sample = Vec::new();
        for &rule in rules.iter().take(8 * MAX_SAMPLED) {
            self.sampler.vary_rule(rule, &mut sample);
        }
        sample
    }
}

fn by_length<'s>(samples: &[&'s [Input]]) -> Vec<&'s Input> {
    let mut buckets: Vec<Vec<&Input>> = Vec::new();
    for input in samples.iter().copied().flatten() {
        buckets.resize(buckets.len().max(input.tokens.len() + 1), Vec::new());
        buckets[input.tokens.len()].push(input);
    }
    buckets.concat()
}

/// The first of the shortest inputs for which `is_wanted` holds.
fn shortest_of(samples: &[&[Input]], is_wanted: &mut dyn FnMut(&Input) -> bool) -> Option<Input> {
    by_length(samples).into_iter().find(|input| is_wanted(input)).cloned()
}

pub fn ending(analysis: LrAnalysis, input: &Input) -> Ending {
    run::ending(analysis.grammar, &analysis.resolved.automaton, input, &mut |_, _| ())
}

/// Whether some choice in the conflicts that are left would accept `input`.
pub fn is_possible(analysis: LrAnalysis, input: &Input) -> bool {
    run::may_accept(analysis.grammar, &analysis.resolved.automaton, input, &|_, _| true)
}

/// For each token of `before`, the one of that name in `after`.
pub fn renumbered_tokens(before: &Grammar, after: &Grammar) -> Vec<Option<TokenId>> {
    let ids: Map<&str, TokenId> =
        after.token_ids().map(|token| (after.tokens[token].name.as_str(), token)).collect();
    before.tokens.iter().map(|token| ids.get(token.name.as_str()).copied()).collect_vec()
}

pub fn renumber(input: &Input, tokens: &[Option<TokenId>]) -> Option<Input> {
    let tokens = input.tokens.iter().map(|&token| tokens[token.index()]).collect::<Option<_>>()?;
    Some(Input { start: input.start, tokens })
}
