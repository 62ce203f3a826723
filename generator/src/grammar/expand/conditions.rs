//! `%if Parameter == symbol`, which keeps an alternative only in some instances of its rule.

use std::rc::Rc;

use super::templates::Home;
use super::{Expander, Meaning, Scope};
use crate::diagnostic::{Code, Diagnostic, Reported};
use crate::grammar::symbols::written;
use crate::syntax::{Alternative, Element, File, Spelling, SymbolRef, Term, Text};

/// Whether `file` has such a condition.
pub(super) fn are_used(file: &File) -> bool {
    file.definitions.iter().any(|it| !it.parameters.is_empty() && are_in(&it.alternatives))
}

fn are_in(alternatives: &[Alternative]) -> bool {
    alternatives.iter().any(|it| {
        it.conditions.iter().any(|it| it.symbol.is_some()) || it.elements.iter().any(are_inside)
    })
}

fn are_inside(element: &Element) -> bool {
    match &element.term {
        Term::Symbol(_) | Term::Action(..) => false,
        Term::Group(_, alternatives) => are_in(alternatives),
        Term::Repeat(inner, _) => are_inside(inner),
        Term::Call(_, arguments) => arguments.iter().any(are_inside),
    }
}

impl<'a> Expander<'a> {
    /// What an argument of a call stands for. In a grammar with conditions it may be only a word to
    /// compare, and must not become a keyword.
    pub(super) fn argument(
        &mut self,
        element: &'a Element,
        scope: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        match &element.term {
            Term::Symbol(symbol)
                if self.defers_tokens
                    && symbol.spelling != Spelling::Name
                    && self.symbols.find_token(symbol).is_none() =>
            {
                Ok(Meaning::Deferred(Rc::new((symbol.clone(), written(symbol)))))
            }
            _ => self.meaning(element, scope),
        }
    }

    /// Whether the argument for `parameter` is `symbol`, unless one of the two names nothing.
    pub(super) fn compare(
        &mut self,
        parameter: &Text,
        symbol: &SymbolRef,
        scope: &Scope,
    ) -> Option<bool> {
        let Some(argument) = scope.argument(&parameter.text) else {
            let message = format!("`{}` is not a parameter of this rule", parameter.text);
            let fault = Diagnostic::error(Code::UndefinedSymbol, message).at(parameter.span);
            self.diagnostics.push(fault);
            return None;
        };
        let is_name = symbol.spelling == Spelling::Name;
        let other = match (scope.argument(&symbol.text), self.symbols.find_token(symbol)) {
            (Some(other), _) if is_name => self.name_of(other).to_owned(),
            (_, Some(token)) => self.symbols.tokens[token].name.clone(),
            _ if !is_name || self.templates.find(&symbol.text, Home::File).is_some() => {
                written(symbol)
            }
            _ => {
                self.symbols.report_undefined(symbol, self.templates.names(), self.diagnostics);
                return None;
            }
        };
        let is_same = without_flags(self.name_of(argument)) == without_flags(&other);
        match self.compared.iter_mut().find(|it| it.0 == symbol.span) {
            Some(known) => known.1 |= is_same,
            None => self.compared.push((symbol.span, is_same)),
        }
        Some(is_same)
    }

    /// A symbol that no argument ever is, is most likely misspelled. Under other features one may be.
    pub(super) fn report_idle_conditions(&mut self) {
        for &(span, was_same) in &self.compared {
            if !was_same && self.file.conditionals.is_empty() {
                let message = "no argument for this parameter is ever this symbol";
                self.diagnostics.push(Diagnostic::warning(Code::Useless, message).at(span));
            }
        }
    }
}

/// A rule is the same symbol whichever flags are set in it.
fn without_flags(name: &str) -> &str {
    match name.find(['<', '(', '\'', '"', '/']) {
        Some(end) if name.ends_with('>') && name[end..].starts_with('<') => &name[..end],
        _ => name,
    }
}
