//! The parse functions and the `Parser` of one start symbol.
//!
//! A `Parser` has the lifetimes of its values, because pushed tokens stay in it. A whole input leaves
//! nothing behind, so the methods that take one have lifetimes of their own: they move the parser's
//! memory into an engine for those lifetimes, and back again.

use super::entrance::Entrance;
use super::{ALLOWED, stream, write_debug};
use crate::collect::CollectVec;
use crate::emit::Module;
use crate::emit::backend::Engine;
use crate::emit::writer::{Writer, code_span, put};
use crate::grammar::Symbol;
use crate::naming::{TRACE, camel_case};

/// The API for one start symbol.
pub(super) struct Api<'a> {
    module: &'a Module<'a>,
    start: Symbol,
    /// Its place among the start symbols.
    number: usize,
    engine: Engine,
    /// `Parser`, or `ExprParser`.
    parser: String,
    /// Empty, or `_expr`.
    infix: String,
}

/// What is done with a whole input.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Verb {
    Parse,
    Recover,
    /// It makes a lossless tree, whatever the input is.
    Build,
}

impl<'a> Api<'a> {
    pub fn new(module: &'a Module<'a>, start: usize, parser: &str, infix: String) -> Self {
        let (engine, parser) = (module.backend.engine(module, start), module.scope.name(parser));
        Self {
            module,
            start: module.grammar.starts[start].symbol,
            number: start,
            engine,
            parser,
            infix,
        }
    }

    fn value_type(&self) -> String {
        self.module.output.result_type(self.module, self.start)
    }

    /// The expression that takes the value from `engine` after a parse.
    fn take_value(&self, engine: &str) -> String {
        self.module.output.take_result(self.module, self.start, &format!("{engine}.values"))
    }

    /// The arguments with which the engine reads a whole input.
    fn arguments(&self, verb: Verb, Entrance { name, input, .. }: &Entrance) -> String {
        let module = self.module;
        let is_guided =
            if verb == Verb::Parse { module.is_guided() } else { module.is_guided_in_recovery() };
        let input = input.map_or_else(
            || module.text_input(name, self.number, is_guided),
            |input| match module.has_own_locations() {
                true => format!("yy::{input}::new(yy::located({name}))"),
                false => format!("yy::{input}::new({name})"),
            },
        );
        format!("{input}, {}", module.passed_parameters())
    }

    /// The parameters of a function that takes a whole input. A lossless tree always needs the text.
    fn parameters(&self, Entrance { name, ty, input, .. }: &Entrance) -> String {
        let module = self.module;
        let text = (module.is_lossless && input.is_some())
            .then(|| format!("{}: {}, ", module.local("text"), module.text_type("")));
        format!("{}{name}: {ty}{}", text.unwrap_or_default(), module.declared_parameters())
    }

    /// The expression that has `engine` make a lossless tree.
    fn build(&self, engine: &str, entrance: &Entrance) -> String {
        let module = self.module;
        let mut outcome = format!("{engine}.recover({})", self.arguments(Verb::Recover, entrance));
        // Recovery costs time before any error, so a text that can be read twice is first tried without.
        if entrance.input.is_none() && !module.has_users_code && !module.grammar.settings.trace {
            let first = format!("{engine}.parse({})", self.arguments(Verb::Parse, entrance));
            outcome = format!("{first}.map_or_else(|_| {outcome}, yy::Recovered::clean)");
        }
        let errors = match module.completes_errors() {
            true => {
                format!("yy_errors.into_iter().map(|it| {engine}.values.complete(it)).collect()")
            }
            false => "yy_errors".to_owned(),
        };
        let taken = self.take_value(engine);
        format!(
            "{{\nlet yy_outcome = {outcome};\nlet (yy_tree, yy_errors) = {taken};\n(yy_tree, {errors})\n}}"
        )
    }

    /// The expression that has `engine` read a whole input.
    fn run(&self, engine: &str, verb: Verb, entrance: &Entrance) -> String {
        let (module, arguments) = (self.module, self.arguments(verb, entrance));
        let taken = format!(".map(|()| {})", self.take_value(engine));
        match verb {
            Verb::Parse => format!(
                "{engine}.{}{arguments}){taken}{}",
                self.engine.parse_call,
                module.completion(&format!("{engine}.values"))
            ),
            Verb::Recover => {
                let mut outcome = format!("{engine}.recover({arguments}){taken}");
                if module.completes_errors() {
                    outcome = format!(
                        "yy::map_errors({outcome}, |yy_error| {engine}.values.complete(yy_error))"
                    );
                }
                if module.has_own_locations() {
                    outcome = format!(
                        "{{ let yy_outcome = {outcome}; {engine}.values.locator.recovered(yy_outcome) }}"
                    );
                }
                outcome
            }
            Verb::Build => self.build(engine, entrance),
        }
    }

