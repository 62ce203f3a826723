//! The direct back end: the automaton as functions, beside the tables that they leave all that is rare to.

mod function;

use muskox_runtime::internal::NONTERMINAL;

use super::{Backend, Engine, Lr};
use crate::collect::CollectVec;
use crate::direct::Program;
use crate::emit::code::Functions;
use crate::emit::patterns::{Job, Pattern, patterns};
use crate::emit::values::PLUMBING;
use crate::emit::writer::{Writer, comment, put};
use crate::emit::{Module, lexer};
use crate::grammar::{Symbol, Type};
use crate::naming::{Namer, snake_case};
use crate::sort::SortIndirectly;

pub(in crate::emit) struct Direct<'a>(pub &'a Program);

/// What things are called in the code.
struct Names {
    tokens: Vec<String>,
    nonterminals: Vec<String>,
    functions: Vec<String>,
}

impl Backend for Direct<'_> {
    fn engine(&self, module: &Module, start: usize) -> Engine {
        let code = format!("|yy_direct, yy_stack| YyCode(yy_direct).start_{start}(yy_stack).0");
        Engine { parse_call: format!("parse_directly({code}, "), ..Lr.engine(module, start) }
    }

    fn write_functions(&self, out: &mut Writer, module: &Module, functions: &Functions) {
        let names = Names::new(module, self.0);
        let allowed = format!(
            "{PLUMBING},\nnon_upper_case_globals, non_snake_case, unused_mut, unused_labels, unused_assignments,\nclippy::never_loop, clippy::suspicious"
        );
        write_symbols(out, module, &names, &allowed);
        write_exits(out, self.0);
        out.item(
            "The parser as code. A function's `stack` has the frames of the symbols that it reads, after one of its
            caller's. A place there and a symbol tell what is on top. `None` means that the tables go on.",
            &allowed,
        );
        out.lines(
            "struct YyCode<'a, V: yy::Values, P, I: yy::Input<V, P>>(yy::Direct<'a, V, P, I>);",
        );
        out.item("", &allowed);
        open_impl(out, module);
        for number in 0..self.0.functions.len() {
            function::write(out, module, functions, self.0, &names, number);
        }
        out.lines("}");
        write_token_values(out, module, functions, &names, &allowed);
    }

    fn inlines_actions(&self) -> bool {
        true
    }

    fn write_tables(&self, out: &mut Writer, module: &Module) {
        Lr.write_tables(out, module);
    }
}

impl Names {
    fn new(module: &Module, program: &Program) -> Self {
        let (grammar, mut namer) = (module.grammar, Namer::default());
        // The prefixes keep keywords out.
        let tokens = module.variants.iter().map(|variant| match variant.trim_start_matches("r#") {
            "" => "T_END".to_owned(),
            variant => format!("T_{variant}"),
        });
        let mut names = Self {
            tokens: tokens.map(|name| namer.fresh(&name)).collect_vec(),
            nonterminals: Vec::new(),
            functions: Vec::new(),
        };
        for nonterminal in &grammar.nonterminals {
            names.nonterminals.push(namer.fresh(&format!("n_{}", snake_case(&nonterminal.name))));
        }
        for (number, function) in program.functions.iter().enumerate() {
            let symbols = function.exits.iter().flatten();
            let subject = symbols.filter_map(|symbol| symbol.nonterminal()).next();
            let subject = subject.map_or("rest", |id| &names.nonterminals[id][2..]);
            names.functions.push(match number < grammar.starts.len() {
                true => format!("start_{number}"),
                false => namer.fresh(&format!("parse_{subject}")),
            });
        }
        names
    }

    fn of(&self, symbol: Symbol) -> &str {
        match symbol {
            Symbol::Token(token) => &self.tokens[token],
            Symbol::Nonterminal(nonterminal) => &self.nonterminals[nonterminal],
        }
    }
}

