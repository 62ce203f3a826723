//! The format of the parse tables.
//!
//! **Tokens** are numbered by their column: 0 is the end of input, 1 is `error`, and the last stands
//! for input that is no token at all.
//!
//! **A state** is the offset of its row, so a look-up in dense tables is one addition and one load.
//!
//! **A cell** holds an operation. With `S` for [`Tables::states_end`] and `R` reductions:
//!
//! | Value | In a token's column | In a nonterminal's column |
//! |---|---|---|
//! | below `S` | shift, and enter that state | enter that state |
//! | `S + r` | shift, and reduce by `r` at once | reduce by `r` at once |
//! | `S + R + r` | reduce by `r`, keeping the token | |
//!
//! So a state that would only reduce a rule with symbols has no row.
//! The first reductions are no rules, but [`REJECT`],
//! [`ACCEPT`] and [`FALLBACK`].
//!
//! # An example
//! `e : e '+' 'n' | 'n'`, without actions, has three rows of six cells and four reductions, so `S` is
//! 18 and `R` is 4.
//!
//! | State | `$end` | `error` | `'+'` | `'n'` | invalid | `e` |
//! |---|---|---|---|---|---|---|
//! | 0 | 22 | 22 | 22 | 6 | 22 | 6 |
//! | 6 | 23 | 22 | 12 | 22 | 22 | 0 |
//! | 12 | 22 | 22 | 22 | 21 | 22 | 0 |
//!
//! 22 is `S + R + REJECT`, and 23 accepts. 21 is `S + 3`: it shifts `'n'` and reduces the first rule
//! at once. The second is a unit rule without an action, so state 0 shifts `'n'`
//! straight into the state for `e`.
//!
//! # Invariants
//! - A state from [`Tables::eager_start`] on has the same reduction in every token's column.
//! - A reduction that follows at once (`S + r`) is of a rule that has at least one symbol.
//! - A goto that no parse can reach holds anything.
//! - Checked-in parsers write these structs field by field, so no field can be added or renamed.

/// The end of input, as a token.
pub const END: u16 = 0;
/// Yacc's `error`, as a token.
pub const ERROR: u16 = 1;
/// No token, hint or message.
pub const NONE: u16 = u16::MAX;

/// The reduction that stands for a syntax error.
pub const REJECT: u32 = 0;
/// The reduction that stands for accepting.
pub const ACCEPT: u32 = 1;
/// The reduction that stands for trying again with [`TokenInfo::fallback`].
pub const FALLBACK: u32 = 2;
/// The first reduction that is a rule.
pub const FIRST_RULE: u32 = 3;

/// How the cells are stored.
#[derive(Clone, Copy, Debug)]
pub enum Layout {
    /// Each row has a cell for every token, and then one for every nonterminal.
    Dense(&'static [u16]),
    /// Rows overlap where their cells allow.
    Packed {
        /// At a state: its offset in `slots`, its default action, and from 2 on its gotos.
        rows: &'static [u32],
        /// At that offset plus a token: an action above `check_bits`, and below them the token that
        /// it is for. Where that is another token, the default action holds.
        slots: &'static [u32],
        /// See `slots`.
        check_bits: u32,
    },
}

/// What reducing does to the stack: how many symbols go, and the column of the one that comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction(pub u32, pub u32);

/// A token's part in a pair of brackets.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Bracket {
    /// None.
    No,
    /// It opens what this token closes.
    Opens(u16),
    /// It closes a pair.
    Closes,
    /// It ends constructs that various keywords begin, as `end` does.
    Ends,
}

/// What messages and recovery know about a token.
#[derive(Clone, Copy, Debug)]
pub struct TokenInfo {
    /// As the grammar spells it.
    pub name: &'static str,
    /// As messages speak of it: "`+`", "a number".
    pub display: &'static str,
    /// Its text, if it is a keyword.
    pub keyword: &'static str,
    /// What it is read as where it cannot stand itself.
    pub fallback: u16,
    /// What inserting it costs; 0 forbids it.
    pub insert_cost: u8,
    /// What deleting it costs; 0 forbids it.
    pub delete_cost: u8,
    /// Panic mode may resume at it or after it.
    pub synchronises: bool,
    /// Its part in a pair of brackets.
    pub bracket: Bracket,
}

impl TokenInfo {
    /// A token with nothing special about it.
    pub const fn new(name: &'static str, display: &'static str) -> Self {
        let (fallback, bracket) = (NONE, Bracket::No);
        Self {
            name,
            display,
            keyword: "",
            fallback,
            insert_cost: 1,
            delete_cost: 1,
            synchronises: false,
            bracket,
        }
    }
}

