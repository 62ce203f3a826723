//! What a program calls: the parse functions, `Parser` and `Lexer`.

use muskox_runtime::Recovery;

use super::actions::Functions;
use super::names::{Namer, camel_case, snake_case};
use super::writer::{Writer, code_span, put};
use super::{Module, descent, lexer, tuple};
use crate::gather::Gather;
use crate::grammar::Type;
use crate::limits::Limit;

/// A program uses only some of the API, and its shape follows the user's types.
const ALLOWED: &str = "dead_code, private_interfaces, private_bounds, type_alias_bounds,
clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery";

/// A way to give a parser its input.
struct Entrance {
    /// Around the verb, in the names of functions.
    prefix: &'static str,
    suffix: &'static str,
    /// What it is, for the documentation.
    what: &'static str,
    generics: Vec<String>,
    /// The parameter's name and type.
    name: String,
    ty: String,
    /// The runtime's `Input` for it.
    input: &'static str,
}

/// The API for one start symbol.
struct Api<'a> {
    module: &'a Module<'a>,
    start: usize,
    /// `Parser`, or `ExprParser`.
    parser: String,
    /// Empty, or `_expr`.
    infix: String,
}

pub(super) fn write(out: &mut Writer, module: &Module, functions: &Functions) {
    out.item("Why input was not parsed.", ALLOWED);
    put!(
        out,
        "pub type Error{} = yy::Error<{}>;",
        module.error_generics().declaration(),
        module.user_error()
    );
    Api { module, start: 0, parser: "Parser".to_owned(), infix: String::new() }.write(out);
    let starts = &module.grammar.starts;
    let (mut stems, mut types) = (Namer::default(), Namer::default());
    for (start, symbol) in
        starts.iter().map(|start| start.symbol).enumerate().filter(|_| starts.len() > 1)
    {
        let stem = snake_case(module.grammar.name(symbol));
        // `parse_a_tokens` has to mean one thing.
        let stem = stems.fresh(&if stem.ends_with("tokens") { stem + "_start" } else { stem });
        Api {
            module,
            start,
            parser: types.fresh(&format!("{}Parser", camel_case(&stem))),
            infix: format!("_{stem}"),
        }
        .write(out);
    }
    if module.scanner.is_some() {
        write_lexer(out, module, lexer::needs_parameters(functions));
    }
}

impl Module<'_> {
    fn error_generics(&self) -> super::Generics {
        self.generics.mentioned_in(self.grammar.settings.error_type.iter())
    }

    fn error_type(&self) -> String {
        format!("Error{}", self.error_generics().arguments())
    }

    /// `, log: &mut Vec<u32>`
    fn declared_parameters(&self) -> String {
        self.parameters()
            .iter()
            .map(|parameter| format!(", {}: {}", parameter.name, parameter.ty))
            .collect()
    }

    /// `(log,)`
    fn passed_parameters(&self) -> String {
        tuple(self.parameters().iter().map(|parameter| parameter.name.clone()))
    }

    /// `name`, unless the user has a parameter of that name.
    fn local(&self, name: &str) -> String {
        if self.parameters().iter().any(|parameter| parameter.name == name) {
            format!("yy_{name}")
        } else {
            name.to_owned()
        }
    }

    fn text_type(&self) -> &'static str {
        if self.tree { "&str" } else { "&'input str" }
    }

    fn entrances(&self) -> Vec<Entrance> {
        let (token, tokens) = (self.token_type(), self.local("tokens"));
        let items =
            |item: String| format!("impl yy::IntoIterator<Item = ({item}, yy::Range<usize>)>");
        let plain = Entrance {
            prefix: "",
            suffix: "_tokens",
            what: "tokens, each with its span",
            generics: Vec::new(),
            name: tokens.clone(),
            ty: items(token.clone()),
            input: "Tokens",
        };
        let fallible = Entrance {
            prefix: "try_",
            what: "tokens from a lexer that can fail, such as `logos`'s `spanned()`",
            generics: vec![
                format!("YyFault: yy::LexerError<{}, YyHow>", self.user_error()),
                "YyHow".to_owned(),
            ],
            name: tokens,
            ty: items(format!("yy::Result<{token}, YyFault>")),
            input: "TryTokens::<_, YyHow>",
            ..plain
        };
        let text = Entrance {
            suffix: "",
            what: "text",
            generics: Vec::new(),
            name: self.local("text"),
            ty: self.text_type().to_owned(),
            input: "Text",
            ..plain
        };
        self.scanner.map(|_| text).into_iter().chain([plain, fallible]).gather()
    }
}

