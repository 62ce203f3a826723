//! The generics and parameters that every function of the module has.

use muskox::syntax::host::{self, Piece};

use crate::grammar::Grammar;

/// The name in a generic parameter, which may have bounds.
fn name_of(generic: &str) -> &str {
    host::significant(generic).map(|it| it.1).find(|&word| word != "const").unwrap_or_default()
}

impl Grammar {
    /// Whether it has the built-in lexer.
    pub(crate) fn has_lexer(&self) -> bool {
        self.file.tokens.is_none()
    }

    /// Whether its locations are the numbers that the driver keeps.
    pub(crate) fn has_offsets(&self) -> bool {
        self.file.location_type() == Some("usize")
    }

    /// Lifetimes first. The built-in lexer adds `'input`.
    pub(crate) fn generics(&self) -> Vec<&str> {
        let mut generics: Vec<&str> = self.file.generics.iter().map(String::as_str).collect();
        if self.has_lexer() && generics.iter().all(|it| name_of(it) != "'input") {
            generics.insert(0, "'input");
        }
        generics.sort_by_key(|it| !it.starts_with('\''));
        generics
    }

    fn type_parameters(&self) -> Vec<&str> {
        self.generics().into_iter().map(name_of).filter(|it| !it.starts_with('\'')).collect()
    }

    /// `::<T>`, since arguments need not show every type parameter.
    pub(crate) fn type_arguments(&self) -> String {
        match &self.type_parameters()[..] {
            [] => String::new(),
            names => format!("::<{}>", names.join(", ")),
        }
    }

    /// Their names and types. The built-in lexer adds `input`.
    pub(crate) fn parameters(&self) -> Vec<(&str, &str)> {
        let own = self.file.parameters.iter().map(|(name, ty)| (name.as_str(), ty.as_str()));
        own.chain(self.has_lexer().then_some(("input", "&'input str"))).collect()
    }

    /// The `where` clause with a space before it, or nothing. As in LALRPOP, a type parameter that
    /// some type has behind a reference outlives that reference everywhere.
    pub(crate) fn predicates(&self) -> String {
        let (mut predicates, names) = (self.file.predicates.clone(), self.type_parameters());
        let values = self.nonterminals.iter().map(|it| it.ty.as_str());
        for ty in
            values.chain(self.parameters().into_iter().map(|it| it.1)).filter(|_| !names.is_empty())
        {
            let pieces: Vec<(Piece, &str)> = host::significant(ty).collect();
            for at in 0..pieces.len() {
                let [(_, "&"), (Piece::Lifetime, lifetime), rest @ ..] = &pieces[at..] else {
                    continue;
                };
                let referent = &rest[..host::type_length(rest, &[",", ";"])];
                let is_declared = self.generics().into_iter().any(|it| name_of(it) == *lifetime);
                for (_, name) in referent.iter().filter(|it| is_declared && names.contains(&it.1)) {
                    let predicate = format!("{name}: {lifetime}");
                    if !predicates.contains(&predicate) {
                        predicates.push(predicate);
                    }
                }
            }
        }
        if predicates.is_empty() {
            String::new()
        } else {
            format!(" where {}", predicates.join(", "))
        }
    }

    /// The module's `ParseError`.
    pub(crate) fn error_type(&self) -> String {
        format!("__lalrpop_util::ParseError<{}>", self.file.error_arguments())
    }

    /// The runtime's `Context` for it.
    pub(crate) fn context_type(&self) -> String {
        let arguments: String = self.parameters().iter().map(|it| format!("{}, ", it.1)).collect();
        let places = match self.has_offsets() {
            true => "Offsets".to_owned(),
            false => format!("Locations<{}>", self.file.location_type().unwrap_or("()")),
        };
        let (token, error) = (self.file.token_type(), self.error_type());
        format!("yy::lalrpop::Context<({arguments}), yy::lalrpop::{places}, {token}, {error}>")
    }
}
