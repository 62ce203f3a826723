//! Inlines `x?`, `x*` and the library's lists where that removes conflicts.
//!
//! In `"pub"? ID ':' | ID '('`, the parser has to take `"pub"?` as empty before it has read the `ID`.
//! The same rules written out, `"pub" ID ':' | ID ':' | ID '('`, have no conflict. So the sugar that
//! is reduced in a conflict is inlined, and the automaton is built again. That can bring the next
//! `?` of the rule into conflict, so it takes several rounds.
//!
//! # Invariants
//! - A grammar whose conflicts are as `%expect` announces is left alone, so it keeps its rule numbers.
//! - The language, the values, the tokens' numbers and each rule's own precedence stay the same.
//! - The result has no more faulty actions than the grammar as written, and unless it is for GLR,
//!   conflicts at no more places.

use crate::automaton::{self, Resolved};
use crate::conflict::Expectation;
use crate::diagnostic::Diagnostics;
use crate::grammar::{self, Define, Grammar, LrType, Origin, Sets, action_faults};
use crate::hash::Set;
use crate::syntax::File;

/// How often the automaton may be built again.
const MAX_BUILDS: usize = 48;

/// A grammar with some of its sugar inlined.
pub struct Inlined {
    pub grammar: Grammar,
    pub sets: Sets,
    pub resolved: Resolved,
    names: Vec<String>,
}

/// How bad the conflicts of a grammar are. Less is better.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Badness {
    is_unexpected: bool,
    /// Inlining multiplies rules and states, so conflicts are counted by token and place in the file.
    places: usize,
    /// At as many places, a conflict of the author's own rules is nearer to the cause.
    sugar: usize,
    conflicts: usize,
}

impl Badness {
    fn of(grammar: &Grammar, resolved: &Resolved) -> Self {
        let mut places = Set::default();
        for conflict in &resolved.conflicts {
            for &rule in &conflict.rules {
                places.insert((conflict.token.index(), grammar.rules[rule].span.start));
            }
        }
        let is_unexpected = !Expectation::new(grammar, resolved).is_met();
        let sugar = in_conflict(grammar, resolved).len();
        // A GLR grammar keeps its own conflicts anyway, and those of sugar only make it fork sooner.
        let places = if grammar.settings.glr.is_some() { sugar } else { places.len() };
        Self { is_unexpected, places, sugar, conflicts: resolved.conflicts.len() }
    }
}

impl Inlined {
    fn badness(&self) -> Badness {
        Badness::of(&self.grammar, &self.resolved)
    }
}

struct Builder<'a> {
    file: &'a File,
    defines: &'a [Define],
    faults: usize,
    builds: &'a mut usize,
}

/// The grammar with the sugar inlined that causes conflicts, if there is such. `builds` counts the
/// automata that are built to find it.
pub fn inline(
    file: &File,
    defines: &[Define],
    grammar: &Grammar,
    resolved: &Resolved,
    builds: &mut usize,
) -> Option<Inlined> {
    let mut wanted = in_conflict(grammar, resolved);
    // LR(0) and SLR are for study, and there the rules have to be those that the reader wrote.
    if wanted.is_empty() || grammar.settings.lr_type < LrType::Lalr {
        return None;
    }
    let written = Some(Badness::of(grammar, resolved)).filter(|it| it.is_unexpected)?;
    let mut builder = Builder { file, defines, faults: action_faults(grammar), builds };
    let (mut current, mut tried) = (None::<Inlined>, Vec::new());
    while !wanted.is_empty() {
        current = builder.add(current, &wanted);
        tried.append(&mut wanted);
        let inlined = current.as_ref()?;
        if inlined.resolved.conflicts.is_empty() {
            return current;
        }
        wanted = in_conflict(&inlined.grammar, &inlined.resolved);
        wanted.retain(|name| !tried.contains(name));
    }
    let inlined = if grammar.settings.glr.is_some() { current? } else { builder.prune(current?) };
    Some(inlined).filter(|inlined| inlined.badness() < written)
}

impl Builder<'_> {
    /// Inlines `wanted` too. If that passes a limit or breaks an action, it takes those that do not.
    fn add(&mut self, mut current: Option<Inlined>, wanted: &[String]) -> Option<Inlined> {
        let with = |current: &Option<Inlined>, more: &[String]| {
            [current.as_ref().map_or(&[][..], |inlined| &inlined.names), more].concat()
        };
        if let Some(all) = self.build(with(&current, wanted)) {
            return Some(all);
        }
        for one in wanted.chunks(1).filter(|_| wanted.len() > 1) {
            current = self.build(with(&current, one)).or(current);
        }
        current
    }

    /// Takes back what only spread the conflicts to more places.
    fn prune(&mut self, mut current: Inlined) -> Inlined {
        for position in (0..current.names.len()).rev() {
            let mut names = current.names.clone();
            names.remove(position);
            current = match self.build(names) {
                Some(fewer) if fewer.badness() <= current.badness() => fewer,
                _ => current,
            };
        }
        current
    }

    fn build(&mut self, names: Vec<String>) -> Option<Inlined> {
        *self.builds = Some(*self.builds + 1).filter(|&builds| builds <= MAX_BUILDS)?;
        let mut diagnostics = Diagnostics::errors_only();
        let grammar =
            grammar::lower_inlining(self.file, self.defines, &names, &mut diagnostics).ok()?;
        // A mid-rule action cannot read an inlined value, for one.
        if diagnostics.check().is_err() || action_faults(&grammar) > self.faults {
            return None;
        }
        let sets = Sets::new(&grammar);
        let automaton = automaton::build(&grammar, &sets, grammar.settings.lr_type, &|_| ());
        let resolved = automaton::resolve(&grammar, automaton.ok()?);
        Some(Inlined { grammar, sets, resolved, names })
    }
}

/// The names of the sugar that is reduced in some conflict.
fn in_conflict(grammar: &Grammar, resolved: &Resolved) -> Vec<String> {
    let mut names = Vec::new();
    for &rule in resolved.conflicts.iter().flat_map(|conflict| &conflict.rules) {
        let lhs = &grammar.nonterminals[grammar.rules[rule].lhs];
        if lhs.origin == Origin::Sugar && !names.contains(&lhs.name) {
            names.push(lhs.name.clone());
        }
    }
    names
}
