//! What a program calls: the parse functions, `Parser` and `Lexer`.

mod entrance;
mod lexer;
mod parser;
mod stream;

use super::writer::{Writer, put};
use super::{Module, error_value};
use crate::emit::code::Functions;
use crate::naming::Generics;
use crate::naming::{Namer, camel_case, snake_case};
use entrance::Entrance;
use parser::Api;

/// A program uses only some of the API, and its shape follows the user's types.
const ALLOWED: &str = "dead_code, private_interfaces, private_bounds, type_alias_bounds,
unreachable_pub, unused_qualifications, single_use_lifetimes, unused_lifetimes,
clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery";

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    out.item("Why input was not parsed.", ALLOWED);
    let (name, generics) = (module.scope.name("Error"), module.error_generics().declaration());
    put!(out, "pub type {name}{generics} = yy::Error<{}>;", module.error_arguments());
    error_value::write_alias(out, module, ALLOWED);
    Api::new(module, 0, "Parser", String::new()).write(out);
    let starts = &module.grammar.starts;
    let (mut stems, mut types) = (Namer::default(), Namer::default());
    for (start, symbol) in starts.iter().map(|start| start.symbol).enumerate() {
        let stem = snake_case(module.grammar.name(symbol));
        // `parse_a_tokens` has to mean one thing.
        let stem = stems.fresh(&if stem.ends_with("tokens") { stem + "_start" } else { stem });
        let (parser, infix) =
            (types.fresh(&format!("{}Parser", camel_case(&stem))), format!("_{stem}"));
        match starts.len() {
            1 => write_second_names(out, module, &parser, &infix),
            _ => Api::new(module, start, &parser, infix).write(out),
        }
    }
    if module.scanner.is_some() {
        lexer::write(out, module, functions);
    }
}

/// The only start symbol has the names that it would have among several, unless the user may.
fn write_second_names(out: &mut Writer, module: &Module, parser: &str, infix: &str) {
    let functions = module.entrances().into_iter().map(|Entrance { prefix, suffix, .. }| {
        (format!("{prefix}parse{suffix}"), format!("{prefix}parse{infix}{suffix}"))
    });
    for (usual, second) in functions.chain([("Parser".to_owned(), parser.to_owned())]) {
        let first = module.scope.name(&usual);
        if !module.scope.may_define(&second) && second != first {
            out.item("", "unused_imports, unreachable_pub, clippy::pedantic");
            put!(out, "pub use self::{first} as {second};");
        }
    }
}

/// `Debug` for the struct `name`, which shows nothing of the user's values.
fn write_debug(out: &mut Writer, generics: &str, name: &str, arguments: &str) {
    out.item("", ALLOWED);
    put!(out, "impl{generics} yy::fmt::Debug for {name}{arguments} {{\n#[inline]");
    out.lines("fn fmt(&self, f: &mut yy::fmt::Formatter<'_>) -> yy::fmt::Result {");
    put!(out, "f.debug_struct({name:?}).finish_non_exhaustive()\n}}\n}}");
}

impl Module<'_> {
    fn error_generics(&self) -> Generics {
        self.generics.mentioned_in(self.grammar.types_in_error(false).into_iter())
    }

    /// The arguments of the runtime's `Error`.
    fn error_arguments(&self) -> String {
        let (arguments, location) = (self.unlocated_error_arguments(), self.location());
        match (self.has_own_locations(), self.grammar.settings.error_token) {
            (false, _) => arguments,
            (true, false) => format!("{arguments}, (), {location}"),
            (true, true) => format!("{arguments}, {location}"),
        }
    }

    /// The same while its places are still the driver's numbers.
    pub(super) fn unlocated_error_arguments(&self) -> String {
        match self.grammar.settings.error_token {
            true => format!("{}, yy::Option<{}>", self.user_error(), self.token_type()),
            false => self.user_error().to_owned(),
        }
    }

    pub(super) fn error_type(&self) -> String {
        self.scope.name("Error") + &self.error_generics().arguments()
    }

    /// What follows a `Result` from the runtime, whose values are `values`.
    fn completion(&self, values: &str) -> String {
        let mut completion = String::new();
        if self.completes_errors() {
            completion = format!(".map_err(|yy_error| {values}.complete(yy_error))");
        }
        if self.has_own_locations() {
            completion += &format!(".map_err(|yy_error| {values}.locator.error(yy_error))");
        }
        completion
    }
}
