//! From a hash to the places of the entries that have it: a table with a chain for each bucket.

use std::hash::{Hash, Hasher};

/// The end of a chain.
pub(super) const END: u32 = u32::MAX;

#[derive(Clone, Copy, Debug)]
struct Link {
    hash: u32,
    next: u32,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Index {
    /// The first place of each chain. Their number is a power of two, and at least that of the entries.
    buckets: Vec<u32>,
    /// One for each entry.
    links: Vec<Link>,
}

impl Index {
    #[inline]
    fn bucket(&self, hash: u32) -> usize {
        hash as usize & self.buckets.len().wrapping_sub(1)
    }

    /// The first place with `hash`, or after `place` the next one, or [`END`].
    #[inline]
    pub fn find(&self, hash: u32, place: u32) -> u32 {
        let (buckets, links) = (self.buckets.as_slice(), self.links.as_slice());
        let mut place = match place {
            END if buckets.is_empty() => END,
            END => buckets[self.bucket(hash)],
            place => links[place as usize].next,
        };
        while place != END && links[place as usize].hash != hash {
            place = links[place as usize].next;
        }
        place
    }

    /// Adds the next place.
    pub fn push(&mut self, hash: u32) {
        self.links.push(Link { hash, next: END });
        let mut place = self.links.len() - 1;
        if self.links.len() > self.buckets.len() {
            (self.buckets, place) = (vec![END; (4 * self.buckets.len()).max(8)], 0);
        }
        while place < self.links.len() {
            self.link(place);
            place += 1;
        }
    }

    fn link(&mut self, place: usize) {
        let bucket = self.bucket(self.links[place].hash);
        self.links[place].next = std::mem::replace(&mut self.buckets[bucket], place as u32);
    }

    fn unlink(&mut self, place: usize) {
        let Link { hash, next } = self.links[place];
        let bucket = self.bucket(hash);
        let mut before = self.buckets[bucket] as usize;
        if before == place {
            self.buckets[bucket] = next;
            return;
        }
        while self.links[before].next as usize != place {
            before = self.links[before].next as usize;
        }
        self.links[before].next = next;
    }

    /// As `Vec::swap_remove`.
    pub fn swap_remove(&mut self, place: usize) {
        let last = self.links.len() - 1;
        self.unlink(place);
        if place != last {
            self.unlink(last);
            self.links[place] = self.links[last];
            self.link(place);
        }
        self.links.pop();
    }
}

/// The hash of `key`. It is the same on every run.
#[inline]
pub fn fingerprint<K: Hash + ?Sized>(key: &K) -> u64 {
    let mut hasher = WordHasher(0);
    key.hash(&mut hasher);
    hasher.0
}

#[inline]
pub(super) fn hash<K: Hash + ?Sized>(key: &K) -> u32 {
    fingerprint(key) as u32
}

/// Mixes in a word at a time, which stays quick in an unoptimised build script.
struct WordHasher(u64);

impl Hasher for WordHasher {
    fn write(&mut self, mut bytes: &[u8]) {
        while let [a, b, c, d, e, f, g, h, rest @ ..] = bytes {
            self.write_u64(u64::from_le_bytes([*a, *b, *c, *d, *e, *f, *g, *h]));
            bytes = rest;
        }
        while let [byte, rest @ ..] = bytes {
            self.write_u64(*byte as u64);
            bytes = rest;
        }
    }

    #[inline(always)]
    fn write_u32(&mut self, word: u32) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    #[inline(always)]
    fn write_u64(&mut self, word: u64) {
        let mixed = (self.0 ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
        self.0 = mixed ^ (mixed >> 32);
    }

    #[inline(always)]
    fn finish(&self) -> u64 {
        self.0
    }
}
