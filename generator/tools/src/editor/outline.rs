//! The structure of a file: its outline, and what can be folded.

use muskox::source::Span;
use muskox::syntax::{Directive, LexemeKind, Spelling};

use super::{Class, Snapshot, extent};
use crate::names::lexemes_in;

/// An entry of the outline.
pub struct Heading {
    pub name: String,
    pub class: Class,
    /// Its type.
    pub detail: Option<String>,
    /// All of it, which holds `name_span`.
    pub span: Span,
    pub name_span: Span,
}

/// Text of several lines that belongs together.
pub struct Fold {
    pub span: Span,
    pub is_comment: bool,
}

impl Snapshot {
    /// What file number `file` defines, in order.
    pub fn outline(&self, file: usize) -> Vec<Heading> {
        let mut headings = Vec::new();
        let mut add = |name_span, class, detail: Option<&str>, span| {
            let (name, detail) =
                (self.source.slice(name_span).to_owned(), detail.map(|it| it.trim().to_owned()));
            headings.push(Heading { name, class, detail, span, name_span });
        };
        for (_, token) in self.tokens().filter(|(_, token)| token.symbol.spelling == Spelling::Name)
        {
            add(
                token.symbol.span,
                Class::Token,
                token.tag.as_ref().map(|it| &*it.text),
                token.symbol.span,
            );
        }
        for declaration in &self.file.declarations {
            match &declaration.kind {
                Directive::Pattern(name, _) => {
                    add(name.span, Class::NamedPattern, None, declaration.span)
                }
                Directive::Mode(names) => {
                    names.iter().for_each(|it| add(it.span, Class::Mode, None, it.span))
                }
                _ => {}
            }
        }
        for rule in &self.file.definitions {
            let span = self.with_semicolon(extent(&self.source, rule));
            add(rule.name.span, Class::Rule, rule.ty.as_ref().map(|it| &*it.text), span);
        }
        headings.retain(|heading| self.source.file_at(heading.span.start) == file);
        headings.sort_by_key(|heading| heading.span.start);
        headings
    }

    /// The rules, declarations, code and comments of file number `file` that take several lines. No two begin on
    /// one line.
    pub fn folds(&self, file: usize) -> Vec<Fold> {
        let (source, whole) = (&self.source, self.source.file_span(file));
        let rules =
            self.file.definitions.iter().map(|rule| self.with_semicolon(extent(source, rule)));
        let declarations = self.file.declarations.iter().map(|declaration| declaration.span);
        let code = lexemes_in(&self.file, whole)
            .filter(|it| it.kind == LexemeKind::Code)
            .map(|it| it.span);
        let spans =
            rules.chain(declarations).chain(code).filter(|span| source.file_at(span.start) == file);
        let mut folds: Vec<Fold> = spans.map(|span| Fold { span, is_comment: false }).collect();
        let mut run: Option<Span> = None;
        for lexeme in lexemes_in(&self.file, whole) {
            let is_near = || source.slice(lexeme.span).matches('\n').count() < 2;
            match lexeme.kind {
                LexemeKind::Comment => run = Some(run.unwrap_or(lexeme.span).to(lexeme.span)),
                LexemeKind::Space if is_near() => {}
                _ => folds.extend(run.take().map(|span| Fold { span, is_comment: true })),
            }
        }
        folds.extend(run.map(|span| Fold { span, is_comment: true }));
        for fold in &mut folds {
            fold.span.end = fold.span.start + source.slice(fold.span).trim_end().len();
        }
        folds.retain(|fold| source.slice(fold.span).contains('\n'));
        folds.sort_by_key(|fold| (fold.span.start, usize::MAX - fold.span.end));
        folds.dedup_by_key(|fold| source.text_line(fold.span.start));
        folds
    }

    fn with_semicolon(&self, rule: Span) -> Span {
        let rest = Span::new(rule.end, self.source.file_span(self.source.file_at(rule.start)).end);
        let next = lexemes_in(&self.file, rest)
            .find(|it| !matches!(it.kind, LexemeKind::Space | LexemeKind::Comment));
        next.filter(|it| self.source.slice(it.span) == ";")
            .map_or(rule, |semicolon| rule.to(semicolon.span))
    }
}
