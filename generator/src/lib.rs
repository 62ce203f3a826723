//! Yacc for Rust: turns a `.y` grammar into a parser, from a build script.
//!
//! ```no_run
//! // in `main` of build.rs
//! muskox::build("src/calc.y");
//! ```
//!
//! The program then declares the parser's module with `muskox_runtime::include_parser!(calc)`.
//! [`Builder`] has the options. The feature `lexer`, which is on by default, compiles a grammar's
//! `/patterns/`; without it, this crate builds in less time. The feature `fixes` adds fixes to the errors
//! about conflicts, as `muskox check` has them.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod cargo;
mod collect;
mod direct;
mod index;
mod sort;

pub use cargo::{Builder, Error, Fault, Method, build};

// The stages, which `analysis` and `generate` run in order. They are public for the command line alone: they are internal, and change
// from one version to the next.
#[doc(hidden)]
pub mod analysis;
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod conflict;
#[doc(hidden)]
pub mod cst;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod digraph;
#[doc(hidden)]
pub mod emit;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod generate;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod hash;
#[doc(hidden)]
pub mod limits;
#[doc(hidden)]
pub mod messages;
#[doc(hidden)]
pub mod naming;
#[doc(hidden)]
pub mod predictive;
#[doc(hidden)]
pub mod scanner;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod table;
mod token_set;
