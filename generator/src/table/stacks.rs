//! A stack of values for each type. One stack of a big enum would cost a third more time.

use crate::grammar::{Grammar, Type};
use crate::hash::Map;
use crate::index::index_type;

index_type! {
    /// A stack of values.
    StackId
}

/// The value stacks of a grammar.
#[derive(Clone, Debug, Default)]
pub struct Stacks {
    /// Indexed by [`StackId`].
    pub types: Vec<Type>,
    ids: Map<Type, StackId>,
}

impl Stacks {
    pub(super) fn new(grammar: &Grammar) -> Self {
        let mut stacks = Stacks::default();
        let of_tokens = grammar.tokens.iter().map(|token| &token.ty);
        let of_nonterminals =
            grammar.nonterminals.iter().filter(|one| one.useful).map(|one| &one.ty);
        for ty in of_tokens.chain(of_nonterminals).flatten().filter(|ty| ty.is_stored()) {
            stacks.ids.entry(ty.clone()).or_insert_with(|| {
                stacks.types.push(ty.clone());
                StackId::new(stacks.types.len() - 1)
            });
        }
        stacks
    }

    /// The stack for values of type `ty`, if they are stored.
    pub fn of(&self, ty: Option<&Type>) -> Option<StackId> {
        self.ids.get(ty?).copied()
    }
}
