//! One fork, from its conflict to its script.

use alloc::vec::Vec;
use core::ops::Range;

use super::ambiguity::Wording;
use super::driver::Copied;
use super::graph::{EdgeId, Graph, Ground, Progress};
use super::memo::{Memo, Outcome};
use super::script::Script;
use crate::error::Error;
use crate::lr::stack::Frame;

/// The parser's state between the beginning of a fork and the last of its actions.
#[derive(Debug, Default)]
pub(crate) struct Fork {
    /// Whether several stacks are reading on.
    pub is_open: bool,
    /// It is up to date whenever the driver has stopped with the fork open.
    pub graph: Graph,
    /// How many of the tokens the graph has read, if it has begun.
    graph_tokens: Option<usize>,
    memo: Memo,
    /// The frame at which it began.
    pub(super) top: usize,
    /// The column and the span of each token that it has read.
    pub(super) tokens: Vec<(u16, Range<usize>)>,
    /// The end of the last token before them.
    pub(super) position: usize,
    /// How many states the stacks have on top.
    pub(super) width: usize,
    pub(super) script: Script,
    /// The edges of a phrase whose readings nothing chooses among.
    ambiguous: Vec<EdgeId>,
    pub(super) copies: Vec<Copied>,
    /// The input is accepted once the script has run.
    pub(super) accepts: bool,
    /// Recovery needs one stack, so any will do.
    pub(super) is_abandoned: bool,
}

impl Fork {
    /// Begins at frame `top`, whose last token ends at `position`.
    #[inline]
    pub(super) fn open(&mut self, frames: &[Frame], top: usize, position: usize) {
        (self.is_open, self.graph_tokens, self.top, self.position) = (true, None, top, position);
        self.tokens.clear();
        self.copies.clear();
        self.memo.begin(frames, top);
    }

    /// The end of the last token that has been read.
    #[inline]
    pub(super) fn end(&self) -> usize {
        self.tokens.last().map_or(self.position, |token| token.1.end)
    }

    /// Lets every stack read a token. If that ends the fork, the script is written.
    #[inline]
    pub(super) fn read(&mut self, ground: Ground, kind: u16, span: Range<usize>) -> Progress {
        let Some(Outcome { width, script }) = self.memo.recall(ground.frames, kind) else {
            return self.read_in_graph(ground, kind, span);
        };
        self.width = width as usize;
        self.tokens.push((kind, span));
        if let Some(script) = script {
            self.script.load(self.memo.script(script));
            self.is_open = false;
        }
        Progress::Shifted
    }

    #[inline]
    fn read_in_graph(&mut self, ground: Ground, kind: u16, span: Range<usize>) -> Progress {
        self.update_graph(ground);
        let progress = self.graph.read(ground, kind);
        match progress {
            Progress::TooLarge => {}
            // With no token read, the ordinary stack says all that there is to say.
            Progress::Rejected => self.is_open = !self.tokens.is_empty(),
            Progress::Accepted => {
                self.close(ground);
                self.accepts = true;
                if self.graph.top_edges().nth(1).is_some() {
                    self.ambiguous = self.graph.top_edges().collect();
                }
            }
            Progress::Shifted => {
                self.tokens.push((kind, span));
                (self.graph_tokens, self.width) = (Some(self.tokens.len()), self.graph.width());
                if self.graph.is_single() {
                    self.close(ground);
                }
                if self.ambiguous.is_empty() {
                    let script = (!self.is_open).then(|| self.script.steps());
                    let lowest = self.graph.lowest_frame();
                    self.memo.record(ground.frames, lowest, kind, self.width as u32, script);
                }
            }
        }
        progress
    }

    /// Lets the graph read the tokens that `memo` has dealt with.
    #[inline]
    pub(super) fn update_graph(&mut self, ground: Ground) {
        let known = self.graph_tokens.replace(self.tokens.len()).unwrap_or_else(|| {
            self.graph.begin(self.top, ground.frames[self.top].state);
            0
        });
        for &(kind, _) in &self.tokens[known..] {
            let progress = self.graph.read(ground, kind);
            debug_assert_eq!(progress, Progress::Shifted, "the same fork has read it before");
        }
    }

    #[inline]
    fn close(&mut self, ground: Ground) {
        self.is_open = false;
        self.ambiguous.extend(self.script.write(&self.graph, ground, self.top));
    }

    /// Ends an abandoned fork with its first stack.
    #[inline]
    pub(super) fn close_with_any(&mut self, ground: Ground) {
        self.graph.prefer_error_rule(ground);
        self.close(ground);
        self.ambiguous.clear();
        self.is_abandoned = false;
    }

    /// The error, if the fork has just ended with several readings. The script is then for one of them.
    #[inline]
    pub(super) fn take_ambiguity<E>(
        &mut self,
        ground: Ground,
        text: Option<&str>,
    ) -> Option<Error<E>> {
        if self.ambiguous.is_empty() {
            return None;
        }
        let edges = core::mem::take(&mut self.ambiguous);
        Some(Wording { fork: self, ground, text }.error(&edges))
    }

    #[inline]
    pub fn cancel(&mut self) {
        (self.is_open, self.is_abandoned, self.accepts) = (false, false, false);
        self.script.clear();
    }

    #[inline]
    pub fn abandon(&mut self) -> bool {
        self.is_abandoned = self.is_open;
        self.is_open
    }

    /// The spans of the symbols that the first stack has above the real one, by place on the stack.
    #[inline]
    pub fn spans(&self) -> Vec<(usize, Range<usize>)> {
        let (kept, edges) = self.graph.first_stack();
        let spans = edges.into_iter().zip(kept..).filter_map(|(edge, place)| {
            let read = &self.tokens[self.graph.tokens_of(edge)];
            Some((place, read.first()?.1.start..read.last()?.1.end))
        });
        spans.collect()
    }
}
