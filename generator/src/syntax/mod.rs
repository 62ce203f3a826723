//! `.y` text to a syntax tree with spans. No name is resolved here.
//!
//! Reading never fails and loses nothing. A broken file gives the tree of all that could be read,
//! with the rest listed in [`File::skipped`], and [`File::lexemes`] covers the text byte for byte.

mod ast;
mod cfg;
mod cursor;
mod declarations;
mod dialect;
pub mod host;
mod idle;
mod include;
mod items;
mod layout;
mod lexer;
mod literal;
mod rules;
pub mod variables;

pub use ast::*;
pub use dialect::Host;
pub use include::includes;
pub use items::{Fields, Items};
pub use layout::{Lexeme, LexemeKind};
pub use literal::{quote_char, quote_string, unescape};

use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::{Source, Span};
use cursor::Cursor;
use host::Language;
use lexer::{Kind, Token};

/// Reads a grammar with all its files. After a fault it goes on, so that one run finds them all.
pub fn parse(source: &Source, diagnostics: &mut Diagnostics) -> File {
    let (mut files, mut glr_annotation) = (Vec::new(), None);
    for number in 0..=source.included.len() {
        let reading = read_file(source, number);
        for fault in reading.faults {
            diagnostics.push(fault);
        }
        glr_annotation = glr_annotation.or(reading.glr_annotation);
        files.push(reading.file);
    }
    let mut file = include::join(source, files, diagnostics);
    if !file.has_directive("glr-parser") && !file.has_directive("nondeterministic-parser") {
        file.warnings.extend(glr_annotation.map(|span| {
            Diagnostic::warning(Code::Ignored, "`%dprec` and `%merge` are only for GLR parsers")
                .at(span)
        }));
    }
    file
}

/// Reads the main file of `source` without those that it includes, and gives its syntax errors.
pub fn parse_alone(source: &Source) -> (File, Vec<Diagnostic>) {
    let Reading { file, faults, .. } = read_file(source, 0);
    (file, faults)
}

fn read_file(source: &Source, number: usize) -> Reading {
    let span = source.file_span(number);
    let mut reading = read(source, span, Language::Rust);
    // `/* /* */` is a whole comment in C and an open one in Rust.
    if !reading.faults.is_empty() || (reading.differs_in_c && reading.file.host() == Host::Foreign)
    {
        let as_c = read(source, span, Language::C);
        if as_c.faults.is_empty() {
            reading = as_c;
        }
    }
    reading
}

struct Reading {
    file: File,
    faults: Vec<Diagnostic>,
    differs_in_c: bool,
    /// The first `%dprec` or `%merge`.
    glr_annotation: Option<Span>,
}

fn read(source: &Source, span: Span, language: Language) -> Reading {
    let text = &source.text[..span.end];
    let lexed = lexer::lex(text, span.start, language);
    let lrama = dialect::lrama(&lexed.tokens);
    let is_code =
        |token: &&Token| matches!(token.kind, Kind::Code | Kind::Prologue | Kind::Epilogue);
    let code: Vec<Span> = lexed.tokens.iter().filter(is_code).map(|token| token.span).collect_vec();
    let lexemes = layout::lexemes(text, span.start, &lexed.tokens, &lexed.comments);
    let mut cursor = Cursor::new(text, lexed.tokens, lexed.faults);
    let mut file = File { lexemes, ..File::default() };
    declarations::section(&mut cursor, &mut file);
    rules::section(&mut cursor, &mut file);
    // Code in another language is never compiled, so its strings may be in any code page.
    let unread =
        if source.undecoded.is_empty() || file.host() != Host::Foreign { &[] } else { &code[..] };
    let harmless = [&lexed.comments[..], &lexed.code_comments, unread];
    let stray = source.undecoded.iter().find(|&&at| {
        span.range().contains(&at) && !harmless.iter().any(|spans| is_within(spans, at))
    });
    let mut faults = cursor.faults;
    file.skipped = cursor.skipped;
    if let Some(fault) = lrama.filter(|_| !faults.is_empty()) {
        let skipped = vec![span];
        let file = File { damaged: true, lexemes: file.lexemes, skipped, ..File::default() };
        return Reading { file, faults: vec![fault], differs_in_c: false, glr_annotation: None };
    }
    file.warnings = cursor.warnings;
    file.conditionals = cursor.conditionals;
    if !lexed.odd_literals.is_empty() && file.host() != Host::Rust && !file.is_grmtools() {
        file.warnings.extend(lexed.odd_literals);
    }
    if let Some(&at) = stray {
        faults.retain(|fault| fault.span().start != at);
        faults.push(
            Diagnostic::error(Code::Encoding, "this byte is not UTF-8")
                .at(Span::new(at, at + char::REPLACEMENT_CHARACTER.len_utf8()))
                .note("it could be Latin-1, Windows-1252 or another code page; save the file as UTF-8"),
        );
    }
    file.damaged = !faults.is_empty();
    let glr_annotation = cursor.glr_annotations.first().copied();
    Reading { file, faults, differs_in_c: lexed.differs_in_c, glr_annotation }
}

/// `spans` are in order.
fn is_within(spans: &[Span], at: usize) -> bool {
    let next = spans.partition_point(|span| span.end <= at);
    spans.get(next).is_some_and(|span| span.start <= at)
}
