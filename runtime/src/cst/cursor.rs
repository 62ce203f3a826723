//! What may come at a cursor.
//!
//! The tokens before the cursor are parsed again on a simulated stack. Recovery has seen the text behind
//! the cursor too, and may have deleted a `while` that is only unfinished. So the tokens are taken as they
//! are written, for as long as they fit, and the repaired ones only help over an error.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::shapes::{Shape, Shapes};
use super::{Cst, Kind, Node, Role};
use crate::glr::Glr;
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::lr::stack::Frame;
use crate::tables::{END, ERROR, FIRST_RULE, NONE, Next, Reduction, Tables, Target};

/// For each state, the items of its kernel: the column of the rule's goto, the number of symbols before
/// the dot, and the kind of the node that is open by it. A state of the added start rule has none.
pub type Kernels = [&'static [(u32, u16, u16)]];

/// What may come at a place in a text.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Completion<K> {
    /// Where the next token begins. That is before the cursor if a word is being typed there.
    pub start: usize,
    /// The tokens that can stand there. In a comment there are none.
    pub expected: Vec<K>,
    /// The input can end there.
    pub is_complete: bool,
    /// The nodes that have begun and can still go on, the innermost first. Where the text fits several
    /// alternatives, it has one of them.
    pub open: Vec<K>,
}

/// The completion at `offset`.
pub fn complete<K: Kind>(
    tree: &Cst<K>,
    offset: usize,
    (tables, glr): (&Tables, Option<&Glr>),
    (shapes, kernels): (&Shapes, &Kernels),
) -> Completion<K> {
    let offset = offset.min(tree.text.len());
    let before = offset.checked_sub(1).and_then(|last| tree.leaf_at(last));
    let typed = before.filter(|leaf| {
        let is_word = leaf.text().ends_with(|it: char| it.is_alphanumeric() || it == '_');
        leaf.role() == Role::Token && (is_word || offset < leaf.span().end)
    });
    let start = typed.map_or(offset, |token| token.span().start);
    let frames = [Frame { state: tables.start(tree.start), start: 0, end: 0 }];
    let base = BaseStack::of_tables(tables, glr, &frames);
    let is_written = |leaf: &Node<K>| leaf.role() == Role::Token && !leaf.span().is_empty();
    let leaves = tree.root().leaves().take_while(|leaf| leaf.span().start < start);
    let last = leaves.filter(is_written).last();
    let mut stack = last.map_or(SimulatedStack::at(1), |last| replay(&base, last));

    let gap = &tree.root().bytes()[last.map_or(0, |last| last.span().end)..start];
    let [newline, indent, dedent, terminator, same_line] = shapes.layout;
    let after = |stack: &SimulatedStack, kind| {
        let mut next = stack.clone();
        (kind != NONE && base.step(&mut next, kind) != Step::Rejected).then_some(next)
    };
    // The cursor's line is not written yet, so it may be indented in any way that fits.
    let mut others = Vec::new();
    if gap.contains(&b'\n') || gap.contains(&b'\r') {
        stack = after(&stack, newline).or_else(|| after(&stack, terminator)).unwrap_or(stack);
        stack = after(&stack, indent).unwrap_or(stack);
        let outer = core::iter::successors(after(&stack, dedent), |it| after(it, dedent));
        others.extend(outer.take(MAX_DEDENTS));
    } else {
        others.extend(after(&stack, same_line));
    }
    let all = others.iter().chain([&stack]);
    let mut expected: BTreeSet<u16> = all.flat_map(|stack| base.expected(stack)).collect();
    let ended = after(&stack, newline).or_else(|| after(&stack, terminator));
    let ended = core::iter::successors(ended, |it| after(it, dedent)).take(MAX_DEDENTS).last();
    let is_complete = expected.remove(&END) || ended.is_some_and(|it| after(&it, END).is_some());
    let is_comment = before.is_some_and(|leaf| {
        // A comment that its line ends can still grow.
        let ends_line = matches!(tree.root().bytes().get(offset), None | Some(b'\r' | b'\n'));
        leaf.is_comment() && (offset < leaf.span().end || ends_line)
    });
    let is_layout = |kind| shapes.layout.contains(&kind) && tables.token(kind).literal.is_empty();
    expected.retain(|&kind| !is_comment && !is_layout(kind));
    Completion {
        start,
        expected: expected.into_iter().map(K::from_raw).collect(),
        is_complete,
        open: open_kinds(&base, &stack, shapes, kernels).into_iter().map(K::from_raw).collect(),
    }
}

const MAX_DEDENTS: usize = 100;

/// The stack after the tokens up to `last`.
fn replay<K: Kind>(base: &BaseStack, last: Node<K>) -> SimulatedStack {
    let (mut written, mut repaired) = (SimulatedStack::at(1), SimulatedStack::at(1));
    let mut error_end = 0;
    for node in (1..=last.index).map(|index| last.at(index)) {
        let (entry, is_skipped) = (node.entry(), node.index < error_end);
        match node.role() {
            Role::Error if !is_skipped => {
                error_end = entry.after;
                if entry.field.rank() > 0 {
                    base.step(&mut repaired, ERROR);
                }
            }
            Role::Missing if !is_skipped => _ = base.step(&mut repaired, entry.kind),
            Role::Token => {
                if !is_skipped {
                    base.step(&mut repaired, entry.kind);
                }
                if base.step(&mut written, entry.kind) == Step::Rejected {
                    written.clone_from(&repaired);
                }
            }
            _ => {}
        }
    }
    written
}

/// A stack on the way to the start symbol.
struct Ascent {
    /// How many states of the stack lie under `target`.
    depth: usize,
    target: Target,
    /// The ascent that it continues, and the kind of the rule that was finished in between.
    from: usize,
    kind: u16,
}

/// The kinds of the fewest rules that have to be finished for `stack` to be a whole input.
fn open_kinds(
    base: &BaseStack,
    stack: &SimulatedStack,
    shapes: &Shapes,
    kernels: &Kernels,
) -> Vec<u16> {
    let (tables, target) = (base.tables, Target::of(base.top(stack)));
    let mut ascents = Vec::from([Ascent { depth: stack.depth() - 1, target, from: 0, kind: NONE }]);
    let (mut seen, mut at) = (BTreeSet::new(), 0);
    while let Some(&Ascent { depth, target, .. }) = ascents.get(at) {
        let pending;
        let items = match tables.next(target) {
            Next::State(state) => kernels[tables.position(state)],
            Next::Reduce(rule) => {
                let Reduction(length, column) = tables.reduction(rule);
                let Shape(kind, passed, _) = shapes.rules[(rule.0 - FIRST_RULE) as usize];
                let dot = length as u16;
                pending = [(column, dot, if passed == dot - 1 { NONE } else { kind })];
                &pending
            }
        };
        if items.is_empty() {
            let path = core::iter::successors(Some(at), |&it| (it > 0).then(|| ascents[it].from));
            let mut kinds: Vec<u16> = path.map(|it| ascents[it].kind).collect();
            kinds.retain(|&kind| kind != NONE);
            kinds.reverse();
            return kinds;
        }
        for &(column, dot, kind) in items {
            let below = depth - usize::from(dot);
            let target = tables.goto(base.state_at(stack, below), column);
            if seen.insert((below, target)) {
                ascents.push(Ascent { depth: below + 1, target, from: at, kind });
            }
        }
        at += 1;
    }
    Vec::new()
}
