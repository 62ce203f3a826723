//! Builds each tool's parser for a language.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Result, bail, ensure};
use protocol::Kind;

use crate::language::Language;
use crate::process::{attempt, command, run};
use crate::{dialects, files};

/// A way to get a parser of tokens.
#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Tool {
    #[value(skip)]
    Muskox,
    Bison,
    Lemon,
    Lalrpop,
    /// LALRPOP's recursive ascent
    Ascent,
    Lrpar,
    /// A hand-written parser
    Hand,
}

impl Tool {
    pub fn title(self) -> &'static str {
        match self {
            Tool::Muskox => "Muskox",
            Tool::Bison => "Bison",
            Tool::Lemon => "Lemon",
            Tool::Lalrpop => "LALRPOP tables",
            Tool::Ascent => "LALRPOP ascent",
            Tool::Lrpar => "lrpar",
            Tool::Hand => "By hand",
        }
    }

    pub fn takes(self, language: &Language) -> bool {
        match language.name {
            "lua" | "sql" => !matches!(self, Tool::Lalrpop | Tool::Ascent | Tool::Hand),
            "large" => matches!(self, Tool::Muskox | Tool::Hand),
            _ => true,
        }
    }

    /// Builds the parser, and gives the command that times it on the file `inputs`.
    pub fn parser(self, language: &Language, inputs: &Path) -> Result<Command> {
        let program = match self {
            Tool::Muskox => muskox(language, &[])?.build()?,
            Tool::Bison => bison(language)?,
            Tool::Lemon => lemon(language)?,
            Tool::Lalrpop => lalrpop(language, &[])?.build()?,
            Tool::Ascent => lalrpop(language, &["ascent"])?.build()?,
            Tool::Lrpar => return lrpar(language, "parse", inputs),
            Tool::Hand => {
                return Ok(call(&Package::new("by-hand").build()?, language.name, inputs));
            }
        };
        Ok(call(&program, "parse", inputs))
    }
}

/// The command for a contestant.
pub fn call(program: &Path, mode: &str, inputs: &Path) -> Command {
    let mut command = command(program, [mode]);
    command.arg(inputs);
    command
}

/// A program of this workspace, with some of its features.
pub struct Package {
    name: &'static str,
    features: Vec<String>,
}

impl Package {
    pub fn new(name: &'static str) -> Self {
        Self { name, features: Vec::new() }
    }

    fn for_language(name: &'static str, language: &Language, features: &[&str]) -> Self {
        let features = features.iter().map(|&feature| feature.to_owned());
        let grammar = format!("grammar-{}", language.name);
        Self { name, features: [grammar].into_iter().chain(features).collect() }
    }

    /// The call of Cargo that builds it.
    pub fn cargo(&self, profile: &str) -> Command {
        let mut cargo = command("cargo", ["build", "--package", self.name, "--profile", profile]);
        cargo.args(["--features", &self.features.join(","), "--manifest-path"]);
        cargo.arg(files::bench("Cargo.toml")).env("CARGO_TARGET_DIR", files::bench("target"));
        cargo
    }

    /// Builds it for release. Each set of features keeps its program in target/programs.
    pub fn build(&self) -> Result<PathBuf> {
        run(&mut self.cargo("release"))?;
        let name = format!("{}-{}", self.name, self.features.join("-")).replace("grammar-", "");
        let program = files::scratch(&format!("programs/{}", name.trim_end_matches('-')))?;
        // A program that is running can be unlinked, but not overwritten.
        let _ = fs::remove_file(&program);
        fs::copy(files::bench("target/release").join(self.name), &program)?;
        Ok(program)
    }
}

fn save_grammar(language: &Language, extension: &str, text: String) -> Result<PathBuf> {
    files::save(&format!("grammars/{}.{extension}", language.name), text)
}

pub fn muskox_grammar(language: &Language) -> Result<PathBuf> {
    save_grammar(language, "y", dialects::muskox(language))
}

pub fn bison_grammar(language: &Language) -> Result<PathBuf> {
    save_grammar(language, "bison.y", dialects::bison(language))
}

pub fn muskox(language: &Language, features: &[&str]) -> Result<Package> {
    muskox_grammar(language)?;
    Ok(Package::for_language("with-muskox", language, features))
}

pub fn lalrpop(language: &Language, features: &[&str]) -> Result<Package> {
    save_grammar(language, "lalrpop", dialects::lalrpop(language))?;
    save_grammar(language, "tokens.rs", dialects::lalrpop_tokens(language))?;
    Ok(Package::for_language("with-lalrpop", language, features))
}

