//! Numbers the rows that can be reached, and stores their cells: dense if that is small, else packed.

use muskox_runtime::format_1::Reduction;
use muskox_runtime::internal::{FIRST_RULE, FORK};

use super::pack::displace;
use super::reductions::{ReductionId, Reductions};
use super::rows::{Cell, Row, RowId, Target};
use super::{Plan, Table, Tuning};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{Grammar, NonterminalId};
use crate::hash::Map;
use crate::sort::SortIndirectly;

/// The owned form of the runtime's `Layout`.
#[derive(Clone, Debug)]
#[allow(missing_docs)]
pub enum Cells {
    Dense { cells: Vec<u16>, width: usize },
    Packed { rows: Vec<u32>, slots: Vec<u32>, check_bits: u32 },
}

impl Cells {
    pub(super) fn size(&self) -> usize {
        match self {
            Cells::Dense { cells, .. } => size_of_val(&cells[..]),
            Cells::Packed { rows, slots, .. } => size_of_val(&rows[..]) + size_of_val(&slots[..]),
        }
    }
}

impl Default for Cells {
    fn default() -> Self {
        Cells::Dense { cells: Vec::new(), width: 0 }
    }
}

/// A packed row begins with its offset in the slots and its default action.
const HEADER: usize = 2;
/// Tokens and the phrases of messages share sixteen bits.
const MAX_TOKENS: usize = 32_000;

/// What is left of the rows and reductions, and the numbers that they get.
struct Numbering<'a> {
    all_rows: &'a [Row],
    /// The rows that can be reached: those that read a token, and then the eager ones.
    rows: Vec<RowId>,
    lazy_rows: usize,
    /// The reductions that are used, and for each of all its new number.
    reductions: Vec<ReductionId>,
    reduction_numbers: Vec<u32>,
    /// For each nonterminal that is still reduced to, its place among the gotos.
    goto_columns: Vec<Option<usize>>,
    gotos: usize,
    /// For each row its state, once it has one.
    states: Vec<u32>,
    states_end: u32,
}

/// The cells of a table, and the numbers of its states and reductions. The gotos on `kept_gotos` are there
/// even if no reduction takes them.
pub(super) fn lay_out(
    grammar: &Grammar,
    rows: &[Row],
    reductions: &Reductions,
    plan: Plan,
    kept_gotos: &[NonterminalId],
) -> Result<Table, Diagnostic> {
    let mut numbering = Numbering::new(grammar, rows, reductions, plan, kept_gotos);
    let tokens = grammar.tokens.len() + 1;
    let width = tokens + numbering.gotos;
    // Sixteen bits also keep a dense table within the 128 KiB that stay in the cache.
    let fits_dense =
        numbering.rows.len() * width + 2 * numbering.reductions.len() <= usize::from(u16::MAX);
    let (cells, first_goto) = if fits_dense && !plan.always_pack {
        (Some(numbering.dense(tokens, width)), tokens)
    } else {
        (numbering.packed(tokens), HEADER)
    };
    let cells = cells.filter(|_| tokens < MAX_TOKENS).ok_or_else(|| {
        let fault = Diagnostic::error(
            Code::Limit,
            "the grammar has more tokens or states than the tables can number",
        );
        fault.at(grammar.rules[grammar.starts[0].rule].span)
    })?;
    let Numbering { states, goto_columns, states_end, .. } = &numbering;
    let shapes = numbering.reductions.iter().map(|&reduction| reductions.shapes[reduction]);
    let (mut sized, mut forks) = (Vec::new(), Vec::new());
    for &reduction in &numbering.reductions {
        sized.push(match (reductions.shapes[reduction], reductions.actions(reduction)) {
            (Some(shape), _) => {
                let column = first_goto + goto_columns[shape.lhs].unwrap_or(0);
                Reduction(shape.length as u32, column as u32)
            }
            (None, Some(actions)) => {
                let offset = forks.len() as u32;
                forks.push(actions.len() as u32);
                forks.extend(actions.iter().map(|&cell| numbering.cell(cell)));
                Reduction(FORK, offset)
            }
            (None, None) => Reduction(0, 0),
        });
    }
    let mut sorted = numbering.rows.clone();
    sorted.sort_indirectly(|&row| states[row]);
    Ok(Table {
        eager_start: sorted.get(numbering.lazy_rows).map_or(*states_end, |&row| states[row]),
        states_end: *states_end,
        reductions: sized,
        forks,
        rules: shapes
            .map(|shape| {
                Some(shape?.rule).filter(|&rule| {
                    grammar.rules[rule].useful && grammar.rules[rule].recipe.is_some()
                })
            })
            .collect_vec(),
        starts: states[..grammar.starts.len()].to_vec(),
        states: sorted.iter().map(|&row| states[row]).collect_vec(),
        origins: sorted.iter().map(|row| rows[row.index()].states.clone()).collect_vec(),
        goto_columns: goto_columns
            .iter()
            .map(|it| it.map(|it| (first_goto + it) as u32))
            .collect_vec(),
        cells,
        ..Table::default()
    })
}

