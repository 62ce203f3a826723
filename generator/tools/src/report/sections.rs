//! The parts of a report, and which of them are printed.

/// A part of a report.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    /// Sizes, conflicts, and what is useless
    Summary,
    /// The numbered rules
    Grammar,
    /// The rules in which each symbol appears
    Symbols,
    /// Each state's kernel items and actions
    States,
    /// The states, with the items that closure adds
    Closure,
    /// The states, with the lookaheads of each item
    Lookaheads,
    /// The ACTION/GOTO, predictive or relation table
    Table,
    /// The canonical LR(1) states that LALR(1) merges
    Merges,
    /// The precedence functions f and g
    Functions,
    /// Everything that the method has
    All,
}

impl Section {
    /// Its value for `--show`.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }
}

/// The sections that the user named. Without any, each report chooses its own.
#[derive(Clone, Copy, Debug, Default)]
pub struct Sections<'a>(pub &'a [Section]);

impl Sections<'_> {
    /// Whether the user asked for `section`.
    pub fn names(self, section: Section) -> bool {
        self.0.contains(&section) || self.0.contains(&Section::All)
    }

    /// Whether `section` is printed, given whether it is `usual` for this report.
    pub fn has(self, section: Section, usual: bool) -> bool {
        if self.0.is_empty() { usual } else { self.names(section) }
    }
}
