//! Generating parsers, and the size of their tables.

use std::path::Path;
use std::process::Command;

use anyhow::{Result, ensure};

use crate::files;
use crate::language::Language;
use crate::options::Options;
use crate::process::{Cost, command, run};
use crate::table::{self, Target};
use crate::tools::{self, Package, bison_generator, muskox_generator};

pub fn times(options: &Options) -> Result<()> {
    table::comparison("Muskox", "Bison", "Bison ÷ Muskox");
    let cases = [
        ("sql", "PostgreSQL, LALR", "postgresql", "lalr", 5.0, Target::AtMost(100.0)),
        ("mariadb", "MariaDB, IELR", "mariadb", "ielr", 3.0, Target::AtMost(100.0)),
        ("java", "Java, canonical LR", "java7", "canonical-lr", 10.0, Target::None),
    ];
    for (_, title, name, lr_type, least, memory) in
        cases.into_iter().filter(|case| options.wants(case.0))
    {
        let grammar = files::shared_grammar(name);
        let (mut ours, mut theirs) = (muskox_generator(&grammar)?, bison_generator(&grammar)?);
        ours.args(["--tree", "--method", &lr_type.replace("canonical-lr", "clr")]);
        theirs.arg(format!("--force-define=lr.type={lr_type}"));
        compare(title, [&ours, &theirs], (least, memory), options)?;
    }
    if options.wants("sql") {
        with_actions(options)?;
    }
    table::note(
        "Wall time of the whole command, with its default checks. The shared grammars have empty \
         actions in C, so Muskox reads them with `--tree`.",
    );
    Ok(())
}

fn compare(
    title: &str,
    commands: [&Command; 2],
    (least, memory): (f64, Target),
    options: &Options,
) -> Result<()> {
    let [ours, theirs] = Cost::fastest(commands, options.long_rounds())?;
    let seconds = [ours.wall_seconds, theirs.wall_seconds];
    table::ratio(title, seconds.map(table::time), seconds[1] / seconds[0], Target::AtLeast(least));
    table::figure(&format!("{title}: peak MB"), ours.megabytes, Some(theirs.megabytes), memory);
    Ok(())
}

fn with_actions(options: &Options) -> Result<()> {
    let language = Language::load("sql")?;
    let grammar = tools::muskox_grammar(&language)?;
    let bison = bison_generator(&tools::bison_grammar(&language)?)?;
    let targets = (5.0, Target::AtMost(100.0));
    compare("PostgreSQL with actions", [&muskox_generator(&grammar)?, &bison], targets, options)?;
    run(&mut Package::new("build-script").cargo("dev"))?;
    let program = files::bench("target/debug/build-script");
    let script = command(program, [grammar, files::scratch("generated/script.rs")?]);
    let [ours, theirs] = Cost::fastest([&script, &bison], options.long_rounds())?;
    table::comparison("Muskox", "Bison", "Muskox ÷ Bison");
    let what = "PostgreSQL with actions, in an unoptimised build script";
    table::times(what, ours.wall_seconds, theirs.wall_seconds, Target::AtMost(3.0));
    Ok(())
}

pub fn sizes(_: &Options) -> Result<()> {
    let language = Language::load("sql")?;
    let ours = static_bytes(&tools::muskox(&language, &[])?.build()?, "::YY_")?;
    let theirs = static_bytes(&tools::bison(&language)?, " yy")?;
    table::comparison("Muskox", "Bison", "Muskox ÷ Bison");
    let shown = [ours, theirs].map(|bytes| format!("{:.2} MB", bytes / 1e6));
    table::ratio("PostgreSQL with actions", shown, ours / theirs, Target::AtMost(2.0));
    table::note(
        "The parser's named static arrays in the compiled program, by `nm`. Muskox's include those \
         for messages and recovery, without the strings and slices that they point to.",
    );
    Ok(())
}

/// The size of the data symbols whose line in `nm`'s listing holds `marker`.
fn static_bytes(program: &Path, marker: &str) -> Result<f64> {
    let listing = run(command("nm", ["--print-size", "--demangle", "--radix=d"]).arg(program))?;
    let size = |line: &str| match Vec::from_iter(line.split_whitespace())[..] {
        [_, size, "r" | "R" | "d" | "D", ..] => size.parse::<f64>().ok(),
        _ => None,
    };
    let bytes: f64 = listing.lines().filter(|line| line.contains(marker)).filter_map(size).sum();
    ensure!(bytes > 0.0, "{} has no symbols for its tables", program.display());
    Ok(bytes)
}
