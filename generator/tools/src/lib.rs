//! Everything that Muskox does with a grammar besides generating its parser. Nothing here reads a
//! file or an argument, or prints.
//!
//! This crate is internal to Muskox: it changes from one version to the next, and programs should
//! depend on `muskox` or call the `muskox` command.

#![forbid(unsafe_code)]

pub mod editor;
pub mod fix;
pub mod format;
pub mod front_end;
pub mod grid;
pub mod import;
pub mod method;
pub mod names;
pub mod notation;
pub mod report;
mod rewrite;
pub mod run;
pub mod samples;
pub mod workbench;
