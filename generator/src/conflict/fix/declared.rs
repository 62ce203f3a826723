//! Precedence that the author has declared, and that has no effect on a conflict.
//!
//! Such a declaration shows what the author means. This module says why it is idle, proposes the edit
//! that lets it take effect, and recognises edits that decide the conflict against it.

use super::levels::Levels;
use super::{Proposal, Remedy, inline};
use crate::automaton::{Conflict, Outcome, compare, outcome};
use crate::collect::CollectVec;
use crate::conflict::group::{is_infix, is_open_ended};
use crate::conflict::model::LrAnalysis;
use crate::conflict::wording;
use crate::grammar::{Grammar, NonterminalId, Precedence, RuleId, Symbol, TokenId};
use crate::syntax::Associativity::{NonAssociative, Right, Unspecified};

/// A rule such as `op : '+' | '-'`, with the rules that it includes.
#[derive(Default)]
pub struct Operators {
    /// The outermost first.
    pub nonterminals: Vec<NonterminalId>,
    /// The precedence token of each operator.
    tokens: Vec<TokenId>,
}

impl Operators {
    /// Those of `e op e` or `op e`, if the rule has no precedence of its own.
    pub fn of(grammar: &Grammar, rule: RuleId) -> Option<Self> {
        let is_candidate = is_open_ended(grammar, rule) && grammar.precedence(rule).is_none();
        let rhs = &grammar.rules[rule].rhs;
        let operator = rhs[usize::from(rhs.len() > 2)..].first().filter(|_| is_candidate)?;
        let mut operators = Self::default();
        operators.add(grammar, operator.nonterminal()?)?;
        let is_ranked = |&token: &TokenId| grammar.tokens[token].precedence.is_some();
        (operators.tokens.len() > 1 || operators.tokens.iter().any(is_ranked)).then_some(operators)
    }

    fn add(&mut self, grammar: &Grammar, nonterminal: NonterminalId) -> Option<()> {
        const MAX_NONTERMINALS: usize = 16;
        if self.nonterminals.contains(&nonterminal)
            || self.nonterminals.len() == MAX_NONTERMINALS
            || !grammar.nonterminals[nonterminal].is_editable()
        {
            return None;
        }
        self.nonterminals.push(nonterminal);
        for rule in grammar.nonterminals[nonterminal].rules.iter().map(|&it| &grammar.rules[it]) {
            match rule.rhs[..] {
                [Symbol::Nonterminal(inner)] => self.add(grammar, inner)?,
                _ if rule.rhs.iter().any(|symbol| symbol.token().is_none()) => return None,
                _ => self.tokens.push(rule.precedence_token?),
            }
        }
        Some(())
    }
}

/// A declaration that was surely meant for a shift/reduce conflict.
enum Intent {
    /// The rule's operators are in a rule of their own.
    Operators(Operators),
    /// The rule has this operator, but takes its precedence from a later token.
    Earlier(TokenId),
    /// The rule is two operands side by side and has this precedence. The token, which begins a third
    /// operand, has none.
    Application(Precedence),
    /// The same, but the token has the precedence and the rule has none.
    Operand(Precedence),
}

impl Intent {
    fn of(LrAnalysis { grammar, sets, .. }: LrAnalysis, conflict: &Conflict) -> Option<Self> {
        let &[id] = &conflict.rules[..] else { return None };
        let (rule, token) = (&grammar.rules[id], conflict.token);
        if let Some(operators) = Operators::of(grammar, id) {
            return Some(Intent::Operators(operators));
        }
        if let [Symbol::Nonterminal(_), Symbol::Nonterminal(operand)] = rule.rhs[..] {
            let begins_operand = sets.first[operand].contains(token);
            let all_are_ranked = || {
                let associativity =
                    |token: TokenId| Some(grammar.tokens[token].precedence?.associativity);
                sets.first[operand].iter().all(|other| associativity(other) == associativity(token))
            };
            return match (grammar.precedence(id), grammar.tokens[token].precedence) {
                (Some(own), None) if begins_operand => Some(Intent::Application(own)),
                (None, Some(own)) if begins_operand && all_are_ranked() => {
                    Some(Intent::Operand(own))
                }
                _ => None,
            };
        }
        if !is_open_ended(grammar, id)
            || grammar.precedence(id).is_some()
            || rule.prec_span.is_some()
        {
            return None;
        }
        let operator = rule.rhs[usize::from(is_infix(grammar, id))].token()?;
        // The `(` of a cast has its precedence for calls, and says nothing of casts.
        let has_other_use = !is_infix(grammar, id)
            && grammar.rules.iter().any(|other| other.rhs.get(1) == Some(&Symbol::Token(operator)));
        grammar.tokens[operator].precedence.filter(|_| !has_other_use)?;
        Some(Intent::Earlier(operator))
    }

    /// Whether it asks for anything but `chosen` before `token`.
    fn differs_from(&self, grammar: &Grammar, token: TokenId, chosen: Outcome) -> bool {
        let differs = |of_rule: Option<Precedence>, of_token: Option<Precedence>| {
            let meant = of_rule.zip(of_token).and_then(|(rule, token)| outcome(rule, token));
            meant.is_some_and(|meant| meant != chosen)
        };
        let of = |token: TokenId| grammar.tokens[token].precedence;
        match *self {
            Intent::Operators(ref operators) => {
                operators.tokens.iter().any(|&operator| differs(of(operator), of(token)))
            }
            Intent::Earlier(operator) => differs(of(operator), of(token)),
            Intent::Application(own) | Intent::Operand(own) => differs(Some(own), Some(own)),
        }
    }
}

