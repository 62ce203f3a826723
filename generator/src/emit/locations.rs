//! What a parser has for `api.location.type` and for `@next`.

use super::Module;
use super::code::Functions;
use super::values::{Field, PLUMBING};
use super::writer::{Writer, put};
use crate::grammar::Type;

impl Module<'_> {
    pub(super) fn has_own_locations(&self) -> bool {
        self.grammar.settings.location_type.is_some()
    }

    /// The type of a place in the input.
    pub(super) fn location(&self) -> &str {
        self.grammar.settings.location_type.as_ref().map_or("usize", Type::as_str)
    }

    /// `expression`, whose places are the driver's numbers, with the user's locations in their stead.
    /// `method` is that of the runtime's `Locator` for its type.
    pub(super) fn located(&self, values: &str, method: &str, expression: &str) -> String {
        match self.has_own_locations() {
            true => format!("{values}.locator.{method}({expression})"),
            false => expression.to_owned(),
        }
    }
}

/// The fields of `YyValues`.
pub(super) fn add_fields(fields: &mut Vec<Field>, module: &Module, functions: &Functions) {
    if module.has_own_locations() {
        let ty = format!("yy::Locator<{}>", module.location());
        fields.push(Field::new("locator", ty, "yy::Locator::empty()"));
    }
    if functions.read_next() {
        let ty = "yy::Cell<yy::Option<usize>>".to_owned();
        fields.push(Field::new("next", ty, "yy::Cell::new(yy::None)"));
    }
}

/// The items of `Values`.
pub(super) fn write_values(out: &mut Writer, functions: &Functions) {
    if functions.read_next() {
        out.lines("\nconst READS_NEXT: bool = true;\n\n#[inline(always)]");
        out.lines("fn look_ahead(&self, start: yy::Option<usize>) {\nself.next.set(start);\n}");
    }
}

/// `impl Located`, if the locations are the user's.
pub(super) fn write_trait(out: &mut Writer, module: &Module) {
    if !module.has_own_locations() {
        return;
    }
    out.item("", PLUMBING);
    put!(
        out,
        "impl{} yy::Located for {} {{",
        module.generics.declaration(),
        module.values_header()
    );
    put!(
        out,
        "type Location = {}; // `api.location.type` has to be `Clone` and `Default`",
        module.location()
    );
    out.lines("\n#[inline(always)]\nfn locator(&self) -> &yy::Locator<Self::Location> {\n&self.locator\n}\n}");
}
