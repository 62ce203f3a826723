//! The value of `error`: the generated `Error`, or a `Skipped`, which also has what recovery dropped.

use super::action::Type;
use super::model::Grammar;
use super::uses::Uses;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::naming::Generics;
use crate::syntax::Host;
use crate::token_set::TokenId;

impl Grammar {
    /// The type of `error`, if it has a value. That of LALRPOP's `!` is made in another way.
    pub fn error_value(&self) -> Option<&Type> {
        self.tokens[TokenId::ERROR]
            .ty
            .as_ref()
            .filter(|ty| ty.is_stored() && !self.settings.is_lalrpop)
    }

    /// The same, if that is a `Skipped`.
    pub fn skipped_type(&self) -> Option<&Type> {
        self.error_value().filter(|ty| ty.name().ends_with("Skipped"))
    }

    /// The types that the generated `Error` holds, and if `with_tokens`, those of the tokens in any case.
    pub fn types_in_error(&self, with_tokens: bool) -> Vec<&Type> {
        let (settings, mut types) = (&self.settings, Vec::new());
        if with_tokens || settings.error_token {
            types = settings.token_type.as_ref().map_or_else(|| self.token_types(), |ty| vec![ty]);
        }
        types.extend(&settings.error_type);
        types.extend(&settings.location_type);
        types
    }

    /// The types of the tokens of the input.
    pub fn token_types(&self) -> Vec<&Type> {
        let mut types = Vec::new();
        for token in &self.tokens[TokenId::ERROR.index() + 1..] {
            types.extend(&token.ty);
        }
        types
    }

    /// The generated type that is usually called `usual`, which gives way to one of the user's.
    fn generated_name(&self, usual: &str) -> String {
        let is_taken = self.settings.items.types.contains_key(usual);
        format!("{}{usual}", if is_taken { "Yy" } else { "" })
    }
}

/// The type that `error` is to have, with its generic arguments. `is_asked_for` tells that the grammar
/// is faulty unless `error` has a value.
pub(super) fn choose(
    grammar: &Grammar,
    declared: Option<&Type>,
    is_asked_for: bool,
) -> Option<Type> {
    if grammar.settings.is_lalrpop {
        return None;
    }
    let skipped = grammar.generated_name("Skipped");
    let name = declared.map(Type::name).or(is_asked_for.then_some(&skipped))?;
    if grammar.host == Host::Foreign || (name != skipped && name != grammar.generated_name("Error"))
    {
        return None;
    }
    let types = grammar.types_in_error(name == skipped);
    let arguments = Generics::new(grammar).mentioned_in(types.into_iter()).arguments();
    Some(Type::new(&format!("{name}{arguments}")))
}

/// Reports any other type. Ported grammars give `error` a type and never use it, so that is only noted.
pub(super) fn check(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let Some((declared, span)) = &grammar.symbols.error_type else { return };
    if grammar.error_value().is_some() || grammar.settings.is_lalrpop || !declared.is_stored() {
        return;
    }
    let [skipped, error] = [grammar.generated_name("Skipped"), grammar.generated_name("Error")];
    let why = format!("`error` can only be a `{skipped}` or an `{error}`");
    for action in &grammar.actions {
        for (position, input) in action.inputs.iter().enumerate() {
            let is_read = input.written == "error"
                && match action.code() {
                    Some(code) => Uses::new(&grammar.settings, action, code).reads(position),
                    None => position == 0 && action.output.ty.as_ref() == Some(declared),
                };
            if is_read && !action.is_library {
                let fault = Diagnostic::error(Code::TypeClash, format!("{why}, not `{declared}`"));
                return diagnostics
                    .push(fault.at(*span).label(input.span, "its value is used here"));
            }
        }
    }
    diagnostics.push(Diagnostic::no_effect("this type", &why).at(*span));
}
