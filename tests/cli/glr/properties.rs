//! GLR on random grammars, ambiguous and with empty rules and cycles, against the definition.

use std::ops::Range;

use muskox::analysis::{Analysis, Goal, Purpose, Request, analyse};
use muskox::conflict::LrAnalysis;
use muskox::diagnostic::Diagnostics;
use muskox::grammar::{RuleId, Symbol, TokenId};
use muskox::source::{Source, Span};
use muskox::table::{Plan, Tuning};
use muskox_runtime::format_2::{
    Actions, Engine, Frame, Halt, Held, Reduced, Reduction, Tokens, Values,
};
use muskox_runtime::internal::{FORK, Glr, Tables};
use muskox_runtime::{ErrorKind, Message, Recovery};
use muskox_tools::run::{
    Engine as _, Input, LrEngine, OwnedTables, ParseOptions, Recover, Speller,
};

use super::definition::{count_trees, expected};
use crate::support::random::{self, Features, Random, all_inputs};

/// The sound ones among `count` random grammars that have conflicts.
fn grammars(seed: u64, count: usize, features: Features) -> impl Iterator<Item = Analysis> {
    let mut random = Random(seed);
    (0..count).filter_map(move |_| {
        let method = random.pick(&["lalr", "lalr", "ielr", "canonical-lr", "slr", "lr0"]);
        let text = format!(
            "%glr-parser\n%define lr.type {method}\n{}",
            random::grammar(&mut random, features)
        );
        let request = Request::new(Purpose::ParseTokens, Goal::Automaton);
        let analysis =
            analyse(Source::new("g.y", &text).into(), &request, &mut Diagnostics::default());
        analysis.lr().is_ok_and(|lr| !lr.resolved.conflicts.is_empty()).then_some(analysis)
    })
}

fn tokens(input: &[&str]) -> Vec<TokenId> {
    input
        .iter()
        .map(|name| TokenId::new(2 + random::TOKENS.iter().position(|it| it == name).unwrap()))
        .collect()
}

#[test]
fn all_readings_are_as_many_as_the_rules_define() {
    let (inputs, mut seen) = (all_inputs(4), [0; 4]);
    for analysis in grammars(20, 250, Features::default()) {
        let (lr, text) = (analysis.lr().unwrap(), &analysis.source.text);
        let (engine, speller) = (
            LrEngine::for_all_readings(lr, &analysis.situations, 0).unwrap(),
            Speller::new(lr.grammar),
        );
        for input in &inputs {
            let (spelled, trees) = (input.join(" "), count_trees(lr.grammar, &tokens(input)));
            let options = ParseOptions { recover: Recover::None, rules: false, tree: false };
            let input = Input::spelled(&speller, &spelled, Span::new(0, spelled.len()));
            let outcome = engine.parse(&input, options, None).unwrap_or_else(|_| panic!("{text}"));
            let readings = outcome.readings.unwrap();
            assert_eq!(
                readings.count.map(|it| it.to_string()),
                trees.map(|it| it.to_string()),
                "{spelled}\n{text}"
            );
            assert_eq!(outcome.errors.is_empty(), trees != Some(0), "{spelled}\n{text}");
            let shapes = readings
                .trees
                .iter()
                .map(|tree| tree.nodes.iter().map(|it| it.rule()).collect::<Vec<_>>());
            let distinct = shapes.collect::<std::collections::BTreeSet<_>>().len();
            assert_eq!(
                distinct as u64,
                trees.map_or(distinct.max(1) as u64, |it| it.min(24)),
                "{spelled}\n{text}"
            );
            seen[trees.map_or(3, |trees| trees.min(2) as usize)] += 1;
        }
    }
    assert!(seen.iter().all(|&count| count > 150), "{seen:?}");
}

/// Keeps the symbols of the stack, and checks that each reduction finds those of its rule there.
struct Symbols<'a> {
    lr: LrAnalysis<'a>,
    tables: &'a Tables<'a>,
    glr: &'a Glr<'a>,
    /// By reduction, unless the tables bypass rules.
    rules: Option<&'a [Option<RuleId>]>,
    stack: Vec<Symbol>,
    held: Held<u16>,
}

impl Values for Symbols<'_> {
    type Token = u16;
    type Error = Message;
    const SPANS: bool = true;
    const FORKS: bool = true;

    fn tables(&self) -> &Tables<'_> {
        self.tables
    }

    fn glr(&self) -> Option<&Glr<'_>> {
        Some(self.glr)
    }

    fn held(&mut self) -> Option<&mut Held<u16>> {
        Some(&mut self.held)
    }

    fn kind(&self, token: &u16) -> u16 {
        *token
    }

    fn shift(&mut self, kind: u16, _: u16, _: Range<usize>) {
        self.stack.push(Symbol::Token(TokenId(kind.into())));
    }

    fn discard(&mut self, _: u16) {
        self.stack.pop();
    }

    fn clear(&mut self) {
        self.stack.clear();
    }
}

