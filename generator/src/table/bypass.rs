//! Takes out the steps that a parser would make in vain.

use super::Tuning;
use super::reductions::{ReductionId, Reductions};
use super::rows::{Cell, Row, RowId, Target};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, TokenId};
use crate::hash::Map;
use crate::sort::SortIndirectly;

/// A bypassed shift depends on the row that it is in, so the row can no longer share its storage
/// with others. That matters only for long rows of large tables.
const LONGEST_PRIVATE_ROW: usize = 48;
/// Tables with more states times tokens than this are large: merging would crowd them out of the cache.
const LARGE: usize = 500_000;
/// Merging may make so many times as many rows as there were.
const MAX_GROWTH: usize = 2;
/// The most unit rules that one merged row takes the place of.
const LONGEST_CHAIN: usize = 64;

pub(super) fn optimise(
    grammar: &Grammar,
    rows: &mut Vec<Row>,
    reductions: &mut Reductions,
    tuning: Tuning,
) {
    let is_large = rows.len() * grammar.tokens.len() > LARGE;
    if tuning >= Tuning::Fused {
        fuse(rows, reductions);
    }
    if tuning >= Tuning::Bypassed {
        for row in rows.iter_mut() {
            bypass(row, reductions, !is_large || row.cells.len() <= LONGEST_PRIVATE_ROW);
        }
    }
    if tuning >= Tuning::Merged && !is_large {
        merge(grammar, rows, reductions);
    }
}

/// Leads past every row that only reduces a rule with symbols.
fn fuse(rows: &mut [Row], reductions: &mut Reductions) {
    let only_reduces = |row: &Row| {
        row.is_eager && reductions.shapes[row.default].is_some_and(|shape| shape.length > 0)
    };
    let fused: Vec<Target> = (0..)
        .map(RowId)
        .zip(&*rows)
        .map(
            |(id, row)| {
                if only_reduces(row) { Target::Reduce(row.default) } else { Target::Row(id) }
            },
        )
        .collect_vec();
    let change = |target: &mut Target| {
        if let Target::Row(id) = *target {
            *target = fused[id];
        }
    };
    for row in rows {
        row.retarget(change);
    }
    for cell in reductions.forks.iter_mut().flatten() {
        if let Cell::Shift(target) = cell {
            change(target);
        }
    }
}

/// Reducing a unit rule uncovers the row that led to it, so that row's goto says what comes next.
fn bypass(row: &mut Row, reductions: &Reductions, shifts_too: bool) {
    let unit_lhs = |target| {
        if let Target::Reduce(reduction) = target { reductions.unit_lhs(reduction) } else { None }
    };
    let mut is_visited = vec![false; row.gotos.len()];
    let mut chain = Vec::new();
    for first in 0..row.gotos.len() {
        let mut position = first;
        while !std::mem::replace(&mut is_visited[position], true)
            && let Some(lhs) = unit_lhs(row.gotos[position].1)
        {
            chain.push(position);
            position = row.goto_position(lhs);
        }
        // A chain that runs in a circle ends in a unit rule, which then goes on leading to itself.
        let end = row.gotos[position].1;
        chain.drain(..).for_each(|passed| row.gotos[passed].1 = end);
    }
    for position in 0..if shifts_too { row.cells.len() } else { 0 } {
        if let Cell::Shift(target) = row.cells[position].1
            && let Some(lhs) = unit_lhs(target)
        {
            row.cells[position].1 = Cell::Shift(row.goto(lhs));
        }
    }
}

/// A row that is entered, and where each unit rule that it can lead to would go on.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Chain {
    first: RowId,
    links: Vec<(NonterminalId, Target)>,
}

impl Chain {
    fn rows(&self) -> impl Iterator<Item = RowId> {
        let linked = self.links.iter().filter_map(|(_, target)| {
            if let Target::Row(row) = target { Some(*row) } else { None }
        });
        [self.first].into_iter().chain(linked)
    }
}

/// Pager's elimination of unit rules: where a row is entered that reduces one on some tokens, a
/// merged row is entered instead, which does for each token what the end of that chain would do.
fn merge(grammar: &Grammar, rows: &mut Vec<Row>, reductions: &Reductions) {
    let merger = Merger::new(rows, reductions);
    let mut chains: Vec<Chain> = Vec::new();
    let mut known: Map<Chain, RowId> = Map::default();
    let mut redirected = rows.clone();
    for (row, from) in redirected.iter_mut().zip(&*rows) {
        row.retarget(|target| {
            if let Some(chain) = merger.chain(from, *target) {
                *target = Target::Row(*known.entry(chain).or_insert_with_key(|chain| {
                    chains.push(chain.clone());
                    RowId::new(rows.len() + chains.len() - 1)
                }));
            }
        });
    }
    if chains.len() <= MAX_GROWTH * rows.len() {
        let merged: Vec<Row> =
            chains.iter().map(|chain| merger.row(grammar, chain, &redirected)).collect_vec();
        redirected.extend(merged);
        *rows = redirected;
    }
}

struct Merger<'a> {
    rows: &'a [Row],
    reductions: &'a Reductions,
    /// For each row, the left sides of the unit rules that it reduces.
    units: Vec<Vec<NonterminalId>>,
}

