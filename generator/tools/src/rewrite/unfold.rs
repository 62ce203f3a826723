//! Writes an alternative out where its rule is used, so that the parser need not end it.
//!
//! `%inline` does that for a whole rule. These proposals are for a rule that is recursive or large, and
//! for plain notation, which has no `%inline`.

use muskox::conflict::text::{self, Written, extent, insertion};
use muskox::conflict::{
    Explanation, LrAnalysis, Operators, Proposal, Remedy, can_inline, delay, rule_text,
};
use muskox::diagnostic::enumerate;
use muskox::grammar::{NonterminalId, RuleId, Symbol};
use muskox::source::{Edit, Span};
use muskox::syntax::{Alternative, Element, Term};

use super::actions::{has_code, is_rust, keep_name};
use super::{
    definitions, distinct, edited, example_rules, name, reduced_rules, removal, replacement,
    symbol_for_symbol,
};

/// How many alternatives one may become in plain notation.
const MAX_VARIANTS: usize = 16;

pub fn proposals(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let (grammar, rules) = (analysis.grammar, reduced_rules(explanation));
    let mut proposals = Vec::from_iter(add_alternatives(analysis, explanation));
    for lhs in distinct(rules.iter().map(|&rule| grammar.rules[rule].lhs)).into_iter().take(3) {
        let symbol = Symbol::Nonterminal(lhs);
        let is_base = |&rule: &RuleId| {
            grammar.rules[rule].lhs == lhs && !grammar.rules[rule].rhs.contains(&symbol)
        };
        let own: Vec<RuleId> = rules.iter().copied().filter(is_base).collect();
        if own.is_empty() || grammar.starts.iter().any(|start| start.symbol == symbol) {
            continue;
        }
        proposals.extend(match text::is_plain(analysis) {
            true => write_out(analysis, lhs, &own),
            false
                if can_inline(analysis, lhs)
                    && grammar.nonterminals[lhs].rules.len() <= own.len() + 2 =>
            {
                None
            }
            false => split(analysis, lhs, &own),
        });
    }
    proposals
}

/// In plain notation, what `%inline` does for a rule of operators.
pub fn operators(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let (grammar, rules) = (analysis.grammar, reduced_rules(explanation));
    let mut operators = rules.iter().filter_map(|&rule| Operators::of(grammar, rule));
    let lhs = operators.next().filter(|_| text::is_plain(analysis))?.nonterminals[0];
    let proposal = write_out(analysis, lhs, &grammar.nonterminals[lhs].rules)?;
    let title = format!("write the operators of `{}` out wherever it is used", name(analysis, lhs));
    Some(Proposal { remedy: Remedy::InlineOperator, title, ..proposal })
}

fn quoted(analysis: LrAnalysis, rules: &[RuleId]) -> String {
    let texts: Vec<String> =
        rules.iter().map(|&it| format!("`{}`", rule_text(analysis.grammar, it))).collect();
    enumerate(&texts, 3)
}

/// Keeps `rules` in an inline rule under the old name, and gives the other alternatives a new one.
/// `list : %empty | list item` becomes `%inline list : %empty | nonempty_list` and
/// `nonempty_list : list item`. No action changes.
fn split(analysis: LrAnalysis, lhs: NonterminalId, rules: &[RuleId]) -> Option<Proposal> {
    let LrAnalysis { grammar, source, .. } = analysis;
    let (nonterminal, definitions) = (&grammar.nonterminals[lhs], definitions(analysis, lhs));
    let moved = rules.iter().map(|&rule| Written::verbatim(analysis, rule));
    let moved: Vec<Written> = moved.collect::<Option<_>>()?;
    let is_empty = rules.iter().all(|&rule| grammar.rules[rule].rhs.is_empty());
    let prefix = if is_empty { "nonempty" } else { "other" };
    let rest = text::fresh_name(analysis, &format!("{prefix}_{}", nonterminal.name));
    let ty = nonterminal.ty.as_ref().filter(|&ty| Some(ty) != grammar.settings.value_type.as_ref());
    let arrow = ty.map_or(String::new(), |ty| format!(" -> {}", ty.as_str()));
    let has_arrow = definitions.iter().any(|definition| definition.ty.is_some());
    let mut texts: Vec<&str> =
        moved.iter().map(|it| source.slice(extent(analysis, it.alternative()))).collect();
    texts.iter_mut().filter(|text| text.is_empty()).for_each(|text| *text = "%empty");
    let first = definitions.first()?;
    let label = first.label.as_ref().map_or(String::new(), |label| format!("[{}]", label.text));
    let inline = format!(
        "%inline {}{label}{} : {} | {rest} ;\n",
        nonterminal.name,
        if has_arrow { &arrow } else { "" },
        texts.join(" | ")
    );
    let mut edits = text::delete(analysis, &moved);
    for definition in &definitions {
        let arrow = if has_arrow || definition.label.is_some() { "" } else { &arrow };
        if edits.iter().all(|edit| !edit.span.range().contains(&definition.name.span.start)) {
            edits.push(replacement(definition.name.span, format!("{rest}{arrow}")));
        }
    }
    edits.push(insertion(first.name.span.start, inline));
    let title = format!(
        "make {} inline, and move the other alternatives to a rule `{rest}`{}",
        quoted(analysis, rules),
        delay(analysis, rules.iter())
    );
    Some(Proposal { remedy: Remedy::Unfold, title, edits })
}

