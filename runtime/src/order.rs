//! Sorting that is compiled once.
//!
//! The standard sorts are compiled anew for each type and each closure, and were a sixth of the code
//! that every user's first build waits for. These two are stable, and share one.

use alloc::vec::Vec;
use core::cmp::Ordering;

/// Stable sorts of a slice.
pub trait Order<T> {
    /// Sorts by the items themselves.
    fn order(&mut self)
    where
        T: Ord;

    /// Sorts by `key`.
    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> Order<T> for [T] {
    fn order(&mut self)
    where
        T: Ord,
    {
        let sources = sources(self.len(), &|a, b| self[a].cmp(&self[b]));
        permute(sources, &mut |a, b| self.swap(a, b));
    }

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let sources = sources(self.len(), &|a, b| key(&self[a]).cmp(&key(&self[b])));
        permute(sources, &mut |a, b| self.swap(a, b));
    }
}

/// For each position, where its item is now. It is empty if they are in order already.
fn sources(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    if (1..length).all(|next| compare(next - 1, next).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

/// Follows each cycle of the permutation.
fn permute(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut position = start;
        while sources[position] != start {
            let source = core::mem::replace(&mut sources[position], position);
            if source == position {
                break;
            }
            swap(position, source);
            position = source;
        }
        sources[position] = position;
    }
}

#[cfg(test)]
mod tests {
    use super::{Order, Vec};

    #[test]
    fn agrees_with_the_standard_sort() {
        for seed in 0..200_usize {
            let mut ours: Vec<_> =
                (0..seed % 23).map(|at| (at * (at + seed) * 31 % 7, at)).collect();
            let mut theirs = ours.clone();
            ours.order_by_key(|pair| pair.0);
            theirs.sort_by_key(|pair| pair.0);
            assert_eq!(ours, theirs);
            ours.reverse();
            ours.order();
            assert_eq!(ours, theirs);
        }
    }
}
