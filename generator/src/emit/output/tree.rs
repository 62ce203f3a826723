//! A syntax tree as the result. The runtime's `TreeBuilder` does the work.

use super::{Output, open_actions, open_make_up, open_reduce};
use crate::emit::code::Functions;
use crate::emit::lexer::Match;
use crate::emit::tables::write_texts;
use crate::emit::values::Field;
use crate::emit::writer::{Writer, put};
use crate::emit::{Module, patterns};
use crate::grammar::{Grammar, Symbol};
use crate::naming::{Generics, has_variant};
use crate::sort::SortIndirectly;

const SHIFT: &str = "self.tree.shift(kind, span);";

pub(in crate::emit) struct Tree;

impl Output for Tree {
    /// A tree has spans, and borrows nothing from the text. The tokens that hooks make can.
    fn generics(&self, grammar: &Grammar) -> Generics {
        if grammar.has_hooks() { Generics::new(grammar) } else { Generics::default() }
    }

    fn result_type(&self, _: &Module, _: Symbol) -> String {
        "yy::Tree".to_owned()
    }

    fn take_result(&self, _: &Module, _: Symbol, values: &str) -> String {
        format!("{values}.tree.finish()")
    }

    fn fields(&self, _: &Module) -> Vec<Field> {
        vec![Field::new("tree", "yy::TreeBuilder".into(), "yy::TreeBuilder::new(&YY_TREE_NAMES)")]
    }

    fn needs_spans(&self, _: &Functions) -> bool {
        true
    }

    fn write_token_items(&self, out: &mut Writer, module: &Module) {
        if !has_payloads(module) {
            write_from_name(out, module);
        }
    }

    fn write_kind(&self, out: &mut Writer, module: &Module) {
        // An enum without variants cannot be cast.
        let is_plain = !has_payloads(module) && module.own_token_type().is_none();
        match module.input_tokens().next().filter(|_| is_plain) {
            Some(_) => out.lines("*token as u16"),
            None => patterns::write_kind(out, module),
        }
    }

    fn write_shift(&self, out: &mut Writer, _: &Module) {
        out.lines(SHIFT);
    }

    fn write_shift_text(&self, out: &mut Writer, _: &Module, _: &[Match]) {
        out.lines(SHIFT);
    }

    fn write_dropping(&self, out: &mut Writer, _: &Module) {
        out.lines("fn discard(&mut self, stack: u16) {\nself.tree.discard();\n}\n");
        out.lines("fn clear(&mut self) {\nself.tree.clear();\n}");
    }

    fn write_actions(&self, out: &mut Writer, module: &Module, _: &Functions) {
        open_actions(out, module);
        open_make_up(out, module);
        put!(out, "{SHIFT}\nyy::Ok(())\n}}\n");
        open_reduce(out, module);
        out.lines("self.tree.reduce(reduction, yy_frames)\n}\n}");
    }

    fn write_tables(&self, out: &mut Writer, module: &Module) {
        let grammar = module.grammar;
        let names = grammar.rules.iter().map(|rule| &grammar.nonterminals[rule.lhs].name);
        write_texts(out, "The left side of each rule.", "YY_LEFT_SIDES", names);
        out.item("", "");
        out.lines("static YY_TREE_NAMES: yy::TreeNames = yy::TreeNames { tables: YY_TABLES, rules: &YY_LEFT_SIDES };");
    }
}

/// Whether some token holds a value, as in a grammar with hooks.
fn has_payloads(module: &Module) -> bool {
    module.input_tokens().any(|(_, token)| module.payload(token).is_some())
}

fn write_from_name(out: &mut Writer, module: &Module) {
    let mut spellings = module.grammar.token_spellings();
    spellings.retain(|&(_, id)| has_variant(module.grammar, id));
    // Of two that are spelled alike, the later wins.
    spellings.reverse();
    spellings.sort_indirectly(|(spelling, _)| spelling.clone());
    spellings.dedup_by(|later, kept| later.0 == kept.0);
    out.item("", "dead_code, unreachable_pub, unused_qualifications, clippy::pedantic, clippy::nursery, clippy::indexing_slicing");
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
