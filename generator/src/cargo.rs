//! The API for build scripts.

use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::{env, fmt, fs};

use crate::conflict::Scrutiny;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported, Severity};
use crate::files;
use crate::gather::Gather;
use crate::generate::{self, Options};
use crate::grammar::{LrType, Settings};
use crate::source::Source;

/// Generates the parser for `grammar`, a path from the root of the package, where
/// `muskox_runtime::include_parser!` finds it.
///
/// If the grammar has faults, this prints them and ends the build script with status 1.
/// [`Builder`] has the options, and returns errors as values.
pub fn build(grammar: impl AsRef<Path>) {
    if let Err(error) = Builder::new(grammar).build() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// How the parser works.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Method {
    /// LALR(1), as in yacc.
    Lalr,
    /// IELR(1): parses as canonical LR(1) does, at about the size of LALR(1).
    Ielr,
    /// Canonical LR(1).
    CanonicalLr,
    /// SLR(1).
    Slr,
    /// LR(0).
    Lr0,
    /// Recursive descent, for an LL(1) grammar. The parser neither recovers nor takes pushed tokens.
    Descent,
}

/// Generates one parser from a build script.
///
/// ```no_run
/// fn main() -> Result<(), muskox::Error> {
///     muskox::Builder::new("src/query.y").method(muskox::Method::Ielr).build()
/// }
/// ```
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    grammar: PathBuf,
    output: Option<PathBuf>,
    defines: Vec<(String, String)>,
    tree: bool,
    descent: bool,
    allow_conflicts: bool,
}

impl Builder {
    /// For `grammar`, a path from the root of the package.
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        Self {
            grammar: grammar.as_ref().to_owned(),
            output: None,
            defines: Vec::new(),
            tree: false,
            descent: false,
            allow_conflicts: false,
        }
    }

    /// Overrides the grammar's `lr.type`.
    pub fn method(mut self, method: Method) -> Self {
        self.descent = method == Method::Descent;
        let lr_type = match method {
            Method::Lalr => LrType::Lalr,
            Method::Ielr => LrType::Ielr,
            Method::CanonicalLr => LrType::Canonical,
            Method::Slr => LrType::Slr,
            Method::Lr0 => LrType::Lr0,
            Method::Descent => return self,
        };
        self.define("lr.type", lr_type.keyword())
    }

    /// Acts as `%define name value` would, overriding the grammar.
    pub fn define(mut self, name: &str, value: &str) -> Self {
        self.defines.push((name.to_owned(), value.to_owned()));
        self
    }

    /// Ignores actions and types, and makes a parser that returns a syntax tree.
    pub fn tree(mut self, tree: bool) -> Self {
        self.tree = tree;
        self
    }

    /// Settles conflicts by yacc's defaults, with a warning, instead of failing.
    pub fn allow_conflicts(mut self, allow: bool) -> Self {
        self.allow_conflicts = allow;
        self
    }

    /// Writes the parser to this file, instead of into Cargo's `OUT_DIR`.
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Generates the parser, shows any warnings through Cargo, and has Cargo run the build script
    /// again when the grammar changes.
    ///
    /// # Errors
    /// The grammar has faults or conflicts, or a file cannot be read or written. An earlier parser
    /// is then left as it was.
    pub fn build(&self) -> Result<(), Error> {
        println!("cargo:rerun-if-changed={}", self.grammar.display());
        let mut source = Source::new(self.grammar.display().to_string(), "");
        let mut diagnostics = Diagnostics::default();
        let outcome = self.generate(&mut source, &mut diagnostics);
        let rendered: String =
            diagnostics.list().iter().map(|diagnostic| diagnostic.render(&source)).collect();
        if outcome.is_err() {
            let errors = diagnostics
                .list()
                .iter()
                .filter(|diagnostic| diagnostic.severity == Severity::Error);
            return Err(Error {
                rendered,
                faults: errors.map(|error| Fault::new(error, &source)).gather(),
            });
        }
        // The `cargo::` form would break packages that declare a `rust-version` below 1.77.
        rendered
            .lines()
            .filter(|line| !line.is_empty())
            .for_each(|line| println!("cargo:warning={line}"));
        Ok(())
    }

    fn generate(&self, source: &mut Source, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
        let mut settings = Settings::default();
        for (name, value) in &self.defines {
            settings.define(name, value).map_err(|fault| diagnostics.fail(fault))?;
        }
        *source = files::read(&self.grammar, &settings.limits)
            .map_err(|fault| diagnostics.fail(fault))?;
        let scrutiny = if self.allow_conflicts { Scrutiny::Count } else { Scrutiny::Brief };
        let options = Options {
            defines: &self.defines,
            tree: self.tree,
            descent: self.descent,
            scrutiny,
            progress: &|_| {},
            phase: &|_, _| {},
        };
        let module = generate::from_source(source, options, diagnostics)?;
        self.save(&module).map_err(|fault| diagnostics.fail(fault))
    }

    fn save(&self, module: &str) -> Result<(), Diagnostic> {
        if let Some(output) = &self.output {
            return files::write(output, module.as_bytes());
        }
        let out_dir = env::var_os("OUT_DIR").map(PathBuf::from).ok_or_else(|| {
            Diagnostic::error(Code::Usage, "`OUT_DIR` is not set")
                .note("outside a build script, name a file with `Builder::output`")
        })?;
        // `include_parser!` finds a parser by the grammar's path, or by its name alone.
        let path = self
            .grammar
            .strip_prefix(env::var_os("CARGO_MANIFEST_DIR").unwrap_or_default())
            .unwrap_or(&self.grammar);
        if path.components().all(|part| matches!(part, Component::Normal(_) | Component::CurDir)) {
            let mut by_path = out_dir.join("muskox").join(path).into_os_string();
            by_path.push(".rs");
            let by_path = PathBuf::from(by_path);
            // If this fails, so does the write, with the better message.
            let _ = by_path.parent().map(fs::create_dir_all);
            files::write(&by_path, module.as_bytes())?;
        }
        let name = self
            .grammar
            .file_stem()
            .unwrap_or_default()
            .to_string_lossy()
            .replace(|character: char| !character.is_alphanumeric(), "_");
        let clash = namesake(&name, path).map(|other| {
            let (first, second) = (other.display(), path.display());
            format!("compile_error!({:?});\n", format!("{first} and {second} have one name: write `include_parser!(module, \"{second}\")`"))
        });
        files::write(&out_dir.join(name + ".rs"), clash.as_deref().unwrap_or(module).as_bytes())
    }
}

