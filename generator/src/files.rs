//! Reading and writing files: the edge that the build script and the command line share.

use std::fs;
use std::io::{self, Read, Write};
use std::path::{Path, PathBuf};
use std::time::SystemTime;

use crate::diagnostic::{Code, Diagnostic};
use crate::limits::{Limit, Limits};
use crate::source::{Inclusion, Source};
use crate::syntax;

/// How many files a grammar may include.
const MAX_INCLUDED: usize = 250;

/// Gives the bytes of a file.
pub type Reader<'a> = &'a dyn Fn(&Path) -> Result<Vec<u8>, Diagnostic>;

/// Reads and decodes the grammar at `path`, with the files that it includes.
pub fn read(path: &Path, limits: &Limits) -> Result<Source, Diagnostic> {
    let mut source = decode(&path.display().to_string(), read_bytes(path, limits)?)?;
    read_included(&mut source, path, limits);
    Ok(source)
}

/// Adds the files that `source` includes, which has been read from `path`. Where one cannot be read,
/// `source` keeps the reason, and the analysis reports that at the `%include`.
pub fn read_included(source: &mut Source, path: &Path, limits: &Limits) {
    include_with(source, path, &|path| read_plain(path, limits));
}

/// The same, where `read` gives the bytes of a file. An editor has some that are not saved yet.
pub fn include_with(source: &mut Source, path: &Path, read: Reader) {
    let (mut paths, mut identities) = (vec![path.to_owned()], vec![identity(path)]);
    let mut from = 0;
    while from < paths.len() {
        for written in syntax::includes(source, from) {
            let path = paths[from].parent().unwrap_or(Path::new("")).join(&written);
            let own = identity(&path);
            let file = match identities.iter().position(|known| *known == own) {
                Some(known) => Ok(known),
                None => append(source, &path, read).map_err(|fault| fault.message),
            };
            if file == Ok(paths.len()) {
                paths.push(path);
                identities.push(own);
            }
            source.inclusions.push(Inclusion { from, written, file });
        }
        from += 1;
    }
}

/// Adds the file at `path` to `source`, and gives its number.
fn append(source: &mut Source, path: &Path, read: Reader) -> Result<usize, Diagnostic> {
    let name = path.display().to_string();
    let problem = if source.included.len() == MAX_INCLUDED {
        format!("a grammar can include {MAX_INCLUDED} files")
    } else if name.contains(['\n', '\r']) {
        "its name has a line end, so Cargo cannot watch it".to_owned()
    } else {
        let file = decode(&name, read(path)?)?;
        source.append(&file, 0);
        return Ok(source.included.len());
    };
    Err(Diagnostic::error(Code::Io, format!("cannot read {name}: {problem}")))
}

/// Refuses to write to `path` if `source` includes that file.
pub fn protect_included(source: &Source, path: &Path) -> Result<(), Diagnostic> {
    match source.included.iter().any(|file| is_same(path, Path::new(&file.name))) {
        true => Err(would_overwrite(path, "a file of the grammar")),
        false => Ok(()),
    }
}

/// Reads a file that a grammar names. A pipe or a device is refused, since it could block for ever.
pub fn read_plain(path: &Path, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    if path.exists() && !path.is_file() {
        let error = io::Error::other("it is not a plain file");
        return Err(unreadable(&path.display().to_string(), &error));
    }
    read_bytes(path, limits)
}

/// Reads the file at `path`.
pub fn read_bytes(path: &Path, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let name = path.display().to_string();
    read_from(&name, fs::File::open(path).map_err(|error| unreadable(&name, &error))?, limits)
}

/// Reads all that `reader` has.
pub fn read_from(name: &str, reader: impl Read, limits: &Limits) -> Result<Vec<u8>, Diagnostic> {
    let most = limits.get(Limit::FileSize);
    let mut bytes = Vec::new();
    reader
        .take(most as u64 + 1)
        .read_to_end(&mut bytes)
        .map_err(|error| unreadable(name, &error))?;
    if bytes.len() > most {
        return Err(limits.exceeded(Limit::FileSize, &format!("the size of {name}")));
    }
    Ok(bytes)
}

/// See [`Source::decode`].
pub fn decode(name: &str, bytes: Vec<u8>) -> Result<Source, Diagnostic> {
    Source::decode(name, bytes).map_err(|problem| Diagnostic::error(Code::Encoding, problem))
}

