//! The report on operator precedence.

use muskox::diagnostic::count;
use muskox::grammar::Grammar;
use serde_json::{Value, json};

use super::document::{Document, Markup};
use super::graphviz::{self, RED, quoted};
use super::sections::{Section, Sections};
use super::{JsonObject, rules};
use crate::grid::Grid;
use crate::workbench::precedence::{FunctionGraph, Relations};

/// Finding the rules behind a cell takes a pass over the grammar, so only some are explained.
const MAX_EXPLAINED: usize = 50;

/// The relations of an operator grammar, and the graph of their functions.
pub struct Operators<'a> {
    grammar: &'a Grammar,
    relations: &'a Relations,
    graph: FunctionGraph,
}

impl<'a> Operators<'a> {
    pub fn new(grammar: &'a Grammar, relations: &'a Relations) -> Self {
        Self { grammar, relations, graph: FunctionGraph::new(grammar, relations) }
    }

    pub fn text(&self, markup: Markup, sections: Sections) -> String {
        let usual = rules::usual_sections(markup);
        let mut document = Document::new(markup);
        if sections.has(Section::Summary, !usual.is_empty()) {
            document.heading("Operator precedence");
            document.paragraph(&self.verdict());
            document.listing(&self.conflicts().join("\n"));
        }
        rules::write(&mut document, self.grammar, sections, usual);
        if sections.has(Section::Table, true) {
            document.heading("Relations, of the token on the stack (row) to the next one (column)");
            document.table(&self.relations.grid(self.grammar));
        }
        if sections.has(Section::Functions, !usual.is_empty()) {
            document.heading("Precedence functions");
            match self.functions() {
                Ok(grid) => document.table(&grid),
                Err(reason) => document.paragraph(&reason),
            }
        }
        document.finish()
    }

    /// Whether the relations can drive a parser.
    pub fn verdict(&self) -> String {
        match self.relations.conflicts().len() {
            0 => "No pair of tokens has more than one relation.".to_owned(),
            pairs => {
                format!("More than one relation holds for {} of tokens.", count(pairs, "pair"))
            }
        }
    }

    /// A line for each of the first cells with several entries.
    pub fn conflicts(&self) -> Vec<String> {
        let cells = self.relations.conflicts();
        let shown = cells.iter().take(MAX_EXPLAINED);
        let lines = shown.map(|&cell| self.relations.describe(self.grammar, cell));
        let more = cells.get(MAX_EXPLAINED..).filter(|rest| !rest.is_empty());
        lines.chain(more.map(|rest| format!("and {} more", rest.len()))).collect()
    }

    /// The table of f and g, or a sentence on why there is none.
    pub fn functions(&self) -> Result<Grid, String> {
        self.graph.functions().map(|functions| functions.grid(self.grammar)).map_err(|cycle| {
            let cycle = self.graph.describe_cycle(self.grammar, &cycle);
            format!("There are none, because the relations demand that {cycle}.")
        })
    }

    /// Adds the keys of this method.
    pub fn add_json(&self, object: JsonObject) -> JsonObject {
        let functions = self.graph.functions();
        let labels = |cycle: &Vec<usize>| -> Value {
            cycle.iter().map(|&group| self.graph.label(self.grammar, group)).collect()
        };
        object.with_object("relations", self.relations.json_rows(self.grammar)).with(&json!({
            "functions": functions.as_ref().ok().map(|functions| functions.json(self.grammar)),
            "cycle": functions.as_ref().err().map(labels),
        }))
    }

    /// The graph of f and g: each node with its value, or else a cycle in red.
    pub fn dot(&self) -> String {
        let heights = self.graph.heights();
        let mut on_cycle = vec![None; self.graph.groups.len()];
        if let Err(cycle) = &heights {
            for (&from, &to) in cycle.iter().zip(cycle.iter().cycle().skip(1)) {
                on_cycle[from] = Some(to);
            }
        }
        let mark = |is_on| if is_on { format!(" [color={RED} penwidth=2]") } else { String::new() };
        let mut out = graphviz::open("precedence functions") + "  node [shape=box style=rounded]\n";
        for (group, successors) in self.graph.successors.iter().enumerate() {
            let value = heights.as_ref().map_or(String::new(), |all| format!(" = {}", all[group]));
            let label = quoted(&(self.graph.label(self.grammar, group) + &value));
            out += &format!("  {group} [label={label}]{}\n", mark(on_cycle[group].is_some()));
            for &next in successors {
                let is_on = on_cycle[group] == Some(next as usize);
                out += &format!("  {group} -> {next}{}\n", mark(is_on));
            }
        }
        out + "}\n"
    }
}
