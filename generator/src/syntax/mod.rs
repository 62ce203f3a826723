//! `.y` text to a syntax tree with spans. No name is resolved here.

mod ast;
mod cursor;
mod declarations;
pub mod host;
mod lexer;
mod literal;
mod rules;

pub use ast::*;
pub use literal::{quote_char, quote_string, unescape};

use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::{Source, Span};
use cursor::Cursor;
use host::Comments;

/// Reads a grammar file. After a fault it goes on, so that one run finds them all.
pub fn parse(source: &Source, diagnostics: &mut Diagnostics) -> File {
    let mut reading = read(source, Comments::Nested);
    // `/* /* */` is a whole comment in C and an open one in Rust.
    if reading.saw_nested_comment
        && (!reading.faults.is_empty() || reading.file.host() == Host::Foreign)
    {
        let flat = read(source, Comments::Flat);
        if flat.faults.is_empty() {
            reading = flat;
        }
    }
    for fault in reading.faults {
        diagnostics.push(fault);
    }
    reading.file
}

struct Reading {
    file: File,
    faults: Vec<Diagnostic>,
    saw_nested_comment: bool,
}

fn read(source: &Source, comments: Comments) -> Reading {
    let lexed = lexer::lex(&source.text, comments);
    let mut cursor = Cursor::new(&source.text, lexed.tokens, lexed.faults);
    let mut file = File::default();
    declarations::section(&mut cursor, &mut file);
    rules::section(&mut cursor, &mut file);
    let stray = source.undecoded.iter().find(|&&at| !in_comment(&lexed.comments, at));
    let mut faults = cursor.faults;
    if let Some(&at) = stray {
        faults.retain(|fault| fault.span().start != at);
        faults.push(
            Diagnostic::error(Code::Encoding, "this byte is not UTF-8")
                .at(Span::new(at, at + char::REPLACEMENT_CHARACTER.len_utf8()))
                .note("it could be Latin-1, Windows-1252 or another code page; save the file as UTF-8"),
        );
    }
    file.damaged = !faults.is_empty();
    Reading { file, faults, saw_nested_comment: lexed.saw_nested_comment }
}

fn in_comment(comments: &[Span], at: usize) -> bool {
    let next = comments.partition_point(|comment| comment.end <= at);
    comments.get(next).is_some_and(|comment| comment.start <= at)
}
