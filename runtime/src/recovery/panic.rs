//! Panic mode: finds the next synchronising token that some state on the stack can go on with.

use alloc::vec::Vec;

use super::feed::Lookahead;
use crate::error::diagnose::unclosed;
use crate::lr::simulation::{BaseStack, SimulatedStack, Step};
use crate::tables::{Bracket, END};

/// How many tokens are looked at in one go.
const WINDOW: usize = 1024;
/// How far ahead the partner of a bracket is looked for.
const BRACKET_REACH: usize = 200;
/// How many symbols may be popped, except at the end of input.
const MAX_POPS: usize = 64;
/// So many tokens have to parse, so that a chance fit does not bring a second error.
const PROOF: usize = 3;

/// Where parsing goes on.
pub(super) struct Resume {
    /// How many tokens go.
    pub skip: usize,
    /// The frame that becomes the top. `None` if the skipped tokens held no place to go on.
    pub top: Option<usize>,
}

pub(super) fn resume(base: &BaseStack, top: usize, tokens: &mut dyn Lookahead) -> Resume {
    let tables = base.tables;
    // An open bracket stays on the stack for as long as its partner is still to come.
    let open = unclosed(base, &SimulatedStack::at(top + 1)).next();
    let guarded =
        open.and_then(|(position, closer)| Some((position, partner(base, tokens, 0, closer)?)));
    let (mut at, mut follows_sync) = (0, false);
    while at < WINDOW {
        let kind = tokens.kind(at);
        if kind == END {
            let fits =
                |&top: &usize| base.step(&mut SimulatedStack::at(top + 1), END) == Step::Accepted;
            // Each try can reduce the whole stack, so far down only the bottom is tried.
            let deep = (0..top.saturating_sub(MAX_POPS).min(MAX_POPS)).rev();
            return Resume {
                skip: at,
                top: (top.saturating_sub(MAX_POPS)..=top).rev().chain(deep).find(fits),
            };
        }
        let token = tables.token(kind);
        if token.synchronises || follows_sync {
            let floor = guarded
                .filter(|&(_, closer_at)| at <= closer_at)
                .map_or(0, |(position, _)| position);
            let proof: [u16; PROOF] = core::array::from_fn(|offset| tokens.kind(at + offset));
            let mut tops = (floor.max(top.saturating_sub(MAX_POPS))..=top).rev();
            if let Some(top) = tops.find(|&top| base.takes(&mut SimulatedStack::at(top + 1), proof))
            {
                return Resume { skip: at, top: Some(top) };
            }
        }
        follows_sync = token.synchronises;
        at = match token.bracket {
            Bracket::Opens(closer) => partner(base, tokens, at + 1, closer).unwrap_or(at) + 1,
            _ => at + 1,
        };
    }
    Resume { skip: at, top: None }
}

/// The place of `closer` from `from` on, past all brackets that open and close before it.
fn partner(
    base: &BaseStack,
    tokens: &mut dyn Lookahead,
    from: usize,
    closer: u16,
) -> Option<usize> {
    let mut awaited = Vec::from([closer]);
    for at in from..from + BRACKET_REACH {
        base.charge(1);
        let kind = tokens.kind(at);
        match base.tables.token(kind).bracket {
            Bracket::Opens(inner) => awaited.push(inner),
            Bracket::Closes if awaited.pop() != Some(kind) => return None,
            Bracket::Closes if awaited.is_empty() => return Some(at),
            _ if kind == END => return None,
            _ => {}
        }
    }
    None
}
