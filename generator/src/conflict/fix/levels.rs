//! New precedence lines and `%prec`s, as edits and in words.

use super::text::{Written, insertion};
use super::{Proposal, Remedy};
use crate::collect::CollectVec;
use crate::conflict::model::LrAnalysis;
use crate::conflict::wording;
use crate::diagnostic::count;
use crate::grammar::RuleId;
use crate::sort::SortIndirectly;
use crate::source::Edit;
use crate::syntax::{Associativity, Declaration, Directive};

/// The precedence that a proposal adds.
pub struct Levels<'a> {
    analysis: LrAnalysis<'a>,
    /// The file's precedence lines, lowest first.
    pub lines: Vec<&'a Declaration>,
    edits: Vec<Edit>,
    /// Each new line, with the number of old ones below it.
    declared: Vec<(usize, String)>,
    remarks: Vec<String>,
}

impl<'a> Levels<'a> {
    pub fn new(analysis: LrAnalysis<'a>) -> Self {
        let declarations = analysis.file.declarations.iter();
        let lines =
            declarations.filter(|one| matches!(one.kind, Directive::Precedence(..))).collect_vec();
        Self { analysis, lines, edits: Vec::new(), declared: Vec::new(), remarks: Vec::new() }
    }

    /// Adds a line above the lowest `below` old ones, and above those added there before.
    pub fn declare(&mut self, below: usize, associativity: Associativity, names: &[&str]) {
        if names.is_empty() {
            return;
        }
        let LrAnalysis { source, file, .. } = self.analysis;
        let line = format!("{} {}", associativity.directive(), names.join(" "));
        let next = self.lines.get(below).map_or(file.separator, |next| next.span).start;
        // After the line before, so that a comment stays with the line that it introduces.
        let after = self.lines[..below]
            .last()
            .and_then(|last| source.line_span(source.text_line(last.span.end)));
        self.insert(after.map_or(next, |after| after.end.min(next)), format!("{line}\n"));
        self.declared.push((below, format!("{} {}", associativity.directive(), abridged(names))));
    }

    /// Adds `names` to the old line with `below` others below it.
    pub fn join(&mut self, below: usize, names: &[&str]) {
        let (source, span) = (self.analysis.source, self.lines[below].span);
        let end = span.start + source.slice(span).trim_end_matches(';').trim_end().len();
        self.insert(end, format!(" {}", names.join(" ")));
        self.remarks.push(format!(
            "add {} to the precedence on line {}",
            abridged(names),
            source.line_in_words(span.start)
        ));
    }

    /// Gives `rules` the precedence of `name`.
    pub fn assign(&mut self, rules: &[RuleId], name: &str) {
        let grammar = self.analysis.grammar;
        for (&id, rule) in rules.iter().map(|id| (id, &grammar.rules[*id])) {
            // For `x?` it goes to the rule around it, which has the conflict once the `?` is inlined.
            let around = Written::of(self.analysis, id).filter(|_| grammar.is_from_library(id));
            let end = around.map_or(rule.span, |it| it.alternative().span).end;
            match rule.prec_span {
                Some(span) => self.edits.push(Edit { span, text: name.to_owned() }),
                None => self.insert(end, format!(" %prec {name}")),
            }
        }
        let whom = match rules {
            [] => return,
            [only] if grammar.is_from_library(*only) => {
                let lhs = &grammar.nonterminals[grammar.rules[*only].lhs];
                format!("the alternative with `{}`", lhs.name)
            }
            [only] => format!("`{}`", wording::rule(grammar, *only)),
            _ => count(rules.len(), "rule"),
        };
        self.remarks.push(format!("add `%prec {name}` to {whom}"));
    }

    fn insert(&mut self, at: usize, text: String) {
        self.edits.push(insertion(at, text));
    }

    pub fn finish(mut self) -> Proposal {
        let mut parts = Vec::new();
        self.declared.sort_indirectly(|&(below, _)| below);
        for same in self.declared.chunk_by(|one, other| one.0 == other.0) {
            let lines: Vec<String> = same.iter().map(|(_, line)| format!("`{line}`")).collect_vec();
            let line_of =
                |level: &Declaration| self.analysis.source.line_in_words(level.span.start);
            let place = match (self.lines.get(same[0].0), self.lines.last()) {
                (Some(next), _) => format!(" before line {}", line_of(next)),
                (_, Some(last)) => format!(" after line {}", line_of(last)),
                _ => String::new(),
            };
            parts.push(format!("declare {}{place}", lines.join(" then ")));
        }
        parts.extend(self.remarks);
        Proposal { remedy: Remedy::Precedence, title: parts.join(", and "), edits: self.edits }
    }
}

/// The first few of `names`.
pub fn abridged(names: &[&str]) -> String {
    const MOST: usize = 8;
    let ellipsis = if names.len() > MOST { " …" } else { "" };
    names[..names.len().min(MOST)].join(" ") + ellipsis
}
