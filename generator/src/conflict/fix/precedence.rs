//! Proposals that settle shift/reduce conflicts by precedence.

use super::custom::{self, Class, KEYWORD};
use super::levels::{self, Levels};
use super::text::fresh_name;
use super::{Proposal, Remedy};
use crate::automaton::Conflict;
use crate::collect::CollectVec;
use crate::conflict::group::{is_infix, is_open_ended};
use crate::conflict::model::LrAnalysis;
use crate::grammar::{Grammar, Rule, RuleId, Symbol, TokenId};
use crate::sort::SortIndirectly;
use crate::source::{Edit, Span};
use crate::syntax::Associativity::{self, Left, Right, Unspecified};

/// The rules and tokens of some conflicts, once each and in order.
struct Parties<'a> {
    grammar: &'a Grammar,
    rules: Vec<RuleId>,
    tokens: Vec<TokenId>,
}

pub fn proposals(analysis: LrAnalysis, conflicts: &[Conflict]) -> Vec<Proposal> {
    if conflicts.iter().any(|conflict| !conflict.shifts || conflict.rules.len() > 1) {
        return Vec::new();
    }
    let rules = distinct(conflicts.iter().map(|conflict| conflict.rules[0]));
    let tokens = distinct(conflicts.iter().map(|conflict| conflict.token));
    let parties = Parties { grammar: analysis.grammar, rules, tokens };
    let ties = [Left, Right].map(|associativity| break_ties(analysis, conflicts, associativity));
    let others = [
        by_custom(analysis, &parties),
        to_the_right(analysis, &parties),
        Some(always_shift(analysis, &parties)),
    ];
    ties.into_iter().chain(others).flatten().collect_vec()
}

fn distinct<T: Copy + Ord>(items: impl Iterator<Item = T>) -> Vec<T> {
    let mut items: Vec<T> = items.collect_vec();
    items.sort_indirectly(|&it| it);
    items.dedup();
    items
}

impl<'a> Parties<'a> {
    fn is_ranked(&self, token: TokenId) -> bool {
        self.grammar.tokens[token].precedence.is_some()
    }

    /// The tokens of the conflicts and those that give the rules their precedence.
    fn operators(&self) -> Vec<TokenId> {
        let of_rules =
            self.rules.iter().filter_map(|&rule| self.grammar.rules[rule].precedence_token);
        distinct(of_rules.chain(self.tokens.iter().copied()))
    }

    fn unranked_names(&self, tokens: &[TokenId]) -> Vec<&'a str> {
        let unranked = tokens.iter().filter(|&&token| !self.is_ranked(token));
        unranked.map(|&token| self.grammar.tokens[token].name.as_str()).collect_vec()
    }
}