/// What messages and recovery know about a state.
///
/// A *hint* is a token, or the number of tokens plus an index into [`Tables::phrases`].
#[derive(Clone, Copy, Debug)]
pub struct StateInfo {
    /// The token on which it is entered.
    pub token: u16,
    /// The value stack that holds the value of the symbol on which it is entered.
    pub stack: u16,
    /// In [`Tables::hints`]: what its rules need next.
    pub needs: u16,
    /// A hint: what would make the list that it has just read longer.
    pub continuation: u16,
    /// How many symbols down the construct begins that a [`Bracket::Ends`] token would end.
    pub opener: u16,
    /// In [`Tables::messages`]: the author's words for an error here.
    pub message: u16,
}

/// A grammar's tables.
#[derive(Clone, Copy, Debug)]
pub struct Tables {
    /// The cells.
    pub layout: Layout,
    /// States from here on reduce an empty rule whatever comes next, and so read no token.
    pub eager_start: u32,
    /// Every state is below this.
    pub states_end: u32,
    /// By number.
    pub reductions: &'static [Reduction],
    /// The first state of each start symbol.
    pub starts: &'static [u32],
    /// The cycle limit: so many reductions in a row that leave the stack no lower mean that they would
    /// never end. It is `usize::MAX` for tables that cannot cycle.
    pub patience: usize,
    /// Some rule has the `error` token.
    pub has_error_rules: bool,
    /// The lexer depends on actions, so no token may be read before it is needed.
    pub has_feedback: bool,
    /// By column.
    pub tokens: &'static [TokenInfo],
    /// Every state, in rising order.
    pub states: &'static [u32],
    /// For each of them, the fields of its [`StateInfo`] in their order.
    pub state_info: &'static [[u16; 6]],
    /// Lists of hints.
    pub hints: &'static [&'static [u16]],
    /// Nonterminals, as messages speak of them: "an expression".
    pub phrases: &'static [&'static str],
    /// The texts of `%message`.
    pub messages: &'static [&'static str],
}

impl Tables {
    /// For a recursive-descent parser, which has no states.
    pub const fn stateless(tokens: &'static [TokenInfo], reductions: &'static [Reduction]) -> Self {
        Self {
            layout: Layout::Dense(&[]),
            eager_start: 0,
            states_end: 0,
            reductions,
            starts: &[],
            patience: usize::MAX,
            has_error_rules: false,
            has_feedback: false,
            tokens,
            states: &[],
            state_info: &[],
            hints: &[],
            phrases: &[],
            messages: &[],
        }
    }

    /// Tables without a state, for a parser that needs only some of the fields.
    pub const EMPTY: Tables = Tables::stateless(&[], &[]);

    /// Actions below this shift.
    #[inline(always)]
    pub(crate) fn shifts_end(&self) -> u32 {
        self.states_end + self.reductions.len() as u32
    }

    #[inline(always)]
    pub(crate) fn action(&self, state: u32, token: u16) -> u32 {
        let (state, column) = (state as usize, usize::from(token));
        match self.layout {
            Layout::Dense(cells) => u32::from(cells[state + column]),
            Layout::Packed { rows, slots, check_bits } => {
                let default = rows[state + 1];
                let slot = slots[rows[state] as usize + column];
                let is_own = slot & ((1 << check_bits) - 1) == u32::from(token);
                core::hint::select_unpredictable(is_own, slot >> check_bits, default)
            }
        }
    }

    #[inline(always)]
    pub(crate) fn goto(&self, state: u32, column: u32) -> u32 {
        let cell = state as usize + column as usize;
        match self.layout {
            Layout::Dense(cells) => u32::from(cells[cell]),
            Layout::Packed { rows, .. } => rows[cell],
        }
    }

    /// Where `state` goes on `error`, if it shifts it.
    pub(crate) fn error_shift(&self, state: u32) -> Option<u32> {
        Some(self.action(state, ERROR)).filter(|&action| action < self.shifts_end())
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
    pub(crate) fn token(&self, token: u16) -> &'static TokenInfo {
        &self.tokens[usize::from(token)]
    }

    pub(crate) fn state(&self, state: u32) -> StateInfo {
        let position = self.states.partition_point(|&other| other < state);
        let [token, stack, needs, continuation, opener, message] = self.state_info[position];
        StateInfo { token, stack, needs, continuation, opener, message }
    }
}
