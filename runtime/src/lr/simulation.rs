//! Parsing on a simulated stack, as Bison's LAC does: states only, with no action run and the real
//! stack left alone.
//!
//! A [`SimulatedStack`] does not copy the real one. It is a count of the real frames that it still
//! stands on, and its own states above them, so starting one is free at any depth.
//!
//! For a GLR parser it can be several stacks at once. What a token does is then exact for all of them,
//! and the first stands for the rest wherever single states are looked at. To find that one takes as
//! long as it is deep, so a caller that only wants verdicts goes without: see [`BaseStack::advance`].

use alloc::boxed::Box;
use alloc::vec::Vec;
use core::cell::Cell;

use crate::glr::Glr;
use crate::glr::graph::{Graph, Ground, Progress, Trial};
use crate::lr::input::Lexeme;
use crate::lr::semantics::Values;
use crate::lr::stack::{Frame, Stack};
use crate::tables::{Action, END, Next, Reduction, ReductionId, State, Tables, Target};

/// How often the end of input may be shifted beyond once for each symbol on the stack. A rule can
/// name it, and it is then read again, so a recursive rule could take it for ever.
pub(crate) const SPARE_ENDS: usize = 64;

/// The tables and the real frames, which simulated stacks share.
pub(crate) struct BaseStack<'a> {
    pub tables: &'a Tables<'a>,
    glr: Option<&'a Glr<'a>>,
    pub frames: &'a [Frame],
    /// Steps taken so far, which recovery holds to a budget.
    pub work: Cell<usize>,
}

/// A stack of states: the lowest `kept` frames of the base, and `states` above them.
#[derive(Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct SimulatedStack {
    kept: usize,
    states: Vec<State>,
    /// All the stacks, if there are several.
    graph: Option<Box<Graph>>,
    /// The graph has read on since `kept` and `states` were its first stack.
    is_behind: bool,
}

impl Clone for SimulatedStack {
    fn clone(&self) -> Self {
        Self { states: self.states.clone(), graph: self.graph.clone(), ..*self }
    }

    fn clone_from(&mut self, source: &Self) {
        (self.kept, self.is_behind) = (source.kept, source.is_behind);
        self.states.clone_from(&source.states);
        self.graph.clone_from(&source.graph);
    }
}

/// What became of a token.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Step {
    Shifted,
    /// It was shifted as the token that it falls back to.
    FellBack,
    Accepted,
    /// The stack is left in the state that found the error.
    Rejected,
}

/// What the driver would do with a token.
pub(crate) struct Offer {
    pub step: Step,
    /// An action on the way can steer the parser, so only running it tells whether `step` holds.
    pub steers: bool,
}

impl SimulatedStack {
    /// The lowest `depth` frames.
    pub fn at(depth: usize) -> Self {
        Self { kept: depth, ..Self::default() }
    }

    /// The parser as it stands between two tokens.
    #[inline]
    pub fn of(stack: &Stack) -> Self {
        let mut simulated = Self::at(stack.top + 1);
        if let Some(fork) = stack.open_fork() {
            simulated.follow(Box::new(fork.graph.live_part()));
            simulated.catch_up();
        }
        simulated
    }

    /// The stack as it was when the driver read its lookahead.
    pub fn before_lookahead(stack: &Stack) -> Self {
        if stack.open_fork().is_some() {
            return Self::of(stack);
        }
        let (kept, states) = stack.before_lookahead();
        Self { kept, states, ..Self::default() }
    }

    /// Takes on the stacks of `graph`.
    fn follow(&mut self, mut graph: Box<Graph>) {
        if graph.is_single() {
            return self.take_first_stack(&graph);
        } else if graph.is_due_for_pruning() {
            *graph = graph.live_part();
        }
        (self.graph, self.is_behind) = (Some(graph), true);
    }

    fn take_first_stack(&mut self, graph: &Graph) {
        let edges;
        ((self.kept, edges), self.is_behind) = (graph.first_stack(), false);
        self.states.clear();
        self.states.extend(edges.into_iter().map(|edge| graph.target(edge).state()));
    }

    /// Brings its states up to its graph.
    #[inline(always)]
    fn catch_up(&mut self) {
        if self.is_behind
            && let Some(graph) = self.graph.take()
        {
            self.take_first_stack(&graph);
            self.graph = Some(graph);
        }
    }

    /// Moves its states into `frames`, on which it stands, unless it is several stacks.
    #[inline]
    pub fn commit(&mut self, frames: &mut Vec<Frame>) {
        if self.graph.is_none() {
            frames.truncate(self.kept);
            frames.extend(self.states.drain(..).map(|state| Frame { state, start: 0, end: 0 }));
            self.kept = frames.len();
        }
    }

    #[inline(always)]
    pub fn depth(&self) -> usize {
        self.kept + self.states.len()
    }

    #[inline(always)]
    pub fn pop(&mut self, count: usize) {
        if count <= self.states.len() {
            self.states.truncate(self.states.len() - count);
        } else {
            self.kept -= count - self.states.len();
            self.states.clear();
        }
    }
}

