//! The parser without its API, for `muskox-lalrpop`, which writes that and the user's code around it.

use super::code::{Functions, host_code};
use super::values::PLUMBING;
use super::writer::{Writer, put};
use super::{FORMAT, Module, lexer, place, tables, values};
use crate::source::Source;
use crate::syntax::Text;

/// Writes `YyValues`, the tables and the lexer's DFA. After a parse, `YyValues::result_0` takes the
/// value of the first start symbol, and so on.
pub(super) fn write(out: &mut Writer, module: &Module) {
    let functions = Functions::new(module);
    put!(out, "\n::muskox_runtime::use_format!({FORMAT} as yy);");
    functions.write(out, module);
    values::write(out, module, &functions);
    out.item("", PLUMBING);
    put!(out, "impl{} {} {{", module.generics.declaration(), module.values_header());
    for (number, start) in module.grammar.starts.iter().enumerate() {
        let ty = module.output.result_type(module, start.symbol);
        let value = module.output.take_result(module, start.symbol, "self");
        put!(out, "fn result_{number}(&mut self) -> {ty} {{\n{value}\n}}");
    }
    out.lines("}");
    module.output.write_actions(out, module, &functions);
    if let Some((scanner, lexicon)) = module.scanner.zip(module.grammar.lexicon.as_ref()) {
        lexer::write_scanner(out, scanner, lexicon);
    }
    tables::write(out, module);
}

/// `code` with its place in `source` on each line. With a `signature`, it is the body of that function.
pub fn users_code(source: &Source, signature: Option<&str>, code: &Text) -> String {
    let mut out = Writer::default();
    if let Some(signature) = signature {
        out.open(&format!("{signature} {{{}", place(source, code.span)));
    }
    host_code::write(&mut out, code, &[], Some(source));
    if signature.is_some() {
        out.lines("}");
    }
    out.finish()
}
