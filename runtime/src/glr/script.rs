//! The history of the stack that survives a fork, as steps for the driver.
//!
//! Without `%merge` this is a walk over one tree, in postorder. With it, the readings of a phrase are
//! evaluated one after the other, and each value is joined to those before. A symbol that several of
//! them share is evaluated once, and then copied.

use alloc::vec::Vec;

use super::Glr;
use super::graph::{Child, EdgeId, Graph, Ground, Leaf, Reading};
use crate::tables::{ReductionId, Target};

/// A copy of a value. They are numbered as they are made.
pub(super) type CopyId = u32;

#[derive(Clone, Copy, Debug)]
pub(super) enum Step {
    /// Shifts the held token with this number, as this column.
    Shift(u32, u16, Target),
    Reduce(ReductionId),
    /// Copies the top symbol, whose value is on this stack.
    Keep(u16),
    /// Pushes a symbol that was copied.
    Fetch(CopyId, Target),
    /// Pops a symbol, with its value from this stack.
    Discard(u16),
    /// Pops a symbol, and leaves its value to be merged.
    SetAside,
    /// Joins the two top values by this function.
    Merge(u16),
}

/// What the walk has still to do.
#[derive(Clone, Copy, Debug)]
enum Task {
    Visit(Child),
    Emit(Step),
    /// The steps for this edge are complete.
    Leave(EdgeId),
}

/// Why no one value can be made.
pub(super) enum Failure {
    /// Nothing chooses among the readings of this edge.
    Ambiguous(EdgeId),
    /// There is a `%merge`, so shared symbols have to be copied.
    NeedsCopies,
}

/// What is shared among readings.
#[derive(Clone, Copy, Debug)]
enum Shared {
    Edge(EdgeId),
    Token(u32),
    Frame(u32),
}

/// What is known of a symbol that may be shared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Uses {
    None,
    One,
    Several,
    Copied(CopyId),
}

/// The [`Uses`] of each symbol of a fork.
#[derive(Debug, Default)]
struct Sharing {
    edges: Vec<Uses>,
    tokens: Vec<Uses>,
    /// From the graph's lowest frame up.
    frames: Vec<Uses>,
    lowest_frame: usize,
}

impl Sharing {
    #[inline]
    fn reset(&mut self, graph: &Graph, top: usize) {
        self.lowest_frame = graph.lowest_frame();
        let sizes = [graph.edge_count(), graph.token_count(), top + 1 - self.lowest_frame];
        for (uses, size) in
            [&mut self.edges, &mut self.tokens, &mut self.frames].into_iter().zip(sizes)
        {
            uses.clear();
            uses.resize(size, Uses::None);
        }
    }

    #[inline]
    fn of(&mut self, symbol: Shared) -> &mut Uses {
        match symbol {
            Shared::Edge(edge) => &mut self.edges[edge.0 as usize],
            Shared::Token(token) => &mut self.tokens[token as usize],
            Shared::Frame(frame) => &mut self.frames[frame as usize - self.lowest_frame],
        }
    }
}

/// How the walk treats a phrase with several readings.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Mode {
    /// `%dprec` chooses.
    Choose,
    /// `%merge` joins them too. This walk only finds what is shared.
    Survey,
    Merge,
    /// The oldest is taken.
    Any,
}

impl Mode {
    #[inline]
    fn copies(self) -> bool {
        matches!(self, Self::Survey | Self::Merge)
    }
}

#[derive(Debug, Default)]
pub(super) struct Script {
    steps: Vec<Step>,
    next: usize,
    tasks: Vec<Task>,
    roots: Vec<EdgeId>,
    /// The edges that are being visited, as far as they have several readings. Only those make cycles.
    open: Vec<EdgeId>,
    sharing: Sharing,
    /// See [`Graph::count_fallbacks`].
    fallbacks: Vec<u32>,
    copies: CopyId,
}

impl Script {
    #[inline]
    pub fn clear(&mut self) {
        self.steps.clear();
        self.next = 0;
    }

    #[inline]
    pub fn load(&mut self, steps: &[Step]) {
        self.clear();
        self.steps.extend_from_slice(steps);
    }

    #[inline]
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Takes the next step.
    #[inline]
    pub fn advance(&mut self) -> Option<Step> {
        let step = *self.steps.get(self.next)?;
        self.next += 1;
        Some(step)
    }