fn write_symbols(out: &mut Writer, module: &Module, names: &Names, allowed: &str) {
    out.item(
        "The numbers of the symbols, by which the tables find the states of direct code.",
        allowed,
    );
    out.lines("enum Yy {}");
    out.item("", allowed);
    out.lines("impl Yy {");
    for (id, token) in module.grammar.token_ids().zip(&module.grammar.tokens) {
        out.indented(&format!(
            "const {}: u16 = {id}; // {}",
            names.tokens[id],
            comment(&token.name)
        ));
    }
    for (name, column) in names.nonterminals.iter().zip(&module.table.goto_columns) {
        // One without a column is never reduced to, but code that cannot be reached may name it.
        put!(out, "const {name}: u16 = {:#x};", u32::from(NONTERMINAL) + column.unwrap_or(0));
    }
    out.lines("}");
}

/// An enum for each number of exits that some function has, beyond one.
fn write_exits(out: &mut Writer, program: &Program) {
    let mut counts: Vec<usize> = program.functions.iter().map(|it| it.exits.len()).collect_vec();
    counts.sort_indirectly(|&it| it);
    counts.dedup();
    for count in counts.into_iter().filter(|&count| count > 1) {
        let (mut types, mut variants) = (Vec::new(), Vec::new());
        for way in 1..=count {
            types.push(format!("T{way}"));
            variants.push(format!("Way{way}(T{way})"));
        }
        out.item("The values of one of the sequences that a function can read.", PLUMBING);
        put!(out, "enum YyExit{count}<{}> {{ {} }}", types.join(", "), variants.join(", "));
    }
}

/// A bound cannot leave out a lifetime, so those of the parameters get names.
fn open_impl(out: &mut Writer, module: &Module) {
    let mut more = vec!["'input".to_owned()];
    let parameters = Type::with_lifetimes(&module.parameter_tuple.ty, &mut || {
        more.push(format!("'yy{}", more.len()));
        more[more.len() - 1].clone()
    });
    more.push("YyInput".to_owned());
    let generics = module.generics_for_parameters(&more.iter().map(String::as_str).collect_vec());
    let (values, source) = (module.values_type(), module.source_type());
    let parameters = parameters.as_str();
    put!(out, "impl{generics} YyCode<'_, {values}, {parameters}, YyInput>");
    put!(out, "where YyInput: yy::DirectInput<'input, {values}, {parameters}, {source}> {{");
}

/// For each token with a value, the function that takes it out of the token, or makes it of its text.
fn write_token_values(
    out: &mut Writer,
    module: &Module,
    functions: &Functions,
    names: &Names,
    allowed: &str,
) {
    let matches = lexer::matches(module, functions);
    let mut own = module.parameter_tuple.generics.clone();
    if !module.values_borrow_text() {
        own.insert(0, "'input".to_owned());
    }
    let own = if own.is_empty() { String::new() } else { format!("<{}>", own.join(", ")) };
    let lexed = format!("yy::Lexed<'input, {}, {}>", module.token_type(), module.source_type());
    out.item("The values of tokens.", allowed);
    put!(out, "impl{} {} {{", module.generics.declaration(), module.values_type());
    for Pattern { token, text, value, place } in patterns(module, Job::BindValue) {
        let Some(ty) = module.payload(&module.grammar.tokens[token]) else { continue };
        put!(
            out,
            "#[inline(always)]\nfn value_of_{}{own}(yy_parameters: &mut {}, yy_lexed: {lexed}, span: yy::Range<usize>) -> yy::Result<{}, {}> {{",
            names.tokens[token],
            module.parameter_tuple.ty,
            ty.as_str(),
            module.user_error()
        );
        out.lines("yy::Ok(match yy_lexed {\nyy::Lexed::Token(token) => match token {");
        out.indented(&format!("{text} => {value},{place}"));
        out.lines("_ => yy::out_of_step(),\n},");
        let place = module.place(module.grammar.tokens[token].span);
        let mut own_matches = matches.iter().filter(|it| it.token == token).peekable();
        while let Some(found) = own_matches.next() {
            let rule = own_matches.peek().map_or("_".to_owned(), |_| found.number.to_string());
            let value = found.value.as_deref().unwrap_or_default();
            out.indented(&format!("yy::Lexed::Text({rule}, text) => {value},{place}"));
        }
        out.lines("_ => yy::out_of_step(),\n})\n}");
    }
    out.lines("}");
}
