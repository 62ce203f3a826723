//! Rust types, as text.

use std::fmt;
use std::rc::Rc;

use crate::collect::CollectVec;
use crate::syntax::host::{self, Piece};

/// The standard library's rules name `Vec` and `Option` by this path, since the user may have others.
const RUNTIME: &str = "yy::";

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
            // A string in a constant can have a line end.
            spaced.push_str(&text.replace('\n', "\\n"));
            wants_space = matches!(text, "," | ";" | "+" | "=" | "mut" | "dyn")
                || spaced.ends_with("->")
                || (piece == Piece::Lifetime && spaced[..spaced.len() - text.len()].ends_with('&'));
            after_word = is_word;
        }
        Self(spaced.into())
    }

    /// The type of a value. A lifetime that it leaves out is that of the input.
    pub(super) fn of_value(text: &str) -> Self {
        Self::with_lifetimes(text, &mut || "'input".to_owned())
    }

    /// The type written as `text`, with what `name` gives for each lifetime that it leaves out.
    pub(crate) fn with_lifetimes(text: &str, name: &mut dyn FnMut() -> String) -> Self {
        let pieces: Vec<(Piece, &str)> = host::significant(text).collect_vec();
        let mut named = Vec::new();
        // Up to here, a lifetime that is left out is a function's own.
        let mut signature_end = 0;
        for (position, &(_, text)) in pieces.iter().enumerate() {
            let next = pieces.get(position + 1);
            named.push(match text {
                _ if position < signature_end => text.to_owned(),
                "fn" | "Fn" | "FnMut" | "FnOnce" if next.is_some_and(|next| next.1 == "(") => {
                    signature_end = position + 1 + signature_length(&pieces[position + 1..]);
                    text.to_owned()
                }
                "&" if next.is_some_and(|next| next.0 != Piece::Lifetime) => format!("&{}", name()),
                "'_" => name(),
                _ => text.to_owned(),
            });
        }
        Self::new(&named.join(" "))
    }

    /// `()`
    pub fn unit() -> Self {
        Self::new("()")
    }

    /// The type of what has been reported as faulty. It clashes with no other.
    pub fn unknown() -> Self {
        Self::new("{unknown}")
    }

    /// Whether the two are written alike, but for the paths of the standard library's rules.
    pub fn is_alike(&self, other: &Type) -> bool {
        self == other || self.to_string() == other.to_string()
    }

    pub(super) fn clashes_with(&self, other: &Type) -> bool {
        let is_known = |ty: &Type| !ty.0.contains(Type::unknown().as_str());
        !self.is_alike(other) && is_known(self) && is_known(other)
    }

    /// The type as Rust source.
    pub fn as_str(&self) -> &str {
        &self.0
    }

    /// The type without its generic arguments.
    pub fn name(&self) -> &str {
        self.0.split('<').next().unwrap_or_default()
    }

    /// Whether there is anything to store: a unit is not kept on any stack.
    pub fn is_stored(&self) -> bool {
        self.as_str() != "()"
    }

    /// The type with each name for which `replacement` has a type replaced by it.
    pub fn substitute(&self, replacement: impl Fn(&str) -> Option<Type>) -> Type {
        let pieces = host::significant(self.as_str()).scan("", |previous, (piece, text)| {
            let is_path_tail = std::mem::replace(previous, text) == ":";
            let replaced =
                (piece == Piece::Word && !is_path_tail).then(|| replacement(text)).flatten();
            Some(replaced.map_or_else(|| text.to_owned(), |ty| ty.as_str().to_owned()))
        });
        Type::new(&pieces.collect_vec().join(" "))
    }
}

/// The type as a user would write it. Generated code takes [`Type::as_str`].
impl fmt::Display for Type {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut copied = 0;
        for (at, _) in self.0.match_indices(RUNTIME) {
            if !self.0[..at].bytes().last().is_some_and(|it| host::is_word_byte(it) || it == b':') {
                f.write_str(&self.0[copied..at])?;
                copied = at + RUNTIME.len();
            }
        }
        f.write_str(&self.0[copied..])
    }
}

/// How many of `pieces`, which begin with a function's `(`, take their lifetimes from the function:
/// its arguments, and its result if an argument has a lifetime to give.
fn signature_length(pieces: &[(Piece, &str)]) -> usize {
    let close = 1 + host::type_length(&pieces[1..], &[]);
    let lends =
        pieces[..close].iter().any(|&(piece, text)| text == "&" || piece == Piece::Lifetime);
    match pieces.get(close + 1..) {
        Some(result) if lends => close + 1 + host::type_length(result, &[",", "+", ";"]),
        _ => close,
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
    fn a_lifetime_that_is_left_out_is_the_inputs_unless_it_is_a_functions() {
        for (written, meant) in [
            ("(fn() -> usize, &str)", "(fn() -> usize, &'input str)"),
            ("Box<dyn Fn(&str) -> &str + '_>", "Box<dyn Fn(&str) -> &str + 'input>"),
            ("Box<dyn Fn(u8) -> &str>", "Box<dyn Fn(u8) -> &'input str>"),
            ("(fn(&u8) -> Vec<&u8>, A<'_>)", "(fn(&u8) -> Vec<&u8>, A<'input>)"),
            ("Kind<Fn, &str>", "Kind<Fn, &'input str>"),
        ] {
            assert_eq!(Type::of_value(written).as_str(), meant);
        }
    }

    #[test]
    fn substitution_takes_whole_names() {
        let ty = Type::new("(X, XY, m::X, fn(X) -> X)")
            .substitute(|name| (name == "X").then(|| Type::new("&'a str")));
        assert_eq!(ty.as_str(), "(&'a str, XY, m::X, fn(&'a str) -> &'a str)");
    }
}
