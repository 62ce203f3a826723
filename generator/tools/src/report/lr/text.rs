//! The report that people read: all that Bison's `.output` file has, and what books print.

use muskox::diagnostic::{Diagnostic, count};
use muskox::grammar::LrType;

use super::size::{self, Listed};
use super::states::{self, Detail};
use super::{Lr, merges, table};
use crate::report::document::{Document, Markup};
use crate::report::rules;
use crate::report::sections::Section;
use crate::workbench::useful_nonterminals;

/// Markdown viewers scroll sideways, so they take a wider table than a terminal does.
const MAX_MARKDOWN_COLUMNS: usize = 200;

/// Writes the report. It fails if that passes a limit, or the canonical states that are asked for do.
pub fn render(lr: Lr, markup: Markup) -> Result<String, Diagnostic> {
    let usual = usual_sections(lr, markup);
    let has = |section| lr.sections.has(section, usual.contains(&section));
    let detail = Detail { closure: has(Section::Closure), lookaheads: has(Section::Lookaheads) };
    let has_states = has(Section::States) || detail.closure || detail.lookaheads;
    if has_states || has(Section::Table) {
        size::check(
            lr,
            Listed { kernel: has_states, closure: detail.closure, actions: true, lookaheads: None },
        )?;
    }
    let mut document = Document::new(markup);
    if has(Section::Summary) {
        write_summary(&mut document, lr, &usual);
    }
    rules::write(&mut document, lr.grammar, lr.sections, &usual);
    if has_states {
        states::write(&mut document, lr, detail);
    }
    if has(Section::Table) {
        table::write(&mut document, lr);
    }
    if has(Section::Merges) {
        match merges::merges(lr) {
            Ok(merges) => merges::write(&mut document, lr, &merges),
            Err(fault) if lr.sections.0.contains(&Section::Merges) => return Err(fault),
            Err(fault) => document.paragraph(&format!("No merges are shown: {}.", fault.message)),
        }
    }
    Ok(document.finish())
}

fn usual_sections(lr: Lr, markup: Markup) -> Vec<Section> {
    use Section::*;
    let mut usual = match markup {
        Markup::Csv => return vec![Table],
        _ if !lr.focus.is_empty() => return vec![States, Closure, Lookaheads],
        _ if lr.is_small() => vec![Summary, Grammar, States, Closure, Lookaheads, Table],
        Markup::Markdown if lr.symbol_count() <= MAX_MARKDOWN_COLUMNS => {
            vec![Summary, Grammar, Table]
        }
        _ => vec![Summary, Grammar, States, Lookaheads],
    };
    usual.extend((markup == Markup::Text).then_some(Symbols));
    let is_merged = matches!(lr.resolved.automaton.lr_type, LrType::Lalr | LrType::Canonical);
    usual.extend((is_merged && lr.is_small()).then_some(Merges));
    usual
}

fn write_summary(document: &mut Document, lr: Lr, usual: &[Section]) {
    let (grammar, resolved) = (lr.grammar, lr.resolved);
    document.heading(&format!("The {} automaton", resolved.automaton.lr_type.title()));
    document.paragraph(&format!(
        "{} for {}, {} and {}.",
        count(resolved.automaton.states.len(), "state"),
        count(grammar.useful_rules().count() - grammar.starts.len(), "rule"),
        count(grammar.used_tokens().len() - 1, "token"),
        count(useful_nonterminals(grammar).count(), "nonterminal"),
    ));
    let mut conflicts = match conflict_counts(resolved.shift_reduce(), resolved.reduce_reduce()) {
        counts if counts.is_empty() => "No conflicts.".to_owned(),
        counts => format!("Conflicts: {counts}."),
    };
    if !resolved.resolutions.is_empty() {
        conflicts += &format!(" Precedence settled {}.", resolved.resolutions.len());
    }
    document.paragraph(&conflicts);
    let by_state = resolved.conflicts.chunk_by(|one, next| one.state == next.state).map(|all| {
        let shift_reduce = all.iter().filter(|conflict| conflict.shifts).count();
        let reduce_reduce = all.iter().map(|conflict| conflict.rules.len() - 1).sum();
        format!(
            "State {} conflicts: {}\n",
            all[0].state,
            conflict_counts(shift_reduce, reduce_reduce)
        )
    });
    document.listing(&by_state.collect::<String>());
    let omitted = [Section::Closure, Section::Table].into_iter().filter(|one| !usual.contains(one));
    let omitted: Vec<_> = omitted.map(Section::name).collect();
    if lr.sections.0.is_empty() && !omitted.is_empty() {
        document.paragraph(&format!("Left out for their size: --show {}", omitted.join(",")));
    }
    let idle = rules::listing(grammar, lr.never_reduced().into_iter());
    document.titled_listing("Rules useless in parser due to conflicts", &idle);
}

fn conflict_counts(shift_reduce: usize, reduce_reduce: usize) -> String {
    let kinds = [(shift_reduce, "shift/reduce"), (reduce_reduce, "reduce/reduce")];
    let found = kinds.iter().filter(|kind| kind.0 > 0);
    found.map(|(number, kind)| format!("{number} {kind}")).collect::<Vec<_>>().join(", ")
}
