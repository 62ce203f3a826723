//! Recursive descent with full backtracking.
//!
//! Each nonterminal is tried once at each position, and every place where it can end is remembered
//! in the order in which plain backtracking would come to it. So the time is cubic at worst, and
//! the tree is the first that plain backtracking finds. The calls are kept in a vector, so input
//! may nest to any depth.

use std::ops::Range;

use muskox::diagnostic::Diagnostic;
use muskox::grammar::{Grammar, NonterminalId, RuleId, Sets, Symbol, TokenId, TokenSet};
use muskox::hash::Map;
use muskox::predictive::with_loops;

use super::{Options, OverLimit, Parse, Trace, descent_trace, refuse_left_recursion, token_at};

pub struct Parser<'g> {
    original: &'g Grammar,
    /// What is searched: `x*` is no left recursion of the author's making.
    grammar: Grammar,
    follow: Vec<TokenSet>,
}

/// One way to have come to `end` in `rule`.
#[derive(Clone, Copy)]
struct Way {
    rule: RuleId,
    end: u32,
    /// The last nonterminal on the way, in [`Search::links`].
    last: Option<u32>,
}

/// A nonterminal that has been passed: its way, in [`Search::ways`], and the one before it.
#[derive(Clone, Copy)]
struct Link {
    way: u32,
    previous: Option<u32>,
}

/// A nonterminal that is being tried at a position.
struct Call {
    nonterminal: NonterminalId,
    start: u32,
    /// How many of its rules have been begun.
    tried: usize,
    dot: usize,
    /// The ways up to the dot, and for how many of them the next symbol has been tried.
    frontier: Vec<Way>,
    prepared: usize,
    complete: Vec<Way>,
}

struct Search<'a> {
    parser: &'a Parser<'a>,
    input: &'a [TokenId],
    /// Where the input is cut short: the tokens that have been looked for at the cut.
    wanted: Option<TokenSet>,
    furthest: usize,
    known: Map<(NonterminalId, u32), Range<u32>>,
    ways: Vec<Way>,
    links: Vec<Link>,
    /// For each position, the last round in which a way ended there.
    marks: Vec<usize>,
    round: usize,
}

impl<'g> Parser<'g> {
    /// The error names a cycle of left recursion.
    pub fn new(original: &'g Grammar) -> Result<Self, Diagnostic> {
        let grammar = with_loops(original);
        let sets = Sets::new(&grammar);
        refuse_left_recursion(&grammar, &sets)?;
        Ok(Self { original, follow: sets.follow(&grammar), grammar })
    }

    /// Parses from the added `start` rule. An error is at the furthest token that any attempt met.
    pub fn parse(
        &self,
        start: RuleId,
        input: &[TokenId],
        options: Options,
        trace: &mut Trace,
    ) -> Result<Parse, OverLimit> {
        descent_trace::record(&self.grammar, start, input, trace);
        let mut search = Search::new(self, input, None);
        if let Some(whole) = search.run(start, options.max_bytes)? {
            if !options.keeps_rules {
                return Ok(Parse::default());
            }
            let reductions = search.reductions(whole);
            drop(search);
            let expansions = top_down(self.original, &reductions);
            return Ok(Parse { reductions, expansions: Some(expansions), ..Parse::default() });
        }
        let index = search.furthest;
        search = Search::new(self, &input[..index], Some(self.grammar.empty_set()));
        let may_end = search.run(start, options.max_bytes)?.is_some();
        let mut expected = search.wanted.unwrap_or_default();
        if may_end {
            expected.insert(TokenId::END);
        }
        Ok(Parse::rejected(index, expected, false))
    }
}

impl Call {
    fn new(nonterminal: NonterminalId, start: u32) -> Self {
        let (frontier, complete) = (Vec::new(), Vec::new());
        Self { nonterminal, start, tried: 0, dot: 0, frontier, prepared: 0, complete }
    }
}

impl<'a> Search<'a> {
    fn new(parser: &'a Parser, input: &'a [TokenId], wanted: Option<TokenSet>) -> Self {
        let (known, ways, links) = (Map::default(), Vec::new(), Vec::new());
        let marks = vec![0; input.len() + 1];
        Self { parser, input, wanted, furthest: 0, known, ways, links, marks, round: 0 }
    }

    /// About as much memory as it holds. A hash table is up to half empty, and a call has vectors.
    fn bytes(&self, calls: &[Call]) -> usize {
        let known = 2 * self.known.len() * size_of::<((NonterminalId, u32), Range<u32>)>();
        let lists =
            size_of_val(&*self.ways) + size_of_val(&*self.links) + size_of_val(&*self.marks);
        known + lists + 2 * size_of_val(calls)
    }

