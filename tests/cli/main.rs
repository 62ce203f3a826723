//! The command line from end to end, with nothing but Rust.

#[path = "../support/mod.rs"]
mod support;

mod conflicts;
#[cfg(unix)]
mod docs;
mod report;
mod workbench;
