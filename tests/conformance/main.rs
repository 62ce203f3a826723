//! Muskox against its oracles: Bison, LALRPOP, and the answers in `../shared`.

#[path = "../support/mod.rs"]
mod support;

mod bison;
mod compiled;
mod conflicts;
mod facts;
mod format;
mod glr;
mod lalrpop;
mod lua;
mod neovim;
mod page;
mod report;
mod sentences;
mod workbench;
