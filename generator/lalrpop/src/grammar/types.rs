//! The types of symbols. A rule that declares none has that of its first alternative that shows one.

use std::collections::HashMap;

use muskox::diagnostic::{Code, Diagnostic};
use muskox::grammar::Type;
use muskox::source::Span;

use super::scope::{Scope, instantiate};
use crate::syntax::{
    Action, Alternative, Conversion, File, Form, Item, MAX_DEPTH, Rule, Symbol, Terminal, selected,
};

/// A type may be so long, since each use of a macro can double it.
const LONGEST_TYPE: usize = 20_000;
const MOST_RETRIES: usize = 10_000;
/// The value of a terminal of the built-in lexer.
pub(super) const TEXT: &str = "&'input str";

impl File {
    /// The type of its tokens. LALRPOP's module has the built-in lexer's as `Token`.
    pub fn token_type(&self) -> &str {
        self.tokens.as_ref().map_or("Token<'input>", |tokens| &tokens.ty.text)
    }

    /// The type of a terminal's value, which is its whole token unless its pattern picks parts.
    pub fn value_type(&self, conversion: &Conversion) -> String {
        if conversion.types.is_empty() {
            self.token_type().to_owned()
        } else {
            tuple(conversion.types.clone())
        }
    }

    /// The type of its locations, if its tokens have any.
    pub fn location_type(&self) -> Option<&str> {
        if self.tokens.is_none() { Some("usize") } else { Some(&self.location.as_ref()?.text) }
    }

    /// The type arguments of its `ParseError` and `ErrorRecovery`.
    pub fn error_arguments(&self) -> String {
        let error = self.error.as_ref().map_or("&'static str", |ty| &ty.text);
        format!("{}, {}, {error}", self.location_type().unwrap_or("()"), self.token_type())
    }

    /// The type of `!`.
    pub fn recovery_type(&self) -> String {
        format!("__lalrpop_util::ErrorRecovery<{}>", self.error_arguments())
    }
}

/// The one type, or a tuple of any other number.
pub fn tuple(mut types: Vec<String>) -> String {
    if types.len() == 1 { types.remove(0) } else { format!("({})", types.join(", ")) }
}

/// Finds types, and keeps those that it has inferred.
pub struct Types<'a> {
    scope: &'a Scope<'a>,
    terminals: HashMap<Terminal, String>,
    /// By the spelling of a use. It is `None` while that is being worked on.
    inferred: HashMap<String, Option<String>>,
    depth: usize,
    /// How often an alternative has shown no type. Rules that wait for each other could make that endless.
    retries: usize,
}

impl<'a> Types<'a> {
    /// For the symbols of `scope`.
    pub fn new(scope: &'a Scope<'a>) -> Self {
        let file = scope.file;
        let mut terminals = HashMap::new();
        for conversion in file.tokens.iter().flat_map(|tokens| &tokens.conversions) {
            terminals.insert(conversion.terminal.clone(), file.value_type(conversion));
        }
        for terminal in file.rungs.iter().flatten().filter_map(|entry| entry.terminal.clone()) {
            terminals.insert(terminal, TEXT.to_owned());
        }
        Self { scope, terminals, inferred: HashMap::new(), depth: 0, retries: 0 }
    }

    /// Makes each of a macro's `parameters` a terminal with its name as its type.
    pub fn assume(&mut self, parameters: &[String]) {
        self.terminals.extend(parameters.iter().map(|it| (Terminal::Name(it.clone()), it.clone())));
    }

    /// The type of `symbol`, which has no parameter in it.
    pub fn of(&mut self, symbol: &Symbol) -> Result<String, Diagnostic> {
        let fault = |problem| Diagnostic::error(Code::Limit, problem).at(symbol.span);
        if self.depth == 2 * MAX_DEPTH {
            return Err(fault("the way to this symbol's type is too long; declare one on the way"));
        }
        self.depth += 1;
        let ty = self.find(symbol);
        self.depth -= 1;
        ty.and_then(|ty| match ty.len() {
            ..LONGEST_TYPE => Ok(ty),
            _ => Err(fault("this symbol's type is too long")),
        })
    }

