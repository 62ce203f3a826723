//! A `.lalrpop` file as it was written.

use std::fmt;

use muskox::source::Span;
use muskox::syntax::Text;

/// A whole file.
#[derive(Clone, Debug, Default)]
pub struct File {
    /// Each `#![...]`, whole.
    pub inner_attributes: Vec<Text>,
    /// Each `use ...;`, whole.
    pub uses: Vec<Text>,
    /// From `grammar` to its `;`.
    pub header: Span,
    /// The lifetimes and type parameters.
    pub generics: Vec<String>,
    /// The names and types of the parameters.
    pub parameters: Vec<(String, String)>,
    /// What follows `where`.
    pub predicates: Vec<String>,
    /// `type Location`
    pub location: Option<Text>,
    /// `type Error`
    pub error: Option<Text>,
    /// The `enum` of `extern`.
    pub tokens: Option<Tokens>,
    /// `match`, and each `else` after it.
    pub rungs: Vec<Vec<MatchEntry>>,
    /// The nonterminals and macros, in order.
    pub rules: Vec<Rule>,
    /// The comments that stand in no code, in order.
    pub comments: Vec<Span>,
}

/// `enum Type { ... }`
#[derive(Clone, Debug)]
pub struct Tokens {
    /// The type of the tokens.
    pub ty: Text,
    /// The terminals.
    pub conversions: Vec<Conversion>,
}

/// `"name" => Token::Name(<Type>)`
#[derive(Clone, Debug)]
pub struct Conversion {
    /// Each `#[cfg]`.
    pub conditions: Vec<Cfg>,
    /// The terminal.
    pub terminal: Terminal,
    /// The pattern, with `$$` for each `<Type>`.
    pub pattern: String,
    /// Those types.
    pub types: Vec<String>,
    /// All of it.
    pub span: Span,
}

/// One line of a `match`.
#[derive(Clone, Debug)]
pub struct MatchEntry {
    /// Each `#[cfg]`.
    pub conditions: Vec<Cfg>,
    /// A literal or a regular expression. `_` has none.
    pub pattern: Option<Terminal>,
    /// What the rules call it. Text that is skipped has no name.
    pub terminal: Option<Terminal>,
    /// The pattern.
    pub span: Span,
}

/// The name of a terminal. The order is LALRPOP's.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Terminal {
    /// `"+"`, with its escapes decoded.
    Literal(String),
    /// `r"[0-9]+"`
    Regex(String),
    /// `Number`. In a rule it may also be a nonterminal or a macro's parameter.
    Name(String),
}

/// As LALRPOP's errors spell it.
impl fmt::Display for Terminal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Terminal::Literal(text) => write!(f, "{text:?}"),
            Terminal::Regex(text) => write!(f, "r#{text:?}#"),
            Terminal::Name(name) => f.write_str(name),
        }
    }
}

/// What `#[cfg(...)]` says.
#[derive(Clone, Debug)]
pub enum Cfg {
    /// `feature = "name"`
    Feature(String),
    /// `not(...)`
    Not(Box<Cfg>),
    /// `all(...)`
    All(Vec<Cfg>),
    /// `any(...)`
    Any(Vec<Cfg>),
}

/// `pub Name<Parameters>: Type = alternatives`
#[derive(Clone, Debug)]
pub struct Rule {
    /// Each `#[cfg]`.
    pub conditions: Vec<Cfg>,
    /// `#[inline]`
    pub is_inline: bool,
    /// `pub` or `pub(...)`, for a start symbol.
    pub visibility: Option<String>,
    /// The left side.
    pub name: Text,
    /// Those of a macro.
    pub parameters: Vec<String>,
    /// The declared type.
    pub ty: Option<String>,
    /// The right sides.
    pub alternatives: Vec<Alternative>,
    /// All of it, with its attributes.
    pub span: Span,
}

/// One right side.
#[derive(Clone, Debug, Default)]
pub struct Alternative {
    /// Each `#[cfg]`.
    pub conditions: Vec<Cfg>,
    /// `#[precedence(level = "...")]`
    pub level: Option<u32>,
    /// `#[assoc(side = "...")]`, with its place.
    pub side: Option<(Side, Span)>,
    /// The symbols.
    pub items: Vec<Item>,
    /// `if Parameter == "text"`
    pub guard: Option<Guard>,
    /// What follows the `=>`.
    pub action: Option<Action>,
    /// The symbols, or without any the `=>`.
    pub span: Span,
    /// All of it, with its attributes and its action.
    pub extent: Span,
}