/// Whether the precedence of `edited` decides one of `conflicts` against the author's declarations.
pub fn is_contradicted(analysis: LrAnalysis, conflicts: &[Conflict], edited: &Grammar) -> bool {
    let grammar = analysis.grammar;
    conflicts.iter().any(|conflict| {
        let is_contradicted = || {
            let intent = Intent::of(analysis, conflict)?;
            let name = &grammar.tokens[conflict.token].name;
            let token = edited.token_ids().find(|&token| edited.tokens[token].name == *name)?;
            let chosen = compare(edited, same_rule(grammar, conflict.rules[0], edited)?, token)?;
            Some(intent.differs_from(grammar, conflict.token, chosen))
        };
        is_contradicted() == Some(true)
    })
}

/// The rule of `edited` that reads as `rule` of `grammar` does.
pub fn same_rule(grammar: &Grammar, rule: RuleId, edited: &Grammar) -> Option<RuleId> {
    let (text, length) = (grammar.rule_text(rule), grammar.rules[rule].rhs.len());
    let is_same = |&other: &RuleId| {
        edited.rules.get(other.index()).is_some_and(|other| other.rhs.len() == length)
            && edited.rule_text(other) == text
    };
    Some(rule).filter(is_same).or_else(|| edited.rule_ids().find(is_same))
}

/// The edits that let the declarations decide `conflicts`.
pub fn proposals(analysis: LrAnalysis, conflicts: &[Conflict]) -> Vec<Proposal> {
    let grammar = analysis.grammar;
    let (mut operators, mut levels) = (Vec::new(), Levels::new(analysis));
    let (mut rules, mut tokens) = (Vec::new(), Vec::new());
    for conflict in conflicts.iter().filter(|conflict| conflict.shifts) {
        let rule = conflict.rules[0];
        if rules.contains(&rule) {
            continue;
        }
        let Some(intent) = Intent::of(analysis, conflict) else { continue };
        rules.push(rule);
        // The tokens that begin a further operand, and that no other rule has dealt with.
        let known = tokens.len();
        for other in conflicts.iter().filter(|other| other.rules[0] == rule) {
            if !tokens.contains(&other.token) && Intent::of(analysis, other).is_some() {
                tokens.push(other.token);
            }
        }
        let name = |token: &TokenId| grammar.tokens[*token].name.as_str();
        let names: Vec<&str> = tokens[known..].iter().map(name).collect_vec();
        match intent {
            Intent::Operators(own) => operators.extend(own.nonterminals),
            Intent::Earlier(operator) => levels.assign(&[rule], name(&operator)),
            Intent::Application(Precedence { level, associativity, .. }) => match associativity {
                NonAssociative => levels.join(level as usize - 1, &names),
                Right => levels.declare(level as usize, Unspecified, &names),
                _ => levels.declare(level as usize - 1, Unspecified, &names),
            },
            Intent::Operand(own) => {
                // The rule has to beat every one of the tokens, or to lose to every one.
                let sign = if own.associativity == Right { -1 } else { 1 };
                let level = |token: &&TokenId| {
                    grammar.tokens[**token].precedence.map(|it| sign * i64::from(it.level))
                };
                let strongest = tokens[known..].iter().max_by_key(level);
                levels.assign(&[rule], name(strongest.unwrap_or(&conflict.token)));
            }
        }
    }
    let mut proposals = vec![Proposal { remedy: Remedy::DeclaredPrecedence, ..levels.finish() }];
    proposals.extend(inline::declare(analysis, &operators, Remedy::InlineOperator));
    proposals
}

/// Why the precedence that is declared for a party to `conflicts` does not decide them.
pub fn idle_declaration(analysis: LrAnalysis, conflicts: &[Conflict]) -> Option<String> {
    let (grammar, first) = (analysis.grammar, &conflicts[0]);
    let (id, rule) = (first.rules[0], wording::rule(grammar, first.rules[0]));
    let is_ranked = |token: &TokenId| grammar.tokens[*token].precedence.is_some();
    let tokens = || conflicts.iter().filter(|one| one.rules[0] == id).map(|one| one.token);
    let (idle, why) = match Intent::of(analysis, first) {
        _ if !first.shifts => {
            let marked = first.rules.iter().find(|&&one| grammar.rules[one].prec_span.is_some())?;
            let why = "it chooses between a rule and a token, never between two rules";
            (vec![grammar.rules[*marked].precedence_token?], why.to_owned())
        }
        Some(Intent::Operators(operators)) => {
            (operators.tokens, format!("`{rule}` has no token to take a precedence from"))
        }
        Some(Intent::Earlier(operator)) if !grammar.settings.no_default_precedence => {
            (vec![operator], format!("`{rule}` takes its precedence from its last token"))
        }
        Some(Intent::Application(_)) => {
            let others = wording::tokens(grammar, tokens().filter(|it| !is_ranked(it)), 6);
            let why = format!(
                "it is compared with that of the next token, and there is none for {others}"
            );
            (vec![grammar.rules[id].precedence_token?], why)
        }
        _ if grammar.rules[id].precedence_token.is_none() && !grammar.rules[id].rhs.is_empty() => (
            tokens().collect_vec(),
            format!("it is compared with that of `{rule}`, which has none"),
        ),
        _ => return None,
    };
    let idle = wording::tokens(grammar, idle.into_iter().filter(is_ranked), 6);
    (!idle.is_empty()).then(|| format!("the precedence of {idle} has no effect here: {why}"))
}
