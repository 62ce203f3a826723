//! The grammar file of a command: reading it, and printing what its analysis has to say.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use muskox::analysis::{Analysis, Goal, Purpose, Request, analyse};
use muskox::diagnostic::{Code, Diagnostic, Diagnostics, printable};
use muskox::files;
use muskox::grammar::Define;
use muskox::limits::Limits;
use muskox::source::{STANDARD_INPUT, Source};
use muskox_tools::front_end::{Tools, is_lalrpop};
use muskox_tools::method::Method;
use muskox_tools::notation::{FirstRule, Symbols};
use muskox_tools::report;
use serde_json::Value;

use crate::choices;
use crate::terminal::{Failure, Terminal};
use crate::warnings;

/// The grammar file, and how to read it.
#[derive(Clone, clap::Args)]
pub struct GrammarArgs {
    /// The grammar file, in yacc's, LALRPOP's or plain notation, or `-` for standard input
    #[arg(value_name = "GRAMMAR")]
    pub path: PathBuf,
    /// Act as `%define NAME VALUE` would, overriding the grammar
    #[arg(
        short = 'D',
        long = "define",
        short_alias = 'F',
        value_name = "NAME[=VALUE]",
        help_heading = "Grammar"
    )]
    defines: Vec<String>,
    /// The Cargo features that are on, for `#[cfg(feature = "NAME")]`
    #[arg(long, value_name = "NAMES", value_delimiter = ',', help_heading = "Grammar")]
    features: Vec<String>,
    /// Choose warnings: NAME, no-NAME, error=NAME, or all, none, error
    #[arg(
        short = 'W',
        long = "warnings",
        value_name = "WHICH",
        value_delimiter = ',',
        help_heading = "Grammar"
    )]
    warnings: Vec<String>,
    /// In plain notation, whether `aAb` is one symbol or three
    #[arg(long, value_name = "HOW", help_heading = "Grammar", value_parser = choices::symbols())]
    symbols: Option<Symbols>,
    #[arg(skip)]
    first_rule: FirstRule,
}

impl GrammarArgs {
    /// The same, for a command that adds no start rule, and so leaves a book's `S' -> S` as it is.
    pub fn as_written(&self) -> Self {
        Self { first_rule: FirstRule::Ordinary, ..self.clone() }
    }

    /// The same, with one more `-D`.
    pub fn defining(mut self, define: &str) -> Self {
        self.defines.push(define.to_owned());
        self
    }

    /// The same, with `method` in place of the grammar's `lr.type`.
    pub fn by(&self, method: Option<Method>) -> Self {
        match method.and_then(Method::lr_type) {
            Some(lr_type) => self.clone().defining(&format!("lr.type={}", lr_type.keyword())),
            None => self.clone(),
        }
    }

    fn defines(&self) -> Vec<Define> {
        let split =
            self.defines.iter().map(|define| define.split_once('=').unwrap_or((define, "")));
        let bare = |value: &str| {
            value
                .strip_prefix(['{', '"'])
                .and_then(|value| value.strip_suffix(['}', '"']))
                .unwrap_or(value)
                .to_owned()
        };
        split.map(|(name, value)| Define { name: name.to_owned(), value: bare(value) }).collect()
    }

    /// Refuses a `.lalrpop` file, for a command that needs yacc's notation.
    pub fn refuse_lalrpop(&self) -> Result<(), Diagnostic> {
        let name = self.path.display().to_string();
        if !is_lalrpop(&name) {
            return Ok(());
        }
        Err(Diagnostic::error(Code::Usage, "this command does not take a `.lalrpop` file")
            .note(format!("`muskox import {name}` turns it into a `.y` file"))
            .note("in a build script, `muskox-lalrpop` takes it as it is"))
    }

    /// Refuses to write to `path` if that is the grammar.
    pub fn protect(&self, path: &Path) -> Result<(), Diagnostic> {
        protect(&self.path, path)
    }
}

/// Refuses to write to `path` if that is `grammar`.
pub fn protect(grammar: &Path, path: &Path) -> Result<(), Diagnostic> {
    let grammar = if grammar == Path::new("-") { Path::new("/dev/stdin") } else { grammar };
    match grammar.is_file() && files::is_same(path, grammar) {
        true => Err(files::would_overwrite(path, "the grammar")),
        false => Ok(()),
    }
}

/// Reads a file, or for `-` standard input.
pub fn read(path: &Path, limits: &Limits) -> Result<Source, Diagnostic> {
    let (name, bytes) = read_bytes(path, limits)?;
    files::decode(&name, bytes)
}

