//! A derivation as text: its leaves on one line, and below them a bracket for each node.

use std::ops::Range;

use super::derivation::{Derivation, Step, shown};
use crate::collect::CollectVec;
use crate::grammar::{Grammar, Symbol};

/// A node, over the columns of its leaves.
struct Bracket {
    /// From the inside out. There are several where rules of one symbol lie around it.
    names: Vec<Symbol>,
    columns: Range<usize>,
    row: usize,
}

impl Bracket {
    fn label(&self, grammar: &Grammar) -> String {
        let mut names: Vec<&str> =
            self.names.iter().map(|&name| shown(grammar, name)).collect_vec();
        if names.len() > 3 {
            names.splice(1..names.len() - 1, ["…"]);
        }
        names.join(" › ")
    }
}

impl Derivation {
    /// Draws the tree, without a line end after its last line.
    ///
    /// ```text
    /// expr '+' expr • '+' expr
    /// └─── expr ────┘        │
    /// └──────── expr ────────┘
    /// ```
    pub fn draw(&self, grammar: &Grammar) -> String {
        let (words, brackets) = self.lay_out(grammar);
        let mut widths: Vec<usize> =
            words.iter().map(|word| word.chars().count() + 1).collect_vec();
        for bracket in &brackets {
            let room: usize = widths[bracket.columns.clone()].iter().sum();
            let needed = bracket.label(grammar).chars().count() + 5;
            widths[bracket.columns.end - 1] += needed.saturating_sub(room);
        }
        let mut starts = vec![0];
        widths.iter().for_each(|width| starts.push(starts[starts.len() - 1] + width));
        let height = brackets.iter().map(|bracket| bracket.row).max().unwrap_or(0);
        let mut rows = vec![vec![' '; starts[words.len()]]; height + 1];
        for (word, &start) in words.iter().zip(&starts) {
            put(&mut rows[0], start, word);
        }
        for bracket in &brackets {
            let (left, right) = (starts[bracket.columns.start], starts[bracket.columns.end] - 2);
            let (label, inner) = (format!(" {} ", bracket.label(grammar)), right - left - 1);
            put(&mut rows[bracket.row], left, &format!("└{label:─^inner$}┘"));
            for (edge, joint) in [(left, '├'), (right, '┤')] {
                for row in rows[1..bracket.row].iter_mut().rev() {
                    if std::mem::replace(&mut row[edge], '│') != ' ' {
                        row[edge] = joint;
                        break;
                    }
                }
            }
        }
        let lines = rows.iter().map(|row| row.iter().collect::<String>().trim_end().to_owned());
        lines.collect_vec().join("\n")
    }

    /// The word of each column, and the brackets from the inside out.
    fn lay_out<'g>(&self, grammar: &'g Grammar) -> (Vec<&'g str>, Vec<Bracket>) {
        let (mut words, mut brackets) = (Vec::new(), Vec::<Bracket>::new());
        // Each open node with its first column and the highest row among its children.
        let mut open = Vec::new();
        for step in &self.steps {
            match *step {
                Step::Leaf(symbol) => words.push(shown(grammar, symbol)),
                Step::Point => words.push("•"),
                Step::Open(rule) => open.push((&grammar.rules[rule], words.len(), 0)),
                Step::Close => {
                    let Some((rule, first, mut row)) = open.pop() else { continue };
                    if words.len() == first {
                        words.push("ε");
                    }
                    let (name, columns) = (Symbol::Nonterminal(rule.lhs), first..words.len());
                    match brackets.last_mut() {
                        Some(only) if only.columns == columns => only.names.push(name),
                        _ => {
                            row += 1;
                            brackets.push(Bracket { names: vec![name], columns, row });
                        }
                    }
                    if let Some((_, _, highest)) = open.last_mut() {
                        *highest = row.max(*highest);
                    }
                }
            }
        }
        (words, brackets)
    }
}

fn put(row: &mut [char], start: usize, text: &str) {
    row[start..].iter_mut().zip(text.chars()).for_each(|(cell, character)| *cell = character);
}
