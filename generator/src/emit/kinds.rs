//! The `TerminalKind` enum, in which errors and `Parser::expected` give tokens as values.

use super::Module;
use super::writer::{Writer, code_span, put};
use crate::collect::CollectVec;
use crate::grammar::TokenId;
use crate::naming::Namer;

const ALLOWED: &str = "dead_code, non_camel_case_types, unreachable_pub, unused_qualifications,
clippy::style, clippy::pedantic, clippy::nursery, clippy::indexing_slicing";

impl Module<'_> {
    /// It is not called `TokenKind`, which many programs have and import beside this module's names.
    pub(super) fn kind_type(&self) -> String {
        self.scope.name("TerminalKind")
    }
}

pub(super) fn write(out: &mut Writer, module: &Module) {
    let mut variants = module.variants.clone();
    if variants[TokenId::END].is_empty() {
        let mut namer = Namer::default();
        module.input_tokens().for_each(|(id, _)| _ = namer.fresh(&variants[id]));
        variants[TokenId::END] = namer.fresh("EndOfInput");
    }
    let (name, tokens) = (module.kind_type(), &module.grammar.tokens);
    let ids = module.grammar.token_ids().filter(|&id| id != TokenId::ERROR).collect_vec();
    out.item("The tokens without their values. Each displays as messages speak of it.", ALLOWED);
    put!(out, "#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]\npub enum {name} {{");
    for &id in &ids {
        put!(out, "/// {}\n{} = {id},", code_span(&tokens[id].name), variants[id]);
    }
    out.lines("}");
    out.item("", ALLOWED);
    put!(
        out,
        "impl yy::Kind for {name} {{\n#[inline]\nfn from_column(column: u16, name: &str) -> yy::Option<Self> {{"
    );
    put!(out, "static KINDS: [{name}; {}] = [", ids.len());
    out.elements(&ids.iter().map(|&id| format!("{name}::{}", variants[id])).collect_vec());
    out.lines("];\n// Column 1 is `error`, which is no token of the input.");
    out.lines("let kind = *KINDS.get(column.saturating_sub(1) as usize)?;");
    out.lines("(YY_TOKENS[kind as usize].name == name).then_some(kind)\n}\n}");
    out.item("", ALLOWED);
    put!(
        out,
        "impl yy::fmt::Display for {name} {{\n#[inline]\nfn fmt(&self, f: &mut yy::fmt::Formatter<'_>) -> yy::fmt::Result {{"
    );
    out.lines("f.pad(YY_TOKENS[*self as usize].display)\n}\n}");
}
