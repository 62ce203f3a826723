//! From text to tokens, and to trees.

use anyhow::Result;

use crate::options::Options;
use crate::process::command;
use crate::race::{race, race_apart};
use crate::table::{self, Target};
use crate::tools::{Package, call};
use crate::{files, texts};

pub fn trees(options: &Options) -> Result<()> {
    table::comparison("Muskox", "Peer", "Muskox ÷ peer");
    compare(
        "json",
        "JSON, against `serde_json::Value`",
        ["json-muskox", "json-serde"],
        1.15,
        options,
    )?;
    compare(
        "lua",
        "Lua, against a hand-written parser",
        ["lua-muskox", "lua-hand"],
        1.05,
        options,
    )?;
    if options.wants("python") {
        python(options)?;
    }
    table::note(
        "For JSON and Lua both sides build equal trees, with equal spans for Lua, and dropping them is not timed.",
    );
    Ok(())
}

/// The modules of the standard library. Each side builds its own kind of tree, and drops it.
fn python(options: &Options) -> Result<()> {
    const PEER: &str = "import ast, gc, sys, time
gc.disable()
texts = open(sys.argv[1]).read().split('\\0')
for line in sys.stdin:
    start = time.perf_counter()
    for text in texts * int(line): ast.parse(text)
    print(time.perf_counter() - start, 0, flush=True)";
    let text = texts::python()?;
    let file = files::save("inputs/python-text", &text)?;
    let mut peer = command("python3", ["-c", PEER]);
    peer.arg(&file);
    let seconds = race_apart(
        [call(&Package::new("text").build()?, "python-muskox", &file), peer],
        options.rounds(),
    )?;
    let what = format!("Python, against `ast.parse` ({:.1} MB)", text.len() as f64 / 1e6);
    table::times(&what, seconds[0], seconds[1], Target::AtMost(0.2));
    Ok(())
}

pub fn lexers(options: &Options) -> Result<()> {
    table::comparison("Muskox", "logos", "Muskox ÷ logos");
    compare("json", "JSON", ["lex-json-muskox", "lex-json-logos"], 1.3, options)?;
    compare("lua", "Lua", ["lex-lua-muskox", "lex-lua-logos"], 1.3, options)?;
    table::note("Both sides yield equal tokens and spans.");
    Ok(())
}

fn compare(name: &str, title: &str, modes: [&str; 2], most: f64, options: &Options) -> Result<()> {
    if !options.wants(name) {
        return Ok(());
    }
    let text = if name == "json" { texts::json(options.seed) } else { texts::lua()? };
    let file = files::save(&format!("inputs/{name}-text"), &text)?;
    let program = Package::new("text").build()?;
    let seconds = race(modes.map(|mode| call(&program, mode, &file)), options.rounds())?;
    let what = format!("{title} ({:.1} MB)", text.len() as f64 / 1e6);
    table::times(&what, seconds[0], seconds[1], Target::AtMost(most));
    Ok(())
}
