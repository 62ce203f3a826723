//! What a generated parser makes of its input. A new kind of result is a new file here.

mod actions;
mod cst;
mod tree;

pub(super) use actions::{Actions, Inline};
pub(super) use cst::Cst;
pub(super) use tree::Tree;

use super::Module;
use super::code::Functions;
use super::lexer::Match;
use super::values::{Field, PLUMBING};
use super::writer::{Writer, put};
use crate::grammar::{Grammar, Symbol};
use crate::naming::Generics;

/// A kind of result. It owns the part of `YyValues` that holds the symbols' values, and writes the
/// code that pushes, joins and drops them.
pub(super) trait Output {
    /// The lifetimes and type parameters that the values have.
    fn generics(&self, grammar: &Grammar) -> Generics;

    /// The type of the result for a start symbol.
    fn result_type(&self, module: &Module, start: Symbol) -> String;

    /// The expression that takes that result out of `values` after a parse. For a lossless tree it
    /// also takes `yy_outcome`, and gives the errors too.
    fn take_result(&self, module: &Module, start: Symbol, values: &str) -> String;

    /// Its fields of `YyValues`.
    fn fields(&self, module: &Module) -> Vec<Field>;

    /// Whether reductions have to keep spans for it.
    fn needs_spans(&self, functions: &Functions) -> bool;

    /// Writes what it adds to the generated `Token`.
    fn write_token_items(&self, _out: &mut Writer, _module: &Module) {}

    /// Writes the body of `Values::kind`.
    fn write_kind(&self, out: &mut Writer, module: &Module);

    /// Writes the body of `Values::shift`.
    fn write_shift(&self, out: &mut Writer, module: &Module);

    /// Writes the body of `Lexical::shift_text`, but for its final `Ok`.
    fn write_shift_text(&self, out: &mut Writer, module: &Module, matches: &[Match]);

    /// Writes `Values::discard` and `Values::clear`.
    fn write_dropping(&self, out: &mut Writer, module: &Module);

    /// Writes the implementation of `Actions`.
    fn write_actions(&self, out: &mut Writer, module: &Module, functions: &Functions);

    /// Writes its static data.
    fn write_tables(&self, _out: &mut Writer, _module: &Module) {}
}

fn open_actions(out: &mut Writer, module: &Module) {
    let (generics, parameters) = (module.generics_for_parameters(&[]), &module.parameter_tuple.ty);
    out.item("", PLUMBING);
    put!(out, "impl{generics} yy::Actions<{parameters}> for {} {{", module.values_header());
}

fn open_make_up(out: &mut Writer, module: &Module) {
    let parameters = &module.parameter_tuple.ty;
    put!(
        out,
        "fn make_up(&mut self, yy_parameters: &mut {parameters}, kind: u16, span: yy::Range<usize>) -> yy::Result<(), Self::Error> {{"
    );
}

fn open_reduce(out: &mut Writer, module: &Module) {
    let parameters = &module.parameter_tuple.ty;
    put!(
        out,
        "#[cfg_attr(not(debug_assertions), inline(always))]\nfn reduce(&mut self, yy_parameters: &mut {parameters}, reduction: u32, yy_frames: &[yy::Frame], yy_recovering: bool) -> yy::Reduced<Self::Error> {{"
    );
}
