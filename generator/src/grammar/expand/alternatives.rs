//! One alternative, multiplied out over its inline parts.

use std::rc::Rc;

use super::templates::Home;
use super::{Expander, Meaning, Scope, empty_rule};
use crate::diagnostic::{Code, Diagnostic, Reported};
use crate::grammar::action::{Action, ActionId, Body, Input, Part, Recipe, Type};
use crate::grammar::model::{NonterminalId, Origin, Rule, Symbol};
use crate::grammar::references::result_tag;
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::{Alternative, Definition, Element, Spelling, SymbolRef, Term, Text, host};
use crate::token_set::TokenId;

/// One right side that an alternative stands for.
#[derive(Clone, Default)]
pub(super) struct Variant {
    rhs: Vec<Symbol>,
    spans: Vec<Span>,
    parts: Vec<Part>,
    /// Set once the alternative has been read to its end.
    action: ActionId,
    prec: Option<(TokenId, Span)>,
    dprec: Option<usize>,
    node: Option<Text>,
    /// Only that of the outermost alternative counts, since the function has to take that rule's values.
    merge: Option<Text>,
    /// Its last token outside implicitly inlined parts. If that has a precedence the rule keeps it, so
    /// that inlining does not change it.
    last_own_token: Option<TokenId>,
}

impl Variant {
    fn push(&mut self, symbol: Symbol, span: Span) {
        self.rhs.push(symbol);
        self.spans.push(span);
        self.parts.push(Part::Symbol);
        self.last_own_token = symbol.token().or(self.last_own_token);
    }

    fn recipe(&self) -> Rc<Recipe> {
        Rc::new(Recipe { action: self.action, parts: self.parts.clone() })
    }
}

/// What an alternative belongs to.
pub(super) struct Owner {
    output: Input,
    is_group: bool,
}

impl Owner {
    pub fn of(definition: &Definition, written: &str, ty: Option<Type>, scope: &Scope) -> Self {
        let name = Some(definition.label.as_ref().unwrap_or(&definition.name).text.clone());
        let output = Input {
            name,
            is_labelled: false,
            written: written.to_owned(),
            ty,
            span: scope.place(definition.name.span),
        };
        Self { output, is_group: false }
    }

    pub fn group(ty: Option<Type>, span: Span) -> Self {
        Self {
            output: Input { name: None, is_labelled: false, written: String::new(), ty, span },
            is_group: true,
        }
    }
}

impl<'a> Expander<'a> {
    pub(super) fn add_rules(
        &mut self,
        lhs: NonterminalId,
        definition: &'a Definition,
        scope: &Scope<'a>,
    ) -> Result<(), Reported> {
        let nonterminal = &self.nonterminals[lhs];
        let owner = Owner::of(definition, &nonterminal.name, nonterminal.ty.clone(), scope);
        let is_glr = self.settings.glr.is_some();
        for alternative in &definition.alternatives {
            if !self.is_enabled(alternative, scope) {
                continue;
            }
            let variants = self.variants(alternative, &owner, scope)?;
            let verbatim = variants.len() == 1 && self.nonterminals[lhs].is_editable();
            for variant in variants {
                let last_token = variant.rhs.iter().rev().find_map(|symbol| symbol.token());
                let own = variant
                    .last_own_token
                    .filter(|&it| self.symbols.tokens[it].precedence.is_some());
                let default_precedence =
                    own.or(last_token).filter(|_| !self.settings.no_default_precedence);
                self.rules.push(Rule {
                    precedence_token: variant.prec.map(|(token, _)| token).or(default_precedence),
                    prec_span: variant.prec.map(|(_, span)| span),
                    verbatim,
                    node: variant.node,
                    expect: alternative.expect,
                    expect_reduce_reduce: alternative.expect_reduce_reduce,
                    dprec: variant.dprec.filter(|_| is_glr).unwrap_or(0) as u32,
                    merge: variant.merge.filter(|_| is_glr),
                    recipe: Some(Rc::new(Recipe { action: variant.action, parts: variant.parts })),
                    rhs: variant.rhs,
                    rhs_spans: variant.spans,
                    ..empty_rule(lhs, scope.place(alternative.span))
                });
            }
        }
        Ok(())
    }

