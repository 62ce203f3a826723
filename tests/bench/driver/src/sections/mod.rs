//! The parts of the benchmark.

mod compilation;
mod conflicts;
mod cst;
mod editor;
mod generation;
mod glr;
mod growth;
mod lalrpop;
mod recovery;
mod short;
mod text;
mod tokens;

use anyhow::Result;

use crate::options::Options;

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Section {
    /// Parsing tokens, against every peer
    Tokens,
    /// GLR, against LR and against Bison's
    Glr,
    /// Text to a tree, against serde_json and a hand-written parser
    Text,
    /// Lossless trees, against tree-sitter
    Cst,
    /// The built-in lexer, against logos
    Lexer,
    /// A million one-line expressions
    Short,
    /// Repairing broken programs, against lrpar
    Recovery,
    /// What recovery costs on valid input and on random tokens
    RecoveryCost,
    /// Generating large parsers, against Bison
    Generate,
    /// The language server's answer to an edit, against Bison
    Editor,
    /// The size of PostgreSQL's tables, against Bison
    Size,
    /// Ten times the input, and ten times the rules
    Growth,
    /// A user's first build, against LALRPOP
    Build,
    /// Compiling large parsers, against LALRPOP and Bison
    Compile,
    /// Two published crates, with `muskox-lalrpop` and with LALRPOP
    Lalrpop,
    /// Explaining conflicts, against Bison, which takes about ten minutes
    Conflicts,
}

impl Section {
    pub fn run(self, options: &Options) -> Result<()> {
        let (title, run): (_, fn(&Options) -> Result<()>) = match self {
            Section::Tokens => ("Parsing tokens", tokens::run),
            Section::Glr => ("GLR", glr::run),
            Section::Recovery => ("Recovery", recovery::repairs),
            Section::RecoveryCost => ("The cost of recovery", recovery::costs),
            Section::Text => ("Text to a tree", text::trees),
            Section::Cst => ("Lossless trees", cst::run),
            Section::Lexer => ("Lexing", text::lexers),
            Section::Short => ("Short inputs", short::run),
            Section::Generate => ("Generating", generation::times),
            Section::Editor => ("In the editor", editor::run),
            Section::Size => ("Table size", generation::sizes),
            Section::Growth => ("Growth", growth::run),
            Section::Build => ("A first build", compilation::first_build),
            Section::Compile => ("Compiling generated code", compilation::generated_code),
            Section::Lalrpop => ("In place of LALRPOP", lalrpop::run),
            Section::Conflicts => ("Explaining conflicts", conflicts::run),
        };
        println!("\n## {title}");
        run(options)
    }
}
