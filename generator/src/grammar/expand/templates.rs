//! The definitions of each name, gathered from the file and the standard library.

use std::cell::Cell;

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::grammar::action::Type;
use crate::grammar::symbols::{Symbols, name_ref, redeclared};
use crate::hash::Map;
use crate::source::{Source, Span};
use crate::syntax::{self, Definition, File, Text};

pub(super) fn library() -> File {
    syntax::parse(&Source::new("library", include_str!("library.y")), &mut Diagnostics::default())
}

/// All that is said about one left side.
pub(super) struct Template<'a> {
    pub name: Text,
    pub parameters: &'a [Text],
    pub inline: bool,
    pub ty: Option<Type>,
    type_span: Span,
    pub definitions: Vec<&'a Definition>,
    pub in_library: bool,
    pub used: Cell<bool>,
}

impl<'a> Template<'a> {
    fn new(name: &Text, parameters: &'a [Text], in_library: bool) -> Self {
        let (definitions, used) = (Vec::new(), Cell::new(false));
        Self {
            name: name.clone(),
            parameters,
            inline: false,
            ty: None,
            type_span: name.span,
            definitions,
            in_library,
            used,
        }
    }

    /// Whether it is one nonterminal, as in yacc.
    pub fn is_plain(&self) -> bool {
        !self.inline && self.parameters.is_empty()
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
                    .entry(&definition.name, &definition.parameters, false)
                    .add(definition, diagnostics),
            }
        }
        for declared in &symbols.declared {
            let name = &declared.name;
            if declared.is_nonterminal || templates.index[0].contains_key(&name.text) {
                templates.entry(name, &[], false).set_type(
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
                .entry(&definition.name, &definition.parameters, true)
                .add(definition, diagnostics);
        }
        templates
    }

    fn entry(
        &mut self,
        name: &Text,
        parameters: &'a [Text],
        in_library: bool,
    ) -> &mut Template<'a> {
        let position = *self.index[usize::from(in_library)]
            .entry(name.text.clone())
            .or_insert(self.list.len());
        if position == self.list.len() {
            self.list.push(Template::new(name, parameters, in_library));
        }
        &mut self.list[position]
    }

    /// The file's definition of `name`, or with `in_library` the library's.
    pub fn find(&self, name: &str, in_library: bool) -> Option<&Template<'a>> {
        Some(&self.list[*self.index[usize::from(in_library)].get(name)?])
    }

    /// The file's own, in order.
    pub fn written(&self) -> impl Iterator<Item = &Template<'a>> {
        self.list.iter().filter(|template| !template.in_library)
    }

    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.list.iter().map(|template| template.name.text.as_str())
    }
}
