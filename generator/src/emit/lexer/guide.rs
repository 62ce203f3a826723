//! The tables of a lexer whose tokens depend on more than their text.

use muskox_runtime::format_2::{Choices, Switch, Trailer};
use muskox_runtime::internal::NONE;

use crate::collect::CollectVec;
use crate::emit::tables::write_array;
use crate::emit::writer::{Writer, put};
use crate::grammar::Lexicon;
use crate::scanner::Guide;

pub(super) fn write(out: &mut Writer, guide: &Guide, lexicon: &Lexicon) {
    let Guide { roles, joins, implied, asks_parser, .. } = guide;
    out.item(
        "What tokens depend on besides their text. `Guide` in muskox-runtime describes the format.",
        "unused_qualifications, clippy::pedantic, clippy::needless_update",
    );
    out.lines("const YY_GUIDE: &yy::Guide = &yy::Guide {\nchoices: &YY_CHOICES,\nlists: &[");
    guide.lists.iter().for_each(|list| put!(out, "&{list:?},"));
    out.lines("],\ntrailers: &[");
    for Trailer(rule, first, is_wanted) in &guide.trailers {
        put!(out, "yy::Trailer({rule}, {first}, {is_wanted}),");
    }
    out.lines("],\nswitches: &[");
    for Switch(mode, token, rule) in &guide.switches {
        put!(out, "yy::Switch({mode}, {token}, {rule}),");
    }
    put!(out, "],\nroles: &{roles:?},\njoins: &{joins:?},");
    for (name, rule) in
        ["newline", "indent", "dedent", "terminator", "same_line"].iter().zip(implied)
    {
        if *rule != NONE {
            put!(out, "{name}: {rule},");
        }
    }
    let has_hook = lexicon.hook.is_some();
    put!(out, "asks_parser: {asks_parser},\nhas_hook: {has_hook},\n..yy::Guide::PLAIN\n}};");
    let choices =
        |Choices(tokens, rules, flag): &Choices| format!("yy::Choices({tokens}, {rules}, {flag})");
    let choices: Vec<String> = guide.choices.iter().map(choices).collect_vec();
    let documentation = "For each state of the DFA, the rules that can match only on a condition.";
    write_array(out, documentation, "YY_CHOICES", "yy::Choices", &choices, usize::MAX);
}
