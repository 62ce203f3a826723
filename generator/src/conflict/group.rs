//! Collects the conflicts that have one cause.

use std::cmp::Reverse;

use super::fix::Operators;
use super::judge::Verdict;
use super::model::Kind;
use crate::automaton::Conflict;
use crate::collect::CollectVec;
use crate::grammar::{Grammar, NonterminalId, RuleId, Sets, Symbol, TokenId};
use crate::hash::Map;
use crate::sort::SortIndirectly;

/// Conflicts of one kind that are linked by their causes.
pub struct Group {
    pub kind: Kind,
    /// Their positions, with that of the best example first.
    pub members: Vec<usize>,
}

#[derive(PartialEq, Eq, Hash)]
enum Cause {
    /// The method is too weak.
    Method,
    /// An operator has no precedence.
    Operator(TokenId),
    /// Operators stand in rules of their own, where their precedence is not seen.
    OperatorRule,
    /// Nothing says where a rule ends.
    Rule(RuleId),
    /// This item of a list can be empty.
    EmptyItem(NonterminalId),
    /// These rules are the same.
    Duplicate(Vec<RuleId>),
    /// This rule competes with others.
    Rival(RuleId),
    /// These nonterminals can stand for the same input.
    Overlap(Vec<NonterminalId>),
}

/// The groups, with the most useful first: what is not expected, is understood, and is large.
pub fn by_cause(
    grammar: &Grammar,
    sets: &Sets,
    conflicts: &[Conflict],
    verdicts: &[Verdict],
    covered: &[bool],
) -> Vec<Group> {
    let mut leaders: Vec<usize> = (0..conflicts.len()).collect_vec();
    let mut first_with = Map::default();
    for (position, conflict) in conflicts.iter().enumerate() {
        let kind = match verdicts[position].kind {
            Kind::Lookahead(_) => Kind::Lookahead(None),
            kind => kind,
        };
        let item = (kind == Kind::Ambiguous).then(|| empty_item(grammar, sets, conflict)).flatten();
        let causes =
            item.map_or_else(|| causes(grammar, conflict, kind), |it| vec![Cause::EmptyItem(it)]);
        for cause in causes {
            let earlier = *first_with.entry((cause, kind, covered[position])).or_insert(position);
            let (one, other) = (leader(&mut leaders, earlier), leader(&mut leaders, position));
            leaders[one.max(other)] = one.min(other);
        }
    }
    let mut members = vec![Vec::new(); conflicts.len()];
    (0..conflicts.len())
        .for_each(|position| members[leader(&mut leaders, position)].push(position));
    members.retain(|members| !members.is_empty());
    members.sort_indirectly(|members| {
        let first = members[0];
        let is_undecided = verdicts[first].kind == Kind::Undecided;
        (covered[first], is_undecided, Reverse(members.len()), conflicts[first].rules[0])
    });
    let groups = members.into_iter().map(|mut members| {
        let awkwardness =
            |&at: &usize| awkwardness(grammar, &conflicts[members[at]], &verdicts[members[at]]);
        let best = (0..members.len()).min_by_key(awkwardness).unwrap_or(0);
        members[..=best].rotate_right(1);
        let kinds = members.iter().map(|&member| verdicts[member].kind);
        let kind = kinds.max_by_key(|kind| match kind {
            Kind::Lookahead(tokens) => tokens.unwrap_or(usize::MAX),
            _ => 0,
        });
        Group { kind: kind.unwrap_or(Kind::Undecided), members }
    });
    groups.collect_vec()
}

fn leader(leaders: &mut [usize], mut member: usize) -> usize {
    while leaders[member] != member {
        leaders[member] = leaders[leaders[member]];
        member = leaders[member];
    }
    member
}