/// The same without decoding, with the name that messages have for it.
pub fn read_bytes(path: &Path, limits: &Limits) -> Result<(String, Vec<u8>), Diagnostic> {
    if path == Path::new("-") {
        Ok((
            STANDARD_INPUT.to_owned(),
            files::read_from(STANDARD_INPUT, std::io::stdin().lock(), limits)?,
        ))
    } else {
        Ok((path.display().to_string(), files::read_bytes(path, limits)?))
    }
}

/// A grammar file that a command works on. Diagnostics that are still unprinted when it is dropped
/// are printed then, so a command can leave by `?` at any point.
pub struct Project<'a> {
    pub terminal: &'a Terminal,
    pub source: Rc<Source>,
    pub diagnostics: Diagnostics,
    /// What there is to say about the call. It waits for the file's `%allow`s.
    pub notes: Vec<Diagnostic>,
    printed: usize,
}

impl<'a> Project<'a> {
    /// A project that has read nothing yet, so that a command has diagnostics to put in its JSON
    /// whatever happens next.
    pub fn new(terminal: &'a Terminal) -> Self {
        let (source, diagnostics) = (Source::new("", "").into(), Diagnostics::default());
        Self { terminal, source, diagnostics, notes: Vec::new(), printed: 0 }
    }

    /// Reads and analyses the grammar. The diagnostics begin anew.
    pub fn analyse(
        &mut self,
        args: &GrammarArgs,
        purpose: Purpose,
        goal: Goal,
    ) -> Result<Analysis, Failure> {
        self.source = Source::new(args.path.display().to_string(), "").into();
        self.diagnostics =
            warnings::diagnostics(&args.warnings).map_err(|fault| self.fail(fault))?;
        let defines = &args.defines();
        let limits = Define::limits(defines)
            .map_err(|fault| self.fail(Diagnostic { code: Code::Usage, ..fault }))?;
        let mut source = read(&args.path, &limits).map_err(|fault| self.fail(fault))?;
        files::read_included(&mut source, &args.path, &limits);
        self.source = source.into();
        let GrammarArgs { symbols, first_rule, .. } = *args;
        let (features, notes) = (args.features.clone(), self.notes.clone());
        let front_end = Rc::new(Tools { symbols, first_rule, features, notes, ..Tools::default() });
        let (features, observer) = (&args.features, self.terminal);
        let request = Request { purpose, goal, front_end, defines, features, observer };
        Ok(analyse(self.source.clone(), &request, &mut self.diagnostics))
    }

    /// Refuses to write to `path` if the grammar includes that file.
    pub fn protect_included(&mut self, path: &Path) -> Result<(), Failure> {
        files::protect_included(&self.source, path).map_err(|fault| self.fail(fault))
    }

    /// Prints the diagnostics, and then writes a grammar to `output` or to standard output.
    pub fn save_grammar(&mut self, output: Option<&Path>, mut text: String) -> Result<(), Failure> {
        let is_printed = output.is_none_or(|path| path == Path::new("-"));
        if let Some(escaped) = is_printed.then(|| without_controls(&text)).flatten() {
            let warning =
                Diagnostic::warning(Code::Transform, "control characters are printed as escapes");
            self.diagnostics.push(
                warning
                    .note("in code that can change the meaning; `-o FILE` keeps them as they are"),
            );
            text = escaped;
        }
        self.diagnostics.check()?;
        self.flush();
        self.terminal.save(output, text.as_bytes())
    }

    /// Reports an error that ends the command.
    pub fn fail(&mut self, diagnostic: Diagnostic) -> Failure {
        let failure = Failure::of(&diagnostic);
        self.diagnostics.fail(diagnostic);
        failure
    }

    /// Prints the diagnostics that have not been printed yet.
    pub fn flush(&mut self) {
        let list = self.diagnostics.list();
        for diagnostic in &list[std::mem::replace(&mut self.printed, list.len())..] {
            self.terminal.diagnose(&self.source, diagnostic);
        }
    }

    /// The diagnostics, as the `diagnostics` key of JSON output has them.
    pub fn diagnostics_json(&self) -> Value {
        report::diagnostics::json(&self.source, self.diagnostics.list())
    }
}

impl Drop for Project<'_> {
    fn drop(&mut self) {
        self.flush();
    }
}

/// `text` as a terminal may be given it, if that differs. A form feed on a line of its own is dropped.
fn without_controls(text: &str) -> Option<String> {
    let lines = text.split('\n').map(|line| printable(if line == "\x0c" { "" } else { line }));
    Some(lines.collect::<Vec<_>>().join("\n")).filter(|escaped| escaped != text)
}
