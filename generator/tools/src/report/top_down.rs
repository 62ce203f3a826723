//! The reports on LL(1) and on recursive descent.

use muskox::diagnostic::count;
use muskox::grammar::{Grammar, NonterminalId, Sets, Symbol};

use super::document::{Document, Markup, wrap};
use super::graphviz::{self, quoted};
use super::rules;
use super::sections::{Section, Sections};
use crate::workbench::ll1::{self, Table};
use crate::workbench::recursion::left_recursion;
use crate::workbench::{form, production, useful_nonterminals};

/// A grammar with its predictive table, and what to show of them.
#[derive(Clone, Copy)]
pub struct TopDown<'a> {
    pub grammar: &'a Grammar,
    pub sets: &'a Sets,
    pub table: &'a Table,
    pub sections: Sections<'a>,
}

impl TopDown<'_> {
    /// The report whose main part is the predictive table.
    pub fn predictive(self, markup: Markup) -> String {
        self.report(markup, "The predictive table", |document| {
            document.table(&ll1::grid(self.grammar, self.table));
        })
    }

    /// The report whose main part is a procedure for each nonterminal.
    pub fn descent(self, markup: Markup) -> String {
        if markup == Markup::Csv {
            return self.predictive(markup);
        }
        self.report(markup, "The procedures", |document| {
            for id in useful_nonterminals(self.grammar) {
                document.listing(&self.procedure(id));
            }
        })
    }

    fn report(self, markup: Markup, title: &str, main: impl FnOnce(&mut Document)) -> String {
        let usual = rules::usual_sections(markup);
        let mut document = Document::new(markup);
        if self.sections.has(Section::Summary, !usual.is_empty()) {
            self.write_summary(&mut document);
        }
        rules::write(&mut document, self.grammar, self.sections, usual);
        if self.sections.has(Section::Table, true) {
            document.heading(title);
            main(&mut document);
        }
        document.finish()
    }

    fn write_summary(self, document: &mut Document) {
        let (grammar, conflicts) = (self.grammar, self.table.conflicts(self.grammar));
        document.heading("Top-down parsing");
        document.paragraph(&match conflicts.len() {
            0 => "The grammar is LL(1): the next token always chooses the rule.".to_owned(),
            number => format!("The grammar is not LL(1): it has {}.", count(number, "conflict")),
        });
        let each = conflicts.iter().map(|conflict| {
            let rules = conflict.by_first.iter().chain(&conflict.by_follow);
            let lines = rules.map(|&rule| format!("    {rule} {}\n", production(grammar, rule)));
            conflict.headline(grammar) + "\n" + &lines.collect::<String>()
        });
        document.listing(&each.collect::<String>());
        let cycles = left_recursion(grammar, self.sets);
        let cycles: String = cycles.iter().map(|cycle| cycle.describe(grammar) + "\n").collect();
        document.titled_listing("Left recursion, on which a top-down parser would loop", &cycles);
    }

    /// Each alternative with the tokens that choose it. Where several share a token, a parser has
    /// to try them in turn.
    fn procedure(self, nonterminal: NonterminalId) -> String {
        let grammar = self.grammar;
        let rules = &grammar.nonterminals[nonterminal].rules;
        let mut choices = vec![(Vec::new(), false); rules.len()];
        for (token, cell) in ll1::row_in_book_order(grammar, self.table, nonterminal) {
            for position in cell.iter().filter_map(|rule| rules.binary_search(rule).ok()) {
                choices[position].0.push(grammar.tokens[token].name.as_str());
                choices[position].1 |= cell.len() > 1;
            }
        }
        let mut out = format!("{}():\n", grammar.nonterminals[nonterminal].name);
        for (&rule, (tokens, is_shared)) in rules.iter().zip(choices) {
            let steps = grammar.rules[rule].rhs.iter().map(|&symbol| match symbol {
                Symbol::Token(_) => format!("match {}", grammar.name(symbol)),
                Symbol::Nonterminal(_) => format!("{}()", grammar.name(symbol)),
            });
            let steps = steps.collect::<Vec<_>>().join("; ");
            let choice = wrap("    on ", tokens, "       ");
            let verb = if is_shared { "try" } else { "use" };
            let body = if steps.is_empty() { "return" } else { &steps };
            out += &format!("{}, {verb} rule {rule}:\n        {body}\n", choice.trim_end());
        }
        out
    }

    /// A transition diagram for each nonterminal, with a path for each rule.
    pub fn dot(self) -> String {
        let mut out = graphviz::open("transition diagrams");
        out += "  node [shape=circle width=0.3 margin=0.02]\n";
        let mut next_node = 0;
        let diagrams: Vec<_> =
            useful_nonterminals(self.grammar).map(|id| self.diagram(id, &mut next_node)).collect();
        // Graphviz stacks the parts of a graph from the bottom up.
        out.extend(diagrams.into_iter().rev());
        out + "}\n"
    }

    fn diagram(self, id: NonterminalId, next_node: &mut usize) -> String {
        let (grammar, nonterminal) = (self.grammar, &self.grammar.nonterminals[id]);
        let paths = || nonterminal.rules.iter().map(|&rule| &grammar.rules[rule].rhs);
        let first = *next_node;
        let last = first + 1 + paths().map(|rhs| rhs.len().saturating_sub(1)).sum::<usize>();
        let name = quoted(&format!("{}:", nonterminal.name));
        let mut out = format!(
            "  name{first} [shape=plain fontsize=14 label={name}]\n  name{first} -> {first}\n  \
             {last} [shape=doublecircle]\n"
        );
        for rhs in paths() {
            let (mut from, steps) = (first, rhs.len().max(1));
            for step in 0..steps {
                *next_node += usize::from(step + 1 < steps);
                let to = if step + 1 < steps { *next_node } else { last };
                let symbol = rhs.get(step..=step).unwrap_or_default();
                let is_call = matches!(symbol, [Symbol::Nonterminal(_)]);
                out += &graphviz::edge(from, to, &form(grammar, symbol), is_call);
                from = to;
            }
        }
        *next_node = last + 1;
        out
    }
}
