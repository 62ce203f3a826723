//! A parse tree, flat so that no depth of input overflows the stack.

use muskox::grammar::{Grammar, RuleId, Symbol, TokenId};
use muskox::source::Span;

/// A token or a rule.
pub struct Node {
    pub symbol: Symbol,
    pub rule: Option<RuleId>,
    /// Places in [`ParseTree::nodes`], from left to right.
    pub children: Vec<usize>,
    pub span: Span,
}

/// A tree that grows as a shift-reduce parser builds it.
#[derive(Default)]
pub struct ParseTree {
    /// In postorder, so the root comes last.
    pub nodes: Vec<Node>,
    /// The roots of the subtrees that no rule has taken yet.
    open: Vec<usize>,
}

impl ParseTree {
    pub fn shift(&mut self, token: TokenId, span: Span) {
        self.add(Node { symbol: Symbol::Token(token), rule: None, children: Vec::new(), span });
    }

    pub fn reduce(&mut self, grammar: &Grammar, rule: RuleId) {
        let end = self.nodes.last().map_or(0, |last| last.span.end);
        let children = self.open.split_off(self.open.len() - grammar.rules[rule].rhs.len());
        let mut spans = children.iter().map(|&child| self.nodes[child].span);
        let span = Span::new(
            spans.find(|span| span.start < span.end).map_or(end, |first| first.start),
            end,
        );
        self.add(Node {
            symbol: Symbol::Nonterminal(grammar.rules[rule].lhs),
            rule: Some(rule),
            children,
            span,
        });
    }

    /// Drops the last subtree.
    pub fn pop(&mut self) {
        self.open.pop();
        self.nodes.truncate(self.open.last().map_or(0, |&root| root + 1));
    }

    fn add(&mut self, node: Node) {
        self.open.push(self.nodes.len());
        self.nodes.push(node);
    }

    /// The tokens at its leaves.
    pub fn leaves(&self) -> impl Iterator<Item = TokenId> {
        self.nodes.iter().filter_map(|node| node.symbol.token())
    }

    /// An outline, a node a line. `text` is what the spans lie in, if a lexer read it.
    pub fn outline(&self, grammar: &Grammar, text: Option<&str>) -> String {
        // Deeper levels are numbered, since indenting them would make the output quadratic.
        const DEEPEST_INDENT: usize = 40;
        let mut outline = String::new();
        let mut open = vec![(self.nodes.len() - 1, 0)];
        while let Some((index, depth)) = open.pop() {
            let node = &self.nodes[index];
            outline += &"  ".repeat(depth.min(DEEPEST_INDENT));
            if depth > DEEPEST_INDENT {
                outline += &format!("[{depth}] ");
            }
            outline += grammar.name(node.symbol);
            if let Some(text) = text.filter(|_| {
                node.symbol.token().is_some_and(|token| grammar.tokens[token].has_pattern)
            }) {
                outline += &format!(" {:?}", &text[node.span.range()]);
            }
            outline.push('\n');
            open.extend(node.children.iter().rev().map(|&child| (child, depth + 1)));
        }
        outline
    }
}
