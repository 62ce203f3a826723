//! `%include`: makes one tree of those of a grammar's files. The files have been read by then.

use super::ast::{Declaration, Directive, File, Text};
use super::layout::{Lexeme, LexemeKind};
use super::read_file;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::source::{Source, Span};

/// The paths that file number `file` of `source` gives after `%include`, in order.
pub fn includes(source: &Source, file: usize) -> Vec<String> {
    let mut paths = Vec::new();
    if source.slice(source.file_span(file)).contains("%include") {
        for declaration in read_file(source, file).file.declarations {
            if let Directive::Include(path) = declaration.kind {
                paths.push(path.text);
            }
        }
    }
    paths
}

struct Joiner<'a> {
    source: &'a Source,
    diagnostics: &'a mut Diagnostics,
    /// By number, those that have not been included yet.
    files: Vec<Option<File>>,
    /// The files that are being included, the outermost first.
    open: Vec<usize>,
    whole: File,
}

/// Joins `files`, which are those of `source` in order.
pub(super) fn join(source: &Source, files: Vec<File>, diagnostics: &mut Diagnostics) -> File {
    let mut whole = File { separator: files[0].separator, ..File::default() };
    let mut waiting = Vec::new();
    for (number, mut file) in files.into_iter().enumerate() {
        if number > 0 {
            let start = source.file_span(number).start;
            whole
                .lexemes
                .push(Lexeme { kind: LexemeKind::Space, span: Span::new(start - 1, start) });
        }
        whole.lexemes.append(&mut file.lexemes);
        whole.skipped.append(&mut file.skipped);
        whole.warnings.append(&mut file.warnings);
        whole.conditionals.append(&mut file.conditionals);
        whole.damaged |= file.damaged;
        waiting.push(Some(file));
    }
    let mut joiner = Joiner { source, diagnostics, files: waiting, open: Vec::new(), whole };
    joiner.add(0);
    joiner.whole
}

impl Joiner<'_> {
    fn add(&mut self, number: usize) {
        let Some(mut file) = self.files[number].take() else { return };
        self.open.push(number);
        self.whole.definitions.append(&mut file.definitions);
        for declaration in file.declarations {
            let included = match &declaration.kind {
                Directive::Include(path) => self.find(number, path),
                _ => None,
            };
            self.whole.declarations.push(declaration);
            if let Some(included) = included {
                self.add(included);
            }
        }
        match file.epilogue {
            Some(code) if number > 0 => {
                let span = code.span;
                self.whole.declarations.push(Declaration { kind: Directive::Code(code), span });
            }
            epilogue => self.whole.epilogue = epilogue,
        }
        self.open.pop();
    }

    /// The file that `path` leads to from file number `from`, unless that is a fault.
    fn find(&mut self, from: usize, path: &Text) -> Option<usize> {
        let source = self.source;
        let found = source.inclusions.iter().find(|it| it.from == from && it.written == path.text);
        let message = match found.map(|it| &it.file) {
            Some(&Ok(file)) => {
                let Some(first) = self.open.iter().position(|&it| it == file) else {
                    return Some(file);
                };
                let mut chain = String::new();
                for &link in &self.open[first..] {
                    chain += &format!("{} -> ", source.file_name(link));
                }
                format!("this file would include itself: {chain}{}", source.file_name(file))
            }
            Some(Err(problem)) => problem.clone(),
            None => "this grammar does not come from a file, so it cannot include one".to_owned(),
        };
        self.diagnostics.push(Diagnostic::error(Code::Include, message).at(path.span));
        self.whole.damaged = true;
        None
    }
}
