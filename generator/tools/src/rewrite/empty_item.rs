//! An item of a list that can be empty, so that any number of them fit anywhere.

use muskox::conflict::text::{self, Written};
use muskox::conflict::{Explanation, LrAnalysis, Proposal, Remedy, empty_item};
use muskox::diagnostic::enumerate;
use muskox::grammar::{NonterminalId, Symbol};
use muskox::source::{Edit, Span};
use muskox::syntax::{Element, Term};

use super::actions::has_code;
use super::{name, replacement, symbol_for_symbol, unfold};

/// How deep under the item the empty alternative may be.
const MAX_DEPTH: usize = 4;

#[derive(Default)]
struct Changes<'a> {
    deleted: Vec<Written<'a>>,
    edits: Vec<Edit>,
    phrases: Vec<String>,
}

/// Makes the item take at least one token, and lets the list be empty in its place.
pub fn proposal(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let item = empty_item(analysis.grammar, analysis.sets, &explanation.conflicts[0])?;
    let mut changes = Changes::default();
    changes.forbid_empty(analysis, item, MAX_DEPTH)?;
    changes.allow_empty_lists(analysis, item);
    let edits = [text::delete(analysis, &changes.deleted), changes.edits].concat();
    Some(Proposal { remedy: Remedy::Cleanup, title: enumerate(&changes.phrases, 4), edits })
}

fn is_left_list(analysis: LrAnalysis, list: NonterminalId) -> bool {
    let (grammar, own) = (analysis.grammar, Symbol::Nonterminal(list));
    grammar.nonterminals[list]
        .rules
        .iter()
        .any(|&rule| grammar.rules[rule].rhs.first() == Some(&own))
}

impl<'a> Changes<'a> {
    fn forbid_empty(
        &mut self,
        analysis: LrAnalysis<'a>,
        item: NonterminalId,
        depth: usize,
    ) -> Option<()> {
        let LrAnalysis { grammar, sets, .. } = analysis;
        let rules = &grammar.nonterminals[item].rules;
        for &id in rules {
            let rule = &grammar.rules[id];
            if !rule.rhs.iter().all(|&symbol| sets.is_nullable(symbol)) {
                continue;
            }
            let written = symbol_for_symbol(analysis, id)?;
            match (&rule.rhs[..], &written.alternative().elements[..]) {
                ([], _) if rules.len() == 2 && is_left_list(analysis, item) => {
                    let step = rules[usize::from(rules[0] == id)];
                    let first = unfold::variant(analysis, step, 0, id)?;
                    let span = text::extent(analysis, written.alternative());
                    let blank = if span.start == span.end { " " } else { "" };
                    self.edits.push(replacement(span, format!("{blank}{}", first.trim_start())));
                    let first = grammar.names(&grammar.rules[step].rhs[1..]);
                    self.phrases.push(format!(
                        "let `{}` begin with `{first}`, not empty",
                        name(analysis, item)
                    ));
                }
                ([], _) => {
                    self.deleted.push(written);
                    self.phrases.push(format!(
                        "delete the empty alternative of `{}`",
                        name(analysis, item)
                    ));
                }
                (_, [only @ Element { term: Term::Repeat(_, '*'), .. }]) => {
                    self.repeat(analysis, only, '+')
                }
                // Without its `?` the value has another type.
                (_, [Element { term: Term::Repeat(inner, '?'), span, .. }])
                    if !has_code(written.alternative())
                        && grammar.nonterminals[item].ty.is_none() =>
                {
                    self.write(analysis, *span, analysis.source.slice(inner.span).to_owned());
                }
                (&[Symbol::Nonterminal(inner)], _) => {
                    self.forbid_empty(analysis, inner, depth.checked_sub(1)?)?
                }
                _ => return None,
            }
        }
        Some(())
    }

    /// A list of at least one item could be empty before, and has to stay so.
    fn allow_empty_lists(&mut self, analysis: LrAnalysis<'a>, item: NonterminalId) {
        let (grammar, item_name) = (analysis.grammar, name(analysis, item));
        let alternatives = analysis.file.definitions.iter().flat_map(|it| &it.alternatives);
        for element in alternatives.flat_map(|alternative| &alternative.elements) {
            if let Term::Repeat(inner, '+') = &element.term
                && analysis.source.slice(inner.span) == item_name
            {
                self.repeat(analysis, element, '*');
            }
        }
        for (id, rule) in
            grammar.useful_rules().filter(|it| it.1.rhs == [Symbol::Nonterminal(item)])
        {
            let list = &grammar.nonterminals[rule.lhs];
            let is_list = list.rules.iter().any(|&other| {
                grammar.rules[other].rhs.len() == 2
                    && grammar.rules[other].rhs.contains(&Symbol::Nonterminal(rule.lhs))
            });
            // The value of an empty list is not known.
            let is_bare = list.is_editable() && list.ty.is_none();
            if let Some(written) = symbol_for_symbol(analysis, id).filter(|_| is_list && is_bare)
                && !has_code(written.alternative())
            {
                let empty = if text::is_plain(analysis) { "ε" } else { "%empty" };
                self.edits.push(replacement(written.alternative().elements[0].span, empty));
                self.phrases.push(format!("let `{}` begin with `{empty}`", list.name));
            }
        }
    }

    fn repeat(&mut self, analysis: LrAnalysis, element: &Element, operator: char) {
        let inner = analysis.source.slice(Span::new(element.span.start, element.span.end - 1));
        self.write(analysis, element.span, format!("{inner}{operator}"));
    }

    fn write(&mut self, analysis: LrAnalysis, span: Span, new: String) {
        let phrase = format!("write `{new}` for `{}`", analysis.source.slice(span));
        if !self.phrases.contains(&phrase) {
            self.phrases.push(phrase);
        }
        self.edits.push(replacement(span, new));
    }
}