/// Operators bind as they do in most languages.
fn by_custom(analysis: LrAnalysis, parties: &Parties) -> Option<Proposal> {
    let Parties { grammar, ref rules, .. } = *parties;
    let is_operator =
        |&rule: &RuleId| is_infix(grammar, rule) || custom::of_prefix(grammar, rule) != KEYWORD;
    let mut tokens = parties.tokens.iter();
    if !rules.iter().all(|&rule| is_open_ended(grammar, rule))
        || !(rules.iter().any(is_operator)
            || tokens.any(|&it| custom::after_operand(grammar, it).is_some()))
    {
        return None;
    }
    let mut levels = Levels::new(analysis);
    // For each class, the tokens that go there, and the rules that need a name of that class.
    let mut classes = vec![(Vec::new(), Vec::new()); custom::CLASSES];
    let mut placed: Vec<(TokenId, Class)> = Vec::new();
    let mut place = |token: TokenId, class: Class| match placed.iter().find(|it| it.0 == token) {
        Some(&(_, known)) => known == class,
        None => {
            placed.push((token, class));
            true
        }
    };
    for &token in &parties.tokens {
        custom::after_operand(grammar, token).map(|class| place(token, class));
    }
    for &id in rules.iter().filter(|&&rule| grammar.precedence(rule).is_none()) {
        let rule = &grammar.rules[id];
        let (operator, class) = match (is_infix(grammar, id), rule.rhs[1].token()) {
            _ if ends_in_other_kind(grammar, id) => (None, KEYWORD),
            (true, Some(operator)) => (Some(operator), custom::after_operand(grammar, operator)?),
            (true, None) => (rule.precedence_token, custom::ADJACENT),
            (false, _) => (rule.precedence_token, custom::of_prefix(grammar, id)),
        };
        match operator.filter(|&operator| place(operator, class)) {
            None => classes[class].1.push(id),
            Some(operator) if Some(operator) == rule.precedence_token => {}
            Some(operator) => levels.assign(&[id], &grammar.tokens[operator].name),
        }
    }
    // Any other token begins a further operand, goes on with a construct as `else` does, or begins a
    // suffix that has a rule of its own.
    for &token in &parties.tokens {
        let mut items = grammar.rules.iter().flat_map(|rule| rule.rhs.windows(2).skip(1));
        let goes_on =
            items.any(|pair| pair[0].token().is_none() && pair[1] == Symbol::Token(token));
        let other = if goes_on { KEYWORD } else { custom::POSTFIX };
        place(token, if classes[custom::ADJACENT].1.is_empty() { other } else { custom::ADJACENT });
    }
    // A rule of another cause would take its precedence from one of these tokens, and always end early.
    for id in distinct(analysis.resolved.conflicts.iter().map(|conflict| conflict.rules[0])) {
        let is_affected = placed.iter().any(|it| Some(it.0) == grammar.rules[id].precedence_token);
        if is_affected
            && !rules.contains(&id)
            && grammar.precedence(id).is_none()
            && ends_in_other_kind(grammar, id)
        {
            classes[KEYWORD].1.push(id);
        }
    }
    // One `%prec` serves all the rules of an alternative, whose own tokens then need no level.
    let is_covered = |id: &RuleId| {
        let mut named = classes.iter().flat_map(|class| &class.1);
        named.any(|&other| grammar.rules[other].span == grammar.rules[*id].span)
    };
    placed.retain(|&(token, _)| {
        let mut users =
            rules.iter().filter(|&&it| grammar.rules[it].precedence_token == Some(token));
        parties.tokens.contains(&token) || users.clone().next().is_none() || !users.all(is_covered)
    });
    placed.iter().for_each(|&(token, class)| classes[class].0.push(token));
    declare_classes(analysis, parties, &classes, &mut levels);
    let mut proposal = levels.finish();
    let guessed = levels::abridged(&parties.unranked_names(&classes[custom::UNKNOWN].0));
    if !guessed.is_empty() && placed.len() > 1 {
        proposal.title += &format!("; the level of {guessed} is a guess");
    }
    Some(proposal)
}

/// Whether `rule` is like `e : e "as" type`. Its conflicts are about where the type ends.
fn ends_in_other_kind(grammar: &Grammar, rule: RuleId) -> bool {
    let Rule { lhs, rhs, .. } = &grammar.rules[rule];
    is_infix(grammar, rule)
        && rhs[1].token().is_some()
        && ![rhs[0], Symbol::Nonterminal(*lhs)].contains(&rhs[rhs.len() - 1])
}

