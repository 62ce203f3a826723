//! What can be said of actions that were written for another generator.

use super::place;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Severity};
use crate::grammar::{Body, Grammar, Target, references};
use crate::source::Span;

/// Reports the `$` references that Bison would refuse. `is_typed` tells that some symbol has a type.
pub(super) fn check_references(grammar: &Grammar, is_typed: bool, diagnostics: &mut Diagnostics) {
    let needs_types = is_typed && grammar.settings.value_type.is_none() && !grammar.is_grmtools;
    for action in &grammar.actions {
        let Body::Code(code) = &action.body else { continue };
        if let Some(at) = code
            .text
            .match_indices("$:")
            .map(|(at, _)| at)
            .find(|&at| code.text[at + 2..].starts_with(|next: char| next.is_ascii_digit()))
        {
            let span = Span::new(code.span.start + at, code.span.start + at + 3);
            diagnostics
                .push(Diagnostic::warning(Code::Reference, "only Lrama reads `$:n`").at(span));
        }
        for reference in references(code, action) {
            let span = reference.as_ref().map_or_else(Diagnostic::span, |it| place(code, it));
            let written = &code.text[span.start - code.span.start..span.end - code.span.start];
            let is_number = written[1..].starts_with(|first: char| first.is_ascii_digit());
            let symbol = match reference.map(|reference| reference.target) {
                Err(fault) if fault.code != Code::Reference => continue,
                // Other hosts have their own `@annotations`, but a number is a number.
                Err(fault) if is_number => {
                    diagnostics.push(fault);
                    continue;
                }
                Err(fault) if written.starts_with('$') && !grammar.is_grmtools => {
                    diagnostics.push(Diagnostic { severity: Severity::Warning, ..fault });
                    continue;
                }
                Ok(Target::Result) => &action.output,
                Ok(Target::Value(input)) => &action.inputs[input],
                _ => continue,
            };
            if needs_types && symbol.ty.is_none() && !written.starts_with("$<") {
                let message = format!("`{written}` is `{}`, which has no type", symbol.written);
                diagnostics.push(Diagnostic::warning(Code::MissingType, message).at(span));
            }
        }
    }
}

/// The one error for the actions of a grmtools file, of which `first` is the first fault.
pub(super) fn grmtools(first: &Diagnostic) -> Diagnostic {
    Diagnostic::error(Code::ForeignCode, "these actions are written for grmtools")
        .label(first.span(), &first.message)
        .note("give each token its pattern, as in `%token INT /[0-9]+/`, and write it without quotes; `$1` is then its text, in place of `$lexer.span_str(..)`")
        .note("write `@$` for `$span`, and `name -> Type :` for `%actiontype`")
        .note("here `?` ends the parse with an error, so a rule's type needs no `Result`")
        .note("`muskox generate --tree` makes a parser that ignores actions and types")
}
