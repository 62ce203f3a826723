//! Stands in for `lalrpop` in a build script. The grammar, `build.rs`, the calls and `lalrpop-util`
//! stay as they are, and the parser is Muskox's.
//!
//! ```toml
//! [dependencies]
//! muskox-runtime = "0.1"
//!
//! [build-dependencies]
//! lalrpop = { package = "muskox-lalrpop", version = "0.1" }
//! ```
//!
//! ```no_run
//! # use muskox_lalrpop as lalrpop;
//! // in `main` of build.rs
//! lalrpop::process_root().unwrap();
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]

mod configuration;
mod files;
mod module;
mod release;

pub use configuration::{Configuration, process_root, process_root_unconditionally, process_src};

// The stages, which are public for the command line alone. They change from one version to the next.
#[doc(hidden)]
pub mod grammar;
#[doc(hidden)]
pub mod syntax;
#[doc(hidden)]
pub mod translate;

#[doc(hidden)]
pub use {module::generate, release::Release};