impl<'a> Numbering<'a> {
    fn new(
        grammar: &Grammar,
        all_rows: &'a [Row],
        reductions: &Reductions,
        plan: Plan,
        kept_gotos: &[NonterminalId],
    ) -> Self {
        let (is_reached, mut is_used) = reachable(grammar, all_rows, reductions, kept_gotos);
        is_used[..FIRST_RULE as usize].fill(true);
        let mut goto_columns = vec![None; grammar.nonterminals.len()];
        let mut gotos = 0;
        for lhs in reductions.left_sides(&is_used).into_iter().chain(kept_gotos.iter().copied()) {
            goto_columns[lhs].get_or_insert_with(|| {
                gotos += 1;
                gotos - 1
            });
        }
        let kept: Vec<ReductionId> = (0..is_used.len())
            .map(ReductionId::new)
            .filter(|&id| is_used[id] || plan.tuning <= Tuning::Fused)
            .collect_vec();
        let mut reduction_numbers = vec![0; is_used.len()];
        kept.iter().zip(0..).for_each(|(&reduction, number)| reduction_numbers[reduction] = number);
        let mut rows: Vec<RowId> =
            (0..all_rows.len()).map(RowId::new).filter(|&row| is_reached[row]).collect_vec();
        rows.sort_indirectly(|row| all_rows[row.index()].is_eager);
        let lazy_rows = rows.partition_point(|row| !all_rows[row.index()].is_eager);
        Self {
            all_rows,
            rows,
            lazy_rows,
            reductions: kept,
            reduction_numbers,
            goto_columns,
            gotos,
            states: vec![0; all_rows.len()],
            states_end: 0,
        }
    }

    #[inline(always)]
    fn target(&self, target: Target) -> u32 {
        match target {
            Target::Row(row) => self.states[row],
            Target::Reduce(reduction) => self.states_end + self.reduction_numbers[reduction],
        }
    }

    #[inline(always)]
    fn cell(&self, cell: Cell) -> u32 {
        match cell {
            Cell::Shift(target) => self.target(target),
            Cell::Reduce(reduction) => {
                self.target(Target::Reduce(reduction)) + self.reductions.len() as u32
            }
        }
    }

    /// The gotos of `row` that can still be taken, each with its place.
    fn gotos(&self, row: &'a Row) -> impl Iterator<Item = (usize, Target)> {
        row.gotos
            .iter()
            .filter_map(|&(nonterminal, target)| Some((self.goto_columns[nonterminal]?, target)))
    }

    fn dense(&mut self, tokens: usize, width: usize) -> Cells {
        self.rows
            .iter()
            .zip(0..)
            .for_each(|(&row, position)| self.states[row] = position * width as u32);
        self.states_end = (self.rows.len() * width) as u32;
        let mut cells = vec![0; self.rows.len() * width];
        for (row, stored) in
            self.rows.iter().map(|row| &self.all_rows[row.index()]).zip(cells.chunks_mut(width))
        {
            stored[..tokens].fill(self.cell(Cell::Reduce(row.default)) as u16);
            row.cells
                .iter()
                .for_each(|&(token, cell)| stored[token.index()] = self.cell(cell) as u16);
            self.gotos(row)
                .for_each(|(column, target)| stored[tokens + column] = self.target(target) as u16);
        }
        Cells::Dense { cells, width }
    }

    /// Gives each row its place among the packed gotos, which is its state, and returns their length.
    fn place_gotos(&mut self) -> usize {
        let mut length = 0;
        for group in [0..self.lazy_rows, self.lazy_rows..self.rows.len()] {
            let columns = self.rows[group.clone()].iter().map(|row| {
                let gotos =
                    self.gotos(&self.all_rows[row.index()]).map(|(column, _)| HEADER + column);
                (0..HEADER).chain(gotos).map(|column| column as u32).collect_vec()
            });
            let columns: Vec<Vec<u32>> = columns.collect_vec();
            let offsets = displace(&columns.iter().map(Vec::as_slice).collect_vec(), length);
            for ((&row, offset), columns) in self.rows[group].iter().zip(offsets).zip(&columns) {
                self.states[row] = offset as u32;
                length =
                    length.max(offset + 1 + columns.iter().max().map_or(0, |&last| last as usize));
            }
        }
        length
    }

