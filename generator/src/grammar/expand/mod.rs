//! Turns definitions into plain rules.
//!
//! `templates` says what each name is, `terms` resolves what stands in an alternative, and
//! `alternatives` multiplies an alternative out over its inline parts. `flags` and `conditions` deal
//! with `%if`.

mod alternatives;
mod conditions;
mod flags;
mod templates;
mod terms;

use std::collections::VecDeque;
use std::rc::Rc;

use super::action::{Action, Type};
use super::model::{Grammar, Nonterminal, NonterminalId, Origin, Rule, RuleId, Start, Symbol};
use super::settings::Settings;
use super::symbols::{Symbols, name_ref};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use crate::hash::{Map, Set};
use crate::source::Span;
use crate::syntax::{Directive, File, SymbolRef};
use alternatives::Variant;
pub use alternatives::reference_name;
use flags::{FlagSet, Flags};
use templates::{Home, Template, Templates};

/// The text of the standard library.
pub const LIBRARY: &str = include_str!("library.y");

/// What an element stands for.
#[derive(Clone)]
enum Meaning {
    Symbol(Symbol),
    /// An inline rule or a group, multiplied out.
    Inline(Rc<Inline>),
    /// A literal or a pattern that is an argument, and no token so far, with its name.
    Deferred(Rc<(SymbolRef, String)>),
}

struct Inline {
    name: String,
    ty: Option<Type>,
    variants: Vec<Variant>,
    /// The author did not ask for it to be inline.
    is_implicit: bool,
}

/// The surroundings of an alternative.
#[derive(Clone, Default)]
struct Scope<'a> {
    /// What the parameters stand for.
    arguments: Vec<(&'a str, Meaning)>,
    /// Inside the standard library: the place in the user's file that stands in for all others.
    library_use: Option<Span>,
    /// The flags that are set.
    flags: FlagSet,
    depth: usize,
}

impl Scope<'_> {
    fn argument(&self, parameter: &str) -> Option<&Meaning> {
        self.arguments.iter().find(|it| it.0 == parameter).map(|it| &it.1)
    }

    fn place(&self, span: Span) -> Span {
        self.library_use.unwrap_or(span)
    }
}

struct Expander<'a> {
    file: &'a File,
    settings: &'a Settings,
    templates: &'a Templates<'a>,
    flags: Flags<'a>,
    /// The library's instances that are inlined although their rules do not say so.
    inlined: &'a [String],
    /// The types of rules that declare none, by name.
    inferred: &'a Map<String, Type>,
    /// Some `%if` compares a parameter, so an argument becomes a token only where a rule has it.
    defers_tokens: bool,
    /// The symbol of each such `%if`, and whether an argument has been that.
    compared: Vec<(Span, bool)>,
    symbols: &'a mut Symbols,
    diagnostics: &'a mut Diagnostics,
    nonterminals: Vec<Nonterminal>,
    rules: Vec<Rule>,
    actions: Vec<Action>,
    /// By name; `None` while an inline rule is being expanded.
    instances: Map<(Home, String), Option<Meaning>>,
    /// For each way that a group or an instance reads, what tells apart those that differ all the same.
    namesakes: Map<String, Vec<String>>,
    /// Instances whose rules are still to be made.
    pending: VecDeque<(NonterminalId, &'a Template<'a>, Scope<'a>)>,
    mid_rule_actions: usize,
    /// Counted against `limit.expansion`.
    added_symbols: usize,
}

pub(super) fn expand(
    file: &File,
    settings: Settings,
    inlined: &[String],
    inferred: &Map<String, Type>,
    symbols: &mut Symbols,
    diagnostics: &mut Diagnostics,
) -> Result<Grammar, Reported> {
    let library = templates::library(file, &settings.items);
    let templates = Templates::collect(file, &library, symbols, diagnostics);
    let mut expander = Expander {
        file,
        settings: &settings,
        templates: &templates,
        flags: Flags::read(file, &templates, diagnostics),
        inlined,
        inferred,
        defers_tokens: conditions::are_used(file),
        symbols,
        diagnostics,
        nonterminals: Vec::new(),
        rules: Vec::new(),
        actions: Vec::new(),
        instances: Map::default(),
        namesakes: Map::default(),
        pending: VecDeque::new(),
        compared: Vec::new(),
        mid_rule_actions: 0,
        added_symbols: 0,
    };
    let starts = expander.run()?;
    let Expander { nonterminals, rules, actions, .. } = expander;
    let (tokens, host) = (std::mem::take(&mut symbols.tokens), file.host());
    Ok(Grammar {
        tokens,
        nonterminals,
        rules,
        starts,
        actions,
        lexicon: None,
        messages: Vec::new(),
        settings,
        host,
        is_grmtools: file.is_grmtools(),
        has_inferred_types: !inferred.is_empty(),
        symbols: Rc::default(),
    })
}

