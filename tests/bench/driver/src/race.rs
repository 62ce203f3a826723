//! Lets contestants take turns.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

use anyhow::{Context, Result, ensure};

use crate::process::{self, run};

/// A turn has as many passes as fill this time.
const TURN_SECONDS: f64 = 0.02;

/// A running program that answers each number with a line.
pub struct Contestant {
    call: String,
    child: Child,
    answers: BufReader<ChildStdout>,
}

impl Contestant {
    pub fn start(mut command: Command) -> Result<Self> {
        let call = format!("{command:?}");
        // Otherwise glibc gives a dropped tree back to the kernel, and each pass pays for its pages.
        command
            .env("MALLOC_TRIM_THRESHOLD_", "4000000000")
            .env("MALLOC_MMAP_THRESHOLD_", "33554432");
        let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
        let mut child = child.with_context(|| format!("cannot run {call}"))?;
        // The cores of a shared machine differ in speed, so all contestants get the same.
        run(&mut process::command("taskset", ["-pc", "0", &child.id().to_string()]))?;
        let answers = BufReader::new(child.stdout.take().context("its output is piped")?);
        Ok(Self { call, child, answers })
    }

    pub fn ask(&mut self, number: usize) -> Result<String> {
        let mut answer = String::new();
        let questions = self.child.stdin.as_mut().context("its input is piped")?;
        let read =
            writeln!(questions, "{number}").and_then(|()| self.answers.read_line(&mut answer));
        ensure!(read.is_ok_and(|bytes| bytes > 0), "{} has failed", self.call);
        Ok(answer)
    }

    /// The seconds of one pass, and the digest of its result.
    fn turn(&mut self, passes: usize) -> Result<(f64, String)> {
        let answer = self.ask(passes)?;
        let (seconds, digest) = answer.trim().split_once(' ').context("a time and a digest")?;
        Ok((seconds.parse::<f64>()? / passes as f64, digest.to_owned()))
    }
}

impl Drop for Contestant {
    fn drop(&mut self) {
        // Waiting closes its input, which ends it.
        let _ = self.child.wait();
    }
}

/// The seconds of a pass for each contestant, which must all have the same result.
pub fn race(commands: impl IntoIterator<Item = Command>, rounds: usize) -> Result<Vec<f64>> {
    take_turns(commands, rounds, true)
}

/// The same for contestants that do different work.
pub fn race_apart(commands: impl IntoIterator<Item = Command>, rounds: usize) -> Result<Vec<f64>> {
    take_turns(commands, rounds, false)
}

fn take_turns(
    commands: impl IntoIterator<Item = Command>,
    rounds: usize,
    must_agree: bool,
) -> Result<Vec<f64>> {
    let mut field: Vec<Contestant> =
        commands.into_iter().map(Contestant::start).collect::<Result<_>>()?;
    let first: Vec<(f64, String)> =
        field.iter_mut().map(|one| one.turn(1)).collect::<Result<_>>()?;
    let mut turns = vec![Vec::new(); field.len()];
    for _ in 0..rounds {
        for (index, contestant) in field.iter_mut().enumerate() {
            let passes = (TURN_SECONDS / first[index].0).ceil().clamp(1.0, 1000.0);
            let (seconds, digest) = contestant.turn(passes as usize)?;
            let expected = &first[if must_agree { 0 } else { index }].1;
            ensure!(digest == *expected, "{} computes {digest}, not {expected}", contestant.call);
            turns[index].push(seconds);
        }
    }
    Ok(steady_times(&turns))
}

/// A shared machine changes its speed within seconds. So the first contestant's fastest turn counts, and
/// each other's time is that by the median of its ratios to the first in the same round.
pub fn steady_times(turns: &[Vec<f64>]) -> Vec<f64> {
    let fastest = turns[0].iter().copied().fold(f64::INFINITY, f64::min);
    let time = |own: &Vec<f64>| {
        let mut ratios: Vec<f64> =
            own.iter().zip(&turns[0]).map(|(own, first)| own / first).collect();
        ratios.sort_by(f64::total_cmp);
        fastest * ratios[ratios.len() / 2]
    };
    turns.iter().map(time).collect()
}
