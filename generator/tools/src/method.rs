//! The ways to parse.

use muskox::grammar::LrType;

/// A way to parse.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Method {
    /// LALR(1), as in yacc
    Lalr,
    /// Canonical LR(1)
    Clr,
    /// IELR(1): parses as canonical LR does, at about the size of LALR
    Ielr,
    /// SLR(1)
    Slr,
    /// LR(0)
    Lr0,
    /// LL(1), driven by the predictive table
    Ll1,
    /// Recursive descent
    Descent,
    /// Operator precedence
    Precedence,
}

impl Method {
    /// The automaton that it builds, if it is an LR method.
    pub fn lr_type(self) -> Option<LrType> {
        match self {
            Method::Lalr => Some(LrType::Lalr),
            Method::Clr => Some(LrType::Canonical),
            Method::Ielr => Some(LrType::Ielr),
            Method::Slr => Some(LrType::Slr),
            Method::Lr0 => Some(LrType::Lr0),
            Method::Ll1 | Method::Descent | Method::Precedence => None,
        }
    }
}
