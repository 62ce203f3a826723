//! The `Token` enum.

use super::Module;
use super::writer::{Writer, code_span, put};
use crate::collect::CollectVec;
use crate::grammar::{Token, TokenId, Type};
use crate::naming::has_variant;
use crate::syntax::host::{self, Piece};

impl Module<'_> {
    pub(super) fn own_token_type(&self) -> Option<&Type> {
        self.grammar.settings.token_type.as_ref()
    }

    pub(super) fn input_tokens(&self) -> impl Iterator<Item = (TokenId, &Token)> {
        self.grammar
            .token_ids()
            .zip(&self.grammar.tokens)
            .filter(|&(id, _)| has_variant(self.grammar, id))
    }

    /// The type that a token's variant holds.
    pub(super) fn payload<'t>(&self, token: &'t Token) -> Option<&'t Type> {
        token.ty.as_ref().filter(|ty| ty.is_stored())
    }
}

pub(super) fn write_enum(out: &mut Writer, module: &Module) {
    if module.own_token_type().is_some() {
        return;
    }
    let allowed = "dead_code, non_camel_case_types, private_interfaces, unreachable_pub, unused_qualifications,
missing_debug_implementations, missing_copy_implementations, variant_size_differences,
clippy::nursery, clippy::style, clippy::perf, clippy::pedantic, clippy::type_complexity";
    out.item(&format!("The tokens of {}.", code_span(&module.file_name)), allowed);
    put!(out, "#[derive({})]", derives(module));
    if module.input_tokens().next().is_some() {
        // A token's column is then its discriminant, and finding it costs nothing.
        out.lines("#[repr(u16)]");
    }
    put!(
        out,
        "pub enum {}{} {{",
        module.scope.name("Token"),
        module.token_generics().declaration()
    );
    for (id, token) in module.input_tokens() {
        let payload = module.payload(token).map_or(String::new(), |ty| format!("({ty})"));
        let place = if payload.is_empty() { String::new() } else { module.place(token.span) };
        put!(
            out,
            "/// {}\n{}{payload} = {id},{place}",
            code_span(&token.name),
            module.variants[id]
        );
    }
    out.lines("}");
    module.output.write_token_items(out, module);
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
    if let Some(chosen) = &module.grammar.settings.token_derive {
        return chosen.clone();
    }
    let types = module.input_tokens().filter_map(|(_, token)| module.payload(token));
    let words: Vec<&str> = types
        .flat_map(|ty| host::significant(ty.as_str()))
        .filter(|(piece, _)| *piece == Piece::Word)
        .map(|(_, word)| word)
        .collect_vec();
    let all_in = |lists: &[&[&str]]| {
        words.iter().all(|word| {
            lists.iter().any(|list| list.contains(word)) && !module.scope.items.redefines(word)
        })
    };
    let traits = [
        ("Clone", all_in(&[EXACT, FLOATS, OWNED])),
        ("Copy", all_in(&[EXACT, FLOATS])),
        ("Debug, PartialEq", all_in(&[EXACT, FLOATS, OWNED])),
        ("Eq, Hash", all_in(&[EXACT, OWNED])),
    ];
    traits.iter().filter(|(_, holds)| *holds).map(|(name, _)| *name).collect_vec().join(", ")
}
