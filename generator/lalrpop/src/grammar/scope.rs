//! What the names in a rule stand for, and the alternatives that a use of a macro has.

use std::collections::HashMap;

use muskox::diagnostic::{Code, Diagnostic, count};
use muskox::source::Span;

use crate::syntax::{Alternative, Binding, File, Form, Guard, Item, Rule, Symbol, Terminal};

/// The spelling of an argument may be so long. One that doubles in each round gets here quickly.
const LONGEST_ARGUMENT: usize = 2000;

/// The rules of a file, by name.
pub struct Scope<'a> {
    /// The file.
    pub file: &'a File,
    rules: HashMap<&'a str, &'a Rule>,
}

impl<'a> Scope<'a> {
    /// Of several rules with one name, it has the first.
    pub fn new(file: &'a File) -> Self {
        let rules = file.rules.iter().rev().map(|rule| (rule.name.text.as_str(), rule));
        Self { file, rules: rules.collect() }
    }

    /// Refuses rules that clash, or whose attributes do.
    pub(super) fn check(&self) -> Result<(), Diagnostic> {
        let conversions = self.file.tokens.iter().flat_map(|tokens| &tokens.conversions);
        let renamed = self.file.rungs.iter().flatten().map(|it| (it.terminal.as_ref(), it.span));
        for (terminal, span) in conversions.map(|it| (Some(&it.terminal), it.span)).chain(renamed) {
            if let Some(Terminal::Name(name)) = terminal
                && let Some(rule) = self.rules.get(name.as_str())
            {
                return Err(redefined(name, rule.name.span, span));
            }
        }
        for rule in &self.file.rules {
            let first = self.rules[rule.name.text.as_str()];
            if !std::ptr::eq(first, rule) {
                return Err(redefined(&rule.name.text, rule.name.span, first.name.span));
            } else if rule.visibility.is_some() && (rule.is_inline || !rule.parameters.is_empty()) {
                let message = "a `pub` rule cannot be inline or have parameters";
                return Err(Diagnostic::error(Code::Expansion, message).at(rule.name.span));
            }
        }
        if self.file.rules.iter().all(|rule| rule.visibility.is_none()) {
            let message = "no rule is `pub`, so there is no parser to generate";
            return Err(Diagnostic::error(Code::EmptyLanguage, message).at(self.file.header));
        }
        Ok(())
    }

    /// The rule that `symbol` uses, with its arguments.
    pub fn rule<'s>(
        &self,
        symbol: &'s Symbol,
    ) -> Result<Option<(&'a Rule, &'s [Symbol])>, Diagnostic> {
        let (name, arguments) = match &symbol.form {
            Form::Atom(Terminal::Name(name)) => (name, &[][..]),
            Form::Call(name, arguments) => (name, &arguments[..]),
            _ => return Ok(None),
        };
        match self.rules.get(name.as_str()) {
            Some(rule) if rule.parameters.len() == arguments.len() => Ok(Some((rule, arguments))),
            Some(rule) => {
                let wanted = count(rule.parameters.len(), "argument");
                let message = format!("`{name}` takes {wanted}, not {}", arguments.len());
                Err(Diagnostic::error(Code::Expansion, message).at(symbol.span))
            }
            None if symbol.name().is_some() => Ok(None),
            None => Err(self.undefined(name, symbol.span)),
        }
    }

    /// The error about a name that means nothing.
    pub fn undefined(&self, name: &str, span: Span) -> Diagnostic {
        let rules = self.file.rules.iter().map(|rule| rule.name.text.as_str());
        Diagnostic::error(
            Code::UndefinedSymbol,
            format!("`{name}` is neither a terminal nor a rule"),
        )
        .at(span)
        .suggest(name, rules)
    }
}

fn redefined(name: &str, span: Span, earlier: Span) -> Diagnostic {
    Diagnostic::error(Code::Redeclared, format!("`{name}` is defined twice"))
        .at(span)
        .label(earlier, "also defined here")
}

/// The alternatives of `rule` whose conditions hold, with `arguments` in place of its parameters.
pub fn instantiate(rule: &Rule, arguments: &[Symbol]) -> Result<Vec<Alternative>, Diagnostic> {
    if let Some(long) = arguments.iter().find(|it| it.to_string().len() > LONGEST_ARGUMENT) {
        return Err(endless(long.span));
    }
    let argument = |name: &str| arguments.get(rule.parameters.iter().position(|it| it == name)?);
    let mut alternatives = Vec::new();
    for alternative in &rule.alternatives {
        if let Some(guard) = &alternative.guard
            && !holds(guard, argument(&guard.parameter.text))?
        {
            continue;
        }
        let mut alternative = alternative.clone();
        for item in &mut alternative.items {
            item.symbol.for_each_atom(&mut |atom| {
                if let Some(argument) = atom.name().and_then(argument) {
                    atom.form = argument.form.clone();
                }
            });
            move_brackets(item);
        }
        alternatives.push(alternative);
    }
    Ok(alternatives)
}

/// Gives `item` the brackets of an argument that has come to stand there, and so inside it.
fn move_brackets(item: &mut Item) {
    if unwrap_chosen(&mut item.symbol) && item.binding == Binding::None {
        item.binding = Binding::Chosen;
    }
}

/// Takes the brackets off `symbol`, and tells whether it had any.
fn unwrap_chosen(symbol: &mut Symbol) -> bool {
    match &mut symbol.form {
        Form::Chosen(inner) => {
            symbol.form = inner.form.clone();
            unwrap_chosen(symbol);
            return true;
        }
        Form::Group(items) => items.iter_mut().for_each(move_brackets),
        Form::Repeat(inner, _) => _ = unwrap_chosen(inner),
        _ => {}
    }
    false
}

/// The error about a macro that asks for ever more instances of itself.
pub(super) fn endless(span: Span) -> Diagnostic {
    Diagnostic::error(Code::Limit, "the expansion of this macro goes too deep")
        .at(span)
        .note("a macro that uses itself with ever larger arguments expands without end")
}

/// Whether `guard` holds for the `argument` of its parameter.
pub fn holds(guard: &Guard, argument: Option<&Symbol>) -> Result<bool, Diagnostic> {
    let Guard { parameter, text, .. } = guard;
    let fault = |problem: String| Diagnostic::error(Code::Expansion, problem).at(parameter.span);
    let argument = argument
        .ok_or_else(|| fault(format!("`{}` is not a parameter of this rule", parameter.text)))?;
    let Form::Atom(Terminal::Literal(given)) = &argument.form else {
        let problem =
            format!("a condition takes a string, and `{}` is `{argument}`", parameter.text);
        return Err(fault(problem).label(argument.span, "given here"));
    };
    if !guard.is_regex {
        return Ok((*given == text.text) != guard.is_negated);
    }
    let regex = regex_lite::Regex::new(&text.text).map_err(|error| {
        Diagnostic::error(Code::Pattern, format!("this pattern is faulty: {error}")).at(text.span)
    })?;
    Ok(regex.is_match(given) != guard.is_negated)
}
