//! `YyValues`, which holds the values of the symbols on the stack, and what the runtime asks of it.

use super::writer::{Writer, put};
use super::{Module, error_value, glr, locations, tuple};
use crate::collect::CollectVec;
use crate::emit::code::Functions;
use crate::naming::TRACE;

/// What code that only connects the grammar to the runtime is excused from.
pub(super) const PLUMBING: &str =
    "unused_variables, unused_parens, unreachable_code, unreachable_patterns, dead_code,
unused_qualifications, unused_results, unused_imports, let_underscore_drop, single_use_lifetimes, unused_lifetimes,
clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery,
clippy::indexing_slicing, clippy::wildcard_enum_match_arm";

/// A field of `YyValues`.
pub(super) struct Field {
    pub name: String,
    pub ty: String,
    /// A comment with the place of its type in the grammar.
    pub place: String,
    pub first_value: &'static str,
    /// What takes its place in values of other lifetimes.
    pub recycled: String,
}

impl Field {
    pub fn new(name: &str, ty: String, first_value: &'static str) -> Self {
        let (name, recycled) = (name.to_owned(), first_value.to_owned());
        Self { name, ty, place: String::new(), first_value, recycled }
    }
}

fn fields(module: &Module, functions: &Functions) -> Vec<Field> {
    let grammar = module.grammar;
    let mut fields = module.output.fields(module);
    fields.extend(module.glr.iter().flat_map(|table| glr::fields(module, table)));
    if grammar.settings.error_token {
        let ty = format!("yy::Vec<yy::Option<{}>>", module.token_type());
        fields.push(Field::new("rejected", ty, "yy::Vec::new()"));
    }
    fields.extend(error_value::field(module));
    locations::add_fields(&mut fields, module, functions);
    fields.extend(grammar.settings.trace.then(|| Field {
        recycled: "self.trace.take()".to_owned(),
        ..Field::new("trace", format!("yy::Option<{TRACE}>"), "yy::None")
    }));
    if !module.generics.is_empty() {
        let marker = format!("yy::PhantomData<fn() -> {}>", tuple(module.generics.uses()));
        fields.push(Field::new("generics", marker, "yy::PhantomData"));
    }
    fields
}

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    let fields = fields(module, functions);
    let (generics, values) = (module.generics.declaration(), module.values_header());
    out.item("The values of the symbols on the parser's stack, kept apart by type.", PLUMBING);
    let predicates = module.wrapped.unwrap_or_default();
    put!(out, "struct YyValues{}{predicates} {{", module.generics.declaration_with_default());
    fields.iter().for_each(|Field { name, ty, place, .. }| put!(out, "{name}: {ty},{place}"));
    out.lines("}");

    out.item("", PLUMBING);
    put!(out, "impl{generics} {values} {{\nconst fn new() -> Self {{\nSelf {{");
    fields.iter().for_each(|field| put!(out, "{}: {},", field.name, field.first_value));
    out.lines("}\n}");
    let free = module.generics.free_lifetimes();
    if !free.is_empty() && module.wrapped.is_none() {
        let (lifetimes, renamed) = (free.renaming(&free), module.generics.renaming(&free));
        out.lines("\n/// The same memory, for values of other lifetimes.\n#[inline]");
        put!(
            out,
            "fn recycle{}(&mut self) -> YyValues{} {{\nYyValues {{",
            lifetimes.declaration(),
            renamed.arguments()
        );
        fields.iter().for_each(|field| put!(out, "{}: {},", field.name, field.recycled));
        out.lines("}\n}");
    }
    write_complete(out, module);
    out.lines("}");
    write_trait(out, module, functions);
    locations::write_trait(out, module);
}