    /// The first way through `start` that covers the input.
    fn run(&mut self, start: RuleId, max_bytes: usize) -> Result<Option<Way>, OverLimit> {
        let grammar = &self.parser.grammar;
        let frontier = vec![Way { rule: start, end: 0, last: None }];
        let mut calls = vec![Call { frontier, ..Call::new(NonterminalId::ACCEPT, 0) }];
        while self.bytes(&calls) <= max_bytes {
            let is_outermost = calls.len() == 1;
            let call = calls.last_mut().expect("the outermost call ends the search");
            let next =
                call.frontier.first().and_then(|way| grammar.rules[way.rule].rhs.get(call.dot));
            match (next, call.frontier.get(call.prepared)) {
                (Some(&Symbol::Nonterminal(inner)), Some(&Way { end, .. })) => {
                    call.prepared += 1;
                    // The empty entry also stops a recursion through the end of input.
                    self.known.entry((inner, end)).or_insert_with(|| {
                        calls.push(Call::new(inner, end));
                        0..0
                    });
                }
                (Some(&symbol), _) => {
                    call.frontier = self.pass(&call.frontier, symbol);
                    (call.dot, call.prepared) = (call.dot + 1, 0);
                }
                (None, _) if is_outermost => {
                    let mut ways = call.frontier.iter().copied();
                    return Ok(ways.find(|way| way.end as usize == self.input.len()));
                }
                (None, _) => {
                    call.complete.append(&mut call.frontier);
                    match grammar.nonterminals[call.nonterminal].rules.get(call.tried) {
                        Some(&rule) => {
                            call.frontier.push(Way { rule, end: call.start, last: None });
                            (call.tried, call.dot, call.prepared) = (call.tried + 1, 0, 0);
                        }
                        None => {
                            self.remember(call);
                            calls.pop();
                        }
                    }
                }
            }
        }
        Err(OverLimit)
    }

    /// Whether no way has ended at `end` in this round yet.
    fn is_new(&mut self, end: u32) -> bool {
        std::mem::replace(&mut self.marks[end as usize], self.round) != self.round
    }

    /// The ways that go on from `frontier` over `symbol`, one for each end.
    fn pass(&mut self, frontier: &[Way], symbol: Symbol) -> Vec<Way> {
        self.round += 1;
        let mut passed = Vec::new();
        for &way in frontier {
            match symbol {
                Symbol::Token(token) => {
                    passed.extend(self.read(way.end as usize, token).map(|end| Way { end, ..way }));
                }
                Symbol::Nonterminal(inner) => {
                    for inner_way in self.known[&(inner, way.end)].clone() {
                        let end = self.ways[inner_way as usize].end;
                        if self.is_new(end) {
                            passed.push(Way { end, last: Some(self.links.len() as u32), ..way });
                            self.links.push(Link { way: inner_way, previous: way.last });
                        }
                    }
                }
            }
        }
        passed
    }

    fn read(&mut self, index: usize, token: TokenId) -> Option<u32> {
        if let Some(wanted) = self.wanted.as_mut().filter(|_| index == self.input.len()) {
            wanted.insert(token);
            return None;
        }
        let end =
            (token_at(self.input, index) == token).then(|| self.input.len().min(index + 1))?;
        self.furthest = self.furthest.max(end);
        Some(end as u32)
    }

    /// Ways that end before a token that cannot follow lead nowhere. Dropping them keeps a list
    /// from being remembered with every length at every position.
    fn remember(&mut self, call: &Call) {
        self.round += 1;
        let first = self.ways.len() as u32;
        for &way in &call.complete {
            let is_at_cut = self.wanted.is_some() && way.end as usize == self.input.len();
            let next = token_at(self.input, way.end as usize);
            let can_go_on = is_at_cut || self.parser.follow[call.nonterminal].contains(next);
            if can_go_on && self.is_new(way.end) {
                self.ways.push(way);
            }
        }
        self.known.insert((call.nonterminal, call.start), first..self.ways.len() as u32);
    }

    /// The rules of the original. One that ends in a loop is complete before it.
    fn reductions(&self, whole: Way) -> Vec<RuleId> {
        let Parser { original, grammar, .. } = self.parser;
        let is_added = |rule: RuleId| rule.index() >= original.rules.len();
        let is_loop =
            |way: &Way| grammar.rules[way.rule].lhs.index() >= original.nonterminals.len();
        // Each way with whether its parts have been seen to.
        let (mut rules, mut pending) = (Vec::new(), vec![(whole, false)]);
        while let Some((way, is_complete)) = pending.pop() {
            if is_complete {
                rules.extend(Some(way.rule).filter(|&rule| rule != whole.rule && !is_added(rule)));
                continue;
            }
            let link = |id: Option<u32>| id.map(|id| self.links[id as usize]);
            let links = std::iter::successors(link(way.last), |last| link(last.previous));
            let mut parts = links.map(|link| self.ways[link.way as usize]).peekable();
            pending.extend(parts.next_if(is_loop).map(|rest| (rest, false)));
            pending.push((way, true));
            pending.extend(parts.map(|part| (part, false)));
        }
        rules
    }
}

/// The rules of a tree in the order of its leftmost derivation.
fn top_down(grammar: &Grammar, reductions: &[RuleId]) -> Vec<RuleId> {
    let (mut children, mut roots) = (Vec::new(), Vec::new());
    for (node, &rule) in reductions.iter().enumerate() {
        let count =
            grammar.rules[rule].rhs.iter().filter_map(|symbol| symbol.nonterminal()).count();
        children.push(roots.split_off(roots.len() - count));
        roots.push(node);
    }
    let mut rules = Vec::new();
    while let Some(node) = roots.pop() {
        rules.push(reductions[node]);
        roots.extend(children[node].iter().rev());
    }
    rules
}
