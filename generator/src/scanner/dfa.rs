//! The subset construction.

use super::nfa::{Nfa, NfaState, NodeId};
use crate::collect::CollectVec;
use crate::hash::Map;

/// State 0 is dead.
pub(super) struct Dfa {
    pub classes: [u8; 256],
    /// For each state, the next one for each class.
    pub next: Vec<Vec<u32>>,
    /// For each state the rules that match there, the winner first.
    pub matches: Vec<Vec<usize>>,
    /// For each state, the rules that can still match.
    pub alive: Vec<Vec<usize>>,
    pub starts: Vec<u32>,
}

struct Builder<'a> {
    nfa: &'a Nfa,
    is_delimited: &'a [bool],
    /// For each state, the nodes that it stands for, rule by rule.
    subsets: Vec<Vec<NodeId>>,
    ids: Map<Vec<NodeId>, u32>,
    /// The nodes that the current closure has met bear its number.
    marks: Vec<usize>,
    closures: usize,
    nodes_met: usize,
}

/// A state stands for a few nodes on average; more than so many mean runaway work.
const NODES_PER_STATE: usize = 2_000;

/// `modes` has the rules of each mode. The error is the rule with the most part in too many states.
pub(super) fn build(
    nfa: &Nfa,
    modes: &[Vec<usize>],
    is_delimited: &[bool],
    most_states: usize,
) -> Result<Dfa, usize> {
    let classes = byte_classes(nfa);
    let marks = vec![0; nfa.nodes.len()];
    let mut builder = Builder {
        nfa,
        is_delimited,
        subsets: Vec::new(),
        ids: Map::default(),
        marks,
        closures: 0,
        nodes_met: 0,
    };
    builder.state(&[]);
    let starts = modes
        .iter()
        .map(|rules| builder.state(&rules.iter().map(|&rule| nfa.starts[rule]).collect_vec()))
        .collect_vec();
    let mut dfa = Dfa { classes, next: Vec::new(), matches: Vec::new(), alive: Vec::new(), starts };
    let mut targets = vec![Vec::new(); usize::from(classes[255]) + 1];
    while let Some(subset) = builder.subsets.get(dfa.next.len()) {
        if builder.subsets.len() > most_states || builder.nodes_met / NODES_PER_STATE > most_states
        {
            return Err(builder.busiest_rule());
        }
        let (mut matches, mut alive) =
            (Vec::new(), Vec::from_iter(subset.iter().map(|&it| nfa.rules[it])));
        alive.dedup();
        dfa.alive.push(alive);
        targets.iter_mut().for_each(Vec::clear);
        for &node in subset {
            match &nfa.nodes[node] {
                NfaState::Bytes(steps) => {
                    for &(low, high, next) in steps {
                        targets[usize::from(classes[usize::from(low)])
                            ..=usize::from(classes[usize::from(high)])]
                            .iter_mut()
                            .for_each(|nodes| nodes.push(next));
                    }
                }
                _ => matches.push(nfa.rules[node]),
            }
        }
        let mut row: Vec<u32> = Vec::with_capacity(targets.len());
        for (class, nodes) in targets.iter().enumerate() {
            row.push(match row.last() {
                _ if nodes.is_empty() => 0,
                Some(&previous) if targets[class - 1] == *nodes => previous,
                _ => builder.state(nodes),
            });
        }
        dfa.next.push(row);
        dfa.matches.push(matches);
    }
    dfa.merge_classes();
    Ok(dfa)
}

/// Bytes between the same two ends of ranges behave alike.
fn byte_classes(nfa: &Nfa) -> [u8; 256] {
    let mut begins = [false; 257];
    for node in &nfa.nodes {
        if let NfaState::Bytes(steps) = node {
            for &(low, high, _) in steps {
                (begins[usize::from(low)], begins[usize::from(high) + 1]) = (true, true);
            }
        }
    }
    let mut class = 0;
    std::array::from_fn(|byte| {
        class += u8::from(byte > 0 && begins[byte]);
        class
    })
}

