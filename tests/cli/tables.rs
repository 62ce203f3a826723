//! The runtime's driver on random grammars: optimised tables against plain ones, expected tokens
//! against canonical LR, and what has to hold under every kind of recovery.

use std::ops::Range;

use muskox::automaton::{self, Action, Automaton, StateId};
use muskox::diagnostic::Diagnostics;
use muskox::grammar::{self, Grammar, LrType, RuleId, Sets, TokenId};
use muskox::source::Source;
use muskox::syntax;
use muskox::table::{Plan, Tuning};
use muskox_runtime::format_1::{
    Actions, Engine, Frame, Halt, Reduced, Reduction, Tokens, Values, span,
};
use muskox_runtime::internal::{FORK, Glr, Tables};
use muskox_runtime::{ErrorKind, Message, Recovered, Recovery};
use muskox_tools::run::OwnedTables;
use pretty_assertions::assert_eq;

use crate::support::random::{self, Features, Random};

fn lower(text: &str) -> Option<(Grammar, Sets)> {
    let mut diagnostics = Diagnostics::default();
    let grammar = grammar::lower(
        &syntax::parse(&Source::new("g.y", text), &mut diagnostics),
        &[],
        &mut diagnostics,
    )
    .ok()?;
    diagnostics.check().ok()?;
    let sets = Sets::new(&grammar);
    Some((grammar, sets))
}

fn resolve(grammar: &Grammar, sets: &Sets, lr_type: LrType) -> automaton::Resolved {
    automaton::resolve(grammar, automaton::build(grammar, sets, lr_type, &|_| {}).unwrap())
}

/// Writes down each action that runs with its span, and each token that is shifted.
struct Log<'a> {
    tables: &'a Tables<'a>,
    glr: &'a Glr<'a>,
    /// For each reduction, its rule if that has an action.
    rules: &'a [Option<RuleId>],
    actions: Vec<(RuleId, Range<usize>)>,
    shifted: Vec<u16>,
}

impl Values for Log<'_> {
    type Token = u16;
    type Error = Message;
    const SPANS: bool = true;
    const FORKS: bool = true;

    fn glr(&self) -> Option<&Glr<'_>> {
        Some(self.glr).filter(|glr| !glr.forks.is_empty())
    }

    fn tables(&self) -> &Tables<'_> {
        self.tables
    }

    fn kind(&self, token: &u16) -> u16 {
        *token
    }

    fn shift(&mut self, kind: u16, _: u16, _: Range<usize>) {
        self.shifted.push(kind);
    }

    fn discard(&mut self, _: u16) {}

    fn clear(&mut self) {}
}

impl Actions<()> for Log<'_> {
    fn reduce(
        &mut self,
        (): &mut (),
        reduction: u32,
        frames: &[Frame],
        _: bool,
    ) -> Reduced<Message> {
        let Reduction(length, column) = self.tables.reductions[reduction as usize];
        self.actions.extend(
            self.rules[reduction as usize].map(|rule| (rule, span(frames, length as usize, 0))),
        );
        if column == 0 || length == FORK { Err(Halt::NoRule) } else { Ok((length, column)) }
    }

    fn make_up(&mut self, (): &mut (), kind: u16, _: Range<usize>) -> Result<(), Message> {
        self.shifted.push(kind);
        Ok(())
    }
}

struct Parser {
    grammar: Grammar,
    tables: OwnedTables,
    rules: Vec<Option<RuleId>>,
    /// The log of the last run.
    actions: Vec<(RuleId, Range<usize>)>,
    shifted: Vec<u16>,
}

impl Parser {
    fn new(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
        tuning: Tuning,
        always_pack: bool,
    ) -> Self {
        let plan = Plan { tuning, always_pack, ..Plan::ACTIONS };
        let tables = OwnedTables::new(grammar, sets, automaton, &Default::default(), plan).unwrap();
        let rules =
            tables.table.rules.iter().map(|rule| rule.filter(|&rule| !grammar.is_silent(rule)));
        Self {
            rules: rules.collect(),
            grammar: grammar.clone(),
            tables,
            actions: Vec::new(),
            shifted: Vec::new(),
        }
    }

    fn run(&mut self, input: &[u16], recovery: Recovery) -> Recovered<()> {
        self.tables.lend_glr(&self.grammar, |tables, glr| {
            let log =
                Log { tables, glr, rules: &self.rules, actions: Vec::new(), shifted: Vec::new() };
            let mut engine = Engine::new(log, 0, recovery, usize::MAX);
            let tokens =
                input.iter().zip(0..).map(|(&token, index)| (token, 2 * index..2 * index + 1));
            let recovered = engine.recover(Tokens::new(tokens), ());
            (self.actions, self.shifted) = (engine.values.actions, engine.values.shifted);
            recovered
        })
    }
}

