//! Which terminals' values are read. In LALRPOP each has one, and in a `.y` file only those that need it.

use std::collections::BTreeSet;

use muskox::syntax::host;
use muskox_lalrpop::grammar::scope::Scope;
use muskox_lalrpop::syntax::{
    Action, Alternative, Binding, Form, Item, Rule, Symbol, Terminal, selected,
};

#[derive(Default)]
pub(super) struct Reads {
    /// Rules are among them, by their names.
    pub terminals: BTreeSet<Terminal>,
    /// The macros' parameters whose values are read, by the names of both.
    parameters: BTreeSet<(String, String)>,
    /// The value of `!` is read.
    pub error: bool,
}

/// The positions of the symbols whose values an alternative of `rule` takes.
pub(super) fn taken(rule: &Rule, alternative: &Alternative) -> Vec<usize> {
    let is_named = |item: &Item| matches!(item.binding, Binding::Named(_));
    let takes_any = match &alternative.action {
        Some(Action::Code(code) | Action::Fallible(code)) => {
            code.text.contains("<>") || alternative.items.iter().any(is_named)
        }
        Some(Action::Lookahead | Action::Lookbehind) => false,
        None => rule.ty.as_deref() != Some("()"),
    };
    if takes_any { selected(&alternative.items) } else { Vec::new() }
}

impl Reads {
    pub fn new(scope: &Scope) -> Self {
        let mut reads = Self::default();
        for rule in &scope.file.rules {
            let is_in_type =
                |name: &&String| rule.ty.as_ref().is_some_and(|ty| host::mentions(ty, name));
            let typed = rule.parameters.iter().filter(is_in_type);
            reads.parameters.extend(typed.map(|name| (rule.name.text.clone(), name.clone())));
        }
        // A parameter that turns out to be read makes its arguments so, also in rules that came before.
        let mut known = None;
        while known.replace(reads.parameters.len()) != Some(reads.parameters.len()) {
            for rule in &scope.file.rules {
                for alternative in &rule.alternatives {
                    reads.items(scope, rule, &alternative.items, &taken(rule, alternative));
                }
            }
        }
        reads
    }

    /// Whether `rule` reads the value of its parameter number `position`.
    pub fn has_argument(&self, rule: &Rule, position: usize) -> bool {
        self.parameters.contains(&(rule.name.text.clone(), rule.parameters[position].clone()))
    }

    fn items(&mut self, scope: &Scope, rule: &Rule, items: &[Item], taken: &[usize]) {
        for (position, item) in items.iter().enumerate() {
            self.symbol(scope, rule, &item.symbol, taken.contains(&position));
        }
    }

    fn symbol(&mut self, scope: &Scope, rule: &Rule, symbol: &Symbol, is_read: bool) {
        match &symbol.form {
            Form::Atom(Terminal::Name(name)) if is_read && rule.parameters.contains(name) => {
                self.parameters.insert((rule.name.text.clone(), name.clone()));
            }
            Form::Atom(terminal) if is_read => _ = self.terminals.insert(terminal.clone()),
            Form::Call(name, arguments) => {
                self.terminals.extend(is_read.then(|| Terminal::Name(name.clone())));
                let called = scope.rule(symbol).ok().flatten();
                for (position, argument) in arguments.iter().enumerate() {
                    let is_read = called.is_some_and(|it| self.has_argument(it.0, position));
                    self.symbol(scope, rule, argument, is_read);
                }
            }
            Form::Group(items) if is_read => self.items(scope, rule, items, &selected(items)),
            Form::Group(items) => self.items(scope, rule, items, &[]),
            Form::Chosen(inner) | Form::Repeat(inner, _) => {
                self.symbol(scope, rule, inner, is_read)
            }
            Form::Error => self.error |= is_read,
            Form::Atom(_) | Form::Lookahead | Form::Lookbehind => {}
        }
    }
}
