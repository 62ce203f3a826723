//! Diagnostics as the protocol has them.

use std::collections::BTreeMap;
use std::path::PathBuf;

use lsp_types as lsp;
use muskox::diagnostic::{Code, Diagnostic, Label, Severity, printable};
use muskox::source::Span;

use super::documents::Documents;
use super::grammar::Grammar;
use super::options::Options;
use super::places::Places;

/// The diagnostics of each file.
pub type Shown = BTreeMap<PathBuf, Vec<lsp::Diagnostic>>;

/// All that is known of `grammar`, with an entry for each of its files.
pub fn shown(grammar: &Grammar, documents: &Documents, options: &Options) -> Shown {
    let places = &grammar.places;
    let mut shown: Shown = places.files.iter().map(|file| (file.key.clone(), Vec::new())).collect();
    let mut add = |places: &Places, labels: &[Label], diagnostic| {
        let file = places.file_at(labels.first().map_or(0, |label| label.span.start));
        shown.entry(file.key.clone()).or_default().push(diagnostic);
    };
    if let Some(findings) = &grammar.findings {
        for diagnostic in findings.diagnostics.iter().chain(&findings.samples.faults) {
            add(places, &diagnostic.labels, convert(places, diagnostic));
        }
        for rejection in &findings.samples.rejections {
            let (inside, summary) =
                (Places::new(&rejection.source, documents, options.encoding), rejection.summary());
            let related =
                rejection.errors.iter().map(|error| related(&inside, error.span(), &error.message));
            let related_information = Some(related.collect());
            add(
                places,
                &summary.labels,
                lsp::Diagnostic { related_information, ..convert(places, &summary) },
            );
            rejection
                .errors
                .iter()
                .for_each(|error| add(&inside, &error.labels, convert(&inside, error)));
        }
    }
    for message in &grammar.compiled {
        let diagnostic = build(places, message.severity, &message.text, &message.labels);
        let (source, code) =
            (Some("rustc".to_owned()), message.code.clone().map(lsp::Code::String));
        add(places, &message.labels, lsp::Diagnostic { source, code, ..diagnostic });
    }
    shown
}

/// One of Muskox's own, with its notes below its message.
pub fn convert(places: &Places, diagnostic: &Diagnostic) -> lsp::Diagnostic {
    let text =
        diagnostic.notes.iter().fold(diagnostic.message.clone(), |text, note| text + "\n" + note);
    let is_unused = matches!(diagnostic.code, Code::Useless | Code::UnusedToken);
    lsp::Diagnostic {
        source: Some("muskox".to_owned()),
        code: Some(lsp::Code::String(diagnostic.code.name().to_owned())),
        tags: is_unused.then(|| vec![lsp::DiagnosticTag::Unnecessary]),
        ..build(places, diagnostic.severity, &text, &diagnostic.labels)
    }
}

fn build(places: &Places, severity: Severity, text: &str, labels: &[Label]) -> lsp::Diagnostic {
    let telling = labels
        .iter()
        .enumerate()
        .filter(|(position, label)| *position > 0 || !label.message.is_empty());
    let others: Vec<_> =
        telling.map(|(_, label)| related(places, label.span, &label.message)).collect();
    lsp::Diagnostic {
        range: places.range(labels.first().map(|label| label.span).unwrap_or_default()),
        severity: Some(match severity {
            Severity::Error => lsp::DiagnosticSeverity::Error,
            Severity::Warning => lsp::DiagnosticSeverity::Warning,
            Severity::Note => lsp::DiagnosticSeverity::Information,
        }),
        message: lsp::Message::String(text.lines().map(printable).collect::<Vec<_>>().join("\n")),
        related_information: (!others.is_empty()).then_some(others),
        code: None,
        code_description: None,
        source: None,
        tags: None,
        data: None,
    }
}

fn related(places: &Places, span: Span, message: &str) -> lsp::DiagnosticRelatedInformation {
    let message =
        if message.is_empty() { "and here".into() } else { printable(message).into_owned() };
    lsp::DiagnosticRelatedInformation { location: places.location(span), message }
}
