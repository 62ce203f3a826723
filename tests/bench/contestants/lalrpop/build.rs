use std::error::Error;
use std::path::PathBuf;
use std::{env, fs};

fn main() -> Result<(), Box<dyn Error>> {
    let (source, out_dir) = (protocol::chosen_grammar("lalrpop"), env::var("OUT_DIR")?);
    println!("cargo:rerun-if-changed={}", source.display());
    let style = if cfg!(feature = "ascent") { "#[recursive_ascent]" } else { "#[table_driven]" };
    let grammar = fs::read_to_string(source)?.replace("grammar;", &format!("{style} grammar;"));
    fs::write(PathBuf::from(&out_dir).join("grammar.lalrpop"), grammar)?;
    fs::copy(protocol::chosen_grammar("tokens.rs"), PathBuf::from(&out_dir).join("tokens.rs"))?;
    lalrpop::Configuration::new().set_in_dir(&out_dir).set_out_dir(&out_dir).process()
}
