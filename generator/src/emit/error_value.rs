//! The code that makes the value of `error`.

use super::Module;
use super::values::Field;
use super::writer::{Writer, put};
use crate::grammar::Type;

/// `pub type Skipped = ...`, if `error` is that.
pub(super) fn write_alias(out: &mut Writer, module: &Module, allowed: &str) {
    let Some(name) = module.grammar.skipped_type().map(Type::name) else { return };
    let generics = module.generics.mentioned_in(module.grammar.types_in_error(true).into_iter());
    let (error, token, location) = (module.error_type(), module.token_type(), module.location());
    out.item(
        "The value of `error`: a syntax error, and the input that was left out for it.",
        allowed,
    );
    put!(
        out,
        "pub type {name}{} = yy::Skipped<{error}, {token}, {location}>;",
        generics.declaration()
    );
}

/// The field of `YyValues` for the tokens of an `error` that is popped.
pub(super) fn field(module: &Module) -> Option<Field> {
    module.grammar.skipped_type()?;
    let ty = format!("yy::Vec<({}, yy::Range<{}>)>", module.token_type(), module.location());
    Some(Field::new("reclaimed", ty, "yy::Vec::new()"))
}

/// The items of `Values`.
pub(super) fn write_values(out: &mut Writer, module: &Module) {
    let Some(stack) = module.stack(module.grammar.error_value()) else { return };
    let has_tokens = module.grammar.skipped_type().is_some();
    put!(
        out,
        "\nconst ERROR_HAS_VALUE: bool = true;\nconst ERROR_HAS_TOKENS: bool = {has_tokens};\n"
    );
    out.lines("fn shift_error(&mut self, yy_error: &yy::Error<Self::Error>, yy_span: yy::Range<usize>, yy_dropped: yy::Vec<(Self::Token, yy::Range<usize>)>) {");
    out.lines("use yy::probe::{IsClone as _, IsOpaque as _};");
    out.lines("let yy_error = yy_error.copy((&&yy::probe::Probe::<Self::Error>::NEW).cloner());");
    if module.grammar.settings.error_token {
        out.lines(
            "let yy_error = yy_error.with_copied_token(&self.rejected, yy::Values::cloner(self));",
        );
    }
    let mut value = module.located("self", "error", "yy_error");
    if has_tokens {
        let mut locate = "yy_span";
        if module.has_own_locations() {
            // Before the edition of 2021, a closure would borrow all of `self`.
            out.lines("let yy_locator = &self.locator;");
            locate = "yy_locator.range(yy_span)";
        }
        value = format!(
            "yy::skipped({value}, yy_span, &mut self.reclaimed, yy_dropped, |yy_span| {locate})"
        );
    }
    put!(out, "self.stack{stack}.push({value});\n}}");
    if has_tokens {
        out.lines("\nfn forget_reclaimed(&mut self) {\nself.reclaimed.clear();\n}");
    }
}
