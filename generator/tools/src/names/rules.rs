//! The names in rules, outside their code.

use std::sync::LazyLock;

use muskox::grammar::LIBRARY;
use muskox::source::{Source, Span};
use muskox::syntax::{self, Alternative, Definition, Element, File, Spelling, Term, Text, host};

use super::values::Visible;
use super::{Collector, Entity, Form, Role};

/// The standard library, read as a grammar.
pub fn library() -> &'static (Source, File) {
    static READ: LazyLock<(Source, File)> = LazyLock::new(|| {
        let source = Source::new("library", &LIBRARY.replace("yy::", ""));
        let (file, _) = syntax::parse_alone(&source);
        (source, file)
    });
    &READ
}

impl<'a> Collector<'a> {
    pub(super) fn definition(&mut self, rule: &'a Definition) {
        self.parameters = &[];
        self.name(&rule.name, Role::Definition);
        let result = match &rule.label {
            Some(label) => (&*label.text, self.label(label)),
            None => (&*rule.name.text, Entity::name(&rule.name.text)),
        };
        self.parameters = &rule.parameters;
        rule.parameters.iter().for_each(|parameter| self.name(parameter, Role::Definition));
        rule.ty.iter().for_each(|ty| self.parameters_in(ty));
        for alternative in &rule.alternatives {
            self.alternative(alternative, Visible::new(Some(result.clone())));
        }
    }

    fn alternative(&mut self, alternative: &Alternative, mut visible: Visible) {
        for element in &alternative.elements {
            if let Term::Action(_, code) = &element.term {
                self.code(code, &visible);
            }
            self.element(element);
            let value = match &element.label {
                Some(label) => self.label(label),
                None => Entity::Value(element.span),
            };
            visible.push(element, value);
        }
        alternative.action.iter().for_each(|code| self.code(code, &visible));
        alternative.precedence.iter().for_each(|token| self.symbol(token, Role::Use));
        for condition in &alternative.conditions {
            match &condition.symbol {
                Some(symbol) => {
                    self.name(&condition.flag, Role::Use);
                    self.symbol(symbol, Role::Use);
                }
                None => self.named([&condition.flag], Entity::Flag, Role::Use),
            }
        }
    }

    fn element(&mut self, element: &Element) {
        match &element.term {
            Term::Symbol(symbol) if symbol.spelling == Spelling::Pattern => {
                self.pattern(symbol.span)
            }
            Term::Symbol(symbol) => self.symbol(symbol, Role::Use),
            Term::Action(tag, _) => tag.iter().for_each(|tag| self.parameters_in(tag)),
            Term::Call(name, arguments) => self.call(name, arguments),
            Term::Group(tag, alternatives) => {
                tag.iter().for_each(|tag| self.parameters_in(tag));
                alternatives.iter().for_each(|it| self.alternative(it, Visible::new(None)));
            }
            Term::Repeat(inner, _) => self.element(inner),
        }
    }

    /// A rule of the file takes the place of the library's only if it has parameters too.
    fn call(&mut self, name: &Text, mut arguments: &[Element]) {
        let sets_flag = name.text == "with" || name.text == "without";
        let is_in_library =
            sets_flag || library().1.definitions.iter().any(|it| it.name.text == name.text);
        if !is_in_library || self.rules.get(&*name.text) == Some(&true) {
            self.add(name.span, Entity::name(&name.text), Role::Use, Form::Name);
        } else {
            self.named([name], Entity::Library, Role::Use);
            if let (true, [Element { term: Term::Symbol(flag), .. }, rest @ ..]) =
                (sets_flag, arguments)
                && flag.spelling == Spelling::Name
            {
                self.add(flag.span, Entity::Flag(flag.text.clone()), Role::Use, Form::Name);
                arguments = rest;
            }
        }
        arguments.iter().for_each(|argument| self.element(argument));
    }

    /// Adds the name inside the brackets of `label`.
    fn label(&mut self, label: &Text) -> Entity {
        let inside = &self.source.slice(label.span)[1..];
        let start = label.span.end - inside.trim_start().len().max(1);
        let span = Span::new(start, start + label.text.len());
        if !label.text.is_empty() {
            self.add(span, Entity::Value(span), Role::Definition, Form::Name);
        }
        Entity::Value(span)
    }

    /// In a type, a parameter stands for the type of its argument.
    fn parameters_in(&mut self, ty: &Text) {
        let mut previous = "";
        for (_, word, place) in host::located(self.source.slice(ty.span)) {
            let parameter = self.parameters.iter().find(|it| it.text == word && previous != ":");
            if let Some(parameter) = parameter {
                let span = Span::new(ty.span.start + place.start, ty.span.start + place.end);
                self.add(span, Entity::Parameter(parameter.span), Role::Use, Form::Identifier);
            }
            previous = word;
        }
    }
}
