//! `Stream`: a parser for text that arrives in pieces.

use super::{ALLOWED, write_debug};
use crate::emit::Module;
use crate::emit::writer::{Writer, put};

/// `parser` is the type for start symbol number `start`, and `result` is what its `finish` returns.
pub(super) fn write(
    out: &mut Writer,
    module: &Module,
    start: usize,
    name: &str,
    parser: &str,
    result: &str,
) {
    let (name, source) = (module.scope.name(name), module.source_type());
    let (generics, arguments) = (module.generics.declaration(), module.generics.arguments());
    let (declared, passed) = (module.declared_parameters(), module.passed_parameters());
    out.item(
        "A parser for input that arrives in pieces. It keeps only the text of the next token.",
        ALLOWED,
    );
    let with_default = module.generics.declaration_with_default();
    put!(out, "pub struct {name}{with_default}({parser}{arguments}, yy::Pieces<{source}>);");
    write_debug(out, &generics, &name, &arguments);
    out.item("", ALLOWED);
    put!(out, "impl{generics} {parser}{arguments} {{");
    out.lines("/// Begins an input that arrives in pieces.\n#[inline]\n#[must_use]");
    put!(out, "pub fn stream(mut self) -> {name}{arguments} {{\nself.reset();");
    put!(out, "{name}(self, yy::Pieces::new({start}))\n}}\n}}");
    out.item("", ALLOWED);
    let (piece, completion) = (module.local("piece"), module.completion("self.0.0.values"));
    let read = |piece: &str| {
        format!("self.0.0.push_text(&mut self.1, &YyValues::new(), {piece}, {passed})")
    };
    put!(out, "impl{generics} {name}{arguments} {{");
    out.lines(
        "/// Parses one more piece, which may end anywhere. An error ends the input.\n#[inline]",
    );
    let error = module.error_type();
    put!(
        out,
        "pub fn push(&mut self, {piece}: impl yy::AsRef<[u8]>{declared}) -> yy::Result<(), {error}> {{"
    );
    put!(out, "{}{completion}\n}}", read(&format!("yy::Some({piece}.as_ref())")));
    put!(out, "\n/// Ends the input.\n#[inline]\npub fn finish(mut self{declared}) -> {result} {{");
    let value =
        module.output.take_result(module, module.grammar.starts[start].symbol, "self.0.0.values");
    put!(out, "{}.map(|()| {value}){completion}\n}}\n}}", read("yy::None"));
}
