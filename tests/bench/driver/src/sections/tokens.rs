//! Parsing tokens that were lexed in advance.

use anyhow::Result;

use crate::inputs;
use crate::language::Language;
use crate::options::Options;
use crate::race::race;
use crate::table::{self, Target};
use crate::tools::{self, Tool};

const TOOLS: [Tool; 7] =
    [Tool::Muskox, Tool::Bison, Tool::Lemon, Tool::Lalrpop, Tool::Ascent, Tool::Lrpar, Tool::Hand];

struct Workload {
    name: &'static str,
    title: &'static str,
    language: &'static str,
    /// Muskox's least speed, as a multiple of Bison's.
    target: f64,
}

const WORKLOADS: [Workload; 7] = [
    Workload { name: "json", title: "JSON", language: "json", target: 1.3 },
    Workload {
        name: "levels",
        title: "Expressions, a rule a level",
        language: "levels",
        target: 1.3,
    },
    Workload {
        name: "operators",
        title: "Expressions, `%left`",
        language: "operators",
        target: 1.3,
    },
    Workload {
        name: "large",
        title: "The same, with values of 128 bytes",
        language: "large",
        target: 1.3,
    },
    Workload { name: "lua", title: "Real Lua", language: "lua", target: 5.0 },
    Workload { name: "sql", title: "Real SQL", language: "sql", target: 1.5 },
    Workload { name: "random-sql", title: "Random SQL", language: "sql", target: 1.3 },
];

/// The seconds a token of each tool that took part.
struct Times(Vec<(Tool, f64)>);

impl Times {
    fn of(&self, tool: Tool) -> Option<f64> {
        self.0.iter().find(|(one, _)| *one == tool).map(|&(_, seconds)| seconds)
    }

    /// Muskox's speed as a multiple of the peer's.
    fn lead_over(&self, peer: Tool) -> Option<f64> {
        Some(self.of(peer)? / self.of(Tool::Muskox)?)
    }
}

pub fn run(options: &Options) -> Result<()> {
    let tools: Vec<Tool> = TOOLS.into_iter().filter(|&tool| options.includes(tool)).collect();
    let titles = tools.iter().map(|tool| tool.title());
    table::note("Time a token, and in brackets how many times as fast Muskox is.");
    table::header(&Vec::from_iter(["Work"].into_iter().chain(titles).chain(["Target over Bison"])));
    let mut results = Vec::new();
    for workload in WORKLOADS.iter().filter(|workload| options.wants(workload.name)) {
        let times = measure(workload, &tools, options)?;
        let cells = tools.iter().map(|&tool| match times.of(tool).zip(times.lead_over(tool)) {
            Some((seconds, _)) if tool == Tool::Muskox => table::time(seconds),
            Some((seconds, lead)) => format!("{} ({lead:.2})", table::time(seconds)),
            None => "–".to_owned(),
        });
        let verdict =
            times.lead_over(Tool::Bison).map(|lead| Target::AtLeast(workload.target).judge(lead));
        table::row(
            [workload.title.to_owned()]
                .into_iter()
                .chain(cells)
                .chain([verdict.unwrap_or_default()]),
        );
        // The means are over the workloads that every kind of peer has.
        results.extend((workload.name != "large").then_some(times));
    }
    summarise(&results, &tools[1..]);
    table::note(
        "Every tool has the same rules and the same checksum action on each, but for rules of a \
         single nonterminal, which have none. All checksums agree. LALRPOP is left out of Lua and \
         SQL, whose conflicts it has no way to settle as yacc does; nor are those written by hand.",
    );
    Ok(())
}

fn measure(workload: &Workload, tools: &[Tool], options: &Options) -> Result<Times> {
    let language = Language::load(workload.language)?;
    let inputs = match workload.name {
        "json" => inputs::json(&language, 10_000, options.seed)?,
        "levels" | "operators" | "large" => {
            inputs::expressions(&language, 40_000, ' ', options.seed)?
        }
        "random-sql" => inputs::derived(&language, 8_000, options.seed)?,
        _ => inputs::real(&language)?,
    };
    let file = tools::save_inputs(workload.name, &inputs)?;
    let tokens = inputs.iter().map(Vec::len).sum::<usize>() as f64;
    let tools: Vec<Tool> = tools.iter().copied().filter(|tool| tool.takes(&language)).collect();
    let parsers: Result<Vec<_>> = tools.iter().map(|tool| tool.parser(&language, &file)).collect();
    let seconds = race(parsers?, options.rounds())?;
    Ok(Times(tools.into_iter().zip(seconds.iter().map(|seconds| seconds / tokens)).collect()))
}

fn summarise(results: &[Times], peers: &[Tool]) {
    table::header(&[
        "Muskox's speed over",
        "Workloads",
        "Geometric mean",
        "Target",
        "Least",
        "Target",
    ]);
    for &peer in peers {
        let leads: Vec<f64> = results.iter().filter_map(|times| times.lead_over(peer)).collect();
        let Some(least) = leads.iter().copied().reduce(f64::min) else { continue };
        let mean = leads.iter().product::<f64>().powf(1.0 / leads.len() as f64);
        let (for_mean, for_least) = match peer {
            Tool::Bison => (Target::AtLeast(2.7), Target::AtLeast(1.3)),
            Tool::Lalrpop => (Target::None, Target::AtLeast(1.0)),
            Tool::Ascent => (Target::None, Target::AtLeast(1.0)),
            Tool::Hand => (Target::AtLeast(0.9), Target::None),
            _ => (Target::None, Target::None),
        };
        table::row([
            peer.title().to_owned(),
            leads.len().to_string(),
            format!("{mean:.2}"),
            for_mean.judge(mean),
            format!("{least:.2}"),
            for_least.judge(least),
        ]);
    }
}
