//! Rules and symbols that take part in no sentence.

use super::model::{Grammar, NonterminalId, Origin, Rule, Symbol};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, enumerate};
use crate::token_set::TokenId;

impl Grammar {
    /// For each nonterminal, whether it derives a string of tokens by rules that are `allowed`.
    /// Each rule counts down the nonterminals that it still waits for, so this takes linear time.
    pub fn deriving(&self, allowed: &dyn Fn(&Rule) -> bool) -> Vec<bool> {
        let mut derives = vec![false; self.nonterminals.len()];
        let mut uses = vec![Vec::new(); self.nonterminals.len()];
        let mut waiting = vec![0; self.rules.len()];
        let mut ready = Vec::new();
        for (id, rule) in self.rule_ids().zip(&self.rules).filter(|(_, rule)| allowed(rule)) {
            for nonterminal in rule.rhs.iter().filter_map(|symbol| symbol.nonterminal()) {
                uses[nonterminal].push(id);
                waiting[id] += 1;
            }
            if waiting[id] == 0 {
                ready.push(rule.lhs);
            }
        }
        while let Some(nonterminal) = ready.pop() {
            if !std::mem::replace(&mut derives[nonterminal], true) {
                for &rule in &uses[nonterminal] {
                    waiting[rule] -= 1;
                    if waiting[rule] == 0 {
                        ready.push(self.rules[rule].lhs);
                    }
                }
            }
        }
        derives
    }
}

/// Drops unproductive rules first, and then those that the rest cannot reach.
pub fn mark(grammar: &mut Grammar) {
    let productive = grammar.deriving(&|_| true);
    for (id, rule) in grammar.rule_ids().zip(&grammar.rules) {
        if rule.rhs.iter().all(|symbol| symbol.nonterminal().is_none_or(|used| productive[used])) {
            grammar.nonterminals[rule.lhs].rules.push(id);
        }
    }
    let mut reached = vec![NonterminalId::ACCEPT];
    while let Some(id) = reached.pop() {
        if !std::mem::replace(&mut grammar.nonterminals[id].useful, true) {
            for &rule in &grammar.nonterminals[id].rules {
                grammar.rules[rule].useful = true;
                reached.extend(
                    grammar.rules[rule].rhs.iter().filter_map(|symbol| symbol.nonterminal()),
                );
            }
        }
    }
    for (nonterminal, productive) in grammar.nonterminals.iter_mut().zip(productive) {
        nonterminal.productive = productive;
        if !nonterminal.useful {
            nonterminal.rules.clear();
        }
    }
}

pub(super) fn report(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    const ADVICE: &str =
        "every alternative needs another rule that never ends; add one that ends the recursion";
    for start in grammar.starts.iter().filter(|start| !grammar.rules[start.rule].useful) {
        let message = format!(
            "the start symbol `{}` derives no sequence of tokens",
            grammar.name(start.symbol)
        );
        diagnostics.push(
            Diagnostic::error(Code::EmptyLanguage, message)
                .at(grammar.rules[start.rule].span)
                .note(ADVICE),
        );
    }
    if diagnostics.check().is_err() {
        return;
    }
    let written = grammar.nonterminals.iter().filter(|one| one.origin == Origin::Written);
    for nonterminal in written.filter(|one| !one.useful && !one.may_be_unused) {
        let name = &nonterminal.name;
        let fault = if nonterminal.productive {
            Diagnostic::warning(
                Code::Useless,
                format!("`{name}` cannot be reached from the start symbol"),
            )
        } else {
            Diagnostic::warning(Code::Useless, format!("`{name}` derives no sequence of tokens"))
                .note(ADVICE)
        };
        diagnostics.push(fault.at(nonterminal.span));
    }
    for (id, rule) in grammar
        .rule_ids()
        .zip(&grammar.rules)
        .filter(|(_, rule)| !rule.useful && grammar.nonterminals[rule.lhs].useful)
    {
        let is_unproductive = |symbol: &Symbol| {
            symbol.nonterminal().is_some_and(|used| !grammar.nonterminals[used].productive)
        };
        let culprit = rule
            .rhs
            .iter()
            .position(is_unproductive)
            .map_or(rule.span, |position| rule.rhs_spans[position]);
        let fault = Diagnostic::warning(
            Code::Useless,
            format!("the rule `{}` can never be completed", grammar.rule_text(id)),
        );
        diagnostics.push(fault.label(culprit, "this derives no sequence of tokens"));
    }
    report_unused_tokens(grammar, diagnostics);
}

/// One warning for all of them, since a real grammar may have dozens.
fn report_unused_tokens(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let mut used = grammar.empty_set();
    for rule in &grammar.rules {
        for token in
            rule.rhs.iter().filter_map(|symbol| symbol.token()).chain(rule.precedence_token)
        {
            used.insert(token);
        }
    }
    let tokens = grammar.token_ids().zip(&grammar.tokens);
    let unused: Vec<_> = tokens
        .filter(|(id, token)| {
            *id > TokenId::ERROR
                && !used.contains(*id)
                && !token.may_be_unused
                && token.fallback.is_none()
        })
        .map(|(_, token)| token)
        .collect_vec();
    let Some(first) = unused.first() else { return };
    let names: Vec<String> = unused.iter().map(|token| format!("`{}`", token.name)).collect_vec();
    let noun = if unused.len() == 1 { "token" } else { "tokens" };
    let fault = Diagnostic::warning(
        Code::UnusedToken,
        format!("no rule uses the {noun} {}", enumerate(&names, 12)),
    );
    diagnostics.push(fault.at(first.span));
}