impl Module<'_> {
    /// Whether an error from the runtime has to go through `YyValues::complete`.
    pub(super) fn completes_errors(&self) -> bool {
        self.wrapped.is_none() && (self.grammar.settings.error_token || self.may_have_source())
    }

    /// Whether reductions keep the spans of nonterminals.
    pub(super) fn keeps_spans(&self, functions: &Functions) -> bool {
        self.table.has_error_rules || self.has_own_locations() || self.output.needs_spans(functions)
    }

    /// Only a type without generics can be asked whether it is a standard error.
    fn may_have_source(&self) -> bool {
        let ty = self.grammar.settings.error_type.as_ref();
        ty.is_some() && self.generics.mentioned_in(ty.into_iter()).is_empty()
    }
}

fn write_complete(out: &mut Writer, module: &Module) {
    if !module.completes_errors() {
        return;
    }
    let cause = module.user_error();
    out.lines(
        "\n/// Gives an error what only this module knows the types for.\n#[cold]\n#[inline]",
    );
    let completed = match module.has_own_locations() {
        true => format!("yy::Error<{}>", module.unlocated_error_arguments()),
        false => module.error_type(),
    };
    put!(out, "fn complete(&mut self, error: yy::Error<{cause}>) -> {completed} {{");
    let mut error = "error".to_owned();
    if module.may_have_source() {
        out.lines("use yy::probe::{HoldsError as _, IsError as _, IsOpaque as _};");
        error = format!("(&&&yy::probe::Probe::<{cause}>::NEW).with_source(error)");
    }
    match module.grammar.settings.error_token {
        true => put!(out, "yy::with_token({error}, &mut self.rejected)\n}}"),
        false => put!(out, "{error}\n}}"),
    }
}

fn write_trait(out: &mut Writer, module: &Module, functions: &Functions) {
    let (generics, values) = (module.generics.declaration(), module.values_header());
    out.item("", PLUMBING);
    put!(
        out,
        "impl{generics} yy::Values for {values} {{\ntype Token = {};\ntype Error = {};",
        module.token_type(),
        module.user_error()
    );
    if module.grammar.settings.is_lalrpop {
        out.lines("const TRIMS_SPANS: bool = false;");
    }
    put!(out, "const SPANS: bool = {};\n", module.keeps_spans(functions));
    out.lines("#[inline(always)]\nfn tables(&self) -> &'static yy::Tables {\nYY_TABLES\n}\n");
    out.lines("#[inline(always)]\nfn kind(&self, token: &Self::Token) -> u16 {");
    module.output.write_kind(out, module);
    out.lines("}\n\n#[inline(always)]\nfn shift(&mut self, kind: u16, token: Self::Token, span: yy::Range<usize>) {");
    module.output.write_shift(out, module);
    out.lines("}\n");
    module.output.write_dropping(out, module);
    if module.grammar.settings.trace {
        out.lines("\nfn observe(&mut self, event: yy::Event) {\nif let yy::Some(sink) = &mut self.trace {\nevent.trace(sink, YY_TABLES, &YY_RULES);\n}\n}");
    }
    let rules = module.table.rules.iter().enumerate();
    let steering = rules.filter(|(_, rule)| {
        let recipe = rule.and_then(|rule| module.grammar.rules[rule].recipe.as_ref());
        recipe.is_some_and(|recipe| functions.takes_over(recipe))
    });
    let steering = steering.map(|(reduction, _)| reduction).collect_vec();
    if !steering.is_empty() {
        put!(out, "\n#[inline(always)]\nfn steering(&self) -> &[u32] {{\n&{steering:?}\n}}");
    }
    if module.grammar.settings.error_token {
        out.lines("\nfn rejected(&mut self) -> yy::Option<&mut yy::Vec<yy::Option<Self::Token>>> {\nyy::Some(&mut self.rejected)\n}");
        out.lines("\nfn cloner(&self) -> yy::Cloner<Self::Token> {\nuse yy::probe::{IsClone as _, IsOpaque as _};");
        out.lines("(&&yy::probe::Probe::<Self::Token>::NEW).cloner()\n}");
    }
    error_value::write_values(out, module);
    locations::write_values(out, functions);
    module.glr.iter().for_each(|table| glr::write_values(out, module, table));
    out.lines("}");
}
