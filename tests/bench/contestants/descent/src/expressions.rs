//! `levels.y` by a function for each level, and `operators.y` by precedence climbing. A checksum
//! starts with the number of its rule.

use protocol::{END, Kind};

use crate::{Cursor, action};

const NUMBER: Kind = 2;
const OPEN: Kind = 3;
const CLOSE: Kind = 4;
const SEMICOLON: Kind = 5;
const OR: Kind = 6;
const AND: Kind = 7;
const LESS: Kind = 8;
const EQUAL: Kind = 9;
const PLUS: Kind = 10;
const MINUS: Kind = 11;
const TIMES: Kind = 12;
const DIVIDE: Kind = 13;
const NOT: Kind = 14;

/// A checksum, or something that holds one.
pub trait Value: From<u32> + Into<u32> {}

impl<T: From<u32> + Into<u32>> Value for T {}

pub fn by_levels(cursor: &mut Cursor) -> Option<u32> {
    program(cursor, either)
}

pub fn by_climbing<V: Value>(cursor: &mut Cursor) -> Option<u32> {
    program(cursor, |cursor| climb::<V>(cursor, 0))
}

#[inline(always)]
fn binary<V: Value>(rule: u32, left: V, right: V) -> V {
    action(rule, [left.into(), right.into()]).into()
}

fn program<V: Value>(
    cursor: &mut Cursor,
    expression: impl Fn(&mut Cursor) -> Option<V>,
) -> Option<u32> {
    let mut sum = V::from(action(1, []));
    while cursor.peek() != END {
        sum = binary(2, sum, expression(cursor)?);
        cursor.expect(SEMICOLON)?;
    }
    Some(sum.into())
}

/// Operands with the operators from `first` to `last` between them, whose rules count from `rule`.
#[inline(always)]
fn level(
    cursor: &mut Cursor,
    (first, last): (Kind, Kind),
    rule: u32,
    operand: impl Fn(&mut Cursor) -> Option<u32>,
) -> Option<u32> {
    let mut left = operand(cursor)?;
    loop {
        left = if cursor.eat(first) {
            binary(rule, left, operand(cursor)?)
        } else if last != first && cursor.eat(last) {
            binary(rule + 1, left, operand(cursor)?)
        } else {
            return Some(left);
        };
    }
}

fn either(cursor: &mut Cursor) -> Option<u32> {
    level(cursor, (OR, OR), 3, both)
}

fn both(cursor: &mut Cursor) -> Option<u32> {
    level(cursor, (AND, AND), 5, comparison)
}

fn comparison(cursor: &mut Cursor) -> Option<u32> {
    level(cursor, (LESS, EQUAL), 7, sum)
}

fn sum(cursor: &mut Cursor) -> Option<u32> {
    level(cursor, (PLUS, MINUS), 10, product)
}

fn product(cursor: &mut Cursor) -> Option<u32> {
    level(cursor, (TIMES, DIVIDE), 13, unary)
}

fn unary(cursor: &mut Cursor) -> Option<u32> {
    let token = cursor.next()?;
    match token.kind {
        NOT => Some(action(16, [unary(cursor)?])),
        OPEN => Some(action(18, [either(cursor)?])).filter(|_| cursor.eat(CLOSE)),
        NUMBER => Some(action(19, [token.value])),
        _ => None,
    }
}

/// An expression whose operators all bind tighter than `floor`.
fn climb<V: Value>(cursor: &mut Cursor, floor: u8) -> Option<V> {
    let token = cursor.next()?;
    let mut left = V::from(match token.kind {
        NOT => action(11, [climb::<V>(cursor, u8::MAX)?.into()]),
        OPEN => Some(action(12, [climb::<V>(cursor, 0)?.into()])).filter(|_| cursor.eat(CLOSE))?,
        NUMBER => action(13, [token.value]),
        _ => return None,
    });
    loop {
        let operator = cursor.peek();
        let power = match operator {
            OR => 1,
            AND => 2,
            LESS | EQUAL => 3,
            PLUS | MINUS => 4,
            TIMES | DIVIDE => 5,
            _ => 0,
        };
        if power <= floor {
            return Some(left);
        }
        cursor.next();
        let right = climb(cursor, power)?;
        left = match operator {
            OR => binary(3, left, right),
            AND => binary(4, left, right),
            LESS => binary(5, left, right),
            EQUAL => binary(6, left, right),
            PLUS => binary(7, left, right),
            MINUS => binary(8, left, right),
            TIMES => binary(9, left, right),
            _ => binary(10, left, right),
        };
    }
}
