//! The Rust names that a grammar's parser will have, and how they keep clear of the user's own.

mod constants;
mod generics;
mod identifiers;
mod scope;

pub(crate) use generics::{Generics, TRACE};
pub use identifiers::snake_case;
pub(crate) use identifiers::{
    Namer, camel_case, has_variant, identifier, literal_name, member_name, variants,
};
pub use scope::Scope;
