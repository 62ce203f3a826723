//! A `collect` that is quick to compile.
//!
//! The standard one specialises on each type of iterator, through a dozen functions. Without optimisation
//! they all become code, and together they were a tenth of the code of this crate.

/// Collects into a vector.
pub(crate) trait CollectVec: Iterator + Sized {
    /// As `collect::<Vec<_>>()`.
    #[allow(clippy::while_let_on_iterator, reason = "`for` is one more function for each iterator")]
    fn collect_vec(mut self) -> Vec<Self::Item> {
        let mut items = Vec::new();
        while let Some(item) = self.next() {
            items.push(item);
        }
        items
    }
}

impl<I: Iterator> CollectVec for I {}
