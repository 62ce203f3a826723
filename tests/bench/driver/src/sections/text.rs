//! From text to tokens, and to trees.

use anyhow::Result;

use crate::options::Options;
use crate::race::race;
use crate::table::{self, Target};
use crate::tools::{Package, call};
use crate::{files, texts};

pub fn trees(options: &Options) -> Result<()> {
    table::comparison("Muskox", "Peer", "Muskox ÷ peer");
    compare(
        "json",
        "JSON, against `serde_json::Value`",
        ["json-muskox", "json-serde"],
        1.2,
        options,
    )?;
    compare("lua", "Lua, against a hand-written parser", ["lua-muskox", "lua-hand"], 1.3, options)?;
    table::note(
        "Both sides build equal trees, with equal spans for Lua. Dropping them is not timed.",
    );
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
