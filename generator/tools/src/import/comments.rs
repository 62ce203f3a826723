//! Gives each comment to the part of the file that it is about.

use std::collections::BTreeMap;

use muskox::source::{Source, Span};
use muskox_lalrpop::syntax::File;

/// The comments of a file. Each is handed out once, and none is lost.
pub(super) struct Comments<'a> {
    source: &'a Source,
    /// By the start of their part, and whether they end its line.
    waiting: BTreeMap<(usize, bool), Vec<Span>>,
}

/// What the comments before all else are filed under.
pub(super) const TOP: Span = Span::new(usize::MAX - 1, usize::MAX - 1);

impl<'a> Comments<'a> {
    pub fn new(source: &'a Source, file: &File) -> Self {
        let imports = file.inner_attributes.iter().chain(&file.uses);
        let mut parts: Vec<Span> = imports.map(|it| it.span).chain([file.header]).collect();
        parts.extend(file.tokens.iter().flat_map(|it| &it.conversions).map(|it| it.span));
        parts.extend(file.rungs.iter().flatten().map(|it| it.span));
        for rule in &file.rules {
            parts.push(Span::new(rule.span.start, rule.name.span.end));
            parts.extend(rule.alternatives.iter().map(|it| it.extent));
        }
        parts.sort();
        let mut waiting = BTreeMap::<_, Vec<Span>>::new();
        for &comment in &file.comments {
            let next = parts.partition_point(|part| part.end <= comment.start);
            let is_on_line = |part: &&Span| source.line(part.end) == source.line(comment.start);
            let is_inside = parts.get(next).is_some_and(|part| part.start < comment.start);
            let key = match parts[..next].last().filter(is_on_line) {
                Some(before) if !is_inside => (before.start, true),
                _ if next == 0 && !is_inside => (TOP.start, false),
                _ => (parts.get(next).map_or(usize::MAX, |part| part.start), false),
            };
            waiting.entry(key).or_default().push(comment);
        }
        Self { source, waiting }
    }

    /// The lines that stand before `part`, each after `indent`.
    pub fn before(&mut self, part: Span, indent: &str) -> String {
        let comments = self.waiting.remove(&(part.start, false)).unwrap_or_default();
        self.lines(&comments, indent)
    }

    /// What ends the line of `part`, with a space before it.
    pub fn after(&mut self, part: Span) -> String {
        let comments = self.waiting.remove(&(part.start, true)).unwrap_or_default();
        comments.iter().map(|&span| format!(" {}", self.text(span))).collect()
    }

    /// The line of a declaration, with the comments of `part`.
    pub fn around(&mut self, part: Span, indent: &str, line: &str) -> String {
        format!("{}{indent}{line}{}\n", self.before(part, indent), self.after(part))
    }

    /// All that nothing has asked for.
    pub fn rest(&mut self) -> String {
        let comments: Vec<Span> =
            std::mem::take(&mut self.waiting).into_values().flatten().collect();
        if comments.is_empty() { String::new() } else { format!("\n{}", self.lines(&comments, "")) }
    }

    /// A comment, with those inside it taken apart, since ours do not nest.
    fn text(&self, comment: Span) -> String {
        let text = self.source.slice(comment).trim_end();
        match text.strip_prefix("/*") {
            Some(rest) => {
                let inner = rest.strip_suffix("*/").unwrap_or(rest);
                format!("/*{}*/", inner.replace("/*", "/ *").replace("*/", "* /"))
            }
            None => text.to_owned(),
        }
    }

    /// An empty line after a comment stays.
    fn lines(&self, comments: &[Span], indent: &str) -> String {
        let line = |&span: &Span| {
            let blanks = self.source.text[span.end..].chars().take_while(|it| it.is_whitespace());
            let gap = if blanks.filter(|&it| it == '\n').count() > 1 { "\n" } else { "" };
            format!("{indent}{}\n{gap}", self.text(span))
        };
        comments.iter().map(line).collect()
    }
}
