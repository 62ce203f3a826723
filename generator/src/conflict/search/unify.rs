//! The search for one example that has a derivation through each of two actions of a conflict.
//!
//! As in Isradisaikul and Myers, "Finding Counterexamples from Parsing Conflicts" (2015), two
//! derivations grow outwards from the conflict until they meet in one nonterminal. Here each keeps its
//! *pending suffix*: the symbols to the right of the conflict that it has and the other has not
//! matched yet. A symbol is expanded only where the two suffixes differ, and a derivation moves out to
//! an enclosing rule only when it has to. The lengths of the suffixes estimate how far a candidate is
//! from its end, and the cheapest candidate is taken first.
//!
//! Take `s : IF s | IF s ELSE s`. The shifting side starts at `s : IF s • ELSE s`, with `ELSE s`
//! pending. The reducing side starts at `s : IF s •` with nothing, so it moves out, to the `s` of
//! `s : IF s ELSE s`, and then has `ELSE s` pending too. The suffixes match symbol by symbol. To the
//! left, the shifting side has to move out as well, to `s : IF s`. Both then span
//! `IF IF s • ELSE s` as one `s`.
//!
//! # Invariants
//! - Left of the conflict both sides have the same symbols, since they step back through one path of
//!   states. So in a queued candidate, at least one side has its dot at the start of its rule.
//! - Right of the conflict the symbols that are matched are the same too, and begin with the conflict's
//!   token. A side is its matched symbols followed by its pending suffix.
//! - A candidate is queued once, and all of it is in its key. So an empty queue proves that there is no
//!   example, unless one was found and failed its check.
//! - An example is reported only after both trees have been checked against the grammar. A fault in
//!   the search can lose an example, but cannot invent one.

use super::Explorer;
use super::context::{Climber, Goal};
use super::lists::{ListId, Lists};
use super::places::PlaceId;
use super::queue::Queue;
use crate::automaton::{Conflict, ItemId};
use crate::collect::CollectVec;
use crate::conflict::derivation::{Derivation, Step};
use crate::conflict::model::Reading;
use crate::grammar::{RuleId, Symbol, TokenId};
use crate::hash::Set;

/// What a symbol in the example costs, where a rule costs 1.
const SYMBOL_COST: usize = 4;
/// What each symbol that is still pending costs. It is more, so that the search finishes what it began.
const PENDING_COST: usize = 6;
/// For each symbol that one side has pending beyond the other, or that is nullable.
const SLACK_COST: usize = 2;
/// For expanding a symbol that both sides have, and for leaving out the parser's own choice.
const DETOUR_COST: usize = 8;

/// Two checked derivations of one example.
pub struct Proof {
    pub readings: [Reading; 2],
    pub(super) place: PlaceId,
    pub(super) root: Climber,
}

/// How a search ended.
pub enum Unified {
    Ambiguous(Box<Proof>),
    /// Every candidate failed, so there is no such example.
    Never,
    OutOfSteps,
}

/// One of the two derivations.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Side {
    /// Its outermost rule, with the dot where the example begins.
    item: ItemId,
    pending: ListId,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Candidate {
    place: PlaceId,
    sides: [Side; 2],
    /// The example has nothing after its point yet, so the conflict's token comes next.
    needs_token: bool,
}

#[derive(Clone, Copy)]
enum Move {
    Begin([ItemId; 2]),
    /// Both have the same symbol pending next, which becomes a leaf.
    Match,
    /// One side moves out to this item. In this and the next two, the number is that of the side.
    Enclose(u8, ItemId),
    /// Its next pending symbol is replaced by the right side of this rule.
    Expand(u8, RuleId),
    /// That symbol derives the empty string.
    DeriveEmpty(u8),
}

/// What becomes of a candidate whose two sides have met.
enum Check {
    Proved(Box<Proof>),
    /// The conflict's token cannot follow its example.
    Unreachable,
    /// Its trees are no proof, as when a cycle of rules makes them equal.
    Failed,
}

