//! The syntax tree to plain productions, with the meaning that LALRPOP gives it.
//!
//! Each pass removes something: `features` the `#[cfg]`s, `precedence` the levels, `expand` the macros,
//! groups and repetitions, and `inline` the inline rules. `types` and `terminals` answer their questions.

mod code;
mod expand;
mod features;
mod inline;
mod model;
pub mod precedence;
pub mod scope;
pub mod terminals;
pub mod types;

pub use code::{Placeholders, bound_names};
pub use features::Features;
pub use model::*;

use muskox::diagnostic::Diagnostic;

use crate::Release;
use crate::syntax::File;

/// What a grammar's meaning depends on beside its text.
#[derive(Clone, Debug)]
pub struct Options {
    /// The Cargo features that are on.
    pub features: Features,
    /// The LALRPOP whose behaviour is wanted.
    pub release: Release,
    /// How deeply macros may use macros.
    pub macro_depth: usize,
}

impl Default for Options {
    fn default() -> Self {
        Self { features: Features::default(), release: Release::NEWEST, macro_depth: 200 }
    }
}

/// Runs the passes, up to the first fault.
pub fn lower(mut file: File, options: &Options) -> Result<Grammar, Diagnostic> {
    options.features.apply(&mut file);
    file.rules = precedence::split_levels(std::mem::take(&mut file.rules))?;
    let mut grammar = expand::expand(file, options)?;
    inline::inline(&mut grammar)?;
    Ok(grammar)
}