impl Api<'_> {
    /// The type of the start symbol's value, and the expression that takes it after a parse.
    fn result(&self) -> (&str, String) {
        let module = self.module;
        let ty = module.grammar.ty(module.grammar.starts[self.start].symbol);
        match module.stack(ty) {
            _ if module.tree => ("yy::Tree", "self.0.values.tree.finish()".to_owned()),
            Some(stack) => {
                (ty.map_or("()", Type::as_str), format!("yy::pop(&mut self.0.values.stack{stack})"))
            }
            None => ("()", "()".to_owned()),
        }
    }

    fn write(&self, out: &mut Writer) {
        let Api { module, parser, infix, .. } = self;
        let symbol = code_span(module.grammar.name(module.grammar.starts[self.start].symbol));
        let (value, error, declared) =
            (self.result().0, module.error_type(), module.declared_parameters());
        let (generics, arguments) = (module.generics.declaration(), module.generics.arguments());
        for Entrance { prefix, suffix, what, generics, name, ty, .. } in module.entrances() {
            out.item(&format!("Parses {what}, as {symbol}.\n\n# Errors\nThe first error in the input, or the failure of an action."), ALLOWED);
            let generics =
                module.generics.declaration_with(&generics.iter().map(String::as_str).gather());
            put!(
                out,
                "#[inline]\npub fn {prefix}parse{infix}{suffix}{generics}({name}: {ty}{declared}) -> yy::Result<{value}, {error}> {{"
            );
            let passed: String = module
                .parameters()
                .iter()
                .map(|parameter| format!(", {}", parameter.name))
                .collect();
            put!(out, "<{parser}{arguments}>::new().{prefix}parse{suffix}({name}{passed})\n}}");
        }
        let (engine, abilities) = match module.is_descent {
            true => ("DescentEngine", "descends recursively"),
            false => ("Engine", "recovers from errors, or takes tokens one at a time"),
        };
        out.item(&format!("A parser for {symbol} that {abilities}.\n\nIt keeps its memory from one input to the next."), ALLOWED);
        put!(out, "pub struct {parser}{generics}(yy::{engine}<{}>);", module.values_type());
        out.item("", ALLOWED);
        put!(
            out,
            "impl{generics} yy::Default for {parser}{arguments} {{\nfn default() -> Self {{\nSelf::new()\n}}\n}}"
        );
        out.item("", ALLOWED);
        put!(out, "impl{generics} {parser}{arguments} {{");
        self.write_settings(out);
        self.write_whole_inputs(out);
        if !module.is_descent {
            self.write_push(out);
        }
        out.lines("}");
    }

    fn write_settings(&self, out: &mut Writer) {
        let settings = &self.module.grammar.settings;
        let recovery = settings.recovery.unwrap_or(if self.module.table.has_error_rules {
            Recovery::Error
        } else {
            Recovery::Repair
        });
        let (depth, measure) = match self.module.is_descent {
            true => (descent::max_depth(self.module.grammar), "Lets calls nest so deep"),
            false => {
                (settings.limits.get(Limit::StackDepth), "Lets the stack hold so many symbols")
            }
        };
        put!(
            out,
            "/// A parser that has read nothing.\n#[inline]\n#[must_use]\npub fn new() -> Self {{"
        );
        let engine = match self.module.is_descent {
            true => format!("DescentEngine::new(YyValues::new(), {depth})"),
            false => format!(
                "Engine::new(YyValues::new(), {}, yy::Recovery::{recovery:?}, {depth})",
                self.start
            ),
        };
        put!(out, "Self(yy::{engine})\n}}");
        let mut setter = |documentation: &str, signature: &str, body: &str| {
            put!(
                out,
                "\n/// {documentation}\n#[must_use]\npub fn {signature} -> Self {{\n{body};\nself\n}}"
            );
        };
        if !self.module.is_descent {
            setter(
                &format!(
                    "Chooses how the `recover` functions go on after an error, instead of `{recovery:?}`."
                ),
                "recovery(mut self, recovery: yy::Recovery)",
                "self.0.recovery = recovery",
            );
        }
        setter(
            &format!("{measure}, instead of {depth}."),
            "max_depth(mut self, symbols: usize)",
            "self.0.set_max_depth(symbols)",
        );
        if settings.trace {
            setter(
                "Gives `sink` a line for each step.",
                "trace(mut self, sink: fn(&str))",
                "self.0.values.trace = yy::Some(sink)",
            );
        }
    }

    fn write_whole_inputs(&self, out: &mut Writer) {
        let (module, (value, take)) = (self.module, self.result());
        let (declared, passed) = (module.declared_parameters(), module.passed_parameters());
        let verbs = [
            (
                "parse",
                "up to the first error",
                format!("yy::Result<{value}, {}>", module.error_type()),
            ),
            (
                "recover",
                "going on after errors",
                format!("yy::Recovered<{value}, {}>", module.user_error()),
            ),
        ];
        // Recursive descent does not recover, and is told the function to begin with.
        let start = module.is_descent.then(|| format!("|p| yy_descent::start{}(p), ", self.start));
        let (count, start) = start.map_or((verbs.len(), String::new()), |start| (1, start));
        for (verb, how, result) in verbs.into_iter().take(count) {
            for Entrance { prefix, suffix, what, generics, name, ty, input } in module.entrances() {
                let generics = if generics.is_empty() {
                    String::new()
                } else {
                    format!("<{}>", generics.join(", "))
                };
                put!(
                    out,
                    "\n/// Parses {what}, {how}.\n#[inline]\npub fn {prefix}{verb}{suffix}{generics}(&mut self, {name}: {ty}{declared}) -> {result} {{"
                );
                put!(
                    out,
                    "self.0.{verb}({start}yy::{input}::new({name}), {passed}).map(|()| {take})\n}}"
                );
            }
        }
    }

    fn write_push(&self, out: &mut Writer) {
        let (module, (value, take)) = (self.module, self.result());
        let (declared, passed, error) =
            (module.declared_parameters(), module.passed_parameters(), module.error_type());
        let (token, span) = (module.local("token"), module.local("span"));
        put!(
            out,
            "\n/// Parses one more token. One that cannot stand there is an error, and changes nothing.\n#[inline]"
        );
        put!(
            out,
            "pub fn push(&mut self, {token}: {}, {span}: yy::Range<usize>{declared}) -> yy::Result<(), {error}> {{",
            module.token_type()
        );
        put!(out, "self.0.push({token}, {span}, {passed})\n}}");
        put!(
            out,
            "\n/// Whether the tokens pushed so far are a whole input.\n#[inline]\n#[must_use]\npub fn is_complete(&self) -> bool {{\nself.0.is_complete()\n}}"
        );
        put!(
            out,
            "\n/// Ends the pushed input. Whatever the outcome, the next token begins a new one.\n#[inline]"
        );
        put!(
            out,
            "pub fn finish(&mut self{declared}) -> yy::Result<{value}, {error}> {{\nself.0.finish({passed}).map(|()| {take})\n}}"
        );
        put!(
            out,
            "\n/// Forgets the tokens pushed so far.\n#[inline]\npub fn reset(&mut self) {{\nself.0.reset();\n}}"
        );
    }
}

