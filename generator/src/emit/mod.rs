//! Tables and actions to the text of a Rust module.
//!
//! A parser is two choices, each behind a trait. Its `Backend` is how it parses: by LR tables, by
//! direct code or by recursive descent. Its `Output` is what it makes: the values of the actions, or a tree. All other
//! files here serve every pair, and ask these two where they differ.
//!
//! The module's public names give way to the user's: see [`Scope`]. All else begins with `yy`, as in
//! yacc, and what it needs of `core` it names through `yy::`, so that the user's code may define a
//! `Result` or an `Option`. Variables have plain names, and the `Writer` keeps the user's constants out of
//! their way in each `impl`. A function outside one has to name its variables by `Module::local`.

mod api;
mod backend;
mod code;
mod error_value;
mod glr;
mod kinds;
mod lexer;
mod locations;
mod output;
mod patterns;
mod tables;
mod tokens;
mod values;
mod views;
mod wrapped;
mod writer;

pub use wrapped::users_code;

use std::borrow::Cow;

use crate::analysis::{self, Analysis};
use crate::collect::CollectVec;
use crate::cst::Schema;
use crate::direct::Program;
use crate::grammar::{Grammar, Type};
use crate::messages::Messages;
use crate::naming::{self, Generics, Scope};
use crate::scanner::Scanner;
use crate::source::{Source, Span};
use crate::table::{GlrTable, StackId, Table};
use backend::Backend;
use code::{Functions, ParameterTuple, host_code};
use output::Output;
use writer::{Writer, comment, put};

/// The format of generated code: the module `format_2` of the runtime.
const FORMAT: u32 = 2;

/// What a module is made from.
#[derive(Clone, Copy)]
pub struct Parts<'a> {
    /// The analysis of the grammar file.
    pub analysis: &'a Analysis,
    /// Its grammar.
    pub grammar: &'a Grammar,
    /// Its tables.
    pub table: &'a Table,
    /// What its errors say.
    pub messages: &'a Messages,
    /// Its automaton as functions, if it is to have them.
    pub(crate) direct: Option<&'a Program>,
    /// What the parser makes.
    pub output: analysis::Output,
    /// Its lossless tree, if it makes that.
    pub schema: Option<&'a Schema>,
    /// For a module that another crate wraps in an API of its own, the `where` clause of its generics.
    pub wrapped: Option<&'a str>,
}

/// The parts, and what every piece of the module needs to know about them.
struct Module<'a> {
    source: &'a Source,
    /// It has only as much of the user's code as the output uses.
    grammar: &'a Grammar,
    table: &'a Table,
    /// Only if the tables have forks, so that `%glr-parser` alone costs nothing.
    glr: Option<GlrTable<'a>>,
    messages: &'a Messages,
    scanner: Option<&'a Scanner>,
    scope: &'a Scope,
    backend: &'a dyn Backend,
    output: &'a dyn Output,
    /// Its output is a lossless tree.
    is_lossless: bool,
    /// As in [`Parts`].
    wrapped: Option<&'a str>,
    /// Its actions run, or at least its hooks.
    has_users_code: bool,
    /// The grammar's file name without its folder, so that the output is the same everywhere.
    file_name: String,
    generics: Generics,
    parameter_tuple: ParameterTuple,
    /// For each token, its variant of `Token`.
    variants: Vec<String>,
}

/// Writes the module.
pub fn module(parts: Parts) -> String {
    let Parts { analysis, grammar, table, messages, direct, output, schema, wrapped } = parts;
    let backend: &dyn Backend = match (&analysis.descent, direct) {
        (Some(plan), _) => &backend::Descent(plan),
        (_, Some(program)) => &backend::Direct(program),
        _ => &backend::Lr,
    };
    let runs_actions = output == analysis::Output::Values;
    let automaton = analysis.descent.is_none().then(|| analysis.lr().ok()).flatten();
    let automaton = automaton.map(|lr| &lr.resolved.automaton);
    let cst = schema.zip(automaton).map(|(schema, automaton)| output::Cst { schema, automaton });
    let (output, grammar): (&dyn Output, _) = match &cst {
        _ if runs_actions => (&output::Actions, Cow::Borrowed(grammar)),
        Some(cst) => (cst, Cow::Owned(grammar.without_code(true))),
        None => (&output::Tree, Cow::Owned(grammar.without_code(false))),
    };
    let (source, generics) = (&*analysis.source, output.generics(&grammar));
    let module = Module {
        source,
        grammar: &grammar,
        table,
        glr: (!table.forks.is_empty()).then(|| GlrTable::new(&grammar, table, runs_actions)),
        messages,
        scanner: analysis.scanner.as_ref(),
        scope: &analysis.scope,
        backend,
        output,
        is_lossless: cst.is_some(),
        wrapped,
        has_users_code: runs_actions
            || grammar.has_hooks()
            || grammar.settings.token_type.is_some(),
        file_name: comment(source.name.rsplit(['/', '\\']).next().unwrap_or_default()),
        generics: if grammar.settings.trace { generics.with_trace() } else { generics },
        parameter_tuple: ParameterTuple::new(&grammar.settings.parameters),
        variants: naming::variants(&grammar),
    };
    let mut out = Writer::default();
    match wrapped {
        Some(_) => wrapped::write(&mut out, &module),
        None => write(&mut out, &module, parts),
    }
    out.finish()
}

