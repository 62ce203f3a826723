//! Runs the constructions in order, reports what they show, and stores the DFA.

use muskox_runtime::format_2::Trailer;
use muskox_runtime::internal::{MAX_RULES, NONE, ONLY_LOOPS};

use super::dfa::{self, Dfa};
use super::nfa::Nfa;
use super::pattern::{Read, Reader};
use super::{EXTRA_CELLS, Guide, Match, Scanner, Until, choices};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use crate::grammar::{Grammar, Lexicon, ModeId};
use crate::limits::Limit;
use crate::sort::SortIndirectly;

/// An NFA may take so many steps to build for each state that the DFA may have.
const STEPS_PER_STATE: usize = 20;
/// A table of more bytes than this gets a warning.
const LARGE_TABLE: usize = 2_000_000;
const CHEAPER: &str = "a Unicode class such as `\\w` takes hundreds of states each time that it is counted; use `(?-u)` or an ASCII class, or `+` and a test of the length in the token's block";

/// Trailing context. In the automata it is a rule after those of the lexicon, in a mode of its own.
struct Context {
    rule: usize,
    is_wanted: bool,
}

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
            .note(CHEAPER)
    };
    let reader =
        Reader::new(&grammar.settings, lexicon).map_err(|fault| diagnostics.fail(fault))?;
    let mut nfa = Nfa::new((most_states + 1000).saturating_mul(STEPS_PER_STATE));
    let (mut delimiters, mut is_anchored, mut is_conditional) =
        (Vec::new(), Vec::new(), Vec::new());
    let (mut trailing, mut failure) = (Vec::new(), None);
    for (index, rule) in lexicon.rules.iter().enumerate() {
        match reader.read(rule) {
            Ok(Read { hir, until, trailing: own })
                if index < MAX_RULES.into() && nfa.add(&hir).is_ok() =>
            {
                is_anchored.push(!hir.properties().look_set().is_empty());
                is_conditional
                    .push(own.is_some() || rule.token.is_some_and(|it| lexicon.is_contextual(it)));
                trailing
                    .extend(own.map(|(hir, is_wanted)| (hir, Context { rule: index, is_wanted })));
                delimiters.push(until)
            }
            Ok(_) => return Err(diagnostics.fail(too_large(index))),
            Err(fault) => failure = Some(diagnostics.fail(fault)),
        }
    }
    failure.map_or(Ok(()), Err)?;
    let mut contexts = Vec::new();
    for (hir, context) in trailing {
        nfa.add(&hir).map_err(|_| diagnostics.fail(too_large(context.rule)))?;
        contexts.push(context);
    }
    let owner =
        |rule: usize| rule.checked_sub(lexicon.rules.len()).map_or(rule, |it| contexts[it].rule);
    let rules_of = |mode| {
        (0..lexicon.rules.len())
            .filter(|&rule| lexicon.rules[rule].modes.contains(&ModeId::new(mode)))
            .collect_vec()
    };
    let mut modes: Vec<Vec<usize>> = (0..lexicon.modes.len()).map(rules_of).collect_vec();
    // Patterns with `\A` are only in one more mode, which reads the first token.
    let opening = is_anchored.contains(&true).then(|| modes[0].clone());
    modes.iter_mut().for_each(|rules| rules.retain(|&rule| !is_anchored[rule]));
    modes.extend((0..contexts.len()).map(|context| vec![lexicon.rules.len() + context]));
    modes.extend(opening);
    let mut is_delimited: Vec<bool> = delimiters.iter().map(Option::is_some).collect_vec();
    is_delimited.resize(nfa.starts.len(), false);
    let dfa = dfa::build(&nfa, &modes, &is_delimited, most_states)
        .map_err(|rule| diagnostics.fail(too_large(owner(rule))))?;
    match grammar.settings.is_lalrpop {
        true => report_ties(lexicon, &dfa, diagnostics),
        false => report_shadowed(grammar, lexicon, &dfa, &is_conditional, diagnostics),
    }
    check_line_breaks(lexicon, &dfa, diagnostics);
    let scanner = store(grammar, lexicon, &dfa, delimiters, &contexts, &is_conditional);
    if size_of_val(&scanner.cells[..]) > LARGE_TABLE {
        let mut states = vec![0; lexicon.rules.len()];
        dfa.alive.iter().flatten().for_each(|&rule| states[owner(rule)] += 1);
        let busiest = (0..states.len()).max_by_key(|&rule| states[rule]).unwrap_or(0);
        let warning =
            Diagnostic::warning(Code::LargeLexer, format!("the lexer has {}", scanner.summary()));
        let span = lexicon.rules[busiest].span;
        diagnostics.push(warning.label(span, "this has the largest part in it").note(CHEAPER));
    }
    Ok(scanner)
}

/// `%layout` sees only the line breaks that are skipped.
fn check_line_breaks(lexicon: &Lexicon, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    let Some(span) = lexicon.first_layout else { return };
    let state = dfa.next[dfa.starts[0] as usize][usize::from(dfa.classes[usize::from(b'\n')])];
    let skips = |&rule: &usize| lexicon.rules[rule].token.is_none();
    let (matches, alive) = (&dfa.matches[state as usize], &dfa.alive[state as usize]);
    if !matches.first().map_or(alive.iter().any(skips), skips) {
        let message = "`%layout` looks at skipped text, and a line break is not skipped";
        let note = "let a `%skip` match `\\n`, and give no token that pattern";
        diagnostics.push(Diagnostic::warning(Code::Layout, message).at(span).note(note));
    }
}

