//! Running programs, and what it costs.

use std::ffi::OsStr;
use std::process::{Command, Output, Stdio};
use std::time::Instant;

use anyhow::{Context, Result, bail, ensure};

use crate::files;

pub fn command(
    program: impl AsRef<OsStr>,
    arguments: impl IntoIterator<Item = impl AsRef<OsStr>>,
) -> Command {
    let mut command = Command::new(program);
    command.args(arguments);
    command
}

/// Runs a command to its end, whatever its status.
pub fn attempt(command: &mut Command) -> Result<Output> {
    command.stdin(Stdio::null()).output().with_context(|| format!("cannot run {command:?}"))
}

/// The standard output of a command that must succeed.
pub fn run(command: &mut Command) -> Result<String> {
    let output = attempt(command)?;
    let complaint = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "{command:?} failed:\n{complaint}");
    Ok(String::from_utf8(output.stdout)?)
}

/// One run of a program, with its children.
pub struct Cost {
    pub wall_seconds: f64,
    /// In user and system mode, to a hundredth.
    pub cpu_seconds: f64,
    /// The peak of the resident set.
    pub megabytes: f64,
    pub output: Output,
}

impl Cost {
    /// Runs `command` under GNU time, whatever its status.
    pub fn of_attempt(command: &Command) -> Result<Self> {
        let record = files::scratch(&format!("time-{}", std::process::id()))?;
        let mut timed = self::command("time", ["--quiet", "--format=%U %S %M", "--output"]);
        timed.arg(&record).arg(command.get_program()).args(command.get_args());
        timed.envs(command.get_envs().filter_map(|(name, value)| Some((name, value?))));
        let start = Instant::now();
        let output = attempt(&mut timed)?;
        let wall_seconds = start.elapsed().as_secs_f64();
        let figures: Vec<f64> =
            files::read(&record)?.split_whitespace().flat_map(str::parse).collect();
        std::fs::remove_file(record)?;
        let [user, system, kibibytes] = figures[..] else { bail!("GNU time is needed") };
        let megabytes = kibibytes * 1024.0 / 1e6;
        Ok(Self { wall_seconds, cpu_seconds: user + system, megabytes, output })
    }

    /// The cost of a command that must succeed.
    pub fn of(command: &Command) -> Result<Self> {
        let cost = Self::of_attempt(command)?;
        ensure!(cost.output.status.success(), "{command:?} failed:\n{}", cost.stderr());
        Ok(cost)
    }

    /// The fastest run of each command, as they take turns.
    pub fn fastest<const N: usize>(commands: [&Command; N], rounds: usize) -> Result<[Self; N]> {
        let mut best: Vec<Self> = commands.into_iter().map(Self::of).collect::<Result<_>>()?;
        for _ in 1..rounds {
            for (best, command) in best.iter_mut().zip(commands) {
                let cost = Self::of(command)?;
                if cost.wall_seconds < best.wall_seconds {
                    *best = cost;
                }
            }
        }
        best.try_into().ok().context("a cost for each command")
    }

    pub fn stderr(&self) -> String {
        String::from_utf8_lossy(&self.output.stderr).into_owned()
    }
}
