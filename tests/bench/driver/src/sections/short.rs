//! Many short inputs.

use anyhow::Result;

use crate::inputs;
use crate::language::Language;
use crate::options::Options;
use crate::race::{race, race_apart};
use crate::table::{self, Target};
use crate::tools::{self, Allocations, Tool, call};

const COUNT: usize = 1_000_000;

pub fn run(options: &Options) -> Result<()> {
    let language = Language::load("operators")?;
    let lines = inputs::expressions(&language, COUNT, '\n', options.seed)?;
    let file = tools::save_inputs("short", &lines)?;
    let joined = tools::save_inputs("short-joined", &[lines.concat()])?;
    let muskox = tools::muskox(&language, &[])?.build()?;
    let peers = [Tool::Bison, Tool::Lemon, Tool::Lalrpop].into_iter();
    let peers: Vec<Tool> = peers.filter(|&peer| options.includes(peer)).collect();
    let mut field = vec![call(&muskox, "parse", &file), call(&muskox, "fresh", &file)];
    for peer in &peers {
        field.push(peer.parser(&language, &file)?);
    }
    let row = |what: &str, ours: f64, theirs: f64| {
        table::times(what, ours / COUNT as f64, theirs / COUNT as f64, Target::None);
    };
    table::comparison("Muskox, an expression", "Against", "Ratio");
    let seconds = race(field, options.long_rounds())?;
    for (peer, &theirs) in peers.iter().zip(&seconds[2..]) {
        row(&format!("A reused parser against {}", peer.title()), seconds[0], theirs);
    }
    row("A new parser for each against a reused one", seconds[1], seconds[0]);
    let calls = [&file, &joined].map(|file| call(&muskox, "parse", file));
    let seconds = race_apart(calls, options.long_rounds())?;
    row("A reused parser against all in one input", seconds[0], seconds[1]);
    let count = Allocations::of(&language, &file)?.when_reused;
    table::figure("Allocations of a reused parser", count, None, Target::AtMost(0.0));
    table::note(&format!("{COUNT} one-line expressions, as tokens."));
    Ok(())
}
