//! Runs the constructions in order, reports what they show, and stores the DFA.

use muskox_runtime::internal::{NONE, ONLY_LOOPS};

use super::dfa::{self, Dfa};
use super::nfa::Nfa;
use super::{EXTRA_CELLS, Match, Scanner, Until, pattern};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use crate::grammar::{Grammar, Lexicon, ModeId};
use crate::limits::Limit;

/// An NFA may take so many steps to build for each state that the DFA may have.
const STEPS_PER_STATE: usize = 20;

pub(super) fn compile(
    grammar: &Grammar,
    lexicon: &Lexicon,
    diagnostics: &mut Diagnostics,
) -> Result<Scanner, Reported> {
    let limits = &grammar.settings.limits;
    let most_states = limits.get(Limit::DfaStates);
    let too_large = |rule: usize| {
        limits
            .exceeded(Limit::DfaStates, "the lexer's DFA")
            .label(lexicon.rules[rule].span, "this has the largest part in it")
    };
    let mut nfa = Nfa::new((most_states + 1000).saturating_mul(STEPS_PER_STATE));
    let mut delimiters = Vec::new();
    let mut is_anchored = Vec::new();
    let mut failure = None;
    for (index, rule) in lexicon.rules.iter().enumerate() {
        match pattern::read(rule, grammar.settings.case_insensitive) {
            Ok((hir, until)) if index < usize::from(NONE - 1) && nfa.add(&hir).is_ok() => {
                is_anchored.push(!hir.properties().look_set().is_empty());
                delimiters.push(until)
            }
            Ok(_) => return Err(diagnostics.fail(too_large(index))),
            Err(fault) => failure = Some(diagnostics.fail(fault)),
        }
    }
    failure.map_or(Ok(()), Err)?;
    let rules_of = |mode| {
        (0..lexicon.rules.len())
            .filter(|&rule| lexicon.rules[rule].modes.contains(&ModeId::new(mode)))
            .collect::<Vec<_>>()
    };
    let mut modes: Vec<Vec<usize>> = (0..lexicon.modes.len()).map(rules_of).collect();
    // Patterns with `\A` are only in one more mode, which reads the first token.
    let opening = is_anchored.contains(&true).then(|| modes[0].clone());
    modes.iter_mut().for_each(|rules| rules.retain(|&rule| !is_anchored[rule]));
    modes.extend(opening);
    let is_delimited: Vec<bool> = delimiters.iter().map(Option::is_some).collect();
    let dfa = dfa::build(&nfa, &modes, &is_delimited, most_states)
        .map_err(|rule| diagnostics.fail(too_large(rule)))?;
    report_shadowed(grammar, lexicon, &dfa, diagnostics);
    Ok(store(lexicon, &dfa, delimiters))
}

fn report_shadowed(grammar: &Grammar, lexicon: &Lexicon, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let mut wins = vec![false; lexicon.rules.len()];
    let mut beaten_by = vec![None; lexicon.rules.len()];
    for (&winner, losers) in dfa.matches.iter().filter_map(|matches| matches.split_first()) {
        wins[winner] = true;
        losers.iter().for_each(|&loser| _ = beaten_by[loser].get_or_insert(&lexicon.rules[winner]));
    }
    for (index, rule) in lexicon.rules.iter().enumerate().filter(|&(index, _)| !wins[index]) {
        let winner = beaten_by[index];
        let is_repeated = winner.is_some_and(|winner| {
            (winner.token, winner.pop, winner.push) == (rule.token, rule.pop, rule.push)
                && rule.value.is_none()
        });
        let is_lost = rule.token.is_some()
            && !lexicon
                .rules
                .iter()
                .zip(&wins)
                .any(|(other, &wins)| wins && other.token == rule.token);
        let fault = match rule.token {
            _ if is_repeated => continue,
            Some(token) if is_lost => Diagnostic::error(
                Code::ShadowedToken,
                format!("the lexer can never find `{}`", grammar.tokens[token].name),
            ),
            _ => Diagnostic::warning(Code::ShadowedToken, "this pattern never matches"),
        };
        diagnostics.push(match winner {
            Some(winner) => fault
                .at(rule.span)
                .label(winner.span, "this matches the same text, and wins")
                .note("on a tie a literal wins, and then the earlier pattern"),
            None => fault
                .at(rule.span)
                .note("no text gets this far: an opener with `%until` wins as soon as it is whole"),
        });
    }
}

fn store(lexicon: &Lexicon, dfa: &Dfa, delimiters: Vec<Option<Until>>) -> Scanner {
    let is_plain = |found: &Match| {
        found.until.is_none()
            && !lexicon.rules[found.rule].pop
            && lexicon.rules[found.rule].push.is_none()
    };
    let mut matches: Vec<Match> =
        delimiters.into_iter().enumerate().map(|(rule, until)| Match { rule, until }).collect();
    matches.sort_by_key(|found| !is_plain(found));
    let mut numbers = vec![0; matches.len()];
    matches.iter().zip(0..).for_each(|(found, number)| numbers[found.rule] = number);

    // Those that lead nowhere, with the dead state first; then those that loop; then the rest.
    let group = |state: usize| match &dfa.next[state] {
        row if row.iter().all(|&next| next == 0) => 0,
        row if row.contains(&(state as u32)) => 1,
        _ => 2,
    };
    let mut order: Vec<usize> = (0..dfa.next.len()).collect();
    order.sort_by_key(|&state| group(state));
    let class_count = dfa.next[0].len();
    let offset = |position: usize| (position * (class_count + EXTRA_CELLS)) as u32;
    let mut offsets = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &state)| offsets[state] = offset(position));
    let mut cells = Vec::new();
    for &state in &order {
        cells.extend(dfa.next[state].iter().map(|&next| offsets[next as usize]));
        let winner = dfa.matches[state].first();
        cells.push(winner.map_or(NONE.into(), |&rule| numbers[rule]));
        cells.push(
            winner.and_then(|&rule| lexicon.rules[rule].token).map_or(NONE.into(), |token| token.0),
        );
        cells.push(stops(dfa, state));
    }
    let mut starts = dfa.starts.iter().map(|&start| offsets[start as usize]);
    Scanner {
        classes: dfa.classes,
        class_count,
        cells,
        finals_end: offset(order.partition_point(|&state| group(state) < 1)),
        loops_end: offset(order.partition_point(|&state| group(state) < 2)),
        starts: starts.by_ref().take(lexicon.modes.len()).collect::<Vec<_>>(),
        opening: starts.next(),
        plain_rules: matches.partition_point(is_plain) as u16,
        matches,
    }
}

/// How the lexer can hurry through a run in `state`; the runtime's `Scanner` has the values.
fn stops(dfa: &Dfa, state: usize) -> u32 {
    let leaves =
        |&byte: &u32| dfa.next[state][usize::from(dfa.classes[byte as usize])] != state as u32;
    match (0x20..0x80).filter(leaves).take(3).collect::<Vec<_>>()[..] {
        // A control character ends a run anyway.
        [] => 0x0101,
        [only] => only << 8 | only,
        [first, second] => second << 8 | first,
        _ if dfa.next[state].iter().all(|&next| next == 0 || next == state as u32) => ONLY_LOOPS,
        _ => 0,
    }
}
