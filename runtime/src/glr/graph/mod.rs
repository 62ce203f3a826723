//! Tomita's graph-structured stack, whose edges are also the nodes of the forest of all readings.
//!
//! A *node* is a state that some stack has after some number of tokens, its *level*. An *edge* leads
//! from a node to what lies below it, and stands for the symbol between them. The lowest edges lead
//! into the frames of the real stack, so a fork copies nothing. Each way to reduce to the symbol of an
//! edge is one *alternative* of that edge, with the edges of the rule's symbols as children.
//!
//! A reduction follows every path of its length. An empty rule can add an edge to a node that has
//! already been dealt with, and so make new paths from other nodes. Nozohoor-Farshi's algorithm then
//! looks at those nodes again. Here the edges of a level are taken in the order of their making, and a
//! path is followed when its newest edge is taken. So each path is followed once, and each reading is
//! in the forest once, with empty rules, hidden left recursion and cycles too.
//!
//! # Invariants
//! - A level has one node for each target, and two nodes have at most one edge between them.
//! - Between tokens, every pending reduction has been made. The other nodes of the last level are the
//!   *heads*, and there is at least one.
//! - The oldest alternative of an edge has only older edges as children, so it is free of cycles.
//! - A token that is rejected leaves the graph as it was.

mod abandon;
mod recogniser;
mod trial;
mod view;

use alloc::vec::Vec;

use super::Glr;
use crate::lr::stack::Frame;
use crate::tables::{Action, NONE, Next, Reduction, ReductionId, State, Tables, Target};
pub(crate) use trial::Trial;
pub(crate) use view::Reading;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct NodeId(u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct EdgeId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct AlternativeId(u32);

/// What an edge leads to.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Below {
    Node(NodeId),
    Frame(u32),
}

impl Below {
    /// What a [`Trial`] has left out of its copy. No stack has this frame.
    const CUT: Self = Self::Frame(u32::MAX);
}

/// A symbol that no reduction of the fork has made.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Leaf {
    /// The token with this number in the fork, and the column that it is shifted as.
    Token(u32, u16),
    /// The symbol of this frame of the real stack.
    Frame(u32),
}

/// A symbol of an alternative.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Child {
    Edge(EdgeId),
    Frame(u32),
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Node {
    target: Target,
    level: u32,
    /// The newest edge from it, and the newest that leads to it.
    outgoing: Option<EdgeId>,
    incoming: Option<EdgeId>,
    /// Only one path leads from it to the real stack. It is set when its level is complete.
    is_linear: bool,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Edge {
    from: NodeId,
    below: Below,
    /// The next older edge from the same node, and to the same node.
    next_outgoing: Option<EdgeId>,
    next_incoming: Option<EdgeId>,
    leaf: Option<Leaf>,
    /// The newest.
    alternative: Option<AlternativeId>,
}

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
struct Alternative {
    reduction: ReductionId,
    children: (u32, u32),
    next: Option<AlternativeId>,
}

/// What becomes of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Progress {
    Shifted,
    /// The heads are then the nodes that accept.
    Accepted,
    Rejected,
    TooLarge,
}

/// What a graph stands on.
#[derive(Clone, Copy)]
pub(crate) struct Ground<'a> {
    pub tables: &'a Tables<'a>,
    pub glr: &'a Glr<'a>,
    pub frames: &'a [Frame],
}

impl Ground<'_> {
    /// Shows `act` each action after `target` on one of `kinds`, once.
    #[inline(always)]
    fn each_action(self, target: Target, kinds: &[u16], mut act: impl FnMut(u16, Action)) {
        let actions = |kind| self.tables.all_actions(self.glr, target, kind);
        for (place, &kind) in kinds.iter().enumerate() {
            for action in actions(kind) {
                if place == 0 || actions(kinds[0]).all(|own| own != action) {
                    act(kind, action);
                }
            }
        }
    }
}