/// A candidate, with the move that led to it from an earlier one.
#[derive(Clone, Copy)]
struct Visit {
    candidate: Candidate,
    cost: usize,
    before: usize,
    by: Move,
}

struct Search<'e, 'a> {
    explorer: &'e mut Explorer<'a>,
    token: TokenId,
    lists: Lists<'a>,
    visits: Vec<Visit>,
    known: Set<Candidate>,
    queue: Queue,
    current: usize,
}

impl Explorer<'_> {
    /// Searches for an ambiguity at `conflict`, for about `limit` steps.
    pub fn unify(&mut self, conflict: &Conflict, limit: usize) -> Unified {
        self.unify_where(conflict, limit, &|_, _| true)
    }

    /// The same, for an ambiguity that `is_wanted`.
    pub fn unify_where(
        &mut self,
        conflict: &Conflict,
        limit: usize,
        is_wanted: &dyn Fn(&mut Explorer, &Proof) -> bool,
    ) -> Unified {
        let (rivals, last_step) = (self.rivals(conflict), self.steps + limit);
        let (place, lists) = (self.places.of_state(conflict.state), Lists::new(self.sets));
        let (visits, known, queue) = Default::default();
        let mut search = Search {
            explorer: self,
            token: conflict.token,
            lists,
            visits,
            known,
            queue,
            current: 0,
        };
        for items in rivals {
            search.begin(conflict, place, items);
        }
        let mut ending = Unified::Never;
        while let Some(current) = search.queue.pop() {
            search.current = current;
            if search.is_unified() {
                match search.prove(conflict) {
                    Check::Proved(proof) if is_wanted(search.explorer, &proof) => {
                        return Unified::Ambiguous(proof);
                    }
                    Check::Proved(_) | Check::Failed => ending = Unified::OutOfSteps,
                    Check::Unreachable => {}
                }
            } else {
                search.branch();
            }
            search.explorer.steps += std::mem::take(&mut search.explorer.places.work) / 8;
            if search.explorer.steps > last_step {
                return Unified::OutOfSteps;
            }
        }
        ending
    }
}

impl Search<'_, '_> {
    fn begin(&mut self, conflict: &Conflict, place: PlaceId, items: [ItemId; 2]) {
        let Explorer { grammar, automaton, .. } = *self.explorer;
        let sides = items.map(|item| Side {
            item,
            pending: self.lists.prepend(automaton.items.rest(grammar, item), ListId::EMPTY),
        });
        let is_taken = self.explorer.reading(conflict, items[0], Derivation::default()).is_taken;
        let cost = if is_taken { 0 } else { 4 * DETOUR_COST };
        self.offer(Candidate { place, sides, needs_token: true }, cost, Move::Begin(items));
    }

    fn dots(&self, candidate: &Candidate) -> [usize; 2] {
        let items = &self.explorer.automaton.items;
        [items.dot(candidate.sides[0].item), items.dot(candidate.sides[1].item)]
    }

    fn is_unified(&self) -> bool {
        let candidate = &self.visits[self.current].candidate;
        let [first, second] = candidate.sides;
        first.pending == ListId::EMPTY
            && second.pending == ListId::EMPTY
            && self.dots(candidate) == [0, 0]
            && self.explorer.lhs(first.item) == self.explorer.lhs(second.item)
    }

    fn branch(&mut self) {
        let Visit { candidate, cost, .. } = self.visits[self.current];
        let dots = self.dots(&candidate);
        let is_finished = candidate.sides.map(|side| side.pending == ListId::EMPTY);
        for side in 0..2 {
            let pending = self.lists.cells[candidate.sides[side].pending];
            if !is_finished[side] && self.explorer.sets.is_nullable(pending.head) {
                let mut next = candidate;
                next.sides[side].pending = pending.tail;
                self.offer(next, cost + 1, Move::DeriveEmpty(side as u8));
            }
            // It moves out for its own sake, or so that the other can get to the start of its rule.
            if dots[side] == 0
                && (is_finished[side] || (is_finished[1 - side] && dots[1 - side] > 0))
            {
                self.enclose(side);
            }
        }
        if is_finished == [false, false] {
            self.compare();
        }
    }

