//! The manual's text for each directive and setting, from the tables of `docs/directives.md`.

use std::sync::LazyLock;

/// What the entries under a heading are.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Section {
    Declarations,
    /// Directives that stand in a rule.
    Rules,
    Settings,
    /// Directives that are only read, and not offered.
    OtherGenerators,
}

/// A row of a table.
pub(super) struct Entry {
    /// `%left`, or `lr.type`.
    pub name: &'static str,
    /// How a directive is written, or which values a setting takes.
    pub usage: &'static str,
    /// In Markdown, without links.
    pub text: String,
    pub section: Section,
}

impl Entry {
    /// The words that a setting takes.
    pub fn values(&self) -> impl Iterator<Item = &'static str> {
        code_spans(self.usage).filter(|value| !value.starts_with('{'))
    }

    pub fn markdown(&self) -> String {
        match (self.section != Section::Settings, self.usage) {
            (true, usage) => format!("{usage}\n\n{}", self.text),
            (false, "") => format!("`%define {}`\n\n{}", self.name, self.text),
            (false, values) => format!("`%define {}`: {values}\n\n{}", self.name, self.text),
        }
    }
}

/// Every entry, in the manual's order.
pub(super) fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let (mut entries, mut section) = (Vec::new(), Section::Declarations);
        for line in include_str!("directives.md").lines() {
            if let Some(heading) = line.strip_prefix("## ") {
                section = match heading {
                    "In rules" => Section::Rules,
                    "Settings" => Section::Settings,
                    "From other generators" => Section::OtherGenerators,
                    _ => Section::Declarations,
                };
            } else if line.starts_with("| `") {
                entries.extend(read_row(line, section));
            }
        }
        entries
    });
    &ENTRIES
}

pub(super) fn find(name: &str) -> Option<&'static Entry> {
    entries().iter().find(|entry| entry.name == name)
}

/// A row has one entry for each name in its first cell.
fn read_row(row: &'static str, section: Section) -> impl Iterator<Item = Entry> {
    let cells: Vec<&str> = row.trim_matches('|').split('|').map(str::trim).collect();
    let (usage, text) = (cells[cells.len() - 2], without_links(cells[cells.len() - 1]));
    let names = code_spans(cells[0]).filter_map(|form| form.split(' ').next());
    names.map(move |name| Entry { name, usage, text: text.clone(), section })
}

fn code_spans(text: &str) -> impl Iterator<Item = &str> {
    text.split('`').skip(1).step_by(2)
}

/// The links lead to other pages of the manual, which an editor does not have.
fn without_links(mut text: &str) -> String {
    let mut plain = String::new();
    while let Some((before, after)) = text.split_once("](")
        && let Some((start, words)) = before.rsplit_once('[')
    {
        plain = plain + start + words;
        text = after.split_once(')').map_or("", |(_, rest)| rest);
    }
    plain + text
}
