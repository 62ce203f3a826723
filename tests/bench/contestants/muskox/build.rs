use std::env;
use std::path::Path;

fn main() -> Result<(), muskox::Error> {
    let output = Path::new(&env::var_os("OUT_DIR").expect("Cargo sets it")).join("grammar.rs");
    // Lua's grammar has two conflicts, which yacc's defaults settle.
    muskox::Builder::new(protocol::chosen_grammar("y")).allow_conflicts(true).output(output).build()
}
