//! The value stacks, and what the runtime asks of them.

use super::actions::Functions;
use super::writer::{Writer, put};
use super::{Module, tokens};
use crate::gather::PushAll;

/// What code that only connects the grammar to the runtime is excused from.
pub(super) const PLUMBING: &str =
    "unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code,
clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery";

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    // Each field with its type and its first value.
    let mut fields: Vec<(String, String, &str)> = Vec::new();
    let stacks = || 0..module.table.stacks.types.len();
    fields.push_all(stacks().map(|stack| {
        (
            format!("stack{stack}"),
            format!("yy::Vec<{}>", module.table.stacks.types[stack]),
            "yy::Vec::new()",
        )
    }));
    fields.push_all(module.tree.then(|| {
        ("tree".into(), "yy::TreeBuilder".into(), "yy::TreeBuilder::new(&YY_TREE_NAMES)")
    }));
    fields.push_all(
        module
            .grammar
            .settings
            .trace
            .then(|| ("trace".into(), "yy::Option<fn(&str)>".into(), "yy::None")),
    );
    fields.push_all(
        (!module.generics.is_empty())
            .then(|| ("generics".into(), module.generics.marker(), "yy::PhantomData")),
    );
    let (generics, values) = (module.generics.declaration(), module.values_type());

    out.item("The values of the symbols on the parser's stack, kept apart by type.", PLUMBING);
    put!(out, "struct YyValues{generics} {{");
    fields.iter().for_each(|(name, ty, _)| put!(out, "{name}: {ty},"));
    out.lines("}");

    out.item("", PLUMBING);
    put!(out, "impl{generics} {values} {{\nconst fn new() -> Self {{\nSelf {{");
    fields.iter().for_each(|(name, _, value)| put!(out, "{name}: {value},"));
    out.lines("}\n}\n}");

    out.item("", PLUMBING);
    put!(
        out,
        "impl{generics} yy::Values for {values} {{\ntype Token = {};\ntype Error = {};",
        module.token_type(),
        module.user_error()
    );
    put!(
        out,
        "const SPANS: bool = {};\n",
        module.tree || module.table.has_error_rules || functions.need_spans()
    );
    out.lines("#[inline(always)]\nfn tables(&self) -> &'static yy::Tables {\nYY_TABLES\n}\n");
    out.lines("#[inline(always)]\nfn kind(&self, token: &Self::Token) -> u16 {");
    tokens::write_kind(out, module);
    out.lines("}\n\n#[inline(always)]\nfn shift(&mut self, kind: u16, token: Self::Token, span: yy::Range<usize>) {");
    if module.tree {
        out.lines("self.tree.shift(kind, span);\n}\n\nfn discard(&mut self, stack: u16) {\nself.tree.discard();\n}\n");
        out.lines("fn clear(&mut self) {\nself.tree.clear();\n}");
    } else {
        tokens::write_shift(out, module);
        out.lines("}\n\nfn discard(&mut self, stack: u16) {\nmatch stack {");
        stacks().for_each(|stack| put!(out, "{stack} => _ = self.stack{stack}.pop(),"));
        out.lines("_ => {}\n}\n}\n\n#[inline]\nfn clear(&mut self) {");
        stacks().for_each(|stack| put!(out, "self.stack{stack}.clear();"));
        out.lines("}");
    }
    if module.grammar.settings.trace {
        out.lines("\nfn observe(&mut self, event: yy::Event) {\nif let yy::Some(sink) = self.trace {\nevent.trace(sink, YY_TABLES, &YY_RULES);\n}\n}");
    }
    out.lines("}");
}
