//! Right-recursive lists before an optional separator, as in `'[' items ','? ']'`.
//!
//! The separator, or all that follows, moves into the list, to where the list ends.

use muskox::conflict::text::{Written, deletion, insertion, labelled};
use muskox::conflict::{Explanation, LrAnalysis, Proposal, Remedy};
use muskox::grammar::{Origin, Symbol, Target};
use muskox::source::{Edit, Span};
use muskox::syntax::{Alternative, Definition, Element, Term};

use super::actions::{Code, blocks, is_rust};
use super::{name, replacement, symbol_for_symbol};

/// Moves the `S?` after the only use of a list into the list. Only the text is looked at, so a rule with
/// parameters is no different from another.
pub fn take_in_separator(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let LrAnalysis { source, file, .. } = analysis;
    let list = Written::of(analysis, explanation.conflicts[0].rules[0])?.definition;
    let others = file.definitions.iter().filter(|it| !std::ptr::eq(*it, list));
    let mut users = others.flat_map(|it| &it.alternatives).filter(|it| mentions(it, list));
    let user = users.next().filter(|_| users.next().is_none())?;
    let at = user.elements.iter().position(|element| is_use(element, list))?;
    let optional = user.elements.get(at + 1)?;
    let Term::Repeat(separator, '?') = &optional.term else { return None };
    let separator = source.slice(separator.span);

    let mut edits = delete_after(analysis, user, at)?;
    for alternative in &list.alternatives {
        let last = alternative.elements.last()?;
        if !mentions(alternative, list) {
            edits.push(insertion(labelled(last).end, format!(" {separator}?")));
        } else if !is_use(last, list) {
            edits.extend(make_rest_optional(analysis, list, alternative, separator)?);
        }
    }
    let mut code = list.alternatives.iter().chain([user]).flat_map(blocks);
    let name = &list.name.text;
    let mut title = format!("move `{separator}?` to the end of `{name}`");
    if code.any(|code| code.text.contains('@')) {
        title += &format!("; the location of `{name}` then includes it");
    }
    Some(Proposal { remedy: Remedy::Unfold, title, edits })
}

/// A right-recursive list that is used once need not end before what follows it, if that is part of its
/// last alternative. Nothing in an action changes, so this works for C too.
pub fn take_in_trailer(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let grammar = analysis.grammar;
    let lhs = grammar.rules[explanation.conflicts[0].rules[0]].lhs;
    let (own, name) = (Symbol::Nonterminal(lhs), name(analysis, lhs));
    let mut users =
        grammar.useful_rules().filter(|(_, rule)| rule.lhs != lhs && rule.rhs.contains(&own));
    let (first_user, first) = users.next()?;
    let user = Written::of(analysis, first_user)
        .filter(|_| users.all(|it| it.1.span == first.span))?
        .alternative();
    let at =
        user.elements.iter().position(|element| analysis.source.slice(element.span) == name)?;
    let trailer = labelled(user.elements.get(at + 1)?).to(labelled(user.elements.last()?));
    // The trailer's values and spans would be out of reach, and the list's span would grow.
    let is_unaffected = |alternative: &Alternative, kept: usize| {
        let code = alternative.action.as_ref().and_then(|code| Code::new(analysis, code));
        blocks(alternative).count() == usize::from(alternative.action.is_some())
            && code.is_none_or(|code| {
                code.references().all(|it| !matches!(it.1, Target::Span(_) | Target::ResultSpan))
                    && (kept..alternative.elements.len()).all(|input| !code.uses.reads(input))
            })
    };
    let is_sign = |symbol: &Symbol| {
        symbol.token().is_some()
            || grammar.nonterminals[symbol.nonterminal().unwrap_or(lhs)].origin == Origin::Sugar
    };
    (is_unaffected(user, at + 1)
        && first.rhs.iter().skip_while(|&&it| it != own).skip(1).all(is_sign))
    .then_some(())?;
    let (text, mut edits, mut recurs) =
        (analysis.source.slice(trailer), vec![deletion(analysis, trailer)], false);
    for &rule in &grammar.nonterminals[lhs].rules {
        let (rhs, alternative) =
            (&grammar.rules[rule].rhs, symbol_for_symbol(analysis, rule)?.alternative());
        is_unaffected(alternative, rhs.len()).then_some(())?;
        match (rhs.iter().position(|&it| it == own), alternative.elements.last()) {
            (Some(position), _) => {
                recurs = (position > 0 && position + 1 == rhs.len()).then_some(true)?
            }
            (None, Some(last)) => edits.push(insertion(labelled(last).end, format!(" {text}"))),
            (None, None)
                if analysis.source.slice(alternative.span).contains(char::is_alphanumeric) =>
            {
                edits.push(replacement(alternative.span, text))
            }
            (None, None) => edits.push(insertion(alternative.span.end, format!(" {text}"))),
        }
    }
    let title = format!("move `{text}` into the alternatives that end `{name}`");
    recurs.then_some(Proposal { remedy: Remedy::Unfold, title, edits })
}

