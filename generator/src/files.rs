//! Reading and writing files: the edge that the build script and the command line share.

use std::fs;
use std::io::{self, Read};
use std::path::Path;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::source::Source;

/// Reads and decodes the file at `path`.
pub fn read(path: &Path, limits: &Limits) -> Result<Source, Diagnostic> {
    let name = path.display().to_string();
    read_from(&name, fs::File::open(path).map_err(|error| unreadable(&name, &error))?, limits)
}

/// Reads and decodes all that `reader` has.
pub fn read_from(name: &str, reader: impl Read, limits: &Limits) -> Result<Source, Diagnostic> {
    let most = limits.get(Limit::FileSize);
    let mut bytes = Vec::new();
    reader
        .take(most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, &error))?;
    if bytes.len() > most {
        return Err(limits.exceeded(Limit::FileSize, &format!("the size of {name}")));
    }
    Source::decode(name, bytes).map_err(|problem| Diagnostic::error(Code::Encoding, problem))
}

fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(Code::Io, format!("cannot read {name}: {error}"))
}

/// Replaces the file at `path` whole or not at all. One that is the same already keeps its date,
/// so that Cargo does not compile it again.
pub fn write(path: &Path, contents: &[u8]) -> Result<(), Diagnostic> {
    replace(path, contents).map_err(|error| {
        Diagnostic::error(Code::Io, format!("cannot write {}: {error}", path.display()))
    })
}

// `tempfile` would do this too, but it adds half a dozen crates to every user's first build.
fn replace(path: &Path, contents: &[u8]) -> io::Result<()> {
    let existing = fs::metadata(path).ok();
    if existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::write(path, contents);
    }
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(());
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // A link stays a link.
    let target = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
    let draft = target.with_extension(format!("{}.tmp", std::process::id()));
    let written = fs::write(&draft, contents)
        .and_then(|()| {
            existing.map_or(Ok(()), |existing| fs::set_permissions(&draft, existing.permissions()))
        })
        .and_then(|()| fs::rename(&draft, &target));
    if written.is_err() {
        let _ = fs::remove_file(&draft);
    }
    written
}
