//! `%define api.location.type`: tokens get numbers for their locations on the way in, and actions and
//! errors get the locations back.

use core::cell::RefCell;
use core::ops::Range;

use crate::lr::locations::Locations;
use crate::lr::semantics::table_mismatch;
use crate::{Error, Recovered};

/// What comes with a token to say where it is, for a parser whose values are `V`.
pub trait Place<V> {
    /// Its span, as the driver has it.
    fn span(self, values: &V) -> Range<usize>;
}

impl<V> Place<V> for Range<usize> {
    #[inline(always)]
    fn span(self, _: &V) -> Range<usize> {
        self
    }
}

/// A range in the user's own type.
pub struct At<L>(pub Range<L>);

/// Values that keep the locations of their input.
pub trait Located {
    /// The user's type.
    type Location: Clone + Default;

    /// Where they keep them.
    fn locator(&self) -> &Locator<Self::Location>;
}

impl<V: Located> Place<V> for At<V::Location> {
    #[inline]
    fn span(self, values: &V) -> Range<usize> {
        values.locator().0.borrow_mut().get_or_insert_default().add(self.0.start, self.0.end)
    }
}

/// `tokens`, each with a `Place`.
#[inline]
pub fn located<T, L>(
    tokens: impl IntoIterator<Item = (T, Range<L>)>,
) -> impl Iterator<Item = (T, At<L>)> {
    tokens.into_iter().map(|(token, range)| (token, At(range)))
}

/// The locations of one input. Reading a token adds to them, and that only borrows the values.
pub struct Locator<L>(RefCell<Option<Locations<L>>>);

impl<L: Clone + Default> Locator<L> {
    /// One that has read nothing.
    pub const fn empty() -> Self {
        Self(RefCell::new(None))
    }

    /// Begins a new input.
    #[inline]
    pub fn clear(&mut self) {
        *self.0.get_mut() = None;
    }

    /// The location that has `number`.
    #[inline]
    pub fn get(&self, number: usize) -> L {
        match &*self.0.borrow() {
            Some(locations) => locations.get(number),
            None if number == 0 => L::default(),
            None => table_mismatch(),
        }
    }

    /// The same for both ends of `span`.
    #[inline]
    pub fn range(&self, span: Range<usize>) -> Range<L> {
        self.get(span.start)..self.get(span.end)
    }

    /// The same for each span of `error`.
    #[cold]
    pub fn error<E, K>(&self, error: Error<E, K>) -> Error<E, K, L> {
        error.locate(|span| self.range(span))
    }

    /// The same for each span of `outcome`.
    pub fn recovered<T, E, K>(&self, outcome: Recovered<T, E, K>) -> Recovered<T, E, K, L> {
        Recovered {
            value: outcome.value,
            errors: outcome.errors.into_iter().map(|error| self.error(error)).collect(),
            skipped: outcome.skipped.into_iter().map(|span| self.range(span)).collect(),
        }
    }
}
