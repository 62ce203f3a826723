//! The automaton as JSON.

use muskox::automaton::StateId;
use muskox::diagnostic::Diagnostic;
use serde_json::{Map, Value, json};

use super::lookaheads::ItemLookaheads;
use super::size::{self, Listed};
use super::{Lr, merges, outcome_name};
use crate::report::json_object::JsonObject;
use crate::report::rules;
use crate::report::sections::Section;

/// The report, ending with the keys of `more`. It fails if that passes a limit, or the canonical
/// states that are asked for do.
pub fn render(lr: Lr, more: &Value) -> Result<String, Diagnostic> {
    let mut head = rules::json(lr.grammar);
    head["shift_reduce"] = lr.resolved.shift_reduce().into();
    head["reduce_reduce"] = lr.resolved.reduce_reduce().into();
    if lr.sections.names(Section::Merges) {
        let parts =
            |merge: &merges::Merge| merge.canonical.iter().map(|id| id.0).collect::<Value>();
        head["merges"] = merges::merges(lr)?.iter().map(parts).collect();
    }
    let lookaheads =
        lr.sections.names(Section::Lookaheads).then(|| ItemLookaheads::new(lr)).flatten();
    size::check(
        lr,
        Listed { kernel: true, closure: true, actions: true, lookaheads: lookaheads.as_ref() },
    )?;
    let states = lr.resolved.automaton.state_ids().map(|id| state(lr, id, lookaheads.as_ref()));
    Ok(JsonObject::default().with(&head).with_array("states", states).with(more).finish())
}

fn state(lr: Lr, id: StateId, lookaheads: Option<&ItemLookaheads>) -> Value {
    let (state, items) = (lr.state(id), lr.items(id, true));
    let action =
        lr.cells(id).into_iter().map(|(token, cell)| (lr.token_name(token).to_owned(), cell));
    let goto = state.gotos.iter().map(|&(nonterminal, target)| {
        (lr.grammar.nonterminals[nonterminal].name.clone(), Value::from(target.0))
    });
    let resolutions = lr.resolutions(id).iter().map(|resolution| {
        json!({
            "token": lr.token_name(resolution.token),
            "rule": resolution.rule.0,
            "outcome": outcome_name(resolution.outcome),
            "reason": lr.reason(resolution),
        })
    });
    let mut object = Map::new();
    let mut put = |key: &str, value| object.insert(key.to_owned(), value);
    put("items", items.iter().map(|&item| lr.item_text(item)).collect());
    put("kernel", state.kernel.len().into());
    if let Some(all) = lookaheads {
        put("lookaheads", items.iter().map(|&item| lr.token_names(all.of(id, item))).collect());
    }
    put("action", action.collect());
    put("goto", goto.collect());
    put("resolutions", resolutions.collect());
    object.into()
}
