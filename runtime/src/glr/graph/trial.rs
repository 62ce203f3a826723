//! Tries tokens on a graph that has to stay as it is.
//!
//! A copy of all the stacks would cost as much as they are deep. So only their top is copied. If a
//! reduction gets to the cut, the trial starts again on a larger part. It then costs about as much as
//! its reductions do, whatever lies below them.

use alloc::borrow::Cow;

use super::{Graph, Ground, Progress};
use crate::lr::simulation::SPARE_ENDS;
use crate::tables::END;

/// So many nodes are copied at first, and each later part is so many times as large.
const FIRST_PART: usize = 16;
const GROWTH: usize = 4;

pub(crate) struct Trial<'a> {
    ground: Ground<'a>,
    whole: &'a Graph,
    top: Cow<'a, Graph>,
    /// The steps so far, with those of copying.
    pub work: usize,
}

impl<'a> Trial<'a> {
    #[inline]
    pub fn new(ground: Ground<'a>, whole: &'a Graph) -> Self {
        let top = match whole.is_recogniser && whole.nodes.len() <= GROWTH * FIRST_PART {
            true => Cow::Borrowed(whole),
            false => Cow::Owned(whole.top_part(FIRST_PART)),
        };
        Self { ground, whole, top, work: 0 }
    }

    /// Whether some stack takes `kind`. The end of input is offered until it is accepted or rejected.
    #[inline]
    pub fn takes(&mut self, kind: u16) -> bool {
        let ends = self.ground.frames.len() + self.whole.size() + SPARE_ENDS;
        loop {
            let mut graph = self.copy();
            let mut offers = (0..ends).map(|_| self.read(&mut graph, kind));
            let outcome = offers.find(|&it| it != Progress::Shifted || kind != END);
            // A cut only loses stacks, so what the others take is taken. That includes a token that is
            // too much for the limit: the driver has to get to it, and report that.
            if outcome.is_some_and(|it| it != Progress::Rejected) {
                return true;
            } else if !graph.has_met_cut {
                return false;
            }
            self.grow();
        }
    }

    /// How many of `kinds` are shifted, up to the one that ends the fork.
    pub fn count_shifted(&mut self, kinds: impl Iterator<Item = u16> + Clone) -> usize {
        loop {
            let (mut graph, mut count) = (self.copy(), 0);
            for kind in kinds.clone().take_while(|&kind| kind != END) {
                if self.read(&mut graph, kind) != Progress::Shifted {
                    break;
                }
                count += 1;
                if graph.has_met_cut || graph.is_single() {
                    break;
                }
            }
            if !graph.has_met_cut {
                return count;
            }
            self.grow();
        }
    }

    #[inline]
    fn copy(&mut self) -> Graph {
        self.work += self.top.size() / 2;
        Graph::clone(&self.top)
    }

    #[inline]
    fn read(&mut self, graph: &mut Graph, kind: u16) -> Progress {
        let progress = graph.read(self.ground, kind);
        self.work += core::mem::take(&mut graph.steps);
        progress
    }

    #[inline]
    fn grow(&mut self) {
        self.top = Cow::Owned(self.whole.top_part(GROWTH * self.top.nodes.len()));
    }
}