#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Graph {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    alternatives: Vec<Alternative>,
    children: Vec<Child>,
    heads: Vec<NodeId>,
    /// The first stack begins with these edges, and goes on by the oldest edge of each node.
    preferred: Vec<EdgeId>,
    /// The edges of soft keywords that have been read as their fallback.
    fallbacks: Vec<EdgeId>,
    /// In a recogniser, its size when it last had no dead nodes.
    live_size: usize,
    /// The number of the last level, and its first node and edge.
    level: u32,
    first_node: u32,
    first_edge: u32,
    /// The lowest frame of the real stack whose state has been looked at.
    lowest_frame: u32,
    /// Only states matter, so no alternatives are kept.
    is_recogniser: bool,
    /// A reduction has reached [`Below::CUT`], so some stacks are missing.
    has_met_cut: bool,
    /// The work done since the fork began.
    pub steps: usize,
    /// These are empty between tokens, and are kept for their memory.
    path: Vec<EdgeId>,
    shifts: Vec<(NodeId, Target, u16)>,
}

impl Graph {
    fn node(&self, id: NodeId) -> &Node {
        &self.nodes[id.0 as usize]
    }

    fn edge(&self, id: EdgeId) -> &Edge {
        &self.edges[id.0 as usize]
    }

    /// Begins at the top of the real stack, which is frame `top` and has `state`.
    pub fn begin(&mut self, top: usize, state: State) {
        self.nodes.clear();
        self.edges.clear();
        self.alternatives.clear();
        self.children.clear();
        self.heads.clear();
        self.preferred.clear();
        self.fallbacks.clear();
        (self.level, self.first_node, self.first_edge, self.steps) = (0, 0, 0, 0);
        self.lowest_frame = top as u32;
        let node = self.node_for(Target::of(state));
        if let Some(below) = (top as u32).checked_sub(1) {
            self.add_edge(node, Below::Frame(below), Some(Leaf::Frame(top as u32)));
        }
        self.heads.push(node);
    }

    /// Lets every stack read a token.
    pub fn read(&mut self, ground: Ground, kind: u16) -> Progress {
        match ground.tables.token(kind).fallback {
            NONE => self.read_as(ground, &[kind]),
            name if ground.glr.tries_both => self.read_as(ground, &[kind, name]),
            name => match self.read_as(ground, &[kind]) {
                Progress::Rejected => self.read_as(ground, &[name]),
                progress => progress,
            },
        }
    }

    /// Reads a token as each of `kinds`: itself, and maybe its fallback.
    fn read_as(&mut self, ground: Ground, kinds: &[u16]) -> Progress {
        let before =
            (self.nodes.len(), self.edges.len(), self.alternatives.len(), self.children.len());
        let heads = self.heads.len();
        let progress = match self.reduce_all(ground, kinds) {
            false => Progress::TooLarge,
            true if self.heads.len() > heads => Progress::Accepted,
            true if self.shifts.is_empty() => Progress::Rejected,
            true => return self.shift_all(ground, kinds[0]),
        };
        self.shifts.clear();
        match progress {
            Progress::Accepted => drop(self.heads.drain(..heads)),
            _ => {
                self.heads.truncate(heads);
                self.take_back(before);
            }
        }
        progress
    }

    /// Makes every reduction that `kinds` allow, notes the shifts, and adds the nodes that accept to the
    /// heads. It gives up at the limit.
    #[inline(always)]
    fn reduce_all(&mut self, ground: Ground, kinds: &[u16]) -> bool {
        let (tables, settled) = (ground.tables, self.edges.len() as u32);
        let (mut node, mut edge, mut has_empty) = (self.first_node, self.first_edge, false);
        while self.steps <= ground.glr.limit {
            if let Some(&Node { target, .. }) = self.nodes.get(node as usize) {
                let from = NodeId(node);
                ground.each_action(target, kinds, |kind, action| match action {
                    Action::Shift(target) => self.shifts.push((from, target, kind)),
                    Action::Reduce(ReductionId::ACCEPT) => self.heads.push(from),
                    Action::Reduce(rule) if rule.is_rule() && tables.reduction(rule).0 == 0 => {
                        has_empty = true;
                        self.add_reading(ground, rule, Below::Node(from), 0);
                    }
                    Action::Reduce(_) => {}
                });
                node += 1;
            } else if let Some(&Edge { from, .. }) = self.edges.get(edge as usize) {
                // Another node can reach the edge only across an empty symbol.
                for from in if has_empty { self.first_node..node } else { from.0..from.0 + 1 } {
                    let target = self.node(NodeId(from)).target;
                    let is_done = edge < settled && matches!(tables.next(target), Next::Reduce(_));
                    ground.each_action(target, kinds, |_, action| {
                        if let (Action::Reduce(rule), false) = (action, is_done) {
                            self.follow_paths(ground, NodeId(from), rule, EdgeId(edge));
                        }
                    });
                }
                edge += 1;
            } else {
                return true;
            }
        }
        false
    }

