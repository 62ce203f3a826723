//! The form of a [`TokenSet`](super::TokenSet) in a grammar with thousands of tokens.
//!
//! Such a grammar has about as many sets as tokens, so a bit for each token in each set would be
//! quadratic. But most of its sets have few members, and most of the others are copies. So only the
//! words with a member are kept, in order of their places, and copies share them until one changes.
//! The empty set has no list at all, so that equal sets look alike.

use std::sync::Arc;

/// A word of bits, after its place in the whole set.
pub(super) type Word = (usize, u64);

#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Sparse(Option<Arc<Vec<Word>>>);

impl Sparse {
    pub fn words(&self) -> &[Word] {
        self.0.as_ref().map_or(&[], |words| words)
    }

    /// The position of the word at `place`, or else of the next one.
    fn position(&self, place: usize) -> usize {
        let words = self.words();
        // Most sets that are searched often are nearly full, or are being filled in order.
        match words.last() {
            _ if place < words.len() && words[place].0 == place => place,
            Some(last) if last.0 <= place => words.len() - usize::from(last.0 == place),
            _ => words.partition_point(|word| word.0 < place),
        }
    }

    pub fn get(&self, place: usize) -> u64 {
        match self.words().get(self.position(place)) {
            Some(&(found, bits)) if found == place => bits,
            _ => 0,
        }
    }

    pub fn set(&mut self, place: usize, bits: u64) {
        let (old, position) = (self.get(place), self.position(place));
        if old == bits {
            return;
        }
        let words = Arc::make_mut(self.0.get_or_insert_default());
        match (old, bits) {
            (0, _) => words.insert(position, (place, bits)),
            (_, 0) => _ = words.remove(position),
            _ => words[position].1 = bits,
        }
        if words.is_empty() {
            self.0 = None;
        }
    }

    /// Adds the members of `other`, and tells whether any was new.
    pub fn union_with(&mut self, other: &Sparse) -> bool {
        if self == other {
            return false;
        }
        // Nearly full sets have their words in the same places, and need no search.
        let mut pairs = self.words().iter().zip(other.words());
        if self.words().len() == other.words().len()
            && pairs.all(|(mine, theirs)| mine.0 == theirs.0 && theirs.1 & !mine.1 == 0)
        {
            return false;
        }
        // Adding the smaller to the larger lets a set that gains nothing stay shared.
        let is_smaller = self.words().len() < other.words().len();
        let smaller =
            if is_smaller { std::mem::replace(self, other.clone()) } else { other.clone() };
        let mut has_grown = is_smaller;
        for &(place, bits) in smaller.words() {
            let old = self.get(place);
            if bits & !old != 0 {
                self.set(place, old | bits);
                has_grown = true;
            }
        }
        has_grown
    }

    /// The members for which `mask`, given a place, has a bit.
    pub fn masked(&self, mask: &dyn Fn(usize) -> u64) -> Sparse {
        let mut kept = Vec::new();
        for &(place, bits) in self.words() {
            if bits & mask(place) != 0 {
                kept.push((place, bits & mask(place)));
            }
        }
        if kept == self.words() {
            self.clone()
        } else {
            Sparse((!kept.is_empty()).then(|| Arc::new(kept)))
        }
    }

    /// The members of both, in a time that follows the smaller.
    pub fn intersection(&self, other: &Sparse) -> Sparse {
        let (small, large) =
            if self.words().len() < other.words().len() { (self, other) } else { (other, self) };
        small.masked(&|place| large.get(place))
    }
}