    /// The right sides of `alternative`. Its action is the last one afterwards.
    pub(super) fn variants(
        &mut self,
        alternative: &'a Alternative,
        owner: &Owner,
        scope: &Scope<'a>,
    ) -> Result<Vec<Variant>, Reported> {
        let mut variants = vec![Variant::default()];
        let mut inputs = Vec::with_capacity(alternative.elements.len());
        let mut labels = Set::default();
        for element in &alternative.elements {
            let span = scope.place(element.span);
            let (written, ty) = if let Term::Action(tag, code) = &element.term {
                // Most read nothing, and a copy of the inputs for each would be quadratic.
                let reads = code.text.contains(['$', '@'])
                    || host::words(&code.text).any(|word| labels.contains(word));
                let seen = if reads { &inputs[..] } else { &[] };
                self.mid_rule(tag.as_ref(), code, element, seen, &mut variants, scope)?
            } else {
                let meaning = self.meaning(element, scope)?;
                self.append(&mut variants, &meaning, span, scope)?;
                (self.name_of(&meaning).to_owned(), self.type_of(&meaning))
            };
            let (name, is_labelled) = (reference_name(element), element.label.is_some());
            inputs.push(Input { name, is_labelled, written, ty, span });
            labels.extend(element.label.as_ref().map(|label| label.text.as_str()));
        }
        let body = match &alternative.action {
            Some(code) if scope.library_use.is_some() => Body::Library(code.clone()),
            Some(code) => Body::Code(code.clone()),
            None if owner.is_group => Body::Tuple,
            None => Body::First,
        };
        let prec =
            alternative.precedence.as_ref().and_then(|symbol| self.precedence_token(symbol, scope));
        let span = scope.place(alternative.span);
        let action = self.add_action(Action {
            body,
            output: owner.output.clone(),
            inputs,
            mid_rule: false,
            is_library: scope.library_use.is_some(),
            span,
        });
        if alternative.dprec.is_some() && variants.iter().any(|it| it.dprec.is_some()) {
            self.report_second_dprec(alternative.span);
        }
        for variant in &mut variants {
            variant.node = variant.node.take().or_else(|| alternative.node.clone());
            (variant.action, variant.prec) = (action, prec.or(variant.prec));
            (variant.dprec, variant.merge) =
                (alternative.dprec.or(variant.dprec), alternative.merge.clone());
        }
        Ok(variants)
    }

    fn report_second_dprec(&mut self, span: Span) {
        let message = "this gives a rule a second `%dprec`, and only one counts";
        let note = "groups and inline rules become part of the rule; give them a rule of their own";
        self.diagnostics.push(Diagnostic::warning(Code::Ignored, message).at(span).note(note));
    }

    fn add_action(&mut self, action: Action) -> ActionId {
        self.actions.push(action);
        ActionId::new(self.actions.len() - 1)
    }

    fn append(
        &mut self,
        variants: &mut Vec<Variant>,
        meaning: &Meaning,
        span: Span,
        scope: &Scope,
    ) -> Result<(), Reported> {
        let inline = match meaning {
            Meaning::Inline(inline) => inline,
            Meaning::Deferred(token) => {
                let token = Symbol::Token(self.symbols.token(&token.0));
                return self.append(variants, &Meaning::Symbol(token), span, scope);
            }
            Meaning::Symbol(symbol) => {
                variants.iter_mut().for_each(|variant| variant.push(*symbol, span));
                let is_written_once = variants.len() == 1 && scope.depth == 0;
                return self
                    .count_expansion(if is_written_once { 0 } else { variants.len() }, span);
            }
        };
        if [&variants[..], &inline.variants]
            .iter()
            .all(|all| all.iter().any(|it| it.dprec.is_some()))
        {
            self.report_second_dprec(span);
        }
        if let Some(function) = inline.variants.iter().find_map(|inlined| inlined.merge.as_ref()) {
            let message =
                "`%merge` needs a rule of its own, so it cannot stand in a group or an inline rule";
            self.diagnostics.push(Diagnostic::error(Code::Expansion, message).at(function.span));
        }
        for prefix in std::mem::take(variants) {
            for inlined in &inline.variants {
                self.count_expansion(
                    1 + prefix.parts.len()
                        + prefix.rhs.len()
                        + inlined.rhs.len()
                        + inlined.recipe().size(),
                    span,
                )?;
                let mut variant = prefix.clone();
                variant.rhs.extend(&inlined.rhs);
                variant.spans.resize(variant.rhs.len(), span);
                variant.parts.push(Part::Inlined(inlined.recipe()));
                variant.prec = inlined.prec.or(variant.prec);
                variant.node = inlined.node.clone().or(variant.node);
                variant.dprec = inlined.dprec.or(variant.dprec);
                let own = inlined.last_own_token.filter(|_| !inline.is_implicit);
                variant.last_own_token = own.or(variant.last_own_token);
                variants.push(variant);
            }
        }
        Ok(())
    }