    /// Makes the next level, with its pending reductions.
    #[inline(always)]
    fn shift_all(&mut self, ground: Ground, own_kind: u16) -> Progress {
        let token = self.level;
        self.next_level();
        for at in 0..self.shifts.len() {
            let (below, target, kind) = self.shifts[at];
            let from = self.node_for(target);
            let edge = self.add_edge(from, Below::Node(below), Some(Leaf::Token(token, kind)));
            if kind != own_kind && !self.is_recogniser {
                self.fallbacks.push(edge);
            }
        }
        self.shifts.clear();
        let mut edge = self.first_edge;
        while let Some(&Edge { from, .. }) = self.edges.get(edge as usize) {
            if let Next::Reduce(rule) = ground.tables.next(self.node(from).target) {
                self.follow_paths(ground, from, rule, EdgeId(edge));
            }
            edge += 1;
        }
        self.heads.clear();
        for node in self.first_node..self.nodes.len() as u32 {
            if let Next::State(_) = ground.tables.next(self.node(NodeId(node)).target) {
                self.heads.push(NodeId(node));
            }
        }
        if self.steps > ground.glr.limit { Progress::TooLarge } else { Progress::Shifted }
    }

    fn next_level(&mut self) {
        for node in self.first_node..self.nodes.len() as u32 {
            self.nodes[node as usize].is_linear = self.has_one_path(NodeId(node));
        }
        self.level += 1;
        (self.first_node, self.first_edge) = (self.nodes.len() as u32, self.edges.len() as u32);
    }

    fn has_one_path(&self, node: NodeId) -> bool {
        self.node(node).outgoing.map(|edge| self.edge(edge)).is_none_or(|edge| {
            edge.next_outgoing.is_none()
                && !matches!(edge.below, Below::Node(below) if !self.node(below).is_linear)
        })
    }

    /// Reduces by `rule` along each path from `from` whose newest edge is `newest`.
    fn follow_paths(&mut self, ground: Ground, from: NodeId, rule: ReductionId, newest: EdgeId) {
        let length = ground.tables.reduction(rule).0 as usize;
        if !rule.is_rule() || length == 0 {
            return;
        }
        // The only way to an edge that begins the path is to take it.
        let is_first = self.edge(newest).from == from && !self.has_edge_in_level(from);
        let mut next = if is_first { Some(newest) } else { self.node(from).outgoing };
        while self.steps <= ground.glr.limit {
            self.steps += 1;
            let Some(id) = next else {
                let Some(last) = self.path.pop() else { return };
                next =
                    self.edge(last).next_outgoing.filter(|_| !(is_first && self.path.is_empty()));
                continue;
            };
            let Edge { below, next_outgoing, .. } = *self.edge(id);
            if id > newest {
                next = next_outgoing;
                continue;
            }
            self.path.push(id);
            let (left, has_newest) =
                (length - self.path.len(), is_first || self.path.contains(&newest));
            next = match below {
                Below::Node(node) if left > 0 && (has_newest || node.0 >= self.first_node) => {
                    self.node(node).outgoing
                }
                Below::Node(_) if left > 0 => None,
                _ if has_newest => {
                    self.add_reading(ground, rule, below, left as u32);
                    None
                }
                _ => None,
            };
        }
        self.path.clear();
    }

    /// Whether `node` lies on an empty symbol. Only an empty rule can have put it there.
    fn has_edge_in_level(&self, node: NodeId) -> bool {
        let is_empty = |&edge: &EdgeId| matches!(self.edge(edge).below, Below::Node(below) if below.0 >= self.first_node);
        self.nodes[self.first_node as usize..].iter().any(|node| node.incoming.is_some())
            && self.edges_from(node).any(|edge| is_empty(&edge))
    }

