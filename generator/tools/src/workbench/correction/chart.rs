//! Aho and Peterson's minimum-distance parser: Earley's algorithm, in which a token may also be
//! inserted, deleted or replaced at a cost of one.
//!
//! Items are settled cheapest first, as in Dijkstra's algorithm, by the edits from the start of the
//! input to their end. So nothing dearer than the answer is ever looked at.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use muskox::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use muskox::hash::{Map, Set};

use super::{Edit, GaveUp};

/// These bound the memory and the time.
const MAX_ITEMS: usize = 4_000_000;
const MAX_STEPS: usize = 100_000_000;
/// The shortest sentence of a small grammar can be exponentially long.
const MAX_EDITS: u32 = 10_000;

/// A rule, as far as `dot`, stands for the input from `start` to `end`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Item {
    rule: RuleId,
    dot: u32,
    start: u16,
    end: u16,
}

/// A place in [`Chart::entries`].
type EntryId = u32;

/// How an item came about, and from which entries.
#[derive(Clone, Copy)]
enum Source {
    Predicted,
    Matched(EntryId),
    Inserted(EntryId),
    Deleted(EntryId),
    Replaced(EntryId),
    Completed(EntryId, EntryId),
}

#[derive(Clone, Copy)]
struct Entry {
    item: Item,
    /// The fewest edits before its start with which its rule is wanted there.
    before: u32,
    inside: u32,
    source: Source,
}

/// What is known of a nonterminal at a position.
#[derive(Default)]
struct Meeting {
    waiting: Vec<EntryId>,
    complete: Vec<EntryId>,
}

struct Chart<'a> {
    grammar: &'a Grammar,
    input: &'a [TokenId],
    entries: Vec<Entry>,
    best: Map<Item, EntryId>,
    /// By cost, and among equals the furthest first.
    agenda: BinaryHeap<(Reverse<u32>, u16, Reverse<EntryId>)>,
    meetings: Map<(NonterminalId, u16), Meeting>,
    /// The stretches of input for which a nonterminal's cheapest rule has been found.
    covered: Set<(NonterminalId, u16, u16)>,
    steps: usize,
}

/// The edits to a nearest sentence of the added `start` rule, unless a bound is passed.
pub fn nearest_sentence(
    grammar: &Grammar,
    start: RuleId,
    input: &[TokenId],
) -> Result<Vec<Edit>, GaveUp> {
    let (entries, best, agenda, meetings, covered) = Default::default();
    let mut chart = Chart { grammar, input, entries, best, agenda, meetings, covered, steps: 0 };
    chart.predict(start, 0, 0);
    while chart.entries.len() < MAX_ITEMS && chart.steps < MAX_STEPS {
        let (Reverse(cost), _, Reverse(id)) =
            chart.agenda.pop().ok_or(GaveUp { bound: MAX_EDITS as usize, unit: "edits" })?;
        let Entry { item, before, inside, .. } = chart.entries[id as usize];
        if cost > before + inside {
            continue;
        }
        let rule = &grammar.rules[item.rule];
        match rule.rhs.get(item.dot as usize) {
            Some(&Symbol::Token(token)) => chart.scan(id, token),
            Some(&Symbol::Nonterminal(wanted)) => chart.wait(id, wanted),
            None if item.rule != start => chart.complete(id, rule.lhs),
            None if item.end as usize == input.len() => return Ok(chart.edits(id)),
            None => chart.advance(id, 0, item.end + 1, 1, Source::Deleted(id)),
        }
    }
    Err(match chart.steps < MAX_STEPS {
        true => GaveUp { bound: MAX_ITEMS, unit: "items" },
        false => GaveUp { bound: MAX_STEPS, unit: "steps" },
    })
}

