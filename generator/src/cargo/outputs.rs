//! The files that a build script writes: dated for Cargo, listed, and removed once they are stale.
//!
//! Cargo keeps `OUT_DIR` from one run of a build script to the next, and nothing tells Muskox which
//! grammar is the script's last. So each file in `OUT_DIR` is listed with its grammar and a *stamp*:
//! the later of the dates of that grammar and of the script. Every build first goes through the
//! list. A file whose grammar is gone is deleted. One whose stamp has changed is set aside, since it
//! is either about to be written again or no longer wanted; it comes back if its grammar fails.

use std::io::Read;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::{SystemTime, UNIX_EPOCH};
use std::{env, fs};

use crate::collect::CollectVec;
use crate::diagnostic::{Code, Diagnostic, Diagnostics};
use crate::files;
use crate::hash::fingerprint;

/// The list's name in `OUT_DIR`. It has three lines for each file: those of an [`Entry`].
const LIST: &str = "muskox-outputs.txt";

struct Entry {
    /// From `OUT_DIR`.
    file: String,
    grammar: String,
    stamp: String,
}

/// A file that this run of the script has written.
struct Written {
    identity: PathBuf,
    grammar: PathBuf,
    hash: u64,
    /// The date that it had then.
    date: Option<SystemTime>,
}

fn written() -> MutexGuard<'static, Vec<Written>> {
    static WRITTEN: Mutex<Vec<Written>> = Mutex::new(Vec::new());
    WRITTEN.lock().unwrap_or_else(PoisonError::into_inner)
}

/// Gives the written files their dates back when it is dropped.
///
/// A script may edit a parser after building it. Cargo would see a date after the start of the run,
/// and run the script again on every build. Nothing of Muskox's runs after the edit, but for the
/// destructor of a thread-local. If even that does not run, only those builds are lost.
struct Redating;

impl Drop for Redating {
    fn drop(&mut self) {
        for one in written().iter() {
            if let Some(then) = one.date.filter(|&then| date(&one.identity) > Some(then)) {
                files::set_date(&one.identity, then);
            }
        }
    }
}

thread_local!(static REDATING: Redating = const { Redating });

/// Writes the files of one grammar.
pub(super) struct Outputs<'a> {
    pub out_dir: PathBuf,
    pub grammar: &'a Path,
}

impl<'a> Outputs<'a> {
    /// Clears what earlier runs of the script have left stale.
    pub fn open(out_dir: PathBuf, grammar: &'a Path) -> Self {
        let outputs = Self { out_dir, grammar };
        // The lock also keeps the threads of a script from changing the list under each other.
        let written = written();
        for entry in outputs.list() {
            let file = outputs.out_dir.join(&entry.file);
            let identity = files::identity(&file);
            match stamp(Path::new(&entry.grammar)) {
                _ if written.iter().any(|one| one.identity == identity) || is_scripts(&file) => {}
                None => [&file, &aside(&file)].iter().for_each(|path| _ = fs::remove_file(path)),
                Some(now) if nanoseconds(now) != entry.stamp => _ = fs::rename(&file, aside(&file)),
                Some(_) => {}
            }
        }
        outputs
    }

    /// Puts back the grammar's files that were set aside.
    pub fn restore(&self) {
        for entry in self.list().iter().filter(|entry| Path::new(&entry.grammar) == self.grammar) {
            let file = self.out_dir.join(&entry.file);
            if !file.exists() {
                let _ = fs::rename(aside(&file), &file);
            }
        }
    }

    /// Another grammar for which this run has written `file`.
    pub fn other_grammar_at(&self, file: &Path) -> Option<PathBuf> {
        let identity = files::identity(file);
        let is_other = |one: &&Written| {
            one.identity == identity && !files::is_same(&one.grammar, self.grammar)
        };
        written().iter().find(is_other).map(|one| one.grammar.clone())
    }

