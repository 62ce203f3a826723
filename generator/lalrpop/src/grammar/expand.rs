//! Gives each use of a macro, a group or a repetition a nonterminal, and each action a function.

use std::collections::{HashMap, VecDeque};
use std::rc::Rc;

use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::Span;
use muskox::syntax::Text;

use super::Options;
use super::code::{Placeholders, bound_names, is_variable};
use super::model::{
    Atom, Function, FunctionId, Grammar, Nonterminal, NonterminalId, Production, Recipe, TerminalId,
};
use super::scope::{Scope, endless, instantiate};
use super::terminals::Lexicon;
use super::types::{Types, tuple};
use crate::syntax::{Action, Alternative, Binding, File, Form, Symbol, Terminal, selected};

/// A macro that uses itself twice asks for more in each round, long before it is too deep.
const MOST_NONTERMINALS: usize = 20_000;

struct Expander<'a> {
    scope: &'a Scope<'a>,
    types: Types<'a>,
    options: &'a Options,
    /// What each spelling stands for. Until the end, a terminal's number is its place in `used`.
    atoms: HashMap<String, Atom>,
    used: Vec<(Terminal, Span)>,
    nonterminals: Vec<Nonterminal>,
    functions: Vec<Function>,
    /// The nonterminals without productions so far, each with how many macros lead to it.
    pending: VecDeque<(NonterminalId, Symbol, usize)>,
    depth: usize,
    recovery: Option<Span>,
}

pub(super) fn expand(file: File, options: &Options) -> Result<Grammar, Diagnostic> {
    let scope = Scope::new(&file);
    scope.check()?;
    let mut expander = Expander {
        scope: &scope,
        types: Types::new(&scope),
        options,
        atoms: HashMap::new(),
        used: Vec::new(),
        nonterminals: Vec::new(),
        functions: Vec::new(),
        pending: VecDeque::new(),
        depth: 0,
        recovery: None,
    };
    for rule in file.rules.iter().filter(|rule| rule.parameters.is_empty()) {
        let form = Form::Atom(Terminal::Name(rule.name.text.clone()));
        expander.atom(&Symbol { form, span: rule.name.span })?;
    }
    while let Some((id, symbol, depth)) = expander.pending.pop_front() {
        expander.depth = depth;
        expander.nonterminals[id.0].productions = expander.productions(id, &symbol)?;
    }
    let Expander { used, mut nonterminals, functions, recovery, .. } = expander;
    let lexicon = Lexicon::new(&file, &used, options.release)?;
    let ids: HashMap<&Terminal, usize> =
        lexicon.terminals.iter().map(|it| &it.name).zip(0..).collect();
    for production in nonterminals.iter_mut().flat_map(|it| &mut it.productions) {
        for (atom, _) in &mut production.atoms {
            if let Atom::Terminal(id) = atom {
                *id = TerminalId(ids[&used[id.0].0]);
            }
        }
    }
    Ok(Grammar { file, lexicon, nonterminals, functions, recovery })
}

