//! `levels.y` by a function for each level, and `operators.y` by precedence climbing. A checksum
//! starts with the number of its rule.

use protocol::{END, Kind, mix};

use crate::Cursor;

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

pub fn by_levels(cursor: &mut Cursor) -> Option<u32> {
    program(cursor, either)
}

pub fn by_climbing(cursor: &mut Cursor) -> Option<u32> {
    program(cursor, |cursor| climb(cursor, 0))
}

fn program(cursor: &mut Cursor, expression: impl Fn(&mut Cursor) -> Option<u32>) -> Option<u32> {
    let mut sum = 1;
    while cursor.peek() != END {
        sum = mix(mix(2, sum), expression(cursor)?);
        cursor.expect(SEMICOLON)?;
    }
    Some(sum)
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
    while (first..=last).contains(&cursor.peek()) {
        let rule = rule + u32::from(cursor.next()?.kind - first);
        left = mix(mix(rule, left), operand(cursor)?);
    }
    Some(left)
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
        NOT => Some(mix(16, unary(cursor)?)),
        OPEN => Some(mix(18, either(cursor)?)).filter(|_| cursor.eat(CLOSE)),
        NUMBER => Some(mix(19, token.value)),
        _ => None,
    }
}

/// An expression whose operators all bind tighter than `floor`.
fn climb(cursor: &mut Cursor, floor: u8) -> Option<u32> {
    let token = cursor.next()?;
    let mut left = match token.kind {
        NOT => mix(11, climb(cursor, u8::MAX)?),
        OPEN => Some(mix(12, climb(cursor, 0)?)).filter(|_| cursor.eat(CLOSE))?,
        NUMBER => mix(13, token.value),
        _ => return None,
    };
    loop {
        let power = match cursor.peek() {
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
        let rule = 3 + u32::from(cursor.next()?.kind - OR);
        left = mix(mix(rule, left), climb(cursor, power)?);
    }
}