impl<'a> BaseStack<'a> {
    #[inline]
    pub fn new(values: &'a impl Values, stack: &'a Stack) -> Self {
        Self::on(values, &stack.frames)
    }

    #[inline]
    pub fn on(values: &'a impl Values, frames: &'a [Frame]) -> Self {
        Self::of_tables(values.tables(), values.glr(), frames)
    }

    #[inline]
    pub fn of_tables(tables: &'a Tables, glr: Option<&'a Glr>, frames: &'a [Frame]) -> Self {
        Self { tables, glr, frames, work: Cell::new(0) }
    }

    pub fn charge(&self, steps: usize) {
        self.work.set(self.work.get() + steps);
    }

    pub fn state_at(&self, simulated: &SimulatedStack, position: usize) -> State {
        match position.checked_sub(simulated.kept) {
            Some(above) => simulated.states[above],
            None => self.frames[position].state,
        }
    }

    #[inline(always)]
    pub fn top(&self, simulated: &SimulatedStack) -> State {
        match simulated.states.last() {
            Some(&state) => state,
            None => self.frames[simulated.kept - 1].state,
        }
    }

    /// Makes equal stacks compare equal, as far as they agree with the `live` frames.
    pub fn normalise(&self, simulated: &mut SimulatedStack, live: usize) {
        if let Some(graph) = &mut simulated.graph {
            self.charge(4 * graph.size());
            **graph = graph.live_part();
        }
        let base = self.frames.get(simulated.kept..live).unwrap_or_default();
        let same = base
            .iter()
            .zip(&simulated.states)
            .take_while(|(frame, state)| frame.state == **state)
            .count();
        simulated.states.drain(..same);
        simulated.kept += same;
    }

    /// Offers `kind` to the stack. The end of input is offered until it is accepted or rejected.
    #[inline]
    pub fn step(&self, simulated: &mut SimulatedStack, kind: u16) -> Step {
        let step = self.advance(simulated, kind);
        simulated.catch_up();
        step
    }

    /// The same, but where several stacks shift the token, `simulated` has no single states to look at
    /// until a later token is rejected or leaves one stack. That holds for `offer` and `walk` too.
    pub fn advance(&self, simulated: &mut SimulatedStack, kind: u16) -> Step {
        if kind != END {
            return self.walk(simulated, kind, |_| {}, |_| {});
        }
        simulated.catch_up();
        let mut steps =
            (0..simulated.depth() + SPARE_ENDS).map(|_| self.walk(simulated, END, |_| {}, |_| {}));
        steps.find(|&step| step != Step::Shifted).unwrap_or(Step::Rejected)
    }

    /// Whether the stack takes all of `kinds`.
    pub fn takes(
        &self,
        simulated: &mut SimulatedStack,
        kinds: impl IntoIterator<Item = u16>,
    ) -> bool {
        let mut steps = kinds.into_iter().map(|kind| self.step(simulated, kind));
        steps.find(|step| matches!(step, Step::Accepted | Step::Rejected)) != Some(Step::Rejected)
    }

    /// Whether the stack would take `kind`. `scratch` is only for its memory.
    #[inline]
    pub fn would_take(
        &self,
        simulated: &SimulatedStack,
        kind: u16,
        scratch: &mut SimulatedStack,
    ) -> bool {
        if let Some(mut trial) = simulated.graph.as_deref().and_then(|graph| self.trial(graph)) {
            let takes = trial.takes(kind);
            self.charge(trial.work);
            return takes;
        }
        scratch.clone_from(simulated);
        self.advance(scratch, kind) != Step::Rejected
    }

    /// The tokens that the stack would take, with the end of input last.
    pub fn expected(&self, simulated: &SimulatedStack) -> Vec<u16> {
        let mut scratch = SimulatedStack::default();
        self.tokens_that(&mut |token| self.would_take(simulated, token, &mut scratch))
    }

    /// The tokens that `fit`, with the end of input last.
    pub fn tokens_that(&self, fit: &mut dyn FnMut(u16) -> bool) -> Vec<u16> {
        self.tables.input_tokens().chain([END]).filter(|&token| fit(token)).collect()
    }

    /// A trial on the stacks of `graph`, which stands on these frames.
    #[inline]
    pub fn trial<'g>(&'g self, graph: &'g Graph) -> Option<Trial<'g>> {
        Some(Trial::new(Ground { tables: self.tables, glr: self.glr?, frames: self.frames }, graph))
    }

    /// Offers a token as the driver would get it: the end of input only once if the input holds it
    /// as a token. `steering` are the reductions whose actions can steer the parser.
    #[inline(always)]
    pub fn offer<T>(
        &self,
        simulated: &mut SimulatedStack,
        token: &Lexeme<T>,
        steering: &[u32],
    ) -> Offer {
        let is_supplied = token.kind == END && token.payload.is_none();
        let mut steers = false;
        if is_supplied {
            simulated.catch_up();
        }
        for _ in 0..simulated.depth() + SPARE_ENDS {
            let step = self.walk(
                simulated,
                token.kind,
                |_| {},
                |reduction| {
                    steers |= steering.binary_search(&reduction.0).is_ok();
                },
            );
            if step != Step::Shifted || !is_supplied {
                return Offer { step, steers };
            }
        }
        Offer { step: Step::Rejected, steers }
    }

