//! What the generated typed views are made of.

use super::shapes::Field;
use super::{Kind, Node};
use crate::lr::semantics::table_mismatch;

/// A node whose kind is known: one of the generated structs, or an enum of several.
///
/// ```
/// # use muskox_parsers::sum_cst::{self, view::Term};
/// use muskox_runtime::cst::View;
///
/// let (tree, _) = sum_cst::parse("1 + (2)");
/// let terms = tree.root().descendants().filter_map(Term::cast);
/// assert!(terms.map(|term| term.syntax().text()).eq(["1", "(2)", "2"]));
/// ```
pub trait View<'t>: Copy {
    /// The grammar's `SyntaxKind`.
    type Kind: Kind;

    /// The view of `node`, if that is of a kind for it.
    fn cast(node: Node<'t, Self::Kind>) -> Option<Self>;

    /// The node itself.
    fn syntax(self) -> Node<'t, Self::Kind>;
}

/// Every node is a view of itself.
impl<'t, K: Kind> View<'t> for Node<'t, K> {
    type Kind = K;

    #[inline]
    fn cast(node: Self) -> Option<Self> {
        Some(node)
    }

    #[inline]
    fn syntax(self) -> Self {
        self
    }
}

/// The children of `node` that have `field`.
#[inline]
pub fn many<'t, V: View<'t>>(
    node: Node<'t, V::Kind>,
    field: u16,
) -> impl Iterator<Item = V> + Clone {
    let children = node.children().filter(move |child| child.entry().field.is(Field(field)));
    children.map(|child| V::cast(child).unwrap_or_else(|| table_mismatch()))
}

/// The first of them.
#[inline]
pub fn maybe<'t, V: View<'t>>(node: Node<'t, V::Kind>, field: u16) -> Option<V> {
    many(node, field).next()
}

/// The same where every rule for the node's kind has one. A node is only ever made by such a rule.
#[inline]
pub fn one<'t, V: View<'t>>(node: Node<'t, V::Kind>, field: u16) -> V {
    maybe(node, field).unwrap_or_else(|| table_mismatch())
}

/// Declares the view of one kind, or of several.
#[doc(hidden)]
#[macro_export]
macro_rules! declare_view {
    ($(#[$doc:meta])* struct $name:ident: $kind:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub struct $name<'t>($crate::cst::Node<'t, $kind>);

        $crate::declare_view!(impl $name: $kind, |node| {
            (node.kind() == $kind::$name).then_some(Self(node))
        }, |this| &this.0);
    };
    ($(#[$doc:meta])* enum $name:ident: $kind:ident { $($variant:ident($inner:ident),)* }) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum $name<'t> {
            $(#[doc = ::core::concat!("See [`", ::core::stringify!($inner), "`].")] $variant($inner<'t>),)*
        }

        $crate::declare_view!(impl $name: $kind, |node| match node.kind() {
            $($kind::$inner => $crate::format_2::Some(Self::$variant($inner(node))),)*
            _ => $crate::format_2::None,
        }, |this| match this {
            $(Self::$variant(inner) => &inner.0,)*
        });
    };
    (impl $name:ident: $kind:ident, |$node:ident| $cast:expr, |$this:ident| $syntax:expr) => {
        impl<'t> $crate::cst::View<'t> for $name<'t> {
            type Kind = $kind;

            #[inline]
            fn cast($node: $crate::cst::Node<'t, $kind>) -> $crate::format_2::Option<Self> {
                $cast
            }

            #[inline]
            fn syntax(self) -> $crate::cst::Node<'t, $kind> {
                *self
            }
        }

        impl<'t> ::core::ops::Deref for $name<'t> {
            type Target = $crate::cst::Node<'t, $kind>;

            #[inline]
            fn deref(&self) -> &$crate::cst::Node<'t, $kind> {
                let $this = self;
                $syntax
            }
        }
    };
}
