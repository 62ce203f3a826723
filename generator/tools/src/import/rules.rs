//! All after the `%%`.

use muskox::diagnostic::{Code, Diagnostic};
use muskox::syntax::Text;
use muskox::syntax::host::{self, Piece};
use muskox_lalrpop::grammar::scope::holds;
use muskox_lalrpop::grammar::types::{Types, tuple};
use muskox_lalrpop::grammar::{Placeholders, bound_names};
use muskox_lalrpop::syntax::{
    Action, Alternative, Binding, Form, Guard, Item, Rule, Symbol, Terminal, selected,
};

use super::Importer;
use super::actions::spaced_bindings;
use super::layout::{self, Line};
use super::reads::taken;
use super::spelling::{attributes, for_each_symbol};

/// The items of an alternative or a group. `@L` and `@R` are no symbols in a `.y` file.
struct Sequence<'a> {
    items: &'a [Item],
    /// Where it stands if it has no symbols.
    empty: &'static str,
}

fn is_location(item: &Item) -> bool {
    matches!(item.symbol.form, Form::Lookahead | Form::Lookbehind)
}

impl Sequence<'_> {
    /// How many symbols stand before the item at `position`.
    fn symbols_before(&self, position: usize) -> usize {
        self.items[..position].iter().filter(|item| !is_location(item)).count()
    }

    /// The expression for the value of the item at `position`.
    fn value(&self, position: usize) -> String {
        let (before, all) = (self.symbols_before(position), self.symbols_before(self.items.len()));
        // `@$.start` passes over empty symbols, and so could lie after a location among them.
        let is_inner =
            |at| is_location(&self.items[at]) && (1..all).contains(&self.symbols_before(at));
        match self.items[position].symbol.form {
            _ if !is_location(&self.items[position]) => format!("${}", before + 1),
            _ if all == 0 => self.empty.to_owned(),
            _ if before == 0 && (0..self.items.len()).any(is_inner) => "@1.start".to_owned(),
            _ if before == 0 => "@$.start".to_owned(),
            _ if before == all => "@$.end".to_owned(),
            Form::Lookahead => format!("@{}.start", before + 1),
            _ => format!("@{before}.end"),
        }
    }

    fn values(&self, positions: &[usize]) -> Vec<String> {
        positions.iter().map(|&position| self.value(position)).collect()
    }
}

impl<'a> Importer<'a> {
    pub(super) fn rules(&mut self) -> Result<String, Diagnostic> {
        let mut text = String::new();
        for rule in &self.file.rules {
            if !rule.parameters.is_empty() {
                self.types = Types::new(self.scope);
                self.types.assume(&rule.parameters);
            }
            text += &format!("\n{}", self.rule(rule)?);
        }
        if self.needs_location_rule {
            let (name, ty) =
                (self.names.fresh("here"), self.file.location_type().unwrap_or("usize"));
            text += &format!("\n%inline {name} -> {ty} : %empty  {{ @$.end }} ;\n");
        }
        Ok(text)
    }

    /// The type of `symbol`, as the `.y` file spells it.
    fn ty(&mut self, symbol: &Symbol) -> Result<String, Diagnostic> {
        let skipped = if self.file.token_type().contains('\'') { "Skipped<'_>" } else { "Skipped" };
        let ty = self.types.of(symbol)?.replace(&self.file.recovery_type(), skipped);
        Ok(muskox::grammar::Type::new(&ty).to_string())
    }

