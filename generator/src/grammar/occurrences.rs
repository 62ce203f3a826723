//! Every place where the file names a symbol, with what the name stands for there.

use super::action::Type;
use super::model::{Grammar, Symbol};
use super::symbols::name_ref;
use crate::collect::CollectVec;
use crate::hash::Map;
use crate::sort::SortIndirectly;
use crate::source::Span;
use crate::syntax::{Alternative, Directive, Element, File, Spelling, SymbolRef, Term, Text};

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Referent {
    /// A token or a nonterminal.
    Symbol(Symbol),
    /// A rule that is inline or has parameters, and so is no nonterminal, by its first definition.
    Template(Span),
    /// A parameter of such a rule, by its place in the rule's head.
    Parameter(Span),
}

/// What an [`Occurrence`] does.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It is a rule's left side, a parameter in its head, or stands in `%token`.
    Definition,
    /// It stands in a right side, or in any other declaration.
    Use,
}

/// One mention of a symbol.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Occurrence {
    /// The name or the literal.
    pub span: Span,
    /// What it stands for.
    pub referent: Referent,
    /// What it does.
    pub role: Role,
}

struct Collector<'a> {
    grammar: &'a Grammar,
    /// The first definition of each name.
    definitions: Map<&'a str, Span>,
    /// Those of the rule that is being read.
    parameters: &'a [Text],
    found: Vec<Occurrence>,
}

impl Grammar {
    /// The mentions in `file`, from which the grammar was made, in order. Names that are undefined or
    /// of the standard library are left out.
    pub fn occurrences(&self, file: &File) -> Vec<Occurrence> {
        let names = file.definitions.iter().rev().map(|one| (&*one.name.text, one.name.span));
        let (definitions, found) = (names.collect(), Vec::new());
        let mut collector = Collector { grammar: self, definitions, parameters: &[], found };
        file.declarations.iter().for_each(|declaration| collector.directive(&declaration.kind));
        for definition in &file.definitions {
            collector.parameters = &[];
            collector.add(&name_ref(&definition.name), Role::Definition);
            collector.parameters = &definition.parameters;
            for parameter in &definition.parameters {
                collector.add(&name_ref(parameter), Role::Definition);
            }
            collector.alternatives(&definition.alternatives);
        }
        collector.found.sort_indirectly(|occurrence| occurrence.span);
        collector.found
    }
}

impl Collector<'_> {
    fn directive(&mut self, directive: &Directive) {
        let used: Vec<&SymbolRef> = match directive {
            Directive::Token(list) => {
                let names = list.iter().flat_map(|one| one.alias.iter().chain([&one.symbol]));
                return names.for_each(|name| self.add(name, Role::Definition));
            }
            Directive::Hide(names) => {
                return names.iter().for_each(|name| self.add(&name_ref(name), Role::Use));
            }
            Directive::Nonterminal(list)
            | Directive::Type(list)
            | Directive::Precedence(_, list) => list.iter().map(|one| &one.symbol).collect_vec(),
            Directive::Start(list)
            | Directive::ExpectUnused(list)
            | Directive::Fallback(list)
            | Directive::Contextual(list)
            | Directive::External(list)
            | Directive::Layout(_, list, _)
            | Directive::Message(_, list)
            | Directive::Sync(list)
            | Directive::Insert(list, _)
            | Directive::InsertCost(_, list)
            | Directive::DeleteCost(_, list) => list.iter().collect_vec(),
            Directive::Hook(Some(symbol), _) | Directive::Display(symbol, _) => vec![symbol],
            _ => return,
        };
        used.into_iter().for_each(|name| self.add(name, Role::Use));
    }

    fn alternatives(&mut self, alternatives: &[Alternative]) {
        for alternative in alternatives {
            alternative.elements.iter().for_each(|element| self.element(element));
            alternative.precedence.iter().for_each(|token| self.add(token, Role::Use));
            for condition in &alternative.conditions {
                if let Some(symbol) = &condition.symbol {
                    self.add(&name_ref(&condition.flag), Role::Use);
                    self.add(symbol, Role::Use);
                }
            }
        }
    }

    fn element(&mut self, element: &Element) {
        match &element.term {
            Term::Symbol(symbol) => self.add(symbol, Role::Use),
            Term::Call(name, arguments) => {
                // Beside a plain rule of the same name, this calls the library's.
                if self.grammar.symbols.find(&name_ref(name)).is_none() {
                    self.add(&name_ref(name), Role::Use);
                }
                arguments.iter().for_each(|argument| self.element(argument));
            }
            Term::Group(_, alternatives) => self.alternatives(alternatives),
            Term::Repeat(inner, _) => self.element(inner),
            Term::Action(..) => {}
        }
    }

    fn add(&mut self, name: &SymbolRef, role: Role) {
        let occurrence = |referent| Occurrence { span: name.span, referent, role };
        self.found.extend(self.resolve(name).map(occurrence));
    }

    fn resolve(&self, name: &SymbolRef) -> Option<Referent> {
        let is_name = name.spelling == Spelling::Name;
        if let Some(one) = self.parameters.iter().find(|one| is_name && one.text == name.text) {
            return Some(Referent::Parameter(one.span));
        }
        match self.grammar.symbols.find(name) {
            // A token of this type stands in for an undefined name.
            Some(symbol) if self.grammar.ty(symbol) == Some(&Type::unknown()) => None,
            Some(symbol) => Some(Referent::Symbol(symbol)),
            None => self.definitions.get(&*name.text).copied().map(Referent::Template),
        }
    }
}
