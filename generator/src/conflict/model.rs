//! What the stage reads, and what it finds.

use std::rc::Rc;

use super::derivation::{Derivation, Step};
use super::fix::Proposal;
use crate::automaton::{Conflict, Resolved};
use crate::diagnostic::Fix;
use crate::grammar::{Define, Grammar, LrType, RuleId, Sets, TokenId};
use crate::source::{Source, Span};
use crate::syntax::File;

/// The parts of an analysis that has got as far as the LR automaton.
#[derive(Clone, Copy)]
pub struct LrAnalysis<'a> {
    /// The file's text.
    pub source: &'a Source,
    /// Its syntax tree.
    pub file: &'a File,
    /// The caller's `%define`s.
    pub defines: &'a [Define],
    /// The grammar.
    pub grammar: &'a Grammar,
    /// Its sets.
    pub sets: &'a Sets,
    /// Its automaton.
    pub resolved: &'a Resolved,
    /// The whole analysis, through which fixes are tried.
    pub editable: &'a dyn Editable,
}

/// An analysis that can be made again of an edited text.
pub trait Editable {
    /// Its parts, unless the text has errors.
    fn analysis(&self) -> Option<LrAnalysis<'_>>;
    /// How many automata it has taken.
    fn builds(&self) -> usize;
    /// Analyses `source` in the same way, as far as the automaton.
    fn reanalyse(&self, source: Source) -> Rc<dyn Editable>;
    /// What the front end proposes for `explanation`, besides the fixes of this crate.
    fn rewrites(&self, explanation: &Explanation) -> Vec<Proposal>;
    /// Whether nobody waits for the explanations any more.
    fn is_cancelled(&self) -> bool;
}

/// How much work explanations may take. It is counted in steps, so every machine finds the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget {
    /// Steps of the search for ambiguities, over all conflicts.
    pub search: usize,
    /// Transitions of all the automata that are built to try fixes.
    pub rebuilding: usize,
}

impl Budget {
    /// For the command line.
    pub const FULL: Budget = Budget { search: 6_000_000, rebuilding: 12_000_000 };
    /// For a build script, which runs unoptimised.
    pub const BRIEF: Budget = Budget { search: 300_000, rebuilding: 1_000_000 };
}

/// Why a conflict is there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// Some input has two derivations that part at the conflict.
    Ambiguous,
    /// No input has, but one token does not tell the choices apart. This many do, if any number does.
    Lookahead(Option<usize>),
    /// This stronger method does not have the conflict.
    Method(LrType),
    /// None of these was proved within the budget.
    Undecided,
}

impl Kind {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Kind::Ambiguous => "ambiguous",
            Kind::Lookahead(_) => "lookahead",
            Kind::Method(_) => "method",
            Kind::Undecided => "undecided",
        }
    }
}

/// One of the things that the parser could do at a conflict, in an example.
#[derive(Clone, Debug)]
pub struct Reading {
    /// The rule that it ends, or in which it reads on.
    pub rule: RuleId,
    /// How many symbols of the rule stand before the point.
    pub dot: usize,
    /// It ends the rule.
    pub reduces: bool,
    /// It is what the parser does.
    pub is_taken: bool,
    /// The example.
    pub tree: Derivation,
}

impl Reading {
    /// Where the file has the rule, or the symbol that is read. For a rule of the standard library that
    /// is the use which the example has.
    pub fn place(&self, grammar: &Grammar) -> Span {
        let mut open: Vec<(RuleId, usize)> = Vec::new();
        for step in self.tree.steps.iter().take_while(|&&step| step != Step::Point) {
            match *step {
                Step::Open(rule) => open.push((rule, 0)),
                Step::Close => drop(open.pop()),
                Step::Leaf(_) | Step::Point => {}
            }
            if let (Step::Leaf(_) | Step::Close, Some((_, position))) = (step, open.last_mut()) {
                *position += 1;
            }
        }
        let outer = open.iter().rfind(|(rule, _)| !grammar.is_from_library(*rule));
        let (rule, position) = *outer.unwrap_or(&(self.rule, self.dot));
        let (is_whole, rule) = (self.reduces && rule == self.rule, &grammar.rules[rule]);
        rule.rhs_spans.get(position).filter(|_| !is_whole).copied().unwrap_or(rule.span)
    }
}

/// A sentence with two derivations from a start symbol. Both have been checked.
#[derive(Clone, Debug)]
pub struct Ambiguity {
    /// The sentence.
    pub sentence: Vec<TokenId>,
    /// Its derivations.
    pub trees: [Derivation; 2],
}

/// Conflicts that have one cause.
#[derive(Clone, Debug)]
pub struct Explanation {
    /// What was proved, of each conflict on its own.
    pub kind: Kind,
    /// One line that says what is wrong.
    pub title: String,
    /// The readings are those of the first.
    pub conflicts: Vec<Conflict>,
    /// `%expect` covers them.
    pub is_expected: bool,
    /// There are two. Those of an ambiguity have the same root and leaves.
    pub readings: Vec<Reading>,
    /// For an ambiguity, its example as a whole input, unless that is too long to show.
    pub ambiguity: Option<Ambiguity>,
    /// A short sentence that the parser rejects because of these conflicts, if one was found.
    pub loses: Option<Vec<TokenId>>,
    /// The best first. Each was tried: it removes these conflicts, and adds none.
    pub fixes: Vec<Fix>,
}
