//! What the actions of `json.y` call, and the same tokens for `logos`.

use std::num::ParseFloatError;

use logos::Logos;
use serde_json::Value;

/// The variants are named as Muskox names them, so that the two lexers can be compared.
#[derive(Clone, Copy, Debug, Logos)]
#[logos(skip r"[ \t\r\n]+")]
#[allow(clippy::upper_case_acronyms, dead_code)]
#[rustfmt::skip]
pub enum Token<'a> {
    #[regex(r#""([^"\\\x00-\x1f]|\\["\\/bfnrt]|\\u[0-9a-fA-F]{4})*""#)] STRING(&'a str),
    #[regex(r"-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?")] NUMBER(&'a str),
    #[token("{")] LBrace,   #[token("}")] RBrace,
    #[token("[")] LBracket, #[token("]")] RBracket,
    #[token(":")] Colon,    #[token(",")] Comma,
    #[token("true")] True,  #[token("false")] False, #[token("null")] Null,
}

pub fn number(text: &str) -> Result<Value, ParseFloatError> {
    text.parse::<i64>().map(Value::from).or_else(|_| text.parse::<f64>().map(Value::from))
}

/// The text of a string token, whose escapes the lexer has checked.
pub fn unescape(quoted: &str) -> Result<String, &'static str> {
    let mut rest = &quoted[1..quoted.len() - 1];
    if !rest.as_bytes().contains(&b'\\') {
        return Ok(rest.to_owned());
    }
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        let (character, length) = match escape.as_bytes()[0] {
            b'u' => unicode(escape).ok_or("this string has half of a surrogate pair")?,
            b'b' => ('\x08', 1),
            b't' => ('\t', 1),
            b'n' => ('\n', 1),
            b'f' => ('\x0c', 1),
            b'r' => ('\r', 1),
            itself => (itself.into(), 1),
        };
        text.push_str(plain);
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

/// The character of `uXXXX` or `uXXXX\uXXXX`, and the length of that.
fn unicode(escape: &str) -> Option<(char, usize)> {
    let unit = |text: &str| u16::from_str_radix(text.get(..4)?, 16).ok();
    let units = [unit(&escape[1..]), escape[5..].strip_prefix("\\u").and_then(unit)];
    let character = char::decode_utf16(units.into_iter().flatten()).next()?.ok()?;
    Some((character, character.len_utf16() * 6 - 1))
}
