//! The pipeline from the text of a grammar to all that is known about it.
//!
//! Every front end gets its [`Analysis`] from [`analyse`]: the build script, each command, and the
//! trial of a fix. It does no I/O, and it goes as far as the faults allow, so a broken file still has
//! its syntax tree and most often its symbols.
//!
//! ```
//! use muskox::analysis::{Goal, Purpose, Request, analyse};
//! use muskox::conflict::ConflictPolicy;
//! use muskox::diagnostic::Diagnostics;
//! use muskox::source::Source;
//!
//! let source = Source::new("sum.y", "%%\ne : e '+' e | 'n' ;");
//! let request = Request::new(Purpose::Check, Goal::Conflicts(ConflictPolicy::Explain));
//! let mut diagnostics = Diagnostics::default();
//! let analysis = analyse(source.into(), &request, &mut diagnostics);
//! assert_eq!(analysis.lr().unwrap().resolved.conflicts.len(), 1);
//! assert_eq!(diagnostics.list()[0].fixes[0].edits[0].text, "%left '+'\n");
//! ```

mod request;
mod sugar;

pub use request::{FrontEnd, Goal, Observer, Output, Purpose, Request};

use std::rc::Rc;

use crate::automaton::{self, Resolved};
use crate::conflict::{self, ConflictPolicy, Editable, Explanation, LrAnalysis, Proposal};
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported, count};
use crate::grammar::{self, Define, Grammar, Sets};
use crate::messages::{self, Situations};
use crate::naming::Scope;
use crate::predictive;
use crate::scanner::{self, Scanner};
use crate::source::Source;
use crate::syntax::{File, Host, Text, host};

/// What is known of a grammar file. A part is missing if the request did not ask for it, or if an
/// error came before it.
pub struct Analysis {
    /// The text.
    pub source: Rc<Source>,
    /// Its syntax tree, without what `#[cfg]` leaves out.
    pub file: File,
    /// The built-in lexer.
    pub scanner: Option<Scanner>,
    /// What the user's Rust does with names.
    pub scope: Scope,
    /// The plan of a recursive-descent parser.
    pub descent: Option<predictive::Plan>,
    /// The states that the `%message`s are about.
    pub situations: Situations,
    /// One for each conflict, if the policy had them searched.
    pub explanations: Vec<Explanation>,
    defines: Vec<Define>,
    features: Vec<String>,
    front_end: Rc<dyn FrontEnd>,
    grammar: Option<Grammar>,
    sets: Option<Sets>,
    resolved: Option<Resolved>,
    /// How often the automaton was built again, with sugar inlined.
    further_builds: usize,
    /// Whether the goal was reached. Faulty actions, a faulty lexer and conflicts do not prevent that.
    outcome: Result<(), Reported>,
}

/// Analyses `source`, and adds what there is to say about it to `diagnostics`.
pub fn analyse(source: Rc<Source>, request: &Request, diagnostics: &mut Diagnostics) -> Analysis {
    let mut analysis = Analysis {
        file: request.front_end.read(&source, diagnostics),
        source,
        scanner: None,
        scope: Scope::default(),
        descent: None,
        situations: Situations::default(),
        explanations: Vec::new(),
        defines: request.defines.to_vec(),
        features: request.features.to_vec(),
        front_end: request.front_end.clone(),
        grammar: None,
        sets: None,
        resolved: None,
        further_builds: 0,
        outcome: Ok(()),
    };
    analysis.file.configure(request.features);
    analysis.outcome = analysis.run(request, diagnostics);
    diagnostics.drop_fixes_beyond(analysis.source.file_span(0).end);
    analysis
}

impl Analysis {
    /// The phases, in order.
    fn run(&mut self, request: &Request, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
        let Request { purpose, goal, observer, .. } = *request;
        let grammar = grammar::lower(&self.file, &self.defines, diagnostics);
        diagnostics.sort_by_place();
        let grammar = &*self.grammar.insert(grammar?);
        let (rules, tokens) = (grammar.rules.len(), grammar.tokens.len());
        observer.phase("read", &format!("{}, {}", count(rules, "rule"), count(tokens, "token")));

        // The code and the lexer are checked even where the rules are faulty, so one run finds all.
        let are_rules_sound = diagnostics.check();
        self.scope = check_code(grammar, purpose, diagnostics);
        if !matches!(purpose, Purpose::Study | Purpose::ParseTokens) {
            self.scanner = scanner::build(grammar, diagnostics).ok().flatten();
            self.scanner.iter().for_each(|scanner| observer.phase("lexer", &scanner.summary()));
        }
        diagnostics.sort_by_place();
        are_rules_sound?;
        if goal == Goal::Grammar {
            return Ok(());
        }

        let sets = &*self.sets.insert(Sets::new(grammar));
        if let Goal::Descent(policy) = goal {
            let why = "a recursive-descent parser follows one reading";
            grammar.settings.glr.into_iter().for_each(|span| {
                diagnostics.push(Diagnostic::no_effect("`%glr-parser`", why).at(span))
            });
            if let (Purpose::Generate(Output::Values), Some(span)) = (purpose, grammar.first_next())
            {
                diagnostics.push(Diagnostic::needs_lr(span));
            }
            self.descent = Some(predictive::Plan::new(grammar, policy.severity(), diagnostics));
        }
        if matches!(goal, Goal::Sets | Goal::Descent(_)) {
            return Ok(());
        }

        if purpose == Purpose::Check
            && grammar.settings.backend.is_some()
            && let Some(why) = grammar.obstacle_to_direct_code(sets)
            && let Some(fault) = grammar.refuse_direct_code(&why)
        {
            diagnostics.push(fault);
        }
        let lr_type = grammar.settings.lr_type;
        let progress = |states| observer.progress(lr_type, states);
        let automaton = automaton::build(grammar, sets, lr_type, &progress)
            .map_err(|fault| diagnostics.fail(fault))?;
        let resolved = &*self.resolved.insert(automaton::resolve(grammar, automaton));
        // With conflicts allowed the grammar builds as it is, and so it has to keep its rules.
        let is_final = matches!(
            (purpose, goal),
            (Purpose::Generate(_), Goal::Conflicts(ConflictPolicy::Count))
        );
        let inlined =
            sugar::inline(&self.file, &self.defines, grammar, resolved, &mut self.further_builds);
        if is_final && inlined.is_some() {
            let message = "with conflicts allowed, `?`, `*` and lists are not inlined";
            let why =
                "so this parser has conflicts that `muskox check` and `muskox parse` do not have";
            diagnostics.push(Diagnostic::warning(Code::Conflict, message).note(why));
        } else if let Some(inlined) = inlined {
            self.scope = check_code(&inlined.grammar, purpose, &mut Diagnostics::errors_only());
            (self.grammar, self.sets) = (Some(inlined.grammar), Some(inlined.sets));
            self.resolved = Some(inlined.resolved);
        }
        let LrAnalysis { grammar, sets, resolved, .. } = self.lr()?;
        observer.phase("automaton", &count(resolved.automaton.states.len(), "state"));
        let conflicts = resolved.conflicts.len();
        if purpose != Purpose::Study {
            self.situations = messages::situations(grammar, sets, &resolved.automaton, diagnostics);
        }

        if let Goal::Conflicts(policy) = goal {
            self.explanations = conflict::report(self.lr()?, policy, diagnostics);
            observer.phase("conflicts", &count(conflicts, "conflict"));
        }
        Ok(())
    }

