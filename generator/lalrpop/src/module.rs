//! The generated module: LALRPOP's API and the user's code, around a parser from Muskox's pipeline.

use std::fmt::Write;
use std::rc::Rc;

use muskox::analysis::{FrontEnd, Goal, Purpose, Request, analyse};
use muskox::conflict::ConflictPolicy;
use muskox::diagnostic::{Diagnostics, Reported};
use muskox::emit::users_code;
use muskox::source::Source;
use muskox::syntax::File;

use crate::grammar::terminals::Lexicon;
use crate::grammar::{self, Function, Grammar, Nonterminal, Options};
use crate::{Release, syntax, translate};

/// The shape of these items is ours, and a program uses only some of them.
const PREAMBLE: &str = "#[rustfmt::skip]
#[allow(dead_code, unused_variables, unused_mut, unused_parens, unused_braces, unused_qualifications)]
#[allow(non_camel_case_types, non_snake_case, private_interfaces, unreachable_pub, missing_docs)]
#[allow(single_use_lifetimes, unused_lifetimes, explicit_outlives_requirements, missing_copy_implementations)]
#[allow(clippy::style, clippy::complexity, clippy::pedantic, clippy::nursery)]";

/// Gives the pipeline a file that has been read already.
struct Translated(File);

impl FrontEnd for Translated {
    fn read(&self, _: &Source, _: &mut Diagnostics) -> File {
        self.0.clone()
    }
}

/// The text of the module for a `.lalrpop` file.
pub fn generate(
    source: &Rc<Source>,
    options: &Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let grammar = syntax::parse(source).and_then(|file| grammar::lower(file, options));
    let grammar = grammar.map_err(|fault| diagnostics.fail(fault))?;
    let front_end = Rc::new(Translated(translate::with_code(&grammar)));
    // This purpose checks no code. The actions are ours, and the user's are functions beside them.
    let request = Request::new(Purpose::ParseText, Goal::Conflicts(ConflictPolicy::Brief));
    let analysis = analyse(source.clone(), &Request { front_end, ..request }, diagnostics);
    let predicates = grammar.predicates();
    let parser = muskox::generate::wrapped(&analysis, &predicates, diagnostics)?;

    let mut module = Module { grammar: &grammar, source, predicates, text: String::new() };
    module.imports();
    let starts = grammar.nonterminals.iter().filter(|it| it.visibility.is_some());
    starts.enumerate().for_each(|(number, start)| module.parser(number, start));
    module.dialect(options.release);
    grammar.functions.iter().enumerate().for_each(|(number, it)| module.function(number, it));
    Ok(module.text + &parser)
}

struct Module<'a> {
    grammar: &'a Grammar,
    source: &'a Source,
    predicates: String,
    text: String,
}

/// Adds a formatted line to a module.
macro_rules! put {
    ($module:expr, $($format:tt)*) => { _ = writeln!($module.text, $($format)*) };
}

