//! How a generated parser parses. A new method is a new file here.

mod descent;
mod direct;
mod lr;

pub(super) use descent::Descent;
pub(super) use direct::Direct;
pub(super) use lr::Lr;

use muskox_runtime::Recovery;

use super::Module;
use super::code::Functions;
use super::writer::Writer;

/// A way to parse. Whichever it is, it calls the same `Values` and `Actions`.
pub(super) trait Backend {
    /// The runtime's type that a generated `Parser` wraps, for this start symbol.
    fn engine(&self, module: &Module, start: usize) -> Engine;

    /// Writes the code that parses, if the runtime does not have it.
    fn write_functions(&self, _out: &mut Writer, _module: &Module, _functions: &Functions) {}

    /// Whether each action is marked `#[inline]`, so that its values need not pass through memory.
    fn inlines_actions(&self) -> bool {
        false
    }

    /// Writes `YY_TABLES`, and all that it refers to but `YY_TOKENS` and `YY_REDUCTIONS`.
    fn write_tables(&self, out: &mut Writer, module: &Module);
}

/// What the generated API has to know about a back end's type in the runtime.
pub(super) struct Engine {
    /// Its path.
    pub ty: &'static str,
    /// What its `new` takes between the values and the depth, each with a comma after it.
    pub new_arguments: String,
    /// The call of its method that parses, up to where the input comes.
    pub parse_call: String,
    /// The default for `max_depth`.
    pub max_depth: usize,
    /// The default for `recovery`, if it recovers at all.
    pub recovery: Option<Recovery>,
    /// It takes tokens one at a time.
    pub can_push: bool,
    /// For the documentation: what a `Parser` does, and what `max_depth` does.
    pub abilities: &'static str,
    pub depth_measure: &'static str,
}
