//! The shift-reduce parser.
//!
//! `engine` is what a generated `Parser` calls. It runs `driver`, the one LR loop, over a `stack`,
//! with tokens from an `input` and the values and actions that `semantics` describes. `simulation`
//! parses without running any action, for messages and recovery.

pub(crate) mod direct;
pub(crate) mod driver;
pub(crate) mod engine;
pub(crate) mod input;
pub(crate) mod located;
pub(crate) mod locations;
pub(crate) mod next;
pub(crate) mod reread;
pub(crate) mod semantics;
pub(crate) mod simulation;
pub(crate) mod stack;
