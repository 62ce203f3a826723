//! The format of what a grammar says about its lossless tree.
//!
//! **Kinds** begin with the tokens, by column. That of `error` is the kind of error nodes. After the
//! invalid token come white space and comments, and then the kinds of nodes.

/// What a child is to its parent, for the accessors of typed views.
///
/// The two lowest bits are a rank, which says where the name comes from. The number of the name is above
/// them. The highest bit marks a token that is missing, and is no part of the field.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Field(pub u16);

impl Field {
    /// The rank of a keyword or of punctuation.
    pub const LITERAL: u16 = 1;
    /// The rank of any other symbol's own name.
    pub const SYMBOL: u16 = 2;
    /// The rank of a `[label]`.
    pub const LABEL: u16 = 3;
    /// How many names there can be.
    pub const NAMES: usize = 1 << 13;

    pub(super) const MISSING: Self = Self(1 << 15);

    /// The field with the name of this number.
    #[inline]
    pub const fn new(name: u16, rank: u16) -> Self {
        Self(name << 2 | rank)
    }

    /// It is 0 for trivia, and for skipped text.
    #[inline(always)]
    pub const fn rank(self) -> u16 {
        self.0 & 3
    }

    #[inline(always)]
    pub(super) fn is_missing(self) -> bool {
        self.0 & Self::MISSING.0 != 0
    }

    #[inline(always)]
    pub(super) fn is(self, other: Self) -> bool {
        self.0 & !Self::MISSING.0 == other.0
    }

    #[inline(always)]
    pub(super) fn set(&mut self, other: Self) {
        self.0 = self.0 & Self::MISSING.0 | other.0;
    }
}

/// A field for the children that one symbol of a rule has brought: the symbol's position, the field,
/// and as bits, the ranks that it replaces.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Stamp(pub u16, pub u16, pub u8);

/// What a rule does to the tree: the kind of its node, the position of a symbol that takes the node's
/// place if all others are empty, and its stamps. Either number can be `NONE`. Without a kind, the
/// children stay for the rule around it.
#[derive(Clone, Copy, Debug)]
pub struct Shape<'a>(pub u16, pub u16, pub &'a [Stamp]);

/// A grammar's shapes.
#[derive(Clone, Copy, Debug)]
pub struct Shapes<'a> {
    /// By reduction, from `FIRST_RULE` on.
    pub rules: &'a [Shape<'a>],
    /// For each start symbol that makes no node, the kind of the root. Others have `NONE`.
    pub roots: &'a [u16],
    /// For each token, its field unless a stamp replaces that.
    pub tokens: &'a [u16],
    /// The tokens of `%layout`, or `NONE`: newline, indent, dedent, terminator and same-line.
    pub layout: [u16; 5],
}

impl Shapes<'_> {
    /// The column of input that is no token.
    #[inline]
    pub(super) fn invalid(&self) -> u16 {
        self.tokens.len() as u16
    }
}
