//! The parts of the benchmark.

mod recovery;
mod tokens;

use anyhow::Result;

use crate::options::Options;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Section {
    /// Parsing tokens, against every peer
    Tokens,
    /// Repairing broken programs, against lrpar
    Recovery,
    /// What recovery costs on valid input and on random tokens
    RecoveryCost,
}

impl Section {
    pub fn run(self, options: &Options) -> Result<()> {
        let (title, run): (_, fn(&Options) -> Result<()>) = match self {
            Section::Tokens => ("Parsing tokens", tokens::run),
            Section::Recovery => ("Recovery", recovery::repairs),
            Section::RecoveryCost => ("The cost of recovery", recovery::costs),
        };
        println!("\n## {title}");
        run(options)
    }
}
