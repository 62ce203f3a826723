//! Explanations as diagnostics.

use super::derivation::Step;
use super::expect::Expectation;
use super::group::is_duplicate;
use super::model::{Explanation, Kind, LrAnalysis, Reading};
use super::{ConflictPolicy, fix, glr, recipe, run, wording};
use crate::automaton::Conflict;
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Label, Severity, count};
use crate::grammar::{Grammar, LrType, NonterminalId, Symbol, TokenId};
use crate::sort::SortIndirectly;
use crate::source::{STANDARD_INPUT, Span};

/// How many explanations are shown by default, and how many more are named.
pub const MAX_SHOWN: usize = 4;
const MAX_NAMED: usize = 10;
/// How many places an unabridged explanation points at.
const MAX_PLACES: usize = 50;
/// An example or a tree beyond this many steps would fill screens.
const LARGEST_DRAWN: usize = 600;
const LONGEST_INPUT: usize = 80;

/// The warning of a command that only counts conflicts.
pub fn tally(analysis: LrAnalysis) -> Diagnostic {
    let conflicts = &analysis.resolved.conflicts;
    let warning = match conflicts.is_empty() {
        true => {
            Diagnostic::warning(Code::Expect, "`%expect` announces conflicts that are not there")
        }
        false => Diagnostic::warning(Code::Conflict, wording::counts(conflicts)),
    };
    warning.note(format!("`muskox check {}` tells more", argument(analysis)))
}

/// The diagnostics for the explanations that `policy` shows, and one that names the rest.
pub fn diagnostics(
    analysis: LrAnalysis,
    explanations: &[Explanation],
    policy: ConflictPolicy,
) -> Vec<Diagnostic> {
    let due: Vec<&Explanation> = explanations
        .iter()
        .filter(|one| !one.is_expected || policy == ConflictPolicy::All)
        .collect_vec();
    let is_abridged =
        !matches!(policy, ConflictPolicy::List | ConflictPolicy::Unabridged | ConflictPolicy::All);
    let (shown, rest) =
        due.split_at(if is_abridged { due.len().min(MAX_SHOWN) } else { due.len() });
    let mut told: Vec<Diagnostic> = Vec::new();
    for explanation in shown {
        let mut diagnostic = outline(analysis.grammar, explanation);
        if policy == ConflictPolicy::Unabridged {
            point_at_others(analysis.grammar, explanation, &mut diagnostic);
        }
        told.push(if policy == ConflictPolicy::List {
            diagnostic
        } else {
            elaborate(analysis, explanation, diagnostic)
        });
    }
    let name = argument(analysis);
    told.extend(doubt(analysis, explanations).filter(|_| policy != ConflictPolicy::All));
    if !rest.is_empty() {
        told.push(
            remainder(analysis, rest)
                .note(format!("`muskox check --all {name}` explains them all")),
        );
    } else if policy == ConflictPolicy::Brief
        && let Some(last) = told.last_mut()
    {
        let more = match cfg!(feature = "fixes") {
            _ if analysis.file.is_lalrpop => "",
            true => ", and knows more fixes",
            false => ", and offers fixes",
        };
        last.notes.push(format!("`muskox check {name}` looks further{more}"));
    }
    told
}

/// The warning for the conflicts of a GLR parser that may be ambiguities, and that nothing announces.
fn doubt(analysis: LrAnalysis, explanations: &[Explanation]) -> Option<Diagnostic> {
    let LrAnalysis { grammar, resolved, .. } = analysis;
    let expectation = grammar.settings.glr.map(|_| Expectation::new(grammar, resolved))?;
    let undecided = explanations.iter().filter(|one| one.kind == Kind::Undecided);
    let open: Vec<&Conflict> = undecided
        .flat_map(|one| &one.conflicts)
        .filter(|it| !expectation.covers(resolved, it))
        .collect_vec();
    let message = format!(
        "the search could not tell whether an input is ambiguous at {}",
        wording::counts(open.iter().copied())
    );
    let warning =
        Diagnostic::warning(Code::Conflict, message).at(grammar.rules[open.first()?.rules[0]].span);
    Some(warning.note(format!(
        "`muskox check --all {}` shows more, and `%expect` ends this warning",
        argument(analysis)
    )))
}

/// How a command names the grammar's file.
fn argument(analysis: LrAnalysis<'_>) -> &str {
    if analysis.source.name == STANDARD_INPUT { "-" } else { &analysis.source.name }
}