/// Two rules that can both be empty give the empty input two trees. One of them has to be nonempty there.
pub fn forbid_empty(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let (grammar, conflict) = (analysis.grammar, &explanation.conflicts[0]);
    let Some(&empty) = conflict.rules[1..].last().filter(|&&it| grammar.rules[it].rhs.is_empty())
    else {
        return Vec::new();
    };
    let (lhs, mut proposals) = (grammar.rules[empty].lhs, Vec::new());
    let (old, symbol) = (name(analysis, lhs), Symbol::Nonterminal(lhs));
    if let Some(written) = Written::verbatim(analysis, empty) {
        let (title, edits) = (
            format!("delete the empty alternative of `{old}`"),
            text::delete(analysis, &[written]),
        );
        proposals.push(Proposal { remedy: Remedy::Narrow, title, edits });
    }
    let narrowed = || {
        let mut rules = example_rules(explanation).into_iter();
        let user = rules
            .find(|&it| grammar.rules[it].lhs != lhs && grammar.rules[it].rhs.contains(&symbol))?;
        let alternative =
            symbol_for_symbol(analysis, user).filter(|_| !text::is_plain(analysis))?.alternative();
        let element =
            &alternative.elements[grammar.rules[user].rhs.iter().position(|&it| it == symbol)?];
        let (new, mut edits) = (
            text::fresh_name(analysis, &format!("nonempty_{old}")),
            split(analysis, lhs, &[empty])?.edits,
        );
        edits.extend([replacement(element.span, &new)].into_iter().chain(keep_name(
            alternative,
            element,
            old,
            &new,
        )));
        let title = format!(
            "move all but the empty alternative of `{old}` to a rule `{new}`, and use that in `{}`",
            rule_text(grammar, user)
        );
        Some(Proposal { remedy: Remedy::Narrow, title, edits })
    };
    proposals.extend(narrowed());
    proposals
}

/// In plain notation: deletes `rules`, and adds a variant with each of them wherever `lhs` is used.
fn write_out(analysis: LrAnalysis, lhs: NonterminalId, rules: &[RuleId]) -> Option<Proposal> {
    let LrAnalysis { grammar, source, .. } = analysis;
    let moved = rules.iter().map(|&rule| Written::verbatim(analysis, rule));
    let moved: Vec<Written> = moved.collect::<Option<_>>()?;
    let symbols = |written: &Written| {
        let spans = written.alternative().elements.iter().map(|element| element.span);
        spans.reduce(Span::to).map_or("", |span| source.slice(span))
    };
    let mut choices: Vec<&str> = moved.iter().map(symbols).collect();
    let stays = grammar.nonterminals[lhs].rules.len() > rules.len();
    choices.extend(stays.then(|| name(analysis, lhs)));
    let gone = if stays { Vec::new() } else { vec![lhs] };
    let mut edits = removal::delete(analysis, &moved, &gone);
    for rule in grammar.rules.iter().filter(|rule| rule.rhs.contains(&Symbol::Nonterminal(lhs))) {
        let mut variants = vec![Vec::new()];
        for (_, &span) in
            rule.rhs.iter().zip(&rule.rhs_spans).filter(|it| *it.0 == Symbol::Nonterminal(lhs))
        {
            let longer = variants.iter().flat_map(|edits: &Vec<Edit>| {
                choices
                    .iter()
                    .map(move |&choice| [&edits[..], &[replacement(span, choice)]].concat())
            });
            variants = Some(longer.collect::<Vec<_>>()).filter(|it| it.len() <= MAX_VARIANTS)?;
        }
        let texts = variants.into_iter().map(|edits| {
            let text = edited(analysis, rule.span, edits);
            let words: Vec<&str> = text.split_whitespace().collect();
            if words.is_empty() { "ε".to_owned() } else { words.join(" ") }
        });
        edits.push(replacement(rule.span, texts.collect::<Vec<_>>().join(" | ")));
    }
    let title =
        format!("write {} out wherever `{}` is used", quoted(analysis, rules), name(analysis, lhs));
    Some(Proposal { remedy: Remedy::Unfold, title, edits })
}