pub fn lrpar(language: &Language, mode: &str, inputs: &Path) -> Result<Command> {
    let mut command = call(&Package::new("with-lrpar").build()?, mode, inputs);
    command.arg(save_grammar(language, "lrpar.y", dialects::lrpar(language))?);
    Ok(command)
}

pub fn bison(language: &Language) -> Result<PathBuf> {
    let grammar = bison_grammar(language)?;
    compile_c(&format!("bison-{}", language.name), &grammar, |source| {
        run(command("bison", ["-o"]).arg(source).arg(&grammar)).map(drop)
    })
}

fn lemon(language: &Language) -> Result<PathBuf> {
    let grammar = save_grammar(language, "lemon.y", dialects::lemon(language))?;
    compile_c(&format!("lemon-{}", language.name), &grammar, |source| {
        // Lemon fails on a conflict, but settles it as yacc does and writes the parser.
        let _ = fs::remove_file(source);
        let output = attempt(command("lemon", ["-q"]).arg(&grammar))?;
        ensure!(source.exists(), "Lemon failed:\n{}", String::from_utf8_lossy(&output.stderr));
        Ok(())
    })
}

/// Generates and compiles a parser in C, unless it is newer than its grammar and the harness.
fn compile_c(
    name: &str,
    grammar: &Path,
    generate: impl FnOnce(&Path) -> Result<()>,
) -> Result<PathBuf> {
    let (program, harness) =
        (files::scratch(&format!("programs/{name}"))?, files::bench("contestants/c"));
    let modified = |path: &Path| fs::metadata(path).and_then(|file| file.modified()).ok();
    let headers = fs::read_dir(&harness)?.flatten().map(|header| modified(&header.path()));
    if headers.chain([modified(grammar)]).any(|time| time > modified(&program)) {
        let source = grammar.with_extension("c");
        generate(&source)?;
        run(command("gcc", ["-O2", "-DNDEBUG", "-I"])
            .arg(harness)
            .arg(source)
            .arg("-o")
            .arg(&program))?;
    }
    Ok(program)
}

/// Writes a file of tokens to target/inputs.
pub fn save_inputs(name: &str, inputs: &[Vec<Kind>]) -> Result<PathBuf> {
    files::save(&format!("inputs/{name}"), protocol::encode(inputs))
}

/// Whether Bison's parser accepts each of `inputs`.
pub fn verdicts(language: &Language, inputs: &[Vec<Kind>]) -> Result<Vec<bool>> {
    let file = save_inputs("candidates", inputs)?;
    let verdicts = run(&mut call(&bison(language)?, "accepts", &file))?;
    Ok(verdicts.chars().map(|verdict| verdict == '1').collect())
}

/// The `muskox` command, built in the main workspace.
pub fn muskox_command() -> Result<PathBuf> {
    let mut cargo = command("cargo", ["build", "--release", "--package", "muskox-cli"]);
    cargo.arg("--manifest-path").arg(files::repository("Cargo.toml"));
    run(cargo.arg("--target-dir").arg(files::repository("target")))?;
    Ok(files::repository("target/release/muskox"))
}

/// The command with which Muskox generates a parser for `grammar`.
pub fn muskox_generator(grammar: &Path) -> Result<Command> {
    let mut muskox = command(muskox_command()?, ["generate", "-o"]);
    muskox.arg(files::scratch("generated/parser.rs")?).arg(grammar);
    Ok(muskox)
}

/// The command with which Bison generates a parser for `grammar`.
pub fn bison_generator(grammar: &Path) -> Result<Command> {
    let mut bison = command("bison", ["-o"]);
    bison.arg(files::scratch("generated/parser.c")?).arg(grammar);
    Ok(bison)
}

/// What Muskox's parser allocates on a file of tokens.
pub struct Allocations {
    /// The bytes, when it is new.
    pub first_bytes: f64,
    /// The calls, on a second pass.
    pub when_reused: f64,
}

impl Allocations {
    pub fn of(language: &Language, inputs: &Path) -> Result<Self> {
        let program = muskox(language, &["allocations"])?.build()?;
        let answer = run(&mut call(&program, "allocations", inputs))?;
        match Vec::from_iter(answer.split_whitespace().flat_map(str::parse))[..] {
            [first_bytes, when_reused] => Ok(Self { first_bytes, when_reused }),
            _ => bail!("not two numbers: {answer}"),
        }
    }
}
