//! Lists that make the parser decide too early where they end.

use muskox::conflict::text::{self, Written, extent, labelled};
use muskox::conflict::{Explanation, LrAnalysis, Proposal, Remedy};
use muskox::grammar::{NonterminalId, ResultStart, RuleId, Symbol, Target, Type};
use muskox::source::{Edit, Span};
use muskox::syntax::{Alternative, Element, Term, Text, host};

use super::actions::{Code, blocks, has_code, is_rust};
use super::trailer::delete_after;
use super::{distinct, edited, example_rules, name, replacement, symbol_for_symbol};

/// Writes `trailing_list(S, X)` for a `separated_list(S, X)` that an `S?` follows, in one alternative
/// or wherever the list's own rule is used.
pub fn trailing(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let LrAnalysis { grammar, source, file, .. } = analysis;
    let all = || file.definitions.iter().flat_map(|definition| &definition.alternatives);
    let ending = &grammar.rules[explanation.conflicts[0].rules[0]];
    let written = Written::of(analysis, explanation.conflicts[0].rules[0])?;
    let elements = &written.alternative().elements;
    let position = elements
        .iter()
        .position(|it| separator(it).is_some() && it.span.end > ending.span.start)?;
    let (function, separator) = separator(&elements[position])?;
    let optional = format!("{}?", source.slice(separator.span));
    let is_optional =
        |element: Option<&Element>| element.is_some_and(|it| source.slice(it.span) == optional);
    let sites: Vec<(&Alternative, usize)> = match elements.len() {
        1 if written.definition.alternatives.len() == 1 => {
            let uses = all().flat_map(|it| (0..it.elements.len()).map(move |at| (it, at)));
            uses.filter(|(it, at)| {
                source.slice(it.elements[*at].span) == written.definition.name.text
            })
            .collect()
        }
        _ => vec![(written.alternative(), position)],
    };
    let new = function.text.replace("separated", "trailing");
    let mut edits = vec![replacement(function.span, &new)];
    for &(alternative, at) in &sites {
        let elements = &alternative.elements;
        is_optional(elements.get(at + 1)).then_some(())?;
        edits.extend(delete_after(analysis, alternative, at)?);
    }
    let title =
        format!("write `{new}` for `{}`, and delete the `{optional}` after it", function.text);
    (!sites.is_empty()).then_some(Proposal { remedy: Remedy::List, title, edits })
}

/// The name and the first argument of `separated_list(S, X)` or its nonempty form.
fn separator(element: &Element) -> Option<(&Text, &Element)> {
    let Term::Call(name, arguments) = &element.term else { return None };
    let is_list = name.text == "separated_list" || name.text == "separated_nonempty_list";
    Some((name, arguments.first().filter(|_| is_list)?))
}

/// `list : base | step list`
struct RightList<'a> {
    lhs: NonterminalId,
    base: Written<'a>,
    step: Written<'a>,
    /// Whether the step begins with the symbols of the base.
    repeats_base: bool,
}

/// Turns the right-recursive lists of `explanation` into left-recursive ones.
pub fn turn_left(analysis: LrAnalysis, explanation: &Explanation) -> Vec<Proposal> {
    let rules = example_rules(explanation);
    let lists = distinct(rules.iter().map(|&rule| analysis.grammar.rules[rule].lhs));
    let proposals = lists.into_iter().filter_map(|lhs| {
        let Some(list) = RightList::new(analysis, lhs) else {
            return mirror_several(analysis, lhs);
        };
        match has_code(list.base.alternative()) || has_code(list.step.alternative()) {
            true => list.fold(analysis),
            false => list.mirror(analysis),
        }
    });
    proposals.collect()
}

