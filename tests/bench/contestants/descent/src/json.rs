//! `json.y`. A checksum starts with the number of its rule.

use protocol::Kind;

use crate::{Cursor, action};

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
        STRING => action(1, [token.value]),
        NUMBER => action(2, [token.value]),
        TRUE => action(3, []),
        FALSE => action(4, []),
        NULL => action(5, []),
        OPEN_BRACE if cursor.eat(CLOSE_BRACE) => action(8, []),
        OPEN_BRACE => action(9, [list::<11>(cursor, member, CLOSE_BRACE)?]),
        OPEN_BRACKET if cursor.eat(CLOSE_BRACKET) => action(13, []),
        OPEN_BRACKET => action(14, [list::<16>(cursor, value, CLOSE_BRACKET)?]),
        _ => return None,
    })
}

fn member(cursor: &mut Cursor) -> Option<u32> {
    let key = cursor.expect(STRING)?;
    cursor.expect(COLON)?;
    Some(action(12, [key, value(cursor)?]))
}

fn list<const RULE: u32>(
    cursor: &mut Cursor,
    item: impl Fn(&mut Cursor) -> Option<u32>,
    close: Kind,
) -> Option<u32> {
    let mut sum = item(cursor)?;
    while cursor.eat(COMMA) {
        sum = action(RULE, [sum, item(cursor)?]);
    }
    cursor.expect(close).and(Some(sum))
}