    /// Writes a parser, with a warning if it takes the place of another of this run.
    pub fn write_parser(
        &mut self,
        file: &Path,
        module: &str,
        diagnostics: &mut Diagnostics,
    ) -> Result<(), Diagnostic> {
        let identity = files::identity(file);
        let earlier = written()
            .iter()
            .rfind(|one| one.identity == identity)
            .map(|one| (one.hash != hash(module)).then(|| one.grammar.clone()));
        if let Some(earlier) = earlier.flatten() {
            let (first, second) = (earlier.display(), self.grammar.display());
            let problem = match files::is_same(&earlier, self.grammar) {
                true => format!("{second} is built twice into one place"),
                false => format!("{first} and {second} are built into one place"),
            };
            diagnostics.push(
                Diagnostic::warning(Code::Usage, problem + ", and only the later parser is kept")
                    .note("give each parser a file of its own with `Builder::output`"),
            );
        }
        self.write(file, module)
    }

    /// Writes a file, and has Cargo run the script again when it is deleted.
    pub fn write(&mut self, file: &Path, contents: &str) -> Result<(), Diagnostic> {
        let mut written = written();
        let stamp = stamp(self.grammar).unwrap_or(UNIX_EPOCH);
        // With a date after the start of this run, Cargo would take the file for changed.
        if files::write_if_changed(file, contents.as_bytes())? {
            files::set_date(file, stamp);
        }
        rerun_if_changed(file);
        let (identity, grammar) = (files::identity(file), self.grammar.to_owned());
        written.push(Written { identity, grammar, hash: hash(contents), date: date(file) });
        REDATING.with(|_| ());
        let Ok(inside) = file.strip_prefix(&self.out_dir) else { return Ok(()) };
        let _ = fs::remove_file(aside(file));
        let mut text = format!("{}\n{}\n", inside.display(), self.grammar.display());
        text += &(nanoseconds(stamp) + "\n");
        for Entry { file, grammar, stamp } in self.list() {
            if Path::new(&file) != inside && Path::new(&grammar).exists() {
                text += &format!("{file}\n{grammar}\n{stamp}\n");
            }
        }
        files::write(&self.out_dir.join(LIST), text.as_bytes())
    }

    fn list(&self) -> Vec<Entry> {
        let text = fs::read_to_string(self.out_dir.join(LIST)).unwrap_or_default();
        let lines = text.lines().collect_vec();
        let entry = |&[file, grammar, stamp]: &[&str; 3]| Entry {
            file: file.to_owned(),
            grammar: grammar.to_owned(),
            stamp: stamp.to_owned(),
        };
        lines.as_chunks().0.iter().map(entry).collect_vec()
    }
}

fn date(path: &Path) -> Option<SystemTime> {
    fs::metadata(path).and_then(|metadata| metadata.modified()).ok()
}

/// When `grammar` or the build script last changed, unless the grammar is gone.
fn stamp(grammar: &Path) -> Option<SystemTime> {
    let of_script = env::current_exe().ok().and_then(|script| date(&script));
    Some(date(grammar)?.max(of_script.unwrap_or(UNIX_EPOCH)))
}

/// Whether the script has put a file of its own in the place of a parser.
fn is_scripts(file: &Path) -> bool {
    let mut head = Vec::new();
    let _ = fs::File::open(file).and_then(|file| file.take(64).read_to_end(&mut head));
    let is_ours = |start: &&str| head.starts_with(start.as_bytes());
    file.exists() && !["// Generated by Muskox", "compile_error!("].iter().any(is_ours)
}

fn nanoseconds(date: SystemTime) -> String {
    date.duration_since(UNIX_EPOCH).unwrap_or_default().as_nanos().to_string()
}

fn aside(file: &Path) -> PathBuf {
    file.with_extension("rs.stale")
}

fn hash(contents: &str) -> u64 {
    fingerprint(contents)
}

/// Cargo reads a directive up to the end of its line, and would take the rest for another.
pub(super) fn fits_a_directive(path: &Path) -> bool {
    !path.to_string_lossy().contains(['\n', '\r'])
}

/// Has Cargo run the build script again when `path` changes or is deleted.
pub(super) fn rerun_if_changed(path: &Path) {
    if fits_a_directive(path) {
        println!("cargo:rerun-if-changed={}", path.display());
    }
}
