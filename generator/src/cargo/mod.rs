//! The API for build scripts.

mod error;
mod out_dir;
mod outputs;

pub use error::{Error, Fault};

use std::env;
use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::analysis::{Goal, Output, Purpose, Request, analyse};
use crate::conflict::ConflictPolicy;
use crate::diagnostic::{Code, Diagnostic, Diagnostics, Reported};
use crate::files;
use crate::generate;
use crate::grammar::{Define, LrType};
use crate::source::Source;
use outputs::Outputs;

/// Generates the parser for `grammar`, a path from the root of the package, where
/// `muskox_runtime::include_parser!` finds it.
///
/// If the grammar has faults, this prints them and ends the build script with status 1.
/// [`Builder`] has the options, and returns errors as values.
///
/// ```no_run
/// // in `main` of build.rs
/// muskox::build("src/calc.y");
/// ```
pub fn build(grammar: impl AsRef<Path>) {
    if let Err(error) = Builder::new(grammar).build() {
        eprintln!("{error}");
        std::process::exit(1);
    }
}

/// How the parser works.
///
/// LALR is the default. Where `muskox check` says that it is too weak, choose IELR:
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # std::env::set_current_dir(&folder)?;
/// std::fs::write("g.y", r"%% s : 'a' x 'c' | 'a' y 'd' | 'b' y 'c' | 'b' x 'd' ; x : 'e' ; y : 'e' ;")?;
/// let builder = muskox::Builder::new("g.y").output("g.rs");
/// assert!(builder.clone().method(muskox::Method::Lalr).build().is_err());
/// assert!(builder.method(muskox::Method::Ielr).build().is_ok());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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
    defines: Vec<Define>,
    tree: bool,
    cst: bool,
    descent: bool,
    allow_conflicts: bool,
}

