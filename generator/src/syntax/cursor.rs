//! A position in the tokens, and the small readers that both sections share.

use super::ast::{Conditional, Spelling, SymbolRef, Text};
use super::lexer::{Kind, Token};
use crate::diagnostic::{Code, Diagnostic};
use crate::hash::Set;
use crate::source::Span;

/// How many attributes a rule can have. The bound keeps looking ahead for a rule linear.
const MAX_ATTRIBUTES: usize = 32;

/// A fault has been recorded; the caller skips to where reading can go on.
pub(super) struct Fault;

pub(super) struct Cursor<'a> {
    text: &'a str,
    tokens: Vec<Token>,
    at: usize,
    pub faults: Vec<Diagnostic>,
    pub warnings: Vec<Diagnostic>,
    /// What has been passed over after a fault.
    pub skipped: Vec<Span>,
    /// Each `%dprec` and `%merge`.
    pub glr_annotations: Vec<Span>,
    pub conditionals: Vec<Conditional>,
    /// What has been given a `%destructor` or a `%printer`, with that directive's name.
    pub has_code: Set<(String, &'a str)>,
}

impl<'a> Cursor<'a> {
    pub fn new(text: &'a str, tokens: Vec<Token>, faults: Vec<Diagnostic>) -> Self {
        let (warnings, skipped, glr_annotations, conditionals, has_code) = Default::default();
        Self {
            text,
            tokens,
            at: 0,
            faults,
            warnings,
            skipped,
            glr_annotations,
            conditionals,
            has_code,
        }
    }

    pub fn peek_at(&self, distance: usize) -> &Token {
        &self.tokens[(self.at + distance).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> &Token {
        self.peek_at(0)
    }

    pub fn kind(&self) -> Kind {
        self.peek().kind
    }

    /// The span of the token that was read last.
    pub fn previous(&self) -> Span {
        self.tokens[self.at.saturating_sub(1)].span
    }

    pub fn advance(&mut self) -> Text {
        let token = &mut self.tokens[self.at];
        let span = match token.kind {
            Kind::Code | Kind::Prologue | Kind::Epilogue | Kind::Pattern => token.inner,
            _ => token.span,
        };
        let text = std::mem::take(&mut token.text);
        self.at += usize::from(token.kind != Kind::End);
        Text { text, span }
    }

    /// After a fault, passes over tokens until `can_go_on`. All from `start` on is left out of the tree.
    pub fn skip(&mut self, start: Span, can_go_on: impl Fn(&Self) -> bool) {
        while !can_go_on(self) {
            self.advance();
        }
        if self.previous().end > start.start {
            self.skipped.push(start.to(self.previous()));
        }
    }

    pub fn take(&mut self, kind: Kind) -> Option<Text> {
        (self.kind() == kind).then(|| self.advance())
    }

    pub fn take_mark(&mut self, mark: u8) -> bool {
        self.take(Kind::Mark(mark)).is_some()
    }

    pub fn at_directive(&self, name: &str) -> bool {
        self.kind() == Kind::Directive && self.peek().text == name
    }

    pub fn take_directive(&mut self, name: &str) -> bool {
        self.at_directive(name) && self.take(Kind::Directive).is_some()
    }

    pub fn require(&mut self, kind: Kind, what: &str) -> Result<Text, Fault> {
        self.take(kind).ok_or_else(|| self.expected(what))
    }

    pub fn expected(&mut self, what: &str) -> Fault {
        let token = self.peek();
        let found = match token.kind {
            Kind::End => "the end of the file".to_owned(),
            Kind::Code | Kind::Prologue => "code".to_owned(),
            Kind::Epilogue => "`%%`".to_owned(),
            _ => format!("`{}`", self.text[token.span.range()].lines().next().unwrap_or_default()),
        };
        let span = match token.kind {
            Kind::Epilogue => Span::new(token.span.start, token.inner.start),
            _ => token.span,
        };
        self.fault(
            Diagnostic::error(Code::Syntax, format!("expected {what}, found {found}")).at(span),
        )
    }

    pub fn fault(&mut self, diagnostic: Diagnostic) -> Fault {
        self.faults.push(diagnostic);
        Fault
    }

    /// Records something that Bison refuses or warns of, and that can be read all the same.
    pub fn warn(&mut self, span: Span, message: impl Into<String>) {
        self.warnings.push(Diagnostic::warning(Code::Syntax, message).at(span));
    }

    /// The next token as it is written.
    pub fn written(&self) -> &'a str {
        &self.text[self.peek().span.range()]
    }

    /// Bison reads a comma as white space.
    pub fn skip_commas(&mut self) {
        while let Some(comma) = self.take(Kind::Mark(b',')) {
            self.warn(comma.span, "this `,` is read as white space; the token is written ','");
        }
    }

    /// `[name]`
    pub fn label(&mut self) -> Option<Text> {
        let label = self.take(Kind::Label)?;
        let belongs = |letter: char| letter.is_alphanumeric() || "_.-".contains(letter);
        let is_name = label.text.starts_with(|first: char| !first.is_ascii_digit() && first != '-');
        if !is_name || !label.text.chars().all(belongs) {
            self.warn(label.span, format!("`{}` is not a name", label.text));
        }
        Some(label)
    }

    pub fn number(&mut self) -> Result<usize, Fault> {
        let text = &self.peek().text;
        let value = match text.strip_prefix("0x").or_else(|| text.strip_prefix("0X")) {
            Some(digits) => u32::from_str_radix(digits, 16),
            None => text.parse(),
        };
        match value {
            Ok(value) if self.take(Kind::Number).is_some() => Ok(value as usize),
            _ => Err(self.expected("a number")),
        }
    }

    /// A symbol, unless it is the name that begins the next rule.
    pub fn symbol(&mut self) -> Option<SymbolRef> {
        let spelling = match self.kind() {
            Kind::Name if !self.at_definition() => Spelling::Name,
            Kind::Char => Spelling::Char,
            Kind::String => Spelling::String,
            _ => return None,
        };
        let Text { text, span } = self.advance();
        Some(SymbolRef { spelling, text, span })
    }

    /// The same inside a rule, where a pattern is a symbol too.
    pub fn symbol_or_pattern(&mut self) -> Option<SymbolRef> {
        let span = self.peek().span;
        match self.take(Kind::Pattern) {
            Some(Text { text, .. }) => Some(SymbolRef { spelling: Spelling::Pattern, text, span }),
            None => self.symbol(),
        }
    }

    pub fn require_symbol(&mut self) -> Result<SymbolRef, Fault> {
        self.symbol().ok_or_else(|| self.expected("a symbol"))
    }

    /// Whether a rule's left side starts here. Looking ahead to the `:` is what makes `;` optional.
    pub fn at_definition(&self) -> bool {
        let mut distance = 0;
        while distance < MAX_ATTRIBUTES && self.peek_at(distance).kind == Kind::Attribute {
            distance += 1;
        }
        let first = self.peek_at(distance);
        if first.kind != Kind::Name {
            return first.kind == Kind::Directive && first.text == "inline";
        }
        distance += 1;
        if self.peek_at(distance).kind == Kind::Mark(b'(') {
            distance += 1;
            while matches!(self.peek_at(distance).kind, Kind::Name | Kind::Mark(b',')) {
                distance += 1;
            }
            if self.peek_at(distance).kind != Kind::Mark(b')') {
                return false;
            }
            distance += 1;
        }
        distance += usize::from(self.peek_at(distance).kind == Kind::Label);
        matches!(self.peek_at(distance).kind, Kind::Arrow | Kind::Mark(b':'))
    }
}
