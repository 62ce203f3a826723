//! Proposals that change the method, use GLR, delete a copy or move an action.

use super::text::{self, Written, insertion, labelled};
use super::{Proposal, Remedy};
use crate::automaton::Conflict;
use crate::collect::CollectVec;
use crate::conflict::group::is_duplicate;
use crate::conflict::model::{Explanation, Kind, LrAnalysis};
use crate::conflict::{Expectation, glr, wording};
use crate::grammar::{Body, LrType, NonterminalId, Target, references};
use crate::source::{Edit, Span};
use crate::syntax::{Alternative, Directive, Term};

/// How many symbols a mid-rule action may be moved past.
const FURTHEST_MOVE: usize = 3;

/// `%define lr.type`, in the place of the one that is there.
pub fn change_method(analysis: LrAnalysis, method: LrType) -> Option<Proposal> {
    let text = format!("%define lr.type {}", method.keyword());
    let mut declarations = analysis.file.declarations.iter();
    let edit = match declarations
        .rfind(|one| matches!(&one.kind, Directive::Define(name, _) if name.text == "lr.type"))
    {
        Some(old) => Edit { span: old.span, text: text.clone() },
        None => insertion(analysis.file.separator.start, format!("{text}\n")),
    };
    // The caller's choice overrides the file's, so no edit would help.
    let is_overridden = analysis.defines.iter().any(|define| define.name == "lr.type");
    let title = format!("declare `{text}`");
    (!is_overridden).then(|| Proposal { remedy: Remedy::Method, title, edits: vec![edit] })
}

/// What the fix that declares `%glr-parser` is called.
pub const GLR_TITLE: &str =
    "declare `%glr-parser`; the parser then follows both readings until the input tells them apart";

/// `%glr-parser` for a conflict of lookahead, or if that is declared, `%dprec` for an ambiguity.
pub fn use_glr(analysis: LrAnalysis, explanation: &Explanation) -> Option<Proposal> {
    let LrAnalysis { grammar, file, resolved, .. } = analysis;
    let (title, edits) = match (grammar.settings.glr, explanation.kind) {
        (None, Kind::Lookahead(_) | Kind::Undecided) => {
            // An ambiguity that `%expect` leaves to yacc's defaults would become an error in the input.
            let expectation = Expectation::new(grammar, resolved);
            let own = explanation.conflicts.iter().filter(|it| expectation.covers(resolved, it));
            (own.count() == expectation.covered.iter().filter(|&&it| it).count()).then_some(())?;
            (GLR_TITLE.to_owned(), vec![insertion(file.separator.start, "%glr-parser\n")])
        }
        (Some(_), Kind::Ambiguous) => {
            let rules = glr::roots(&explanation.readings).filter(|[one, other]| one != other)?;
            let [one, other] = rules
                .map(|rule| Some(&grammar.rules[rule]).filter(|it| it.verbatim && it.dprec == 0));
            let edits = vec![
                insertion(one?.span.end, " %dprec 2"),
                insertion(other?.span.end, " %dprec 1"),
            ];
            let [one, other] = rules.map(|rule| wording::rule(grammar, rule));
            (
                format!(
                    "add `%dprec 2` to `{one}` and `%dprec 1` to `{other}`; this selects reading 1"
                ),
                edits,
            )
        }
        _ => return None,
    };
    Some(Proposal { remedy: Remedy::Glr, title, edits })
}

/// Deletes the later copies of an alternative.
pub fn remove_duplicates(analysis: LrAnalysis, conflict: &Conflict) -> Option<Proposal> {
    if !is_duplicate(analysis.grammar, conflict) {
        return None;
    }
    let copies = conflict.rules[1..].iter().map(|&rule| Written::verbatim(analysis, rule));
    let copies: Vec<Written> = copies.collect::<Option<_>>()?;
    let title =
        if copies.len() == 1 { "delete the second one" } else { "delete all but the first" };
    let edits = text::delete(analysis, &copies);
    Some(Proposal { remedy: Remedy::Cleanup, title: title.to_owned(), edits })
}

fn alternatives<'a>(analysis: LrAnalysis<'a>) -> impl Iterator<Item = &'a Alternative> {
    analysis.file.definitions.iter().flat_map(|definition| &definition.alternatives)
}

/// Moves the mid-rule `actions` to the right, by each distance in turn.
pub fn move_actions(analysis: LrAnalysis, actions: &[NonterminalId]) -> Vec<Proposal> {
    let by = |distance: usize| {
        let (mut edits, mut passed) = (Vec::new(), "");
        for &action in actions {
            let place = analysis.grammar.nonterminals[action].span;
            passed = move_action(analysis, place, distance, &mut edits)?;
        }
        let what = if actions.len() == 1 { "the action" } else { "each action" };
        let title = format!("move {what} past `{passed}`; it then runs that much later");
        Some(Proposal { remedy: Remedy::MoveAction, title, edits })
    };
    (1..=FURTHEST_MOVE).filter_map(by).collect_vec()
}

/// Moves the action at `place` past `distance` symbols, and gives the text of these.
fn move_action<'a>(
    analysis: LrAnalysis<'a>,
    place: Span,
    distance: usize,
    edits: &mut Vec<Edit>,
) -> Option<&'a str> {
    let source = analysis.source;
    let (host, position) = alternatives(analysis).find_map(|alternative| {
        let holds = |span: Span| span.start <= place.start && place.end <= span.end;
        Some((alternative, alternative.elements.iter().position(|element| holds(element.span))?))
    })?;
    let [moved, passed @ ..] = host.elements.get(position..=position + distance)? else {
        return None;
    };
    let is_last = position + distance + 1 == host.elements.len();
    // At the very end it would become the action that makes the rule's value.
    if (is_last && host.action.is_none())
        || !matches!(moved.term, Term::Action(..))
        || passed.iter().any(|element| matches!(element.term, Term::Action(..)))
    {
        return None;
    }
    let (from, to) = (passed[0].span.start, labelled(&passed[distance - 1]).end);
    edits.push(Edit { span: Span::new(moved.span.start, from), text: String::new() });
    edits.push(insertion(to, format!(" {}", source.slice(labelled(moved)))));
    renumber(analysis, host, position, distance, edits);
    Some(&source.text[from..to])
}

/// Rewrites `$n` and `@n` in the actions of `host` for the move of the element at `position`.
fn renumber(
    analysis: LrAnalysis,
    host: &Alternative,
    position: usize,
    distance: usize,
    edits: &mut Vec<Edit>,
) {
    let later = host.elements[position + 1..].iter().filter_map(|element| match &element.term {
        Term::Action(_, code) => Some(code),
        _ => None,
    });
    for code in later.chain(&host.action) {
        let mut actions = analysis.grammar.actions.iter();
        let Some(action) =
            actions.find(|one| matches!(&one.body, Body::Code(own) if own.span == code.span))
        else {
            continue;
        };
        for reference in references(code, action).into_iter().flatten() {
            let (Target::Value(input) | Target::Span(input)) = reference.target else { continue };
            let written = &code.text[reference.span.range()];
            let stem = written.trim_end_matches(|last: char| last.is_ascii_digit());
            if stem.ends_with(['$', '@', '>']) && (position..=position + distance).contains(&input)
            {
                let number = if input == position { position + distance + 1 } else { input };
                let span = Span::new(
                    code.span.start + reference.span.start,
                    code.span.start + reference.span.end,
                );
                edits.push(Edit { span, text: format!("{stem}{number}") });
            }
        }
    }
}
