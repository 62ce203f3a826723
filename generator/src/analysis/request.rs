//! What a front end asks of an analysis.

use std::rc::Rc;

use crate::conflict::{ConflictPolicy, Explanation, LrAnalysis, Proposal};
use crate::diagnostic::Diagnostics;
use crate::grammar::{Define, LrType};
use crate::source::Source;
use crate::syntax::{self, File};

/// What a parser makes of its input.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Output {
    /// The values that the grammar's actions compute.
    Values,
    /// A syntax tree. Actions and types are ignored.
    Tree,
    /// A lossless tree with typed views. Actions and types are ignored.
    Cst,
}

/// What the grammar is wanted for. A part that this does not need is not checked, so that a grammar
/// with actions in C, say, can still be studied.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Purpose {
    /// Reports and the workbench need only the rules.
    Study,
    /// Parsing tokens in memory needs the `%message`s too.
    ParseTokens,
    /// Parsing text in memory needs the lexer as well.
    ParseText,
    /// Everything is checked, and the actions as far as their language allows.
    Check,
    /// A parser is to be generated.
    Generate(Output),
}

/// How far an analysis goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Goal {
    /// The grammar.
    Grammar,
    /// Its nullable and FIRST sets too.
    Sets,
    /// Its LR automaton too, with no word on conflicts.
    Automaton,
    /// The same, with the conflicts reported.
    Conflicts(ConflictPolicy),
    /// The plan of a recursive-descent parser in place of the automaton, with its conflicts reported.
    Descent(ConflictPolicy),
}

/// Is told how the work goes on.
pub trait Observer {
    /// A phase has ended, and has made something of this size.
    fn phase(&self, _name: &str, _size: &str) {}
    /// An automaton has grown to so many states.
    fn progress(&self, _lr_type: LrType, _states: usize) {}
}

/// Nobody is watching.
impl Observer for () {}

/// What a front end can do beyond a build script. That is kept out of this crate, which every user
/// has to compile.
pub trait FrontEnd {
    /// Reads a file in one of its notations.
    fn read(&self, source: &Source, diagnostics: &mut Diagnostics) -> File {
        syntax::parse(source, diagnostics)
    }

    /// Ways to rewrite the rules that may remove the conflicts of an explanation.
    fn rewrites(&self, _analysis: LrAnalysis, _explanation: &Explanation) -> Vec<Proposal> {
        Vec::new()
    }

    /// Whether nobody waits for the result any more. Searches then give up.
    fn is_cancelled(&self) -> bool {
        false
    }
}

/// A build script.
impl FrontEnd for () {}

/// The question that [`analyse`](super::analyse) answers.
#[derive(Clone)]
pub struct Request<'a> {
    /// What the grammar is wanted for.
    pub purpose: Purpose,
    /// How far to go.
    pub goal: Goal,
    /// Who asks.
    pub front_end: Rc<dyn FrontEnd>,
    /// `%define`s that override the grammar's.
    pub defines: &'a [Define],
    /// The Cargo features that are on.
    pub features: &'a [String],
    /// Who is told of each phase.
    pub observer: &'a dyn Observer,
}

impl Request<'_> {
    /// For a file in yacc's notation, as it stands.
    pub fn new(purpose: Purpose, goal: Goal) -> Self {
        Self { purpose, goal, front_end: Rc::new(()), defines: &[], features: &[], observer: &() }
    }
}
