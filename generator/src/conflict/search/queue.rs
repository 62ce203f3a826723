//! A priority queue for small priorities.

use std::collections::VecDeque;

/// Gives out the cheapest entry, and of equals the oldest, so that earlier rules make the examples.
#[derive(Default)]
pub struct Queue {
    buckets: Vec<VecDeque<u32>>,
    cheapest: usize,
}

impl Queue {
    pub fn push(&mut self, cost: usize, entry: usize) {
        let cost = cost.min(1 << 20);
        if cost >= self.buckets.len() {
            self.buckets.resize(cost + 1, VecDeque::new());
        }
        self.buckets[cost].push_back(entry as u32);
        self.cheapest = self.cheapest.min(cost);
    }

    pub fn pop(&mut self) -> Option<usize> {
        loop {
            match self.buckets.get_mut(self.cheapest)?.pop_front() {
                Some(entry) => return Some(entry as usize),
                None => self.cheapest += 1,
            }
        }
    }
}
