//! Bison's `%define` variables: their old names, and those that have no effect in Muskox.

use crate::diagnostic::{Code, Diagnostic};

/// The name that Bison 3.8 has for a variable.
pub(super) fn current_name(name: &str) -> &str {
    match name {
        "lr.keep-unreachable-states" | "lr.keep_unreachable_states" => "lr.keep-unreachable-state",
        "lr.default-reductions" => "lr.default-reduction",
        "api.push_pull" => "api.push-pull",
        "api.tokens.prefix" => "api.token.prefix",
        "lex_symbol" => "api.token.constructor",
        "location_type" => "api.location.type",
        "namespace" => "api.namespace",
        "package" => "api.package",
        _ => name,
    }
}

const FLAG: &[&str] = &["", "true", "false"];
const FOREIGN: &str = "it shapes only parsers in C, C++, D or Java";

/// Variables without effect: the beginning of the name, the values that Bison takes unless it takes
/// any, and the reason.
const IDLE: &[(&str, &[&str], &str)] = &[
    ("api.filename.", &[], FOREIGN),
    ("api.header.", &[], FOREIGN),
    ("api.location.", &[], FOREIGN),
    ("api.namespace", &[], "each parser has a module of its own"),
    ("api.package", &[], "each parser has a module of its own"),
    ("api.parser.", &[], FOREIGN),
    ("api.position.", &[], FOREIGN),
    ("api.prefix", &[], "each parser has a module of its own"),
    ("api.pure", &["", "true", "false", "full"], "a parser never has global state"),
    ("api.push-pull", &["pull", "push", "both"], "a parser always has both `parse` and `push`"),
    ("api.symbol.", &[], FOREIGN),
    ("api.token.constructor", FLAG, FOREIGN),
    ("api.token.prefix", &[], "tokens are variants of `Token`"),
    ("api.token.raw", FLAG, FOREIGN),
    ("api.tokens.", &[], FOREIGN),
    ("api.value.automove", FLAG, "values are always moved"),
    ("api.value.union.", &[], FOREIGN),
    ("cex.", &[], "the search for examples is bounded by steps"),
    ("locations", FLAG, "`@1` always works"),
    ("lr.default-reduction", &["most", "consistent", "accepting"], "it is always `most`"),
    ("parse.assert", FLAG, FOREIGN),
    ("parse.error", &["simple", "verbose", "detailed", "custom"], "errors are always detailed"),
    ("parse.lac.", &[], FOREIGN),
    ("parse.lac", &["none", "full"], "the expected tokens are always exact"),
    ("tool.xsltproc", &[], "Muskox writes its page itself"),
];

/// Old and undotted names, all of which shape only other languages.
const FOREIGN_NAMES: &[&str] = &[
    "abstract",
    "annotations",
    "define_location_comparison",
    "extends",
    "filename_type",
    "final",
    "global_tokens_and_yystype",
    "implements",
    "init_throws",
    "lex_throws",
    "parser_class_name",
    "position_type",
    "posix",
    "public",
    "strictfp",
    "stype",
    "throws",
    "variant",
];

fn find(name: &str) -> Option<(&'static str, &'static [&'static str], &'static str)> {
    let foreign = FOREIGN_NAMES.iter().find(|known| **known == name);
    let listed = IDLE.iter().find(|(start, ..)| current_name(name).starts_with(start));
    listed.copied().or(foreign.map(|&name| (name, &[][..], FOREIGN)))
}

pub(super) fn is_idle(name: &str) -> bool {
    find(name).is_some()
}

/// For a variable without effect, a note, or a warning where Bison would refuse the definition.
pub(super) fn idle(name: &str, value: &str) -> Option<Diagnostic> {
    if name == "api.value.type" && ["union", "variant", "union-directive"].contains(&value) {
        return Some(Diagnostic::no_effect(&format!("`{name} {value}`"), "tags always hold types"));
    }
    let (start, values, why) = find(name)?;
    let problem = if !start.ends_with('.') && start != current_name(name) {
        format!("`{name}` is not a variable that Muskox knows")
    } else if !values.is_empty() && !values.contains(&value) {
        format!("`{name}` does not take `{value}`, and has no effect in any case: {why}")
    } else {
        return Some(Diagnostic::no_effect(&format!("`{name}`"), why));
    };
    Some(Diagnostic::warning(Code::Define, problem))
}
