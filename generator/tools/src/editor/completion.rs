//! What can be typed at a cursor. That is told from the lexemes before it, since the tree has a fault there
//! more often than not.

use muskox::diagnostic::Code;
use muskox::grammar::reference_name;
use muskox::hash::Set;
use muskox::source::Span;
use muskox::syntax::host::{self, Piece};
use muskox::syntax::{Alternative, Definition, Directive, Element, Lexeme, LexemeKind, Term};

use super::hover::{head, without_code};
use super::manual::{self, Entry, Section};
use super::{Class, Snapshot};
use crate::names::{Entity, Form, Role, library};

/// The words that can stand at a cursor.
pub struct Completion {
    /// What a candidate replaces.
    pub span: Span,
    pub candidates: Vec<Candidate>,
}

/// One word.
pub struct Candidate {
    pub text: String,
    pub class: Class,
    /// A type, or a few words.
    pub detail: Option<String>,
    /// In Markdown.
    pub documentation: Option<String>,
}

impl Candidate {
    fn new(text: impl Into<String>, class: Class, detail: Option<String>) -> Self {
        Self { text: text.into(), class, detail, documentation: None }
    }

    fn explained(text: &str, class: Class, documentation: String) -> Self {
        Self { documentation: Some(documentation), ..Self::new(text, class, None) }
    }
}

impl Snapshot {
    /// The candidates for the word that ends at `offset`.
    pub fn complete(&self, offset: usize) -> Completion {
        let inside = offset.checked_sub(1).and_then(|last| self.lexemes_to(last).last());
        let text =
            &self.source.text[self.source.file_span(self.source.file_at(offset)).start..offset];
        let start = |is_part: fn(char) -> bool| {
            offset - (text.len() - text.trim_end_matches(is_part).len())
        };
        let (start, candidates) = match inside {
            Some(&Lexeme { kind: LexemeKind::Code, span })
                if offset < span.end || !text.ends_with('}') =>
            {
                let start = start(|it| it.is_alphanumeric() || it == '_');
                (start.saturating_sub(1).max(span.start), self.values(span, start))
            }
            Some(&Lexeme { kind: LexemeKind::Literal, span })
                if offset < span.end || span.range().len() == 1 =>
            {
                let literals = self
                    .arguments(span.start)
                    .into_iter()
                    .filter(|it| it.text.starts_with(['"', '\'']));
                let candidates = literals.filter(|it| it.text != self.source.slice(span)).collect();
                return Completion { span, candidates: distinct(candidates) };
            }
            Some(Lexeme { kind: LexemeKind::Pattern, .. }) => {
                let start = start(|it| it.is_alphanumeric() || it == '_');
                let is_part = self.source.text[..start].ends_with('{');
                (start, self.named(|it| is_part && matches!(it, Entity::Pattern(_))))
            }
            Some(Lexeme { kind: LexemeKind::Comment | LexemeKind::Type, .. })
            | Some(Lexeme {
                kind: LexemeKind::Label | LexemeKind::Attribute | LexemeKind::Literal,
                ..
            }) => (offset, Vec::new()),
            _ => match start(|it| it.is_alphanumeric() || "_.-".contains(it)) {
                start if self.source.text[..start].ends_with("%%") => (offset, Vec::new()),
                start if self.source.text[..start].ends_with('%') => {
                    (start - 1, self.directives(start - 1))
                }
                start => (start, self.arguments(start)),
            },
        };
        Completion {
            span: Span::new(if candidates.is_empty() { offset } else { start }, offset),
            candidates: distinct(candidates),
        }
    }

    /// The directives that can begin at `start`. One at the margin, or after a `;`, is in no alternative.
    fn directives(&self, start: usize) -> Vec<Candidate> {
        let before = &self.source.text[..start];
        let is_in_rule = self.rule_at(start).is_some()
            && !before.ends_with('\n')
            && !before.trim_end().ends_with(';');
        from_manual(Class::Directive, |entry| match (entry.section, entry.name) {
            (_, "%expect" | "%expect-rr") => true,
            (_, "%inline") => !is_in_rule,
            (Section::Rules, _) => is_in_rule,
            (section, _) => section == Section::Declarations && !is_in_rule,
        })
    }

