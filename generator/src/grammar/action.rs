//! How the value of a rule is made.

use std::fmt;
use std::rc::Rc;

use crate::gather::Gather;
use crate::index::index_type;
use crate::source::Span;
use crate::syntax::Text;
use crate::syntax::host::{self, Piece};

index_type! {
    /// An [`Action`] of the grammar.
    ActionId
}

/// A Rust type, as text. Two types are the same when they are written alike but for white space.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Type(Rc<str>);

impl Type {
    /// The type written as `text`, in the usual spacing and on one line.
    pub fn new(text: &str) -> Self {
        let mut spaced = String::new();
        let mut wants_space = false;
        let mut after_word = false;
        for (piece, text) in host::significant(text) {
            let is_word = !matches!(piece, Piece::Mark(_));
            if matches!(text, "+" | "=" | "-")
                || (wants_space && !matches!(text, ")" | ">"))
                || (after_word && is_word)
            {
                spaced.push(' ');
            }
            spaced.push_str(text);
            wants_space = matches!(text, "," | ";" | "+" | "=" | "mut" | "dyn")
                || spaced.ends_with("->")
                || (piece == Piece::Lifetime && spaced[..spaced.len() - text.len()].ends_with('&'));
            after_word = is_word;
        }
        Self(spaced.into())
    }

    /// The type of a value. A lifetime that it leaves out is that of the input.
    pub(super) fn of_value(text: &str) -> Self {
        let pieces: Vec<(Piece, &str)> = host::significant(text).gather();
        // In the arguments of a function, a lifetime that is left out is the function's own.
        let function = pieces
            .iter()
            .position(|(_, text)| matches!(*text, "fn" | "Fn" | "FnMut" | "FnOnce"))
            .unwrap_or(pieces.len());
        let named = pieces.iter().enumerate().map(|(position, &(_, text))| match text {
            "&" if position < function
                && pieces.get(position + 1).is_some_and(|next| next.0 != Piece::Lifetime) =>
            {
                "&'input"
            }
            "'_" if position < function => "'input",
            _ => text,
        });
        Self::new(&named.gather().join(" "))
    }

    /// `()`
    pub fn unit() -> Self {
        Self::new("()")
    }

    /// The type of what has been reported as faulty. It clashes with no other.
    pub(super) fn unknown() -> Self {
        Self::new("{unknown}")
    }

    pub(super) fn clashes_with(&self, other: &Type) -> bool {
        let unknown = Type::unknown();
        self != other && !self.0.contains(unknown.as_str()) && !other.0.contains(unknown.as_str())
    }

    /// The text of a token that the built-in lexer found.
    pub fn text() -> Self {
        Self::new("&'input str")
    }

    /// The type as Rust source.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// Whether there is anything to store: a unit is not kept on any stack.
    pub fn is_stored(&self) -> bool {
        self.as_str() != "()"
    }

    /// The type with each name for which `replacement` has a type replaced by it.
    pub(super) fn substitute(&self, replacement: impl Fn(&str) -> Option<Type>) -> Type {
        let pieces = host::significant(self.as_str()).scan("", |previous, (piece, text)| {
            let is_path_tail = std::mem::replace(previous, text) == ":";
            let replaced =
                (piece == Piece::Word && !is_path_tail).then(|| replacement(text)).flatten();
            Some(replaced.map_or_else(|| text.to_owned(), |ty| ty.to_string()))
        });
        Type::new(&pieces.gather().join(" "))
    }
}

impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

/// What an [`Action`] does.
#[derive(Clone, Debug)]
pub enum Body {
    /// It runs the user's code.
    Code(Text),
    /// It runs code of the standard library, which has no place in the user's file.
    Library(Text),
    /// No action is written: `$$ = $1`, where there is a type.
    First,
    /// A group without an action: the values of the symbols that have one, as a tuple if several.
    Tuple,
}