/// Another grammar that this build script has given the same module name.
fn namesake(name: &str, grammar: &Path) -> Option<PathBuf> {
    static BUILT: Mutex<Vec<(String, PathBuf)>> = Mutex::new(Vec::new());
    let mut built = BUILT.lock().unwrap_or_else(PoisonError::into_inner);
    built.push((name.to_owned(), grammar.to_owned()));
    built
        .iter()
        .find(|(other_name, other)| other_name == name && other != grammar)
        .map(|(_, other)| other.clone())
}

/// Why no parser was generated. It displays as every diagnostic with its source lines.
pub struct Error {
    rendered: String,
    faults: Vec<Fault>,
}

impl Error {
    /// The errors, without the warnings.
    pub fn faults(&self) -> &[Fault] {
        &self.faults
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.rendered.trim_end())
    }
}

/// The same as `Display`, because this is what a build script prints that returns the error.
impl fmt::Debug for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "\n{self}")
    }
}

impl std::error::Error for Error {}

/// One error in a grammar.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Its kind, which `muskox explain` describes: `undefined-symbol`.
    pub code: &'static str,
    /// What is wrong, in one line.
    pub message: String,
    /// Its line, from 1.
    pub line: usize,
    /// Its column in characters, from 1.
    pub column: usize,
}

impl Fault {
    fn new(diagnostic: &Diagnostic, source: &Source) -> Self {
        let at = diagnostic.span().start;
        Self {
            code: diagnostic.code.name(),
            message: diagnostic.message.clone(),
            line: source.line(at),
            column: source.column(at),
        }
    }
}