/// Puts each class among the levels that are declared already, by the operators that those have.
fn declare_classes(
    analysis: LrAnalysis,
    parties: &Parties,
    classes: &[(Vec<TokenId>, Vec<RuleId>)],
    levels: &mut Levels,
) {
    let grammar = parties.grammar;
    let ranked = grammar.token_ids().filter_map(|token| {
        let level = grammar.tokens[token].precedence?.level as usize;
        Some((custom::after_operand(grammar, token).filter(|&it| it != custom::UNKNOWN)?, level))
    });
    let (ranked, mut below): (Vec<(Class, usize)>, _) = (ranked.collect_vec(), 0);
    for (class, (tokens, rules)) in classes.iter().enumerate() {
        let name = match class {
            KEYWORD => "LOWEST",
            custom::NOT => "NEGATION",
            custom::ADJACENT => "ADJACENT",
            _ => "UNARY",
        };
        let (name, mut names) = (fresh_name(analysis, name), parties.unranked_names(tokens));
        names.extend((!rules.is_empty()).then_some(&*name));
        let peer = ranked.iter().find(|old| old.0 == class).map(|old| old.1);
        let tighter = ranked.iter().filter(|old| old.0 > class).map(|old| old.1 - 1).min();
        let looser = ranked.iter().filter(|old| old.0 < class).map(|old| old.1).max();
        let fallback =
            if class >= custom::PREFIX { levels.lines.len() } else { looser.unwrap_or(0) };
        match peer {
            _ if names.is_empty() => {}
            Some(level) => levels.join(level - 1, &names),
            None => {
                below = below.max(if class == KEYWORD { 0 } else { tighter.unwrap_or(fallback) });
                levels.declare(below, custom::associativity(class), &names);
            }
        }
        levels.assign(rules, &name);
    }
}

/// One `%right` line, which is what yacc's default amounts to among operators without precedence.
fn to_the_right(analysis: LrAnalysis, parties: &Parties) -> Option<Proposal> {
    let (grammar, operators) = (parties.grammar, parties.operators());
    let is_possible =
        parties.rules.iter().all(|&rule| grammar.rules[rule].precedence_token.is_some())
            && parties.rules.iter().any(|&rule| is_infix(grammar, rule))
            && !operators.iter().any(|&token| parties.is_ranked(token));
    is_possible.then(|| {
        let mut levels = Levels::new(analysis);
        levels.declare(levels.lines.len(), Right, &parties.unranked_names(&operators));
        let mut proposal = levels.finish();
        proposal.title +=
            if operators.len() > 1 { ", so that all bind equally tightly" } else { "" };
        proposal
    })
}

/// The rules rank below the tokens, as for a dangling `else`.
fn always_shift(analysis: LrAnalysis, parties: &Parties) -> Proposal {
    let grammar = parties.grammar;
    let (ranked, unranked): (Vec<RuleId>, Vec<RuleId>) =
        parties.rules.iter().partition(|&&rule| grammar.precedence(rule).is_some());
    let mut levels = Levels::new(analysis);
    let name = fresh_name(analysis, &low_name(parties));
    if !unranked.is_empty() {
        levels.declare(0, Unspecified, &[&name]);
    }
    let below = if ranked.is_empty() { 0 } else { levels.lines.len() };
    levels.declare(below, Unspecified, &parties.unranked_names(&parties.tokens));
    levels.assign(&unranked, &name);
    levels.finish()
}

/// `NO_ELSE`, for the rule that ends without `ELSE`.
fn low_name(parties: &Parties) -> String {
    let word = parties.grammar.tokens[parties.tokens[0]].name.trim_matches(['"', '\'']);
    let is_word =
        !word.is_empty() && word.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    if is_word && parties.tokens.len() == 1 {
        format!("NO_{}", word.to_ascii_uppercase())
    } else {
        "LOWEST".to_owned()
    }
}

/// Gives an associativity to the `%precedence` lines on which a rule and a token tie.
fn break_ties(
    analysis: LrAnalysis,
    conflicts: &[Conflict],
    associativity: Associativity,
) -> Option<Proposal> {
    let (grammar, lines) = (analysis.grammar, Levels::new(analysis).lines);
    let tied = conflicts.iter().map(|conflict| {
        grammar.tokens[conflict.token].precedence?;
        Some(lines.get(grammar.precedence(conflict.rules[0])?.level as usize - 1)?.span.start)
    });
    let (old, new) = (Unspecified.directive(), associativity.directive());
    let edit = |start| Edit { span: Span::new(start, start + old.len()), text: new.to_owned() };
    let edits: Vec<Edit> = tied.map(|start| start.map(edit)).collect::<Option<_>>()?;
    let title =
        format!("change `{old}` to `{new}` on line {}", analysis.source.line(edits[0].span.start));
    Some(Proposal { remedy: Remedy::Precedence, title, edits })
}
