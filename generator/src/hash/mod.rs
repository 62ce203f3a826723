//! Hash maps and sets that are quick to compile, and that keep their entries in the order of insertion.
//!
//! The standard map is compiled anew for each type of entry, and seventy of those are a tenth of a user's
//! first build. Here the entries are a plain vector. The index that finds them knows only their hashes and
//! places, and so is compiled once.

mod index;
mod map;
mod set;

pub use index::fingerprint;
pub use map::{Entry, Map};
pub use set::Set;

#[cfg(test)]
mod tests {
    use std::collections::HashMap;

    use super::Map;

    #[test]
    fn a_map_holds_what_the_standard_one_does() {
        let (mut own, mut standard, mut state) = (Map::default(), HashMap::new(), 1_u32);
        for step in 0..20_000 {
            state = state.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
            let key = (state >> 16) % (10 + step / 20);
            match state >> 30 {
                0 => assert_eq!(own.remove(&key), standard.remove(&key)),
                1 => assert_eq!(own.insert(key, step), standard.insert(key, step)),
                2 => {
                    assert_eq!(own.entry(key).or_insert(step), standard.entry(key).or_insert(step))
                }
                _ => assert_eq!(own.get(&key), standard.get(&key)),
            }
        }
        assert_eq!(own.into_iter().collect::<HashMap<_, _>>(), standard);
    }
}
