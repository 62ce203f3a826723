//! Every byte of a grammar file, classified: what a formatter or an editor needs beside the tree.

use super::ast::File;
use super::lexer::{Kind, Token};
use crate::source::Span;

/// What a [`Lexeme`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LexemeKind {
    /// White space, with its line ends.
    Space,
    /// A comment outside code.
    Comment,
    /// A name.
    Name,
    /// A number.
    Number,
    /// `'+'` or `"=="`
    Literal,
    /// `%token` and its like, and the first `%%`.
    Directive,
    /// `<Type>` or `-> Type`
    Type,
    /// `[name]`
    Label,
    /// `#[cfg(..)]`
    Attribute,
    /// `/pattern/`
    Pattern,
    /// Host code with its delimiters. That of the epilogue is the second `%%`.
    Code,
    /// `:`, `|`, `=>` and their like.
    Punctuation,
    /// Text that is none of these. An error has been reported for it.
    Invalid,
}

/// A piece of a grammar file.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lexeme {
    /// What it is.
    pub kind: LexemeKind,
    /// Where it is. It is never empty.
    pub span: Span,
}

impl File {
    /// The lines of the `///` or `/** */` comment for the rule or alternative at `start` in `text`.
    pub fn doc_comment<'t>(&self, text: &'t str, start: usize) -> Vec<&'t str> {
        let before = &self.lexemes[..self.lexemes.partition_point(|it| it.span.start < start)];
        let mut lines = Vec::new();
        for lexeme in before.iter().rev().filter(|it| it.kind != LexemeKind::Space) {
            let written = &text[lexeme.span.range()];
            if let Some(line) = written.strip_prefix("///").filter(|it| !it.starts_with('/')) {
                let front =
                    text[..lexeme.span.start].rsplit('\n').next().unwrap_or_default().trim_end();
                if !front.is_empty() && !front.ends_with([':', '|']) {
                    break;
                }
                lines.push(line.trim_end());
            } else if let Some(block) =
                written.strip_prefix("/**").filter(|it| !it.starts_with(['*', '/']))
            {
                let own = block.trim_end_matches(['/', '*']).trim_end().lines().rev();
                lines.extend(own.map(|line| line.trim_start().trim_start_matches('*').trim_end()));
            } else if !matches!(lexeme.kind, LexemeKind::Comment | LexemeKind::Attribute)
                && !matches!(written, ":" | "|")
            {
                break;
            }
        }
        lines.reverse();
        lines
    }

    /// The `///` comment that ends the line of an alternative which ends at `end`.
    pub fn trailing_doc_comment<'t>(&self, text: &'t str, end: usize) -> Option<&'t str> {
        let after = &self.lexemes[self.lexemes.partition_point(|it| it.span.start < end)..];
        let ends = |lexeme: &&Lexeme| match &text[lexeme.span.range()] {
            ";" => false,
            space if lexeme.kind == LexemeKind::Space => space.contains('\n'),
            _ => lexeme.kind != LexemeKind::Code,
        };
        let line = text[after.iter().find(ends)?.span.range()].strip_prefix("///")?;
        (!line.starts_with('/')).then(|| line.trim_end())
    }
}

/// The `tokens` and `comments` of `text` from `start` on, and what lies between them, in order and without a gap.
pub(super) fn lexemes(
    text: &str,
    start: usize,
    tokens: &[Token],
    comments: &[Span],
) -> Vec<Lexeme> {
    let mut lexemes: Vec<Lexeme> = Vec::with_capacity(2 * tokens.len());
    let mut add = |kind, span: Span| {
        let gap = Span::new(lexemes.last().map_or(start, |last| last.span.end), span.start);
        if gap.start < gap.end {
            let is_blank = |character: char| character.is_whitespace() || character == '\u{feff}';
            let is_space = text[gap.range()].chars().all(is_blank);
            let kind = if is_space { LexemeKind::Space } else { LexemeKind::Invalid };
            lexemes.push(Lexeme { kind, span: gap });
        }
        if span.start < span.end {
            lexemes.push(Lexeme { kind, span });
        }
    };
    let mut comments = comments.iter().peekable();
    for token in tokens {
        let end_of_text = Span::new(text.len(), text.len());
        let span = if token.kind == Kind::End { end_of_text } else { token.span };
        while let Some(&comment) = comments.next_if(|comment| comment.start < span.start) {
            add(LexemeKind::Comment, comment);
        }
        add(classify(token.kind), span);
    }
    lexemes
}

fn classify(kind: Kind) -> LexemeKind {
    match kind {
        Kind::Name => LexemeKind::Name,
        Kind::Number => LexemeKind::Number,
        Kind::Char | Kind::String => LexemeKind::Literal,
        Kind::Directive | Kind::Separator => LexemeKind::Directive,
        Kind::Tag | Kind::Arrow => LexemeKind::Type,
        Kind::Label => LexemeKind::Label,
        Kind::Attribute => LexemeKind::Attribute,
        Kind::Pattern => LexemeKind::Pattern,
        Kind::Code | Kind::Prologue | Kind::Epilogue => LexemeKind::Code,
        Kind::FatArrow | Kind::Mark(_) | Kind::End => LexemeKind::Punctuation,
    }
}
