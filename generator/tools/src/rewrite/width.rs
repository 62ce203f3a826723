//! A symbol made narrower or wider, along rules such as `sum : product` that only pass a value on.

use muskox::conflict::{Explanation, LrAnalysis, Proposal, Remedy, rule_text};
use muskox::grammar::{Body, Grammar, NonterminalId, RuleId, Symbol};
use muskox::source::Edit;
use muskox::syntax::Term;

use super::actions::keep_name;
use super::{distinct, example_rules, name, replacement, symbol_for_symbol};

/// How many proposals of each kind are made.
const MAX_PROPOSALS: usize = 5;

/// The one symbol of a rule that has no action.
fn passed_on(grammar: &Grammar, rule: RuleId) -> Option<Symbol> {
    let rule = &grammar.rules[rule];
    let is_bare = match &grammar.actions[rule.recipe.as_ref()?.action].body {
        Body::Code(code) => {
            code.text.trim() == "$1"
                || code.text.trim() == "$$ = $1;"
                || code.text.trim().is_empty()
        }
        body => matches!(body, Body::First),
    };
    let is_written = grammar.nonterminals[rule.lhs].is_editable();
    if let [only] = rule.rhs[..] { (is_bare && is_written).then_some(only) } else { None }
}

/// The nonterminals that can be just a `symbol`, with the nearest first.
fn wider(grammar: &Grammar, symbol: Symbol) -> Vec<NonterminalId> {
    let (mut found, mut next, mut inner) = (Vec::new(), 0, symbol);
    loop {
        for (id, rule) in grammar.useful_rules().filter(|(_, rule)| rule.rhs == [inner]) {
            if passed_on(grammar, id).is_some() && !found.contains(&rule.lhs) {
                found.push(rule.lhs);
            }
        }
        let Some(&outer) = found.get(next) else { return found };
        (inner, next) = (Symbol::Nonterminal(outer), next + 1);
    }
}

/// Writes `new` for the symbol at `position` of `rule`.
fn replace(
    analysis: LrAnalysis,
    rule: RuleId,
    position: usize,
    new: NonterminalId,
) -> Option<Vec<Edit>> {
    let alternative = symbol_for_symbol(analysis, rule)?.alternative();
    let (element, new) = (&alternative.elements[position], name(analysis, new));
    let Term::Symbol(old) = &element.term else { return None };
    let is_name = old.text.chars().all(|it| it.is_alphanumeric() || it == '_');
    let label = keep_name(alternative, element, if is_name { &old.text } else { "operand" }, new);
    Some([replacement(element.span, new)].into_iter().chain(label).collect())
}

/// An operand at the edge of a rule can take too much: `call : expr '(' ')'`, where an `atom` is meant.
pub fn narrow(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let grammar = analysis.grammar;
    // This chooses how operators bind, so it must not compete with the author's precedence.
    let is_ranked = explanation.conflicts.iter().any(|conflict| {
        grammar.tokens[conflict.token].precedence.is_some()
            || conflict.rules.iter().any(|&rule| grammar.precedence(rule).is_some())
    });
    let mut proposals = Vec::new();
    for id in example_rules(explanation).into_iter().filter(|_| !is_ranked) {
        let rule = &grammar.rules[id];
        for position in
            [rule.rhs.len().saturating_sub(1), 0].into_iter().filter(|_| rule.rhs.len() > 1)
        {
            let Symbol::Nonterminal(operand) = rule.rhs[position] else { continue };
            let above = wider(grammar, Symbol::Nonterminal(rule.lhs));
            let is_layered = operand != rule.lhs && above.contains(&operand);
            let candidates: Vec<NonterminalId> = match is_layered {
                true => [rule.lhs]
                    .into_iter()
                    .chain(above)
                    .take_while(|&it| it != operand)
                    .take(3)
                    .collect(),
                false => {
                    let rules = grammar.nonterminals[operand].rules.iter();
                    rules.filter_map(|&it| passed_on(grammar, it)?.nonterminal()).take(2).collect()
                }
            };
            // The body of an `if` or a lambda reaches as far as it can, which precedence says better.
            let is_sign = rule.rhs.len() == 2
                && rule.rhs[0].token().is_some_and(|it| grammar.tokens[it].literal.is_some());
            let remedy = if is_layered && (position == 0 || is_sign) {
                Remedy::Layer
            } else {
                Remedy::Narrow
            };
            for new in candidates {
                let Some(edits) = replace(analysis, id, position, new) else { continue };
                let which = match rule.rhs.iter().filter(|&&it| it == rule.rhs[position]).count() {
                    1 => "",
                    _ if position == 0 => "the first ",
                    _ => "the last ",
                };
                let (new, old) = (name(analysis, new), name(analysis, operand));
                let title =
                    format!("write `{new}` for {which}`{old}` in `{}`", rule_text(grammar, id));
                proposals.push(Proposal { remedy, title, edits });
            }
        }
    }
    proposals.sort_by_key(|proposal| proposal.remedy);
    proposals.truncate(MAX_PROPOSALS);
    proposals
}

/// The parser has to decide whether a symbol is already the wider one that another rule wants. It does
/// not have to if both rules take the wider one.
pub fn widen(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let LrAnalysis { grammar, sets, resolved, .. } = analysis;
    let (conflict, items) = (&explanation.conflicts[0], &resolved.automaton.items);
    let mut proposals = Vec::new();
    for &unit in conflict.rules.iter().take(2) {
        let Some(narrow) = passed_on(grammar, unit) else { continue };
        // Of two rivals, the one in the taller tower of rules is the more general.
        let height =
            |rule: RuleId| wider(grammar, Symbol::Nonterminal(grammar.rules[rule].lhs)).len();
        if conflict.rules.iter().any(|&rival| height(rival) > height(unit)) {
            continue;
        }
        let mut places = Vec::new();
        for &item in &resolved.automaton.states[conflict.state].kernel {
            let (rule, mut first) = (items.rule(item), grammar.empty_set());
            sets.add_first(items.rest(grammar, item), &mut first);
            if first.contains(conflict.token) {
                places.push((rule, items.dot(item) - 1));
            } else if rule != unit && conflict.rules.contains(&rule) {
                // A rival may be a list of such symbols, whose later items have to change too.
                for &sibling in &grammar.nonterminals[grammar.rules[rule].lhs].rules {
                    let rhs = &grammar.rules[sibling].rhs;
                    let is_list =
                        rhs.first() == Some(&Symbol::Nonterminal(grammar.rules[rule].lhs));
                    let is_item = (sibling == rule || is_list) && rhs.last() == Some(&narrow);
                    places.extend(is_item.then(|| (sibling, rhs.len() - 1)));
                }
            }
        }
        let (places, own) = (distinct(places), grammar.rules[unit].lhs);
        let candidates = [own].into_iter().chain(wider(grammar, Symbol::Nonterminal(own)));
        for new in candidates.filter(|_| !places.is_empty()).take(MAX_PROPOSALS) {
            let edits =
                places.iter().map(|&(rule, position)| replace(analysis, rule, position, new));
            let Some(edits) = edits.collect::<Option<Vec<_>>>() else { break };
            let more = if places.len() > 1 { " and its like" } else { "" };
            let (new, old) = (name(analysis, new), grammar.name(narrow));
            let title =
                format!("write `{new}` for `{old}` in `{}`{more}", rule_text(grammar, places[0].0));
            proposals.push(Proposal { remedy: Remedy::Widen, title, edits: edits.concat() });
        }
    }
    proposals
}
