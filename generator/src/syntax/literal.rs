//! Escapes in character and string literals, both ways.

/// Decodes the inside of a literal, with the escapes of C and of Rust. The error is the bad escape.
pub fn unescape(inside: &str) -> Result<String, String> {
    let mut text = String::new();
    let mut rest = inside;
    while let Some((before, escape)) = rest.split_once('\\') {
        text.push_str(before);
        let bad = || format!("\\{}", escape.chars().next().unwrap_or(' '));
        let (character, length) = decode_escape(escape).ok_or_else(bad)?;
        text.push(character);
        rest = &escape[length..];
    }
    Ok(text + rest)
}

/// The character `'\x0041'`: in C the escape takes any number of digits.
pub(super) fn long_hexadecimal(inside: &str) -> Option<String> {
    let digits = inside.strip_prefix("\\x").filter(|digits| !digits.starts_with('+'))?;
    Some(char::from(u8::from_str_radix(digits, 16).ok()?).into())
}

fn decode_escape(escape: &str) -> Option<(char, usize)> {
    let number = |skip: usize, most: usize, radix: u32| {
        let digits =
            escape[skip..].chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let value = u32::from_str_radix(&escape[skip..skip + digits], radix).ok()?;
        Some((char::from_u32(value)?, skip + digits))
    };
    let simple = match escape.chars().next()? {
        'a' => '\x07',
        'b' => '\x08',
        'f' => '\x0c',
        'n' => '\n',
        'r' => '\r',
        't' => '\t',
        'v' => '\x0b',
        same @ ('\\' | '\'' | '"' | '?') => same,
        '0'..='7' => return number(0, 3, 8),
        'x' => return number(1, 2, 16),
        'u' if escape.starts_with("u{") => {
            let (character, length) = number(2, 6, 16)?;
            return escape[length..].starts_with('}').then_some((character, length + 1));
        }
        'u' => return number(1, 4, 16),
        'U' => return number(1, 8, 16),
        _ => return None,
    };
    Some((simple, 1))
}

/// A character literal as Bison spells it: `'+'`, `'\n'`.
pub fn quote_char(text: &str) -> String {
    quote(text, '\'')
}

/// A string literal that reads back as `text`.
pub fn quote_string(text: &str) -> String {
    quote(text, '"')
}

fn quote(text: &str, delimiter: char) -> String {
    let mut quoted = String::from(delimiter);
    for character in text.chars() {
        match character {
            '\x07'..='\r' => quoted.extend(['\\', b"abtnvfr"[character as usize - 7] as char]),
            _ if character == '\\' || character == delimiter => quoted.extend(['\\', character]),
            _ if character.is_control() => quoted += &format!("\\{:03o}", character as u32),
            _ => quoted.push(character),
        }
    }
    quoted.push(delimiter);
    quoted
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn escapes_round_trip() {
        assert_eq!(unescape(r"\x41\101\u0041\u{41}\n\\").unwrap(), "AAAA\n\\");
        assert_eq!(unescape(r"\q"), Err(r"\q".into()));
        let text = "a\"'\\\n\x01é";
        let quoted = quote_string(text);
        assert_eq!(unescape(&quoted[1..quoted.len() - 1]).unwrap(), text);
    }
}
