//! `muskox check --fix`

use std::path::Path;

use muskox::conflict::{self, Budget};
use muskox::diagnostic::{Code, Diagnostic, Diagnostics, Level};
use muskox::grammar::{self, Sets};
use muskox::source::Source;
use muskox::{files, syntax};
use muskox_tools::method::Method;

use crate::project::{GrammarArgs, Project};
use crate::terminal::Failure;

/// Applies the fixes that keep every parse, and gives their titles. Each is found in the text that
/// the one before left, and the file is written once.
pub fn apply(
    args: &GrammarArgs,
    method: Option<Method>,
    project: &mut Project,
) -> Result<Vec<String>, Failure> {
    if args.path == Path::new("-") {
        let fault = Diagnostic::error(
            Code::Usage,
            "`--fix` rewrites a file, so it cannot read standard input",
        );
        return Err(project.fail(fault));
    }
    let mut grammar = project.load(args, method)?;
    let (mut titles, mut fixed) = (Vec::new(), Vec::new());
    loop {
        let sets = Sets::new(&grammar);
        let resolved = project.automaton(&grammar, &sets)?;
        let (subject, _) = project.subject(&grammar, &sets, &resolved);
        let Some(fix) = conflict::safe_fix(subject, Budget::FULL) else { break };
        fixed = project.source.edited_bytes(&fix.edits);
        titles.push(fix.title);
        // What has been reported points into the old text, and the check that follows finds it again.
        project.diagnostics = Diagnostics::with_levels(vec![(None, Level::Allow)]);
        let source = Source::decode(&project.source.name, fixed.clone());
        project.source =
            source.map_err(|problem| project.fail(Diagnostic::error(Code::Encoding, problem)))?;
        project.file = syntax::parse(&project.source, &mut project.diagnostics);
        grammar = grammar::lower(&project.file, &project.defines, &mut project.diagnostics)?;
    }
    if !titles.is_empty() {
        files::write(&args.path, &fixed).map_err(|fault| project.fail(fault))?;
    }
    for title in &titles {
        project.terminal.say(&format!("fixed {}: {title}", project.source.name));
    }
    Ok(titles)
}
