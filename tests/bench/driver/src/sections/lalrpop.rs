//! Published crates that use LALRPOP, as they are and with `muskox-lalrpop` in its place.

use std::cell::Cell;
use std::fs;
use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use super::compilation::in_turns;
use crate::files;
use crate::options::Options;
use crate::process::{self, Cost, command};
use crate::race::race;
use crate::table::{self, Target};

struct Crate {
    name: &'static str,
    grammar: &'static str,
    /// An edit adds an alternative after this line, with this token some number of times and a `;`.
    edit: [&'static str; 2],
    /// The expression that parses `text`.
    parse: &'static str,
    /// From the crate's folder, or else from this benchmark's.
    input: &'static str,
}

const CRATES: [Crate; 2] = [
    Crate {
        name: "solang-parser",
        grammar: "src/solidity.lalrpop",
        edit: ["SourceUnitPart: SourceUnitPart = {\n", r#""?" "#],
        parse: "solang_parser::parse(&text, 0)",
        input: "grammars/auction.sol",
    },
    Crate {
        name: "polar-core",
        grammar: "src/polar.lalrpop",
        edit: ["\nLine: Line = {\n", r#""," "#],
        parse: "polar_core::parser::parse_lines(polar_core::sources::Source::new(&text))",
        input: "benches/benchmarks/roles_policy.polar",
    },
];

/// A copy of a crate, with a program that times its parser.
struct Project<'a> {
    of: &'a Crate,
    /// Where the crate is.
    folder: PathBuf,
    manifest: PathBuf,
}

impl<'a> Project<'a> {
    fn new(of: &'a Crate, generator: &str) -> Result<Self> {
        let place = format!("in-place/{generator}/{}", of.name);
        let change = if generator == "muskox" { "use_muskox" } else { "true" };
        let script = format!("set -e; source \"$0\"; unpack {}; {change}; pwd", of.name);
        let mut bash = command("bash", ["-c", &script]);
        bash.arg(files::repository("tests/lalrpop/common.sh"))
            .env("SCRATCH", files::scratch(&place)?);
        let folder = PathBuf::from(process::run(&mut bash)?.trim());
        let manifest = format!(
            "[package]\nname = 'user'\nedition = '2024'\n[workspace]\n\
             [dependencies]\n{} = {{ path = {folder:?} }}\nprotocol = {{ path = {:?} }}\n",
            of.name,
            files::bench("protocol"),
        );
        let main = format!(
            "use std::hash::{{BuildHasher, BuildHasherDefault, DefaultHasher}};
            fn main() {{
                let text = std::fs::read_to_string(protocol::arguments().1).unwrap();
                let hasher = BuildHasherDefault::<DefaultHasher>::default();
                protocol::serve(|| {}.unwrap(), |tree| hasher.hash_one(format!(\"{{tree:?}}\")));
            }}",
            of.parse
        );
        files::save(&format!("{place}/user/src/main.rs"), main)?;
        let manifest = files::save(&format!("{place}/user/Cargo.toml"), manifest)?;
        let project = Self { of, folder, manifest };
        process::run(&mut project.cargo("fetch"))?;
        Ok(project)
    }

    fn target(&self) -> PathBuf {
        self.manifest.with_file_name("target")
    }

    /// The crate is compiled as one's own, and all that it depends on as the registry's.
    fn cargo(&self, action: &str) -> Command {
        let mut cargo = command("cargo", [action, "--manifest-path"]);
        cargo.arg(&self.manifest).env("CARGO_TARGET_DIR", self.target());
        for name in ["muskox", "muskox-lalrpop", "muskox-runtime"] {
            cargo.args(["--config", &format!("profile.dev.package.{name}.incremental=false")]);
        }
        cargo
    }

    /// The time for what the crate needs whichever generator it has, and then that for the rest.
    fn first_build(&self) -> Result<[f64; 2]> {
        let _ = fs::remove_dir_all(self.target().join("debug"));
        let mut tree = self.cargo("tree");
        tree.args(["--package", self.of.name, "--depth=1", "--edges=normal", "--prefix=none"]);
        let mut others = self.cargo("build");
        for line in process::run(&mut tree)?.lines().skip(1) {
            let (name, rest) = line.split_once(" v").context("`cargo tree` gives versions")?;
            if !["lalrpop-util", "muskox-runtime"].contains(&name) {
                others.arg(format!("--package={name}@{}", rest.split(' ').next().unwrap_or(rest)));
            }
        }
        Ok([Cost::of(&others)?.cpu_seconds, Cost::of(&self.cargo("build"))?.cpu_seconds])
    }

    fn rebuild(&self) -> Result<f64> {
        let (path, [line, token]) = (self.folder.join(self.of.grammar), self.of.edit);
        let text = files::read(&path)?;
        ensure!(text.contains(line), "{} has no {line:?}", path.display());
        let symbols = token.repeat(1 + text.matches("=> todo!(),").count());
        fs::write(&path, text.replace(line, &format!("{line}{symbols}\";\" => todo!(),\n")))?;
        Ok(Cost::of(&self.cargo("build"))?.cpu_seconds)
    }

    fn parser(&self) -> Result<Command> {
        process::run(self.cargo("build").arg("--release"))?;
        let own = Some(self.folder.join(self.of.input)).filter(|path| path.exists());
        let mut parser = command(self.target().join("release/user"), ["parse"]);
        parser.arg(own.unwrap_or_else(|| files::bench(self.of.input)));
        Ok(parser)
    }
}

pub fn run(options: &Options) -> Result<()> {
    table::comparison("Muskox", "LALRPOP", "Muskox ÷ LALRPOP");
    for one in CRATES.iter().filter(|one| options.wants(one.name)) {
        let projects = [Project::new(one, "muskox")?, Project::new(one, "lalrpop")?];
        let row = |what: &str, seconds: Vec<f64>, most| {
            table::times(
                &format!("{}, {what}", one.name),
                seconds[0],
                seconds[1],
                Target::AtMost(most),
            );
        };
        row(
            "parsing",
            race([projects[0].parser()?, projects[1].parser()?], options.rounds())?,
            0.5,
        );
        let others = Cell::new(f64::INFINITY);
        let first_build = |project: &Project| {
            let [shared, own] = project.first_build()?;
            others.set(others.get().min(shared));
            Ok(own)
        };
        let own = in_turns(&projects, options, first_build)?;
        row("a first build", own.clone(), 0.5);
        let what = format!("{}, the same with its other dependencies", one.name);
        table::times(&what, own[0] + others.get(), own[1] + others.get(), Target::None);
        row("a build after an edit", in_turns(&projects, options, Project::rebuild)?, 1.0 / 3.0);
    }
    table::note(
        "Parsing is from text to the crate's own tree, with its own lexer. Builds are the CPU time of \
         `cargo build` for the generator, its runtime and the crate, and an edit adds one alternative.",
    );
    Ok(())
}
