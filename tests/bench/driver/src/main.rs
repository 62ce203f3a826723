//! Builds the contestants, runs them in turns, and prints the ratios as Markdown.

mod dialects;
mod files;
mod inputs;
mod language;
mod options;
mod process;
mod race;
mod sections;
mod setting;
mod table;
mod texts;
mod tools;

use anyhow::Result;
use clap::{Parser, ValueEnum};

use language::Language;
use options::Options;
use sections::Section;

/// Runs Muskox beside its peers
#[derive(Parser)]
#[command(
    bin_name = "tests/bench/run",
    after_help = "Examples:
  tests/bench/run
  tests/bench/run tokens --peers bison --only json,lua
  tests/bench/run recovery --seed 7"
)]
struct Call {
    /// The sections to run [default: all but `conflicts`]
    sections: Vec<Section>,
    /// Only write the grammars that the contestants need to compile
    #[arg(long, conflicts_with = "sections")]
    prepare: bool,
    #[command(flatten)]
    options: Options,
}

fn main() -> Result<()> {
    let Call { mut sections, prepare, options } = Call::parse();
    if prepare {
        let json = Language::load("json")?;
        return tools::muskox(&json, &[]).and(tools::lalrpop(&json, &[])).map(drop);
    }
    if sections.is_empty() {
        sections.extend(Section::value_variants().iter().filter(|&&one| one != Section::Conflicts));
    }
    setting::print(options.seed)?;
    sections.into_iter().try_for_each(|section| section.run(&options))
}
