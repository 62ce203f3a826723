//! Conflicts of the predictive table, at their source lines.

use super::{Conflict, Table};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, count, enumerate};
use crate::grammar::{Grammar, NonterminalId, RuleId, Sets, Symbol, TokenId};

/// A grammar that was written for LR has thousands of conflicts, and nobody reads them all.
const MAX_CONFLICTS: usize = 20;
const MAX_RULES: usize = 6;

/// One symbol of a right side.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Place {
    /// The rule.
    pub rule: RuleId,
    /// The symbol's position in it, from 0.
    pub position: usize,
}

/// The shortest reason for `token` in FOLLOW of `nonterminal`, or nothing where it is not in it.
/// The first place holds `nonterminal`, and each later one the left side of the one before. After
/// the last place `token` can come, or that place is in an added start rule.
pub fn why_follows(
    grammar: &Grammar,
    sets: &Sets,
    nonterminal: NonterminalId,
    token: TokenId,
) -> Vec<Place> {
    let mut uses = vec![Vec::new(); grammar.nonterminals.len()];
    for (rule, written) in grammar.useful_rules() {
        for (position, symbol) in written.rhs.iter().enumerate() {
            if let Symbol::Nonterminal(used) = *symbol {
                uses[used].push(Place { rule, position });
            }
        }
    }
    // Breadth first. Taking a nonterminal's uses away marks it as visited.
    let mut queue: Vec<(Place, Option<usize>)> = Vec::new();
    queue.extend(uses[nonterminal].drain(..).map(|place| (place, None)));
    let mut next = 0;
    while let Some(&(place, _)) = queue.get(next) {
        let rule = &grammar.rules[place.rule];
        let mut after = grammar.empty_set();
        let can_end = sets.add_first(&rule.rhs[place.position + 1..], &mut after);
        if after.contains(token) || (rule.lhs == NonterminalId::ACCEPT && token == TokenId::END) {
            let trail = std::iter::successors(Some(next), |&step| queue[step].1);
            let mut places: Vec<Place> = trail.map(|step| queue[step].0).collect_vec();
            places.reverse();
            return places;
        }
        if can_end {
            queue.extend(uses[rule.lhs].drain(..).map(|place| (place, Some(next))));
        }
        next += 1;
    }
    Vec::new()
}

impl Table {
    /// An error for each of the first conflicts, and one that counts the others.
    pub fn diagnostics(&self, grammar: &Grammar, sets: &Sets) -> Vec<Diagnostic> {
        let conflicts = self.conflicts(grammar);
        let (shown, rest) = conflicts.split_at(conflicts.len().min(MAX_CONFLICTS));
        let mut faults: Vec<Diagnostic> =
            shown.iter().map(|conflict| conflict.diagnostic(grammar, sets)).collect_vec();
        if let Some(next) = rest.first() {
            let message = format!("and {}, from here on", count(rest.len(), "more LL(1) conflict"));
            faults.push(
                Diagnostic::error(Code::Method, message)
                    .at(grammar.nonterminals[next.nonterminal].span)
                    .note("`muskox report --method ll1` shows the whole table"),
            );
        }
        faults
    }
}

impl Conflict {
    /// One line that names the kind, the row and the columns.
    pub fn headline(&self, grammar: &Grammar) -> String {
        let quoted = |&token: &TokenId| format!("`{}`", grammar.tokens[token].name);
        let tokens: Vec<String> = self.tokens.iter().map(quoted).collect_vec();
        let name = &grammar.nonterminals[self.nonterminal].name;
        format!("{} conflict in `{name}` on {}", self.kind(), enumerate(&tokens, 5))
    }

    /// The error that shows why each rule is in the cell.
    pub fn diagnostic(&self, grammar: &Grammar, sets: &Sets) -> Diagnostic {
        let (token, name) = (self.tokens[0], &grammar.nonterminals[self.nonterminal].name);
        let token_name = &grammar.tokens[token].name;
        let mut fault = Diagnostic::error(Code::Method, self.headline(grammar));
        for &rule in self.by_first.iter().take(MAX_RULES) {
            let remark = format!("rule {rule} can begin with `{token_name}`");
            fault = fault.label(grammar.rules[rule].span, remark);
        }
        for &rule in self.by_follow.iter().take(MAX_RULES) {
            fault = fault.label(grammar.rules[rule].span, format!("rule {rule} can be empty"));
        }
        if !self.by_follow.is_empty()
            && let Some(last) = why_follows(grammar, sets, self.nonterminal, token).last()
            && let rule = &grammar.rules[last.rule]
            && let Some(&next) = rule.rhs_spans.get(last.position + 1)
        {
            fault = fault.label(next, format!("here `{token_name}` can follow `{name}`"));
        }
        fault.note(self.advice(grammar))
    }

    fn advice(&self, grammar: &Grammar) -> &'static str {
        let begins = |&rule: &RuleId| grammar.rules[rule].rhs.first().copied();
        let beginnings: Vec<_> = self.by_first.iter().map(begins).collect_vec();
        if beginnings.contains(&Some(Symbol::Nonterminal(self.nonterminal))) {
            "a rule is left-recursive; `muskox transform --remove-left-recursion` rewrites it"
        } else if beginnings.iter().skip(1).any(|other| *other == beginnings[0]) {
            "the rules share a prefix; `muskox transform --left-factor` puts off the choice"
        } else {
            "a predictive parser has to choose a rule by the next token alone"
        }
    }
}
