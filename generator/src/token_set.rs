//! Sets of tokens, as bits.

use crate::index::index_type;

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
pub struct TokenSet(Box<[u64]>);

// The loops index by hand: an unoptimised build script pays for every iterator adapter.
impl TokenSet {
    /// The empty set, with room for `tokens` tokens.
    pub fn new(tokens: usize) -> Self {
        Self(vec![0; tokens.div_ceil(64)].into_boxed_slice())
    }

    /// Whether `token` is a member.
    #[inline(always)]
    pub fn contains(&self, token: TokenId) -> bool {
        let word = token.index() / 64;
        word < self.0.len() && self.0[word] >> (token.0 % 64) & 1 != 0
    }

    /// Adds `token`, and tells whether it is new.
    #[inline(always)]
    pub fn insert(&mut self, token: TokenId) -> bool {
        let is_new = !self.contains(token);
        self.0[token.index() / 64] |= 1 << (token.0 % 64);
        is_new
    }

    /// Takes `token` out.
    pub fn remove(&mut self, token: TokenId) {
        self.0[token.index() / 64] &= !(1 << (token.0 % 64));
    }

    /// Takes everything out.
    pub fn clear(&mut self) {
        self.0.fill(0);
    }

    /// Adds the members of `other`, and tells whether any was new.
    #[inline]
    pub fn union_with(&mut self, other: &TokenSet) -> bool {
        let (mine, theirs) = (&mut *self.0, &*other.0);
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
        for (word, mine) in self.0.iter_mut().enumerate() {
            *mine &= other.0.get(word).unwrap_or(&0);
        }
    }

    /// Takes out the members of `other`.
    pub fn subtract(&mut self, other: &TokenSet) {
        for (mine, theirs) in self.0.iter_mut().zip(&other.0) {
            *mine &= !theirs;
        }
    }

    /// Whether the sets share a member.
    pub fn intersects(&self, other: &TokenSet) -> bool {
        self.0.iter().zip(&other.0).any(|(mine, theirs)| mine & theirs != 0)
    }

    /// Whether there is no member.
    pub fn is_empty(&self) -> bool {
        self.0.iter().all(|&word| word == 0)
    }

    /// The number of members.
    pub fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The members in rising order.
    pub fn iter(&self) -> Members<'_> {
        Members { words: &self.0, next_word: 0, bits: 0 }
    }
}

/// Iterates over a [`TokenSet`].
#[derive(Clone)]
pub struct Members<'a> {
    words: &'a [u64],
    next_word: usize,
    bits: u64,
}

impl Iterator for Members<'_> {
    type Item = TokenId;

    #[inline]
    fn next(&mut self) -> Option<TokenId> {
        while self.bits == 0 {
            if self.next_word == self.words.len() {
                return None;
            }
            self.bits = self.words[self.next_word];
            self.next_word += 1;
        }
        let bit = self.bits.trailing_zeros();
        self.bits &= self.bits - 1;
        Some(TokenId((self.next_word as u32 - 1) * 64 + bit))
    }
}
