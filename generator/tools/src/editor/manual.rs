//! The manual's text for each directive and setting, from the tables of `docs/directives.md`.

use std::sync::LazyLock;

/// A row of a table.
pub(super) struct Entry {
    /// `%left`, or `lr.type`.
    pub name: &'static str,
    /// How a directive is written, or which values a setting takes.
    pub usage: &'static str,
    /// In Markdown, without links.
    pub text: String,
    /// It is no directive of another generator, which is only read.
    pub is_offered: bool,
}

impl Entry {
    pub fn is_directive(&self) -> bool {
        self.name.starts_with('%')
    }

    /// The words that a setting takes.
    pub fn values(&self) -> impl Iterator<Item = &'static str> {
        code_spans(self.usage).filter(|value| !value.starts_with('{'))
    }

    pub fn markdown(&self) -> String {
        match (self.is_directive(), self.usage) {
            (true, usage) => format!("{usage}\n\n{}", self.text),
            (false, "") => format!("`%define {}`\n\n{}", self.name, self.text),
            (false, values) => format!("`%define {}`: {values}\n\n{}", self.name, self.text),
        }
    }
}

/// Every entry, in the manual's order.
pub(super) fn entries() -> &'static [Entry] {
    static ENTRIES: LazyLock<Vec<Entry>> = LazyLock::new(|| {
        let (mut entries, mut is_offered) = (Vec::new(), true);
        for line in include_str!("directives.md").lines() {
            if let Some(heading) = line.strip_prefix("## ") {
                is_offered = heading != "From other generators";
            } else if line.starts_with("| `") {
                entries.extend(read_row(line, is_offered));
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
fn read_row(row: &'static str, is_offered: bool) -> impl Iterator<Item = Entry> {
    let cells: Vec<&str> = row.trim_matches('|').split('|').map(str::trim).collect();
    let (usage, text) = (cells[cells.len() - 2], without_links(cells[cells.len() - 1]));
    let names = code_spans(cells[0]).filter_map(|form| form.split(' ').next());
    names.map(move |name| Entry { name, usage, text: text.clone(), is_offered })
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
