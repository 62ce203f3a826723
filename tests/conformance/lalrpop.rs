//! `muskox-lalrpop` against LALRPOP, which Cargo fetches.

use std::process::Command;

use crate::support::{Run, root};

#[test]
fn random_grammars_give_the_same_values_locations_and_errors() {
    let folder = root().join("tests/lalrpop/differential");
    Run::of(Command::new(env!("CARGO")).args(["run", "--locked"]).current_dir(folder)).succeeded();
}
