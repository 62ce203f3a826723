//! Statements, by recursive descent.

use lua::ast::{self, Block, Branch, Expr, ExprKind, FunctionName, Stat, StatKind};

use super::cursor::Parser;
use super::token::Token::*;

pub fn parse(text: &str) -> Result<Block<'_>, usize> {
    let mut parser = Parser::new(text);
    let block = parser.advance().and_then(|()| parser.block());
    block.filter(|_| parser.is_at(EndOfText)).ok_or(parser.start())
}

impl<'a> Parser<'a> {
    fn block(&mut self) -> Option<Block<'a>> {
        let mut block = Vec::new();
        while !self.ends_block() {
            if self.eat(Semicolon)? {
                continue;
            }
            let (start, is_last) = (self.start(), self.is_at(Return));
            let kind = self.nested(Self::statement)?;
            block.push(Stat { kind, span: self.since(start) });
            if is_last {
                self.eat(Semicolon)?;
                break;
            }
        }
        Some(block)
    }

    fn ends_block(&self) -> bool {
        matches!(self.token, End | Else | Elseif | Until | EndOfText)
    }

    pub fn block_and_end(&mut self) -> Option<Block<'a>> {
        let block = self.block()?;
        self.expect(End).and(Some(block))
    }

    fn loop_body(&mut self) -> Option<Block<'a>> {
        self.expect(Do)?;
        self.block_and_end()
    }

    fn statement(&mut self) -> Option<StatKind<'a>> {
        let keyword = self.token;
        if matches!(keyword, NAME(_) | LParen) {
            return self.call_or_assignment();
        }
        self.advance()?;
        Some(match keyword {
            ColonColon => {
                StatKind::Label(self.name().filter(|_| self.expect(ColonColon).is_some())?)
            }
            Break => StatKind::Break,
            Goto => StatKind::Goto(self.name()?),
            Do => StatKind::Do(self.block_and_end()?),
            While => StatKind::While(self.expr()?, self.loop_body()?),
            Repeat => StatKind::Repeat(self.block()?, self.after(Until, Self::expr)??),
            If => {
                let first = self.branch()?;
                let branches = self.list(first, Elseif, Self::branch)?;
                let otherwise = self.after(Else, Self::block)?;
                self.expect(End)?;
                StatKind::If(branches, otherwise)
            }
            For => self.for_loop()?,
            Function => {
                let first = self.name()?;
                let path = self.list(first, Dot, Self::name)?;
                let method = self.after(Colon, Self::name)?;
                StatKind::Function(FunctionName { path, method }, self.function()?)
            }
            Local if self.eat(Function)? => StatKind::LocalFunction(self.name()?, self.function()?),
            Local => {
                let first = self.local()?;
                let locals = self.list(first, Comma, Self::local)?;
                StatKind::Local(locals, self.after(Eq, Self::exprs)?.unwrap_or_default())
            }
            Return if self.ends_block() || self.is_at(Semicolon) => StatKind::Return(Vec::new()),
            Return => StatKind::Return(self.exprs()?),
            _ => return None,
        })
    }

    fn call_or_assignment(&mut self) -> Option<StatKind<'a>> {
        let first = self.suffixed()?;
        if matches!(first.kind, ExprKind::Call(_)) {
            return Some(StatKind::Call(first));
        }
        let targets = self.list(first, Comma, Self::suffixed)?;
        targets.iter().all(is_variable).then_some(())?;
        Some(StatKind::Assign(targets, self.after(Eq, Self::exprs)??))
    }

    fn branch(&mut self) -> Option<Branch<'a>> {
        Some(Branch { condition: self.expr()?, body: self.after(Then, Self::block)?? })
    }

    fn for_loop(&mut self) -> Option<StatKind<'a>> {
        let name = self.name()?;
        if let Some(start) = self.after(Eq, Self::expr)? {
            let (limit, step) = (self.after(Comma, Self::expr)??, self.after(Comma, Self::expr)?);
            let numeric = ast::NumericFor { name, start, limit, step, body: self.loop_body()? };
            return Some(StatKind::NumericFor(Box::new(numeric)));
        }
        let (names, values) = (self.list(name, Comma, Self::name)?, self.after(In, Self::exprs)??);
        let generic = ast::GenericFor { names, values, body: self.loop_body()? };
        Some(StatKind::GenericFor(Box::new(generic)))
    }

    fn local(&mut self) -> Option<ast::Local<'a>> {
        let (name, attribute) = (self.name()?, self.after(Lt, Self::name)?);
        if attribute.is_some() {
            self.expect(Gt)?;
        }
        Some(ast::Local { name, attribute })
    }
}

fn is_variable(expr: &Expr) -> bool {
    matches!(expr.kind, ExprKind::Name(_) | ExprKind::Index(_) | ExprKind::Member(_))
}
