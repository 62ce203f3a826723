//! The LR back end: ACTION and GOTO as static data, for the runtime's driver.

use muskox_runtime::Recovery;

use super::{Backend, Engine};
use crate::collect::CollectVec;
use crate::emit::tables::{write_array, write_texts};
use crate::emit::writer::{Writer, put};
use crate::emit::{Module, glr};
use crate::limits::Limit;
use crate::messages::Messages;
use crate::table::{Cells, Table};

pub(in crate::emit) struct Lr;

impl Backend for Lr {
    fn engine(&self, module: &Module, start: usize) -> Engine {
        let settings = &module.grammar.settings;
        let uses_error_rules = module.table.has_error_rules && !module.is_lossless;
        let usual = if uses_error_rules { Recovery::Error } else { Recovery::Repair };
        let recovery = settings.recovery.unwrap_or(usual);
        Engine {
            ty: "yy::Engine",
            new_arguments: format!("{start}, yy::Recovery::{recovery:?}, "),
            parse_call: "parse(".to_owned(),
            max_depth: settings.limits.get(Limit::StackDepth),
            recovery: Some(recovery),
            can_push: !module.is_lossless,
            abilities: match module.is_lossless {
                true => "makes a tree of any input",
                false => "recovers from errors, or takes tokens one at a time",
            },
            depth_measure: "Lets the stack hold so many symbols",
        }
    }

    fn write_tables(&self, out: &mut Writer, module: &Module) {
        write_states(out, module);
        module.glr.iter().for_each(|table| glr::write_tables(out, module, table));
        write_message_tables(out, module.table, module.messages);
    }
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
        table.cycle_limit.map_or("usize::MAX".to_owned(), |limit| limit.to_string())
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
                module.messages.tokens.len()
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
}

fn write_message_tables(out: &mut Writer, table: &Table, messages: &Messages) {
    write_array(
        out,
        "The states. This and what follows is read only after an error.",
        "YY_STATES",
        "u32",
        &table.states,
        usize::MAX,
    );
    let info: Vec<String> =
        messages.state_info.iter().map(|fields| format!("{fields:?}")).collect_vec();
    let documentation = "For each state: its token, its value stack, what it needs, what would continue it, how far\ndown its construct begins, and its message. 65535 is none.";
    write_array(out, documentation, "YY_STATE_INFO", "[u16; 6]", &info, usize::MAX);
    let hints: Vec<String> = messages.hints.iter().map(|hints| format!("&{hints:?}")).collect_vec();
    write_array(
        out,
        "What states need: tokens, and numbered on from the last token, phrases.",
        "YY_HINTS",
        "&[u16]",
        &hints,
        usize::MAX,
    );
    write_texts(out, "What messages call the nonterminals.", "YY_PHRASES", messages.phrases.iter());
    write_texts(out, "The texts of `%message`.", "YY_MESSAGES", messages.texts.iter());
}
