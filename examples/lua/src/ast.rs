//! The syntax tree. Names, numerals and strings are slices of the source, as they were written.

use std::mem;

/// Bytes of the source.
pub type Span = std::ops::Range<usize>;

/// Statements, without the empty ones. Only the last can be a `return`.
pub type Block<'a> = Vec<Stat<'a>>;

/// A name that is not an expression.
#[derive(Debug, PartialEq)]
pub struct Name<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// A statement and its place.
#[derive(Debug, PartialEq)]
pub struct Stat<'a> {
    pub kind: StatKind<'a>,
    pub span: Span,
}

/// The forms of statement, with their parts in the order of the source.
#[derive(Debug, PartialEq)]
pub enum StatKind<'a> {
    /// Each target is a `Name`, an `Index` or a `Member`.
    Assign(Vec<Expr<'a>>, Vec<Expr<'a>>),
    /// The expression is a `Call`.
    Call(Expr<'a>),
    Label(Name<'a>),
    Break,
    Goto(Name<'a>),
    Do(Block<'a>),
    While(Expr<'a>, Block<'a>),
    Repeat(Block<'a>, Expr<'a>),
    /// The `if` and each `elseif`, and then the `else`.
    If(Vec<Branch<'a>>, Option<Block<'a>>),
    NumericFor(Box<NumericFor<'a>>),
    GenericFor(Box<GenericFor<'a>>),
    Function(FunctionName<'a>, Box<Function<'a>>),
    LocalFunction(Name<'a>, Box<Function<'a>>),
    Local(Vec<Local<'a>>, Vec<Expr<'a>>),
    Return(Vec<Expr<'a>>),
}

/// `condition then body`
#[derive(Debug, PartialEq)]
pub struct Branch<'a> {
    pub condition: Expr<'a>,
    pub body: Block<'a>,
}

/// `for name = start, limit, step do body end`
#[derive(Debug, PartialEq)]
pub struct NumericFor<'a> {
    pub name: Name<'a>,
    pub start: Expr<'a>,
    pub limit: Expr<'a>,
    pub step: Option<Expr<'a>>,
    pub body: Block<'a>,
}

/// `for names in values do body end`
#[derive(Debug, PartialEq)]
pub struct GenericFor<'a> {
    pub names: Vec<Name<'a>>,
    pub values: Vec<Expr<'a>>,
    pub body: Block<'a>,
}

/// `a.b.c:method`
#[derive(Debug, PartialEq)]
pub struct FunctionName<'a> {
    pub path: Vec<Name<'a>>,
    pub method: Option<Name<'a>>,
}

/// `(parameters, ...) body end`
#[derive(Debug, PartialEq)]
pub struct Function<'a> {
    pub parameters: Vec<Name<'a>>,
    pub is_vararg: bool,
    pub body: Block<'a>,
}

/// `name <attribute>`
#[derive(Debug, PartialEq)]
pub struct Local<'a> {
    pub name: Name<'a>,
    pub attribute: Option<Name<'a>>,
}

/// An expression and its place.
#[derive(Debug, PartialEq)]
pub struct Expr<'a> {
    pub kind: ExprKind<'a>,
    pub span: Span,
}

/// The forms of expression, with their parts in the order of the source.
#[derive(Debug, PartialEq)]
pub enum ExprKind<'a> {
    Nil,
    Bool(bool),
    Vararg,
    Number(&'a str),
    /// With its quotes or brackets, and its escapes.
    String(&'a str),
    Name(&'a str),
    Function(Box<Function<'a>>),
    Table(Vec<Field<'a>>),
    /// `table[key]`
    Index(Box<[Expr<'a>; 2]>),
    /// `table.name`
    Member(Box<(Expr<'a>, Name<'a>)>),
    Call(Box<Call<'a>>),
    /// Parentheses have a meaning: they cut several values down to one.
    Paren(Box<Expr<'a>>),
    Unary(UnaryOp, Box<Expr<'a>>),
    Binary(BinaryOp, Box<[Expr<'a>; 2]>),
}

/// `callee:method(arguments)`
#[derive(Debug, PartialEq)]
pub struct Call<'a> {
    pub callee: Expr<'a>,
    pub method: Option<Name<'a>>,
    pub arguments: Vec<Expr<'a>>,
}

/// An entry of a table constructor.
#[derive(Debug, PartialEq)]
pub enum Field<'a> {
    /// `[key] = value`
    Keyed(Expr<'a>, Expr<'a>),
    /// `name = value`
    Named(Name<'a>, Expr<'a>),
    Positional(Expr<'a>),
}

/// An operator before its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum UnaryOp {
    Negate,
    Not,
    Length,
    BitNot,
}

/// An operator between its operands.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum BinaryOp {
    Or,
    And,
    Less,
    LessOrEqual,
    Greater,
    GreaterOrEqual,
    Equal,
    NotEqual,
    BitOr,
    BitXor,
    BitAnd,
    ShiftLeft,
    ShiftRight,
    Concat,
    Add,
    Subtract,
    Multiply,
    Divide,
    FloorDivide,
    Modulo,
    Power,
}

impl<'a> Call<'a> {
    /// A call as an expression.
    #[inline]
    pub fn expr(
        callee: Expr<'a>,
        method: Option<Name<'a>>,
        arguments: Vec<Expr<'a>>,
        span: Span,
    ) -> Expr<'a> {
        ExprKind::Call(Box::new(Call { callee, method, arguments })).at(span)
    }
}

impl<'a> ExprKind<'a> {
    /// The expression of this form at `span`.
    #[inline]
    pub fn at(self, span: Span) -> Expr<'a> {
        Expr { kind: self, span }
    }

    fn take_left_operand(&mut self) -> Option<Self> {
        let left = match self {
            Self::Index(operands) | Self::Binary(_, operands) => &mut operands[0],
            Self::Member(member) => &mut member.0,
            Self::Call(call) => &mut call.callee,
            _ => return None,
        };
        Some(mem::replace(&mut left.kind, Self::Nil))
    }
}

/// The parser's stack limit bounds all nesting but that to the left, as in `a + b + c` and `a.b.c`.
/// Such chains can be of any length, so they are taken apart in a loop.
impl Drop for Expr<'_> {
    #[inline]
    fn drop(&mut self) {
        let mut next = self.kind.take_left_operand();
        while let Some(mut kind) = next {
            next = kind.take_left_operand();
        }
    }
}
