//! Plain notation, `sets`, `classify`, `transform`, and the methods besides LR.

mod classes;
mod controls;
mod growth;
mod inputs;
mod items;
mod lookahead;
mod notation;
mod oracle;
mod parsers;
mod transform;

use crate::support::{Run, Scratch};

/// Runs `muskox COMMAND g.y ARGS` on `grammar`.
#[track_caller]
fn run(grammar: &str, command: &str, args: &[&str]) -> Run {
    Scratch::with_grammar(grammar).muskox(&[&[command, "g.y"], args].concat())
}

/// The same with `--format json`.
#[track_caller]
fn json(grammar: &str, command: &str, args: &[&str]) -> serde_json::Value {
    run(grammar, command, &[args, &["--format", "json"]].concat()).json()
}

/// `count` nonterminals, each of which begins with the next, and the last with `end`.
fn chain(count: usize, end: &str) -> String {
    let links: String = (0..count).map(|at| format!("n{at} : n{} a ;\n", at + 1)).collect();
    format!("%token a\n%%\n{links}n{count} : {end} ;\n")
}
