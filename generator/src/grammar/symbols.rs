//! The symbol table: which names are tokens, and what is declared about each.

use super::action::Type;
use super::model::{NonterminalId, Precedence, Symbol, Token};
use super::settings::Settings;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::hash::{Map, Set};
use crate::source::Span;
use crate::syntax::{
    Declared, Directive, File, Spelling, SymbolRef, Text, quote_char, quote_string,
};
use crate::token_set::TokenId;

/// The tokens that every grammar has, in order, each with Bison's name for it.
const BUILT_IN: [[&str; 2]; 2] = [["$end", "YYEOF"], ["error", "YYerror"]];

#[derive(Debug, Default)]
pub(super) struct Symbols {
    /// They move into the grammar once the rules are expanded.
    pub tokens: Vec<Token>,
    /// The nonterminals that have been written, by name.
    pub nonterminals: Map<String, NonterminalId>,
    /// What `%type` and `%nterm` say of names that are not tokens.
    pub declared: Vec<DeclaredName>,
    /// The type that is declared for `error`, with its place.
    pub error_type: Option<(Type, Span)>,
    /// What `#[cfg]` has left out.
    left_out: Vec<Text>,
    by_spelling: [Map<String, TokenId>; 4],
    type_spans: Map<TokenId, Span>,
    /// The type of a token that is a pattern.
    text_type: Option<Type>,
    /// In grmtools, quotes do not tell tokens apart. The names with rules are still no tokens.
    grmtools_rules: Option<Set<String>>,
}

#[derive(Debug)]
pub(super) struct DeclaredName {
    pub name: Text,
    pub tag: Option<Text>,
    /// By `%nterm`, which makes it a nonterminal even without rules.
    pub is_nonterminal: bool,
}

impl Symbols {
    pub fn declare(file: &File, settings: &Settings, diagnostics: &mut Diagnostics) -> Self {
        let rule_names =
            || file.definitions.iter().map(|definition| definition.name.text.clone()).collect();
        let grmtools_rules = file.is_grmtools().then(rule_names);
        let text_type = Some(settings.text_type());
        let mut symbols = Symbols { grmtools_rules, text_type, ..Symbols::default() };
        symbols.left_out.clone_from(&file.left_out);
        for [name, bison_name] in BUILT_IN {
            let id = symbols.token(&SymbolRef {
                spelling: Spelling::Name,
                text: name.to_owned(),
                span: Span::default(),
            });
            symbols.by_spelling[Spelling::Name as usize].insert(bison_name.to_owned(), id);
        }
        for declaration in &file.declarations {
            if let Directive::Token(list) | Directive::Precedence(_, list) = &declaration.kind {
                let ends = list.iter().filter(|declared| declared.number == Some(0));
                ends.for_each(|declared| symbols.name_the_end(&declared.symbol));
            }
        }
        // `%token` goes first, because an alias may be used above the line that gives it.
        for declaration in &file.declarations {
            if let Directive::Token(list) = &declaration.kind {
                list.iter()
                    .for_each(|declared| symbols.declare_token(declared, settings, diagnostics));
            }
        }
        for declaration in &file.declarations {
            let supplied = match &declaration.kind {
                Directive::External(list) => list,
                Directive::Layout(kind, list, _) => &list[..kind.supplied()],
                _ => continue,
            };
            supplied.iter().for_each(|symbol| _ = symbols.token(symbol));
        }
        let mut level = 0;
        for declaration in &file.declarations {
            if let Directive::Precedence(associativity, list) = &declaration.kind {
                level += 1;
                for declared in list {
                    let precedence = Precedence {
                        level,
                        associativity: *associativity,
                        span: declared.symbol.span,
                    };
                    symbols.set_precedence(declared, precedence, diagnostics);
                }
            }
        }
        for declaration in &file.declarations {
            if let Directive::Type(list) | Directive::Nonterminal(list) = &declaration.kind {
                let is_nonterminal = matches!(declaration.kind, Directive::Nonterminal(_));
                list.iter().for_each(|declared| {
                    symbols.declare_type(declared, is_nonterminal, diagnostics)
                });
            }
        }
        for token in symbols
            .tokens
            .iter_mut()
            .filter(|token| token.has_pattern && settings.token_type.is_none())
        {
            token.ty.get_or_insert_with(|| settings.text_type());
        }
        let error_span = symbols.type_spans.get(&TokenId::ERROR).copied();
        symbols.error_type = symbols.tokens[TokenId::ERROR].ty.clone().zip(error_span);
        // The parser supplies these two itself, so they have no value of the user's.
        let supplied = if settings.is_lalrpop { 1 } else { 2 };
        for token in symbols.tokens[..supplied].iter_mut().filter(|token| token.ty.is_some()) {
            token.ty = Some(Type::unit());
        }
        for declaration in &file.declarations {
            if let Directive::Fallback(list) = &declaration.kind {
                symbols.share_type(&list[0], &list[1..], diagnostics);
            }
        }
        symbols
    }