impl Chart<'_> {
    fn offer(&mut self, entry: Entry) {
        self.steps += 1;
        let cost = entry.before + entry.inside;
        if cost > MAX_EDITS {
            return;
        }
        let id = *self.best.entry(entry.item).or_insert(self.entries.len() as EntryId);
        match self.entries.get_mut(id as usize) {
            Some(known) if known.inside <= entry.inside => return,
            Some(known) => *known = entry,
            None => self.entries.push(entry),
        }
        self.agenda.push((Reverse(cost), entry.item.end, Reverse(id)));
    }

    fn predict(&mut self, rule: RuleId, at: u16, before: u32) {
        let item = Item { rule, dot: 0, start: at, end: at };
        self.offer(Entry { item, before, inside: 0, source: Source::Predicted });
    }

    /// Offers entry `id` with its dot moved on by `symbols`, a new `end`, and `edits` more.
    fn advance(&mut self, id: EntryId, symbols: u32, end: u16, edits: u32, source: Source) {
        let Entry { item, before, inside, .. } = self.entries[id as usize];
        let item = Item { dot: item.dot + symbols, end, ..item };
        self.offer(Entry { item, before, inside: inside + edits, source });
    }

    fn scan(&mut self, id: EntryId, token: TokenId) {
        let end = self.entries[id as usize].item.end;
        let can_be_written = token > TokenId::ERROR;
        match self.input.get(end as usize) {
            None if token == TokenId::END => self.advance(id, 1, end, 0, Source::Matched(id)),
            None => {}
            Some(&found) => {
                if found == token {
                    self.advance(id, 1, end + 1, 0, Source::Matched(id));
                } else if can_be_written {
                    self.advance(id, 1, end + 1, 1, Source::Replaced(id));
                }
                self.advance(id, 0, end + 1, 1, Source::Deleted(id));
            }
        }
        if can_be_written {
            self.advance(id, 1, end, 1, Source::Inserted(id));
        }
    }

    fn join(&mut self, waiting: EntryId, complete: EntryId) {
        let Entry { item, inside, .. } = self.entries[complete as usize];
        self.advance(waiting, 1, item.end, inside, Source::Completed(waiting, complete));
    }

    fn wait(&mut self, id: EntryId, wanted: NonterminalId) {
        let Entry { item, before, inside, .. } = self.entries[id as usize];
        let meeting = self.meetings.entry((wanted, item.end)).or_default();
        meeting.waiting.push(id);
        if meeting.waiting.len() == 1 {
            let rules = &self.grammar.nonterminals[wanted].rules;
            return rules.iter().for_each(|&rule| self.predict(rule, item.end, before + inside));
        }
        meeting.complete.clone().into_iter().for_each(|complete| self.join(id, complete));
    }

    fn complete(&mut self, id: EntryId, lhs: NonterminalId) {
        let item = self.entries[id as usize].item;
        if self.covered.insert((lhs, item.start, item.end)) {
            let meeting = self.meetings.entry((lhs, item.start)).or_default();
            meeting.complete.push(id);
            meeting.waiting.clone().into_iter().for_each(|waiting| self.join(waiting, id));
        }
    }

    fn edits(&self, whole: EntryId) -> Vec<Edit> {
        let (mut reversed, mut pending) = (Vec::new(), vec![whole]);
        while let Some(id) = pending.pop() {
            let Entry { item, inside, source, .. } = self.entries[id as usize];
            let end = item.end as usize;
            let passed = || self.grammar.rules[item.rule].rhs[item.dot as usize - 1].token();
            let (earlier, edit) = match source {
                _ if inside == 0 => continue,
                Source::Predicted => continue,
                Source::Matched(earlier) => (earlier, None),
                Source::Deleted(earlier) => (earlier, Some(Edit::Delete(end - 1))),
                Source::Inserted(earlier) => (earlier, passed().map(|new| Edit::Insert(end, new))),
                Source::Replaced(earlier) => {
                    (earlier, passed().map(|new| Edit::Replace(end - 1, new)))
                }
                Source::Completed(waiting, complete) => {
                    pending.push(waiting);
                    (complete, None)
                }
            };
            pending.push(earlier);
            reversed.extend(edit);
        }
        reversed.reverse();
        reversed
    }
}
