//! The definitions of each name, gathered from the file and the standard library.

use std::cell::Cell;

use super::flags::FlagSet;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::grammar::action::Type;
use crate::grammar::symbols::{Symbols, name_ref, redeclared};
use crate::hash::Map;
use crate::source::{Source, Span};
use crate::syntax::{self, Definition, Directive, File, Items, Term, Text};

/// The standard library for `file`, whose code has these `items`.
///
/// Its types lose their paths where the plain names are sure to mean the same, so that `x*` shares its
/// stack with a `Vec` that the user wrote. Behind a `use ...::*` there may be any `Option`, but no
/// `Vec` that the grammar names, since that would clash with the one which the module imports.
pub(super) fn library(file: &File, items: &Items) -> File {
    let mut text = super::LIBRARY.to_owned();
    let tags = file.declarations.iter().flat_map(|declaration| match &declaration.kind {
        Directive::Type(list) | Directive::Nonterminal(list) => &list[..],
        _ => &[],
    });
    let arrows = file.definitions.iter().filter_map(|definition| definition.ty.as_ref());
    let names_vec = |ty: &Text| {
        let is_bare =
            |at: usize| !ty.text[..at].ends_with(|it: char| it.is_alphanumeric() || it == ':');
        ty.text.match_indices("Vec<").any(|(at, _)| is_bare(at))
    };
    let has_vec = tags.filter_map(|one| one.tag.as_ref()).chain(arrows).any(names_vec);
    for (name, is_named) in [("Vec", has_vec), ("Option", false)] {
        if (is_named || items.glob.is_none()) && !items.redefines(name) {
            text = text.replace(&format!("yy::{name}<"), &format!("{name}<"));
        }
    }
    syntax::parse(&Source::new("library", &text), &mut Diagnostics::default())
}

/// Where a rule is defined.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Home {
    File,
    Library,
}

/// All that is said about one left side.
pub(super) struct Template<'a> {
    pub name: Text,
    pub parameters: &'a [Text],
    pub inline: bool,
    pub ty: Option<Type>,
    type_span: Span,
    pub definitions: Vec<&'a Definition>,
    pub home: Home,
    pub used: Cell<bool>,
    /// The flags that it depends on.
    pub flags: Cell<FlagSet>,
}

impl<'a> Template<'a> {
    fn new(name: &Text, parameters: &'a [Text], home: Home) -> Self {
        let (definitions, used) = (Vec::new(), Cell::new(false));
        Self {
            name: name.clone(),
            parameters,
            inline: false,
            ty: None,
            type_span: name.span,
            definitions,
            home,
            used,
            flags: Cell::new(0),
        }
    }

    /// Whether it is one nonterminal, as in yacc.
    pub fn is_plain(&self) -> bool {
        !self.inline && self.parameters.is_empty()
    }

    /// Whether one of its alternatives begins with itself, which is how the library's lists recur.
    pub fn is_recursive(&self) -> bool {
        let mut alternatives = self.definitions.iter().flat_map(|one| &one.alternatives);
        alternatives.any(|alternative| {
            let first = alternative.elements.first().map(|element| &element.term);
            matches!(first, Some(Term::Call(name, _)) if name.text == self.name.text)
        })
    }

    fn add(&mut self, definition: &'a Definition, diagnostics: &mut Diagnostics) {
        let names = |parameters: &'a [Text]| parameters.iter().map(|parameter| &parameter.text);
        if !names(self.parameters).eq(names(&definition.parameters)) {
            let name = name_ref(&definition.name);
            return diagnostics.push(redeclared(
                &name,
                "is defined again with other parameters",
                self.name.span,
            ));
        }
        self.inline |= definition.inline;
        self.definitions.push(definition);
        self.set_type(&definition.name, definition.ty.as_ref(), diagnostics);
    }

    fn set_type(&mut self, name: &Text, tag: Option<&Text>, diagnostics: &mut Diagnostics) {
        let Some(tag) = tag.filter(|tag| !tag.text.trim().is_empty()) else { return };
        let ty = Type::of_value(&tag.text);
        match &self.ty {
            None => (self.ty, self.type_span) = (Some(ty), tag.span),
            Some(known) if *known == ty => {}
            Some(_) => {
                diagnostics.push(redeclared(&name_ref(name), "is given two types", self.type_span))
            }
        }
    }
}

pub(super) struct Templates<'a> {
    list: Vec<Template<'a>>,
    /// By name, the file's and then the library's.
    index: [Map<String, usize>; 2],
}

impl<'a> Templates<'a> {
    pub fn collect(
        file: &'a File,
        library: &'a File,
        symbols: &Symbols,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut templates = Templates { list: Vec::new(), index: Default::default() };
        for definition in &file.definitions {
            let name = name_ref(&definition.name);
            match symbols.find_token(&name) {
                Some(token) => diagnostics.push(redeclared(
                    &name,
                    "is a token, so it cannot have rules",
                    symbols.tokens[token].span,
                )),
                None => templates
                    .entry(&definition.name, &definition.parameters, Home::File)
                    .add(definition, diagnostics),
            }
        }
        for declared in &symbols.declared {
            let name = &declared.name;
            if declared.is_nonterminal
                || templates.index[Home::File as usize].contains_key(&name.text)
            {
                templates.entry(name, &[], Home::File).set_type(
                    name,
                    declared.tag.as_ref(),
                    diagnostics,
                );
            } else if !file.damaged {
                let fault = Diagnostic::warning(
                    Code::Useless,
                    format!("`{}` has a type but no rules", name.text),
                );
                diagnostics.push_suggesting(fault.at(name.span), &name.text, templates.names());
            }
        }
        for definition in &library.definitions {
            templates
                .entry(&definition.name, &definition.parameters, Home::Library)
                .add(definition, diagnostics);
        }
        templates
    }

    fn entry(&mut self, name: &Text, parameters: &'a [Text], home: Home) -> &mut Template<'a> {
        let position =
            *self.index[home as usize].entry(name.text.clone()).or_insert(self.list.len());
        if position == self.list.len() {
            self.list.push(Template::new(name, parameters, home));
        }
        &mut self.list[position]
    }

    /// The definition that `home` has for `name`.
    pub fn find(&self, name: &str, home: Home) -> Option<&Template<'a>> {
        Some(&self.list[*self.index[home as usize].get(name)?])
    }

    /// The file's own, in order.
    pub fn written(&self) -> impl Iterator<Item = &Template<'a>> {
        self.list.iter().filter(|template| template.home == Home::File)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|template| template.name.text.as_str())
    }
}
