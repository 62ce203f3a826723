//! From the analysis of a grammar to the text of its parser.

use crate::analysis::{Analysis, Observer, Output};
use crate::automaton::Automaton;
use crate::cst::Schema;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported, count};
use crate::direct::Program;
use crate::emit;
use crate::grammar::{Grammar, TokenId};
use crate::messages::Messages;
use crate::table::{Plan, Table, Tuning};

/// Builds the tables and writes the module, unless any error has been reported. `analysis` has to
/// have been made for generating this `output`, up to its conflicts.
pub fn module(
    analysis: &Analysis,
    output: Output,
    observer: &dyn Observer,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    generate(analysis, output, None, observer, diagnostics)
}

/// The same without the API and the user's items, for a crate that writes those. `predicates` is
/// the `where` clause of the grammar's generics, with a space before it, or empty.
pub fn wrapped(
    analysis: &Analysis,
    predicates: &str,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    generate(analysis, Output::Values, Some(predicates), &(), diagnostics)
}

fn generate(
    analysis: &Analysis,
    output: Output,
    wrapped: Option<&str>,
    observer: &dyn Observer,
    diagnostics: &mut Diagnostics,
) -> Result<String, Reported> {
    diagnostics.check()?;
    let (grammar, sets) = (analysis.grammar()?, analysis.sets()?);
    let plan = match output {
        Output::Cst if !grammar.settings.trace => Plan { tuning: Tuning::Merged, ..Plan::TREE },
        Output::Tree | Output::Cst => Plan::TREE,
        Output::Values if grammar.settings.trace => Plan { tuning: Tuning::Fused, ..Plan::ACTIONS },
        Output::Values => Plan::ACTIONS,
    };
    let schema = (output == Output::Cst).then(|| schema(analysis, grammar)).transpose();
    let schema = schema.map_err(|fault| diagnostics.fail(fault))?;
    for note in schema.iter().flat_map(|schema| &schema.notes) {
        diagnostics.push(note.clone());
    }
    let (table, messages);
    let mut direct = None;
    if analysis.descent.is_some() {
        let why = "a recursive-descent parser has no LR automaton";
        grammar
            .settings
            .without_effect("api.backend", why)
            .into_iter()
            .for_each(|it| diagnostics.push(it));
        table = Table::stateless(grammar, plan);
        messages = Messages::stateless(grammar, sets, &table);
    } else {
        let automaton = &analysis.lr()?.resolved.automaton;
        let chosen = match output {
            Output::Values => Program::choose(grammar, sets, automaton),
            Output::Tree | Output::Cst => {
                Err("a parser that builds a tree runs on tables".to_owned())
            }
        };
        if let Some(fault) = chosen.as_ref().err().and_then(|why| grammar.refuse_direct_code(why)) {
            return Err(diagnostics.fail(fault));
        }
        observer.phase(
            "code",
            &chosen.as_ref().map_or_else(|why| format!("none, since {why}"), Program::summary),
        );
        direct = chosen.ok();
        let plan = Plan { keeps_gotos: direct.is_some() || schema.is_some(), ..plan };
        let is_silent = |rule| match &schema {
            Some(schema) => schema.is_silent(grammar, rule),
            None => grammar.is_silent(rule),
        };
        let reads_next = output == Output::Values && grammar.first_next().is_some();
        let lazy = reads_next.then(|| reading_ahead(grammar, automaton));
        table = Table::with_silent_rules(
            grammar,
            sets,
            lazy.as_ref().unwrap_or(automaton),
            plan,
            &is_silent,
        )
        .map_err(|it| diagnostics.fail(it))?;
        messages = Messages::new(grammar, sets, automaton, &table, &analysis.situations);
        observer.phase("tables", &table.summary());
    }
    let module = emit::module(emit::Parts {
        analysis,
        grammar,
        table: &table,
        messages: &messages,
        direct: direct.as_ref(),
        output,
        schema: schema.as_ref(),
        wrapped,
    });
    observer.phase("emit", &count(module.len(), "byte"));
    Ok(module)
}

/// `automaton`, but each state whose actions have `@next` reads a token before it reduces. A state does
/// that if it treats some token apart, so these reject `error`, which no input has.
fn reading_ahead(grammar: &Grammar, automaton: &Automaton) -> Automaton {
    let mut reads_next = Vec::new();
    for rule in &grammar.rules {
        reads_next.push(rule.recipe.as_ref().is_some_and(|recipe| grammar.reads_next(recipe)));
    }
    let mut automaton = automaton.clone();
    for state in &mut automaton.states {
        if state.reductions.iter().any(|it| reads_next[it.rule])
            && state.shift(TokenId::ERROR).is_none()
            && let Err(position) = state.errors.binary_search(&TokenId::ERROR)
        {
            state.errors.insert(position, TokenId::ERROR);
        }
    }
    automaton
}

fn schema(analysis: &Analysis, grammar: &Grammar) -> Result<Schema, Diagnostic> {
    if analysis.descent.is_some() {
        let message = "a lossless tree needs recovery, which a recursive-descent parser lacks";
        return Err(Diagnostic::error(Code::Usage, message).note("use an LR method"));
    } else if let Some(span) = grammar.settings.stream {
        let message = "a lossless tree holds its whole text, so that cannot come in pieces";
        return Err(Diagnostic::error(Code::Usage, message).at(span));
    }
    Schema::new(&analysis.file, grammar)
}