    fn rule(&mut self, rule: &'a Rule) -> Result<String, Diagnostic> {
        let span = rule.name.span;
        let named = |name: &String| Symbol { form: Form::Atom(Terminal::Name(name.clone())), span };
        let form = Form::Call(rule.name.text.clone(), rule.parameters.iter().map(named).collect());
        let ty = rule.ty.clone().map_or_else(|| self.ty(&Symbol { form, span }), Ok)?;

        let mut head = if rule.is_inline { "%inline " } else { "" }.to_owned()
            + &self.names.of_rule(&rule.name.text);
        if !rule.parameters.is_empty() {
            let names: Vec<String> =
                rule.parameters.iter().map(|it| self.names.of_rule(it)).collect();
            head += &format!("({})", names.join(", "));
        }
        if ty != "()" || self.reads.terminals.contains(&Terminal::Name(rule.name.text.clone())) {
            head += &format!(" -> {ty}");
        }
        let before = self.comments.before(rule.span, "") + &attributes(&rule.conditions, "\n");
        let comment = self.comments.after(rule.span);
        let mut lines = Vec::new();
        for alternative in &rule.alternatives {
            lines.push(self.alternative(rule, &ty, alternative)?);
        }
        if lines.is_empty() {
            // A rule has at least one alternative, and this one is never there.
            let symbols = "#[cfg(any())] %empty".to_owned();
            lines.push(Line { before: String::new(), symbols, action: None, after: String::new() });
        }
        Ok(before + &layout::rule(&head, &comment, &lines))
    }

    fn alternative(
        &mut self,
        rule: &Rule,
        ty: &str,
        alternative: &Alternative,
    ) -> Result<Line, Diagnostic> {
        let (items, taken) = (&alternative.items, taken(rule, alternative));
        let sequence = Sequence { items, empty: if rule.is_inline { "@$.end" } else { "@next" } };
        let has_code = alternative.action.is_some();
        let mut symbols = Vec::new();
        for (position, item) in items.iter().enumerate().filter(|it| !is_location(it.1)) {
            let label =
                self.label(item).filter(|_| has_code).map_or(String::new(), |it| format!("[{it}]"));
            symbols.push(self.symbol(rule, &item.symbol, taken.contains(&position))? + &label);
        }
        let mut symbols = attributes(&alternative.conditions, " ") + &spaced(&symbols);
        if let Some(guard) = &alternative.guard {
            symbols += &self.conditions(guard)?;
        }
        let action = match &alternative.action {
            None if ty == "()" || self.passes_on(rule, ty, items, &taken) => None,
            None => Some(tuple(sequence.values(&taken))),
            Some(Action::Lookahead) => Some(sequence.empty.to_owned()),
            Some(Action::Lookbehind) => Some("@$.end".to_owned()),
            Some(Action::Code(code)) => Some(self.code(&sequence, &taken, &code.text, false)),
            Some(Action::Fallible(code)) => Some(self.code(&sequence, &taken, &code.text, true)),
        };
        let action = action.filter(|code| match taken[..] {
            [only] if *code == sequence.value(only) => !self.passes_on(rule, ty, items, &taken),
            _ => !code.is_empty() || ty != "()",
        });
        let action = action.map(|code| if code.is_empty() { "()".to_owned() } else { code });
        let part = alternative.extent;
        Ok(Line {
            before: self.comments.before(part, "  "),
            symbols,
            action,
            after: self.comments.after(part),
        })
    }

    /// Whether an alternative without an action gives the values that are `taken`.
    fn passes_on(&mut self, rule: &Rule, ty: &str, items: &[Item], taken: &[usize]) -> bool {
        let &[only] = taken else { return false };
        let mut others = (0..items.len()).filter(|&at| at != only && !is_location(&items[at]));
        !is_location(&items[only])
            && self.ty(&items[only].symbol).is_ok_and(|own| own == ty)
            && (items[..only].iter().all(is_location)
                || others.all(|at| self.has_value(rule, &items[at].symbol) == Some(false)))
    }

