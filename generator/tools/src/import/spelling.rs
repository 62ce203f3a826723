//! LALRPOP's names, patterns and conditions in yacc's notation.

use std::collections::{BTreeMap, BTreeSet};

use muskox::syntax::{quote_char, quote_string};
use muskox_lalrpop::syntax::{Cfg, File, Form, Rule, Symbol, Terminal};

/// The names that mean something else in a `.y` file.
const RESERVED: [&str; 6] = ["error", "YYerror", "YYEOF", "YYUNDEF", "with", "without"];

/// What the `.y` file calls symbols.
pub(super) struct Names {
    /// Each regular expression that is a terminal, and each name that has to change.
    renamed: BTreeMap<Terminal, String>,
    taken: BTreeSet<String>,
}

/// Shows `visit` each symbol of `rule`, and each inside those.
pub(super) fn for_each_symbol<'a>(rule: &'a Rule, visit: &mut dyn FnMut(&'a Symbol)) {
    let items = rule.alternatives.iter().flat_map(|alternative| &alternative.items);
    let mut open: Vec<&Symbol> = items.rev().map(|item| &item.symbol).collect();
    while let Some(symbol) = open.pop() {
        visit(symbol);
        match &symbol.form {
            Form::Call(_, arguments) => open.extend(arguments.iter().rev()),
            Form::Group(items) => open.extend(items.iter().rev().map(|item| &item.symbol)),
            Form::Chosen(inner) | Form::Repeat(inner, _) => open.push(inner),
            _ => {}
        }
    }
}

impl Names {
    pub fn new(file: &File) -> Self {
        // Each with a rule that has it, and how many symbols that has. A pattern is named after the smallest.
        let mut all: Vec<(Terminal, Option<(usize, &str)>)> = Vec::new();
        for rule in &file.rules {
            let mut symbols = Vec::new();
            for_each_symbol(rule, &mut |symbol| symbols.push(symbol));
            let owner = Some((symbols.len(), &*rule.name.text));
            let names = rule.parameters.iter().chain([&rule.name.text]);
            all.extend(names.map(|name| (Terminal::Name(name.clone()), None)));
            for symbol in symbols {
                if let Form::Atom(terminal) = &symbol.form {
                    all.push((terminal.clone(), owner));
                }
            }
        }
        let converted = file.tokens.iter().flat_map(|it| &it.conversions).map(|it| &it.terminal);
        let matched = file.rungs.iter().flatten().filter_map(|it| it.terminal.as_ref());
        all.extend(converted.chain(matched).map(|terminal| (terminal.clone(), None)));
        all.sort_by_key(|it| it.1.map_or(usize::MAX, |owner| owner.0));

        let written = all.iter().map(|it| it.0.to_string());
        let taken = written.chain(RESERVED.map(str::to_owned)).collect();
        let mut names = Self { renamed: BTreeMap::new(), taken };
        for (terminal, owner) in all {
            let wanted = match &terminal {
                _ if names.renamed.contains_key(&terminal) => continue,
                Terminal::Regex(_) => {
                    identifier(&owner.map_or("pattern", |it| it.1).to_uppercase())
                }
                Terminal::Name(name)
                    if RESERVED.contains(&&**name) || identifier(name) != *name =>
                {
                    identifier(name)
                }
                _ => continue,
            };
            let fresh = names.fresh(&wanted);
            names.taken.insert(fresh.clone());
            names.renamed.insert(terminal, fresh);
        }
        names
    }

    /// `wanted`, with a number if the grammar has that name.
    pub fn fresh(&self, wanted: &str) -> String {
        let numbered = (2..).map(|number| format!("{wanted}_{number}"));
        let mut names = [wanted.to_owned()].into_iter().chain(numbered);
        names.find(|name| !self.taken.contains(name)).unwrap_or_default()
    }

    pub fn of(&self, terminal: &Terminal) -> String {
        match (self.renamed.get(terminal), terminal) {
            (Some(name), _) | (None, Terminal::Name(name) | Terminal::Regex(name)) => name.clone(),
            (None, Terminal::Literal(text)) if text.len() == 1 => quote_char(text),
            (None, Terminal::Literal(text)) => quote_string(text),
        }
    }

    pub fn of_rule(&self, name: &str) -> String {
        self.of(&Terminal::Name(name.to_owned()))
    }
}

fn identifier(name: &str) -> String {
    let plain = name.replace(|it: char| !it.is_ascii_alphanumeric(), "_");
    if plain.starts_with(|it: char| !it.is_ascii_digit()) { plain } else { format!("_{plain}") }
}

/// `regex` between slashes.
pub(super) fn pattern(regex: &str) -> String {
    let (mut text, mut characters) = (String::new(), regex.chars());
    while let Some(character) = characters.next() {
        match character {
            '\\' => text.extend([character].into_iter().chain(characters.next())),
            '/' => text += "\\/",
            '\n' if !regex.starts_with("(?x") => text += "\\n",
            plain => text.push(plain),
        }
    }
    format!("/{text}/")
}

/// An attribute for each of `conditions`, with `after` it.
pub(super) fn attributes(conditions: &[Cfg], after: &str) -> String {
    conditions.iter().map(|it| format!("#[cfg({})]{after}", condition(it))).collect()
}

fn condition(cfg: &Cfg) -> String {
    let list = |all: &[Cfg]| all.iter().map(condition).collect::<Vec<_>>().join(", ");
    match cfg {
        Cfg::Feature(name) => format!("feature = {name:?}"),
        Cfg::Not(inner) => format!("not({})", condition(inner)),
        Cfg::All(all) => format!("all({})", list(all)),
        Cfg::Any(any) => format!("any({})", list(any)),
    }
}