    /// The definitions of the things that are wanted.
    fn named(&self, is_wanted: impl Fn(&Entity) -> bool) -> Vec<Candidate> {
        let mentions =
            self.index.mentions.iter().filter(|it| it.role != Role::Use && is_wanted(&it.entity));
        mentions
            .map(|it| Candidate::new(self.source.slice(it.span), self.class_of(&it.entity), None))
            .collect()
    }

    /// The names that can begin at `start`, outside code.
    fn arguments(&self, start: usize) -> Vec<Candidate> {
        let before = self.lexemes_to(start).iter().filter(|it| it.span.end <= start);
        let before =
            before.rev().filter(|it| !matches!(it.kind, LexemeKind::Space | LexemeKind::Comment));
        // From the cursor back to the directive or the mark that begins the list.
        let is_listed = |it: &&Lexeme| matches!(it.kind, LexemeKind::Name | LexemeKind::Literal);
        let listed = before.clone().take_while(is_listed).count();
        let mut words = before.map(|it| self.source.slice(it.span));
        let list: Vec<&str> = words.by_ref().take(listed + 1).collect();
        let only = |classes: &[Class]| {
            Vec::from_iter(self.symbols(start).into_iter().filter(|it| classes.contains(&it.class)))
        };
        match list[..] {
            ["("] if matches!(words.next(), Some("with" | "without")) => {
                self.named(|it| matches!(it, Entity::Flag(_)))
            }
            ["%prec"]
            | [
                ..,
                "%left" | "%right" | "%nonassoc" | "%precedence" | "%contextual" | "%sync"
                | "%fallback",
            ] => only(&[Class::Token, Class::Parameter]),
            [.., "%start" | "%hide" | "%nterm"] => only(&[Class::Rule]),
            ["%define"] => from_manual(Class::Setting, |entry| entry.section == Section::Settings),
            [name, "%define"] => {
                let values = manual::find(name).into_iter().flat_map(|entry| entry.values());
                values.map(|value| Candidate::new(value, Class::Setting, None)).collect()
            }
            [.., "%allow" | "%deny"] => Code::ALL
                .iter()
                .map(|it| Candidate::explained(it.name(), Class::Setting, it.explanation()))
                .collect(),
            ["%layout"] => {
                let kinds = ["newline", "indent", "join", "terminator", "same-line"];
                kinds.map(|kind| Candidate::new(kind, Class::Setting, None)).into()
            }
            ["%push"] | [.., "%mode"] => {
                let modes = self.named(|it| matches!(it, Entity::Mode(_)));
                modes.into_iter().chain([Candidate::new("initial", Class::Mode, None)]).collect()
            }
            ["%if" | "!"] => {
                let flags = self.named(|it| matches!(it, Entity::Flag(_)));
                flags.into_iter().chain(self.parameters(start)).collect()
            }
            ["%node" | "%pattern" | "%include" | "%message"]
            | [_, "%display"]
            | [.., "%flag" | "%sample" | "->"] => Vec::new(),
            _ => self.symbols(start),
        }
    }

    /// The rule that `offset` is in, or behind.
    fn rule_at(&self, offset: usize) -> Option<&Definition> {
        let from = self.source.file_span(self.source.file_at(offset)).start;
        let rules = self
            .file
            .definitions
            .iter()
            .filter(|rule| (from..offset).contains(&rule.name.span.start));
        rules.max_by_key(|rule| rule.name.span.start)
    }

    fn parameters(&self, offset: usize) -> impl Iterator<Item = Candidate> {
        let parameters = self.rule_at(offset).into_iter().flat_map(|rule| &rule.parameters);
        parameters.map(|parameter| Candidate::new(&parameter.text, Class::Parameter, None))
    }

    fn symbols(&self, offset: usize) -> Vec<Candidate> {
        let rule =
            |rule: &Definition, class| Candidate::new(&rule.name.text, class, Some(head(rule)));
        let mut candidates: Vec<Candidate> = self.parameters(offset).collect();
        candidates.extend(self.file.definitions.iter().map(|it| rule(it, Class::Rule)));
        for (_, token) in self.tokens() {
            let ty = token.tag.as_ref().map(|tag| tag.text.clone());
            candidates.push(Candidate::new(self.source.slice(token.symbol.span), Class::Token, ty));
        }
        let others = self
            .index
            .mentions
            .iter()
            .filter(|it| it.form == Form::Literal || it.role == Role::Declaration);
        let others = others.filter(|it| !(it.span.start..=it.span.end).contains(&offset));
        candidates.extend(
            others.map(|it| Candidate::new(self.source.slice(it.span), Class::Token, None)),
        );
        if self.rule_at(offset).is_some() {
            candidates.push(Candidate::new("error", Class::Token, None));
            candidates.extend(library().1.definitions.iter().map(|it| rule(it, Class::Library)));
        }
        candidates
    }