/// `list : %empty | A list | B list` becomes `%empty | list A | list B`, if it has no actions.
fn mirror_several(analysis: LrAnalysis, lhs: NonterminalId) -> Option<Proposal> {
    let (grammar, own, mut edits) = (analysis.grammar, Symbol::Nonterminal(lhs), Vec::new());
    for &rule in &grammar.nonterminals[lhs].rules {
        let alternative = symbol_for_symbol(analysis, rule)
            .filter(|it| !has_code(it.alternative()))?
            .alternative();
        let Some((last, before)) = grammar.rules[rule].rhs.split_last() else { continue };
        (*last == own && !before.is_empty() && !before.contains(&own)).then_some(())?;
        let (first, list) =
            (alternative.elements[0].span, labelled(&alternative.elements[before.len()]));
        edits.push(text::insertion(first.start, format!("{} ", analysis.source.slice(list))));
        edits.push(text::deletion(analysis, list));
    }
    let title = format!("make `{}` left-recursive", name(analysis, lhs));
    grammar.nonterminals[lhs].ty.is_none().then_some(Proposal {
        remedy: Remedy::List,
        title,
        edits,
    })
}

impl<'a> RightList<'a> {
    fn new(analysis: LrAnalysis<'a>, lhs: NonterminalId) -> Option<Self> {
        let (grammar, own) = (analysis.grammar, Symbol::Nonterminal(lhs));
        let rhs = |rule: RuleId| &grammar.rules[rule].rhs[..];
        let [mut base, mut step] = grammar.nonterminals[lhs].rules[..] else { return None };
        if rhs(base).contains(&own) {
            (base, step) = (step, base);
        }
        let (&last, before) = rhs(step).split_last()?;
        let (base_written, step_written) =
            (symbol_for_symbol(analysis, base)?, symbol_for_symbol(analysis, step)?);
        let is_simple = |written: Written| {
            let alternative = written.alternative();
            alternative.precedence.is_none()
                && blocks(alternative).count() == usize::from(alternative.action.is_some())
        };
        let is_list = last == own
            && !before.is_empty()
            && !before.contains(&own)
            && !rhs(base).contains(&own);
        (is_list && is_simple(base_written) && is_simple(step_written)).then(|| Self {
            lhs,
            base: base_written,
            step: step_written,
            repeats_base: before.starts_with(rhs(base)),
        })
    }

    /// `X | X S list` becomes `X | list S X`.
    fn mirror(&self, analysis: LrAnalysis) -> Option<Proposal> {
        let elements = &self.step.alternative().elements;
        let (list, before) = elements.split_last().filter(|_| self.repeats_base)?;
        let (item, between) = before.split_at(self.base.alternative().elements.len());
        let order = [list].into_iter().chain(between).chain(item);
        let words: Vec<&str> =
            order.map(|element| analysis.source.slice(labelled(element))).collect();
        let (text, name) = (words.join(" "), name(analysis, self.lhs));
        let title = format!("make `{name}` left-recursive, as `{name}: {text}`");
        let edits = vec![replacement(labelled(&elements[0]).to(labelled(list)), text)];
        Some(Proposal { remedy: Remedy::List, title, edits })
    }

