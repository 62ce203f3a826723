//! How much of a tree is left after one slip.

use std::collections::HashSet;
use std::ops::Range;

use fastrand::Rng;
use muskox_runtime::cst::{Cst, Kind, Role};

use crate::Tree;

const SLIPS: usize = 600;
/// Longer files would make nearly any share look whole.
const LONGEST_FILE: usize = 20_000;

/// A file with one token deleted, inserted or replaced.
pub struct Slip<'a> {
    original: &'a str,
    /// The part of the original that has been changed.
    place: Range<usize>,
    broken: String,
}

/// Slips that make their files invalid. A new token is one of the same file.
pub fn make<'a, K: Kind>(
    texts: &[&'a str],
    mut parse: impl FnMut(&str) -> Cst<K>,
) -> Vec<Slip<'a>> {
    let texts = Vec::from_iter(texts.iter().filter(|text| text.len() <= LONGEST_FILE));
    let mut rng = Rng::with_seed(1);
    let mut attempt = || {
        let original = **rng.choice(&texts)?;
        let tree = parse(original);
        let tokens = tree.root().leaves().filter(|leaf| leaf.role() == Role::Token);
        let tokens = Vec::from_iter(tokens.filter(|token| !token.span().is_empty()));
        let (old, new) = (rng.choice(&tokens)?.span(), rng.choice(&tokens)?.text());
        let (place, new) = match rng.u32(0..3) {
            0 => (old, String::new()),
            1 => (old.start..old.start, format!("{new} ")),
            _ => (old, new.to_owned()),
        };
        let broken = [&original[..place.start], &new, &original[place.end..]].concat();
        parse(&broken).has_errors().then_some(Slip { original, place, broken })
    };
    std::iter::repeat_with(&mut attempt).flatten().take(SLIPS).collect()
}

impl Slip<'_> {
    /// Of the nodes that do not touch the slip, the share that is still there with its kind and its text.
    pub fn share_kept<T: Tree>(&self, mut parse: impl FnMut(&str) -> T) -> f64 {
        let after: HashSet<_> = parse(&self.broken).nodes().into_iter().collect();
        let mut before = parse(self.original).nodes();
        before.retain(|(_, span)| span.end < self.place.start || span.start > self.place.end);
        let moved = |at| match at > self.place.end {
            true => at + self.broken.len() - self.original.len(),
            false => at,
        };
        let lost = before.iter().filter(|(kind, span)| {
            !after.contains(&(kind.clone(), moved(span.start)..moved(span.end)))
        });
        1.0 - lost.count() as f64 / before.len().max(1) as f64
    }
}
