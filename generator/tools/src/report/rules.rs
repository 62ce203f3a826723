//! What every report says of the grammar itself.

use muskox::grammar::{Grammar, NonterminalId, RuleId, Symbol, TokenId};
use serde_json::{Value, json};
use unicode_width::UnicodeWidthStr;

use super::document::{Document, Markup, wrap};
use super::sections::{Section, Sections};
use crate::grid::Grid;
use crate::workbench::useful_nonterminals;

/// The declared tokens that neither a useful rule nor its `%prec` names.
pub fn unused_tokens(grammar: &Grammar) -> Vec<TokenId> {
    let mut used = grammar.used_tokens();
    used.insert(TokenId::ERROR);
    for token in grammar.useful_rules().filter_map(|(_, rule)| rule.precedence_token) {
        used.insert(token);
    }
    grammar.token_ids().filter(|&token| !used.contains(token)).collect()
}

/// The keys that the JSON of every method has.
pub fn json(grammar: &Grammar) -> Value {
    let written = grammar.rules.iter().filter(|rule| rule.lhs != NonterminalId::ACCEPT);
    let rules = written.map(|rule| {
        let rhs: Vec<_> = rule.rhs.iter().map(|&symbol| grammar.name(symbol)).collect();
        json!({ "lhs": grammar.nonterminals[rule.lhs].name, "rhs": rhs })
    });
    json!({ "start": grammar.name(grammar.starts[0].symbol), "rules": rules.collect::<Value>() })
}

/// Writes those of the useless symbols, the rules and the symbols' uses that are wanted.
pub fn write(document: &mut Document, grammar: &Grammar, sections: Sections, usual: &[Section]) {
    let has = |section| sections.has(section, usual.contains(&section));
    if has(Section::Summary) {
        write_useless(document, grammar);
    }
    if has(Section::Grammar) {
        document.heading("Grammar");
        let useful = grammar.useful_rules().map(|(id, _)| id);
        match document.markup() {
            Markup::Text => document.listing(&listing(grammar, useful)),
            Markup::Markdown | Markup::Csv => document.table(&grid(grammar, useful)),
        }
    }
    if has(Section::Symbols) {
        write_symbols(document, grammar);
    }
}

/// Numbered rules, grouped under their left sides.
pub fn listing(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> String {
    let digits = (grammar.rules.len() - 1).to_string().len();
    let (mut out, mut previous) = (String::new(), None);
    for id in rules {
        let lhs = grammar.rules[id].lhs;
        let name = &grammar.nonterminals[lhs].name;
        let lead = match previous.replace(lhs) {
            Some(previous) if previous == lhs => format!("{id:>digits$} {:1$}|", "", name.width()),
            Some(_) => format!("\n{id:>digits$} {name}:"),
            None => format!("{id:>digits$} {name}:"),
        };
        out += &format!("{lead} {}\n", right_side(grammar, id));
    }
    out
}

fn right_side(grammar: &Grammar, rule: RuleId) -> String {
    let rule = &grammar.rules[rule];
    let symbols = if rule.rhs.is_empty() { "%empty".to_owned() } else { grammar.names(&rule.rhs) };
    match rule.prec_span.and(rule.precedence_token) {
        Some(token) => format!("{symbols} %prec {}", grammar.tokens[token].name),
        None => symbols,
    }
}

fn grid(grammar: &Grammar, rules: impl Iterator<Item = RuleId>) -> Grid {
    let mut grid = Grid::new(["rule", "left side", "right side"]).align_right(0);
    for id in rules {
        let lhs = &grammar.nonterminals[grammar.rules[id].lhs].name;
        grid.push([id.to_string(), lhs.clone(), right_side(grammar, id)]);
    }
    grid
}

fn write_useless(document: &mut Document, grammar: &Grammar) {
    let useless = grammar.nonterminals.iter().skip(1).filter(|one| !one.useful).map(|one| {
        let why = if one.productive { "unreachable" } else { "derives no tokens" };
        format!("{} ({why})\n", one.name)
    });
    document.titled_listing("Nonterminals useless in grammar", &useless.collect::<String>());
    let unused =
        unused_tokens(grammar).into_iter().map(|id| grammar.tokens[id].name.clone() + "\n");
    document.titled_listing("Terminals unused in grammar", &unused.collect::<String>());
    let rules = grammar.rule_ids().filter(|&id| !grammar.rules[id].useful);
    document.titled_listing("Rules useless in grammar", &listing(grammar, rules));
}

fn write_symbols(document: &mut Document, grammar: &Grammar) {
    let mut of_token = vec![Vec::new(); grammar.tokens.len()];
    let mut of_nonterminal = vec![Vec::new(); grammar.nonterminals.len()];
    for (id, rule) in grammar.useful_rules() {
        for &symbol in &rule.rhs {
            let uses: &mut Vec<RuleId> = match symbol {
                Symbol::Token(token) => &mut of_token[token],
                Symbol::Nonterminal(nonterminal) => &mut of_nonterminal[nonterminal],
            };
            if uses.last() != Some(&id) {
                uses.push(id);
            }
        }
    }
    let numbers = |lead: &str, rules: &[RuleId]| {
        let lead = if rules.is_empty() { lead.trim_end() } else { lead };
        wrap(lead, rules.iter().map(RuleId::to_string), "        ")
    };
    let tokens = grammar.token_ids().map(|id| {
        let level = grammar.tokens[id].precedence.map_or(String::new(), |precedence| {
            format!("({}, level {}) ", precedence.associativity.directive(), precedence.level)
        });
        numbers(&format!("{}  {level}", typed(grammar, Symbol::Token(id))), &of_token[id])
    });
    document.titled_listing("Terminals, with rules where they appear", &tokens.collect::<String>());
    let nonterminals = useful_nonterminals(grammar).map(|id| {
        let left = numbers("    on left: ", &grammar.nonterminals[id].rules);
        let right = numbers("    on right: ", &of_nonterminal[id]);
        format!("{}\n{left}{right}", typed(grammar, Symbol::Nonterminal(id)))
    });
    let nonterminals: String = nonterminals.collect();
    document.titled_listing("Nonterminals, with rules where they appear", &nonterminals);
}

fn typed(grammar: &Grammar, symbol: Symbol) -> String {
    let name = grammar.name(symbol);
    grammar.ty(symbol).map_or_else(|| name.to_owned(), |ty| format!("{name} <{ty}>"))
}

/// What a report without an automaton says of the grammar, unless it is told otherwise.
pub fn usual_sections(markup: Markup) -> &'static [Section] {
    if markup == Markup::Csv { &[] } else { &[Section::Summary, Section::Grammar] }
}