    /// Writes the steps for the first stack of `graph`, whose fork began at frame `top`. If a phrase is
    /// ambiguous, it writes those of any one reading, and gives the edge.
    #[inline]
    pub fn write(&mut self, graph: &Graph, ground: Ground, top: usize) -> Option<EdgeId> {
        graph.count_fallbacks(&mut self.fallbacks);
        let mut outcome = self.walk(graph, ground, top, Mode::Choose);
        if let Err(Failure::NeedsCopies) = outcome {
            self.sharing.reset(graph, top);
            outcome = self
                .walk(graph, ground, top, Mode::Survey)
                .and_then(|()| self.walk(graph, ground, top, Mode::Merge));
        }
        let Err(Failure::Ambiguous(edge)) = outcome else { return None };
        let _ = self.walk(graph, ground, top, Mode::Any);
        Some(edge)
    }

    #[inline]
    fn walk(
        &mut self,
        graph: &Graph,
        ground: Ground,
        top: usize,
        mode: Mode,
    ) -> Result<(), Failure> {
        self.clear();
        self.tasks.clear();
        self.roots.clear();
        self.open.clear();
        self.copies = 0;
        graph.first_stack_into(&mut self.roots);
        self.tasks.extend(self.roots.iter().map(|&edge| Task::Visit(Child::Edge(edge))));
        if mode == Mode::Merge {
            self.lift_shared_frames(ground, top);
        }
        while let Some(task) = self.tasks.pop() {
            match task {
                Task::Emit(step) => self.steps.push(step),
                Task::Visit(Child::Frame(frame)) => self.visit_frame(ground, frame, mode),
                Task::Visit(Child::Edge(edge)) => self.visit(graph, ground, edge, mode)?,
                Task::Leave(edge) => {
                    self.open.pop_if(|last| *last == edge);
                    let rule = graph
                        .readings(edge)
                        .next()
                        .map(|it| ground.glr.rules[it.reduction.0 as usize]);
                    self.evaluated(Shared::Edge(edge), mode, || {
                        rule.map_or(0, |rule| rule.stack())
                    });
                }
            }
        }
        Ok(())
    }

    /// Copies the symbols that stood on the stack before the fork and are shared, and pops them.
    #[inline]
    fn lift_shared_frames(&mut self, ground: Ground, top: usize) {
        let Sharing { frames, lowest_frame, .. } = &self.sharing;
        let Some(lowest) = frames.iter().position(|&uses| uses == Uses::Several) else { return };
        for frame in ((lowest_frame + lowest) as u32..=top as u32).rev() {
            let stack = ground.tables.state(ground.frames[frame as usize].state).stack;
            *self.sharing.of(Shared::Frame(frame)) = Uses::Copied(self.copies);
            self.copies += 1;
            self.steps.extend([Step::Keep(stack), Step::Discard(stack)]);
        }
    }

    #[inline]
    fn visit_frame(&mut self, ground: Ground, frame: u32, mode: Mode) {
        let target = Target::of(ground.frames[frame as usize].state);
        if !self.reuse(Shared::Frame(frame), target, mode) && mode == Mode::Survey {
            *self.sharing.of(Shared::Frame(frame)) = Uses::One;
        }
    }

    #[inline]
    fn visit(
        &mut self,
        graph: &Graph,
        ground: Ground,
        edge: EdgeId,
        mode: Mode,
    ) -> Result<(), Failure> {
        let mut readings = graph.readings(edge);
        let (target, first, is_only) =
            (graph.target(edge), readings.next(), readings.next().is_none());
        match (graph.leaf(edge), first) {
            (Some(_), Some(_)) if mode != Mode::Any && !cycles_lose(ground.glr, graph, edge) => {
                return Err(Failure::Ambiguous(edge));
            }
            (Some(Leaf::Frame(frame)), _) => self.visit_frame(ground, frame, mode),
            (Some(Leaf::Token(token, _)), _) if self.reuse(Shared::Token(token), target, mode) => {}
            (Some(Leaf::Token(token, kind)), _) => {
                self.steps.push(Step::Shift(token, kind, target));
                self.evaluated(Shared::Token(token), mode, || {
                    ground.glr.token_stacks[usize::from(kind)]
                });
            }
            (None, _) if self.reuse(Shared::Edge(edge), target, mode) => {}
            (None, Some(only)) if is_only => {
                self.tasks.extend(mode.copies().then_some(Task::Leave(edge)));
                self.plan(only);
            }
            (None, _) if mode == Mode::Any => {
                graph.readings(edge).last().into_iter().for_each(|it| self.plan(it))
            }
            (None, _) => return self.visit_several(graph, ground.glr, edge, mode),
        }
        Ok(())
    }

