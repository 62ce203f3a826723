//! Reads `extern` and `match`, which declare the terminals.

use muskox::grammar::Type;
use muskox::syntax::host;

use super::ast::{Conversion, File, MatchEntry, Terminal, Tokens};
use super::attributes;
use super::cursor::{Cursor, Read, fault};

/// `extern { type Location = ...; type Error = ...; enum Type { ... } }`
pub(super) fn external(cursor: &mut Cursor, file: &mut File) -> Read<()> {
    cursor.require("extern")?;
    cursor.require("{")?;
    while !cursor.take("}") {
        let start = cursor.span();
        let is_second = if cursor.take("enum") {
            let ty = cursor.ty(&["{"])?;
            cursor.require("{")?;
            let conversions = cursor.list("}", &mut conversion)?;
            file.tokens.replace(Tokens { ty, conversions }).is_some()
        } else if cursor.take("type") {
            let place = if cursor.take("Location") {
                &mut file.location
            } else if cursor.take("Error") {
                &mut file.error
            } else {
                return Err(cursor.expected("`Location` or `Error`"));
            };
            cursor.require("=")?;
            let is_second = place.replace(cursor.ty(&[";"])?).is_some();
            cursor.require(";")?;
            is_second
        } else {
            return Err(cursor.expected("`type`, `enum` or `}`"));
        };
        if is_second {
            return Err(fault("this is declared a second time", start));
        }
    }
    Ok(())
}

fn terminal(cursor: &mut Cursor) -> Read<Terminal> {
    match cursor.quoted()? {
        Some(terminal) => Ok(terminal),
        None => Ok(Terminal::Name(cursor.name("a terminal")?.text)),
    }
}

fn conversion(cursor: &mut Cursor) -> Read<Conversion> {
    let conditions = attributes::read(cursor, &["cfg"])?.conditions;
    let (start, terminal) = (cursor.span(), terminal(cursor)?);
    cursor.require("=>")?;
    let code = cursor.code()?;
    let (pieces, spans): (Vec<_>, Vec<_>) =
        host::located(&code.text).map(|(piece, text, span)| ((piece, text), span)).unzip();
    let (mut pattern, mut types, mut copied, mut at) = (String::new(), Vec::new(), 0, 0);
    while let Some(skipped) = pieces[at..].iter().position(|piece| piece.1 == "<") {
        let open = at + skipped;
        let close = open + 1 + host::type_length(&pieces[open + 1..], &[]);
        if close == open + 1 || pieces.get(close).is_none_or(|piece| piece.1 != ">") {
            return Err(fault("in a pattern, `<` and `>` have to stand around a type", code.span));
        }
        pattern += &format!("{}$$", &code.text[copied..spans[open].start]);
        types.push(Type::new(&code.text[spans[open].end..spans[close].start]).as_str().to_owned());
        (copied, at) = (spans[close].end, close + 1);
    }
    pattern += &code.text[copied..];
    if pattern.is_empty() {
        return Err(cursor.expected("a pattern"));
    }
    Ok(Conversion { conditions, terminal, pattern, types, span: cursor.since(start) })
}

/// `match { ... } else { ... }`
pub(super) fn rungs(cursor: &mut Cursor, file: &mut File) -> Read<()> {
    if !file.rungs.is_empty() {
        return Err(fault("a grammar has one `match`; join this one by `else`", cursor.span()));
    }
    cursor.require("match")?;
    loop {
        cursor.require("{")?;
        file.rungs.push(cursor.list("}", &mut entry)?);
        if !cursor.take("else") {
            return Ok(());
        }
    }
}

fn entry(cursor: &mut Cursor) -> Read<MatchEntry> {
    let (conditions, span) = (attributes::read(cursor, &["cfg"])?.conditions, cursor.span());
    if cursor.take("_") {
        return Ok(MatchEntry { conditions, pattern: None, terminal: None, span });
    }
    let pattern = cursor.quoted()?;
    let terminal = if pattern.is_none() {
        return Err(cursor.expected("a string, a regular expression or `_`"));
    } else if !cursor.take("=>") {
        pattern.clone()
    } else if cursor.take("{") {
        cursor.require("}")?;
        None
    } else {
        Some(terminal(cursor)?)
    };
    Ok(MatchEntry { conditions, pattern, terminal, span })
}
