//! `Lexer`: the built-in lexer on its own.

use super::{ALLOWED, write_debug};
use crate::emit::code::Functions;
use crate::emit::writer::{Writer, put};
use crate::emit::{Module, lexer};

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let (name, own) = (module.scope.name("Lexer"), module.generics.without_trace());
    let generics = own.declaration_with(&["'input"]);
    let arguments =
        if module.values_borrow_text() { own.arguments() } else { "<'input>".to_owned() };
    let item =
        format!("yy::Result<({}, yy::Range<usize>), {}>", module.token_type(), module.error_type());
    let next = |parameters: &str| {
        format!(
            "yy::Some(self.0.next_token(&self.1, {parameters})?{})",
            module.completion("self.1")
        )
    };
    out.item("The built-in lexer on its own, for pushing tokens or for highlighting.", ALLOWED);
    let input = match module.is_guided() {
        true => format!("Guided<'input, {}>", module.source_type()),
        false => "Text<'input>".to_owned(),
    };
    put!(out, "pub struct {name}{generics}(yy::{input}, YyValues{});", own.arguments());
    write_debug(out, &generics, &name, &arguments);
    out.item("", ALLOWED);
    put!(
        out,
        "impl{generics} {name}{arguments} {{\n/// A lexer at the start of `text`.\n#[inline]\n#[must_use]\npub fn new(text: {}) -> Self {{",
        module.text_type("'input ")
    );
    put!(out, "Self({}, YyValues::new())\n}}", module.text_input("text", 0, module.is_guided()));
    if lexer::needs_parameters(functions) {
        put!(
            out,
            "\n/// The next token with its span.\n#[inline]\npub fn next_token(&mut self{}) -> yy::Option<{item}> {{",
            module.declared_parameters()
        );
        return put!(out, "{}\n}}\n}}", next(&module.passed_parameters()));
    }
    out.lines("}");
    out.item("", ALLOWED);
    put!(
        out,
        "impl{generics} yy::Iterator for {name}{arguments} {{\ntype Item = {item};\n\n#[inline]\nfn next(&mut self) -> yy::Option<Self::Item> {{"
    );
    put!(out, "{}\n}}\n}}", next("()"));
}
