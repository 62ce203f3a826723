//! Lets generated code use a trait of the user's type if it has it, without asking for it.
//!
//! `(&&&Probe::<E>::NEW).with_source(error)` finds the method of the first trait that applies, since
//! Rust tries a receiver with one `&` less each time. That works only where `E` is a known type, and
//! so it is for generated code to write.

use core::error::Error as StandardError;
use core::marker::PhantomData;

use crate::error::Error;
use crate::lr::semantics::Cloner;

/// Stands for the type `T`.
pub struct Probe<T>(PhantomData<T>);

impl<T> Probe<T> {
    /// The only value.
    pub const NEW: Self = Self(PhantomData);
}

/// `E` is a standard error.
pub trait IsError<E> {
    /// `error` with the `E` in it as its source.
    fn with_source(&self, error: Error<E>) -> Error<E>;
}

impl<E: StandardError + Send + Sync + 'static> IsError<E> for &&Probe<E> {
    fn with_source(&self, error: Error<E>) -> Error<E> {
        error.with_source(|cause| cause)
    }
}

/// `E` holds a standard error, as a `Box` or `anyhow::Error` does.
pub trait HoldsError<E> {
    /// `error` with what the `E` in it holds as its source.
    fn with_source(&self, error: Error<E>) -> Error<E>;
}

impl<E: AsRef<dyn StandardError + Send + Sync> + Send + Sync + 'static> HoldsError<E>
    for &Probe<E>
{
    fn with_source(&self, error: Error<E>) -> Error<E> {
        error.with_source(|cause| cause.as_ref())
    }
}

/// `T` is `Clone`.
pub trait IsClone<T> {
    /// Its `clone`.
    fn cloner(&self) -> Cloner<T>;
}

impl<T: Clone> IsClone<T> for &Probe<T> {
    fn cloner(&self) -> Cloner<T> {
        Some(T::clone)
    }
}

/// `T` is none of these.
pub trait IsOpaque<T> {
    /// `error` as it is.
    fn with_source(&self, error: Error<T>) -> Error<T> {
        error
    }

    /// Nothing.
    fn cloner(&self) -> Cloner<T> {
        None
    }
}

impl<T> IsOpaque<T> for Probe<T> {}