    /// A soft keyword may be shifted as the token that it falls back to, so it carries that one's value.
    fn share_type(
        &mut self,
        general: &SymbolRef,
        keywords: &[SymbolRef],
        diagnostics: &mut Diagnostics,
    ) {
        let Some(general) = self.find_token(general) else { return };
        for keyword in keywords {
            let id = if keyword.spelling == Spelling::Name {
                self.find_token(keyword)
            } else {
                Some(self.token(keyword))
            };
            let (Some(id), ty) = (id, self.tokens[general].ty.clone()) else { continue };
            if self.type_spans.contains_key(&id) && self.tokens[id].ty != ty {
                let problem = format!(
                    "falls back to `{}`, so it has to have the same type",
                    self.tokens[general].name
                );
                diagnostics.push(redeclared(keyword, &problem, self.type_spans[&id]));
            }
            self.tokens[id].ty = ty;
        }
    }

    fn spelling(&self, symbol: &SymbolRef) -> usize {
        match &self.grmtools_rules {
            _ if symbol.spelling == Spelling::Pattern => Spelling::Pattern as usize,
            Some(rules) if symbol.spelling != Spelling::Name || !rules.contains(&symbol.text) => {
                let is_built_in = symbol.spelling == Spelling::Name
                    && BUILT_IN.as_flattened().contains(&&*symbol.text);
                (if is_built_in { Spelling::Name } else { Spelling::String }) as usize
            }
            _ => symbol.spelling as usize,
        }
    }

    pub fn find_token(&self, symbol: &SymbolRef) -> Option<TokenId> {
        self.by_spelling[self.spelling(symbol)].get(&symbol.text).copied()
    }

    pub fn find(&self, symbol: &SymbolRef) -> Option<Symbol> {
        let nonterminal =
            || self.nonterminals.get(&symbol.text).filter(|_| symbol.spelling == Spelling::Name);
        self.find_token(symbol)
            .map(Symbol::Token)
            .or_else(|| Some(Symbol::Nonterminal(*nonterminal()?)))
    }

    /// The token that `symbol` names, which is made if there is none yet.
    pub fn token(&mut self, symbol: &SymbolRef) -> TokenId {
        let is_pattern = symbol.spelling == Spelling::Pattern;
        if let Some(id) = self.find_token(symbol) {
            // Patterns rank by their first use in the file, and rules are not expanded in that order.
            if is_pattern {
                self.tokens[id].span = self.tokens[id].span.min(symbol.span);
            }
            return id;
        }
        let id = TokenId::new(self.tokens.len());
        self.by_spelling[self.spelling(symbol)].insert(symbol.text.clone(), id);
        self.tokens.push(Token {
            name: written(symbol),
            spelling: symbol.spelling,
            literal: (symbol.spelling != Spelling::Name && !is_pattern)
                .then(|| symbol.text.clone()),
            span: symbol.span,
            ty: self.ty(symbol),
            precedence: None,
            has_pattern: is_pattern,
            display: None,
            mapping: None,
            fallback: None,
            inserted_value: None,
            insert_cost: 1,
            delete_cost: 1,
            synchronises: false,
            may_be_unused: false,
        });
        id
    }

    /// The type of the token that `symbol` makes, if nothing is declared about it.
    pub fn ty(&self, symbol: &SymbolRef) -> Option<Type> {
        self.text_type.clone().filter(|_| symbol.spelling == Spelling::Pattern)
    }

