//! Vectors from iterators, with little to compile.
//!
//! Each `collect` or `extend` has a dozen functions of the standard library compiled anew for its
//! closures, which every user's first build waits for. These two are a plain loop.

/// `collect`, for vectors.
pub trait Gather: Iterator + Sized {
    /// All the items.
    fn gather(self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        for item in self {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> Gather for I {}

/// `extend`, for vectors.
pub trait PushAll<T> {
    /// Pushes each of `items`.
    fn push_all(&mut self, items: impl IntoIterator<Item = T>);
}

impl<T> PushAll<T> for Vec<T> {
    fn push_all(&mut self, items: impl IntoIterator<Item = T>) {
        for item in items {
            self.push(item);
        }
    }
}
