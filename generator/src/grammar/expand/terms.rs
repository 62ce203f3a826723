//! What one element stands for: a symbol, or alternatives to be inlined.

use std::rc::Rc;

use super::alternatives::Owner;
use super::flags;
use super::templates::{Home, Template};
use super::{Expander, Inline, Meaning, Scope};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Reported, count};
use crate::grammar::action::Type;
use crate::grammar::model::{Origin, Symbol};
use crate::grammar::symbols::name_ref;
use crate::limits::Limit;
use crate::source::Span;
use crate::syntax::{Alternative, Element, Spelling, SymbolRef, Term, Text};

impl<'a> Expander<'a> {
    pub(super) fn name_of<'m>(&'m self, meaning: &'m Meaning) -> &'m str {
        match meaning {
            Meaning::Symbol(Symbol::Token(token)) => &self.symbols.tokens[*token].name,
            Meaning::Symbol(Symbol::Nonterminal(nonterminal)) => {
                &self.nonterminals[*nonterminal].name
            }
            Meaning::Inline(inline) => &inline.name,
            Meaning::Deferred(token) => &token.1,
        }
    }

    pub(super) fn type_of(&self, meaning: &Meaning) -> Option<Type> {
        match meaning {
            Meaning::Symbol(Symbol::Token(token)) => self.symbols.tokens[*token].ty.clone(),
            Meaning::Symbol(Symbol::Nonterminal(nonterminal)) => {
                self.nonterminals[*nonterminal].ty.clone()
            }
            Meaning::Inline(inline) => inline.ty.clone(),
            Meaning::Deferred(token) => self.symbols.ty(&token.0),
        }
    }

    /// `ty` with each parameter replaced by the type of its argument.
    pub(super) fn instantiate_type(&self, ty: &Type, scope: &Scope) -> Type {
        if scope.arguments.is_empty() {
            return ty.clone();
        }
        ty.substitute(|name| Some(self.type_of(scope.argument(name)?).unwrap_or_else(Type::unit)))
    }

    pub(super) fn meaning(
        &mut self,
        element: &'a Element,
        scope: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        let span = scope.place(element.span);
        match &element.term {
            Term::Symbol(symbol) => self.symbol(symbol, scope),
            Term::Group(tag, alternatives) => self.group(tag.as_ref(), alternatives, span, scope),
            Term::Repeat(inner, operator) => {
                let name = REPETITIONS
                    .iter()
                    .find(|(known, _)| known == operator)
                    .map_or("", |(_, name)| name);
                let template = self
                    .templates
                    .find(name, Home::Library)
                    .expect("the library defines each repetition");
                let arguments = vec![self.meaning(inner, scope)?];
                self.instance(template, arguments, span, scope)
            }
            Term::Call(name, arguments) => {
                if let Some(value) = flags::setting(name, self.templates) {
                    return match arguments[..].try_into() {
                        Ok(arguments) => self.set_flag(arguments, value, scope),
                        Err(_) => Ok(self.wrong_arguments(name, 2, arguments.len(), span)),
                    };
                }
                let arguments = arguments.iter().map(|argument| self.argument(argument, scope));
                let arguments = arguments.collect::<Result<_, _>>()?;
                self.call(name, arguments, span, scope)
            }
            Term::Action(..) => unreachable!("an action is never an argument"),
        }
    }

    pub(super) fn symbol(
        &mut self,
        symbol: &SymbolRef,
        scope: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        if symbol.spelling != Spelling::Name {
            return Ok(Meaning::Symbol(Symbol::Token(self.symbols.token(symbol))));
        }
        if let Some(argument) = scope.argument(&symbol.text) {
            return Ok(argument.clone());
        }
        match (self.symbols.find(symbol), self.templates.find(&symbol.text, Home::File)) {
            (Some(known), own) if own.is_none_or(|it| it.flags.get() & scope.flags == 0) => {
                Ok(Meaning::Symbol(known))
            }
            (_, Some(template)) => self.instance(template, Vec::new(), symbol.span, scope),
            // Bison's name for a token that the grammar does not have. It is made only if it is used.
            _ if symbol.text == "YYUNDEF" => {
                Ok(Meaning::Symbol(Symbol::Token(self.symbols.token(symbol))))
            }
            _ => Ok(self.undefined(symbol)),
        }
    }