/// What an action can refer to at one `$n` position.
#[derive(Clone, Debug)]
pub struct Input {
    /// The name for `$name`: its `[label]`, or else the symbol's own name.
    pub name: Option<String>,
    /// The name is a `[label]`, which Rust code can also use without its `$`.
    pub is_labelled: bool,
    /// What stands there, for messages.
    pub written: String,
    /// The type of its value.
    pub ty: Option<Type>,
    /// Where it stands.
    pub span: Span,
}

/// The semantics of one alternative as it was written, or of one mid-rule action.
#[derive(Clone, Debug)]
pub struct Action {
    /// What it does.
    pub body: Body,
    /// The left side, as the target of `$$`.
    pub output: Input,
    /// `$1`, `$2` and so on.
    pub inputs: Vec<Input>,
    /// Its inputs stay on the stack, so it can only borrow them.
    pub mid_rule: bool,
    /// The alternative.
    pub span: Span,
}

impl Action {
    /// A block outside the rules, which gives a value of type `ty`. One of the lexer's sees `$text`.
    pub fn of_block(code: &Text, ty: Option<Type>, sees_text: bool) -> Self {
        let input = |name: &str, ty| Input {
            name: Some(name.to_owned()),
            is_labelled: false,
            written: name.to_owned(),
            ty,
            span: code.span,
        };
        let inputs = sees_text.then(|| input("text", Some(Type::text()))).into_iter().gather();
        let output = Input { name: None, ..input("this block", ty) };
        Self { body: Body::Code(code.clone()), output, inputs, mid_rule: false, span: code.span }
    }

    /// The code, if it has any.
    pub fn code(&self) -> Option<&Text> {
        match &self.body {
            Body::Code(code) | Body::Library(code) => Some(code),
            Body::First | Body::Tuple => None,
        }
    }

    /// The type that a group without an action gives, unless none of its symbols has a value.
    pub(super) fn tuple_type(&self) -> Option<Type> {
        let types =
            self.inputs.iter().filter_map(|input| input.ty.as_ref().filter(|ty| ty.is_stored()));
        match types.map(Type::as_str).gather()[..] {
            _ if !matches!(self.body, Body::Tuple) => None,
            [] => None,
            [only] => Some(Type::new(only)),
            ref several => Some(Type::new(&format!("({})", several.join(", ")))),
        }
    }
}

/// An action, with where each of its inputs comes from.
#[derive(Clone, Debug)]
pub struct Recipe {
    /// The action.
    pub action: ActionId,
    /// One for each input. Together they cover the rule's right side from left to right, or for a
    /// mid-rule action the rule's context.
    pub parts: Vec<Part>,
}

impl Recipe {
    /// How many actions run for it, its own included.
    pub(super) fn size(&self) -> usize {
        let inlined = self.parts.iter().map(|part| match part {
            Part::Symbol => 0,
            Part::Inlined(recipe) => recipe.size(),
        });
        1 + inlined.sum::<usize>()
    }
}

/// The source of one input.
#[derive(Clone, Debug)]
pub enum Part {
    /// The next symbol.
    Symbol,
    /// An inline rule or group, which covers as many symbols as its own parts do.
    Inlined(Rc<Recipe>),
}

impl Part {
    /// How many symbols it covers.
    pub fn width(&self) -> usize {
        match self {
            Part::Symbol => 1,
            Part::Inlined(recipe) => recipe.parts.iter().map(Part::width).sum(),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Type;

    #[test]
    fn types_are_spaced_alike() {
        for tidy in [
            "&'a mut [u8; 4]",
            "&'a [T]",
            "Box<dyn Fn(A, B) -> C + 'a>",
            "(u8,)",
            "a::B<'x, Item = &str>",
        ] {
            assert_eq!(Type::new(tidy).as_str(), tidy);
        }
        assert_eq!(Type::new("Vec < ( A ,\n B ) > // c").as_str(), "Vec<(A, B)>");
    }

    #[test]
    fn substitution_takes_whole_names() {
        let ty = Type::new("(X, XY, m::X, fn(X) -> X)")
            .substitute(|name| (name == "X").then(|| Type::new("&'a str")));
        assert_eq!(ty.as_str(), "(&'a str, XY, m::X, fn(&'a str) -> &'a str)");
    }
}
