//! Yacc for Rust.

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod index;

// The stages, in order. They are public for the command line alone: they are internal, and change
// from one version to the next.
#[doc(hidden)]
pub mod automaton;
#[doc(hidden)]
pub mod conflict;
#[doc(hidden)]
pub mod diagnostic;
#[doc(hidden)]
pub mod digraph;
#[doc(hidden)]
pub mod files;
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod hash;
#[doc(hidden)]
pub mod limits;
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
