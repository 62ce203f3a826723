//! What may come at a cursor. The tokens before it are parsed again on a simulated stack.

use alloc::collections::BTreeSet;
use alloc::vec::Vec;

use super::replay::replay;
use super::shapes::{Shape, Shapes};
use super::trivia::{has_break, is_open_comment};
use super::{Cst, Kind, Node, Role};
use crate::glr::Glr;
use crate::lexer::guide::Guide;
use crate::lexer::scanner::Scanner;
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::lr::stack::Frame;
use crate::tables::{END, FIRST_RULE, NONE, Next, Reduction, Tables, Target};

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
    (scanner, guide): (Option<&Scanner>, &Guide),
    (shapes, kernels): (&Shapes, &Kernels),
) -> Completion<K> {
    let offset = offset.min(tree.text.len());
    let before = offset.checked_sub(1).and_then(|last| tree.leaf_at(last));
    // A string that is being typed is no token yet, or is text that a repair has taken for one.
    let is_unfinished = |leaf: Node<K>| {
        leaf.entry().kind == tree.invalid
            || (leaf.parent().is_some_and(|it| it.role() == Role::Error)
                && scanner.is_some_and(|scanner| scanner.is_unfinished(leaf.bytes())))
    };
    let typed = before.filter(|leaf| {
        let is_word = leaf.text().ends_with(|it: char| it.is_alphanumeric() || it == '_');
        leaf.role() == Role::Token && (is_word || offset < leaf.span().end || is_unfinished(*leaf))
    });
    let start = typed.map_or(offset, |token| token.span().start);
    let frames = [Frame { state: tables.start(tree.start), start: 0, end: 0 }];
    let base = BaseStack::of_tables(tables, glr, &frames);
    let is_written = |leaf: &Node<K>| leaf.role() == Role::Token && !leaf.span().is_empty();
    let leaves = tree.root().leaves().take_while(|leaf| leaf.span().start < start);
    let last = leaves.filter(is_written).last();
    let mut stack = last.map_or(SimulatedStack::at(1), |last| replay(&base, last));

    let [newline, indent, dedent, terminator, same_line] = shapes.layout;
    let after = |stack: &SimulatedStack, kind| {
        let mut next = stack.clone();
        (kind != NONE && base.step(&mut next, kind) != Step::Rejected).then_some(next)
    };
    // The cursor's line is not written yet, so it may be indented in any way that fits.
    let mut others = Vec::new();
    if last.zip(scanner).is_some_and(|(last, scanner)| ends_line(last, start, scanner, guide)) {
        stack = after(&stack, newline).or_else(|| after(&stack, terminator)).unwrap_or(stack);
        stack = after(&stack, indent).unwrap_or(stack);
        let outer = core::iter::successors(after(&stack, dedent), |it| after(it, dedent));
        others.extend(outer.take(MAX_DEDENTS));
    } else {
        others.extend(after(&stack, same_line));
    }
    let all = others.iter().chain([&stack]);
    // A soft keyword is offered only where it is a keyword.
    let takes = |stack: &SimulatedStack, kind| {
        matches!(base.step(&mut stack.clone(), kind), Step::Shifted | Step::Accepted)
    };
    let kinds = tables.input_tokens().chain([END]);
    let mut expected: BTreeSet<u16> =
        kinds.filter(|&it| all.clone().any(|stack| takes(stack, it))).collect();
    let ended = after(&stack, newline).or_else(|| after(&stack, terminator));
    let ended = core::iter::successors(ended, |it| after(it, dedent)).take(MAX_DEDENTS).last();
    let is_complete = expected.remove(&END) || ended.is_some_and(|it| after(&it, END).is_some());
    let is_comment = before.is_some_and(|leaf| is_in_comment(leaf, offset, scanner));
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

/// Whether a line ends between the token `last` and the offset `start`.
fn ends_line<K: Kind>(last: Node<K>, start: usize, scanner: &Scanner, guide: &Guide) -> bool {
    let has_break = has_break(scanner, guide, &last.tree.root().bytes()[..start], last.span().end);
    // If the lexer has gone on to the next token without an end of the line, something has joined them.
    let mut later = (last.index + 1..last.tree.entries.len() as u32).map(|index| last.at(index));
    let next = later.find(|it| !matches!(it.role(), Role::Trivia | Role::Node));
    let is_joined = next.is_some_and(|it| it.role() == Role::Token && !it.span().is_empty());
    has_break && !(guide.newline != NONE && is_joined)
}

/// Whether what is typed at `offset`, in or after the leaf `before`, becomes part of a comment.
fn is_in_comment<K: Kind>(before: Node<K>, offset: usize, scanner: Option<&Scanner>) -> bool {
    let is_blank = before.role() == Role::Trivia && !before.is_comment();
    let leaf = if is_blank { before.at(before.index - 1) } else { before };
    let text = &before.tree.root().bytes()[leaf.span().start..offset];
    if leaf.is_comment() && offset < leaf.span().end {
        return true;
    }
    let may_be_comment = leaf.is_comment() || leaf.entry().kind == before.tree.invalid;
    may_be_comment && scanner.is_some_and(|scanner| is_open_comment(scanner, text))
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
#[inline]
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
