//! The `Token` enum, or the patterns that find the grammar's tokens in a type of the user's.

use muskox_runtime::internal::Order;

use super::Module;
use super::names::has_variant;
use super::writer::{Writer, code_span, put};
use crate::gather::Gather;
use crate::grammar::{Token, TokenId, Type};
use crate::syntax::host::{self, Piece};

impl Module<'_> {
    fn own_token_type(&self) -> Option<&Type> {
        self.grammar.settings.token_type.as_ref().filter(|_| !self.tree)
    }

    fn input_tokens(&self) -> impl Iterator<Item = (TokenId, &Token)> {
        self.grammar
            .token_ids()
            .zip(&self.grammar.tokens)
            .filter(|&(id, _)| has_variant(self.grammar, id))
    }

    /// The type that a token's variant holds.
    pub(super) fn payload<'t>(&self, token: &'t Token) -> Option<&'t Type> {
        token.ty.as_ref().filter(|ty| !self.tree && ty.is_stored())
    }
}

pub(super) fn write_enum(out: &mut Writer, module: &Module) {
    if module.own_token_type().is_some() {
        return;
    }
    let allowed = "dead_code, non_camel_case_types, private_interfaces, clippy::style, clippy::perf, clippy::pedantic, clippy::type_complexity";
    out.item(&format!("The tokens of {}.", code_span(&module.file_name)), allowed);
    put!(out, "#[derive({})]", derives(module));
    if module.input_tokens().next().is_some() {
        // A token's column is then its discriminant, and finding it costs nothing.
        out.lines("#[repr(u16)]");
    }
    put!(out, "pub enum Token{} {{", module.token_generics().declaration());
    for (id, token) in module.input_tokens() {
        let payload = module.payload(token).map_or(String::new(), |ty| format!("({ty})"));
        put!(out, "/// {}\n{}{payload} = {id},", code_span(&token.name), module.variants[id]);
    }
    out.lines("}");
    if module.tree {
        write_from_name(out, module);
    }
}

/// Nothing is asked of a value's type, so traits are derived only where all types are known to have them.
fn derives(module: &Module) -> String {
    const EXACT: &[&str] = &[
        "bool", "char", "str", "u8", "u16", "u32", "u64", "u128", "usize", "i8", "i16", "i32",
        "i64", "i128", "isize", "Option",
    ];
    const FLOATS: &[&str] = &["f32", "f64"];
    const OWNED: &[&str] = &[
        "String", "Vec", "Box", "Rc", "Cow", "std", "alloc", "borrow", "string", "vec", "boxed",
        "rc",
    ];
    if let Some(chosen) = module.grammar.settings.token_derive.as_ref().filter(|_| !module.tree) {
        return chosen.clone();
    }
    let types = module.input_tokens().filter_map(|(_, token)| module.payload(token));
    let words: Vec<&str> = types
        .flat_map(|ty| host::significant(ty.as_str()))
        .filter(|(piece, _)| *piece == Piece::Word)
        .map(|(_, word)| word)
        .gather();
    let all_in =
        |lists: &[&[&str]]| words.iter().all(|word| lists.iter().any(|list| list.contains(word)));
    let traits = [
        ("Clone", all_in(&[EXACT, FLOATS, OWNED])),
        ("Copy", all_in(&[EXACT, FLOATS])),
        ("Debug, PartialEq", all_in(&[EXACT, FLOATS, OWNED])),
        ("Eq, Hash", all_in(&[EXACT, OWNED])),
    ];
    traits.iter().filter(|(_, holds)| *holds).map(|(name, _)| *name).gather().join(", ")
}

fn write_from_name(out: &mut Writer, module: &Module) {
    let mut spellings = module.grammar.token_spellings();
    spellings.retain(|&(_, id)| has_variant(module.grammar, id));
    // Of two that are spelled alike, the later wins.
    spellings.reverse();
    spellings.order_by_key(|(spelling, _)| spelling.clone());
    spellings.dedup_by(|later, kept| later.0 == kept.0);
    out.item("", "dead_code, clippy::pedantic");
    out.lines("impl Token {\n/// The token that the grammar spells so: `NUM`, `'+'`. A bare `+` or an alias works too.\n#[must_use]");
    put!(
        out,
        "pub fn from_name(name: &str) -> yy::Option<Self> {{\nstatic NAMES: [(&str, Token); {}] = [",
        spellings.len()
    );
    spellings
        .iter()
        .for_each(|(spelling, id)| put!(out, "({spelling:?}, Token::{}),", module.variants[*id]));
    out.lines("];\nNAMES.binary_search_by_key(&name, |entry| entry.0).ok().map(|found| NAMES[found].1)\n}\n}");
}

