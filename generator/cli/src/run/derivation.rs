//! A parse tree as a derivation, as a picture and as data.

use std::io::{self, Write};

use muskox::grammar::{Grammar, RuleId, Symbol};
use serde_json::{Value, json};

use super::ParseTree;
use crate::report::graphviz;
use crate::workbench::{form, production};

/// A derivation is quadratic in the size of its tree, so it is cut off after this many symbols.
const MOST_SYMBOLS: usize = 1_000_000;
/// The rules stand in a column unless a form is wider than this.
const WIDEST_FORM: usize = 80;

/// Which nonterminal a derivation replaces at each step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Order {
    Leftmost,
    Rightmost,
}

/// The sentential forms from the start symbol to the input.
pub struct Derivation {
    /// Each with the rule that led to it; the first has none.
    forms: Vec<(Vec<Symbol>, Option<RuleId>)>,
    is_whole: bool,
}

impl Derivation {
    pub fn new(tree: &ParseTree, order: Order) -> Self {
        let symbols = |nodes: &[usize]| nodes.iter().map(|&node| tree.nodes[node].symbol).collect();
        let mut frontier = vec![tree.nodes.len() - 1];
        let (mut forms, mut size) = (vec![(symbols(&frontier), None)], 0);
        loop {
            let is_inner = |&node: &usize| tree.nodes[node].rule.is_some();
            let next = match order {
                Order::Leftmost => frontier.iter().position(is_inner),
                Order::Rightmost => frontier.iter().rposition(is_inner),
            };
            let Some(at) = next.filter(|_| size < MOST_SYMBOLS) else {
                return Self { forms, is_whole: next.is_none() };
            };
            let node = &tree.nodes[frontier[at]];
            frontier.splice(at..=at, node.children.iter().copied());
            size += frontier.len();
            forms.push((symbols(&frontier), node.rule));
        }
    }

    /// A form a line, with its rule beside it.
    pub fn text(&self, grammar: &Grammar) -> String {
        let lines: Vec<String> =
            self.forms.iter().map(|(symbols, _)| form(grammar, symbols)).collect();
        let width =
            lines.iter().map(|line| line.chars().count()).max().unwrap_or(0).min(WIDEST_FORM);
        let mut text = String::new();
        for (line, (_, rule)) in lines.iter().zip(&self.forms) {
            text += &match *rule {
                None => format!("  {line}\n"),
                Some(rule) => format!("⇒ {line:width$}    {}\n", production(grammar, rule)),
            };
        }
        if !self.is_whole {
            text += &format!("… the derivation is cut off after {MOST_SYMBOLS} symbols\n");
        }
        text
    }

    /// An array of forms, or `null` for one that is cut off.
    pub fn json(&self, grammar: &Grammar) -> Value {
        let names =
            |symbols: &[Symbol]| symbols.iter().map(|&one| grammar.name(one)).collect::<Value>();
        json!(
            self.is_whole.then(|| self.forms.iter().map(|form| names(&form.0)).collect::<Value>())
        )
    }
}

/// The nodes, each after its children. They are not nested, since readers of JSON limit depth.
pub fn tree_json(grammar: &Grammar, tree: &ParseTree, text: Option<&str>) -> Value {
    let each = tree.nodes.iter().map(|node| {
        let symbol = grammar.name(node.symbol);
        match (node.rule, text) {
            (Some(rule), _) => {
                json!({ "symbol": symbol, "rule": rule.0, "children": node.children })
            }
            (None, Some(text)) => json!({ "symbol": symbol, "text": text[node.span.range()] }),
            (None, None) => json!({ "symbol": symbol }),
        }
    });
    each.collect()
}

/// A graph for Graphviz, with the tokens in boxes and `ε` below each empty rule.
pub fn write_tree_dot(
    out: &mut dyn Write,
    grammar: &Grammar,
    tree: &ParseTree,
    text: Option<&str>,
) -> io::Result<()> {
    write!(out, "{}", graphviz::open("tree"))?;
    writeln!(
        out,
        "  rankdir=TB ordering=out ranksep=0.3\n  node [shape=plain]\n  edge [dir=none]"
    )?;
    for (id, node) in tree.nodes.iter().enumerate() {
        let has_pattern =
            node.symbol.token().is_some_and(|token| grammar.tokens[token].has_pattern);
        let written =
            text.filter(|_| has_pattern).map(|text| format!(" {}", &text[node.span.range()]));
        let label = grammar.name(node.symbol).to_owned() + &written.unwrap_or_default();
        let shape = if node.rule.is_none() { " shape=box width=0 height=0" } else { "" };
        writeln!(out, "  {id} [label={}{shape}]", graphviz::quoted(&label))?;
        node.children.iter().try_for_each(|child| writeln!(out, "  {id} -> {child}"))?;
        if node.rule.is_some() && node.children.is_empty() {
            writeln!(out, "  empty{id} [label=\"ε\"]\n  {id} -> empty{id}")?;
        }
    }
    writeln!(out, "}}")
}
