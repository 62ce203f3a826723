//! What an action or the lexer failed with, as the `source` of an error.
//!
//! An `Error<E>` is a standard error whatever `E` is, so it cannot ask `E` to be one. Where generated
//! code finds that it is, the value moves into a box that knows. The box does not mention `E`, and
//! the functions that open it only return one, so `Error<E>` stays covariant.

use alloc::boxed::Box;
use alloc::string::String;
use core::any::Any;
use core::error::Error;
use core::fmt;
use core::panic::AssertUnwindSafe;

/// Shows a value as a standard error.
pub(crate) type View<E> = fn(&E) -> &(dyn Error + 'static);

/// Stands in as the source for a failure that is no standard error.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Text(pub String);

impl fmt::Display for Text {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl Error for Text {}

pub(super) trait Source: Any + Send + Sync {
    fn as_error(&self) -> &(dyn Error + 'static);
}

impl<E: Send + Sync + 'static> Source for (E, View<E>) {
    fn as_error(&self) -> &(dyn Error + 'static) {
        self.1(&self.0)
    }
}

pub(super) enum Cause<E> {
    Plain(E),
    Source {
        boxed: AssertUnwindSafe<Box<dyn Source>>,
        get: fn(&dyn Any) -> Option<&E>,
        take: fn(Box<dyn Any>) -> Option<E>,
    },
}

impl<E> Cause<E> {
    pub fn source(error: E, view: View<E>) -> Self
    where
        E: Send + Sync + 'static,
    {
        Cause::Source {
            boxed: AssertUnwindSafe(Box::new((error, view))),
            get: |boxed| Some(&boxed.downcast_ref::<(E, View<E>)>()?.0),
            take: |boxed| Some(boxed.downcast::<(E, View<E>)>().ok()?.0),
        }
    }

    pub fn get(&self) -> Option<&E> {
        match self {
            Cause::Plain(error) => Some(error),
            Cause::Source { boxed, get, .. } => get(&*boxed.0),
        }
    }

    pub fn into_inner(self) -> Option<E> {
        match self {
            Cause::Plain(error) => Some(error),
            Cause::Source { boxed, take, .. } => take(boxed.0),
        }
    }

    pub fn as_source(&self) -> Option<&(dyn Error + 'static)> {
        match self {
            Cause::Plain(_) => None,
            Cause::Source { boxed, .. } => Some(boxed.0.as_error()),
        }
    }
}

/// A clone is plain: boxing it anew would take a function from `E`, and with it the covariance.
impl<E: Clone> Clone for Cause<E> {
    fn clone(&self) -> Self {
        Cause::Plain(self.get().expect("the box holds an `E`").clone())
    }
}

impl<E: PartialEq> PartialEq for Cause<E> {
    fn eq(&self, other: &Self) -> bool {
        self.get() == other.get()
    }
}

impl<E: Eq> Eq for Cause<E> {}
