//! The parser's stack after the tokens in front of a cursor.
//!
//! Recovery has seen the text behind the cursor too, and has taken its end for the end of the input. It
//! may have deleted a `while` that is only unfinished. So the tokens are taken as they are written, for
//! as long as they fit, and the tree's repairs only help over an error.

use alloc::vec::Vec;

use super::{Kind, Node, Role};
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::tables::ERROR;

/// An error with at most so many tokens between it and the cursor is repaired anew.
const NEAR: usize = 24;

/// The stack after the tokens up to `last`.
pub(super) fn replay<K: Kind>(base: &BaseStack, last: Node<K>) -> SimulatedStack {
    // `before` is one token behind `written`, which a rejected token leaves in no state to go on.
    let [mut written, mut before, mut repaired] = [1; 3].map(SimulatedStack::at);
    let mut error_end = 0;
    for node in (1..=last.index).map(|index| last.at(index)) {
        let (entry, is_skipped) = (node.entry(), node.index < error_end);
        let is_symbol = match node.role() {
            Role::Error if !is_skipped => {
                error_end = entry.after;
                entry.field.rank() > 0
            }
            Role::Missing | Role::Token => !is_skipped,
            _ => false,
        };
        if is_symbol {
            base.step(&mut repaired, if node.is_leaf() { entry.kind } else { ERROR });
        }
        if node.role() != Role::Token {
            continue;
        } else if base.step(&mut written, entry.kind) != Step::Rejected {
            base.step(&mut before, entry.kind);
        } else if let Some(stack) = with_insertion(base, &before, node, last) {
            return stack;
        } else {
            written.clone_from(&repaired);
            before.clone_from(&repaired);
        }
    }
    written
}

/// The stack after one more token and then all from `first` to `last`, if some token lets them fit.
fn with_insertion<K: Kind>(
    base: &BaseStack,
    stack: &SimulatedStack,
    first: Node<K>,
    last: Node<K>,
) -> Option<SimulatedStack> {
    let nodes = (first.index..=last.index).map(|index| last.at(index));
    let tokens = nodes.filter(|node| node.role() == Role::Token).map(|node| node.entry().kind);
    let rest: Vec<u16> = tokens.take(NEAR + 1).collect();
    let mut insertable = base.tables.input_tokens().filter(|_| rest.len() <= NEAR);
    insertable.find_map(|kind| {
        let mut trial = stack.clone();
        base.takes(&mut trial, core::iter::once(kind).chain(rest.iter().copied())).then_some(trial)
    })
}