/// Which uses of its own nonterminal an alternative takes from its own level of precedence.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    /// The first.
    Left,
    /// The last.
    Right,
    /// None.
    None,
    /// All.
    All,
}

/// A condition on a macro's argument.
#[derive(Clone, Debug)]
pub struct Guard {
    /// The parameter.
    pub parameter: Text,
    /// `~~` or `!~`: the text is a regular expression.
    pub is_regex: bool,
    /// `!=` or `!~`
    pub is_negated: bool,
    /// What the argument is compared with.
    pub text: Text,
}

/// How an alternative makes its value.
#[derive(Clone, Debug)]
pub enum Action {
    /// `=> code`
    Code(Text),
    /// `=>? code`
    Fallible(Text),
    /// `=>@L`
    Lookahead,
    /// `=>@R`
    Lookbehind,
}

/// A symbol of an alternative or a group.
#[derive(Clone, Debug)]
pub struct Item {
    /// What becomes of its value.
    pub binding: Binding,
    /// The symbol.
    pub symbol: Symbol,
}

/// The angle brackets around a symbol.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Binding {
    /// There are none.
    None,
    /// `<Symbol>`
    Chosen,
    /// `<pattern:Symbol>`
    Named(String),
}

/// A symbol with its place.
#[derive(Clone, Debug)]
pub struct Symbol {
    /// What it is.
    pub form: Form,
    /// Where it stands, without any binding.
    pub span: Span,
}

/// The forms of a [`Symbol`].
#[derive(Clone, Debug)]
pub enum Form {
    /// A terminal, or a name.
    Atom(Terminal),
    /// `Macro<arguments>`
    Call(String, Vec<Symbol>),
    /// `<Symbol>` as an argument. It is selected where its parameter stands without brackets.
    Chosen(Box<Symbol>),
    /// `(a <b>)`
    Group(Vec<Item>),
    /// A symbol with `?`, `*` or `+`.
    Repeat(Box<Symbol>, char),
    /// `@L`
    Lookahead,
    /// `@R`
    Lookbehind,
    /// `!`
    Error,
}

impl Symbol {
    /// Its name, if it is nothing else.
    pub fn name(&self) -> Option<&str> {
        if let Form::Atom(Terminal::Name(name)) = &self.form { Some(name) } else { None }
    }

    /// Calls `change` on each atom in it, from left to right.
    pub fn for_each_atom(&mut self, change: &mut dyn FnMut(&mut Symbol)) {
        match &mut self.form {
            Form::Atom(_) => change(self),
            Form::Call(_, arguments) => {
                arguments.iter_mut().for_each(|it| it.for_each_atom(change))
            }
            Form::Group(items) => items.iter_mut().for_each(|it| it.symbol.for_each_atom(change)),
            Form::Chosen(inner) | Form::Repeat(inner, _) => inner.for_each_atom(change),
            Form::Lookahead | Form::Lookbehind | Form::Error => {}
        }
    }
}

/// The positions of the items that `<>` stands for: those in brackets, or all if none is.
pub fn selected(items: &[Item]) -> Vec<usize> {
    let is_named = |item: &Item| matches!(item.binding, Binding::Named(_));
    let has_names = items.iter().any(is_named);
    let has_brackets = items.iter().any(|item| item.binding != Binding::None);
    let is_selected = |item: &Item| match has_names {
        true => is_named(item),
        false => !has_brackets || item.binding == Binding::Chosen,
    };
    (0..items.len()).filter(|&position| is_selected(&items[position])).collect()
}

/// In one spelling, so that two symbols are the same if they read alike.
impl fmt::Display for Symbol {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.form {
            Form::Atom(terminal) => terminal.fmt(f),
            Form::Call(name, arguments) => {
                let arguments: Vec<String> = arguments.iter().map(Symbol::to_string).collect();
                write!(f, "{name}<{}>", arguments.join(", "))
            }
            Form::Group(items) => {
                let spelled = |Item { binding, symbol }: &Item| match binding {
                    Binding::None => symbol.to_string(),
                    _ => format!("<{symbol}>"),
                };
                write!(f, "({})", items.iter().map(spelled).collect::<Vec<_>>().join(" "))
            }
            Form::Chosen(inner) => write!(f, "<{inner}>"),
            Form::Repeat(inner, operator) => write!(f, "{inner}{operator}"),
            Form::Lookahead => f.write_str("@L"),
            Form::Lookbehind => f.write_str("@R"),
            Form::Error => f.write_str("!"),
        }
    }
}
