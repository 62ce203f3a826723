//! `@next`, the start of the token after an action.

use super::action::{Action, Part, Recipe};
use super::model::Grammar;
use super::references::{Target, references};
use crate::source::Span;

impl Grammar {
    /// Where an action first reads it.
    pub fn first_next(&self) -> Option<Span> {
        self.actions.iter().find_map(next_in)
    }

    /// Whether an action that runs for `recipe` reads it.
    pub fn reads_next(&self, recipe: &Recipe) -> bool {
        let action = &self.actions[recipe.action];
        next_in(action).is_some()
            || recipe.parts.iter().any(|part| {
                !action.mid_rule && matches!(part, Part::Inlined(inner) if self.reads_next(inner))
            })
    }
}

fn next_in(action: &Action) -> Option<Span> {
    let code = action.code().filter(|code| code.text.contains("next"))?;
    for reference in references(code, action).into_iter().flatten() {
        if reference.target == Target::Next {
            let Span { start, end } = reference.span;
            return Some(Span::new(code.span.start + start, code.span.start + end));
        }
    }
    None
}
