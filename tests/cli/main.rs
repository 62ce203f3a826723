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
mod editor;
mod faults;
mod files;
mod format;
mod glr;
mod include;
mod lalrpop;
mod language;
mod lexer;
mod lsp;
mod reading;
mod report;
mod samples;
mod tables;
mod workbench;
