//! What the end-to-end tests share.

// Each test binary uses its own part.
#![allow(dead_code)]

pub mod corners;
pub mod editing;
pub mod project;
pub mod random;

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use serde_json::Value;

/// The root of the repository.
pub fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").canonicalize().unwrap()
}

/// A path under `../shared`, which has to exist.
pub fn shared(path: &str) -> PathBuf {
    let path = root().join("../shared").join(path);
    assert!(path.exists(), "{} is missing: these tests need the shared material", path.display());
    path
}

/// The files of `folder` with this extension, in order. There has to be one.
pub fn files_in(folder: &Path, extension: &str) -> Vec<PathBuf> {
    let entries = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    let mut files: Vec<_> =
        entries.filter(|path| path.extension().is_some_and(|found| found == extension)).collect();
    assert!(!files.is_empty(), "no .{extension} file in {}", folder.display());
    files.sort();
    files
}

/// What a program did.
#[derive(Debug)]
pub struct Run {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

impl Run {
    /// Runs `command` to its end.
    pub fn of(command: &mut Command) -> Run {
        let program = command.get_program().to_owned();
        let output = command.output().unwrap_or_else(|error| {
            panic!("cannot run {program:?}, which these tests need: {error}")
        });
        let text = |bytes| String::from_utf8_lossy(bytes).into_owned();
        let run = Run {
            status: output.status.code().unwrap_or(-1),
            stdout: text(&output.stdout),
            stderr: text(&output.stderr),
        };
        assert!(run.status != -1, "{command:?} was killed:\n{}", run.stderr);
        run
    }

    /// The same run, which has to have succeeded.
    #[track_caller]
    pub fn succeeded(self) -> Run {
        assert_eq!(self.status, 0, "{}{}", self.stdout, self.stderr);
        self
    }

    /// Standard output as one JSON value.
    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.stdout).unwrap_or_else(|error| panic!("{error}: {self:?}"))
    }

    /// Standard output as a JSON value a line.
    pub fn json_lines(&self) -> Vec<Value> {
        self.stdout.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

/// A temporary folder to run `muskox` in.
pub struct Scratch(tempfile::TempDir);

impl Scratch {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// A folder that holds `grammar` as `g.y`.
    pub fn with_grammar(grammar: &str) -> Self {
        let scratch = Self::new();
        scratch.write("g.y", grammar);
        scratch
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, contents).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        fs::read_to_string(self.path(name)).unwrap()
    }

    /// `program`, ready to run in this folder.
    pub fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        command.current_dir(self.0.path());
        command
    }

    /// Runs `muskox`, which must not panic.
    #[track_caller]
    pub fn muskox(&self, args: &[&str]) -> Run {
        let run = Run::of(self.command(env!("CARGO_BIN_EXE_muskox")).args(args));
        assert!(run.status <= 2, "muskox {args:?} crashed:\n{}", run.stderr);
        run
    }
}

/// Holds the file at `path` to `actual`. With `UPDATE_SNAPSHOTS=1` it rewrites the file.
#[track_caller]
pub fn assert_file(path: &Path, actual: &str) {
    if std::env::var_os("UPDATE_SNAPSHOTS").is_some() {
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        return fs::write(path, actual).unwrap();
    }
    let expected = fs::read_to_string(path).unwrap_or_default();
    pretty_assertions::assert_str_eq!(
        expected,
        actual,
        "{} differs; UPDATE_SNAPSHOTS=1 rewrites it",
        path.display()
    );
}

/// Holds `actual` to `tests/snapshots/NAME`.
#[track_caller]
pub fn snapshot(name: &str, actual: &str) {
    assert_file(&root().join("tests/snapshots").join(name), actual);
}
