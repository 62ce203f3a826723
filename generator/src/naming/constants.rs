//! The user's items that a variable of generated code could run into.
//!
//! In Rust, `let stack` is no variable where a constant, a static or a unit struct is called `stack`.

use super::scope::{bare_names, users_code};
use crate::collect::CollectVec;
use crate::grammar::Grammar;
use crate::hash::Set;
use crate::syntax::host;

/// The names in lower case that the user's code may define or import as such an item. To give one too
/// many does no harm.
pub(super) fn find(grammar: &Grammar) -> Vec<String> {
    let (settings, mut names) = (&grammar.settings, Vec::new());
    let mut add = |name: &str| {
        let is_variable = name.starts_with(char::is_lowercase) && !host::is_keyword(name);
        if is_variable && name != "self" && !names.iter().any(|known| known == name) {
            names.push(name.to_owned());
        }
    };
    // `Items` has none of those that stand under a `#[cfg]`, or in a macro such as `thread_local!`.
    for code in settings.prologue.iter().chain(&settings.epilogue) {
        for window in host::significant(&code.text).collect_vec().windows(4) {
            match [window[0].1, window[1].1, window[2].1, window[3].1] {
                ["const" | "static", name, ":", next] if next != ":" => add(name),
                ["static", "mut" | "ref", name, ":"] | ["struct", name, "(", _] => add(name),
                _ => {}
            }
        }
    }
    // The unit structs are among the types. So are the imports, which can be anything, unless they are
    // used as a function, a macro or a module.
    let mut others = Set::default();
    let is_lower = |name: &&String| name.starts_with(char::is_lowercase);
    let imports = settings.items.types.iter().map(|(name, _)| name).filter(is_lower).collect_vec();
    for code in if imports.is_empty() { Vec::new() } else { users_code(grammar) } {
        for (name, next) in bare_names(&code.text) {
            if matches!(next, ["(", ..] | ["!", "(" | "[" | "{", _] | [":", ":", _]) {
                others.insert(name);
            }
        }
    }
    imports.into_iter().filter(|name| !others.contains(&name.as_str())).for_each(|name| add(name));
    names
}

/// Whether `name` stands in a piece of the user's code that is copied into generated functions.
pub(super) fn is_copied(grammar: &Grammar, name: &str) -> bool {
    let settings = &grammar.settings;
    let mut types = grammar.tokens.iter().filter_map(|token| token.ty.as_ref()).collect_vec();
    types.extend(grammar.actions.iter().filter_map(|action| action.output.ty.as_ref()));
    types.extend(settings.token_type.iter().chain(&settings.error_type));
    types.extend(settings.parameters.iter().map(|parameter| &parameter.ty));
    let mut texts = types.into_iter().map(|ty| ty.as_str()).collect_vec();
    texts.extend(grammar.tokens.iter().filter_map(|token| Some(&*token.mapping.as_ref()?.text)));
    texts.extend(grammar.rules.iter().filter_map(|rule| Some(&*rule.merge.as_ref()?.text)));
    // A path leads past whatever hides the name, and a field is not the item.
    let is_item = |&(word, next): &(&str, [&str; 3])| word == name && next[0] != ":";
    texts.iter().any(|text| text.contains(name) && bare_names(text).iter().any(is_item))
}