    /// What can follow a `$` or `@` that ends at `start`, in the code at `block`.
    fn values(&self, block: Span, start: usize) -> Vec<Candidate> {
        let last = host::pieces(&self.source.text[block.start..start.max(block.start)]).last();
        let Some((Piece::Mark(sigil @ (b'$' | b'@')), place)) = last else { return Vec::new() };
        if block.start + place.end != start {
            return Vec::new();
        }
        let value = |name: &str, detail| {
            Candidate::new(format!("{}{name}", sigil as char), Class::Value, detail)
        };
        let Some(alternative) = self.alternatives_at(start).pop() else {
            return match (self.declaration_at(start).map(|it| &it.kind), sigil) {
                (Some(Directive::Hook(Some(token), _)), b'$') if token.text == "error" => {
                    vec![value("edit", None)]
                }
                (Some(Directive::Token(_) | Directive::Skip(_) | Directive::Hook(..)), b'$') => {
                    vec![value("text", None)]
                }
                (Some(Directive::Token(_) | Directive::Skip(_) | Directive::Hook(..)), _) => {
                    vec![value("$", None)]
                }
                _ => Vec::new(),
            };
        };
        let visible: Vec<&Element> =
            alternative.elements.iter().filter(|it| it.span.end <= block.start).collect();
        let names: Vec<Option<String>> = visible.iter().map(|it| reference_name(it)).collect();
        let mut candidates = Vec::new();
        for (position, (element, name)) in visible.iter().zip(&names).enumerate() {
            let written = without_code(&self.source, &self.file, element.span);
            let detail =
                self.type_at(element.span).map_or(written.clone(), |ty| format!("{written}: {ty}"));
            match name.as_deref().filter(|_| names.iter().filter(|it| *it == name).count() == 1) {
                Some(name) if name.contains(['.', '-']) => {
                    candidates.push(value(&format!("[{name}]"), Some(detail.clone())))
                }
                Some(name) => candidates.push(value(name, Some(detail.clone()))),
                None => {}
            }
            candidates.push(value(&(position + 1).to_string(), Some(detail)));
        }
        candidates.push(value("$", Some("the rule".to_owned())));
        candidates
            .extend((sigil == b'@').then(|| value("next", Some("the next token".to_owned()))));
        candidates
    }

    /// The alternatives that hold `offset`, from a rule's own to that of the innermost group.
    pub(super) fn alternatives_at(&self, offset: usize) -> Vec<&Alternative> {
        let holds = |span: Span| (span.start..=span.end).contains(&offset);
        let (mut found, mut choices) =
            (Vec::new(), self.rule_at(offset).map_or(&[][..], |it| &it.alternatives));
        let has_it = |it: &&Alternative| {
            holds(it.span) || it.action.as_ref().is_some_and(|code| holds(code.span))
        };
        while let Some(alternative) = std::mem::take(&mut choices).iter().find(has_it) {
            found.push(alternative);
            let mut elements = &alternative.elements[..];
            while let Some(element) = std::mem::take(&mut elements).iter().find(|it| holds(it.span))
            {
                match &element.term {
                    Term::Group(_, alternatives) => choices = alternatives,
                    Term::Call(_, arguments) => elements = arguments,
                    Term::Repeat(inner, _) => elements = std::slice::from_ref(inner),
                    Term::Symbol(_) | Term::Action(..) => {}
                }
            }
        }
        found
    }
}

fn from_manual(class: Class, is_wanted: impl Fn(&Entry) -> bool) -> Vec<Candidate> {
    let entries = manual::entries().iter().filter(|entry| is_wanted(entry));
    entries.map(|entry| Candidate::explained(entry.name, class, entry.markdown())).collect()
}

fn distinct(mut candidates: Vec<Candidate>) -> Vec<Candidate> {
    let mut seen = Set::default();
    candidates.retain(|candidate| seen.insert(candidate.text.clone()));
    candidates
}