fn write_lexer(out: &mut Writer, module: &Module, needs_parameters: bool) {
    let generics = module.generics.declaration_with(&["'input"]);
    let lexer = format!(
        "Lexer{}",
        if module.tree { "<'input>".to_owned() } else { module.generics.arguments() }
    );
    let item =
        format!("yy::Result<({}, yy::Range<usize>), {}>", module.token_type(), module.error_type());
    out.item("The built-in lexer on its own, for pushing tokens or for highlighting.", ALLOWED);
    put!(out, "pub struct Lexer{generics}(yy::Text<'input>, {});", module.values_type());
    out.item("", ALLOWED);
    put!(
        out,
        "impl{generics} {lexer} {{\n/// A lexer at the start of `text`.\n#[inline]\n#[must_use]\npub fn new(text: &'input str) -> Self {{"
    );
    out.lines("Self(yy::Text::new(text), YyValues::new())\n}");
    if needs_parameters {
        put!(
            out,
            "\n/// The next token with its span.\n#[inline]\npub fn next_token(&mut self{}) -> yy::Option<{item}> {{",
            module.declared_parameters()
        );
        return put!(out, "self.0.next_token(&self.1, {})\n}}\n}}", module.passed_parameters());
    }
    out.lines("}");
    out.item("", ALLOWED);
    put!(
        out,
        "impl{generics} yy::Iterator for {lexer} {{\ntype Item = {item};\n\n#[inline]\nfn next(&mut self) -> yy::Option<Self::Item> {{"
    );
    out.lines("self.0.next_token(&self.1, ())\n}\n}");
}