impl<'a> Expander<'a> {
    fn run(&mut self) -> Result<Vec<Start>, Reported> {
        self.add_nonterminal("$accept".to_owned(), Origin::Accept, Span::default(), None);
        self.declare_nonterminals();
        let start_symbols = self.start_symbols()?;
        let mut starts = vec![self.add_start(start_symbols[0])];
        for definition in &self.file.definitions {
            let plain = self.symbols.nonterminals.get(&definition.name.text);
            if let Some(&lhs) = plain.filter(|_| definition.parameters.is_empty()) {
                self.add_rules(lhs, definition, &Scope::default())?;
            }
        }
        while let Some((lhs, template, scope)) = self.pending.pop_front() {
            for definition in &template.definitions {
                self.add_rules(lhs, definition, &scope)?;
            }
        }
        starts.extend(start_symbols[1..].iter().map(|&start| self.add_start(start)));
        self.report_unused_templates();
        self.report_idle_conditions();
        Ok(starts)
    }

    fn declare_nonterminals(&mut self) {
        for template in self.templates.written().filter(|template| template.is_plain()) {
            let ty = template.ty.clone().or_else(|| self.undeclared_type(&template.name.text));
            let id = self.add_nonterminal(
                template.name.text.clone(),
                Origin::Written,
                template.name.span,
                ty,
            );
            self.nonterminals[id].unflagged = (template.flags.get() != 0).then_some(id);
            self.symbols.nonterminals.insert(template.name.text.clone(), id);
        }
    }

    fn undeclared_type(&self, name: &str) -> Option<Type> {
        self.settings.value_type.as_ref().or(self.inferred.get(name)).cloned()
    }

    fn add_nonterminal(
        &mut self,
        name: String,
        origin: Origin,
        span: Span,
        ty: Option<Type>,
    ) -> NonterminalId {
        let (rules, display) = (Vec::new(), None);
        self.nonterminals.push(Nonterminal {
            name,
            origin,
            unflagged: None,
            span,
            ty,
            rules,
            productive: false,
            useful: false,
            display,
            may_be_unused: false,
        });
        NonterminalId::new(self.nonterminals.len() - 1)
    }

    /// At least one.
    fn start_symbols(&mut self) -> Result<Vec<(Symbol, Span)>, Reported> {
        let declared =
            self.file.declarations.iter().filter_map(|declaration| match &declaration.kind {
                Directive::Start(list) => Some(list),
                _ => None,
            });
        let mut starts: Vec<(Symbol, Span)> = Vec::new();
        let mut known = Set::default();
        for written in declared.flatten() {
            match self.symbols.find(written) {
                Some(symbol) if !known.insert(symbol) => {}
                Some(symbol) => starts.push((symbol, written.span)),
                None => self.report_start(written),
            }
        }
        if starts.is_empty() {
            let Some(first) = self.nonterminals.get(1) else {
                let fault =
                    Diagnostic::error(Code::EmptyLanguage, "no rule can be the start symbol");
                let fault = fault
                    .at(self.file.separator)
                    .note("it takes a rule that is not inline and has no parameters");
                return Err(self.diagnostics.fail(fault));
            };
            starts.push((Symbol::Nonterminal(NonterminalId(1)), first.span));
        }
        Ok(starts)
    }

    fn report_start(&mut self, written: &SymbolRef) {
        if self.templates.find(&written.text, Home::File).is_none() {
            return self.symbols.report_undefined(written, std::iter::empty(), self.diagnostics);
        }
        let message = "a start symbol cannot be inline or have parameters";
        self.diagnostics.push(Diagnostic::error(Code::Expansion, message).at(written.span));
    }

    fn add_start(&mut self, (symbol, span): (Symbol, Span)) -> Start {
        let rule = Rule {
            rhs: vec![symbol],
            rhs_spans: vec![span],
            ..empty_rule(NonterminalId::ACCEPT, span)
        };
        self.rules.push(rule);
        Start { symbol, rule: RuleId::new(self.rules.len() - 1) }
    }

    fn report_unused_templates(&mut self) {
        for declaration in &self.file.declarations {
            let Directive::ExpectUnused(list) = &declaration.kind else { continue };
            let named =
                list.iter().filter_map(|symbol| self.templates.find(&symbol.text, Home::File));
            named.for_each(|template| template.used.set(true));
        }
        for template in
            self.templates.written().filter(|template| !template.is_plain() && !template.used.get())
        {
            let name = name_ref(&template.name);
            self.diagnostics.push(
                Diagnostic::warning(Code::Useless, format!("`{}` is never used", name.text))
                    .at(name.span),
            );
        }
    }
}

fn empty_rule(lhs: NonterminalId, span: Span) -> Rule {
    Rule {
        lhs,
        node: None,
        rhs: Vec::new(),
        rhs_spans: Vec::new(),
        span,
        precedence_token: None,
        prec_span: None,
        verbatim: false,
        expect: None,
        expect_reduce_reduce: None,
        dprec: 0,
        merge: None,
        recipe: None,
        context: Vec::new(),
        useful: false,
    }
}