/// Each token with the pattern that matches it, in the order in which to try them. `binding` takes its value.
fn patterns(module: &Module, binding: &str) -> Vec<(TokenId, String)> {
    let own = module.own_token_type();
    let path = own.map_or("Token", |ty| ty.as_str().split('<').next().unwrap_or_default());
    let used = module.grammar.used_tokens();
    let tokens = module.input_tokens().filter(|(id, token)| {
        own.is_none() || used.contains(*id) || token.fallback.is_some() || token.mapping.is_some()
    });
    let patterns = tokens.map(|(id, token)| {
        let pattern =
            match (token.mapping.as_ref().filter(|_| own.is_some()), module.payload(token)) {
                (None, None) => format!("{path}::{}", module.variants[id]),
                (None, Some(_)) => format!("{path}::{}({binding})", module.variants[id]),
                (Some(mapping), payload) => {
                    let pattern = fill_in(&mapping.text, binding);
                    if payload.is_some() && binding != "_" && pattern == fill_in(&mapping.text, "_")
                    {
                        format!("{binding} @ ({pattern})")
                    } else {
                        pattern
                    }
                }
            };
        (id, pattern)
    });
    let mut patterns: Vec<_> = patterns.gather();
    // `Word("if")` has to come before `Word($$)`.
    patterns.order_by_key(|(id, _)| {
        own.is_some() && module.payload(&module.grammar.tokens[*id]).is_some()
    });
    patterns
}

/// `pattern` on one line, with `binding` for each `$$`.
fn fill_in(pattern: &str, binding: &str) -> String {
    let mut filled = String::new();
    let mut copied = 0;
    for (piece, span) in host::pieces(pattern).filter(|(piece, _)| *piece != Piece::Comment) {
        if span.start < copied {
            continue;
        }
        filled += if span.start > copied && !filled.is_empty() { " " } else { "" };
        let is_value = piece == Piece::Mark(b'$') && pattern[span.end..].starts_with('$');
        filled += if is_value { binding } else { &pattern[span.range()] };
        copied = span.end + usize::from(is_value);
    }
    filled
}

/// The body of `Values::kind`.
pub(super) fn write_kind(out: &mut Writer, module: &Module) {
    if module.tree && module.input_tokens().next().is_some() {
        return out.lines("*token as u16");
    }
    out.lines("match *token {");
    patterns(module, "_")
        .iter()
        .for_each(|(id, pattern)| out.indented(&format!("{pattern} => {id},")));
    if module.own_token_type().is_some() {
        put!(out, "_ => {},", module.grammar.tokens.len());
    }
    out.lines("}");
}

/// The body of `Values::shift`.
pub(super) fn write_shift(out: &mut Writer, module: &Module) {
    let stack = |id: TokenId| module.stack(module.grammar.tokens[id].ty.as_ref());
    let mut patterns = patterns(module, "value");
    let is_generated = module.own_token_type().is_none();
    if is_generated {
        patterns.retain(|&(id, _)| stack(id).is_some());
        patterns.order_by_key(|&(id, _)| stack(id));
    }
    out.lines("match token {");
    // One arm for all the variants of a type is one branch for the processor to predict.
    for arm in patterns.chunk_by(|a, b| is_generated && stack(a.0) == stack(b.0)) {
        let ((id, last), others) = (&arm[arm.len() - 1], &arm[..arm.len() - 1]);
        others.iter().for_each(|(_, pattern)| out.indented(&format!("{pattern} |")));
        out.indented(&match stack(*id) {
            Some(stack) => format!("{last} => yy::push(&mut self.stack{stack}, value),"),
            None => format!("{last} => {{}}"),
        });
    }
    out.lines("_ => {}\n}");
}
