//! Every reading of a whole input, for `muskox parse --all`.

use alloc::vec::Vec;

use super::Glr;
use super::graph::{Child, EdgeId, Graph, Ground, Leaf, Progress};
use crate::lr::simulation::SPARE_ENDS;
use crate::tables::{END, Tables};

/// A symbol over a stretch of the input.
#[derive(Debug)]
pub enum Phrase {
    /// The token at this position, and the column that it is read as.
    Token(usize, u16),
    /// Each reading has its reduction, and the numbers of its phrases. They can form cycles, but the
    /// first reading has only phrases with lower numbers.
    Readings(Vec<(u32, Vec<usize>)>),
}

/// The phrases of an input, of which some may be part of no reading of the whole.
#[derive(Debug, Default)]
pub struct Forest {
    /// By number.
    pub phrases: Vec<Phrase>,
    /// The phrase for the whole input, unless that is no sentence.
    pub root: Option<usize>,
}

impl Forest {
    /// Parses `kinds` as the start symbol with the number `start`, unless that passes the limit.
    /// The tables must not bypass any rule.
    #[inline]
    pub fn new(
        tables: &Tables,
        glr: &Glr,
        start: usize,
        kinds: impl Iterator<Item = u16>,
    ) -> Option<Self> {
        let mut graph = Graph::default();
        graph.begin(0, tables.start(start));
        for kind in kinds.chain(core::iter::repeat_n(END, SPARE_ENDS)) {
            match graph.read(Ground { tables, glr, frames: &[] }, kind) {
                Progress::Shifted => {}
                Progress::Rejected => break,
                Progress::TooLarge => return None,
                Progress::Accepted => {
                    let edges = (0..graph.edge_count() as u32).map(EdgeId);
                    let root = graph.top_edges().next().map(|edge| edge.0 as usize);
                    return Some(Self {
                        phrases: edges.map(|edge| phrase(&graph, edge)).collect(),
                        root,
                    });
                }
            }
        }
        Some(Self::default())
    }
}

#[inline]
fn phrase(graph: &Graph, edge: EdgeId) -> Phrase {
    if let Some(Leaf::Token(position, kind)) = graph.leaf(edge) {
        return Phrase::Token(position as usize, kind);
    }
    // The graph began on the bottom frame, so every symbol is an edge.
    let number =
        |child: &Child| if let Child::Edge(edge) = child { Some(edge.0 as usize) } else { None };
    let readings = graph.readings(edge);
    let mut readings: Vec<_> = readings
        .map(|it| (it.reduction.0, it.children.iter().filter_map(number).collect()))
        .collect();
    readings.reverse();
    Phrase::Readings(readings)
}
