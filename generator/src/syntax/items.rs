//! The names that a prologue or an epilogue defines and imports, as far as its text shows them.

use super::ast::Text;
use super::host::{self, Piece};
use crate::hash::{Map, Set};
use crate::source::Span;

/// The items of some Rust code.
#[derive(Clone, Debug, Default)]
pub struct Items {
    /// The types, traits and modules that it defines, and all that it imports.
    pub types: Map<String, Span>,
    /// The functions, constants and statics that it defines.
    pub values: Map<String, Span>,
    /// Where it has a `use ...::*`.
    pub glob: Option<Span>,
    /// It calls a macro, which may define anything.
    has_macro_call: bool,
    /// The names that it imports from the standard library.
    standard: Set<String>,
}

impl Items {
    /// Reads all of `code`.
    pub fn new(code: &[&Text]) -> Self {
        let mut items = Items::default();
        code.iter().for_each(|code| items.read_imports(code));
        // A derive macro such as thiserror's `Error` is no type, and takes no type's name.
        for derived in code.iter().flat_map(|code| code.text.split("derive(").skip(1)) {
            let list = derived.split(')').next().unwrap_or_default();
            list.split(',').for_each(|name| _ = items.types.remove(name.trim()));
        }
        code.iter().for_each(|code| items.read_definitions(code));
        items
    }

    /// Whether there is an item of this name.
    pub fn defines(&self, name: &str) -> bool {
        self.types.contains_key(name) || self.values.contains_key(name)
    }

    /// Whether there may be items that cannot be seen.
    pub fn is_open(&self) -> bool {
        self.glob.is_some() || self.has_macro_call
    }

    /// Whether there is a type of this name that is not the standard library's.
    pub fn redefines(&self, name: &str) -> bool {
        self.types.contains_key(name) && !self.standard.contains(name)
    }

    /// The pieces of `code` that stand outside all items' bodies, with the braces of `use` trees.
    /// An item under `#[cfg]` may not be there, and is left out.
    fn outer_pieces(code: &Text) -> Vec<(&str, Span, bool)> {
        let (mut depth, mut in_use, mut is_conditional) = (0, false, false);
        let mut outer = Vec::new();
        for (piece, text, span) in host::located(&code.text) {
            in_use |= depth == 0 && text == "use";
            if !in_use {
                depth += i32::from(matches!(piece, Piece::Mark(b'{' | b'(' | b'[')));
                depth -= i32::from(matches!(piece, Piece::Mark(b'}' | b')' | b']')));
            }
            is_conditional |= depth == 0 && code.text[span.start..].starts_with("#[cfg(");
            if is_conditional {
                is_conditional = depth > 0 || !(text == ";" || (text == "}" && !in_use));
            } else if depth == 0 {
                outer.push((
                    text,
                    Span::new(code.span.start + span.start, code.span.start + span.end),
                    in_use,
                ));
            }
            in_use &= text != ";";
        }
        outer
    }

    fn read_imports(&mut self, code: &Text) {
        let pieces = Self::outer_pieces(code);
        // The names before each open brace, for `self`.
        let mut parents = Vec::new();
        let mut is_standard = false;
        for (position, &(text, span, _)) in pieces.iter().enumerate().filter(|(_, piece)| piece.2) {
            let ends_path = pieces.get(position + 1).is_some_and(|next| ",};".contains(next.0));
            is_standard =
                text != "use" && (is_standard || ["std", "core", "alloc"].contains(&text));
            self.standard.extend(is_standard.then(|| text.to_owned()));
            match text {
                "{" => parents.push(pieces[position.saturating_sub(3)].0),
                "}" => _ = parents.pop(),
                "*" => self.glob = self.glob.or(Some(span)),
                "self" if ends_path => {
                    _ = self.types.insert(parents.last().unwrap_or(&text).to_string(), span)
                }
                _ if ends_path => _ = self.types.insert(text.to_owned(), span),
                _ => {}
            }
        }
    }

    fn read_definitions(&mut self, code: &Text) {
        for pair in Self::outer_pieces(code).windows(2) {
            self.has_macro_call |= pair[1].0 == "!" && !["macro_rules", ">"].contains(&pair[0].0);
            let names = match pair[0].0 {
                "struct" | "enum" | "union" | "type" | "trait" | "mod" => &mut self.types,
                "fn" | "const" | "static" => &mut self.values,
                _ => continue,
            };
            names.insert(pair[1].0.to_owned(), pair[1].1);
        }
    }
}
