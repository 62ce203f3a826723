//! Writes tokens, and before each the comments and the skipped text that the tree has in front of it.

use muskox_runtime::cst::{Event, Role, Walk};

use crate::jsonc::{SyntaxKind, SyntaxNode, SyntaxTree};

/// What stands between two pieces of text. Of two that are asked for, the greater holds.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Gap {
    None,
    Space,
    Line,
}

pub struct Printer<'t> {
    /// How far new lines are indented.
    pub depth: usize,
    text: String,
    gap: Gap,
    /// What has not been written yet.
    rest: Walk<'t, SyntaxKind>,
    /// The token that `rest` has given last.
    reached: Option<SyntaxNode<'t>>,
    /// The input has a line break since the last piece.
    has_break: bool,
}

impl<'t> Printer<'t> {
    pub fn new(tree: &'t SyntaxTree) -> Self {
        let (text, rest) = (String::new(), tree.root().walk());
        Self { depth: 0, text, gap: Gap::None, rest, reached: None, has_break: false }
    }

    pub fn gap(&mut self, gap: Gap) {
        self.gap = self.gap.max(gap);
    }

    pub fn token(&mut self, token: SyntaxNode<'t>) {
        self.catch_up(token);
        match token.role() {
            // Its neighbours must not run together.
            Role::Missing => self.gap(Gap::Space),
            _ => self.write(token.text()),
        }
    }

    /// Writes the comments and the skipped text up to `token`.
    pub fn catch_up(&mut self, token: SyntaxNode<'t>) {
        while self.reached != Some(token) && self.advance() {}
    }

    pub fn finish(mut self) -> String {
        while self.advance() {}
        if !self.text.is_empty() {
            self.text.push('\n');
        }
        self.text
    }

    /// Takes one step through the tree, unless that has ended.
    fn advance(&mut self) -> bool {
        match self.rest.next() {
            Some(Event::Start(node)) if node.role() == Role::Error => {
                self.rest.skip_children();
                self.write_aside(node);
            }
            Some(Event::Token(leaf)) if leaf.is_comment() => self.write_aside(leaf),
            Some(Event::Token(leaf)) if leaf.role() == Role::Trivia => {
                self.has_break |= leaf.text().contains('\n');
            }
            Some(Event::Token(token)) => self.reached = Some(token),
            Some(_) => {}
            None => return false,
        }
        true
    }

    /// Writes a comment or skipped text on the line that the input has it on.
    fn write_aside(&mut self, node: SyntaxNode) {
        let ends_line = node.next_sibling().is_some_and(|next| {
            next.kind() == SyntaxKind::Whitespace && next.text().contains(['\r', '\n'])
        });
        let after = self.gap.max(if ends_line { Gap::Line } else { Gap::Space });
        self.gap = if self.has_break { Gap::Line } else { Gap::Space };
        self.write(node.text());
        self.gap = after;
    }

    fn write(&mut self, text: &str) {
        match std::mem::replace(&mut self.gap, Gap::None) {
            _ if self.text.is_empty() => {}
            Gap::None => {}
            Gap::Space => self.text.push(' '),
            Gap::Line => self.text += &format!("\n{}", "  ".repeat(self.depth)),
        }
        self.text += text;
        self.has_break = false;
    }
}
