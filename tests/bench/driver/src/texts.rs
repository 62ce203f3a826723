//! Inputs as text.

use anyhow::{Context, Result};
use fastrand::Rng;
use serde_json::{Value, json};

use crate::files;
use crate::process::{command, run};

/// The Lua files of Debian's `lua-penlight` and `luarocks`, with NULs between them.
pub fn lua() -> Result<String> {
    let listing = run(&mut command("dpkg-query", ["--listfiles", "lua-penlight", "luarocks"]))
        .context("install Debian's lua-penlight and luarocks")?;
    let paths = listing.lines().filter(|path| path.ends_with(".lua"));
    // The folder of each version of Lua links to the same files.
    let mut paths: Vec<_> = paths.flat_map(std::fs::canonicalize).collect();
    paths.sort();
    paths.dedup();
    Ok(paths.iter().map(|path| files::read(path)).collect::<Result<Vec<_>>>()?.join("\0"))
}

/// The modules at the top of Python's standard library, with NULs between them.
pub fn python() -> Result<String> {
    const MODULES: &str = "import ast, pathlib
print('\\0'.join(it.read_text() for it in sorted(pathlib.Path(ast.__file__).parent.glob('*.py'))))";
    run(&mut command("python3", ["-c", MODULES]))
}

/// About two megabytes of records such as a web service sends, half of them indented.
pub fn json(seed: u64) -> String {
    let mut rng = Rng::with_seed(seed);
    let mut records = || Value::from_iter((0..2000).map(|_| record(&mut rng)));
    format!("{}\0{:#}", records(), records())
}

fn record(rng: &mut Rng) -> Value {
    let tags = Value::from_iter((0..rng.u32(0..5)).map(|_| words(rng, 1)));
    let scores = Value::from_iter((0..rng.u32(0..10)).map(|_| rng.i32(-100..1000)));
    let mut degrees = || f64::from(rng.i32(-900_000..900_000)) / 1e4;
    let place = json!({"latitude": degrees(), "longitude": degrees()});
    json!({
        "id": rng.u32(..),
        "author": {"name": words(rng, 2), "followers": rng.u16(..), "verified": rng.bool()},
        "title": words(rng, 6),
        "text": words(rng, 30),
        "reply_to": rng.bool().then(|| rng.u32(..)),
        "place": place,
        "tags": tags,
        "scores": scores,
    })
}

/// Up to `most` words. A few need an escape or go beyond ASCII.
fn words(rng: &mut Rng, most: usize) -> String {
    let word = |rng: &mut Rng| match rng.u32(0..100) {
        0 => "\"quoted\"\n".to_owned(),
        1 => "größer".to_owned(),
        _ => (0..rng.u32(2..10)).map(|_| rng.lowercase()).collect(),
    };
    Vec::from_iter((0..rng.usize(1..=most)).map(|_| word(rng))).join(" ")
}
