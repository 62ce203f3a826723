//! Sets of tokens, as bits.

mod sparse;

use crate::index::index_type;
use sparse::{Sparse, Word};

index_type! {
    /// A terminal. 0 is the end of input and 1 is `error`.
    TokenId
}

impl TokenId {
    /// `$end`
    pub const END: TokenId = TokenId(0);
    /// Yacc's `error`.
    pub const ERROR: TokenId = TokenId(1);
}

/// A set of tokens. Sets that meet must have been made for the same number of tokens; the default
/// set has no room, and acts as the empty set where it is only read.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct TokenSet(Bits);

/// Up to this many tokens, a set has a bit for each. The largest real grammars have half as many.
const MAX_DENSE: usize = 2048;

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Bits {
    Dense(Box<[u64]>),
    Sparse(Sparse),
}

impl Default for Bits {
    fn default() -> Self {
        Bits::Dense(Box::default())
    }
}

// The loops index by hand: an unoptimised build script pays for every iterator adapter.
impl TokenSet {
    /// The empty set, with room for `tokens` tokens.
    pub fn new(tokens: usize) -> Self {
        Self(match tokens <= MAX_DENSE {
            true => Bits::Dense(vec![0; tokens.div_ceil(64)].into_boxed_slice()),
            false => Bits::Sparse(Sparse::default()),
        })
    }

    #[inline(always)]
    fn word(&self, place: usize) -> u64 {
        match &self.0 {
            Bits::Dense(words) if place < words.len() => words[place],
            Bits::Dense(_) => 0,
            Bits::Sparse(sparse) => sparse.get(place),
        }
    }

    /// Whether `token` is a member.
    #[inline(always)]
    pub fn contains(&self, token: TokenId) -> bool {
        self.word(token.index() / 64) >> (token.0 % 64) & 1 != 0
    }

    /// Adds `token`, and tells whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, token: TokenId) -> bool {
        let (place, bit) = (token.index() / 64, 1 << (token.0 % 64));
        let old = self.word(place);
        match &mut self.0 {
            Bits::Dense(words) => words[place] = old | bit,
            Bits::Sparse(sparse) => sparse.set(place, old | bit),
        }
        old & bit == 0
    }

    /// Takes `token` out.
    pub fn remove(&mut self, token: TokenId) {
        let (place, others) = (token.index() / 64, !(1 << (token.0 % 64)));
        match &mut self.0 {
            Bits::Dense(words) => words[place] &= others,
            Bits::Sparse(sparse) => sparse.set(place, sparse.get(place) & others),
        }
    }

    /// Takes everything out.
    pub fn clear(&mut self) {
        match &mut self.0 {
            Bits::Dense(words) => words.fill(0),
            Bits::Sparse(sparse) => *sparse = Sparse::default(),
        }
    }

    /// Adds the members of `other`, and tells whether any was new.
    #[inline]
    pub fn union_with(&mut self, other: &TokenSet) -> bool {
        let (mine, theirs) = match (&mut self.0, &other.0) {
            (Bits::Dense(mine), Bits::Dense(theirs)) => (&mut **mine, &**theirs),
            (Bits::Sparse(mine), Bits::Sparse(theirs)) => return mine.union_with(theirs),
            _ => {
                assert!(other.is_empty(), "the sets are made for the same tokens");
                return false;
            }
        };
        let (mut word, mut added) = (0, 0);
        while word < theirs.len() {
            added |= theirs[word] & !mine[word];
            mine[word] |= theirs[word];
            word += 1;
        }
        added != 0
    }

    /// Keeps only the members of `other`.
    pub fn intersect_with(&mut self, other: &TokenSet) {
        match (&mut self.0, &other.0) {
            (Bits::Sparse(mine), Bits::Sparse(theirs)) => *mine = mine.intersection(theirs),
            _ => self.mask(other, 0),
        }
    }

    /// Takes out the members of `other`.
    pub fn subtract(&mut self, other: &TokenSet) {
        self.mask(other, u64::MAX);
    }

    /// Keeps the bits that `other` has, after those of `flipped` are turned in each of its words.
    fn mask(&mut self, other: &TokenSet, flipped: u64) {
        match &mut self.0 {
            Bits::Dense(words) => {
                let mut place = 0;
                while place < words.len() {
                    words[place] &= other.word(place) ^ flipped;
                    place += 1;
                }
            }
            Bits::Sparse(mine) => *mine = mine.masked(&|place| other.word(place) ^ flipped),
        }
    }

    /// Whether the sets share a member.
    pub fn intersects(&self, other: &TokenSet) -> bool {
        match (&self.0, &other.0) {
            (Bits::Dense(mine), Bits::Dense(theirs)) => {
                mine.iter().zip(theirs).any(|(mine, theirs)| mine & theirs != 0)
            }
            (Bits::Sparse(mine), Bits::Sparse(theirs)) => {
                !mine.intersection(theirs).words().is_empty()
            }
            _ => false,
        }
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        match &self.0 {
            Bits::Dense(words) => words.iter().all(|&word| word == 0),
            Bits::Sparse(sparse) => sparse.words().is_empty(),
        }
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        match &self.0 {
            Bits::Dense(words) => words.iter().map(|word| word.count_ones() as usize).sum(),
            Bits::Sparse(sparse) => {
                sparse.words().iter().map(|word| word.1.count_ones() as usize).sum()
            }
        }
    }

    /// The members in rising order.
    pub fn iter(&self) -> Members<'_> {
        match &self.0 {
            Bits::Dense(dense) => Members { dense, sparse: &[], next_word: 0, bits: 0 },
            Bits::Sparse(sparse) => {
                Members { dense: &[], sparse: sparse.words(), next_word: 0, bits: 0 }
            }
        }
    }
}

/// Iterates over a [`TokenSet`].
#[derive(Clone)]
pub struct Members<'a> {
    /// One of these two is empty.
    dense: &'a [u64],
    sparse: &'a [Word],
    next_word: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    #[inline]
    fn next(&mut self) -> Option<TokenId> {
        while self.bits == 0 {
            if self.next_word < self.dense.len() {
                self.bits = self.dense[self.next_word];
            } else {
                let [word, rest @ ..] = self.sparse else { return None };
                ((self.next_word, self.bits), self.sparse) = (*word, rest);
            }
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(TokenId((self.next_word as u32 - 1) * 64 + bit))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sparse_sets_behave_as_dense_ones() {
        let mut seed = 1u64;
        let mut below = |bound: usize| {
            seed = seed.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
            (seed >> 33) as usize % bound
        };
        let mut families = [MAX_DENSE, MAX_DENSE + 1].map(|tokens| vec![TokenSet::new(tokens); 4]);
        for _ in 0..20_000 {
            let (operation, one, other) = (below(12), below(4), below(4));
            let token = TokenId::new(below(24) * 23);
            let [dense, sparse] = families.each_mut().map(|sets| {
                let (other, set) = (sets[other].clone(), &mut sets[one]);
                let mut answer = false;
                match operation {
                    0 => set.remove(token),
                    1 => set.intersect_with(&other),
                    2 => set.subtract(&other),
                    3 => answer = set.union_with(&TokenSet::default()),
                    4 | 5 => answer = set.union_with(&other),
                    _ => answer = set.insert(token),
                }
                let facts = [
                    answer,
                    *set == other,
                    set.intersects(&other),
                    set.is_empty(),
                    set.contains(token),
                ];
                (facts, set.len(), set.iter().collect::<Vec<_>>(), other.iter().collect::<Vec<_>>())
            });
            assert_eq!(dense, sparse);
        }
    }
}
