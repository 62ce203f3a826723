//! Counts what the parser asks of the allocator.

use std::alloc::System;
use std::hint::black_box;

use stats_alloc::{INSTRUMENTED_SYSTEM, Region, StatsAlloc};

#[global_allocator]
static ALLOCATOR: &StatsAlloc<System> = &INSTRUMENTED_SYSTEM;

/// Prints the bytes that a first pass allocates, and the allocations of a second.
pub fn report<T>(inputs: &[T], mut parse: impl FnMut(&T) -> u32) {
    let mut pass = || {
        let region = Region::new(ALLOCATOR);
        inputs.iter().for_each(|input| _ = black_box(parse(input)));
        region.change()
    };
    let (first, second) = (pass(), pass());
    println!("{} {}", first.bytes_allocated, second.allocations + second.reallocations);
}
