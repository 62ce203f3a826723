//! Guesses at where a string was meant to end, when one of its quotes is missing.
//!
//! No edit of tokens mends that slip. After `"""text""`, every string up to the end of the file is read
//! as code, and all code as a string. So repair also tries to read a stretch of text as one string.

use alloc::vec::Vec;
use core::ops::Range;

/// How far a string of several lines is followed, and how far one of one line.
const LONGEST: usize = 20_000;
const LONGEST_LINE: usize = 500;
/// So many ends are tried for each quote.
const MAX_ENDS: usize = 8;
/// What often follows a string.
const FOLLOWERS: &[u8] = b",)]}:;%+.";

/// For a string that begins where `token` does, each quote that it may have, with a place where it may end.
pub(super) fn string_ends(text: &[u8], token: Range<usize>) -> Vec<(u8, usize)> {
    let mut found = Vec::new();
    for quote in [b'"', b'\''] {
        let ends = ends_for(text, token.clone(), quote);
        found.extend(ends.into_iter().take(MAX_ENDS).map(|end| (quote, end)));
    }
    found
}

fn ends_for(text: &[u8], Range { start, end }: Range<usize>, quote: u8) -> Vec<usize> {
    let prefix = text[start..].iter().take(2).take_while(|it| it.is_ascii_alphabetic()).count();
    let opener = text[start + prefix..].iter().take(3).take_while(|&&it| it == quote).count();
    let inside = start + prefix + opener;
    // The prefix of a string that is never closed is a token of its own.
    let end = if end < inside { text.len() } else { end };
    let after_runs = |length: usize, limit: usize| {
        let is_run = move |&at: &usize| text[at - length..at].iter().all(|&it| it == quote);
        (inside + length..=limit.min(text.len())).filter(is_run).collect::<Vec<_>>()
    };
    let is_break = |byte: &u8| matches!(byte, b'\n' | b'\r');
    let before =
        text[..start].iter().rev().take(LONGEST_LINE).take_while(|it| !is_break(it)).count();
    let line_end =
        start + text[start..].iter().take(LONGEST_LINE).take_while(|it| !is_break(it)).count();
    let is_quote = |&at: &usize| text[at] == quote && (at == 0 || text[at - 1] != b'\\');
    // Three quotes in a row begin or end a string of several lines, and need no partner on this one.
    let runs = text[start - before..line_end].chunk_by(|one, other| one == other);
    let triples = runs.filter(|run| *run == [quote; 3]).count();
    let is_unpaired = ((start - before..line_end).filter(is_quote).count() + triples) % 2 == 1;
    let mut ends = match opener {
        // The opener has lost one of its three quotes, or the closer has.
        2 => after_runs(3, inside + LONGEST).into_iter().take(1).collect(),
        3 => return after_runs(2, end.min(inside + LONGEST)),
        _ => Vec::new(),
    };
    if is_unpaired {
        ends.extend(after_runs(1, line_end).into_iter().take(3));
        let own = (inside..end.min(line_end)).filter(|_| opener == 1);
        ends.extend(own.filter(|&at| FOLLOWERS.contains(&text[at])).rev());
    }
    ends
}