    /// Offers `kind` once. It shows `visit` each state that looks at it, and `reduced` each reduction.
    #[inline]
    pub fn walk(
        &self,
        simulated: &mut SimulatedStack,
        mut kind: u16,
        mut visit: impl FnMut(State),
        mut reduced: impl FnMut(ReductionId),
    ) -> Step {
        let tables = self.tables;
        // Once all stacks have rejected the token, the first goes on to the state that finds the error.
        let mut is_rejected = false;
        if let Some(graph) = simulated.graph.take() {
            match self.walk_graph(simulated, graph, kind) {
                Step::Rejected => is_rejected = true,
                step => return step,
            }
        }
        let (mut state, mut shifted) = (self.top(simulated), Step::Shifted);
        let (mut steps, mut lowest, mut lowest_at) = (1, usize::MAX, 0);
        let outcome = 'token: loop {
            visit(state);
            let action = tables.action(state, kind);
            // A reduction that follows at once finds its last symbol not yet pushed.
            let (mut target, mut unpushed) = match action {
                Action::Shift(target) => (target, 1),
                Action::Reduce(ReductionId::REJECT) => break Step::Rejected,
                Action::Reduce(ReductionId::ACCEPT) => break Step::Accepted,
                Action::Reduce(ReductionId::FALLBACK) => {
                    (kind, shifted) = (tables.token(kind).fallback, Step::FellBack);
                    continue;
                }
                Action::Reduce(fork) if self.glr.is_some() && tables.is_fork(fork) => {
                    let graph = || Graph::of_stack(self.frames, simulated.kept, &simulated.states);
                    break if is_rejected {
                        Step::Rejected
                    } else {
                        self.walk_graph(simulated, Box::new(graph()), kind)
                    };
                }
                Action::Reduce(reduction) => (tables.pending(reduction), 0),
            };
            while let Next::Reduce(reduction) = tables.next(target) {
                reduced(reduction);
                (target, unpushed) = (self.reduce(simulated, reduction, unpushed), 1);
                steps += 1;
                let Some(cycle_limit) = tables.cycle_limit() else { continue };
                if simulated.depth() < lowest {
                    (lowest, lowest_at) = (simulated.depth(), steps);
                } else if steps - lowest_at > cycle_limit {
                    break 'token Step::Rejected;
                }
            }
            state = target.state();
            simulated.states.push(state);
            if let Action::Shift(_) = action {
                break shifted;
            }
        };
        self.charge(steps);
        outcome
    }

    /// Pops a handle whose last `unpushed` symbols are not on the stack, and gives where its rule leads.
    #[inline(always)]
    fn reduce(&self, simulated: &mut SimulatedStack, rule: ReductionId, unpushed: usize) -> Target {
        let Reduction(length, column) = self.tables.reduction(rule);
        simulated.pop(length as usize - unpushed);
        self.tables.goto(self.top(simulated), column)
    }

    /// A state with forks has no default reduction. Makes the reduction that it has for the most tokens
    /// instead, and tells whether there is one.
    pub fn reduce_beside_forks(&self, simulated: &mut SimulatedStack) -> bool {
        let (tables, state) = (self.tables, self.top(simulated));
        let reductions =
            (0..tables.invalid()).filter_map(|token| match tables.action(state, token) {
                Action::Reduce(reduction) => Some(reduction).filter(|it| it.is_rule()),
                Action::Shift(_) => None,
            });
        if self.glr.is_none() || !reductions.clone().any(|it| tables.is_fork(it)) {
            return false;
        }
        let plain = reductions.filter(|&it| !tables.is_fork(it) && tables.reduction(it).0 > 0);
        let tokens = |&one: &ReductionId| plain.clone().filter(|&it| it == one).count();
        let Some(reduction) = plain.clone().max_by_key(tokens) else { return false };
        let (mut target, mut unpushed) = (tables.pending(reduction), 0);
        while let Next::Reduce(reduction) = tables.next(target) {
            (target, unpushed) = (self.reduce(simulated, reduction, unpushed), 1);
        }
        simulated.states.push(target.state());
        true
    }

    /// Offers `kind` to the stacks of `graph`, which `simulated` takes on if they shift it.
    #[cold]
    fn walk_graph(&self, simulated: &mut SimulatedStack, mut graph: Box<Graph>, kind: u16) -> Step {
        let Some(glr) = self.glr else { return Step::Rejected };
        let progress = graph.read(Ground { tables: self.tables, glr, frames: self.frames }, kind);
        self.charge(core::mem::take(&mut graph.steps) + graph.size() / 2);
        match progress {
            Progress::Shifted => simulated.follow(graph),
            Progress::Rejected => {
                if simulated.is_behind {
                    simulated.take_first_stack(&graph);
                }
                return Step::Rejected;
            }
            // The driver has to get to this token, and report the limit.
            Progress::Accepted | Progress::TooLarge => {
                simulated.is_behind = false;
                return Step::Accepted;
            }
        }
        Step::Shifted
    }
}
