//! What Cargo takes: for a user's first build, and for a large generated parser.

use std::fs::{self, File};
use std::process::Command;
use std::time::SystemTime;

use anyhow::{Result, ensure};

use crate::files;
use crate::language::Language;
use crate::options::Options;
use crate::process::{Cost, run};
use crate::race::steady_times;
use crate::table::{self, Target};
use crate::tools::{self, Package, Tool};

pub fn first_build(options: &Options) -> Result<()> {
    run(Command::new("cargo").arg("fetch").current_dir(files::bench("")))?;
    table::comparison("Muskox", "LALRPOP", "Muskox ÷ LALRPOP");
    let mut packages = vec!["calc-muskox", "calc-tokens"];
    packages.extend(options.includes(Tool::Lalrpop).then_some("calc-lalrpop"));
    let seconds = in_turns(&packages, options, |&name| from_nothing(name))?;
    for (word, ours) in [("with", seconds[0]), ("without", seconds[1])] {
        let what = format!("The calculator {word} the lexer");
        table::times_or_alone(&what, ours, seconds.get(2).copied(), Target::AtMost(0.5));
    }
    table::note(
        "CPU time of one `cargo build` into an empty folder. LALRPOP has its lexer in both.",
    );
    Ok(())
}

/// What each of `jobs` takes, as they take turns.
pub(super) fn in_turns<T>(
    jobs: &[T],
    options: &Options,
    time: impl Fn(&T) -> Result<f64>,
) -> Result<Vec<f64>> {
    let mut turns = vec![Vec::new(); jobs.len()];
    for _ in 0..options.long_rounds() {
        for (job, turns) in jobs.iter().zip(&mut turns) {
            turns.push(time(job)?);
        }
    }
    Ok(steady_times(&turns))
}

fn from_nothing(name: &'static str) -> Result<f64> {
    let folder = files::scratch("first-build")?;
    let _ = fs::remove_dir_all(&folder);
    let mut cargo = as_a_user(&Package::new(name), "dev");
    let cost = Cost::of(cargo.env("CARGO_TARGET_DIR", &folder))?;
    let answer = run(&mut Command::new(folder.join("debug").join(name)))?;
    ensure!(answer.trim() == "7", "{name} makes {answer} of 1 + 2 * 3");
    fs::remove_dir_all(folder)?;
    Ok(cost.cpu_seconds)
}

/// Cargo never compiles a registry's crates incrementally, and a first build gains nothing by it.
fn as_a_user(package: &Package, profile: &str) -> Command {
    let mut cargo = package.cargo(profile);
    if profile == "dev" {
        cargo.args(["--config", "profile.dev.debug=true"]).env("CARGO_INCREMENTAL", "0");
    }
    cargo
}

pub fn generated_code(options: &Options) -> Result<()> {
    table::comparison("Muskox", "Peer", "Muskox ÷ peer");
    // Java's parser runs on tables, and the others are direct code.
    let workloads = [
        ("java", "java-all", "Java", 0.5),
        ("json", "json", "JSON", 1.0),
        ("levels", "levels", "Expressions, a rule a level", 1.0),
        ("operators", "operators", "Expressions, `%left`", 1.0),
    ];
    for (_, language, title, most) in workloads.into_iter().filter(|it| options.wants(it.0)) {
        let language = Language::load(language)?;
        let mut jobs = vec![(tools::muskox(&language, &[])?, "muskox")];
        if options.includes(Tool::Lalrpop) {
            jobs.push((tools::lalrpop(&language, &[])?, "lalrpop"));
        }
        for profile in ["dev", "release"] {
            let seconds =
                in_turns(&jobs, options, |(package, folder)| compile(package, folder, profile))?;
            let what = format!("{title}, `{profile}` profile, against LALRPOP's tables");
            table::times_or_alone(&what, seconds[0], seconds.get(1).copied(), Target::AtMost(most));
        }
    }
    if options.wants("sql") {
        let sql = Language::load("sql-all")?;
        let ours = compile(&tools::muskox(&sql, &[])?, "muskox", "release")?;
        let theirs = Cost::of(&tools::bison_generator(&tools::bison_grammar(&sql)?)?)?.cpu_seconds;
        let what = "PostgreSQL, `release` profile, against Bison generating it";
        table::times(what, ours, theirs, Target::AtMost(10.0));
    }
    table::note(
        "CPU time of compiling and linking a program that holds the parser, with an action \
         on every rule. Generating it is not counted.",
    );
    Ok(())
}

/// Builds the contestant in `folder`, and then times its own crate alone.
fn compile(package: &Package, folder: &str, profile: &str) -> Result<f64> {
    let main = files::bench(&format!("contestants/{folder}/src/main.rs"));
    let main = File::options().write(true).open(main)?;
    let modified = main.metadata()?.modified()?;
    let mut cargo = as_a_user(package, profile);
    run(&mut cargo)?;
    main.set_modified(SystemTime::now())?;
    let cost = Cost::of(&cargo);
    // The contestant's other parsers would else be compiled again too.
    main.set_modified(modified)?;
    let cost = cost?;
    ensure!(cost.stderr().matches("Compiling").count() == 1, "not one crate:\n{}", cost.stderr());
    Ok(cost.cpu_seconds)
}
