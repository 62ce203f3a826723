//! Every place where a grammar names something, with what the name stands for there.
//!
//! The index is made from the syntax tree alone. So it has what `#[cfg]` leaves out and what no rule
//! reaches, and a half-typed file has one too. In `sum : sum[left] '+' NUM { $left + $NUM }` there are two
//! mentions each of the symbol `sum`, of the symbol `NUM` and of the value `left`.
//!
//! Mentions are in the order of the text, and do not overlap.

mod declarations;
mod rules;
mod values;

use muskox::diagnostic::Diagnostics;
use muskox::grammar::Settings;
use muskox::hash::{Map, Set};
use muskox::source::{Source, Span};
use muskox::syntax::{
    Directive, File, Host, Lexeme, LexemeKind, Spelling, SymbolRef, Text, unescape,
};

pub use rules::library;

/// What a name stands for.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    /// A token or a rule, by the name or the literal that declares it. It need not be defined.
    Symbol(Spelling, String),
    /// A rule of the standard library, or `with` or `without`.
    Library(String),
    /// A rule's parameter, by its place in the rule's head.
    Parameter(Span),
    /// The value of a symbol in an alternative, by the place of its label, or else of the symbol.
    Value(Span),
    /// A mode of the lexer.
    Mode(String),
    Flag(String),
    /// What `%pattern` names.
    Pattern(String),
}

/// What a mention does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    Definition,
    /// It makes a token where nothing else does, as `%left` can.
    Declaration,
    Use,
}

/// How a mention is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// A name outside code.
    Name,
    /// With its quotes or slashes.
    Literal,
    /// The name after `$` or `@`.
    Reference,
    /// The name inside `$[..]`.
    Bracketed,
    /// The number after `$` or `@`.
    Number,
    /// An identifier of Rust: a label as a variable, or a token as a variant.
    Identifier,
    /// The name in `Pair { key }` or `Pair { $key }`, where it is the field's too.
    Shorthand,
}

/// One place where something is named.
#[derive(Clone, Debug)]
pub struct Mention {
    pub span: Span,
    pub entity: Entity,
    pub role: Role,
    pub form: Form,
}

/// The mentions of a grammar.
#[derive(Default)]
pub struct Index {
    pub mentions: Vec<Mention>,
}

impl Entity {
    /// The symbol with this name.
    pub fn name(name: &str) -> Self {
        Self::Symbol(Spelling::Name, name.to_owned())
    }
}

impl Index {
    /// `file` is the syntax tree of `source`.
    pub fn new(source: &Source, file: &File) -> Self {
        let mut collector = Collector::new(source, file);
        file.declarations.iter().for_each(|declaration| collector.declaration(declaration));
        file.definitions.iter().for_each(|definition| collector.definition(definition));
        file.skipped.iter().for_each(|&span| collector.loose_symbols(span));
        collector.variants();
        let mut mentions = collector.found;
        mentions.sort_by_key(|mention| mention.span);
        // Two labels of one name both claim its uses, and the first keeps them.
        mentions.dedup_by(|next, kept| next.span.start < kept.span.end);
        Self { mentions }
    }

    /// The mention that holds `offset`, or ends there.
    pub fn at(&self, offset: usize) -> Option<&Mention> {
        let before = &self.mentions[..self.mentions.partition_point(|it| it.span.start <= offset)];
        before.last().filter(|mention| offset <= mention.span.end)
    }

    /// The mentions of `entity`.
    pub fn of<'a>(&'a self, entity: &'a Entity) -> impl Iterator<Item = &'a Mention> {
        self.mentions.iter().filter(move |mention| mention.entity == *entity)
    }
}

/// The lexemes of `file` that lie in `span`.
pub(crate) fn lexemes_in(file: &File, span: Span) -> impl Iterator<Item = &Lexeme> {
    let from = file.lexemes.partition_point(|lexeme| lexeme.span.start < span.start);
    file.lexemes[from..].iter().take_while(move |lexeme| lexeme.span.end <= span.end)
}

struct Collector<'a> {
    source: &'a Source,
    file: &'a File,
    settings: Settings,
    /// The token of each alias.
    aliases: Map<&'a str, &'a SymbolRef>,
    /// For each name of a rule, whether it has parameters.
    rules: Map<&'a str, bool>,
    tokens: Set<&'a str>,
    /// In grmtools, `'A'`, `"A"` and `A` are one token.
    is_grmtools: bool,
    /// The code is not Rust.
    is_foreign: bool,
    /// Those of the rule that is being read.
    parameters: &'a [Text],
    found: Vec<Mention>,
}

impl<'a> Collector<'a> {
    fn new(source: &'a Source, file: &'a File) -> Self {
        let (mut aliases, mut tokens, is_grmtools) =
            (Map::default(), Set::default(), file.is_grmtools());
        for declaration in &file.declarations {
            let Directive::Token(list) = &declaration.kind else { continue };
            for token in list {
                tokens.insert(&*token.symbol.text);
                if let Some(alias) = token.alias.as_ref().filter(|_| !is_grmtools) {
                    aliases.entry(&*alias.text).or_insert(&token.symbol);
                }
            }
        }
        let rules =
            file.definitions.iter().map(|it| (&*it.name.text, !it.parameters.is_empty())).collect();
        let settings = Settings::read(file, &[], &mut Diagnostics::errors_only());
        let (is_foreign, parameters, found) = (file.host() == Host::Foreign, &[][..], Vec::new());
        Self {
            source,
            file,
            settings,
            aliases,
            rules,
            tokens,
            is_grmtools,
            is_foreign,
            parameters,
            found,
        }
    }

    fn add(&mut self, span: Span, entity: Entity, role: Role, form: Form) {
        self.found.push(Mention { span, entity, role, form });
    }

    fn symbol(&mut self, symbol: &SymbolRef, role: Role) {
        let form = if symbol.spelling == Spelling::Name { Form::Name } else { Form::Literal };
        self.add(symbol.span, self.resolve(symbol.spelling, &symbol.text), role, form);
    }

    fn name(&mut self, name: &Text, role: Role) {
        self.add(name.span, self.resolve(Spelling::Name, &name.text), role, Form::Name);
    }

    fn resolve(&self, spelling: Spelling, text: &str) -> Entity {
        let parameter = self.parameters.iter().find(|it| it.text == text);
        match (spelling, parameter, self.aliases.get(text)) {
            (Spelling::Name, Some(parameter), _) => Entity::Parameter(parameter.span),
            (Spelling::String, _, Some(token)) => {
                Entity::Symbol(token.spelling, token.text.clone())
            }
            (Spelling::String | Spelling::Char, ..)
                if self.is_grmtools && !self.rules.contains_key(text) =>
            {
                Entity::name(text)
            }
            _ => Entity::Symbol(spelling, text.to_owned()),
        }
    }

    /// Takes each name and literal in `span` for a symbol, where the tree does not say more.
    fn loose_symbols(&mut self, span: Span) {
        self.parameters = &[];
        for &Lexeme { kind, span } in lexemes_in(self.file, span) {
            let written = self.source.slice(span);
            let quoted = |quote| unescape(written.strip_prefix(quote)?.strip_suffix(quote)?).ok();
            let (spelling, text) = match (kind, quoted('\''), quoted('"')) {
                (LexemeKind::Name, ..) => (Spelling::Name, written.to_owned()),
                (LexemeKind::Literal, Some(text), _) => (Spelling::Char, text),
                (LexemeKind::Literal, _, Some(text)) => (Spelling::String, text),
                _ => continue,
            };
            self.symbol(&SymbolRef { spelling, text, span }, Role::Use);
        }
    }
}
