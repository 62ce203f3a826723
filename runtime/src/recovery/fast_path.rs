//! The quick way to validate tokens ahead of the driver. It is enough for most valid input.

use crate::lr::stack::Frame;
use crate::tables::{ACCEPT, END, FIRST_RULE, Reduction, Tables};

/// How many states of the real stack it starts with, and how many it can hold.
const BORROWED: usize = 64;
const CAPACITY: usize = 256;

/// How many of `kinds` the parser is sure to take, and whether it accepts with the last of them.
///
/// It keeps the top of the stack in an array, and stops at whatever is out of the ordinary: an
/// error, a fallback, either end of the array, or tables that could loop. A
/// [`SimulatedStack`](crate::lr::simulation::SimulatedStack) then finds out what that was.
#[inline(always)]
pub(super) fn fast_path(
    tables: &Tables,
    frames: &[Frame],
    kinds: impl Iterator<Item = u16>,
) -> (usize, bool) {
    let borrowed = &frames[frames.len().saturating_sub(BORROWED)..];
    let mut states = [0; CAPACITY];
    states.iter_mut().zip(borrowed).for_each(|(state, frame)| *state = frame.state);
    let (mut top, mut taken) = (borrowed.len() - 1, 0);
    let mut operation = states[top];
    for kind in kinds.take_while(|_| tables.patience == usize::MAX) {
        loop {
            let Some(slot) = states.get_mut(top) else { return (taken, false) };
            *slot = operation;
            let reduction = if operation < tables.states_end {
                let action = tables.action(operation, kind);
                let Some(reduction) = action.checked_sub(tables.shifts_end()) else {
                    (top, operation) = (top + 1, action);
                    break;
                };
                reduction
            } else {
                operation - tables.states_end
            };
            let Reduction(length, column) = tables.reductions[reduction as usize];
            let below = top.wrapping_sub(length as usize);
            let Some(&state) = states.get(below).filter(|_| reduction >= FIRST_RULE) else {
                return (taken + usize::from(reduction == ACCEPT), reduction == ACCEPT);
            };
            (top, operation) = (below + 1, tables.goto(state, column));
        }
        // A rule that shifts the end of input is out of the ordinary too.
        if kind == END {
            break;
        }
        taken += 1;
    }
    (taken, false)
}
