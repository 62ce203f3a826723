//! What each word of a file is, for its colour. In code only the grammar's own names are marked.

use muskox::source::Span;
use muskox::syntax::LexemeKind;

use super::Snapshot;
use crate::names::{Form, Role, lexemes_in};

/// The kinds of word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    Rule,
    /// A rule of the standard library.
    Library,
    Token,
    /// A parameter or a flag.
    Parameter,
    /// A label, or `$1` and its like.
    Value,
    Mode,
    NamedPattern,
    Directive,
    /// The name or the value of a `%define`, or another word after a directive.
    Setting,
    Type,
    Literal,
    Pattern,
    Number,
    Comment,
}

impl Snapshot {
    /// The words of file number `file`, in order and without overlap. Each says whether it is a definition.
    pub fn highlights(&self, file: usize) -> Vec<(Span, Class, bool)> {
        let whole = self.source.file_span(file);
        let mentions = self
            .index
            .mentions
            .iter()
            .filter(|it| it.span.start >= whole.start && it.form != Form::Literal);
        let (mut mentions, mut words) = (mentions.peekable(), Vec::new());
        for lexeme in lexemes_in(&self.file, whole) {
            let class = match lexeme.kind {
                LexemeKind::Comment => Some(Class::Comment),
                LexemeKind::Name => Some(Class::Setting),
                LexemeKind::Number => Some(Class::Number),
                LexemeKind::Literal => Some(Class::Literal),
                LexemeKind::Directive | LexemeKind::Attribute => Some(Class::Directive),
                LexemeKind::Type => Some(Class::Type),
                LexemeKind::Pattern => Some(Class::Pattern),
                _ => None,
            };
            // The `->` before a type is not part of it.
            let is_arrow =
                self.source.slice(lexeme.span).starts_with("->") && class == Some(Class::Type);
            let mut start = lexeme.span.start + 2 * usize::from(is_arrow);
            while let Some(mention) = mentions.next_if(|it| it.span.end <= lexeme.span.end) {
                let has_sigil =
                    self.source.text[start..mention.span.start.max(start)].ends_with(['$', '@']);
                let span = Span::new(
                    mention.span.start.max(start) - usize::from(has_sigil),
                    mention.span.end,
                );
                let own = if has_sigil { Class::Value } else { self.class_of(&mention.entity) };
                words.extend(class.map(|class| (Span::new(start, span.start), class, false)));
                words.push((span, own, mention.role == Role::Definition));
                start = span.end;
            }
            words.extend(class.map(|class| (Span::new(start, lexeme.span.end), class, false)));
        }
        words.retain(|(span, ..)| span.start < span.end);
        words
    }
}