fn report_ties(lexicon: &Lexicon, dfa: &Dfa, diagnostics: &mut Diagnostics) {
    for matches in &dfa.matches {
        if let [first, second, ..] = matches[..]
            && lexicon.rules[first].rank == lexicon.rules[second].rank
        {
            let fault = Diagnostic::error(Code::ShadowedToken, "two patterns match the same text");
            let fault = fault.at(lexicon.rules[first].span).at(lexicon.rules[second].span);
            return diagnostics.push(fault.note("`match { ... } else { ... }` says which wins"));
        }
    }
}

fn report_shadowed(
    grammar: &Grammar,
    lexicon: &Lexicon,
    dfa: &Dfa,
    is_conditional: &[bool],
    diagnostics: &mut Diagnostics,
) {
    let mut wins: Vec<bool> = lexicon.rules.iter().map(|rule| rule.is_implied()).collect_vec();
    let mut beaten_by = vec![None; lexicon.rules.len()];
    for matches in
        dfa.matches.iter().filter(|it| it.first().is_some_and(|&it| it < lexicon.rules.len()))
    {
        let (winners, losers) =
            matches.split_at(choices::contenders(matches, is_conditional).len());
        winners.iter().for_each(|&winner| wins[winner] = true);
        let winner = &lexicon.rules[winners[winners.len() - 1]];
        losers.iter().for_each(|&loser| _ = beaten_by[loser].get_or_insert(winner));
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
                .note("on a tie a literal wins, and then the earlier pattern, unless that is `%contextual`"),
            None => fault
                .at(rule.span)
                .note("no text gets this far: an opener with `%until` wins as soon as it is whole"),
        });
    }
}

fn store(
    grammar: &Grammar,
    lexicon: &Lexicon,
    dfa: &Dfa,
    delimiters: Vec<Option<Until>>,
    contexts: &[Context],
    is_conditional: &[bool],
) -> Scanner {
    let is_plain = |found: &Match| {
        found.until.is_none()
            && !lexicon.rules[found.rule].pop
            && lexicon.rules[found.rule].push.is_none()
    };
    let mut matches: Vec<Match> =
        delimiters.into_iter().enumerate().map(|(rule, until)| Match { rule, until }).collect_vec();
    matches.sort_indirectly(|found| !is_plain(found));
    let mut numbers = vec![0; matches.len()];
    matches.iter().zip(0..).for_each(|(found, number)| numbers[found.rule] = number);

    // Those that lead nowhere, with the dead state first; then those that loop; then the rest.
    let group = |state: usize| match &dfa.next[state] {
        row if row.iter().all(|&next| next == 0) => 0,
        row if row.contains(&(state as u32)) => 1,
        _ => 2,
    };
    let mut order: Vec<usize> = (0..dfa.next.len()).collect_vec();
    order.sort_indirectly(|&state| group(state));
    let class_count = dfa.next[0].len();
    let offset = |position: usize| (position * (class_count + EXTRA_CELLS)) as u32;
    let mut offsets = vec![0; order.len()];
    order.iter().enumerate().for_each(|(position, &state)| offsets[state] = offset(position));
    let mut cells = Vec::new();
    for &state in &order {
        cells.extend(dfa.next[state].iter().map(|&next| offsets[next as usize]));
        let winner = dfa.matches[state].first();
        // For trailing context it matters only that something matches.
        cells.push(winner.map_or(NONE.into(), |&rule| numbers.get(rule).copied().unwrap_or(0)));
        let token = winner.and_then(|&rule| lexicon.rules.get(rule)?.token);
        cells.push(token.map_or(NONE.into(), |token| token.0));
        cells.push(stops(dfa, state));
    }
    let mut starts = dfa.starts.iter().map(|&start| offsets[start as usize]);
    let of_modes = starts.by_ref().take(lexicon.modes.len()).collect_vec();
    let mut guide = Guide::new(grammar, lexicon, &matches);
    for (Context { rule, is_wanted }, first) in contexts.iter().zip(&mut starts) {
        guide.trailers.push(Trailer(numbers[*rule] as u16, first, *is_wanted));
    }
    if is_conditional.contains(&true) {
        choices::add(&mut guide, lexicon, dfa, &order, &numbers, is_conditional);
    }
    Scanner {
        guide,
        backs_up_far: dfa.backs_up_far(),
        classes: dfa.classes,
        class_count,
        cells,
        finals_end: offset(order.partition_point(|&state| group(state) < 1)),
        loops_end: offset(order.partition_point(|&state| group(state) < 2)),
        starts: of_modes,
        opening: starts.next(),
        plain_rules: matches.partition_point(is_plain) as u16,
        matches,
    }
}

/// How the lexer can hurry through a run in `state`; the runtime's `Scanner` has the values.
fn stops(dfa: &Dfa, state: usize) -> u32 {
    let leaves =
        |&byte: &u32| dfa.next[state][usize::from(dfa.classes[byte as usize])] != state as u32;
    match (0x20..0x80).filter(leaves).take(3).collect_vec()[..] {
        // A control character ends a run anyway.
        [] => 0x0101,
        [only] => only << 8 | only,
        [first, second] => second << 8 | first,
        _ if dfa.next[state].iter().all(|&next| next == 0 || next == state as u32) => ONLY_LOOPS,
        _ => 0,
    }
}
