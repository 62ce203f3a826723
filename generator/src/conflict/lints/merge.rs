//! Sentences that are lost because states were merged.
//!
//! Precedence may prefer a reduction to a shift although, on some way to the state, the token
//! cannot follow the rule. Canonical LR has no conflict there, and shifts. Such a way is found by
//! following the lookahead backwards, so no other automaton is built.

use super::canonical::Canonical;
use crate::automaton::{LookaheadSource, Outcome, Resolution, StateId, Upstream};
use crate::collect::CollectVec;
use crate::conflict::model::LrAnalysis;
use crate::conflict::run::{self, Input};
use crate::conflict::search::Explorer;
use crate::conflict::{fix, wording};
use crate::diagnostic::{Code, Diagnostic};
use crate::grammar::{LrType, RuleId, TokenId, TokenSet};
use crate::hash::Map;

/// How many sentences are tried. Precedence elsewhere can spoil one.
const MAX_TRIES: usize = 48;
const MAX_STEPS: usize = 600_000;

/// A state on a way back from a reduction, with the tokens that nothing has supplied so far.
struct Visit {
    state: StateId,
    kernel: Vec<usize>,
    tokens: TokenSet,
    rule: RuleId,
    from: Option<usize>,
}

pub fn check(analysis: LrAnalysis) -> Option<Diagnostic> {
    let LrAnalysis { grammar, sets, resolved, .. } = analysis;
    if resolved.automaton.lr_type > LrType::Lalr {
        return None;
    }
    let visits = trace(analysis);
    let mut ends = visits.iter().filter(|visit| visit.kernel.is_empty()).peekable();
    ends.peek()?;
    let mut explorer = Explorer::new(grammar, sets, &resolved.automaton);
    let (mut canonical, mut tries) = (Canonical::new(analysis), 0);
    for end in ends {
        let way = std::iter::successors(Some(end), |visit| Some(&visits[visit.from?]));
        let mut way: Vec<StateId> = way.map(|visit| visit.state).collect_vec();
        way.reverse();
        for token in end.tokens.iter() {
            for item in explorer.shifting(way[0], token) {
                tries += 1;
                if tries > MAX_TRIES || explorer.steps > MAX_STEPS {
                    return None;
                }
                let Some(tree) = explorer.sentence(way[0], item, token, &way[1..]) else {
                    continue;
                };
                let (mut input, point) = (Input::of(grammar, &tree), tree.point());
                if canonical.complete(&mut input, point + 1).is_some()
                    && run::parse(grammar, &resolved.automaton, &input).is_none()
                {
                    return Some(warning(analysis, &input.tokens, point, end.rule, token));
                }
            }
        }
    }
    None
}

/// Follows each reduction that beat a shift backwards. A visit without kernel items is the end
/// of a way on which its tokens cannot follow the rule.
fn trace(analysis: LrAnalysis) -> Vec<Visit> {
    let LrAnalysis { grammar, sets, resolved, .. } = analysis;
    let won: Vec<&Resolution> =
        resolved.resolutions.iter().filter(|one| one.outcome != Outcome::Shift).collect_vec();
    if won.is_empty() {
        return Vec::new();
    }
    let mut upstream = Upstream::new(grammar, sets, &resolved.automaton);
    let mut seen = Map::<(StateId, Vec<usize>), TokenSet>::default();
    let mut arrive = |state: StateId,
                      LookaheadSource { always, mut kernel },
                      mut tokens: TokenSet,
                      rule,
                      from| {
        tokens.subtract(&always);
        if state.index() < grammar.starts.len() && !kernel.is_empty() {
            tokens.remove(TokenId::END);
            kernel.clear();
        }
        if !kernel.is_empty() && !tokens.is_empty() {
            let known = seen.entry((state, kernel.clone())).or_insert_with(|| grammar.empty_set());
            tokens.subtract(known);
            known.union_with(&tokens);
        }
        (!tokens.is_empty()).then_some(Visit { state, kernel, tokens, rule, from })
    };
    let mut visits = Vec::new();
    for same in won.chunk_by(|one, other| (one.state, one.rule) == (other.state, other.rule)) {
        let (Resolution { state, rule, .. }, mut tokens) = (*same[0], grammar.empty_set());
        same.iter().for_each(|one| _ = tokens.insert(one.token));
        visits.extend(arrive(state, upstream.of_reduction(state, rule), tokens, rule, None));
    }
    let predecessors = resolved.automaton.predecessors();
    let mut current = 0;
    while let Some(Visit { state, kernel, tokens, rule, .. }) = visits.get(current) {
        let mut earlier = Vec::new();
        for &before in predecessors[*state].iter().filter(|_| !kernel.is_empty()) {
            let supply = upstream.across(before, *state, kernel);
            earlier.extend(arrive(before, supply, tokens.clone(), *rule, Some(current)));
        }
        visits.append(&mut earlier);
        current += 1;
    }
    visits
}

fn warning(
    analysis: LrAnalysis,
    tokens: &[TokenId],
    point: usize,
    rule: RuleId,
    token: TokenId,
) -> Diagnostic {
    let (grammar, method) = (analysis.grammar, analysis.resolved.automaton.lr_type.title());
    let mut words: Vec<&str> =
        tokens.iter().map(|&one| grammar.tokens[one].name.as_str()).collect_vec();
    let message = format!("{method} rejects `{}`, which canonical LR(1) accepts", words.join(" "));
    words.insert(point, "•");
    let (marked, token) = (words.join(" "), wording::token(grammar, token));
    let fixes = Vec::from_iter(fix::declare_method(analysis, LrType::Ielr));
    Diagnostic { fixes, ..Diagnostic::warning(Code::LalrMerge, message) }
        .label(grammar.rules[rule].span, format!("precedence keeps {token} from being read after this"))
        .note(format!("that is meant for input in which {token} can follow the rule, but {method} applies it here too:\n  {marked}"))
        .note("fix: declare `%define lr.type ielr`")
}
