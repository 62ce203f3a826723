//! Directives that add to symbols which exist already: names for messages, and aids to recovery.

use super::model::{Grammar, Message, Symbol, Token};
use super::symbols::{Symbols, written};
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::{Directive, File, Spelling, SymbolRef};
use crate::token_set::TokenId;

struct Annotator<'a> {
    symbols: &'a Symbols,
    grammar: &'a mut Grammar,
    diagnostics: &'a mut Diagnostics,
    fallen_back_to: Set<TokenId>,
}

pub(super) fn annotate(
    file: &File,
    symbols: &Symbols,
    grammar: &mut Grammar,
    diagnostics: &mut Diagnostics,
) {
    let mut annotator = Annotator { symbols, grammar, diagnostics, fallen_back_to: Set::default() };
    for declaration in &file.declarations {
        annotator.apply(&declaration.kind, declaration.span);
        let Directive::Hide(names) = &declaration.kind else { continue };
        let rules = || file.definitions.iter().map(|definition| definition.name.text.as_str());
        for name in names.iter().filter(|name| !rules().any(|rule| rule == name.text)) {
            let message = format!("`%hide` takes a rule, and `{}` is not one", name.text);
            let fault = Diagnostic::error(Code::UndefinedSymbol, message).at(name.span);
            annotator.diagnostics.push_suggesting(fault, &name.text, rules());
        }
    }
}

impl Annotator<'_> {
    fn apply(&mut self, directive: &Directive, span: Span) {
        match directive {
            Directive::Display(symbol, text) => match self.symbol(symbol) {
                Some(Symbol::Token(token)) => {
                    self.grammar.tokens[token].display = Some(text.text.clone())
                }
                Some(Symbol::Nonterminal(id)) => {
                    self.grammar.nonterminals[id].display = Some(text.text.clone())
                }
                None => {}
            },
            Directive::ExpectUnused(list) => {
                for symbol in list.iter().filter_map(|symbol| self.symbols.find(symbol)) {
                    match symbol {
                        Symbol::Token(token) => self.grammar.tokens[token].may_be_unused = true,
                        Symbol::Nonterminal(id) => {
                            self.grammar.nonterminals[id].may_be_unused = true
                        }
                    }
                }
            }
            Directive::Message(text, list) => {
                let example: Option<_> =
                    list.iter().map(|symbol| Some((self.symbol(symbol)?, symbol.span))).collect();
                self.grammar
                    .messages
                    .extend(example.map(|example| Message { text: text.clone(), example }));
            }
            Directive::Fallback(list) => self.fallback(&list[0], &list[1..]),
            Directive::Sync(list) => self.each_token(list, |token| token.synchronises = true),
            Directive::Insert(list, value) => {
                self.each_token(list, |token| token.inserted_value = Some(value.clone()))
            }
            Directive::InsertCost(cost, list) => {
                let cost = self.cost(*cost, span);
                self.each_token(list, |token| token.insert_cost = cost);
            }
            Directive::DeleteCost(cost, list) => {
                let cost = self.cost(*cost, span);
                self.each_token(list, |token| token.delete_cost = cost);
            }
            _ => {}
        }
    }

    fn symbol(&mut self, symbol: &SymbolRef) -> Option<Symbol> {
        // A token without a name can be called by its bare text, as grmtools does.
        let quoted =
            || self.symbols.find(&SymbolRef { spelling: Spelling::String, ..symbol.clone() });
        let found = self.symbols.find(symbol).or_else(quoted);
        if found.is_none() {
            self.symbols.report_undefined(symbol, std::iter::empty(), self.diagnostics);
        }
        found
    }

    fn token(&mut self, symbol: &SymbolRef) -> Option<TokenId> {
        let is_lalrpop = self.grammar.settings.is_lalrpop;
        let token = self.symbol(symbol)?.token().filter(|&it| it > TokenId::ERROR || is_lalrpop);
        if token.is_none() {
            self.diagnostics.push(no_input_token(symbol));
        }
        token
    }

    fn each_token(&mut self, list: &[SymbolRef], change: impl Fn(&mut Token)) {
        for symbol in list {
            if let Some(token) = self.token(symbol) {
                change(&mut self.grammar.tokens[token]);
            }
        }
    }

    fn cost(&mut self, cost: usize, span: Span) -> u8 {
        const HIGHEST: u8 = 9;
        if cost > usize::from(HIGHEST) {
            self.diagnostics.push(
                Diagnostic::error(
                    Code::Syntax,
                    format!("a cost is from 1 to {HIGHEST}, or 0 for never"),
                )
                .at(span),
            );
        }
        cost.min(HIGHEST.into()) as u8
    }

    fn fallback(&mut self, target: &SymbolRef, keywords: &[SymbolRef]) {
        let Some(target) = self.token(target) else { return };
        self.fallen_back_to.insert(target);
        for keyword in keywords {
            let Some(token) = self.token(keyword) else { continue };
            let tokens = &mut self.grammar.tokens;
            if token == target
                || tokens[target].fallback.is_some()
                || self.fallen_back_to.contains(&token)
            {
                let fault = Diagnostic::error(
                    Code::Redeclared,
                    "a token that others fall back to cannot fall back itself",
                );
                self.diagnostics.push(fault.at(keyword.span));
            } else if tokens[token]
                .fallback
                .replace(target)
                .is_some_and(|earlier| earlier != target)
            {
                let message = format!("`{}` falls back to two tokens", written(keyword));
                self.diagnostics
                    .push(Diagnostic::error(Code::Redeclared, message).at(keyword.span));
            }
        }
    }
}

/// The error for a nonterminal, `error` or the end of input where a declaration takes a token.
pub(super) fn no_input_token(symbol: &SymbolRef) -> Diagnostic {
    let message = format!("this takes a token of the input, and `{}` is not one", written(symbol));
    Diagnostic::error(Code::Syntax, message).at(symbol.span)
}