    /// Whether `symbol` has a value in the `.y` file, unless that depends on more than its name.
    fn has_value(&mut self, rule: &Rule, symbol: &Symbol) -> Option<bool> {
        match &symbol.form {
            Form::Atom(Terminal::Name(name)) if rule.parameters.contains(name) => None,
            Form::Atom(terminal) if self.scope.rule(symbol).is_ok_and(|it| it.is_none()) => {
                let is_literal = |it: &&Terminal| matches!(it, Terminal::Literal(_));
                let entry = self
                    .file
                    .rungs
                    .iter()
                    .flatten()
                    .find(|it| it.terminal.as_ref() == Some(terminal));
                let written = entry.and_then(|it| it.pattern.as_ref()).unwrap_or(terminal);
                match self.reads.terminals.contains(terminal) {
                    true => self.ty(symbol).ok().map(|ty| ty != "()"),
                    // A token with a pattern has its text as its value.
                    false => (self.file.tokens.is_some()
                        || Some(written).filter(is_literal) == Some(terminal))
                    .then_some(false),
                }
            }
            Form::Atom(_) => self.ty(symbol).ok().map(|ty| ty != "()"),
            Form::Repeat(..) => Some(true),
            _ => None,
        }
    }

    fn code(&self, sequence: &Sequence, taken: &[usize], code: &str, is_fallible: bool) -> String {
        let is_in_string =
            host::significant(code).any(|it| it.0 == Piece::Literal && it.1.contains("<>"));
        let (mut values, mut bound, mut are_named) = (Vec::new(), Vec::new(), false);
        for (number, &position) in taken.iter().enumerate() {
            let item = &sequence.items[position];
            match &item.binding {
                Binding::Named(pattern) => {
                    values.extend(bound_names(pattern).into_iter().map(str::to_owned));
                    bound.extend(
                        (self.label(item).is_none() && pattern != "_")
                            .then(|| (pattern.clone(), sequence.value(position))),
                    );
                    are_named = true;
                }
                _ if is_in_string => {
                    values.push(format!("__{number}"));
                    bound.push((format!("__{number}"), sequence.value(position)));
                }
                _ => values.push(sequence.value(position)),
            }
        }
        let code = Placeholders { values: &values, are_named, release: self.options.release }
            .fill_in(&spaced_bindings(code));
        let (patterns, bound): (Vec<String>, Vec<String>) = bound.into_iter().unzip();
        let statements = self.failures.statements(&code, is_fallible);
        match patterns.is_empty() {
            true => statements,
            false => format!("let {} = {};\n{statements}", tuple(patterns), tuple(bound)),
        }
    }

