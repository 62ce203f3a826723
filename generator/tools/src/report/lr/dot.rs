//! The transition diagram, for Graphviz.

use std::collections::BTreeSet;

use muskox::automaton::{ItemId, StateId};
use muskox::diagnostic::Diagnostic;
use muskox::grammar::{TokenId, TokenSet};

use super::Lr;
use super::lookaheads::ItemLookaheads;
use super::size::{self, Listed};
use crate::report::graphviz::{self, RED, escaped};
use crate::report::sections::Section;

/// A longer list of tokens would make its box wider than all the rest.
const MAX_TOKENS: usize = 8;

/// Fails if the diagram would pass `limit.report-size`.
pub fn check_size(lr: Lr) -> Result<(), Diagnostic> {
    let closure = lr.sections.has(Section::Closure, lr.is_small());
    size::check(lr, Listed { kernel: true, closure, ..Listed::default() })
}

/// The states with their items. Around chosen states, the neighbours appear as numbers.
pub fn render(lr: Lr) -> String {
    let has = |section| lr.sections.has(section, lr.is_small());
    let lookaheads = has(Section::Lookaheads).then(|| ItemLookaheads::new(lr)).flatten();
    let closure = has(Section::Closure);
    let mut out = graphviz::open(lr.resolved.automaton.lr_type.title()) + "  node [shape=plain]\n";
    for id in lr.shown_states() {
        out += &node(lr, id, &lr.items(id, closure), lookaheads.as_ref());
    }
    let is_shown = |id: &StateId| lr.focus.is_empty() || lr.focus.binary_search(id).is_ok();
    let mut neighbours = BTreeSet::new();
    for id in lr.resolved.automaton.state_ids() {
        for (symbol, target) in lr.state(id).transitions() {
            if is_shown(&id) || is_shown(&target) {
                neighbours.extend([id, target].into_iter().filter(|id| !is_shown(id)));
                let (label, is_goto) = (lr.grammar.name(symbol), symbol.token().is_none());
                out += &graphviz::edge(id.index(), target.index(), label, is_goto);
            }
        }
    }
    out.extend(neighbours.iter().map(|id| format!("  {id} [shape=circle]\n")));
    out + "}\n"
}

fn node(lr: Lr, id: StateId, items: &[ItemId], lookaheads: Option<&ItemLookaheads>) -> String {
    let state = lr.state(id);
    let mut lines: Vec<_> = items.iter().map(|&item| escaped(&lr.item_text(item))).collect();
    for (line, &item) in lines.iter_mut().zip(items) {
        if let Some(all) = lookaheads {
            let tokens = escaped(&token_list(lr, all.of(id, item)));
            *line += &format!("<font color=\"#6b7280\">  [{tokens}]</font>");
        }
    }
    let mut actions = Vec::from_iter(state.accepts.then(|| "accept on $end".to_owned()));
    for reduction in state.reductions.iter().filter(|one| !one.lookahead.is_empty()) {
        let tokens = token_list(lr, &reduction.lookahead);
        actions.push(escaped(&format!("reduce {} on {tokens}", reduction.rule)));
    }
    let mut contested = lr.grammar.empty_set();
    lr.conflicts(id).iter().for_each(|conflict| _ = contested.insert(conflict.token));
    let conflict = format!("conflict on {}", escaped(&token_list(lr, &contested)));
    let conflicts = Vec::from_iter((!contested.is_empty()).then_some(conflict));
    let (kernel, closure) = lines.split_at(state.kernel.len());
    let parts =
        [(kernel, "ffffff"), (closure, "f1f2f4"), (&actions, "e3f3e6"), (&conflicts, "fbe0dd")];
    let rows = parts.iter().filter(|part| !part.0.is_empty()).map(|(lines, colour)| {
        let text = lines.join("<br/>");
        format!(
            "<tr><td align=\"left\" balign=\"left\" bgcolor=\"#{colour}\">{text}<br/></td></tr>"
        )
    });
    format!(
        "  {id} [label=<<table color={} cellborder=\"0\" cellspacing=\"0\" cellpadding=\"4\">\
         <tr><td bgcolor=\"#dbe6f5\"><b>State {id}</b></td></tr>{}</table>>]\n",
        if conflicts.is_empty() { "\"#4b5563\"" } else { RED },
        rows.collect::<String>()
    )
}

fn token_list(lr: Lr, tokens: &TokenSet) -> String {
    let end = tokens.contains(TokenId::END).then_some(TokenId::END);
    let shown = tokens.iter().filter(|&token| token != TokenId::END).chain(end).take(MAX_TOKENS);
    let names: Vec<&str> = shown.map(|token| lr.token_name(token)).collect();
    match tokens.len() - names.len() {
        0 => names.join(", "),
        more => format!("{} and {more} more", names.join(", ")),
    }
}
