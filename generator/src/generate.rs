//! The pipeline from the text of a grammar to the text of its parser.

use crate::automaton::{self, Progress, Resolved};
use crate::conflict::{self, ConflictPolicy, Subject};
use crate::diagnostic::{Diagnostics, Reported, count};
use crate::emit;
use crate::grammar::{self, Grammar, Sets};
use crate::predictive;
use crate::scanner::{self, Scanner};
use crate::source::Source;
use crate::syntax::{self, File};
use crate::table::{self, Plan, Table, Tuning};

/// What is generated, and how.
#[derive(Clone, Copy)]
pub struct Options<'a> {
    /// `%define`s that override the grammar's.
    pub defines: &'a [(String, String)],
    /// Ignore actions and types, and build a tree.
    pub tree: bool,
    /// Write a recursive-descent parser, not an LR one.
    pub descent: bool,
    /// How conflicts are treated.
    pub policy: ConflictPolicy,
    /// Told of a growing automaton.
    pub progress: Progress<'a>,
    /// Told the name of each phase as it ends, and what it has made.
    pub phase: &'a dyn Fn(&str, &str),
}

/// Runs every stage on `source`.
pub fn from_source(
    source: &Source,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let file = syntax::parse(source, diagnostics);
    let grammar = grammar::lower(&file, options.defines, diagnostics)?;
    if options.descent {
        return write_descent(source, &grammar, options, diagnostics);
    }
    let analysis = analyse(source, &file, &grammar, options, diagnostics)?;
    write(source, &grammar, &analysis, options, diagnostics)
}

/// What is known of a grammar once its conflicts have been reported.
pub struct Analysis {
    /// Its sets.
    pub sets: Sets,
    /// Its automaton.
    pub resolved: Resolved,
    scanner: Option<Scanner>,
}

/// Finds all the faults of `grammar`. Faulty actions do not keep its conflicts from being found.
pub fn analyse(
    source: &Source,
    file: &File,
    grammar: &Grammar,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> Result<Analysis, Reported> {
    let scanner = check_code(grammar, options, diagnostics)?;
    if let Ok(Some(scanner)) = &scanner {
        (options.phase)(
            "lexer",
            &format!(
                "{}, {} bytes",
                count(scanner.states(), "state"),
                size_of_val(&scanner.cells[..])
            ),
        );
    }
    let sets = Sets::new(grammar);
    let automaton = automaton::build(grammar, &sets, grammar.settings.lr_type, options.progress);
    let resolved = automaton::resolve(grammar, automaton.map_err(|fault| diagnostics.fail(fault))?);
    (options.phase)("automaton", &count(resolved.automaton.states.len(), "state"));
    let subject = Subject {
        source,
        file,
        defines: options.defines,
        grammar,
        sets: &sets,
        resolved: &resolved,
    };
    conflict::report(subject, options.policy, diagnostics);
    (options.phase)("conflicts", &count(resolved.conflicts.len(), "conflict"));
    Ok(Analysis { sets, resolved, scanner: scanner? })
}

/// Builds the tables and writes the module, unless any error has been reported.
pub fn write(
    source: &Source,
    grammar: &Grammar,
    analysis: &Analysis,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let plan = match options.tree {
        true => Plan::TREE,
        false if grammar.settings.trace => Plan { tuning: Tuning::Fused, ..Plan::ACTIONS },
        false => Plan::ACTIONS,
    };
    let table =
        table::build(grammar, &analysis.sets, &analysis.resolved.automaton, plan, diagnostics)?;
    diagnostics.check()?;
    (options.phase)("tables", &table.summary());
    let module = emit::module(emit::Parts {
        source,
        grammar,
        table: &table,
        scanner: analysis.scanner.as_ref(),
        tree: options.tree,
        descent: None,
    });
    (options.phase)("emit", &count(module.len(), "byte"));
    Ok(module)
}

/// Checks the actions and builds the lexer. The outer error is for a grammar that was faulty before.
fn check_code(
    grammar: &Grammar,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> Result<Result<Option<Scanner>, Reported>, Reported> {
    let is_sound = diagnostics.check();
    match options.tree {
        true => grammar::note_idle_directives(grammar, diagnostics),
        false => {
            grammar::check_rust(grammar, diagnostics);
            emit::check_names(grammar, diagnostics);
        }
    }
    let scanner = scanner::build(grammar, diagnostics);
    diagnostics.sort_by_place();
    is_sound.map(|()| scanner)
}

/// Finds the faults of `grammar`, and writes its recursive-descent parser if there are none.
pub fn write_descent(
    source: &Source,
    grammar: &Grammar,
    options: Options,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    let scanner = check_code(grammar, options, diagnostics)?;
    for name in ["parse.recovery", "lr.keep-unreachable-state"] {
        let note = grammar.settings.without_effect(name, "the parser is by recursive descent");
        note.into_iter().for_each(|note| diagnostics.push(note));
    }
    let plan = predictive::Plan::new(grammar, options.policy == ConflictPolicy::Count, diagnostics);
    diagnostics.check()?;
    Ok(emit::module(emit::Parts {
        source,
        grammar,
        table: &Table::stateless(grammar, &Sets::new(grammar), !options.tree),
        scanner: scanner?.as_ref(),
        tree: options.tree,
        descent: Some(&plan),
    }))
}
