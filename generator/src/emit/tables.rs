//! The parse tables as static data, each with what it means.

use std::fmt::Display;

use muskox_runtime::format_1::{Bracket, Reduction};
use muskox_runtime::internal::NONE;

use super::Module;
use super::writer::{Writer, put};
use crate::table::{Cells, Table, Word};

pub(super) fn write(out: &mut Writer, module: &Module) {
    let table = module.table;
    if module.is_descent {
        out.item("", "");
        out.lines(
            "const YY_TABLES: &yy::Tables = &yy::Tables::stateless(&YY_TOKENS, &YY_REDUCTIONS);",
        );
    } else {
        write_states(out, module);
    }
    let tokens: Vec<String> = table.tokens.iter().map(token_info).collect();
    write_array(out, "The tokens, by column.", "YY_TOKENS", "yy::TokenInfo", &tokens, 1);
    let reductions: Vec<String> = table
        .reductions
        .iter()
        .map(|Reduction(length, column)| format!("yy::Reduction({length}, {column})"))
        .collect();
    write_array(
        out,
        "How many symbols each reduction pops, and the column of its goto.",
        "YY_REDUCTIONS",
        "yy::Reduction",
        &reductions,
        usize::MAX,
    );
    write_rule_names(out, module);
}

fn write_states(out: &mut Writer, module: &Module) {
    let table = module.table;
    let Table { eager_start, states_end, starts, has_error_rules, has_feedback, .. } = table;
    let shifts_end = *states_end as usize + table.reductions.len();
    let documentation = format!(
        "The {} tables. A state is the offset of its row.

        A cell below {states_end} shifts, or is a goto, and enters that state. One below {shifts_end} does so
        too, but goes straight on to reduction `cell - {states_end}`. Any other keeps the token, for
        reduction `cell - {shifts_end}`. Reduction 0 is a syntax error, and 1 accepts.",
        module.grammar.settings.lr_type.title(),
    );
    out.item(&documentation, "clippy::pedantic");
    out.lines("const YY_TABLES: &yy::Tables = &yy::Tables {");
    match &table.cells {
        Cells::Dense { .. } => out.lines("layout: yy::Layout::Dense(&YY_ACTION_GOTO),"),
        Cells::Packed { check_bits, .. } => put!(
            out,
            "layout: yy::Layout::Packed {{ rows: &YY_GOTO, slots: &YY_ACTION, check_bits: {check_bits} }},"
        ),
    }
    put!(
        out,
        "eager_start: {eager_start},\nstates_end: {states_end},\nreductions: &YY_REDUCTIONS,\nstarts: &{starts:?},"
    );
    put!(
        out,
        "patience: {},",
        table.patience.map_or("usize::MAX".to_owned(), |patience| patience.to_string())
    );
    put!(
        out,
        "has_error_rules: {has_error_rules},\nhas_feedback: {has_feedback},\ntokens: &YY_TOKENS,\nstates: &YY_STATES,\nstate_info: &YY_STATE_INFO,"
    );
    out.lines("hints: &YY_HINTS,\nphrases: &YY_PHRASES,\nmessages: &YY_MESSAGES,\n};");

    match &table.cells {
        Cells::Dense { cells, width } => {
            let documentation = format!(
                "A row for each state: its action on each of the {} tokens, and then its gotos.",
                table.tokens.len()
            );
            write_array(out, &documentation, "YY_ACTION_GOTO", "u16", cells, *width);
        }
        Cells::Packed { rows, slots, check_bits } => {
            write_array(
                out,
                "At each state: its offset in `YY_ACTION`, its default action, and its gotos. Rows overlap.",
                "YY_GOTO",
                "u32",
                rows,
                usize::MAX,
            );
            let documentation = format!(
                "At an offset plus a token: that token in the low {check_bits} bits, and above them the action.\nWith any other low bits, the default action holds."
            );
            write_array(out, &documentation, "YY_ACTION", "u32", slots, usize::MAX);
        }
    }
    write_message_tables(out, table);
}

fn write_message_tables(out: &mut Writer, table: &Table) {
    write_array(
        out,
        "The states. This and what follows is read only after an error.",
        "YY_STATES",
        "u32",
        &table.states,
        usize::MAX,
    );
    let info: Vec<String> = table.state_info.iter().map(|fields| format!("{fields:?}")).collect();
    let documentation = "For each state: its token, its value stack, what it needs, what would continue it, how far\ndown its construct begins, and its message. 65535 is none.";
    write_array(out, documentation, "YY_STATE_INFO", "[u16; 6]", &info, usize::MAX);
    let hints: Vec<String> = table.hints.iter().map(|hints| format!("&{hints:?}")).collect();
    write_array(
        out,
        "What states need: tokens, and numbered on from the last token, phrases.",
        "YY_HINTS",
        "&[u16]",
        &hints,
        usize::MAX,
    );
    write_texts(out, "What messages call the nonterminals.", "YY_PHRASES", table.phrases.iter());
    write_texts(out, "The texts of `%message`.", "YY_MESSAGES", table.messages.iter());
}

fn write_rule_names(out: &mut Writer, module: &Module) {
    let grammar = module.grammar;
    if module.tree {
        write_texts(
            out,
            "The left side of each rule.",
            "YY_LEFT_SIDES",
            grammar.rules.iter().map(|rule| &grammar.nonterminals[rule.lhs].name),
        );
        out.item("", "");
        out.lines("static YY_TREE_NAMES: yy::TreeNames = yy::TreeNames { tables: YY_TABLES, rules: &YY_LEFT_SIDES };");
    }
    if grammar.settings.trace {
        write_texts(
            out,
            "The rules, for traces.",
            "YY_RULES",
            grammar.rule_ids().map(|rule| grammar.rule_text(rule)),
        );
    }
}

fn write_texts(
    out: &mut Writer,
    documentation: &str,
    name: &str,
    texts: impl Iterator<Item = impl AsRef<str>>,
) {
    let literals: Vec<String> = texts.map(|text| format!("{:?}", text.as_ref())).collect();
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
        (word.fallback != NONE).then(|| format!("fallback: {}", word.fallback)),
        (word.insert_cost != 1).then(|| format!("insert_cost: {}", word.insert_cost)),
        (word.delete_cost != 1).then(|| format!("delete_cost: {}", word.delete_cost)),
        word.synchronises.then(|| "synchronises: true".to_owned()),
        (word.bracket != Bracket::No).then(|| format!("bracket: yy::Bracket::{:?}", word.bracket)),
    ];
    let fields: Vec<String> = fields.into_iter().flatten().collect();
    let plain = format!("yy::TokenInfo::new({:?}, {:?})", word.name, word.display);
    if fields.is_empty() {
        plain
    } else {
        format!("yy::TokenInfo {{ {}, ..{plain} }}", fields.join(", "))
    }
}
