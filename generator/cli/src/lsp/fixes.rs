//! The fixes of diagnostics, as quick fixes.

use lsp_types::{CodeAction, CodeActionKind, CodeActionParams, WorkspaceEdit};
use muskox::diagnostic::{Code, Diagnostic, Fix, printable};
use muskox_tools::format;

use super::diagnostics::convert;
use super::documents::key;
use super::grammar::Grammar;

/// The fixes for what is shown in the range, or `None` while the check may still find some.
pub fn quick_fixes(grammar: &Grammar, asked: &CodeActionParams) -> Option<Vec<CodeAction>> {
    let is_quick_fix =
        |kind: &CodeActionKind| matches!(kind, CodeActionKind::QuickFix | CodeActionKind::Empty);
    let is_wanted = asked.context.only.as_ref().is_none_or(|kinds| kinds.iter().any(is_quick_fix));
    let Some(file) = grammar.places.number(&key(&asked.text_document.uri)).filter(|_| is_wanted)
    else {
        return Some(Vec::new());
    };
    let findings = grammar.findings.as_ref()?;
    let [start, end] = [asked.range.start, asked.range.end]
        .map(|it| grammar.places.offset(grammar.source(), file, it));
    // A client may ask at the cursor, and name the diagnostics of the whole line.
    let is_asked_for = |one: &&Diagnostic| {
        let range = grammar.places.range(one.span());
        let is_named = grammar.source().file_at(one.span().start) == file
            && asked.context.diagnostics.iter().any(|named| named.range == range);
        is_named
            || one.labels.iter().any(|label| label.span.start <= end && start <= label.span.end)
    };
    let near: Vec<&Diagnostic> = findings.diagnostics.iter().filter(is_asked_for).collect();
    if !findings.is_final
        && near.iter().any(|one| matches!(one.code, Code::Conflict | Code::LostInput))
    {
        return None;
    }
    let mut actions: Vec<CodeAction> = Vec::new();
    for diagnostic in near {
        for (position, fix) in diagnostic.fixes.iter().enumerate() {
            let action = action(grammar, diagnostic, fix, position == 0);
            if actions.iter().all(|other| other.edit != action.edit) {
                actions.push(action);
            }
        }
    }
    Some(actions)
}

fn action(grammar: &Grammar, diagnostic: &Diagnostic, fix: &Fix, is_best: bool) -> CodeAction {
    let (source, mut title) = (grammar.source(), printable(&fix.title).into_owned());
    if let Some(initial) = title.get_mut(..1) {
        initial.make_ascii_uppercase();
    }
    let changes = Some(grammar.places.changes(source, &format::fitted(source, &fix.edits)));
    CodeAction {
        title,
        kind: Some(CodeActionKind::QuickFix),
        diagnostics: Some(vec![convert(&grammar.places, diagnostic)]),
        is_preferred: Some(is_best),
        edit: Some(WorkspaceEdit { changes, ..WorkspaceEdit::default() }),
        ..CodeAction::default()
    }
}
