//! What a build script is told when no parser was generated.

use std::fmt;

use crate::collect::CollectVec;
use crate::diagnostic::{Diagnostic, Diagnostics, Severity, printable};
use crate::source::Source;

/// Why no parser was generated. It displays as every diagnostic with its source lines.
///
/// A build script can return it from `main`, and Cargo then shows all that.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # std::env::set_current_dir(&folder)?;
/// std::fs::write("g.y", "%% s : nothing ;")?;
/// let error = muskox::Builder::new("g.y").output("g.rs").build().unwrap_err();
/// assert!(error.to_string().contains("g.y:1:8"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Error {
    rendered: String,
    faults: Vec<Fault>,
}

impl Error {
    #[doc(hidden)]
    pub fn new(diagnostics: &Diagnostics, source: &Source) -> Self {
        let rendered = diagnostics.render(source);
        let errors = diagnostics.list().iter().filter(|one| one.severity == Severity::Error);
        Self { rendered, faults: errors.map(|error| Fault::new(error, source)).collect_vec() }
    }

    /// The errors, without the warnings.
    ///
    /// ```
    /// # let folder = tempfile::tempdir()?;
    /// # std::env::set_current_dir(&folder)?;
    /// std::fs::write("g.y", "%% s : one two ;")?;
    /// let error = muskox::Builder::new("g.y").output("g.rs").build().unwrap_err();
    /// assert_eq!(error.faults().len(), 2);
    /// # Ok::<(), Box<dyn std::error::Error>>(())
    /// ```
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

/// One error in a grammar. It displays as `3:9: error[undefined-symbol]: ...`, after the
/// name of the file if that is an included one.
///
/// ```
/// # let folder = tempfile::tempdir()?;
/// # std::env::set_current_dir(&folder)?;
/// std::fs::write("g.y", "%%\ns : nothing ;")?;
/// let error = muskox::Builder::new("g.y").output("g.rs").build().unwrap_err();
/// let fault = &error.faults()[0];
/// assert_eq!((fault.code, fault.line, fault.column), ("undefined-symbol", 2, 5));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Fault {
    /// Its kind, which `muskox explain` describes: `undefined-symbol`.
    pub code: &'static str,
    /// What is wrong, in one line.
    pub message: String,
    /// The path of its file, if that is one which the grammar includes.
    pub included_file: Option<String>,
    /// Its line, from 1.
    pub line: usize,
    /// Its column in characters, from 1.
    pub column: usize,
}

impl Fault {
    fn new(diagnostic: &Diagnostic, source: &Source) -> Self {
        let at = diagnostic.span().start;
        let file = source.file_at(at);
        Self {
            included_file: (file > 0).then(|| source.file_name(file).to_owned()),
            code: diagnostic.code.name(),
            message: diagnostic.message.clone(),
            line: source.line(at),
            column: source.column(at),
        }
    }
}

impl fmt::Display for Fault {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { code, message, included_file, line, column } = self;
        if let Some(file) = included_file {
            write!(f, "{}:", printable(file))?;
        }
        write!(f, "{line}:{column}: error[{code}]: {}", printable(message))
    }
}
