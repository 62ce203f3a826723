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
use crate::diagnostic::count;
use crate::grammar::{Backend, Grammar, NonterminalId, RuleId, Sets, Symbol, TokenId};
use crate::index::index_type;
use crate::table::{Choice, choices};

index_type! {
    /// A function of a [`Program`].
    FunctionId
}

/// How large direct code may get.
struct Bounds {
    states: usize,
    /// Before any function is shared, and after.
    derived_steps: usize,
    steps: usize,
    /// Of the blocks in one function.
    depth: usize,
}

/// More would take longer to compile than it is worth, or be hard to read.
const UNASKED: Bounds = Bounds { states: 400, derived_steps: 60_000, steps: 3_000, depth: 64 };
/// More would be too much for rustc.
const ON_REQUEST: Bounds =
    Bounds { states: 20_000, derived_steps: 2_000_000, steps: 200_000, depth: 250 };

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
    /// How many the largest has.
    pub largest_function: usize,
}

impl Code {
    fn depth(&self) -> usize {
        match self {
            Code::Match { arms, .. } => 2 + arms.iter().map(|arm| arm.1.depth()).max().unwrap_or(0),
            Code::Shift(_, next) | Code::Reduce(_, next) => next.depth(),
            Code::Call(_, ways) => ways.iter().map(Code::depth).max().unwrap_or(0),
            Code::Jump(_) | Code::Return(_) | Code::Accept | Code::Stop => 0,
        }
    }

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
    /// About how deep its blocks nest.
    fn depth(&self) -> usize {
        let inner = self.labels.iter().map(|label| label.body.depth());
        self.labels.len() + inner.fold(self.head.depth(), usize::max)
    }

    fn walk(&mut self, visit: &mut dyn FnMut(&mut Code)) {
        self.head.walk(visit);
        self.labels.iter_mut().for_each(|label| label.body.walk(visit));
    }
}

impl Program {
    /// The direct code for a parser that runs actions, or why it has none.
    pub fn choose(grammar: &Grammar, sets: &Sets, automaton: &Automaton) -> Result<Self, String> {
        let bounds = match grammar.settings.backend {
            Some(Backend::Table) => return Err("`api.backend` is `table`".to_owned()),
            Some(Backend::Direct) => ON_REQUEST,
            None => UNASKED,
        };
        let at_most = |amount: usize, most: usize, what: &str| match amount <= most {
            true => Ok(()),
            false => Err(format!("there would be more than {most} {what}")),
        };
        at_most(automaton.states.len(), bounds.states, "states")?;
        grammar.obstacle_to_direct_code(sets).map_or(Ok(()), Err)?;
        let choices = choices(grammar, sets, automaton);
        let mut cells = choices.iter().flat_map(|it| &it.tokens);
        if grammar.settings.backend.is_none() && cells.any(|it| it.1 == Choice::Other) {
            return Err("forks or soft keywords would leave much input to the tables".to_owned());
        }
        let functions = derive::functions(grammar, automaton, &choices, bounds.derived_steps);
        let mut functions = functions.ok_or("the code would be too large")?;
        let depth = functions.iter().map(|function| function.body.depth()).max();
        at_most(depth.unwrap_or(0), bounds.depth, "nested blocks")?;
        functions = share::share(functions, grammar.starts.len());
        let (mut size, mut largest_function) = (0, 0);
        for function in &mut functions {
            labels::shorten_chains(&mut function.body);
            let mut steps = 0;
            function.body.walk(&mut |_| steps += 1);
            (size, largest_function) = (size + steps, steps.max(largest_function));
        }
        at_most(size, bounds.steps, "steps")?;
        lookahead::find_read_tokens(&mut functions, grammar.starts.len());
        Ok(Program { functions, size, largest_function })
    }

    /// How large it is.
    pub fn summary(&self) -> String {
        format!("{}, {}", count(self.functions.len(), "function"), count(self.size, "step"))
    }
}
