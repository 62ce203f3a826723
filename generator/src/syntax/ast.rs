//! The grammar file as it was written.

use super::layout::Lexeme;
use crate::diagnostic::Diagnostic;
use crate::source::Span;

/// A whole grammar file, with those that it includes.
#[derive(Clone, Debug, Default)]
pub struct File {
    /// In file order, with those that stand among the rules. An included file's follow its `%include`.
    pub declarations: Vec<Declaration>,
    /// In file order, and before those of included files. A name may be defined more than once.
    pub definitions: Vec<Definition>,
    /// The first `%%`.
    pub separator: Span,
    /// What follows the second `%%`.
    pub epilogue: Option<Text>,
    /// It is translated from LALRPOP's notation. No fix can edit its text, and its lexer and
    /// automaton behave as LALRPOP's.
    pub is_lalrpop: bool,
    /// A syntax error was reported, so parts may be missing.
    pub damaged: bool,
    /// The declarations, rules and alternatives that a syntax error has kept out of the tree, in order.
    pub skipped: Vec<Span>,
    /// The whole text in pieces, with its comments and white space. Plain notation has none.
    pub lexemes: Vec<Lexeme>,
    /// Warnings about what was read all the same. They wait here for the file's `%allow`s.
    pub warnings: Vec<Diagnostic>,
    /// Each `#[cfg(..)]`.
    pub conditionals: Vec<Conditional>,
    /// The names of the rules and tokens that [`File::configure`] has taken out.
    pub left_out: Vec<Text>,
}

/// A declaration, a rule or an alternative under `#[cfg(..)]`.
#[derive(Clone, Debug)]
pub struct Conditional {
    /// The attribute, without its `#[` and `]`.
    pub attribute: Text,
    /// All that it is for. That of an alternative begins with the `:`, `|` or `(` before it.
    pub span: Span,
}

/// A name, a type or a piece of code, without its delimiters.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Text {
    /// The text; for a string, with its escapes decoded.
    pub text: String,
    /// Where it stands. For code, the text starts at `span.start`.
    pub span: Span,
}

/// How a symbol is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelling {
    /// `expr`
    Name,
    /// `'+'`
    Char,
    /// `"=="`
    String,
    /// `/[0-9]+/`
    Pattern,
}

/// A mention of a symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SymbolRef {
    /// How it is written.
    pub spelling: Spelling,
    /// The name, the literal's decoded text, or the pattern without its slashes.
    pub text: String,
    /// Where it stands, with its quotes.
    pub span: Span,
}

/// What a tie in precedence means.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Associativity {
    /// `%left`: reduce.
    Left,
    /// `%right`: shift.
    Right,
    /// `%nonassoc`: a syntax error.
    NonAssociative,
    /// `%precedence`: the conflict stays.
    Unspecified,
}

impl Associativity {
    /// The directive that declares it.
    pub fn directive(self) -> &'static str {
        match self {
            Self::Left => "%left",
            Self::Right => "%right",
            Self::NonAssociative => "%nonassoc",
            Self::Unspecified => "%precedence",
        }
    }
}

/// One `%directive` with its arguments.
#[derive(Clone, Debug)]
pub struct Declaration {
    /// What it declares.
    pub kind: Directive,
    /// From the `%` to the last argument.
    pub span: Span,
}

/// A symbol in a list, under the `<tag>` that came last before it.
#[derive(Clone, Debug)]
pub struct Declared {
    /// The symbol.
    pub symbol: SymbolRef,
    /// Its type.
    pub tag: Option<Text>,
    /// Its yacc token number.
    pub number: Option<usize>,
    /// Its string alias.
    pub alias: Option<SymbolRef>,
    /// How the built-in lexer finds it.
    pub lexing: Lexing,
    /// After `=>`: the Rust pattern that recognises it in the user's own token type.
    pub mapping: Option<Text>,
}

impl Declared {
    /// A symbol with nothing said about it.
    pub fn bare(symbol: SymbolRef) -> Self {
        let lexing = Lexing::default();
        Self { symbol, tag: None, number: None, alias: None, lexing, mapping: None }
    }
}

/// What follows a token or `%skip` for the built-in lexer.
#[derive(Clone, Debug, Default)]
pub struct Lexing {
    /// The regular expression.
    pub pattern: Option<Text>,
    /// `%until "]$1]"`: the closing delimiter.
    pub until: Option<Text>,
    /// `%pop`
    pub pop: bool,
    /// `%push mode`
    pub push: Option<Text>,
    /// The block that makes the value.
    pub value: Option<Text>,
    /// In LALRPOP, no text may be left to two patterns of one rank.
    pub rank: Option<usize>,
}

/// The word after `%layout`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LayoutKind {
    /// `newline`
    Newline,
    /// `indent`
    Indent,
    /// `join`
    Join,
    /// `terminator`
    Terminator,
    /// `same-line`
    SameLine,
}

impl LayoutKind {
    /// How many of the first symbols are tokens that the lexer supplies.
    pub fn supplied(self) -> usize {
        match self {
            Self::Join => 0,
            Self::Indent => 2,
            Self::Newline | Self::Terminator | Self::SameLine => 1,
        }
    }
}