/// Layers of unit rules, as expressions have them, which random grammars seldom do.
fn layered(random: &mut Random) -> String {
    let token = |random: &mut Random| *random.pick(&random::TOKENS);
    let layers = 2 + random.below(4);
    let mut text = "%token a b c d\n%%\n".to_owned();
    for layer in 0..layers {
        let (this, next) = (
            format!("L{layer}"),
            if layer + 1 == layers { "a".to_owned() } else { format!("L{}", layer + 1) },
        );
        let shapes = [
            format!("{this} {} {next}", token(random)),
            format!("{next} {} {this}", token(random)),
            format!("{} L0 {}", token(random), token(random)),
            format!("{next} L{}", random.below(layers)),
            format!("{} error", token(random)),
            format!("{next} {{ m(); }} {}", token(random)),
        ];
        text += &format!("{this} : {} | {next} ;\n", random.pick(&shapes));
    }
    text
}

/// A grammar with actions on some rules, and now and then a soft keyword.
fn with_actions(random: &mut Random) -> String {
    let text = if random.one_in(2) {
        layered(random)
    } else {
        random::grammar(random, Features { precedence: true, error_token: true })
    };
    let parts = text.split_inclusive('|').map(|part| {
        match part.strip_suffix('|').filter(|_| random.one_in(2)) {
            Some(alternative) => format!("{alternative} {{ act(); }} |"),
            None => part.to_owned(),
        }
    });
    let text: String = parts.collect();
    if random.one_in(4) { text.replace("%%", "%fallback a b\n%%") } else { text }
}

fn inputs(random: &mut Random) -> Vec<Vec<u16>> {
    let id =
        |name: &str| 2 + random::TOKENS.iter().position(|token| *token == name).unwrap() as u16;
    let mut inputs: Vec<Vec<u16>> = random::all_inputs(3)
        .iter()
        .map(|input| input.iter().map(|name| id(name)).collect())
        .collect();
    inputs.extend((0..40).map(|_| {
        (0..4 + random.below(8)).map(|_| 2 + random.below(5).saturating_sub(1) as u16).collect()
    }));
    inputs
}

#[test]
fn every_optimisation_gives_the_results_of_the_plain_tables() {
    let mut random = Random(1);
    let (mut accepted, mut merged) = (0, 0);
    for _ in 0..700 {
        let text = with_actions(&mut random);
        let Some((grammar, sets)) = lower(&text) else { continue };
        let automaton = resolve(&grammar, &sets, *random.pick(&LrType::ALL)).automaton;
        let mut plain = Parser::new(&grammar, &sets, &automaton, Tuning::Plain, false);
        let plans = [
            (Tuning::Plain, true),
            (Tuning::Fused, false),
            (Tuning::Bypassed, false),
            (Tuning::Merged, false),
            (Tuning::Merged, true),
        ];
        let mut tuned =
            plans.map(|(tuning, packs)| Parser::new(&grammar, &sets, &automaton, tuning, packs));
        merged += usize::from(tuned[2].tables.table.states != tuned[3].tables.table.states);
        // A token after which the parser would reduce for ever may count as expected or not.
        let can_end = !sets.has_empty_recursion(&grammar);
        for input in inputs(&mut random) {
            let expected = plain.run(&input, Recovery::Error);
            // How soon an endless run of reductions is noticed is no result.
            let is_endless = |outcome: &Recovered<()>| {
                outcome.errors.iter().any(|error| error.kind() == ErrorKind::Limit)
            };
            accepted += usize::from(expected.errors.is_empty());
            for (parser, plan) in tuned.iter_mut().zip(plans) {
                let found = parser.run(&input, Recovery::Error);
                let context =
                    || format!("{plan:?} on {input:?} under {:?}\n{text}", automaton.lr_type);
                let facts = |outcome: &Recovered<()>| {
                    let errors: Vec<_> = outcome
                        .errors
                        .iter()
                        .map(|error| {
                            (
                                error.span(),
                                can_end.then(|| OwnedTables::expected(error).collect::<Vec<_>>()),
                            )
                        })
                        .collect();
                    (outcome.value, errors, outcome.skipped.clone())
                };
                assert_eq!(is_endless(&found), is_endless(&expected), "{}", context());
                if !is_endless(&expected) {
                    assert_eq!(facts(&found), facts(&expected), "{}", context());
                    assert_eq!(parser.actions, plain.actions, "{}", context());
                }
            }
        }
    }
    assert!(accepted > 2000 && merged > 100, "{accepted} accepted, {merged} merged");
}

