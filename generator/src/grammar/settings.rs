//! What `%define` and the other directives without symbols choose.

use muskox_runtime::Recovery;

use super::action::Type;
use super::variables;
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Level};
use crate::hash::Map;
use crate::limits::{Limit, Limits};
use crate::source::Span;
use crate::syntax::{Directive, File, Host, Items, Text, host};

/// The constructions of an LR automaton, weakest first.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum LrType {
    /// LR(0)
    Lr0,
    /// SLR(1)
    Slr,
    /// LALR(1)
    #[default]
    Lalr,
    /// IELR(1)
    Ielr,
    /// Canonical LR(1)
    Canonical,
}

impl LrType {
    /// Every type, weakest first.
    pub const ALL: [LrType; 5] = [Self::Lr0, Self::Slr, Self::Lalr, Self::Ielr, Self::Canonical];

    /// Its value for `%define lr.type`.
    pub fn keyword(self) -> &'static str {
        ["lr0", "slr", "lalr", "ielr", "canonical-lr"][self as usize]
    }

    /// Its name in prose.
    pub fn title(self) -> &'static str {
        ["LR(0)", "SLR(1)", "LALR(1)", "IELR(1)", "canonical LR(1)"][self as usize]
    }
}

/// How an LR parser is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Backend {
    /// As tables for the runtime's driver.
    Table,
    /// As functions, with tables for what is rare.
    Direct,
}

/// A `%define` from outside the grammar file, which overrides the file's own.
#[derive(Clone, Debug)]
pub struct Define {
    /// The variable.
    pub name: String,
    /// Its value, without braces or quotes.
    pub value: String,
}

impl Define {
    /// `%define name value`
    pub fn new(name: &str, value: &str) -> Self {
        Self { name: name.to_owned(), value: value.to_owned() }
    }

    /// The limits under `defines` alone, for reading the file. The error is that of a faulty one.
    pub fn limits(defines: &[Define]) -> Result<Limits, Diagnostic> {
        let mut settings = Settings::default();
        defines.iter().try_for_each(|Define { name, value }| settings.define(name, value))?;
        Ok(settings.limits)
    }
}

/// `%parse-param {name: Type}`
#[derive(Clone, Debug)]
pub struct Parameter {
    /// Its name in actions.
    pub name: String,
    /// Its type.
    pub ty: Type,
    /// Its declaration.
    pub span: Span,
}

/// The choices of a grammar file.
#[derive(Clone, Debug, Default)]
pub struct Settings {
    /// `lr.type`
    pub lr_type: LrType,
    /// `%expect`, with its place.
    pub expect: Option<(usize, Span)>,
    /// `%expect-rr`, with its place.
    pub expect_reduce_reduce: Option<(usize, Span)>,
    /// As [`File::is_lalrpop`].
    pub is_lalrpop: bool,
    /// `%no-default-prec`
    pub no_default_precedence: bool,
    /// `lr.keep-unreachable-state`
    pub keep_unreachable_states: bool,
    /// `parse.recovery`
    pub recovery: Option<Recovery>,
    /// `parse.trace`, `%debug`
    pub trace: bool,
    /// `%glr-parser`
    pub glr: Option<Span>,
    /// `api.token.type`: the user's own token type.
    pub token_type: Option<Type>,
    /// `api.token.derive`: the traits that the generated `Token` derives.
    pub token_derive: Option<String>,
    /// `api.backend`
    pub backend: Option<Backend>,
    /// `api.error.type`
    pub error_type: Option<Type>,
    /// `api.location.type`, unless the code is not Rust.
    pub location_type: Option<Type>,
    /// `api.value.type`: the type of nonterminals that declare none.
    pub value_type: Option<Type>,
    /// `lexer.case-insensitive`
    pub case_insensitive: bool,
    /// `lexer.feedback`: the user's own lexer depends on what actions do.
    pub feedback: bool,
    /// `lexer.bytes`: the lexer reads `[u8]`.
    pub bytes: bool,
    /// Where `lexer.stream` asks for a parser of input that comes in pieces.
    pub stream: Option<Span>,
    /// `limit.*`
    pub limits: Limits,
    /// The prologue and each `%code`.
    pub prologue: Vec<Text>,
    /// The epilogue.
    pub epilogue: Option<Text>,
    /// What the two define and import.
    pub items: Items,
    /// `%parse-param`
    pub parameters: Vec<Parameter>,
    /// `%generics`, a parameter with its bounds each.
    pub generics: Vec<Text>,
    /// `%initial-action`
    pub initial_actions: Vec<Text>,
    /// What shows that the code is not Rust: a `%union` or a parameter in C's form.
    pub foreign_declaration: Option<Span>,
    /// There is a `%union`, so values need types even in C.
    pub has_union: bool,
    /// `api.error.token`: an error keeps the offending token.
    pub error_token: bool,
    /// The directives that mean nothing in Rust, by their names without `%`.
    pub idle_directives: Vec<Text>,
    /// Where each variable is defined. One that the caller defines has an empty span.
    defined: Map<String, Span>,
    /// The code is not Rust.
    is_foreign: bool,
}