    /// Makes an empty rule for the action in each variant, since each has its own stack layout.
    fn mid_rule(
        &mut self,
        tag: Option<&Text>,
        code: &Text,
        element: &Element,
        inputs: &[Input],
        variants: &mut [Variant],
        scope: &Scope,
    ) -> Result<(String, Option<Type>), Reported> {
        let declared = tag.map(|tag| tag.text.as_str()).or_else(|| result_tag(&code.text));
        let ty = declared.map(|ty| self.instantiate_type(&Type::of_value(ty), scope));
        let span = element.span;
        let written = "{...}".to_owned();
        let output = Input {
            name: reference_name(element),
            is_labelled: false,
            written: written.clone(),
            ty: ty.clone(),
            span,
        };
        let action = self.add_action(Action {
            body: Body::Code(code.clone()),
            output,
            inputs: inputs.to_vec(),
            mid_rule: true,
            is_library: false,
            span,
        });
        for variant in variants {
            self.mid_rule_actions += 1;
            let lhs = self.add_nonterminal(
                format!("$@{}", self.mid_rule_actions),
                Origin::MidRule,
                span,
                ty.clone(),
            );
            let (parts, context) = match inputs {
                [] => Default::default(),
                _ => (variant.parts.clone(), variant.rhs.clone()),
            };
            self.count_expansion(inputs.len() + parts.len() + context.len(), span)?;
            let recipe = Some(Rc::new(Recipe { action, parts }));
            self.rules.push(Rule { recipe, context, ..empty_rule(lhs, span) });
            variant.push(Symbol::Nonterminal(lhs), span);
        }
        Ok((written, ty))
    }

    /// A name that only `%prec` mentions is a token, as in yacc.
    fn precedence_token(
        &mut self,
        symbol: &SymbolRef,
        scope: &Scope<'a>,
    ) -> Option<(TokenId, Span)> {
        let is_name = symbol.spelling == Spelling::Name;
        let token = match scope.argument(&symbol.text).filter(|_| is_name) {
            Some(Meaning::Symbol(Symbol::Token(token))) => *token,
            Some(Meaning::Deferred(token)) => self.symbols.token(&token.0),
            None if !is_name || self.templates.find(&symbol.text, Home::File).is_none() => {
                self.symbols.token(symbol)
            }
            _ => {
                let message = format!("`%prec` takes a token, and `{}` is not one", symbol.text);
                self.diagnostics.push(Diagnostic::error(Code::Redeclared, message).at(symbol.span));
                return None;
            }
        };
        if self.symbols.tokens[token].precedence.is_none() {
            let message =
                format!("`{}` has no precedence to give", self.symbols.tokens[token].name);
            let ranked = self.symbols.tokens.iter().filter(|token| token.precedence.is_some());
            let fault = Diagnostic::warning(Code::UselessPrecedence, message).at(symbol.span);
            let names = ranked.map(|token| token.name.as_str());
            self.diagnostics.push_suggesting(fault, &symbol.text, names);
        }
        Some((token, symbol.span))
    }
}

/// The name by which `$name` finds an element: its label, or the name of its symbol.
pub fn reference_name(element: &Element) -> Option<String> {
    match (&element.label, &element.term) {
        (Some(label), _) => Some(label.text.clone()),
        (None, Term::Symbol(symbol)) if symbol.spelling == Spelling::Name => {
            Some(symbol.text.clone())
        }
        (None, Term::Repeat(inner, _)) => reference_name(inner),
        _ => None,
    }
}
