//! Explaining conflicts, against `bison -Wcounterexamples`.

use anyhow::{Context, Result};
use serde_json::Value;

use crate::files;
use crate::options::Options;
use crate::process::{Cost, command};
use crate::table::{self, Target};
use crate::tools::{self, Tool};

/// The shared grammars with conflicts, but for MariaDB and the GLR one.
const GRAMMARS: [&str; 9] =
    ["awk", "c11", "eqn", "glsl", "libpcap", "lua53", "promql_go", "r", "yara"];

/// What explaining one or more grammars took and proved.
#[derive(Clone, Copy, Default)]
struct Effort {
    seconds: f64,
    megabytes: f64,
    proved: usize,
    conflicts: usize,
}

impl Effort {
    fn new(cost: &Cost, proved: usize, conflicts: usize) -> Self {
        Self { seconds: cost.wall_seconds, megabytes: cost.megabytes, proved, conflicts }
    }

    fn add(self, other: Self) -> Self {
        Self {
            seconds: self.seconds + other.seconds,
            megabytes: self.megabytes.max(other.megabytes),
            proved: self.proved + other.proved,
            conflicts: self.conflicts + other.conflicts,
        }
    }

    fn share(self) -> f64 {
        table::percent(self.proved, self.conflicts)
    }

    fn cell(self) -> String {
        let Self { megabytes, proved, conflicts, .. } = self;
        format!("{}, {megabytes:.0} MB, {proved} of {conflicts}", table::time(self.seconds))
    }
}

pub fn run(options: &Options) -> Result<()> {
    table::header(&["Grammar", "Muskox", "Bison", "Target: % proved"]);
    let (mut all_ours, mut all_theirs, mut longest) = (Effort::default(), None, 0.0_f64);
    for name in GRAMMARS.into_iter().filter(|name| options.wants(name)) {
        let ours = muskox(name)?;
        let theirs = options.includes(Tool::Bison).then(|| bison(name)).transpose()?;
        let target = theirs.map_or(Target::None, |theirs| Target::AtLeast(theirs.share()));
        let cell = theirs.map(Effort::cell).unwrap_or_default();
        table::row([name.to_owned(), ours.cell(), cell, target.judge(ours.share())]);
        (all_ours, longest) = (all_ours.add(ours), longest.max(ours.seconds));
        all_theirs = theirs.map(|theirs| theirs.add(all_theirs.unwrap_or_default()));
    }
    table::comparison("Muskox", "Bison", "Muskox ÷ Bison");
    let seconds = all_theirs.map(|theirs| theirs.seconds);
    table::times_or_alone("Total time", all_ours.seconds, seconds, Target::AtMost(0.1));
    table::figure("Longest, seconds", longest, None, Target::AtMost(10.0));
    let megabytes = all_theirs.map(|theirs| theirs.megabytes);
    table::figure("Peak MB", all_ours.megabytes, megabytes, Target::AtMost(1000.0));
    let share = all_theirs.map(Effort::share);
    table::figure("Proved ambiguous, %", all_ours.share(), share, Target::AtLeast(75.0));
    table::note(
        "Each cell has the time, the peak memory and the conflicts proved ambiguous. Muskox's are \
         those that its explanations list; Bison's are its reports, which can cover several tokens.",
    );
    Ok(())
}

// Both tools fail on conflicts that a grammar does not expect, so their status is ignored.
fn muskox(name: &str) -> Result<Effort> {
    let mut check = command(tools::muskox_command()?, ["check", "--format", "json"]);
    let cost = Cost::of_attempt(check.arg(files::shared_grammar(name)))?;
    let report: Value = serde_json::from_slice(&cost.output.stdout)?;
    let explanations = report["explanations"].as_array().context("no explanations")?;
    let size = |explanation: &Value| explanation["conflicts"].as_array().map_or(0, Vec::len);
    let proved = explanations.iter().filter(|one| one["kind"] == "ambiguous").map(size).sum();
    Ok(Effort::new(&cost, proved, explanations.iter().map(size).sum()))
}

fn bison(name: &str) -> Result<Effort> {
    let mut bison = tools::bison_generator(&files::shared_grammar(name))?;
    let cost = Cost::of_attempt(bison.arg("-Wcounterexamples").env("LC_ALL", "C"))?;
    let text = cost.stderr();
    let (mut proved, mut reports) = (0, 0);
    for report in text.split("[-Wcounterexamples]").skip(1) {
        reports += 1;
        proved += usize::from(report.contains("  Example: "));
    }
    Ok(Effort::new(&cost, proved, reports))
}
