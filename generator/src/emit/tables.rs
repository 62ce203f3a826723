//! The static data that every parser has, each array with what it means.

use std::fmt::Display;

use muskox_runtime::format_1::{Bracket, Reduction};
use muskox_runtime::internal::NONE;

use super::Module;
use super::writer::{Writer, put};
use crate::collect::CollectVec;
use crate::messages::Word;

pub(super) fn write(out: &mut Writer, module: &Module) {
    let table = module.table;
    module.backend.write_tables(out, module);
    let tokens: Vec<String> = module.messages.tokens.iter().map(token_info).collect_vec();
    write_array(out, "The tokens, by column.", "YY_TOKENS", "yy::TokenInfo", &tokens, 1);
    let reductions: Vec<String> = table
        .reductions
        .iter()
        .map(|Reduction(length, column)| format!("yy::Reduction({length}, {column})"))
        .collect_vec();
    write_array(
        out,
        "How many symbols each reduction pops, and the column of its goto.",
        "YY_REDUCTIONS",
        "yy::Reduction",
        &reductions,
        usize::MAX,
    );
    module.output.write_tables(out, module);
    let grammar = module.grammar;
    if grammar.settings.trace {
        write_texts(
            out,
            "The rules, for traces.",
            "YY_RULES",
            grammar.rule_ids().map(|rule| grammar.rule_text(rule)),
        );
    }
}

pub(super) fn write_texts(
    out: &mut Writer,
    documentation: &str,
    name: &str,
    texts: impl Iterator<Item = impl AsRef<str>>,
) {
    let literals: Vec<String> = texts.map(|text| format!("{:?}", text.as_ref())).collect_vec();
    write_array(out, documentation, name, "&str", &literals, usize::MAX);
}

/// Writes a static array, beginning a new line after every `row` elements.
pub(super) fn write_array(
    out: &mut Writer,
    documentation: &str,
    name: &str,
    ty: &str,
    elements: &[impl Display],
    row: usize,
) {
    out.item(documentation, "clippy::pedantic");
    put!(out, "static {name}: [{ty}; {}] = [", elements.len());
    elements.chunks(row).for_each(|row| out.elements(row));
    out.lines("];");
}

fn token_info(word: &Word) -> String {
    let fields = [
        (!word.keyword.is_empty()).then(|| format!("keyword: {:?}", word.keyword)),
        (!word.literal.is_empty()).then(|| format!("literal: {:?}", word.literal)),
        word.is_name.then(|| "is_name: true".to_owned()),
        (word.fallback != NONE).then(|| format!("fallback: {}", word.fallback)),
        (word.insert_cost != 1).then(|| format!("insert_cost: {}", word.insert_cost)),
        (word.delete_cost != 1).then(|| format!("delete_cost: {}", word.delete_cost)),
        word.synchronises.then(|| "synchronises: true".to_owned()),
        (word.bracket != Bracket::No).then(|| format!("bracket: yy::Bracket::{:?}", word.bracket)),
    ];
    let fields: Vec<String> = fields.into_iter().flatten().collect_vec();
    let plain = format!("yy::TokenInfo::plain({:?}, {:?})", word.name, word.display);
    if fields.is_empty() {
        plain
    } else {
        format!("yy::TokenInfo {{ {}, ..{plain} }}", fields.join(", "))
    }
}
