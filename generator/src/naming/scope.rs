//! The names in the generated module, which the grammar's own code shares.
//!
//! A name that the user's code defines or imports stays the user's. The generated item then gets a
//! prefix, or if it is only a second name for another, is left out. Behind `use ast::*` nothing can
//! be seen, and there a name counts as the user's only where the generated item could not be meant.

use super::generics::Generics;
use super::{constants, identifiers};
use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::grammar::{Body, Grammar, Type};
use crate::hash::Set;
use crate::source::Span;
use crate::syntax::host::{self, Piece};
use crate::syntax::{Items, Text};

const TYPES: [&str; 5] = ["Token", "TerminalKind", "Error", "Parser", "Lexer"];
const FUNCTIONS: [&str; 3] = ["parse", "parse_tokens", "try_parse_tokens"];

/// What the user's code does with names.
#[derive(Default)]
pub struct Scope {
    /// What it defines and imports.
    pub items: Items,
    /// Its constants and statics in lower case, which no variable can be named after.
    pub constants: Vec<String>,
    /// The names that it uses without a path.
    mentioned: Set<String>,
    /// Those among them that stand in the types of symbols and parameters.
    in_types: Set<String>,
}

impl Scope {
    /// Reads all the Rust of `grammar`.
    pub fn new(grammar: &Grammar) -> Self {
        let (items, constants) = (grammar.settings.items.clone(), constants::find(grammar));
        let mut scope = Scope { items, constants, ..Scope::default() };
        // An import may be a module's, and that can have the name of a function.
        for name in FUNCTIONS {
            let Some(&span) = scope.items.types.get(name) else { continue };
            let is_module = |text: &str| {
                text.contains(&format!("{name}::")) || text.contains(&format!("mod {name}"))
            };
            let types =
                grammar.nonterminals.iter().filter_map(|one| one.ty.as_ref()).map(Type::as_str);
            if !users_code(grammar).iter().map(|code| &*code.text).chain(types).any(is_module) {
                scope.items.values.insert(name.to_owned(), span);
            }
        }
        if let Some(glob) = scope.items.glob {
            scope.read_uses(grammar, glob);
        }
        scope
    }

    /// Finds the names that must come from the glob, since the generated item does not fit their use.
    fn read_uses(&mut self, grammar: &Grammar, glob: Span) {
        let settings = &grammar.settings;
        let of_tokens = || grammar.tokens.iter().filter_map(|token| token.ty.as_ref());
        let is_token_generic = !Generics::new(grammar).mentioned_in(of_tokens()).is_empty();
        let needs_arguments = |name| name == "Vec" || (name == "Token" && is_token_generic);
        let mut taken: Vec<&str> = Vec::new();
        let types = grammar.actions.iter().filter_map(|action| action.output.ty.as_ref());
        let types =
            types.chain(of_tokens()).chain(&settings.token_type).chain(&settings.error_type);
        let mut seen = Set::default();
        for ty in types.filter(|ty| seen.insert(*ty)) {
            for (name, next) in bare_names(ty.as_str()) {
                self.in_types.insert(name.to_owned());
                taken.extend((needs_arguments(name) && next[0] != "<").then_some(name));
            }
        }
        let parameters = settings.parameters.iter().flat_map(|it| bare_names(it.ty.as_str()));
        self.in_types.extend(parameters.map(|(name, _)| name.to_owned()));
        let contains =
            |ty: &Type, wanted| bare_names(ty.as_str()).iter().any(|(name, _)| *name == wanted);
        taken
            .extend(settings.error_type.iter().filter(|ty| contains(ty, "Error")).map(|_| "Error"));
        taken.extend(of_tokens().find(|ty| ty.as_str() == "Token").map(|_| "Token"));

        let variants = identifiers::variants(grammar);
        for code in users_code(grammar) {
            for (name, next) in bare_names(&code.text) {
                self.mentioned.insert(name.to_owned());
                let is_foreign = match next {
                    _ if !TYPES.contains(&name) && name != "Vec" => false,
                    ["{", _, ":"] | ["{", _, ","] => true,
                    [":", ":", item] if name == "Token" && item == "new" => true,
                    [":", ":", item] if item.starts_with(char::is_uppercase) => {
                        name != "TerminalKind"
                            && (name != "Token" || !variants.iter().any(|variant| variant == item))
                    }
                    _ => false,
                };
                taken.extend(is_foreign.then_some(name));
            }
        }
        taken
            .into_iter()
            .for_each(|name| _ = self.items.types.entry(name.to_owned()).or_insert(glob));
    }