    /// Reports `symbol`, and stands a token in for it, so that its other uses stay quiet.
    fn undefined(&mut self, symbol: &SymbolRef) -> Meaning {
        self.symbols.report_undefined(symbol, self.templates.names(), self.diagnostics);
        let token = self.symbols.token(symbol);
        self.symbols.tokens[token].ty = Some(Type::unknown());
        Meaning::Symbol(Symbol::Token(token))
    }

    fn call(
        &mut self,
        name: &Text,
        arguments: Vec<Meaning>,
        span: Span,
        scope: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        let own =
            self.templates.find(&name.text, Home::File).filter(|_| scope.library_use.is_none());
        let library = self.templates.find(&name.text, Home::Library);
        match own.filter(|own| !own.parameters.is_empty() || library.is_none()).or(library) {
            Some(template) => self.instance(template, arguments, span, scope),
            None if self.symbols.find_token(&name_ref(name)).is_some() => {
                Ok(self.wrong_arguments(name, 0, arguments.len(), span))
            }
            None => Ok(self.undefined(&name_ref(name))),
        }
    }

    fn wrong_arguments(&mut self, name: &Text, wanted: usize, given: usize, span: Span) -> Meaning {
        let message = format!("`{}` takes {}, not {given}", name.text, count(wanted, "argument"));
        let fault = Diagnostic::error(Code::Expansion, message).at(span);
        self.diagnostics.push(if wanted == 0 {
            fault.note("a group needs a space before its `(`")
        } else {
            fault
        });
        placeholder(&name.text)
    }

    fn instance(
        &mut self,
        template: &'a Template<'a>,
        arguments: Vec<Meaning>,
        span: Span,
        outer: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        template.used.set(true);
        if arguments.len() != template.parameters.len() {
            return Ok(self.wrong_arguments(
                &template.name,
                template.parameters.len(),
                arguments.len(),
                span,
            ));
        }
        let flags = outer.flags & template.flags.get();
        let name = self.flagged_name(self.instance_name(template, &arguments), flags);
        let key = (template.home, name.clone());
        match self.instances.get(&key) {
            Some(Some(known)) => return Ok(known.clone()),
            Some(None) => {
                let fault = Diagnostic::error(
                    Code::Expansion,
                    format!("`{name}` is inline, so it cannot contain itself"),
                );
                self.diagnostics.push(fault.at(span));
                return Ok(placeholder(&name));
            }
            None => self.count_expansion(name.len(), span)?,
        }
        let scope = Scope {
            arguments: template
                .parameters
                .iter()
                .map(|parameter| parameter.text.as_str())
                .zip(arguments)
                .collect_vec(),
            library_use: (template.home == Home::Library).then_some(span),
            flags,
            // Without arguments a rule has few instances, however long the way to it.
            depth: if template.is_plain() { 1 } else { self.deeper(outer, span)? },
        };
        let ty = template.ty.as_ref().map(|ty| self.instantiate_type(ty, &scope));
        let ty = ty.or_else(|| self.undeclared_type(&name));
        self.count_expansion(ty.as_ref().map_or(0, |ty| ty.as_str().len()), span)?;
        let is_sugar = template.home == Home::Library && !template.is_recursive();
        let is_implicit = is_sugar && self.inlined.contains(&name);
        let meaning = if template.inline || is_implicit {
            self.instances.insert(key.clone(), None);
            let mut variants = Vec::new();
            for definition in &template.definitions {
                let owner = Owner::of(definition, &name, ty.clone(), &scope);
                for alternative in &definition.alternatives {
                    if self.is_enabled(alternative, &scope) {
                        variants.extend(self.variants(alternative, &owner, &scope)?);
                    }
                }
            }
            Meaning::Inline(Rc::new(Inline { name, ty, variants, is_implicit }))
        } else {
            let origin = if is_sugar { Origin::Sugar } else { Origin::Instance };
            let id = self.add_nonterminal(name, origin, span, ty);
            if let Some(&written) = self.symbols.nonterminals.get(&template.name.text)
                && template.is_plain()
            {
                self.nonterminals[id].unflagged = Some(written);
                self.nonterminals[written].may_be_unused = true;
            }
            self.pending.push_back((id, template, scope));
            Meaning::Symbol(Symbol::Nonterminal(id))
        };
        self.instances.insert(key, Some(meaning.clone()));
        Ok(meaning)
    }