    fn result_type(&self, verb: Verb) -> String {
        match verb {
            Verb::Parse => {
                format!("yy::Result<{}, {}>", self.value_type(), self.module.error_type())
            }
            Verb::Build => {
                format!("({}, yy::Vec<{}>)", self.value_type(), self.module.error_type())
            }
            Verb::Recover => {
                format!("yy::Recovered<{}, {}>", self.value_type(), self.module.error_arguments())
            }
        }
    }

    pub fn write(&self, out: &mut Writer) {
        let Api { module, parser, .. } = self;
        let symbol = code_span(module.grammar.name(self.start));
        self.write_functions(out, &symbol);
        let abilities = self.engine.abilities;
        out.item(&format!("A parser for {symbol} that {abilities}.\n\nIt keeps its memory from one input to the next."), ALLOWED);
        let generics = module.generics.declaration_with_default();
        put!(out, "pub struct {parser}{generics}({}<{}>);", self.engine.ty, module.values_type());
        let (generics, arguments) = (module.generics.declaration(), module.generics.arguments());
        write_debug(out, &generics, parser, &arguments);
        self.write_constructors(out);
        out.item("", ALLOWED);
        put!(out, "impl{generics} {parser}{arguments} {{");
        self.write_settings(out);
        if self.engine.can_push {
            self.write_push(out);
        }
        out.lines("}");
        self.write_whole_inputs(out);
        if module.scanner.is_some() && module.grammar.settings.stream.is_some() {
            let name = format!("{}Stream", camel_case(self.infix.trim_start_matches('_')));
            let name = if self.infix.is_empty() { "Stream" } else { &name };
            stream::write(out, module, self.number, name, parser, &self.result_type(Verb::Parse));
        }
    }

    fn write_functions(&self, out: &mut Writer, symbol: &str) {
        let Api { module, parser, infix, .. } = self;
        let own = module.generics.without_trace();
        let (verb, outcome) = match module.is_lossless {
            true => (Verb::Build, "Any input gives a tree, and beside it the errors."),
            false => (
                Verb::Parse,
                "# Errors\nThe first error in the input, or the failure of an action.",
            ),
        };
        for entrance in module.entrances() {
            let Entrance { prefix, suffix, what, generics, .. } = &entrance;
            out.item(&format!("Parses {what}, as {symbol}.\n\n{outcome}"), ALLOWED);
            let function = module.scope.name(&format!("{prefix}parse{infix}{suffix}"));
            let generics = own.declaration_with(&generics.iter().map(String::as_str).collect_vec());
            let (parameters, result) = (self.parameters(&entrance), self.result_type(verb));
            put!(out, "#[inline]\npub fn {function}{generics}({parameters}) -> {result} {{");
            put!(out, "let mut yy_engine = <{parser}{}>::new().0;", own.arguments());
            put!(out, "{}\n}}", self.run("yy_engine", verb, &entrance));
        }
    }

    fn write_constructors(&self, out: &mut Writer) {
        let Api { module, parser, .. } = self;
        let own = module.generics.without_trace();
        let (generics, arguments) = (own.declaration(), own.arguments());
        out.item("", ALLOWED);
        put!(
            out,
            "impl{generics} yy::Default for {parser}{arguments} {{\nfn default() -> Self {{\nSelf::new()\n}}\n}}"
        );
        out.item("", ALLOWED);
        put!(out, "impl{generics} {parser}{arguments} {{");
        out.lines(
            "/// A parser that has read nothing.\n#[inline]\n#[must_use]\npub fn new() -> Self {",
        );
        let Engine { ty, new_arguments, max_depth, .. } = &self.engine;
        put!(out, "Self({ty}::new(YyValues::new(), {new_arguments}{max_depth}))\n}}");
        if module.grammar.settings.trace {
            write_setter(
                out,
                "Gives `sink` a line for each step.",
                "trace(mut self, sink: fn(&str))",
                "self.0.values.trace = yy::Some(sink)",
            );
            out.lines("\n/// The same for a closure that captures. Any pushed input is forgotten.\n#[must_use]");
            let traced = module.generics.arguments();
            put!(
                out,
                "pub fn trace_with<{TRACE}: yy::FnMut(&str)>(mut self, sink: {TRACE}) -> {parser}{traced} {{"
            );
            put!(
                out,
                "{parser}(self.0.convert(|_| YyValues {{ trace: yy::Some(sink), ..YyValues::new() }}))\n}}"
            );
        }
        out.lines("}");
    }