    fn packed(&mut self, tokens: usize) -> Option<Cells> {
        let length = self.place_gotos();
        self.states_end = u32::try_from(length).ok()?;
        // An empty slot has all its check bits set, which is no token.
        let check_bits = usize::BITS - tokens.leading_zeros();
        if (length + 2 * self.reductions.len()) as u64 >> (32 - check_bits.min(32)) > 0 {
            return None;
        }
        let mut distinct: Map<Vec<u32>, usize> = Map::default();
        let shared = self.rows.iter().map(|row| {
            let cells = &self.all_rows[row.index()].cells;
            let mut slots = Vec::with_capacity(cells.len());
            for &(token, cell) in cells {
                slots.push(self.cell(cell) << check_bits | token.0);
            }
            let next = distinct.len();
            *distinct.entry(slots).or_insert(next)
        });
        let shared: Vec<usize> = shared.collect_vec();
        let mut contents = vec![Vec::new(); distinct.len()];
        distinct.into_iter().for_each(|(slots, index)| contents[index] = slots);
        let check = (1 << check_bits) - 1;
        let columns: Vec<Vec<u32>> = contents
            .iter()
            .map(|slots| slots.iter().map(|slot| slot & check).collect_vec())
            .collect_vec();
        let offsets = displace(&columns.iter().map(Vec::as_slice).collect_vec(), 0);
        let mut slots = vec![check; offsets.iter().max()? + tokens];
        for (offset, contents) in offsets.iter().zip(&contents) {
            for &slot in contents {
                slots[offset + (slot & check) as usize] = slot;
            }
        }
        // With room for a header at any state, the compiler drops a bounds check.
        let mut rows = vec![0; length + HEADER];
        for (&id, shared) in self.rows.iter().zip(shared) {
            let (row, stored) = (&self.all_rows[id.index()], &mut rows[self.states[id] as usize..]);
            (stored[0], stored[1]) = (offsets[shared] as u32, self.cell(Cell::Reduce(row.default)));
            self.gotos(row)
                .for_each(|(column, target)| stored[HEADER + column] = self.target(target));
        }
        Some(Cells::Packed { rows, slots, check_bits })
    }
}

/// Which rows can be entered, and which reductions they use.
pub(super) fn reachable(
    grammar: &Grammar,
    rows: &[Row],
    reductions: &Reductions,
    kept_gotos: &[NonterminalId],
) -> (Vec<bool>, Vec<bool>) {
    let (mut is_reached, mut is_used) =
        (vec![false; rows.len()], vec![false; reductions.shapes.len()]);
    // A goto counts only once something reduces to its nonterminal; until then it waits here.
    let mut waiting: Vec<Option<Vec<Target>>> = vec![Some(Vec::new()); grammar.nonterminals.len()];
    kept_gotos.iter().for_each(|&nonterminal| waiting[nonterminal] = None);
    let mut open: Vec<Target> =
        (0..grammar.starts.len()).map(|start| Target::Row(RowId::new(start))).collect_vec();
    while let Some(target) = open.pop() {
        match target {
            Target::Reduce(reduction) => {
                if !std::mem::replace(&mut is_used[reduction], true) {
                    open.extend(reductions.actions(reduction).into_iter().flatten().map(|&cell| {
                        match cell {
                            Cell::Shift(target) => target,
                            Cell::Reduce(reduction) => Target::Reduce(reduction),
                        }
                    }));
                }
                open.extend(
                    reductions.shapes[reduction]
                        .and_then(|shape| waiting[shape.lhs].take())
                        .unwrap_or_default(),
                );
            }
            Target::Row(row) if !std::mem::replace(&mut is_reached[row], true) => {
                let row = &rows[row.index()];
                open.push(Target::Reduce(row.default));
                for &(_, cell) in &row.cells {
                    match cell {
                        Cell::Shift(Target::Row(next)) if !is_reached[next] => {
                            open.push(Target::Row(next))
                        }
                        Cell::Shift(Target::Reduce(next)) | Cell::Reduce(next)
                            if !is_used[next] =>
                        {
                            open.push(Target::Reduce(next))
                        }
                        _ => {}
                    }
                }
                for &(nonterminal, target) in &row.gotos {
                    waiting[nonterminal].as_mut().unwrap_or(&mut open).push(target);
                }
            }
            Target::Row(_) => {}
        }
    }
    (is_reached, is_used)
}