const VARIABLES: &[&str] = &[
    "lr.type",
    "lr.keep-unreachable-state",
    "parse.recovery",
    "parse.trace",
    "api.backend",
    "api.token.type",
    "api.token.derive",
    "api.error.type",
    "api.error.token",
    "api.location.type",
    "api.value.type",
    "lexer.case-insensitive",
    "lexer.feedback",
    "lexer.bytes",
    "lexer.stream",
];

impl Settings {
    /// The text of a token that the built-in lexer has found.
    pub fn text_type(&self) -> Type {
        Type::new(if self.bytes { "&'input [u8]" } else { "&'input str" })
    }

    /// What the declarations of `file` choose, and over them `defines`.
    pub fn read(file: &File, defines: &[Define], diagnostics: &mut Diagnostics) -> Self {
        let (epilogue, is_lalrpop) = (file.epilogue.clone(), file.is_lalrpop);
        let is_foreign = file.host() == Host::Foreign;
        let mut settings = Settings { epilogue, is_lalrpop, is_foreign, ..Settings::default() };
        for declaration in &file.declarations {
            match &declaration.kind {
                Directive::Allow(names) => set_levels(names, Level::Allow, diagnostics),
                Directive::Deny(names) => set_levels(names, Level::Deny, diagnostics),
                _ => {}
            }
        }
        file.warnings.iter().for_each(|warning| diagnostics.push(warning.clone()));
        for declaration in &file.declarations {
            settings.apply(&declaration.kind, declaration.span, diagnostics);
        }
        settings.items =
            Items::new(&settings.prologue.iter().chain(&settings.epilogue).collect_vec());
        for Define { name, value } in defines {
            if let Some(fault) = settings.define_at(name, value, Span::default()) {
                diagnostics.push(fault.note("it is defined outside the grammar file"));
            }
        }
        settings.declare_location_lifetimes();
        settings
    }

    /// No symbol need have the type of locations, and the parser needs its lifetimes all the same.
    fn declare_location_lifetimes(&mut self) {
        let Some(ty) = &self.location_type else { return };
        for (piece, name) in host::significant(ty.as_str()) {
            let declares = |it: &Text| host::significant(&it.text).next() == Some((piece, name));
            if piece == host::Piece::Lifetime
                && name != "'static"
                && !self.generics.iter().any(declares)
            {
                self.generics.insert(0, Text { text: name.to_owned(), span: Span::default() });
            }
        }
    }

    /// Reports that there can be no `api.location.type`, if there is one.
    pub fn refuse_locations(&self, why: &str, diagnostics: &mut Diagnostics) {
        if self.location_type.is_some() {
            let message = format!("`api.location.type` cannot be set, since {why}");
            let fault = Diagnostic::error(Code::Define, message);
            diagnostics.push(self.at_definition("api.location.type", fault));
        }
    }

    /// Whether the grammar or the caller defines the variable `name`.
    pub fn is_defined(&self, name: &str) -> bool {
        self.defined.contains_key(name)
    }

    /// A note that the variable `name` has no effect, if it is defined.
    pub fn without_effect(&self, name: &str, why: &str) -> Option<Diagnostic> {
        let note = || self.at_definition(name, Diagnostic::no_effect(&format!("`{name}`"), why));
        self.is_defined(name).then(note)
    }

    /// `diagnostic` with the place at which the file defines the variable `name`, if it does.
    pub fn at_definition(&self, name: &str, diagnostic: Diagnostic) -> Diagnostic {
        match self.defined.get(name) {
            Some(&span) if span != Span::default() => diagnostic.at(span),
            _ => diagnostic,
        }
    }

    /// Defines a variable, and returns what there is to say about it.
    fn define_at(&mut self, name: &str, value: &str, span: Span) -> Option<Diagnostic> {
        self.defined.insert(variables::current_name(name).to_owned(), span);
        let is_location = variables::current_name(name) == "api.location.type" && !self.is_foreign;
        self.define(name, value)
            .err()
            .or_else(|| variables::idle(name, value).filter(|_| !is_location))
    }