    fn write_settings(&self, out: &mut Writer) {
        let Engine { depth_measure, max_depth, recovery, .. } = self.engine;
        let documentation = format!("{depth_measure}, instead of {max_depth}.");
        write_setter(
            out,
            &documentation,
            "max_depth(mut self, symbols: usize)",
            "self.0.set_max_depth(symbols)",
        );
        if let Some(recovery) = recovery {
            let documentation = format!(
                "Chooses how {} on after an error, instead of `{recovery:?}`.",
                if self.module.is_lossless { "it goes" } else { "the `recover` functions go" }
            );
            write_setter(
                out,
                &documentation,
                "recovery(mut self, recovery: yy::Recovery)",
                "self.0.recovery = recovery",
            );
        }
    }

    fn write_whole_inputs(&self, out: &mut Writer) {
        let Api { module, parser, .. } = self;
        let free = module.generics.free_lifetimes();
        let own = module.generics.renaming(&free);
        out.item("", ALLOWED);
        put!(out, "impl{} {parser}{} {{", own.declaration(), own.arguments());
        let verbs = [
            (Verb::Parse, "parse", "up to the first error"),
            (Verb::Recover, "recover", "going on after errors"),
            (Verb::Build, "parse", "to a tree and its errors"),
        ];
        let exists = |verb| match verb {
            Verb::Build => module.is_lossless,
            Verb::Parse => !module.is_lossless,
            Verb::Recover => !module.is_lossless && self.engine.recovery.is_some(),
        };
        for (verb, word, how) in verbs.into_iter().filter(|&(verb, ..)| exists(verb)) {
            for entrance in module.entrances() {
                let Entrance { prefix, suffix, what, generics, .. } = &entrance;
                let generics =
                    free.declaration_with(&generics.iter().map(String::as_str).collect_vec());
                put!(out, "\n/// Parses {what}, {how}.\n#[inline]");
                put!(
                    out,
                    "pub fn {prefix}{word}{suffix}{generics}(&mut self, {}) -> {} {{",
                    self.parameters(&entrance),
                    self.result_type(verb)
                );
                if free.is_empty() {
                    put!(out, "{}\n}}", self.run("self.0", verb, &entrance));
                    continue;
                }
                put!(
                    out,
                    "let mut yy_engine: {}<{}> = self.0.convert(|yy_values| yy_values.recycle());",
                    self.engine.ty,
                    module.values_type()
                );
                put!(out, "let yy_outcome = {};", self.run("yy_engine", verb, &entrance));
                out.lines(
                    "self.0 = yy_engine.convert(|yy_values| yy_values.recycle());\nyy_outcome\n}",
                );
            }
        }
        out.lines("}");
    }

    fn write_push(&self, out: &mut Writer) {
        let module = self.module;
        let (declared, passed) = (module.declared_parameters(), module.passed_parameters());
        let (token, span) = (module.local("token"), module.local("span"));
        let (error, completion) = (module.error_type(), module.completion("self.0.values"));
        out.lines("\n/// Parses one more token. One that cannot stand there is an error, and changes nothing.\n#[inline]");
        put!(
            out,
            "pub fn push(&mut self, {token}: {}, {span}: yy::Range<{}>{declared}) -> yy::Result<(), {error}> {{",
            module.token_type(),
            module.location()
        );
        let span = if module.has_own_locations() { format!("yy::At({span})") } else { span };
        put!(out, "self.0.push({token}, {span}, {passed}){completion}\n}}");
        out.lines("\n/// Whether the tokens pushed so far are a whole input.\n#[inline]\n#[must_use]\npub fn is_complete(&self) -> bool {\nself.0.is_complete()\n}");
        out.lines("\n/// Exactly the tokens that can be pushed next, and last the end of input if it can come.\n#[inline]\n#[must_use]");
        put!(
            out,
            "pub fn expected(&self) -> yy::Vec<{}> {{\nself.0.expected()\n}}",
            module.kind_type()
        );
        out.lines("\n/// Ends the pushed input. Whatever the outcome, the next token begins a new one.\n#[inline]");
        put!(out, "pub fn finish(&mut self{declared}) -> {} {{", self.result_type(Verb::Parse));
        put!(
            out,
            "self.0.finish({passed}).map(|()| {}){completion}\n}}",
            self.take_value("self.0")
        );
        out.lines("\n/// Forgets the tokens pushed so far.\n#[inline]\npub fn reset(&mut self) {\nself.0.reset();\n}");
    }
}

fn write_setter(out: &mut Writer, documentation: &str, signature: &str, body: &str) {
    put!(
        out,
        "\n/// {documentation}\n#[must_use]\npub fn {signature} -> Self {{\n{body};\nself\n}}"
    );
}
