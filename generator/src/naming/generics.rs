//! The lifetimes and type parameters of the generated items.

use crate::collect::CollectVec;
use crate::grammar::{Grammar, Type};
use crate::sort::SortIndirectly;
use crate::syntax::host::{self, Piece};

/// The type parameter for what takes a trace.
pub(crate) const TRACE: &str = "YyTrace";

#[derive(Clone)]
struct Parameter {
    name: String,
    /// With its bounds.
    declaration: String,
}

/// Lifetimes first, as Rust has it.
#[derive(Clone, Default)]
pub(crate) struct Generics(Vec<Parameter>);

impl Generics {
    /// Those of `%generics`, and every lifetime that some type names.
    pub fn new(grammar: &Grammar) -> Self {
        let mut generics = Generics::default();
        let settings = &grammar.settings;
        for declaration in settings.generics.iter().map(|declaration| &declaration.text) {
            if let Some((_, name)) =
                host::significant(declaration).find(|(_, word)| *word != "const")
            {
                generics.0.push(Parameter {
                    name: name.to_owned(),
                    declaration: declaration.split_whitespace().collect_vec().join(" "),
                });
            }
        }
        let of_tokens = || grammar.tokens.iter().filter_map(|token| token.ty.as_ref());
        if grammar.lexicon.is_some() && settings.stream.is_none() {
            // A token's value borrows from the text, whatever its lifetime is called.
            let mut outlived: Vec<&str> =
                of_tokens().flat_map(lifetimes).filter(|&name| name != "'input").collect_vec();
            outlived.sort_indirectly(|&it| it);
            outlived.dedup();
            generics.add("'input", &outlived);
        }
        let types = of_tokens()
            .chain(grammar.actions.iter().filter_map(|action| action.output.ty.as_ref()));
        let others = settings
            .parameters
            .iter()
            .map(|parameter| &parameter.ty)
            .chain(&settings.token_type)
            .chain(&settings.error_type);
        let mut seen = crate::hash::Set::default();
        for ty in types.chain(others).filter(|ty| ty.as_str().contains('\'') && seen.insert(*ty)) {
            lifetimes(ty).into_iter().for_each(|name| generics.add(name, &[]));
        }
        generics.0.sort_indirectly(|parameter| !parameter.name.starts_with('\''));
        generics
    }

    fn add(&mut self, name: &str, bounds: &[&str]) {
        if self.0.iter().all(|known| known.name != name) {
            let declaration = if bounds.is_empty() {
                name.to_owned()
            } else {
                format!("{name}: {}", bounds.join(" + "))
            };
            self.0.push(Parameter { name: name.to_owned(), declaration });
        }
    }