impl Builder {
    /// For `grammar`, a path from the root of the package.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% s : 'a' ;")?;
    /// muskox::Builder::new("g.y").output("g.rs").build()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn new(grammar: impl AsRef<Path>) -> Self {
        Self {
            grammar: grammar.as_ref().to_owned(),
            output: None,
            defines: Vec::new(),
            tree: false,
            cst: false,
            descent: false,
            allow_conflicts: false,
        }
    }

    /// Overrides the grammar's `lr.type`.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% s : '(' s ')' | 'a' ;")?;
    /// muskox::Builder::new("g.y").method(muskox::Method::Descent).output("g.rs").build()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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
    ///
    /// Write the value without braces or quotes.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% s : 'a' ;")?;
    /// muskox::Builder::new("g.y").define("parse.trace", "true").output("g.rs").build()?;
    /// assert!(std::fs::read_to_string("g.rs")?.contains("pub fn trace"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn define(mut self, name: &str, value: &str) -> Self {
        self.defines.push(Define::new(name, value));
        self
    }

    /// Ignores actions and types, and makes a parser that returns a syntax tree.
    ///
    /// That makes a parser of any yacc grammar, whatever the language of its actions.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", r#"%union { int i; } %% s : 'a' { puts("a"); } ;"#)?;
    /// let builder = muskox::Builder::new("g.y").output("g.rs");
    /// assert!(builder.build().is_err());
    /// builder.tree(true).build()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn tree(mut self, tree: bool) -> Self {
        self.tree = tree;
        self
    }

    /// Ignores actions and types, and makes a parser that returns a lossless tree of any input, with
    /// typed views of its nodes. It cannot be combined with [`Builder::tree`].
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% pair : 'a' 'b' ;")?;
    /// muskox::Builder::new("g.y").cst(true).output("g.rs").build()?;
    /// assert!(std::fs::read_to_string("g.rs")?.contains("struct Pair"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn cst(mut self, cst: bool) -> Self {
        self.cst = cst;
        self
    }

    /// Settles conflicts by yacc's defaults, with a warning, instead of failing.
    ///
    /// Such a parser may reject valid input. `%expect` in the grammar is safer, since it notices new conflicts.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% e : e '+' e | 'n' ;")?;
    /// let builder = muskox::Builder::new("g.y").output("g.rs");
    /// assert!(builder.build().is_err());
    /// builder.allow_conflicts(true).build()?;
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn allow_conflicts(mut self, allow: bool) -> Self {
        self.allow_conflicts = allow;
        self
    }

    /// Writes the parser to this file, instead of into Cargo's `OUT_DIR`.
    ///
    /// The path is from the root of the package, and whatever is there is replaced. Declare the file with
    /// `mod`, not with `include_parser!`.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% s : 'a' ;")?;
    /// muskox::Builder::new("g.y").output("parser.rs").build()?;
    /// assert!(std::fs::exists("parser.rs")?);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn output(mut self, path: impl AsRef<Path>) -> Self {
        self.output = Some(path.as_ref().to_owned());
        self
    }

    /// Generates the parser, shows any warnings through Cargo, and has Cargo run the build script
    /// again when a file of the grammar changes or the parser is deleted.
    ///
    /// # Errors
    /// The grammar has faults or conflicts, or a file cannot be read or written. An earlier parser
    /// is then left as it was, unless its grammar is gone.
    ///
    /// # Examples
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% s : nothing ;")?;
    /// let error = muskox::Builder::new("g.y").output("g.rs").build().unwrap_err();
    /// assert!(error.to_string().contains("`nothing` is neither a token nor a rule"));
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
    pub fn build(&self) -> Result<(), Error> {
        let mut source = Rc::new(Source::new(self.grammar.display().to_string(), ""));
        let mut diagnostics = Diagnostics::default();
        let outcome = self.run(&mut source, &mut diagnostics);
        if outcome.is_err() {
            return Err(Error::new(&diagnostics, &source));
        }
        let rendered = diagnostics.render(&source);
        // The `cargo::` form would break packages that declare a `rust-version` below 1.77.
        rendered
            .lines()
            .filter(|line| !line.is_empty())
            .for_each(|line| println!("cargo:warning={line}"));
        Ok(())
    }

    fn run(&self, source: &mut Rc<Source>, diagnostics: &mut Diagnostics) -> Result<(), Reported> {
        for path in self.output.iter().chain([&self.grammar]) {
            if !outputs::fits_a_directive(path) {
                let problem = format!("the path {path:?} has a line end, so Cargo cannot watch it");
                return Err(diagnostics.fail(Diagnostic::error(Code::Usage, problem)));
            }
        }
        outputs::rerun_if_changed(&self.grammar);
        // Cargo sets `OUT_DIR` for a package's tests too, and those must leave the folder alone.
        let is_build_script = self.output.is_none() || env::var_os("OPT_LEVEL").is_some();
        let out_dir = env::var_os("OUT_DIR").filter(|_| is_build_script).map(PathBuf::from);
        let mut outputs = out_dir.map(|out_dir| Outputs::open(out_dir, &self.grammar));
        let module = self.generate(source, diagnostics).inspect_err(|_| {
            outputs.iter().for_each(Outputs::restore);
        })?;
        self.save(&module, outputs.as_mut(), diagnostics).map_err(|fault| diagnostics.fail(fault))
    }

    fn generate(
        &self,
        source: &mut Rc<Source>,
        diagnostics: &mut Diagnostics,
    ) -> Result<String, Reported> {
        let read = Define::limits(&self.defines).and_then(|it| files::read(&self.grammar, &it));
        *source = read.map_err(|fault| diagnostics.fail(fault))?.into();
        for file in &source.included {
            outputs::rerun_if_changed(Path::new(&file.name));
        }
        if let Some(path) = &self.output {
            files::protect_included(source, path).map_err(|fault| diagnostics.fail(fault))?;
        }
        let policy =
            if self.allow_conflicts { ConflictPolicy::Count } else { ConflictPolicy::Brief };
        let goal = if self.descent { Goal::Descent(policy) } else { Goal::Conflicts(policy) };
        let output = match (self.tree, self.cst) {
            (false, false) => Output::Values,
            (true, false) => Output::Tree,
            (false, true) => Output::Cst,
            (true, true) => {
                let message = "`tree` and `cst` ask for two kinds of tree, and a parser makes one";
                return Err(diagnostics.fail(Diagnostic::error(Code::Usage, message)));
            }
        };
        let (defines, features) = (&self.defines, &features());
        let request =
            Request { defines, features, ..Request::new(Purpose::Generate(output), goal) };
        let analysis = analyse(source.clone(), &request, diagnostics);
        generate::module(&analysis, output, &(), diagnostics)
    }

    /// There are no `outputs` outside a build script.
    fn save(
        &self,
        module: &str,
        outputs: Option<&mut Outputs>,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Diagnostic> {
        match (&self.output, outputs) {
            (Some(path), _) if files::is_same(path, &self.grammar) => {
                Err(files::would_overwrite(path, "the grammar"))
            }
            (Some(path), Some(outputs)) => {
                // If this fails, so does the write, with the better message.
                let _ = path.parent().map(std::fs::create_dir_all);
                outputs.write_parser(path, module, diagnostics)
            }
            (Some(path), None) => files::write_if_changed(path, module.as_bytes()).map(drop),
            (None, Some(outputs)) => out_dir::place(module, outputs, diagnostics),
            (None, None) => Err(Diagnostic::error(Code::Usage, "`OUT_DIR` is not set")
                .note("outside a build script, name a file with `Builder::output`")),
        }
    }
}

/// The features of the package whose build script this is.
fn features() -> Vec<String> {
    let mut features = Vec::new();
    for (name, _) in env::vars_os() {
        if let Some(feature) = name.to_string_lossy().strip_prefix("CARGO_FEATURE_") {
            features.push(feature.to_owned());
        }
    }
    features
}