    /// The instance as a user would write it.
    fn instance_name(&self, template: &Template, arguments: &[Meaning]) -> String {
        let names: Vec<&str> =
            arguments.iter().map(|argument| self.name_of(argument)).collect_vec();
        let name = &template.name.text;
        match REPETITIONS.iter().find(|(_, known)| template.home == Home::Library && known == name)
        {
            Some((operator, _)) => format!("{}{operator}", names[0]),
            None if names.is_empty() => name.clone(),
            None => format!("{name}({})", names.join(", ")),
        }
    }

    fn group(
        &mut self,
        tag: Option<&Text>,
        alternatives: &'a [Alternative],
        span: Span,
        outer: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        let scope = Scope { depth: self.deeper(outer, span)?, ..outer.clone() };
        let declared = tag.map(|tag| self.instantiate_type(&Type::of_value(&tag.text), &scope));
        let owner = Owner::group(declared.clone(), span);
        let (mut variants, mut readings, mut actions) = (Vec::new(), Vec::new(), Vec::new());
        let mut identity = span.start.to_string();
        for (position, alternative) in alternatives.iter().enumerate() {
            if !self.is_enabled(alternative, &scope) {
                identity += &format!(" {position}");
                continue;
            }
            variants.extend(self.variants(alternative, &owner, &scope)?);
            let action = self.actions.len() - 1;
            let written: Vec<&str> = self.actions[action]
                .inputs
                .iter()
                .map(|input| input.written.as_str())
                .collect_vec();
            readings.push(if written.is_empty() { "%empty".to_owned() } else { written.join(" ") });
            actions.push(action);
        }
        // Without a declared type, the group has the one that all its alternatives give.
        let tuples: Vec<Option<Type>> =
            actions.iter().map(|&action| self.actions[action].tuple_type()).collect_vec();
        let ty = declared.or_else(|| {
            let is_same = |first: &Type| {
                tuples.iter().all(|it| it.as_ref().is_some_and(|it| it.is_alike(first)))
            };
            tuples.first()?.clone().filter(is_same)
        });
        let name = format!("({})", readings.join(" | "));
        for &action in &actions {
            (self.actions[action].output.ty, self.actions[action].output.written) =
                (ty.clone(), name.clone());
        }
        // Instances are told apart by name, so groups that read alike but have their own code or
        // precedence need names of their own.
        let is_special = tag.is_some()
            || alternatives.iter().any(|one| one.action.is_some() || one.precedence.is_some());
        let identity = if is_special { identity } else { String::new() };
        let name = self.distinct_name(name, identity);
        Ok(Meaning::Inline(Rc::new(Inline { name, ty, variants, is_implicit: false })))
    }

    /// `name`, with a prime for each other `identity` that has asked for it first.
    pub(super) fn distinct_name(&mut self, name: String, identity: String) -> String {
        let namesakes = self.namesakes.entry(name.clone()).or_default();
        let position = namesakes.iter().position(|it| *it == identity).unwrap_or(namesakes.len());
        if position == namesakes.len() {
            namesakes.push(identity);
        }
        name + &"'".repeat(position)
    }

    fn deeper(&mut self, scope: &Scope, span: Span) -> Result<usize, Reported> {
        let limits = &self.settings.limits;
        if scope.depth < limits.get(Limit::Nesting) {
            return Ok(scope.depth + 1);
        }
        let fault = limits.exceeded(Limit::Nesting, "the expansion of this rule").at(span);
        Err(self.diagnostics.fail(
            fault.note("a rule that uses itself with ever larger arguments expands without end"),
        ))
    }

    pub(super) fn count_expansion(&mut self, size: usize, span: Span) -> Result<(), Reported> {
        self.added_symbols += size;
        if self.added_symbols <= self.settings.limits.get(Limit::Expansion) {
            return Ok(());
        }
        Err(self.diagnostics.fail(
            self.settings.limits.exceeded(Limit::Expansion, "the expansion of this rule").at(span),
        ))
    }
}

/// Each operator with the library rule that it stands for.
const REPETITIONS: [(char, &str); 3] = [('?', "option"), ('*', "list"), ('+', "nonempty_list")];

/// Stands in for what could not be expanded.
fn placeholder(name: &str) -> Meaning {
    Meaning::Inline(Rc::new(Inline {
        name: name.to_owned(),
        ty: Some(Type::unknown()),
        variants: Vec::new(),
        is_implicit: false,
    }))
}