    /// Those that `types` mention. A bound is kept only where a path such as `B::Node` needs it.
    pub fn mentioned_in<'a>(&self, types: impl Iterator<Item = &'a Type>) -> Generics {
        let types: Vec<&Type> = if self.0.is_empty() { Vec::new() } else { types.collect_vec() };
        let mentions = |name: &str| {
            types.iter().any(|ty| host::significant(ty.as_str()).any(|(_, text)| text == name))
        };
        let kept = self.0.iter().filter(|parameter| mentions(&parameter.name)).map(|parameter| {
            let is_projected = types.iter().any(|ty| {
                [format!("{}::", parameter.name), format!("<{} as", parameter.name)]
                    .iter()
                    .any(|path| ty.as_str().contains(path))
            });
            let keeps_bounds = is_projected || parameter.declaration.starts_with("const ");
            Parameter {
                declaration: if keeps_bounds { &parameter.declaration } else { &parameter.name }
                    .clone(),
                ..parameter.clone()
            }
        });
        Generics(kept.collect_vec())
    }

    /// The same, and last the type of what takes a trace.
    pub fn with_trace(mut self) -> Self {
        let declaration = format!("{TRACE}: yy::FnMut(&str)");
        self.0.push(Parameter { name: TRACE.to_owned(), declaration });
        self
    }

    /// The same without that type, which then has its default.
    pub fn without_trace(&self) -> Self {
        Self(self.0.iter().filter(|parameter| parameter.name != TRACE).cloned().collect_vec())
    }

    /// The lifetimes that can be other ones in each call of a method: those that no type's bounds need.
    pub fn free_lifetimes(&self) -> Self {
        let mut fixed = self.0.iter().filter(|one| !one.name.starts_with('\'')).collect_vec();
        let mut free = self.0.iter().filter(|one| one.name.starts_with('\'')).collect_vec();
        while let Some(holder) = fixed.pop() {
            let is_held = |one: &mut &Parameter| {
                host::significant(&holder.declaration).any(|(_, text)| text == one.name)
            };
            fixed.extend(free.extract_if(.., is_held));
        }
        Self(free.into_iter().cloned().collect_vec())
    }

    /// The same with a new name for each of `lifetimes`.
    pub fn renaming(&self, lifetimes: &Generics) -> Self {
        let rename = |text: &str| {
            let pieces =
                host::significant(text).map(|(_, text)| match lifetimes.declaration_of(text) {
                    Some(_) => format!("'yy_{}", &text[1..]),
                    None => text.to_owned(),
                });
            Type::new(&pieces.collect_vec().join(" ")).as_str().to_owned()
        };
        let each = self.0.iter().map(|one| match one.name.starts_with('\'') {
            true => Parameter { name: rename(&one.name), declaration: rename(&one.declaration) },
            false => one.clone(),
        });
        Self(each.collect_vec())
    }

    /// The parameter `name` with its bounds.
    pub fn declaration_of(&self, name: &str) -> Option<&str> {
        Some(&self.0.iter().find(|parameter| parameter.name == name)?.declaration)
    }

    /// The declaration for a struct, where the type that takes a trace has a default.
    pub fn declaration_with_default(&self) -> String {
        let declaration = self.declaration();
        match self.declaration_of(TRACE) {
            Some(_) => format!("{} = fn(&str)>", &declaration[..declaration.len() - 1]),
            None => declaration,
        }
    }

    /// `<'a, T: Bound>`
    pub fn declaration(&self) -> String {
        self.declaration_with(&[])
    }

    /// The same with `more`, unless they are there already.
    pub fn declaration_with(&self, more: &[&str]) -> String {
        let more =
            more.iter().copied().filter(|name| self.0.iter().all(|known| known.name != *name));
        let mut all: Vec<&str> =
            self.0.iter().map(|parameter| parameter.declaration.as_str()).chain(more).collect_vec();
        all.sort_indirectly(|declaration| !declaration.starts_with('\''));
        bracketed(&all)
    }

    /// `<'a, T>`
    pub fn arguments(&self) -> String {
        bracketed(&self.0.iter().map(|parameter| parameter.name.as_str()).collect_vec())
    }

    /// For each but the constants, a type that uses it, as a `PhantomData` needs them.
    pub fn uses(&self) -> impl Iterator<Item = String> {
        let types = self.0.iter().filter(|parameter| !parameter.declaration.starts_with("const "));
        types.map(|parameter| match &parameter.name {
            name if name.starts_with('\'') => format!("&{name} ()"),
            name => format!("*const {name}"),
        })
    }

    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }
}

fn bracketed(items: &[&str]) -> String {
    if items.is_empty() { String::new() } else { format!("<{}>", items.join(", ")) }
}

/// The lifetimes that `ty` needs from outside.
fn lifetimes(ty: &Type) -> Vec<&str> {
    let (mut bound, mut free) = (vec!["'static", "'_"], Vec::new());
    let mut in_binder = false;
    for (piece, text) in host::significant(ty.as_str()) {
        in_binder = text == "for" || (in_binder && text != ">");
        match piece {
            Piece::Lifetime if in_binder => bound.push(text),
            Piece::Lifetime if !bound.contains(&text) => free.push(text),
            _ => {}
        }
    }
    free
}
