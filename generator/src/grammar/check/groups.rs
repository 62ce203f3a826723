//! Labels that an action names from the other side of a group's brackets.

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::grammar::{Action, Body, Grammar};
use crate::sort::SortIndirectly;
use crate::source::Span;
use crate::syntax::variables::{Usage, Variables};

/// It is a warning, since an item that cannot be seen may have the name.
pub(super) fn check_labels(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut places: Vec<(usize, usize)> = Vec::new();
    for (position, action) in grammar.actions.iter().enumerate() {
        if !matches!(action.body, Body::Library(_)) && !action.mid_rule {
            places.push((action.span.start, position));
        }
    }
    places.sort_indirectly(|&it| it);
    // The alternatives around the current one, the outermost first.
    let mut around: Vec<&Action> = Vec::new();
    for (start, position) in places {
        let inner = &grammar.actions[position];
        while around.pop_if(|it| it.span.end <= start || it.span == inner.span).is_some() {}
        for outer in &around {
            let warnings = [check(grammar, outer, inner), check(grammar, inner, outer)];
            warnings.into_iter().flatten().for_each(|warning| diagnostics.push(warning));
        }
        around.push(inner);
    }
}

/// The warning, if the code of `user` has a variable that only `owner` defines.
fn check(grammar: &Grammar, user: &Action, owner: &Action) -> Option<Diagnostic> {
    let Body::Code(code) = &user.body else { return None };
    let mut labelled = owner.inputs.iter().filter(|input| input.is_labelled).peekable();
    labelled.peek()?;
    let (settings, variables) = (&grammar.settings, Variables::new(&code.text));
    labelled.find_map(|symbol| {
        let name = symbol.name.as_deref()?;
        let is_known = settings.items.defines(name)
            || variables.items.contains(name)
            || settings.parameters.iter().any(|parameter| parameter.name == name)
            || user.inputs.iter().any(|it| it.is_labelled && it.name == symbol.name)
            || name.starts_with(char::is_uppercase);
        let mut uses = variables.free.iter().filter(|it| it.is_sure && it.usage != Usage::Called);
        let span = uses.find(|it| it.name == name && !is_known)?.span;
        let message = format!("`{name}` is out of this action's reach");
        let warning = Diagnostic::warning(Code::Reference, message)
            .at(Span::new(code.span.start + span.start, code.span.start + span.end))
            .label(symbol.span, "this has the name");
        Some(
            warning.note("a name does not cross a group's brackets; pass the value as the group's"),
        )
    })
}
