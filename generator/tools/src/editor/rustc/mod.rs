//! rustc's messages about a generated parser, at their places in the grammar.
//!
//! Each generated line of the user's code ends in its place, and in the line as it was written if that
//! differs: `yy1 + yy3 // calc.y:42: $1 + $3`. Apart from the references the two have the same pieces, which
//! gives the column. A line that no longer matches the grammar is from another grammar or an older one, and is
//! passed over.

mod columns;

use std::cmp::Reverse;
use std::path::Path;

use muskox::diagnostic::{Label, Severity};
use muskox::source::{Source, Span};
use muskox::syntax::{LexemeKind, host};
use serde_json::Value;

use super::Snapshot;
use columns::column_span;

/// An error or a warning of rustc.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Message {
    pub severity: Severity,
    /// Such as `E0308`.
    pub code: Option<String>,
    /// With its notes.
    pub text: String,
    /// The main place comes first.
    pub labels: Vec<Label>,
}

impl Message {
    /// Whether both say the same of one place. A type stands in many places of a parser, each with its own notes.
    pub fn repeats(&self, other: &Message) -> bool {
        (self.labels[0].span, self.text.lines().next())
            == (other.labels[0].span, other.text.lines().next())
    }
}

impl Snapshot {
    /// `message` is one of rustc's in JSON. It is left out unless it is about this grammar.
    pub fn locate(&self, message: &Value) -> Option<Message> {
        let severity = match message["level"].as_str()? {
            "error" => Severity::Error,
            "warning" => Severity::Warning,
            _ => return None,
        };
        let mut spans: Vec<&Value> = message["spans"].as_array()?.iter().collect();
        spans.sort_by_key(|span| span["is_primary"] != true);
        let remark = |span: &Value| span["label"].as_str().unwrap_or_default().to_owned();
        let mut labels: Vec<Label> = spans
            .iter()
            .filter_map(|span| {
                Some(Label { span: place(&self.source, span)?, message: remark(span) })
            })
            .collect();
        let primary = *spans.first()?;
        if place(&self.source, primary).is_none() {
            if severity != Severity::Error || !self.is_own_parser(primary["file_name"].as_str()?) {
                return None;
            } else if labels.is_empty() {
                labels.push(Label { span: self.cause(message, primary), message: remark(primary) });
            }
        }
        let mut text = message["message"].as_str()?.to_owned();
        let notes = message["children"].as_array().into_iter().flatten().filter_map(|child| {
            Some(format!("{}: {}", child["level"].as_str()?, child["message"].as_str()?))
        });
        labels[0].message.clear();
        for line in [remark(primary)].into_iter().chain(notes).filter(|line| !line.is_empty()) {
            text = format!("{text}\n{line}");
        }
        Some(Message {
            severity,
            code: message["code"]["code"].as_str().map(str::to_owned),
            text,
            labels,
        })
    }

    /// Whether a build script writes this grammar's parser to `path`.
    fn is_own_parser(&self, path: &str) -> bool {
        let (path, grammar) = (Path::new(path), Path::new(&self.source.name));
        let module = grammar
            .file_stem()
            .map(|it| it.to_string_lossy().replace(|it: char| !it.is_alphanumeric(), "_"));
        let is_named = path.file_stem() == grammar.file_name()
            || path.file_stem().and_then(|it| it.to_str()) == module.as_deref();
        is_named && path.components().any(|part| part.as_os_str() == "out")
    }

    /// The place for an error in a line that is not the user's, such as the signature of an action's function.
    fn cause(&self, message: &Value, primary: &Value) -> Span {
        let mut helps = message["children"]
            .as_array()
            .into_iter()
            .flatten()
            .filter_map(|it| it["spans"].get(0));
        let line = marked(primary).and_then(|(line, ..)| Some(marks(&self.source, line).next()?.1));
        let line = line.map(|whole| {
            let written = self.source.slice(whole);
            Span::new(
                whole.end - written.trim_start().len(),
                whole.end - written.trim_start().len() + written.trim().len(),
            )
        });
        // The type is sound then, and the action does not give it.
        let is_mismatch = message["code"]["code"] == "E0308";
        let action = is_mismatch
            .then(|| helps.find_map(|span| place(&self.source, span)).or(line))
            .flatten();
        action.or_else(|| self.declared_place(primary)).or(line).unwrap_or(self.file.separator)
    }

