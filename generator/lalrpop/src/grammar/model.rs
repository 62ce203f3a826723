//! A grammar without macros, groups or repetitions.

use std::rc::Rc;

use muskox::source::Span;
use muskox::syntax::Text;

use super::terminals::Lexicon;
use crate::syntax::File;

/// The productions of a file, with their code.
pub struct Grammar {
    /// The file, for all but its rules.
    pub file: File,
    /// The terminals.
    pub lexicon: Lexicon,
    /// Indexed by [`NonterminalId`].
    pub nonterminals: Vec<Nonterminal>,
    /// Indexed by [`FunctionId`].
    pub functions: Vec<Function>,
    /// The first `!`.
    pub recovery: Option<Span>,
}

/// A place in [`Grammar::nonterminals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct NonterminalId(pub usize);

/// A place in [`Lexicon::terminals`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct TerminalId(pub usize);

/// A place in [`Grammar::functions`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct FunctionId(pub usize);

/// A rule, or a use of a macro, a group or a repetition.
pub struct Nonterminal {
    /// As it is written, with its place or that of its first use.
    pub name: Text,
    /// The type of its value.
    pub ty: String,
    /// For a start symbol.
    pub visibility: Option<String>,
    /// After the last pass no production has it.
    pub is_inline: bool,
    /// The right sides.
    pub productions: Vec<Production>,
}

/// What a production has.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Atom {
    /// A terminal.
    Terminal(TerminalId),
    /// A nonterminal.
    Nonterminal(NonterminalId),
    /// `!`
    Error,
}

/// One right side.
#[derive(Clone)]
pub struct Production {
    /// Each with its place.
    pub atoms: Vec<(Atom, Span)>,
    /// How the value is made of theirs.
    pub recipe: Rc<Recipe>,
    /// How deeply that is nested.
    pub depth: usize,
    /// The alternative.
    pub span: Span,
}

/// How a value is made of those of some symbols, which are given by their positions.
pub enum Recipe {
    /// The user's code takes these.
    Call(FunctionId, Vec<usize>),
    /// The one value, or a tuple of any other number.
    Select(Vec<usize>),
    /// `Some` of the first, or `None` if there is none.
    Option,
    /// A `Vec` with the first, or with nothing if there is none.
    List,
    /// The first, with the second pushed on it.
    Push,
    /// `@L`
    Lookahead,
    /// `@R`
    Lookbehind,
    /// That recipe, with a part for each of its symbols. A part is one symbol, or so many with a recipe.
    Inlined(Rc<Recipe>, Vec<Option<(usize, Rc<Recipe>)>>),
}

/// An action as a Rust function.
pub struct Function {
    /// The pattern and the type of each argument.
    pub arguments: Vec<(String, String)>,
    /// The type of its value.
    pub ty: String,
    /// It returns a `Result` of that.
    pub is_fallible: bool,
    /// The body, without any `<>`.
    pub code: Text,
}
