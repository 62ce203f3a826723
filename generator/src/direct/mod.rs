//! An LR automaton as the functions that a person would write: left-corner parsing, which Horspool
//! called recursive ascent-descent (1993).
//!
//! A state with gotos becomes a function. It deals with the items that begin in that state, and returns
//! as soon as the next action is one of an older item. Inside, shifts are nested `match`es, a reduction
//! jumps to the label of its left side, and left recursion is a loop. For `e : e '+' e | 'n'` under
//! `%left`, the start state and the state after `e '+'` give
//!
//! ```text
//! fn parse_e():                              fn parse_e_2():
//!     match token: 'n' => shift, reduce          match token: 'n' => shift, reduce
//!     loop:                                      return
//!         match token:
//!             '+' => shift, parse_e_2(), reduce
//!             _ => return
//! ```
//!
//! `derive` writes the code of each state, `labels` orders its jumps, `share` makes one function of
//! all that are alike, and `lookahead` finds where the next token has been read already.
//!
//! # Invariants
//! - The code takes the actions of the tables, in their order, and looks at a token only where they do.
//!   Where it does not know one, as at an error or a fork, it stops, and the tables go on.
//! - Each piece of code has a *path*: the symbols that its function has pushed. A reduction is of the
//!   whole path, or of a mid-rule action, which adds to it.

mod derive;
mod labels;
mod lookahead;
mod share;

use crate::automaton::Automaton;
use crate::diagnostic::{Code as Kind, Diagnostic, count};
use crate::grammar::{Backend, Grammar, NonterminalId, RuleId, Sets, Symbol, TokenId};
use crate::index::index_type;
use crate::table::{Choice, choices};

index_type! {
    /// A function of a [`Program`].
    FunctionId
}

/// Without a word from the author, direct code is tried up to so many states, and kept up to so many
/// steps. More would take longer to compile than it is worth.
const USUAL_STATES: usize = 400;
const USUAL_SIZE: usize = 3_000;
/// The most steps that are derived before any are shared, without that word and with it.
const USUAL_BUDGET: usize = 60_000;
const MAX_BUDGET: usize = 2_000_000;

/// One step, with what follows it.
#[derive(Clone, Debug)]
pub enum Code {
    /// Looks at the next token. The last arm has no tokens, and is for all others.
    Match { arms: Vec<(Vec<TokenId>, Code)>, lookahead: Lookahead },
    /// Adds the token to the path.
    Shift(TokenId, Box<Code>),
    /// Runs the rule's action.
    Reduce(RuleId, Box<Code>),
    /// Calls a function, and goes on in a way for each of its exits.
    Call(FunctionId, Vec<Code>),
    /// Goes to a label, with the path's only symbol.
    Jump(NonterminalId),
    /// Gives the path to the caller, as the exit with this number.
    Return(usize),
    /// The input is a sentence.
    Accept,
    /// The tables go on.
    Stop,
}

/// Whether the next token has been read when some code is reached.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Lookahead {
    Read,
    Unread,
    /// That depends on the way there.
    Either,
}

/// Code that begins with `head`. A jump leads to a later label, or to one of a block around this one.
#[derive(Clone, Debug)]
pub struct Block {
    /// What runs first.
    pub head: Code,
    /// In order.
    pub labels: Vec<Label>,
}

/// The code for a path of just one nonterminal.
#[derive(Clone, Debug)]
pub struct Label {
    /// That nonterminal.
    pub nonterminal: NonterminalId,
    /// The body can jump back to it.
    pub is_loop: bool,
    /// The code.
    pub body: Block,
}

/// The code for one or more states.
#[derive(Clone, Debug)]
pub struct Function {
    /// An item of the first of those states, as text. A part that has been cut out of their code has none.
    pub item: Option<String>,
    /// The paths that it can return.
    pub exits: Vec<Vec<Symbol>>,
    /// The code.
    pub body: Block,
}

/// A parser as functions.
#[derive(Debug)]
pub struct Program {
    /// The first are those of the start symbols, which never return.
    pub functions: Vec<Function>,
    /// How many steps they have.
    size: usize,
}

impl Code {
    /// Calls `visit` on this step and all that follow it.
    fn walk(&mut self, visit: &mut dyn FnMut(&mut Code)) {
        visit(self);
        match self {
            Code::Match { arms, .. } => arms.iter_mut().for_each(|arm| arm.1.walk(visit)),
            Code::Shift(_, next) | Code::Reduce(_, next) => next.walk(visit),
            Code::Call(_, ways) => ways.iter_mut().for_each(|way| way.walk(visit)),
            Code::Jump(_) | Code::Return(_) | Code::Accept | Code::Stop => {}
        }
    }
}

impl Block {
    fn walk(&mut self, visit: &mut dyn FnMut(&mut Code)) {
        self.head.walk(visit);
        self.labels.iter_mut().for_each(|label| label.body.walk(visit));
    }
}

impl Program {
    /// The direct code for a parser that runs actions, if it is to have any. The error says why the
    /// grammar cannot have what `api.backend` asks for.
    pub fn choose(
        grammar: &Grammar,
        sets: &Sets,
        automaton: &Automaton,
    ) -> Result<Option<Self>, Diagnostic> {
        let settings = &grammar.settings;
        let is_wanted = settings.backend == Some(Backend::Direct);
        let is_usual = settings.backend.is_none() && automaton.states.len() <= USUAL_STATES;
        let unless = |why: &str| if is_wanted { Err(refusal(grammar, why)) } else { Ok(None) };
        if !is_wanted && !is_usual {
            return Ok(None);
        } else if settings.trace {
            return unless("a parser with a trace runs on tables");
        } else if sets.has_empty_recursion(grammar) {
            return unless(
                "a rule can derive itself without reading a token, which only tables notice",
            );
        }
        let choices = choices(grammar, sets, automaton);
        // Much input would soon be left to the tables.
        if is_usual && choices.iter().flat_map(|it| &it.tokens).any(|it| it.1 == Choice::Other) {
            return Ok(None);
        }
        let budget = if is_wanted { MAX_BUDGET } else { USUAL_BUDGET };
        let Some(functions) = derive::functions(grammar, automaton, &choices, budget) else {
            return unless("the code would be too large");
        };
        let mut functions = share::share(functions, grammar.starts.len());
        functions.iter_mut().for_each(|function| labels::shorten_chains(&mut function.body));
        lookahead::find_read_tokens(&mut functions, grammar.starts.len());
        let mut size = 0;
        functions.iter_mut().for_each(|function| function.body.walk(&mut |_| size += 1));
        Ok((is_wanted || size <= USUAL_SIZE).then_some(Program { functions, size }))
    }

    /// How large it is.
    pub fn summary(&self) -> String {
        format!("{}, {}", count(self.functions.len(), "function"), count(self.size, "step"))
    }
}

/// The error for `%define api.backend direct` where that cannot be.
pub fn refusal(grammar: &Grammar, why: &str) -> Diagnostic {
    let fault = Diagnostic::error(Kind::Define, "`api.backend` cannot be `direct` here").note(why);
    grammar.settings.at_definition("api.backend", fault)
}
