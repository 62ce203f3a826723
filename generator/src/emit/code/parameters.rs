//! How the `%parse-param`s travel from the parse function to the actions.

use crate::collect::CollectVec;
use crate::emit::{Module, tuple};
use crate::grammar::{Parameter, Type};
use crate::syntax::host::{self, Piece};

/// The tuple in which the parameters travel.
pub(in crate::emit) struct ParameterTuple {
    /// Its type, with a type parameter in place of each `impl Trait`.
    pub ty: String,
    /// Those type parameters, with their bounds.
    pub generics: Vec<String>,
}

impl ParameterTuple {
    pub fn new(parameters: &[Parameter]) -> Self {
        let mut generics = Vec::new();
        let types = parameters.iter().map(|parameter| {
            name_impl_traits(&host::significant(parameter.ty.as_str()).collect_vec(), &mut generics)
        });
        Self { ty: tuple(types), generics }
    }
}

/// A signature can have `impl Trait`, but the header of an `impl` cannot.
fn name_impl_traits(pieces: &[(Piece, &str)], generics: &mut Vec<String>) -> String {
    let (mut words, mut position) = (Vec::new(), 0);
    while let Some(&(_, text)) = pieces.get(position) {
        position += 1;
        if text != "impl" {
            words.push(text.to_owned());
            continue;
        }
        let start = position;
        position += host::type_length(&pieces[start..], &[",", ";"]);
        let bounds = name_impl_traits(&pieces[start..position], generics).replace(" + '_", "");
        words.push(format!("YyImpl{}", generics.len()));
        generics.push(format!("YyImpl{}: {bounds}", generics.len()));
    }
    Type::new(&words.join(" ")).as_str().to_owned()
}

/// How an action gets a parameter.
pub(in crate::emit) enum Passing<'a> {
    /// It is a `&mut` to this type. Each action borrows anew, so a `&'a mut` is its for less than `'a`.
    Reborrowed(&'a str),
    /// It is a `&`.
    Copied,
    /// It is a value that cannot be cloned, such as a closure, and actions get this `&` or `&mut` to it.
    Lent(&'static str),
    Cloned,
}

impl Module<'_> {
    pub(in crate::emit) fn parameters(&self) -> &[Parameter] {
        &self.grammar.settings.parameters
    }

    pub(in crate::emit) fn passing<'p>(&self, parameter: &'p Parameter) -> Passing<'p> {
        let ty = parameter.ty.as_str();
        if let Some(rest) = ty.strip_prefix('&') {
            let after_lifetime = rest.split_once(' ').filter(|_| rest.starts_with('\''));
            let rest = after_lifetime.map_or(rest, |(_, rest)| rest);
            return rest.strip_prefix("mut ").map_or(Passing::Copied, Passing::Reborrowed);
        }
        let has = |text: &str, words: &[&str]| words.iter().any(|word| host::mentions(text, word));
        let declared = self.generics.declaration_of(ty);
        let bounds = declared.unwrap_or(ty);
        let is_opaque = has(ty, &["impl"])
            || ty.starts_with("Box<dyn Fn")
            || declared.is_some_and(|bounds| bounds == ty || has(bounds, &["Fn", "FnMut"]));
        if !is_opaque || has(bounds, &["Clone", "Copy"]) {
            return Passing::Cloned;
        }
        // A `&` to an `Fn` is one too, and so can be passed on.
        let is_shared = has(bounds, &["Fn"]) && !has(bounds, &["FnMut"]);
        Passing::Lent(if is_shared { "&" } else { "&mut " })
    }

    /// The generics of an `impl` that takes the parameters, with `more`.
    pub(in crate::emit) fn generics_for_parameters(&self, more: &[&str]) -> String {
        let own = self.parameter_tuple.generics.iter().map(String::as_str);
        self.generics.declaration_with(&more.iter().copied().chain(own).collect_vec())
    }

    /// `, log: &mut Vec<u32>`
    pub(in crate::emit) fn declared_parameters(&self) -> String {
        self.parameters().iter().map(|one| format!(", {}: {}", one.name, one.ty)).collect()
    }

    /// `(log,)`
    pub(in crate::emit) fn passed_parameters(&self) -> String {
        tuple(self.parameters().iter().map(|parameter| parameter.name.clone()))
    }

    /// `name`, unless the user has a parameter or a constant of that name.
    pub(in crate::emit) fn local(&self, name: &str) -> String {
        let is_taken = self.parameters().iter().any(|parameter| parameter.name == name)
            || self.scope.constants.iter().any(|constant| constant == name);
        if is_taken { format!("yy_{name}") } else { name.to_owned() }
    }
}