fn causes(grammar: &Grammar, conflict: &Conflict, kind: Kind) -> Vec<Cause> {
    let (id, rule) = (conflict.rules[0], &grammar.rules[conflict.rules[0]]);
    if let Kind::Method(_) = kind {
        return vec![Cause::Method];
    } else if is_duplicate(grammar, conflict) {
        return vec![Cause::Duplicate(conflict.rules.clone())];
    } else if conflict.rules.len() > 1 {
        let overlap = conflict.rules.iter().map(|&rule| grammar.rules[rule].lhs).collect_vec();
        let rivals = conflict.rules.iter().map(|&rule| Cause::Rival(rule));
        return rivals.chain([Cause::Overlap(overlap)]).collect_vec();
    } else if !is_open_ended(grammar, id) {
        return vec![Cause::Rule(id)];
    }
    let tokens = rule.precedence_token.into_iter().chain([conflict.token]);
    let mut causes: Vec<Cause> = tokens
        .filter(|&token| grammar.tokens[token].precedence.is_none())
        .map(Cause::Operator)
        .collect_vec();
    match (grammar.precedence(id), grammar.tokens[conflict.token].precedence) {
        (Some(_), Some(_)) => causes
            .extend(rule.precedence_token.into_iter().chain([conflict.token]).map(Cause::Operator)),
        _ => causes.push(Cause::Rule(id)),
    }
    causes.extend(Operators::of(grammar, id).map(|_| Cause::OperatorRule));
    causes
}

/// The item of a list without separators, if it can be empty and `conflict` is about that.
pub fn empty_item(grammar: &Grammar, sets: &Sets, conflict: &Conflict) -> Option<NonterminalId> {
    let is_nullable = |rule: RuleId| grammar.rules[rule].rhs.iter().all(|&it| sets.is_nullable(it));
    let ending = conflict.rules.iter().find(|&&rule| is_nullable(rule))?;
    grammar.useful_rules().find_map(|(_, list)| {
        let [Symbol::Nonterminal(first), Symbol::Nonterminal(second)] = list.rhs[..] else {
            return None;
        };
        let item = if first == list.lhs { second } else { first };
        if (first == list.lhs) == (second == list.lhs) || !sets.nullable[item] {
            return None;
        }
        let (mut parts, mut next) = (vec![list.lhs, item], 1);
        while let Some(&part) = parts.get(next) {
            for &rule in grammar.nonterminals[part].rules.iter().filter(|&&it| is_nullable(it)) {
                for inner in grammar.rules[rule].rhs.iter().filter_map(|it| it.nonterminal()) {
                    if !parts.contains(&inner) {
                        parts.push(inner);
                    }
                }
            }
            next += 1;
        }
        let rule = &grammar.rules[*ending];
        (parts.contains(&rule.lhs) || rule.rhs == [Symbol::Nonterminal(list.lhs)]).then_some(item)
    })
}

/// Whether `rule` has several symbols and ends in a nonterminal, as the rules of operators do.
pub fn is_open_ended(grammar: &Grammar, rule: RuleId) -> bool {
    matches!(grammar.rules[rule].rhs[..], [_, .., Symbol::Nonterminal(_)])
}

/// Whether `rule` has an operand at each end.
pub fn is_infix(grammar: &Grammar, rule: RuleId) -> bool {
    matches!(grammar.rules[rule].rhs[..], [Symbol::Nonterminal(_), .., Symbol::Nonterminal(_)])
}

/// Whether the rules of `conflict` are one alternative, written several times.
pub fn is_duplicate(grammar: &Grammar, conflict: &Conflict) -> bool {
    let first = &grammar.rules[conflict.rules[0]];
    let is_copy = |&rule: &RuleId| {
        grammar.rules[rule].lhs == first.lhs && grammar.rules[rule].rhs == first.rhs
    };
    conflict.rules.len() > 1 && conflict.rules.iter().all(is_copy)
}

/// The best example is short, has no `error` token, and shows a rule that has two operands.
fn awkwardness(grammar: &Grammar, conflict: &Conflict, verdict: &Verdict) -> usize {
    let leaves =
        verdict.proof.as_ref().map(|proof| proof.readings[0].tree.leaves()).unwrap_or_default();
    let has_error =
        conflict.token == TokenId::ERROR || leaves.contains(&Symbol::Token(TokenId::ERROR));
    leaves.len()
        + 10 * usize::from(has_error)
        + 3 * usize::from(!is_infix(grammar, conflict.rules[0]))
}
