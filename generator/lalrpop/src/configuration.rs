//! LALRPOP's API for build scripts.

use std::env;
use std::error::Error;
use std::path::{Component, Path, PathBuf};

use crate::grammar::{Features, Options};
use crate::{Release, files};

type Outcome = Result<(), Box<dyn Error>>;

/// Generates a module for each `.lalrpop` file in and below the current folder.
pub fn process_root() -> Outcome {
    Configuration::new().process_current_dir()
}

/// The same for the folder `src`.
pub fn process_src() -> Outcome {
    Configuration::new().set_in_dir("./src").process()
}

/// As [`process_root`], but also where a module is up to date.
pub fn process_root_unconditionally() -> Outcome {
    Configuration::new().force_build(true).process_current_dir()
}

/// Where grammars are found and modules go. A module goes where the project's release of LALRPOP puts it.
///
/// ```no_run
/// muskox_lalrpop::Configuration::new().use_cargo_dir_conventions().process()?;
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Configuration {
    in_dir: Option<PathBuf>,
    out_dir: Option<PathBuf>,
    is_forced: bool,
    tells_cargo: bool,
    wants_report: bool,
    features: Option<Features>,
    macro_depth: Option<u16>,
}

impl Configuration {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// The folder that [`process`](Self::process) searches. A module's path is its grammar's from there.
    pub fn set_in_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.in_dir = Some(dir.into());
        self
    }

    /// The folder for the modules, in place of `OUT_DIR`.
    pub fn set_out_dir<P: Into<PathBuf>>(&mut self, dir: P) -> &mut Self {
        self.out_dir = Some(dir.into());
        self
    }

    /// Reads from `src`, and writes to `OUT_DIR`.
    pub fn use_cargo_dir_conventions(&mut self) -> &mut Self {
        (self.in_dir, self.out_dir) =
            (Some("src".into()), env::var_os("OUT_DIR").map(PathBuf::from));
        self
    }

    /// Writes each module beside its grammar.
    pub fn generate_in_source_tree(&mut self) -> &mut Self {
        self.set_in_dir(".").set_out_dir(".")
    }

    /// Generates a module even if it is up to date.
    pub fn force_build(&mut self, is_on: bool) -> &mut Self {
        self.is_forced = is_on;
        self
    }

    /// Tells Cargo to run the build script again only when a grammar changes.
    pub fn emit_rerun_directives(&mut self, is_on: bool) -> &mut Self {
        self.tells_cargo = is_on;
        self
    }

    /// Writes no report, but warns that `muskox report` does.
    pub fn emit_report(&mut self, is_on: bool) -> &mut Self {
        self.wants_report = is_on;
        self
    }

    /// How deeply macros may use macros. The default is 200.
    pub fn set_macro_recursion_limit(&mut self, depth: u16) -> &mut Self {
        self.macro_depth = Some(depth);
        self
    }

    /// The features for `#[cfg]`, in place of Cargo's.
    pub fn set_features<I: IntoIterator<Item = String>>(&mut self, names: I) -> &mut Self {
        self.features = Some(Features::new(names));
        self
    }

    /// Generates a module for each grammar in and below the input folder, or else the current one.
    pub fn process(&self) -> Outcome {
        self.process_dir(self.in_dir.as_deref().unwrap_or(Path::new(".")))
    }

    /// The same for the current folder.
    pub fn process_current_dir(&self) -> Outcome {
        self.process_dir(env::current_dir()?)
    }

    /// The same for the folder `path`.
    pub fn process_dir<P: AsRef<Path>>(&self, path: P) -> Outcome {
        let (folder, options) = (path.as_ref(), self.options());
        let out_dir = self.out_dir.clone().or_else(|| env::var_os("OUT_DIR").map(PathBuf::from));
        let out_dir =
            out_dir.ok_or("OUT_DIR is not set; outside a build script, call `set_out_dir`")?;
        let in_dir = self.in_dir.clone().unwrap_or(env::current_dir()?.join("src"));
        for grammar in files::grammars(folder)? {
            let below = |folder| grammar.strip_prefix(folder).unwrap_or(&grammar);
            let mut place = below(&*in_dir);
            // LALRPOP 0.23 drops `src` even in the source tree, and so misplaces the module.
            if options.release.places_by_search() && out_dir.components().ne([Component::CurDir]) {
                place = below(folder).strip_prefix("src").unwrap_or(below(folder));
            }
            self.update(&grammar, &out_dir.join(place), &options)?;
        }
        Ok(())
    }

    /// Generates the module for one grammar. Without an output folder, it goes beside that.
    pub fn process_file<P: AsRef<Path>>(&self, path: P) -> Outcome {
        let (grammar, options) = (path.as_ref(), self.options());
        let output = match (&self.in_dir, &self.out_dir) {
            (_, None) => grammar.to_owned(),
            (Some(from), Some(to)) => to.join(grammar.strip_prefix(from).unwrap_or(grammar)),
            (None, Some(to)) if options.release.places_by_search() => {
                to.join(grammar.file_name().unwrap_or_default())
            }
            (None, Some(to)) => to.join(grammar),
        };
        self.update(grammar, &output, &options)
    }

    fn options(&self) -> Options {
        let of_cargo = || {
            let variables = env::vars_os().filter_map(|(name, _)| name.into_string().ok());
            Features::new(
                variables.filter_map(|it| Some(it.strip_prefix("CARGO_FEATURE_")?.to_owned())),
            )
        };
        let package = env::var_os("CARGO_MANIFEST_DIR");
        let defaults = Options::default();
        Options {
            features: self.features.clone().unwrap_or_else(of_cargo),
            release: package.map_or(defaults.release, |it| Release::of_package(Path::new(&it))),
            macro_depth: self.macro_depth.map_or(defaults.macro_depth, usize::from),
        }
    }

    /// `output` still has the grammar's extension.
    fn update(&self, grammar: &Path, output: &Path, options: &Options) -> Outcome {
        // A line break in a name would begin another directive.
        let name = grammar.to_str().filter(|name| !name.contains(['\n', '\r']));
        if self.tells_cargo {
            println!("cargo:rerun-if-changed={}", name.unwrap_or("."));
        }
        if self.wants_report {
            let name = name.unwrap_or("GRAMMAR");
            println!("cargo:warning=`emit_report` writes nothing here; run `muskox report {name}`");
        }
        let output = output.with_extension("rs");
        if muskox::files::is_same(grammar, &output) {
            return Err(format!("writing {} would overwrite the grammar", output.display()).into());
        }
        Ok(files::update(grammar, &output, options, self.is_forced)?)
    }
}

/// LALRPOP's options for how its own output looks. Here messages have no colour, nothing is logged, and
/// a module always has comments and white space, so these change nothing.
impl Configuration {
    /// Changes nothing.
    pub fn always_use_colors(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn never_use_colors(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn use_colors_if_tty(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn emit_comments(&mut self, _: bool) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn emit_whitespace(&mut self, _: bool) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn log_quiet(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn log_info(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn log_verbose(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn log_debug(&mut self) -> &mut Self {
        self
    }

    /// Changes nothing.
    pub fn unit_test(&mut self) -> &mut Self {
        self
    }
}
