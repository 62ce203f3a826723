//! Diagnostics as text with their source lines, through `codespan-reporting`.

use std::ops::Range;

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::files::{Error, Files};
use codespan_reporting::term;

use super::{Diagnostic, Severity};
use crate::gather::Gather;
use crate::source::Source;

/// Lets `codespan-reporting` read a [`Source`].
pub struct SourceFile<'a>(pub &'a Source);

impl<'a> Files<'a> for SourceFile<'_> {
    type FileId = ();
    type Name = &'a str;
    type Source = &'a str;

    fn name(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.0.name)
    }

    fn source(&'a self, (): ()) -> Result<&'a str, Error> {
        Ok(&self.0.text)
    }

    fn line_index(&'a self, (): (), offset: usize) -> Result<usize, Error> {
        Ok(self.0.line(offset) - 1)
    }

    fn line_range(&'a self, (): (), index: usize) -> Result<Range<usize>, Error> {
        let span = self.0.line_span(index + 1);
        span.map(|span| span.range()).ok_or(Error::LineTooLarge { given: index, max: index })
    }
}

/// The form that `codespan-reporting` renders.
pub fn to_codespan(diagnostic: &Diagnostic) -> codespan::Diagnostic<()> {
    let severity = match diagnostic.severity {
        Severity::Error => codespan::Severity::Error,
        Severity::Warning => codespan::Severity::Warning,
        Severity::Note => codespan::Severity::Note,
    };
    let labels = diagnostic.labels.iter().enumerate().map(|(position, label)| {
        let style = match position {
            0 => codespan::LabelStyle::Primary,
            _ => codespan::LabelStyle::Secondary,
        };
        codespan::Label::new(style, (), label.span.range()).with_message(&label.message)
    });
    codespan::Diagnostic::new(severity)
        .with_code(diagnostic.code.name())
        .with_message(&diagnostic.message)
        .with_labels(labels.gather())
        .with_notes(diagnostic.notes.clone())
}

impl Diagnostic {
    /// The diagnostic with its source lines, without colour.
    pub fn render(&self, source: &Source) -> String {
        term::emit_into_string(&term::Config::default(), &SourceFile(source), &to_codespan(self))
            .unwrap_or_else(|_| self.headline(source) + "\n")
    }

    /// One line: `calc.y:3:9: warning[unused-token]: ...`.
    pub fn headline(&self, source: &Source) -> String {
        let at = self.span().start;
        let (line, column) = (source.line(at), source.column(at));
        let (severity, code) = (self.severity.name(), self.code.name());
        format!("{}:{line}:{column}: {severity}[{code}]: {}", source.name, self.message)
    }
}