    #[inline]
    fn visit_several(
        &mut self,
        graph: &Graph,
        glr: &Glr,
        edge: EdgeId,
        mode: Mode,
    ) -> Result<(), Failure> {
        let best = choose(glr, self.rivals(graph, edge)).ok_or(Failure::Ambiguous(edge))?;
        // An edge below this one covers less input, unless they are on a cycle.
        let same_input =
            self.open.iter().rev().take_while(|&&it| graph.tokens_of(it) == graph.tokens_of(edge));
        if same_input.into_iter().any(|&outer| outer == edge) {
            return Err(Failure::Ambiguous(edge));
        }
        self.open.push(edge);
        self.tasks.push(Task::Leave(edge));
        let merge = glr.rules[best[0].reduction.0 as usize].merge();
        match (&best[..], merge) {
            ([_, _, ..], Some(function)) if !glr.token_stacks.is_empty() => {
                if mode == Mode::Choose {
                    return Err(Failure::NeedsCopies);
                }
                for &later in best[1..].iter().rev() {
                    self.tasks.push(Task::Emit(Step::Merge(function)));
                    self.plan(later);
                    self.tasks.push(Task::Emit(Step::SetAside));
                }
                self.plan(best[0]);
            }
            _ => self.plan(best[0]),
        }
        Ok(())
    }

    /// The readings of `edge` that take the most soft keywords as keywords.
    #[inline]
    pub fn rivals<'g>(
        &self,
        graph: &'g Graph,
        edge: EdgeId,
    ) -> impl Iterator<Item = Reading<'g>> + Clone {
        let fewest = self.fallbacks.get(edge.0 as usize).copied().unwrap_or(0);
        graph.readings(edge).filter(move |reading| reading.fallbacks(&self.fallbacks) == fewest)
    }

    #[inline]
    fn plan(&mut self, reading: Reading) {
        self.tasks.push(Task::Emit(Step::Reduce(reading.reduction)));
        self.tasks.extend(reading.children.iter().rev().map(|&child| Task::Visit(child)));
    }

    /// Whether `symbol` has been evaluated already. Then its copy is pushed.
    #[inline]
    fn reuse(&mut self, symbol: Shared, target: Target, mode: Mode) -> bool {
        if !mode.copies() {
            return false;
        }
        match (mode, self.sharing.of(symbol)) {
            (Mode::Survey, uses @ (Uses::One | Uses::Several)) => *uses = Uses::Several,
            (Mode::Merge, &mut Uses::Copied(copy)) => self.steps.push(Step::Fetch(copy, target)),
            _ => return false,
        }
        true
    }

    /// `symbol` is on top of the stack, with its value on `stack`.
    #[inline]
    fn evaluated(&mut self, symbol: Shared, mode: Mode, stack: impl FnOnce() -> u16) {
        if !mode.copies() {
            return;
        }
        match (mode, self.sharing.of(symbol)) {
            (Mode::Survey, uses) => *uses = Uses::One,
            (Mode::Merge, uses @ Uses::Several) => {
                *uses = Uses::Copied(self.copies);
                self.copies += 1;
                self.steps.push(Step::Keep(stack()));
            }
            _ => {}
        }
    }
}

/// The readings with the highest `%dprec`, if that is one, or they have one `%merge` function. A rule
/// without `%dprec` cannot be compared with one that has it.
pub(super) fn choose<'g>(
    glr: &Glr,
    readings: impl Iterator<Item = Reading<'g>> + Clone,
) -> Option<Vec<Reading<'g>>> {
    let rule = |reading: Reading| glr.rules[reading.reduction.0 as usize];
    let highest = readings.clone().map(rule).max_by_key(|rule| rule.dprec())?;
    let is_comparable = |reading| {
        rule(reading).name() == highest.name()
            && (rule(reading).dprec() == 0) == (highest.dprec() == 0)
    };
    let best: Vec<Reading> =
        readings.clone().filter(|&it| rule(it).dprec() == highest.dprec()).collect();
    let can_merge =
        highest.merge().is_some() && best.iter().all(|&it| rule(it).merge() == highest.merge());
    (readings.clone().all(is_comparable) && (best.len() == 1 || can_merge)).then_some(best)
}

/// The symbol of `edge` was complete before the fork, so its readings derive it from itself. The rule
/// that made it is no longer known, so they lose only if they rank below all its other rules.
#[cold]
#[inline]
fn cycles_lose(glr: &Glr, graph: &Graph, edge: EdgeId) -> bool {
    graph.readings(edge).all(|reading| {
        let own = glr.rules[reading.reduction.0 as usize];
        let is_cycle = |rule: usize| graph.readings(edge).any(|it| it.reduction.0 as usize == rule);
        let rules = glr.rules.iter().enumerate();
        let mut others = rules.filter(|&(at, rule)| rule.name() == own.name() && !is_cycle(at));
        own.dprec() > 0 && others.all(|(_, rule)| rule.dprec() > own.dprec())
    })
}