    /// The grammar, if the goal was reached.
    pub fn grammar(&self) -> Result<&Grammar, Reported> {
        self.reached(&self.grammar)
    }

    /// Its sets. The goal has to include them.
    pub fn sets(&self) -> Result<&Sets, Reported> {
        self.reached(&self.sets)
    }

    /// All up to the automaton. The goal has to include that.
    pub fn lr(&self) -> Result<LrAnalysis<'_>, Reported> {
        let Self { source, file, defines, .. } = self;
        let (grammar, sets) = (self.grammar()?, self.sets()?);
        let resolved = self.reached(&self.resolved)?;
        Ok(LrAnalysis { source, file, defines, grammar, sets, resolved, editable: self })
    }

    fn reached<'a, T>(&self, part: &'a Option<T>) -> Result<&'a T, Reported> {
        self.outcome.map(|()| part.as_ref().expect("the goal includes this part"))
    }
}

/// Checks as much of the user's code as `purpose` needs.
fn check_code(grammar: &Grammar, purpose: Purpose, diagnostics: &mut Diagnostics) -> Scope {
    let is_rust = match purpose {
        Purpose::Study | Purpose::ParseTokens | Purpose::ParseText => false,
        Purpose::Check => {
            grammar::check_actions(grammar, diagnostics);
            grammar.host != Host::Foreign
        }
        Purpose::Generate(Output::Values) => {
            grammar::check_rust(grammar, diagnostics);
            true
        }
        Purpose::Generate(output @ (Output::Tree | Output::Cst)) => {
            let why = "a tree has ranges of bytes";
            if grammar.host == Host::Rust {
                grammar.settings.refuse_locations(why, diagnostics);
            } else if grammar.settings.location_type.is_some() {
                // Nothing shows that the type is Rust's, and a tree can be made of any yacc grammar.
                let note = Diagnostic::no_effect("`api.location.type`", why);
                diagnostics.push(grammar.settings.at_definition("api.location.type", note));
            }
            let keeps_token_type = output == Output::Cst && grammar.settings.token_type.is_some();
            if !grammar.has_hooks() && !keeps_token_type {
                grammar::note_idle_directives(grammar, diagnostics);
                return Scope::default();
            }
            grammar::check_rust(&grammar.without_code(keeps_token_type), diagnostics);
            let mut actions = grammar.actions.iter().filter_map(|action| action.code());
            let is_shared = |code: &&Text| {
                grammar.settings.parameters.iter().any(|it| host::mentions(&code.text, &it.name))
            };
            if let Some(code) = actions.find(is_shared).filter(|_| grammar.has_feedback()) {
                let why = "a parser that builds a tree runs the hooks, but no action that they may depend on";
                diagnostics.push(Diagnostic::no_effect("this action", why).at(code.span));
            }
            true
        }
    };
    let scope = if is_rust { Scope::new(grammar) } else { Scope::default() };
    scope.check(grammar, diagnostics);
    scope
}

impl Editable for Analysis {
    fn analysis(&self) -> Option<LrAnalysis<'_>> {
        self.lr().ok()
    }

    fn builds(&self) -> usize {
        1 + self.further_builds
    }

    fn reanalyse(&self, mut source: Source) -> Rc<dyn Editable> {
        source.include_as(&self.source);
        let (defines, features) = (&self.defines[..], &self.features[..]);
        let front_end = self.front_end.clone();
        let request = Request {
            defines,
            features,
            front_end,
            ..Request::new(Purpose::Study, Goal::Automaton)
        };
        Rc::new(analyse(source.into(), &request, &mut Diagnostics::errors_only()))
    }

    fn rewrites(&self, explanation: &Explanation) -> Vec<Proposal> {
        self.lr().map_or(Vec::new(), |analysis| self.front_end.rewrites(analysis, explanation))
    }

    fn is_cancelled(&self) -> bool {
        self.front_end.is_cancelled()
    }
}