/// The meaning of a [`Declaration`].
#[derive(Clone, Debug)]
pub enum Directive {
    /// `%token`, `%term`
    Token(Vec<Declared>),
    /// `%nterm`
    Nonterminal(Vec<Declared>),
    /// `%type`
    Type(Vec<Declared>),
    /// `%left`, `%right`, `%nonassoc`, `%binary`, `%precedence`
    Precedence(Associativity, Vec<Declared>),
    /// `%default-prec`, `%no-default-prec`
    DefaultPrecedence(bool),
    /// `%start`
    Start(Vec<SymbolRef>),
    /// `%expect`
    Expect(usize),
    /// `%expect-rr`
    ExpectReduceReduce(usize),
    /// `%expect-unused`
    ExpectUnused(Vec<SymbolRef>),
    /// `%define name value`
    Define(Text, Option<Text>),
    /// `%{ ... %}`, `%code`
    Code(Text),
    /// `%parse-param`, `%param`
    Parameters(Vec<Text>),
    /// `%generics`
    Generics(Text),
    /// `%initial-action`
    InitialAction(Text),
    /// `%skip`
    Skip(Lexing),
    /// `%mode`: the modes of the `%token` and `%skip` lines that follow.
    Mode(Vec<Text>),
    /// `%hook`, for one token or before each.
    Hook(Option<SymbolRef>, Text),
    /// `%pattern name /pattern/`
    Pattern(Text, Text),
    /// `%contextual`
    Contextual(Vec<SymbolRef>),
    /// `%external`
    External(Vec<SymbolRef>),
    /// `%layout`, with its tokens, or after `join` a pattern.
    Layout(LayoutKind, Vec<SymbolRef>, Option<Text>),
    /// `%hide`
    Hide(Vec<Text>),
    /// `%flag`
    Flag(Vec<Text>),
    /// `%fallback ID KEYWORD...`
    Fallback(Vec<SymbolRef>),
    /// `%display`, `%epp`
    Display(SymbolRef, Text),
    /// `%message "text" example...`
    Message(Text, Vec<SymbolRef>),
    /// `%sync`
    Sync(Vec<SymbolRef>),
    /// `%insert TOKEN { value }`
    Insert(Vec<SymbolRef>, Text),
    /// `%insert-cost`, `%avoid_insert`
    InsertCost(usize, Vec<SymbolRef>),
    /// `%delete-cost`
    DeleteCost(usize, Vec<SymbolRef>),
    /// `%include "file.y"`
    Include(Text),
    /// `%sample "input.txt"...`
    Sample(Vec<Text>),
    /// `%allow`
    Allow(Vec<Text>),
    /// `%deny`
    Deny(Vec<Text>),
    /// A directive that means nothing in Rust, by its name without `%`.
    Other(String),
}

/// `name(parameters) -> Type : alternatives ;`
#[derive(Clone, Debug, Default)]
pub struct Definition {
    /// The left side.
    pub name: Text,
    /// `name[label]`
    pub label: Option<Text>,
    /// Empty for an ordinary rule.
    pub parameters: Vec<Text>,
    /// `-> Type`
    pub ty: Option<Text>,
    /// `%inline`
    pub inline: bool,
    /// The right sides.
    pub alternatives: Vec<Alternative>,
}

/// One right side.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Symbols and mid-rule actions.
    pub elements: Vec<Element>,
    /// The final action.
    pub action: Option<Text>,
    /// `%node`
    pub node: Option<Text>,
    /// Each `%if`.
    pub conditions: Vec<Condition>,
    /// `%prec`
    pub precedence: Option<SymbolRef>,
    /// `%expect`
    pub expect: Option<usize>,
    /// `%expect-rr`
    pub expect_reduce_reduce: Option<usize>,
    /// `%dprec`
    pub dprec: Option<usize>,
    /// `%merge`: the function.
    pub merge: Option<Text>,
    /// All but the final action. Where there is nothing else, the `:` or `|` before it.
    pub span: Span,
}

/// `%if Flag`, `%if !Flag`, `%if Parameter == symbol` or `%if Parameter != symbol`
#[derive(Clone, Debug)]
pub struct Condition {
    /// The flag, or the parameter.
    pub flag: Text,
    /// What the parameter is compared with.
    pub symbol: Option<SymbolRef>,
    /// It has a `!`.
    pub is_negated: bool,
}

/// What takes one `$n` position.
#[derive(Clone, Debug)]
pub struct Element {
    /// What stands there.
    pub term: Term,
    /// `[label]`
    pub label: Option<Text>,
    /// The term, without the label.
    pub span: Span,
}

/// The forms of an [`Element`].
#[derive(Clone, Debug)]
pub enum Term {
    /// A token or nonterminal.
    Symbol(SymbolRef),
    /// `<Type>{ code }` before the end of the alternative.
    Action(Option<Text>, Text),
    /// `name(arguments)`
    Call(Text, Vec<Element>),
    /// `<Type>( a | b )`
    Group(Option<Text>, Vec<Alternative>),
    /// An element with `?`, `*` or `+`.
    Repeat(Box<Element>, char),
}
