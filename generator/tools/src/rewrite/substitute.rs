//! Two rules for the same thing: one of them takes the place of both.

use muskox::conflict::text::{self, Written};
use muskox::conflict::{Explanation, Kind, LrAnalysis, Proposal, Remedy};
use muskox::grammar::{NonterminalId, RuleId, Symbol};
use muskox::source::{Edit, Span};
use muskox::syntax::{Alternative, Element, Term};

use super::actions::{has_code, have_same_code, keep_name};
use super::derive::Prover;
use super::{definitions, distinct, example_rules, name, removal, replacement};
use crate::names::{Entity, Form, Index, Role};

/// How many pairs of rules are examined.
const MAX_PAIRS: usize = 4;

pub fn proposals(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let lhs = |rule: RuleId| analysis.grammar.rules[rule].lhs;
    let pairs = explanation.conflicts.iter().flat_map(|conflict| conflict.rules.windows(2));
    let pairs = distinct(pairs.map(|pair| [lhs(pair[0]), lhs(pair[1])]));
    let mut proposals = Vec::new();
    for [first, second] in pairs.into_iter().take(MAX_PAIRS) {
        proposals.extend(substitute(analysis, first, second));
        proposals
            .extend(substitute(analysis, second, first).filter(|it| it.remedy == Remedy::Join));
    }
    let examples = example_rules(explanation);
    let cycles = examples.iter().filter(|_| explanation.kind == Kind::Ambiguous);
    proposals.extend(cycles.filter_map(|&rule| join_cycle(analysis, rule)).take(1));
    proposals
}

/// Whether `dropped` can go, with the values of `kept` in its place.
fn can_replace(analysis: LrAnalysis, kept: NonterminalId, dropped: NonterminalId) -> bool {
    let grammar = analysis.grammar;
    kept != dropped
        && grammar.nonterminals[kept].ty == grammar.nonterminals[dropped].ty
        && grammar.starts.iter().all(|start| start.symbol != Symbol::Nonterminal(dropped))
        && [kept, dropped].iter().all(|&one| !definitions(analysis, one).is_empty())
}

/// Uses `kept` for `dropped`, if it allows all that `dropped` does, and computes the same for it.
fn substitute(
    analysis: LrAnalysis,
    kept: NonterminalId,
    dropped: NonterminalId,
) -> Option<Proposal> {
    let grammar = analysis.grammar;
    if !can_replace(analysis, kept, dropped) {
        return None;
    }
    let renamed = |rule: RuleId| -> Vec<Symbol> {
        let rename = |&symbol: &Symbol| match symbol == Symbol::Nonterminal(dropped) {
            true => Symbol::Nonterminal(kept),
            false => symbol,
        };
        grammar.rules[rule].rhs.iter().map(rename).collect()
    };
    let is_twin = |one: RuleId, other: RuleId| {
        let written = Written::of(analysis, one).zip(Written::of(analysis, other));
        renamed(one) == renamed(other)
            && grammar.precedence(one) == grammar.precedence(other)
            && written
                .is_some_and(|(one, other)| have_same_code(one.alternative(), other.alternative()))
    };
    let [own, others] = [dropped, kept].map(|one| &grammar.nonterminals[one].rules);
    let has_twin = |rule: RuleId, among: &[RuleId]| among.iter().any(|&other| is_twin(rule, other));
    let is_bare = [kept, dropped].iter().all(|&one| {
        removal::alternatives(analysis, one).iter().all(|it| !has_code(it.alternative()))
    });
    let mut prover = Prover::new(grammar);
    prover.excluded.clone_from(own);
    if !own
        .iter()
        .all(|&rule| has_twin(rule, others) || (is_bare && prover.covers(kept, &renamed(rule))))
    {
        return None;
    }
    let is_same = others.iter().all(|&rule| has_twin(rule, own));
    let (remedy, why) = match is_same {
        true => (Remedy::Cleanup, "has the same alternatives"),
        false => (Remedy::Join, "allows all that it does"),
    };
    let title = format!(
        "delete `{}` and use `{}`, which {why}",
        name(analysis, dropped),
        name(analysis, kept)
    );
    let mut edits = removal::delete(analysis, &[], &[dropped]);
    edits.extend(rename_uses(analysis, kept, dropped, &edits));
    Some(Proposal { remedy, title, edits })
}

/// For `a : b` and `b : a`, gives the alternatives of the later rule to the earlier.
fn join_cycle(analysis: LrAnalysis, rule: RuleId) -> Option<Proposal> {
    let grammar = analysis.grammar;
    let (outer, &[Symbol::Nonterminal(inner)]) =
        (grammar.rules[rule].lhs, &grammar.rules[rule].rhs[..])
    else {
        return None;
    };
    let mut rules = grammar.nonterminals[inner].rules.iter();
    let back = *rules.find(|&&it| grammar.rules[it].rhs == [Symbol::Nonterminal(outer)])?;
    let (kept, dropped) = (outer.min(inner), outer.max(inner));
    let units = [Written::verbatim(analysis, rule)?, Written::verbatim(analysis, back)?];
    if !can_replace(analysis, kept, dropped) || units.iter().any(|it| has_code(it.alternative())) {
        return None;
    }
    let mut edits =
        [text::delete(analysis, &units), removal::undeclare(analysis, &[dropped])].concat();
    edits.extend(rename_uses(analysis, kept, dropped, &edits));
    for definition in definitions(analysis, dropped) {
        if !is_inside(definition.name.span, &edits) {
            edits.push(replacement(definition.name.span, name(analysis, kept)));
        }
    }
    let (kept, dropped) = (name(analysis, kept), name(analysis, dropped));
    let title = format!("`{kept}` and `{dropped}` derive each other, so call both `{kept}`");
    Some(Proposal { remedy: Remedy::Cleanup, title, edits })
}

fn is_inside(span: Span, edits: &[Edit]) -> bool {
    edits.iter().any(|edit| edit.span.range().contains(&span.start))
}

/// Writes `kept` wherever `dropped` is used, apart from the text that `deleted` takes away.
fn rename_uses(
    analysis: LrAnalysis,
    kept: NonterminalId,
    dropped: NonterminalId,
    deleted: &[Edit],
) -> Vec<Edit> {
    let (old, new) = (name(analysis, dropped), name(analysis, kept));
    let (index, entity) = (Index::new(analysis.source, analysis.file), Entity::name(old));
    let uses = index.of(&entity).filter(|it| it.role != Role::Definition && it.form == Form::Name);
    let mut edits: Vec<Edit> = uses.map(|mention| replacement(mention.span, new)).collect();
    let definitions = analysis.file.definitions.iter();
    let mut open: Vec<&Alternative> = definitions.flat_map(|it| &it.alternatives).collect();
    while let Some(alternative) = open.pop() {
        for element in &alternative.elements {
            match innermost(element) {
                Term::Symbol(symbol) if symbol.text == old => {
                    edits.extend(keep_name(alternative, element, old, new));
                }
                Term::Group(_, alternatives) => open.extend(alternatives),
                _ => {}
            }
        }
    }
    edits.retain(|edit| !is_inside(Span::new(edit.span.end - 1, edit.span.end), deleted));
    edits
}

/// What `element` repeats, or else the element itself.
fn innermost(element: &Element) -> &Term {
    match &element.term {
        Term::Repeat(inner, _) => innermost(inner),
        term => term,
    }
}
