//! What in a grammar rules direct code out.

use super::{Backend, Grammar, Sets};
use crate::diagnostic::{Code, Diagnostic};

impl Grammar {
    /// Why it cannot have direct code, whatever its automaton is like.
    pub fn obstacle_to_direct_code(&self, sets: &Sets) -> Option<String> {
        if self.settings.trace {
            return Some("a trace (`parse.trace`, `%debug` or `-t`) needs the tables".to_owned());
        } else if self.first_next().is_some() {
            return Some("`@next` needs the tables".to_owned());
        }
        let name = &self.nonterminals[sets.empty_recursion(self)?].name;
        Some(format!("`{name}` can come back to itself without reading a token"))
    }

    /// The error, if it asks for direct code, which cannot be for the reason `why`.
    pub fn refuse_direct_code(&self, why: &str) -> Option<Diagnostic> {
        let fault = Diagnostic::error(
            Code::Define,
            format!("`api.backend` cannot be `direct`, since {why}"),
        );
        let fault = self.settings.at_definition("api.backend", fault);
        (self.settings.backend == Some(Backend::Direct)).then_some(fault)
    }
}