    fn find(&mut self, symbol: &Symbol) -> Result<String, Diagnostic> {
        let file = self.scope.file;
        if let Some((rule, arguments)) = self.scope.rule(symbol)? {
            return self.of_use(symbol, rule, arguments);
        }
        Ok(match &symbol.form {
            Form::Atom(terminal) => match (self.terminals.get(terminal), terminal) {
                (Some(ty), _) => ty.clone(),
                (None, Terminal::Name(name)) => {
                    return Err(self.scope.undefined(name, symbol.span));
                }
                (None, _) if file.tokens.is_none() => TEXT.to_owned(),
                (None, _) => {
                    let message = format!("the `enum` of `extern` has no pattern for {terminal}");
                    return Err(Diagnostic::error(Code::MissingPattern, message).at(symbol.span));
                }
            },
            Form::Call(..) => unreachable!("a call has a rule"),
            Form::Chosen(inner) => self.of(inner)?,
            Form::Group(items) => self.of_selection(items)?,
            Form::Repeat(inner, '?') => format!("yy::Option<{}>", self.of(inner)?),
            Form::Repeat(inner, _) => format!("yy::Vec<{}>", self.of(inner)?),
            Form::Lookahead | Form::Lookbehind => self.of_location(symbol.span)?,
            Form::Error => file.recovery_type(),
        })
    }

    /// The type of `@L` or `@R` at `span`.
    pub(super) fn of_location(&self, span: Span) -> Result<String, Diagnostic> {
        self.scope.file.location_type().map(str::to_owned).ok_or_else(|| {
            Diagnostic::error(Code::MissingType, "locations need a `type Location` in `extern`")
                .at(span)
        })
    }

    fn of_selection(&mut self, items: &[Item]) -> Result<String, Diagnostic> {
        let types = selected(items).into_iter().map(|position| self.of(&items[position].symbol));
        Ok(tuple(types.collect::<Result<_, _>>()?))
    }

    fn of_use(
        &mut self,
        symbol: &Symbol,
        rule: &Rule,
        arguments: &[Symbol],
    ) -> Result<String, Diagnostic> {
        if let Some(declared) = &rule.ty {
            return self.substitute(declared, rule, arguments);
        }
        let unknown = Diagnostic::error(Code::MissingType, format!("`{}` needs a type", rule.name.text))
            .at(rule.name.span)
            .note("a type is inferred only from an alternative that has no action, and does not need it itself");
        let key = symbol.to_string();
        if let Some(known) = self.inferred.get(&key) {
            return known.clone().ok_or(unknown);
        }
        self.inferred.insert(key.clone(), None);
        let mut outcome = Err(unknown);
        for alternative in instantiate(rule, arguments)? {
            match self.of_alternative(&alternative) {
                Ok(None) => continue,
                Ok(Some(ty)) => outcome = Ok(ty),
                Err(fault) if fault.code == Code::MissingType && self.retries < MOST_RETRIES => {
                    (outcome, self.retries) = (Err(fault), self.retries + 1);
                    continue;
                }
                Err(fault) => outcome = Err(fault),
            }
            break;
        }
        match &outcome {
            Ok(ty) => self.inferred.insert(key, Some(ty.clone())),
            Err(_) => self.inferred.remove(&key),
        };
        outcome
    }

    fn of_alternative(&mut self, alternative: &Alternative) -> Result<Option<String>, Diagnostic> {
        match alternative.action {
            None => self.of_selection(&alternative.items).map(Some),
            Some(Action::Lookahead | Action::Lookbehind) => {
                self.of_location(alternative.span).map(Some)
            }
            Some(_) => Ok(None),
        }
    }

    /// `declared` with the types of `arguments` for the parameters that it names.
    fn substitute(
        &mut self,
        declared: &str,
        rule: &Rule,
        arguments: &[Symbol],
    ) -> Result<String, Diagnostic> {
        let mut types = HashMap::new();
        for (parameter, argument) in rule.parameters.iter().zip(arguments) {
            if muskox::syntax::host::mentions(declared, parameter) {
                types.insert(parameter.as_str(), Type::new(&self.of(argument)?));
            }
        }
        Ok(Type::new(declared).substitute(|name| types.get(name).cloned()).as_str().to_owned())
    }
}
