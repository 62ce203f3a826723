//! Proposals that remove a conflict by writing rules in another way.
//!
//! Each is a guess from the shape of the rules. The generator tries it: it builds the tables again,
//! and looks for input that is lost. What a trial cannot see is whether the actions still compute the
//! same values, so every proposal here has to see to that itself, or not be made.

mod actions;
mod derive;
mod empty_item;
mod lists;
mod redundant;
mod removal;
mod substitute;
mod trailer;
mod unfold;
mod width;

use muskox::conflict::text::Written;
use muskox::conflict::{Explanation, Kind, LrAnalysis, Proposal, Step};
use muskox::grammar::{NonterminalId, RuleId};
use muskox::source::{Edit, Span};
use muskox::syntax::Definition;

/// Everything that may help with `explanation`.
pub fn proposals(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let mut proposals = substitute::proposals(analysis, explanation);
    if explanation.kind == Kind::Ambiguous {
        proposals.extend(empty_item::proposal(analysis, explanation));
        proposals.extend(unfold::operators(analysis, explanation));
        proposals.extend(redundant::proposals(analysis, explanation));
        proposals.extend(unfold::forbid_empty(analysis, explanation));
        proposals.extend(width::narrow(analysis, explanation));
        if explanation.loses.is_some() {
            proposals.extend(unfold::proposals(analysis, explanation));
        }
    } else {
        proposals.extend(lists::trailing(analysis, explanation));
        proposals.extend(lists::turn_left(analysis, explanation));
        proposals.extend(trailer::take_in_separator(analysis, explanation));
        proposals.extend(trailer::take_in_trailer(analysis, explanation));
        proposals.extend(unfold::proposals(analysis, explanation));
        proposals.extend(width::widen(analysis, explanation));
    }
    proposals
}

/// `items` without repetitions, in their order.
fn distinct<T: PartialEq>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut distinct = Vec::new();
    for item in items {
        if !distinct.contains(&item) {
            distinct.push(item);
        }
    }
    distinct
}

/// The rules that can be reduced in the conflicts.
fn reduced_rules(explanation: &Explanation) -> Vec<RuleId> {
    distinct(explanation.conflicts.iter().flat_map(|conflict| &conflict.rules).copied())
}

/// The rules of the two examples. Those of the reading that the parser does not take come first.
fn example_rules(explanation: &Explanation) -> Vec<RuleId> {
    let mut readings: Vec<_> = explanation.readings.iter().collect();
    readings.sort_by_key(|reading| reading.is_taken);
    let steps = readings.into_iter().flat_map(|reading| &reading.tree.steps);
    distinct(steps.filter_map(|step| if let Step::Open(rule) = *step { Some(rule) } else { None }))
}

fn name<'a>(analysis: LrAnalysis<'a>, nonterminal: NonterminalId) -> &'a str {
    &analysis.grammar.nonterminals[nonterminal].name
}

/// The definitions of a nonterminal that the file has under its name.
fn definitions<'a>(analysis: LrAnalysis<'a>, nonterminal: NonterminalId) -> Vec<&'a Definition> {
    let own = &analysis.grammar.nonterminals[nonterminal];
    let all = analysis.file.definitions.iter();
    all.filter(|one| own.is_editable() && one.name.text == own.name).collect()
}

/// The alternative of `rule`, if each of its elements is one symbol of the rule.
fn symbol_for_symbol<'a>(analysis: LrAnalysis<'a>, rule: RuleId) -> Option<Written<'a>> {
    let written = Written::verbatim(analysis, rule)?;
    let (elements, rule) = (&written.alternative().elements, &analysis.grammar.rules[rule]);
    let is_inlined = rule.recipe.as_ref()?.parts.iter().any(|part| part.width() != 1);
    (elements.len() == rule.rhs.len() && !is_inlined).then_some(written)
}

fn replacement(span: Span, text: impl Into<String>) -> Edit {
    Edit { span, text: text.into() }
}

/// The text of `span` after `edits`, which lie inside it.
fn edited(analysis: LrAnalysis, span: Span, mut edits: Vec<Edit>) -> String {
    edits.sort();
    let (mut text, mut copied) = (String::new(), span.start);
    for edit in edits {
        text = text + &analysis.source.text[copied..edit.span.start] + &edit.text;
        copied = edit.span.end;
    }
    text + &analysis.source.text[copied..span.end]
}
