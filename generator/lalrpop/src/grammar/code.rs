//! The `<>` in an action.

use muskox::syntax::host::{self, Piece};

use crate::Release;

/// The variables that the pattern of `<pattern:Symbol>` binds.
pub fn bound_names(pattern: &str) -> Vec<&str> {
    let names = pattern.split([',', '(', ')']).filter_map(|part| part.split_whitespace().last());
    names.filter(|&name| name != "_").collect()
}

/// What the `<>`s of one action stand for.
pub struct Placeholders<'a> {
    /// The selected values.
    pub values: &'a [String],
    /// Those have names of the author's.
    pub are_named: bool,
    /// The LALRPOP that is meant.
    pub release: Release,
}

impl Placeholders<'_> {
    /// `code` with each `<>` replaced, also in its strings, as LALRPOP does.
    pub fn fill_in(&self, code: &str) -> String {
        let parts: Vec<&str> = code.split("<>").collect();
        let takes_one_each = !self.are_named
            && parts.len() == self.values.len() + 1
            && self.release.deals_out_values();
        let all = self.values.join(", ");
        let mut filled = parts[0].to_owned();
        for (position, part) in parts[1..].iter().enumerate() {
            filled += if takes_one_each { &self.values[position] } else { &all };
            filled += part;
        }
        filled
    }
}

/// Whether `code` is nothing but the variable `name`.
pub(super) fn is_variable(code: &str, name: &str) -> bool {
    let pieces = host::significant(code).filter(|it| !matches!(it.0, Piece::Mark(b'{' | b'}')));
    pieces.map(|it| it.1).eq([name])
}
