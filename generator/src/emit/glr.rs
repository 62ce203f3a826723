//! What a parser with forks has beyond one without: the rest of its tables, and the code for `%merge`.

use muskox_runtime::internal::GlrRule;

use super::Module;
use super::tables::write_array;
use super::values::Field;
use super::writer::{Writer, put};
use crate::collect::CollectVec;
use crate::limits::Limit;
use crate::table::GlrTable;

pub(super) fn write_tables(out: &mut Writer, module: &Module, glr: &GlrTable) {
    let limit = module.grammar.settings.limits.get(Limit::Fork);
    out.item("What the parser needs where it follows several readings.", "clippy::pedantic");
    out.lines("const YY_GLR: &yy::Glr = &yy::Glr {\nforks: &YY_FORKS,\nrules: &YY_GLR_RULES,");
    put!(out, "token_stacks: &{:?},", glr.token_stacks);
    put!(out, "tries_both: {},\nlimit: {limit},\n}};", module.grammar.settings.glr.is_some());
    let documentation = "For each cell with several actions, their number and their cells.";
    write_array(out, documentation, "YY_FORKS", "u32", &module.table.forks, usize::MAX);
    let rule = |GlrRule(name, dprec, merge, stack): &GlrRule| {
        format!("yy::GlrRule({name:?}, {dprec}, {merge}, {stack})")
    };
    let rules: Vec<String> = glr.rules.iter().map(rule).collect_vec();
    let documentation =
        "For each reduction: its left side, `%dprec`, `%merge` and value stack. 65535 is none.";
    write_array(out, documentation, "YY_GLR_RULES", "yy::GlrRule<'static>", &rules, usize::MAX);
}

/// The fields of `YyValues`.
pub(super) fn fields(module: &Module, glr: &GlrTable) -> Vec<Field> {
    let mut fields =
        vec![Field::new("held", format!("yy::Held<{}>", module.token_type()), "yy::Held::new()")];
    for stack in &glr.copied {
        let ty = format!("yy::Vec<{}>", module.table.stacks.types[*stack].as_str());
        fields.push(Field::new(&format!("copies{stack}"), ty, "yy::Vec::new()"));
    }
    fields
}

/// The items of `Values`.
pub(super) fn write_values(out: &mut Writer, module: &Module, glr: &GlrTable) {
    out.lines("\nconst FORKS: bool = true;\n");
    out.lines(
        "#[inline(always)]\nfn glr(&self) -> yy::Option<&'static yy::Glr> {\nyy::Some(YY_GLR)\n}\n",
    );
    out.lines("fn held(&mut self) -> yy::Option<&mut yy::Held<Self::Token>> {\nyy::Some(&mut self.held)\n}");
    let Some((first, _)) = glr.merges.first() else { return };
    let place = module.place(first.span) + ": what `%merge` shares has to be `Clone`";
    out.lines("\nfn keep(&mut self, stack: u16) -> usize {\nmatch stack {");
    for stack in &glr.copied {
        put!(out, "{stack} => yy::keep(&self.stack{stack}, &mut self.copies{stack}),{place}");
    }
    out.lines("_ => 0,\n}\n}\n\nfn fetch(&mut self, stack: u16, place: usize) {\nmatch stack {");
    for stack in &glr.copied {
        put!(
            out,
            "{stack} => _ = yy::keep(&self.copies{stack}[place..=place], &mut self.stack{stack}),{place}"
        );
    }
    out.lines("_ => {}\n}\n}\n\nfn forget_copies(&mut self) {");
    glr.copied.iter().for_each(|stack| put!(out, "self.copies{stack}.clear();"));
    out.lines("}\n\nfn merge(&mut self, yy_function: u16) {\nmatch yy_function {");
    for (number, (function, stack)) in glr.merges.iter().enumerate() {
        let (name, place) = (function.text.trim(), module.place(function.span));
        match stack {
            None => put!(out, "{number} => {name}((), ()),{place}"),
            Some(stack) => {
                put!(out, "{number} => {{\nlet yy_second = yy::pop(&mut self.stack{stack});");
                put!(
                    out,
                    "let yy_merged = {name}(yy::pop(&mut self.stack{stack}), yy_second);{place}"
                );
                put!(out, "self.stack{stack}.push(yy_merged);\n}}");
            }
        }
    }
    out.lines("_ => {}\n}\n}");
}
