//! Lossless trees, against tree-sitter.

use anyhow::{Context, Result, ensure};

use crate::options::Options;
use crate::race::race_apart;
use crate::table::{self, Target};
use crate::tools::{Package, call};
use crate::{files, process, texts};

pub fn run(options: &Options) -> Result<()> {
    let program = Package::new("trees").build()?;
    table::comparison("Muskox", "tree-sitter", "Muskox ÷ tree-sitter");
    for (name, title) in [("lua", "Lua"), ("python", "Python")] {
        if !options.wants(name) {
            continue;
        }
        let text = if name == "lua" { texts::lua()? } else { texts::python()? };
        let file = files::save(&format!("inputs/{name}-text"), &text)?;
        let calls = |task| {
            ["muskox", "sitter"].map(|tool| call(&program, &format!("{name}-{tool}-{task}"), &file))
        };
        let figures = |task| -> Result<[Vec<f64>; 2]> {
            let [ours, theirs] = calls(task).map(|mut call| -> Result<Vec<f64>> {
                Ok(process::run(&mut call)?.split_whitespace().flat_map(str::parse).collect())
            });
            Ok([ours?, theirs?])
        };
        let seconds = race_apart(calls("time"), options.rounds())?;
        let what = format!("{title}: time for {:.1} MB", text.len() as f64 / 1e6);
        table::times(&what, seconds[0], seconds[1], Target::AtMost(0.2));

        let [ours, theirs] = figures("memory")?;
        ensure!(ours[1] == 0.0, "Muskox finds errors in real {title}");
        let shown = [ours[0], theirs[0]].map(|bytes| format!("{:.1} MB", bytes / 1e6));
        let what = format!("{title}: peak memory for all trees");
        table::ratio(&what, shown, ours[0] / theirs[0], Target::AtMost(1.0 / 3.0));

        let [ours, theirs] = figures("slips")?;
        let row = |what, figure: fn(&[f64]) -> Option<f64>| -> Result<()> {
            let [ours, theirs] = [&ours, &theirs].map(|shares| figure(shares).map(|it| 100.0 * it));
            let what = format!("{title}, after one slip: {what}");
            table::figure(&what, ours.context("no slip was made")?, theirs, Target::None);
            Ok(())
        };
        row("% of the other nodes kept", |all| Some(all.iter().sum::<f64>() / all.len() as f64))?;
        row("the same at worst", |all| all.iter().copied().reduce(f64::min))?;
        row("% of slips that cost none", |all| {
            Some(all.iter().filter(|&&share| share == 1.0).count() as f64 / all.len() as f64)
        })?;
    }
    table::note("Muskox's memory includes a copy of each text. Dropping the trees is not timed.");
    Ok(())
}