/// Where precedence makes the parser read on and never end a rule, adds the alternative that reads on:
/// for `place : W | place '[' e ']'`, that is `W '[' e ']'`.
fn add_alternatives(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let LrAnalysis { grammar, resolved, .. } = analysis;
    let cell = explanation.conflicts.first().filter(|cell| !resolved.conflicts.contains(cell))?;
    let (inner, lhs) = (cell.rules[0], grammar.rules[cell.rules[0]].lhs);
    // Between operators, the author's precedence is the point.
    if grammar.rules[inner].rhs.last() == Some(&Symbol::Nonterminal(lhs)) {
        return None;
    }
    let (mut edits, mut added) = (Vec::new(), Vec::new());
    for (id, rule) in grammar.useful_rules() {
        let pair = [Symbol::Nonterminal(lhs), Symbol::Token(cell.token)];
        let Some(position) = rule.rhs.windows(2).position(|window| window == pair) else {
            continue;
        };
        let span = extent(analysis, symbol_for_symbol(analysis, id)?.alternative());
        let line = analysis.source.line_span(analysis.source.text_line(span.start))?;
        let lead = &analysis.source.text[line.start..span.start];
        let bar = if lead.trim() == "|" { format!("\n{lead}") } else { " | ".to_owned() };
        edits.push(insertion(span.end, bar + &variant(analysis, id, position, inner)?));
        let rhs =
            [&rule.rhs[..position], &grammar.rules[inner].rhs, &rule.rhs[position + 1..]].concat();
        added.push(format!("`{}: {}`", name(analysis, rule.lhs), grammar.names(&rhs)));
    }
    let noun = if added.len() == 1 { "alternative" } else { "alternatives" };
    let title = format!("add the {noun} {}", enumerate(&added, 3));
    Some(Proposal { remedy: Remedy::Postpone, title, edits })
}

/// The alternative of `outer` with its action, and with `inner` written out for the symbol at `position`.
pub fn variant(
    analysis: LrAnalysis,
    outer: RuleId,
    position: usize,
    inner: RuleId,
) -> Option<String> {
    let (grammar, outer) = (analysis.grammar, symbol_for_symbol(analysis, outer)?.alternative());
    let (element, rule) = (&outer.elements[position], &grammar.rules[inner]);
    let mut changes = vec![replacement(element.span, phrase(analysis, inner, outer)?)];
    changes.extend(keep_name(outer, element, name(analysis, rule.lhs), &grammar.names(&rule.rhs)));
    Some(edited(analysis, extent(analysis, outer), changes))
}

/// The right side of `rule` as it can stand in `outer`. If values matter, it takes one `$n` and has the
/// rule's value.
fn phrase(analysis: LrAnalysis, rule: RuleId, outer: &Alternative) -> Option<String> {
    let LrAnalysis { grammar, source, .. } = analysis;
    let (own, ty) = (
        Written::verbatim(analysis, rule)?.alternative(),
        &grammar.nonterminals[grammar.rules[rule].lhs].ty,
    );
    let spans = own.elements.iter().map(text::labelled);
    let symbols = spans.reduce(Span::to).map_or("", |span| source.slice(span));
    let is_single =
        matches!(own.elements[..], [Element { term: Term::Symbol(_), label: None, .. }]);
    if !has_code(own) && (is_single || !has_code(outer)) {
        return Some(symbols.to_owned());
    }
    let tag = ty.as_ref().map_or(String::new(), |ty| format!("<{}>", ty.as_str()));
    let action = &grammar.actions[grammar.rules[rule].recipe.as_ref()?.action];
    let passed = ty.as_ref().map(|_| format!(" ${} ", action.passed().unwrap_or(0) + 1));
    let code = own.action.as_ref().map_or(passed.as_deref().unwrap_or(""), |code| &code.text);
    (is_rust(grammar)).then(|| format!("{tag}({symbols} {{{code}}})"))
}
