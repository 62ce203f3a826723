//! The line of JSON for one input. Its long arrays are written an element at a time, since as one
//! tree of values they would take a thousand times the size of the input.

use std::fmt::Display;
use std::io::{self, Write};

use muskox::grammar::{Grammar, TokenId};
use muskox::source::Source;
use serde_json::{Value, json};

use super::derivation::{Derivation, node_json};
use super::{Form, InputError, Job, Outcome, ParseOptions, ParseTree, Readings, Recover, Wanted};

/// The line in place of an input that was not parsed at all.
pub fn unparsed(diagnostics: Value) -> Value {
    json!({ "accepted": false, "rules": [], "errors": [], "diagnostics": diagnostics })
}

/// Writes `outcome`. For its trace, the input is parsed once more.
pub fn write(
    out: &mut dyn Write,
    wanted: Wanted,
    job: &Job,
    outcome: &Outcome,
    derivation: Option<&Derivation>,
) -> io::Result<()> {
    let (grammar, recover) = (job.grammar, wanted.options.recover);
    write!(out, "{{\"accepted\":{}", outcome.errors.is_empty())?;
    array(out, "rules", Some(outcome.rules.iter()))?;
    array(out, "errors", Some(outcome.errors.iter().map(|error| error_json(job.source, error))))?;
    if recover != Recover::None {
        let ranges =
            outcome.skipped.iter().map(|range| json!({ "start": range.start, "end": range.end }));
        array(out, "skipped", Some(ranges))?;
    }
    if recover.repairs() {
        let name = |&token: &TokenId| Value::from(&*grammar.tokens[token].name);
        array(out, "repaired", outcome.repaired.as_ref().map(|tokens| tokens.iter().map(name)))?;
    }
    if let Some(expansions) = &outcome.expansions {
        array(out, "expansions", Some(expansions.iter()))?;
    }
    if let Some(form) = &outcome.form {
        write!(out, ",\"handle\":{}", handle_json(form))?;
    }
    if let Some(readings) = &outcome.readings {
        return write_readings(out, wanted, job, readings);
    }
    if let Some(tree) = &outcome.cst {
        array(out, "cst", Some(tree.json(job.source)))?;
    }
    if wanted.tree {
        array(out, "tree", outcome.tree.as_ref().map(|tree| nodes(grammar, tree, job.input.text)))?;
    }
    if wanted.derivation.is_some() {
        write!(out, ",\"derivation\":{}", derivation.map_or(Value::Null, |one| one.json(grammar)))?;
    }
    if wanted.trace {
        write_trace(out, wanted.options, job)?;
    }
    writeln!(out, "}}")
}

/// The rest of the line for `--all`.
fn write_readings(
    out: &mut dyn Write,
    wanted: Wanted,
    job: &Job,
    readings: &Readings,
) -> io::Result<()> {
    let (grammar, trees) = (job.grammar, || readings.trees.iter());
    match &readings.count {
        Some(count) => write!(out, ",\"readings\":{count}")?,
        None => write!(out, ",\"readings\":null")?,
    }
    if wanted.tree {
        array(
            out,
            "trees",
            Some(trees().map(|tree| nodes(grammar, tree, job.input.text).collect::<Value>())),
        )?;
    }
    if let Some(order) = wanted.derivation {
        array(
            out,
            "derivations",
            Some(trees().map(|tree| Derivation::new(grammar, tree, order).json(grammar))),
        )?;
    }
    writeln!(out, "}}")
}

fn nodes<'a>(
    grammar: &'a Grammar,
    tree: &'a ParseTree,
    text: Option<&'a str>,
) -> impl Iterator<Item = Value> + 'a {
    (0..tree.nodes.len()).map(move |index| node_json(grammar, tree, index, text))
}

/// Adds a key whose value is an array, or `null`.
fn array(
    out: &mut dyn Write,
    key: &str,
    elements: Option<impl Iterator<Item = impl Display>>,
) -> io::Result<()> {
    let Some(elements) = elements else { return write!(out, ",\"{key}\":null") };
    write!(out, ",\"{key}\":[")?;
    for (position, element) in elements.enumerate() {
        write!(out, "{}{element}", if position == 0 { "" } else { "," })?;
    }
    write!(out, "]")
}

fn write_trace(out: &mut dyn Write, options: ParseOptions, job: &Job) -> io::Result<()> {
    write!(out, ",\"trace\":{{\"columns\":{},\"rows\":[", json!(job.engine.trace_header().header))?;
    let (mut written, mut comma) = (Ok(()), "");
    let mut push = |row: Vec<String>| {
        if written.is_ok() {
            written = write!(out, "{}{}", std::mem::replace(&mut comma, ","), Value::from(row));
        }
    };
    // This parse keeps less than the first did, so it stays within the limit.
    let _ = job.engine.parse(
        &job.input,
        ParseOptions { rules: false, tree: false, ..options },
        Some(&mut push),
    );
    written?;
    write!(out, "]}}")
}

fn handle_json(form: &Form) -> Value {
    let handle = form.phrase.as_ref().filter(|_| form.is_right_sentential());
    handle
        .map(|(rule, part)| json!({ "rule": rule.0, "start": part.start, "end": part.end }))
        .into()
}

fn error_json(source: &Source, error: &InputError) -> Value {
    let at = error.span.start;
    json!({
        "index": error.index,
        "expected": error.expected,
        "message": error.help.iter().fold(error.message.clone(), |message, help| format!("{message}; {help}")),
        "line": source.line(at),
        "column": source.column(at),
        "repair": error.repair,
    })
}
