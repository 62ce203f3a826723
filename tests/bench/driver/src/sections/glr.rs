//! GLR parsers, against the LR parser of the same grammar and against Bison's.

use anyhow::Result;

use crate::inputs;
use crate::language::Language;
use crate::options::Options;
use crate::race::{race, race_apart};
use crate::table::{self, Target};
use crate::tools::{self, Tool};

pub fn run(options: &Options) -> Result<()> {
    table::header(&["What", "Muskox", "Peer", "Ratio", "Target"]);
    let row = |what: &str, [own, peer]: [f64; 2], ratio: f64, target: Target| {
        let cells =
            [table::time(own), table::time(peer), format!("{ratio:.2}"), target.judge(ratio)];
        table::row([what.to_owned()].into_iter().chain(cells));
    };
    if options.wants("json") {
        let [plain, glr] = [Language::load("json")?, Language::load("json-glr")?];
        let file = tools::save_inputs("json", &inputs::json(&plain, 10_000, options.seed)?)?;
        let times = race(
            [Tool::Muskox.parser(&glr, &file)?, Tool::Muskox.parser(&plain, &file)?],
            options.rounds(),
        )?;
        row(
            "JSON, which has no conflict: time over the LR parser's",
            [times[0], times[1]],
            times[0] / times[1],
            Target::AtMost(1.05),
        );
    }
    if options.wants("sql") {
        let [plain, glr] = [Language::load("sql")?, Language::load("sql-glr")?];
        let file = tools::save_inputs("sql", &inputs::real(&plain)?)?;
        let parsers = [
            Tool::Muskox.parser(&glr, &file)?,
            Tool::Muskox.parser(&plain, &file)?,
            Tool::Bison.parser(&glr, &file)?,
        ];
        let times = race(parsers, options.rounds())?;
        row(
            "Real SQL with a lambda: time over the LR parser's without",
            [times[0], times[1]],
            times[0] / times[1],
            Target::AtMost(1.2),
        );
        row(
            "The same: speed over Bison's GLR parser",
            [times[0], times[2]],
            times[2] / times[0],
            Target::AtLeast(2.0),
        );
    }
    if options.wants("cxx") {
        let cxx = Language::load("cxx")?;
        let save = |name, count, operands| {
            tools::save_inputs(name, &inputs::statements(&cxx, count, operands, options.seed)?)
        };
        let (short, long) = (save("cxx", 20_000, 3)?, save("cxx-long", 200_000, 3)?);
        // A parser remembers its forks, so each pass gets a new one.
        let program = tools::muskox(&cxx, &[])?.build()?;
        let muskox = |file| tools::call(&program, "fresh", file);
        let diverse = save("cxx-diverse", 2_000, 40)?;
        for (what, file, target) in [
            ("`cxx_types_glr.y`: speed over Bison's GLR parser", &short, Target::AtLeast(2.0)),
            ("The same with long forks, which are all different", &diverse, Target::None),
        ] {
            let times = race([muskox(file), Tool::Bison.parser(&cxx, file)?], options.rounds())?;
            row(what, [times[0], times[1]], times[1] / times[0], target);
        }
        let times = race_apart([muskox(&long), muskox(&short)], options.rounds())?;
        row(
            "`cxx_types_glr.y`: ten times the input, over the time for one",
            [times[0], times[1]],
            times[0] / times[1],
            Target::AtMost(11.0),
        );
    }
    table::note("Times are for the whole input. All checksums agree.");
    Ok(())
}
