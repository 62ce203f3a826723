//! The machine and the versions that the figures belong to.

use std::path::Path;
use std::thread;

use anyhow::{Context, Result};

use crate::files;
use crate::process::{command, run};

pub fn print(seed: u64) -> Result<()> {
    let cpus = files::read(Path::new("/proc/cpuinfo")).unwrap_or_default();
    let model = cpus.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(std::env::consts::ARCH, |(_, model)| model);
    println!("- Machine: {model}, {} cores", thread::available_parallelism()?);
    let tools =
        [("rustc", "--version"), ("gcc", "--version"), ("bison", "--version"), ("lemon", "-x")];
    let versions: Vec<String> = tools.into_iter().map(version).collect::<Result<_>>()?;
    println!("- Tools: {}", versions.join("; "));
    println!("- Crates: {}", crates()?.join(", "));
    println!("- Seed: {seed}");
    Ok(())
}

fn version((tool, flag): (&str, &str)) -> Result<String> {
    let text = run(&mut command(tool, [flag])).with_context(|| {
        format!("install {tool}; on Debian, `apt-get install gcc bison lemon time`")
    })?;
    Ok(text.lines().next().unwrap_or(tool).to_owned())
}

fn crates() -> Result<Vec<String>> {
    let lock = files::read(&files::bench("Cargo.lock"))?;
    let version = |name: &str| {
        let (_, rest) = lock.split_once(&format!("name = \"{name}\"\nversion = \""))?;
        Some(format!("{name} {}", rest.split('"').next()?))
    };
    Ok(["muskox", "lalrpop", "lrpar", "logos", "serde_json", "tree-sitter"]
        .into_iter()
        .filter_map(version)
        .collect())
}
