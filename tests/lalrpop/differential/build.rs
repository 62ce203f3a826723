//! Writes random grammars, generates each with both generators, and lists them for `main`.
//! `SEED` and `GRAMMARS` choose others, or more.

mod grammars;
#[allow(dead_code)]
#[path = "../../support/random.rs"]
mod random;

use std::path::{Path, PathBuf};
use std::{env, fs};

use grammars::{Generator, Lexer};
use muskox::source::Source;

const LEXERS: [Lexer; 6] =
    [Lexer::BuiltIn, Lexer::Offsets, Lexer::Places, Lexer::BuiltIn, Lexer::Offsets, Lexer::Bare];

fn number(name: &str, default: usize) -> usize {
    println!("cargo:rerun-if-env-changed={name}");
    env::var(name).map_or(default, |value| value.parse().expect("a number"))
}

/// The errors of `muskox-lalrpop`, if it writes no module to `folder`.
fn ours(grammar: &Path, folder: &Path) -> Result<(), String> {
    let mut configuration = muskox_lalrpop::Configuration::new();
    configuration.set_in_dir(grammar.parent().unwrap()).set_out_dir(folder.join("ours"));
    configuration.process().map_err(|error| error.to_string())
}

fn theirs(grammar: &Path, folder: &Path) -> bool {
    let mut configuration = lalrpop::Configuration::new();
    configuration.set_in_dir(grammar.parent().unwrap()).set_out_dir(folder.join("theirs"));
    configuration.log_quiet().process().is_ok()
}

fn import(text: &str, folder: &Path) {
    let imported = muskox_tools::import::import(&Source::new("g.lalrpop", text), &[]);
    let path = folder.join("imported.y");
    fs::write(&path, imported.unwrap().text.replacen("%define", "%allow all\n%define", 1)).unwrap();
    muskox::Builder::new(&path).output(folder.join("imported.rs")).build().unwrap();
}

fn main() {
    let out = PathBuf::from(env::var_os("OUT_DIR").unwrap());
    let mut random = random::Random(number("SEED", 1) as u64);
    let mut cases = String::new();
    for case in 0..number("GRAMMARS", 18) {
        let (lexer, folder) = (LEXERS[case % LEXERS.len()], out.join(case.to_string()));
        let is_plain = matches!(case % 12, 3 | 4);
        let path = folder.join("source/g.lalrpop");
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        for attempt in 0.. {
            let text = Generator { random: &mut random, lexer, is_plain }.grammar();
            fs::write(&path, &text).unwrap();
            match ours(&path, &folder) {
                Ok(()) => {
                    assert!(theirs(&path, &folder), "only LALRPOP refuses {path:?}");
                    is_plain.then(|| import(&text, &folder));
                    break;
                }
                // LALRPOP also builds a parser that accepts nothing, and is slow to explain conflicts.
                Err(error) if attempt > 0 || error.contains("empty-language") => {}
                Err(error) => {
                    assert!(!theirs(&path, &folder), "only Muskox refuses {path:?}: {error}")
                }
            }
        }
        let imported = if is_plain { ", imported" } else { "" };
        cases += &format!("case{case}({lexer:?}, {folder:?}{imported});\n");
    }
    fs::write(out.join("cases.rs"), format!("cases! {{\n{cases}}}\n")).unwrap();
}