fn write(out: &mut Writer, module: &Module, parts: Parts) {
    let (settings, functions) = (&module.grammar.settings, Functions::new(module));
    put!(out, "// Generated by Muskox from {}. Edit the grammar, not this file.", module.file_name);
    put!(out, "// This code belongs to the grammar's author, under whatever terms they choose.\n");
    put!(out, "::muskox_runtime::use_format!({FORMAT} as yy);");
    if module.has_users_code && !module.scope.items.defines("Vec") {
        out.lines("#[allow(unused_imports, clippy::wildcard_imports)]\nuse yy::prelude::*;");
    }
    settings.prologue.iter().for_each(|code| host_code::write_item_code(out, module, code));
    if module.has_users_code {
        out.hide_constants(&module.scope.hidden_constants(module.grammar));
    }
    tokens::write_enum(out, module);
    kinds::write(out, module);
    api::write(out, module, &functions);
    if let Some(schema) = parts.schema {
        views::write(out, module, parts.grammar, schema, &parts.analysis.file);
    }
    module.backend.write_functions(out, module, &functions);
    let hides_constants = std::mem::take(&mut out.hides_constants);
    functions.write(out, module);
    out.hides_constants = hides_constants;
    values::write(out, module, &functions);
    module.output.write_actions(out, module, &functions);
    lexer::write(out, module, &functions);
    tables::write(out, module);
    settings.epilogue.iter().for_each(|code| host_code::write_item_code(out, module, code));
}

impl Module<'_> {
    fn stack(&self, ty: Option<&Type>) -> Option<StackId> {
        self.table.stacks.of(ty)
    }

    /// `YyValues<'input, T>`
    fn values_type(&self) -> String {
        format!("YyValues{}", self.generics.arguments())
    }

    /// The same as the header of an `impl` ends.
    fn values_header(&self) -> String {
        self.values_type() + self.wrapped.unwrap_or_default()
    }

    /// What the parser reads.
    fn token_type(&self) -> String {
        match self.grammar.settings.token_type.as_ref() {
            Some(ty) => ty.to_string(),
            None => self.scope.name("Token") + &self.token_generics().arguments(),
        }
    }

    fn token_generics(&self) -> Generics {
        self.generics.mentioned_in(self.grammar.token_types().into_iter())
    }

    /// What actions fail with.
    fn user_error(&self) -> &str {
        self.grammar.settings.error_type.as_ref().map_or("yy::Message", Type::as_str)
    }

    /// Where `span` is, as a comment at the end of a line. rustc quotes it in its errors.
    fn place(&self, span: Span) -> String {
        place(self.source, span)
    }
}

fn place(source: &Source, span: Span) -> String {
    format!(" // {}:{}", file_name_at(source, span), source.line(span.start))
}

/// The file that holds `span`, by its path from the grammar's folder.
fn file_name_at(source: &Source, span: Span) -> String {
    let folder = source.name.trim_end_matches(|it| it != '/' && it != '\\');
    let path = source.file_name(source.file_at(span.start));
    comment(&path.strip_prefix(folder).unwrap_or(path).replace('\\', "/"))
}

/// `(a, b)`, `(a,)` or `()`.
fn tuple(items: impl Iterator<Item = String>) -> String {
    let items: Vec<String> = items.collect_vec();
    format!("({}{})", items.join(", "), if items.len() == 1 { "," } else { "" })
}