/// Deletes the element after number `at`, unless an action needs it.
pub(super) fn delete_after(
    analysis: LrAnalysis,
    alternative: &Alternative,
    at: usize,
) -> Option<Vec<Edit>> {
    let [kept, deleted] = [at, at + 1].map(|at| labelled(&alternative.elements[at]));
    let mut edits = vec![replacement(Span::new(kept.end, deleted.end), "")];
    for code in blocks(alternative) {
        let code = Code::new(analysis, code)?;
        (!code.uses.reads(at + 1) && !code.uses.has(Target::Span(at + 1))).then_some(())?;
        edits.extend(code.renumber(analysis, |input| input - usize::from(input > at)));
    }
    Some(edits)
}

/// `X (S list)?` becomes `X (S list?)?`, whose value is flattened.
fn make_rest_optional(
    analysis: LrAnalysis,
    list: &Definition,
    alternative: &Alternative,
    separator: &str,
) -> Option<Vec<Edit>> {
    let position = alternative.elements.len() - 1;
    let Term::Repeat(group, '?') = &alternative.elements[position].term else { return None };
    let Term::Group(None, inner) = &group.term else { return None };
    let [Alternative { elements, action: None, .. }] = &inner[..] else { return None };
    let [first, rest] = &elements[..] else { return None };
    (analysis.source.slice(first.span) == separator && is_use(rest, list)).then_some(())?;
    let mut edits = vec![insertion(rest.span.end, "?")];
    let Some(code) = &alternative.action else { return Some(edits) };
    let code = Code::new(analysis, code)?;
    // With a separator that has a value, the option would hold a tuple.
    let held = code.action.output.ty.as_ref().map(|ty| format!("Option<{ty}>"));
    let ty = code.action.inputs[position].ty.as_ref();
    let is_flat = ty.zip(held).is_some_and(|(ty, held)| ty.as_str().ends_with(&held));
    let can_flatten = is_flat && is_rust(analysis.grammar) && code.uses.binding(position).is_none();
    (can_flatten || !code.uses.reads(position)).then_some(())?;
    let reads: Vec<Span> =
        code.references().filter(|it| it.1 == Target::Value(position)).map(|it| it.0).collect();
    // A second use would need the value that `flatten` has taken.
    (reads.len() <= 1).then_some(())?;
    edits.extend(reads.into_iter().map(|span| insertion(span.end, ".flatten()")));
    Some(edits)
}

fn is_use(element: &Element, list: &Definition) -> bool {
    match &element.term {
        Term::Symbol(symbol) => symbol.text == list.name.text,
        Term::Call(name, _) => name.text == list.name.text,
        _ => false,
    }
}

fn mentions(alternative: &Alternative, list: &Definition) -> bool {
    fn is_in(element: &Element, list: &Definition) -> bool {
        is_use(element, list)
            || match &element.term {
                Term::Call(_, arguments) => arguments.iter().any(|it| is_in(it, list)),
                Term::Group(_, inner) => inner.iter().any(|it| mentions(it, list)),
                Term::Repeat(inner, _) => is_in(inner, list),
                Term::Symbol(_) | Term::Action(..) => false,
            }
    }
    alternative.elements.iter().any(|element| is_in(element, list))
}
