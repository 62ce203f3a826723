//! Reading the tables. Each kind of number in them has a type of its own.

use super::{ACCEPT, END, ERROR, FALLBACK, FIRST_RULE, FORK, REJECT};
use super::{Layout, Reduction, StateInfo, Tables, TokenInfo};
use crate::glr::Glr;

/// A state: the offset of its row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct State(pub u32);

/// A reduction, by its place in [`Tables::reductions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct ReductionId(pub u32);

impl ReductionId {
    pub const REJECT: Self = Self(REJECT);
    pub const ACCEPT: Self = Self(ACCEPT);
    pub const FALLBACK: Self = Self(FALLBACK);

    #[inline(always)]
    pub fn is_rule(self) -> bool {
        self.0 >= FIRST_RULE
    }
}

/// Where a shift or a goto leads: a [`Next`] in one number, as the driver keeps it in a register.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Target(u32);

/// A [`Target`], decoded.
#[derive(Clone, Copy)]
pub(crate) enum Next {
    State(State),
    /// The state would only reduce, so it has no row, and this reduction is pending.
    Reduce(ReductionId),
}

impl Target {
    #[inline(always)]
    pub fn of(state: State) -> Self {
        Self(state.0)
    }

    /// The state, where it is known that no reduction is pending.
    #[inline(always)]
    pub fn state(self) -> State {
        State(self.0)
    }
}

/// A cell of ACTION: an [`Action`] in one number.
#[derive(Clone, Copy)]
pub(crate) struct Cell(u32);

/// What a state does on a token.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Action {
    Shift(Target),
    /// The token is kept.
    Reduce(ReductionId),
}

impl<'a> Tables<'a> {
    /// Cells below this shift.
    #[inline(always)]
    fn shifts_end(&self) -> u32 {
        self.states_end + self.reductions.len() as u32
    }

    #[inline(always)]
    pub(crate) fn cell(&self, state: State, token: u16) -> Cell {
        let (state, column) = (state.0 as usize, usize::from(token));
        Cell(match self.layout {
            Layout::Dense(cells) => u32::from(cells[state + column]),
            Layout::Packed { rows, slots, check_bits } => {
                let default = rows[state + 1];
                let slot = slots[rows[state] as usize + column];
                let is_own = slot & ((1 << check_bits) - 1) == u32::from(token);
                core::hint::select_unpredictable(is_own, slot >> check_bits, default)
            }
        })
    }

    /// The same after a shift or a goto to `target`. A pending reduction comes before any token.
    #[inline(always)]
    pub(crate) fn cell_after(&self, target: Target, token: u16) -> Cell {
        match target.0 {
            state if state < self.states_end => self.cell(State(state), token),
            // From `S + r` to `S + R + r`: the same reduction, keeping the token.
            pending => Cell(pending + self.reductions.len() as u32),
        }
    }

    #[inline(always)]
    pub(crate) fn decode(&self, cell: Cell) -> Action {
        match cell.0.checked_sub(self.shifts_end()) {
            None => Action::Shift(Target(cell.0)),
            Some(reduction) => Action::Reduce(ReductionId(reduction)),
        }
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: State, token: u16) -> Action {
        self.decode(self.cell(state, token))
    }

    /// Every action after `target` on `token`.
    #[inline(always)]
    pub(crate) fn all_actions(
        &self,
        glr: &Glr<'a>,
        target: Target,
        token: u16,
    ) -> impl Iterator<Item = Action> + Clone {
        let action = self.decode(self.cell_after(target, token));
        let cells = match action {
            Action::Reduce(fork) if self.is_fork(fork) => {
                let offset = self.reduction(fork).1 as usize;
                &glr.forks[offset + 1..][..glr.forks[offset] as usize]
            }
            _ => &[],
        };
        let several = cells.iter().map(|&cell| self.decode(Cell(cell)));
        cells.is_empty().then_some(action).into_iter().chain(several)
    }

    #[inline(always)]
    pub(crate) fn is_fork(&self, reduction: ReductionId) -> bool {
        self.reduction(reduction).0 == FORK
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: State, column: u32) -> Target {
        let cell = state.0 as usize + column as usize;
        Target(match self.layout {
            Layout::Dense(cells) => u32::from(cells[cell]),
            Layout::Packed { rows, .. } => rows[cell],
        })
    }

    #[inline(always)]
    pub(crate) fn next(&self, target: Target) -> Next {
        match target.0.checked_sub(self.states_end) {
            None => Next::State(State(target.0)),
            Some(reduction) => Next::Reduce(ReductionId(reduction)),
        }
    }

    /// The target at which `reduction` is pending.
    #[inline(always)]
    pub(crate) fn pending(&self, reduction: ReductionId) -> Target {
        Target(self.states_end + reduction.0)
    }

    /// Whether the parser reduces at `target` without a look at the next token.
    #[inline(always)]
    pub(crate) fn is_reduction_due(&self, target: Target) -> bool {
        target.0 >= self.eager_start
    }

    /// That reduction, where one is due.
    #[inline(always)]
    pub(crate) fn due_reduction(&self, target: Target) -> ReductionId {
        match self.next(target) {
            Next::Reduce(reduction) => reduction,
            // An eager state has the same reduction in every column.
            Next::State(state) => ReductionId(self.cell(state, END).0 - self.shifts_end()),
        }
    }

    #[inline(always)]
    pub(crate) fn reduction(&self, reduction: ReductionId) -> Reduction {
        self.reductions[reduction.0 as usize]
    }

    #[inline(always)]
    pub(crate) fn start(&self, start: usize) -> State {
        State(self.starts[start])
    }

    /// Where `state` goes on `token`, if it shifts it.
    pub(crate) fn shift(&self, state: State, token: u16) -> Option<Target> {
        match self.action(state, token) {
            Action::Shift(target) => Some(target),
            Action::Reduce(_) => None,
        }
    }

    /// The same for `error`.
    pub(crate) fn error_shift(&self, state: State) -> Option<Target> {
        self.shift(state, ERROR)
    }

    /// After so many reductions in a row that leave the stack no lower, they would never end. Most
    /// tables cannot cycle, and have no limit.
    #[inline(always)]
    pub(crate) fn cycle_limit(&self) -> Option<usize> {
        if self.patience == usize::MAX { None } else { Some(self.patience) }
    }

    /// The column of input that is no token.
    #[inline(always)]
    pub(crate) fn invalid(&self) -> u16 {
        (self.tokens.len() - 1) as u16
    }

    /// The tokens that input can hold, without its end.
    pub(crate) fn input_tokens(&self) -> core::ops::Range<u16> {
        ERROR + 1..self.invalid()
    }

    #[inline(always)]
    pub(crate) fn token(&self, token: u16) -> &'a TokenInfo<'a> {
        &self.tokens[usize::from(token)]
    }

    /// The place of `state` in [`Tables::states`].
    pub(crate) fn position(&self, state: State) -> usize {
        let position = self.states.partition_point(|&other| other < state.0);
        debug_assert_eq!(self.states.get(position), Some(&state.0), "no reduction is pending");
        position
    }

    pub(crate) fn state(&self, state: State) -> StateInfo {
        let [token, stack, needs, continuation, opener, message] =
            self.state_info[self.position(state)];
        StateInfo { token, stack, needs, continuation, opener, message }
    }
}
