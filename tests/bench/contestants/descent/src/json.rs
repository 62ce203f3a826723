//! `json.y`. A checksum starts with the number of its rule.

use protocol::{Kind, mix};

use crate::Cursor;

const STRING: Kind = 2;
const NUMBER: Kind = 3;
const TRUE: Kind = 4;
const FALSE: Kind = 5;
const NULL: Kind = 6;
const OPEN_BRACE: Kind = 7;
const CLOSE_BRACE: Kind = 8;
const OPEN_BRACKET: Kind = 9;
const CLOSE_BRACKET: Kind = 10;
const COLON: Kind = 11;
const COMMA: Kind = 12;

pub fn value(cursor: &mut Cursor) -> Option<u32> {
    let token = cursor.next()?;
    Some(match token.kind {
        STRING => mix(1, token.value),
        NUMBER => mix(2, token.value),
        TRUE => 3,
        FALSE => 4,
        NULL => 5,
        OPEN_BRACE if cursor.eat(CLOSE_BRACE) => 8,
        OPEN_BRACE => mix(9, list(cursor, member, 11, CLOSE_BRACE)?),
        OPEN_BRACKET if cursor.eat(CLOSE_BRACKET) => 13,
        OPEN_BRACKET => mix(14, list(cursor, value, 16, CLOSE_BRACKET)?),
        _ => return None,
    })
}

fn member(cursor: &mut Cursor) -> Option<u32> {
    let key = cursor.expect(STRING)?;
    cursor.expect(COLON)?;
    Some(mix(mix(12, key), value(cursor)?))
}

fn list(
    cursor: &mut Cursor,
    item: impl Fn(&mut Cursor) -> Option<u32>,
    rule: u32,
    close: Kind,
) -> Option<u32> {
    let mut sum = item(cursor)?;
    while cursor.eat(COMMA) {
        sum = mix(mix(rule, sum), item(cursor)?);
    }
    cursor.expect(close).and(Some(sum))
}