    /// Reports a name that means nothing, with the nearest one that does.
    pub fn report_undefined<'a>(
        &'a self,
        symbol: &SymbolRef,
        others: impl Iterator<Item = &'a str>,
        diagnostics: &mut Diagnostics,
    ) {
        let message = format!("`{}` is neither a token nor a rule", written(symbol));
        let fault = Diagnostic::error(Code::UndefinedSymbol, message).at(symbol.span);
        match self.left_out.iter().find(|name| name.text == symbol.text) {
            Some(name) => diagnostics.push(fault.label(name.span, "`#[cfg]` leaves this out")),
            None => diagnostics.push_suggesting(fault, &symbol.text, self.names().chain(others)),
        }
    }

    /// The names of tokens and nonterminals.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        let tokens = self.by_spelling[Spelling::Name as usize].keys();
        tokens.chain(self.nonterminals.keys()).map(String::as_str)
    }

    /// The token with the number 0 is the end of input.
    fn name_the_end(&mut self, symbol: &SymbolRef) {
        if self.find_token(symbol).is_none() {
            self.by_spelling[self.spelling(symbol)].insert(symbol.text.clone(), TokenId::END);
            let end = &mut self.tokens[TokenId::END];
            (end.name, end.span) = (written(symbol), symbol.span);
        }
    }

    /// Declares a token in a list that may give it a type.
    fn listed_token(&mut self, declared: &Declared, diagnostics: &mut Diagnostics) -> TokenId {
        let id = self.token(&declared.symbol);
        self.set_type(id, declared, diagnostics);
        id
    }

    fn declare_token(
        &mut self,
        declared: &Declared,
        settings: &Settings,
        diagnostics: &mut Diagnostics,
    ) {
        let id = self.listed_token(declared, diagnostics);
        self.tokens[id].has_pattern |= declared.lexing.pattern.is_some();
        if declared.mapping.is_some() {
            self.tokens[id].mapping.clone_from(&declared.mapping);
        }
        let Some(alias) = &declared.alias else { return };
        let warn = |problem: String, earlier| doubtful(alias, &problem, earlier);
        let token = &self.tokens[id];
        match self.find_token(alias) {
            // There, the strings of a list are tokens of their own.
            _ if self.grmtools_rules.is_some() => _ = self.token(alias),
            Some(other) if other == id => {}
            Some(other) => {
                let other = &self.tokens[other];
                diagnostics.push(warn(format!("already stands for `{}`", other.name), other.span));
            }
            None => {
                if token.spelling == Spelling::Name && token.literal.is_some() {
                    // As a token of its own, it would have no variant or the wrong text.
                    let stays = token.has_pattern || settings.token_type.is_some();
                    let outcome =
                        if stays { "" } else { ", so as in Bison it is a token of its own" };
                    let problem = format!("is a second alias of `{}`{outcome}", token.name);
                    diagnostics.push(warn(problem, token.span));
                    if !stays {
                        return;
                    }
                }
                self.by_spelling[alias.spelling as usize].insert(alias.text.clone(), id);
                self.tokens[id].literal.get_or_insert_with(|| alias.text.clone());
            }
        }
    }

    fn set_precedence(
        &mut self,
        declared: &Declared,
        precedence: Precedence,
        diagnostics: &mut Diagnostics,
    ) {
        let id = self.listed_token(declared, diagnostics);
        if let Some(earlier) = self.tokens[id].precedence.replace(precedence) {
            diagnostics.push(redeclared(
                &declared.symbol,
                "is given a precedence twice",
                earlier.span,
            ));
        }
    }

    fn set_type(&mut self, id: TokenId, declared: &Declared, diagnostics: &mut Diagnostics) {
        let Some(tag) = declared.tag.as_ref().filter(|tag| !tag.text.trim().is_empty()) else {
            return;
        };
        let ty = Type::of_value(&tag.text);
        let earlier = *self.type_spans.entry(id).or_insert(tag.span);
        if *self.tokens[id].ty.get_or_insert_with(|| ty.clone()) != ty {
            diagnostics.push(redeclared(&declared.symbol, "is given two types", earlier));
        }
    }

    fn declare_type(
        &mut self,
        declared: &Declared,
        is_nonterminal: bool,
        diagnostics: &mut Diagnostics,
    ) {
        let symbol = &declared.symbol;
        if symbol.spelling == Spelling::Name && self.find_token(symbol).is_none() {
            let name = Text { text: symbol.text.clone(), span: symbol.span };
            return self.declared.push(DeclaredName {
                name,
                tag: declared.tag.clone(),
                is_nonterminal,
            });
        }
        let id = self.listed_token(declared, diagnostics);
        if is_nonterminal {
            diagnostics.push(redeclared(
                symbol,
                "is a token, so it cannot be a nonterminal",
                self.tokens[id].span,
            ));
        }
    }
}

pub(super) fn written(symbol: &SymbolRef) -> String {
    match symbol.spelling {
        Spelling::Name => symbol.text.clone(),
        Spelling::Char => quote_char(&symbol.text),
        Spelling::String => quote_string(&symbol.text),
        Spelling::Pattern => format!("/{}/", symbol.text),
    }
}

pub(super) fn name_ref(name: &Text) -> SymbolRef {
    SymbolRef { spelling: Spelling::Name, text: name.text.clone(), span: name.span }
}

pub(super) fn redeclared(symbol: &SymbolRef, problem: &str, earlier: Span) -> Diagnostic {
    let fault = Diagnostic::error(Code::Redeclared, format!("`{}` {problem}", written(symbol)))
        .at(symbol.span);
    if earlier == Span::default() { fault } else { fault.label(earlier, "declared here") }
}

/// The same as a warning, for declarations that can be read all the same.
pub(super) fn doubtful(symbol: &SymbolRef, problem: &str, earlier: Span) -> Diagnostic {
    Diagnostic { severity: Severity::Warning, ..redeclared(symbol, problem, earlier) }
}