    /// With actions the list becomes `(X S)* X`, and one action runs the two old ones in their old order.
    fn fold(&self, analysis: LrAnalysis) -> Option<Proposal> {
        let LrAnalysis { grammar, source, .. } = analysis;
        let (base, step) = (self.base.alternative(), self.step.alternative());
        let ty = grammar.nonterminals[self.lhs].ty.as_ref().map_or("()", Type::as_str);
        is_rust(grammar).then_some(())?;
        let next = Code::new(analysis, step.action.as_ref()?)?;
        let (last, mut names, mut patterns) = (step.elements.len() - 1, Vec::new(), Vec::new());
        for (position, input) in next.action.inputs.iter().enumerate() {
            let mut name = match &input.name {
                Some(label) if next.uses.binding(position).is_some() => label.clone(),
                _ if position == last => "list".to_owned(),
                _ => format!("item{}", position + 1),
            };
            while next.uses.binding(position).is_none() && host::mentions(&next.text.text, &name) {
                name.push('_');
            }
            let is_read = next.uses.reads(position)
                || (position == 0 && next.uses.result_start == ResultStart::First);
            match (input.ty.as_ref().is_some_and(Type::is_stored), is_read) {
                _ if position == last => {}
                (true, true) => patterns.push(format!("mut {name}")),
                (true, false) => patterns.push("_".to_owned()),
                (false, true) => return None,
                (false, false) => {}
            }
            names.push(name);
        }
        let variables = next.references().filter_map(|(span, target)| match target {
            Target::Value(input) => Some(replacement(span, &names[input])),
            _ => None,
        });
        let next = expression(analysis, &next, variables.collect(), &names[0])?;
        let first = match &base.action {
            Some(code) => {
                let code = Code::new(analysis, code)?;
                expression(analysis, &code, code.renumber(analysis, |input| input + 1), "$2")?
            }
            None => if ty == "()" { "()" } else { "$2" }.to_owned(),
        };
        let words: Vec<&str> =
            step.elements[..last].iter().map(|it| source.slice(it.span)).collect();
        let mut symbols = if let [only] = words[..] {
            format!("{only}*")
        } else {
            format!("({})*", words.join(" "))
        };
        base.elements
            .iter()
            .for_each(|element| symbols += &format!(" {}", source.slice(labelled(element))));
        let pattern = if let [only] = &patterns[..] {
            only.clone()
        } else {
            format!("({})", patterns.join(", "))
        };
        let list = &names[last];
        let text = format!(
            "{symbols} {{\n    let mut {list}: {ty} = {first};\n    for {pattern} in $1.into_iter().rev() {{\n        {list} = {next};\n    }}\n    {list}\n  }}"
        );
        let mut edits = text::delete(analysis, &[self.step]);
        edits.push(replacement(extent(analysis, base), text));
        let name = name(analysis, self.lhs);
        let title = format!(
            "write the right-recursive `{name}` as `{symbols}`, with a loop that runs its two actions"
        );
        Some(Proposal { remedy: Remedy::List, title, edits })
    }
}

/// The code after `edits`, as a Rust expression. `first` is what its `$1` is called there. There is none
/// if the code needs a rule of its own, for its spans or a `return`.
fn expression(
    analysis: LrAnalysis,
    code: &Code,
    mut edits: Vec<Edit>,
    first: &str,
) -> Option<String> {
    let (whole, mut span) = (&code.text.text, code.text.span);
    let results: Vec<Span> =
        code.references().filter(|it| it.1 == Target::Result).map(|it| it.0).collect();
    let has_spans =
        code.references().any(|it| matches!(it.1, Target::Span(_) | Target::ResultSpan));
    if has_spans || host::mentions(whole, "return") {
        return None;
    }
    let assigned = whole.trim().strip_prefix("$$").and_then(|it| it.trim_start().strip_prefix('='));
    if results.len() == 1
        && assigned.and_then(|it| it.strip_suffix(';')).is_some_and(|it| !it.contains(';'))
    {
        span = Span::new(span.start + whole.find('=')? + 1, span.start + whole.rfind(';')?);
    } else if !results.is_empty() {
        let start = match code.uses.result_start {
            _ if host::mentions(whole, "value") => return None,
            ResultStart::Unset => String::new(),
            ResultStart::First => format!(" = {first}"),
            ResultStart::FirstAt(_) => return None,
        };
        edits.extend(results.into_iter().map(|span| replacement(span, "value")));
        let (ty, text) = (code.action.output.ty.as_ref()?.as_str(), edited(analysis, span, edits));
        let result = if whole.trim_end().ends_with("$$") { "" } else { "; value" };
        return Some(format!("{{ let mut value: {ty}{start}; {{{text}}}{result} }}"));
    }
    let text = edited(analysis, span, edits);
    Some(if text.contains([';', '/']) { format!("{{{text}}}") } else { text.trim().to_owned() })
}
