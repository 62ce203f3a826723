//! A real editor, set up as the manual says.

use std::fs;
use std::path::Path;

use pretty_assertions::assert_eq;

use crate::support::{Run, Scratch, root};

#[test]
fn neovim_gets_a_conflict_and_fixes_renames_and_formats() {
    let manual = fs::read_to_string(root().join("docs/editors.md")).unwrap();
    let settings = manual.split_once("```lua\n").unwrap().1.split_once("```").unwrap().0;
    let scratch = Scratch::with_grammar(
        "%token NUM\n%%\ne:e '+' e{ f(@$, \"𝄞\") }|'(' e ')' { f(@e, \"𝄞\", @e) }|NUM;\n",
    );
    scratch.write("init.lua", settings);
    let programs = Path::new(env!("CARGO_BIN_EXE_muskox")).parent().unwrap();
    let mut neovim = scratch.command("nvim");
    neovim.env("PATH", format!("{}:{}", programs.display(), std::env::var("PATH").unwrap()));
    neovim.envs(
        ["XDG_STATE_HOME", "XDG_CACHE_HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME"]
            .map(|it| (it, scratch.path("home"))),
    );
    neovim
        .args(["--headless", "-u", "init.lua", "-l"])
        .arg(root().join("tests/conformance/neovim.lua"));
    Run::of(&mut neovim).succeeded();
    assert_eq!(
        scratch.read("g.y"),
        "%token NUM\n%left '+'\n\n%%\n\nsum\n  : sum '+' sum  { f(@$, \"𝄞\") }\n  | '(' sum ')'  { f(@sum, \"𝄞\", @sum) }\n  | NUM\n  ;\n"
    );
}