fn unreadable(name: &str, error: &io::Error) -> Diagnostic {
    Diagnostic::error(Code::Io, format!("cannot read {name}: {error}"))
}

/// Replaces the file at `path` whole or not at all. It gets today's date even if it is the same
/// already, so that `make` sees that it is fresh.
pub fn write(path: &Path, contents: &[u8]) -> Result<(), Diagnostic> {
    if !write_if_changed(path, contents)? {
        set_date(path, SystemTime::now());
    }
    Ok(())
}

/// The same, but a file that is the same already keeps its date. Tells whether it has written.
pub fn write_if_changed(path: &Path, contents: &[u8]) -> Result<bool, Diagnostic> {
    replace(path, contents).map_err(|error| {
        Diagnostic::error(Code::Io, format!("cannot write {}: {error}", path.display()))
    })
}

/// A date only saves work, so it is no error where it cannot be set.
pub(crate) fn set_date(path: &Path, date: SystemTime) {
    let _ = fs::File::options().write(true).open(path).and_then(|file| file.set_modified(date));
}

/// Whether two paths lead to one file, which need not exist yet.
pub fn is_same(one: &Path, other: &Path) -> bool {
    identity(one) == identity(other)
}

/// The one spelling of a path, whether or not there is a file at its end.
pub fn identity(path: &Path) -> PathBuf {
    let path = follow_links(path).unwrap_or_else(|_| path.to_owned());
    let in_folder = || {
        let folder = Path::new(".").join(path.parent()?);
        Some(folder.canonicalize().ok()?.join(path.file_name()?))
    };
    path.canonicalize().ok().or_else(in_folder).unwrap_or(path)
}

/// The refusal to write to `path`, which holds `what`.
pub fn would_overwrite(path: &Path, what: &str) -> Diagnostic {
    Diagnostic::error(Code::Usage, format!("writing {} would overwrite {what}", path.display()))
}

/// Where a chain of symbolic links ends. Unlike `canonicalize`, it needs no file there.
fn follow_links(path: &Path) -> io::Result<PathBuf> {
    const MAX_LINKS: usize = 40;
    let mut path = path.to_owned();
    for _ in 0..MAX_LINKS {
        let Ok(target) = fs::read_link(&path) else { return Ok(path) };
        path.pop();
        path.push(target);
    }
    Err(io::Error::other("too many levels of symbolic links"))
}

// `tempfile` would do this too, but it adds half a dozen crates to every user's first build.
fn replace(path: &Path, contents: &[u8]) -> io::Result<bool> {
    let existing = fs::metadata(path).ok();
    // `/dev/stdout` can stand for a log, which must keep what it has.
    let is_stream = ["/dev/stdout", "/dev/stderr", "/dev/fd"].iter().any(|it| path.starts_with(it));
    if is_stream || existing.as_ref().is_some_and(|existing| !existing.is_file()) {
        return fs::File::options().append(true).open(path)?.write_all(contents).map(|()| true);
    }
    if fs::read(path).is_ok_and(|old| old == contents) {
        return Ok(false);
    }
    if existing.as_ref().is_some_and(|existing| existing.permissions().readonly()) {
        return Err(io::Error::new(io::ErrorKind::PermissionDenied, "the file is read-only"));
    }
    // A link stays a link.
    let target = follow_links(path)?;
    let (draft, mut file) = create_draft(&target)?;
    let written = file
        .write_all(contents)
        .and_then(|()| existing.map_or(Ok(()), |old| file.set_permissions(old.permissions())));
    drop(file);
    let written = written.and_then(|()| fs::rename(&draft, &target));
    if written.is_err() {
        let _ = fs::remove_file(&draft);
    }
    written.map(|()| true)
}

/// A new file beside `target`, under a name that no other has.
fn create_draft(target: &Path) -> io::Result<(PathBuf, fs::File)> {
    let mut attempt = 0;
    loop {
        let draft = target.with_file_name(format!(".muskox-{}-{attempt}", std::process::id()));
        match fs::File::create_new(&draft) {
            Err(error) if error.kind() == io::ErrorKind::AlreadyExists => attempt += 1,
            created => return created.map(|file| (draft, file)),
        }
    }
}