    /// The name for `[name]`. A location or a pattern needs a `let`. So does a name that may be imported
    /// too, since in an action that would mean the import.
    fn label<'i>(&self, item: &'i Item) -> Option<&'i str> {
        let Binding::Named(pattern) = &item.binding else { return None };
        let is_name = pattern.is_ascii() && !pattern.contains('(') && !is_location(item);
        let name = bound_names(pattern).pop().filter(|_| is_name)?.trim_start_matches("r#");
        let may_import = |it: &Text| it.text.contains('*') || host::mentions(&it.text, name);
        Some(name).filter(|_| !name.starts_with("yy") && !self.file.uses.iter().any(may_import))
    }

    /// `%if` can only compare, so a regular expression becomes the arguments that it rules out.
    fn conditions(&self, guard: &Guard) -> Result<String, Diagnostic> {
        let parameter = self.names.of_rule(&guard.parameter.text);
        let compare = |sign: &str, other: &Terminal| {
            format!(" %if {parameter} {sign} {}", self.names.of(other))
        };
        if !guard.is_regex {
            let other = Terminal::Literal(guard.text.text.clone());
            return Ok(compare(if guard.is_negated { "!=" } else { "==" }, &other));
        }
        let mut arguments: Vec<&Symbol> = Vec::new();
        for rule in &self.file.rules {
            for_each_symbol(rule, &mut |symbol| {
                if let Form::Call(_, own) = &symbol.form {
                    arguments.extend(own);
                }
            });
        }
        let mut excluded = std::collections::BTreeSet::new();
        for argument in arguments {
            if let Form::Atom(literal @ Terminal::Literal(_)) = &argument.form
                && !holds(guard, Some(argument))?
            {
                excluded.insert(literal);
            }
        }
        Ok(excluded.into_iter().map(|other| compare("!=", other)).collect())
    }

    fn symbol(
        &mut self,
        rule: &Rule,
        symbol: &Symbol,
        is_read: bool,
    ) -> Result<String, Diagnostic> {
        Ok(match &symbol.form {
            Form::Atom(terminal) => self.names.of(terminal),
            Form::Call(name, arguments) => {
                let (called, mut texts) = (self.scope.rule(symbol)?, Vec::new());
                for (position, argument) in arguments.iter().enumerate() {
                    let is_read = called.is_some_and(|it| self.reads.has_argument(it.0, position));
                    if let (Form::Chosen(_), Some((called, _))) = (&argument.form, called) {
                        refuse_brackets(called, &called.parameters[position], argument)?;
                    }
                    texts.push(self.symbol(rule, argument, is_read)?);
                }
                format!("{}({})", self.names.of_rule(name), texts.join(", "))
            }
            Form::Chosen(inner) => self.symbol(rule, inner, is_read)?,
            Form::Group(items) => self.group(rule, symbol, items, is_read)?,
            Form::Repeat(inner, operator) => {
                format!("{}{operator}", self.symbol(rule, inner, is_read)?)
            }
            Form::Lookahead | Form::Lookbehind => {
                self.needs_location_rule = true;
                self.names.fresh("here")
            }
            Form::Error => "error".to_owned(),
        })
    }

    /// A plain group where that has the right value, else a rule of the library, else a group with an action.
    fn group(
        &mut self,
        rule: &Rule,
        group: &Symbol,
        items: &[Item],
        is_read: bool,
    ) -> Result<String, Diagnostic> {
        let taken = if is_read { selected(items) } else { Vec::new() };
        let (mut symbols, mut is_plain) = (Vec::new(), !taken.is_empty());
        for (position, item) in items.iter().enumerate() {
            let is_taken = taken.contains(&position);
            if is_location(item) {
                is_plain &= !is_taken;
            } else {
                symbols.push(self.symbol(rule, &item.symbol, is_taken)?);
                is_plain &= self.has_value(rule, &item.symbol) == Some(is_taken);
            }
        }
        let helper = match (items.len(), &taken[..]) {
            _ if is_plain || !is_read => return Ok(format!("({})", spaced(&symbols))),
            _ if symbols.len() < items.len() => None,
            (1, _) => return Ok(symbols.remove(0)),
            (2, [0]) => Some("terminated"),
            (2, [1]) => Some("preceded"),
            (2, _) => Some("pair"),
            (3, [1]) => Some("delimited"),
            (3, [0, 2]) => Some("separated_pair"),
            _ => None,
        };
        if let Some(name) = helper.filter(|&name| self.names.fresh(name) == name) {
            return Ok(format!("{name}({})", symbols.join(", ")));
        }
        let value = tuple(Sequence { items, empty: "@$.end" }.values(&taken));
        Ok(format!("<{}>({} {{ {value} }})", self.ty(group)?, spaced(&symbols)))
    }
}

/// Refuses an argument in angle brackets, if those may change what `rule` selects.
fn refuse_brackets(rule: &Rule, parameter: &str, argument: &Symbol) -> Result<(), Diagnostic> {
    let is_it = |symbol: &Symbol| symbol.name() == Some(parameter);
    let is_bare = |items: &[Item]| {
        items.len() > 1 && items.iter().any(|it| it.binding == Binding::None && is_it(&it.symbol))
    };
    let mut matters = rule.alternatives.iter().any(|it| is_bare(&it.items));
    for_each_symbol(rule, &mut |symbol| match &symbol.form {
        Form::Group(items) => matters |= is_bare(items),
        Form::Call(_, arguments) => matters |= arguments.iter().any(is_it),
        _ => {}
    });
    let fault =
        Diagnostic::error(Code::Transform, "in a `.y` file, an argument cannot select itself");
    let note = format!("move the angle brackets to where `{}` uses `{parameter}`", rule.name.text);
    if matters { Err(fault.at(argument.span).note(note)) } else { Ok(()) }
}

fn spaced(symbols: &[String]) -> String {
    if symbols.is_empty() { "%empty".to_owned() } else { symbols.join(" ") }
}
