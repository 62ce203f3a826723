//! The format of the parse tables.
//!
//! **Tokens** are numbered by their column: 0 is the end of input, 1 is `error`, and the last stands
//! for input that is no token at all.
//!
//! **A state** is the offset of its row, so a look-up in dense tables is one addition and one load.
//!
//! **A cell** holds an action or a goto. With `S` for [`Tables::states_end`] and `R` reductions:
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
//! - Checked-in parsers write [`Tables`] field by field, so no field can be added or renamed.
//!
//! The generator's `table/layout.rs` writes these numbers. In this crate only `lookup` reads them, and
//! all other code has the types that it defines.

mod info;
mod lookup;

pub use info::{Bracket, StateInfo, TokenInfo};
pub(crate) use lookup::{Action, Next, ReductionId, State, Target};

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

/// The length of a reduction that stands for a cell with several actions, in the tables of a GLR parser.
pub const FORK: u32 = u32::MAX;

/// How the cells are stored.
#[derive(Clone, Copy, Debug)]
pub enum Layout<'a> {
    /// Each row has a cell for every token, and then one for every nonterminal.
    Dense(&'a [u16]),
    /// Rows overlap where their cells allow.
    Packed {
        /// At a state: its offset in `slots`, its default action, and from 2 on its gotos.
        rows: &'a [u32],
        /// At that offset plus a token: an action above `check_bits`, and below them the token that
        /// it is for. Where that is another token, the default action holds.
        slots: &'a [u32],
        /// See `slots`.
        check_bits: u32,
    },
}

/// What reducing does to the stack: how many symbols go, and the column of the one that comes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reduction(pub u32, pub u32);

/// A grammar's tables. Those of generated code are static, and others borrow from their owner.
#[derive(Clone, Copy, Debug)]
pub struct Tables<'a> {
    /// The cells.
    pub layout: Layout<'a>,
    /// States from here on reduce an empty rule whatever comes next, and so read no token.
    pub eager_start: u32,
    /// Every state is below this.
    pub states_end: u32,
    /// By number.
    pub reductions: &'a [Reduction],
    /// The first state of each start symbol.
    pub starts: &'a [u32],
    /// The cycle limit: so many reductions in a row that leave the stack no lower mean that they would
    /// never end. It is `usize::MAX` for tables that cannot cycle.
    pub patience: usize,
    /// Some rule has the `error` token.
    pub has_error_rules: bool,
    /// The lexer depends on actions, so no token may be read before it is needed.
    pub has_feedback: bool,
    /// By column.
    pub tokens: &'a [TokenInfo<'a>],
    /// Every state, in rising order.
    pub states: &'a [u32],
    /// For each of them, the fields of its [`StateInfo`] in their order.
    pub state_info: &'a [[u16; 6]],
    /// Lists of hints.
    pub hints: &'a [&'a [u16]],
    /// Nonterminals, as messages speak of them: "an expression".
    pub phrases: &'a [&'a str],
    /// The texts of `%message`.
    pub messages: &'a [&'a str],
}

impl<'a> Tables<'a> {
    /// For a recursive-descent parser, which has no states.
    pub const fn stateless(tokens: &'a [TokenInfo<'a>], reductions: &'a [Reduction]) -> Self {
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
}