    /// Types are not copied line for line. This finds the word that `span` marks in the declaration which has
    /// most of the words around it too.
    fn declared_place(&self, span: &Value) -> Option<Span> {
        let (line, start, _) = marked(span)?;
        let generated: Vec<_> = host::located(line).collect();
        let at = generated.iter().position(|piece| piece.2.end > start)?;
        let is_declaration = |span: Span| self.declaration_at(span.start).is_some();
        let declared = self.file.lexemes.iter().filter(|it| {
            it.kind == LexemeKind::Type || (it.kind == LexemeKind::Code && is_declaration(it.span))
        });
        let mut places = Vec::new();
        for whole in declared.map(|it| it.span) {
            // Without its brackets, or its `->`.
            let written = self.source.slice(whole);
            let (skipped, inner) = written
                .strip_prefix("->")
                .map_or((1, written.get(1..written.len() - 1)), |it| (2, Some(it)));
            let own: Vec<_> = host::located(inner.unwrap_or_default()).collect();
            for (position, piece) in
                own.iter().enumerate().filter(|(_, piece)| piece.1 == generated[at].1)
            {
                let after = own[position..]
                    .iter()
                    .zip(&generated[at..])
                    .take_while(|(a, b)| a.1 == b.1)
                    .count();
                let before = own[..position]
                    .iter()
                    .rev()
                    .zip(generated[..at].iter().rev())
                    .take_while(|(a, b)| a.1 == b.1)
                    .count();
                let start = whole.start + skipped + piece.2.start;
                let fit = (before + after == own.len(), before + after);
                places.push((Reverse(fit), Span::new(start, start + piece.1.len())));
            }
        }
        places.into_iter().min().map(|(_, span)| span)
    }
}

/// The place in the grammar of one of rustc's spans, or of the call of a macro that it is in.
fn place(source: &Source, mut span: &Value) -> Option<Span> {
    loop {
        let lines = span["text"].as_array()?.iter().filter_map(marked_line);
        let places = lines.filter_map(|(line, start, end)| place_in_line(source, line, start, end));
        let joined = places.reduce(|one, other| {
            if source.file_at(one.start) == source.file_at(other.start) {
                one.to(other)
            } else {
                one
            }
        });
        if joined.is_some() {
            return joined;
        }
        span = &span["expansion"]["span"];
    }
}

fn marked(span: &Value) -> Option<(&str, usize, usize)> {
    marked_line(span["text"].get(0)?)
}

/// A line of generated code, and the bytes of it that rustc marks.
fn marked_line(line: &Value) -> Option<(&str, usize, usize)> {
    let text = line["text"].as_str()?;
    let offset = |key: &str| {
        let characters = usize::try_from(line[key].as_u64()?).ok()?.saturating_sub(1);
        Some(text.char_indices().nth(characters).map_or(text.len(), |(at, _)| at))
    };
    Some((text, offset("highlight_start")?, offset("highlight_end")?))
}

/// What the comment at the end of a generated `line` may say: where it begins, which line of the grammar it names,
/// and how that was written. A string in the line can look like such a comment too.
fn marks<'a>(
    source: &Source,
    line: &'a str,
) -> impl Iterator<Item = (usize, Span, Option<&'a str>)> {
    line.match_indices(" // ").filter_map(move |(at, _)| {
        let (name, rest) = line[at + 4..].split_once(':')?;
        let (number, written) =
            rest.split_once(": ").map_or((rest, None), |(number, it)| (number, Some(it)));
        let file = (0..=source.included.len())
            .find(|&file| Path::new(source.file_name(file)).ends_with(name))?;
        let first_line = source.text_line(source.file_span(file).start);
        let whole = source.line_span(first_line.checked_add(number.parse().ok()?)? - 1)?;
        (source.file_at(whole.start) == file).then_some((at, whole, written))
    })
}

fn place_in_line(source: &Source, line: &str, start: usize, end: usize) -> Option<Span> {
    marks(source, line).find_map(|(at, whole, written)| {
        let generated = line[..at].trim_start();
        let (written, indent) = (written.unwrap_or(generated), at - generated.len());
        let begins = whole.start + source.slice(whole).rfind(written)?;
        let [start, end] = [start, end].map(|it| it.saturating_sub(indent).min(generated.len()));
        let span = column_span(written, generated, Span::new(start, end.max(start)));
        Some(Span::new(begins + span.start, begins + span.end))
    })
}
