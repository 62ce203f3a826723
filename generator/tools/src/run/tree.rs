//! A parse tree, flat so that no depth of input overflows the stack.
//!
//! The nodes are in postorder, and an inner node knows only where its subtree begins. Its last child
//! stands just before it, and each other child just before the subtree of the next.

use std::io::{self, Write};

use muskox::diagnostic::printable;
use muskox::grammar::{Grammar, RuleId, Symbol};
use muskox::source::Span;

/// A symbol of the input, or a rule.
#[derive(Clone, Copy)]
pub enum Node {
    Leaf(Symbol, Span),
    /// With the place of the first node of its subtree.
    Inner(RuleId, usize),
}

impl Node {
    pub fn symbol(self, grammar: &Grammar) -> Symbol {
        match self {
            Node::Leaf(symbol, _) => symbol,
            Node::Inner(rule, _) => Symbol::Nonterminal(grammar.rules[rule].lhs),
        }
    }

    pub fn rule(self) -> Option<RuleId> {
        if let Node::Inner(rule, _) = self { Some(rule) } else { None }
    }

    /// Its part of `text`, if it is a token with a pattern, whose name does not tell that.
    pub fn written<'t>(self, grammar: &Grammar, text: Option<&'t str>) -> Option<&'t str> {
        let Node::Leaf(Symbol::Token(token), span) = self else { return None };
        text.filter(|_| grammar.tokens[token].has_pattern).map(|text| &text[span.range()])
    }
}

/// A tree that grows as a shift-reduce parser builds it.
#[derive(Default)]
pub struct ParseTree {
    /// The root comes last.
    pub nodes: Vec<Node>,
}

impl ParseTree {
    pub fn shift(&mut self, symbol: Symbol, span: Span) {
        self.nodes.push(Node::Leaf(symbol, span));
    }

    pub fn reduce(&mut self, grammar: &Grammar, rule: RuleId) {
        let rhs = grammar.rules[rule].rhs.iter();
        let first = rhs.fold(self.nodes.len(), |next, _| self.first(next - 1));
        self.nodes.push(Node::Inner(rule, first));
    }

    /// Drops the last subtree.
    pub fn pop(&mut self) {
        self.nodes.truncate(self.nodes.len().checked_sub(1).map_or(0, |root| self.first(root)));
    }

    fn first(&self, node: usize) -> usize {
        if let Node::Inner(_, first) = self.nodes[node] { first } else { node }
    }

    /// The places of the children of `node`, from left to right.
    pub fn children(&self, node: usize) -> Vec<usize> {
        let before = |next: usize| (next > self.first(node)).then(|| next - 1);
        let backwards = std::iter::successors(before(node), |&child| before(self.first(child)));
        let mut children: Vec<usize> = backwards.collect();
        children.reverse();
        children
    }

    /// An outline, a node a line. `text` is what the spans lie in, if a lexer read it.
    pub fn write_outline(
        &self,
        out: &mut dyn Write,
        grammar: &Grammar,
        text: Option<&str>,
    ) -> io::Result<()> {
        // Deeper levels are numbered, since indenting them would make the output quadratic.
        const DEEPEST_INDENT: usize = 40;
        let spaces = [b' '; 2 * DEEPEST_INDENT];
        let mut open = vec![(self.nodes.len() - 1, 0)];
        while let Some((index, depth)) = open.pop() {
            let node = self.nodes[index];
            out.write_all(&spaces[..2 * depth.min(DEEPEST_INDENT)])?;
            if depth > DEEPEST_INDENT {
                write!(out, "[{depth}] ")?;
            }
            let name = printable(grammar.name(node.symbol(grammar)));
            match node.written(grammar, text) {
                Some(written) => writeln!(out, "{name} {written:?}")?,
                None => writeln!(out, "{name}")?,
            }
            open.extend(self.children(index).into_iter().rev().map(|child| (child, depth + 1)));
        }
        Ok(())
    }
}
