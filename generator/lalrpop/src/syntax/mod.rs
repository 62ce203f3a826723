//! `.lalrpop` text to a syntax tree. No name is resolved here.

mod ast;
mod attributes;
mod cursor;
mod rules;
mod terminals;

pub use ast::*;
pub(crate) use cursor::MAX_DEPTH;

use muskox::diagnostic::{Code, Diagnostic};
use muskox::source::{Source, Span};

use cursor::{Cursor, Read};

/// Reads a file, up to its first fault.
pub fn parse(source: &Source) -> Result<File, Diagnostic> {
    let (mut cursor, mut file) = (Cursor::new(&source.text), File::default());
    let read = items(&mut cursor, &mut file);
    file.comments = cursor.comments();
    let is_in_comment = |&at: &usize| file.comments.iter().any(|it| it.range().contains(&at));
    match source.undecoded.iter().find(|at| !is_in_comment(at)) {
        Some(&at) => Err(Diagnostic::error(Code::Encoding, "this byte is not UTF-8")
            .at(Span::new(at, at + char::REPLACEMENT_CHARACTER.len_utf8()))),
        None => read.map(|()| file),
    }
}

fn items(cursor: &mut Cursor, file: &mut File) -> Read<()> {
    while let start = cursor.span()
        && cursor.take("#![")
    {
        cursor.list("]", &mut Cursor::code)?;
        file.inner_attributes.push(cursor.slice(cursor.since(start)));
    }
    while import(cursor, file)? {}
    header(cursor, file)?;
    while !cursor.peek(0).is_empty() {
        match cursor.peek(0) {
            "use" => _ = import(cursor, file)?,
            "extern" => terminals::external(cursor, file)?,
            "match" => terminals::rungs(cursor, file)?,
            _ => file.rules.push(rules::rule(cursor)?),
        }
    }
    Ok(())
}

/// Reads a `use`, if one comes next.
fn import(cursor: &mut Cursor, file: &mut File) -> Read<bool> {
    let start = cursor.span();
    if !cursor.take("use") {
        return Ok(false);
    }
    cursor.code()?;
    cursor.require(";")?;
    file.uses.push(cursor.slice(cursor.since(start)));
    Ok(true)
}

/// `grammar<generics>(parameters) where predicates;`
fn header(cursor: &mut Cursor, file: &mut File) -> Read<()> {
    attributes::read(cursor, attributes::OF_GRAMMAR)?;
    let start = cursor.span();
    cursor.require("grammar")?;
    if cursor.take("<") {
        file.generics = cursor.list(">", &mut |cursor| Ok(cursor.ty(&[",", ";"])?.text))?;
    }
    if cursor.take("(") {
        file.parameters = cursor.list(")", &mut |cursor| {
            let name = cursor.name("the name of a parameter")?;
            cursor.require(":")?;
            Ok((name.text, cursor.ty(&[",", ";"])?.text))
        })?;
    }
    if cursor.take("where") {
        file.predicates = cursor.list(";", &mut |cursor| Ok(cursor.ty(&[";", ","])?.text))?;
    } else {
        cursor.require(";")?;
    }
    file.header = cursor.since(start);
    Ok(())
}
