//! Ten times the input, and ten times the rules.

use anyhow::{Context, Result};

use crate::language::Language;
use crate::options::Options;
use crate::process::Cost;
use crate::race::race_apart;
use crate::table::{self, Target};
use crate::tools::{self, Allocations, call};
use crate::{files, inputs};

/// Linear growth gives 10, and quadratic 100.
const ABOUT_LINEAR: Target = Target::AtMost(20.0);

const NONTERMINALS: usize = 2_000;

pub fn run(options: &Options) -> Result<()> {
    table::comparison("Ten times", "Once", "Ratio");
    parsing(options)?;
    generating("A chain of rules", chain, options)?;
    generating("A choice of statements", statements, options)?;
    table::note(&format!(
        "The grammars have {NONTERMINALS} nonterminals and ten times as many, and their automata \
         grow in step. Linear growth gives a ratio of 10; the target leaves room for caches."
    ));
    Ok(())
}

fn parsing(options: &Options) -> Result<()> {
    let language = Language::load("json")?;
    let save = |records| {
        let input = inputs::json(&language, records, options.seed)?;
        tools::save_inputs(&format!("json-{records}"), &input)
    };
    let (large, small) = (save(50_000)?, save(5_000)?);
    let program = tools::muskox(&language, &[])?.build()?;
    let calls = [&large, &small].map(|file| call(&program, "parse", file));
    let seconds = race_apart(calls, options.rounds())?;
    table::times("Parsing JSON", seconds[0], seconds[1], ABOUT_LINEAR);
    let bytes = |file| Allocations::of(&language, file).map(|allocations| allocations.first_bytes);
    let bytes = [bytes(&large)?, bytes(&small)?];
    let (what, ratio) = ("Bytes allocated, at equal depth", (bytes[0] + 1.0) / (bytes[1] + 1.0));
    table::ratio(what, bytes.map(|bytes| bytes.to_string()), ratio, Target::AtMost(1.0));
    Ok(())
}

fn chain(count: usize) -> String {
    let rules = (0..count).map(|n| format!("n{n} : 'a' n{} 'b' | 'c' ;\n", n + 1));
    format!("%%\n{}n{count} : 'd' ;\n", String::from_iter(rules))
}

/// Each statement is spelled by its number, so there are no more tokens than digits.
fn statements(count: usize) -> String {
    let rules = (0..count).map(|n| {
        let digits = String::from_iter(n.to_string().chars().map(|digit| format!("'{digit}' ")));
        format!("statement : n{n} ;\nn{n} : {digits}'(' list ')' ;\n")
    });
    let frame = "program : %empty | program statement ';' ;\nlist : 'x' | list ',' 'x' ;";
    format!("%%\n{frame}\n{}", String::from_iter(rules))
}

fn generating(title: &str, grammar: fn(usize) -> String, options: &Options) -> Result<()> {
    let generator = |count: usize| -> Result<_> {
        let grammar = files::save(&format!("grammars/growth-{count}.y"), grammar(count))?;
        let mut generator = tools::muskox_generator(&grammar)?;
        generator.args(["--tree", "--timings"]);
        Ok(generator)
    };
    let generators = [&generator(NONTERMINALS * 10)?, &generator(NONTERMINALS)?];
    let [large, small] =
        Cost::fastest(generators, options.long_rounds())?.map(|cost| phases(&cost));
    large.first().context("`--timings` has printed no phase")?;
    for ((phase, large), (_, small)) in large.into_iter().zip(small) {
        // The times come in tenths of a millisecond.
        table::times(&format!("{title}: {phase}"), large, small.max(1e-4), ABOUT_LINEAR);
    }
    Ok(())
}

/// The seconds of each phase that `--timings` has printed.
fn phases(cost: &Cost) -> Vec<(String, f64)> {
    let phase = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
        [name, amount, "ms", ..] => Some((name.to_owned(), amount.parse::<f64>().ok()? / 1e3)),
        _ => None,
    };
    cost.stderr().lines().filter_map(phase).collect()
}
