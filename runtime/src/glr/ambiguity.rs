//! The error for a phrase with several readings that nothing chooses among.

use alloc::format;
use alloc::string::String;
use alloc::vec::Vec;
use core::ops::Range;

use super::Fork;
use super::graph::{Child, EdgeId, Ground, Leaf, Reading};
use crate::error::{Error, ErrorKind, Label};

/// How many characters of a symbol's text are shown.
const LONGEST_TEXT: usize = 40;

pub(super) struct Wording<'a> {
    pub fork: &'a Fork,
    pub ground: Ground<'a>,
    pub text: Option<&'a str>,
}

impl Wording<'_> {
    /// The error for the readings of `edges`, which cover the same input.
    pub fn error<E>(&self, edges: &[EdgeId]) -> Error<E> {
        let (graph, rules) = (&self.fork.graph, self.ground.glr.rules);
        let mut readings: Vec<Reading> =
            edges.iter().flat_map(|&edge| self.fork.script.rivals(graph, edge)).collect();
        readings.reverse();
        // The two that are shown must be two that `%dprec` does not tell apart.
        let rank = |reading: &Reading| rules[reading.reduction.0 as usize].dprec().wrapping_sub(1);
        readings.sort_by_key(|reading| core::cmp::Reverse(rank(reading)));
        // Nor must `%merge` join them.
        let merge = |reading: &Reading| rules[reading.reduction.0 as usize].merge();
        if let Some(odd) = readings.iter().position(|it| merge(it) != merge(&readings[0])) {
            let is_rival = rank(&readings[odd]) == rank(&readings[0]);
            readings.swap(1, if is_rival { odd } else { 1 });
        }
        let leaves = edges.iter().filter(|&&edge| graph.leaf(edge).is_some());
        let texts = leaves.map(|&edge| self.phrase(Child::Edge(edge)));
        let texts = texts.chain(readings.iter().map(|&reading| self.reading(reading)));
        let texts: Vec<String> = texts.take(2).collect();
        let span = self.span(Child::Edge(edges[0]));
        let message = format!("this can be read as `{}`", texts.join("` or as `"));
        let mut error = Error::new(ErrorKind::Ambiguous, span.clone(), message);
        let label = |message| Label { span: span.clone(), message };
        error.details_mut().labels.extend(texts.into_iter().map(label));
        error
    }

    /// `sum: sum⟨a + b⟩ + sum⟨c⟩`
    #[inline]
    fn reading(&self, reading: Reading) -> String {
        let name = |reading: Reading| self.ground.glr.rules[reading.reduction.0 as usize].name();
        let mut text = format!("{}:", name(reading));
        for &child in reading.children {
            let inner = match child {
                Child::Edge(edge) => self.fork.graph.readings(edge).last(),
                Child::Frame(_) => None,
            };
            text += &match (inner, self.phrase(child)) {
                (Some(inner), phrase) => format!(" {}⟨{phrase}⟩", name(inner)),
                (None, phrase) if phrase.contains(' ') => format!(" ⟨{phrase}⟩"),
                (None, phrase) => format!(" {phrase}"),
            };
        }
        text
    }

    /// The frames and the tokens of the fork that `child` covers.
    #[inline]
    fn extent(&self, child: Child) -> (Range<usize>, Range<usize>) {
        let graph = &self.fork.graph;
        match child {
            Child::Frame(frame) => (frame as usize..frame as usize + 1, 0..0),
            Child::Edge(edge) => match (graph.leaf(edge), graph.first_frame(edge)) {
                (Some(Leaf::Frame(frame)), _) => self.extent(Child::Frame(frame)),
                (_, first) => {
                    (first.map_or(0..0, |first| first..self.fork.top + 1), graph.tokens_of(edge))
                }
            },
        }
    }

    #[inline]
    fn span(&self, child: Child) -> Range<usize> {
        let ((frames, tokens), all) = (self.extent(child), &self.fork.tokens);
        // Unless the grammar uses spans, a frame's end is only known to lie before what comes next.
        let next_start = |token: usize| all.get(token).map_or(self.fork.position, |it| it.1.start);
        let start = match frames.is_empty() {
            true => next_start(tokens.start),
            false => self.ground.frames[frames.start].start,
        };
        let end = match tokens.clone().last() {
            Some(last) => all[last].1.end,
            None if frames.is_empty() => start,
            None if frames.end > self.fork.top => self.fork.position,
            None => self.ground.frames[frames.end].start,
        };
        let text = self.text.and_then(|text| text.get(start..end)).unwrap_or_default();
        let start = start + text.len() - text.trim_start().len();
        start..start.max(end - (text.len() - text.trim_end().len()))
    }

    /// The text of `child`, or without a text, its tokens as far as they are known.
    #[inline]
    fn phrase(&self, child: Child) -> String {
        let tables = self.ground.tables;
        let words: Vec<&str> = match self.text.and_then(|text| text.get(self.span(child))) {
            Some(text) => text.split_whitespace().take(LONGEST_TEXT).collect(),
            None => {
                let (frames, tokens) = self.extent(child);
                let before =
                    frames.map(|frame| tables.state(self.ground.frames[frame].state).token);
                let kinds = before.chain(self.fork.tokens[tokens].iter().map(|token| token.0));
                let word = |kind: u16| match tables.tokens.get(usize::from(kind)) {
                    Some(token) if token.literal.is_empty() => {
                        token.display.trim_start_matches("an ").trim_start_matches("a ")
                    }
                    token => token.map_or("…", |token| token.literal),
                };
                kinds.take(LONGEST_TEXT).map(word).collect()
            }
        };
        let phrase = words.join(" ");
        let mut shown: String =
            phrase.chars().take(LONGEST_TEXT).filter(|it| !it.is_control()).collect();
        shown.extend(phrase.chars().nth(LONGEST_TEXT).map(|_| '…'));
        shown
    }
}
