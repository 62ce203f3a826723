//! Bounds on the work that a grammar can ask for.

use crate::diagnostic::{Code, Diagnostic};

/// One bound. A grammar moves it with `%define limit.NAME N`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    /// Bytes in a file.
    FileSize,
    /// Depth of groups, arguments and inline rules.
    Nesting,
    /// Symbols that the expansion of parameterised and inline rules may add.
    Expansion,
    /// States of an LR automaton.
    States,
    /// States of the lexer's DFA.
    DfaStates,
    /// Symbols on a parser's stack.
    StackDepth,
    /// Steps of a GLR parser in one fork.
    Fork,
    /// Bytes that `muskox parse` keeps about one input.
    ParseMemory,
    /// Entries of the tables and sets that a report spells out.
    ReportSize,
}

impl Limit {
    /// Every limit.
    pub const ALL: [Limit; 9] = [
        Limit::FileSize,
        Limit::Nesting,
        Limit::Expansion,
        Limit::States,
        Limit::DfaStates,
        Limit::StackDepth,
        Limit::Fork,
        Limit::ParseMemory,
        Limit::ReportSize,
    ];

    /// The `%define` variable.
    pub fn name(self) -> &'static str {
        match self {
            Limit::FileSize => "limit.file-size",
            Limit::Nesting => "limit.nesting",
            Limit::Expansion => "limit.expansion",
            Limit::States => "limit.states",
            Limit::DfaStates => "limit.dfa-states",
            Limit::StackDepth => "limit.stack-depth",
            Limit::Fork => "limit.fork",
            Limit::ParseMemory => "limit.parse-memory",
            Limit::ReportSize => "limit.report-size",
        }
    }

    /// The highest setting. Nesting is walked by recursion, so it cannot be raised at will.
    pub fn ceiling(self) -> usize {
        if self == Limit::Nesting { 200 } else { u32::MAX as usize }
    }
}

/// The value of each [`Limit`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limits([usize; Limit::ALL.len()]);

impl Default for Limits {
    fn default() -> Self {
        Self(Limit::ALL.map(|limit| match limit {
            Limit::FileSize => 64 << 20,
            Limit::Nesting => 64,
            Limit::Expansion => 1_000_000,
            Limit::States => 250_000,
            Limit::DfaStates => 20_000,
            Limit::StackDepth => 1_000_000,
            Limit::Fork => 20_000_000,
            Limit::ParseMemory => 1 << 30,
            Limit::ReportSize => 50_000_000,
        }))
    }
}

impl Limits {
    /// The value of `limit`.
    pub fn get(&self, limit: Limit) -> usize {
        self.0[limit as usize]
    }

    /// Moves `limit`.
    pub fn set(&mut self, limit: Limit, value: usize) {
        self.0[limit as usize] = value;
    }

    /// The refusal when `what` passes `limit`.
    pub fn exceeded(&self, limit: Limit, what: &str) -> Diagnostic {
        let (name, value) = (limit.name(), self.get(limit));
        let how = match limit {
            Limit::FileSize => format!("`-D {name}=N` moves the limit"),
            _ => format!("`%define {name} N` moves the limit"),
        };
        Diagnostic::error(Code::Limit, format!("{what} passes `{name}`, which is {value}"))
            .note(how)
    }
}
