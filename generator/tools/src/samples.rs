//! `%sample`: inputs that a grammar has to accept.

use std::path::{Path, PathBuf};

use muskox::analysis::Analysis;
use muskox::diagnostic::{Code, Diagnostic};
use muskox::files::{self, Reader};
use muskox::grammar::Grammar;
use muskox::limits::Limit;
use muskox::source::{Source, Span};
use muskox::syntax::{Directive, File};

use crate::run::{
    Engine, Input, InputError, Lexer, LexerText, LrEngine, ParseOptions, Recover, Speller,
};

/// No more errors of one sample are kept.
const MAX_ERRORS: usize = 20;

/// A sample that is not accepted.
pub struct Rejection {
    /// Its path in the grammar.
    pub span: Span,
    pub source: Source,
    /// At least one, with places in `source`.
    pub errors: Vec<Diagnostic>,
}

/// What is wrong with the samples of a grammar.
#[derive(Default)]
pub struct Verdicts {
    /// Why some could not be parsed at all, with places in the grammar.
    pub faults: Vec<Diagnostic>,
    pub rejections: Vec<Rejection>,
}

impl Rejection {
    /// The first error, for the line of the grammar that names the sample.
    pub fn summary(&self) -> Diagnostic {
        let (Self { source, .. }, first) = (self, &self.errors[0]);
        let (line, column) = (source.line(first.span().start), source.column(first.span().start));
        let message = format!("this sample is rejected at {line}:{column}: {}", first.message);
        Diagnostic::error(Code::Input, message).at(self.span)
    }
}

/// The samples that `file` names, each with its place there.
fn paths(source: &Source, file: &File) -> Vec<(Span, PathBuf)> {
    let lists = file.declarations.iter().filter_map(|declaration| match &declaration.kind {
        Directive::Sample(list) => Some(list),
        _ => None,
    });
    let paths = lists.flatten().map(|path| {
        let grammar = Path::new(source.file_name(source.file_at(path.span.start)));
        (path.span, grammar.with_file_name("").join(&path.text))
    });
    paths.collect()
}

/// Parses the samples as `muskox parse` would. A grammar whose faults leave it no parser has no verdicts.
pub fn parse(analysis: &Analysis, read: Reader) -> Verdicts {
    let (paths, mut verdicts) = (paths(&analysis.source, &analysis.file), Verdicts::default());
    let (Ok(lr), Some(&(first, _))) = (analysis.lr(), paths.first()) else { return verdicts };
    let grammar = lr.grammar;
    let engine = match (LrEngine::new(lr, &analysis.situations, 0), &grammar.lexicon) {
        (_, Some(_)) if analysis.scanner.is_none() => return verdicts,
        (_, Some(lexicon)) if lexicon.hooks().next().is_some() => Err(Diagnostic::no_effect(
            "`%sample`",
            "the lexer has hooks, and only a compiled parser runs those",
        )),
        (engine, _) => engine,
    };
    let engine = match engine {
        Ok(engine) => engine,
        Err(fault) => return Verdicts { faults: vec![fault.at(first)], ..verdicts },
    };
    let parts = analysis.scanner.as_ref().zip(grammar.lexicon.as_ref());
    let lexer =
        parts.map(|(scanner, lexicon)| Lexer::new(scanner, lexicon, grammar, Some(&engine)));
    for (span, path) in paths {
        match parse_one(&path, read, grammar, &engine, lexer.as_ref()) {
            Ok((_, errors)) if errors.is_empty() => {}
            Ok((source, errors)) => verdicts.rejections.push(Rejection { span, source, errors }),
            Err(fault) => verdicts.faults.push(Diagnostic { code: Code::Input, ..fault }.at(span)),
        }
    }
    verdicts
}

fn parse_one(
    path: &Path,
    read: Reader,
    grammar: &Grammar,
    engine: &LrEngine,
    lexer: Option<&Lexer>,
) -> Result<(Source, Vec<Diagnostic>), Diagnostic> {
    let (name, bytes) = (path.display().to_string(), read(path)?);
    let options =
        ParseOptions { recover: Recover::choose(None, None, grammar)?, rules: false, tree: false };
    let run = |input: Input| {
        let too_much =
            |_| grammar.settings.limits.exceeded(Limit::ParseMemory, "the memory for this sample");
        let outcome = engine.parse(&input, options, None).map_err(too_much)?;
        Ok(outcome.errors.iter().take(MAX_ERRORS).map(InputError::diagnostic).collect())
    };
    match lexer {
        Some(lexer) => {
            let text = LexerText::new(name, bytes, lexer, grammar)?;
            text.check_encoding(lexer)?;
            run(text.input(lexer)).map(|errors| (text.source, errors))
        }
        None => {
            let (source, speller) = (files::decode(&name, bytes)?, Speller::new(grammar));
            let whole = Span::new(0, source.text.len());
            run(Input::spelled(&speller, &source.text, whole)).map(|errors| (source, errors))
        }
    }
}