fn remainder(analysis: LrAnalysis, rest: &[&Explanation]) -> Diagnostic {
    let counts = wording::counts(rest.iter().flat_map(|one| &one.conflicts));
    let message = format!("{} not shown, with {counts}", count(rest.len(), "more cause"));
    let mut diagnostic = Diagnostic::error(Code::Conflict, message);
    for explanation in rest.iter().take(MAX_NAMED) {
        let place = analysis.grammar.rules[explanation.readings[1].rule].span;
        diagnostic = diagnostic.note(format!(
            "line {}: {}",
            analysis.source.line_in_words(place.start),
            explanation.title
        ));
    }
    diagnostic
}

/// The title, the competing rules and the tokens.
fn outline(grammar: &Grammar, explanation: &Explanation) -> Diagnostic {
    let (conflicts, first) = (&explanation.conflicts, &explanation.conflicts[0]);
    let severity = if explanation.is_expected { Severity::Note } else { Severity::Error };
    let mut diagnostic =
        Diagnostic { severity, ..Diagnostic::error(Code::Conflict, &explanation.title) };
    if is_duplicate(grammar, first) {
        for &copy in &first.rules[1..] {
            diagnostic = diagnostic.label(grammar.rules[copy].span, "this one is never used");
        }
        diagnostic = diagnostic
            .label(grammar.rules[first.rules[0]].span, "the parser always takes this one");
    } else {
        for reading in explanation.readings.iter().rev() {
            diagnostic = point_at(grammar, reading, first.token, diagnostic);
        }
        for &rule in first
            .rules
            .iter()
            .filter(|&&rule| {
                explanation.readings.iter().all(|one| !one.reduces || one.rule != rule)
            })
            .take(MAX_SHOWN)
        {
            diagnostic = diagnostic.label(grammar.rules[rule].span, "this can end there too");
        }
    }
    let tokens = wording::tokens(grammar, conflicts.iter().map(|conflict| conflict.token), 8);
    let mut rules: Vec<_> = conflicts.iter().map(|conflict| &conflict.rules).collect_vec();
    rules.sort_indirectly(|&it| it);
    rules.dedup();
    let spread = if rules.len() > 1 {
        format!(", here and at {}", count(rules.len() - 1, "other rule"))
    } else {
        String::new()
    };
    diagnostic.note(format!("{} on {tokens}{spread}", wording::counts(conflicts)))
}

/// Adds the rules at which the same cause has further conflicts.
fn point_at_others(grammar: &Grammar, explanation: &Explanation, diagnostic: &mut Diagnostic) {
    for conflict in &explanation.conflicts {
        for &rule in &conflict.rules {
            let span = grammar.rules[rule].span;
            if diagnostic.labels.len() < MAX_PLACES
                && diagnostic.labels.iter().all(|it| it.span != span)
            {
                let message = "this has a conflict with the same cause".to_owned();
                diagnostic.labels.push(Label { span, message });
            }
        }
    }
}

fn point_at(
    grammar: &Grammar,
    reading: &Reading,
    next: TokenId,
    diagnostic: Diagnostic,
) -> Diagnostic {
    let (rule, next) = (&grammar.rules[reading.rule], wording::token(grammar, next));
    let (lhs, place) = (&grammar.nonterminals[rule.lhs].name, reading.place(grammar));
    if rule.lhs == NonterminalId::ACCEPT {
        diagnostic
    } else if !reading.reduces {
        diagnostic.label(place, format!("{next} can be read here"))
    } else if wording::is_action(grammar, reading.rule) {
        // Only its first line: an action may be pages long.
        let opening = Span::new(rule.span.start, rule.span.start + 1);
        diagnostic.label(opening, format!("this action can run before {next}"))
    } else if rule.rhs.is_empty() {
        diagnostic.label(place, format!("`{lhs}` can be empty before {next}"))
    } else {
        diagnostic.label(place, format!("`{lhs}` can end before {next}"))
    }
}