impl Expander<'_> {
    fn atom(&mut self, symbol: &Symbol) -> Result<Atom, Diagnostic> {
        let spelling = symbol.to_string();
        if let Some(&known) = self.atoms.get(&spelling) {
            return Ok(known);
        }
        let (ty, rule) = (self.types.of(symbol)?, self.scope.rule(symbol)?.map(|it| it.0));
        let atom = match (&symbol.form, rule) {
            (Form::Error, _) => {
                self.recovery = Some(symbol.span);
                Atom::Error
            }
            (Form::Atom(terminal), None) => {
                self.used.push((terminal.clone(), symbol.span));
                Atom::Terminal(TerminalId(self.used.len() - 1))
            }
            (form, _) => {
                let id = NonterminalId(self.nonterminals.len());
                let depth = self.depth + usize::from(matches!(form, Form::Call(..)));
                if depth > self.options.macro_depth {
                    return Err(endless(symbol.span));
                } else if id.0 == MOST_NONTERMINALS {
                    let message =
                        format!("the grammar has more than {MOST_NONTERMINALS} nonterminals");
                    return Err(Diagnostic::error(Code::Limit, message).at(symbol.span));
                }
                self.nonterminals.push(Nonterminal {
                    name: Text { text: spelling.clone(), span: symbol.span },
                    ty,
                    visibility: rule.and_then(|rule| rule.visibility.clone()),
                    is_inline: rule
                        .map_or(!matches!(form, Form::Repeat(_, '+')), |it| it.is_inline),
                    productions: Vec::new(),
                });
                self.pending.push_back((id, symbol.clone(), depth));
                Atom::Nonterminal(id)
            }
        };
        self.atoms.insert(spelling, atom);
        Ok(atom)
    }

    fn productions(
        &mut self,
        id: NonterminalId,
        symbol: &Symbol,
    ) -> Result<Vec<Production>, Diagnostic> {
        let mut productions = Vec::new();
        if let Some((rule, arguments)) = self.scope.rule(symbol)? {
            for alternative in instantiate(rule, arguments)? {
                let symbols: Vec<&Symbol> = alternative.items.iter().map(|it| &it.symbol).collect();
                let recipe = self.recipe(&alternative, self.nonterminals[id.0].ty.clone())?;
                productions.push(self.production(&symbols, recipe, alternative.span)?);
            }
            return Ok(productions);
        }
        let nonempty;
        let forms = match &symbol.form {
            Form::Group(items) => {
                vec![(items.iter().map(|it| &it.symbol).collect(), Recipe::Select(selected(items)))]
            }
            Form::Repeat(inner, '?') => {
                vec![(vec![&**inner], Recipe::Option), (vec![], Recipe::Option)]
            }
            Form::Repeat(inner, '*') => {
                nonempty = Symbol { form: Form::Repeat(inner.clone(), '+'), span: symbol.span };
                vec![(vec![], Recipe::List), (vec![&nonempty], Recipe::Select(vec![0]))]
            }
            Form::Repeat(inner, _) => {
                vec![(vec![&**inner], Recipe::List), (vec![symbol, inner], Recipe::Push)]
            }
            Form::Lookahead => vec![(vec![], Recipe::Lookahead)],
            _ => vec![(vec![], Recipe::Lookbehind)],
        };
        for (symbols, recipe) in forms {
            productions.push(self.production(&symbols, recipe, symbol.span)?);
        }
        Ok(productions)
    }

    fn production(
        &mut self,
        symbols: &[&Symbol],
        recipe: Recipe,
        span: Span,
    ) -> Result<Production, Diagnostic> {
        let mut atoms = Vec::new();
        for symbol in symbols {
            atoms.push((self.atom(symbol)?, symbol.span));
        }
        Ok(Production { atoms, recipe: Rc::new(recipe), depth: 0, span })
    }

    /// How `alternative` makes a value of type `ty`.
    fn recipe(&mut self, alternative: &Alternative, ty: String) -> Result<Recipe, Diagnostic> {
        let (items, positions) = (&alternative.items, selected(&alternative.items));
        let (code, is_fallible) = match &alternative.action {
            None if ty == "()" => return Ok(Recipe::Select(Vec::new())),
            Some(Action::Lookahead | Action::Lookbehind) if !items.is_empty() => {
                let message = "`=>@L` and `=>@R` are for an alternative without symbols";
                return Err(Diagnostic::error(Code::Syntax, message).at(alternative.span));
            }
            Some(Action::Lookahead) => {
                return self.types.of_location(alternative.span).map(|_| Recipe::Lookahead);
            }
            Some(Action::Lookbehind) => {
                return self.types.of_location(alternative.span).map(|_| Recipe::Lookbehind);
            }
            None => (None, false),
            Some(Action::Code(code)) => (Some(code), false),
            Some(Action::Fallible(code)) => (Some(code), true),
        };
        let (mut arguments, mut values) = (Vec::new(), Vec::new());
        for (number, &position) in positions.iter().enumerate() {
            let pattern = match &items[position].binding {
                Binding::Named(pattern) if code.is_some() => pattern.clone(),
                _ => format!("__{number}"),
            };
            values.extend(bound_names(&pattern).into_iter().map(str::to_owned));
            arguments.push((pattern, self.types.of(&items[position].symbol)?));
        }
        let are_named = items.iter().any(|item| matches!(item.binding, Binding::Named(_)));
        let placeholders =
            Placeholders { values: &values, are_named, release: self.options.release };
        let code = match code {
            Some(code) => Text { text: placeholders.fill_in(&code.text), span: code.span },
            None if tuple(arguments.iter().map(|it| it.1.clone()).collect()) == ty => {
                return Ok(Recipe::Select(positions));
            }
            // The types are spelled differently, so only rustc can tell whether they fit.
            None => Text { text: tuple(values), span: alternative.span },
        };
        let passed_on =
            arguments.iter().position(|it| it.1 == ty && is_variable(&code.text, &it.0));
        Ok(match passed_on {
            Some(argument) if !is_fallible => Recipe::Select(vec![positions[argument]]),
            None if !is_fallible && ty == "()" && matches!(&*code.text, "" | "()") => {
                Recipe::Select(Vec::new())
            }
            _ => {
                self.functions.push(Function { arguments, ty, is_fallible, code });
                Recipe::Call(FunctionId(self.functions.len() - 1), positions)
            }
        })
    }
}