    fn apply(&mut self, directive: &Directive, span: Span, diagnostics: &mut Diagnostics) {
        match directive {
            Directive::Expect(count) => self.expect = Some((*count, span)),
            Directive::ExpectReduceReduce(count) => {
                self.expect_reduce_reduce = Some((*count, span))
            }
            Directive::DefaultPrecedence(is_on) => self.no_default_precedence = !is_on,
            Directive::Code(code) => self.prologue.push(code.clone()),
            Directive::InitialAction(code) => self.initial_actions.push(code.clone()),
            Directive::Generics(list) => self.generics.extend(
                host::split_list(&list.text)
                    .into_iter()
                    .map(|text| Text { text: text.to_owned(), span: list.span }),
            ),
            Directive::Parameters(blocks) => {
                blocks.iter().for_each(|block| self.add_parameters(block))
            }
            Directive::Define(name, value) => {
                if let Some(&earlier) = self.defined.get(variables::current_name(&name.text)) {
                    let message =
                        format!("`{}` is defined twice, and the later value holds", name.text);
                    diagnostics.push(
                        Diagnostic::warning(Code::Define, message)
                            .at(span)
                            .label(earlier, "first defined here"),
                    );
                }
                let value = value.as_ref().map_or("", |value| &value.text);
                if let Some(fault) = self.define_at(&name.text, value, span) {
                    diagnostics.push(fault.at(span));
                }
            }
            Directive::Other(name) if name == "debug" => self.trace = true,
            Directive::Other(name) if name == "union" => {
                (self.foreign_declaration, self.has_union) = (Some(span), true)
            }
            Directive::Other(name) if name == "glr-parser" || name == "nondeterministic-parser" => {
                self.glr = Some(span)
            }
            Directive::Other(name) => self.idle_directives.push(Text { text: name.clone(), span }),
            _ => {}
        }
    }

    fn add_parameters(&mut self, block: &Text) {
        for parameter in host::split_list(&block.text) {
            match host::split_parameter(parameter) {
                Some((name, ty)) => self.parameters.push(Parameter {
                    name: name.to_owned(),
                    ty: Type::new(ty),
                    span: block.span,
                }),
                None => self.foreign_declaration = Some(block.span),
            }
        }
    }

    /// Carries out `%define name value`.
    fn define(&mut self, name: &str, value: &str) -> Result<(), Diagnostic> {
        let wrong = |choices: &str| {
            Diagnostic::error(Code::Define, format!("`{name}` takes {choices}, not `{value}`"))
        };
        let flag = || match value {
            "" | "true" => Ok(true),
            "false" => Ok(false),
            _ => Err(wrong("`true` or `false`")),
        };
        let ty = || {
            if value.is_empty() {
                Err(wrong("a `{Type}`"))
            } else {
                Ok(Some(Type::of_value(value)))
            }
        };
        match variables::current_name(name) {
            "lr.type" => {
                let known = LrType::ALL.into_iter().find(|known| known.keyword() == value);
                self.lr_type =
                    known.ok_or_else(|| wrong("`lalr`, `ielr`, `canonical-lr`, `slr` or `lr0`"))?;
            }
            "lr.keep-unreachable-state" => self.keep_unreachable_states = flag()?,
            "parse.recovery" => {
                self.recovery = Some(match value {
                    "none" => Recovery::None,
                    "error" => Recovery::Error,
                    "panic" => Recovery::Panic,
                    "phrase" => Recovery::Phrase,
                    "repair" => Recovery::Repair,
                    "resume" => Recovery::Resume,
                    _ => {
                        return Err(wrong(
                            "`none`, `error`, `resume`, `panic`, `phrase` or `repair`",
                        ));
                    }
                });
            }
            "parse.trace" => self.trace = flag()?,
            "api.backend" => {
                self.backend = Some(match value {
                    "table" => Backend::Table,
                    "direct" => Backend::Direct,
                    _ => return Err(wrong("`table` or `direct`")),
                });
            }
            "api.token.type" => self.token_type = ty()?,
            "api.token.derive" => self.token_derive = Some(value.to_owned()),
            "api.error.token" => self.error_token = flag()?,
            "api.error.type" => self.error_type = ty()?,
            "api.location.type" if self.is_foreign => {}
            "api.location.type" => self.location_type = ty()?,
            "api.value.type" if ["union", "variant", "union-directive"].contains(&value) => {}
            "api.value.type" => self.value_type = ty()?,
            "lexer.bytes" => self.bytes = flag()?,
            "lexer.stream" => {
                self.stream = flag()?.then(|| self.defined.get(name).copied().unwrap_or_default())
            }
            "lexer.feedback" => self.feedback = flag()?,
            "lexer.case-insensitive" => self.case_insensitive = flag()?,
            _ if variables::is_idle(name) => {}
            _ => {
                let Some(limit) = Limit::ALL.into_iter().find(|limit| limit.name() == name) else {
                    let known = VARIABLES.iter().copied().chain(Limit::ALL.map(Limit::name));
                    return Err(Diagnostic::warning(
                        Code::Define,
                        format!("`{name}` is not a variable that Muskox knows"),
                    )
                    .suggest(name, known));
                };
                let number =
                    value.parse().ok().filter(|number| (1..=limit.ceiling()).contains(number));
                self.limits.set(
                    limit,
                    number
                        .ok_or_else(|| wrong(&format!("a number from 1 to {}", limit.ceiling())))?,
                );
            }
        }
        Ok(())
    }
}

fn set_levels(names: &[Text], level: Level, diagnostics: &mut Diagnostics) {
    for name in names {
        match Code::from_name(&name.text) {
            None if name.text != "all" => diagnostics.push(
                Diagnostic::error(Code::Syntax, format!("there is no warning `{}`", name.text))
                    .at(name.span)
                    .suggest(&name.text, Code::ALL.iter().map(|code| code.name())),
            ),
            code => diagnostics.set_file_level((code, level)),
        }
    }
}