/// Adds the kind, the readings and the fixes.
fn elaborate(
    analysis: LrAnalysis,
    explanation: &Explanation,
    mut diagnostic: Diagnostic,
) -> Diagnostic {
    let grammar = analysis.grammar;
    if !is_duplicate(grammar, &explanation.conflicts[0]) {
        diagnostic.notes.extend(verdict(analysis, explanation));
        diagnostic.notes.extend((0..2).map(|side| reading(analysis, explanation, side)));
        let whole =
            explanation.ambiguity.as_ref().filter(|whole| whole.sentence.len() <= LONGEST_INPUT);
        if let Some(whole) = whole {
            diagnostic.notes.push(format!("as a whole input: {}", whole.trees[0].text(grammar)));
        }
    }
    let resolver = glr::resolver(grammar, &explanation.readings);
    let (resolved, first) = (analysis.resolved, &explanation.conflicts[0]);
    let is_unannounced = || !Expectation::new(grammar, resolved).covers(resolved, first);
    diagnostic.notes.extend(grammar.settings.glr.map(|_| match (explanation.kind, resolver) {
        (Kind::Ambiguous, Some(resolver)) => {
            format!("the GLR parser follows both, and {resolver} them")
        }
        (Kind::Ambiguous, None) if explanation.is_expected && is_unannounced() => {
            "the GLR parser follows both, and `%dprec` prefers a third".to_owned()
        }
        (Kind::Ambiguous, None) => {
            let why =
                glr::obstacle(grammar, &explanation.readings).map(|why| format!(", since {why}"));
            format!(
                "the GLR parser follows both, and reports such input as ambiguous{}",
                why.unwrap_or_default()
            )
        }
        _ => "the GLR parser follows both, until the input tells them apart".to_owned(),
    }));
    diagnostic.notes.extend(fix::idle_declaration(analysis, &explanation.conflicts));
    let lost = explanation.loses.as_ref().map(|tokens| wording::sentence(grammar, tokens));
    if let Some(lost) = &lost {
        diagnostic.notes.push(format!("the parser rejects {lost}, which the rules allow"));
    }
    diagnostic = explanation.fixes.iter().cloned().fold(diagnostic, Diagnostic::fix);
    if grammar.settings.is_lalrpop {
        return diagnostic.note(match explanation.kind {
            Kind::Ambiguous => "`#[precedence]` and `#[assoc]` rank operators; otherwise the rules have to allow one reading only",
            _ => "`#[inline]` on a rule that has to end here lets the parser decide later",
        });
    } else if matches!(explanation.kind, Kind::Method(_)) || grammar.settings.glr.is_some() {
        return diagnostic;
    }
    if explanation
        .fixes
        .iter()
        .all(|fix| fix.loses.is_some() || fix.gains.is_some() || fix.title == fix::GLR_TITLE)
    {
        diagnostic.notes.extend(recipe::pointer(analysis, explanation));
    }
    if explanation.fixes.is_empty() && !explanation.is_expected {
        let directive = if explanation.conflicts[0].shifts { "%expect" } else { "%expect-rr" };
        diagnostic.notes.push(match lost {
            Some(_) => format!("`{directive}` would silence the conflict, but that input would stay lost"),
            None => format!("if the parser's choice is right, `{directive} N` in a rule acknowledges its N conflicts"),
        });
    }
    diagnostic
}

fn verdict(analysis: LrAnalysis, explanation: &Explanation) -> Option<String> {
    Some(match explanation.kind {
        Kind::Ambiguous => return None,
        Kind::Lookahead(Some(tokens)) => format!("the parser sees one token ahead; it would have to see up to {tokens} to choose"),
        Kind::Lookahead(None) => "the parser sees one token ahead; what tells the readings apart comes later".to_owned(),
        Kind::Method(method) => {
            let why = match analysis.resolved.automaton.lr_type {
                LrType::Lr0 => "ends a rule without looking at the next token",
                LrType::Slr => "ends a rule before any token that can follow it somewhere",
                _ => "forgets the input that tells these readings apart",
            };
            let (weak, strong) = (analysis.resolved.automaton.lr_type.title(), method.title());
            format!("{weak} {why}; {strong} has no conflict here (`--method {}`)", method.keyword())
        }
        Kind::Undecided => "the search ended without an input that has both readings, and without a proof that none has".to_owned(),
    })
}

fn reading(analysis: LrAnalysis, explanation: &Explanation, side: usize) -> String {
    let (grammar, reading) = (analysis.grammar, &explanation.readings[side]);
    let next = explanation.conflicts[0].token;
    let is_confirmed = || {
        explanation.ambiguity.as_ref().is_none_or(|whole| {
            let tree = &whole.trees[side];
            run::parse(grammar, &analysis.resolved.automaton, &run::Input::of(grammar, tree))
                == Some(tree.reductions())
        })
    };
    let taken = match reading.is_taken {
        true if is_confirmed() => ", which the parser takes",
        // Precedence or another conflict takes the parser off this tree somewhere else.
        true => ", which the parser prefers at •",
        false => "",
    };
    let mut text =
        format!("reading {}{taken}: {}", side + 1, wording::choice(grammar, reading, next));
    let after = reading.tree.steps.iter().skip_while(|&&step| step != Step::Point);
    let shows_token = next == TokenId::END
        || after.into_iter().any(|&step| step == Step::Leaf(Symbol::Token(next)));
    if matches!(explanation.kind, Kind::Method(_)) && !shows_token {
        text += &format!(", though {} cannot follow it here", wording::token(grammar, next));
    }
    if reading.tree.steps.len() <= LARGEST_DRAWN || reading.tree.leaves().len() <= 12 {
        reading.tree.draw(grammar).lines().for_each(|line| text += &format!("\n  {line}"));
    }
    text
}