impl Builder<'_> {
    fn state(&mut self, seeds: &[NodeId]) -> u32 {
        let subset = self.closure(seeds);
        *self.ids.entry(subset).or_insert_with_key(|subset| {
            self.subsets.push(subset.clone());
            self.subsets.len() as u32 - 1
        })
    }

    fn closure(&mut self, seeds: &[NodeId]) -> Vec<NodeId> {
        let nfa = self.nfa;
        self.closures += 1;
        let mut subset = Vec::new();
        let mut open: Vec<NodeId> = seeds.iter().rev().copied().collect_vec();
        // A pattern with a lazy repetition stops where `regex` would: a match ends the ways that it prefers less.
        let mut finished = None;
        while let Some(node) = open.pop() {
            let rule = nfa.rules[node];
            self.nodes_met += 1;
            if finished == Some(rule)
                || std::mem::replace(&mut self.marks[node], self.closures) == self.closures
            {
                continue;
            }
            match &nfa.nodes[node] {
                NfaState::Either(choices) => open.extend(choices.iter().rev()),
                NfaState::Bytes(_) => subset.push(node),
                NfaState::Match => {
                    subset.push(node);
                    finished = Some(rule).filter(|&rule| nfa.is_lazy[rule]);
                }
            }
        }
        // A whole opener wins at once; `--[[` would otherwise lose to a comment that runs to the line's end.
        if subset.iter().any(|&node| {
            matches!(nfa.nodes[node], NfaState::Match) && self.is_delimited[nfa.rules[node]]
        }) {
            subset.retain(|&node| self.is_delimited[nfa.rules[node]]);
        }
        for nodes in subset
            .chunk_by_mut(|&a, &b| nfa.rules[a] == nfa.rules[b])
            .filter(|nodes| !nfa.is_lazy[nfa.rules[nodes[0]]])
        {
            nodes.sort();
        }
        subset
    }

    fn busiest_rule(&self) -> usize {
        let mut nodes = vec![0; self.nfa.starts.len()];
        self.subsets.iter().flatten().for_each(|&node| nodes[self.nfa.rules[node]] += 1);
        (0..nodes.len()).max_by_key(|&rule| nodes[rule]).unwrap_or(0)
    }
}

impl Dfa {
    /// Whether a run can go round a cycle of states without a match, after it has had one.
    pub fn backs_up_far(&self) -> bool {
        // Those that follow a match are taken away as soon as nothing leads to them. A cycle stays.
        let is_failing = |&&state: &&u32| state != 0 && self.matches[state as usize].is_empty();
        let successors =
            |state: usize| self.next[state].iter().filter(is_failing).map(|&it| it as usize);
        let mut open: Vec<usize> =
            (0..self.next.len()).filter(|&it| !self.matches[it].is_empty()).collect_vec();
        let (matching, mut entries) = (open.clone(), vec![0_usize; self.next.len()]);
        while let Some(state) = open.pop() {
            for next in successors(state) {
                entries[next] += 1;
                open.extend((entries[next] == 1).then_some(next));
            }
        }
        open = matching;
        while let Some(state) = open.pop() {
            for next in successors(state) {
                entries[next] -= 1;
                open.extend((entries[next] == 0).then_some(next));
            }
        }
        entries.iter().any(|&entries| entries > 0)
    }

    /// Joins the classes that no state tells apart, such as the capital and the small letters.
    fn merge_classes(&mut self) {
        let mut columns: Map<Vec<u32>, u8> = Map::default();
        let mut kept = Vec::new();
        let merged = (0..self.next[0].len()).map(|class| {
            *columns.entry(self.next.iter().map(|row| row[class]).collect_vec()).or_insert_with(
                || {
                    kept.push(class);
                    (kept.len() - 1) as u8
                },
            )
        });
        let merged: Vec<u8> = merged.collect_vec();
        self.classes = self.classes.map(|class| merged[usize::from(class)]);
        for row in &mut self.next {
            *row = kept.iter().map(|&class| row[class]).collect_vec();
        }
    }
}
