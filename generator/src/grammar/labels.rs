//! `symbol[key]` as the Rust variable `key`.
//!
//! A grammar may use that name for a function or a constant too, and then must keep its meaning. So
//! the label binds only where the code has the name free, and no item of that name is known. Where
//! items may be hidden, as behind a `use ...::*`, an action that reaches the value by `$` is taken to
//! mean such an item, unless the name stands only in format strings or only as a field. In the other cases
//! the generated code lets rustc decide: the item if there is one, and else the value.
//!
//! A variable that nothing uses does no harm. So a label also binds where its use is in doubt, as in
//! an unknown macro, but only a sure use can be a fault.

use super::action::Action;
use super::references::Target;
use super::settings::Settings;
use crate::collect::CollectVec;
use crate::hash::{Map, Set};
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::host::{self, is_word_byte};
use crate::syntax::variables::{Usage, Use, Variables};

/// A label that an action uses as a variable.
pub struct Binding {
    /// The input that has it.
    pub input: usize,
    /// Its first use, in the file.
    pub span: Span,
    /// The code also has a variable of its own by that name.
    pub is_shadowed: bool,
    /// Some use of the name is surely that of a variable.
    pub is_sure: bool,
    /// Where an item that cannot be seen may have the name, and then comes first.
    pub yields: Yields,
}

/// The uses of a label that give way to an imported item. A `$name` never does.
#[derive(PartialEq, Eq)]
pub enum Yields {
    /// All items are known.
    Nowhere,
    /// The action has no `$name`.
    Everywhere,
    /// Beside `$name`, the label is only in format strings, where a reference to the value will do.
    InFormats,
    /// Beside `$name`, the label is only these fields of the code.
    InFields(Vec<Span>),
}

/// The labels whose names an action's code has free, by input.
#[derive(Default)]
pub(super) struct Labels {
    /// Those that become variables.
    pub bindings: Vec<Binding>,
    /// Those that a parameter or an item hides, although the code reaches them in no other way.
    pub hidden: Vec<Binding>,
}

/// What the standard prelude and the language have under names that a label can have.
const RESERVED: [&str; 12] = [
    "_", "self", "Self", "super", "crate", "None", "Some", "Ok", "Err", "true", "false", "size_of",
];

impl Labels {
    /// `targets` are what the references in `code` stand for.
    pub fn new(settings: &Settings, action: &Action, code: &Text, targets: &Set<Target>) -> Self {
        let mut labels = Labels::default();
        if !action.inputs.iter().any(|input| input.is_labelled) {
            return labels;
        }
        let (items, variables) = (&settings.items, Variables::new(&code.text));
        let mut uses: Map<&str, Vec<&Use>> = Map::default();
        for one in &variables.free {
            if !host::is_keyword(one.name) || code.text[..one.span.start].ends_with("r#") {
                uses.entry(one.name).or_default().push(one);
            }
        }
        for (position, input) in action.inputs.iter().enumerate() {
            let name = input.name.as_deref().filter(|name| input.is_labelled && can_bind(name));
            let Some((name, uses)) = name.and_then(|name| Some((name, uses.get(name)?))) else {
                continue;
            };
            let has = |wanted| uses.iter().any(|one| one.usage == wanted);
            let is_referenced = targets.contains(&Target::Value(position));
            let is_module = items.is_module(name) || code.text.contains(&format!("{name}::"));
            let is_taken = settings.parameters.iter().any(|parameter| parameter.name == name)
                || items.values.contains_key(name)
                || (items.defines(name) && !is_module);
            // An item of the action's own would hide the variable, and so take the place of `$name`.
            let is_own_item = variables.has_glob || variables.items.contains(name);
            let ty = input.ty.as_ref().map_or("", |ty| ty.as_str());
            let is_callable =
                ["fn", "Fn", "FnMut", "FnOnce"].iter().any(|word| host::mentions(ty, word));
            let is_only = |wanted| uses.iter().all(|one| one.usage == wanted);
            let yields = match (items.is_open(), is_referenced) {
                (false, _) => Some(Yields::Nowhere),
                (true, false) => Some(Yields::Everywhere),
                _ if is_only(Usage::Formatted) => Some(Yields::InFormats),
                _ if is_only(Usage::Field) => {
                    Some(Yields::InFields(uses.iter().map(|one| one.span).collect_vec()))
                }
                _ => None,
            };
            let Some(yields) = yields else { continue };
            let is_captured = has(Usage::Formatted) || has(Usage::Field);
            let may_be_item = (items.is_open() || is_own_item || name == "drop")
                && ((name.starts_with(char::is_uppercase) && items.is_open())
                    || input.ty.is_none()
                    || (has(Usage::Called) && !is_callable && !is_own_item)
                    || (is_referenced && (is_own_item || !is_captured)));
            let first = uses.iter().find(|one| one.is_sure).unwrap_or(&uses[0]);
            let binding = Binding {
                input: position,
                span: Span::new(
                    code.span.start + first.span.start,
                    code.span.start + first.span.end,
                ),
                is_shadowed: variables.bound.contains(name),
                is_sure: first.is_sure,
                yields,
            };
            let is_used_otherwise = is_referenced || targets.contains(&Target::Span(position));
            if is_taken && !is_used_otherwise && binding.is_sure && !has(Usage::Called) {
                labels.hidden.push(binding);
            } else if !is_taken && !may_be_item && (binding.is_sure || input.ty.is_some()) {
                labels.bindings.push(binding);
            }
        }
        let name = |binding: &Binding| action.inputs[binding.input].name.as_deref();
        let mut counts: Map<_, usize> = Map::default();
        labels.bindings.iter().for_each(|binding| *counts.entry(name(binding)).or_default() += 1);
        labels.bindings.retain(|binding| binding.is_sure || counts[&name(binding)] == 1);
        labels
    }
}

fn can_bind(name: &str) -> bool {
    !RESERVED.contains(&name)
        && !name.starts_with("yy")
        && name.bytes().all(is_word_byte)
        && !name.starts_with(|first: char| first.is_ascii_digit())
}