    fn enclose(&mut self, side: usize) {
        let Visit { candidate, cost, .. } = self.visits[self.current];
        let Explorer { grammar, automaton, .. } = *self.explorer;
        let Side { item, pending } = candidate.sides[side];
        for &(item, place) in
            self.explorer.places.parents(candidate.place, self.explorer.lhs(item)).iter()
        {
            let rest = automaton.items.rest(grammar, item.advanced());
            if pending == ListId::EMPTY && !self.may_come(rest, &candidate, side) {
                continue;
            }
            let length =
                self.lists.cells[pending].non_nullable + self.lists.cells[pending].nullable;
            self.explorer.places.work += 2 * length as usize;
            let mut next = Candidate { place, ..candidate };
            next.sides[side] = Side { item, pending: self.lists.append(pending, rest) };
            // Behind other pending symbols nothing tells yet whether these symbols fit.
            let guessed = if pending == ListId::EMPTY { 0 } else { rest.len() };
            self.offer(next, cost + 1 + SYMBOL_COST * guessed, Move::Enclose(side as u8, item));
        }
    }

    /// Both sides owe something: matches the first symbols, or expands the one that can begin
    /// with the other.
    fn compare(&mut self) {
        let Visit { candidate, mut cost, .. } = self.visits[self.current];
        let cells = candidate.sides.map(|side| self.lists.cells[side.pending]);
        let shortest = &self.explorer.shortest;
        if candidate.needs_token && cells.iter().any(|cell| !shortest.begins(cell.head, self.token))
        {
            return;
        }
        let ranks = cells.map(|cell| shortest.rank(cell.head));
        if cells[0].head == cells[1].head {
            let mut next = Candidate { needs_token: false, ..candidate };
            (next.sides[0].pending, next.sides[1].pending) = (cells[0].tail, cells[1].tail);
            self.offer(next, cost + SYMBOL_COST, Move::Match);
            cost += DETOUR_COST;
        }
        let grammar = self.explorer.grammar;
        for side in (0..2).filter(|&side| ranks[side] >= ranks[1 - side]) {
            let Symbol::Nonterminal(head) = cells[side].head else { continue };
            for &rule in &grammar.nonterminals[head].rules {
                let rhs = &grammar.rules[rule].rhs;
                if !rhs.is_empty() && self.may_come(rhs, &candidate, side) {
                    let mut next = candidate;
                    next.sides[side].pending = self.lists.prepend(rhs, cells[side].tail);
                    self.offer(next, cost + 1, Move::Expand(side as u8, rule));
                }
            }
        }
    }

    /// False if `side` cannot go on with `symbols` and match what the other has pending.
    fn may_come(&mut self, symbols: &[Symbol], candidate: &Candidate, side: usize) -> bool {
        self.explorer.places.work += 1;
        let Explorer { sets, ref shortest, .. } = *self.explorer;
        let other = candidate.sides[1 - side].pending;
        let rival = self.lists.cells[other].head;
        match rival {
            _ if candidate.needs_token => shortest.supplies(symbols, self.token).is_some(),
            _ if other == ListId::EMPTY || sets.is_nullable(rival) => true,
            Symbol::Token(token) => shortest.supplies(symbols, token).is_some(),
            Symbol::Nonterminal(rival) => match symbols.first() {
                Some(&Symbol::Token(token)) => sets.first[rival].contains(token),
                Some(&Symbol::Nonterminal(own)) => {
                    sets.nullable[own] || sets.first[own].intersects(&sets.first[rival])
                }
                None => true,
            },
        }
    }

