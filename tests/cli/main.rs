//! The command line from end to end, with nothing but Rust.

#[path = "../support/mod.rs"]
mod support;

mod agreement;
mod analysis;
mod build_script;
mod calls;
mod compiling;
mod conflicts;
mod cst;
#[cfg(unix)]
mod direct;
mod docs;
mod faults;
mod files;
mod glr;
mod include;
mod lalrpop;
mod language;
mod lexer;
mod reading;
mod report;
mod tables;
mod workbench;