/// Where canonical LR without default reductions stops, and the tokens of its row there.
fn canonical_verdict(
    grammar: &Grammar,
    automaton: &Automaton,
    input: &[u16],
) -> Option<(usize, Vec<String>)> {
    let (mut stack, mut index) = (vec![StateId(0)], 0);
    loop {
        let state = &automaton.states[stack[stack.len() - 1]];
        match state.action(input.get(index).map_or(TokenId::END, |&token| TokenId(token.into()))) {
            Some(Action::Accept) => return None,
            Some(Action::Shift(next)) => {
                stack.push(next);
                index += 1;
            }
            Some(Action::Reduce(rule)) => {
                stack.truncate(stack.len() - grammar.rules[rule].rhs.len());
                stack.push(
                    automaton.states[stack[stack.len() - 1]].goto(grammar.rules[rule].lhs).unwrap(),
                );
            }
            None => {
                let row = grammar.token_ids().filter(|&token| state.action(token).is_some());
                let mut names: Vec<String> =
                    row.map(|token| grammar.tokens[token].name.clone()).collect();
                names.sort();
                return Some((index, names));
            }
        }
    }
}

#[test]
fn expected_tokens_are_those_of_canonical_lr() {
    let mut random = Random(2);
    let mut compared = 0;
    for _ in 0..1500 {
        let text = if random.one_in(3) {
            layered(&mut random).replace("error", "a")
        } else {
            random::grammar(&mut random, Features::default())
        };
        let Some((grammar, sets)) = lower(&text) else { continue };
        let canonical = resolve(&grammar, &sets, LrType::Canonical).automaton;
        for resolved in LrType::ALL
            .map(|lr_type| resolve(&grammar, &sets, lr_type))
            .iter()
            .filter(|resolved| resolved.conflicts.is_empty())
        {
            let mut parser =
                Parser::new(&grammar, &sets, &resolved.automaton, Tuning::Merged, random.one_in(2));
            for input in inputs(&mut random) {
                let recovery = *random.pick(&[
                    Recovery::None,
                    Recovery::None,
                    Recovery::Panic,
                    Recovery::Phrase,
                ]);
                let found = parser.run(&input, recovery).errors.first().map(|error| {
                    let mut names: Vec<String> = OwnedTables::expected(error)
                        .map(|token| grammar.tokens[token].name.clone())
                        .collect();
                    names.sort();
                    (error.span().end.div_ceil(2) - usize::from(!error.span().is_empty()), names)
                });
                assert_eq!(
                    found,
                    canonical_verdict(&grammar, &canonical, &input),
                    "{input:?} under {:?}\n{text}",
                    resolved.automaton.lr_type
                );
                compared += 1;
            }
        }
    }
    assert!(compared > 100_000);
}

#[test]
fn recovery_ends_and_accounts_for_every_token() {
    let mut random = Random(3);
    let mut repaired = 0;
    for _ in 0..400 {
        let text = with_actions(&mut random);
        let Some((grammar, sets)) = lower(&text) else { continue };
        let automaton = resolve(&grammar, &sets, LrType::Lalr).automaton;
        let mut parser = Parser::new(&grammar, &sets, &automaton, Tuning::Merged, false);
        for input in inputs(&mut random).iter().step_by(5) {
            let is_sentence = parser.run(input, Recovery::None).errors.is_empty();
            for recovery in [Recovery::Error, Recovery::Panic, Recovery::Phrase, Recovery::Repair] {
                let outcome = parser.run(input, recovery);
                let context = format!("{recovery:?} on {input:?}: {outcome:?}\n{text}");
                assert_eq!(outcome.errors.is_empty(), is_sentence, "{context}");
                assert!(outcome.value.is_some() || !is_sentence, "{context}");
                assert!(outcome.skipped.is_sorted_by(|a, b| a.end <= b.start), "{context}");
                let shifted = parser.shifted.clone();
                let edits = || outcome.errors.iter().flat_map(|error| error.repair());
                let is_only_edited = !shifted.contains(&1)
                    && edits().all(|edit| !edit.to_string().starts_with("skipped"));
                if outcome.value.is_some() && is_only_edited {
                    let lost: usize =
                        outcome.skipped.iter().map(|range| range.len().div_ceil(2)).sum();
                    assert_eq!(
                        shifted.len() + lost,
                        input.len() + edits().filter(|edit| edit.token.is_some()).count(),
                        "{context}"
                    );
                    if !text.contains("%fallback") {
                        assert!(
                            parser.run(&shifted, Recovery::None).errors.is_empty(),
                            "{context}"
                        );
                    }
                    repaired += usize::from(!is_sentence);
                }
            }
        }
    }
    assert!(repaired > 2000, "{repaired}");
}

/// Each error at the top of a deep right-recursive stack costs the whole stack.
#[test]
fn errors_that_are_each_dear_end_the_parse() {
    let (grammar, sets) = lower("%token a b c d\n%sync a\n%%\nS : a S | b | b d ;").unwrap();
    let automaton = resolve(&grammar, &sets, LrType::Lalr).automaton;
    let input = [vec![2; 50_000], [3, 4, 4, 2, 2, 2, 2].repeat(20_000)].concat();
    let outcome = Parser::new(&grammar, &sets, &automaton, Tuning::Merged, false)
        .run(&input, Recovery::Repair);
    assert_eq!(outcome.errors.last().unwrap().kind(), ErrorKind::Limit);
}