    /// The name of the generated type or function that is usually called `usual`.
    pub fn name(&self, usual: &str) -> String {
        match self.taken(usual) {
            None => usual.to_owned(),
            Some(_) if usual.starts_with(char::is_lowercase) => format!("yy_{usual}"),
            Some(_) => format!("Yy{usual}"),
        }
    }

    fn taken(&self, name: &str) -> Option<Span> {
        let names = if name.starts_with(char::is_lowercase) {
            &self.items.values
        } else {
            &self.items.types
        };
        names.get(name).copied()
    }

    /// Says which generated items give way to the user's, and where the user may mean one of their own.
    pub fn check(&self, grammar: &Grammar, diagnostics: &mut Diagnostics) {
        let is_generated = |name: &&str| match *name {
            "Token" => grammar.settings.token_type.is_none(),
            "Lexer" | "parse" => grammar.lexicon.is_some(),
            _ => true,
        };
        for name in TYPES.into_iter().chain(FUNCTIONS).filter(is_generated) {
            let (span, message) = match (self.taken(name), self.items.glob) {
                (Some(span), _) => (
                    span,
                    format!("`{name}` is yours, so the generated one is `{}`", self.name(name)),
                ),
                (None, Some(glob)) if self.in_types.contains(name) => (
                    glob,
                    format!(
                        "`{name}` is the generated one; if this has another, import it by name"
                    ),
                ),
                _ => continue,
            };
            diagnostics.push(Diagnostic::remark(Code::NameTaken, message).at(span));
        }
    }

    /// The constants that generated functions have no need to see.
    pub fn hidden_constants(&self, grammar: &Grammar) -> Vec<String> {
        let hidden = self.constants.iter().filter(|name| !constants::is_copied(grammar, name));
        hidden.cloned().collect_vec()
    }

    /// Whether a generated item of this name could take the place of one of the user's.
    pub fn may_define(&self, name: &str) -> bool {
        self.items.defines(name) || self.mentioned.contains(name) || self.in_types.contains(name)
    }
}

/// All the Rust that the user has written.
pub(super) fn users_code(grammar: &Grammar) -> Vec<&Text> {
    let settings = &grammar.settings;
    let actions = grammar.actions.iter().filter_map(|action| match &action.body {
        Body::Code(code) => Some(code),
        _ => None,
    });
    let blocks = grammar.lexicon.iter().flat_map(|lexicon| {
        lexicon.hooks().chain(lexicon.rules.iter().filter_map(|rule| rule.value.as_ref()))
    });
    let others =
        grammar.tokens.iter().flat_map(|token| token.mapping.iter().chain(&token.inserted_value));
    let items = settings.prologue.iter().chain(&settings.epilogue).chain(&settings.initial_actions);
    actions.chain(blocks).chain(others).chain(items).collect_vec()
}

/// Each word of `code` that no path, `.` or `$` leads to, with the three pieces after it. A name
/// before the body of an `impl` or a function has none, since that brace is not its own.
pub(super) fn bare_names(code: &str) -> Vec<(&str, [&str; 3])> {
    let pieces = host::significant(code).collect_vec();
    let text = |position: usize| pieces.get(position).map_or("", |piece| piece.1);
    let words = (0..pieces.len()).filter(|&position| pieces[position].0 == Piece::Word);
    let each = words.filter_map(|position| {
        let before = [2, 1].map(|distance| text(position.wrapping_sub(distance)));
        let next = match before {
            [":", ":"] | [_, "." | "$"] => return None,
            ["-", ">"] | [_, "for" | "impl"] if text(position + 1) == "{" => [""; 3],
            _ => [1, 2, 3].map(|distance| text(position + distance)),
        };
        Some((text(position), next))
    });
    each.collect_vec()
}
