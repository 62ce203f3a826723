//! Rules, tokens and causes in the words of someone who has never seen an LR item.

use super::derivation::shown;
use super::group::{empty_item, is_duplicate, is_infix, is_open_ended};
use super::model::{Explanation, Kind, LrAnalysis, Reading};
use crate::automaton::Conflict;
use crate::collect::CollectVec;
use crate::diagnostic::{count, enumerate};
use crate::grammar::{Grammar, NonterminalId, Origin, RuleId, Symbol, TokenId};

/// `2 shift/reduce conflicts and 1 reduce/reduce conflict`, counted as Bison counts.
pub fn counts<'c>(conflicts: impl IntoIterator<Item = &'c Conflict>) -> String {
    let (mut shifts, mut reductions) = (0, 0);
    for conflict in conflicts {
        shifts += usize::from(conflict.shifts);
        reductions += conflict.rules.len() - 1;
    }
    match (count(shifts, "shift/reduce conflict"), count(reductions, "reduce/reduce conflict")) {
        _ if shifts + reductions == 0 => "no conflicts".to_owned(),
        (only, _) if reductions == 0 => only,
        (_, only) if shifts == 0 => only,
        (first, second) => format!("{first} and {second}"),
    }
}

pub fn is_action(grammar: &Grammar, rule: RuleId) -> bool {
    grammar.nonterminals[grammar.rules[rule].lhs].origin == Origin::MidRule
}

pub fn symbols(grammar: &Grammar, symbols: &[Symbol]) -> String {
    let names: Vec<&str> = symbols.iter().map(|&symbol| shown(grammar, symbol)).collect_vec();
    if names.is_empty() { "%empty".to_owned() } else { names.join(" ") }
}

/// `expr: expr '+' expr`
pub fn rule(grammar: &Grammar, id: RuleId) -> String {
    let rule = &grammar.rules[id];
    format!("{}: {}", shown(grammar, Symbol::Nonterminal(rule.lhs)), symbols(grammar, &rule.rhs))
}

pub fn token(grammar: &Grammar, token: TokenId) -> String {
    match token {
        TokenId::END => "the end of input".to_owned(),
        _ => grammar.tokens[token].name.clone(),
    }
}

/// The tokens once each, in the order of their numbers, and no more than `most`.
pub fn tokens(grammar: &Grammar, tokens: impl Iterator<Item = TokenId>, most: usize) -> String {
    let mut set = grammar.empty_set();
    tokens.for_each(|token| _ = set.insert(token));
    enumerate(&set.iter().map(|one| token(grammar, one)).collect_vec(), most)
}

/// The names of `tokens`.
pub fn names(grammar: &Grammar, tokens: &[TokenId]) -> Vec<String> {
    tokens.iter().map(|&token| grammar.tokens[token].name.clone()).collect_vec()
}

/// A whole input, in backquotes.
pub fn sentence(grammar: &Grammar, tokens: &[TokenId]) -> String {
    match tokens {
        [] => "the empty input".to_owned(),
        _ => format!("`{}`", names(grammar, tokens).join(" ")),
    }
}

/// What the parser does in a reading, as an infinitive without `to`.
pub fn choice(grammar: &Grammar, reading: &Reading, next: TokenId) -> String {
    let written = &grammar.rules[reading.rule];
    if written.lhs == NonterminalId::ACCEPT {
        "accept the input".to_owned()
    } else if !reading.reduces {
        format!("read {} as part of `{}`", token(grammar, next), rule(grammar, reading.rule))
    } else if is_action(grammar, reading.rule) {
        "run the mid-rule action".to_owned()
    } else if written.rhs.is_empty() {
        format!("take `{}` as empty", grammar.nonterminals[written.lhs].name)
    } else {
        format!("end `{}`", rule(grammar, reading.rule))
    }
}

/// One line for an explanation. It begins with the kind, if that has been looked into.
pub fn title(analysis: LrAnalysis, explanation: &Explanation, is_judged: bool) -> String {
    let (grammar, first) = (analysis.grammar, &explanation.conflicts[0]);
    if is_duplicate(grammar, first) {
        let times = if first.rules.len() == 2 {
            "twice".to_owned()
        } else {
            count(first.rules.len(), "time")
        };
        let verb = if first.rules.iter().all(|&one| grammar.rules[one].verbatim) {
            "is written"
        } else {
            "comes about"
        };
        return format!("the alternative `{}` {verb} {times}", rule(grammar, first.rules[0]));
    }
    let dilemma = dilemma(grammar, explanation);
    match explanation.kind {
        _ if !is_judged => dilemma,
        Kind::Ambiguous => match empty_item(grammar, analysis.sets, first) {
            Some(item) => {
                let item = &grammar.nonterminals[item].name;
                format!("ambiguous: `{item}` is an item of a list, and can be empty")
            }
            None => format!("ambiguous: {}", classic(grammar, explanation).unwrap_or(dilemma)),
        },
        Kind::Lookahead(_) => format!("more lookahead needed: {dilemma}"),
        Kind::Method(_) => {
            format!("{} is too weak: {dilemma}", analysis.resolved.automaton.lr_type.title())
        }
        Kind::Undecided => format!("undecided: {dilemma}"),
    }
}

fn dilemma(grammar: &Grammar, explanation: &Explanation) -> String {
    let next = explanation.conflicts[0].token;
    let [first, second] = [0, 1].map(|side| &explanation.readings[side]);
    let when = if next == TokenId::END { "at" } else { "before" };
    let options = match (choice(grammar, first, next), choice(grammar, second, next)) {
        _ if is_action(grammar, first.rule) && is_action(grammar, second.rule) => {
            "run either of two mid-rule actions".to_owned()
        }
        (_, second) if !first.reduces && next != TokenId::END => format!("{second} or read on"),
        (first, second) => format!("{first} or {second}"),
    };
    format!("{when} {}, the parser can {options}", token(grammar, next))
}

/// The ambiguities that have a name: a dangling `else`, and operators without precedence.
fn classic(grammar: &Grammar, explanation: &Explanation) -> Option<String> {
    let [shifting, ending] = &explanation.readings[..] else { return None };
    if shifting.reduces || !is_open_ended(grammar, ending.rule) {
        return None;
    }
    let (long, short) = (&grammar.rules[shifting.rule], &grammar.rules[ending.rule]);
    let next = token(grammar, explanation.conflicts[0].token);
    if long.rhs[..shifting.dot] == short.rhs && !is_infix(grammar, ending.rule) {
        let lhs = &grammar.nonterminals[long.lhs].name;
        return Some(format!("{next} can belong to an inner or to an outer `{lhs}`"));
    }
    let is_operator = shifting.dot == 1 && long.rhs[0].nonterminal().is_some();
    let involved =
        explanation.conflicts.iter().filter(|_| is_operator && short.precedence_token.is_some());
    let involved = involved.flat_map(|one| {
        grammar.rules[one.rules[0]].precedence_token.into_iter().chain([one.token])
    });
    let (ranked, unranked): (Vec<_>, Vec<_>) =
        involved.partition(|&one| grammar.tokens[one].precedence.is_some());
    let (lack, culprits) =
        if unranked.is_empty() { ("associativity", ranked) } else { ("precedence", unranked) };
    let is_named =
        !culprits.is_empty() && (lack == "precedence" || grammar.precedence(ending.rule).is_some());
    is_named
        .then(|| format!("no {lack} is declared for {}", tokens(grammar, culprits.into_iter(), 6)))
}
