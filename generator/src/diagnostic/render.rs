//! Diagnostics as text with their source lines, through `codespan-reporting`.

use codespan_reporting::diagnostic as codespan;
use codespan_reporting::term;

use super::excerpt::Excerpt;
use super::printable::{printable, printable_message};
use super::{Diagnostic, Severity};
use crate::collect::CollectVec;
use crate::source::Source;

impl Diagnostic {
    /// The form that `codespan-reporting` renders, with the lines that it reads.
    pub fn to_codespan<'a>(
        &self,
        source: &'a Source,
    ) -> (codespan::Diagnostic<usize>, Excerpt<'a>) {
        let excerpt = Excerpt::new(source, self);
        let severity = match self.severity {
            Severity::Error => codespan::Severity::Error,
            Severity::Warning => codespan::Severity::Warning,
            Severity::Note => codespan::Severity::Note,
        };
        let labels = self.labels.iter().enumerate().map(|(position, label)| {
            let style = match position {
                0 => codespan::LabelStyle::Primary,
                _ => codespan::LabelStyle::Secondary,
            };
            codespan::Label::new(
                style,
                source.file_at(label.span.start),
                excerpt.range_of(label.span),
            )
            .with_message(printable_message(&label.message))
        });
        let printable_note =
            |note: &String| note.split('\n').map(printable_message).collect_vec().join("\n");
        let diagnostic = codespan::Diagnostic::new(severity)
            .with_code(self.code.name())
            .with_message(printable_message(&self.message))
            .with_labels(labels.collect_vec())
            .with_notes(self.notes.iter().map(printable_note).collect_vec());
        (diagnostic, excerpt)
    }

    /// The diagnostic with its source lines, without colour.
    pub fn render(&self, source: &Source) -> String {
        let (diagnostic, excerpt) = self.to_codespan(source);
        term::emit_into_string(&term::Config::default(), &excerpt, &diagnostic)
            .unwrap_or_else(|_| self.headline(source) + "\n")
    }

    /// One line: `calc.y:3:9: warning[unused-token]: ...`.
    pub fn headline(&self, source: &Source) -> String {
        let at = self.span().start;
        let (line, column) = (source.line(at), source.column(at));
        let (severity, code) = (self.severity.name(), self.code.name());
        let (file, message) =
            (printable(source.file_name(source.file_at(at))), printable_message(&self.message));
        format!("{file}:{line}:{column}: {severity}[{code}]: {message}")
    }
}

impl super::Diagnostics {
    /// All of them, each as [`Diagnostic::render`] has it.
    pub fn render(&self, source: &Source) -> String {
        self.list().iter().map(|diagnostic| diagnostic.render(source)).collect()
    }
}
