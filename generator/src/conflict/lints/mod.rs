//! What the resolution of conflicts does to a parser without any conflict being reported.

mod canonical;
mod endless;
mod lost;
mod merge;

use super::model::LrAnalysis;
use super::{ConflictPolicy, wording};
use crate::automaton::{Action, Resolved, State};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Level, enumerate};
use crate::grammar::{Grammar, NonterminalId, Rule, RuleId, TokenId};
use crate::sort::SortIndirectly;

/// How many places one warning points at.
const MAX_LABELS: usize = 4;

pub fn report(analysis: LrAnalysis, policy: ConflictPolicy, diagnostics: &mut Diagnostics) {
    type Check = fn(LrAnalysis) -> Option<Diagnostic>;
    let checks: [(Code, Check); 6] = [
        (Code::UselessPrecedence, check_ranks),
        (Code::SoftKeyword, check_soft_keywords),
        (Code::LalrMerge, merge::check),
        (Code::EndlessReduction, endless::check),
        (Code::NeverReduced, check_rules),
        (Code::UselessPrecedence, check_precedence),
    ];
    // Where no two actions ever met, nothing was resolved, and only a declaration can be in vain.
    let is_contested =
        !analysis.resolved.conflicts.is_empty() || !analysis.resolved.resolutions.is_empty();
    for (code, check) in checks {
        if (is_contested || matches!(code, Code::UselessPrecedence | Code::SoftKeyword))
            && diagnostics.level(code) != Level::Allow
            && (analysis.grammar.settings.glr.is_none() || code != Code::EndlessReduction)
            && let Some(warning) = check(analysis)
        {
            diagnostics.push(warning);
        }
    }
    if is_contested && diagnostics.level(Code::LostInput) != Level::Allow {
        lost::check(analysis, policy).into_iter().for_each(|warning| diagnostics.push(warning));
    }
}

/// The useful rules that are the action of no cell.
pub fn never_reduced(grammar: &Grammar, resolved: &Resolved) -> Vec<RuleId> {
    let followed = if grammar.settings.glr.is_some() { usize::MAX } else { 1 };
    let mut is_reduced = vec![false; grammar.rules.len()];
    for state in &resolved.automaton.states {
        for reduction in &state.reductions {
            let wins = |token| {
                state.actions(token).take(followed).any(|it| it == Action::Reduce(reduction.rule))
            };
            is_reduced[reduction.rule] =
                is_reduced[reduction.rule] || reduction.lookahead.iter().any(wins);
        }
    }
    let dead = grammar
        .useful_rules()
        .filter(|&(id, rule)| !is_reduced[id] && rule.lhs != NonterminalId::ACCEPT);
    dead.map(|(id, _)| id).collect_vec()
}

fn check_rules(analysis: LrAnalysis) -> Option<Diagnostic> {
    let grammar = analysis.grammar;
    let dead = never_reduced(grammar, analysis.resolved);
    let message = match dead[..] {
        [] => return None,
        [only] if wording::is_action(grammar, only) => "this mid-rule action never runs".to_owned(),
        [only] => format!("the rule `{}` is never reduced", wording::rule(grammar, only)),
        _ => format!("{} rules are never reduced", dead.len()),
    };
    let mut warning = Diagnostic::warning(Code::NeverReduced, message);
    for &rule in dead.iter().take(MAX_LABELS) {
        warning = warning.at(grammar.rules[rule].span);
    }
    if dead.len() > MAX_LABELS {
        let line = |&rule: &RuleId| analysis.source.line_in_words(grammar.rules[rule].span.start);
        let mut lines: Vec<String> = dead[MAX_LABELS..].iter().map(line).collect_vec();
        lines.dedup();
        warning = warning.note(format!("the others are on line {}", enumerate(&lines, 20)));
    }
    Some(warning.note("precedence or yacc's defaults choose something else every time"))
}

/// Associativity is left out of account: `%left` for a prefix operator is common, and harmless.
fn check_precedence(analysis: LrAnalysis) -> Option<Diagnostic> {
    let LrAnalysis { grammar, resolved, .. } = analysis;
    let mut is_compared = grammar.empty_set();
    let settled = resolved.resolutions.iter().map(|one| (one.rule, one.token));
    // Half of a comparison is declared there, and the conflict is the thing to report.
    let open = resolved.conflicts.iter().filter(|one| one.shifts);
    for (rule, token) in
        settled.chain(open.flat_map(|one| one.rules.iter().map(|&rule| (rule, one.token))))
    {
        is_compared.insert(token);
        is_compared.insert(grammar.rules[rule].precedence_token.unwrap_or(token));
    }
    let idle = grammar
        .token_ids()
        .filter(|&token| !is_compared.contains(token) && !grammar.tokens[token].may_be_unused);
    let mut idle: Vec<(_, TokenId)> = idle
        .filter_map(|token| Some((grammar.tokens[token].precedence?.span, token)))
        .collect_vec();
    idle.sort_indirectly(|&it| it);
    let names = wording::tokens(grammar, idle.iter().map(|&(_, token)| token), 12);
    let message = format!("the precedence of {names} decides no conflict");
    let warning = Diagnostic::warning(Code::UselessPrecedence, message).at(idle.first()?.0);
    Some(warning.note("with `%token` in its place the parser is the same"))
}

/// Without a conflict there is no second reading, unless a soft keyword makes one. And readings are
/// compared only where they come together, in one nonterminal.
fn check_ranks(LrAnalysis { grammar, resolved, .. }: LrAnalysis) -> Option<Diagnostic> {
    let is_plain =
        resolved.conflicts.is_empty() && grammar.tokens.iter().all(|it| it.fallback.is_none());
    let mut ranked = grammar.rules.iter().filter(|it| it.dprec > 0 || it.merge.is_some());
    let (rule, message) = if is_plain {
        (ranked.next()?, "`%dprec` and `%merge` have no effect, since no conflict is left")
    } else {
        let is_alone = |rule: &&Rule| {
            let mut rivals = grammar.nonterminals[rule.lhs].rules.iter();
            rule.dprec > 0 && rivals.all(|&it| [0, rule.dprec].contains(&grammar.rules[it].dprec))
        };
        let message =
            "this `%dprec` has no effect, since no rule with the same left side has another";
        (ranked.find(is_alone)?, message)
    };
    Some(Diagnostic::warning(Code::UselessPrecedence, message).at(rule.span))
}

/// Where both a soft keyword and its fallback can be shifted, an LR parser always takes the keyword.
fn check_soft_keywords(LrAnalysis { grammar, resolved, .. }: LrAnalysis) -> Option<Diagnostic> {
    let mut hidden = Vec::new();
    for keyword in grammar.token_ids().filter(|_| grammar.settings.glr.is_none()) {
        let Some(general) = grammar.tokens[keyword].fallback else { continue };
        let shifts = |state: &State, token| matches!(state.action(token), Some(Action::Shift(_)));
        if resolved.automaton.states.iter().any(|it| shifts(it, keyword) && shifts(it, general)) {
            hidden.push(keyword);
        }
    }
    let first = &grammar.tokens[*hidden.first()?];
    let message = format!(
        "where both can stand, {} will never be read as `{}`",
        wording::tokens(grammar, hidden.iter().copied(), 6),
        grammar.tokens[first.fallback?].name
    );
    let warning = Diagnostic::warning(Code::SoftKeyword, message).at(first.span);
    Some(warning.note("with `%glr-parser`, the parser tries both and lets the next tokens decide"))
}