    /// Reduces by `rule` the edges of the path, which ends at `end`, and so many `frames` below that.
    fn add_reading(&mut self, ground: Ground, rule: ReductionId, end: Below, frames: u32) {
        let (below, state) = match end {
            Below::Node(node) => (end, self.node(node).target.state()),
            Below::Frame(top) => {
                self.lowest_frame = self.lowest_frame.min(top - frames);
                let Some(frame) = ground.frames.get((top - frames) as usize) else {
                    self.has_met_cut = true;
                    return;
                };
                (Below::Frame(top - frames), frame.state)
            }
        };
        let Reduction(length, column) = ground.tables.reduction(rule);
        let from = self.node_for(ground.tables.goto(state, column));
        let edge = self.find_edge(from, below).unwrap_or_else(|| self.add_edge(from, below, None));
        self.steps += 1 + length as usize;
        if self.is_recogniser {
            return;
        }
        let start = self.children.len() as u32;
        if let Below::Frame(lowest) = below {
            self.children.extend((lowest + 1..=lowest + frames).map(Child::Frame));
        }
        self.children.extend(self.path.iter().rev().copied().map(Child::Edge));
        let id = AlternativeId(self.alternatives.len() as u32);
        let next = self.edges[edge.0 as usize].alternative.replace(id);
        self.alternatives.push(Alternative { reduction: rule, children: (start, length), next });
    }

    fn find_edge(&self, from: NodeId, below: Below) -> Option<EdgeId> {
        let Below::Node(node) = below else {
            return self.edges_from(from).find(|&edge| self.edge(edge).below == below);
        };
        let incoming =
            core::iter::successors(self.node(node).incoming, |&it| self.edge(it).next_incoming);
        incoming
            .take_while(|edge| edge.0 >= self.first_edge)
            .find(|&edge| self.edge(edge).from == from)
    }

    /// The node of the last level for `target`.
    fn node_for(&mut self, target: Target) -> NodeId {
        let level = &self.nodes[self.first_node as usize..];
        let position = level.iter().position(|node| node.target == target).unwrap_or(level.len());
        if position == level.len() {
            let level = self.level;
            self.nodes.push(Node {
                target,
                level,
                outgoing: None,
                incoming: None,
                is_linear: false,
            });
        }
        NodeId(self.first_node + position as u32)
    }

    fn add_edge(&mut self, from: NodeId, below: Below, leaf: Option<Leaf>) -> EdgeId {
        let id = EdgeId(self.edges.len() as u32);
        let next_outgoing = self.nodes[from.0 as usize].outgoing.replace(id);
        let next_incoming = match below {
            Below::Node(node) => self.nodes[node.0 as usize].incoming.replace(id),
            Below::Frame(_) => None,
        };
        self.edges.push(Edge {
            from,
            below,
            next_outgoing,
            next_incoming,
            leaf,
            alternative: None,
        });
        self.steps += 1;
        id
    }

    /// Takes away what has been added since there were so many nodes, edges, alternatives and children.
    fn take_back(&mut self, (nodes, edges, alternatives, children): (usize, usize, usize, usize)) {
        for edge in self.edges.drain(edges..).rev() {
            self.nodes[edge.from.0 as usize].outgoing = edge.next_outgoing;
            if let Below::Node(node) = edge.below {
                self.nodes[node.0 as usize].incoming = edge.next_incoming;
            }
        }
        for edge in &mut self.edges[self.first_edge as usize..] {
            while let Some(id) = edge.alternative.filter(|id| id.0 as usize >= alternatives) {
                edge.alternative = self.alternatives[id.0 as usize].next;
            }
        }
        self.nodes.truncate(nodes);
        self.alternatives.truncate(alternatives);
        self.children.truncate(children);
    }

    fn edges_from(&self, node: NodeId) -> impl Iterator<Item = EdgeId> {
        core::iter::successors(self.node(node).outgoing, |&edge| self.edge(edge).next_outgoing)
    }
}
