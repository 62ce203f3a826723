//! Expressions, by precedence climbing.

use lua::ast::{self, BinaryOp, Call, Expr, ExprKind, Field, Name, UnaryOp};

use super::cursor::Parser;
use super::token::Token::{self, *};

const UNARY_POWER: u8 = 11;

impl<'a> Parser<'a> {
    pub fn expr(&mut self) -> Option<Expr<'a>> {
        self.tighter_than(0)
    }

    pub fn exprs(&mut self) -> Option<Vec<Expr<'a>>> {
        let first = self.expr()?;
        self.list(first, Comma, Self::expr)
    }

    fn tighter_than(&mut self, floor: u8) -> Option<Expr<'a>> {
        self.nested(|parser| {
            let left = parser.operand()?;
            parser.operators(left, floor)
        })
    }

    fn operators(&mut self, mut left: Expr<'a>, floor: u8) -> Option<Expr<'a>> {
        while let Some((operator, power)) = binary(self.token).filter(|&(_, power)| power > floor) {
            self.advance()?;
            let is_right = matches!(operator, BinaryOp::Concat | BinaryOp::Power);
            let (start, right) = (left.span.start, self.tighter_than(power - u8::from(is_right))?);
            left = ExprKind::Binary(operator, Box::new([left, right])).at(self.since(start));
        }
        Some(left)
    }

    fn operand(&mut self) -> Option<Expr<'a>> {
        let (token, start) = (self.token, self.start());
        if matches!(token, NAME(_) | LParen) {
            return self.suffixed();
        }
        self.advance()?;
        let mut unary =
            |operator| Some(ExprKind::Unary(operator, Box::new(self.tighter_than(UNARY_POWER)?)));
        let kind = match token {
            Nil => ExprKind::Nil,
            True => ExprKind::Bool(true),
            False => ExprKind::Bool(false),
            DotDotDot => ExprKind::Vararg,
            NUMBER(text) => ExprKind::Number(text),
            STRING(text) => ExprKind::String(text),
            Minus => unary(UnaryOp::Negate)?,
            Not => unary(UnaryOp::Not)?,
            Hash => unary(UnaryOp::Length)?,
            Tilde => unary(UnaryOp::BitNot)?,
            Function => ExprKind::Function(self.function()?),
            LBrace => ExprKind::Table(self.fields()?),
            _ => return None,
        };
        Some(kind.at(self.since(start)))
    }

    /// A name or parentheses, and the indices and calls that follow.
    pub fn suffixed(&mut self) -> Option<Expr<'a>> {
        let start = self.start();
        let kind = match self.eat(LParen)? {
            true => ExprKind::Paren(Box::new(self.expr_before(RParen)?)),
            false => ExprKind::Name(self.name()?.text),
        };
        self.suffixes(kind.at(self.since(start)))
    }

    fn suffixes(&mut self, mut prefix: Expr<'a>) -> Option<Expr<'a>> {
        let start = prefix.span.start;
        loop {
            let kind = match self.token {
                Dot => ExprKind::Member(Box::new((prefix, self.after(Dot, Self::name)??))),
                LBracket => {
                    self.advance()?;
                    ExprKind::Index(Box::new([prefix, self.expr_before(RBracket)?]))
                }
                Colon | LParen | LBrace | STRING(_) => {
                    let (method, arguments) = (self.after(Colon, Self::name)?, self.arguments()?);
                    ExprKind::Call(Box::new(Call { callee: prefix, method, arguments }))
                }
                _ => return Some(prefix),
            };
            prefix = kind.at(self.since(start));
        }
    }

    fn expr_before(&mut self, closer: Token<'a>) -> Option<Expr<'a>> {
        let expr = self.expr()?;
        self.expect(closer).and(Some(expr))
    }

    fn arguments(&mut self) -> Option<Vec<Expr<'a>>> {
        if matches!(self.token, LBrace | STRING(_)) {
            return Some(vec![self.operand()?]);
        }
        self.expect(LParen)?;
        let arguments = if self.is_at(RParen) { Vec::new() } else { self.exprs()? };
        self.expect(RParen).and(Some(arguments))
    }

    /// A table, after its opening brace.
    fn fields(&mut self) -> Option<Vec<Field<'a>>> {
        let mut fields = Vec::new();
        while !self.is_at(RBrace) {
            fields.push(self.field()?);
            if !self.eat(Comma)? && !self.eat(Semicolon)? {
                break;
            }
        }
        self.expect(RBrace).and(Some(fields))
    }

    fn field(&mut self) -> Option<Field<'a>> {
        if self.eat(LBracket)? {
            return Some(Field::Keyed(self.expr_before(RBracket)?, self.after(Eq, Self::expr)??));
        }
        let value = self.expr()?;
        Some(match value.kind {
            ExprKind::Name(text) if self.eat(Eq)? => {
                Field::Named(Name { text, span: value.span.clone() }, self.expr()?)
            }
            _ => Field::Positional(value),
        })
    }

    /// A function, from its parameters on.
    pub fn function(&mut self) -> Option<Box<ast::Function<'a>>> {
        self.expect(LParen)?;
        let (mut parameters, mut is_vararg, mut has_more) =
            (Vec::new(), false, !self.is_at(RParen));
        while has_more {
            is_vararg = self.eat(DotDotDot)?;
            if !is_vararg {
                parameters.push(self.name()?);
            }
            has_more = !is_vararg && self.eat(Comma)?;
        }
        self.expect(RParen)?;
        Some(Box::new(ast::Function { parameters, is_vararg, body: self.block_and_end()? }))
    }
}

/// An operator, and how tightly it binds.
fn binary(token: Token) -> Option<(BinaryOp, u8)> {
    Some(match token {
        Or => (BinaryOp::Or, 1),
        And => (BinaryOp::And, 2),
        Lt => (BinaryOp::Less, 3),
        LtEq => (BinaryOp::LessOrEqual, 3),
        Gt => (BinaryOp::Greater, 3),
        GtEq => (BinaryOp::GreaterOrEqual, 3),
        EqEq => (BinaryOp::Equal, 3),
        TildeEq => (BinaryOp::NotEqual, 3),
        Pipe => (BinaryOp::BitOr, 4),
        Tilde => (BinaryOp::BitXor, 5),
        Amp => (BinaryOp::BitAnd, 6),
        LtLt => (BinaryOp::ShiftLeft, 7),
        GtGt => (BinaryOp::ShiftRight, 7),
        DotDot => (BinaryOp::Concat, 8),
        Plus => (BinaryOp::Add, 9),
        Minus => (BinaryOp::Subtract, 9),
        Star => (BinaryOp::Multiply, 10),
        Slash => (BinaryOp::Divide, 10),
        SlashSlash => (BinaryOp::FloorDivide, 10),
        Percent => (BinaryOp::Modulo, 10),
        Caret => (BinaryOp::Power, 12),
        _ => return None,
    })
}
