//! One instance of the standard sort, for all that is sorted seldom.
//!
//! `sort_by_key` is compiled anew for each closure, and thirty of those are a twentieth of a user's
//! first build. Sorting the indices through a `dyn` comparison needs it only once.

use crate::collect::CollectVec;
use std::cmp::Ordering;

pub(crate) trait SortIndirectly<T> {
    /// As `sort_by_key`, which is stable too.
    fn sort_indirectly<K: Ord>(&mut self, key: impl Fn(&T) -> K);
}

impl<T> SortIndirectly<T> for [T] {
    fn sort_indirectly<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let swaps = swaps(self.len(), &|one, other| key(&self[one]).cmp(&key(&self[other])));
        for (one, other) in swaps {
            self.swap(one, other);
        }
    }
}

/// The swaps that put `count` items in the order of `compare`.
fn swaps(count: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<(usize, usize)> {
    if (1..count).all(|place| compare(place - 1, place).is_le()) {
        return Vec::new();
    }
    let mut sources: Vec<usize> = (0..count).collect_vec();
    sources.sort_by(|&one, &other| compare(one, other));
    let mut swaps = Vec::new();
    // Each cycle of the permutation is walked once, and its places are marked as done.
    for first in 0..count {
        let mut place = first;
        while sources[place] != first {
            swaps.push((place, sources[place]));
            place = std::mem::replace(&mut sources[place], place);
        }
        sources[place] = place;
    }
    swaps
}

#[cfg(test)]
mod tests {
    use super::SortIndirectly;

    #[test]
    fn it_sorts_as_the_standard_library_does() {
        for count in 0..200_usize {
            let mut items: Vec<_> =
                (0..count).map(|place| (place * place * 7 % 13, place)).collect();
            let mut expected = items.clone();
            expected.sort_by_key(|item| item.0);
            items.sort_indirectly(|item| item.0);
            assert_eq!(items, expected);
        }
    }
}
