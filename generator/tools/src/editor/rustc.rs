//! rustc's messages about a generated parser, at their places in the grammar.
//!
//! Each generated line of the user's code ends in its place, and in the line as it was written if that
//! differs: `yy1 + yy3 // calc.y:42: $1 + $3`. Apart from the references the two have the same pieces, which
//! gives the column. A line that no longer matches the grammar is from another grammar or an older one, and is
//! passed over.

use std::path::Path;

use muskox::diagnostic::{Label, Severity};
use muskox::source::{Source, Span};
use muskox::syntax::{LexemeKind, host};
use serde_json::Value;

use super::Snapshot;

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
                labels.push(Label { span: self.declared_place(primary), message: remark(primary) });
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

    /// Types are not copied line for line. This is the first one with the word that `span` marks, or else the `%%`.
    fn declared_place(&self, span: &Value) -> Span {
        let word =
            marked(span).and_then(|(line, start, end)| host::words(line.get(start..end)?).next());
        let declared = self.file.lexemes.iter().filter(|it| {
            it.kind == LexemeKind::Type
                || (it.kind == LexemeKind::Code && it.span.start < self.file.separator.start)
        });
        let found = declared.map(|it| it.span).find_map(|whole| {
            let (_, _, place) =
                host::located(self.source.slice(whole)).find(|piece| Some(piece.1) == word)?;
            Some(Span::new(whole.start + place.start, whole.start + place.end))
        });
        found.unwrap_or(self.file.separator)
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

fn place_in_line(source: &Source, line: &str, start: usize, end: usize) -> Option<Span> {
    line.match_indices(" // ").find_map(|(at, _)| {
        let (name, rest) = line[at + 4..].split_once(':')?;
        let (number, written) =
            rest.split_once(": ").map_or((rest, None), |(number, it)| (number, Some(it)));
        let file = (0..=source.included.len())
            .find(|&file| Path::new(source.file_name(file)).ends_with(name))?;
        let first_line = source.text_line(source.file_span(file).start);
        let whole = source.line_span(first_line.checked_add(number.parse().ok()?)? - 1)?;
        let generated = line[..at].trim_start();
        let (written, indent) = (written.unwrap_or(generated), at - generated.len());
        let begins = whole.start + source.slice(whole).rfind(written)?;
        let [start, end] = [start, end].map(|it| it.saturating_sub(indent).min(generated.len()));
        let span = column_span(written, generated, Span::new(start, end.max(start)));
        (source.file_at(whole.start) == file)
            .then(|| Span::new(begins + span.start, begins + span.end))
    })
}

/// Where `marked` of the `generated` line is in the line as it was `written`.
fn column_span(written: &str, generated: &str, marked: Span) -> Span {
    let (old, new) = (pieces(written), pieces(generated));
    let common = common_pieces(
        &old.iter().map(|it| it.0).collect::<Vec<_>>(),
        &new.iter().map(|it| it.0).collect::<Vec<_>>(),
    );
    // A piece that is only generated stands for what lies between the common pieces around it.
    let before = common.iter().rfind(|&&(_, at)| new[at].1.start <= marked.start);
    let first = before.map_or(0, |&(own, at)| own + usize::from(new[at].1.end <= marked.start));
    let after = common.iter().find(|&&(_, at)| new[at].1.end >= marked.end);
    let last =
        after.map_or(old.len(), |&(own, at)| own + usize::from(new[at].1.start < marked.end));
    let spans = old.get(first..last).unwrap_or_default().iter().map(|piece| piece.1);
    spans.reduce(Span::to).unwrap_or(Span::new(0, written.len()))
}

/// The pieces of a line of code. A reference is one piece, since a variable takes its place.
fn pieces(line: &str) -> Vec<(&str, Span)> {
    let mut spans: Vec<Span> = Vec::new();
    for (_, _, span) in host::located(line) {
        match spans.last_mut() {
            Some(last) if last.end == span.start && matches!(&line[last.range()], "$" | "@") => {
                last.end = span.end
            }
            _ => spans.push(span),
        }
    }
    spans.into_iter().map(|span| (&line[span.range()], span)).collect()
}

/// The positions of a longest common subsequence.
fn common_pieces(old: &[&str], new: &[&str]) -> Vec<(usize, usize)> {
    const MAX_CELLS: usize = 1 << 20;
    if old.len().saturating_mul(new.len()) > MAX_CELLS {
        return Vec::new();
    }
    let mut lengths = vec![vec![0_u32; new.len() + 1]; old.len() + 1];
    for (i, j) in (0..old.len()).rev().flat_map(|i| (0..new.len()).rev().map(move |j| (i, j))) {
        lengths[i][j] = if old[i] == new[j] {
            lengths[i + 1][j + 1] + 1
        } else {
            lengths[i + 1][j].max(lengths[i][j + 1])
        };
    }
    let (mut i, mut j, mut common) = (0, 0, Vec::new());
    while i < old.len() && j < new.len() {
        if old[i] == new[j] {
            common.push((i, j));
            (i, j) = (i + 1, j + 1);
        } else if lengths[i + 1][j] >= lengths[i][j + 1] {
            i += 1;
        } else {
            j += 1;
        }
    }
    common
}