    /// Steps back while both sides are inside their rules, and queues the candidate if it is new.
    fn offer(&mut self, mut candidate: Candidate, mut cost: usize, by: Move) {
        self.explorer.steps += 1;
        let dots = self.dots(&candidate);
        for _ in 0..dots[0].min(dots[1]) {
            candidate.place = self.explorer.places.before(candidate.place);
            candidate.sides[0].item.0 -= 1;
            candidate.sides[1].item.0 -= 1;
            cost += SYMBOL_COST;
        }
        if self.known.insert(candidate) {
            debug_assert!(self.dots(&candidate).contains(&0));
            let [first, second] = candidate.sides.map(|side| self.lists.cells[side.pending]);
            let pending = PENDING_COST
                * (dots[0].abs_diff(dots[1])
                    + first.non_nullable.max(second.non_nullable) as usize);
            let slack =
                first.non_nullable.abs_diff(second.non_nullable) + first.nullable + second.nullable;
            self.queue.push(cost + pending + SLACK_COST * slack as usize, self.visits.len());
            self.visits.push(Visit { candidate, cost, before: self.current, by });
        }
    }

    /// Builds the two trees of the current candidate, and checks them.
    fn prove(&mut self, conflict: &Conflict) -> Check {
        let Candidate { place, sides, needs_token } = self.visits[self.current].candidate;
        let root = Climber { item: sides[0].item, needs_token };
        if self.explorer.climb(place, &[root], self.token, Goal::Root, &[]).is_none() {
            return Check::Unreachable;
        }
        let (mut moves, mut visit) = (Vec::new(), &self.visits[self.current]);
        let items = loop {
            match visit.by {
                Move::Begin(items) => break items,
                by => moves.push(by),
            }
            visit = &self.visits[visit.before];
        };
        moves.reverse();
        let readings = [0, 1].map(|side| {
            let tree = self.replay(items[side], side as u8, &moves);
            self.explorer.reading(conflict, items[side], tree)
        });
        debug_assert!(readings.iter().all(|one| one.tree.is_valid(self.explorer.grammar)));
        debug_assert_eq!(readings[0].tree.leaves(), readings[1].tree.leaves());
        let is_proof =
            readings[0].tree.proves_ambiguity_with(&readings[1].tree, self.explorer.grammar);
        if is_proof {
            Check::Proved(Box::new(Proof { readings, place, root }))
        } else {
            Check::Failed
        }
    }

    fn replay(&self, item: ItemId, side: u8, moves: &[Move]) -> Derivation {
        let explorer = &*self.explorer;
        let spine = moves.iter().filter_map(|by| match *by {
            Move::Enclose(own, item) if own == side => Some(item),
            _ => None,
        });
        let mut tree = explorer.wrap(explorer.tree_of(item), &spine.collect_vec());
        let point = tree.steps.iter().position(|&step| step == Step::Point).unwrap_or(0);
        let mut later: Vec<Step> = tree.steps.drain(point..).rev().collect_vec();
        for &by in moves {
            while let Some(step) = later.pop_if(|step| !matches!(step, Step::Leaf(_))) {
                tree.steps.push(step);
            }
            match by {
                Move::Match => tree.steps.extend(later.pop()),
                Move::DeriveEmpty(own) if own == side => {
                    if let Some(Step::Leaf(symbol)) = later.pop() {
                        tree.steps.extend(explorer.shortest.derive(symbol));
                    }
                }
                Move::Expand(own, rule) if own == side => {
                    later.pop();
                    later.push(Step::Close);
                    later.extend(
                        explorer.grammar.rules[rule].rhs.iter().rev().copied().map(Step::Leaf),
                    );
                    tree.steps.push(Step::Open(rule));
                }
                _ => {}
            }
        }
        tree.steps.extend(later.into_iter().rev());
        explorer.shortest.lead_with(&mut tree, self.token);
        tree
    }
}
