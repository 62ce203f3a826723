//! What the functions of a recursive-descent parser decide by.

use super::Table;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::grammar::{Grammar, NonterminalId, Origin, Rule, RuleId, Sets, Symbol, TokenId};

/// A grammar made ready for recursive descent, with its predictive table.
pub struct Plan {
    /// The original, [`with_loops`].
    pub grammar: Grammar,
    /// Its table.
    pub table: Table,
    first_loop: usize,
}

impl Plan {
    /// Reports what keeps `original` from being parsed so. Conflicts have the given `severity`, but
    /// with left recursion they are always errors.
    pub fn new(original: &Grammar, severity: Severity, diagnostics: &mut Diagnostics) -> Self {
        for name in ["parse.recovery", "lr.keep-unreachable-state"] {
            let note = original.settings.without_effect(name, "the parser is by recursive descent");
            note.into_iter().for_each(|note| diagnostics.push(note));
        }
        let grammar = with_loops(original);
        let sets = Sets::new(&grammar);
        let table = Table::new(&grammar, &sets);
        let severity = if is_left_recursive(&grammar, &sets) { Severity::Error } else { severity };
        for conflict in table.diagnostics(&grammar, &sets) {
            diagnostics.push(Diagnostic { severity, ..conflict });
        }
        report_lr_features(original, diagnostics);
        Self { grammar, table, first_loop: original.nonterminals.len() }
    }

    /// Whether `symbol` is the loop of a list.
    pub fn is_loop(&self, symbol: Symbol) -> bool {
        symbol.nonterminal().is_some_and(|id| id.index() >= self.first_loop)
    }
}

/// `original`, in which each left-recursive list of the sugar has become a first item and a loop:
/// `A : β | A α` is `A : β A'` and `A' : α A' | %empty`. The new nonterminals and their empty rules
/// come last, and all else keeps its number.
pub fn with_loops(original: &Grammar) -> Grammar {
    let mut grammar = original.clone();
    for list in original.nonterminal_ids() {
        if matches!(original.nonterminals[list].origin, Origin::Instance | Origin::Sugar) {
            make_loop(&mut grammar, list);
        }
    }
    grammar
}

fn make_loop(grammar: &mut Grammar, list: NonterminalId) {
    let repeats = |rule: &Rule| rule.rhs.first() == Some(&Symbol::Nonterminal(list));
    let rules = grammar.nonterminals[list].rules.clone();
    let Some(&step) = rules.iter().find(|&&rule| repeats(&grammar.rules[rule])) else { return };
    let tail = NonterminalId::new(grammar.nonterminals.len());
    grammar.nonterminals[list].rules.clear();
    grammar.nonterminals.push(grammar.nonterminals[list].clone());
    grammar.nonterminals[tail].name.push('\'');
    for id in rules {
        let rule = &mut grammar.rules[id];
        if repeats(rule) {
            rule.lhs = tail;
            rule.rhs.remove(0);
            rule.rhs_spans.remove(0);
        }
        rule.rhs.push(Symbol::Nonterminal(tail));
        rule.rhs_spans.push(rule.span);
        grammar.nonterminals[rule.lhs].rules.push(id);
    }
    grammar.nonterminals[tail].rules.push(RuleId::new(grammar.rules.len()));
    let end = Rule { rhs: Vec::new(), rhs_spans: Vec::new(), ..grammar.rules[step].clone() };
    grammar.rules.push(end);
}

fn is_left_recursive(grammar: &Grammar, sets: &Sets) -> bool {
    let classes = sets.left_recursion_classes(grammar);
    grammar.useful_rules().any(|(_, rule)| {
        let mut corners = sets.left_corners(&rule.rhs).iter().filter_map(|it| it.nonterminal());
        corners.any(|corner| classes[corner] == classes[rule.lhs])
    })
}

fn report_lr_features(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    if let Some(token) = grammar.tokens.iter().find(|token| token.fallback.is_some()) {
        let message = "`%fallback` needs an LR method";
        diagnostics.push(Diagnostic::error(Code::Method, message).at(token.span));
    }
    let lexicon = grammar.lexicon.as_ref();
    if let Some(span) = lexicon.and_then(|it| it.question().or(grammar.settings.stream)) {
        diagnostics.push(Diagnostic::needs_lr(span));
    }
    let mut ignored = |span, what: &str| {
        let message = format!("{what} no effect in a recursive-descent parser");
        diagnostics.push(Diagnostic::warning(Code::Ignored, message).at(span));
    };
    let recovers = |rule: &&Rule| rule.rhs.contains(&Symbol::Token(TokenId::ERROR));
    if let Some(rule) = grammar.rules.iter().find(recovers) {
        ignored(rule.span, "`error` rules have");
    }
    if let Some(message) = grammar.messages.first() {
        ignored(message.text.span, "`%message` has");
    }
}