impl<'a> Merger<'a> {
    fn new(rows: &'a [Row], reductions: &'a Reductions) -> Self {
        let units = rows.iter().map(|row| {
            let explicit = row.cells.iter().filter_map(|(_, cell)| {
                if let Cell::Reduce(reduction) = cell { Some(*reduction) } else { None }
            });
            let mut units: Vec<_> = explicit
                .chain([row.default])
                .filter_map(|reduction| reductions.unit_lhs(reduction))
                .collect_vec();
            units.sort_indirectly(|&it| it);
            units.dedup();
            units
        });
        Self { rows, reductions, units: units.collect_vec() }
    }

    /// Recovery looks for rows that shift `error` all down the stack, so those stay as they are.
    fn can_merge(&self, row: RowId) -> bool {
        !matches!(self.rows[row.index()].cell(TokenId::ERROR), Cell::Shift(_))
    }

    /// Rows can be one only if they agree on every goto that they share.
    fn agree(&self, a: RowId, b: RowId) -> bool {
        let (a, b) = (&self.rows[a.index()].gotos, &self.rows[b.index()].gotos);
        a.iter().all(|mine| {
            b.binary_search_by_key(&mine.0, |theirs| theirs.0)
                .ok()
                .is_none_or(|shared| b[shared] == *mine)
        })
    }

    fn chain(&self, from: &Row, target: Target) -> Option<Chain> {
        let Target::Row(first) = target else { return None };
        if self.units[first].is_empty() || !self.can_merge(first) {
            return None;
        }
        let mut chain = Chain { first, links: Vec::new() };
        let mut open = self.units[first].clone();
        while let Some(lhs) = open.pop().filter(|_| chain.links.len() < LONGEST_CHAIN) {
            match from.goto(lhs) {
                _ if chain.links.iter().any(|link| link.0 == lhs) => {}
                Target::Row(next)
                    if self.can_merge(next) && chain.rows().all(|row| self.agree(row, next)) =>
                {
                    chain.links.push((lhs, Target::Row(next)));
                    open.extend(&self.units[next]);
                }
                Target::Row(_) => {}
                fused @ Target::Reduce(_) => chain.links.push((lhs, fused)),
            }
        }
        (!chain.links.is_empty()).then_some(chain)
    }

    /// What the chain does on `token`. `pass` is shown each row that looks at it.
    fn cell(
        &self,
        chain: &Chain,
        rows: &[Row],
        token: TokenId,
        mut pass: impl FnMut(RowId),
    ) -> Cell {
        pass(chain.first);
        let mut cell = rows[chain.first.index()].cell(token);
        // More steps than links would go round in a circle.
        for _ in &chain.links {
            let lhs = if let Cell::Reduce(reduction) = cell {
                self.reductions.unit_lhs(reduction)
            } else {
                None
            };
            match chain.links.iter().find(|link| Some(link.0) == lhs) {
                // Trying the fallback in the merged row would start the chain again.
                Some(&(_, Target::Row(next)))
                    if rows[next.index()].cell(token) != Cell::Reduce(ReductionId::FALLBACK) =>
                {
                    pass(next);
                    cell = rows[next.index()].cell(token);
                }
                Some(&(_, Target::Reduce(reduction))) => cell = Cell::Reduce(reduction),
                _ => break,
            }
        }
        cell
    }

    /// `redirected` has the rows with their targets already merged.
    fn row(&self, grammar: &Grammar, chain: &Chain, redirected: &[Row]) -> Row {
        let mut states = Vec::new();
        let no_token = TokenId::new(grammar.tokens.len());
        let Cell::Reduce(default) = self
            .cell(chain, redirected, no_token, |row| states.extend(&self.rows[row.index()].states))
        else {
            unreachable!("no row shifts what is no token")
        };
        let mut tokens = grammar.empty_set();
        let mut gotos: Vec<(NonterminalId, Target, Target)> = Vec::new();
        for row in chain.rows() {
            let (plain, merged) = (&self.rows[row.index()], &redirected[row.index()]);
            plain.cells.iter().for_each(|&(token, _)| _ = tokens.insert(token));
            gotos.extend(
                plain
                    .gotos
                    .iter()
                    .zip(&merged.gotos)
                    .map(|(plain, merged)| (plain.0, plain.1, merged.1)),
            );
        }
        gotos.sort_indirectly(|goto| goto.0);
        // Rows that share a goto may have merged its target differently; the plain one serves both.
        gotos.dedup_by(|later, kept| {
            if later.0 == kept.0 && later.2 != kept.2 {
                kept.2 = kept.1;
            }
            later.0 == kept.0
        });
        let cells = tokens.iter().map(|token| match self.cell(chain, redirected, token, |_| {}) {
            // LALRPOP's errors depend on the state that finds them, so there the chain is walked.
            Cell::Reduce(ReductionId::REJECT) if grammar.settings.is_lalrpop => {
                (token, redirected[chain.first.index()].cell(token))
            }
            cell => (token, cell),
        });
        Row {
            cells: cells.filter(|&(_, cell)| cell != Cell::Reduce(default)).collect_vec(),
            default,
            gotos: gotos
                .into_iter()
                .map(|(nonterminal, _, target)| (nonterminal, target))
                .collect_vec(),
            is_eager: self.rows[chain.first.index()].is_eager,
            states,
        }
    }
}