impl Module<'_> {
    fn imports(&mut self) {
        let file = &self.grammar.file;
        for item in file.inner_attributes.iter().chain(&file.uses) {
            self.text += &users_code(self.source, None, item);
        }
        // Actions that are written for LALRPOP can name all these.
        for name in ["lalrpop_util as __lalrpop_util", "alloc"] {
            put!(self, "#[allow(unused_extern_crates)]\nextern crate {name};");
        }
        if self.grammar.has_lexer() {
            put!(self, "pub(crate) use self::__lalrpop_util::lexer::Token;");
        }
    }

    /// `<'input, T>`, with `more`.
    fn generics(&self, more: &[&str]) -> String {
        match &[&self.grammar.generics()[..], more].concat()[..] {
            [] => String::new(),
            all => format!("<{}>", all.join(", ")),
        }
    }

    fn parameters(&self) -> Vec<String> {
        self.grammar.parameters().iter().map(|(name, ty)| format!("{name}: {ty}")).collect()
    }

    fn parser(&mut self, number: usize, start: &Nonterminal) {
        let (grammar, file) = (self.grammar, &self.grammar.file);
        let (name, visibility) =
            (&start.name.text, start.visibility.as_deref().unwrap_or_default());
        let mut parameters = self.parameters();
        let (generics, tokens) = if grammar.has_lexer() {
            (self.generics(&[]), "yy::lalrpop::Lexer::new(YY_SCANNER, input, Token)")
        } else {
            parameters.push("yy_tokens: YyTokens".to_owned());
            let arguments = file.error_arguments();
            let item = match file.location {
                Some(_) => format!("YyItem: yy::lalrpop::Located<{arguments}>"),
                None => format!("YyItem: yy::lalrpop::Bare<{}>", &arguments["(), ".len()..]),
            };
            let generics = self.generics(&[&item, "YyTokens: yy::IntoIterator<Item = YyItem>"]);
            (generics, "yy::Iterator::map(yy_tokens.into_iter(), YyItem::read)")
        };
        let passed: String = grammar.parameters().iter().map(|it| format!("{}, ", it.0)).collect();
        put!(
            self,
            "
/// Parses a `{name}`.
{PREAMBLE}
#[derive(Debug, Default)]
{visibility} struct {name}Parser(());

{PREAMBLE}
impl {name}Parser {{
    /// A parser. It holds nothing, so making one is free.
    {visibility} fn new() -> Self {{
        Self(())
    }}

    /// Parses all of the input.
    {visibility} fn parse{generics}(&self, {parameters}) -> yy::Result<{ty}, {error}>{predicates} {{
        let mut yy_values = YyValues{types}::new();
        let mut yy_context = yy::lalrpop::Context::new(({passed}));
        let yy_tokens = {tokens};
        yy::lalrpop::parse::<{recovers}, _, _, _, _, _, _>(&mut yy_values, &mut yy_context, yy_dialect{types}(), {number}, yy_tokens)?;
        yy::Ok(yy_values.result_{number}())
    }}
}}",
            parameters = parameters.join(", "),
            ty = start.ty,
            error = grammar.error_type(),
            predicates = self.predicates,
            types = grammar.type_arguments(),
            recovers = grammar.recovery.is_some(),
        );
    }

    fn dialect(&mut self, release: Release) {
        let grammar = self.grammar;
        let Lexicon { terminals, listed, .. } = &grammar.lexicon;
        let terminals = listed.iter().map(|id| (id.0, terminals[id.0].name.to_string()));
        put!(
            self,
            "
{PREAMBLE}
fn yy_dialect{generics}() -> yy::lalrpop::Dialect<{arguments}, {error}>{predicates} {{
    use self::{{__lalrpop_util::ParseError, yy::lalrpop::Fault}};
    yy::lalrpop::Dialect {{
        terminals: &{terminals:?},
        expects_exactly: {expects_exactly},
        error: |yy_fault| match yy_fault {{
            Fault::InvalidToken(location) => ParseError::InvalidToken {{ location }},
            Fault::UnexpectedEnd(location, expected) => ParseError::{end} {{ location, expected }},
            Fault::UnexpectedToken(token, expected) => ParseError::UnrecognizedToken {{ token, expected }},
            Fault::Lexer(error) => ParseError::User {{ error }},
        }},
        clone: {clone},
    }}
}}",
            generics = self.generics(&[]),
            arguments = grammar.file.error_arguments(),
            error = grammar.error_type(),
            predicates = self.predicates,
            terminals = terminals.collect::<Vec<_>>(),
            expects_exactly = release.expects_exactly(),
            end = release.end_variant(),
            clone = if grammar.recovery.is_some() { "yy::Some(yy::Clone::clone)" } else { "yy::None" },
        );
    }

    fn function(&mut self, number: usize, function: &Function) {
        let mut parameters = self.parameters();
        parameters
            .extend(function.arguments.iter().map(|(pattern, ty)| format!("{pattern}: {ty}")));
        let ty = match function.is_fallible {
            true => format!("yy::Result<{}, {}>", function.ty, self.grammar.error_type()),
            false => function.ty.clone(),
        };
        let (generics, parameters) = (self.generics(&[]), parameters.join(", "));
        let signature =
            format!("fn yy_action{number}{generics}({parameters}) -> {ty}{}", self.predicates);
        put!(self, "\n{PREAMBLE}");
        self.text += &users_code(self.source, Some(&signature), &function.code);
    }
}
