//! Flags: parameters that every rule passes on without a word.
//!
//! `with(F, x)` and `without(F, x)` set a flag for `x` and all below it, and `%if F` keeps an
//! alternative only where it is set. A rule *depends* on a flag if it tests the flag, or uses a rule
//! that depends on it outside such a call. It gets one instance for each value of those flags alone,
//! so a rule that never leads to an `%if` is not copied.

use super::templates::{Home, Templates};
use super::{Expander, Meaning, Scope};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use crate::grammar::symbols::{name_ref, redeclared};
use crate::source::Span;
use crate::syntax::{Alternative, Directive, Element, File, Spelling, Term, Text};

/// Flags as bits, in the order of their declaration.
pub(super) type FlagSet = u32;

/// The declared flags.
pub(super) struct Flags<'a>(Vec<&'a Text>);

impl<'a> Flags<'a> {
    /// Reads the declarations, and tells each rule which flags it depends on.
    pub fn read(file: &'a File, templates: &Templates, diagnostics: &mut Diagnostics) -> Self {
        let mut flags = Self(Vec::new());
        for declaration in &file.declarations {
            let Directive::Flag(names) = &declaration.kind else { continue };
            for name in names {
                if let Some(known) = flags.0.iter().find(|it| it.text == name.text) {
                    diagnostics.push(redeclared(&name_ref(name), "is a flag already", known.span));
                } else if flags.0.len() == FlagSet::BITS as usize {
                    let message = format!("a grammar can have {} flags", FlagSet::BITS);
                    diagnostics.push(Diagnostic::error(Code::Expansion, message).at(name.span));
                } else {
                    flags.0.push(name);
                }
            }
        }
        let (mut has_changed, mut tested) = (!flags.0.is_empty(), 0);
        while std::mem::take(&mut has_changed) {
            for template in templates.written() {
                let mut found = 0;
                for definition in &template.definitions {
                    found |=
                        flags.of_alternatives(&definition.alternatives, templates, &mut tested);
                }
                has_changed |= template.flags.replace(found) != found;
            }
        }
        for name in flags.0.iter().filter(|it| flags.find(&it.text) & tested == 0 && !file.damaged)
        {
            let message = format!("no `%if` tests the flag `{}`", name.text);
            diagnostics.push(Diagnostic::warning(Code::Useless, message).at(name.span));
        }
        flags
    }

    /// It is empty for a name that is no flag.
    fn find(&self, name: &str) -> FlagSet {
        self.0.iter().position(|it| it.text == name).map_or(0, |bit| 1 << bit)
    }

    fn of_alternatives(
        &self,
        alternatives: &[Alternative],
        templates: &Templates,
        tested: &mut FlagSet,
    ) -> FlagSet {
        let mut found = 0;
        for alternative in alternatives {
            for condition in alternative.conditions.iter().filter(|it| it.symbol.is_none()) {
                found |= self.find(&condition.flag.text);
                *tested |= self.find(&condition.flag.text);
            }
            for element in &alternative.elements {
                found |= self.of_element(element, templates, tested);
            }
        }
        found
    }

    fn of_element(
        &self,
        element: &Element,
        templates: &Templates,
        tested: &mut FlagSet,
    ) -> FlagSet {
        let of_rule = |name| templates.find(name, Home::File).map_or(0, |it| it.flags.get());
        match &element.term {
            Term::Symbol(symbol) if symbol.spelling == Spelling::Name => of_rule(&symbol.text),
            Term::Symbol(_) | Term::Action(..) => 0,
            Term::Group(_, alternatives) => self.of_alternatives(alternatives, templates, tested),
            Term::Repeat(inner, _) => self.of_element(inner, templates, tested),
            Term::Call(name, arguments) => {
                let mut found = of_rule(&name.text);
                for argument in arguments {
                    found |= self.of_element(argument, templates, tested);
                }
                match (&arguments[0].term, setting(name, templates)) {
                    (Term::Symbol(flag), Some(_)) => found & !self.find(&flag.text),
                    _ => found,
                }
            }
        }
    }
}

/// What a call of `name` sets a flag to, unless it is an ordinary call.
pub(super) fn setting(name: &Text, templates: &Templates) -> Option<bool> {
    let is_own = templates.find(&name.text, Home::File).is_some_and(|it| !it.parameters.is_empty());
    (!is_own && matches!(&*name.text, "with" | "without")).then_some(name.text == "with")
}

impl<'a> Expander<'a> {
    /// `name<Flag>`. The arguments in `name` mostly have the same flags, so those are said once.
    pub(super) fn flagged_name(&mut self, name: String, flags: FlagSet) -> String {
        if flags == 0 {
            return name;
        }
        let all = self.flags.0.iter().map(|it| it.text.as_str());
        let suffix = all.filter(|it| self.flags.find(it) & flags != 0).collect_vec();
        let suffix = format!("<{}>", suffix.join(", "));
        let short = name.replace(&suffix, "") + &suffix;
        self.distinct_name(short, name)
    }

    /// Whether every `%if` of `alternative` holds.
    pub(super) fn is_enabled(&mut self, alternative: &Alternative, scope: &Scope) -> bool {
        let mut holds = true;
        for condition in &alternative.conditions {
            if let Some(symbol) = &condition.symbol {
                holds &= self.compare(&condition.flag, symbol, scope) != Some(condition.is_negated);
                continue;
            }
            let flag = self.flag(&condition.flag.text, condition.flag.span);
            holds &= flag == 0 || (scope.flags & flag == 0) == condition.is_negated;
        }
        holds
    }

    /// `with(flag, inner)`, or `without(flag, inner)`.
    pub(super) fn set_flag(
        &mut self,
        [flag, inner]: &'a [Element; 2],
        value: bool,
        outer: &Scope<'a>,
    ) -> Result<Meaning, Reported> {
        let name = if let Term::Symbol(symbol) = &flag.term { &symbol.text } else { "" };
        let flag = self.flag(name, flag.span);
        if flag != 0 && self.flags.of_element(inner, self.templates, &mut 0) & flag == 0 {
            let message = format!("nothing here depends on the flag `{name}`");
            let note = "an argument of the rule keeps the flags of the place where it is written";
            let warning = Diagnostic::warning(Code::Ignored, message).at(inner.span);
            self.diagnostics.push(if outer.arguments.is_empty() {
                warning
            } else {
                warning.note(note)
            });
        }
        let flags = if value { outer.flags | flag } else { outer.flags & !flag };
        self.meaning(inner, &Scope { flags, ..outer.clone() })
    }

    fn flag(&mut self, name: &str, span: Span) -> FlagSet {
        let flag = self.flags.find(name);
        if flag == 0 {
            let fault = Diagnostic::error(Code::UndefinedSymbol, "this is not a flag").at(span);
            let names = self.flags.0.iter().map(|it| it.text.as_str());
            self.diagnostics.push(fault.suggest(name, names).note("`%flag Name` declares one"));
        }
        flag
    }
}