impl Actions<()> for Symbols<'_> {
    fn reduce(&mut self, (): &mut (), reduction: u32, _: &[Frame], _: bool) -> Reduced<Message> {
        let Reduction(length, column) = self.tables.reductions[reduction as usize];
        if column == 0 || length == FORK {
            return Err(Halt::NoRule);
        }
        if let Some(rule) = self.rules.and_then(|rules| rules[reduction as usize]) {
            let rule = &self.lr.grammar.rules[rule];
            assert_eq!(self.stack.split_off(self.stack.len() - rule.rhs.len()), rule.rhs);
            self.stack.push(Symbol::Nonterminal(rule.lhs));
        }
        Ok((length, column))
    }

    fn make_up(&mut self, (): &mut (), kind: u16, span: Range<usize>) -> Result<(), Message> {
        self.shift(kind, kind, span);
        Ok(())
    }
}

/// Gives `check` a parser under each tuning of the tables.
fn with_parsers(analysis: &Analysis, mut check: impl FnMut(&mut Engine<Symbols>)) {
    let lr = analysis.lr().unwrap();
    for (tuning, always_pack) in
        [(Tuning::Plain, false), (Tuning::Fused, true), (Tuning::Merged, false)]
    {
        let plan = Plan { tuning, always_pack, ..Plan::ACTIONS };
        let owned = OwnedTables::new(
            lr.grammar,
            lr.sets,
            &lr.resolved.automaton,
            &analysis.situations,
            plan,
        )
        .unwrap();
        let rules = (tuning <= Tuning::Fused).then_some(&owned.table.rules[..]);
        owned.lend_glr(lr.grammar, |tables, glr| {
            let values = Symbols { lr, tables, glr, rules, stack: Vec::new(), held: Held::new() };
            check(&mut Engine::new(values, 0, Recovery::None, 1000));
        });
    }
}

fn spanned(input: &[TokenId]) -> impl Iterator<Item = (u16, Range<usize>)> {
    input.iter().zip(0..).map(|(token, at)| (token.0 as u16, at..at + 1))
}

#[test]
fn the_parser_accepts_one_reading_and_knows_what_can_come_next() {
    let inputs: Vec<_> = all_inputs(4).iter().map(|input| tokens(input)).collect();
    for analysis in grammars(21, 300, Features::default()) {
        let (grammar, text) = (analysis.grammar().unwrap(), &analysis.source.text);
        let counts: Vec<_> = inputs.iter().map(|input| count_trees(grammar, input)).collect();
        with_parsers(&analysis, |engine| {
            for (input, &trees) in inputs.iter().zip(&counts) {
                let parsed = engine.parse(Tokens::new(spanned(input)), ());
                match (&parsed, trees) {
                    (Ok(()), Some(1)) => {}
                    // A phrase can be found ambiguous before the error after it is.
                    (Err(error), trees)
                        if error.kind() == ErrorKind::Ambiguous && trees != Some(1) => {}
                    (Err(error), Some(0)) => {
                        let at = error.span().start;
                        let wanted = expected(grammar, &input[..at]);
                        assert!(
                            !wanted.contains(input.get(at).unwrap_or(&TokenId::END)),
                            "{input:?}\n{text}"
                        );
                        assert_eq!(
                            OwnedTables::expected(error).collect::<Vec<_>>(),
                            wanted,
                            "{input:?}\n{text}"
                        );
                    }
                    _ => panic!("{parsed:?} for {trees:?} trees of {input:?}\n{text}"),
                }
                engine.reset();
                let pushed = spanned(input).try_for_each(|(token, span)| {
                    // A token that no rule has must leave the parser as it was.
                    assert!(
                        engine
                            .push(engine.values.tables.tokens.len() as u16 - 1, span.clone(), ())
                            .is_err()
                    );
                    engine.push(token, span, ())
                });
                let facts = |error: &muskox_runtime::Error| (error.kind(), error.span());
                let pushed = pushed.and_then(|()| engine.finish(()));
                assert_eq!(
                    pushed.err().as_ref().map(facts),
                    parsed.err().as_ref().map(facts),
                    "{input:?}\n{text}"
                );
            }
        });
    }
}

#[test]
fn every_kind_of_recovery_finds_the_first_error_once_and_keeps_the_stack_sound() {
    let (mut random, mut recovered_count) = (Random(22), 0);
    for analysis in grammars(22, 400, Features { precedence: true, error_token: true }) {
        let text = &analysis.source.text;
        let inputs: Vec<Vec<TokenId>> = (0..25)
            .map(|_| (0..random.below(9)).map(|_| TokenId::new(2 + random.below(4))).collect())
            .collect();
        with_parsers(&analysis, |engine| {
            for input in &inputs {
                let parsed = engine.parse(Tokens::new(spanned(input)), ());
                for mode in [
                    Recovery::None,
                    Recovery::Error,
                    Recovery::Panic,
                    Recovery::Phrase,
                    Recovery::Repair,
                ] {
                    engine.recovery = mode;
                    let recovered = engine.recover(Tokens::new(spanned(input)), ());
                    let context = format!("{mode:?} on {input:?}: {:?}\n{text}", recovered.errors);
                    assert_eq!(recovered.errors.is_empty(), parsed.is_ok(), "{context}");
                    if let Some(first) =
                        parsed.as_ref().err().filter(|it| it.kind() == ErrorKind::UnexpectedToken)
                    {
                        let same = recovered.errors.iter().find(|it| it.kind() == first.kind());
                        assert_eq!(same.map(|it| it.span()), Some(first.span()), "{context}");
                    }
                    if recovered.value.is_some() && engine.values.rules.is_some() {
                        assert_eq!(
                            engine.values.stack,
                            [engine.values.lr.grammar.starts[0].symbol],
                            "{context}"
                        );
                        recovered_count += usize::from(parsed.is_err());
                    }
                }
            }
        });
    }
    assert!(recovered_count > 5000, "only {recovered_count} inputs were recovered");
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Column(u16);

impl muskox_runtime::Terminal for Column {
    fn from_column(column: u16, _: &str) -> Option<Self> {
        Some(Self(column))
    }
}

/// Questions are put to a copy of the top of the graph, and these inputs are too long for that to be all.
#[test]
fn what_is_expected_in_a_long_fork_is_what_can_be_pushed() {
    let (mut random, mut long) = (Random(25), 0);
    for analysis in grammars(25, 50, Features::default()) {
        with_parsers(&analysis, |engine| {
            let mut input = Vec::new();
            while input.len() < 30 {
                let mut push_all = |last: Option<u16>| {
                    engine.reset();
                    let mut all = input.iter().copied().chain(last);
                    all.try_for_each(|token| engine.push(token, 0..0, ())).map_err(|it| it.kind())
                };
                let fits = |&token: &u16| push_all(Some(token)) != Err(ErrorKind::UnexpectedToken);
                let wanted: Vec<u16> = (2..6).filter(fits).collect();
                if push_all(None).is_err() || wanted.is_empty() {
                    return;
                }
                let (mut found, is_complete) = (engine.expected::<Column>(), engine.is_complete());
                let ends =
                    engine.finish(()).map_err(|it| it.kind()) != Err(ErrorKind::UnexpectedEnd);
                let context = format!("{input:?}\n{}", analysis.source.text);
                assert_eq!(found.pop_if(|last| last.0 == 0).is_some(), ends, "{context}");
                assert_eq!(is_complete, ends, "{context}");
                assert_eq!(Vec::from_iter(found.iter().map(|it| it.0)), wanted, "{context}");
                input.push(*random.pick(&wanted));
            }
            long += 1;
        });
    }
    assert!(long > 15, "only {long} inputs were long");
}

/// It would take many minutes if each token cost as much as the fork is deep.
#[test]
fn a_deep_fork_answers_after_every_token_and_is_recovered_in_linear_time() {
    const DEPTH: usize = 40_000;
    let text = "%glr-parser\n%token a b c d\n%%\ns : x c | y d ;
        x : p x | b ;\ny : q y | b b ;\np : a ;\nq : a ;";
    let request = Request::new(Purpose::ParseTokens, Goal::Automaton);
    let analysis = analyse(Source::new("g.y", text).into(), &request, &mut Diagnostics::default());
    let [a, b, c, d] = [2, 3, 4, 5].map(Column);
    with_parsers(&analysis, |engine| {
        engine.set_max_depth(2 * DEPTH);
        for _ in 0..DEPTH {
            engine.push(a.0, 0..0, ()).unwrap();
            assert_eq!((engine.expected(), engine.is_complete()), (vec![a, b], false));
        }
        engine.push(b.0, 0..0, ()).unwrap();
        // To shift `c`, a reading has to be reduced all the way down.
        assert_eq!(engine.expected::<Column>(), [b, c]);

        let input = [vec![a; DEPTH], vec![b, b, c, d]].concat();
        let tokens = input.iter().zip(0..).map(|(token, at)| (token.0, at..at + 1));
        engine.recovery = Recovery::Repair;
        let recovered = engine.recover(Tokens::new(tokens), ());
        let places = Vec::from_iter(recovered.errors.iter().map(|error| error.span().start));
        assert_eq!((recovered.value, places), (Some(()), vec![DEPTH + 2]));
    });
}
